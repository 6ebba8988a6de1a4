/* The camera's inspector on the virtual camera: faults located, false failures, and speed.
 * Arguments name other modules than the four. */
#include "tests/support/sighting.h"

#include "sequences/module.h"

#include <stdio.h>

#define GOOD_UNITS 200
#define CASES_PER_SEED 8
#define CROWD_SPACING 10   /* dots between faults that share a frame */
#define GRAPHIC_STRIDE 127 /* a diagonal */
#define TIMED_FRAMES 15
#define TARGET_NS 30000000
#define SHOWN 5

typedef struct {
    const LcdModule *module;
    Sighting *sighting;
    guint32 cases;
    guint faults;
    guint missed;
    gboolean fell_short;
} Sweep;

static Sighting *next_case(Sweep *sweep)
{
    if (sweep->cases++ % CASES_PER_SEED == 0) {
        g_clear_pointer(&sweep->sighting, sighting_free);
        sweep->sighting = sighting_new(sweep->module, sweep->cases, NULL, 0, 0);
    }
    return sweep->sighting;
}

static void score(Sweep *sweep)
{
    const guint count = sweep->sighting->planted->len;
    const LcdFinding first = g_array_index(sweep->sighting->planted, LcdFinding, 0);
    g_autofree char *wrong = sighting_find_planted(sweep->sighting);
    sweep->faults += count;
    if (wrong != NULL && sweep->missed < SHOWN * count)
        printf("  from %u, %u to %u, %u: %s\n", first.left + 1, first.top + 1, first.right + 1,
               first.bottom + 1, wrong);
    sweep->missed += wrong != NULL ? count : 0;
}

static void report(Sweep *sweep, const char *what)
{
    printf("  %s: %u of %u located\n", what, sweep->faults - sweep->missed, sweep->faults);
    sweep->fell_short |= sweep->missed > 0;
    sweep->faults = sweep->missed = 0;
}

static void sweep_crowds(Sweep *sweep, guint across, guint down)
{
    for (guint i = 0; i < 2 * CROWD_SPACING * CROWD_SPACING; i++) {
        Sighting *sighting = next_case(sweep);
        for (guint y = i / 2 / CROWD_SPACING; y < down; y += CROWD_SPACING) {
            for (guint x = i / 2 % CROWD_SPACING; x < across; x += CROWD_SPACING)
                sighting_plant(sighting, LCD_FINDING_DEAD_DOT + i % 2, x, y);
        }
        score(sweep);
    }
    report(sweep, "dead and stuck dots, many to a frame");
}

static gboolean sweep_faults(const LcdModule *module)
{
    const guint across = lcd_geometry_dots_across(&module->part.geometry);
    const guint down = lcd_geometry_dots_down(&module->part.geometry);
    const gboolean graphic = module->part.family == LCD_FAMILY_LC7981;
    Sweep sweep = {.module = module};
    for (guint dot = 0; dot < across * down; dot += graphic ? GRAPHIC_STRIDE : 1) {
        for (guint stuck = 0; stuck < 2; stuck++) {
            sighting_plant(next_case(&sweep), LCD_FINDING_DEAD_DOT + stuck, dot % across,
                           dot / across);
            score(&sweep);
        }
    }
    report(&sweep, "dead and stuck dots, singly");
    if (graphic)
        sweep_crowds(&sweep, across, down);
    for (guint line = 0; line < down + across; line++) {
        for (guint stuck = 0; stuck < 2; stuck++) {
            const LcdFindingKind dead =
                line < down ? LCD_FINDING_DEAD_ROW : LCD_FINDING_DEAD_COLUMN;
            sighting_plant(next_case(&sweep), dead + stuck, line - down, line);
            score(&sweep);
        }
    }
    report(&sweep, "dead and stuck rows and columns");
    g_clear_pointer(&sweep.sighting, sighting_free);
    return !sweep.fell_short;
}

static gboolean try_good_units(const LcdModule *module)
{
    guint units = 0;
    guint failed = 0;
    gint64 cost_ns = 0;
    for (guint32 seed = 1; seed <= GOOD_UNITS; seed++) {
        g_autoptr(Sighting) sighting = sighting_new(module, seed, NULL, 0, 0);
        g_autofree char *what = sighting_inspect(sighting);
        if (what != NULL && failed++ < SHOWN)
            printf("  seed %u: %s\n", seed, what);
        cost_ns += sighting->cost_ns;
        units++;
    }
    printf("  good units: %u of %u failed or refused; %.1f ms for the grid and %d frames\n", failed,
           units, (double)cost_ns * 1e-6 / units, LCD_N_PATTERNS);
    return failed == 0;
}

static gboolean time_large_frames(const LcdModule *module)
{
    g_autoptr(Sighting) sighting = sighting_new(module, 1, NULL, 1920, 1080);
    g_autoptr(LcdFrame) frame = sighting_shoot(sighting, LCD_PATTERN_CHECKERBOARD);
    g_autoptr(GError) error = NULL;
    gint64 learning_ns = 0;
    sighting_expose(sighting);
    for (guint i = 0; i < TIMED_FRAMES; i++) {
        learning_ns -= sighting->cost_ns;
        sighting_learn(sighting, NULL, &error);
        learning_ns += sighting->cost_ns;
        g_assert_no_error(error);
        g_autoptr(LcdScreenVerdict) judgement =
            sighting_judge(sighting, LCD_PATTERN_CHECKERBOARD, frame, &error);
        g_assert_no_error(error);
        g_assert_cmpstr(judgement->what, ==, NULL);
    }
    printf("  1920 x 1080: %.1f ms for the grid, %.2f ms for a frame\n",
           (double)learning_ns * 1e-6 / TIMED_FRAMES,
           (double)(sighting->cost_ns - learning_ns) * 1e-6 / TIMED_FRAMES);
    return sighting->cost_ns / TIMED_FRAMES <= TARGET_NS;
}

int main(int argc, char **argv)
{
    static const char *const names[] = {"BC1602L", "LC2041", "BC0802B", "BG128128A", NULL};
    const char *const *chosen = argc > 1 ? (const char *const *)argv + 1 : names;
    gboolean met = TRUE;
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (guint i = 0; chosen[i] != NULL; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdModule) module = lcd_module_load(chosen[i], &error);
        g_assert_no_error(error);
        printf("%s\n", chosen[i]);
        met &= try_good_units(module);
        met &= sweep_faults(module);
        met &= time_large_frames(module);
    }
    return met ? 0 : 1;
}
