/* The bus keeps its starting pace, which is three times the rated one: a pace that was measured
 * would not hold as the temperature moves the controller's clock. */
#include "sequences/reliability/soak.h"

#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/checks/checks.h"
#include "sequences/checks/photometry.h"
#include "sequences/reliability/soak-patterns.h"

#include <math.h>

/* Waits, in time constants of the slowest good glass. */
#define SHOWING 2
#define SETTLING 5

#define LIGHT_READINGS 2
#define LEAST_LIGHT_CD 0.3
#define LEAST_SWING 0.03 /* of the blank level; flicker gives up to 0.02 */
#define VDD_TOLERANCE 0.1
#define OPEN_SHARE 0.1

struct LcdSoak {
    LcdSession session;
    LcdSoakPatterns *patterns;
    double vop_v; /* at 25 °C */
    gboolean knows_vop;
    gboolean open;
    gboolean powered;
    gboolean maybe_powered; /* no power-down has been confirmed since the last power-up */
    char *cut_off;          /* why the unit stays off, or NULL */
    LcdSoakSample found;    /* since the last sample */
};

static LcdSoakSample empty_sample(void)
{
    return (LcdSoakSample){.celsius = NAN,
                           .humidity_percent = NAN,
                           .drive_v = NAN,
                           .idd_a = NAN,
                           .backlight_a = NAN,
                           .backlight_v = NAN,
                           .luminance_cd = NAN};
}

gboolean lcd_soak_check_fixture(const LcdFixture *fixture, const LcdPart *part, GError **error)
{
    const gboolean driven =
        part->backlight == LCD_BACKLIGHT_BARE_LED || part->backlight == LCD_BACKLIGHT_RESISTOR;
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        const LcdDevice device = fixture->instrument[role].device;
        const gboolean lights =
            role == LCD_ROLE_BACKLIGHT_SUPPLY || role == LCD_ROLE_BACKLIGHT_METER;
        const gboolean needed = role == LCD_ROLE_LOGIC_METER || (lights && driven);
        const gboolean unused =
            role == LCD_ROLE_CONTRAST_METER || role == LCD_ROLE_VEE_METER || (lights && !driven);
        if (device == LCD_DEVICE_TYPED && !unused)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "an operating test samples with nobody there, and the fixture's %s is "
                            "typed",
                            lcd_role_name(role));
        if (device == LCD_DEVICE_NONE && needed)
            return lcd_fail(error, LCD_ERROR_INPUT, "an operating test needs a fixture with a %s",
                            lcd_role_name(role));
    }
    return fixture->switches[LCD_SWITCH_SUPPLY] != LCD_NO_PIN ||
           fixture->instrument[LCD_ROLE_LOGIC_SUPPLY].device == LCD_DEVICE_BENCH ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "an operating test needs a fixture that can switch the module off");
}

LcdSoak *lcd_soak_new(const LcdModule *module, LcdRig *rig, double vop_v, double vop_celsius)
{
    LcdSoak *self = g_new0(LcdSoak, 1);
    LcdController *controller = lcd_controller_new(rig, &module->part);
    self->session = lcd_session_make(module, rig, controller);
    self->patterns = lcd_soak_patterns_new(controller);
    self->knows_vop = isfinite(vop_v);
    self->vop_v =
        self->knows_vop
            ? vop_v - lcd_part_vop_shift_v(&module->part, isnan(vop_celsius) ? 25 : vop_celsius)
            : lcd_session_vop_limit(&self->session).typ;
    self->found = empty_sample();
    return self;
}

void lcd_soak_free(LcdSoak *self)
{
    lcd_soak_end(self, NULL);
    lcd_soak_patterns_free(self->patterns);
    lcd_controller_free(self->session.controller);
    g_free(self->cut_off);
    g_free(self);
}

/* The first finding stands, but a failure of the unit is never hidden by one of the station. */
static void find(LcdSoak *self, LcdSoakState state, const char *reason)
{
    LcdSoakSample *found = &self->found;
    const char *end = NULL;
    if (found->state == state || found->state == LCD_SOAK_UNIT_FAILED)
        return;
    found->state = state;
    g_strlcpy(found->reason, reason, sizeof found->reason);
    g_utf8_validate(found->reason, -1, &end);
    found->reason[end - found->reason] = '\0';
}

