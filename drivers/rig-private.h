/* What the files of a rig share. */
#pragma once

#include "drivers/instruments/remote.h"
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
    LcdRemote *remote[LCD_N_ROLES]; /* as the fixture's `bench`; NULL until used */
    const LcdStandInPort *stand_ins;
    gboolean claimed;
    double setting_v[LCD_N_ROLES];
};

typedef gboolean (*LcdRigAction)(LcdRig *self, GError **error);

/* Switches off the output of every bench supply, whoever left it on. */
gboolean lcd_rig_prepare_bench(LcdRig *self, GError **error);

/* Backlight and contrast outputs, then `adapter`, then the logic output. A failure of one does not
 * stop the others. */
gboolean lcd_rig_power_down_bench(LcdRig *self, LcdRigAction adapter, GError **error);
void lcd_rig_free_bench(LcdRig *self);
