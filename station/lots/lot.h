/* A delivery of one module, its two samples, and the decision on it. */
#pragma once

#include "sequences/sampling/plan.h"

typedef enum {
    LCD_CLASS_MAJOR,
    LCD_CLASS_MINOR,
    LCD_N_CLASSES
} LcdDefectClass;

typedef enum {
    LCD_DECISION_UNDECIDED, /* zero, so that a decision nobody has made is no acceptance */
    LCD_DECISION_ACCEPT,
    LCD_DECISION_REJECT,
    LCD_N_DECISIONS,
} LcdDecision;

typedef enum {
    LCD_DISPOSITION_ACCEPT,
    LCD_DISPOSITION_RETURN,
    LCD_DISPOSITION_SORT,
    LCD_DISPOSITION_USE_AS_IS,
    LCD_N_DISPOSITIONS,
} LcdDispositionKind;

/* The words of the command line, the JSON and the database. NULL ends each. */
extern const char *const lcd_class_names[];
extern const char *const lcd_decision_names[];
extern const char *const lcd_disposition_names[];

/* The AQLs that apply unless a lot names its own plans. */
extern const char *const lcd_default_rules[LCD_N_CLASSES];

typedef struct {
    LcdPlan plan;
    guint inspected;
    guint remaining;
    guint defectives;
    LcdDecision decision;
} LcdLotSample;

typedef struct {
    char *serial;         /* as it was first spelt */
    GPtrArray *spellings; /* of char *: that, and each in another letter case */
    gboolean in_sample[LCD_N_CLASSES];
    gboolean judged[LCD_N_CLASSES];
    gboolean defective[LCD_N_CLASSES]; /* in any of its runs */
    gboolean awaits_review;
    gboolean worked;         /* it passed a check of its function */
    guint errors;            /* its runs that ended in a station error */
    gboolean keeps_place;    /* a test left it open while the major sample had room */
    gboolean major_in_doubt; /* it failed for a minor defect, with a major one undecided */
    char *diagnosis;         /* of the first run that found it defective, or NULL */
} LcdLotUnit;

typedef struct {
    LcdDispositionKind kind;
    char *by;
    char *reason;
    gint64 at_ms;
} LcdDisposition;

/* It owns every member. Times are milliseconds since 1970 in UTC. */
typedef struct {
    gint64 number;
    char *name; /* unique among the real lots, or among the virtual ones */
    gboolean is_virtual;
    char *supplier;
    char *module;
    char *variant;
    char *module_spec; /* what loads that module and variant again */
    guint size;
    char *part;          /* these six may be NULL */
    char *date_code;     /* as the label has it */
    char *label;         /* the scan */
    char *operator_name; /* who opened it */
    char *resubmits;     /* the lot that this one presents again */
    char *imported_date; /* YYYY-MM-DD; only an imported lot has one */
    guint32 seed;
    gint64 opened_ms;

    LcdLotSample sample[LCD_N_CLASSES];
    GPtrArray *units; /* of LcdLotUnit, in the order of their first tests */
    guint open_reviews;
    guint unsettled; /* the units for which lcd_lot_unit_is_unsettled() holds */
    LcdDecision decision;
    gint64 closed_ms;        /* 0 while it is open */
    GPtrArray *dispositions; /* of LcdDisposition, oldest first; the last one holds */
} LcdLot;

LcdLot *lcd_lot_new(void);
void lcd_lot_free(LcdLot *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdLot, lcd_lot_free)

/* Sets every decision from the counts. */
void lcd_lot_decide(LcdLot *self);

/* The units still to inspect, for the sample that lacks more. */
guint lcd_lot_remaining(const LcdLot *self);

/* The disposition that holds, or NULL. */
const LcdDisposition *lcd_lot_disposition(const LcdLot *self);

/* Whether a unit was put on the bench, but no test of it came to a result. */
gboolean lcd_lot_unit_is_unfinished(const LcdLotUnit *unit);

/* Whether a unit counts as free of major defects, though its sequence never drove it. */
gboolean lcd_lot_unit_is_undriven(const LcdLotUnit *unit);

/* Whether a unit of the major sample may be defective without being counted so. */
gboolean lcd_lot_unit_is_unsettled(const LcdLotUnit *unit);

/* Whether the lot is undecided only because its unsettled units, if defective, would reject it. */
gboolean lcd_lot_is_held(const LcdLot *self);

/* Their serial numbers, as "A, B". The caller owns the result. */
char *lcd_lot_name_unsettled(const LcdLot *self);

/* Decides again, without the unsettled units whose serial numbers stand in `reason`. */
void lcd_lot_excuse(LcdLot *self, const char *reason);

/* Only an accepted or a held lot can be accepted, and only a rejected one used as it is. */
gboolean lcd_lot_allows(const LcdLot *self, LcdDispositionKind kind);

/* The positions (guint) to draw, of which the first *first_count serve both samples. Where the
 * larger sample is the whole lot, only the smaller one is listed. The caller owns the result. */
GArray *lcd_lot_draw(const LcdLot *self, guint *first_count);

/* Some of those positions, as "3, 17, 20". The caller owns the result. */
char *lcd_positions_to_text(const GArray *positions, guint from, guint until);
