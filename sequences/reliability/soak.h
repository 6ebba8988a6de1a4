/* One unit kept powered on its own rig for weeks, and sampled now and then. */
#pragma once

#include "drivers/rig.h"
#include "sequences/module.h"

#define LCD_SOAK_REASON_BYTES 256

typedef struct LcdSoak LcdSoak;

typedef enum {
    LCD_SOAK_GOOD,
    LCD_SOAK_UNIT_FAILED,
    LCD_SOAK_STATION_ERROR, /* says nothing about the unit */
} LcdSoakState;

/* Values are in SI units, and NAN where they were not measured. They are those at the unit's
 * present temperature, which moves the light by a tenth or more and the currents by up to as much.
 * So a sample judges function only; drift is judged at room conditions. */
typedef struct {
    LcdSoakState state;
    char reason[LCD_SOAK_REASON_BYTES]; /* the diagnosis or the station's error; empty if good */
    gboolean powered;                   /* the unit is known to be on as the sample ends */
    double celsius;
    double humidity_percent;
    double drive_v; /* the contrast supply's setting */
    double idd_a;
    double backlight_a;
    double backlight_v;
    /* Through the blank, settled glass. That is the `luminance` check's bright state on positive
     * glass, but the dark state on negative glass: compare it with other samples only. */
    double luminance_cd;
    guint ram_errors; /* cells that read wrong */
} LcdSoakSample;

/* LCD_ERROR_INPUT unless the fixture can power and watch this module with nobody there. */
gboolean lcd_soak_check_fixture(const LcdFixture *fixture, const LcdPart *part, GError **error);

/* Touches no hardware. The module and the rig must outlive the result. `vop_v` is the unit's own
 * best contrast voltage as measured at `vop_celsius` (NAN for 25), or NAN for the typical one. */
LcdSoak *lcd_soak_new(const LcdModule *module, LcdRig *rig, double vop_v, double vop_celsius);

/* Powers down too, if lcd_soak_end() has not. */
void lcd_soak_free(LcdSoak *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSoak, lcd_soak_free)

/* Moves the drive and the backlight with the temperature, checks that the last pattern is still
 * there, measures, and shows the next. It waits for the glass: 1 s when warm, 15 s at -20 °C.
 * It powers up first if need be, so a failed unit or a lost adapter is seen to come back. Only a
 * unit that drew too much current stays off, and fails every later sample. A station error switches
 * the unit off until the next sample, unless it only keeps the light from being read. */
void lcd_soak_sample(LcdSoak *self, LcdSoakSample *sample);

/* Only moves the drive and the backlight, in a few hundredths of a second. A bare LED's current
 * rises by nearly 1 % a kelvin, so call it every minute or so while the temperature moves.
 * Whatever goes wrong in it is reported by the next sample. */
void lcd_soak_trim(LcdSoak *self);

/* Reads the fixture's sensor, and opens the rig if need be. It never powers the unit up. */
gboolean lcd_soak_read_climate(LcdSoak *self, LcdClimate *climate, GError **error);

/* Powers down. FALSE means that the module may still be powered. The soak can begin again. */
gboolean lcd_soak_end(LcdSoak *self, GError **error);
