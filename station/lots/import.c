#include "station/lots/import.h"

#include "drivers/error.h"
#include "sequences/files/table.h"
#include "station/lots/private.h"

#define FIRST_YEAR 1970

enum {
    LOT,
    SUPPLIER,
    MODULE,
    SIZE,
    DATE,
    MAJOR,
    MINOR,
    N_COLUMNS
};

static const LcdColumn columns[N_COLUMNS] = {
    [LOT] = {"lot", TRUE, "lot number|lot no|batch"},
    [SUPPLIER] = {"supplier", TRUE, "vendor"},
    [MODULE] = {"module", TRUE, "part|part number"},
    [SIZE] = {"size", TRUE, "lot size|quantity|qty"},
    [DATE] = {"date", TRUE, "inspection date"},
    [MAJOR] = {"major_defectives", TRUE, "major"},
    [MINOR] = {"minor_defectives", TRUE, "minor"},
};

/* Headings that count only where the column has none of its own, since a sheet may have both. */
static const char *const stand_ins[N_COLUMNS] = {
    [MODULE] = "part no|p/n",
    [DATE] = "date received|received date|received",
};

typedef struct {
    LcdLot *lot;
    guint row;
} Entry;

struct LcdImport {
    LcdColumn columns[N_COLUMNS];
    LcdTable *table;
    GArray *entries;     /* of Entry, oldest first */
    GHashTable *modules; /* of LcdModule, by the cell's text */
};

static gboolean refuse_cell(const LcdImport *self, guint row, guint column, const GError *cause,
                            GError **error)
{
    return lcd_table_fail(self->table, row, column, error, "%s", cause->message);
}

static gboolean read_names(LcdImport *self, guint row, LcdLot *lot, GError **error)
{
    g_autoptr(GError) cause = NULL;
    for (guint column = LOT; column <= MODULE; column++) {
        if (!lcd_label_check("the cell", lcd_table_text(self->table, row, column), &cause))
            return refuse_cell(self, row, column, cause, error);
    }
    const char *part = lcd_table_text(self->table, row, MODULE);
    LcdModule *module = g_hash_table_lookup(self->modules, part);
    if (module == NULL) {
        module = lcd_module_load_part(part, &cause);
        if (module == NULL)
            return refuse_cell(self, row, MODULE, cause, error);
        g_hash_table_insert(self->modules, g_strdup(part), module);
    }
    lot->name = g_strdup(lcd_table_text(self->table, row, LOT));
    lot->supplier = g_strdup(lcd_table_text(self->table, row, SUPPLIER));
    lcd_lot_set_module(lot, module, part);
    return TRUE;
}

/* A spreadsheet that shows 1.23E+03 has rounded the count. */
static gboolean read_count(const LcdTable *table, guint row, guint column, guint *count,
                           GError **error)
{
    const char *text = lcd_table_text(table, row, column);
    return lcd_table_whole(table, row, column, count, error) &&
           (strpbrk(text, "eE") == NULL ||
            lcd_table_fail(table, row, column, error,
                           "\"%s\" may be rounded; format the column as whole numbers", text));
}

static gboolean read_counts(const LcdTable *table, guint row, LcdLot *lot, GError **error)
{
    if (!read_count(table, row, SIZE, &lot->size, error))
        return FALSE;
    if (lot->size < 1 || lot->size > LCD_MAX_LOT_SIZE)
        return lcd_table_fail(table, row, SIZE, error, "a lot has from 1 to %u units, not %u",
                              LCD_MAX_LOT_SIZE, lot->size);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        guint *defectives = &lot->sample[i].defectives;
        if (!read_count(table, row, MAJOR + i, defectives, error))
            return FALSE;
        if (*defectives > lot->size)
            return lcd_table_fail(table, row, MAJOR + i, error,
                                  "%u defective units are more than the lot's %u", *defectives,
                                  lot->size);
    }
    return TRUE;
}

