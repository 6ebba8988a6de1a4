/* The best drive voltage and its contrast, from settled readings around the predicted peak. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "drivers/instruments/typed.h"
#include "sequences/checks/contrast-search.h"

#include <math.h>

#define DOUBTFUL 0.06 /* selection margins */

#define REST_TOLERANCE 0.01
#define FINE_TOLERANCE 0.01
#define SWING_TOLERANCE 0.015
#define COARSE_TOLERANCE 0.06
#define LEAST_LIGHT_CD 0.2
#define LEAST_CONTRAST 1.03

static gboolean settle_at(const Search *search, double volts, double tolerance, LcdTrend *trend,
                          GError **error)
{
    return lcd_photometry_settle(search->session, fmin(volts, search->limit_v), tolerance, trend,
                                 error);
}

static gboolean rate(const Search *search, Point *point, GError **error)
{
    if (search_dark_cd(search, point) <= 0)
        return lcd_photometry_check_lid(search->session, error) &&
               lcd_fail(error, LCD_ERROR_STATION,
                        "the light changes by more than the dots' share of the area: check the "
                        "dot sizes in the module file, and the sensor's aim");
    point->ratio = search_bright_cd(search, point) / search_dark_cd(search, point);
    search_publish(search, point, TRUE);
    return TRUE;
}

/* The dots must be on. It leaves them off. */
static gboolean read_point(const Search *search, Point *point, GError **error)
{
    LcdTrend on = {0};
    if (!settle_at(search, point->volts, FINE_TOLERANCE, &on, error))
        return FALSE;
    point->off_cd = point->on_cd = on.level_cd;
    return lcd_photometry_swing(search->session, FALSE, SWING_TOLERANCE, &point->off_cd,
                                &point->fall_s, error) &&
           rate(search, point, error);
}

static double final_cd(const Search *search, LcdTrend trend)
{
    const gboolean turning = (trend.slope_cd_per_s > 0) == search->session->part->negative;
    return lcd_photometry_final_cd(search->session, trend,
                                   turning ? search->lag_s * LCD_SWING_TIME_CONSTANTS
                                           : search->points[1].fall_s);
}

/* In the order that moves the light least. The outer points only place the peak, so they settle
 * less finely, and the rest of their drift is allowed for: left out, it would pull one way. */
