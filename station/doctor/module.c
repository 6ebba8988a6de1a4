/* With a good module in the socket: its bus, and the two ways of reading its busy flag. */
#include "drivers/controllers/busy.h"
#include "sequences/checks/checks.h"
#include "station/doctor/visit.h"

#include <math.h>

#define BUSY_FLAG 0x80U
#define BISECTIONS 10
#define AGREEMENT 0.05
/* The set-pins commands between a write and a byte read, besides the rest that was asked for. */
#define TURNAROUND_PINS 12

static LcdTimedOperation longest_operation(const LcdController *controller)
{
    return controller->part->family == LCD_FAMILY_HD44780 ? LCD_TIMED_CLEAR : LCD_TIMED_DATA_WRITE;
}

static gint64 patience_ns(const LcdController *controller)
{
    return longest_operation(controller) == LCD_TIMED_CLEAR ? controller->pace.long_ns
                                                            : controller->pace.data_ns;
}

static gboolean is_busy_after(LcdController *controller, gint64 rest_ns, gboolean *busy,
                              GError **error)
{
    LcdBusPoll poll = {0};
    guint8 status = 0;
    controller->ops->begin_timed(controller, longest_operation(controller), &poll);
    /* The flush starts a new USB packet, so that no stall lengthens the rest. */
    if (!lcd_controller_flush(controller, error))
        return FALSE;
    lcd_bus_write(controller->bus, poll.write_rs, poll.data);
    lcd_bus_rest(controller->bus, rest_ns);
    lcd_controller_get(controller, controller->ops->flag_rs, &status, patience_ns(controller));
    const gboolean flushed = lcd_controller_flush(controller, error);
    *busy = (status & BUSY_FLAG) != 0;
    return flushed;
}

static gboolean time_by_byte_reads(LcdController *controller, double *time_ns, GError **error)
{
    gint64 busy_ns = 0;
    gint64 ready_ns = patience_ns(controller);
    for (guint i = 0; i < BISECTIONS; i++) {
        const gint64 rest_ns = (busy_ns + ready_ns) / 2;
        gboolean busy = FALSE;
        if (!is_busy_after(controller, rest_ns, &busy, error))
            return FALSE;
        *(busy ? &busy_ns : &ready_ns) = rest_ns;
    }
    *time_ns = (double)ready_ns;
    return TRUE;
}

static gboolean time_by_sampling(LcdController *controller, LcdBusyTime *time, GError **error)
{
    return longest_operation(controller) == LCD_TIMED_CLEAR
               ? lcd_busy_time_clear(controller, time, error)
               : lcd_busy_time_write(controller, 0, time, error);
}

static void compare_sampling(LcdVisit *self, LcdSession *session)
{
    static const char subject[] = "busy sampling";
    static const char cure[] = "Check the wire from DB7 to AD2, and its 330 ohm resistor. Until "
                               "the two agree, busy-time fails good modules.";
    g_autoptr(GError) error = NULL;
    LcdBusyTime sampled = {0};
    double read_ns = 0;
    if (!lcd_session_wake(session, &error) ||
        !time_by_byte_reads(session->controller, &read_ns, &error) ||
        !time_by_sampling(session->controller, &sampled, &error)) {
        lcd_visit_report(self, LCD_FINDING_PROBLEM, subject, NULL, "%s", error->message);
    } else if (sampled.state != LCD_BUSY_MEASURED) {
        lcd_visit_report(self, LCD_FINDING_PROBLEM, subject, cure,
                         "clocked sampling finds no clean end of the flag; byte reads give %.1f us",
                         read_ns / 1e3);
    } else {
        const gboolean agree = fabs(sampled.mean_ns - read_ns) <=
                               AGREEMENT * read_ns + TURNAROUND_PINS * LCD_MPSSE_PIN_MAX_NS;
        lcd_visit_report(self, agree ? LCD_FINDING_OK : LCD_FINDING_PROBLEM, subject,
                         agree ? NULL : cure,
                         "busy for %.1f us by clocked sampling, and %.1f us by byte reads",
                         sampled.mean_ns / 1e3, read_ns / 1e3);
    }
}

static gboolean passes(LcdVisit *self, LcdSession *session, const char *subject, LcdCheckFunc check)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStepResult) result = lcd_step_result_new(subject, "doctor");
    session->result = result;
    gboolean good = check(session, &error);
    session->result = NULL;
    for (guint i = 0; i < result->measurements->len; i++) {
        const LcdMeasurement *measurement = g_ptr_array_index(result->measurements, i);
        good &= measurement->outcome != LCD_OUTCOME_FAIL;
    }
    const char *detail = result->detail != NULL ? result->detail : "a measurement failed";
    if (good)
        lcd_visit_report(self, LCD_FINDING_OK, subject, NULL, "the %s passes",
                         session->module->name);
    else
        lcd_visit_report(self, LCD_FINDING_PROBLEM, subject,
                         "If the module is good and well seated, take it out and trace the wiring "
                         "with `lcdstation doctor --wiring`.",
                         "%s", error != NULL ? error->message : detail);
    return good;
}

static gboolean check_each_bus(LcdSession *session, GError **error)
{
    return lcd_check_each_controller(session, lcd_check_bus, error);
}

static const char *hindrance(const LcdVisit *self)
{
    if (self->patient->socket != LCD_SOCKET_FILLED)
        return "put a good module in, and name it with --module";
    if (!self->running || self->pins_faulty || !self->all_answer)
        return "it needs the adapter, its pins and the instruments to work";
    return NULL;
}

void lcd_visit_module(LcdVisit *self)
{
    if (hindrance(self) != NULL) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "bus", NULL, "%s", hindrance(self));
        return;
    }
    const LcdModule *module = self->patient->module;
    const LcdListener nobody = {0};
    const LcdStep step = {.vdd_v = module->part.vdd_v};
    g_autoptr(LcdController) controller = lcd_controller_new(self->bench->rig, &module->part);
    LcdSession session = lcd_session_make(module, self->bench->rig, controller);
    session.listener = &nobody;
    session.step = &step;
    self->powered = TRUE;
    if (passes(self, &session, "power-up", lcd_check_power_up) &&
        passes(self, &session, "bus", check_each_bus) &&
        lcd_bus_can(controller->bus, LCD_BUS_BUSY_POLLING))
        compare_sampling(self, &session);
}
