#include "station/campaigns/clock.h"

#include <math.h>
#include <time.h>

#define LONGEST_SLEEP_S 0.1

/* CLOCK_MONOTONIC stands still during a suspend, which would hide the gap. */
static double real_now_s(G_GNUC_UNUSED LcdCampaignClock *self)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_BOOTTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static gint64 real_wall_ms(G_GNUC_UNUSED LcdCampaignClock *self)
{
    return g_get_real_time() / 1000;
}

static void real_sleep(G_GNUC_UNUSED LcdCampaignClock *self, double seconds)
{
    g_usleep((gulong)ceil(MIN(seconds, LONGEST_SLEEP_S) * G_USEC_PER_SEC));
}

LcdCampaignClock *lcd_campaign_clock_new_real(void)
{
    const LcdCampaignClock self = {real_now_s, real_wall_ms, real_sleep};
    return g_memdup2(&self, sizeof self);
}

typedef struct {
    LcdCampaignClock base;
    gint64 origin_ms;
    double speed;
    double now_s;
} Virtual;

static double virtual_now_s(LcdCampaignClock *clock)
{
    return ((const Virtual *)clock)->now_s;
}

static gint64 virtual_wall_ms(LcdCampaignClock *clock)
{
    const Virtual *self = (const Virtual *)clock;
    return self->origin_ms + llround(self->now_s * 1000);
}

static void virtual_sleep(LcdCampaignClock *clock, double seconds)
{
    Virtual *self = (Virtual *)clock;
    if (self->speed > 0) {
        seconds = MIN(seconds, LONGEST_SLEEP_S * self->speed);
        real_sleep(clock, seconds / self->speed);
    }
    self->now_s += seconds;
}

LcdCampaignClock *lcd_campaign_clock_new_virtual(gint64 wall_ms, double speed)
{
    const Virtual self = {{virtual_now_s, virtual_wall_ms, virtual_sleep}, wall_ms, speed, 0};
    return g_memdup2(&self, sizeof self);
}
