/* The role of an instrument, filled by a person. With nobody there, or no answer, each of these and
 * each operation of the role gives LCD_ERROR_UNAVAILABLE. */
#pragma once

#include "drivers/person.h"
#include "drivers/rig.h"

/* The rig asks this person from now on. */
void lcd_typed_begin(LcdRig *rig, LcdPerson person);

/* Tells them to switch off each supply that they may have switched on, and asks no more. */
void lcd_typed_end(LcdRig *rig);

gboolean lcd_typed_has_person(const LcdRig *rig);
gboolean lcd_typed_fills(const LcdRig *rig, LcdRole role);

/* Has the backlight supply raised from zero until a bare LED draws its test current. */
gboolean lcd_typed_raise_backlight(LcdRig *rig, GError **error);

/* The second reading of a typed backlight meter, whose first is the current. NAN is an overload. */
gboolean lcd_typed_read_backlight_volts(LcdRig *rig, double *volts, GError **error);

/* Has the contrast turned to where it looks best. A typed contrast supply then stays there. */
gboolean lcd_typed_turn_contrast(LcdRig *rig, GError **error);

/* Asks which way the contrast supply should move: *way is 1, -1, or 0 when it is best. */
gboolean lcd_typed_steer_contrast(LcdRig *rig, gboolean first, gint *way, GError **error);
