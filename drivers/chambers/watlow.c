/* The Watlow F4, with scaled 16-bit numbers, and the F4T, with floats. Unit and decimal places are
 * read every time: somebody may change them at the panel in mid-test. */
#include "drivers/chambers/driver.h"
#include "drivers/chambers/registers.h"
#include "drivers/error.h"

#include <math.h>
#include <string.h>

typedef struct {
    guint reading; /* on the F4, the input's error code follows it */
    guint set_point;
    guint low_limit;
    guint decimals; /* 0 where numbers are floats */
} Loop;

typedef struct {
    Loop loops[4];
    guint unit;
    guint16 celsius, fahrenheit;
    guint profile;
    guint16 running, paused;
    guint events[8];
    guint16 on, off;
} Map;

static const Map f4 = {
    .loops = {{100, 300, 602, 606}, {104, 319, 612, 616}},
    .unit = 901,
    .celsius = 1,
    .fahrenheit = 0,
    .profile = 200,
    .running = 2,
    .paused = 3,
    .events = {2000, 2010, 2020, 2030, 2040, 2050, 2060, 2070},
    .on = 1,
    .off = 0,
};

static const Map f4t = {
    .loops = {{2820, 2782, 2774, 0},
              {2980, 2942, 2934, 0},
              {3140, 3102, 3094, 0},
              {3300, 3262, 3254, 0}},
    .unit = 6730,
    .celsius = 15,
    .fahrenheit = 30,
    .profile = 16568,
    .running = 149,
    .paused = 146,
    .events = {16594, 16596, 16598, 16600, 16822, 16824, 16826, 16828},
    .on = 63,
    .off = 62,
};

enum {
    F4T_FIRST_ALARM = 1356,
    F4T_ALARM_SPACING = 100,
    F4T_ALARM_BLOCKED = 12,
    F4T_ALARM_NONE = 61,
    F4T_ALARM_START_UP = 88,
};

typedef struct {
    LcdChamberAddress address;
    const Map *map;
    const Loop *temperature;
    const Loop *humidity; /* or NULL */
    LcdRegisters *registers;
} Watlow;

static gboolean read_word(Watlow *self, guint place, guint16 *word, GError **error)
{
    return lcd_registers_read(self->registers, place, 1, word, error);
}

static gboolean read_unit(Watlow *self, gboolean *is_fahrenheit, GError **error)
{
    guint16 code = 0;
    if (!read_word(self, self->map->unit, &code, error))
        return FALSE;
    *is_fahrenheit = code == self->map->fahrenheit;
    return *is_fahrenheit || code == self->map->celsius ||
           lcd_fail(error, LCD_ERROR_STATION, "its unit code %u is neither °C nor °F", code);
}

/* The smallest change of the loop's numbers. */
static gboolean read_step(Watlow *self, const Loop *loop, double *step, GError **error)
{
    guint16 decimals = 1;
    if (loop->decimals != 0 && !read_word(self, loop->decimals, &decimals, error))
        return FALSE;
    *step = pow(10, -decimals);
    return decimals <= 3 ||
           lcd_fail(error, LCD_ERROR_STATION, "it claims %u decimal places", decimals);
}

static gboolean read_number(Watlow *self, guint place, double step, double *value, GError **error)
{
    guint16 words[2] = {0};
    if (!lcd_registers_read(self->registers, place, self->map == &f4 ? 1 : 2, words, error))
        return FALSE;
    const guint32 bits = (guint32)words[1] << 16U | words[0];
    float number = 0;
    memcpy(&number, &bits, sizeof number);
    *value = self->map == &f4 ? (gint16)words[0] * step : number;
    return isfinite(*value) ||
           lcd_fail(error, LCD_ERROR_STATION, "register %u holds no plausible number", place);
}

static gboolean write_number(Watlow *self, guint place, double step, double value, GError **error)
{
    if (self->map == &f4) {
        const long count = lround(value / step);
        const guint16 word = (guint16)count;
        if (labs(count) > G_MAXINT16)
            return lcd_fail(error, LCD_ERROR_STATION, "%g does not fit its decimal places", value);
        return lcd_registers_write(self->registers, place, 1, &word, error);
    }
    const float number = (float)value;
    guint32 bits = 0;
    memcpy(&bits, &number, sizeof bits);
    const guint16 words[] = {(guint16)bits, (guint16)(bits >> 16U)};
    return lcd_registers_write(self->registers, place, 2, words, error);
}

