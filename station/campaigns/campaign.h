/* The record of a reliability campaign. Times ending in _ms are milliseconds since 1970 in UTC, and
 * NAN marks a number that is not given or was not measured. */
#pragma once

#include "station/run.h"

#define LCD_CAMPAIGN_MAX_UNITS 64
#define LCD_CAMPAIGN_RECENT_EVENTS 200
#define LCD_UUID_BYTES 37
#define LCD_SECONDS_PER_HOUR 3600.0
/* More than lag and self-heating explain between a fixture's sensor and the chamber's. */
#define LCD_ELSEWHERE_CELSIUS 10.0

typedef enum {
    LCD_PHASE_BASELINE,
    LCD_PHASE_RAMP, /* on the way to the conditions */
    LCD_PHASE_STRESS,
    LCD_PHASE_READOUT,
    LCD_PHASE_RECOVERY,
    LCD_PHASE_FINAL,
    LCD_N_PHASES,
} LcdPhase;

typedef enum {
    LCD_CAMPAIGN_INTERRUPTED, /* stopped or killed: it can be resumed */
    LCD_CAMPAIGN_RUNNING,     /* a live process drives it */
    LCD_CAMPAIGN_WAITING,     /* nobody drives it, and its last event is LCD_EVENT_WAITING */
    LCD_CAMPAIGN_FINISHED,
    LCD_N_CAMPAIGN_STATES,
} LcdCampaignState;

typedef enum {
    LCD_SAMPLE_UNOBSERVED, /* its adapter or an instrument was lost */
    LCD_SAMPLE_OK,
    LCD_SAMPLE_FAILED,
    LCD_SAMPLE_UNPOWERED,
    LCD_N_SAMPLE_STATES,
} LcdSampleState;

typedef enum {
    LCD_EVENT_NOTE,
    LCD_EVENT_PHASE,
    LCD_EVENT_EXCURSION_BEGINS,
    LCD_EVENT_EXCURSION_ENDS,
    LCD_EVENT_GAP,
    LCD_EVENT_RESUMED,
    LCD_EVENT_CLOCK_CHANGE,
    LCD_EVENT_LINK_LOST,
    LCD_EVENT_LINK_BACK,
    LCD_EVENT_UNIT_FAILED,
    LCD_EVENT_UNIT_RECOVERED,
    LCD_EVENT_ADAPTER_LOST,
    LCD_EVENT_ADAPTER_BACK,
    LCD_EVENT_GUIDED_STEP,
    LCD_EVENT_LOG_IMPORT,
    LCD_EVENT_WAITING,     /* for a person; the text says for what */
    LCD_EVENT_STOP,        /* somebody meant it to stop, so it does not resume by itself */
    LCD_EVENT_INTERRUPTED, /* a signal or a station error; it may resume by itself */
    LCD_N_EVENT_KINDS,
} LcdEventKind;

/* The words of the JSON documents and the database, NULL-terminated. */
extern const char *const lcd_phase_names[];
extern const char *const lcd_campaign_state_names[];
extern const char *const lcd_sample_state_names[];
extern const char *const lcd_event_kind_names[];

/* One unit at one tick. */
typedef struct {
    LcdSampleState state;
    gint ram_errors; /* -1: not checked */
    double idd_ma;
    double backlight_ma;
    double luminance_cd_m2;
    double drive_volts;
    double celsius;
    double humidity_percent;
    double stress_s; /* so far, of the credited stress, while this unit was observed */
} LcdSample;

/* One commit. The three times ending in _s are totals, and never go back. */
typedef struct {
    gint64 number; /* from 1, with no holes */
    gint64 wall_ms;
    double clock_s; /* the campaign's own monotonic clock */
    LcdPhase phase;
    guint segment;
    guint cycle;
    double set_celsius;
    double set_humidity_percent;
    double celsius;
    double humidity_percent;
    gboolean in_tolerance;
    double stress_s;
    double recovery_s;
} LcdTick;

/* With nothing measured, and every total at zero. */
LcdSample lcd_sample_blank(void);
LcdTick lcd_tick_blank(void);

#define LCD_NO_UNIT (-1)

/* An event borrows its texts when it is written or streamed, and owns them in an LcdCampaign. */
typedef struct {
    gint64 number; /* from 1; the store sets it */
    gint64 tick;   /* the last tick at the time, or 0; the store sets it */
    LcdEventKind kind;
    gint64 wall_ms;
    double stress_s; /* the unit's own, if it has a unit */
    gint unit;       /* a position, or LCD_NO_UNIT */
    const char *text;
    const char *by;        /* or NULL */
    const char *equipment; /* or NULL */
} LcdCampaignEvent;

/* An ordinary run that tested a unit in the baseline, a read-out or the final phase. */
typedef struct {
    LcdPhase phase;
    guint readout; /* from 1; 0 in the other phases */
    double stress_s;
    gint64 run;              /* its number */
    char id[LCD_UUID_BYTES]; /* as read back: the run's */
    LcdVerdict verdict;      /* as read back: settled, and `fail` if it failed before a stop */
} LcdCampaignRun;

/* A bound on a measurement's change from the baseline: {"idd", max 20}, {"luminance", min -50}. */
typedef struct {
    char *name;
    double min_percent;
    double max_percent;
    LcdSource source;
} LcdCampaignCriterion;

