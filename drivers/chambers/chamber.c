#include "drivers/chambers/driver.h"
#include "drivers/error.h"

#include <math.h>

struct LcdChamber {
    char *name;
    const LcdChamberDriver *driver;
    gpointer state;
};

LcdChamber *lcd_chamber_wrap(const char *name, const LcdChamberDriver *driver, gpointer state)
{
    LcdChamber *self = g_new(LcdChamber, 1);
    *self = (LcdChamber){g_strdup(name), driver, state};
    return self;
}

LcdChamber *lcd_chamber_new(const char *address, GError **error)
{
    LcdChamberAddress parsed;
    if (!lcd_chamber_address_parse(address, &parsed, error))
        return NULL;
    if (parsed.kind == LCD_CHAMBER_F4 || parsed.kind == LCD_CHAMBER_F4T)
        return lcd_watlow_new(address, &parsed);
    if (parsed.kind == LCD_CHAMBER_ESPEC)
        return lcd_espec_new(address, &parsed, NULL);
    lcd_fail(error, LCD_ERROR_INPUT, "chamber \"%s\" has no controller to connect to", address);
    return NULL;
}

void lcd_chamber_free(LcdChamber *self)
{
    if (self == NULL)
        return;
    if (self->driver->free != NULL)
        self->driver->free(self->state);
    g_free(self->name);
    g_free(self);
}

gboolean lcd_chamber_check_air(double temperature_c, double humidity_percent, LcdError code,
                               GError **error)
{
    if (!(temperature_c >= LCD_CHAMBER_MIN_C && temperature_c <= LCD_CHAMBER_MAX_C))
        return lcd_fail(error, code, "%g °C is not a plausible temperature", temperature_c);
    if (humidity_percent < 0 || humidity_percent > 100)
        return lcd_fail(error, code, "%g %% is not a plausible humidity", humidity_percent);
    return TRUE;
}

gboolean lcd_chamber_verify(const char *what, double wanted, double found, double step,
                            GError **error)
{
    return fabs(found - wanted) <= 0.51 * step ||
           lcd_fail(error, LCD_ERROR_STATION, "its %s reads back as %g, not %g", what, found,
                    wanted);
}

static gboolean blame(const LcdChamber *self, GError **error)
{
    g_prefix_error(error, "chamber %s: ", self->name);
    return FALSE;
}

gboolean lcd_chamber_read(LcdChamber *self, LcdChamberReading *reading, GError **error)
{
    LcdChamberReading found = {NAN, NAN, 0};
    if (!self->driver->read(self->state, &found, error) ||
        !lcd_chamber_check_air(found.temperature_c, found.humidity_percent, LCD_ERROR_STATION,
                               error))
        return blame(self, error);
    *reading = found;
    return TRUE;
}

gboolean lcd_chamber_set(LcdChamber *self, double temperature_c, double humidity_percent,
                         GError **error)
{
    return (lcd_chamber_check_air(temperature_c, humidity_percent, LCD_ERROR_INPUT, error) &&
            self->driver->set(self->state, temperature_c, humidity_percent, error)) ||
           blame(self, error);
}

gboolean lcd_chamber_return_to_room(LcdChamber *self, GError **error)
{
    return lcd_chamber_set(self, LCD_CHAMBER_ROOM_C, NAN, error);
}
