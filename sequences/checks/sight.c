/* A frame proves that it is new by differing from the last screen that the camera saw. So a screen
 * that looks like the last one gets another shown before it, and a bad screen, which a stale frame
 * would also give, gets another shown after it. */
#include "sequences/checks/sight.h"

#include "drivers/camera/image-file.h"
#include "drivers/error.h"
#include "sequences/checks/checks.h"
#include "sequences/checks/photometry.h"
#include "sequences/vision/vision.h"
#include "sequences/visual/stillness.h"

/* In time constants of this unit's glass. */
#define REFERENCE_SETTLING 3.5
#define SCREEN_SETTLING 2.5
#define BETWEEN_FRAMES 0.25
#define MOST_REFERENCE_FRAMES 40

/* In time constants of the slowest good glass: the further wait before a screen may fail. */
#define PATIENCE 3.0

#define AGREEING_FRAMES 2
#define FOLLOWING_SHARE 0.1 /* of the dots; the rest may be on a dead half of the glass */
#define EXACT_PICTURE_PIXELS 300000

#define FROZEN                                                                                     \
    "the camera's picture is frozen: it does not follow the glass. Reconnect the camera, and "     \
    "check that the fixture file names a live source"

struct LcdSight {
    LcdFrame *reference[2]; /* all off, all on */
    gboolean judged[2];
    double vdd_v; /* at which they were taken */
    double drive_v;
    LcdVision *vision; /* NULL until they have been understood */
    LcdPicture *seen;  /* the last screen */
    LcdFrame *frame;   /* the last of any kind */
};

void lcd_sight_free(LcdSight *self)
{
    if (self == NULL)
        return;
    g_clear_pointer(&self->vision, lcd_vision_free);
    g_clear_pointer(&self->reference[FALSE], lcd_frame_free);
    g_clear_pointer(&self->reference[TRUE], lcd_frame_free);
    g_clear_pointer(&self->frame, lcd_frame_free);
    g_free(self->seen);
    g_free(self);
}

/* A picture that cannot be encoded must not cost the verdict. */
static void keep_picture(LcdSession *session, const LcdFrame *frame)
{
    const gboolean exact = frame->width * frame->height <= EXACT_PICTURE_PIXELS;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes =
        lcd_image_encode(frame, exact ? LCD_IMAGE_PNG : LCD_IMAGE_JPEG, &error);
    g_autofree char *name = g_strconcat(session->step->name, exact ? ".png" : ".jpg", NULL);
    g_clear_pointer(&session->result->picture, lcd_photo_unref);
    if (bytes == NULL)
        lcd_session_diagnose(session, "the picture was not kept: %s", error->message);
    else
        session->result->picture =
            lcd_photo_of_bytes(name, exact ? "image/png" : "image/jpeg", bytes);
}

static void keep_last_frame(LcdSession *session)
{
    if (session->result->picture == NULL && session->sight->frame != NULL)
        keep_picture(session, session->sight->frame);
}

static gboolean wait_for_glass(const LcdSession *session, double time_constants, GError **error)
{
    const double constant_s = session->swing_s > 0 ? session->swing_s / LCD_SWING_TIME_CONSTANTS
                                                   : lcd_photometry_slowest_s(session);
    return lcd_session_wait(session, lcd_nanoseconds(time_constants * constant_s), error);
}

static gboolean be_patient(const LcdSession *session, GError **error)
{
    return lcd_session_wait(session, lcd_nanoseconds(PATIENCE * lcd_photometry_slowest_s(session)),
                            error);
}

static gboolean take(LcdSession *session, GError **error)
{
    LcdSight *sight = session->sight;
    g_clear_pointer(&sight->frame, lcd_frame_free);
    sight->frame =
        lcd_camera_take(session->listener->camera, lcd_rig_watch(session->rig)->stop, error);
    /* A frame counts only if the adapter was still there when it was taken. */
    return sight->frame != NULL && lcd_session_flush(session, error);
}

static LcdScene *plain_scene(const LcdSession *session, gboolean on)
{
    return lcd_scene_new(session->module, on ? LCD_PATTERN_ALL_ON : LCD_PATTERN_ALL_OFF, 0);
}

static gboolean take_reference(LcdSession *session, gboolean on, GError **error)
{
    LcdSight *sight = session->sight;
    g_autoptr(LcdScene) scene = plain_scene(session, on);
    if (!lcd_put_scene(session, scene, FALSE, error) ||
        !wait_for_glass(session, REFERENCE_SETTLING, error) || !take(session, error))
        return FALSE;
    for (guint i = 1; i < MOST_REFERENCE_FRAMES; i++) {
        g_autoptr(LcdFrame) before = g_steal_pointer(&sight->frame);
        if (!wait_for_glass(session, BETWEEN_FRAMES, error) || !take(session, error))
            return FALSE;
        if (lcd_frames_agree(before, sight->frame)) {
            sight->reference[on] = lcd_frame_copy(sight->frame);
            return TRUE;
        }
    }
    return lcd_fail(error, LCD_ERROR_STATION,
                    "the camera's picture never comes to rest: shut out flickering light, fix the "
                    "camera's exposure, and keep the fixture still");
}

