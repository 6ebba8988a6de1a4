/* Campaigns in the store. Rows are only added, and each write has reached the disk, whole, when it
 * returns TRUE. `campaign` is a campaign's number. A refusal is LCD_ERROR_INPUT and has changed
 * nothing. The caller owns every result. */
#pragma once

#include "station/campaigns/campaign.h"
#include "station/store.h"

/* Records a new campaign with its units and files, sets its number, and claims it. An id, a
 * station, a program version and a start time that are left at zero are filled in. */
gboolean lcd_book_begin(LcdStore *store, LcdCampaign *campaign, GError **error);

/* Makes this store the campaign's only driver, until it is released or freed or the process ends in
 * any way. A store drives one campaign at most, and may record runs meanwhile. Refuses a campaign
 * that is finished or has a driver. Earlier requests to stop lapse. Load the campaign afterwards.
 */
gboolean lcd_book_claim(LcdStore *store, gint64 campaign, GError **error);
void lcd_book_release(LcdStore *store);

/* A tick, its samples and its events. */
typedef struct {
    const LcdTick *tick;      /* or NULL for events alone; its number is the last one's plus 1 */
    const LcdSample *samples; /* one for each unit, by position, or NULL for none */
    const LcdCampaignEvent *events;
    guint n_events;
} LcdEntry;

/* These three write to the campaign that the store has claimed. All the entries of one call are one
 * transaction. */
gboolean lcd_book_commit(LcdStore *store, const LcdEntry *entries, guint n_entries, GError **error);
gboolean lcd_book_link_run(LcdStore *store, guint unit, const LcdCampaignRun *run, GError **error);

/* Records the verdicts of the campaign and of all its units, and releases it. A finished_ms of 0
 * means now. The database refuses a unit's pass unless
 * - its last baseline and final runs passed, and none of its linked runs failed;
 * - it has no failed sample, no LCD_EVENT_UNIT_FAILED, and no drift that failed or is an error;
 * - a guided test has its LCD_EVENT_GUIDED_STEP;
 * - any other test's last tick has the planned stress and recovery (some stress, if open-ended);
 * - in a powered test, the unit's own last sample has that stress too.
 * It refuses the campaign's pass unless every unit passed. */
gboolean lcd_book_finish(LcdStore *store, const LcdCampaign *campaign, GError **error);

/* Any process may ask; the driver polls. `by` may be NULL. Refuses a finished campaign. */
gboolean lcd_book_request_stop(LcdStore *store, gint64 campaign, const char *by, GError **error);
gboolean lcd_book_stop_requested(LcdStore *store, gint64 campaign, gboolean *requested,
                                 GError **error);

/* A summary, from one snapshot. Its cost does not grow with the number of ticks. */
LcdCampaign *lcd_book_load(LcdStore *store, gint64 campaign, GError **error);

/* The same by an id, or by a beginning that only one id has, real or virtual. */
LcdCampaign *lcd_book_find(LcdStore *store, const char *id, GError **error);

/* Up to `most` LcdCampaign: unfinished ones first, then the newest. */
GPtrArray *lcd_book_list(LcdStore *store, gboolean is_virtual, guint most, GError **error);

/* Those that were begun on this computer and may resume by themselves, oldest first. */
GPtrArray *lcd_book_list_interrupted(LcdStore *store, gboolean is_virtual, GError **error);

/* `samples` has one for each unit, by position; it is NULL if the tick has none. The arguments last
 * for the call, which must not use the store. */
typedef void (*LcdTickReader)(const LcdTick *tick, const LcdSample *samples, gpointer user);
typedef void (*LcdEventReader)(const LcdCampaignEvent *event, gpointer user);

/* Each streams, in order and in constant memory, all from the number `first` on. */
gboolean lcd_book_read_ticks(LcdStore *store, gint64 campaign, gint64 first, LcdTickReader reader,
                             gpointer user, GError **error);
gboolean lcd_book_read_events(LcdStore *store, gint64 campaign, gint64 first, LcdEventReader reader,
                              gpointer user, GError **error);
