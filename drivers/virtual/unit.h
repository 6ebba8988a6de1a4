/* One virtual module: its true values, drawn from a seed, and its faults. */
#pragma once

#include "drivers/font.h"

/* The range in which a good unit lies. NAN marks a side that the module file leaves open. */
typedef struct {
    double min;
    double typ;
    double max;
} SimBand;

/* Cosmetic faults, which no meter sees. The camera shows the first two. */
typedef enum {
    SIM_BLEMISH_SPOT,
    SIM_BLEMISH_BUBBLE,
    SIM_BLEMISH_BROKEN_LINE,
    SIM_BLEMISH_LONG_SCRATCH,
    SIM_BLEMISH_DEFORMED_DOT,
    SIM_N_BLEMISHES,
} SimBlemish;

#define SIM_SPOT_UM 800
#define SIM_BUBBLE_UM 1600

/* The lit glass in its two states, as 0xRRGGBB. */
typedef struct {
    guint32 bright;
    guint32 dark;
} SimColours;

typedef struct {
    const LcdPart *part;
    const LcdFont *font;
    SimColours colours;
    SimBand idd_a;
    SimBand vop_v;
    SimBand contrast;
    SimBand rise_s;
    SimBand fall_s;
    SimBand exec_s;
    SimBand clear_s;
    SimBand backlight_v;
    SimBand backlight_a;
    SimBand luminance;
    SimBand vee_v;
    guint blemishes;      /* a mask of those that the criteria judge as the catalogue says */
    gboolean bench_meter; /* whether the fixture reads Idd with a bench instrument */
} SimSpec;

/* What becomes of every reading of a bench instrument. */
typedef enum {
    SIM_INSTRUMENT_SOUND,
    SIM_INSTRUMENT_OVERLOAD,
    SIM_INSTRUMENT_SILENT,
    SIM_INSTRUMENT_ERROR,
} SimInstrumentFault;

typedef enum {
    SIM_CAMERA_SOUND,
    SIM_CAMERA_DARK,
    SIM_CAMERA_SATURATED,
    SIM_CAMERA_BLURRED,
    SIM_CAMERA_COARSE,
    SIM_CAMERA_MISAIMED,
    SIM_CAMERA_FROZEN,
    SIM_CAMERA_ABSENT,
} SimCameraFault;

/* The limits of a controller's bus and its execution times, as the models know them. */
typedef struct {
    gint64 cycle_ns;
    gint64 pulse_ns;
    gint64 address_setup_ns;
    gint64 address_hold_ns;
    gint64 data_setup_ns;
    gint64 data_hold_ns;
    gint64 read_delay_ns;
    gint64 instruction_ns;
    gint64 data_ns;
    gint64 clear_ns;
    double clock_hz; /* at which the execution times hold */
} SimRatings;

typedef enum {
    SIM_RAM_SOUND,
    SIM_RAM_STUCK,
    SIM_RAM_COUPLED,
    SIM_RAM_ALIASED,
} SimRamFaultKind;

typedef struct {
    SimRamFaultKind kind;
    guint address;
    guint other; /* the cell that disturbs it, or the mask of the dead address line */
    guint8 bit;
    gboolean level;
} SimRamFault;

typedef enum {
    SIM_FLAW_DEAD_CONTROLLER = 1U << 0U,
    SIM_FLAW_CLEAR_KEEPS_RAM = 1U << 1U,
    SIM_FLAW_COUNTER_SKIPS_WRAP = 1U << 2U,
    SIM_FLAW_BIT_SET_IGNORED = 1U << 3U,
    SIM_FLAW_SUPPLY_SHORT = 1U << 4U,
    SIM_FLAW_BACKLIGHT_OPEN = 1U << 5U,
    SIM_FLAW_EMPTY_SOCKET = 1U << 7U,
    SIM_FLAW_LID_OPEN = 1U << 8U,
    SIM_FLAW_BLIND_SENSOR = 1U << 9U,
} SimFlaw;

typedef enum {
    SIM_DRIFT_IDD,
    SIM_DRIFT_BACKLIGHT_CURRENT,
    SIM_DRIFT_LUMINANCE,
    SIM_N_DRIFTS,
} SimDrift;

typedef enum {
    SIM_SPELL_DROPOUT, /* the first three stop the controller */
    SIM_SPELL_BRIEF_DROPOUT,
    SIM_SPELL_WEAR_OUT,
    SIM_SPELL_SHORT,
    SIM_SPELL_ADAPTER_LOSS,
    SIM_N_SPELLS,
} SimSpellKind;

/* A stretch of a unit's age. One of no length never comes. */
typedef struct {
    double from_hours;
    double hours;
} SimSpell;

/* The faults that come with age. */
typedef struct {
    double drift[SIM_N_DRIFTS]; /* as a share of the new value; 0 for a good unit's own */
    SimSpell spell[SIM_N_SPELLS];
} SimWear;

/* How the controller on E2 differs from a sound twin of the first. */
typedef struct {
    guint flaws; /* SimFlaw */
    SimRamFault ram_fault[2];
    double lag; /* its times are longer by this share */
    gboolean enable_open;
} SimSecondController;

typedef struct {
    LcdPart part;
    LcdFont font;
    SimColours colours;
    SimRatings ratings;
    guint32 seed;
    guint32 trial; /* another gives the same unit other noise */

    /* True values, at 25 °C and the nominal supply. */
    double clock_hz;
    gint64 needed_pulse_ns;
    gint64 needed_cycle_ns;
    double lowest_vdd_v; /* below this its RAM drops bits */
    double idd_a;        /* without a backlight that runs from Vdd */
    double vop_v;
    double contrast;
    double rise_s;
    double fall_s;
    double backlight_v; /* one point of the backlight's curve */
    double backlight_a;
    double luminance; /* through the glass in its bright state, at that point */
    double vee_v;
    double frame_hz;
    double flicker; /* the light's swing at that rate, as a share of its level */

    guint flaws;      /* SimFlaw */
    guint open_lines; /* masks of LcdLine */
    guint low_lines;
    guint high_lines;
    guint shorted_lines;      /* each to the next line */
    SimRamFault ram_fault[2]; /* display RAM, CGRAM */
    SimSecondController second;
    gint dead_row; /* -1 for none */
    gint dead_column;
    gint dead_dot;
    gint stuck_dot;
    gint stuck_row;
    gint stuck_column;
    gint shorted_row; /* to the next one */
    gint shorted_column;
    gint weak_column;
    gint weak_dot;
    gint shadowed_dot; /* the middle of a dim patch */
    guint blemishes;   /* a mask of SimBlemish */
    SimWear wear;
    double age_hours; /* of stress; the bench ages the values above by it */

    /* The bench around it. */
    double celsius;
    double humidity_percent;
    double led_shift_v; /* how far a chamber has moved the backlight's curve */
    gint64 pin_command_ns;
    guint silent_address; /* an I2C part that does not answer; 0 for none */
    SimInstrumentFault instrument_fault;
    SimCameraFault camera_fault;
    gint64 unplug_at_ns; /* 0 for never */
} SimUnit;

/* A good unit. Seed 0 is the typical one; the others spread across the bands. */
void sim_unit_init(SimUnit *self, const SimSpec *spec, guint32 seed);

/* A time that is rated at the nominal clock, at this unit's own. */
gint64 sim_unit_scale_ns(const SimUnit *self, gint64 rated_ns);

/* Where a blemish lies, from the active area's top left: in whole tenths of a millimetre, and clear
 * of the edges. */
LcdSize sim_blemish_place(const LcdGeometry *geometry, SimBlemish blemish, guint32 seed);
