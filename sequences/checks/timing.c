/* The controller's execution times, and how fast its bus can go. */
#include "sequences/checks/checks.h"

#include "drivers/controllers/busy.h"
#include "drivers/error.h"

#include <math.h>

#define PULSE_TEST_CELLS 16
#define CYCLE_AGREEMENT 0.25

static double seconds_of(const LcdBusyTime *time)
{
    return time->state == LCD_BUSY_MEASURED ? time->mean_ns * 1e-9 : NAN;
}

static void diagnose_clock(LcdSession *session, const LcdBusyTime *time, gint64 nominal_ns)
{
    static const char *const symptoms[] = {
        [LCD_BUSY_NEVER_SET] = "the busy flag never rises",
        [LCD_BUSY_NEVER_CLEARS] = "controller clock slow or stopped: the busy flag does not clear",
        [LCD_BUSY_UNSTEADY] = "the busy flag is unsteady",
    };
    if (time->state != LCD_BUSY_MEASURED) {
        lcd_session_diagnose(session, "%s", symptoms[time->state]);
        return;
    }
    const double speed = (double)nominal_ns / time->mean_ns;
    lcd_session_diagnose(session, "controller clock %s: %ld kHz", speed < 1 ? "slow" : "fast",
                         lround(session->controller->ops->nominal_hz * speed / 1e3));
}

gboolean lcd_check_busy_time(LcdSession *session, GError **error)
{
    const LcdPart *part = session->part;
    const gboolean has_clear = part->family == LCD_FAMILY_HD44780;
    LcdBusyTime write = {0};
    LcdBusyTime clear = {0};
    if (!lcd_bus_can(session->controller->bus, LCD_BUS_BUSY_POLLING))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture cannot time the busy flag");
    if (!lcd_session_wake(session, error) ||
        !lcd_busy_time_write(session->controller, 0, &write, error) ||
        (has_clear && !lcd_busy_time_clear(session->controller, &clear, error)))
        return FALSE;
    const gboolean write_holds = lcd_session_judge(session, LCD_EXEC_TIME, seconds_of(&write));
    const gboolean clear_holds =
        !has_clear || lcd_session_judge(session, LCD_CLEAR_TIME, seconds_of(&clear));
    /* The longer time gives the clock more exactly. */
    if (!clear_holds)
        diagnose_clock(session, &clear, part->clear_ns);
    else if (!write_holds)
        diagnose_clock(session, &write, part->data_ns);
    session->awake = write_holds && clear_holds;
    /* One of two controllers does not set the pace for both. */
    session->paced = write.state == LCD_BUSY_MEASURED && lcd_part_controllers(part) == 1;
    if (session->paced)
        lcd_busy_set_pace(session->controller, &write);
    return TRUE;
}

static guint8 pulse_pattern(guint cell)
{
    return (guint8)(cell % 2 == 0 ? 0x55U ^ cell : 0xAAU ^ cell << 3U);
}

/* Only data writes get the short pulse, so a missed one cannot turn into a harmful instruction. */
static gboolean write_with_pulse(LcdSession *session, guint ticks, guint *errors, GError **error)
{
    LcdController *controller = session->controller;
    guint8 seen[PULSE_TEST_CELLS] = {0};
    for (guint cell = 0; cell < PULSE_TEST_CELLS; cell++)
        controller->ops->write(controller, 0, cell, (guint8)~pulse_pattern(cell));
    controller->ops->seek_for_write(controller, 0, 0);
    lcd_bus_force_pulse(controller->bus, ticks);
    for (guint cell = 0; cell < PULSE_TEST_CELLS; cell++)
        controller->ops->write(controller, 0, cell, pulse_pattern(cell));
    lcd_bus_force_pulse(controller->bus, 0);
    if (!controller->ops->resync(controller, error))
        return FALSE;
    for (guint cell = 0; cell < PULSE_TEST_CELLS; cell++)
        controller->ops->read(controller, 0, cell, &seen[cell]);
    if (!lcd_session_flush(session, error))
        return FALSE;
    *errors = 0;
    for (guint cell = 0; cell < PULSE_TEST_CELLS; cell++)
        *errors += seen[cell] != pulse_pattern(cell);
    return TRUE;
}

/* Bisects between a pulse that fails and one that works. *shortest_s stays NAN if none does. */
static gboolean find_shortest_pulse(LcdSession *session, guint fails, guint works,
                                    double *shortest_s, GError **error)
{
    for (guint ticks = works; fails < ticks; ticks = (fails + works) / 2) {
        guint errors = 0;
        if (!write_with_pulse(session, ticks, &errors, error))
            return FALSE;
        if (errors > 0) {
            fails = ticks;
        } else {
            works = ticks;
            *shortest_s = lcd_mpsse_ticks_ns(ticks) * 1e-9;
        }
    }
    return TRUE;
}

/* Polling the busy flag is the one time that strobes follow each other at the full rate. */
static gboolean check_cycle(LcdSession *session, gboolean *holds, GError **error)
{
    const LcdBusTiming *sheet = &session->part->timing;
    const guint ticks = lcd_mpsse_ticks_within(MAX(sheet->cycle_ns / 2, sheet->pulse_ns));
    LcdBusyTime easy = {0};
    LcdBusyTime fast = {0};
    if (!lcd_busy_time_write(session->controller, 0, &easy, error) ||
        !lcd_busy_time_write(session->controller, ticks, &fast, error) ||
        !session->controller->ops->resync(session->controller, error))
        return FALSE;
    const gboolean agrees = fabs(seconds_of(&fast) / seconds_of(&easy) - 1) < CYCLE_AGREEMENT;
    *holds = lcd_session_count_errors(session, "short_cycle_errors", agrees ? 0 : 1);
    return TRUE;
}

gboolean lcd_can_time_bus(const LcdSession *session)
{
    return lcd_bus_can(session->controller->bus, LCD_BUS_EXACT_PULSES) &&
           lcd_bus_can(session->controller->bus, LCD_BUS_BUSY_POLLING);
}

gboolean lcd_check_bus_timing(LcdSession *session, GError **error)
{
    const LcdBusTiming *sheet = &session->part->timing;
    /* Rounded down to the adapter's 16.67 ns, so that the test is never easier than the sheet. */
    const guint rated = lcd_mpsse_ticks_within(sheet->pulse_ns);
    const guint easy = lcd_mpsse_ticks_covering(lcd_bus_timing(session->controller->bus)->pulse_ns);
    guint errors = 0;
    double shortest_s = NAN;
    gboolean cycle_holds = FALSE;
    if (!lcd_can_time_bus(session))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture cannot make exact E pulses");
    if (!lcd_session_pace(session, error) || !write_with_pulse(session, rated, &errors, error))
        return FALSE;
    gboolean pulse_holds = lcd_session_count_errors(session, "short_pulse_errors", errors);
    if (!find_shortest_pulse(session, pulse_holds ? 0 : rated, pulse_holds ? rated : easy,
                             &shortest_s, error))
        return FALSE;
    pulse_holds &= lcd_session_judge(session, LCD_MIN_ENABLE_PULSE, shortest_s);
    if (!pulse_holds)
        lcd_session_diagnose_value(session, "needs a longer E pulse than the datasheet allows");
    if (!check_cycle(session, &cycle_holds, error))
        return FALSE;
    if (pulse_holds && !cycle_holds)
        lcd_session_diagnose(session, "needs a longer E cycle than the datasheet's %d ns",
                             (int)sheet->cycle_ns);
    return TRUE;
}
