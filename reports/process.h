/* A measurement's capability and control charts, from the records or from a table; and the same for
 * the fraction of units that fail. Bad requests are LCD_ERROR_INPUT. The caller owns each result.
 */
#pragma once

#include "reports/statistics/capability.h"
#include "reports/statistics/control.h"
#include "station/filter.h"

/* NULL, or all zeros, asks for single values, the recorded limits, and no frozen baseline. */
typedef struct {
    const LcdSpec *spec;         /* each member that is not NAN replaces the recorded one */
    guint subgroup_size;         /* consecutive readings to a subgroup, or 0 */
    const LcdSigmaMethod *sigma; /* NULL: moving ranges, or ranges for subgroups */
    guint baseline;              /* freezes the control limits on so many first points */
    gint64 baseline_before_ms;   /* or on the records before this time */
    const char *const *excluded; /* labels of points to leave out of the limits */
} LcdProcessOptions;

/* It owns every member. */
typedef struct {
    char *name;
    char *unit;   /* may be empty */
    char *source; /* the module or the file */
    gboolean is_virtual;
    GArray *values;    /* of double, oldest first */
    GArray *sizes;     /* of guint: the subgroups; empty for single values */
    GPtrArray *labels; /* of char *, one a point: a serial number, a subgroup or a row's number */
    GPtrArray *notes;  /* of char *: sentences that must be shown with the figures */

    LcdCapability capability; /* of the points that set the control limits */
    LcdControl *location;     /* individuals, or means */
    LcdControl *spread;       /* moving ranges, ranges or sds */
} LcdProcess;

/* With no readings the result is empty, and no error. The notes say if modules, variants or limits
 * differ among the runs; limits that differ are not used. */
LcdProcess *lcd_process_read(LcdStore *store, const LcdFilter *filter, const char *measurement,
                             const LcdProcessOptions *options, GError **error);

/* Rows in a row with the same text in `subgroup_column`, which may be NULL, are a subgroup. */
LcdProcess *lcd_process_read_table(const char *path, const char *column,
                                   const char *subgroup_column, const LcdProcessOptions *options,
                                   GError **error);

void lcd_process_free(LcdProcess *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdProcess, lcd_process_free)

typedef enum {
    LCD_PROPORTIONS_BY_DAY,
    LCD_PROPORTIONS_BY_LOT,
} LcdProportionsBy;

/* A p chart. It owns every member. */
typedef struct {
    char *source;       /* the module, "all modules" or the file */
    const char *sample; /* "Day", "Lot" or "Sample" */
    gboolean is_virtual;
    GArray *defectives; /* of guint, as are the sizes */
    GArray *sizes;
    GPtrArray *labels; /* of char * */
    LcdControl *control;
} LcdProportions;

/* The units that failed their first test. Of the options, only the baseline's count. */
LcdProportions *lcd_proportions_read(LcdStore *store, const LcdFilter *filter, LcdProportionsBy by,
                                     const LcdProcessOptions *options, GError **error);

/* From the columns defectives, n and, if it is there, sample. */
LcdProportions *lcd_proportions_read_table(const char *path, const LcdProcessOptions *options,
                                           GError **error);

void lcd_proportions_free(LcdProportions *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdProportions, lcd_proportions_free)
