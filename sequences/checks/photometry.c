#include "sequences/checks/photometry.h"

#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/checks/checks.h"
#include "sequences/visual/scene.h"

#include <math.h>

/* A house figure, on the steep side of what STN fluids do. */
#define DOUBLING_KELVIN 12.0

/* In time constants of the slowest good glass. Glass starts late: before the shortest dwell, a
 * flat reading does not mean that it has settled. */
#define SHORTEST_DWELL 0.6
#define HALF_WINDOW 0.18
#define LONGEST_DWELL 40

#define PATIENCE 8
#define AT_REST 6

#define GATHERING 0.045 /* of the level */
#define NOISE_FLOOR 0.002
#define LEAST_SWING 0.02

gboolean lcd_photometry_check_lid(LcdSession *session, GError **error)
{
    gboolean closed = FALSE;
    if (!lcd_rig_read_lid(session->rig, &closed, error))
        return FALSE;
    if (!closed || isnan(session->dark_cd))
        return lcd_fail(
            error, LCD_ERROR_STATION,
            "the fixture's lid is open: keep it closed until the first pattern is shown");
    return TRUE;
}

gboolean lcd_photometry_begin(LcdSession *session, GError **error)
{
    double level_cd = 0;
    /* The reading shows early whether the light meter answers. */
    if (!lcd_rig_read_level(session->rig, LCD_ROLE_LIGHT_METER, &level_cd, NULL, error) ||
        !lcd_photometry_check_lid(session, error))
        return FALSE;
    if (!lcd_light_glass(session, error) || !lcd_session_pace(session, error))
        return FALSE;
    g_autoptr(LcdScene) scene = lcd_scene_new(session->module, LCD_PATTERN_ALL_ON, 0);
    lcd_scene_load(scene, session->controller);
    return lcd_session_flush(session, error);
}

double lcd_photometry_slowing(const LcdSession *session)
{
    return exp2((25 - session->celsius) / DOUBLING_KELVIN);
}

double lcd_photometry_rated_s(const LcdSession *session)
{
    const LcdLimit *limit = session->module->limit;
    return fmax(limit[LCD_RISE_TIME].max, limit[LCD_FALL_TIME].max) / LCD_SWING_TIME_CONSTANTS;
}

double lcd_photometry_slowest_s(const LcdSession *session)
{
    return fmax(lcd_photometry_rated_s(session) * CLAMP(lcd_photometry_slowing(session), 1, 8),
                session->sluggish_s);
}

gboolean lcd_photometry_show(LcdSession *session, gboolean on, GError **error)
{
    session->controller->ops->set_display(session->controller, on);
    return lcd_session_flush(session, error);
}

static gboolean read_more(LcdSession *session, GArray *record, GError **error)
{
    LcdLightReading reading = {0};
    gint64 time_ns = 0;
    if (!lcd_rig_read_level(session->rig, LCD_ROLE_LIGHT_METER, &reading.level_cd, &time_ns, error))
        return FALSE;
    reading.level_cd -= session->dark_cd;
    reading.time_s = lcd_seconds(time_ns);
    g_array_append_val(record, reading);
    return TRUE;
}

gboolean lcd_photometry_can_follow(const LcdSession *session)
{
    return lcd_rig_pace(session->rig, LCD_ROLE_LIGHT_METER) == LCD_PACE_FAST;
}

gboolean lcd_photometry_read_at_rest(LcdSession *session, double *level_cd, GError **error)
{
    const gboolean automatic = lcd_session_is_automatic(session, LCD_ROLE_LIGHT_METER);
    if (!lcd_session_wait(session, lcd_nanoseconds(AT_REST * lcd_photometry_slowest_s(session)),
                          error) ||
        !lcd_rig_read_level(session->rig, LCD_ROLE_LIGHT_METER, level_cd, NULL, error))
        return FALSE;
    if (!automatic)
        return TRUE;
    *level_cd -= session->dark_cd;
    return lcd_photometry_check_lid(session, error) &&
           (isfinite(*level_cd) ||
            lcd_fail(error, LCD_ERROR_STATION, "the light meter is overloaded: check its range"));
}

static double now_s(const LcdSession *session)
{
    return lcd_seconds(lcd_watch_now_ns(lcd_rig_watch(session->rig)));
}

static gboolean check_pace(const GArray *record, GError **error)
{
    return lcd_light_record_is_whole(record) ||
           lcd_fail(
               error, LCD_ERROR_LATE,
               "the computer is too busy to follow the glass: close other programs and test again");
}

gboolean lcd_photometry_watch(LcdSession *session, GArray *record, double duration_s,
                              double *middle_s, GError **error)
{
    const double start_s = now_s(session);
    do {
        if (!read_more(session, record, error))
            return FALSE;
    } while (now_s(session) - start_s < duration_s || record->len < 3);
    *middle_s = (start_s + now_s(session)) / 2;
    return check_pace(record, error);
}

/* The line through the latest readings, at its end. */
static LcdTrend latest_trend(const GArray *record, double half_window_s)
{
    LcdTrend trend = lcd_light_record_trend(record, lcd_light_record_end_s(record) - half_window_s,
                                            half_window_s);
    trend.level_cd += trend.slope_cd_per_s * half_window_s;
    return trend;
}

/* Glass that is turning round is flat for a moment, but its slope is changing fast. */
static gboolean is_gathering_speed(const GArray *record, LcdTrend trend, double half_window_s,
                                   double slowest_s)
{
    const double back_s = half_window_s / 2;
    const LcdTrend before = lcd_light_record_trend(
        record, lcd_light_record_end_s(record) - half_window_s - back_s, half_window_s);
    const double ahead = trend.slope_cd_per_s +
                         (trend.slope_cd_per_s - before.slope_cd_per_s) * slowest_s / 2 / back_s;
    return fabs(ahead) * slowest_s > GATHERING * fmax(trend.level_cd, 1);
}

