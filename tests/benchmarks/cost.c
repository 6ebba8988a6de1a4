/* What a virtual unit costs: time and memory as a whole process, and memory over many in one.
 * Usage: cost [UNITS] */
#include "station/station.h"
#include "tests/support/measure.h"
#include "tests/support/program.h"
#include "tests/support/trial.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#define PROCESSES 21
#define TARGET_S 0.15
#define TARGET_MIB 25.0
#define WARM_UP_UNITS 1000
#define FLAT_MIB 1.0

static gboolean time_processes(const char *module, const char *database)
{
    double times_s[PROCESSES];
    double mib = 0;
    for (guint i = 0; i < PROCESSES; i++) {
        g_autofree char *serial = g_strdup_printf("P%u", i);
        const Measured cost =
            measure_program(WORDS("test", module, serial, "--virtual", "--db", database));
        times_s[i] = cost.wall_s;
        mib = fmax(mib, cost.peak_mib);
    }
    const double median_s = measure_median(times_s, PROCESSES);
    printf("%-10s one process: median %.3f s, longest %.3f s, peak %.1f MiB\n", module, median_s,
           times_s[PROCESSES - 1], mib);
    return median_s <= TARGET_S && mib <= TARGET_MIB;
}

static double resident_mib(void)
{
    g_autofree char *text = NULL;
    char *rest = NULL;
    g_assert_true(g_file_get_contents("/proc/self/statm", &text, NULL, NULL));
    g_ascii_strtod(text, &rest);
    return g_ascii_strtod(rest, NULL) * (double)sysconf(_SC_PAGESIZE) / (1024 * 1024);
}

static gboolean watch_memory(guint units, const char *database)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    g_autoptr(LcdStation) station = lcd_station_new(database);
    const LcdVirtualOptions bench = {0};
    double warm_mib = NAN;
    for (guint i = 1; i <= units; i++) {
        g_autofree char *serial = g_strdup_printf("M%u", i);
        const LcdRequest request = {.job = job,
                                    .serial = serial,
                                    .virtual_bench = &bench,
                                    .inspector = LCD_INSPECTOR_VIRTUAL};
        g_autoptr(LcdRun) run = lcd_station_test(station, &request, NULL, NULL);
        g_assert_true(run != NULL && run->verdict == LCD_VERDICT_PASS);
        if (i == WARM_UP_UNITS)
            warm_mib = resident_mib();
        if (i % WARM_UP_UNITS == 0)
            printf("%6u units in one process: %.1f MiB\n", i, resident_mib());
    }
    return !(resident_mib() - warm_mib > FLAT_MIB);
}

int main(int argc, char **argv)
{
    g_autofree char *folder = g_dir_make_tmp("lcdstation-XXXXXX", NULL);
    g_autofree char *database = g_build_filename(folder, "cost.db", NULL);
    g_auto(GStrv) modules = trial_datasheet_modules();
    gboolean met = TRUE;
    for (guint i = 0; modules[i] != NULL; i++)
        met &= time_processes(modules[i], database);
    met &= watch_memory(argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : 10000, database);
    measure_remove(folder);
    printf("%s\n", met ? "Every target is met." : "A target is missed.");
    return met ? 0 : 1;
}