typedef struct {
    char *name;
    char *unit;
    double baseline;
    double final;
    double percent;
    double min_percent;
    double max_percent;
    LcdSource source;
    LcdOutcome outcome;
} LcdCampaignDrift;

/* It owns every member. */
typedef struct {
    guint position; /* from 0 */
    char *serial;
    char *fixture;    /* as it was asked for: a name or a path */
    char *adapter;    /* a serial number or a USB port, or NULL */
    GPtrArray *files; /* of LcdSourceFile: this unit's own, such as its fixture file */
    guint32 seed;     /* these two describe a virtual unit */
    char *faults;     /* separated by spaces, or NULL */

    /* As read back. */
    LcdSample last;         /* its latest sample, or a blank one */
    GArray *runs;           /* of LcdCampaignRun, oldest first; the last of a phase counts */
    guint failures;         /* its LCD_EVENT_UNIT_FAILED events */
    double first_failure_s; /* the stress_s of the first of them, or NAN */

    /* Set before lcd_book_finish(), and read back afterwards. */
    LcdVerdict verdict;
    GPtrArray *reasons;   /* of char * */
    GArray *drifts;       /* of LcdCampaignDrift; add them with lcd_campaign_unit_add_drift() */
    double failure_hours; /* of stress, when it was first seen to fail; NAN if it did not */
} LcdCampaignUnit;

/* The test as it was applied. */
typedef struct {
    char *kind;        /* the module file's word for it */
    char *description; /* for people: "70 °C, powered, 200 h" */
    gboolean powered;
    gboolean guided;
    double celsius;     /* the hot end of a cycle */
    double low_celsius; /* the cold end of a cycle, or NAN */
    double humidity_percent;
    double tolerance_celsius;
    double tolerance_percent;
    guint cycles;
    double hours; /* of credited stress; NAN for an open-ended or a guided test */
    double recovery_hours;
    double interval_s;
    double rated_life_hours; /* the sheet's */
} LcdConditions;

/* It owns every member. */
typedef struct {
    gint64 number;
    char *id; /* a UUID */
    char *module;
    char *variant;
    char *module_spec; /* what loads the module again */
    char *test;
    char *sequence;
    char *chamber;       /* its address, or NULL */
    char *operator_name; /* or NULL */
    char *lot;           /* or NULL */
    char *station;
    char *program_version;
    gboolean is_virtual;
    gint64 started_ms;
    LcdConditions conditions;
    GArray *criteria;      /* of LcdCampaignCriterion; see lcd_campaign_add_criterion() */
    GArray *readout_hours; /* of double, rising */
    GHashTable *settings;  /* char * to char *: whatever else a resume needs */
    GPtrArray *files;      /* of LcdSourceFile */
    GPtrArray *units;      /* of LcdCampaignUnit */

    /* As read back. */
    LcdCampaignState state;
    LcdTick last;   /* blank, with the number 0, before the first tick */
    GArray *events; /* of LcdCampaignEvent: the last LCD_CAMPAIGN_RECENT_EVENTS, oldest first */
    guint event_counts[LCD_N_EVENT_KINDS];
    gboolean stop_requested;

    /* Set before lcd_book_finish(), and read back afterwards. */
    LcdVerdict verdict; /* `incomplete` until then */
    char *diagnosis;    /* or NULL */
    gint64 finished_ms;
} LcdCampaign;

/* Its arrays are empty, and the numbers of its conditions NAN. */
LcdCampaign *lcd_campaign_new(void);
void lcd_campaign_free(LcdCampaign *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCampaign, lcd_campaign_free)

/* Appends a unit, which the campaign owns, at the next position. */
LcdCampaignUnit *lcd_campaign_add_unit(LcdCampaign *self, const char *serial);
LcdCampaignUnit *lcd_campaign_unit(const LcdCampaign *self, guint position);

/* Each appends a copy. */
void lcd_campaign_add_criterion(LcdCampaign *self, const LcdCampaignCriterion *criterion);
void lcd_campaign_add_event(LcdCampaign *self, const LcdCampaignEvent *event);
void lcd_campaign_unit_add_drift(LcdCampaignUnit *self, const LcdCampaignDrift *drift);

/* The unit's last run of a phase (and of a read-out; otherwise 0), or NULL. */
const LcdCampaignRun *lcd_campaign_unit_run(const LcdCampaignUnit *self, LcdPhase phase,
                                            guint readout);

/* The latest event, or NULL. */
const LcdCampaignEvent *lcd_campaign_last_event(const LcdCampaign *self);

/* The serial number of the event's unit, or NULL. */
const char *lcd_campaign_event_serial(const LcdCampaign *self, const LcdCampaignEvent *event);

/* The stress that counts for a unit: a powered one must have been observed itself. */
double lcd_campaign_unit_stress_s(const LcdCampaign *self, const LcdCampaignUnit *unit);

/* In tenths, rounded down, so that a test that is short of its hours never seems to have them. */
double lcd_hours_to_show(double seconds);

/* Whether its next need is the record of its guided step, or more of its chamber's log. */
gboolean lcd_campaign_awaits_step(const LcdCampaign *self);
gboolean lcd_campaign_awaits_log(const LcdCampaign *self);

/* Whether a stop at this point is the stress's normal end, so that recovery follows. */
gboolean lcd_campaign_stop_leads_on(const LcdCampaign *self, const LcdTick *at);
