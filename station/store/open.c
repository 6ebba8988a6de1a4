#include "station/store/private.h"
#include "station/store/schema.h"
#include "station/store/share.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#define SQLITE_HEADER_BYTES 100

char *lcd_store_default_path(void)
{
    return g_build_filename(g_get_user_data_dir(), "lcdstation", "records.db", NULL);
}

typedef struct {
    char *path;
    char *folder;
    gboolean exists;
    gboolean empty;
    gboolean writable;
    LcdShare share;
} Place;

static void clear_place(Place *place)
{
    g_free(place->path);
    g_free(place->folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Place, clear_place)

static gboolean survey(Place *place, const char *path, GError **error)
{
    /* An absolute path, so that ":memory:" and "file:" mean nothing special. */
    g_autofree char *here = g_get_current_dir();
    place->path = g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(here, path, NULL);
    g_autofree char *target = realpath(place->path, NULL);
    place->folder = g_path_get_dirname(target != NULL ? target : place->path);
    const LcdSql named = {.path = place->path};
    struct stat about = {0};
    place->exists = stat(place->path, &about) == 0;
    if (!place->exists && errno != ENOENT)
        return lcd_sql_fail(&named, error, "cannot be opened: %s", g_strerror(errno));
    if (g_str_has_suffix(path, "/") || (place->exists && !S_ISREG(about.st_mode)))
        return lcd_sql_fail(&named, error, "is not an ordinary file");
    place->empty = about.st_size == 0;
    if (!place->empty && about.st_size < SQLITE_HEADER_BYTES)
        return lcd_sql_fail(&named, error,
                            "is damaged, or is not a database; it was left as it is");
    place->writable = access(place->path, W_OK) == 0 && access(place->folder, W_OK) == 0;
    place->share = lcd_share_of(place->folder);
    return TRUE;
}

/* Once, however often the process opens the database. */
static void warn_of_share(void)
{
    static gint warned;
    if (g_atomic_int_compare_and_exchange(&warned, FALSE, TRUE))
        g_printerr("lcdstation: warning: the database is on a network share, which is not safe "
                   "while another machine uses it. " LCD_SHARE_ADVICE "\n");
}

static gboolean open_to_write(LcdSql *sql, const Place *place, GError **error)
{
    const LcdSql named = {.path = place->path};
    if (g_mkdir_with_parents(place->folder, 0777) != 0)
        return lcd_sql_fail(&named, error, "cannot be created: %s", g_strerror(errno));
    const LcdShare share = lcd_share_of(place->folder); /* which exists by now */
    if (share == LCD_SHARE_DOUBTFUL)
        warn_of_share();
    if (share == LCD_SHARE_UNSAFE)
        return lcd_sql_fail(&named, error,
                            "is on a network share, where it would be corrupted: give --db a file "
                            "on a local disk, and share its records with `lcdstation sync` or "
                            "`lcdstation backup`");
    if (!place->exists && access(place->folder, W_OK) != 0)
        return lcd_sql_fail(&named, error, "cannot be created: %s", g_strerror(errno));
    if (place->exists && !place->writable)
        return lcd_sql_fail(&named, error, "is read-only: it and its folder must be writable");
    guint version = 0;
    return lcd_sql_open(sql, place->path, place->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
                        error) &&
           lcd_schema_identify(sql, &version, error) && lcd_sql_enable_wal(sql, error);
}

/* Opened in the plain way, a read-only file gets a log that nobody can write or remove. With no
 * log beside it, nobody is writing, and all the records are in the file itself. */
static gboolean open_read_only(LcdSql *sql, const Place *place, GError **error)
{
    g_autofree char *target = realpath(place->path, NULL);
    g_autofree char *log = g_strconcat(target != NULL ? target : place->path, "-wal", NULL);
    g_autofree char *escaped = g_uri_escape_string(place->path, "/", FALSE);
    g_autofree char *uri =
        g_strdup_printf("file://%s?immutable=%d", escaped, !g_file_test(log, G_FILE_TEST_EXISTS));
    return lcd_sql_open(sql, uri, place->path, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, error);
}

static gboolean open_to_read(LcdSql *sql, const Place *place, GError **error)
{
    guint version = 0;
    if (place->share != LCD_SHARE_NONE)
        warn_of_share();
    if (!place->empty) {
        const gboolean opened =
            place->writable && place->share != LCD_SHARE_UNSAFE
                ? lcd_sql_open(sql, place->path, place->path, SQLITE_OPEN_READWRITE, error)
                : open_read_only(sql, place, error);
        if (!opened || !lcd_schema_identify(sql, &version, error))
            return FALSE;
    }
    if (version > 0)
        return TRUE;
    lcd_sql_clear(sql);
    return lcd_sql_open(sql, ":memory:", place->path, SQLITE_OPEN_READWRITE, error);
}

LcdStore *lcd_store_open(const char *path, LcdStoreMode mode, GError **error)
{
    g_autofree char *default_path = lcd_store_default_path();
    g_auto(Place) place = {0};
    g_autoptr(LcdStore) self = g_new0(LcdStore, 1);
    self->lock_fd = -1;
    self->campaign_fd = -1;
    if (!survey(&place, path != NULL ? path : default_path, error) ||
        !(mode == LCD_STORE_WRITE ? open_to_write : open_to_read)(&self->sql, &place, error) ||
        !lcd_sql_script(&self->sql, "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON", error) ||
        !lcd_schema_upgrade(&self->sql, error))
        return NULL;
    return g_steal_pointer(&self);
}

void lcd_store_free(LcdStore *self)
{
    lcd_store_abandon_run(self);
    lcd_store_unlock(&self->campaign_fd);
    lcd_sql_clear(&self->sql);
    g_free(self);
}

const char *lcd_store_path(const LcdStore *self)
{
    return self->sql.path;
}
