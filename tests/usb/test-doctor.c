/* The doctor and the wiring mode: on the virtual bench, and through libftdi1 on the stand-in. */
#include "station/doctor/doctor.h"
#include "tests/usb/desk.h"

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

static GPtrArray *examine(const char *fixture, const char *module, const char *fault)
{
    g_autoptr(GError) error = NULL;
    const LcdVirtualOptions bench = {.faults = WORDS(fault)};
    const LcdDoctorRequest request = {.fixture = fixture,
                                      .module = module,
                                      .database_path = scratch_path("records.db"),
                                      .virtual_bench = &bench};
    GPtrArray *findings = lcd_doctor_examine(&request, NULL, NULL, &error);
    g_assert_no_error(error);
    return findings;
}

/* A line "SUBJECT: SEEN" for each finding in this state. */
static char *list(const GPtrArray *findings, LcdFindingState state)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < findings->len; i++) {
        const LcdFinding *finding = g_ptr_array_index(findings, i);
        if (finding->state == state)
            g_string_append_printf(text, "%s: %s\n", finding->subject, finding->seen);
    }
    return g_string_free(text, FALSE);
}

static void expect_fit(const char *fixture, const char *module, const char *proof)
{
    g_autoptr(GPtrArray) findings = examine(fixture, module, NULL);
    g_autofree char *problems = list(findings, LCD_FINDING_PROBLEM);
    g_autofree char *good = list(findings, LCD_FINDING_OK);
    g_assert_cmpstr(problems, ==, "");
    assert_contains(good, proof);
}

static void expect_problem(const char *fixture, const char *module, const char *fault,
                           const char *words)
{
    g_autoptr(GPtrArray) findings = examine(fixture, module, fault);
    g_autofree char *problems = list(findings, LCD_FINDING_PROBLEM);
    assert_contains(problems, words);
    g_assert_false(lcd_doctor_is_fit(findings));
}

static void test_sound_fixtures(void)
{
    expect_fit("reference", NULL, "backlight supply: set to 0.5 V reads 0.5");
    expect_fit("reference", "BC1602L", "busy sampling: busy for 15"); /* 1.52 ms */
    expect_fit("reference", "BC1602L:4-bit", "busy sampling: busy for 15");
    expect_fit("reference", "BG128128A", "busy sampling");
    expect_fit("ft232h-bench", NULL, "contrast supply: set to 1.0 V");
    expect_fit("ft232h", "BC1602L", "bus: the BC1602L passes");
    expect_fit("bitbang", "BC1602L", "bus: the BC1602L passes");
    expect_fit("bitbang", NULL, "6 pins go high and low alone");
    g_assert_false(g_file_test(scratch_path("records.db"), G_FILE_TEST_EXISTS));
}

static void test_silent_parts(void)
{
    static const char *const cases[][3] = {
        {"silent-dac", "contrast supply: MCP4728 at 0x60", "0x44 answers"},
        {"silent-meter", "logic meter: INA226 at 0x40", "0x41 answers"},
        {"silent-adc", "light meter: ADS1115 at 0x48", "0x44 answers"},
        {"silent-thermometer", "thermometer: SHT31 at 0x44", "logic supply: set to"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) findings = examine("reference", NULL, cases[i][0]);
        g_autofree char *problems = list(findings, LCD_FINDING_PROBLEM);
        g_autofree char *good = list(findings, LCD_FINDING_OK);
        assert_contains(problems, cases[i][1]);
        assert_contains(good, cases[i][2]);
    }
}

static void test_faults(void)
{
    expect_problem("ft232h-bench", NULL, "bench-silence", "no reply");
    expect_problem("ft232h-bench", NULL, "bench-overload", "overload");
    expect_problem("reference", NULL, "lid-open", "the lid is open");
    expect_problem("reference", NULL, "supply-short", "draws");
    expect_problem("reference", "BC1602L", "empty-socket", "socket is empty");
    expect_problem("reference", "BC1602L", "db3-open", "DB3");
    expect_problem("bitbang", "BC1602L", "db6-stuck-high", "DB6");
    expect_problem("bitbang", "BC1602L", "db4-db5-short", "DB5 (AD1) is shorted to DB4 (AD0)");
    g_autoptr(GPtrArray) findings = examine("bitbang", "BC1602L", "db5-stuck-low");
    g_autofree char *warnings = list(findings, LCD_FINDING_WARNING);
    g_assert_cmpstr(warnings, ==, "bus pins: DB5 (AD1) stays low when it is released\n");
}

static void expect_words(Desk *desk, int status, const char *words)
{
    g_assert_cmpint(desk->last->status, ==, status);
    g_assert_nonnull(program_json(desk->last));
    assert_contains(desk->last->out, words);
    g_assert_false(desk_is_live(desk));
}

