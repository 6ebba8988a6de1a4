/* STDF V4: each run is a part, and each measurement a parametric test. */
#include "reports/exports/stdf-record.h"
#include "reports/exports/writer.h"

#include <math.h>

#define HEAD 1
#define SITE 1
#define ALL_HEADS 255
#define LITTLE_ENDIAN_CPU 2
#define NO_BURN_IN 65535
#define NO_COORDINATE 0x8000
#define BINS_PER_PURPOSE 10

enum {
    TEST_INVALID = 0x02,
    TEST_NOT_RUN = 0x10,
    TEST_ABORTED = 0x20,
    TEST_UNJUDGED = 0x40,
    TEST_FAILED = 0x80
};
enum {
    PARM_HIGH = 0x08,
    PARM_LOW = 0x10,
    PARM_INCLUSIVE = 0xC0
};
enum {
    OPT_NO_SPECS = 0x0E,
    OPT_NO_LOW = 0x40,
    OPT_NO_HIGH = 0x80
};
enum {
    PART_RETEST = 0x01,
    PART_ABNORMAL = 0x04,
    PART_FAILED = 0x08,
    PART_UNJUDGED = 0x10
};

/* Whatever is not a pass is flagged as failed too, for readers that look at that bit alone. */
static const struct {
    guint bin;
    guint flags;
} endings[LCD_N_VERDICTS] = {
    [LCD_VERDICT_PASS] = {1, 0},
    [LCD_VERDICT_FAIL] = {2, PART_FAILED},
    [LCD_VERDICT_ERROR] = {3, PART_FAILED | PART_UNJUDGED | PART_ABNORMAL},
    [LCD_VERDICT_ABORTED] = {4, PART_FAILED | PART_UNJUDGED | PART_ABNORMAL},
    [LCD_VERDICT_INCOMPLETE] = {5, PART_FAILED | PART_UNJUDGED},
};

typedef struct {
    const LcdExportPlan *plan;
    LcdStdfOut out;
    GString *word;     /* for one short text at a time */
    GHashTable *names; /* of the tests so far, by number */
    guint64 bins[LCD_N_PURPOSES][LCD_N_VERDICTS];
    guint64 retests;
    guint64 aborts;
    guint64 good;
} Stdf;

static guint bin_number(LcdPurpose purpose, LcdVerdict verdict)
{
    return BINS_PER_PURPOSE * purpose + endings[verdict].bin;
}

static void begin_for_head(LcdStdfOut *out, LcdStdfType type, guint head)
{
    lcd_stdf_begin(out, type);
    lcd_stdf_u1(out, head);
    lcd_stdf_u1(out, SITE);
}

static void add_common(LcdStdfOut *out, const char *field, const LcdCommon *common)
{
    lcd_stdf_text(out, field, common->mixed ? "MIXED" : common->text);
}

