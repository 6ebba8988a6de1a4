/* The visual check through the virtual camera, and through cameras that lie. */
#include "drivers/camera/image-file.h"
#include "tests/support/program.h"
#include "tests/support/trial.h"

#define STEP(name, pattern) "  - {name: " name ", check: visual, pattern: " pattern "}\n"

static LcdJob *job_of(const char *module, const char *steps)
{
    g_autofree char *text = g_strconcat("format: 1\nname: look\nsteps:\n", steps, NULL);
    return trial_job(module, scratch_file("look.yaml", text));
}

typedef struct {
    guint taken;
    guint freeze_at; /* the number of the last new frame, from 1; 0 for never */
    LcdFrame *held;
} Tampering;

/* Noise of its own keeps a frozen picture from being known by its bytes. */
static LcdFrame *freeze(Trial *trial, LcdFrame *frame)
{
    Tampering *tampering = trial->user;
    if (++tampering->taken == tampering->freeze_at)
        tampering->held = lcd_frame_copy(frame);
    if (tampering->held == NULL)
        return frame;
    lcd_frame_free(frame);
    tampering->held->pixels[tampering->taken] ^= 1U;
    return lcd_frame_copy(tampering->held);
}

static Trial *run_frozen(const LcdJob *job, const char *fault, guint freeze_at, guint *taken)
{
    Tampering tampering = {.freeze_at = freeze_at};
    Trial *trial = trial_new(job, 3, fault);
    trial->by_camera = TRUE;
    trial->tamper = freeze;
    trial->user = &tampering;
    trial_run(trial);
    g_assert_true(trial_is_off(trial));
    g_clear_pointer(&tampering.held, lcd_frame_free);
    if (taken != NULL)
        *taken = tampering.taken;
    return trial;
}

static void test_references_are_shown_once(void)
{
    g_autoptr(LcdJob) job =
        job_of("BC0802B", STEP("a", "rows") STEP("b", "all-off") STEP("c", "all-on"));
    guint taken = 0;
    g_autoptr(Trial) trial = run_frozen(job, NULL, 0, &taken);
    g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_PASS);
    g_assert_cmpuint(taken, ==, 6); /* two of each of three screens */
    g_assert_null(trial_step(trial, "a")->picture);
}

/* Only the very last frame may be a repeat: the one before it has already shown the last screen. */
static void test_freezes_at_every_frame(void)
{
    g_autoptr(LcdJob) job = job_of("BC0802B", STEP("a", "rows") STEP("b", "rows"));
    guint frames = 0;
    g_autoptr(Trial) sound = run_frozen(job, NULL, 0, &frames);
    g_assert_cmpint(sound->verdict, ==, LCD_VERDICT_PASS);
    for (guint last = 1; last + 1 < frames; last++) {
        g_autoptr(Trial) trial = run_frozen(job, NULL, last, NULL);
        g_test_message("frozen at %u of %u: %s", last, frames, trial->diagnosis);
        g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_ERROR);
    }
}

/* A blank screen is what both the reference and a working /DISPOFF give. */
static void test_blank_after_blank(void)
{
    g_autoptr(LcdJob) job = job_of("BG128128A", STEP("a", "all-off") STEP("b", "display-off-pin"));
    g_autoptr(Trial) trial = run_frozen(job, NULL, 4, NULL);
    g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_ERROR);
    g_assert_cmpint(trial_step(trial, "a")->outcome, ==, LCD_OUTCOME_PASS);
    assert_contains(trial->diagnosis, "frozen");
    g_assert_nonnull(trial_step(trial, "b")->picture);
}

static void test_failure_outlasts_the_camera(void)
{
    g_autoptr(LcdJob) job =
        job_of("BC0802B", "  - {name: a, check: visual, pattern: all-on, on_failure: continue}\n"
                          "  - {name: b, check: visual, pattern: rows}\n");
    g_autoptr(Trial) trial = run_frozen(job, "dead-dot", 4, NULL);
    g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_FAIL);
    g_assert_cmpint(trial_step(trial, "b")->outcome, ==, LCD_OUTCOME_SKIPPED);
}

static void test_cold_glass_is_waited_for(void)
{
    g_autoptr(LcdJob) job = job_of("BC0802B", STEP("a", "all-on") STEP("b", "checkerboard"));
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    trial->by_camera = TRUE;
    trial->unit.celsius = 0;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_PASS);
}

static void test_retry_looks_again(void)
{
    g_autoptr(LcdJob) job =
        job_of("BC0802B", "  - {name: a, check: visual, pattern: all-on, retries: 1}\n");
    guint taken = 0;
    g_autoptr(Trial) trial = run_frozen(job, "dead-dot", 0, &taken);
    g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_FAIL);
    g_assert_cmpuint(taken, ==, 8); /* both references, twice */
    g_autoptr(LcdFrame) picture = lcd_image_decode(trial_step(trial, "a")->picture->contents, NULL);
    g_assert_nonnull(picture);
}

static void test_unconfirmed_glyphs_are_listed(void)
{
    g_autoptr(LcdJob) job = job_of("BC0802B", STEP("a", "characters"));
    for (guint code = 0; code < G_N_ELEMENTS(job->module->font.glyph); code++)
        job->module->font.glyph[code].exact = code < '1' || code > '3';
    g_autoptr(Trial) trial = run_frozen(job, NULL, 0, NULL);
    const LcdMeasurement *unjudged = trial_measurement(trial, "unjudged_dots");
    g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_PASS);
    g_assert_cmpfloat(unjudged->value, ==, 3 * 5 * 8);
    assert_contains(unjudged->note, "codes 31-33");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sight/references-once", test_references_are_shown_once);
    g_test_add_func("/sight/freezes", test_freezes_at_every_frame);
    g_test_add_func("/sight/blank-after-blank", test_blank_after_blank);
    g_test_add_func("/sight/failure-stands", test_failure_outlasts_the_camera);
    g_test_add_func("/sight/cold", test_cold_glass_is_waited_for);
    g_test_add_func("/sight/retry", test_retry_looks_again);
    g_test_add_func("/sight/unconfirmed-glyphs", test_unconfirmed_glyphs_are_listed);
    return g_test_run();
}
