#include "sequences/virtual-spec.h"

#include "sequences/cosmetic/judge.h"

#include <math.h>

#define HUNDREDTH_MM (LCD_EXACT_ONE / 100)

static const struct {
    LcdExact length_mm;
    LcdExact width_mm;
    LcdDefectKind kind;
    LcdCosmeticVerdict verdict; /* that the catalogue of faults promises */
} blemishes[SIM_N_BLEMISHES] = {
    [SIM_BLEMISH_SPOT] = {SIM_SPOT_UM / 10 * HUNDREDTH_MM, 0, LCD_DEFECT_SPOT, LCD_COSMETIC_REJECT},
    [SIM_BLEMISH_BUBBLE] = {SIM_BUBBLE_UM / 10 * HUNDREDTH_MM, 0, LCD_DEFECT_BUBBLE,
                            LCD_COSMETIC_REJECT},
    [SIM_BLEMISH_BROKEN_LINE] = {0, 0, LCD_DEFECT_BROKEN_LINE, LCD_COSMETIC_REJECT},
    [SIM_BLEMISH_LONG_SCRATCH] = {500 * HUNDREDTH_MM, 7 * HUNDREDTH_MM, LCD_DEFECT_SCRATCH,
                                  LCD_COSMETIC_REVIEW},
    [SIM_BLEMISH_DEFORMED_DOT] = {28 * HUNDREDTH_MM, 0, LCD_DEFECT_DEFORMATION,
                                  LCD_COSMETIC_REVIEW},
};

static LcdExact exact_mm(double length_m)
{
    return llround(length_m * 1e5) * HUNDREDTH_MM;
}

static GArray *defects_of(const LcdGeometry *geometry, guint mask, guint32 seed)
{
    GArray *defects = lcd_defects_new();
    for (guint i = 0; i < SIM_N_BLEMISHES; i++) {
        const LcdSize place = sim_blemish_place(geometry, i, seed);
        const LcdDefect defect = {.kind = blemishes[i].kind,
                                  .length_mm = blemishes[i].length_mm,
                                  .width_mm = blemishes[i].width_mm,
                                  .placed = TRUE,
                                  .x_mm = exact_mm(place.width),
                                  .y_mm = exact_mm(place.height)};
        if ((mask & LCD_BIT(i)) != 0)
            g_array_append_val(defects, defect);
    }
    return defects;
}

GArray *lcd_virtual_defects(const SimUnit *unit)
{
    return defects_of(&unit->part.geometry, unit->blemishes, unit->seed);
}

static guint judged_blemishes(const LcdModule *module)
{
    guint mask = 0;
    for (guint i = 0; module->cosmetics != NULL && i < SIM_N_BLEMISHES; i++) {
        g_autoptr(GArray) defects = defects_of(&module->part.geometry, LCD_BIT(i), 0);
        g_autoptr(LcdJudgement) judgement = lcd_judge_defects(module, defects);
        mask |= judgement->verdict == blemishes[i].verdict ? LCD_BIT(i) : 0;
    }
    return mask;
}

static SimBand band(const LcdModule *module, LcdQuantity quantity)
{
    const LcdLimit *limit = &module->limit[quantity];
    return (SimBand){limit->min, limit->typ, limit->max};
}

SimSpec lcd_module_virtual_spec(const LcdModule *module)
{
    const LcdColours *colours = &module->colours;
    return (SimSpec){
        .part = &module->part,
        .font = &module->font,
        .colours = module->part.negative ? (SimColours){colours->dot, colours->background}
                                         : (SimColours){colours->background, colours->dot},
        .idd_a = band(module, LCD_IDD),
        .vop_v = band(module, LCD_VOP),
        .contrast = band(module, LCD_CONTRAST_RATIO),
        .rise_s = band(module, LCD_RISE_TIME),
        .fall_s = band(module, LCD_FALL_TIME),
        .exec_s = band(module, LCD_EXEC_TIME),
        .clear_s = band(module, LCD_CLEAR_TIME),
        .backlight_v = band(module, LCD_BACKLIGHT_VOLTAGE),
        .backlight_a = band(module, LCD_BACKLIGHT_CURRENT),
        .luminance = band(module, LCD_LUMINANCE),
        .vee_v = band(module, LCD_VEE),
        .blemishes = judged_blemishes(module),
    };
}

LcdVerdict lcd_virtual_fault_verdict(const SimFault *fault)
{
    if (fault->needs_review)
        return LCD_VERDICT_INCOMPLETE;
    return fault->of_station ? LCD_VERDICT_ERROR : LCD_VERDICT_FAIL;
}