static gboolean read_date(const LcdTable *table, guint row, LcdLot *lot, GError **error)
{
    GDate date;
    g_date_clear(&date, 1);
    if (!lcd_table_date(table, row, DATE, &date, error))
        return FALSE;
    g_autoptr(GDateTime) day = g_date_time_new_utc(
        g_date_get_year(&date), (gint)g_date_get_month(&date), g_date_get_day(&date), 0, 0, 0);
    if (day == NULL || g_date_get_year(&date) < FIRST_YEAR)
        return lcd_table_fail(table, row, DATE, error, "the year must be from %d to 9999",
                              FIRST_YEAR);
    lot->imported_date = g_date_time_format(day, "%F");
    lot->opened_ms = g_date_time_to_unix(day) * 1000;
    return TRUE;
}

static gint compare_entries(gconstpointer one, gconstpointer other)
{
    return strcmp(((const Entry *)one)->lot->imported_date,
                  ((const Entry *)other)->lot->imported_date);
}

static void clear_entry(gpointer entry)
{
    lcd_lot_free(((Entry *)entry)->lot);
}

/* Whether the table was refused for having no heading for that column. */
static gboolean lacks(const GError *refusal, guint column)
{
    g_autofree char *absent = g_strdup_printf("there is no column \"%s\"", columns[column].name);
    g_autofree char *unknown = g_strdup_printf("did you mean \"%s\"?", columns[column].name);
    return g_str_has_suffix(refusal->message, absent) ||
           g_str_has_suffix(refusal->message, unknown);
}

static gboolean read_table(LcdImport *self, const char *path, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    memcpy(self->columns, columns, sizeof columns);
    self->table = lcd_table_read(path, self->columns, N_COLUMNS, &refusal);
    for (guint i = 0; self->table == NULL && i < N_COLUMNS; i++) {
        if (stand_ins[i] == NULL || !lacks(refusal, i))
            continue;
        self->columns[i].aliases = stand_ins[i];
        g_clear_error(&refusal);
        self->table = lcd_table_read(path, self->columns, N_COLUMNS, &refusal);
    }
    if (self->table != NULL)
        return TRUE;
    if (lacks(refusal, MAJOR) || lacks(refusal, MINOR))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "%s (A plan counts defective units, not defects: a unit with three defects "
                        "is one. If a column counts units, give it that heading.)",
                        refusal->message);
    g_propagate_error(error, g_steal_pointer(&refusal));
    return FALSE;
}

LcdImport *lcd_import_read(const char *path, const LcdLotRules *rules, gboolean is_virtual,
                           GError **error)
{
    g_autoptr(LcdLot) pattern = lcd_lot_new();
    g_autoptr(LcdImport) self = g_new0(LcdImport, 1);
    self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(self->entries, clear_entry);
    self->modules =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)lcd_module_free);
    if (!lcd_lot_set_rules(pattern, rules, error) || !read_table(self, path, error))
        return NULL;
    const LcdTable *table = self->table;
    for (guint row = 0; row < lcd_table_n_rows(table); row++) {
        const Entry entry = {lcd_lot_new(), row};
        g_array_append_val(self->entries, entry);
        entry.lot->is_virtual = is_virtual != FALSE;
        memcpy(entry.lot->sample, pattern->sample, sizeof pattern->sample);
        if (!read_names(self, row, entry.lot, error) ||
            !read_counts(table, row, entry.lot, error) || !read_date(table, row, entry.lot, error))
            return NULL;
    }
    g_array_sort(self->entries, compare_entries); /* stable: one day's lots keep the file's order */
    return g_steal_pointer(&self);
}

void lcd_import_free(LcdImport *self)
{
    lcd_table_free(self->table);
    g_array_unref(self->entries);
    g_hash_table_unref(self->modules);
    g_free(self);
}

typedef struct {
    LcdImport *import;
    LcdStore *store;
    GHashTable *histories; /* of LcdHistory, by module and supplier */
    gint64 now_ms;
    LcdImportCount *count;
} Storing;

