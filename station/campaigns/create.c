/* Checks a request, and turns it into the record that every later step works from. */
#include "drivers/error.h"
#include "drivers/instruments/remote.h"
#include "drivers/virtual/chamber.h"
#include "sequences/reliability/soak.h"
#include "station/campaigns/book.h"
#include "station/campaigns/plan.h"
#include "station/campaigns/runner.h"
#include "station/campaigns/stored-job.h"
#include "station/request.h"
#include "station/virtual-unit.h"

#include <math.h>

#define LEAST_HOURS 0.001
#define MOST_HOURS 100000.0
#define LEAST_INTERVAL_S 1.0
#define MOST_INTERVAL_S 86400.0
#define MOST_READ_OUTS 100
#define MOST_OPEN_CAMPAIGNS 200

typedef struct {
    const LcdCampaignRequest *request;
    const char *database_path;
    LcdCampaign *campaign;
    GPtrArray *jobs; /* of LcdJob with the final sequence, one for each unit */
    const LcdModule *module;
    const LcdStressTest *test;
    LcdChamberKind chamber;
} Draft;

/* Whatever a baseline test would refuse is refused now. */
static gboolean check_testable(const Draft *self, const LcdJob *job, LcdCampaignUnit *unit,
                               GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const LcdVirtualOptions options = {.faults = request->units[unit->position].faults,
                                       .has_seed = request->has_seed,
                                       .seed = request->seed + unit->position};
    if (unit->faults != NULL && !request->is_virtual)
        return lcd_fail(error, LCD_ERROR_INPUT, "faults need the virtual bench");
    const LcdRequest test = {.job = job,
                             .serial = unit->serial,
                             .operator_name = request->operator_name,
                             .virtual_bench = request->is_virtual ? &options : NULL};
    g_autoptr(LcdBench) bench = lcd_request_make_bench(&test, self->database_path, error);
    if (bench != NULL && bench->model != NULL)
        unit->seed = sim_bench_unit(bench->model)->seed;
    return bench != NULL;
}

static gboolean add_unit(Draft *self, const LcdCampaignUnitRequest *wanted, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const char *fixture = wanted->fixture != NULL ? wanted->fixture : request->fixture;
    if (!lcd_label_check("the serial number", wanted->serial, error))
        return FALSE;
    for (guint i = 0; i < self->campaign->units->len; i++) {
        if (g_str_equal(lcd_campaign_unit(self->campaign, i)->serial, wanted->serial))
            return lcd_fail(error, LCD_ERROR_INPUT, "the unit %s is named twice", wanted->serial);
    }
    LcdJob *job = lcd_job_load(request->module, "incoming", fixture, error);
    if (job == NULL)
        return FALSE;
    g_ptr_array_add(self->jobs, job);
    LcdCampaignUnit *unit = lcd_campaign_add_unit(self->campaign, wanted->serial);
    unit->fixture = g_utf8_make_valid(fixture != NULL ? fixture : job->fixture->name, -1);
    unit->adapter = g_strdup(wanted->adapter);
    unit->faults = lcd_fault_list_join(wanted->faults);
    g_ptr_array_add(unit->files, lcd_source_file_copy(job->fixture->file));
    for (guint i = 0; i < job->fixture->dialects->len; i++)
        g_ptr_array_add(unit->files,
                        lcd_source_file_copy(g_ptr_array_index(job->fixture->dialects, i)));
    return lcd_job_choose_adapter(job, wanted->adapter, error) &&
           check_testable(self, job, unit, error);
}

static gboolean add_units(Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    if (request->n_units == 0 || request->n_units > LCD_CAMPAIGN_MAX_UNITS)
        return lcd_fail(error, LCD_ERROR_INPUT, "a campaign takes from 1 to %d units",
                        LCD_CAMPAIGN_MAX_UNITS);
    for (guint i = 0; i < request->n_units; i++) {
        if (!add_unit(self, &request->units[i], error))
            return FALSE;
    }
    return TRUE;
}

static const LcdStressTest *find_test(const Draft *self, GError **error)
{
    if (self->module->cosmetics != NULL)
        return lcd_stress_find(self->module->reliability, self->request->test, error);
    lcd_fail(error, LCD_ERROR_INPUT,
             "the final test needs cosmetic criteria, which the %s's file lacks",
             self->module->name);
    return NULL;
}

static const LcdFixture *wiring_of(const Draft *self, guint unit)
{
    return &((const LcdJob *)g_ptr_array_index(self->jobs, unit))->fixture->wiring;
}

