/* What the lots' own files share. Each function works within its caller's transaction. */
#pragma once

#include "sequences/sampling/switching.h"
#include "station/lots/history.h"
#include "station/lots/lots.h"
#include "station/store/private.h"

/* The columns of `lot_plans AS p`, and their reader. */
#define LCD_PLAN_COLUMNS                                                                           \
    "p.kind, p.standard, p.level, p.aql, p.severity, p.code_letter, p.sample_size, p.accept, "     \
    "p.reject"
void lcd_row_plan(LcdRow *row, LcdPlan *plan);

/* Sets *number, to 0 if no lot has that name. */
gboolean lcd_lot_look_up(LcdSql *sql, const char *name, gboolean is_virtual, gint64 *number,
                         GError **error);

/* The same, where a missing lot is a refusal. */
gboolean lcd_lot_require(LcdSql *sql, const char *name, gboolean is_virtual, gint64 *number,
                         GError **error);

/* An open lot always comes with its units. */
LcdLot *lcd_lot_load(LcdStore *store, gint64 number, gboolean with_units, GError **error);

/* Fills in the units, the counts and the decisions from the lot's runs. */
gboolean lcd_lot_tally(LcdStore *store, LcdLot *lot, GError **error);

/* Inserting a lot sets its number. */
gboolean lcd_lot_insert(LcdSql *sql, LcdLot *lot, GError **error);
gboolean lcd_lot_insert_decision(LcdSql *sql, const LcdLot *lot, GError **error);

/* A supplier's lots and approvals in order of time, and the switching state part of the way. */
typedef struct {
    GArray *events;
    guint played;
    LcdSwitching state[LCD_N_CLASSES];
} LcdHistory;

LcdHistory *lcd_history_load(LcdStore *store, const LcdSupply *supply, GError **error);
void lcd_history_free(LcdHistory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdHistory, lcd_history_free)

/* Brings the state up to a time, which must not go backwards. */
void lcd_history_play(LcdHistory *self, gint64 until_ms);

/* Brings the state up to date. Returns the time for a new event: now, but after every other even
 * if the clock has been set back. */
gint64 lcd_history_play_all(LcdHistory *self);