/* Glass that does not change is the unit's fault only if the camera can be seen to work. */
static gboolean check_camera_lives(LcdSession *session, GError **error)
{
    const LcdSight *sight = session->sight;
    if (!session->lit || session->part->backlight == LCD_BACKLIGHT_FROM_VDD)
        return TRUE;
    if (!lcd_darken_glass(session, error) || !be_patient(session, error) || !take(session, error))
        return FALSE;
    return !lcd_frames_agree(sight->frame, sight->reference[FALSE]) ||
           lcd_fail(error, LCD_ERROR_STATION, FROZEN);
}

static gboolean understand_references(LcdSession *session, GError **error)
{
    LcdSight *sight = session->sight;
    const LcdFrame *on = sight->reference[TRUE];
    const LcdFrame *off = sight->reference[FALSE];
    const double *given = session->listener->corners_px;
    LcdPoint corners[LCD_GRID_CORNERS];
    g_autoptr(GError) cause = NULL;
    if (lcd_frames_are_identical(on, off)) {
        const char *advice = lcd_vision_aim(on).advice;
        return lcd_fail(error, LCD_ERROR_STATION, FROZEN "%s%s", advice != NULL ? "; " : "",
                        advice != NULL ? advice : "");
    }
    for (gsize i = 0; given != NULL && i < LCD_GRID_CORNERS; i++)
        corners[i] = (LcdPoint){given[2 * i], given[2 * i + 1]};
    sight->vision =
        lcd_vision_new(session->module, on, off, given != NULL ? corners : NULL, &cause);
    if (sight->vision != NULL)
        return TRUE;
    keep_picture(session, on);
    if (g_error_matches(cause, LCD_ERROR, LCD_ERROR_UNIT)) {
        if (!check_camera_lives(session, error))
            return FALSE;
        lcd_session_count_errors(session, "rejected_screens", 1);
    }
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

/* The references serve the whole run, unless the supplies have moved or a step is tried again. */
static gboolean learn(LcdSession *session, gboolean afresh, GError **error)
{
    const double drive_v = lcd_rig_drive_v(session->rig);
    LcdSight *sight = session->sight;
    if (!afresh && sight != NULL && sight->vision != NULL && sight->vdd_v == session->vdd_v &&
        sight->drive_v == drive_v)
        return TRUE;
    lcd_sight_free(sight);
    sight = session->sight = g_new0(LcdSight, 1);
    sight->vdd_v = session->vdd_v;
    sight->drive_v = drive_v;
    sight->seen = lcd_picture_new(lcd_geometry_dots_across(&session->part->geometry),
                                  lcd_geometry_dots_down(&session->part->geometry));
    return take_reference(session, TRUE, error) && take_reference(session, FALSE, error) &&
           understand_references(session, error);
}

static LcdScreenVerdict *look(LcdSession *session, const LcdInspection *inspection, GError **error)
{
    LcdSight *sight = session->sight;
    LcdScreenVerdict *found = take(session, error)
                                  ? lcd_vision_judge(sight->vision, inspection, sight->frame, error)
                                  : NULL;
    if (found != NULL) {
        g_free(sight->seen);
        sight->seen = lcd_picture_copy(found->seen);
    }
    return found;
}

static guint count_on(const LcdPicture *picture)
{
    guint count = 0;
    for (guint i = 0; i < picture->width * picture->height; i++)
        count += picture->dots[i] == LCD_DOT_ON;
    return count;
}

/* Shows the plain screen that differs most from the last one, and requires the camera to see it. */
static gboolean show_witness(LcdSession *session, GError **error)
{
    const LcdSight *sight = session->sight;
    const guint dots = sight->seen->width * sight->seen->height;
    const double before = count_on(sight->seen);
    const gboolean on = before < dots / 2.0;
    g_autoptr(LcdScene) scene = plain_scene(session, on);
    const LcdInspection inspection = {.module = session->module,
                                      .pattern = on ? LCD_PATTERN_ALL_ON : LCD_PATTERN_ALL_OFF,
                                      .page = 1,
                                      .n_pages = 1,
                                      .expected = scene->expected};
    if (!lcd_put_scene(session, scene, FALSE, error) ||
        !wait_for_glass(session, SCREEN_SETTLING, error))
        return FALSE;
    for (guint tries = 0; tries < 2; tries++) {
        if (tries > 0 && !be_patient(session, error))
            return FALSE;
        g_autoptr(LcdScreenVerdict) found = look(session, &inspection, error);
        if (found == NULL)
            return FALSE;
        if ((count_on(found->seen) - before) * (on ? 1 : -1) >= FOLLOWING_SHARE * dots)
            return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_STATION, FROZEN "; or else the module has lost contact");
}

/* Whether the last screen could pass for the one expected. */
static gboolean looks_alike(const LcdPicture *seen, const LcdPicture *expected)
{
    for (guint i = 0; i < expected->width * expected->height; i++) {
        if (((seen->dots[i] | expected->dots[i]) & LCD_DOT_UNSURE) == 0 &&
            seen->dots[i] != expected->dots[i])
            return FALSE;
    }
    return TRUE;
}

/* A bad frame of glass that may still be moving counts for nothing. After that, two bad frames fail
 * the screen, and one must be outweighed by twice the usual number of good ones. */
static LcdScreenVerdict *look_until_sure(LcdSession *session, const LcdInspection *inspection,
                                         GError **error)
{
    for (guint good = 0, bad = 0;;) {
        g_autoptr(LcdScreenVerdict) found = look(session, inspection, error);
        if (found == NULL)
            return NULL;
        good = found->what == NULL ? good + 1 : 0;
        bad += found->what != NULL;
        if (bad > AGREEING_FRAMES || good == AGREEING_FRAMES * MAX(bad, 1))
            return g_steal_pointer(&found);
        if (bad == 1 && good == 0 && !be_patient(session, error))
            return NULL;
    }
}

static void report(LcdSession *session, const LcdInspection *inspection, const LcdFrame *frame,
                   const LcdScreenVerdict *found, LcdAnswer *answer)
{
    const LcdListener *listener = session->listener;
    const gboolean good = found->what == NULL;
    g_autoptr(LcdFrame) marked =
        good ? NULL : lcd_vision_annotate(session->sight->vision, frame, found->findings);
    if (!good)
        keep_picture(session, marked);
    if (listener->frame_judged != NULL)
        listener->frame_judged(listener->user, inspection, good ? frame : marked, good);
    *answer = (LcdAnswer){good ? LCD_ANSWER_GOOD : LCD_ANSWER_BAD, g_strdup(found->what)};
}

static gboolean judge_reference(LcdSession *session, const LcdInspection *inspection, gboolean on,
                                LcdAnswer *answer, GError **error)
{
    LcdSight *sight = session->sight;
    g_autoptr(LcdScreenVerdict) found =
        lcd_vision_judge(sight->vision, inspection, sight->reference[on], error);
    sight->judged[on] = TRUE;
    if (found != NULL)
        report(session, inspection, sight->reference[on], found, answer);
    return found != NULL;
}

static gboolean judge_screen(LcdSession *session, const LcdScene *scene,
                             const LcdInspection *inspection, LcdAnswer *answer, GError **error)
{
    const gboolean blanked = inspection->pattern == LCD_PATTERN_DISPLAY_OFF_PIN;
    if ((looks_alike(session->sight->seen, scene->expected) && !show_witness(session, error)) ||
        !lcd_put_scene(session, scene, blanked, error) ||
        !wait_for_glass(session, SCREEN_SETTLING, error))
        return FALSE;
    g_autoptr(LcdScreenVerdict) found = look_until_sure(session, inspection, error);
    if (found == NULL ||
        (blanked && !lcd_rig_set_line(session->rig, LCD_LINE_DISPOFF, TRUE, error)))
        return FALSE;
    g_autoptr(LcdFrame) frame = g_steal_pointer(&session->sight->frame);
    if (found->what != NULL && !show_witness(session, error))
        return FALSE;
    report(session, inspection, frame, found, answer);
    return TRUE;
}

gboolean lcd_sight_judge(LcdSession *session, const LcdScene *scene,
                         const LcdInspection *inspection, LcdAnswer *answer, GError **error)
{
    const gboolean on = inspection->pattern == LCD_PATTERN_ALL_ON;
    const gboolean plain = on || inspection->pattern == LCD_PATTERN_ALL_OFF;
    g_autoptr(GError) cause = NULL;
    if (learn(session, session->result->try_number > 1 && inspection->page == 1, &cause) &&
        (plain && !session->sight->judged[on]
             ? judge_reference(session, inspection, on, answer, &cause)
             : judge_screen(session, scene, inspection, answer, &cause)))
        return TRUE;
    if (g_error_matches(cause, LCD_ERROR, LCD_ERROR_STATION)) {
        keep_last_frame(session);
        /* What failed the unit may be what spoils the picture, and must not become an error. */
        if (session->failed)
            cause->code = LCD_ERROR_UNAVAILABLE;
    }
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

GArray *lcd_sight_spots(LcdSession *session, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (learn(session, FALSE, &cause))
        return lcd_vision_spots(session->sight->vision, session->sight->reference[TRUE],
                                session->sight->reference[FALSE]);
    if (g_error_matches(cause, LCD_ERROR, LCD_ERROR_STATION))
        keep_last_frame(session);
    g_propagate_error(error, g_steal_pointer(&cause));
    return NULL;
}
