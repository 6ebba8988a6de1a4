/* Finds data files by name or path. `role` is module, sequence, fixture or dialect.
 *
 * Names are looked up in the folder ROLEs of $XDG_CONFIG_HOME/lcdstation, /etc/lcdstation, and
 * ../share/lcdstation beside the program, in that order. */
#pragma once

#include "sequences/files/yaml.h"

/* Whether `spec` is a file's path rather than a name. */
gboolean lcd_catalogue_is_path(const char *spec);

/* Sorted, and without opening any file. The caller owns the result. */
GStrv lcd_catalogue_names(const char *role);

/* Reads a file, and checks its `format`, its `name`, and that it has no top-level key but `keys`.
 * A relative path starts at `folder`, or at the current folder if that is NULL. Failures are
 * LCD_ERROR_INPUT. */
LcdYaml *lcd_catalogue_open(const char *role, const char *spec, const char *folder,
                            const char *const *keys, GError **error);
