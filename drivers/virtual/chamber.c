#include "drivers/virtual/chamber.h"

#include "drivers/chambers/driver.h"
#include "drivers/error.h"

#include <math.h>
#include <string.h>

#define DOOR_LEAK 0.8 /* the share of the way to the room's air */
#define NOISE_C 0.15
#define NOISE_PERCENT 0.5

typedef struct {
    double lag_s;
    double most_per_s;
} Response;

/* From -20 °C to within 2 °C of 70 °C takes 4.7 minutes. */
static const Response heat = {60, 0.5};
static const Response moisture = {120, 0.1};

typedef enum {
    DOOR,
    LINK,
    ALARM,
    WEAK,
    N_FAULTS,
} FaultKind;

static const SimChamberFault faults[N_FAULTS + 1] = {
    [DOOR] = {"chamber-door", "HOUR:MINUTES", "The chamber's door stands open (1:30)"},
    [LINK] = {"chamber-link", "HOUR:MINUTES", "The chamber does not answer (1:30)"},
    [ALARM] = {"chamber-alarm", "HOUR:MINUTES",
               "The chamber raises an alarm, and drifts to room conditions (1:30)"},
    [WEAK] = {"chamber-weak", "DEGREES", "The chamber stays short of its set point (10)"},
};

typedef struct {
    FaultKind kind;
    double from_s;
    double until_s;
} Spell;

struct SimChamber {
    SimChamberState air;
    double set_c;
    double set_percent; /* or NAN */
    double shortfall_c;
    GArray *spells;
    GRand *noise;
};

SimChamber *sim_chamber_new(guint32 seed, const SimChamberState *start)
{
    static const SimChamberState room = {0, LCD_CHAMBER_ROOM_C, LCD_CHAMBER_ROOM_PERCENT};
    SimChamber *self = g_new0(SimChamber, 1);
    self->air = start != NULL ? *start : room;
    if (isnan(self->air.temperature_c))
        self->air.temperature_c = room.temperature_c;
    if (isnan(self->air.humidity_percent))
        self->air.humidity_percent = room.humidity_percent;
    self->set_c = self->air.temperature_c;
    self->set_percent = self->air.humidity_percent;
    self->spells = g_array_new(FALSE, FALSE, sizeof(Spell));
    self->noise = g_rand_new_with_seed(seed);
    return self;
}

void sim_chamber_free(SimChamber *self)
{
    if (self == NULL)
        return;
    g_array_unref(self->spells);
    g_rand_free(self->noise);
    g_free(self);
}

SimChamberState sim_chamber_state(const SimChamber *self)
{
    return self->air;
}

static gboolean suffers(const SimChamber *self, FaultKind kind)
{
    for (guint i = 0; i < self->spells->len; i++) {
        const Spell *spell = &g_array_index(self->spells, Spell, i);
        if (spell->kind == kind && self->air.time_s >= spell->from_s &&
            self->air.time_s < spell->until_s)
            return TRUE;
    }
    return FALSE;
}

/* A ramp at full rate, then a first-order lag. It is exact, so the size of a step has no effect. */
static double approach(double value, double target, const Response *response, double seconds)
{
    const double gap = fabs(value - target);
    const double ramp_s = CLAMP(gap / response->most_per_s - response->lag_s, 0, seconds);
    const double left =
        (gap - ramp_s * response->most_per_s) * exp((ramp_s - seconds) / response->lag_s);
    return target + copysign(left, value - target);
}

/* Magnus's formula, less its constant factor. */
static double saturation(double temperature_c)
{
    return exp(17.62 * temperature_c / (243.12 + temperature_c));
}

static void run_until(SimChamber *self, double time_s)
{
    const double seconds = time_s - self->air.time_s;
    const double leak = fmax(suffers(self, ALARM), suffers(self, DOOR) * DOOR_LEAK);
    const double rise_c = self->set_c - LCD_CHAMBER_ROOM_C;
    const double target_c =
        LCD_CHAMBER_ROOM_C +
        copysign(fmax(fabs(rise_c) - self->shortfall_c, 0), rise_c) * (1 - leak);
    /* Left alone, the air holds as much water as the room's, short of frost. */
    const double free_percent =
        fmin(LCD_CHAMBER_ROOM_PERCENT * saturation(LCD_CHAMBER_ROOM_C) / saturation(target_c), 80);
    const double target_percent = isnan(self->set_percent)
                                      ? free_percent
                                      : self->set_percent * (1 - leak) + free_percent * leak;
    self->air = (SimChamberState){
        time_s,
        approach(self->air.temperature_c, target_c, &heat, seconds),
        approach(self->air.humidity_percent, target_percent, &moisture, seconds),
    };
}

