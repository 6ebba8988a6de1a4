/* Holds one signal at a time, for a multimeter at the empty socket. */
#include "drivers/error.h"
#include "station/doctor/patient.h"

#define BACKLIGHT_V 1.5

typedef enum {
    MOVE_LINE,
    MOVE_SECOND_ENABLE,
    MOVE_DIRECTION,
    MOVE_SWITCH,
} Move;

typedef struct {
    LcdWiringStep shown; /* first, so that a step is one of these */
    Move move;
    guint which; /* an LcdLine or an LcdSwitch */
} Step;

struct LcdWiringMode {
    LcdPatient *patient;
    LcdBench *bench; /* NULL until the first step, and after the end */
    GPtrArray *steps;
    const gint *stop;
};

static void free_step(gpointer data)
{
    Step *step = data;
    g_free(step->shown.signal);
    g_free(step->shown.adapter_pin);
    g_free(step->shown.module_pin);
    g_free(step->shown.expected);
    g_free(step);
}

static void add_step(LcdWiringMode *self, Step step, LcdPin pin, const char *signal,
                     const char *place, const char *expected)
{
    if (pin == LCD_NO_PIN)
        return;
    step.shown =
        (LcdWiringStep){g_strdup(signal), lcd_pin_name(pin), g_strdup(place), g_strdup(expected)};
    g_ptr_array_add(self->steps, g_memdup2(&step, sizeof step));
}

static gboolean is_set_by_station(const LcdFixture *fixture, LcdRole supply)
{
    const LcdDevice device = fixture->instrument[supply].device;
    return device != LCD_DEVICE_NONE && device != LCD_DEVICE_TYPED;
}

static const char *expected_high(const LcdFixture *fixture)
{
    if (fixture->direction == LCD_NO_PIN)
        return "Expect the adapter's VCCIO (5 V or 3.3 V) against ground, and under 0.4 V on every "
               "other signal.";
    if (is_set_by_station(fixture, LCD_ROLE_LOGIC_SUPPLY))
        return "Expect 3.3 V against ground, and under 0.4 V on every other signal.";
    return "With the bench supply on, expect its voltage against ground, and under 0.4 V on every "
           "other signal.";
}

/* In the order of the usual 16-pin header. */
static void add_lines(LcdWiringMode *self, const LcdFixture *fixture)
{
    const char *high = expected_high(fixture);
    for (guint i = 0; i < LCD_LINE_CS; i++) {
        const LcdLine line = (i + LCD_LINE_RS) % LCD_LINE_CS;
        g_autofree char *place = g_strdup_printf("pin %u", i + 4);
        add_step(self, (Step){.move = MOVE_LINE, .which = line}, fixture->line[line],
                 lcd_line_name(line), place, high);
    }
    const gboolean shared = fixture->second_gate == fixture->line[LCD_LINE_CS];
    add_step(self, (Step){.move = MOVE_SECOND_ENABLE}, fixture->second_gate, "E2",
             shared ? "the E2 or /CS pin" : "the E2 pin", high);
    for (LcdLine line = shared ? LCD_LINE_RES : LCD_LINE_CS; line < LCD_N_LINES; line++) {
        g_autofree char *place = g_strdup_printf("the %s pin", lcd_line_name(line));
        add_step(self, (Step){.move = MOVE_LINE, .which = line}, fixture->line[line],
                 lcd_line_name(line), place, high);
    }
    add_step(self, (Step){.move = MOVE_DIRECTION}, fixture->direction, "direction",
             "the data shifter's DIR pin", "Expect under 0.4 V; at every other step it is 3.3 V.");
}

static void add_switches(LcdWiringMode *self, const LcdFixture *fixture)
{
    static const char *const lamps[LCD_N_SWITCHES] = {[LCD_SWITCH_FRONT_LAMP] = "front lamp",
                                                      [LCD_SWITCH_PASS_LAMP] = "pass lamp",
                                                      [LCD_SWITCH_FAIL_LAMP] = "fail lamp"};
    add_step(self, (Step){.move = MOVE_SWITCH, .which = LCD_SWITCH_BACKLIGHT},
             fixture->switches[LCD_SWITCH_BACKLIGHT], "backlight", "pin 15 against pin 16",
             is_set_by_station(fixture, LCD_ROLE_BACKLIGHT_SUPPLY)
                 ? "Expect 1.5 V; at every other step it is off."
                 : "Expect the backlight's supply. At every other step it is off, which takes "
                   "1 kohm across the probes to show.");
    for (guint i = LCD_SWITCH_FRONT_LAMP; i < LCD_N_SWITCHES; i++)
        add_step(self, (Step){.move = MOVE_SWITCH, .which = i}, fixture->switches[i], lamps[i],
                 "the lamp", "Expect it to be lit, and no other.");
}

LcdWiringMode *lcd_wiring_mode_new(const LcdDoctorRequest *request, GError **error)
{
    LcdDoctorRequest empty = *request;
    empty.module = NULL;
    empty.socket_is_empty = TRUE;
    LcdPatient *patient = lcd_patient_new(&empty, error);
    if (patient == NULL)
        return NULL;
    LcdWiringMode *self = g_new0(LcdWiringMode, 1);
    self->patient = patient;
    self->stop = request->stop;
    self->steps = g_ptr_array_new_with_free_func(free_step);
    add_lines(self, &patient->fixture->wiring);
    add_switches(self, &patient->fixture->wiring);
    return self;
}

