/* Where a supplier stands under the switching rules. Nothing stores the state: it follows from the
 * lots and the approvals, so history that is imported later takes its proper place. */
#pragma once

#include "sequences/sampling/switching.h"
#include "station/lots/lot.h"
#include "station/store.h"

typedef struct {
    const char *supplier;
    const char *module; /* its name; the variants share one history */
    gboolean is_virtual;
} LcdSupply;

/* The same for every spelling that differs only in letter case or spacing. The caller owns it. */
char *lcd_supplier_key(const char *supplier);

/* Gives the state that the next lot would open in. */
gboolean lcd_supply_state(LcdStore *store, const LcdSupply *supply,
                          LcdSwitching state[LCD_N_CLASSES], GError **error);

/* Records the approval for each class that allows it. If neither does, it is LCD_ERROR_INPUT. */
gboolean lcd_supply_approve(LcdStore *store, const LcdSupply *supply, LcdApproval approval,
                            const char *by, const char *reason, GError **error);
