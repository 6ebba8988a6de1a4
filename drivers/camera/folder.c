/* A folder into which another program keeps saving pictures. What is there already never counts:
 * it may show the unit before. No file's time is compared with ours, as a share has its own clock.
 */
#include "drivers/camera/image-file.h"
#include "drivers/camera/sources.h"
#include "drivers/error.h"
#include "drivers/units.h"

#include <glib/gstdio.h>

#define POLL_US 20000

typedef struct {
    LcdCamera camera;
    LcdCameraSetup setup;
} Folder;

static gboolean is_picture(const char *name)
{
    const char *ending = strrchr(name, '.');
    return name[0] != '.' && ending != NULL &&
           (g_ascii_strcasecmp(ending, ".png") == 0 || g_ascii_strcasecmp(ending, ".jpg") == 0 ||
            g_ascii_strcasecmp(ending, ".jpeg") == 0);
}

/* Returns the paths of the pictures that `seen` lacks, and adds them to it. A file is known by its
 * size and time alone, so an old one is not new under another name. */
static GPtrArray *list_new(const char *folder, GHashTable *seen, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GDir) directory = g_dir_open(folder, 0, &cause);
    if (directory == NULL) {
        lcd_fail(error, LCD_ERROR_STATION,
                 "the camera's folder cannot be read (%s): create it, or correct the fixture file",
                 cause->message);
        return NULL;
    }
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(directory)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf status;
        if (is_picture(name) && g_stat(path, &status) == 0 &&
            g_hash_table_add(seen, g_strdup_printf("%lld %lld.%ld", (long long)status.st_size,
                                                   (long long)status.st_mtim.tv_sec,
                                                   status.st_mtim.tv_nsec)))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    return paths;
}

static GHashTable *list_present(const char *folder, GError **error)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) paths = list_new(folder, seen, error);
    return paths != NULL ? g_steal_pointer(&seen) : NULL;
}

/* A file that is still being written fails to load, and is new again when it has grown. */
static LcdFrame *wait_for_new(const Folder *self, GHashTable *seen, const gint *stop,
                              GError **error)
{
    g_autoptr(GError) unreadable = NULL;
    const gint64 deadline_us = g_get_monotonic_time() + self->setup.timeout_ns / LCD_US;
    do {
        g_usleep(POLL_US);
        g_autoptr(GPtrArray) paths = list_new(self->setup.source, seen, error);
        if (paths == NULL || !lcd_camera_may_go_on(stop, error))
            return NULL;
        for (guint i = 0; i < paths->len; i++) {
            g_clear_error(&unreadable);
            LcdFrame *frame = lcd_image_load(g_ptr_array_index(paths, i), &unreadable);
            if (frame != NULL)
                return frame;
        }
    } while (g_get_monotonic_time() < deadline_us);
    if (unreadable != NULL)
        lcd_fail(error, LCD_ERROR_STATION, "the camera's newest picture cannot be used: %s",
                 unreadable->message);
    else
        lcd_fail(error, LCD_ERROR_STATION,
                 "no new PNG or JPEG picture came into %s within %" G_GINT64_FORMAT
                 " ms: start the program that saves them, or raise the camera's timeout",
                 self->setup.source, self->setup.timeout_ns / LCD_MS);
    return NULL;
}

static LcdFrame *take(LcdCamera *camera, const gint *stop, GError **error)
{
    const Folder *self = (Folder *)camera;
    const gint64 fresh_us = g_get_monotonic_time() + self->setup.latency_ns / LCD_US;
    while (g_get_monotonic_time() < fresh_us) {
        if (!lcd_camera_may_go_on(stop, error))
            return NULL;
        g_usleep(POLL_US);
    }
    g_autoptr(GHashTable) seen = list_present(self->setup.source, error);
    return seen != NULL ? wait_for_new(self, seen, stop, error) : NULL;
}

static void close_folder(LcdCamera *camera)
{
    g_free(camera);
}

LcdCamera *lcd_folder_camera_open(const LcdCameraSetup *setup, GError **error)
{
    g_autoptr(GHashTable) seen = list_present(setup->source, error);
    if (seen == NULL)
        return NULL;
    Folder *self = g_new(Folder, 1);
    *self = (Folder){{take, close_folder}, *setup};
    return &self->camera;
}
