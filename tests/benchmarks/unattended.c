/* Seeded good units through `production`, judged by the camera: false failures and bench time.
 * Usage: unattended [UNITS [MODULE...]] */
#include "tests/benchmarks/sweep.h"

#include <math.h>
#include <stdio.h>

#define TARGET_TIME_S 10.0

static gboolean report(const char *module, guint units)
{
    g_autoptr(LcdJob) job = trial_job(module, "production");
    guint failures = 0;
    guint late = 0;
    double total_s = 0;
    double longest_s = 0;
    for (guint32 seed = 1; seed <= units; seed++) {
        g_autoptr(Trial) trial = trial_new(job, seed, NULL);
        trial->unattended = TRUE;
        trial->by_camera = TRUE;
        if (trial_run(trial) != LCD_VERDICT_PASS) {
            failures++;
            printf("  seed %u: %s\n", seed, trial->diagnosis);
        }
        late += trial_bench_time_s(trial) > TARGET_TIME_S;
        total_s += trial_bench_time_s(trial);
        longest_s = fmax(longest_s, trial_bench_time_s(trial));
    }
    printf(
        "%-10s %u units, %u false failures; bench time mean %.2f s, longest %.2f s, %u over %g s\n",
        module, units, failures, total_s / units, longest_s, late, TARGET_TIME_S);
    return failures + late == 0;
}

int main(int argc, char **argv)
{
    return sweep_modules(argc, argv, 200, report);
}
