#include "drivers/error.h"
#include "station/lots/private.h"

void lcd_row_plan(LcdRow *row, LcdPlan *plan)
{
    plan->scheme.kind = (LcdPlanKind)lcd_row_choice(row, lcd_plan_kind_names);
    plan->scheme.standard = (LcdStandard)lcd_row_choice(row, lcd_standard_names);
    plan->scheme.level = (LcdLevel)lcd_row_choice(row, lcd_level_names);
    plan->scheme.aql = lcd_row_choice(row, lcd_aql_names);
    plan->severity = (LcdSeverity)lcd_row_choice(row, lcd_severity_names);
    plan->code_letter = lcd_row_text(row)[0];
    plan->sample_size = (guint)lcd_row_integer(row);
    plan->accept = (guint)lcd_row_integer(row);
    plan->reject = (guint)lcd_row_integer(row);
}

static void read_lot(LcdRow *row, gpointer user)
{
    LcdLot *lot = user;
    char **const texts[] = {&lot->name,          &lot->supplier,  &lot->module,       &lot->variant,
                            &lot->module_spec,   &lot->part,      &lot->date_code,    &lot->label,
                            &lot->operator_name, &lot->resubmits, &lot->imported_date};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = lcd_row_optional(row);
    lot->is_virtual = lcd_row_integer(row) != 0;
    lot->size = (guint)lcd_row_integer(row);
    lot->seed = (guint32)lcd_row_integer(row);
    lot->opened_ms = lcd_row_integer(row);
    lot->closed_ms = lcd_row_integer(row);
}

static void read_plan(LcdRow *row, gpointer user)
{
    LcdLot *lot = user;
    LcdLotSample *sample = &lot->sample[lcd_row_choice(row, lcd_class_names)];
    lcd_row_plan(row, &sample->plan);
}

static void read_result(LcdRow *row, gpointer user)
{
    LcdLot *lot = user;
    LcdLotSample *sample = &lot->sample[lcd_row_choice(row, lcd_class_names)];
    sample->inspected = (guint)lcd_row_integer(row);
    sample->remaining = (guint)lcd_row_integer(row);
    sample->defectives = (guint)lcd_row_integer(row);
    sample->decision = (LcdDecision)lcd_row_choice(row, lcd_decision_names);
    lot->decision = (LcdDecision)lcd_row_choice(row, lcd_decision_names);
}

static void read_disposition(LcdRow *row, gpointer dispositions)
{
    LcdDisposition *disposition = g_new0(LcdDisposition, 1);
    disposition->kind = (LcdDispositionKind)lcd_row_choice(row, lcd_disposition_names);
    disposition->by = lcd_row_optional(row);
    disposition->reason = lcd_row_optional(row);
    disposition->at_ms = lcd_row_integer(row);
    g_ptr_array_add(dispositions, disposition);
}

LcdLot *lcd_lot_load(LcdStore *store, gint64 number, gboolean with_units, GError **error)
{
    LcdSql *sql = &store->sql;
    const LcdValue *key = LCD_VALUES(LCD_INTEGER(number));
    g_autoptr(LcdLot) lot = lcd_lot_new();
    lot->number = number;
    /* A closed lot's stored results are read last, so that they replace whatever was counted. */
    const gboolean loaded =
        lcd_sql_query(sql,
                      "SELECT name, supplier, module, variant, module_spec, part, date_code, "
                      "label, operator, resubmits, imported_date, virtual, size, seed, opened_ms, "
                      "closed_ms FROM lots LEFT JOIN lot_decisions ON lot = number "
                      "WHERE number = ?",
                      key, read_lot, lot, error) &&
        lcd_sql_query(sql, "SELECT class, " LCD_PLAN_COLUMNS " FROM lot_plans AS p WHERE lot = ?",
                      key, read_plan, lot, error) &&
        ((lot->closed_ms != 0 && !with_units) || lot->imported_date != NULL ||
         lcd_lot_tally(store, lot, error)) &&
        lcd_sql_query(sql,
                      "SELECT class, inspected, remaining, defectives, r.decision, d.decision "
                      "FROM lot_results AS r JOIN lot_decisions AS d USING (lot) WHERE lot = ?",
                      key, read_result, lot, error) &&
        lcd_sql_query(sql,
                      "SELECT disposition, decided_by, reason, decided_ms FROM lot_dispositions "
                      "WHERE lot = ? ORDER BY number",
                      key, read_disposition, lot->dispositions, error);
    return loaded ? g_steal_pointer(&lot) : NULL;
}

gboolean lcd_lot_look_up(LcdSql *sql, const char *name, gboolean is_virtual, gint64 *number,
                         GError **error)
{
    return lcd_sql_integer(sql, "SELECT number FROM lots WHERE name = ? AND virtual = ?",
                           LCD_VALUES(LCD_TEXT(name), LCD_INTEGER(is_virtual != FALSE)), number,
                           error);
}