static gpointer begin(const LcdExportPlan *plan, G_GNUC_UNUSED GError **error)
{
    const gboolean is_virtual = plan->request->filter.is_virtual;
    Stdf *self = g_new(Stdf, 1);
    *self = (Stdf){plan,
                   {g_string_new(NULL), g_string_new(NULL), 0},
                   g_string_new(NULL),
                   .names = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    LcdStdfOut *out = &self->out;
    lcd_stdf_begin(out, LCD_STDF_FAR);
    lcd_stdf_u1(out, LITTLE_ENDIAN_CPU);
    lcd_stdf_u1(out, 4); /* STDF_VER */
    lcd_stdf_end(out);
    lcd_stdf_begin(out, LCD_STDF_MIR);
    lcd_stdf_time(out, plan->first_started_ms); /* SETUP_T */
    lcd_stdf_time(out, plan->first_started_ms); /* START_T */
    lcd_stdf_u1(out, 1);                        /* STAT_NUM */
    lcd_stdf_u1(out, is_virtual ? 'D' : 'P');   /* MODE_COD: development or production */
    lcd_stdf_u1(out, ' ');                      /* RTST_COD */
    lcd_stdf_u1(out, ' ');                      /* PROT_COD */
    lcd_stdf_u2(out, NO_BURN_IN);
    lcd_stdf_u1(out, ' '); /* CMOD_COD */
    add_common(out, "LOT_ID", &plan->lot);
    add_common(out, "PART_TYP", &plan->module);
    add_common(out, "NODE_NAM", &plan->station);
    lcd_stdf_text(out, "TSTR_TYP", is_virtual ? "lcdstation VIRTUAL" : "lcdstation");
    add_common(out, "JOB_NAM", &plan->sequence);
    lcd_stdf_end(out);
    return self;
}

/* 31 bits of FNV-1a, so that a name has the same number in every file. Should two names of one
 * file meet, the later takes the next free number. */
static guint32 test_number(GHashTable *names, const char *name)
{
    guint32 hash = 2166136261U;
    for (const char *at = name; *at != '\0'; at++)
        hash = (hash ^ (guchar)*at) * 16777619U;
    for (;; hash++) {
        const guint32 number = hash & G_MAXINT32;
        const char *owner = g_hash_table_lookup(names, GUINT_TO_POINTER(number));
        if (owner == NULL)
            g_hash_table_insert(names, GUINT_TO_POINTER(number), g_strdup(name));
        if (owner == NULL || g_str_equal(owner, name))
            return number;
    }
}

static const char *house_mark(const LcdLimit *limit)
{
    const gboolean low = !isnan(limit->min) && limit->min_source == LCD_SOURCE_HOUSE;
    const gboolean high = !isnan(limit->max) && limit->max_source == LCD_SOURCE_HOUSE;
    if (low)
        return high ? " [house limits]" : " [house min]";
    return high ? " [house max]" : "";
}

static void add_result(LcdStdfOut *out, const LcdMeasurement *measurement)
{
    static const guint flags[LCD_N_OUTCOMES] = {
        [LCD_OUTCOME_FAIL] = TEST_FAILED,
        [LCD_OUTCOME_ERROR] = TEST_INVALID | TEST_ABORTED | TEST_UNJUDGED,
        [LCD_OUTCOME_SKIPPED] = TEST_INVALID | TEST_NOT_RUN | TEST_UNJUDGED,
    };
    const double value = measurement->value;
    guint side = 0;
    if (measurement->outcome == LCD_OUTCOME_FAIL)
        side = (value > measurement->limit.max ? PARM_HIGH : 0) |
               (value < measurement->limit.min ? PARM_LOW : 0);
    lcd_stdf_u1(out, flags[measurement->outcome] | (lcd_stdf_fits_r4(value) ? 0 : TEST_INVALID));
    lcd_stdf_u1(out, PARM_INCLUSIVE | side);
    lcd_stdf_r4(out, value);
}

/* Not in TEST_TXT, by which a site's tools know the test. */
static void add_method(Stdf *self, LcdMethod method)
{
    if (method == LCD_METHOD_AUTOMATIC)
        return;
    g_string_printf(self->word, "METHOD=%s", lcd_method_name(method));
    lcd_stdf_begin(&self->out, LCD_STDF_DTR);
    lcd_stdf_text(&self->out, "TEXT_DAT", self->word->str);
    lcd_stdf_end(&self->out);
}

/* Each carries its own limits, since they differ between modules and change with time. */
static void add_test(Stdf *self, const LcdStepResult *step, guint index)
{
    const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, index);
    const LcdLimit *limit = &measurement->limit;
    LcdStdfOut *out = &self->out;
    GString *name = g_string_append_c(g_string_assign(self->word, step->name), '/');
    lcd_export_append_name(name, step, index);
    lcd_stdf_begin(out, LCD_STDF_PTR);
    lcd_stdf_u4(out, test_number(self->names, name->str));
    lcd_stdf_u1(out, HEAD);
    lcd_stdf_u1(out, SITE);
    add_result(out, measurement);
    lcd_stdf_text(out, "TEST_TXT", g_string_append(name, house_mark(limit))->str);
    lcd_stdf_u1(out, 0); /* an empty ALARM_ID */
    lcd_stdf_u1(out, OPT_NO_SPECS | (lcd_stdf_fits_r4(limit->min) ? 0U : OPT_NO_LOW) |
                         (lcd_stdf_fits_r4(limit->max) ? 0U : OPT_NO_HIGH));
    for (guint i = 0; i < 3; i++)
        lcd_stdf_u1(out, 0); /* RES_SCAL, LLM_SCAL and HLM_SCAL */
    lcd_stdf_r4(out, limit->min);
    lcd_stdf_r4(out, limit->max);
    if (g_str_equal(measurement->unit, "%"))
        g_string_append(out->bytes, "\1%"); /* alone it is no escape, and readers know it */
    else
        lcd_stdf_text(out, "UNITS", measurement->unit);
    lcd_stdf_end(out);
    add_method(self, measurement->method);
}

static void describe_station(GString *text, const LcdRun *run)
{
    guint applied = 0;
    for (guint i = 0; i < run->calibrations->len; i++)
        applied += lcd_calibration_is_applied(g_ptr_array_index(run->calibrations, i)) ? 1 : 0;
    if (run->inspector != LCD_INSPECTOR_NOBODY)
        g_string_append_printf(text, ";inspector=%s", lcd_inspector_name(run->inspector));
    if (run->calibrations->len > 0)
        g_string_append_printf(text, ";calibrated=%u/%u", applied, run->calibrations->len);
    if (run->warnings->len > 0)
        g_string_append_printf(text, ";warnings=%u", run->warnings->len);
}

