/* What the files of a rig share. */
#pragma once

#include "drivers/person.h"
#include "drivers/rig.h"

/* What a person has been asked to do to the typed supplies. */
typedef struct {
    LcdPerson person;
    gboolean may_be_on[LCD_N_ROLES];
    gboolean confirmed[LCD_N_ROLES]; /* on, and at set_v */
    double set_v[LCD_N_ROLES];
    gboolean turned; /* the contrast was set by eye */
} LcdHands;

struct LcdRig {
    LcdWatch watch;
    LcdHands hands;
    const LcdFixture *fixture;
    const LcdPart *part;
    LcdMpsse *channel[LCD_N_CHANNELS];
    LcdI2c i2c;
    LcdBus *bus;
    guint range[LCD_N_ROLES];
    gboolean claimed;
    double setting_v[LCD_N_ROLES];
};
