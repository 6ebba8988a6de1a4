/* The camera as the inspector, from the command line to the record and the report. */
#include "drivers/camera/image-file.h"
#include "station/station.h"
#include "tests/support/program.h"
#include "tests/support/trial.h"

#define HEAD "format: 1\nname: look\nsteps:\n  - {name: all-on, check: visual, pattern: all-on}\n"
#define TEST(serial, text)                                                                         \
    "test", "BC0802B", serial, "--virtual", "--seed", "0", "--sequence",                           \
        scratch_file("s.yaml", text)
#define COSMETIC HEAD "  - {name: look, check: cosmetic}\n"

static JsonObject *first_pattern(Program *program)
{
    return json_array_get_object_element(
        json_object_get_array_member(program_json(program), "steps"), 1);
}

static void test_dead_dot_leaves_a_picture(void)
{
    g_autoptr(Program) test = program_run(
        1, WORDS(TEST("U", HEAD), "--fault", "dead-dot=92", "--inspector", "camera", "--json"),
        NULL);
    JsonObject *picture = json_object_get_object_member(first_pattern(test), "picture");
    assert_contains(test->out, "dead dot at column 12, row 3");
    g_assert_cmpstr(json_object_get_string_member(program_json(test), "inspector"), ==, "camera");

    program_free(program_run(0, WORDS("history", "U", "--save-photos", scratch_path("")), NULL));
    g_autofree char *name =
        g_strconcat(json_object_get_string_member(picture, "sha256"), ".png", NULL);
    g_autoptr(LcdFrame) saved = lcd_image_load(scratch_path(name), NULL);
    g_assert_nonnull(saved);

    const char *pdf = scratch_path("u.pdf");
    program_free(program_run(0, WORDS("report", "unit", "U", "--virtual", "-o", pdf), NULL));
    g_autofree char *images = NULL;
    g_autofree char *size = g_strdup_printf(" %5u %5u ", saved->width, saved->height);
    g_assert_true(g_spawn_sync(NULL, (char **)WORDS("pdfimages", "-list", pdf), NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, &images, NULL, NULL, NULL));
    assert_contains(images, size);
    g_assert_cmpstr(records_sql(scratch_path("lcdstation/records.db"), "DELETE FROM pictures"), ==,
                    "records are only added");
}

static void test_camera_faults_are_errors(void)
{
    static const char *const faults[] = {"dark",     "saturated", "blurred", "coarse",
                                         "misaimed", "frozen",    "absent"};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *fault = g_strconcat("camera-", faults[i], NULL);
        g_autoptr(Program) test =
            program_run(3, WORDS(TEST("U", HEAD), "--fault", fault, "--json"), NULL);
        g_assert_cmpint(json_object_has_member(first_pattern(test), "picture"), ==,
                        !g_str_equal(faults[i], "absent"));
    }
}

static void examine(int status, const char *input, const char *part)
{
    g_autoptr(Program) test =
        program_run(status, WORDS(TEST("U", COSMETIC), "--inspector", "camera", "--fault", "spot"),
                    &(ProgramOptions){.input = input});
    assert_contains(test->err, "The camera suggests (1 of 1): spot");
    assert_contains(test->out, part);
}

static void test_spots_are_only_suggestions(void)
{
    examine(1, "confirm\ndone\n", "cosmetic defect: spots");
    examine(0, "dismiss\ng\n", "PASS");
    examine(4, "dismiss\n", "nobody answered");
    examine(4, "g\ng\n", "nobody answered");
}

static void test_real_fixture_needs_a_camera(void)
{
    g_autoptr(Program) test =
        program_run(2, WORDS("test", "BC0802B", "U", "--inspector", "camera"), NULL);
    assert_contains(test->err, "has no camera");
}

static void test_view_records_nothing(void)
{
    const char *database = scratch_path("records.db");
    g_autoptr(LcdJob) job = trial_job("BC0802B", "production");
    g_autoptr(LcdStation) station = lcd_station_new(database);
    g_autoptr(GError) error = NULL;
    LcdVirtualOptions bench = {0};
    const LcdRequest request = {.job = job, .virtual_bench = &bench};
    g_autoptr(LcdFrame) frame = lcd_station_view(station, &request, FALSE, NULL);
    g_assert_nonnull(frame);
    bench.faults = WORDS("supply-short");
    g_assert_null(lcd_station_view(station, &request, TRUE, &error));
    assert_contains(error->message, "supply short");
    g_assert_false(g_file_test(database, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/camera/dead-dot", test_dead_dot_leaves_a_picture);
    g_test_add_func("/camera/faults", test_camera_faults_are_errors);
    g_test_add_func("/camera/spots", test_spots_are_only_suggestions);
    g_test_add_func("/camera/needs-one", test_real_fixture_needs_a_camera);
    g_test_add_func("/camera/view", test_view_records_nothing);
    return g_test_run();
}
