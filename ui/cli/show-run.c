#include "ui/cli/show-run.h"
#include "sequences/shown-limit.h"

#include <math.h>
#include <unistd.h>

#define GREEN "1;32"
#define RED "1;31"
#define YELLOW "1;33"

static void print_coloured(const char *colour, const char *word)
{
    const char *refusal = g_getenv("NO_COLOR");
    if (isatty(STDOUT_FILENO) && (refusal == NULL || *refusal == '\0') &&
        g_strcmp0(g_getenv("TERM"), "dumb") != 0)
        printf("\033[%sm%s\033[0m", colour, word);
    else
        cli_print("%s", word);
}

static const char *space_before(const char *unit)
{
    return *unit != '\0' ? " " : "";
}

static void append_source(GString *text, LcdSource source, gboolean mark_all)
{
    if (mark_all || source == LCD_SOURCE_HOUSE)
        g_string_append_printf(text, " (%s)", lcd_source_name(source));
}

char *cli_format_limit(const LcdLimit *limit, const char *unit, gboolean mark_all)
{
    GString *text = g_string_new(NULL);
    if (!lcd_limit_is_judged(limit))
        return g_string_free(text, FALSE);
    const gboolean has_max = !isnan(limit->max);
    if (!has_max) {
        g_string_append(text, "at least ");
    } else if (isnan(limit->min)) {
        g_string_append(text, "at most ");
    } else if (limit->min == limit->max) {
        g_string_append(text, "exactly ");
    } else {
        g_string_append_printf(text, "%.12g", lcd_shown_min(limit->min));
        if (limit->min_source != limit->max_source) {
            mark_all = TRUE;
            append_source(text, limit->min_source, mark_all);
        }
        g_string_append(text, " to ");
    }
    g_string_append_printf(text, "%.12g%s%s",
                           has_max ? lcd_shown_max(limit->max) : lcd_shown_min(limit->min),
                           space_before(unit), unit);
    append_source(text, has_max ? limit->max_source : limit->min_source, mark_all);
    return g_string_free(text, FALSE);
}

static void print_measurement(const LcdMeasurement *measurement)
{
    g_autofree char *value =
        isnan(measurement->value)
            ? g_strdup("not measured")
            : g_strdup_printf("%.12g%s%s", measurement->value, space_before(measurement->unit),
                              measurement->unit);
    g_autofree char *limit = cli_format_limit(&measurement->limit, measurement->unit, FALSE);
    cli_print("          %-24s %14s%s%s", measurement->name, value, *limit != '\0' ? "   " : "",
              limit);
    if (measurement->outcome == LCD_OUTCOME_FAIL) {
        cli_print("  ");
        print_coloured(RED, "<- out of limits");
    }
    if (measurement->method != LCD_METHOD_AUTOMATIC)
        cli_print("  [%s]", lcd_method_name(measurement->method));
    if (measurement->note != NULL)
        cli_print("  [%s]", measurement->note);
    cli_print("\n");
}

void cli_print_defects(FILE *stream, const LcdJudgement *judgement, const char *indent)
{
    for (guint i = 0; i < judgement->defects->len; i++) {
        const LcdJudgedDefect *judged = &g_array_index(judgement->defects, LcdJudgedDefect, i);
        g_autofree char *text = lcd_defect_describe(&judged->defect);
        cli_print_to(stream, "%s%u. %s: %s\n", indent, i + 1, text, judged->row);
    }
}

void cli_print_reasons(FILE *stream, const LcdJudgement *judgement)
{
    static const char *const words[LCD_N_COSMETIC_VERDICTS] = {"REVIEW", "ACCEPT", "REJECT"};
    cli_print_to(stream, "%s%s\n", words[judgement->verdict],
                 judgement->reasons->len > 0 ? ":" : ": no defects");
    for (guint i = 0; i < judgement->reasons->len; i++)
        cli_print_to(stream, "  %s\n", (const char *)g_ptr_array_index(judgement->reasons, i));
}

void cli_print_evidence(const LcdStepResult *step, const char *indent)
{
    if (step->picture != NULL)
        cli_print("%sPicture: %s, %zu bytes; `history --save-photos` saves it\n", indent,
                  step->picture->name, step->picture->size);
    if (step->cosmetics == NULL)
        return;
    cli_print_defects(stdout, step->cosmetics, indent);
    if (step->photo != NULL)
        cli_print("%sPhoto: %s, %zu bytes\n", indent, step->photo->name, step->photo->size);
}

