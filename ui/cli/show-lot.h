/* Plans and lots as text, on standard output. */
#pragma once

#include "station/lots/history.h"

void cli_print_plan(const char *title, const LcdPlan *plan, guint lot_size);
void cli_print_oc_curve(const LcdPlan *plan, guint lot_size);

void cli_print_lot(const LcdLot *lot);
void cli_print_lot_list(const GPtrArray *lots);

/* The opened lot that a run went into, or NULL. Trouble is only a warning: the run is on disk. */
LcdLot *cli_lot_of_run(const char *database, const LcdRun *run);

/* The counts and the decision after that run; nothing for NULL. */
void cli_print_lot_progress(const LcdLot *lot, const LcdRun *run);

/* What the next lot will open with. */
void cli_print_switching(const LcdSupply *supply, const LcdSwitching state[LCD_N_CLASSES]);