static gboolean read_loop(Watlow *self, const Loop *loop, double *value, GError **error)
{
    double step = 0;
    guint16 fault = 0;
    if (!read_step(self, loop, &step, error) ||
        !read_number(self, loop->reading, step, value, error) ||
        (self->map == &f4 && !read_word(self, loop->reading + 1, &fault, error)))
        return FALSE;
    return fault == 0 || lcd_fail(error, LCD_ERROR_STATION, "its %s sensor has error %u",
                                  loop == self->humidity ? "humidity" : "temperature", fault);
}

static gboolean watlow_read(gpointer state, LcdChamberReading *reading, GError **error)
{
    Watlow *self = state;
    gboolean is_fahrenheit = FALSE;
    double degrees = NAN;
    if (!read_unit(self, &is_fahrenheit, error) ||
        !read_loop(self, self->temperature, &degrees, error))
        return FALSE;
    reading->temperature_c = is_fahrenheit ? lcd_celsius(degrees) : degrees;
    for (guint i = 0; i < self->address.alarms; i++) {
        guint16 code = 0;
        if (!read_word(self, F4T_FIRST_ALARM + i * F4T_ALARM_SPACING, &code, error))
            return FALSE;
        reading->alarms +=
            code != F4T_ALARM_NONE && code != F4T_ALARM_BLOCKED && code != F4T_ALARM_START_UP;
    }
    return self->humidity == NULL ||
           read_loop(self, self->humidity, &reading->humidity_percent, error);
}

/* NAN asks for the loop's low limit. A set point that is right already is not written again, to
 * spare the controller's EEPROM. */
static gboolean set_loop(Watlow *self, const Loop *loop, double value, GError **error)
{
    const char *what = loop == self->humidity ? "humidity set point" : "temperature set point";
    double step = 0;
    double found = NAN;
    if (!read_step(self, loop, &step, error) ||
        (isnan(value) && !read_number(self, loop->low_limit, step, &value, error)))
        return FALSE;
    if (!read_number(self, loop->set_point, step, &found, error))
        return FALSE;
    return lcd_chamber_verify(what, value, found, step, NULL) ||
           (write_number(self, loop->set_point, step, value, error) &&
            read_number(self, loop->set_point, step, &found, error) &&
            lcd_chamber_verify(what, value, found, step, error));
}

static gboolean set_event(Watlow *self, guint event, gboolean on, GError **error)
{
    if (event == 0)
        return TRUE;
    const guint place = self->map->events[event - 1];
    const guint16 wanted = on ? self->map->on : self->map->off;
    guint16 found = 0;
    return lcd_registers_write(self->registers, place, 1, &wanted, error) &&
           read_word(self, place, &found, error) &&
           lcd_chamber_verify("event output", wanted, found, 1, error);
}

static gboolean set_humidity(Watlow *self, double percent, GError **error)
{
    const guint event = self->address.humidity_event;
    if (self->humidity == NULL)
        return TRUE;
    if (isnan(percent) && event != 0)
        return set_event(self, event, FALSE, error);
    return set_loop(self, self->humidity, percent, error) && set_event(self, event, TRUE, error);
}

static gboolean watlow_set(gpointer state, double temperature_c, double humidity_percent,
                           GError **error)
{
    Watlow *self = state;
    gboolean is_fahrenheit = FALSE;
    guint16 profile = 0;
    if (!isnan(humidity_percent) && self->humidity == NULL)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE,
                        "to control humidity, name its loop, as in \",humidity-loop=2\"");
    if (!read_word(self, self->map->profile, &profile, error))
        return FALSE;
    if (profile == self->map->running || profile == self->map->paused)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "it is running a profile, which overrides set points; end it at the panel");
    return read_unit(self, &is_fahrenheit, error) &&
           set_loop(self, self->temperature,
                    is_fahrenheit ? temperature_c * 1.8 + 32 : temperature_c, error) &&
           set_humidity(self, humidity_percent, error) &&
           set_event(self, self->address.run_event, TRUE, error);
}

static void watlow_free(gpointer state)
{
    lcd_registers_free(((Watlow *)state)->registers);
    g_free(state);
}

LcdChamber *lcd_watlow_new(const char *name, const LcdChamberAddress *address)
{
    static const LcdChamberDriver driver = {watlow_read, watlow_set, watlow_free};
    const Map *map = address->kind == LCD_CHAMBER_F4 ? &f4 : &f4t;
    Watlow *self = g_new(Watlow, 1);
    *self = (Watlow){
        .address = *address,
        .map = map,
        .temperature = &map->loops[address->temperature_loop - 1],
        .humidity = address->humidity_loop != 0 ? &map->loops[address->humidity_loop - 1] : NULL,
        .registers = lcd_registers_new(address, map->loops[0].reading),
    };
    return lcd_chamber_wrap(name, &driver, self);
}
