/* A controller at its pins. The bus interface here is strict; a core gives the registers. */
#pragma once

#include "drivers/picture.h"
#include "drivers/virtual/unit.h"

typedef enum {
    SIM_RULE_PULSE,
    SIM_RULE_CYCLE,
    SIM_RULE_ADDRESS_SETUP,
    SIM_RULE_ADDRESS_HOLD,
    SIM_RULE_DATA_SETUP,
    SIM_RULE_DATA_HOLD,
    SIM_RULE_READ_DELAY,
    SIM_RULE_BUSY,
    SIM_RULE_CONTENTION,
    SIM_RULE_POWER_ORDER,
    SIM_RULE_RATING,
    SIM_RULE_I2C_TIMING,
    SIM_RULE_ADAPTER, /* a command that must not be used, or channels that overtake each other */
    SIM_N_RULES,
} SimRule;

typedef struct {
    SimRule rule;
    gint64 time_ns;
    gint64 seen_ns; /* -1 if RS or R/W did not even wait for E to fall */
    gint64 limit_ns;
} SimViolation;

typedef struct {
    guint count[SIM_N_RULES];
    GArray *kept; /* of SimViolation, or NULL to count only */
} SimViolations;

/* "enable_pulse". */
const char *sim_rule_name(SimRule rule);
void sim_violations_add(SimViolations *self, SimViolation violation);

/* E2, in a mask of lines. */
#define SIM_E2 LCD_BIT(31)

/* The first controller of a module. It passes every call on to the second, if there is one. */
typedef struct SimChip SimChip;

typedef struct {
    void (*power_on)(SimChip *self, gint64 now_ns);
    void (*reset)(SimChip *self); /* /RES; NULL where there is no such pin */
    void (*write)(SimChip *self, gint64 now_ns, gboolean rs, guint8 value);
    guint8 (*peek)(const SimChip *self, gint64 now_ns, gboolean rs);
    void (*finish_read)(SimChip *self, gint64 now_ns, gboolean rs);
    void (*render)(const SimChip *self, gint64 now_ns, LcdPicture *picture);
    /* The code that a text cell shows, or -1 in graphic mode. */
    gint (*code_at)(const SimChip *self, guint column, guint row);
    /* How many text cells the glass shows; FALSE in graphic mode. */
    gboolean (*text_size)(const SimChip *self, guint *columns, guint *rows);
    gboolean flag_rs; /* the level of RS that reads the busy flag */
} SimCore;

struct SimChip {
    const SimCore *core;
    const SimUnit *unit;
    SimViolations *violations;
    SimChip *second; /* or NULL; it lies in the same allocation */
    gboolean is_second;
    gint64 resolution_ns; /* a time is too short only if it is so by more than this */
    gboolean replayed;    /* from a capture, which may begin long after power-on */
    double vdd_v;
    gboolean four_bit;
    gboolean display_on;
    gboolean changed; /* since the picture was last rendered */
    gint64 busy_from_ns;
    gint64 busy_until_ns;

    /* The bus interface's own state. */
    guint lines;
    gint64 rise_ns;
    gint64 fall_ns;
    gint64 control_ns;
    gint64 data_ns;
    gboolean spoiled;    /* the pulse under way does not count */
    gboolean found_busy; /* the access under way began while the chip was busy */
    gboolean wrote;      /* the last pulse was a write */
    gboolean low_nibble; /* is next */
    guint8 high_nibble;

    /* Back-to-back RAM accesses, for the benchmarks. */
    gint64 last_access_ns;
    gboolean last_access_wrote;
    gint64 streamed_ns[2]; /* reads, writes */
    guint streamed[2];
};

/* Chips are freed with g_free(). The unit and the violations must outlive them. */
SimChip *sim_chip_new(const SimUnit *unit, SimViolations *violations);
SimChip *sim_hd44780_new(guint controllers);
SimChip *sim_lc7981_new(void);

/* Powers the chip on, with these levels at its pins. */
void sim_chip_power_on(SimChip *self, gint64 now_ns, guint lines);
void sim_chip_set_lines(SimChip *self, gint64 now_ns, guint lines);

/* The data lines that the chip drives now, and their levels. */
guint sim_chip_driven(const SimChip *self);
guint8 sim_chip_output(SimChip *self, gint64 now_ns);
void sim_chip_render(SimChip *self, gint64 now_ns, LcdPicture *picture);

/* Whether any of the glass is switched on. */
gboolean sim_chip_shows(const SimChip *self);

/* For the cores. */
gboolean sim_chip_has_flaw(const SimChip *self, SimFlaw flaw);
gint64 sim_chip_scale_ns(const SimChip *self, gint64 rated_ns);
void sim_chip_go_busy(SimChip *self, gint64 now_ns, gint64 rated_ns);
void sim_chip_count_access(SimChip *self, gint64 now_ns, gboolean write);
gboolean sim_chip_is_starved(const SimChip *self);
