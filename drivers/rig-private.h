/* What the files of a rig share. */
#pragma once

#include "drivers/rig.h"

struct LcdRig {
    LcdWatch watch;
    const LcdFixture *fixture;
    const LcdPart *part;
    LcdMpsse *channel[LCD_N_CHANNELS];
    LcdI2c i2c;
    LcdBus *bus;
    guint range[LCD_N_ROLES];
    gboolean claimed;
    double setting_v[LCD_N_ROLES];
};
