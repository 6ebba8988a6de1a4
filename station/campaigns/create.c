/* Checks a request, and turns it into the record that every later step works from. */
#include "drivers/error.h"
#include "drivers/instruments/remote.h"
#include "drivers/virtual/chamber.h"
#include "sequences/reliability/soak.h"
#include "station/campaigns/book.h"
#include "station/campaigns/draft.h"
#include "station/campaigns/plan.h"
#include "station/campaigns/runner.h"
#include "station/campaigns/stored-job.h"
#include "station/request.h"
#include "station/virtual-unit.h"

#define MOST_OPEN_CAMPAIGNS 200

/* Whatever a baseline test would refuse is refused now. */
static gboolean check_testable(const LcdDraft *self, const LcdJob *job, LcdCampaignUnit *unit,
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

static gboolean add_unit(LcdDraft *self, const LcdCampaignUnitRequest *wanted, GError **error)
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

static gboolean add_units(LcdDraft *self, GError **error)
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

static const LcdStressTest *find_test(const LcdDraft *self, GError **error)
{
    if (self->module->cosmetics != NULL)
        return lcd_stress_find(self->module->reliability, self->request->test, error);
    lcd_fail(error, LCD_ERROR_INPUT,
             "the final test needs cosmetic criteria, which the %s's file lacks",
             self->module->name);
    return NULL;
}

static const LcdFixture *wiring_of(const LcdDraft *self, guint unit)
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

static gboolean check_adapters(const LcdDraft *self, GError **error)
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

static gboolean check_thermometer(const LcdDraft *self, GError **error)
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

static gboolean choose_chamber(LcdDraft *self, GError **error)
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

static gboolean add_chamber_faults(const LcdDraft *self, GError **error)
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

static gboolean add_heading(const LcdDraft *self, GError **error)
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
static gboolean check_chamber_is_free(const LcdDraft *self, LcdStore *store, gboolean of_virtual,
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
    LcdDraft draft = {request, database_path, campaign, jobs, NULL, NULL, LCD_CHAMBER_MANUAL};
    if (!add_units(&draft, error))
        return NULL;
    draft.module = ((const LcdJob *)g_ptr_array_index(jobs, 0))->module;
    draft.test = find_test(&draft, error);
    if (draft.test == NULL || !choose_chamber(&draft, error) || !check_adapters(&draft, error) ||
        !add_chamber_faults(&draft, error) || !lcd_draft_add_conditions(&draft, error) ||
        !add_heading(&draft, error))
        return NULL;
    g_autoptr(LcdStore) store = lcd_store_open(database_path, LCD_STORE_WRITE, error);
    if (store == NULL || !check_chamber_is_free(&draft, store, FALSE, error) ||
        !check_chamber_is_free(&draft, store, TRUE, error) ||
        !lcd_book_begin(store, campaign, error))
        return NULL;
    return g_strdup(campaign->id);
}