static gboolean share_instrument(const LcdFixture *one, const LcdFixture *other)
{
    for (guint i = 0; i < one->n_bench; i++) {
        for (guint k = 0; k < other->n_bench; k++) {
            if (lcd_bench_instrument_is(&one->bench[i], &other->bench[k]))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean check_adapters(const Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    for (guint i = 0; self->test->powered && i < self->jobs->len; i++) {
        if (!lcd_soak_check_fixture(wiring_of(self, i), &self->module->part, error))
            return FALSE;
    }
    for (guint i = 0; self->test->powered && !request->is_virtual && i < request->n_units; i++) {
        for (guint earlier = 0; earlier < i; earlier++) {
            if (lcd_may_share_adapter(wiring_of(self, earlier), wiring_of(self, i)))
                return lcd_fail(error, LCD_ERROR_INPUT,
                                "an operating test needs an adapter for each unit: give %s and %s "
                                "different adapters' serial numbers",
                                request->units[earlier].serial, request->units[i].serial);
            if (share_instrument(wiring_of(self, earlier), wiring_of(self, i)))
                return lcd_fail(error, LCD_ERROR_INPUT,
                                "in an operating test, %s and %s cannot share a bench instrument",
                                request->units[earlier].serial, request->units[i].serial);
        }
    }
    return TRUE;
}

static gboolean check_thermometer(const Draft *self, GError **error)
{
    if (self->chamber != LCD_CHAMBER_MANUAL && self->chamber != LCD_CHAMBER_LOG)
        return TRUE;
    for (guint i = 0; i < self->jobs->len; i++) {
        const LcdDevice device = wiring_of(self, i)->instrument[LCD_ROLE_THERMOMETER].device;
        if (device != LCD_DEVICE_NONE && device != LCD_DEVICE_TYPED)
            return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "without a chamber's controller, a fixture needs a thermometer");
}

static gboolean choose_chamber(Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    LcdChamberAddress address = {.kind = LCD_CHAMBER_MANUAL};
    const char *text =
        request->chamber == NULL && request->is_virtual ? "virtual" : request->chamber;
    if (text != NULL && !lcd_chamber_address_parse(text, &address, error))
        return FALSE;
    if (address.kind == LCD_CHAMBER_VIRTUAL && !request->is_virtual)
        return lcd_fail(error, LCD_ERROR_INPUT, "the virtual chamber cannot stress real units");
    const gboolean guided = self->test->kind == LCD_STRESS_GUIDED;
    if (text == NULL && !guided)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the test %s needs a chamber: a controller's address, manual or log",
                        self->test->name);
    self->chamber = guided ? LCD_CHAMBER_MANUAL : address.kind;
    self->campaign->chamber = guided ? NULL : g_strdup(text);
    return check_thermometer(self, error);
}

static gboolean add_chamber_faults(const Draft *self, GError **error)
{
    const char *const *faults = self->request->chamber_faults;
    if (faults == NULL || faults[0] == NULL)
        return TRUE;
    if (!self->request->is_virtual || self->campaign->chamber == NULL ||
        (self->chamber != LCD_CHAMBER_VIRTUAL && self->chamber != LCD_CHAMBER_MANUAL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a chamber's faults need a test that uses the virtual chamber");
    g_autoptr(SimChamber) chamber = sim_chamber_new(0, NULL);
    for (guint i = 0; faults[i] != NULL; i++) {
        if (!sim_chamber_inject(chamber, faults[i], error))
            return FALSE;
    }
    g_hash_table_insert(self->campaign->settings, g_strdup(LCD_SETTING_CHAMBER_FAULTS),
                        lcd_fault_list_join(faults));
    return TRUE;
}

static gboolean check_range(const char *what, double value, double least, double most,
                            GError **error)
{
    return value == 0 || (value >= least && value <= most) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s must be from %g to %g", what, least, most);
}

static gboolean choose_times(const Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    LcdConditions *conditions = &self->campaign->conditions;
    if (!check_range("the hours", request->hours, LEAST_HOURS, MOST_HOURS, error) ||
        !check_range("the interval in seconds", request->interval_s, LEAST_INTERVAL_S,
                     MOST_INTERVAL_S, error))
        return FALSE;
    conditions->interval_s =
        request->interval_s > 0 ? request->interval_s : LCD_CAMPAIGN_DEFAULT_INTERVAL_S;
    if (conditions->guided)
        return request->hours == 0 ||
               lcd_fail(error, LCD_ERROR_INPUT, "%s is a guided step, whose time is not counted",
                        self->test->name);
    const double hours = request->hours > 0 ? request->hours : self->test->hours;
    if (isnan(hours))
        return self->chamber != LCD_CHAMBER_LOG ||
               lcd_fail(error, LCD_ERROR_INPUT,
                        "an open-ended test with an imported log needs a number of hours");
    conditions->hours = lcd_hours_of_ms(lcd_milliseconds(hours * LCD_SECONDS_PER_HOUR));
    if (self->test->kind == LCD_STRESS_CYCLE) {
        const double cycle_hours = self->test->hours / self->test->cycles;
        const double cycles = round(hours / cycle_hours);
        if (cycles < 1 || fabs(cycles * cycle_hours - hours) > LEAST_HOURS)
            return lcd_fail(error, LCD_ERROR_INPUT, "the hours must be whole cycles of %g h",
                            cycle_hours);
        conditions->cycles = (guint)cycles;
    }
    return TRUE;
}

static gboolean choose_set_point(const Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const LcdStressTest *test = self->test;
    LcdConditions *conditions = &self->campaign->conditions;
    for (guint i = 0; i < test->n_segments; i++) {
        const LcdStressSegment *segment = &test->segments[i];
        conditions->celsius = fmax(conditions->celsius, segment->celsius);
        conditions->humidity_percent =
            fmax(conditions->humidity_percent, segment->humidity_percent);
        if (test->n_segments > 1)
            conditions->low_celsius = fmin(conditions->low_celsius, segment->celsius);
    }
    if (!request->has_celsius && !request->has_humidity)
        return TRUE;
    if (test->n_segments != 1)
        return lcd_fail(error, LCD_ERROR_INPUT, "the test %s has no single set point to change",
                        test->name);
    if (request->has_celsius)
        conditions->celsius = request->celsius;
    if (request->has_humidity)
        conditions->humidity_percent = request->humidity_percent;
    if (!isfinite(conditions->celsius) ||
        (request->has_humidity &&
         !(request->humidity_percent > 0 && request->humidity_percent <= 100)))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a set point is a temperature, and a humidity above 0 and up to 100 %%");
    return lcd_stress_check_set_point(self->module->reliability, test->powered, conditions->celsius,
                                      conditions->humidity_percent, error);
}

static gboolean add_read_outs(const Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const LcdConditions *conditions = &self->campaign->conditions;
    if (request->n_read_outs == 0)
        return TRUE;
    if (conditions->powered || conditions->guided || self->chamber == LCD_CHAMBER_LOG)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "read-outs are for storage tests and cycles, in a chamber that is watched");
    if (request->n_read_outs > MOST_READ_OUTS)
        return lcd_fail(error, LCD_ERROR_INPUT, "there may be at most %d read-outs",
                        MOST_READ_OUTS);
    for (guint i = 0; i < request->n_read_outs; i++) {
        const double hours = request->read_out_hours[i];
        const double earlier = i > 0 ? request->read_out_hours[i - 1] : 0;
        if (!(hours >= earlier + LEAST_HOURS && hours < fmin(conditions->hours, MOST_HOURS)))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the read-out at %g h must come after %g h, and before the end", hours,
                            earlier);
        g_array_append_val(self->campaign->readout_hours, hours);
    }
    return TRUE;
}

static void append_number(GString *text, double value, const char *after)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%g", value));
    g_string_append(text, after);
}

static char *describe(const Draft *self)
{
    const LcdCampaignRequest *request = self->request;
    const LcdConditions *conditions = &self->campaign->conditions;
    if (request->hours == 0 && !request->has_celsius && !request->has_humidity)
        return g_strdup(self->test->condition);
    GString *text = g_string_new(NULL);
    if (!isnan(conditions->low_celsius)) {
        append_number(text, conditions->cycles, " cycles, ");
        append_number(text, conditions->low_celsius, " °C to ");
    }
    append_number(text, conditions->celsius, " °C, ");
    if (!isnan(conditions->humidity_percent))
        append_number(text, conditions->humidity_percent, " % RH, ");
    g_string_append(text, conditions->powered ? "powered, " : "");
    if (isnan(conditions->hours))
        g_string_append(text, "until stopped");
    else
        append_number(text, conditions->hours, " h");
    return g_string_free(text, FALSE);
}

static gboolean add_conditions(const Draft *self, GError **error)
{
    const LcdReliability *reliability = self->module->reliability;
    LcdConditions *conditions = &self->campaign->conditions;
    conditions->kind = g_strdup(lcd_stress_kind_name(self->test->kind));
    conditions->powered = self->test->powered;
    conditions->guided = self->test->kind == LCD_STRESS_GUIDED;
    conditions->cycles = self->test->cycles;
    conditions->recovery_hours = reliability->recovery_hours;
    conditions->rated_life_hours = reliability->mtbf_hours;
    if (!conditions->guided) {
        conditions->tolerance_celsius = self->test->tolerance_celsius;
        conditions->tolerance_percent = self->test->tolerance_humidity_percent;
    }
    if (!choose_times(self, error) || !choose_set_point(self, error) || !add_read_outs(self, error))
        return FALSE;
    conditions->description = describe(self);
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const LcdLimit *drift = &reliability->drift[quantity];
        g_autofree char *name = g_strdup(lcd_quantity_info(quantity)->name);
        if (lcd_limit_is_judged(drift))
            lcd_campaign_add_criterion(
                self->campaign,
                &(LcdCampaignCriterion){name, drift->min, drift->max, drift->source});
    }
    return TRUE;
}

