#include "drivers/controllers/busy.h"

#include <math.h>

#define PACE_MARGIN 1.05
#define PACE_ALLOWANCE_NS 200
#define BLIND_PACE 4
#define CLEAR_BYTES 1024

/* Each trial starts sampling a few set-pins commands later. The slope of the result gives the
 * time of one such command, which FTDI does not publish, and the spread resolves the busy time
 * more finely than one enable cycle. The unit is a 24th of the largest delay. */
static const guint delays[] = {0, 1, 2, 3, 5, 7, 10, 13, 16, 18, 20, 21, 22, 23, 24, 4, 11, 19};
#define N_TRIALS G_N_ELEMENTS(delays)

/* In 4-bit mode the flag comes with every second strobe. */
static guint stride_of(const LcdController *controller)
{
    return controller->part->bus_bits == 4 ? 2 : 1;
}

static guint easy_ticks(const LcdController *controller)
{
    const LcdBusTiming *timing = lcd_bus_timing(controller->bus);
    return lcd_mpsse_ticks_covering(MAX(timing->pulse_ns, timing->cycle_ns / 2));
}

static double sample_time_ns(const LcdBusPoll *poll, guint index)
{
    const guint byte_gaps = index / 8;
    return LCD_MPSSE_CLOCK_LEAD_NS + (index + 1) * 2 * lcd_mpsse_ticks_ns(poll->ticks) +
           byte_gaps * LCD_MPSSE_BYTE_GAP_NS;
}

/* Finds the time from the start of sampling to the middle of the interval in which the flag fell.
 */
static LcdBusyState find_fall(const LcdBusPoll *poll, guint stride, double *time_ns)
{
    const guint count = poll->n_bytes * 8;
    guint fall = count;
    for (guint i = 0; i < count; i += stride) {
        const gboolean busy = (poll->samples[i / 8] & 0x80U >> i % 8) != 0;
        if (busy && fall < count)
            return LCD_BUSY_UNSTEADY;
        if (!busy && fall == count)
            fall = i;
    }
    if (fall == 0)
        return LCD_BUSY_NEVER_SET;
    if (fall == count)
        return LCD_BUSY_NEVER_CLEARS;
    *time_ns = (sample_time_ns(poll, fall - stride) + sample_time_ns(poll, fall)) / 2;
    return LCD_BUSY_MEASURED;
}

static gboolean run_trial(LcdController *controller, LcdTimedOperation operation, LcdBusPoll *poll,
                          LcdBusyState *state, double *time_ns, GError **error)
{
    g_autofree guint8 *samples = g_malloc0(poll->n_bytes);
    poll->samples = samples;
    poll->flag_rs = controller->ops->flag_rs;
    controller->ops->begin_timed(controller, operation, poll);
    /* The flush starts a new USB packet: a stall between packets would shorten the result. */
    if (!lcd_controller_flush(controller, error))
        return FALSE;
    lcd_bus_write_and_poll(controller->bus, poll);
    if (!lcd_controller_flush(controller, error))
        return FALSE;
    *state = find_fall(poll, stride_of(controller), time_ns);
    return TRUE;
}

static void fit(const double *pins, const double *times_ns, double step_ns, LcdBusyTime *time)
{
    const double count = G_N_ELEMENTS(delays);
    double mean_pins = 0;
    double mean_ns = 0;
    for (guint i = 0; i < N_TRIALS; i++) {
        mean_pins += pins[i] / count;
        mean_ns += times_ns[i] / count;
    }
    double covariance = 0;
    double variance = 0;
    for (guint i = 0; i < N_TRIALS; i++) {
        covariance += (pins[i] - mean_pins) * (times_ns[i] - mean_ns);
        variance += (pins[i] - mean_pins) * (pins[i] - mean_pins);
    }
    const double slope_ns = variance > 0 ? -covariance / variance : 0;
    time->pin_ns = CLAMP(slope_ns, LCD_MPSSE_PIN_MIN_NS, LCD_MPSSE_PIN_MAX_NS);
    time->mean_ns = mean_ns + mean_pins * time->pin_ns;
    time->longest_ns = time->mean_ns;
    for (guint i = 0; i < N_TRIALS; i++)
        time->longest_ns =
            MAX(time->longest_ns, times_ns[i] + pins[i] * time->pin_ns - step_ns / 2);
}