/* The lot comes last because it may hold any character. */
static const char *describe_part(GString *text, const LcdRun *run, LcdVerdict verdict)
{
    g_string_printf(text, "%srun=%s;module=%s;purpose=%s;verdict=%s",
                    run->is_virtual ? "VIRTUAL;" : "", run->id, run->module,
                    lcd_purpose_name(run->purpose), lcd_verdict_name(verdict));
    if (run->review != NULL)
        g_string_append(text, run->review->accepted ? ";review=accept" : ";review=reject");
    describe_station(text, run);
    if (run->lot != NULL)
        g_string_append_printf(text, ";lot=%s", run->lot);
    return text->str;
}

static void end_part(Stdf *self, const LcdRun *run, guint tests)
{
    LcdStdfOut *out = &self->out;
    const LcdVerdict verdict = lcd_run_settled_verdict(run);
    /* The flag replaces the part's earlier result, which a campaign or a study must not do. */
    const gboolean retest = run->attempt > 1 && run->purpose == LCD_PURPOSE_PRODUCTION;
    begin_for_head(out, LCD_STDF_PRR, HEAD);
    lcd_stdf_u1(out, endings[verdict].flags | (retest ? PART_RETEST : 0));
    lcd_stdf_u2(out, tests);
    lcd_stdf_u2(out, bin_number(run->purpose, verdict)); /* HARD_BIN */
    lcd_stdf_u2(out, bin_number(run->purpose, verdict)); /* SOFT_BIN */
    lcd_stdf_u2(out, NO_COORDINATE);
    lcd_stdf_u2(out, NO_COORDINATE);
    lcd_stdf_u4(out, (guint64)MAX(run->finished_ms - run->started_ms, 0));
    lcd_stdf_text(out, "PART_ID", run->serial);
    lcd_stdf_text(out, "PART_TXT", describe_part(self->word, run, verdict));
    lcd_stdf_end(out);
    self->bins[run->purpose][verdict]++;
    self->retests += retest ? 1 : 0;
    self->aborts += (endings[verdict].flags & PART_ABNORMAL) != 0;
    self->good += verdict == LCD_VERDICT_PASS;
}

static gboolean add(const LcdRun *run, gpointer user, GError **error)
{
    Stdf *self = user;
    guint tests = 0;
    begin_for_head(&self->out, LCD_STDF_PIR, HEAD);
    lcd_stdf_end(&self->out);
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        for (guint k = 0; !step->superseded && k < step->measurements->len; k++, tests++)
            add_test(self, step, k);
    }
    end_part(self, run, tests);
    return lcd_export_drain(self->plan, self->out.bytes, error);
}

static void add_bin(Stdf *self, LcdPurpose purpose, LcdVerdict verdict)
{
    LcdStdfOut *out = &self->out;
    g_string_printf(self->word, "%s %s", lcd_purpose_name(purpose), lcd_verdict_name(verdict));
    begin_for_head(out, LCD_STDF_HBR, ALL_HEADS);
    lcd_stdf_u2(out, bin_number(purpose, verdict));
    lcd_stdf_u4(out, self->bins[purpose][verdict]);
    lcd_stdf_u1(out, verdict == LCD_VERDICT_PASS ? 'P' : 'F');
    lcd_stdf_text(out, "HBIN_NAM", self->word->str);
    lcd_stdf_end(out);
}

static gboolean finish(gpointer user, GError **error)
{
    Stdf *self = user;
    LcdStdfOut *out = &self->out;
    for (LcdPurpose purpose = 0; purpose < LCD_N_PURPOSES; purpose++) {
        for (LcdVerdict verdict = 0; verdict < LCD_N_VERDICTS; verdict++) {
            if (self->bins[purpose][verdict] > 0)
                add_bin(self, purpose, verdict);
        }
    }
    begin_for_head(out, LCD_STDF_PCR, ALL_HEADS);
    lcd_stdf_u4(out, self->plan->runs);
    lcd_stdf_u4(out, self->retests);
    lcd_stdf_u4(out, self->aborts);
    lcd_stdf_u4(out, self->good);
    lcd_stdf_end(out);
    lcd_stdf_begin(out, LCD_STDF_MRR);
    lcd_stdf_time(out, self->plan->last_finished_ms);
    lcd_stdf_end(out);
    return lcd_export_drain(self->plan, out->bytes, error);
}

static void free_stdf(gpointer user)
{
    Stdf *self = user;
    g_string_free(self->out.bytes, TRUE);
    g_string_free(self->out.overflow, TRUE);
    g_string_free(self->word, TRUE);
    g_hash_table_unref(self->names);
    g_free(self);
}

const LcdExportWriter lcd_stdf_writer = {begin, add, finish, free_stdf};
