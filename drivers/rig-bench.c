/* The bench instruments of a rig as a whole: above all, getting their outputs off. */
#include "drivers/error.h"
#include "drivers/instruments/role.h"
#include "drivers/rig-private.h"

void lcd_rig_use_stand_ins(LcdRig *self, const LcdStandInPort *ports)
{
    self->stand_ins = ports;
}

void lcd_rig_free_bench(LcdRig *self)
{
    for (guint i = 0; i < LCD_N_ROLES; i++)
        g_clear_pointer(&self->remote[i], lcd_remote_free);
}

static gboolean may_be_on(const LcdRig *self, LcdRole supply)
{
    const LcdInstrument *instrument = &self->fixture->instrument[supply];
    const LcdRemote *remote = self->remote[instrument->bench];
    return remote != NULL && lcd_remote_may_be_on(remote, instrument->channel);
}

/* The first failure is kept, and stops nothing. With `all`, also what another process left on. */
static void switch_off(LcdRig *self, LcdRole supply, gboolean all, GError **failure)
{
    g_autoptr(GError) cause = NULL;
    if (self->fixture->instrument[supply].device != LCD_DEVICE_BENCH ||
        !(all || may_be_on(self, supply)))
        return;
    self->setting_v[supply] = 0;
    if (lcd_bench_role.set_output(self, supply, FALSE, 0, &cause) || *failure != NULL)
        return;
    g_autofree char *device = lcd_role_describe(self->fixture, supply);
    lcd_fail(failure, LCD_ERROR_STATION, "%s (%s): %s%s", lcd_role_name(supply), device,
             cause->message,
             may_be_on(self, supply)
                 ? "; it could not be switched off: switch it off before you take the module out"
                 : "");
}

static gboolean switch_off_around(LcdRig *self, gboolean all, LcdRigAction between, GError **error)
{
    GError *failure = NULL;
    switch_off(self, LCD_ROLE_BACKLIGHT_SUPPLY, all, &failure);
    switch_off(self, LCD_ROLE_CONTRAST_SUPPLY, all, &failure);
    const gboolean done = between == NULL || between(self, failure == NULL ? &failure : NULL);
    switch_off(self, LCD_ROLE_LOGIC_SUPPLY, all, &failure);
    /* Many instruments take only one connection. */
    for (guint i = 0; between != NULL && i < LCD_N_ROLES; i++) {
        if (self->remote[i] != NULL)
            lcd_remote_close(self->remote[i]);
    }
    if (failure == NULL)
        return done;
    g_propagate_error(error, failure);
    return FALSE;
}

gboolean lcd_rig_prepare_bench(LcdRig *self, GError **error)
{
    return switch_off_around(self, TRUE, NULL, error);
}

gboolean lcd_rig_power_down_bench(LcdRig *self, LcdRigAction adapter, GError **error)
{
    return switch_off_around(self, FALSE, adapter, error);
}

gboolean lcd_rig_make_safe(LcdRig *self, GError **error)
{
    return switch_off_around(self, TRUE, lcd_rig_open, error);
}
