#include "station/virtual-operator.h"

#include <math.h>

#define METER_COUNTS 6000
#define EYE_TOLERANCE 0.6 /* of a step */

static double true_value(SimBench *bench, const LcdQuestion *question)
{
    const SimProbe probe = sim_bench_probe(bench, question->role);
    if (question->unit == LCD_IN_MILLIAMP)
        return probe.amps * 1e3;
    return question->unit == LCD_IN_VOLT ? probe.volts : probe.level;
}

char *lcd_virtual_meter_display(SimBench *bench, const LcdQuestion *question)
{
    static const char *const formats[] = {"%.0f", "%.1f", "%.2f", "%.3f"};
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    guint decimals = G_N_ELEMENTS(formats) - 1;
    if (question->task != LCD_TASK_READ)
        return NULL;
    const double value = true_value(bench, question);
    while (decimals > 0 && fabs(value) * pow(10, decimals) >= METER_COUNTS)
        decimals--;
    return g_strconcat(g_ascii_formatd(digits, sizeof digits, formats[decimals], value), " ",
                       lcd_meter_unit_symbol(question->unit), NULL);
}

static double best_drive_v(const SimUnit *unit)
{
    return fmin(unit->vop_v + lcd_part_vop_shift_v(&unit->part, unit->celsius),
                unit->part.rated_drive_v);
}

static LcdResponseKind steer(const SimUnit *unit, double drive_v)
{
    const double step = LCD_STEERING_STEP * lcd_part_selection_margin(&unit->part);
    const double steps = log(best_drive_v(unit) / drive_v) / step;
    if (fabs(steps) <= EYE_TOLERANCE)
        return LCD_RESPONSE_DONE;
    return steps > 0 ? LCD_RESPONSE_UP : LCD_RESPONSE_DOWN;
}

LcdResponse lcd_virtual_operator_answer(SimBench *bench, const LcdQuestion *question)
{
    g_autofree char *display = lcd_virtual_meter_display(bench, question);
    LcdResponse response = {LCD_RESPONSE_DONE, 0};
    if (question->task == LCD_TASK_STEER)
        response.kind = steer(sim_bench_unit(bench), question->setting);
    else if (display != NULL)
        lcd_response_parse(question, display, &response, NULL);
    return response;
}

void lcd_virtual_operator_act(SimBench *bench, const LcdQuestion *question)
{
    const SimUnit *unit = sim_bench_unit(bench);
    SimSupply supply = {question->setting, INFINITY, question->task != LCD_TASK_SWITCH_OFF};
    if (question->task == LCD_TASK_READ || question->task == LCD_TASK_STEER)
        return;
    if (question->task == LCD_TASK_TURN)
        supply.volts = best_drive_v(unit);
    else if (question->unit == LCD_IN_MILLIAMP)
        supply = (SimSupply){unit->part.rated_backlight_v, question->setting, TRUE};
    sim_bench_set_supply(bench, question->role, supply);
}