static gboolean bracket(Search *search, double peak_v, double tolerance, GError **error)
{
    const double step = exp(BRACKET_STEP * search->margin);
    const double middle_v = fmin(peak_v, search->limit_v / step);
    const double outer_v[2] = {middle_v * step, middle_v / step};
    LcdTrend on[2] = {{0}};
    search->points[1] = (Point){.volts = middle_v};
    search->count = 3;
    if (!settle_at(search, outer_v[0], tolerance, &on[0], error) ||
        !settle_at(search, outer_v[1], tolerance, &on[1], error) ||
        !read_point(search, &search->points[1], error))
        return FALSE;
    for (guint i = 0; i < 2; i++) {
        Point *point = &search->points[i == 0 ? 2 : 0];
        LcdTrend off = {0};
        if (!settle_at(search, outer_v[i], tolerance, &off, error))
            return FALSE;
        *point = (Point){outer_v[i], final_cd(search, on[i]), final_cd(search, off), NAN, 0, TRUE};
        if (!rate(search, point, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_point(Search *search, double volts, Point *point, GError **error)
{
    *point = (Point){.volts = volts};
    return search_set_drive(search, volts, error) &&
           lcd_photometry_show(search->session, TRUE, error) && read_point(search, point, error);
}

static const Point *best_point(const Search *search, gboolean even_coarse)
{
    const Point *best = NULL;
    for (const Point *point = search->points; point < search->points + search->count; point++) {
        if ((even_coarse || !point->coarse) && (best == NULL || point->ratio > best->ratio))
            best = point;
    }
    g_assert(best != NULL);
    return best;
}

/* The light through the bright glass, `offset` steps from a point that has two neighbours. */
static double bright_between(const Search *search, const Point *middle, double offset)
{
    double cd[3];
    for (gint i = 0; i < 3; i++)
        cd[i] = search->session->part->negative ? middle[i - 1].on_cd : middle[i - 1].off_cd;
    return cd[1] + offset * (cd[2] - cd[0]) / 2 + offset * offset * (cd[0] - 2 * cd[1] + cd[2]) / 2;
}

/* Walks on until the settled readings have the peak between them. *peak_v is NAN if they never do.
 */
static gboolean climb(Search *search, double *peak_v, GError **error)
{
    const double step = BRACKET_STEP * search->margin;
    Point *points = search->points;
    *peak_v = NAN;
    while (best_point(search, TRUE)->ratio >= LEAST_CONTRAST) {
        const Point *middle =
            CLAMP(best_point(search, TRUE), points + 1, points + search->count - 2);
        const double offset =
            search_vertex(log(middle[-1].ratio), log(middle->ratio), log(middle[1].ratio));
        if (fabs(offset) <= 1) {
            *peak_v = middle->volts * exp(offset * step);
            search->bright_cd = bright_between(search, middle, offset);
            break;
        }
        const double next_v =
            offset > 0 ? points[search->count - 1].volts * exp(step) : points[0].volts / exp(step);
        if (search->count == MOST_POINTS || next_v > search->limit_v)
            break;
        for (guint i = search->count; offset < 0 && i > 0; i--)
            points[i] = points[i - 1];
        if (!add_point(search, next_v, &points[offset > 0 ? search->count : 0], error))
            return FALSE;
        search->count++;
    }
    return TRUE;
}

/* A peak just outside the limits may be the parabola's error, which grows away from its middle
 * point. Before the unit fails on it, it is read again, centred and finely. */
static gboolean confirm(Search *search, double *peak_v, GError **error)
{
    const LcdLimit limit = lcd_session_vop_limit(search->session);
    const double volts = *peak_v * search->gain;
    const double outside = fmax(log(limit.min / volts), log(volts / limit.max)) / search->margin;
    if (!(outside > 0 && outside < DOUBTFUL))
        return TRUE;
    return lcd_photometry_show(search->session, TRUE, error) &&
           bracket(search, *peak_v, FINE_TOLERANCE, error) && climb(search, peak_v, error);
}

static gboolean read_gaps(Search *search, GError **error)
{
    LcdTrend rest = {0};
    if (!settle_at(search, 0, REST_TOLERANCE, &rest, error))
        return FALSE;
    search->gap_cd = rest.level_cd;
    if (search->gap_cd < LEAST_LIGHT_CD)
        return lcd_fail(
            error, LCD_ERROR_STATION,
            "the light sensor sees no light: check the sensor, its hood and the front lamp");
    return TRUE;
}

static gboolean find_optics(LcdSession *session, GError **error)
{
    Search search = {
        .session = session,
        .margin = lcd_part_selection_margin(session->part),
        .limit_v = lcd_rig_supply_limit_v(session->rig, LCD_ROLE_CONTRAST_SUPPLY),
    };
    double peak_v = 0;
    if (session->optics.searched)
        return TRUE;
    if (!lcd_photometry_begin(session, error) || !read_gaps(&search, error) ||
        !search_steer(&search, &peak_v, error) ||
        !bracket(&search, peak_v, COARSE_TOLERANCE, error) || !climb(&search, &peak_v, error) ||
        !confirm(&search, &peak_v, error))
        return FALSE;
    /* A ratio read beside the peak is too low. Where that matters, read at the peak itself. */
    Point best = *best_point(&search, FALSE);
    if (best.ratio < LEAST_CONTRAST)
        peak_v = NAN;
    const gboolean far = fabs(log(peak_v / best.volts)) > 0.8 * BRACKET_STEP * search.margin;
    if (!isnan(peak_v) && (far || best.ratio < session->module->limit[LCD_CONTRAST_RATIO].min) &&
        !add_point(&search, peak_v, &best, error))
        return FALSE;
    if (!lcd_photometry_check_lid(session, error))
        return FALSE;
    session->optics = (LcdOptics){TRUE,       peak_v * search.gain, best.ratio,  search.bright_cd,
                                  best.volts, best.on_cd,           best.off_cd, best.fall_s,
                                  FALSE};
    return TRUE;
}

static gboolean can_search(const LcdSession *session, GError **error)
{
    static const LcdRole needed[] = {LCD_ROLE_LIGHT_METER, LCD_ROLE_CONTRAST_SUPPLY};
    for (guint i = 0; i < G_N_ELEMENTS(needed); i++) {
        if (!lcd_session_is_automatic(session, needed[i]))
            return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no %s%s",
                            lcd_role_name(needed[i]),
                            lcd_rig_has(session->rig, needed[i]) ? " that works by itself" : "");
    }
    return lcd_session_need_meter(session, LCD_ROLE_CONTRAST_METER, LCD_VOP, error);
}

gboolean lcd_find_best_contrast(LcdSession *session, GError **error)
{
    g_autoptr(GError) lack = NULL;
    if (can_search(session, &lack))
        return find_optics(session, error);
    if (session->optics.searched)
        return TRUE;
    if (!lcd_typed_has_person(session->rig) || session->deserted) {
        g_propagate_error(error, g_steal_pointer(&lack));
        return FALSE;
    }
    return lcd_session_need_meter(session, LCD_ROLE_CONTRAST_METER, LCD_VOP, error) &&
           lcd_find_vop_by_eye(session, error);
}

gboolean lcd_use_optics(LcdSession *session, GError **error)
{
    if (!can_search(session, error) || !find_optics(session, error))
        return FALSE;
    if (isnan(session->optics.vop_v))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE,
                        "the glass has no best contrast to measure at");
    return lcd_rig_set_supply(session->rig, LCD_ROLE_CONTRAST_SUPPLY, session->optics.drive_v,
                              error) &&
           lcd_photometry_begin(session, error);
}

static gboolean judge_vop(LcdSession *session, GError **error)
{
    const LcdOptics *optics = &session->optics;
    const LcdLimit limit = lcd_session_vop_limit(session);
    session->optics.searched = FALSE;
    if (!lcd_find_best_contrast(session, error))
        return FALSE;
    const gboolean blank = optics->ratio < LEAST_CONTRAST;
    if (!lcd_session_judge_against(session, LCD_VOP, optics->vop_v, &limit) && !blank)
        lcd_session_diagnose_value(
            session, (isnan(optics->vop_v) ? optics->drive_v : optics->vop_v) > limit.typ
                         ? "best contrast voltage high"
                         : "best contrast voltage low");
    lcd_session_credit(session, LCD_ROLE_CONTRAST_METER);
    LcdMethod *method = &lcd_session_last(session)->method;
    if (optics->by_eye)
        *method = *method == LCD_METHOD_TYPED ? LCD_METHOD_BY_EYE_TYPED : LCD_METHOD_BY_EYE;
    return TRUE;
}

static gboolean diagnose_blank(LcdSession *session, GError **error)
{
    gboolean found = FALSE;
    if (!(session->optics.ratio < LEAST_CONTRAST))
        return TRUE;
    if (!lcd_probe_lines(session, &found, error))
        return FALSE;
    if (!found)
        lcd_session_diagnose(session, "no contrast near the rated drive: Vo open, or dead glass");
    return TRUE;
}

gboolean lcd_check_vop(LcdSession *session, GError **error)
{
    return judge_vop(session, error) && diagnose_blank(session, error);
}

gboolean lcd_check_contrast(LcdSession *session, GError **error)
{
    const LcdOptics *optics = &session->optics;
    g_autoptr(GError) lack = NULL;
    if (!judge_vop(session, error))
        return FALSE;
    if (!can_search(session, &lack)) {
        lcd_session_skip(session, LCD_CONTRAST_RATIO, lack->message);
        if (!lcd_limit_is_judged(&session->module->limit[LCD_CONTRAST_RATIO]))
            return TRUE;
        g_propagate_error(error, g_steal_pointer(&lack));
        return FALSE;
    }
    if (!lcd_session_judge(session, LCD_CONTRAST_RATIO, optics->ratio) && !isnan(optics->vop_v)) {
        lcd_session_diagnose_value(session, "weak contrast");
        session->needs_eyes = TRUE; /* dead rows look the same to the meter */
    }
    return diagnose_blank(session, error);
}