static gboolean has_path(gconstpointer file, gconstpointer path)
{
    return g_str_equal(((const LcdSourceFile *)file)->path, path);
}

/* `key`, unless it is NULL, becomes the setting that names the first of them. */
static void keep_files(LcdCampaign *campaign, const GPtrArray *files, const char *key)
{
    for (guint i = 0; i < files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(files, i);
        if (i == 0 && key != NULL)
            g_hash_table_insert(campaign->settings, g_strdup(key), g_strdup(file->path));
        if (!g_ptr_array_find_with_equal_func(campaign->files, file->path, has_path, NULL))
            g_ptr_array_add(campaign->files, lcd_source_file_copy(file));
    }
}

static gboolean add_heading(const Draft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const LcdSequence *inspected = ((const LcdJob *)g_ptr_array_index(self->jobs, 0))->sequence;
    LcdCampaign *campaign = self->campaign;
    g_autoptr(LcdSequence) electrical = lcd_sequence_load("electrical", self->module, error);
    if (electrical == NULL ||
        (request->lot != NULL && !lcd_label_check("the lot", request->lot, error)))
        return FALSE;
    if (!lcd_sequence_has(inspected, LCD_CHECK_COSMETIC))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the final test needs a cosmetic step, which the sequence %s lacks",
                        inspected->name);
    campaign->module = g_strdup(self->module->name);
    campaign->variant = g_strdup(self->module->variant);
    campaign->module_spec = g_utf8_make_valid(request->module, -1);
    campaign->test = g_strdup(self->test->name);
    campaign->sequence = g_strdup(inspected->name);
    campaign->operator_name = g_strdup(request->operator_name);
    campaign->lot = g_strdup(request->lot);
    campaign->is_virtual = request->is_virtual;
    keep_files(campaign, self->module->files, NULL);
    keep_files(campaign, electrical->files, LCD_SETTING_ELECTRICAL);
    keep_files(campaign, inspected->files, LCD_SETTING_INSPECTED);
    return TRUE;
}

