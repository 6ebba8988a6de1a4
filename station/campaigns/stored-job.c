/* The texts are laid out under a temporary folder as they lay on disk, so that relative paths
 * between them still hold, and go through the ordinary readers. */
#include "station/campaigns/stored-job.h"

#include "drivers/error.h"
#include "sequences/files/catalogue.h"

#include <errno.h>
#include <glib/gstdio.h>

typedef struct {
    char *root;
    GPtrArray *files; /* of LcdSourceFile, borrowed */
} Copy;

static char *copy_path(const Copy *self, const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, "/");
    return g_build_filename(self->root, absolute, NULL);
}

static void copy_clear(Copy *self)
{
    for (guint i = 0; self->root != NULL && i < self->files->len; i++) {
        g_autofree char *path =
            copy_path(self, ((const LcdSourceFile *)g_ptr_array_index(self->files, i))->path);
        while (g_str_has_prefix(path, self->root) && (g_remove(path) == 0 || errno == ENOENT))
            *strrchr(path, '/') = '\0';
    }
    g_free(self->root);
    g_ptr_array_unref(self->files);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Copy, copy_clear)

/* An include or a dialect by name would find today's catalogue. */
static gboolean redirect(const GMatchInfo *match, GString *text, gpointer user)
{
    const Copy *self = user;
    g_autofree char *key = g_match_info_fetch(match, 1);
    const char *role = g_str_equal(key, "include") ? "sequence" : "dialect";
    g_autofree char *name = g_match_info_fetch(match, 3);
    g_autofree char *wanted = g_strdup_printf("%s.", name);
    for (guint i = 0; !lcd_catalogue_is_path(name) && i < self->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(self->files, i);
        g_autofree char *base = g_path_get_basename(file->path);
        if (!g_str_equal(file->role, role) ||
            g_ascii_strncasecmp(base, wanted, strlen(wanted)) != 0)
            continue;
        g_autofree char *path = copy_path(self, file->path);
        g_autoptr(GString) quoted = g_string_new(path);
        g_string_replace(quoted, "'", "''", 0);
        g_string_append_printf(text, "%s: '%s'", key, quoted->str);
        return FALSE;
    }
    g_autofree char *whole = g_match_info_fetch(match, 0);
    g_string_append(text, whole);
    return FALSE;
}

static gboolean write_copies(Copy *self, GError **error)
{
    g_autoptr(GRegex) reference =
        g_regex_new("(include|dialect): *(['\"]?)([^\\s'\",}]+)\\2", 0, 0, NULL);
    g_autoptr(GError) cause = NULL;
    self->root = g_dir_make_tmp("lcdstation-XXXXXX", &cause);
    for (guint i = 0; cause == NULL && i < self->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(self->files, i);
        g_autofree char *path = copy_path(self, file->path);
        g_autofree char *folder = g_path_get_dirname(path);
        g_autofree char *text =
            g_str_equal(file->role, "sequence") || g_str_equal(file->role, "fixture")
                ? g_regex_replace_eval(reference, file->text, -1, 0, 0, redirect, self, NULL)
                : g_strdup(file->text);
        g_mkdir_with_parents(folder, 0700);
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, &cause);
    }
    return cause == NULL || lcd_fail(error, LCD_ERROR_STATION, "%s", cause->message);
}

/* Records then name the file, and give its hash, as it was when the campaign began. */
static gboolean restore_identity(const Copy *self, LcdSourceFile *loaded, GError **error)
{
    for (guint i = 0; i < self->files->len; i++) {
        const LcdSourceFile *stored = g_ptr_array_index(self->files, i);
        g_autofree char *path = copy_path(self, stored->path);
        if (!g_str_equal(loaded->path, path) && !g_str_equal(loaded->sha256, stored->sha256))
            continue;
        g_autoptr(LcdSourceFile) original = lcd_source_file_copy(stored);
        const LcdSourceFile temporary = *loaded;
        *loaded = *original;
        *original = temporary;
        return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "%s has changed since the campaign began; put the earlier file back",
                    loaded->path);
}

static gboolean restore_identities(const Copy *self, const GPtrArray *loaded, GError **error)
{
    for (guint i = 0; i < loaded->len; i++) {
        if (!restore_identity(self, g_ptr_array_index(loaded, i), error))
            return FALSE;
    }
    return TRUE;
}

static char *path_of_role(const Copy *self, const char *role)
{
    for (guint i = 0; i < self->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(self->files, i);
        if (g_str_equal(file->role, role))
            return copy_path(self, file->path);
    }
    return copy_path(self, role);
}

LcdJob *lcd_stored_job_load(const LcdCampaign *campaign, const LcdCampaignUnit *unit,
                            const char *sequence, GError **error)
{
    g_auto(Copy) copy = {.files = g_ptr_array_new()};
    g_ptr_array_extend(copy.files, campaign->files, NULL, NULL);
    g_ptr_array_extend(copy.files, unit->files, NULL, NULL);
    if (!write_copies(&copy, error))
        return NULL;
    g_autofree char *module_path = path_of_role(&copy, "module");
    g_autofree char *module =
        g_strjoin(":", module_path,
                  g_str_equal(campaign->variant, "default") ? NULL : campaign->variant, NULL);
    g_autofree char *sequence_path = copy_path(&copy, sequence);
    g_autofree char *fixture = path_of_role(&copy, "fixture");
    g_autoptr(LcdJob) job = lcd_job_load(module, sequence_path, fixture, error);
    if (job == NULL || !restore_identities(&copy, job->module->files, error) ||
        !restore_identities(&copy, job->sequence->files, error) ||
        !restore_identity(&copy, job->fixture->file, error) ||
        !restore_identities(&copy, job->fixture->dialects, error) ||
        !lcd_job_choose_adapter(job, unit->adapter, error))
        return NULL;
    return g_steal_pointer(&job);
}
