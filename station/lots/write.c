#include "drivers/error.h"
#include "station/lots/private.h"

static gboolean insert_plan(LcdSql *sql, const LcdLot *lot, guint class, GError **error)
{
    const LcdPlan *plan = &lot->sample[class].plan;
    const LcdScheme *scheme = &plan->scheme;
    const gboolean tabled = scheme->kind == LCD_PLAN_AQL;
    const char letter[] = {plan->code_letter, '\0'};
    return lcd_sql_run(sql,
                       "INSERT INTO lot_plans (lot, class, kind, standard, level, aql, severity, "
                       "code_letter, sample_size, accept, reject) "
                       "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(lot->number), LCD_TEXT(lcd_class_names[class]),
                                  LCD_TEXT(lcd_plan_kind_names[scheme->kind]),
                                  LCD_TEXT(tabled ? lcd_standard_names[scheme->standard] : NULL),
                                  LCD_TEXT(tabled ? lcd_level_names[scheme->level] : NULL),
                                  LCD_TEXT(tabled ? lcd_aql_names[scheme->aql] : NULL),
                                  LCD_TEXT(tabled ? lcd_severity_names[plan->severity] : NULL),
                                  LCD_TEXT(tabled ? letter : NULL), LCD_INTEGER(plan->sample_size),
                                  LCD_INTEGER(plan->accept), LCD_INTEGER(plan->reject)),
                       error);
}

gboolean lcd_lot_insert(LcdSql *sql, LcdLot *lot, GError **error)
{
    g_autofree char *key = lcd_supplier_key(lot->supplier);
    if (!lcd_sql_run(
            sql,
            "INSERT INTO lots (name, virtual, supplier, supplier_key, module, variant, "
            "module_spec, size, part, date_code, label, operator, resubmits, imported_date, seed, "
            "opened_ms) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            LCD_VALUES(LCD_TEXT(lot->name), LCD_INTEGER(lot->is_virtual), LCD_TEXT(lot->supplier),
                       LCD_TEXT(key), LCD_TEXT(lot->module), LCD_TEXT(lot->variant),
                       LCD_TEXT(lot->module_spec), LCD_INTEGER(lot->size), LCD_TEXT(lot->part),
                       LCD_TEXT(lot->date_code), LCD_TEXT(lot->label), LCD_TEXT(lot->operator_name),
                       LCD_TEXT(lot->resubmits), LCD_TEXT(lot->imported_date),
                       lot->imported_date == NULL ? LCD_INTEGER(lot->seed) : LCD_NULL,
                       LCD_INTEGER(lot->opened_ms)),
            error))
        return FALSE;
    lot->number = sqlite3_last_insert_rowid(sql->handle);
    return insert_plan(sql, lot, LCD_CLASS_MAJOR, error) &&
           insert_plan(sql, lot, LCD_CLASS_MINOR, error);
}

gboolean lcd_lot_insert_decision(LcdSql *sql, const LcdLot *lot, GError **error)
{
    gboolean done = lcd_sql_run(
        sql, "INSERT INTO lot_decisions (lot, decision, closed_ms) VALUES (?, ?, ?)",
        LCD_VALUES(LCD_INTEGER(lot->number), LCD_TEXT(lcd_decision_names[lot->decision]),
                   LCD_INTEGER(g_get_real_time() / 1000)),
        error);
    for (guint i = 0; done && i < LCD_N_CLASSES; i++) {
        const LcdLotSample *sample = &lot->sample[i];
        done =
            lcd_sql_run(sql,
                        "INSERT INTO lot_results (lot, class, inspected, remaining, defectives, "
                        "decision) VALUES (?, ?, ?, ?, ?, ?)",
                        LCD_VALUES(LCD_INTEGER(lot->number), LCD_TEXT(lcd_class_names[i]),
                                   LCD_INTEGER(sample->inspected), LCD_INTEGER(sample->remaining),
                                   LCD_INTEGER(sample->defectives),
                                   LCD_TEXT(lcd_decision_names[sample->decision])),
                        error);
    }
    return done;
}

typedef struct {
    LcdStore *store;
    LcdLot *lot;
} Opening;

static gboolean check_resubmission(const Opening *opening, GError **error)
{
    const LcdLot *lot = opening->lot;
    gint64 number = 0;
    if (!lcd_lot_require(&opening->store->sql, lot->resubmits, lot->is_virtual, &number, error))
        return FALSE;
    g_autoptr(LcdLot) first = lcd_lot_load(opening->store, number, FALSE, error);
    return first != NULL &&
           ((first->decision == LCD_DECISION_REJECT && g_str_equal(first->module, lot->module)) ||
            lcd_fail(error, LCD_ERROR_INPUT,
                     "%s is not a rejected lot of %s, so it cannot be resubmitted", first->name,
                     lot->module));
}

