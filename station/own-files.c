#include "station/own-files.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

gboolean lcd_is_same_file(const char *one, const char *other)
{
    struct stat first;
    struct stat second;
    if (stat(one, &first) == 0 && stat(other, &second) == 0)
        return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
    g_autofree char *first_name = g_canonicalize_filename(one, NULL);
    g_autofree char *second_name = g_canonicalize_filename(other, NULL);
    return g_str_equal(first_name, second_name);
}

gboolean lcd_is_part_of_database(const char *path, const char *database)
{
    static const char *const endings[] = {"", "-wal", "-shm", "-journal", "-live"};
    /* Those files lie beside a link's target. */
    g_autofree char *real = realpath(database, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *part = g_strconcat(real != NULL ? real : database, endings[i], NULL);
        if (lcd_is_same_file(path, part))
            return TRUE;
    }
    return FALSE;
}

gboolean lcd_is_database_file(const char *path)
{
    static const char header[] = "SQLite format 3";
    char start[sizeof header];
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return FALSE;
    const gboolean whole = fread(start, sizeof start, 1, file) == 1;
    fclose(file);
    return whole && memcmp(start, header, sizeof header) == 0;
}
