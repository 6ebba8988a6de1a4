#include "reports/exports/table.h"

#include "reports/exports/meters.h"

#include <math.h>

/* Users' scripts count columns, so a new one goes at the end of a measurement's. */
const LcdExportColumn lcd_run_columns[LCD_N_RUN_COLUMNS] = {
    {"serial", 18},          {"module", 14},      {"lot", 12},
    {"virtual", 7},          {"purpose", 11},     {"started", 23},
    {"settled_verdict", 15}, {"run_id", 37},      {"verdict", 11},
    {"diagnosis", 40},       {"attempt", 7},      {"variant", 10},
    {"sequence", 12},        {"station", 14},     {"fixture", 12},
    {"operator", 14},        {"finished", 23},    {"bench_time_s", 12},
    {"review", 8},           {"reviewed_by", 14}, {"review_reason", 24},
};

const LcdExportColumn lcd_measurement_columns[LCD_N_MEASUREMENT_COLUMNS] = {
    {"step", 20},         {"try", 4},           {"superseded", 10},
    {"step_outcome", 12}, {"measurement", 20},  {"value", 10},
    {"unit", 6},          {"min", 8},           {"max", 8},
    {"outcome", 8},       {"limit_source", 12}, {"min_source", 10},
    {"max_source", 10},   {"note", 40},         {"method", 13},
    {"inspector", 9},     {"calibration", 12},  {"station_warnings", 16},
};

static LcdCell text_cell(const char *text)
{
    return (LcdCell){text != NULL && *text != '\0' ? LCD_CELL_TEXT : LCD_CELL_EMPTY, text, 0};
}

LcdCell lcd_number_cell(double value)
{
    return (LcdCell){isfinite(value) ? LCD_CELL_NUMBER : LCD_CELL_EMPTY, NULL, value};
}

static LcdCell boolean_cell(gboolean value)
{
    return (LcdCell){LCD_CELL_BOOLEAN, NULL, value};
}

static LcdCell time_cell(gint64 time_ms)
{
    return (LcdCell){LCD_CELL_TIME, NULL, (double)time_ms};
}

static LcdCell source_cell(gboolean applies, LcdSource source)
{
    return text_cell(applies ? lcd_source_name(source) : NULL);
}

static const char *review_state(const LcdRun *run)
{
    if (run->review != NULL)
        return run->review->accepted ? "accept" : "reject";
    return lcd_run_awaits_review(run) ? "open" : NULL;
}

void lcd_run_cells(const LcdRun *run, LcdCell cells[LCD_N_RUN_COLUMNS])
{
    const LcdCell row[LCD_N_RUN_COLUMNS] = {
        text_cell(run->serial),
        text_cell(run->module),
        text_cell(run->lot),
        boolean_cell(run->is_virtual),
        text_cell(lcd_purpose_name(run->purpose)),
        time_cell(run->started_ms),
        text_cell(lcd_verdict_name(lcd_run_settled_verdict(run))),
        text_cell(run->id),
        text_cell(lcd_verdict_name(run->verdict)),
        text_cell(run->diagnosis),
        lcd_number_cell(run->attempt),
        text_cell(run->variant),
        text_cell(run->sequence),
        text_cell(run->station),
        text_cell(run->fixture),
        text_cell(run->operator_name),
        time_cell(run->finished_ms),
        lcd_number_cell(run->bench_time_s),
        text_cell(review_state(run)),
        text_cell(run->review != NULL ? run->review->by : NULL),
        text_cell(run->review != NULL ? run->review->reason : NULL),
    };
    memcpy(cells, row, sizeof row);
}

gboolean lcd_visit_measurement_cells(const LcdRun *run, LcdCellsVisitor visit, gpointer user,
                                     GError **error)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        for (guint k = 0; k < step->measurements->len; k++) {
            const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, k);
            const LcdLimit *limit = &measurement->limit;
            const LcdCell row[LCD_N_MEASUREMENT_COLUMNS] = {
                text_cell(step->name),
                lcd_number_cell(step->try_number),
                boolean_cell(step->superseded),
                text_cell(lcd_outcome_name(step->outcome)),
                text_cell(measurement->name),
                lcd_number_cell(measurement->value),
                text_cell(measurement->unit),
                lcd_number_cell(limit->min),
                lcd_number_cell(limit->max),
                text_cell(lcd_outcome_name(measurement->outcome)),
                source_cell(lcd_limit_is_judged(limit), limit->source),
                source_cell(!isnan(limit->min), limit->min_source),
                source_cell(!isnan(limit->max), limit->max_source),
                text_cell(measurement->note),
                text_cell(lcd_method_name(measurement->method)),
                text_cell(lcd_inspector_name(run->inspector)),
                text_cell(lcd_export_calibration_state(run, measurement)),
                lcd_number_cell(run->warnings->len),
            };
            if (!visit(row, user, error))
                return FALSE;
        }
    }
    return TRUE;
}
