#include "reports/exports/export.h"

#include "sequences/sampling/plan.h"
#include "ui/cli/filter.h"
#include "ui/cli/signals.h"

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

/* Fewer runs are done before anybody could read a percentage. */
#define PROGRESS_FROM_RUNS 2000

static char *format;
static char *output;

/* Without --format, the name's ending says it. */
static gboolean choose_format(LcdExportFormat *chosen, GError **error)
{
    const char *dot = strrchr(output, '.');
    for (guint i = 0; format == NULL && dot != NULL && i < LCD_N_EXPORT_FORMATS; i++) {
        *chosen = i;
        if (g_ascii_strcasecmp(dot + 1, lcd_export_format_names[i]) == 0)
            return TRUE;
    }
    if (format == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "export needs --format csv|xlsx|json|openhtf|stdf");
    guint index = 0;
    const gboolean known = lcd_choice_parse("the format", format, lcd_export_format_names,
                                            LCD_N_EXPORT_FORMATS, &index, error);
    *chosen = index;
    return known;
}

static gboolean is_standard_output(const char *path)
{
    struct stat named;
    struct stat out;
    return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &out) == 0 && !S_ISCHR(out.st_mode) &&
           named.st_dev == out.st_dev && named.st_ino == out.st_ino;
}

static void show_progress(guint64 done, guint64 total, G_GNUC_UNUSED gpointer user)
{
    if (total >= PROGRESS_FROM_RUNS)
        fprintf(stderr, "\r%3u%% of %" G_GUINT64_FORMAT " runs%s", (guint)(done * 100 / total),
                total, done == total ? "; saving\n" : "");
}

static void report(const CliCall *call, const LcdExport *request, guint64 runs, FILE *stream)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "format", lcd_export_format_names[request->format]);
        lcd_json_text(json, "path", request->path);
        lcd_json_integer(json, "runs", (gint64)runs);
        cli_json_filter(json, &request->filter);
        cli_print_json(json);
    } else {
        cli_print_to(stream, "Wrote %" G_GUINT64_FORMAT " %srun%s to %s\n", runs,
                     call->is_virtual ? "VIRTUAL " : "", runs == 1 ? "" : "s", request->path);
    }
}

static CliExit run_export(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdExport request = {.path = output, .progress = isatty(STDERR_FILENO) ? show_progress : NULL};
    guint64 runs = 0;
    if (output == NULL) {
        lcd_fail(&error, LCD_ERROR_INPUT, "export needs -o PATH");
        return cli_fail(call, error);
    }
    const gboolean piped = is_standard_output(output);
    if (piped && call->json) {
        lcd_fail(&error, LCD_ERROR_INPUT, "--json and the export cannot share standard output");
        return cli_fail(call, error);
    }
    g_autoptr(LcdStore) store = choose_format(&request.format, &error)
                                    ? cli_filter_open(call, &request.filter, &error)
                                    : NULL;
    request.stop = cli_catch_signals();
    /* Nothing is powered, so Ctrl+Z may suspend a long export as usual. */
    signal(SIGTSTP, SIG_DFL);
    if (store == NULL || !lcd_export(store, &request, &runs, &error))
        return cli_fail(call, error);
    report(call, &request, runs, piped ? stderr : stdout);
    return CLI_EXIT_DONE;
}

static const GOptionEntry options[] = {
    CLI_TEXT("format", format, "Default: the ending of PATH", "FORMAT"),
    CLI_OUTPUT(output, "The file; for openhtf, a folder", "PATH"),
    CLI_FILTER_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

const CliCommand cli_export_command = {
    .name = "export",
    .arguments = "[--format FORMAT] -o PATH",
    .summary = "Writes runs and their measurements for other programs.",
    .example = "export --format xlsx -o runs.xlsx --module BC1602L --virtual",
    .options = options,
    .run = run_export,
};
