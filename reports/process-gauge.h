/* A gauge study's readings, from a table or from its runs, and their analysis. Bad requests are
 * LCD_ERROR_INPUT. */
#pragma once

#include "reports/statistics/gauge.h"
#include "station/store.h"

typedef struct {
    const char *measurement; /* or the table's column; NULL there means `value` */
    LcdGaugeMethod method;
    double tolerance; /* NAN for none or, with runs, for the width of their limits */
    guint trials;     /* only the first so many of each part by each operator; 0 for all */
    const char *const *excluded; /* parts and operators to leave out, or NULL */
} LcdGaugeRequest;

/* From the columns part, operator and value. */
gboolean lcd_gauge_read_table(const char *path, const LcdGaugeRequest *request, LcdGauge *gauge,
                              GError **error);

/* The parts are the serial numbers. */
gboolean lcd_gauge_read(LcdStore *store, const char *study, gboolean is_virtual,
                        const LcdGaugeRequest *request, LcdGauge *gauge, GError **error);
