/* Fails the Nth USB transfer. LCD_USB_SWEEP=K tries K times as many N, or, at 0, every one. */
#include "tests/usb/desk.h"

#define ELECTRICAL "test BC0802B U1 --sequence electrical"

/* A sanitized process takes ten times as long to start, so the plain build alone tries every N. */
#ifdef __SANITIZE_ADDRESS__
#define FINEST_STRIDE 9
#else
#define FINEST_STRIDE 1
#endif

typedef struct {
    const char *name;
    const char *mishap;
    const char *fault;
    const char *sequence;
    gboolean lasting;
    guint samples; /* 0 for every N */
} Sweep;

typedef struct {
    const Sweep *sweep;
    Desk *desk;
    GPtrArray *runs; /* of JsonObject, as each process printed its own */
} Trial;

static const char *right_verdict(const Sweep *sweep)
{
    return sweep->fault != NULL ? "fail" : "pass";
}

static void run(const Trial *trial, guint at)
{
    desk_set_number(trial->desk, "LCD_USB_AT", at);
    desk_run(trial->desk, "test BC0802B U1 --sequence %s", trial->sweep->sequence);
    g_test_message("N = %u: %s: %s", at, desk_text(trial->desk, "verdict"),
                   desk_text(trial->desk, "diagnosis"));
    g_ptr_array_add(trial->runs, json_object_ref(program_json(trial->desk->last)));
}

static void expect_sound_run(const Trial *trial)
{
    run(trial, 0);
    desk_expect(trial->desk, trial->sweep->fault != NULL, right_verdict(trial->sweep));
    g_assert_false(desk_is_live(trial->desk));
}

static const char *outcome_of(JsonArray *steps, guint index)
{
    return json_object_get_string_member(json_array_get_object_element(steps, index), "outcome");
}

static void expect_consistent_steps(const Desk *desk, guint n_steps)
{
    JsonArray *steps = json_object_get_array_member(program_json(desk->last), "steps");
    guint passes = 0;
    guint errors = 0;
    g_assert_cmpuint(json_array_get_length(steps), ==, n_steps);
    for (guint i = 0; i < n_steps; i++) {
        passes += g_str_equal(outcome_of(steps, i), "pass");
        errors += g_str_equal(outcome_of(steps, i), "error");
    }
    g_assert_cmpint(passes == n_steps, ==, desk->last->status == 0);
    g_assert_cmpint(errors > 0, ==, desk->last->status == 3);
    g_assert_true(!desk_is_live(desk) || g_str_equal(outcome_of(steps, n_steps - 1), "error"));
}

static void expect_safe_end(const Trial *trial)
{
    const Desk *desk = trial->desk;
    g_assert_cmpuint(desk_state(desk, "usb", "mishaps"), >, 0);
    if (desk->last->status == 3)
        desk_expect(desk, 3, "error");
    else
        desk_expect(desk, trial->sweep->fault != NULL, right_verdict(trial->sweep));
    if (!trial->sweep->lasting) {
        g_assert_false(desk_is_live(desk));
        g_assert_true(desk->last->status == 0 || desk_state(desk, "on", "pass_lamp") == 0);
    } else if (desk_is_live(desk)) {
        desk_expect_words(desk, "could not be switched off");
        g_assert_cmpuint(desk_state(desk, "usb", "late_switch_tries"), >, 0);
    }
}

static void expect_each_on_record(const Trial *trial)
{
    desk_run(trial->desk, "history U1");
    JsonArray *stored = json_object_get_array_member(program_json(trial->desk->last), "runs");
    g_assert_cmpuint(json_array_get_length(stored), ==, trial->runs->len);
    for (guint i = 0; i < trial->runs->len; i++)
        g_assert_true(
            json_object_equal(json_array_get_object_element(stored, i), trial->runs->pdata[i]));
}

/* Odd, so that it meets writes and reads by turns. */
static guint stride_for(const Sweep *sweep, guint transfers)
{
    const char *setting = g_getenv("LCD_USB_SWEEP");
    const guint64 samples =
        sweep->samples * (setting != NULL ? g_ascii_strtoull(setting, NULL, 10) : 1);
    if (sweep->samples == 0 && setting == NULL)
        return FINEST_STRIDE;
    return samples == 0 ? 1 : (guint)(transfers / samples) | 1U;
}

