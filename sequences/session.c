#include "sequences/session.h"

#include "drivers/controllers/busy.h"
#include "drivers/error.h"
#include "drivers/instruments/typed.h"
#include "drivers/units.h"

#include <math.h>

#define SUPPLY_SETTLING_NS (2 * LCD_MS)
#define SUPPLY_TOLERANCE 0.05
#define LEAST_STEPS 4 /* of a meter, within a limit and within the span between two */

LcdSession lcd_session_make(const LcdModule *module, LcdRig *rig, LcdController *controller)
{
    return (LcdSession){.module = module,
                        .part = &module->part,
                        .rig = rig,
                        .controller = controller,
                        .vdd_v = module->part.vdd_v,
                        .celsius = 25,
                        .dark_cd = NAN};
}

static double rounded(double value, guint decimals)
{
    const double scale = pow(10, decimals);
    return round(value * scale) / scale + 0.0; /* adding zero turns -0 into 0 */
}

/* What is judged is what the record shows. */
static gboolean record(LcdSession *self, const char *name, const char *unit, double value,
                       LcdLimit limit)
{
    g_autofree char *own_name = g_strdup(name);
    g_autofree char *own_unit = g_strdup(unit);
    const gboolean holds = lcd_limit_holds(&limit, value);
    if (!holds && !isnan(value))
        limit.source = value < limit.min ? limit.min_source : limit.max_source;
    const LcdMeasurement measurement = {
        own_name,
        own_unit,
        isfinite(value) ? value : NAN,
        limit,
        holds ? LCD_OUTCOME_PASS : LCD_OUTCOME_FAIL,
        NULL,
        LCD_METHOD_AUTOMATIC,
    };
    lcd_step_result_add(self->result, &measurement);
    return holds;
}

gboolean lcd_session_judge_against(LcdSession *self, LcdQuantity quantity, double value,
                                   const LcdLimit *limit)
{
    const LcdQuantityInfo *info = lcd_quantity_info(quantity);
    LcdLimit shown = *limit;
    shown.min = lcd_decimal(limit->min * info->per_si);
    shown.typ = lcd_decimal(limit->typ * info->per_si);
    shown.max = lcd_decimal(limit->max * info->per_si);
    char vdd[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *name =
        self->vdd_v == self->part->vdd_v
            ? g_strdup(info->name)
            : g_strconcat(info->name, "_at_", g_ascii_formatd(vdd, sizeof vdd, "%g", self->vdd_v),
                          "V", NULL);
    return record(self, name, info->unit, rounded(value * info->per_si, info->decimals), shown);
}

gboolean lcd_session_judge(LcdSession *self, LcdQuantity quantity, double value)
{
    return lcd_session_judge_against(self, quantity, value, &self->module->limit[quantity]);
}

gboolean lcd_session_judge_current(LcdSession *self, LcdQuantity quantity,
                                   const LcdPowerReading *reading)
{
    const gboolean holds = lcd_session_judge(self, quantity, reading->amps);
    lcd_session_credit(self, quantity == LCD_BACKLIGHT_CURRENT ? LCD_ROLE_BACKLIGHT_METER
                                                               : LCD_ROLE_LOGIC_METER);
    if (!reading->saturated)
        return holds;
    lcd_session_last(self)->outcome = LCD_OUTCOME_FAIL;
    lcd_session_last(self)->note =
        g_strdup(isfinite(reading->amps) ? "the meter is saturated: the current is at least this"
                                         : "the meter shows an overload");
    return FALSE;
}

gboolean lcd_session_count_errors(LcdSession *self, const char *name, guint count)
{
    return record(self, name, "", count, lcd_limit_new(NAN, 0, LCD_SOURCE_DATASHEET));
}

void lcd_session_note(LcdSession *self, const char *name, const char *unit, double value,
                      guint decimals)
{
    record(self, name, unit, rounded(value, decimals), lcd_limit_new(NAN, NAN, LCD_SOURCE_HOUSE));
}

LcdMeasurement *lcd_session_last(const LcdSession *self)
{
    return g_ptr_array_index(self->result->measurements, self->result->measurements->len - 1);
}

void lcd_session_credit(LcdSession *self, LcdRole meter)
{
    if (lcd_typed_fills(self->rig, meter))
        lcd_session_last(self)->method = LCD_METHOD_TYPED;
}

void lcd_session_skip(LcdSession *self, LcdQuantity quantity, const char *reason)
{
    lcd_session_judge(self, quantity, NAN);
    lcd_session_last(self)->outcome = LCD_OUTCOME_SKIPPED;
    lcd_session_last(self)->note = g_strdup(reason);
}

gboolean lcd_session_is_automatic(const LcdSession *self, LcdRole role)
{
    return lcd_rig_pace(self->rig, role) != LCD_PACE_MANUAL;
}

gboolean lcd_session_need_meter(const LcdSession *self, LcdRole meter, LcdQuantity quantity,
                                GError **error)
{
    const LcdLimit *limit = &self->module->limit[quantity];
    const LcdQuantityInfo *info = lcd_quantity_info(quantity);
    const double sizes[] = {limit->min, limit->max, limit->max - limit->min};
    const double step = lcd_rig_resolution(self->rig, meter);
    double needed = INFINITY;
    char has[G_ASCII_DTOSTR_BUF_SIZE];
    char needs[G_ASCII_DTOSTR_BUF_SIZE];
    if (!lcd_rig_has(self->rig, meter))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no %s",
                        lcd_role_name(meter));
    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (fabs(sizes[i]) > 0)
            needed = fmin(needed, lcd_decimal(fabs(sizes[i]) / LEAST_STEPS));
    }
    return step <= needed ||
           lcd_fail(error, LCD_ERROR_UNAVAILABLE,
                    "the %s reads in steps of %s %s, and judging %s needs %s %s or finer",
                    lcd_role_name(meter),
                    g_ascii_formatd(has, sizeof has, "%.3g", step * info->per_si), info->unit,
                    info->name, g_ascii_formatd(needs, sizeof needs, "%.3g", needed * info->per_si),
                    info->unit);
}

