#include "tests/support/measure.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

double measure_now_s(void)
{
    return (double)g_get_monotonic_time() * 1e-6;
}

Measured measure_program(const char *const *words)
{
    g_autoptr(GPtrArray) argv = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(argv, g_strdup(LCD_BUILD_DIR "/bin/lcdstation"));
    for (; *words != NULL; words++)
        g_ptr_array_add(argv, g_strdup(*words));
    g_ptr_array_add(argv, NULL);
    g_autoptr(GError) error = NULL;
    struct rusage usage = {0};
    GPid child = 0;
    int status = 0;
    const double start_s = measure_now_s();
    g_spawn_async(NULL, (char **)argv->pdata, NULL,
                  G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, &child,
                  &error);
    g_assert_no_error(error);
    wait4(child, &status, 0, &usage);
    g_assert_cmpint(status, ==, 0);
    return (Measured){measure_now_s() - start_s, (double)usage.ru_maxrss / 1024};
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double measure_median(double *values, gsize count)
{
    qsort(values, count, sizeof *values, by_value);
    return values[count / 2];
}

static gint64 remove_file(const char *path)
{
    GStatBuf about = {0};
    g_stat(path, &about);
    g_remove(path);
    return S_ISREG(about.st_mode) ? about.st_size : 0;
}

gint64 measure_remove(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    gint64 bytes = 0;
    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        bytes += remove_file(file);
    }
    return bytes + remove_file(path);
}
