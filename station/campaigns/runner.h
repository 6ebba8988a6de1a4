/* A reliability campaign's life cycle: baseline, stress, recovery, final test and verdict. What
 * these calls record is read through book.h. A NULL database path is the default one, and `id` is
 * a campaign's id or its beginning. Failures are LCD_ERROR_INPUT (nothing was changed),
 * LCD_ERROR_STORE, or LCD_ERROR_STATION (the campaign is paused, and can be driven again). */
#pragma once

#include "station/campaigns/campaign.h"
#include "station/station.h"

#define LCD_CAMPAIGN_DEFAULT_INTERVAL_S 600
#define LCD_CAMPAIGN_VIRTUAL_LIFE_HOURS 1000 /* of a virtual life test that is given no hours */

typedef struct LcdCampaignClock LcdCampaignClock;

typedef struct {
    const char *serial;
    const char *fixture;       /* a name or a path; NULL for the request's */
    const char *adapter;       /* a serial number or a USB port; NULL for the fixture file's */
    const char *const *faults; /* of a virtual unit: NULL-terminated, or NULL */
} LcdCampaignUnitRequest;

/* Members left at zero take the test's own values, or the defaults. */
typedef struct {
    const char *module;
    const char *test;
    const LcdCampaignUnitRequest *units;
    guint n_units;
    const char *fixture; /* NULL is `reference` */
    const char *chamber; /* an address; NULL is `virtual` on the virtual bench, else refused */
    const char *operator_name; /* or NULL */
    const char *lot;           /* or NULL */

    double hours;
    double interval_s;            /* between samples */
    const double *read_out_hours; /* of stress, rising; for unpowered tests */
    guint n_read_outs;
    gboolean has_celsius;
    double celsius;
    gboolean has_humidity;
    double humidity_percent;

    gboolean is_virtual;
    const char *const *chamber_faults; /* NULL-terminated, or NULL */
    gboolean has_seed;
    guint32 seed; /* of the first unit; the next has seed + 1 */
} LcdCampaignRequest;

/* Checks everything, and then records a campaign that has not begun. Returns its id, which the
 * caller owns. */
char *lcd_campaign_create(const char *database_path, const LcdCampaignRequest *request,
                          GError **error);

/* Who did a guided step. The asker frees the texts. */
typedef struct {
    char *by;
    char *equipment;
    char *note; /* or NULL */
} LcdGuidedAnswer;

/* Everything in it is on disk. */
typedef struct {
    LcdPhase phase;
    double stress_hours;
    double planned_hours; /* NAN for an open-ended test, and 0 for a guided one */
    double recovery_hours;
    double celsius; /* the last reading, or NAN */
    double humidity_percent;
    const char *event; /* or NULL: a sentence on what has just happened */
} LcdCampaignProgress;

/* Called on the thread that drives, with arguments that last for the call. Any may be NULL. Those
 * that ask must return soon after the interrupt flag is set; FALSE means that nobody answered,
 * and the campaign then waits. None of them is asked anything on the virtual bench. */
typedef struct {
    /* After each commit: on the virtual bench, thousands of times a second. */
    void (*progress)(gpointer user, const LcdCampaignProgress *progress);
    /* Shows `condition`, and asks who applied it to the units, and on what equipment. */
    gboolean (*guide)(gpointer user, const char *condition, LcdGuidedAnswer *answer);
    /* Asks for a unit to be put into the socket of a fixture that several units share. */
    gboolean (*insert)(gpointer user, const char *serial, const char *fixture);
    /* Asks for something else to be done by hand, such as putting the units into the chamber. */
    gboolean (*confirm)(gpointer user, const char *instruction);
    gpointer user;
    /* Follows each baseline, read-out and final run. Its `inspect` and `examine` are the person
     * who judges appearance. */
    LcdObserver runs;
} LcdCampaignObserver;

typedef struct {
    const gint *interrupt; /* or NULL; set it to switch off and leave the campaign resumable */
    double speed;          /* virtual seconds for each real one: 1 is real time, and 0 is unpaced */
    LcdCampaignClock *clock; /* NULL, except in tests: see clock.h */
} LcdDriveOptions;

typedef enum {
    LCD_DRIVE_FINISHED,    /* the verdict is on disk */
    LCD_DRIVE_WAITING,     /* for a person or a chamber's log; drive it again afterwards */
    LCD_DRIVE_INTERRUPTED, /* by the flag */
} LcdDriveEnd;

typedef struct {
    LcdDriveEnd end;
    LcdVerdict verdict; /* `incomplete` unless it has finished */
} LcdDriveResult;

/* Takes a new or a resumed campaign as far as it can go, which may take weeks. One that has
 * finished only gives its verdict, and one that another process drives is refused. However it
 * returns, it has tried to switch the units off and to set the chamber to room conditions.
 * `options` and `observer` may be NULL. */
gboolean lcd_campaign_drive(const char *database_path, const char *id,
                            const LcdDriveOptions *options, const LcdCampaignObserver *observer,
                            LcdDriveResult *result, GError **error);

/* Ends the stress, from any process or thread. A timed test becomes `aborted`; an open-ended one
 * goes on to recovery and the final test. If somebody drives the campaign, that driver does it
 * within seconds. Otherwise this call makes the rig safe itself, and leaves an open-ended test
 * to be driven through its recovery. `by` may be NULL. */
gboolean lcd_campaign_stop(const char *database_path, const char *id, const char *by,
                           GError **error);

/* Records the guided step that a campaign waits for. Drive it afterwards. `note` may be NULL. */
gboolean lcd_campaign_record_step(const char *database_path, const char *id, const char *by,
                                  const char *equipment, const char *note, GError **error);

typedef struct {
    guint rows;      /* in the file */
    guint rows_used; /* those that were new, and fell within the stress */
    double hours_added;
    char why_none[256]; /* empty if it added any */
} LcdImportSummary;

/* Credits the stress of a campaign whose chamber is `log`, from what lcd_chamber_log_read() gave.
 * Drive it afterwards. */
gboolean lcd_campaign_import_log(const char *database_path, const char *id, const GArray *log,
                                 LcdImportSummary *summary, GError **error);
