/* The SQLite database of runs. One thread at a time may use a store; any number of stores, in any
 * number of processes, may share a file. Failures are LCD_ERROR_STORE. */
#pragma once

#include "station/run.h"

typedef struct LcdStore LcdStore;

typedef enum {
    LCD_STORE_WRITE, /* creates the file and its folder if need be */
    LCD_STORE_READ,  /* creates nothing; a file that is missing now stays empty to this store */
} LcdStoreMode;

/* The caller owns the result. */
char *lcd_store_default_path(void);

/* A NULL path is the default one. */
LcdStore *lcd_store_open(const char *path, LcdStoreMode mode, GError **error);
void lcd_store_free(LcdStore *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdStore, lcd_store_free)

/* Absolute. The file may not exist. */
const char *lcd_store_path(const LcdStore *self);

/* Each of these three has reached the disk when it returns TRUE. A store has one open run at most.
 * Beginning sets the run's number and attempt. Finishing refuses a pass that the stored steps do
 * not support. */
gboolean lcd_store_begin_run(LcdStore *self, LcdRun *run, GError **error);
gboolean lcd_store_add_step(LcdStore *self, const LcdStepResult *step, GError **error);
gboolean lcd_store_finish_run(LcdStore *self, const LcdRun *run, GError **error);

/* Gives up an open run that cannot be finished, so that it counts as an orphan. */
void lcd_store_abandon_run(LcdStore *self);

/* The numbers (gint64) of the open runs that no live store owns. The caller owns the result. */
GArray *lcd_store_find_orphans(LcdStore *self, GError **error);

/* Records an orphan as aborted, unless it has a verdict by now. */
gboolean lcd_store_close_orphan(LcdStore *self, gint64 number, const char *diagnosis,
                                GError **error);