gboolean lcd_soak_end(LcdSoak *self, GError **error)
{
    LcdRig *rig = self->session.rig;
    LcdWatch *watch = lcd_rig_watch(rig);
    const gint *stop = watch->stop;
    const gboolean was_powered = self->powered;
    self->powered = self->open = self->session.awake = self->session.lit = FALSE;
    if (!self->maybe_powered)
        return TRUE;
    watch->stop = NULL;
    /* After a power-down that failed the adapter is not claimed, and opening it switches off. */
    self->maybe_powered =
        was_powered ? !lcd_rig_power_down(rig, error) : !lcd_rig_make_safe(rig, error);
    watch->stop = stop;
    return !self->maybe_powered;
}

/* Always FALSE, with no error: there is nothing more to do with this unit. */
static gboolean cut_off(LcdSoak *self, const char *diagnosis)
{
    self->cut_off = g_strconcat(diagnosis, "; it stays switched off", NULL);
    find(self, LCD_SOAK_UNIT_FAILED, self->cut_off);
    lcd_soak_end(self, NULL);
    return FALSE;
}

static gboolean power_up(LcdSoak *self, GError **error)
{
    LcdSession *session = &self->session;
    if (self->powered)
        return TRUE;
    /* Apart from the check, so that an adapter that never opened does not count as left on. */
    if (!lcd_rig_open(session->rig, error))
        return FALSE;
    self->powered = self->maybe_powered = TRUE;
    lcd_controller_go_slow(session->controller, 1);
    self->open = lcd_check_power_up(session, error);
    return self->open &&
           (session->result->detail == NULL || cut_off(self, session->result->detail));
}

gboolean lcd_soak_read_climate(LcdSoak *self, LcdClimate *climate, GError **error)
{
    LcdRig *rig = self->session.rig;
    if (!self->open && (!lcd_rig_open(rig, error) || !lcd_rig_prepare(rig, error)))
        return FALSE;
    const gboolean read = lcd_rig_read_climate(rig, climate, error);
    self->open = read || self->powered;
    return read;
}

static gboolean note_climate(LcdSoak *self, GError **error)
{
    LcdClimate climate = {0};
    if (!lcd_rig_has(self->session.rig, LCD_ROLE_THERMOMETER))
        return TRUE;
    if (!lcd_soak_read_climate(self, &climate, error))
        return FALSE;
    self->found.celsius = self->session.celsius = climate.celsius;
    self->found.humidity_percent = climate.humidity_percent;
    return TRUE;
}

static gboolean guard_supply(LcdSoak *self, const LcdPowerReading *supply, GError **error)
{
    const LcdSession *session = &self->session;
    if (supply->saturated || supply->amps > session->module->limit[LCD_POWER_UP_CURRENT].max) {
        g_autofree char *diagnosis =
            supply->volts < session->vdd_v / 2
                ? g_strdup_printf("supply short: Vdd collapses to %ld mV",
                                  lround(supply->volts * 1e3))
            : isfinite(supply->amps)
                ? g_strdup_printf("Idd high: %ld mA or more", lround(supply->amps * 1e3))
                : g_strdup("Idd high: the meter shows an overload");
        return cut_off(self, diagnosis);
    }
    return !lcd_rig_gives_volts(session->rig, LCD_ROLE_LOGIC_METER) ||
           fabs(supply->volts / session->vdd_v - 1) <= VDD_TOLERANCE ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "the logic supply gives %ld mV instead of %ld mV: check the fixture's supply",
                    lround(supply->volts * 1e3), lround(session->vdd_v * 1e3));
}

static gboolean follow_drive(LcdSoak *self, GError **error)
{
    const LcdSession *session = &self->session;
    if (!lcd_rig_has(session->rig, LCD_ROLE_CONTRAST_SUPPLY))
        return TRUE;
    const double wanted_v = self->vop_v + lcd_part_vop_shift_v(session->part, session->celsius);
    self->found.drive_v =
        fmin(fmax(wanted_v, 0), lcd_rig_supply_limit_v(session->rig, LCD_ROLE_CONTRAST_SUPPLY));
    return lcd_rig_set_supply(session->rig, LCD_ROLE_CONTRAST_SUPPLY, self->found.drive_v, error);
}

static gboolean hold_backlight(LcdSoak *self, GError **error)
{
    LcdSession *session = &self->session;
    const LcdBacklight kind = session->part->backlight;
    const LcdLimit *limit = session->module->limit;
    LcdPowerReading reading = {0};
    if (kind != LCD_BACKLIGHT_BARE_LED && kind != LCD_BACKLIGHT_RESISTOR)
        return TRUE;
    if (!lcd_hold_backlight(session, &reading, error))
        return FALSE;
    self->found.backlight_a = reading.saturated ? NAN : reading.amps;
    self->found.backlight_v = reading.volts;
    if (reading.saturated || reading.amps > 2 * limit[LCD_BACKLIGHT_CURRENT].max ||
        (session->lit && reading.volts < limit[LCD_BACKLIGHT_VOLTAGE].min / 2))
        return cut_off(self, "backlight short");
    return session->lit || lcd_fail(error, LCD_ERROR_UNIT, "backlight open");
}

