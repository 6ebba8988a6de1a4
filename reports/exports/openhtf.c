/* OpenHTF's test records, one file for each run. */
#include "reports/calibration-json.h"
#include "reports/exports/meters.h"
#include "reports/exports/writer.h"
#include "reports/plain.h"
#include "reports/run-json.h"

#include <errno.h>
#include <math.h>

#define NAME_PART_CHARACTERS 64

typedef struct {
    const LcdExportPlan *plan;
    GString *text;
    GString *word; /* for one short text at a time */
} Openhtf;

/* With the codes of UNECE Recommendation 20. */
static const struct {
    const char *unit;
    const char *name;
    const char *code;
} units[] = {
    {"V", "volt", "VLT"},           {"mA", "milliampere", "4K"},
    {"s", "second", "SEC"},         {"ms", "millisecond", "C26"},
    {"us", "microsecond", "B98"},   {"ns", "nanosecond", "C47"},
    {"C", "degree Celsius", "CEL"}, {"cd/m2", "candela per square metre", "A24"},
    {"%", "percent", "P1"},
};

static void add_units(const LcdJsonSink *json, const char *unit)
{
    gsize i = 0;
    while (i < G_N_ELEMENTS(units) && !g_str_equal(units[i].unit, unit))
        i++;
    lcd_sink_begin_object(json, "units");
    lcd_sink_text(json, "name", i < G_N_ELEMENTS(units) ? units[i].name : unit);
    lcd_sink_text(json, "code", i < G_N_ELEMENTS(units) ? units[i].code : NULL);
    lcd_sink_text(json, "suffix", unit);
    lcd_sink_end_object(json);
}

static void add_validators(const LcdJsonSink *json, const LcdLimit *limit, GString *word)
{
    g_string_truncate(word, 0);
    if (!isnan(limit->min)) {
        lcd_append_number(word, limit->min);
        g_string_append(word, " <= ");
    }
    g_string_append_c(word, 'x');
    if (!isnan(limit->max))
        lcd_append_number(g_string_append(word, " <= "), limit->max);
    lcd_sink_begin_array(json, "validators");
    if (lcd_limit_is_judged(limit))
        lcd_sink_text(json, NULL, word->str);
    lcd_sink_end_array(json);
}

static void add_measurement(const LcdJsonSink *json, const LcdRun *run, const LcdStepResult *step,
                            guint index, GString *word)
{
    static const char *const outcomes[LCD_N_OUTCOMES] = {[LCD_OUTCOME_PASS] = "PASS",
                                                         [LCD_OUTCOME_FAIL] = "FAIL",
                                                         [LCD_OUTCOME_ERROR] = "UNSET",
                                                         [LCD_OUTCOME_SKIPPED] = "UNSET"};
    const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, index);
    lcd_export_append_name(g_string_truncate(word, 0), step, index);
    lcd_sink_begin_object(json, word->str);
    lcd_sink_text(json, "name", word->str);
    lcd_sink_text(json, "outcome", outcomes[measurement->outcome]);
    if (isfinite(measurement->value))
        lcd_sink_number(json, "measured_value", measurement->value);
    if (*measurement->unit != '\0')
        add_units(json, measurement->unit);
    add_validators(json, &measurement->limit, word);
    if (lcd_limit_is_judged(&measurement->limit))
        lcd_sink_text(json, "limit_source", lcd_source_name(measurement->limit.source));
    if (measurement->note != NULL)
        lcd_sink_text(json, "docstring", measurement->note);
    lcd_sink_text(json, "method", lcd_method_name(measurement->method));
    lcd_sink_text(json, "calibration", lcd_export_calibration_state(run, measurement));
    lcd_sink_end_object(json);
}

/* Only durations are recorded, so the phases are laid end to end within the run. */
static void add_phases(const LcdJsonSink *json, const LcdRun *run, GString *word)
{
    static const char *const outcomes[LCD_N_OUTCOMES] = {[LCD_OUTCOME_PASS] = "PASS",
                                                         [LCD_OUTCOME_FAIL] = "FAIL",
                                                         [LCD_OUTCOME_ERROR] = "ERROR",
                                                         [LCD_OUTCOME_SKIPPED] = "SKIP"};
    const double length_ms = fmax((double)(run->finished_ms - run->started_ms), 0);
    double at_ms = 0;
    lcd_sink_begin_array(json, "phases");
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        lcd_sink_begin_object(json, NULL);
        lcd_sink_text(json, "name", step->name);
        lcd_sink_text(json, "outcome", step->superseded ? "SKIP" : outcomes[step->outcome]);
        lcd_sink_integer(json, "start_time_millis", run->started_ms + llround(at_ms));
        at_ms = fmin(at_ms + fmax(step->duration_s, 0) * 1000, length_ms);
        lcd_sink_integer(json, "end_time_millis", run->started_ms + llround(at_ms));
        lcd_sink_boolean(json, "superseded", step->superseded);
        lcd_sink_text(json, "detail", step->detail);
        lcd_sink_begin_object(json, "measurements");
        for (guint k = 0; k < step->measurements->len; k++)
            add_measurement(json, run, step, k, word);
        lcd_sink_end_object(json);
        lcd_sink_begin_object(json, "attachments");
        lcd_sink_end_object(json);
        lcd_sink_end_object(json);
    }
    lcd_sink_end_array(json);
}

