/* Reading the light through glass that takes its time. Levels are in cd/m2, less the dark reading.
 */
#pragma once

#include "sequences/checks/light-record.h"
#include "sequences/session.h"

/* An exponential takes this many time constants from 10 to 90 %. */
#define LCD_SWING_TIME_CONSTANTS 2.2

/* Call it after readings too: room light that arrives in mid-swing looks like very fast glass. */
gboolean lcd_photometry_check_lid(LcdSession *session, GError **error);

/* Checks the lid, lights the glass, and loads every dot with the display off. */
gboolean lcd_photometry_begin(LcdSession *session, GError **error);

/* Whether the light meter is quick enough to follow moving glass. If not, each level below is read
 * after a fixed wait, and no swing is timed. */
gboolean lcd_photometry_can_follow(const LcdSession *session);

/* Waits until the slowest good glass has come to rest, and reads the light. */
gboolean lcd_photometry_read_at_rest(LcdSession *session, double *level_cd, GError **error);

/* The time constant of the slowest glass that the limits allow, at 25 °C and at the present
 * temperature. */
double lcd_photometry_rated_s(const LcdSession *session);
double lcd_photometry_slowest_s(const LcdSession *session);

/* How much slower than at 25 °C the glass can be at the present temperature. */
double lcd_photometry_slowing(const LcdSession *session);

gboolean lcd_photometry_show(LcdSession *session, gboolean on, GError **error);

/* Waits, for a bounded time, until the light has come `share` of the way to the level that the
 * search found for all dots on, or for all off. */
gboolean lcd_photometry_await(LcdSession *session, gboolean on, double share, gboolean *reached,
                              GError **error);

/* Adds readings to `record` for a while, settled or not. */
gboolean lcd_photometry_watch(LcdSession *session, GArray *record, double duration_s,
                              double *middle_s, GError **error);

/* Sets the drive, and waits until the light has less than `tolerance` of its level left to move. */
gboolean lcd_photometry_settle(LcdSession *session, double volts, double tolerance, LcdTrend *trend,
                               GError **error);

/* A settled level with what was left to move, on glass that swings in `swing_s`. */
double lcd_photometry_final_cd(const LcdSession *session, LcdTrend settled, double swing_s);

/* Switches every dot of glass that has settled at *level_cd, waits until it has settled again, to
 * `tolerance` of the swing, and times the swing from 10 to 90 %. The time is NAN if the light did
 * not move. */
gboolean lcd_photometry_swing(LcdSession *session, gboolean on, double tolerance, double *level_cd,
                              double *time_s, GError **error);
