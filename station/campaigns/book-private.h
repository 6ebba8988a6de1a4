/* What the book's own files share. */
#pragma once

#include "station/campaigns/book.h"
#include "station/store/private.h"

/* A campaign's byte in the -live file, far beyond those of the runs. */
#define LCD_CAMPAIGN_LOCK(number) (G_GINT64_CONSTANT(0x4000000000000000) + (number))

#define LCD_TICK_COLUMNS                                                                           \
    "tick, wall_ms, clock_s, phase, segment, cycle, set_celsius, set_humidity_percent, celsius, "  \
    "humidity_percent, in_tolerance, stress_s, recovery_s"
#define LCD_SAMPLE_COLUMNS                                                                         \
    "state, idd_ma, backlight_ma, luminance_cd_m2, drive_volts, celsius, humidity_percent, "       \
    "ram_errors, stress_s"
#define LCD_EVENT_COLUMNS "event, tick, kind, wall_ms, stress_s, unit, text, done_by, equipment"
#define LCD_CAMPAIGN_COLUMNS                                                                       \
    "id, module, variant, module_spec, test, sequence, chamber, operator, lot, station, "          \
    "program_version, kind, description, celsius, low_celsius, humidity_percent, "                 \
    "tolerance_celsius, tolerance_percent, hours, recovery_hours, interval_s, rated_life_hours, "  \
    "cycles, powered, guided, virtual, started_ms"

/* Each reads the columns above. The event is lent to `reader`. */
LcdTick lcd_row_tick(LcdRow *row);
LcdSample lcd_row_sample(LcdRow *row);
void lcd_row_event(LcdRow *row, LcdEventReader reader, gpointer user);

/* Claims the campaign within the caller's write transaction, which keeps out other claimants. */
gboolean lcd_book_take(LcdStore *store, gint64 campaign, GError **error);

/* Refuses a store that has claimed no campaign. */
gboolean lcd_book_check_claim(const LcdStore *store, GError **error);
