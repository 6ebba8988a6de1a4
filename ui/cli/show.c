#include "sequences/sequence.h"
#include "station/fixture-file.h"
#include "station/fixtures/sections.h"
#include "ui/cli/command.h"

#include <unistd.h>

static CliExit print_file(const CliCall *call, const LcdSourceFile *file)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "role", file->role);
        lcd_json_text(json, "path", file->path);
        lcd_json_text(json, "sha256", file->sha256);
        lcd_json_text(json, "text", file->text);
        cli_print_json(json);
    } else if (isatty(STDOUT_FILENO)) {
        cli_print("%s", file->text);
    } else {
        fputs(file->text, stdout);
    }
    return CLI_EXIT_DONE;
}

/* A sequence loads only for a module that it suits, and any such module will do. */
static LcdSequence *load_sequence(const char *spec, GError **error)
{
    g_auto(GStrv) names = lcd_module_names();
    g_autoptr(GError) first = NULL;
    for (guint i = 0; names[i] != NULL; i++) {
        g_autoptr(LcdModule) module = lcd_module_load(names[i], NULL);
        LcdSequence *sequence =
            module != NULL ? lcd_sequence_load(spec, module, first == NULL ? &first : NULL) : NULL;
        if (sequence != NULL)
            return sequence;
    }
    lcd_fail(error, LCD_ERROR_INPUT, "%s",
             first != NULL ? first->message : "no module is installed");
    return NULL;
}

static CliExit show_module(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(call->arguments[1], &error);
    return module != NULL ? print_file(call, module->files->pdata[0]) : cli_fail(call, error);
}

static CliExit show_sequence(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdSequence) sequence = load_sequence(call->arguments[1], &error);
    return sequence != NULL ? print_file(call, sequence->files->pdata[0]) : cli_fail(call, error);
}

static CliExit show_fixture(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load(call->arguments[1], &error);
    return fixture != NULL ? print_file(call, fixture->file) : cli_fail(call, error);
}

static CliExit show_dialect(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdDialect dialect;
    g_autoptr(LcdSourceFile) file = lcd_dialect_load(&dialect, call->arguments[1], NULL, &error);
    return file != NULL ? print_file(call, file) : cli_fail(call, error);
}

static const CliCommand actions[] = {
    {
        .name = "module",
        .arguments = "MODULE",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Prints a module's file: its geometry and limits.",
        .example = "show module BC1602L > my-module.yaml",
        .run = show_module,
    },
    {
        .name = "sequence",
        .arguments = "SEQUENCE",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Prints a sequence's file: the steps of a test.",
        .example = "show sequence electrical > my-sequence.yaml",
        .run = show_sequence,
    },
    {
        .name = "fixture",
        .arguments = "FIXTURE",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Prints a fixture's file: its wiring and instruments.",
        .example = "show fixture reference > my-fixture.yaml",
        .run = show_fixture,
    },
    {
        .name = "dialect",
        .arguments = "DIALECT",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Prints a dialect's file: a bench instrument's commands.",
        .example = "show dialect rigol-dp832 > my-supply.yaml",
        .run = show_dialect,
    },
    {NULL},
};

const CliCommand cli_show_command = {
    .name = "show",
    .summary = "Prints the file in use under a name, to copy and change.",
    .actions = actions,
};