/* An open LED is left dark: it must not find the whole voltage there if it makes contact again. */
static gboolean follow_backlight(LcdSoak *self, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (lcd_light_glass(&self->session, &cause) && hold_backlight(self, &cause))
        return TRUE;
    if (g_error_matches(cause, LCD_ERROR, LCD_ERROR_UNIT)) {
        find(self, LCD_SOAK_UNIT_FAILED, cause->message);
        return lcd_darken_glass(&self->session, error);
    }
    if (cause != NULL)
        g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

static gboolean follow(LcdSoak *self, GError **error)
{
    LcdPowerReading supply = {0};
    return note_climate(self, error) &&
           lcd_rig_read_power(self->session.rig, LCD_ROLE_LOGIC_METER, LCD_METER_NORMAL, &supply,
                              error) &&
           guard_supply(self, &supply, error) && follow_drive(self, error) &&
           follow_backlight(self, error);
}

/* Initialises the controller and shows a picture. It stays asleep unless that reads back right. */
static gboolean wake(LcdSoak *self, GError **error)
{
    LcdSession *session = &self->session;
    guint errors = 0;
    session->awake = FALSE;
    /* One that has only just come back is still busy with its own reset. */
    if (!lcd_session_wait(session, LCD_POWER_ON_RESET_NS, error) ||
        !lcd_session_wake(session, error) ||
        !lcd_soak_patterns_fill(self->patterns, &errors, error))
        return FALSE;
    session->awake = errors == 0;
    self->found.ram_errors = MAX(self->found.ram_errors, errors);
    if (!session->awake)
        find(self, LCD_SOAK_UNIT_FAILED, "controller dead or RAM bad: it does not keep a pattern");
    return lcd_photometry_show(session, session->awake, error);
}

/* NAN if the glass is dark or the lid open, before or after the reading. */
static gboolean read_light(LcdSoak *self, double time_constants, double *level_cd, GError **error)
{
    const LcdSession *session = &self->session;
    gboolean closed[2] = {FALSE, FALSE};
    double sum_cd = 0;
    *level_cd = NAN;
    if (!session->lit || !lcd_rig_has(session->rig, LCD_ROLE_LIGHT_METER))
        return TRUE;
    const double wait_s =
        time_constants * lcd_photometry_rated_s(session) * fmax(lcd_photometry_slowing(session), 1);
    if (!lcd_session_wait(session, lcd_nanoseconds(wait_s), error) ||
        !lcd_rig_read_lid(session->rig, &closed[0], error))
        return FALSE;
    for (guint i = 0; closed[0] && i < LIGHT_READINGS; i++) {
        double cd = 0;
        if (!lcd_rig_read_level(session->rig, LCD_ROLE_LIGHT_METER, &cd, NULL, error))
            return FALSE;
        sum_cd += cd;
    }
    if (!lcd_rig_read_lid(session->rig, &closed[1], error))
        return FALSE;
    if (closed[0] && closed[1])
        *level_cd = sum_cd / LIGHT_READINGS - session->dark_cd;
    else
        find(self, LCD_SOAK_STATION_ERROR, "the fixture's lid is open: close it");
    return TRUE;
}

static gboolean read_idd(LcdSoak *self, GError **error)
{
    LcdSession *session = &self->session;
    LcdPowerReading supply = {0};
    if (!lcd_idle_bus(session, error) ||
        !lcd_rig_read_power(session->rig, LCD_ROLE_LOGIC_METER, LCD_METER_PRECISE, &supply,
                            error) ||
        !guard_supply(self, &supply, error))
        return FALSE;
    if (!lcd_session_need_meter(session, LCD_ROLE_LOGIC_METER, LCD_IDD, NULL))
        return TRUE;
    self->found.idd_a = supply.amps;
    if (session->part->backlight == LCD_BACKLIGHT_FROM_VDD &&
        supply.amps < session->module->limit[LCD_IDD].min * OPEN_SHARE) {
        session->lit = FALSE;
        find(self, LCD_SOAK_UNIT_FAILED, "backlight open");
    }
    return TRUE;
}

/* A reset that spares the RAM, or dead drivers, show only in the light. Glass need not show
 * anything outside its operating range, nor at a drive that is only typical. */
static gboolean seems_blank(const LcdSoak *self, double shown_cd)
{
    const LcdSession *session = &self->session;
    const LcdTemperatureRange *range = &session->module->operating;
    const double blank_cd = self->found.luminance_cd;
    const double wanted_v = self->vop_v + lcd_part_vop_shift_v(session->part, session->celsius);
    return self->knows_vop && self->found.drive_v >= wanted_v &&
           self->found.celsius >= range->min_celsius - 1 &&
           self->found.celsius <= range->max_celsius + 1 &&
           fabs(shown_cd - blank_cd) < LEAST_SWING * blank_cd;
}

/* Takes the readings and shows the next picture, or wakes a controller that has lost its own. */
static gboolean exercise(LcdSoak *self, GError **error)
{
    LcdSession *session = &self->session;
    LcdSoakSample *found = &self->found;
    double shown_cd = NAN;
    guint lost = 0;
    guint wrong = 0;
    if (!read_light(self, SHOWING, &shown_cd, error) ||
        !lcd_photometry_show(session, FALSE, error) || !read_idd(self, error) ||
        !lcd_soak_patterns_verify(self->patterns, &lost, error))
        return FALSE;
    found->ram_errors += lost;
    if (lost == 0 && (!read_light(self, SETTLING, &found->luminance_cd, error) ||
                      !lcd_soak_patterns_step(self->patterns, &wrong, error)))
        return FALSE;
    found->ram_errors += wrong;
    if (found->luminance_cd < LEAST_LIGHT_CD) {
        found->luminance_cd = NAN;
        find(self, LCD_SOAK_STATION_ERROR,
             "the light sensor sees no light: check the sensor, its hood and the lamp");
    }
    if (lost + wrong == 0 && !seems_blank(self, shown_cd))
        return lcd_photometry_show(session, TRUE, error);
    /* Waking names a lasting failure first; one of the station must not hide this one. */
    const gboolean finished = wake(self, error);
    find(self, LCD_SOAK_UNIT_FAILED,
         lost > 0    ? "it lost its pattern since the last sample: a reset, a drop-out or bad RAM"
         : wrong > 0 ? "RAM bad: a pattern reads back wrong"
                     : "the glass does not show the pattern that the RAM holds");
    return finished;
}

static gboolean start(LcdSoak *self, GError **error)
{
    return power_up(self, error) && follow(self, error) &&
           (self->session.awake || wake(self, error));
}

/* The light sensor's dark reading is taken at power-up, and needs the lid closed. */
static gboolean restart_for_dark(LcdSoak *self, GError **error)
{
    gboolean closed = FALSE;
    if (!isnan(self->session.dark_cd) || !lcd_rig_has(self->session.rig, LCD_ROLE_LIGHT_METER))
        return TRUE;
    return lcd_rig_read_lid(self->session.rig, &closed, error) &&
           (!closed || (lcd_soak_end(self, error) && start(self, error)));
}

static gboolean measure(LcdSoak *self, GError **error)
{
    return start(self, error) &&
           (self->session.awake ? exercise(self, error) : read_idd(self, error)) &&
           restart_for_dark(self, error);
}

/* A unit that cannot be watched is not left powered. */
static void attempt(LcdSoak *self, gboolean (*work)(LcdSoak *self, GError **error))
{
    /* The checks' code records what it measures; of that, only its diagnosis is used. */
    g_autoptr(LcdStepResult) scratch = lcd_step_result_new("soak", "current");
    g_autoptr(GError) error = NULL;
    if (self->cut_off != NULL) {
        find(self, LCD_SOAK_UNIT_FAILED, self->cut_off);
        note_climate(self, NULL);
        return;
    }
    self->session.result = scratch;
    if (!work(self, &error) && error != NULL) {
        find(self, LCD_SOAK_STATION_ERROR, error->message);
        lcd_soak_end(self, NULL);
    }
    self->session.result = NULL;
}

void lcd_soak_sample(LcdSoak *self, LcdSoakSample *sample)
{
    attempt(self, measure);
    *sample = self->found;
    sample->powered = self->powered;
    self->found = empty_sample();
}

void lcd_soak_trim(LcdSoak *self)
{
    if (!self->powered)
        return;
    attempt(self, follow);
    /* Its findings wait for the next sample, but its readings would be stale by then. */
    const LcdSoakSample trimmed = self->found;
    self->found = empty_sample();
    find(self, trimmed.state, trimmed.reason);
}
