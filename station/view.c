#include "station/view.h"

#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/sequencer.h"

typedef struct {
    LcdCamera *camera;
    const gint *stop;
    LcdFrame *frame;
    GError *trouble;
} View;

static gboolean on_step_finished(G_GNUC_UNUSED gpointer user,
                                 G_GNUC_UNUSED const LcdStepResult *result,
                                 G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

static LcdAnswer on_inspect(gpointer user, G_GNUC_UNUSED const LcdInspection *inspection)
{
    View *view = user;
    view->frame = lcd_camera_take(view->camera, view->stop, &view->trouble);
    return (LcdAnswer){LCD_ANSWER_NONE, NULL};
}

LcdFrame *lcd_view_module(const LcdModule *module, LcdBench *bench, LcdCamera *camera,
                          const gint *stop, GError **error)
{
    char name[] = "view";
    LcdStep step = {.name = name,
                    .check = LCD_CHECK_VISUAL,
                    .vdd_v = module->part.vdd_v,
                    .pattern = LCD_PATTERN_CHECKERBOARD,
                    .required = TRUE,
                    .timeout_ns = LCD_SECOND};
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    g_ptr_array_add(steps, &step);
    View view = {camera, stop, NULL, NULL};
    const LcdListener listener = {
        .step_finished = on_step_finished, .inspect = on_inspect, .user = &view};
    g_autofree char *diagnosis = NULL;
    const LcdVerdict verdict = lcd_sequencer_run(&(LcdSequence){.name = name, .steps = steps},
                                                 module, bench->rig, stop, &listener, &diagnosis);
    g_autoptr(LcdFrame) frame = view.frame;
    g_autoptr(GError) trouble = view.trouble;
    /* An error may be that the module is still powered, which outweighs a frame. */
    if (verdict != LCD_VERDICT_ERROR && frame != NULL)
        return g_steal_pointer(&frame);
    if (verdict != LCD_VERDICT_ERROR && trouble != NULL)
        g_propagate_error(error, g_steal_pointer(&trouble));
    else
        lcd_fail(error, verdict == LCD_VERDICT_ABORTED ? LCD_ERROR_STOPPED : LCD_ERROR_STATION,
                 "%s", diagnosis);
    return NULL;
}
