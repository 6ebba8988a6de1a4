#include "station/backup.h"
#include "reports/whole-file.h"
#include "ui/cli/command.h"
#include "ui/cli/signals.h"

#include <errno.h>
#include <glib/gstdio.h>

static char *output;

static gboolean check_paths(const char *database, GError **error)
{
    if (output == NULL || *output == '\0')
        return lcd_fail(error, LCD_ERROR_INPUT, "backup needs -o FILE");
    /* An empty copy of a mistyped database must not replace a good backup. */
    GStatBuf about;
    return (g_stat(database, &about) == 0 ? about.st_size > 0 : errno != ENOENT) ||
           lcd_fail(error, LCD_ERROR_INPUT, "there is no database at %s", database);
}

/* SQLite would apply another database's log to the copy, and so damage it. */
static gboolean check_unused(GError **error)
{
    static const char *const endings[] = {"-wal", "-journal"};
    g_autofree char *target = realpath(output, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *log = g_strconcat(target != NULL ? target : output, endings[i], NULL);
        if (g_file_test(log, G_FILE_TEST_EXISTS))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s is a database that is in use or was not closed, since there is "
                            "%s: choose another name",
                            output, log);
    }
    return TRUE;
}

static gboolean back_up(const char *database, LcdBackup *backup, GError **error)
{
    const gint *stop = cli_catch_signals();
    g_autoptr(LcdStore) store = lcd_store_open(database, LCD_STORE_READ, error);
    g_autoptr(LcdWholeFile) file =
        store != NULL ? lcd_whole_backup_begin(output, store, error) : NULL;
    return file != NULL && check_unused(error) && lcd_store_may_replace(store, output, error) &&
           lcd_store_backup(store, lcd_whole_file_scratch_folder(file), lcd_whole_file_stream(file),
                            stop, backup, error) &&
           lcd_whole_file_commit(file, error);
}

static CliExit run_backup(const CliCall *call)
{
    g_autofree char *database = cli_database_path(call);
    g_autoptr(GError) error = NULL;
    LcdBackup backup = {0};
    if (!check_paths(database, &error) || !back_up(database, &backup, &error))
        return cli_give_up(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "path", output);
        lcd_json_integer(json, "runs", backup.runs);
        lcd_json_integer(json, "bytes", backup.bytes);
        cli_print_json(json);
    } else {
        g_autofree char *size = g_format_size((guint64)backup.bytes);
        cli_print_to(stderr, "Wrote and checked %s: %" G_GINT64_FORMAT " run%s, %s.\n", output,
                     backup.runs, backup.runs == 1 ? "" : "s", size);
    }
    return CLI_EXIT_DONE;
}

static const GOptionEntry options[] = {
    CLI_OUTPUT(output, "The copy; an older one is replaced", "FILE"),
    G_OPTION_ENTRY_NULL,
};

const CliCommand cli_backup_command = {
    .name = "backup",
    .arguments = "-o FILE",
    .summary = "Makes a checked copy of the database, even while tests run.",
    .details = "Stopped by a signal, it writes nothing and ends with status 4.",
    .example = "backup -o records-copy.db",
    .options = options,
    .run = run_backup,
};
