/* Shows a pattern and asks whoever is looking, or the camera. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/checks/photometry.h"
#include "sequences/checks/sight.h"

/* In time constants of the slowest good glass. */
#define SETTLING 2.5

/* An eye needs no instruments: without them the module has its own trimmer and the room's light. */
gboolean lcd_prepare_glass(LcdSession *session, GError **error)
{
    return lcd_light_for_eye(session, error) && lcd_session_pace(session, error) &&
           (!lcd_rig_has(session->rig, LCD_ROLE_CONTRAST_SUPPLY) ||
            lcd_rig_set_supply(session->rig, LCD_ROLE_CONTRAST_SUPPLY,
                               lcd_session_best_drive_v(session), error));
}

gboolean lcd_put_scene(LcdSession *session, const LcdScene *scene, gboolean blanked, GError **error)
{
    lcd_scene_load(scene, session->controller);
    return lcd_photometry_show(session, TRUE, error) &&
           (!blanked || lcd_rig_set_line(session->rig, LCD_LINE_DISPOFF, FALSE, error));
}

gboolean lcd_show_scene(LcdSession *session, const LcdScene *scene, gboolean blanked,
                        GError **error)
{
    return lcd_put_scene(session, scene, blanked, error) &&
           lcd_session_wait(session, lcd_nanoseconds(SETTLING * lcd_photometry_slowest_s(session)),
                            error);
}

/* The dots of characters whose shape the module's ROM table does not vouch for. */
typedef struct {
    guint dots;
    gboolean codes[G_MAXUINT8 + 1];
} Unjudged;

static void add_unjudged(Unjudged *unjudged, const LcdModule *module, const LcdScene *scene)
{
    const LcdPicture *expected = scene->expected;
    for (guint i = 0; i < expected->width * expected->height; i++)
        unjudged->dots += (expected->dots[i] & LCD_DOT_UNSURE) != 0;
    for (guint i = 0; scene->codes != NULL && i < scene->text.columns * scene->text.rows; i++)
        unjudged->codes[scene->codes[i]] |= !module->font.glyph[scene->codes[i]].exact;
}

static void list_unjudged(LcdSession *session, const Unjudged *unjudged)
{
    if (unjudged->dots == 0)
        return;
    GString *note = g_string_new("not judged, as the ROM's shape is unconfirmed: codes");
    for (guint code = 0; code < G_N_ELEMENTS(unjudged->codes); code++) {
        guint last = code;
        if (!unjudged->codes[code])
            continue;
        while (last < G_MAXUINT8 && unjudged->codes[last + 1])
            last++;
        g_string_append_printf(note, " %02X", code);
        if (last > code)
            g_string_append_printf(note, "-%02X", last);
        code = last;
    }
    lcd_session_note(session, "unjudged_dots", "", unjudged->dots, 0);
    lcd_session_last(session)->note = g_string_free(note, FALSE);
}

static gboolean ask(LcdSession *session, guint page, LcdAnswer *answer, Unjudged *unjudged,
                    GError **error)
{
    const LcdStep *step = session->step;
    const gboolean blanked = step->pattern == LCD_PATTERN_DISPLAY_OFF_PIN;
    g_autoptr(LcdScene) scene = lcd_scene_new(session->module, step->pattern, page);
    const LcdInspection inspection = {
        session->module,  step->pattern,
        page + 1,         lcd_scene_count(session->module, step->pattern),
        scene->expected,  scene->text.codes,
        step->timeout_ns,
    };
    if (session->listener->camera != NULL) {
        add_unjudged(unjudged, session->module, scene);
        return lcd_sight_judge(session, scene, &inspection, answer, error);
    }
    if (!lcd_show_scene(session, scene, blanked, error))
        return FALSE;
    *answer = session->listener->inspect(session->listener->user, &inspection);
    /* An answer counts only if the adapter was still there when it was given. */
    return lcd_session_flush(session, error) &&
           (!blanked || lcd_rig_set_line(session->rig, LCD_LINE_DISPOFF, TRUE, error));
}

gboolean lcd_check_visual(LcdSession *session, GError **error)
{
    const LcdPattern pattern = session->step->pattern;
    Unjudged unjudged = {0};
    if (session->listener->camera == NULL &&
        (session->listener->inspect == NULL || session->deserted))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "nobody is there to look at the glass");
    if (session->failed && !session->needs_eyes)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "not shown: the unit has already failed");
    if (pattern == LCD_PATTERN_DISPLAY_OFF_PIN && !lcd_rig_has_line(session->rig, LCD_LINE_DISPOFF))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no pin for /DISPOFF");
    if (!lcd_prepare_glass(session, error))
        return FALSE;
    for (guint page = 0; page < lcd_scene_count(session->module, pattern); page++) {
        LcdAnswer answer = {LCD_ANSWER_NONE, NULL};
        const gboolean asked = ask(session, page, &answer, &unjudged, error);
        g_autofree char *what = answer.what;
        if (!asked)
            return FALSE;
        session->deserted |= answer.kind == LCD_ANSWER_NONE;
        if (answer.kind == LCD_ANSWER_NONE)
            return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "nobody answered");
        if (answer.kind != LCD_ANSWER_GOOD) {
            lcd_session_count_errors(session, "rejected_screens", 1);
            session->needs_eyes = TRUE;
            lcd_session_diagnose(session, "%s (pattern %s)",
                                 what != NULL ? what : "rejected by eye", session->step->name);
            return TRUE;
        }
    }
    lcd_session_count_errors(session, "rejected_screens", 0);
    list_unjudged(session, &unjudged);
    return TRUE;
}
