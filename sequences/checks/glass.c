/* What is measured at the best drive voltage: the glass's response, and its luminance. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "sequences/checks/photometry.h"

#include <math.h>

/* Shares of the swing. */
#define AT_REST 0.99
#define RISE_TOLERANCE 0.06
#define FALL_TOLERANCE 0.015

/* The sheets give response times for 25 °C. */
#define RATED_KELVIN 2.0

/* Away from 25 °C a time decides only if it would on any glass: the truth at 25 °C lies between
 * the reading and the reading corrected by the steepest likely slope. */
static gboolean judge_swing(LcdSession *session, LcdQuantity quantity, double time_s)
{
    const LcdLimit *limit = &session->module->limit[quantity];
    const gboolean holds = lcd_session_judge(session, quantity, time_s);
    if (fabs(session->celsius - 25) > RATED_KELVIN &&
        holds != lcd_limit_holds(limit, time_s / lcd_photometry_slowing(session))) {
        lcd_session_last(session)->outcome = LCD_OUTCOME_SKIPPED;
        lcd_session_last(session)->note = g_strdup("too near its limit to judge away from 25 C");
        return FALSE;
    }
    if (!holds)
        lcd_session_diagnose_value(session, time_s < limit->min ? "fast glass" : "slow glass");
    return TRUE;
}

gboolean lcd_check_response(LcdSession *session, GError **error)
{
    gboolean at_rest = FALSE;
    double rise_s = 0;
    if (lcd_rig_has(session->rig, LCD_ROLE_LIGHT_METER) && !lcd_photometry_can_follow(session))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE,
                        "the light meter is too slow to time the glass");
    if (!lcd_use_optics(session, error) ||
        !lcd_photometry_await(session, FALSE, AT_REST, &at_rest, error))
        return FALSE;
    /* The search's own swing serves once; a second try measures afresh. */
    double fall_s = session->optics.fall_s;
    double level_cd = session->optics.off_cd;
    session->optics.fall_s = NAN;
    if (!at_rest) {
        LcdTrend off = {0};
        if (!lcd_photometry_settle(session, session->optics.drive_v, 1 - AT_REST, &off, error))
            return FALSE;
        level_cd = off.level_cd;
    }
    if (!lcd_photometry_swing(session, TRUE, isnan(fall_s) ? FALL_TOLERANCE : RISE_TOLERANCE,
                              &level_cd, &rise_s, error) ||
        (isnan(fall_s) &&
         !lcd_photometry_swing(session, FALSE, FALL_TOLERANCE, &level_cd, &fall_s, error)))
        return FALSE;
    if (!lcd_photometry_check_lid(session, error))
        return FALSE;
    session->swing_s = fmax(rise_s, fall_s);
    const gboolean rise_judged = judge_swing(session, LCD_RISE_TIME, rise_s);
    const gboolean fall_judged = judge_swing(session, LCD_FALL_TIME, fall_s);
    if (!rise_judged || !fall_judged)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE,
                        "the response limits hold at 25 C and the module is at %ld C: test it "
                        "again between 23 and 27 C",
                        lround(session->celsius));
    return TRUE;
}

/* The search has read it already; after a choice by eye, the bright state is shown for the meter.
 */
static gboolean read_bright(LcdSession *session, double *bright_cd, GError **error)
{
    g_autoptr(LcdScene) scene = NULL;
    if (!lcd_find_best_contrast(session, error))
        return FALSE;
    if (!session->optics.by_eye) {
        *bright_cd = session->optics.bright_cd;
        return lcd_use_optics(session, error);
    }
    scene = lcd_scene_new(session->module,
                          session->part->negative ? LCD_PATTERN_ALL_ON : LCD_PATTERN_ALL_OFF, 0);
    return lcd_light_glass(session, error) && lcd_prepare_glass(session, error) &&
           lcd_show_scene(session, scene, FALSE, error) &&
           lcd_photometry_read_at_rest(session, bright_cd, error);
}

gboolean lcd_check_luminance(LcdSession *session, GError **error)
{
    double bright_cd = NAN;
    if (session->result->try_number > 1 && !session->optics.by_eye)
        session->optics.searched = FALSE;
    if (!lcd_session_need_meter(session, LCD_ROLE_LIGHT_METER, LCD_LUMINANCE, error) ||
        !read_bright(session, &bright_cd, error))
        return FALSE;
    if (!lcd_session_judge(session, LCD_LUMINANCE, bright_cd))
        lcd_session_diagnose_value(session, bright_cd > session->module->limit[LCD_LUMINANCE].max
                                                ? "backlight too bright"
                                                : "backlight dim");
    lcd_session_credit(session, LCD_ROLE_LIGHT_METER);
    return TRUE;
}
