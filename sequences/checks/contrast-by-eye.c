/* The best drive voltage with no light sensor: a person chooses it, and a meter reads it. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "drivers/instruments/typed.h"
#include "sequences/checks/photometry.h"

#include <math.h>

#define MOST_ANSWERS 200
#define FOLLOWING 2 /* time constants of the slowest good glass */

/* It starts below the limits, so that accepting what is first shown does not pass. */
static gboolean steer(LcdSession *session, GError **error)
{
    LcdRig *rig = session->rig;
    const double step = exp(LCD_STEERING_STEP * lcd_part_selection_margin(session->part));
    const double limit_v = lcd_rig_supply_limit_v(rig, LCD_ROLE_CONTRAST_SUPPLY);
    const gint64 following_ns = lcd_nanoseconds(FOLLOWING * lcd_photometry_slowest_s(session));
    LcdWatch *watch = lcd_rig_watch(rig);
    double volts = lcd_session_vop_limit(session).min / step / step;
    for (guint i = 0; i < MOST_ANSWERS; i++) {
        const gint64 start_ns = lcd_watch_now_ns(watch);
        const gint64 left_ns = watch->deadline_ns - start_ns;
        gint way = 0;
        volts = fmin(volts, limit_v);
        if (!lcd_rig_set_supply(rig, LCD_ROLE_CONTRAST_SUPPLY, volts, error) ||
            !lcd_session_wait(session, following_ns, error) ||
            !lcd_typed_steer_contrast(rig, i == 0, &way, error))
            return FALSE;
        /* How many steps a person takes is not held against the step's time-out. */
        if (watch->deadline_ns != 0)
            watch->deadline_ns = lcd_watch_now_ns(watch) + left_ns;
        if (way == 0)
            return TRUE;
        volts *= pow(step, way);
    }
    return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "no best contrast was chosen in %u steps",
                    MOST_ANSWERS);
}

gboolean lcd_find_vop_by_eye(LcdSession *session, GError **error)
{
    g_autoptr(LcdScene) scene = lcd_scene_new(session->module, LCD_PATTERN_CHECKERBOARD, 0);
    const gboolean steered = lcd_session_is_automatic(session, LCD_ROLE_CONTRAST_SUPPLY);
    double volts = NAN;
    if (!lcd_light_for_eye(session, error) || !lcd_session_pace(session, error) ||
        !lcd_show_scene(session, scene, FALSE, error) ||
        !(steered ? steer(session, error) : lcd_typed_turn_contrast(session->rig, error)) ||
        !lcd_rig_read_level(session->rig, LCD_ROLE_CONTRAST_METER, &volts, NULL, error) ||
        !lcd_session_flush(session, error))
        return FALSE;
    session->optics = (LcdOptics){.searched = TRUE,
                                  .vop_v = volts,
                                  .ratio = NAN,
                                  .drive_v = lcd_rig_drive_v(session->rig),
                                  .by_eye = TRUE};
    return TRUE;
}