static gboolean choose_plans(const Opening *opening, GError **error)
{
    LcdLot *lot = opening->lot;
    g_autoptr(LcdHistory) history = lcd_history_load(
        opening->store, &(LcdSupply){lot->supplier, lot->module, lot->is_virtual}, error);
    if (history == NULL)
        return FALSE;
    lot->opened_ms = lcd_history_play_all(history);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdPlan *plan = &lot->sample[i].plan;
        *plan = lcd_plan_for_lot(&plan->scheme, lot->size, history->state[i].severity);
        if (plan->severity == LCD_SEVERITY_DISCONTINUED && plan->scheme.kind != LCD_PLAN_ALL)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "sampling of %s from %s is discontinued for %s defects, after five "
                            "rejections under tightened inspection; approve its resumption once "
                            "the supplier has acted, or inspect 100%%",
                            lot->module, lot->supplier, lcd_class_names[i]);
    }
    return TRUE;
}

static gboolean open_lot(LcdSql *sql, gpointer user, GError **error)
{
    const Opening *opening = user;
    LcdLot *lot = opening->lot;
    gint64 existing = 0;
    if (!lcd_lot_look_up(sql, lot->name, lot->is_virtual, &existing, error))
        return FALSE;
    if (existing != 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a lot called %s exists already; give another delivery a name of its own",
                        lot->name);
    return (lot->resubmits == NULL || check_resubmission(opening, error)) &&
           choose_plans(opening, error) && lcd_lot_insert(sql, lot, error);
}

LcdLot *lcd_lots_open(LcdStore *store, LcdLot *prepared, GError **error)
{
    return lcd_sql_write(&store->sql, open_lot, &(Opening){store, prepared}, error)
               ? lcd_lots_get(store, prepared->name, prepared->is_virtual, error)
               : NULL;
}

typedef struct {
    LcdStore *store;
    const char *name;
    gboolean is_virtual;
    LcdDispositionKind kind;
    const char *by; /* NULL for no disposition */
    const char *reason;
} Closing;

static gboolean make_final(LcdSql *sql, const LcdLot *lot, GError **error)
{
    gint64 running = 0;
    if (!lcd_sql_integer(sql,
                         "SELECT count(*) FROM open_runs CROSS JOIN runs ON number = run "
                         "WHERE lot = ? AND virtual = ?",
                         LCD_VALUES(LCD_TEXT(lot->name), LCD_INTEGER(lot->is_virtual)), &running,
                         error))
        return FALSE;
    if (running > 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a unit of the lot %s is being tested; wait for its verdict", lot->name);
    return lcd_lot_insert_decision(sql, lot, error);
}

/* The reason is kept with the lot, so the record shows who left which units out, and why. */
static gboolean excuse_units(LcdLot *lot, const char *reason, GError **error)
{
    g_autofree char *serials = lcd_lot_name_unsettled(lot);
    lcd_lot_excuse(lot, reason);
    return lot->decision == LCD_DECISION_ACCEPT ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "if its unsettled units are defective, the lot is rejected; to accept it, "
                    "name them in the reason and say why they are not: %s",
                    serials);
}

static gboolean close_lot(LcdSql *sql, gpointer user, GError **error)
{
    const Closing *closing = user;
    gint64 number = 0;
    if (!lcd_lot_require(sql, closing->name, closing->is_virtual, &number, error))
        return FALSE;
    g_autoptr(LcdLot) lot = lcd_lot_load(closing->store, number, FALSE, error);
    if (lot == NULL)
        return FALSE;
    if (closing->by == NULL)
        return lot->closed_ms != 0 || lot->decision == LCD_DECISION_UNDECIDED ||
               make_final(sql, lot, error);
    if (closing->kind == LCD_DISPOSITION_ACCEPT && lcd_lot_is_held(lot) &&
        !excuse_units(lot, closing->reason, error))
        return FALSE;
    if (!lcd_lot_allows(lot, closing->kind))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s is only for %s, and the decision on %s is: %s",
                        lcd_disposition_names[closing->kind],
                        closing->kind == LCD_DISPOSITION_ACCEPT ? "a lot that its samples accept"
                                                                : "a rejected lot",
                        lot->name, lcd_decision_names[lot->decision]);
    return (lot->closed_ms != 0 || make_final(sql, lot, error)) &&
           lcd_sql_run(sql,
                       "INSERT INTO lot_dispositions (lot, disposition, decided_by, reason, "
                       "decided_ms) VALUES (?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(number),
                                  LCD_TEXT(lcd_disposition_names[closing->kind]),
                                  LCD_TEXT(closing->by), LCD_TEXT(closing->reason),
                                  LCD_INTEGER(g_get_real_time() / 1000)),
                       error);
}

static LcdLot *run_closing(Closing *closing, GError **error)
{
    return lcd_sql_write(&closing->store->sql, close_lot, closing, error)
               ? lcd_lots_get(closing->store, closing->name, closing->is_virtual, error)
               : NULL;
}

LcdLot *lcd_lots_close(LcdStore *store, const char *name, gboolean is_virtual, GError **error)
{
    return run_closing(&(Closing){.store = store, .name = name, .is_virtual = is_virtual}, error);
}

LcdLot *lcd_lots_dispose(LcdStore *store, const char *name, gboolean is_virtual,
                         LcdDispositionKind kind, const char *by, const char *reason,
                         GError **error)
{
    if (!lcd_label_check("the name", by, error) || !lcd_label_check("the reason", reason, error))
        return NULL;
    return run_closing(&(Closing){store, name, is_virtual, kind, by, reason}, error);
}
