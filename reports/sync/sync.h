/* Forwards a station's records to PostgreSQL. It only reads the station's database. */
#pragma once

#include "reports/sync/address.h"

typedef struct {
    const char *database; /* NULL for the default */
    const LcdAddress *address;
    gboolean is_virtual; /* send virtual records instead of real ones */
    gboolean recheck;    /* ask for every record, whatever the server's receipts say */
    double timeout_s;    /* the longest that the server may stay silent */
    const gint *stop;
} LcdSyncRequest;

typedef struct {
    guint64 runs;
    guint64 lots;
    guint64 campaigns;
    guint64 others; /* reviews, ticks, files and the rest */
} LcdSyncCount;

typedef struct {
    LcdSyncCount sent;       /* each pass adds what it committed, after a failure too */
    LcdSyncCount other_kind; /* what the database holds of the kind not asked for; no `others` */
    guint64 open_runs;       /* which wait for their verdicts */
} LcdSyncTally;

/* One pass. Failures are LCD_ERROR_STORE or LCD_ERROR_STOPPED. */
gboolean lcd_sync(const LcdSyncRequest *request, LcdSyncTally *tally, GError **error);

/* Told of each pass. `error` is NULL after a good one. */
typedef void (*LcdSyncListener)(const LcdSyncTally *tally, const GError *error, gpointer user);

/* Makes passes until it is stopped. After a failure the pause starts at a second, or the interval
 * if that is shorter, and doubles up to a minute. */
void lcd_sync_follow(const LcdSyncRequest *request, double interval_s, LcdSyncTally *tally,
                     LcdSyncListener listen, gpointer user);