void cli_print_step(const LcdStepResult *step, guint number, guint count)
{
    static const char *const words[LCD_N_OUTCOMES] = {"ok", "failed", "error", "skipped"};
    static const char *const colours[LCD_N_OUTCOMES] = {GREEN, RED, YELLOW, YELLOW};
    cli_print("[%2u/%u] %-28s ", number, count, step->name);
    print_coloured(colours[step->outcome], words[step->outcome]);
    if (step->superseded || step->try_number > 1)
        cli_print(" (try %u%s)", step->try_number, step->superseded ? ", repeated" : "");
    if (step->detail != NULL)
        cli_print(": %s", step->detail);
    cli_print("\n");
    for (guint i = 0; i < step->measurements->len; i++)
        print_measurement(g_ptr_array_index(step->measurements, i));
    cli_print_evidence(step, "          ");
}

void cli_print_findings(const LcdRun *run)
{
    guint number = 1;
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        if (step->measurements->len > 0 || step->outcome == LCD_OUTCOME_FAIL ||
            step->outcome == LCD_OUTCOME_ERROR)
            cli_print_step(step, number, run->planned_steps);
        number += step->superseded ? 0 : 1;
    }
}

void cli_print_heading(const LcdRun *run)
{
    g_autofree char *started = cli_format_time(run->started_ms, "%F %T UTC");
    cli_print("%s (%s), serial %s, attempt %u", run->module, run->variant, run->serial,
              run->attempt);
    if (run->lot != NULL)
        cli_print(", lot %s", run->lot);
    if (run->operator_name != NULL)
        cli_print(", operator %s", run->operator_name);
    cli_print("\nSequence %s on fixture %s, %s\n", run->sequence, run->fixture, started);
    if (!run->is_virtual)
        return;
    print_coloured(YELLOW, "Virtual bench");
    cli_print(": a simulated module, seed %u, at %g °C", run->seed, run->celsius);
    if (run->faults != NULL)
        cli_print(", with %s", run->faults);
    cli_print("\n");
}

void cli_print_verdict(LcdVerdict verdict)
{
    static const char *const words[LCD_N_VERDICTS] = {"INCOMPLETE", "PASS", "FAIL", "STATION ERROR",
                                                      "ABORTED"};
    static const char *const colours[LCD_N_VERDICTS] = {YELLOW, GREEN, RED, YELLOW, YELLOW};
    print_coloured(colours[verdict], words[verdict]);
}

void cli_print_warnings(const GPtrArray *warnings, const char *said)
{
    for (guint i = 0; i < warnings->len; i++) {
        const char *warning = g_ptr_array_index(warnings, i);
        if (said != NULL && strstr(said, warning) != NULL)
            continue;
        print_coloured(YELLOW, "Warning");
        cli_print(": %s\n", warning);
    }
}

void cli_print_ending(const LcdRun *run)
{
    cli_print_warnings(run->warnings, run->diagnosis);
    if (run->diagnosis != NULL)
        cli_print("Diagnosis: %s\n", run->diagnosis);
    if (run->review != NULL)
        cli_print("Review: %s by %s: %s\n", run->review->accepted ? "accepted" : "rejected",
                  run->review->by, run->review->reason);
    if (lcd_run_awaits_review(run))
        cli_print("Settle it with `lcdstation review`, which takes a name and a reason.\n");
    cli_print("%s %s%s", run->module, run->serial, run->is_virtual ? " (virtual)" : "");
    if (!isnan(run->bench_time_s))
        cli_print(", %.2f s on the bench", run->bench_time_s);
    cli_print(": ");
    const LcdVerdict verdict = lcd_run_settled_verdict(run);
    if (run->finished)
        cli_print_verdict(verdict);
    else
        print_coloured(YELLOW, "NOT FINISHED");
    cli_print("%s\n", verdict != run->verdict ? " on review" : "");
}

void cli_print_not_measured(const GPtrArray *items, gboolean brief)
{
    if (items->len == 0)
        return;
    cli_print("Not measured:");
    for (guint i = 0; i < items->len; i++) {
        const char *item = g_ptr_array_index(items, i);
        if (brief)
            cli_print("%s %.*s", i > 0 ? ";" : "", (int)strcspn(item, ":"), item);
        else
            cli_print("\n  %s", item);
    }
    cli_print("\n");
}

CliExit cli_exit_for(LcdVerdict verdict)
{
    static const CliExit statuses[LCD_N_VERDICTS] = {
        [LCD_VERDICT_PASS] = CLI_EXIT_DONE,
        [LCD_VERDICT_FAIL] = CLI_EXIT_FAIL,
        [LCD_VERDICT_ERROR] = CLI_EXIT_STATION,
        [LCD_VERDICT_ABORTED] = CLI_EXIT_UNDECIDED,
        [LCD_VERDICT_INCOMPLETE] = CLI_EXIT_UNDECIDED,
    };
    return statuses[verdict];
}