static void test_sweep(gconstpointer data)
{
    g_autoptr(Desk) desk = desk_new();
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)json_object_unref);
    const Sweep *sweep = data;
    const Trial trial = {sweep, desk, runs};
    desk_set(desk, "LCD_USB_MODULE", "BC0802B");
    desk_set(desk, "LCD_USB_FAULT", sweep->fault);
    desk_set(desk, "LCD_USB_MISHAP", sweep->mishap);
    desk_set_number(desk, "LCD_USB_LASTING", (guint)sweep->lasting);
    expect_sound_run(&trial);
    const guint transfers = desk_state(desk, "usb", "transfers");
    const guint n_steps =
        json_array_get_length(json_object_get_array_member(program_json(desk->last), "steps"));
    const guint stride = stride_for(sweep, transfers);
    guint errors = 0;
    guint left_on = 0;
    /* Each run starts from the pins that the last one left, and so shows that it recovers. */
    for (guint at = 1 + g_str_hash(sweep->name) % stride; at <= transfers; at += stride) {
        run(&trial, at);
        expect_safe_end(&trial);
        expect_consistent_steps(desk, n_steps);
        errors += desk->last->status == 3;
        if (desk_is_live(desk) && left_on++ == 0)
            expect_sound_run(&trial);
    }
    g_assert_cmpuint(errors, >, 0);
    expect_sound_run(&trial);
    expect_each_on_record(&trial);
}

static double measured(const Desk *desk, const char *name)
{
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), program_json(desk->last));
    g_autoptr(JsonNode) found = json_path_query("$.steps[*].measurements[*]", root, NULL);
    JsonArray *all = json_node_get_array(found);
    for (guint i = 0; i < json_array_get_length(all); i++) {
        JsonObject *one = json_array_get_object_element(all, i);
        if (g_str_equal(json_object_get_string_member(one, "name"), name))
            return json_object_get_double_member(one, "value");
    }
    g_error("%s was not measured", name);
}

/* The glass moves on while the host is away. The second half of a run watches it. */
static void test_stalls(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_MODULE", "BC0802B");
    desk_set(desk, "LCD_USB_MISHAP", "stall");
    desk_run(desk, ELECTRICAL);
    const guint transfers = desk_state(desk, "usb", "transfers");
    for (guint at = transfers / 2; at < transfers; at += transfers / 24) {
        desk_set_number(desk, "LCD_USB_AT", at);
        desk_run(desk, ELECTRICAL);
        desk_expect(desk, 0, "pass");
        g_assert_cmpfloat_with_epsilon(measured(desk, "rise_time"), 100, 10);
        g_assert_cmpfloat_with_epsilon(measured(desk, "fall_time"), 150, 15);
        g_assert_cmpfloat_with_epsilon(measured(desk, "vop"), 4.5, 0.1);
    }
}

int main(int argc, char **argv)
{
    static const Sweep sweeps[] = {
        {"brief/error-once", "error", NULL, DESK_BRIEF, FALSE, 0},
        {"brief/error-for-good", "error", NULL, DESK_BRIEF, TRUE, 0},
        {"brief/timeout-once", "timeout", NULL, DESK_BRIEF, FALSE, 8},
        {"brief/timeout-for-good", "timeout", NULL, DESK_BRIEF, TRUE, 5},
        {"brief/partial-once", "partial", NULL, DESK_BRIEF, FALSE, 12},
        {"brief/partial-for-good", "partial", NULL, DESK_BRIEF, TRUE, 5},
        {"brief/silence-once", "silence", NULL, DESK_BRIEF, FALSE, 8},
        {"brief/silence-for-good", "silence", NULL, DESK_BRIEF, TRUE, 5},
        {"brief/replugged", "replug", NULL, DESK_BRIEF, FALSE, 8},
        {"brief/unplugged", "replug", NULL, DESK_BRIEF, TRUE, 5},
        {"brief/faulty-unit", "partial", "high-idd", DESK_BRIEF, FALSE, 12},
        {"electrical/error-once", "error", NULL, "electrical", FALSE, 8},
        {"electrical/timeout-for-good", "timeout", NULL, "electrical", TRUE, 3},
        {"electrical/faulty-unit", "silence", "ram-stuck", "electrical", FALSE, 6},
    };
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(sweeps); i++) {
        g_autofree char *name = g_strconcat("/usb/mishaps/", sweeps[i].name, NULL);
        g_test_add_data_func(name, &sweeps[i], test_sweep);
    }
    g_test_add_func("/usb/mishaps/stalls", test_stalls);
    return g_test_run();
}