void sim_chamber_advance(SimChamber *self, double seconds)
{
    const double end_s = self->air.time_s + seconds;
    while (self->air.time_s < end_s) {
        double next_s = end_s;
        for (guint i = 0; i < self->spells->len; i++) {
            const Spell *spell = &g_array_index(self->spells, Spell, i);
            const double edge_s = spell->from_s > self->air.time_s ? spell->from_s : spell->until_s;
            if (edge_s > self->air.time_s)
                next_s = fmin(next_s, edge_s);
        }
        run_until(self, next_s);
    }
}

static gboolean check_link(const SimChamber *self, GError **error)
{
    return !suffers(self, LINK) || lcd_fail(error, LCD_ERROR_STATION, "no reply");
}

static double sense(SimChamber *self, double value, double noise)
{
    return round((value + g_rand_double_range(self->noise, -noise, noise)) * 10) / 10;
}

static gboolean virtual_read(gpointer state, LcdChamberReading *reading, GError **error)
{
    SimChamber *self = state;
    const double percent = sense(self, self->air.humidity_percent, NOISE_PERCENT);
    reading->temperature_c = sense(self, self->air.temperature_c, NOISE_C);
    reading->humidity_percent = CLAMP(percent, 0, 100);
    reading->alarms = (guint)suffers(self, ALARM);
    return check_link(self, error);
}

static gboolean virtual_set(gpointer state, double temperature_c, double humidity_percent,
                            GError **error)
{
    SimChamber *self = state;
    if (!check_link(self, error))
        return FALSE;
    self->set_c = temperature_c;
    self->set_percent = humidity_percent;
    return TRUE;
}

LcdChamber *sim_chamber_connect(SimChamber *self)
{
    static const LcdChamberDriver driver = {virtual_read, virtual_set, NULL};
    return lcd_chamber_wrap("virtual", &driver, self);
}

const SimChamberFault *sim_chamber_faults(void)
{
    return faults;
}

static FaultKind find_fault(const char *text)
{
    g_autofree char *name = g_strndup(text, strcspn(text, "="));
    FaultKind kind = DOOR;
    while (kind < N_FAULTS && !g_str_equal(name, faults[kind].name))
        kind++;
    return kind;
}

gboolean sim_chamber_has_fault(const char *text)
{
    return find_fault(text) != N_FAULTS;
}

/* Returns what follows the number, or NULL. */
static const char *take_number(const char *text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return g_ascii_isdigit(text[0]) && *value <= 1e7 ? end : NULL;
}

gboolean sim_chamber_inject(SimChamber *self, const char *text, GError **error)
{
    const FaultKind kind = find_fault(text);
    const char *rest = strchr(text, '=');
    g_autofree char *shown = g_strescape(text, NULL);
    double hour = 1;
    double amount = kind == WEAK ? 10 : 30;
    if (kind == N_FAULTS)
        return lcd_fail(error, LCD_ERROR_INPUT, "the chamber has no fault \"%s\"", shown);
    if (rest != NULL) {
        rest = take_number(rest + 1, kind == WEAK ? &amount : &hour);
        if (kind != WEAK && rest != NULL && *rest == ':')
            rest = take_number(rest + 1, &amount);
        if (rest == NULL || *rest != '\0' || amount <= 0)
            return lcd_fail(error, LCD_ERROR_INPUT, "write the fault \"%s\" as %s=%s", shown,
                            faults[kind].name, faults[kind].value);
    }
    const Spell spell = {kind, hour * 3600, hour * 3600 + amount * 60};
    if (kind == WEAK)
        self->shortfall_c += amount;
    else
        g_array_append_val(self->spells, spell);
    return TRUE;
}