static double settling_half_window_s(const LcdSession *session)
{
    return fmax(HALF_WINDOW * lcd_photometry_slowest_s(session), 1.5 * LCD_LIGHT_HALF_WINDOW_S);
}

/* Settled means that, at its present rate, the slowest good glass would move by less than
 * `tolerance` of the distance from `origin_cd`. */
static gboolean settle(LcdSession *session, GArray *record, double dwell_s, double origin_cd,
                       double tolerance, LcdTrend *trend, GError **error)
{
    const double slowest_s = lcd_photometry_slowest_s(session);
    const double half_window_s = settling_half_window_s(session);
    const double start_s = now_s(session);
    if (!lcd_photometry_can_follow(session)) {
        trend->slope_cd_per_s = 0;
        return lcd_photometry_read_at_rest(session, &trend->level_cd, error);
    }
    while (now_s(session) - start_s < LONGEST_DWELL * slowest_s + 2 * half_window_s) {
        if (!read_more(session, record, error))
            return FALSE;
        if (now_s(session) - start_s < fmax(dwell_s, 2 * half_window_s) || record->len < 3)
            continue;
        *trend = latest_trend(record, half_window_s);
        const double allowed_cd = fmax(tolerance * fabs(trend->level_cd - origin_cd),
                                       NOISE_FLOOR * fmax(trend->level_cd, 10));
        if (fabs(trend->slope_cd_per_s) * slowest_s <= allowed_cd &&
            !is_gathering_speed(record, *trend, half_window_s, slowest_s))
            return check_pace(record, error);
    }
    if (!check_pace(record, error))
        return FALSE;
    lcd_session_count_errors(session, "unsettled_readings", 1);
    return lcd_fail(error, LCD_ERROR_UNIT, "slow glass or a flickering light: it never settles");
}

static double shortest_dwell_s(const LcdSession *session)
{
    return SHORTEST_DWELL * lcd_photometry_slowest_s(session);
}

gboolean lcd_photometry_settle(LcdSession *session, double volts, double tolerance, LcdTrend *trend,
                               GError **error)
{
    const gboolean resting = volts == 0 && lcd_rig_drive_v(session->rig) == 0;
    g_autoptr(GArray) record = lcd_light_record_new();
    return lcd_rig_set_supply(session->rig, LCD_ROLE_CONTRAST_SUPPLY, volts, error) &&
           settle(session, record, resting ? 0 : shortest_dwell_s(session), 0, tolerance, trend,
                  error);
}

double lcd_photometry_final_cd(const LcdSession *session, LcdTrend settled, double swing_s)
{
    /* The slope is that of the window's middle, and the level that of its end. */
    return settled.level_cd +
           settled.slope_cd_per_s *
               fmax(swing_s / LCD_SWING_TIME_CONSTANTS - settling_half_window_s(session), 0);
}

static gboolean has_come(const LcdOptics *optics, double level_cd, gboolean on, double share)
{
    const double lit = (level_cd - optics->off_cd) / (optics->on_cd - optics->off_cd);
    return (on ? lit : 1 - lit) >= share;
}

gboolean lcd_photometry_await(LcdSession *session, gboolean on, double share, gboolean *reached,
                              GError **error)
{
    const LcdOptics *optics = &session->optics;
    const double deadline_s = now_s(session) + PATIENCE * lcd_photometry_slowest_s(session);
    g_autoptr(GArray) record = lcd_light_record_new();
    if (!lcd_photometry_can_follow(session)) {
        double level_cd = NAN;
        const gboolean read = lcd_photometry_read_at_rest(session, &level_cd, error);
        *reached = has_come(optics, level_cd, on, share);
        return read;
    }
    for (*reached = FALSE; !*reached && (now_s(session) < deadline_s || record->len < 3);) {
        if (!read_more(session, record, error))
            return FALSE;
        if (record->len < 3)
            continue;
        const double level_cd = latest_trend(record, LCD_LIGHT_HALF_WINDOW_S).level_cd;
        *reached = has_come(optics, level_cd, on, share);
    }
    return TRUE;
}

gboolean lcd_photometry_swing(LcdSession *session, gboolean on, double tolerance, double *level_cd,
                              double *time_s, GError **error)
{
    g_autoptr(GArray) record = lcd_light_record_new();
    const double from_cd = *level_cd;
    LcdTrend trend = {0};
    double unused_s = 0;
    *time_s = NAN;
    if (!lcd_photometry_can_follow(session))
        return lcd_photometry_show(session, on, error) &&
               lcd_photometry_read_at_rest(session, level_cd, error);
    if (!lcd_photometry_watch(session, record, 0, &unused_s, error) ||
        !lcd_photometry_show(session, on, error) ||
        !settle(session, record, shortest_dwell_s(session), from_cd, tolerance, &trend, error))
        return FALSE;
    *level_cd = trend.level_cd;
    if (fabs(trend.level_cd - from_cd) < LEAST_SWING * from_cd)
        return TRUE;
    /* What is left to move counts towards the swing, or every time would come out short. */
    double to_cd = trend.level_cd;
    for (guint pass = 0; pass < 4; pass++) {
        *time_s = lcd_light_record_crossing_s(record, from_cd, to_cd, 0.9) -
                  lcd_light_record_crossing_s(record, from_cd, to_cd, 0.1);
        to_cd = lcd_photometry_final_cd(session, trend, *time_s);
    }
    return TRUE;
}
