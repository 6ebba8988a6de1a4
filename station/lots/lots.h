/* Lots in the store. Rows are only added, and real and virtual lots never meet. A refusal is
 * LCD_ERROR_INPUT and has changed nothing. The caller owns every result. */
#pragma once

#include "sequences/module.h"
#include "station/lots/lot.h"
#include "station/store.h"

/* Records a prepared lot, with the plans that its supplier's history calls for, and returns it as
 * it then stands. */
LcdLot *lcd_lots_open(LcdStore *store, LcdLot *prepared, GError **error);

/* Sets *lot, to NULL if no lot has that name. */
gboolean lcd_lots_find(LcdStore *store, const char *name, gboolean is_virtual, LcdLot **lot,
                       GError **error);

/* The same, where a missing lot is a refusal. */
LcdLot *lcd_lots_get(LcdStore *store, const char *name, gboolean is_virtual, GError **error);

/* Up to `most` LcdLot: open ones first, then the newest. Closed ones come without their units. */
GPtrArray *lcd_lots_list(LcdStore *store, gboolean is_virtual, guint most, GError **error);

/* The names (char *) of the open lots of a module's variant, oldest first. NULL ends them. */
GPtrArray *lcd_lots_open_names(LcdStore *store, const char *module, const char *variant,
                               gboolean is_virtual, GError **error);

/* Makes the decision final. An undecided lot stays open, and a closed one as it is. */
LcdLot *lcd_lots_close(LcdStore *store, const char *name, gboolean is_virtual, GError **error);

/* Records what is to be done with a lot, and closes it if it is open, decided or not. */
LcdLot *lcd_lots_dispose(LcdStore *store, const char *name, gboolean is_virtual,
                         LcdDispositionKind kind, const char *by, const char *reason,
                         GError **error);

/* Refuses to test a unit into a closed lot, or into another module's. Any other name is fine. */
gboolean lcd_lots_admit(LcdStore *store, const char *name, gboolean is_virtual,
                        const LcdModule *module, GError **error);
