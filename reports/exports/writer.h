/* What each format implements. */
#pragma once

#include "reports/exports/export.h"
#include "reports/whole-file.h"

/* What all the runs have in common. */
typedef struct {
    char *text; /* or NULL */
    gboolean mixed;
} LcdCommon;

/* Known before the first run is written. */
typedef struct {
    const LcdExport *request;
    LcdWholeFile *file;
    guint64 runs;
    gint64 first_started_ms; /* 0 with no runs */
    gint64 last_finished_ms;
    LcdCommon lot;
    LcdCommon module;
    LcdCommon station;
    LcdCommon sequence;
} LcdExportPlan;

/* `begin` returns the state that the others are given. The plan outlives it. */
typedef struct {
    gpointer (*begin)(const LcdExportPlan *plan, GError **error);
    LcdRunVisitor add;
    gboolean (*finish)(gpointer self, GError **error); /* or NULL */
    GDestroyNotify free;
} LcdExportWriter;

extern const LcdExportWriter lcd_csv_writer;
extern const LcdExportWriter lcd_xlsx_writer;
extern const LcdExportWriter lcd_json_writer;
extern const LcdExportWriter lcd_openhtf_writer;
extern const LcdExportWriter lcd_stdf_writer;

/* Writes the buffer to the plan's file, and empties it. */
gboolean lcd_export_drain(const LcdExportPlan *plan, GString *buffer, GError **error);

/* Appends a measurement's name, with "#2" and so on if the step has it more than once. */
void lcd_export_append_name(GString *text, const LcdStepResult *step, guint index);
