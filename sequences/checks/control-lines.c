/* The LC7981's /CS, /DISPOFF and /RES, each by what it must stop. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "sequences/checks/photometry.h"

/* Shares of the swing between all off and all on. */
#define LIT 0.75
#define FADED 0.5

static gboolean check_chip_select(LcdSession *session, gboolean *works, GError **error)
{
    LcdController *controller = session->controller;
    guint8 seen = 0;
    controller->ops->write(controller, 0, 0, 0x5A);
    controller->ops->seek_for_write(controller, 0, 0);
    if (!lcd_rig_set_line(session->rig, LCD_LINE_CS, TRUE, error))
        return FALSE;
    controller->ops->write(controller, 0, 0, 0xA5);
    if (!lcd_rig_set_line(session->rig, LCD_LINE_CS, FALSE, error))
        return FALSE;
    lcd_controller_forget_address(controller);
    controller->ops->read(controller, 0, 0, &seen);
    if (!lcd_session_flush(session, error))
        return FALSE;
    *works = seen == 0x5A;
    return TRUE;
}

static gboolean check_blanking(LcdSession *session, LcdLine line, gboolean *works, GError **error)
{
    return lcd_photometry_show(session, TRUE, error) &&
           lcd_photometry_await(session, TRUE, LIT, works, error) &&
           lcd_rig_set_line(session->rig, line, FALSE, error) &&
           (!*works || lcd_photometry_await(session, FALSE, FADED, works, error)) &&
           lcd_rig_set_line(session->rig, line, TRUE, error);
}

static gboolean need_lines(const LcdSession *session, GError **error)
{
    for (LcdLine line = LCD_LINE_CS; line < LCD_N_LINES; line++) {
        if (!lcd_rig_has_line(session->rig, line))
            return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no pin for %s",
                            lcd_line_name(line));
    }
    return TRUE;
}

gboolean lcd_check_control_lines(LcdSession *session, GError **error)
{
    gboolean works[LCD_N_LINES] = {FALSE};
    gboolean found = FALSE;
    guint errors = 0;
    if (!need_lines(session, error) || !lcd_use_optics(session, error) ||
        !check_chip_select(session, &works[LCD_LINE_CS], error) ||
        !check_blanking(session, LCD_LINE_DISPOFF, &works[LCD_LINE_DISPOFF], error) ||
        !check_blanking(session, LCD_LINE_RES, &works[LCD_LINE_RES], error) ||
        !lcd_photometry_check_lid(session, error))
        return FALSE;
    session->awake = FALSE;
    for (LcdLine line = LCD_LINE_CS; line < LCD_N_LINES; line++)
        errors += !works[line];
    if (lcd_session_count_errors(session, "control_line_errors", errors))
        return TRUE;
    if (!lcd_probe_lines(session, &found, error))
        return FALSE;
    for (LcdLine line = LCD_LINE_CS; line < LCD_N_LINES && !found; line++) {
        if (!works[line])
            lcd_session_diagnose(session, "%s open: it has no effect", lcd_line_name(line));
    }
    return TRUE;
}
