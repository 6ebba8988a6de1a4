#include "ui/gtk/desk-errand.h"

#include "station/calibration.h"

LcdDeskErrand *lcd_desk_errand_new(const LcdDeskState *state)
{
    LcdDeskErrand *errand = g_new0(LcdDeskErrand, 1);
    errand->database = g_strdup(state->database);
    errand->is_virtual = state->is_virtual;
    errand->settings = lcd_settings_copy(state->settings);
    errand->unit_number = state->unit_number;
    errand->serial = g_strdup(state->serial);
    return errand;
}

void lcd_desk_errand_free(gpointer data)
{
    LcdDeskErrand *errand = data;
    g_free(errand->database);
    lcd_settings_free(errand->settings);
    g_free(errand->serial);
    g_clear_pointer(&errand->history, g_ptr_array_unref);
    g_clear_pointer(&errand->warnings, g_ptr_array_unref);
    g_clear_error(&errand->error);
    g_free(errand);
}

void lcd_desk_errand_save_settings(gpointer data)
{
    LcdDeskErrand *errand = data;
    lcd_settings_save(errand->settings, errand->is_virtual, &errand->error);
}

void lcd_desk_errand_look_up(gpointer data)
{
    LcdDeskErrand *errand = data;
    g_autoptr(LcdStore) store = lcd_store_open(errand->database, LCD_STORE_READ, &errand->error);
    if (store != NULL)
        errand->history = lcd_store_history(store, errand->serial, &errand->error);
}

static void read_warnings(LcdDeskErrand *errand, LcdStore *store)
{
    /* The desk's own job may be replaced while this runs. Files that were spoilt since the
     * set-up cost only the warnings: the station still refuses what it must. */
    g_autoptr(LcdJob) job = lcd_settings_load_job(errand->settings, NULL);
    if (job == NULL)
        return;
    errand->warnings =
        lcd_fixture_warnings(store, job->fixture, errand->is_virtual, g_get_real_time() / 1000,
                             &errand->refused, &errand->error);
}

void lcd_desk_errand_take_stock(gpointer data)
{
    LcdDeskErrand *errand = data;
    g_autoptr(LcdStore) store = lcd_store_open(errand->database, LCD_STORE_READ, &errand->error);
    if (store != NULL &&
        lcd_store_tally(store, errand->is_virtual, lcd_settings_shift_start_ms(errand->settings),
                        &errand->tally, &errand->error))
        read_warnings(errand, store);
}
