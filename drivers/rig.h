/* A fixture in use: its switches, its instruments by role, and the module's bus.
 * A role or a switch that the fixture lacks gives LCD_ERROR_UNAVAILABLE. */
#pragma once

#include "drivers/ftdi/bus.h"
#include "drivers/instruments/ads1115.h"
#include "drivers/instruments/ina226.h"
#include "drivers/instruments/sht31.h"
#include "drivers/links/port.h"

typedef struct LcdRig LcdRig;

typedef enum {
    LCD_PACE_FAST,   /* an I2C part: milliseconds */
    LCD_PACE_SLOW,   /* a bench instrument: tenths of a second */
    LCD_PACE_MANUAL, /* a person, or nothing at all */
} LcdRolePace;

/* The three arguments must outlive the result. */
LcdRig *lcd_rig_new(LcdTransport *transport, const LcdFixture *fixture, const LcdPart *part);

/* Releases the adapter. It does not power down. */
void lcd_rig_free(LcdRig *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdRig, lcd_rig_free)

/* Claims the adapter and switches everything off, whatever an earlier process left on. */
gboolean lcd_rig_open(LcdRig *self, GError **error);

/* lcd_rig_open(), and the outputs of bench supplies too, even if the adapter is gone. */
gboolean lcd_rig_make_safe(LcdRig *self, GError **error);

/* Before first use: a port for each of the fixture's bench instruments, instead of the real ones.
 * They must outlive the rig. */
void lcd_rig_use_stand_ins(LcdRig *self, const LcdStandInPort *ports);

/* Zeroes the supplies, which wake with whatever their EEPROM holds, and checks the meters. */
gboolean lcd_rig_prepare(LcdRig *self, GError **error);

/* Switches the module off in the fixture's order, or at once if the link has failed. It ignores
 * stop requests and deadlines. FALSE means that the module may still be powered. */
gboolean lcd_rig_power_down(LcdRig *self, GError **error);

LcdWatch *lcd_rig_watch(LcdRig *self);
LcdBus *lcd_rig_bus(LcdRig *self);
gboolean lcd_rig_has(const LcdRig *self, LcdRole role);

/* "light meter". */
const char *lcd_role_name(LcdRole role);

LcdRolePace lcd_rig_pace(const LcdRig *self, LcdRole role);

/* The smallest step of a setting or a reading, in the role's quantity; 0 if unknown. */
double lcd_rig_resolution(const LcdRig *self, LcdRole role);

/* Whether the logic or backlight meter gives volts beside amperes. If not, they read as NAN. */
gboolean lcd_rig_gives_volts(const LcdRig *self, LcdRole meter);

/* "INA226 at 0x40"; NULL for an empty role. The caller owns the result. */
char *lcd_role_describe(const LcdFixture *fixture, LcdRole role);

/* Asks the instrument what it is, and switches nothing on. An I2C part needs an open rig, and a DAC
 * is left at zero. The caller owns the result, which is printable ASCII. */
char *lcd_rig_identify(LcdRig *self, LcdRole role, GError **error);

/* Connects the logic or backlight supply at its last setting, or disconnects it: the instrument's
 * output, limited to `limit_a` if it can limit, and the fixture's switch, whichever exist. With
 * neither, the logic supply is taken to be on. The contrast supply needs no such call. */
gboolean lcd_rig_set_output(LcdRig *self, LcdRole supply, gboolean on, double limit_a,
                            GError **error);

/* Whether lcd_rig_set_output() has an output or a switch to work. */
gboolean lcd_rig_can_switch(const LcdRig *self, LcdRole supply);

/* Whether the supply itself holds the current to the limit that it is given. */
gboolean lcd_rig_can_limit(const LcdRig *self, LcdRole supply);

gboolean lcd_rig_switch(LcdRig *self, LcdSwitch which, gboolean on, GError **error);

/* Whether the fixture has a pin for this switch, or for this line. */
gboolean lcd_rig_has_switch(const LcdRig *self, LcdSwitch which);
gboolean lcd_rig_has_line(const LcdRig *self, LcdLine line);

/* Drives /CS, /RES or /DISPOFF. One that the fixture lacks is tied high: only lowering it fails. */
gboolean lcd_rig_set_line(LcdRig *self, LcdLine line, gboolean high, GError **error);

/* A fixture without a lid switch counts as closed. */
gboolean lcd_rig_read_lid(LcdRig *self, gboolean *closed, GError **error);

/* The most that a supply may give: the lower of its range and the module's rating. */
double lcd_rig_supply_limit_v(const LcdRig *self, LcdRole supply);

/* The highest voltage that this instrument can supply. */
double lcd_supply_range_v(const LcdInstrument *supply);
gboolean lcd_rig_set_supply(LcdRig *self, LcdRole supply, double volts, GError **error);

/* A supply's last setting, and that of the contrast supply. */
double lcd_rig_setting_v(const LcdRig *self, LcdRole supply);
double lcd_rig_drive_v(const LcdRig *self);

gboolean lcd_rig_read_power(LcdRig *self, LcdRole meter, LcdMeterSpeed speed,
                            LcdPowerReading *reading, GError **error);

/* `value` is in the role's own unit: volts, or cd/m2 before the dark reading is taken off.
 * `time_ns` may be NULL. */
gboolean lcd_rig_read_level(LcdRig *self, LcdRole meter, double *value, gint64 *time_ns,
                            GError **error);
gboolean lcd_rig_read_climate(LcdRig *self, LcdClimate *climate, GError **error);