void lcd_wiring_mode_free(LcdWiringMode *self)
{
    lcd_wiring_mode_end(self, NULL);
    lcd_patient_free(self->patient);
    g_ptr_array_unref(self->steps);
    g_free(self);
}

const GPtrArray *lcd_wiring_mode_steps(const LcdWiringMode *self)
{
    return self->steps;
}

/* "R/W", "rw"; "pass lamp", "pass_lamp". */
static char *plain_name(const char *name)
{
    GString *plain = g_string_new(NULL);
    for (; *name != '\0'; name++) {
        if (strchr("/_- ", *name) == NULL)
            g_string_append_c(plain, g_ascii_tolower(*name));
    }
    return g_string_free(plain, FALSE);
}

gboolean lcd_wiring_mode_find(const LcdWiringMode *self, const char *name, guint *index,
                              GError **error)
{
    g_autofree char *wanted = plain_name(name);
    g_autoptr(GString) known = g_string_new(NULL);
    for (guint i = 0; i < self->steps->len; i++) {
        const LcdWiringStep *step = g_ptr_array_index(self->steps, i);
        g_autofree char *signal = plain_name(step->signal);
        if (g_str_equal(wanted, signal) || g_ascii_strcasecmp(wanted, step->adapter_pin) == 0) {
            *index = i;
            return TRUE;
        }
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", step->signal);
    }
    return lcd_fail(error, LCD_ERROR_INPUT, "the fixture %s moves no pin '%s'; it has %s",
                    self->patient->fixture->name, name, known->str);
}

static gboolean begin(LcdWiringMode *self, GError **error)
{
    self->bench = lcd_patient_make_bench(self->patient, self->stop);
    return lcd_rig_open(self->bench->rig, error) &&
           lcd_patient_power_empty_socket(self->bench->rig, error);
}

static gboolean hold_switches(LcdRig *rig, const Step *step, GError **error)
{
    const LcdRole supply = LCD_ROLE_BACKLIGHT_SUPPLY;
    const guint on = step->move == MOVE_SWITCH ? step->which : LCD_N_SWITCHES;
    for (guint i = LCD_SWITCH_FRONT_LAMP; i < LCD_N_SWITCHES; i++) {
        if (!lcd_rig_switch(rig, i, i == on, error))
            return FALSE;
    }
    if (!lcd_rig_has_switch(rig, LCD_SWITCH_BACKLIGHT))
        return TRUE;
    return (!lcd_rig_has(rig, supply) || lcd_rig_set_supply(rig, supply, BACKLIGHT_V, error)) &&
           lcd_rig_set_output(rig, supply, on == LCD_SWITCH_BACKLIGHT, LCD_PATIENT_LIMIT_A, error);
}

static gboolean hold_lines(LcdRig *rig, const Step *step, GError **error)
{
    LcdBus *bus = lcd_rig_bus(rig);
    const guint high = step->move == MOVE_LINE ? LCD_BIT(step->which) : 0;
    const gboolean second = step->move == MOVE_SECOND_ENABLE;
    guint8 unwanted = 0;
    lcd_bus_hold(bus, 0);
    if (!lcd_bus_flush(bus, error))
        return FALSE;
    for (LcdLine line = LCD_LINE_CS; line < LCD_N_LINES; line++) {
        if (lcd_rig_has_line(rig, line) &&
            !lcd_rig_set_line(rig, line, high == LCD_BIT(line), error))
            return FALSE;
    }
    lcd_bus_select(bus, second ? LCD_ENABLE_SECOND : LCD_ENABLE_FIRST);
    lcd_bus_hold(bus, second ? LCD_BIT(LCD_LINE_E) : high);
    if (step->move == MOVE_DIRECTION)
        lcd_bus_read_idle(bus, &unwanted);
    return lcd_bus_flush(bus, error);
}

gboolean lcd_wiring_mode_go(LcdWiringMode *self, guint index, GError **error)
{
    g_return_val_if_fail(index < self->steps->len, FALSE);
    const Step *step = g_ptr_array_index(self->steps, index);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GError) still_on = NULL;
    if ((self->bench != NULL || begin(self, &cause)) &&
        hold_switches(self->bench->rig, step, &cause) && hold_lines(self->bench->rig, step, &cause))
        return TRUE;
    if (!lcd_wiring_mode_end(self, &still_on))
        return lcd_fail(error, LCD_ERROR_STATION, "%s; %s", cause->message, still_on->message);
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

gboolean lcd_wiring_mode_end(LcdWiringMode *self, GError **error)
{
    g_autoptr(LcdBench) bench = g_steal_pointer(&self->bench);
    if (bench == NULL)
        return TRUE;
    LcdRig *rig = bench->rig;
    lcd_rig_watch(rig)->stop = NULL;
    if (lcd_rig_switch(rig, LCD_SWITCH_PASS_LAMP, FALSE, NULL) &&
        lcd_rig_switch(rig, LCD_SWITCH_FAIL_LAMP, FALSE, NULL)) {
        lcd_bus_hold(lcd_rig_bus(rig), 0);
        lcd_bus_flush(lcd_rig_bus(rig), NULL);
    }
    return lcd_rig_power_down(rig, error);
}