static void test_adapters(void)
{
    static const char *const cases[][4] = {
        {"mouse", "", "no FTDI adapter for the fixture reference", "--virtual"},
        {"forbidden", "", "no permission", "udevadm control --reload"},
        {"forbidden", "--adapter FT1", "no FTDI adapter FT1", "udevadm control --reload"},
        {"busy", "", "in use by another program", "Close the other"},
        {"bound", "", "ftdi_sio", "modprobe -r"},
        {"spare:FT232H", "", "no FTDI adapter", "--fixture ft232h"},
        {"spare,fixture", "", "2 attached adapters", "--adapter LCD00001"},
    };
    g_autoptr(Desk) desk = desk_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        desk_set(desk, "LCD_USB_DEVICES", cases[i][0]);
        desk_run(desk, "doctor%s%s", *cases[i][1] != '\0' ? " " : "", cases[i][1]);
        expect_words(desk, 3, cases[i][2]);
        expect_words(desk, 3, cases[i][3]);
    }
    desk_run(desk, "doctor --adapter LCD00001");
    expect_words(desk, 0, "say so with --empty");
    desk_expect_no_violations(desk, NULL);
}

static void test_socket(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_run(desk, "doctor --empty");
    expect_words(desk, 3, "the socket is not empty");
    desk_run(desk, "doctor --empty --wiring");
    expect_words(desk, 3, "the socket is not empty");
    desk_run(desk, "doctor --wiring");
    expect_words(desk, 4, "no pin was moved");
    desk_run(desk, "doctor --module BC1602L");
    expect_words(desk, 0, "by byte reads");
    desk_expect_no_violations(desk, NULL);
}

static void test_cable(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_FIXTURE", "bitbang");
    desk_run(desk, "doctor --fixture bitbang --module BC1602L");
    g_assert_cmpint(desk->last->status, ==, 0);
    assert_contains(desk->last->out, "the BC1602L passes");
    g_assert_cmpuint(desk_state(desk, "on", "backlight"), ==, 0);
    desk_expect_no_violations(desk, NULL);
}

/* A fixture file that misstates its supply's scale. */
static void test_wrong_scale(void)
{
    g_autoptr(Program) shown = program_run(0, WORDS("show", "fixture", "reference"), NULL);
    g_autoptr(GString) text = g_string_new(shown->out);
    g_autoptr(Desk) desk = desk_new();
    g_assert_cmpuint(g_string_replace(text, "scale: 5 V/V", "scale: 4 V/V", 0), ==, 1);
    desk_set(desk, "LCD_USB_FAULT", "empty-socket");
    desk_run(desk, "doctor --empty --fixture %s", scratch_file("scaled.yaml", text->str));
    expect_words(desk, 3, "set to 1.0 V reads 1.25");
    desk_expect_no_violations(desk, NULL);
}

static void test_camera(void)
{
    static const struct {
        const char *keys;
        int status;
        const char *words;
    } cases[] = {
        {"device: folder, path: absent", 3, "folder cannot be read"},
        {"device: GStreamer, pipeline: videotestsrc is-live=true", 0, "frames of 320 x 240 pixels"},
        {"device: GStreamer, pipeline: videotestsrc is-live=true, corners: [0, 0, 9, 0, 9, 241, 0, "
         "9]",
         3, "a corner lies outside"},
    };
    g_autoptr(Program) shown = program_run(0, WORDS("show", "fixture", "reference"), NULL);
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "GST_REGISTRY", LCD_BUILD_DIR "/gstreamer-registry.bin");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *camera =
            g_strdup_printf("\n  camera: {%s}\n  thermometer:", cases[i].keys);
        g_autoptr(GString) text = g_string_new(shown->out);
        g_assert_cmpuint(g_string_replace(text, "\n  thermometer:", camera, 0), ==, 1);
        desk_run(desk, "doctor --fixture %s", scratch_file("camera.yaml", text->str));
        if (strstr(desk->last->out, "built without GStreamer") == NULL)
            expect_words(desk, cases[i].status, cases[i].words);
    }
}

static void test_disk(void)
{
    g_assert_cmpint(mkdir(scratch_path("locked"), 0555), ==, 0);
    g_autoptr(Program) locked =
        program_run(3, WORDS("doctor", "--virtual", "--db", scratch_path("locked/new/a.db")), NULL);
    assert_contains(locked->out, "is not writable");
    assert_contains(locked->out, "NOT FIT: 1 problem,");
    g_autoptr(Program) damaged =
        program_run(3, WORDS("doctor", "--virtual", "--db", scratch_file("b.db", "text")), NULL);
    assert_contains(damaged->out, "is not a database");
}

static void test_overdue(void)
{
    g_autoptr(Program) set =
        program_run(0,
                    WORDS("calibration", "set", "light_meter", "--gain", "1.08", "--by", "Ana",
                          "--reference", "LS-150", "--date", "2020-01-05", "--virtual"),
                    NULL);
    g_autoptr(Program) doctor = program_run(3, WORDS("doctor", "--virtual"), NULL);
    assert_contains(doctor->out, "overdue since 2021-01-05");
    assert_contains(doctor->out, "1 problem, 0 warnings");
}

