#include "reports/supplier.h"

#include "station/lots/history.h"
#include "station/lots/lots.h"

#include <math.h>

typedef struct {
    LcdStore *store;
    const char *key; /* or NULL */
    const LcdFilter *filter;
    GPtrArray *records;
} Survey;

static void free_record(gpointer data)
{
    LcdSupplierRecord *record = data;
    g_free(record->supplier);
    g_free(record->module);
    g_ptr_array_unref(record->lots);
    g_free(record);
}

static gboolean allows(const char *wanted, const char *text)
{
    return wanted == NULL || g_str_equal(wanted, text);
}

static gboolean matches(const Survey *survey, const LcdLot *lot)
{
    const LcdFilter *filter = survey->filter;
    g_autofree char *key = lcd_supplier_key(lot->supplier);
    return allows(survey->key, key) && allows(filter->module, lot->module) &&
           allows(filter->variant, lot->variant) && allows(filter->lot, lot->name) &&
           (filter->since_ms == 0 || lot->opened_ms >= filter->since_ms) &&
           (filter->until_ms == 0 || lot->opened_ms < filter->until_ms);
}

static gint compare_supplies(const LcdLot *first, const LcdLot *second)
{
    g_autofree char *first_key = lcd_supplier_key(first->supplier);
    g_autofree char *second_key = lcd_supplier_key(second->supplier);
    const gint order = strcmp(first_key, second_key);
    return order != 0 ? order : strcmp(first->module, second->module);
}

static gint compare_lots(gconstpointer one, gconstpointer other)
{
    const LcdLot *first = *(LcdLot *const *)one;
    const LcdLot *second = *(LcdLot *const *)other;
    const gint order = compare_supplies(first, second);
    if (order != 0)
        return order;
    if (first->opened_ms != second->opened_ms)
        return first->opened_ms < second->opened_ms ? -1 : 1;
    return (first->number > second->number) - (first->number < second->number);
}

static void count_lot(LcdSupplierRecord *record, const LcdLot *lot)
{
    if (lot->resubmits != NULL) {
        record->resubmitted++;
        return;
    }
    record->decided[lot->decision]++;
    record->delivered += lot->size;
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        record->classes[i].inspected += lot->sample[i].inspected;
        record->classes[i].defectives += lot->sample[i].defectives;
    }
}

static double share(guint64 part, guint64 whole)
{
    return whole > 0 ? (double)part / (double)whole : NAN;
}

static gboolean sum_up(const Survey *survey, LcdSupplierRecord *record, GError **error)
{
    const LcdLot *newest = g_ptr_array_index(record->lots, record->lots->len - 1);
    LcdSwitching state[LCD_N_CLASSES];
    record->supplier = g_strdup(newest->supplier);
    record->module = g_strdup(newest->module);
    if (!lcd_supply_state(survey->store,
                          &(LcdSupply){record->supplier, record->module, newest->is_virtual}, state,
                          error))
        return FALSE;
    for (guint i = 0; i < record->lots->len; i++)
        count_lot(record, g_ptr_array_index(record->lots, i));
    const guint accepted = record->decided[LCD_DECISION_ACCEPT];
    record->acceptance_rate = share(accepted, accepted + record->decided[LCD_DECISION_REJECT]);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdSupplierClass *class = &record->classes[i];
        class->defective_share = share(class->defectives, class->inspected);
        class->severity = state[i].severity;
    }
    return TRUE;
}

/* Takes the lot, which must come after all that the survey has. */
static void file_lot(Survey *survey, LcdLot *lot)
{
    GPtrArray *records = survey->records;
    LcdSupplierRecord *record =
        records->len > 0 ? g_ptr_array_index(records, records->len - 1) : NULL;
    if (record == NULL || compare_supplies(g_ptr_array_index(record->lots, 0), lot) != 0) {
        record = g_new0(LcdSupplierRecord, 1);
        record->lots = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_lot_free);
        g_ptr_array_add(records, record);
    }
    g_ptr_array_add(record->lots, lot);
}

static gboolean gather(gpointer user, GError **error)
{
    Survey *survey = user;
    g_autoptr(GPtrArray) lots =
        lcd_lots_list(survey->store, survey->filter->is_virtual, G_MAXUINT, error);
    if (lots == NULL)
        return FALSE;
    g_ptr_array_sort(lots, compare_lots);
    g_ptr_array_set_free_func(lots, NULL);
    for (guint i = 0; i < lots->len; i++) {
        LcdLot *lot = g_ptr_array_index(lots, i);
        if (matches(survey, lot))
            file_lot(survey, lot);
        else
            lcd_lot_free(lot);
    }
    for (guint i = 0; i < survey->records->len; i++) {
        if (!sum_up(survey, g_ptr_array_index(survey->records, i), error))
            return FALSE;
    }
    return TRUE;
}

GPtrArray *lcd_supplier_records(LcdStore *store, const char *supplier, const LcdFilter *filter,
                                GError **error)
{
    g_autofree char *key = supplier != NULL ? lcd_supplier_key(supplier) : NULL;
    g_autoptr(GPtrArray) records = g_ptr_array_new_with_free_func(free_record);
    return lcd_store_snapshot(store, gather, &(Survey){store, key, filter, records}, error)
               ? g_steal_pointer(&records)
               : NULL;
}
