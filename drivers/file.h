/* Reading a file that a user names, within a limit. */
#pragma once

#include <glib.h>

/* A whole ordinary file, with a zero byte after its end. Failures are LCD_ERROR_INPUT. */
GBytes *lcd_file_read(const char *path, gsize max_bytes, GError **error);
