/* Adds a calibration. */
#include "drivers/error.h"
#include "station/calibration/fit.h"
#include "station/calibration/tables.h"
#include "station/connection.h"

#include <stdlib.h>

#define MOST_YEARS 10

/* Only the one form, as 03/04/2027 is two different days. */
static gboolean parse_day(const char *what, const char *text, GDate *day, GError **error)
{
    if (text == NULL)
        return TRUE;
    if (g_regex_match_simple("^2[0-9]{3}-[0-9]{2}-[0-9]{2}\\z", text, G_REGEX_RAW, 0)) {
        const GDateYear year = (GDateYear)strtoul(text, NULL, 10);
        const GDateMonth month = (GDateMonth)strtoul(text + 5, NULL, 10);
        const GDateDay number = (GDateDay)strtoul(text + 8, NULL, 10);
        if (g_date_valid_dmy(number, month, year)) {
            g_date_set_dmy(day, number, month, year);
            return TRUE;
        }
    }
    return lcd_fail(error, LCD_ERROR_INPUT, "%s must be a day as YYYY-MM-DD, not '%s'", what, text);
}

static gboolean set_days(const LcdCalibrationEntry *entry, gint64 now_ms, LcdCalibration *result,
                         GError **error)
{
    const GDate today = lcd_day_of(now_ms);
    GDate date = today;
    if (!parse_day("the date", entry->date, &date, error))
        return FALSE;
    GDate due = date;
    GDate latest = date;
    g_date_add_years(&due, 1);
    g_date_add_years(&latest, MOST_YEARS);
    if (!parse_day("the due date", entry->due, &due, error))
        return FALSE;
    result->date = lcd_day_text(&date);
    result->due = lcd_day_text(&due);
    if (g_date_compare(&date, &today) > 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the date %s is in the future, by this computer's clock", result->date);
    return (g_date_compare(&due, &date) >= 0 && g_date_compare(&due, &latest) <= 0) ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "the due date %s must be within %d years after the calibration's date, %s",
                    result->due, MOST_YEARS, result->date);
}

typedef struct {
    const LcdFixtureFile *fixture;
    gboolean is_virtual;
    const LcdCalibrationEntry *entry;
    gint64 now_ms;
    const LcdMeter *meter;
    LcdCalibration *calibration;
} Addition;

static LcdCalibration *load_in_force(LcdStore *store, const Addition *self, GError **error)
{
    g_autoptr(GPtrArray) all =
        lcd_calibrations_in_force(store, self->fixture, self->is_virtual, self->now_ms, error);
    for (guint i = 0; all != NULL && i < all->len; i++) {
        if (lcd_meter_owns(self->meter, g_ptr_array_index(all, i)))
            return g_ptr_array_steal_index(all, i);
    }
    return NULL;
}

static gboolean fill_in(const char *database_path, const Addition *self, GError **error)
{
    const LcdCalibrationEntry *entry = self->entry;
    LcdCalibration *result = self->calibration;
    result->role = g_strdup(self->meter->role_key);
    result->quantity = g_strdup(self->meter->quantity);
    result->unit = g_strdup(self->meter->unit_name);
    result->instrument = lcd_instrument_identity(&self->fixture->wiring, self->meter->role);
    result->by = g_strdup(entry->by);
    result->reference = g_strdup(entry->reference);
    if (!lcd_label_check("the name of who calibrated it", entry->by, error) ||
        !lcd_label_check("the reference", entry->reference, error) ||
        !set_days(entry, self->now_ms, result, error))
        return FALSE;
    g_autoptr(LcdStore) store = lcd_store_open(database_path, LCD_STORE_READ, error);
    g_autoptr(LcdCalibration) before = store != NULL ? load_in_force(store, self, error) : NULL;
    return before != NULL && lcd_entry_fit(entry, self->meter, before, result, error);
}

static gboolean insert(LcdSql *sql, gpointer user, GError **error)
{
    const Addition *self = user;
    const char *const *given = self->entry->points;
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *adapter = lcd_adapter_identity(&self->fixture->wiring);
    g_autofree char *points =
        given != NULL && given[0] != NULL ? g_strjoinv("; ", (char **)given) : NULL;
    return lcd_sql_run(sql,
                       "INSERT INTO calibrations (id, virtual, station, fixture, adapter, points, "
                       "recorded_ms, " LCD_CALIBRATION_COLUMNS ") "
                       "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_TEXT(id), LCD_INTEGER(self->is_virtual != FALSE),
                                  LCD_TEXT(g_get_host_name()), LCD_TEXT(self->fixture->name),
                                  LCD_TEXT(adapter), LCD_TEXT(points), LCD_INTEGER(self->now_ms),
                                  LCD_CALIBRATION_VALUES(self->calibration)),
                       error);
}

LcdCalibration *lcd_calibration_set(const char *database_path, const LcdFixtureFile *fixture,
                                    gboolean is_virtual, const LcdCalibrationEntry *entry,
                                    gint64 now_ms, GError **error)
{
    g_autoptr(LcdCalibration) calibration = g_new0(LcdCalibration, 1);
    Addition addition = {
        fixture, is_virtual, entry, now_ms, lcd_entry_meter(entry, fixture, error), calibration};
    if (addition.meter == NULL || !fill_in(database_path, &addition, error))
        return NULL;
    g_autoptr(LcdStore) store = lcd_store_open(database_path, LCD_STORE_WRITE, error);
    return store != NULL && lcd_sql_write(lcd_store_connection(store), insert, &addition, error)
               ? load_in_force(store, &addition, error)
               : NULL;
}
