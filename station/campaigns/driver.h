/* The state of the one process that has claimed a campaign, shared by the runner's own files.
 * All of it is rebuilt from the record, so a resumed campaign is no special case. */
#pragma once

#include "drivers/error.h"
#include "drivers/virtual/chamber.h"
#include "sequences/reliability/soak.h"
#include "station/bench.h"
#include "station/campaigns/book.h"
#include "station/campaigns/clock.h"
#include "station/campaigns/plan.h"
#include "station/campaigns/runner.h"

#define LCD_AIM_ROOM (-1)

/* Why a step gave LCD_ERROR_STOPPED. */
typedef enum {
    LCD_HALT_NONE,
    LCD_HALT_INTERRUPT,
    LCD_HALT_STOP,
    LCD_HALT_WAIT,
} LcdHalt;

/* A unit's place in the campaign. */
typedef struct {
    gboolean stressed; /* it passed its baseline */
    gboolean failed;   /* ever */
    gint64 stress_ms;
    double vop_v;
    LcdBench *bench; /* these two are NULL while its adapter is not held */
    LcdSoak *soak;
    gboolean failing;        /* at its last sample */
    gboolean lost;           /* the same */
    gboolean elsewhere;      /* the same: its own sensor said that it is not in the chamber */
    gboolean earning;        /* it has been powered and observed since `mark_ms` */
    gint64 mark_ms;          /* the campaign's stress at its last sample */
    guint calibrations_hash; /* of those that were last noted */
} LcdSeat;

typedef struct {
    SimChamber *model;      /* or NULL */
    gint64 model_ms;        /* how far it has been advanced */
    LcdChamber *controller; /* or NULL */
    gint aim;               /* a segment, or LCD_AIM_ROOM */
    gboolean needs_setting;
    gboolean left_room; /* it may be set to something else */
    gboolean lost;
    gboolean arrived; /* time has been credited at this aim */
    gboolean excursion;
    gboolean overdue;
    gboolean held;   /* the last reading was within tolerance */
    gboolean broken; /* a gap or a change of the clock has come since the last tick */
    gint64 read_ms;  /* when the last reading began; -1 before the first */
    gint64 wall_offset_ms;
    gint64 idle_ms; /* watched since time was last credited */
} LcdAir;

typedef struct {
    const char *database_path;
    LcdStore *store;
    LcdCampaign *campaign; /* as loaded after the last run */
    LcdPlan *plan;
    LcdCampaignObserver observer;
    const gint *interrupt;
    LcdCampaignClock *clock;
    LcdCampaignClock *own_clock; /* or NULL */
    double clock_origin_s;

    LcdTick tick; /* the next one, as far as it is known */
    gint64 stress_ms;
    gint64 recovery_ms;
    gint64 unconfirmed_ms; /* sampled, and waiting for a log to say whether it counts */
    GArray *events;        /* of LcdCampaignEvent, with their texts: not yet on disk */

    LcdSeat seats[LCD_CAMPAIGN_MAX_UNITS];
    gboolean may_be_powered;
    double trimmed_celsius;
    LcdAir air;

    LcdHalt halt;
    gboolean stop_is_owed; /* the last driver was asked, and died before it had stopped */
    gboolean stop_is_spent;
    gint64 stop_checked_us;
} LcdDriver;

/* driver.c */

/* Opens the store and finds the campaign; it creates no database. */
LcdDriver *lcd_driver_new(const char *database_path, const char *id, GError **error);
gboolean lcd_driver_claim(LcdDriver *self, const LcdDriveOptions *options, GError **error);
gboolean lcd_driver_reload(LcdDriver *self, GError **error);
void lcd_driver_free(LcdDriver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdDriver, lcd_driver_free)

/* On the campaign's own clock, which goes on from its last tick. */
gint64 lcd_driver_now_ms(const LcdDriver *self);

/* Queues an event for the next commit. The result lasts until another is queued. */
LcdCampaignEvent *lcd_driver_note(LcdDriver *self, LcdEventKind kind, gint unit, const char *format,
                                  ...) G_GNUC_PRINTF(4, 5);
