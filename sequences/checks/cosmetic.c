/* Lets an inspector look for blemishes, and judges those found. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "sequences/checks/sight.h"
#include "sequences/cosmetic/judge.h"

#include <math.h>

/* Enough to wash the picture out and to blacken it, without nearing the rating. */
#define DRIVE_RANGE 0.25

static LcdExamination begin(LcdSession *session)
{
    const gboolean driven = lcd_rig_has(session->rig, LCD_ROLE_CONTRAST_SUPPLY);
    const double best_v =
        driven ? lcd_session_best_drive_v(session) : lcd_session_vop_limit(session).typ;
    return (LcdExamination){
        .module = session->module,
        .is_first = TRUE,
        .viewing = {LCD_PATTERN_ALL_OFF, TRUE, best_v},
        .can_switch_light = session->lit && session->part->backlight != LCD_BACKLIGHT_FROM_VDD,
        .least_drive_v = driven ? best_v * (1 - DRIVE_RANGE) : best_v,
        .most_drive_v = driven
                            ? fmin(best_v * (1 + DRIVE_RANGE),
                                   lcd_rig_supply_limit_v(session->rig, LCD_ROLE_CONTRAST_SUPPLY))
                            : best_v,
        .timeout_ns = session->step->timeout_ns,
    };
}

static gboolean change_view(LcdSession *session, LcdExamination *examination,
                            const LcdViewing *wanted, GError **error)
{
    LcdViewing *viewing = &examination->viewing;
    examination->is_first = FALSE;
    if (wanted->pattern < LCD_N_VIEWING_PATTERNS)
        viewing->pattern = wanted->pattern;
    if (examination->can_switch_light) {
        viewing->lit = wanted->lit;
        if (!(wanted->lit ? lcd_light_glass(session, error) : lcd_darken_glass(session, error)))
            return FALSE;
    }
    if (examination->least_drive_v >= examination->most_drive_v)
        return TRUE;
    viewing->drive_v =
        fmin(fmax(wanted->drive_v, examination->least_drive_v), examination->most_drive_v);
    return lcd_rig_set_supply(session->rig, LCD_ROLE_CONTRAST_SUPPLY, viewing->drive_v, error);
}

static gboolean examine(LcdSession *session, LcdReply *reply, GError **error)
{
    const LcdListener *listener = session->listener;
    if (!lcd_prepare_glass(session, error))
        return FALSE;
    const gboolean suggests = listener->camera != NULL && listener->wants_spots;
    g_autoptr(GArray) spots = suggests ? lcd_sight_spots(session, error) : NULL;
    if (suggests && spots == NULL)
        return FALSE;
    LcdExamination examination = begin(session);
    examination.suggestions = spots;
    do {
        if (reply->kind == LCD_REPLY_VIEW &&
            !change_view(session, &examination, &reply->viewing, error))
            return FALSE;
        g_autoptr(LcdScene) scene = lcd_scene_new(session->module, examination.viewing.pattern, 0);
        if (!lcd_show_scene(session, scene, FALSE, error))
            return FALSE;
        examination.expected = scene->expected;
        *reply = listener->examine(listener->user, &examination);
    } while (reply->kind == LCD_REPLY_VIEW);
    /* An answer counts only if the adapter was still there when it was given. */
    return lcd_session_flush(session, error);
}

static void count(LcdSession *session, const char *name, guint rules)
{
    lcd_session_count_errors(session, name, rules);
    lcd_session_last(session)->limit = lcd_limit_new(NAN, 0, session->module->cosmetics->source);
}

static gboolean judge(LcdSession *session, const GArray *defects, GError **error)
{
    LcdJudgement *judgement = lcd_judge_defects(session->module, defects);
    g_autoptr(GString) reasons = g_string_new(NULL);
    session->result->cosmetics = judgement;
    count(session, LCD_MAJOR_DEFECTS, judgement->major_rules);
    count(session, LCD_MINOR_DEFECTS, judgement->minor_rules);
    for (guint i = 0; i < judgement->reasons->len; i++)
        g_string_append_printf(reasons, "%s%s", i > 0 ? "; " : "",
                               (const char *)g_ptr_array_index(judgement->reasons, i));
    if (judgement->verdict == LCD_COSMETIC_REJECT)
        lcd_session_diagnose(session, "cosmetic defect: %s", reasons->str);
    if (judgement->verdict != LCD_COSMETIC_REVIEW)
        return TRUE;
    lcd_session_note(session, LCD_OPEN_REVIEWS, "", judgement->open_points, 0);
    lcd_session_last(session)->outcome = LCD_OUTCOME_SKIPPED;
    /* An optional step may go unmade, but what it has seen must be decided. */
    session->result->required = TRUE;
    return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "needs a review: %s", reasons->str);
}

gboolean lcd_check_cosmetic(LcdSession *session, GError **error)
{
    const LcdListener *listener = session->listener;
    LcdReply reply = {LCD_REPLY_NONE};
    if (session->module->cosmetics == NULL)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "the %s's file has no cosmetic criteria",
                        session->module->name);
    if (listener->examine == NULL || (session->deserted && !listener->has_defect_list))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "nobody is there to look at the glass");
    if (session->failed && !listener->has_defect_list)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "not shown: the unit has already failed");
    const gboolean examined = examine(session, &reply, error);
    g_autoptr(GArray) defects = reply.defects;
    session->result->photo = reply.photo;
    if (!examined)
        return FALSE;
    if (reply.kind == LCD_REPLY_DONE)
        return judge(session, defects, error);
    session->deserted = TRUE;
    return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "nobody answered");
}
