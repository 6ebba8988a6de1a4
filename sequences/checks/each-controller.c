/* Repeats a check for the second controller of a module that has two. */
#include "sequences/checks/checks.h"

static void mark_as_second(LcdStepResult *result, guint first_measurement)
{
    for (guint i = first_measurement; i < result->measurements->len; i++) {
        LcdMeasurement *measurement = g_ptr_array_index(result->measurements, i);
        g_autofree char *name = measurement->name;
        measurement->name = g_strconcat(name, "_e2", NULL);
    }
    g_autofree char *detail = result->detail;
    result->detail = detail != NULL ? g_strconcat(LCD_SECOND_CONTROLLER, detail, NULL) : NULL;
}

gboolean lcd_check_each_controller(LcdSession *session, LcdCheckFunc check, GError **error)
{
    LcdController *controller = session->controller;
    lcd_controller_choose(controller, 0);
    if (!check(session, error))
        return FALSE;
    if (lcd_part_controllers(session->part) == 1 || session->result->detail != NULL)
        return TRUE;
    const guint earlier = session->result->measurements->len;
    lcd_controller_choose(controller, 1);
    const gboolean finished = check(session, error);
    lcd_controller_choose(controller, 0);
    mark_as_second(session->result, earlier);
    return finished;
}
