#include "reports/whole-file.h"

#include "drivers/error.h"
#include "station/own-files.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_NAME ".lcdstation-XXXXXX"

typedef enum {
    KIND_UNNAMED_FILE,
    KIND_HIDDEN_FILE,
    KIND_DEVICE,
    KIND_NEW_FOLDER,
    KIND_EXISTING_FOLDER,
} Kind;

struct LcdWholeFile {
    Kind kind;
    char *given;  /* as the user wrote it */
    char *target; /* with links resolved */
    char *folder; /* holds the temporary */
    char *path;   /* opens the temporary */
    char *hidden; /* its name while it has one, or NULL */
    FILE *stream; /* NULL for a folder */
};

static gboolean refuse(const char *path, const char *why, GError **error)
{
    g_autofree char *name = g_utf8_make_valid(path, -1);
    lcd_fail(error, LCD_ERROR_INPUT, "%s cannot be written: %s", name, why);
    return FALSE;
}

gboolean lcd_whole_file_fail(const LcdWholeFile *self, int cause, GError **error)
{
    g_autofree char *name = g_utf8_make_valid(self->given, -1);
    return lcd_fail(error, LCD_ERROR_STATION, "%s could not be written: %s", name,
                    g_strerror(cause != 0 ? cause : EIO));
}

/* Resolves links, also where the last part does not exist yet. NULL leaves errno set. */
static char *resolve(const char *path)
{
    char *whole = realpath(path, NULL);
    if (whole != NULL || errno != ENOENT)
        return whole;
    g_autofree char *trimmed = g_strdup(path);
    for (gsize end = strlen(trimmed); end > 1 && trimmed[end - 1] == '/'; end--)
        trimmed[end - 1] = '\0';
    g_autofree char *parent = g_path_get_dirname(trimmed);
    g_autofree char *name = g_path_get_basename(trimmed);
    g_autofree char *folder = realpath(parent, NULL);
    return folder != NULL ? g_build_filename(folder, name, NULL) : NULL;
}

static gboolean belongs_to_store(const char *target, const LcdStore *store)
{
    g_autofree char *database = store != NULL ? resolve(lcd_store_path(store)) : NULL;
    return database != NULL && lcd_is_part_of_database(target, database);
}

static gboolean find_target(LcdWholeFile *self, const LcdStore *store, GError **error)
{
    if (*self->given == '\0')
        return refuse("the output", "its name is empty", error);
    self->target = resolve(self->given);
    if (self->target == NULL)
        return refuse(self->given,
                      errno == ENOENT ? "its folder does not exist" : g_strerror(errno), error);
    if (belongs_to_store(self->target, store))
        return refuse(self->given, "it is part of the database", error);
    if (access(self->target, W_OK) != 0 && errno != ENOENT)
        return refuse(self->given, g_strerror(errno), error);
    self->folder = g_path_get_dirname(self->target);
    return TRUE;
}

