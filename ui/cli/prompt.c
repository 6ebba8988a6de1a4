#include "ui/cli/prompt.h"

#include "drivers/units.h"
#include "sequences/files/words.h"
#include "ui/cli/command.h"
#include "ui/cli/draw.h"

#include <errno.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#define POLL_MS 50
#define MAX_LINE_BYTES 4096

gboolean cli_operator_is_present(void)
{
    const pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return isatty(STDIN_FILENO) && (foreground < 0 || foreground == getpgrp());
}

/* A byte at a time, so that no later answer waits in a buffer. */
static char *read_line(gint64 deadline_us, const gint *stop)
{
    g_autoptr(GString) line = g_string_new(NULL);
    while (g_atomic_int_get(stop) == 0 && g_get_monotonic_time() < deadline_us &&
           line->len < MAX_LINE_BYTES) {
        struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
        char byte = '\0';
        if (poll(&input, 1, POLL_MS) <= 0)
            continue;
        const gssize count = read(STDIN_FILENO, &byte, 1);
        if (count < 0 && (errno == EINTR || errno == EAGAIN))
            continue;
        if (count < 0 || (count == 0 && line->len == 0))
            return NULL;
        if (count == 0 || byte == '\n')
            return g_strdup(line->str);
        g_string_append_c(line, byte != '\0' ? byte : '?');
    }
    return NULL;
}

char *cli_ask_line(const char *question, gint64 deadline_us, const gint *stop)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const gboolean terminal = isatty(STDIN_FILENO);
    /* A key pressed before the picture was up says nothing about it. */
    if (terminal)
        tcflush(STDIN_FILENO, TCIFLUSH);
    cli_print_to(stderr, "%s", question);
    g_autofree char *line = read_line(deadline_us, stop);
    if (line == NULL || !terminal)
        cli_print_to(stderr, "%s\n", line != NULL ? line : "(no answer)");
    if (line == NULL)
        return NULL;
    return g_strdup(g_strstrip(
        line + (g_str_has_prefix(line, byte_order_mark) ? sizeof byte_order_mark - 1 : 0)));
}

gboolean cli_says_good(const char *line)
{
    return lcd_word_index(line, LCD_WORDS("g", "good", "y", "yes")) >= 0;
}

static char *tidy_remark(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (char *at = valid; *at != '\0'; at++) {
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    }
    return *g_strstrip(valid) != '\0' ? g_steal_pointer(&valid) : NULL;
}

/* "Good but for one dot" is no answer: only the bare word passes a pattern. */
static LcdAnswer parse_answer(const char *line)
{
    static const char *const bad[] = {"b", "bad", "n", "no", NULL};
    const gsize length = strcspn(line, " \t:,");
    g_autofree char *word = g_ascii_strdown(line, (gssize)length);
    const char *rest = line + length;
    if (cli_says_good(line))
        return (LcdAnswer){LCD_ANSWER_GOOD, NULL};
    if (g_strv_contains(bad, word))
        return (LcdAnswer){LCD_ANSWER_BAD, tidy_remark(rest + strspn(rest, " \t:,"))};
    return (LcdAnswer){LCD_ANSWER_NONE, NULL};
}

static void show_pattern(const LcdInspection *inspection, const LcdPicture *glass)
{
    const LcdGeometry *geometry = &inspection->module->part.geometry;
    fflush(stdout);
    cli_print_to(stderr, "\n%s", lcd_pattern_description(inspection->pattern));
    if (inspection->n_pages > 1)
        cli_print_to(stderr, " (page %u of %u)", inspection->page, inspection->n_pages);
    g_autofree char *expected = cli_draw_picture(inspection->expected, geometry, cli_draw_width());
    cli_print_to(stderr, "\nExpected, with selected dots drawn:\n%s", expected);
    if (glass != NULL) {
        g_autofree char *seen = cli_draw_picture(glass, geometry, cli_draw_width());
        cli_print_to(stderr, "The virtual glass shows:\n%s", seen);
    }
}

LcdAnswer cli_ask_operator(const LcdInspection *inspection, const LcdPicture *glass,
                           const gint *stop)
{
    const gint64 deadline_us = g_get_monotonic_time() + inspection->timeout_ns / LCD_US;
    const gboolean terminal = isatty(STDIN_FILENO);
    show_pattern(inspection, glass);
    for (;;) {
        g_autofree char *line = cli_ask_line(
            "Good or bad? Type g, or b and what is wrong, then Enter: ", deadline_us, stop);
        const LcdAnswer answer = line != NULL ? parse_answer(line) : (LcdAnswer){0};
        /* Asking a pipe again would give this pattern the next one's answer. */
        if (answer.kind != LCD_ANSWER_NONE || line == NULL || !terminal)
            return answer;
    }
}

static char *line_prompt(const LcdQuestion *question)
{
    if (question->task == LCD_TASK_READ)
        return g_strdup_printf("Reading in %s (OL if it overloads every range): ",
                               lcd_meter_unit_symbol(question->unit));
    return g_strdup(question->task == LCD_TASK_STEER ? "Type + or -, or ok when it is best: "
                                                     : "Type ok when it is done: ");
}

LcdResponse cli_ask_at_bench(const LcdQuestion *question, const char *shown, const gint *stop)
{
    const gint64 deadline_us = g_get_monotonic_time() + question->timeout_ns / LCD_US;
    LcdResponse response = {LCD_RESPONSE_NONE, 0};
    /* After a stop, power-down must not wait for a reader that has stalled. */
    if (g_atomic_int_get(stop) == 0)
        fflush(stdout);
    cli_print_to(stderr, "\n%s\n", question->text);
    if (question->task == LCD_TASK_SWITCH_OFF)
        return response;
    if (shown != NULL)
        cli_print_to(stderr, "The virtual meter shows %s.\n", shown);
    g_autofree char *prompt = line_prompt(question);
    for (;;) {
        g_autoptr(GError) mistake = NULL;
        g_autofree char *line = cli_ask_line(prompt, deadline_us, stop);
        if (line == NULL || lcd_response_parse(question, line, &response, &mistake))
            return response;
        cli_print_to(stderr, "%s\n", mistake->message);
        /* Asking a pipe again would give this question the next one's answer. */
        if (!isatty(STDIN_FILENO))
            return response;
    }
}
