/* A supplier's record over its lots of one module. */
#pragma once

#include "station/filter.h"
#include "station/lots/lot.h"

typedef struct {
    guint64 inspected;
    guint64 defectives;
    double defective_share; /* from 0 to 1; NAN with nothing inspected */
    LcdSeverity severity;   /* that the next lot would open in, whatever the filter */
} LcdSupplierClass;

/* It owns every member. A resubmitted lot is listed, but only first submissions are counted. */
typedef struct {
    char *supplier; /* as its newest lot spells it */
    char *module;
    GPtrArray *lots;                /* of LcdLot, oldest first; closed ones without their units */
    guint decided[LCD_N_DECISIONS]; /* lots, by LcdDecision */
    guint resubmitted;
    guint64 delivered;      /* units */
    double acceptance_rate; /* of the accepted and rejected lots; NAN with none */
    LcdSupplierClass classes[LCD_N_CLASSES];
} LcdSupplierRecord;

/* An LcdSupplierRecord for each supplier and module with lots that match, sorted by both. The
 * filter's times apply to a lot's opening. `supplier` may be NULL for all; its letter case and
 * spaces do not count. The caller owns the result. */
GPtrArray *lcd_supplier_records(LcdStore *store, const char *supplier, const LcdFilter *filter,
                                GError **error);