static int open_temporary(LcdWholeFile *self)
{
    int fd = open(self->folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (fd >= 0) {
        self->path = g_strdup_printf("/proc/self/fd/%d", fd);
        if (access(self->path, W_OK) == 0)
            return fd;
        close(fd);
        g_free(self->path);
    }
    self->kind = KIND_HIDDEN_FILE;
    self->path = g_build_filename(self->folder, TEMPORARY_NAME, NULL);
    fd = g_mkstemp_full(self->path, O_RDWR | O_CLOEXEC, 0666);
    if (fd >= 0)
        self->hidden = g_strdup(self->path);
    return fd;
}

static gboolean open_file(LcdWholeFile *self, const LcdStore *store, GError **error)
{
    struct stat old;
    const gboolean exists = stat(self->given, &old) == 0;
    int fd = -1;
    if ((exists && S_ISDIR(old.st_mode)) || g_str_has_suffix(self->given, "/"))
        return refuse(self->given, "it names a folder", error);
    if (exists && S_ISBLK(old.st_mode))
        return refuse(self->given, "it is a disk", error);
    if (exists && !S_ISREG(old.st_mode)) {
        self->kind = KIND_DEVICE;
        self->path = g_strdup(self->given);
        self->folder = g_strdup(g_get_tmp_dir());
        fd = open(self->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
        if (!find_target(self, store, error))
            return FALSE;
        fd = open_temporary(self);
        if (fd >= 0 && exists)
            fchmod(fd, old.st_mode & 0777); /* FAT has no modes to keep */
    }
    self->stream = fd >= 0 ? fdopen(fd, "w") : NULL;
    return self->stream != NULL || refuse(self->given, g_strerror(errno), error);
}

static gboolean open_folder(LcdWholeFile *self, const LcdStore *store, GError **error)
{
    if (!find_target(self, store, error))
        return FALSE;
    self->kind = KIND_NEW_FOLDER;
    if (g_file_test(self->target, G_FILE_TEST_IS_DIR)) {
        /* Inside it, since it may be the top of another disk. */
        self->kind = KIND_EXISTING_FOLDER;
        g_free(self->folder);
        self->folder = g_strdup(self->target);
    } else if (g_file_test(self->target, G_FILE_TEST_EXISTS)) {
        return refuse(self->given, "it is a file, and a folder is needed", error);
    }
    self->path = g_build_filename(self->folder, TEMPORARY_NAME, NULL);
    if (g_mkdtemp_full(self->path, 0777) == NULL)
        return refuse(self->given, g_strerror(errno), error);
    self->hidden = g_strdup(self->path);
    return TRUE;
}

static LcdWholeFile *new_for(const char *path)
{
    LcdWholeFile *self = g_new0(LcdWholeFile, 1);
    self->given = g_strdup(path);
    return self;
}

LcdWholeFile *lcd_whole_backup_begin(const char *path, const LcdStore *store, GError **error)
{
    g_autoptr(LcdWholeFile) self = new_for(path);
    return open_file(self, store, error) ? g_steal_pointer(&self) : NULL;
}

LcdWholeFile *lcd_whole_file_begin(const char *path, const LcdStore *store, GError **error)
{
    g_autoptr(LcdWholeFile) self = lcd_whole_backup_begin(path, store, error);
    if (self == NULL || self->kind == KIND_DEVICE || !lcd_is_database_file(self->target))
        return g_steal_pointer(&self);
    refuse(path, "it is a database, whose records would be lost", error);
    return NULL;
}

LcdWholeFile *lcd_whole_folder_begin(const char *path, const LcdStore *store, GError **error)
{
    g_autoptr(LcdWholeFile) self = new_for(path);
    return open_folder(self, store, error) ? g_steal_pointer(&self) : NULL;
}

/* Given a file in the temporary folder and its place in the target; FALSE leaves errno set. */
typedef gboolean (*EntryFunc)(const char *from, const char *to);

static gboolean for_each_entry(const LcdWholeFile *self, EntryFunc visit)
{
    g_autoptr(GDir) folder = g_dir_open(self->hidden, 0, NULL);
    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *from = g_build_filename(self->hidden, name, NULL);
        g_autofree char *to = g_build_filename(self->target, name, NULL);
        if (!visit(from, to))
            return FALSE;
    }
    return folder != NULL;
}

static gboolean discard_entry(const char *from, G_GNUC_UNUSED const char *to)
{
    return remove(from) == 0;
}

static gboolean has_room(G_GNUC_UNUSED const char *from, const char *to)
{
    const gboolean taken = g_file_test(to, G_FILE_TEST_IS_DIR);
    errno = EISDIR;
    return !taken;
}

static gboolean move_entry(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void lcd_whole_file_free(LcdWholeFile *self)
{
    if (self == NULL)
        return;
    if (self->stream != NULL)
        fclose(self->stream);
    if (self->hidden != NULL) {
        for_each_entry(self, discard_entry);
        remove(self->hidden);
    }
    g_free(self->given);
    g_free(self->target);
    g_free(self->folder);
    g_free(self->path);
    g_free(self->hidden);
    g_free(self);
}

FILE *lcd_whole_file_stream(const LcdWholeFile *self)
{
    return self->stream;
}

const char *lcd_whole_file_path(const LcdWholeFile *self)
{
    return self->path;
}

const char *lcd_whole_file_scratch_folder(const LcdWholeFile *self)
{
    return self->folder;
}

static gboolean sync_folder(const char *path, int (*flush)(int fd))
{
    const int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd < 0)
        return FALSE;
    const gboolean synced = flush(fd) == 0;
    close(fd);
    return synced;
}

static gboolean reach_disk(const LcdWholeFile *self)
{
    if (self->stream == NULL)
        return sync_folder(self->hidden, syncfs); /* far quicker than an fsync for each file */
    return fflush(self->stream) == 0 && !ferror(self->stream) &&
           (self->kind == KIND_DEVICE || fsync(fileno(self->stream)) == 0);
}

static gboolean take_name(LcdWholeFile *self)
{
    if (self->kind == KIND_EXISTING_FOLDER)
        return for_each_entry(self, has_room) && for_each_entry(self, move_entry);
    if (self->kind == KIND_UNNAMED_FILE) {
        /* A link cannot replace a file, so it goes by way of a hidden name. */
        g_autofree char *id = g_uuid_string_random();
        self->hidden = g_strconcat(self->folder, "/.lcdstation-", id, NULL);
        if (linkat(AT_FDCWD, self->path, AT_FDCWD, self->hidden, AT_SYMLINK_FOLLOW) != 0)
            return FALSE;
    }
    if (rename(self->hidden, self->target) != 0)
        return FALSE;
    g_clear_pointer(&self->hidden, g_free);
    return TRUE;
}

gboolean lcd_whole_file_commit(LcdWholeFile *self, GError **error)
{
    if (!reach_disk(self))
        return lcd_whole_file_fail(self, errno, error);
    if (self->kind == KIND_DEVICE)
        return TRUE;
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const gboolean named = take_name(self) || lcd_whole_file_fail(self, errno, error);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (named)
        sync_folder(self->folder, fsync); /* some file systems cannot, and the file is there */
    return named;
}

gboolean lcd_whole_file_write(const char *path, const LcdStore *store, const void *bytes,
                              gsize size, GError **error)
{
    g_autoptr(LcdWholeFile) file = lcd_whole_file_begin(path, store, error);
    if (file == NULL)
        return FALSE;
    if (size > 0 && fwrite(bytes, 1, size, file->stream) != size)
        return lcd_whole_file_fail(file, errno, error);
    return lcd_whole_file_commit(file, error);
}
