/* A copy of the database, made while tests run. */
#pragma once

#include "station/store.h"

#include <stdio.h>

typedef struct {
    gint64 runs;
    gint64 bytes;
} LcdBackup;

/* Refuses a file with runs that a copy of this database would lose. */
gboolean lcd_store_may_replace(LcdStore *self, const char *path, GError **error);

/* Copies one snapshot into `scratch_folder`, checks every page and index of the copy, and only then
 * moves it to `stream`. The copy needs no other file. Once *stop is set it fails with
 * G_IO_ERROR_CANCELLED. The caller checks the stream for a failed write. */
gboolean lcd_store_backup(LcdStore *self, const char *scratch_folder, FILE *stream,
                          const gint *stop, LcdBackup *backup, GError **error);
