/* A file or a folder that is written whole or not at all. Until the commit an existing target is
 * untouched, and freeing discards what was written.
 *
 * A file in the making has no name, so that no signal can leave it behind. A folder, and a file on
 * FAT or NFS, is a hidden ".lcdstation-XXXXXX": a long writer catches signals and frees it.
 * A symbolic link is followed. A device or a pipe, such as /dev/null, is written directly.
 *
 * A path that will not do is LCD_ERROR_INPUT. A failed write is LCD_ERROR_STATION. */
#pragma once

#include "station/store.h"

#include <stdio.h>

typedef struct LcdWholeFile LcdWholeFile;

/* The files of `store`, which may be NULL, are refused as the target under any name, and so is
 * any other database. */
LcdWholeFile *lcd_whole_file_begin(const char *path, const LcdStore *store, GError **error);

/* The same, but it may replace another database. */
LcdWholeFile *lcd_whole_backup_begin(const char *path, const LcdStore *store, GError **error);

/* A folder of files. One that exists keeps its other files; those of the same name are replaced. */
LcdWholeFile *lcd_whole_folder_begin(const char *path, const LcdStore *store, GError **error);

void lcd_whole_file_free(LcdWholeFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdWholeFile, lcd_whole_file_free)

/* Where to write a file. The commit finds any write that failed; do not close the stream. */
FILE *lcd_whole_file_stream(const LcdWholeFile *self);

/* Instead of the stream: a path for a library to open, write and close (but not to rename, or to
 * put other files beside). For a folder, where to put its files. */
const char *lcd_whole_file_path(const LcdWholeFile *self);

/* A folder on the target's disk, for a library's own temporary files. */
const char *lcd_whole_file_scratch_folder(const LcdWholeFile *self);

/* Reports a write that failed with this errno, under the target's name. Returns FALSE. */
gboolean lcd_whole_file_fail(const LcdWholeFile *self, int cause, GError **error);

/* When it returns TRUE, everything is on the disk under its name. Call it once. */
gboolean lcd_whole_file_commit(LcdWholeFile *self, GError **error);

/* Begins, writes and commits. */
gboolean lcd_whole_file_write(const char *path, const LcdStore *store, const void *bytes,
                              gsize size, GError **error);