gboolean lcd_busy_time_write(LcdController *controller, guint ticks, LcdBusyTime *time,
                             GError **error)
{
    LcdBusPoll poll = {.ticks = ticks != 0 ? ticks : easy_ticks(controller)};
    const double cycle_ns = 2 * lcd_mpsse_ticks_ns(poll.ticks);
    poll.n_bytes = (guint)MIN((double)controller->pace.data_ns * 2 / cycle_ns / 8 + 1, CLEAR_BYTES);
    double pins[N_TRIALS];
    double times_ns[N_TRIALS] = {0};
    for (guint i = 0; i < N_TRIALS; i++) {
        /* The first trial shows how long a delay the flag outlasts, even on the slowest adapter. */
        const double room_ns = CLAMP(times_ns[0] - 2 * cycle_ns * stride_of(controller), 0, 30000);
        poll.extra_pins = (guint)(room_ns * 0.9 / LCD_MPSSE_PIN_MAX_NS * delays[i] / 24);
        pins[i] = LCD_BUS_POLL_PINS + poll.extra_pins;
        if (!run_trial(controller, LCD_TIMED_DATA_WRITE, &poll, &time->state, &times_ns[i], error))
            return FALSE;
        if (time->state != LCD_BUSY_MEASURED)
            return TRUE;
    }
    fit(pins, times_ns, cycle_ns * stride_of(controller), time);
    return TRUE;
}

gboolean lcd_busy_time_clear(LcdController *controller, LcdBusyTime *time, GError **error)
{
    const gint64 half_cycle_ns = controller->pace.long_ns * 2 / CLEAR_BYTES / 16;
    LcdBusPoll poll = {
        .ticks = MAX(easy_ticks(controller), lcd_mpsse_ticks_covering(half_cycle_ns)),
    };
    const double byte_ns = 16 * lcd_mpsse_ticks_ns(poll.ticks);
    poll.n_bytes = (guint)((double)controller->pace.long_ns * 2 / byte_ns) + 1;
    if (!run_trial(controller, LCD_TIMED_CLEAR, &poll, &time->state, &time->mean_ns, error))
        return FALSE;
    time->longest_ns = time->mean_ns;
    return TRUE;
}

void lcd_busy_set_pace(LcdController *controller, const LcdBusyTime *time)
{
    const gint64 data_ns = llround(time->longest_ns * PACE_MARGIN) + PACE_ALLOWANCE_NS;
    controller->pace = controller->ops->pace_for(controller->part, data_ns);
    lcd_bus_set_pin_time(controller->bus, llround(time->pin_ns));
}

gboolean lcd_busy_find_pace(LcdController *controller, GError **error)
{
    const guint chosen = controller->chosen;
    LcdBusyTime slowest = {0};
    gboolean ok = TRUE;
    if (!lcd_bus_can(controller->bus, LCD_BUS_BUSY_POLLING)) {
        /* Longer than the waits at which the bus was proved, so that a controller which only just
         * kept up there cannot look like bad RAM. */
        controller->pace = controller->ops->pace_for(
            controller->part,
            MAX(controller->pace.data_ns, controller->part->data_ns * BLIND_PACE));
        return TRUE;
    }
    for (guint i = 0;
         ok && slowest.state == LCD_BUSY_MEASURED && i < lcd_part_controllers(controller->part);
         i++) {
        LcdBusyTime time = {0};
        lcd_controller_choose(controller, i);
        ok = lcd_busy_time_write(controller, 0, &time, error);
        if (time.state != LCD_BUSY_MEASURED || time.longest_ns > slowest.longest_ns)
            slowest = time;
    }
    lcd_controller_choose(controller, chosen);
    if (!ok)
        return FALSE;
    if (slowest.state != LCD_BUSY_MEASURED)
        return controller->ops->resync(controller, error);
    lcd_busy_set_pace(controller, &slowest);
    return TRUE;
}