/* The first column in which two lots differ, or N_COLUMNS. */
static guint find_difference(const LcdLot *one, const LcdLot *other)
{
    g_autofree char *one_key = lcd_supplier_key(one->supplier);
    g_autofree char *other_key = lcd_supplier_key(other->supplier);
    const gboolean same[N_COLUMNS] = {
        [LOT] = TRUE,
        [SUPPLIER] = g_str_equal(one_key, other_key),
        [MODULE] = g_str_equal(one->module, other->module),
        [SIZE] = one->size == other->size,
        /* The spreadsheet may go on listing lots that were inspected here, by its own date. */
        [DATE] =
            one->imported_date == NULL || g_str_equal(one->imported_date, other->imported_date),
        [MAJOR] = one->sample[0].defectives == other->sample[0].defectives,
        [MINOR] = one->sample[1].defectives == other->sample[1].defectives,
    };
    guint column = 0;
    while (column < N_COLUMNS && same[column])
        column++;
    return column;
}

static gboolean check_known(const Storing *storing, const Entry *entry, gint64 number,
                            GError **error)
{
    const LcdTable *table = storing->import->table;
    g_autoptr(LcdLot) known = lcd_lot_load(storing->store, number, FALSE, error);
    if (known == NULL)
        return FALSE;
    if (known->closed_ms == 0)
        return lcd_table_fail(table, entry->row, LOT, error, "the lot %s is still being inspected",
                              known->name);
    const guint column = find_difference(known, entry->lot);
    storing->count->known++;
    if (column == N_COLUMNS)
        return TRUE;
    for (guint i = 0; i < storing->import->entries->len; i++) {
        const Entry *twin = &g_array_index(storing->import->entries, Entry, i);
        if (twin->lot->number == number)
            return lcd_table_fail(table, entry->row, column, error,
                                  "the lot %s is also on line %u, with another value; keep only "
                                  "its first submission, or give each delivery its own name",
                                  known->name, lcd_table_line(table, twin->row));
    }
    return lcd_table_fail(table, entry->row, column, error,
                          "the lot %s is already recorded with another value", known->name);
}

/* Each lot is judged by the plans that the history before it called for. */
static gboolean add_lot(const Storing *storing, LcdLot *lot, GError **error)
{
    g_autofree char *supplier = lcd_supplier_key(lot->supplier);
    g_autofree char *key = g_strjoin("\n", lot->module, supplier, NULL);
    LcdHistory *history = g_hash_table_lookup(storing->histories, key);
    if (history == NULL) {
        history = lcd_history_load(
            storing->store, &(LcdSupply){lot->supplier, lot->module, lot->is_virtual}, error);
        if (history == NULL)
            return FALSE;
        g_hash_table_insert(storing->histories, g_steal_pointer(&key), history);
    }
    /* Past lots come before all that is yet to happen, whatever their dates say. */
    lot->opened_ms = MIN(lot->opened_ms, storing->now_ms);
    lcd_history_play(history, lot->opened_ms);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdLotSample *sample = &lot->sample[i];
        sample->plan =
            lcd_plan_for_lot(&sample->plan.scheme, lot->size, history->state[i].severity);
        sample->inspected = MAX(sample->plan.sample_size, sample->defectives);
        lcd_switching_add_lot(&history->state[i], &sample->plan, sample->defectives);
    }
    lcd_lot_decide(lot);
    storing->count->added++;
    return lcd_lot_insert(&storing->store->sql, lot, error) &&
           lcd_lot_insert_decision(&storing->store->sql, lot, error);
}

static gboolean store_entries(LcdSql *sql, gpointer user, GError **error)
{
    const Storing *storing = user;
    for (guint i = 0; i < storing->import->entries->len; i++) {
        const Entry *entry = &g_array_index(storing->import->entries, Entry, i);
        gint64 number = 0;
        if (!lcd_lot_look_up(sql, entry->lot->name, entry->lot->is_virtual, &number, error) ||
            !(number != 0 ? check_known(storing, entry, number, error)
                          : add_lot(storing, entry->lot, error)))
            return FALSE;
    }
    return TRUE;
}

gboolean lcd_import_store(LcdImport *self, LcdStore *store, LcdImportCount *count, GError **error)
{
    g_autoptr(GHashTable) histories =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)lcd_history_free);
    *count = (LcdImportCount){0};
    return lcd_sql_write(&store->sql, store_entries,
                         &(Storing){self, store, histories, g_get_real_time() / 1000, count},
                         error);
}
