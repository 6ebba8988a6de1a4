/* Seeded good units through `electrical`: false failures, bench time, accuracy and bus pace.
 * Usage: good-units [UNITS [MODULE...]] */
#include "tests/benchmarks/sweep.h"

#include <math.h>
#include <stdio.h>

#define TARGET_TIME_S 5.0
#define TARGET_PACE 1.2
#define USUAL_PIN_NS 220

typedef struct {
    guint failures;
    guint violations;
    double total_s;
    double longest_s;
    double write_pace;
    double read_pace;
    double usual_pace; /* either way, on adapters no slower than usual */
    TrialError lowest[TRIAL_N_ERRORS];
    TrialError highest[TRIAL_N_ERRORS];
} Tally;

static void add_unit(Tally *tally, const LcdJob *job, guint32 seed)
{
    g_autoptr(Trial) trial = trial_new(job, seed, NULL);
    TrialError errors[TRIAL_N_ERRORS];
    if (trial_run(trial) != LCD_VERDICT_PASS) {
        tally->failures++;
        printf("  seed %u: %s\n", seed, trial->diagnosis);
    }
    tally->violations += trial_violations(trial);
    tally->total_s += trial_bench_time_s(trial);
    tally->longest_s = fmax(tally->longest_s, trial_bench_time_s(trial));
    tally->write_pace = fmax(tally->write_pace, trial_pace(trial, TRUE));
    tally->read_pace = fmax(tally->read_pace, trial_pace(trial, FALSE));
    if (trial->unit.pin_command_ns <= USUAL_PIN_NS)
        tally->usual_pace =
            fmax(tally->usual_pace, fmax(trial_pace(trial, TRUE), trial_pace(trial, FALSE)));
    trial_errors(trial, errors);
    for (guint i = 0; i < TRIAL_N_ERRORS; i++) {
        if (seed == 1 || errors[i].error < tally->lowest[i].error)
            tally->lowest[i] = errors[i];
        if (seed == 1 || errors[i].error > tally->highest[i].error)
            tally->highest[i] = errors[i];
    }
}

static gboolean report(const char *module, guint units)
{
    g_autoptr(LcdJob) job = trial_job(module, "electrical");
    Tally tally = {0};
    printf("%s\n", module);
    for (guint32 seed = 1; seed <= units; seed++)
        add_unit(&tally, job, seed);
    printf("  %u units, %u false failures, %u violations\n", units, tally.failures,
           tally.violations);
    printf("  bench time       mean %.2f s, longest %.2f s\n", tally.total_s / units,
           tally.longest_s);
    const gboolean paced = fmax(tally.write_pace, tally.read_pace) <= TARGET_PACE;
    printf("  RAM pace         writes %.3f, reads %.3f x the busy time%s; %.3f up to %d ns a pin "
           "command\n",
           tally.write_pace, tally.read_pace, paced ? "" : "  MISSED", tally.usual_pace,
           USUAL_PIN_NS);
    gboolean met =
        tally.failures + tally.violations == 0 && tally.longest_s <= TARGET_TIME_S && paced;
    for (guint i = 0; i < TRIAL_N_ERRORS; i++) {
        const gboolean within = fmax(tally.lowest[i].share, tally.highest[i].share) <= 1;
        if (tally.lowest[i].unit[0] != '\0')
            printf("  %-16s error %+.3f to %+.3f %s%s\n", tally.lowest[i].name,
                   tally.lowest[i].error, tally.highest[i].error, tally.lowest[i].unit,
                   within ? "" : "  MISSED");
        met &= within;
    }
    return met;
}

int main(int argc, char **argv)
{
    return sweep_modules(argc, argv, 1000, report);
}