static void test_walk(void)
{
    const ProgramOptions typed = {.input = "\nb\nad9\ndb7\n\n\n"};
    g_autoptr(Program) walk = program_run(
        0, WORDS("doctor", "--wiring", "--virtual", "--fixture", "bitbang", "--json"), &typed);
    JsonArray *steps = json_object_get_array_member(program_json(walk), "steps");
    static const char *const pins[] = {"AD5", "AD6", "AD5", "AD3", "AD7"};
    g_assert_cmpuint(json_array_get_length(steps), ==, G_N_ELEMENTS(pins));
    for (guint i = 0; i < G_N_ELEMENTS(pins); i++)
        g_assert_cmpstr(
            json_object_get_string_member(json_array_get_object_element(steps, i), "adapter_pin"),
            ==, pins[i]);
    assert_contains(walk->err, "moves no pin 'ad9'");
    assert_contains(walk->err, "DB7, from AD3. Probe pin 14.");
}

static void read_from(gpointer user)
{
    dup2(*(const int *)user, STDIN_FILENO);
}

static void test_held_then_interrupted(void)
{
    int ends[2];
    g_autoptr(Desk) desk = desk_new();
    g_assert_cmpint(pipe(ends), ==, 0);
    desk_set(desk, "LCD_USB_FAULT", "empty-socket");
    desk_set(desk, "LCD_USB_CLOCK", NULL);
    const ProgramOptions options = {
        .variables = (const char *const *)desk->variables, .set_up = read_from, .user = ends};
    Program *program =
        program_start(WORDS("doctor", "--pin", "db3", "--empty", "--json"), &options);
    program_await(program, "Enter to end");
    g_assert_true(desk_is_live(desk));
    /* The stand-in notes the pins when a switch moves: DB3 (AC3) and the direction (AD6). */
    g_assert_cmpint(write(ends[1], "pass lamp\n", 10), ==, 10);
    program_await(program, "Enter to end");
    g_assert_cmphex(desk_state(desk, "levels", "A") & desk_state(desk, "outputs", "A"), ==, 0x0840);
    kill(program->pid, SIGINT);
    desk_finish(desk, program);
    expect_words(desk, 4, "everything is switched off");
    g_assert_cmpuint(desk_state(desk, "on", "pass_lamp"), ==, 0);
    desk_expect_no_violations(desk, NULL);
    close(ends[0]);
    close(ends[1]);
}

/* A wire is one line of a diagram, with the adapter's pin, the header's number and the signal. */
static void expect_wire(const char *diagram, const LcdWiringStep *step)
{
    g_autofree char *ending =
        g_strdup_printf("[^\n]*>%s<[^\n]*>%s<", step->module_pin + 4, step->signal);
    const gboolean numbered = g_regex_match_simple("^pin \\d+$", step->module_pin, 0, 0);
    g_autofree char *pattern = g_strdup_printf(">%s<%s", step->adapter_pin, numbered ? ending : "");
    if (!g_regex_match_simple(pattern, diagram, 0, 0))
        g_error("no wire matches %s", pattern);
}

static void test_diagrams_and_every_step(void)
{
    static const char *const presets[] = {"reference", "ft232h", "bitbang"};
    for (gsize i = 0; i < G_N_ELEMENTS(presets); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *diagram = NULL;
        g_autofree char *path = g_strdup_printf(DIAGRAMS "/fixture-%s.svg", presets[i]);
        const LcdVirtualOptions bench = {0};
        const LcdDoctorRequest request = {.fixture = presets[i], .virtual_bench = &bench};
        g_autoptr(LcdWiringMode) mode = lcd_wiring_mode_new(&request, &error);
        g_assert_no_error(error);
        g_assert_true(g_file_get_contents(path, &diagram, NULL, NULL));
        const GPtrArray *steps = lcd_wiring_mode_steps(mode);
        for (guint step = 0; step < steps->len; step++) {
            expect_wire(diagram, g_ptr_array_index(steps, step));
            lcd_wiring_mode_go(mode, step, &error);
            g_assert_no_error(error);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/doctor/sound-fixtures", test_sound_fixtures);
    g_test_add_func("/doctor/silent-parts", test_silent_parts);
    g_test_add_func("/doctor/faults", test_faults);
    g_test_add_func("/doctor/adapters", test_adapters);
    g_test_add_func("/doctor/socket", test_socket);
    g_test_add_func("/doctor/cable", test_cable);
    g_test_add_func("/doctor/wrong-scale", test_wrong_scale);
    g_test_add_func("/doctor/camera", test_camera);
    g_test_add_func("/doctor/disk", test_disk);
    g_test_add_func("/doctor/overdue", test_overdue);
    g_test_add_func("/wiring/walk", test_walk);
    g_test_add_func("/wiring/held-then-interrupted", test_held_then_interrupted);
    g_test_add_func("/wiring/diagrams-and-every-step", test_diagrams_and_every_step);
    return g_test_run();
}
