#include "ui/cli/command.h"

#include "station/store.h"

#include <gio/gio.h>

static void print_safely(FILE *stream, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) safe = g_string_new(NULL);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const gboolean steers = g_unichar_iscntrl(character) && *at != '\n' && *at != '\t';
        g_string_append_unichar(safe, steers ? '?' : character);
    }
    fputs(safe->str, stream); /* main() checks the stream once, at the end */
}

void cli_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    print_safely(stdout, text);
}

void cli_print_to(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    print_safely(stream, text);
}

JsonBuilder *cli_json_new(void)
{
    return json_builder_begin_object(json_builder_new());
}

void cli_print_json(JsonBuilder *json)
{
    g_autofree char *text = lcd_json_to_text(json_builder_end_object(json));
    fputs(text, stdout);
}

static gboolean is_bad_input(const GError *error)
{
    return error->domain == G_OPTION_ERROR || g_error_matches(error, LCD_ERROR, LCD_ERROR_INPUT);
}

void cli_json_error(JsonBuilder *json, const GError *error)
{
    const char *kind = g_error_matches(error, LCD_ERROR, LCD_ERROR_STORE) ? "database" : "station";
    lcd_json_text(json, "error", error->message);
    lcd_json_text(json, "error_kind", is_bad_input(error) ? "input" : kind);
    if (!is_bad_input(error))
        lcd_json_text(json, "verdict", "error");
}

CliExit cli_fail(const CliCall *call, const GError *error)
{
    fflush(stdout);
    cli_print_to(stderr, "lcdstation: %s\n", error->message);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        cli_json_error(json, error);
        cli_print_json(json);
    }
    return is_bad_input(error) ? CLI_EXIT_INPUT : CLI_EXIT_STATION;
}

CliExit cli_give_up(const CliCall *call, const GError *error)
{
    const CliExit status = cli_fail(call, error);
    const gboolean stopped = g_error_matches(error, LCD_ERROR, LCD_ERROR_STOPPED) ||
                             g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    return stopped ? CLI_EXIT_UNDECIDED : status;
}

gboolean cli_parse_decimal(const char *text, double *value)
{
    g_autofree char *number = g_strdelimit(g_strdup(text), ",", '.');
    char *end = NULL;
    *value = g_ascii_strtod(number, &end);
    return end != number && *end == '\0' && number[strspn(number, "+-.0123456789")] == '\0';
}

char *cli_format_time(gint64 time_ms, const char *format)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(time_ms / 1000);
    return time != NULL ? g_date_time_format(time, format) : g_strdup("an unknown time");
}

char *cli_database_path(const CliCall *call)
{
    return call->database != NULL ? g_strdup(call->database) : lcd_store_default_path();
}
