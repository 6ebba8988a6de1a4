/* The time of a campaign. Stress is measured on `now_s`; `wall_ms` only labels the records. */
#pragma once

#include <glib.h>

typedef struct LcdCampaignClock LcdCampaignClock;

/* One that a test supplies may embed this as its first member. */
struct LcdCampaignClock {
    /* Monotonic, from any origin. It runs on while the computer is suspended. */
    double (*now_s)(LcdCampaignClock *self);
    gint64 (*wall_ms)(LcdCampaignClock *self);
    /* Lets up to this much time pass. It returns within a fraction of a real second. */
    void (*sleep)(LcdCampaignClock *self, double seconds);
};

/* Free either with g_free(). */
LcdCampaignClock *lcd_campaign_clock_new_real(void);

/* Moves only by sleeping, at `speed` seconds for each real one, or at once if that is 0. */
LcdCampaignClock *lcd_campaign_clock_new_virtual(gint64 wall_ms, double speed);
