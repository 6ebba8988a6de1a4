/* Runs, steps and limits as text. */
#pragma once

#include "station/run.h"
#include "ui/cli/command.h"

CliExit cli_exit_for(LcdVerdict verdict);

/* Each prints on standard output, in colour if that is a terminal. */
void cli_print_heading(const LcdRun *run);
void cli_print_step(const LcdStepResult *step, guint number, guint count);
void cli_print_verdict(LcdVerdict verdict);
void cli_print_ending(const LcdRun *run);

/* Each of the `char *`, unless `said`, which may be NULL, has it already. */
void cli_print_warnings(const GPtrArray *warnings, const char *said);

/* What the run has measured, without the steps that passed with nothing to show. */
void cli_print_findings(const LcdRun *run);

/* "3.6 to 4.2 V", "at most 3 mA", with house limits marked; empty if it has no side. With
 * `mark_all`, the datasheet's are marked too. The caller owns the result. */
char *cli_format_limit(const LcdLimit *limit, const char *unit, gboolean mark_all);

/* A list of "WHAT: WHY"; when `brief`, on one line and without the reasons. */
void cli_print_not_measured(const GPtrArray *items, gboolean brief);

/* Each defect with its row; the verdict with its reasons; a step's defects and photo, if any. */
void cli_print_defects(FILE *stream, const LcdJudgement *judgement, const char *indent);
void cli_print_reasons(FILE *stream, const LcdJudgement *judgement);
void cli_print_evidence(const LcdStepResult *step, const char *indent);
