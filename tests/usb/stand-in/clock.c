/* Time: the wall's, or the bench's in place of the two calls that the USB transport tells it by. */
#include "drivers/units.h"
#include "tests/usb/stand-in/world.h"

#include <errno.h>
#include <time.h>

static gboolean on_bench_time(void)
{
    return g_strcmp0(g_getenv("LCD_USB_CLOCK"), "bench") == 0;
}

static gint64 wall_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * LCD_SECOND + now.tv_nsec;
}

void clock_catch_up(SimBench *bench)
{
    static gint64 origin_ns;
    if (on_bench_time())
        return;
    if (origin_ns == 0)
        origin_ns = wall_ns() - sim_bench_now_ns(bench);
    const gint64 due_ns = origin_ns + sim_bench_now_ns(bench);
    const struct timespec due = {.tv_sec = due_ns / LCD_SECOND, .tv_nsec = due_ns % LCD_SECOND};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL) == EINTR)
        continue;
    sim_bench_wait(bench, wall_ns() - due_ns);
}

gint64 g_get_monotonic_time(void)
{
    if (!on_bench_time())
        return wall_ns() / LCD_US;
    g_autoptr(GRecMutexLocker) locker = world_lock();
    return sim_bench_now_ns(world()->bench) / LCD_US;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
int nanosleep(const struct timespec *duration, struct timespec *left)
{
    serve_catch_up();
    if (on_bench_time()) {
        g_autoptr(GRecMutexLocker) locker = world_lock();
        sim_bench_wait(world()->bench, duration->tv_sec * LCD_SECOND + duration->tv_nsec);
        return 0;
    }
    const int failure = clock_nanosleep(CLOCK_MONOTONIC, 0, duration, left);
    if (failure == 0)
        return 0;
    errno = failure;
    return -1;
}
