/* What fills a role: one table of operations for each kind of device. Only rig-roles.c calls them.
 * It checks ratings before, and applies corrections and names the role in errors after. */
#pragma once

#include "drivers/rig.h"

/* Any operation may be NULL: there is then nothing to prepare, no output to switch, or, for the
 * others, LCD_ERROR_UNAVAILABLE. */
typedef struct {
    LcdRolePace pace;
    /* "INA226 at 0x40". The caller owns this text and the next. */
    char *(*describe)(const LcdFixture *fixture, LcdRole role);
    char *(*identify)(LcdRig *rig, LcdRole role, GError **error);
    gboolean (*prepare)(LcdRig *rig, LcdRole role, GError **error);
    gboolean (*set_supply)(LcdRig *rig, LcdRole role, double volts, GError **error);
    gboolean (*set_output)(LcdRig *rig, LcdRole role, gboolean on, double limit_a, GError **error);
    /* `reading` arrives as NAN, NAN, FALSE. */
    gboolean (*read_power)(LcdRig *rig, LcdRole role, LcdMeterSpeed speed, LcdPowerReading *reading,
                           GError **error);
    /* In the role's own unit. `time_ns` is never NULL. */
    gboolean (*read_level)(LcdRig *rig, LcdRole role, double *value, gint64 *time_ns,
                           GError **error);
    gboolean (*read_climate)(LcdRig *rig, LcdClimate *climate, GError **error);
} LcdRoleOps;

extern const LcdRoleOps lcd_typed_role;
extern const LcdRoleOps lcd_i2c_role;
extern const LcdRoleOps lcd_bench_role;
