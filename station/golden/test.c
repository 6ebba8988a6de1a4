/* Tests a golden unit, and stores or compares its values before the verdict is stored. */
#include "drivers/error.h"
#include "station/golden/compare.h"
#include "station/golden/records.h"

typedef struct {
    const LcdJob *job;
    const LcdGolden *reference; /* NULL when storing */
    LcdGolden *findings;
} Trial;

/* A fixture with few meters leaves a good unit incomplete, and can still be checked. */
static gboolean found_no_fault(const LcdRun *run)
{
    return run->verdict == LCD_VERDICT_PASS || run->verdict == LCD_VERDICT_INCOMPLETE;
}

static gboolean record(Trial *self, LcdStore *store, const LcdRun *run, const char *detail,
                       GError **error)
{
    LcdGoldenRecord entry = {run, &self->job->fixture->wiring, self->findings,
                             self->reference != NULL ? self->reference->run->id : NULL, detail};
    if (lcd_golden_insert(store, &entry, error))
        return TRUE;
    self->findings->outcome = LCD_GOLDEN_UNDECIDED;
    return FALSE;
}

static gboolean store_values(gpointer user, LcdStore *store, const LcdRun *run, GError **error)
{
    Trial *self = user;
    if (found_no_fault(run))
        lcd_golden_collect(run, self->findings);
    if (self->findings->values->len == 0)
        return TRUE;
    self->findings->outcome = LCD_GOLDEN_STORED;
    return record(self, store, run, NULL, error);
}

static gboolean check_values(gpointer user, LcdStore *store, const LcdRun *run, GError **error)
{
    Trial *self = user;
    if (run->verdict == LCD_VERDICT_ABORTED)
        return TRUE;
    g_autofree char *detail =
        lcd_golden_compare(self->reference, run, &self->job->module->part, self->findings);
    if (detail == NULL && !found_no_fault(run))
        detail = g_strdup("its values match, but it did not pass");
    self->findings->outcome = detail == NULL ? LCD_GOLDEN_MATCH : LCD_GOLDEN_MISMATCH;
    return record(self, store, run, detail, error) &&
           (detail == NULL ||
            lcd_fail(error, LCD_ERROR_STATION,
                     "the station does not measure the golden unit as it did, so check the "
                     "contacts, the wiring and the calibration: %s",
                     detail));
}

static LcdGolden *load_reference(LcdStation *station, const LcdRequest *request, GError **error)
{
    g_autoptr(LcdStore) store =
        lcd_label_check("the serial number", request->serial, error)
            ? lcd_store_open(lcd_station_database_path(station), LCD_STORE_READ, error)
            : NULL;
    g_autoptr(LcdGolden) reference =
        store != NULL ? lcd_golden_load_reference(store, request, error) : NULL;
    if (reference == NULL || g_str_equal(reference->run->sequence, request->job->sequence->name))
        return g_steal_pointer(&reference);
    lcd_fail(error, LCD_ERROR_INPUT,
             "the values of %s were stored with the sequence %s: check it with that one",
             request->serial, reference->run->sequence);
    return NULL;
}

LcdGolden *lcd_golden_test(LcdStation *station, LcdGoldenAction action, const LcdRequest *request,
                           const LcdObserver *observer, GError **error)
{
    const gboolean checking = action == LCD_GOLDEN_CHECK;
    g_autoptr(LcdGolden) reference = checking ? load_reference(station, request, error) : NULL;
    if (checking && reference == NULL)
        return NULL;
    g_autoptr(LcdGolden) findings = lcd_golden_new(NULL);
    Trial trial = {request->job, reference, findings};
    LcdRequest own = *request;
    own.purpose = LCD_PURPOSE_GOLDEN;
    own.lot = NULL;
    own.gauge_study = NULL;
    own.conclude = checking ? check_values : store_values;
    own.hook_user = &trial;
    findings->run = lcd_station_test(station, &own, observer, error);
    return findings->run != NULL ? g_steal_pointer(&findings) : NULL;
}
