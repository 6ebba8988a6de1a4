#include "ui/cli/output.h"

#include "station/own-files.h"
#include "station/store.h"

#include <sys/stat.h>

gboolean cli_check_output(const CliCall *call, const char *path, gboolean is_database,
                          GError **error)
{
    struct stat file;
    if (path == NULL || stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return TRUE;
    g_autofree char *usual = lcd_store_default_path();
    g_autofree char *name = g_utf8_make_valid(path, -1);
    if (lcd_is_part_of_database(path, usual) ||
        (call->database != NULL && lcd_is_part_of_database(path, call->database)))
        return lcd_fail(error, LCD_ERROR_INPUT, "will not overwrite %s: it is part of the database",
                        name);
    return is_database || !lcd_is_database_file(path) ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "will not overwrite %s: it is a database, which --db would read", name);
}
