/* Which files an output must not replace. */
#pragma once

#include <glib.h>

/* Under any name; for files that do not exist yet, by their names. */
gboolean lcd_is_same_file(const char *one, const char *other);

/* The database itself, or a file that SQLite or the store keeps beside it. Opens nothing. */
gboolean lcd_is_part_of_database(const char *path, const char *database);

/* Any SQLite file. Never ask it of one that this process has open: closing the file drops SQLite's
 * locks. */
gboolean lcd_is_database_file(const char *path);
