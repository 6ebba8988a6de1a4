/* The checks. Each is an LcdCheckFunc. */
#pragma once

#include "drivers/units.h"
#include "sequences/session.h"
#include "sequences/visual/scene.h"

#define LCD_POWER_ON_RESET_NS (50 * LCD_MS)
#define LCD_EMPTY_SOCKET_A 50e-6 /* any module draws more */

gboolean lcd_check_power_up(LcdSession *session, GError **error);
gboolean lcd_check_idd(LcdSession *session, GError **error);
gboolean lcd_check_vee(LcdSession *session, GError **error);
gboolean lcd_check_backlight(LcdSession *session, GError **error);
gboolean lcd_check_bus(LcdSession *session, GError **error);
gboolean lcd_check_ram(LcdSession *session, GError **error);
gboolean lcd_check_address_counter(LcdSession *session, GError **error);
gboolean lcd_check_instructions(LcdSession *session, GError **error);
gboolean lcd_check_busy_time(LcdSession *session, GError **error);
gboolean lcd_check_bus_timing(LcdSession *session, GError **error);
gboolean lcd_check_contrast(LcdSession *session, GError **error);
gboolean lcd_check_vop(LcdSession *session, GError **error);
gboolean lcd_check_response(LcdSession *session, GError **error);
gboolean lcd_check_luminance(LcdSession *session, GError **error);
gboolean lcd_check_control_lines(LcdSession *session, GError **error);
gboolean lcd_check_visual(LcdSession *session, GError **error);
gboolean lcd_check_cosmetic(LcdSession *session, GError **error);

/* What one check lends to others. */

/* Lights the glass, by its backlight or by the front lamp, if it is not lit yet. */
gboolean lcd_light_glass(LcdSession *session, GError **error);
gboolean lcd_darken_glass(LcdSession *session, GError **error);

/* The same, but positive glass that the fixture cannot light makes do with the room's light. */
gboolean lcd_light_for_eye(LcdSession *session, GError **error);

/* Fills in the session's optics from a person's choice. It needs a person and a contrast meter. */
gboolean lcd_find_vop_by_eye(LcdSession *session, GError **error);

/* Finds the best contrast unless that is known: by the light meter if it can, otherwise by eye. */
gboolean lcd_find_best_contrast(LcdSession *session, GError **error);

/* Reads a lit backlight that has a supply of its own, after moving a bare LED back to its test
 * current as far as its rating allows. One that has gone open no longer counts as lit. */
gboolean lcd_hold_backlight(LcdSession *session, LcdPowerReading *reading, GError **error);

/* Holds the bus as Idd is measured: each line held low would add a pull-up's current. */
gboolean lcd_idle_bus(LcdSession *session, GError **error);

/* Makes the glass fit to look at: lit, and at its best contrast. */
gboolean lcd_prepare_glass(LcdSession *session, GError **error);

/* Shows a scene, with /DISPOFF low if `blanked`. */
gboolean lcd_put_scene(LcdSession *session, const LcdScene *scene, gboolean blanked,
                       GError **error);

/* The same, and waits until the glass has followed. */
gboolean lcd_show_scene(LcdSession *session, const LcdScene *scene, gboolean blanked,
                        GError **error);

#define LCD_SECOND_CONTROLLER "second controller: "

/* Runs a check on each of the module's controllers, until one fails it. The second's measurements
 * end in "_e2", and its diagnosis starts with LCD_SECOND_CONTROLLER. */
gboolean lcd_check_each_controller(LcdSession *session, LcdCheckFunc check, GError **error);

/* Whether the fixture can make lcd_check_bus_timing(). */
gboolean lcd_can_time_bus(const LcdSession *session);

/* Whether lcd_probe_lines() has the meter that it needs. Without it, it finds nothing. */
gboolean lcd_can_probe_lines(const LcdSession *session);

/* Diagnoses opens and shorts from the supply current. It needs no working controller, and leaves
 * the controller asleep. */
gboolean lcd_probe_lines(LcdSession *session, gboolean *found, GError **error);

/* Searches for the best contrast unless that is known, then loads every dot and sets that drive.
 * Glass with no best contrast is LCD_ERROR_UNAVAILABLE. */
gboolean lcd_use_optics(LcdSession *session, GError **error);
