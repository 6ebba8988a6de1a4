/* Time and memory of a virtual operating test of 8 units: campaign [MODULE [HOURS]]. */
#include "station/campaigns/runner.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/resource.h>

#define UNITS 8

typedef struct {
    double hours;
    guint quarters;
} Watch;

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

static void on_progress(gpointer user, const LcdCampaignProgress *progress)
{
    Watch *watch = user;
    struct rusage usage;
    if (progress->stress_hours < watch->hours * (watch->quarters + 1) / 4)
        return;
    watch->quarters++;
    getrusage(RUSAGE_SELF, &usage);
    printf("%8.0f h: peak memory %.1f MiB\n", progress->stress_hours,
           (double)usage.ru_maxrss / 1024);
}

static gboolean measure(const char *database, const char *module, double hours, GError **error)
{
    static const LcdCampaignUnitRequest units[UNITS] = {
        {.serial = "1"}, {.serial = "2"}, {.serial = "3"}, {.serial = "4"},
        {.serial = "5"}, {.serial = "6"}, {.serial = "7"}, {.serial = "8"}};
    const LcdCampaignRequest request = {.module = module,
                                        .test = "high-temperature-operation",
                                        .units = units,
                                        .n_units = UNITS,
                                        .hours = hours,
                                        .is_virtual = TRUE};
    Watch watch = {hours, 0};
    const LcdCampaignObserver observer = {.progress = on_progress, .user = &watch};
    const gint64 start_us = g_get_monotonic_time();
    LcdDriveResult result;
    struct rusage usage;
    g_autofree char *id = lcd_campaign_create(database, &request, error);
    if (id == NULL || !lcd_campaign_drive(database, id, NULL, &observer, &result, error))
        return FALSE;
    getrusage(RUSAGE_SELF, &usage);
    printf("%s, %d units, %g h: %s in %.1f s, with %.1f s of CPU\n", module, UNITS, hours,
           lcd_verdict_name(result.verdict), (double)(g_get_monotonic_time() - start_us) * 1e-6,
           seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime));
    return TRUE;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = g_dir_make_tmp("lcdstation-XXXXXX", &error);
    if (folder != NULL) {
        g_autofree char *database = g_build_filename(folder, "records.db", NULL);
        measure(database, argc > 1 ? argv[1] : "BC0802B",
                argc > 2 ? g_ascii_strtod(argv[2], NULL) : 200, &error);
        g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
        for (const char *name; files != NULL && (name = g_dir_read_name(files)) != NULL;) {
            g_autofree char *path = g_build_filename(folder, name, NULL);
            g_remove(path);
        }
        g_rmdir(folder);
    }
    if (error != NULL)
        g_printerr("%s\n", error->message);
    return error != NULL;
}