gboolean lcd_lot_require(LcdSql *sql, const char *name, gboolean is_virtual, gint64 *number,
                         GError **error)
{
    gint64 twin = 0;
    if (!lcd_lot_look_up(sql, name, is_virtual, number, error) ||
        !lcd_lot_look_up(sql, name, !is_virtual, &twin, error))
        return FALSE;
    if (*number == 0 && twin != 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "the lot %s is a %s", name,
                        is_virtual ? "real one: leave out --virtual"
                                   : "virtual one: add --virtual");
    return *number != 0 || lcd_fail(error, LCD_ERROR_INPUT, "no lot called %s was opened", name);
}

typedef struct {
    LcdStore *store;
    const char *name;
    gboolean is_virtual;
    gboolean required;
    LcdLot *lot;
} Search;

static gboolean find(LcdSql *sql, gpointer user, GError **error)
{
    Search *search = user;
    gint64 number = 0;
    if (!(search->required ? lcd_lot_require : lcd_lot_look_up)(sql, search->name,
                                                                search->is_virtual, &number, error))
        return FALSE;
    search->lot = number != 0 ? lcd_lot_load(search->store, number, TRUE, error) : NULL;
    return number == 0 || search->lot != NULL;
}

static gboolean run_search(Search *search, LcdLot **lot, GError **error)
{
    const gboolean done = lcd_sql_read(&search->store->sql, find, search, error);
    if (!done)
        lcd_lot_free(g_steal_pointer(&search->lot));
    *lot = search->lot;
    return done;
}

gboolean lcd_lots_find(LcdStore *store, const char *name, gboolean is_virtual, LcdLot **lot,
                       GError **error)
{
    return run_search(&(Search){store, name, is_virtual, FALSE, NULL}, lot, error);
}

LcdLot *lcd_lots_get(LcdStore *store, const char *name, gboolean is_virtual, GError **error)
{
    LcdLot *lot = NULL;
    run_search(&(Search){store, name, is_virtual, TRUE, NULL}, &lot, error);
    return lot;
}

typedef struct {
    LcdStore *store;
    const LcdValue *values;
    GPtrArray *lots;
} Listing;

static gboolean list(LcdSql *sql, gpointer user, GError **error)
{
    const Listing *listing = user;
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    if (!lcd_sql_query(sql,
                       "SELECT number FROM lots LEFT JOIN lot_decisions ON lot = number "
                       "WHERE virtual = ? ORDER BY lot IS NOT NULL, opened_ms DESC, number DESC "
                       "LIMIT ?",
                       listing->values, lcd_row_append_integer, numbers, error))
        return FALSE;
    for (guint i = 0; i < numbers->len; i++) {
        LcdLot *lot = lcd_lot_load(listing->store, g_array_index(numbers, gint64, i), FALSE, error);
        if (lot == NULL)
            return FALSE;
        g_ptr_array_add(listing->lots, lot);
    }
    return TRUE;
}

GPtrArray *lcd_lots_list(LcdStore *store, gboolean is_virtual, guint most, GError **error)
{
    g_autoptr(GPtrArray) lots = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_lot_free);
    Listing listing = {store, LCD_VALUES(LCD_INTEGER(is_virtual != FALSE), LCD_INTEGER(most)),
                       lots};
    return lcd_sql_read(&store->sql, list, &listing, error) ? g_steal_pointer(&lots) : NULL;
}

static void read_name(LcdRow *row, gpointer names)
{
    g_ptr_array_add(names, lcd_row_optional(row));
}

typedef struct {
    const LcdValue *values;
    GPtrArray *names;
} Naming;

static gboolean name_open_lots(LcdSql *sql, gpointer user, GError **error)
{
    const Naming *naming = user;
    return lcd_sql_query(sql,
                         "SELECT name FROM lots LEFT JOIN lot_decisions ON lot = number "
                         "WHERE lot IS NULL AND module = ? AND variant = ? AND virtual = ? "
                         "ORDER BY number",
                         naming->values, read_name, naming->names, error);
}

GPtrArray *lcd_lots_open_names(LcdStore *store, const char *module, const char *variant,
                               gboolean is_virtual, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    Naming naming = {
        LCD_VALUES(LCD_TEXT(module), LCD_TEXT(variant), LCD_INTEGER(is_virtual != FALSE)), names};
    return lcd_sql_read(&store->sql, name_open_lots, &naming, error) ? g_steal_pointer(&names)
                                                                     : NULL;
}

gboolean lcd_lots_admit(LcdStore *store, const char *name, gboolean is_virtual,
                        const LcdModule *module, GError **error)
{
    g_autoptr(LcdLot) lot = NULL;
    if (!lcd_lots_find(store, name, is_virtual, &lot, error))
        return FALSE;
    if (lot == NULL)
        return TRUE;
    if (lot->closed_ms != 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "the lot %s is closed and takes no more units",
                        name);
    if (g_str_equal(lot->module, module->name) && g_str_equal(lot->variant, module->variant))
        return TRUE;
    return lcd_fail(error, LCD_ERROR_INPUT, "the lot %s holds %s, not %s:%s", name,
                    lot->module_spec, module->name, module->variant);
}
