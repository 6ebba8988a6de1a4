/* Predicts the best drive voltage from glass that is still moving. Nothing here is judged. */
#include "sequences/checks/contrast-search.h"

#include <math.h>

#define STEPS_PER_MARGIN 5
#define SWEEP_START (-1.4)
#define SWEEP_POINTS 11
#define FIRST_CANDIDATE 4
#define SWEEP_DWELL 0.18 /* time constants of the slowest good glass */
#define LATE_START 0.16  /* of the glass's time constant */
#define SLUGGISH 3       /* times the slowest good glass's */
#define MOST_LAG 8
#define STILL 0.01 /* of the light at rest */

static double sweep_v(const Search *search, double step)
{
    return lcd_session_vop_limit(search->session).typ *
           exp((SWEEP_START + step / STEPS_PER_MARGIN) * search->margin);
}

/* From how the slope has decayed between two looks at the same drive. */
static double time_constant_s(const Search *search, const LcdTrend looks[2], double slowest_s)
{
    const double decay_s = (looks[1].level_cd - looks[0].level_cd) /
                           (looks[0].slope_cd_per_s - looks[1].slope_cd_per_s);
    if (fabs(looks[1].slope_cd_per_s) * slowest_s < STILL * search->gap_cd)
        return fmin(fmax(decay_s, slowest_s / MOST_LAG), slowest_s / 2);
    if (decay_s <= 0 || decay_s > MOST_LAG * slowest_s)
        return MOST_LAG * slowest_s;
    /* Slow glass is still answering the steps before, which makes its decay look slower yet. */
    return decay_s > SLUGGISH * slowest_s ? decay_s : fmin(decay_s, 0.9 * slowest_s);
}

/* Raises the drive on selected dots without waiting for them, and predicts where each step would
 * have taken the light. Holding the last step shows this glass's time constant. */
static gboolean sweep(Search *search, double *heading_cd, double *late_steps, GError **error)
{
    LcdSession *session = search->session;
    const double slowest_s = lcd_photometry_slowest_s(session);
    const double dwell_s = SWEEP_DWELL * slowest_s;
    const double half_window_s = fmax(dwell_s, 1.3 * LCD_LIGHT_HALF_WINDOW_S);
    g_autoptr(GArray) record = lcd_light_record_new();
    double middles_s[SWEEP_POINTS + 1] = {0};
    LcdTrend trends[SWEEP_POINTS + 1] = {{0}};
    if (!search_set_drive(search, sweep_v(search, 0), error) ||
        !lcd_photometry_show(session, TRUE, error))
        return FALSE;
    for (guint i = 0; i <= SWEEP_POINTS; i++) {
        if (!search_set_drive(search, sweep_v(search, MIN(i, SWEEP_POINTS - 1)), error) ||
            !lcd_photometry_watch(
                session, record,
                i == SWEEP_POINTS ? fmax(2 * dwell_s, 2.6 * LCD_LIGHT_HALF_WINDOW_S) : dwell_s,
                &middles_s[i], error))
            return FALSE;
    }
    for (guint i = 0; i <= SWEEP_POINTS; i++)
        trends[i] = lcd_light_record_trend(record, middles_s[i], half_window_s);
    const double lag_s = search->lag_s =
        time_constant_s(search, &trends[SWEEP_POINTS - 1], slowest_s);
    /* Glass far outside its limits gets the time that it needs, and fails as slow, not as weak. */
    if (lag_s > slowest_s)
        session->sluggish_s = lag_s;
    for (guint i = 0; i < SWEEP_POINTS; i++)
        heading_cd[i] = trends[i].level_cd + trends[i].slope_cd_per_s * lag_s;
    const double late_s = LATE_START * fmin(lag_s, 2 * slowest_s);
    *late_steps = late_s * (SWEEP_POINTS - 1) / (middles_s[SWEEP_POINTS - 1] - middles_s[0]);
    return search_measure_gain(search, sweep_v(search, SWEEP_POINTS - 1), error);
}

/* Most units lie within their limits, and a bracket from the middle half of them holds the peak
 * even when the prediction is a little out. One that is far outside is believed. */
static double temper(const Search *search, double predicted_v)
{
    const LcdLimit limit = lcd_session_vop_limit(search->session);
    const double quarter_v = (limit.max - limit.min) / 4;
    const double tempered_v = CLAMP(predicted_v, limit.min + quarter_v, limit.max - quarter_v);
    return fabs(log(predicted_v / tempered_v)) < 1.5 * BRACKET_STEP * search->margin ? tempered_v
                                                                                     : predicted_v;
}

/* Bench instruments are too slow for a sweep. The settled readings walk on from here. */
static gboolean start_at_typical(Search *search, double *peak_v, GError **error)
{
    *peak_v = lcd_session_vop_limit(search->session).typ;
    search->lag_s = lcd_photometry_slowest_s(search->session) / 2;
    return search_set_drive(search, *peak_v, error) &&
           lcd_photometry_show(search->session, TRUE, error) &&
           search_measure_gain(search, *peak_v, error);
}

/* Glass answers to the RMS voltage, and an unselected dot gets one margin less of it. So one sweep
 * predicts both kinds of dot. */
gboolean search_steer(Search *search, double *peak_v, GError **error)
{
    const double floor_cd = search->gap_cd / 10;
    double heading_cd[SWEEP_POINTS] = {0};
    double ratios[SWEEP_POINTS] = {0};
    double late_steps = 0;
    guint best = FIRST_CANDIDATE;
    if (!lcd_photometry_can_follow(search->session) ||
        lcd_rig_pace(search->session->rig, LCD_ROLE_CONTRAST_SUPPLY) != LCD_PACE_FAST)
        return start_at_typical(search, peak_v, error);
    if (!sweep(search, heading_cd, &late_steps, error))
        return FALSE;
    for (guint i = FIRST_CANDIDATE; i < SWEEP_POINTS; i++) {
        Point point = {
            .volts = sweep_v(search, i - late_steps),
            .on_cd = heading_cd[i],
            .off_cd = i >= STEPS_PER_MARGIN ? heading_cd[i - STEPS_PER_MARGIN] : search->gap_cd,
        };
        point.ratio = ratios[i] = fmax(search_bright_cd(search, &point), floor_cd) /
                                  fmax(search_dark_cd(search, &point), floor_cd);
        search_publish(search, &point, FALSE);
        if (ratios[i] > ratios[best])
            best = i;
    }
    best = CLAMP(best, FIRST_CANDIDATE + 1, SWEEP_POINTS - 2);
    const double offset = search_vertex(ratios[best - 1], ratios[best], ratios[best + 1]);
    *peak_v = temper(search, sweep_v(search, best + CLAMP(offset, -1, 1) - late_steps));
    return TRUE;
}