static void add_outcome(const LcdJsonSink *json, const LcdRun *run)
{
    static const char *const outcomes[LCD_N_VERDICTS] = {[LCD_VERDICT_INCOMPLETE] = "ERROR",
                                                         [LCD_VERDICT_PASS] = "PASS",
                                                         [LCD_VERDICT_FAIL] = "FAIL",
                                                         [LCD_VERDICT_ERROR] = "ERROR",
                                                         [LCD_VERDICT_ABORTED] = "ABORTED"};
    const LcdVerdict verdict = lcd_run_settled_verdict(run);
    lcd_sink_text(json, "outcome", outcomes[verdict]);
    lcd_sink_begin_array(json, "outcome_details");
    if (verdict != LCD_VERDICT_PASS) {
        lcd_sink_begin_object(json, NULL);
        lcd_sink_text(json, "code", lcd_verdict_name(verdict));
        lcd_sink_text(json, "description", run->diagnosis != NULL ? run->diagnosis : "");
        lcd_sink_end_object(json);
    }
    lcd_sink_end_array(json);
}

static void add_record(const LcdJsonSink *json, const LcdRun *run, GString *word)
{
    lcd_sink_begin_object(json, NULL);
    lcd_sink_text(json, "dut_id", run->serial);
    lcd_sink_text(json, "station_id", run->station);
    lcd_sink_integer(json, "start_time_millis", run->started_ms);
    lcd_sink_integer(json, "end_time_millis", run->finished_ms);
    add_outcome(json, run);
    lcd_sink_begin_object(json, "metadata");
    lcd_sink_text(json, "test_name", run->sequence);
    lcd_sink_text(json, "part_number", run->module);
    lcd_sink_run_summary(json, run);
    lcd_sink_texts(json, "not_measured", run->not_measured);
    lcd_sink_calibrations(json, run->calibrations, run->warnings);
    lcd_sink_end_object(json);
    add_phases(json, run, word);
    lcd_sink_begin_array(json, "log_records");
    lcd_sink_end_array(json);
    lcd_sink_end_object(json);
}

/* Only what every file system and shell takes as it is. */
static void append_safely(GString *name, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    guint count = 0;
    for (const char *at = valid; *at != '\0' && count < NAME_PART_CHARACTERS;
         at = g_utf8_next_char(at), count++)
        g_string_append_c(name, g_ascii_isalnum(*at) || (*at == '-' && count > 0) ? *at : '_');
}

static gboolean add(const LcdRun *run, gpointer user, GError **error)
{
    const Openhtf *self = user;
    GString *text = g_string_truncate(self->text, 0);
    add_record(&(LcdJsonSink){.text = text}, run, self->word);
    g_string_append_c(text, '\n');
    GString *path = self->word;
    g_string_printf(path, "%s/%s", lcd_whole_file_path(self->plan->file),
                    run->is_virtual ? "VIRTUAL_" : "");
    append_safely(path, run->serial);
    append_safely(g_string_append_c(path, '_'), run->id);
    FILE *stream = fopen(g_string_append(path, ".json")->str, "wxe");
    if (stream == NULL)
        return lcd_whole_file_fail(self->plan->file, errno, error);
    const gboolean written = fwrite(text->str, 1, text->len, stream) == text->len;
    return (fclose(stream) == 0 && written) || lcd_whole_file_fail(self->plan->file, errno, error);
}

static gpointer begin(const LcdExportPlan *plan, G_GNUC_UNUSED GError **error)
{
    Openhtf *self = g_new(Openhtf, 1);
    *self = (Openhtf){plan, g_string_new(NULL), g_string_new(NULL)};
    return self;
}

static void free_openhtf(gpointer user)
{
    Openhtf *self = user;
    g_string_free(self->text, TRUE);
    g_string_free(self->word, TRUE);
    g_free(self);
}

const LcdExportWriter lcd_openhtf_writer = {begin, add, NULL, free_openhtf};