gboolean lcd_driver_commit_events(LcdDriver *self, GError **error);
gboolean lcd_driver_commit_tick(LcdDriver *self, const LcdSample *samples, GError **error);

/* Commits a change of phase, unless the campaign is in that phase. */
gboolean lcd_driver_enter(LcdDriver *self, LcdPhase phase, const char *text, GError **error);

/* Returns FALSE with LCD_ERROR_STOPPED. */
gboolean lcd_driver_halt(LcdDriver *self, LcdHalt halt, GError **error, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Both halt on an interrupt or on a request to stop. */
gboolean lcd_driver_check(LcdDriver *self, GError **error);
gboolean lcd_driver_sleep_until(LcdDriver *self, gint64 until_ms, GError **error);

/* air.c */

#define LCD_AIR_POLL_MS 15000
#define LCD_AIR_LONGEST_GAP_MS 120000
#define LCD_AIR_PATIENCE_HOURS 12

gboolean lcd_air_open(LcdDriver *self, GError **error);
void lcd_air_aim(LcdDriver *self, gint aim);

/* Whether the chamber is not watched at this aim, because its log comes later. */
gboolean lcd_air_is_blind(const LcdDriver *self);

/* Reads the air into the next tick, and gives the time since the last reading if that counts.
 * Fails only if the chamber will never get there. */
gboolean lcd_air_observe(LcdDriver *self, gint64 *credit_ms, GError **error);

/* Sets the chamber to room conditions, without waiting. */
gboolean lcd_air_leave(LcdDriver *self, GError **error);

/* seats.c */

/* Reads the baselines, and so learns which units are stressed. */
gboolean lcd_seats_admit(LcdDriver *self, GError **error);

/* A request for a run on one unit. The result points into `options`. */
LcdRequest lcd_seat_request(const LcdDriver *self, guint unit, const LcdJob *job,
                            LcdVirtualOptions *options);
LcdSample lcd_seat_sample(LcdDriver *self, guint unit);
void lcd_seats_trim(LcdDriver *self);
gboolean lcd_seats_read_climate(LcdDriver *self, LcdClimate *climate, GError **error);

/* Switches every unit off, and lets go of the adapters. */
gboolean lcd_seats_leave(LcdDriver *self, GError **error);

/* The campaign's stress at which it can end, as far as is known now. */
gint64 lcd_seats_goal_ms(const LcdDriver *self);

/* exposure.c */

/* Applies the stress until it has reached `until_ms`, or is complete. */
gboolean lcd_expose(LcdDriver *self, gint64 until_ms, GError **error);

/* Waits for room conditions, and then for `*rested_ms` to reach `due_ms` in them. */
gboolean lcd_rest(LcdDriver *self, gint64 *rested_ms, gint64 due_ms, GError **error);

/* trials.c */

/* Whether a unit still lacks its run of this phase. `readout` counts from 1, and is otherwise 0. */
gboolean lcd_trials_are_due(const LcdDriver *self, LcdPhase phase, guint readout);
gboolean lcd_trials_run(LcdDriver *self, LcdPhase phase, guint readout, GError **error);

/* calibrations.c */

/* Whether the unit's fixture may be used for a baseline or a final test. */
gboolean lcd_seat_check_calibration(const LcdDriver *self, guint unit, GError **error);

/* Applies the calibrations in force, overdue or not, and notes them if they have changed. */
gboolean lcd_seat_calibrate(LcdDriver *self, guint unit, LcdFixture *wiring, GError **error);

/* Notes each calibration that will have run out by the final test. */
gboolean lcd_seats_warn_of_calibrations(LcdDriver *self, GError **error);

/* caveats.c */

/* The time that the table allows for a cycle's move to this segment, or 0. */
double lcd_caveats_allowed_move_s(const LcdDriver *self, guint segment);
LcdCampaignEvent *lcd_caveats_note_slow_move(LcdDriver *self, guint segment);

/* Adds a clause for each way in which the stress on record differs from the table's. */
gboolean lcd_caveats_append(const LcdDriver *self, GString *text, GError **error);

/* verdict.c */

/* Judges every unit from the record, and commits the verdicts. `remark` may be NULL. */
gboolean lcd_verdict_commit(LcdDriver *self, gboolean stopped, const char *remark, GError **error);
