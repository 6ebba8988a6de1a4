#include "reports/run-json.h"
#include "station/queries.h"
#include "station/reviews.h"
#include "ui/cli/command.h"
#include "ui/cli/show-run.h"

static void print_json(const GPtrArray *runs)
{
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_begin_array(json, "runs");
    for (guint i = 0; i < runs->len; i++) {
        lcd_json_run(json_builder_begin_object(json), g_ptr_array_index(runs, i));
        json_builder_end_object(json);
    }
    cli_print_json(json_builder_end_array(json));
}

static gboolean with_measurements;
static char *photo_folder;

static void print_runs(const GPtrArray *runs)
{
    for (guint i = 0; i < runs->len; i++) {
        const LcdRun *run = g_ptr_array_index(runs, i);
        cli_print("%s", i > 0 ? "\n" : "");
        cli_print_heading(run);
        if (with_measurements)
            cli_print_findings(run);
        for (guint s = 0; !with_measurements && s < run->steps->len; s++)
            cli_print_evidence(g_ptr_array_index(run->steps, s), "  ");
        cli_print_ending(run);
    }
}

/* The name comes from the contents, so that no file can be overwritten by a different one. */
static gboolean save_photo(LcdStore *store, const LcdPhoto *photo, GError **error)
{
    g_autoptr(GBytes) contents = lcd_store_load_photo(store, photo, error);
    g_autoptr(GError) cause = NULL;
    if (contents == NULL)
        return FALSE;
    g_autofree char *sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents);
    g_autofree char *path =
        g_strdup_printf("%s/%s.%s", photo_folder, sha256,
                        g_str_equal(photo->media_type, "image/png") ? "png" : "jpg");
    if (!g_file_set_contents(path, g_bytes_get_data(contents, NULL),
                             (gssize)g_bytes_get_size(contents), &cause))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s", cause->message);
    cli_print_to(stderr, "Saved %s as %s\n", photo->name, path);
    return TRUE;
}

static gboolean save_photos(LcdStore *store, const GPtrArray *runs, GError **error)
{
    if (!g_file_test(photo_folder, G_FILE_TEST_IS_DIR))
        return lcd_fail(error, LCD_ERROR_INPUT, "there is no folder '%s'", photo_folder);
    for (guint i = 0; i < runs->len; i++) {
        const GPtrArray *steps = ((const LcdRun *)g_ptr_array_index(runs, i))->steps;
        for (guint s = 0; s < steps->len; s++) {
            const LcdStepResult *step = g_ptr_array_index(steps, s);
            if ((step->photo != NULL && !save_photo(store, step->photo, error)) ||
                (step->picture != NULL && !save_photo(store, step->picture, error)))
                return FALSE;
        }
    }
    return TRUE;
}

static CliExit run_history(const CliCall *call)
{
    const char *serial = call->arguments[0];
    g_autoptr(GError) error = NULL;
    if (!lcd_label_check("the serial number", serial, &error))
        return cli_fail(call, error);
    g_autofree char *path = cli_database_path(call);
    g_autoptr(LcdStore) store = lcd_store_open(path, LCD_STORE_READ, &error);
    g_autoptr(GPtrArray) runs = store != NULL ? lcd_store_history(store, serial, &error) : NULL;
    if (runs == NULL || (photo_folder != NULL && !save_photos(store, runs, &error)))
        return cli_fail(call, error);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        cli_print_to(stderr, "lcdstation: there is no database at %s yet\n", path);
    if (call->json)
        print_json(runs);
    else if (runs->len > 0)
        print_runs(runs);
    else
        cli_print("No run of %s is recorded.\n", serial);
    return CLI_EXIT_DONE;
}

static const GOptionEntry options[] = {
    CLI_FLAG("measurements", with_measurements,
             "Show each run's measurements, as --json always does"),
    CLI_TEXT("save-photos", photo_folder,
             "Write the runs' photos and camera pictures into a folder, named by their SHA-256",
             "FOLDER"),
    G_OPTION_ENTRY_NULL,
};

const CliCommand cli_history_command = {
    .name = "history",
    .arguments = "SERIAL",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "Shows a serial number's runs, real and virtual, oldest first.",
    .details = "A serial number with no runs is not an error.",
    .example = "history SN001 --measurements",
    .options = options,
    .run = run_history,
};
