/* Every file in inputs/TARGET goes through that harness. Its name, good-* or bad-*, says whether
 * the parser must accept it. */
#include "tests/fuzz/fuzz.h"

static void replay(gconstpointer data)
{
    const FuzzTarget *target = data;
    g_autofree char *inputs =
        g_build_filename(LCD_SOURCE_DIR, "tests/fuzz/inputs", target->name, NULL);
    g_autoptr(GDir) folder = g_dir_open(inputs, 0, NULL);
    guint counts[2] = {0};
    g_assert_nonnull(folder);
    for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *path = g_build_filename(inputs, name, NULL);
        g_autofree char *bytes = NULL;
        gsize size = 0;
        g_test_message("%s", path);
        g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
        const gboolean accepted = target->harness(bytes, size);
        if (!g_str_has_prefix(name, accepted ? "good-" : "bad-"))
            g_test_fail_printf("%s was %s", path, accepted ? "accepted" : "refused");
        counts[accepted != FALSE]++;
    }
    g_assert_cmpuint(counts[FALSE], >, 0);
    g_assert_cmpuint(counts[TRUE], >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    fuzz_begin();
    for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++) {
        g_autofree char *name = g_strconcat("/replay/", target->name, NULL);
        g_test_add_data_func(name, target, replay);
    }
    return g_test_run();
}