/* Two campaigns would fight over the set point, and each would spoil the other's units. */
static gboolean check_chamber_is_free(const Draft *self, LcdStore *store, gboolean of_virtual,
                                      GError **error)
{
    if (!lcd_chamber_kind_is_remote(self->chamber))
        return TRUE;
    g_autoptr(GPtrArray) others = lcd_book_list(store, of_virtual, MOST_OPEN_CAMPAIGNS, error);
    for (guint i = 0; others != NULL && i < others->len; i++) {
        const LcdCampaign *other = g_ptr_array_index(others, i);
        if (other->state != LCD_CAMPAIGN_FINISHED && other->last.phase != LCD_PHASE_FINAL &&
            g_strcmp0(other->chamber, self->campaign->chamber) == 0)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the campaign %s still needs the chamber %s; resume or stop it",
                            other->id, other->chamber);
    }
    return others != NULL;
}

char *lcd_campaign_create(const char *database_path, const LcdCampaignRequest *request,
                          GError **error)
{
    g_autoptr(LcdCampaign) campaign = lcd_campaign_new();
    g_autoptr(GPtrArray) jobs = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_job_free);
    Draft draft = {request, database_path, campaign, jobs, NULL, NULL, LCD_CHAMBER_MANUAL};
    if (!add_units(&draft, error))
        return NULL;
    draft.module = ((const LcdJob *)g_ptr_array_index(jobs, 0))->module;
    draft.test = find_test(&draft, error);
    if (draft.test == NULL || !choose_chamber(&draft, error) || !check_adapters(&draft, error) ||
        !add_chamber_faults(&draft, error) || !add_conditions(&draft, error) ||
        !add_heading(&draft, error))
        return NULL;
    g_autoptr(LcdStore) store = lcd_store_open(database_path, LCD_STORE_WRITE, error);
    if (store == NULL || !check_chamber_is_free(&draft, store, FALSE, error) ||
        !check_chamber_is_free(&draft, store, TRUE, error) ||
        !lcd_book_begin(store, campaign, error))
        return NULL;
    return g_strdup(campaign->id);
}
