/* Walking ones and zeros across the data lines, and why they do not come back. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "sequences/checks/read-back.h"

#define N_PATTERNS 18
#define CRAWL 8

/* Two cells whose addresses differ in several bits. One bad cell is for the RAM check to name. */
static const guint cells[] = {0, 7};

static guint8 pattern(guint index, guint cell)
{
    const guint one = LCD_BIT(index / 2) & 0xFFU;
    return (guint8)((index + cell) % 2 == 0 ? one : ~one);
}

static gboolean walk(LcdSession *session, guint *errors, guint *lines, GError **error)
{
    LcdController *controller = session->controller;
    guint8 seen[N_PATTERNS][2] = {{0}};
    guint wrong[2] = {0};
    session->awake = FALSE;
    if (!lcd_session_wake(session, error))
        return FALSE;
    for (guint i = 0; i < N_PATTERNS; i++) {
        for (guint cell = 0; cell < 2; cell++)
            controller->ops->write(controller, 0, cells[cell], pattern(i, cell));
        for (guint cell = 0; cell < 2; cell++)
            controller->ops->read(controller, 0, cells[cell], &seen[i][cell]);
    }
    if (!lcd_session_flush(session, error))
        return FALSE;
    for (guint i = 0; i < 2 * N_PATTERNS; i++) {
        const guint difference = seen[i / 2][i % 2] ^ pattern(i / 2, i % 2);
        wrong[i % 2] += difference != 0;
        *lines |= difference;
    }
    *errors = MIN(wrong[0], wrong[1]);
    return TRUE;
}

/* Without pull-downs or a meter, a module that cannot answer looks like no module at all. */
static gboolean diagnose_silence(LcdSession *session, gboolean reads_high, GError **error)
{
    const LcdController *controller = session->controller;
    if (controller->chosen > 0)
        lcd_session_diagnose(session, "no answer: E2 open");
    else if (!reads_high)
        return lcd_fail(
            error, LCD_ERROR_STATION,
            "every data line stays low: the module has no power, or the socket is empty");
    else if (!lcd_bus_can(controller->bus, LCD_BUS_PULL_DOWNS))
        return lcd_fail(error, LCD_ERROR_STATION,
                        "nothing answers on the bus: the socket is empty, the module has no power, "
                        "or E or R/W is open or stuck");
    else
        lcd_session_diagnose(session, "no answer from the controller: E open%s%s",
                             session->part->family == LCD_FAMILY_LC7981 ? " or /CS open" : "",
                             lcd_can_probe_lines(session) ? "" : ", or E or R/W stuck");
    return TRUE;
}

static gboolean diagnose_lines(LcdSession *session, guint lines, GError **error)
{
    LcdEcho echo = LCD_ECHO_GARBLED;
    lcd_controller_go_slow(session->controller, 1);
    if (!lcd_read_back_lines(session, &echo, error))
        return FALSE;
    if (echo == LCD_ECHO_ALL_HIGH || (echo == LCD_ECHO_ALL_LOW && !lcd_can_probe_lines(session)))
        return diagnose_silence(session, echo == LCD_ECHO_ALL_HIGH, error);
    if (echo == LCD_ECHO_BUSY) {
        lcd_session_diagnose(session, "controller dead: it stays busy");
    } else if (echo != LCD_ECHO_NAMED) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (LcdLine line = 0; line <= LCD_LINE_DB7; line++) {
            if ((lines & lcd_part_lines(session->part) & LCD_BIT(line)) != 0)
                g_string_append_printf(names, " %s", lcd_line_name(line));
        }
        lcd_session_diagnose(session, "data comes back wrong on%s%s", names->str,
                             lcd_can_probe_lines(session) ? "" : ": check RS and R/W too");
    }
    return TRUE;
}

/* A module that works when everything is slowed down is slow, not broken. */
static gboolean diagnose_at_a_crawl(LcdSession *session, GError **error)
{
    guint errors = 0;
    guint lines = 0;
    lcd_controller_go_slow(session->controller, CRAWL);
    if (!walk(session, &errors, &lines, error))
        return FALSE;
    if (errors > 0)
        return diagnose_lines(session, lines, error);
    if (!lcd_can_time_bus(session)) {
        lcd_session_diagnose(session, "the bus works only when slowed down: controller clock slow, "
                                      "a longer E pulse needed, or a poor contact");
        return TRUE;
    }
    if (!lcd_check_busy_time(session, error) ||
        (session->result->detail == NULL && !lcd_check_bus_timing(session, error)))
        return FALSE;
    if (session->result->detail == NULL)
        lcd_session_diagnose(session, "the bus works only some of the time: check the contacts");
    return TRUE;
}

gboolean lcd_check_bus(LcdSession *session, GError **error)
{
    guint errors = 0;
    guint lines = 0;
    gboolean found = FALSE;
    if (!walk(session, &errors, &lines, error))
        return FALSE;
    if (lcd_session_count_errors(session, "bus_errors", errors))
        return TRUE;
    /* A first controller that works has proved the lines that the second shares. */
    if ((session->controller->chosen == 0 && !lcd_probe_lines(session, &found, error)) ||
        (!found && !diagnose_at_a_crawl(session, error)))
        return FALSE;
    lcd_controller_go_slow(session->controller, 1);
    session->awake = session->paced = FALSE;
    return TRUE;
}