void lcd_session_diagnose(LcdSession *self, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *finding = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *earlier = self->result->detail;
    self->result->detail =
        earlier == NULL ? g_strdup(finding) : g_strconcat(earlier, "; ", finding, NULL);
}

void lcd_session_diagnose_value(LcdSession *self, const char *what)
{
    const LcdMeasurement *last = lcd_session_last(self);
    char value[G_ASCII_DTOSTR_BUF_SIZE];
    if (isnan(last->value))
        lcd_session_diagnose(self, "%s: %s cannot be measured", what, last->name);
    else
        lcd_session_diagnose(self, "%s: %s %s%s%s", what, last->name,
                             g_ascii_formatd(value, sizeof value, "%g", last->value),
                             last->unit[0] != '\0' ? " " : "", last->unit);
}

gboolean lcd_session_wait(const LcdSession *self, gint64 ns, GError **error)
{
    return lcd_watch_wait(lcd_rig_watch(self->rig), ns, error);
}

gboolean lcd_session_flush(const LcdSession *self, GError **error)
{
    return lcd_controller_flush(self->controller, error);
}

gboolean lcd_session_wake(LcdSession *self, GError **error)
{
    if (!self->awake)
        self->awake = self->controller->ops->initialise(self->controller, error);
    return self->awake;
}

gboolean lcd_session_pace(LcdSession *self, GError **error)
{
    if (!lcd_session_wake(self, error))
        return FALSE;
    if (!self->paced)
        self->paced = lcd_busy_find_pace(self->controller, error);
    return self->paced;
}

static gboolean set_and_read(const LcdSession *self, LcdRole supply, LcdRole meter, double volts,
                             LcdPowerReading *reading, GError **error)
{
    return lcd_rig_set_supply(self->rig, supply, volts, error) &&
           lcd_session_wait(self, SUPPLY_SETTLING_NS, error) &&
           lcd_rig_read_power(self->rig, meter, LCD_METER_NORMAL, reading, error);
}

gboolean lcd_session_regulate(const LcdSession *self, LcdRole supply, LcdRole meter, double volts,
                              LcdPowerReading *reading, GError **error)
{
    if (!lcd_session_is_automatic(self, meter) || !lcd_rig_gives_volts(self->rig, meter)) {
        *reading = (LcdPowerReading){NAN, NAN, FALSE};
        return lcd_rig_set_supply(self->rig, supply, volts, error) &&
               lcd_session_wait(self, SUPPLY_SETTLING_NS, error);
    }
    if (!set_and_read(self, supply, meter, volts, reading, error))
        return FALSE;
    if (!(fabs(reading->volts / volts - 1) <= SUPPLY_TOLERANCE))
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the %s gives %ld mV instead of %ld mV: check the fixture's supply, and "
                        "its scale in the fixture file",
                        lcd_role_name(supply), lround(reading->volts * 1e3), lround(volts * 1e3));
    if (!lcd_session_is_automatic(self, supply))
        return TRUE;
    const double trimmed_v =
        fmin(2 * volts - reading->volts, lcd_rig_supply_limit_v(self->rig, supply));
    return set_and_read(self, supply, meter, trimmed_v, reading, error);
}

gboolean lcd_session_set_vdd(LcdSession *self, double volts, GError **error)
{
    LcdPowerReading reading = {0};
    if (volts == self->vdd_v)
        return TRUE;
    if (!lcd_rig_has(self->rig, LCD_ROLE_LOGIC_SUPPLY))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no logic supply");
    /* The controller's clock and the glass's drive both follow the supply. */
    self->vdd_v = NAN; /* until it is confirmed */
    self->paced = FALSE;
    self->optics.searched = FALSE;
    lcd_controller_go_slow(self->controller, 1);
    if (!lcd_session_regulate(self, LCD_ROLE_LOGIC_SUPPLY, LCD_ROLE_LOGIC_METER, volts, &reading,
                              error))
        return FALSE;
    self->vdd_v = volts;
    return TRUE;
}

LcdLimit lcd_session_vop_limit(const LcdSession *self)
{
    const double shift_v = rounded(lcd_part_vop_shift_v(self->part, self->celsius), 2);
    LcdLimit limit = self->module->limit[LCD_VOP];
    if (isnan(limit.typ))
        limit.typ = (limit.min + limit.max) / 2;
    limit.min += shift_v;
    limit.typ += shift_v;
    limit.max += shift_v;
    return limit;
}

double lcd_session_best_drive_v(const LcdSession *self)
{
    /* What a person steered to stands, whatever they then typed. */
    if (self->optics.searched && self->optics.by_eye &&
        lcd_session_is_automatic(self, LCD_ROLE_CONTRAST_SUPPLY))
        return self->optics.drive_v;
    const double volts = self->optics.searched && !isnan(self->optics.vop_v)
                             ? self->optics.vop_v
                             : lcd_session_vop_limit(self).typ;
    return fmin(volts, lcd_rig_supply_limit_v(self->rig, LCD_ROLE_CONTRAST_SUPPLY));
}
