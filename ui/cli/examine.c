#include "ui/cli/examine.h"

#include "drivers/units.h"
#include "sequences/cosmetic/defect-list.h"
#include "sequences/cosmetic/judge.h"
#include "sequences/files/node.h"
#include "ui/cli/command.h"
#include "ui/cli/draw.h"
#include "ui/cli/prompt.h"
#include "ui/cli/show-run.h"

#include <unistd.h>

void cli_notebook_clear(CliNotebook *self)
{
    g_clear_pointer(&self->defects, g_array_unref);
    g_clear_pointer(&self->photo, lcd_photo_unref);
}

static void introduce(const LcdModule *module, const GArray *blemishes)
{
    const LcdCriteria *criteria = module->cosmetics;
    g_autofree char *kinds = g_strjoinv(", ", (char **)lcd_defect_kind_names);
    cli_print_to(stderr, "\nCosmetic inspection. %s\n",
                 criteria->note != NULL ? criteria->note : "");
    for (guint i = 0; i < criteria->conditions->len; i++)
        cli_print_to(stderr, "  %s\n", (const char *)g_ptr_array_index(criteria->conditions, i));
    cli_print_to(stderr,
                 "A defect is KIND [LENGTH [x WIDTH]] [at X Y] [ZONE], in mm, as in: "
                 "spot 0.4 x 0.2 at 12 5\n  Kinds: %s\n"
                 "  Also: undo, photo FILE, pattern NAME, light on|off, contrast VOLTS\n",
                 kinds);
    for (guint i = 0; blemishes != NULL && i < blemishes->len; i++) {
        g_autofree char *text = lcd_defect_describe(&g_array_index(blemishes, LcdDefect, i));
        cli_print_to(stderr, "The virtual glass has a blemish: %s\n", text);
    }
}

static void show_view(const LcdExamination *examination, const LcdPicture *glass)
{
    const LcdViewing *viewing = &examination->viewing;
    cli_print_to(stderr, "Showing %s, with the light %s, at %.2f V.\n",
                 lcd_pattern_name(viewing->pattern), viewing->lit ? "on" : "off", viewing->drive_v);
    if (glass != NULL && !examination->is_first) {
        g_autofree char *seen =
            cli_draw_picture(glass, &examination->module->part.geometry, cli_draw_width());
        cli_print_to(stderr, "The virtual glass shows:\n%s", seen);
    }
}

static gboolean choose_word(const char *word, const char *const *words, gint *index, GError **error)
{
    g_autofree char *hint = lcd_word_hint(word, words);
    *index = lcd_word_index(word, words);
    return *index >= 0 || lcd_fail(error, LCD_ERROR_INPUT, "\"%s\" is not known; %s", word, hint);
}

static gboolean choose_pattern(const char *name, LcdViewing *viewing, GError **error)
{
    const char *names[LCD_N_VIEWING_PATTERNS + 1] = {NULL};
    gint index = 0;
    for (LcdPattern pattern = 0; pattern < LCD_N_VIEWING_PATTERNS; pattern++)
        names[pattern] = lcd_pattern_name(pattern);
    if (!choose_word(name, names, &index, error))
        return FALSE;
    viewing->pattern = (LcdPattern)index;
    return TRUE;
}

static gboolean choose_drive(const LcdExamination *examination, const char *text,
                             LcdViewing *viewing, GError **error)
{
    if ((lcd_value_parse(text, LCD_UNIT_NONE, &viewing->drive_v, NULL) ||
         lcd_value_parse(text, LCD_UNIT_VOLT, &viewing->drive_v, NULL)) &&
        viewing->drive_v >= examination->least_drive_v - 0.005 &&
        viewing->drive_v <= examination->most_drive_v + 0.005)
        return TRUE;
    return lcd_fail(error, LCD_ERROR_INPUT, "the contrast voltage must be from %.2f to %.2f V",
                    examination->least_drive_v, examination->most_drive_v);
}

static gboolean attach(CliNotebook *notebook, const char *path, GError **error)
{
    LcdPhoto *photo = lcd_photo_read(path, error);
    if (photo == NULL)
        return FALSE;
    lcd_photo_unref(notebook->photo);
    notebook->photo = photo;
    cli_print_to(stderr, "Attached %s.\n", photo->name);
    return TRUE;
}

static void print_list(const CliNotebook *notebook, const LcdModule *module)
{
    g_autoptr(LcdJudgement) judgement = lcd_judge_defects(module, notebook->defects);
    cli_print_defects(stderr, judgement, "  ");
    cli_print_reasons(stderr, judgement);
}

static gboolean edit_list(CliNotebook *notebook, const LcdModule *module, const char *line,
                          GError **error)
{
    GArray *defects = notebook->defects;
    LcdDefect defect;
    if (lcd_same_word(line, "undo"))
        g_array_set_size(defects, MAX(defects->len, 1) - 1);
    else if (defects->len == LCD_MAX_DEFECTS)
        return lcd_fail(error, LCD_ERROR_INPUT, "that is more than %d defects", LCD_MAX_DEFECTS);
    else if (lcd_defect_parse(line, module, &defect, error))
        g_array_append_val(defects, defect);
    else
        return FALSE;
    print_list(notebook, module);
    return TRUE;
}

static gboolean finish(CliNotebook *notebook, gboolean says_clean, LcdReply *reply, GError **error)
{
    if (says_clean != (notebook->defects->len == 0))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        says_clean ? "defects are listed: type done to judge them, or undo"
                                   : "no defect is listed: type g if the unit is clean");
    reply->kind = LCD_REPLY_DONE;
    reply->defects = g_steal_pointer(&notebook->defects);
    reply->photo = g_steal_pointer(&notebook->photo);
    return TRUE;
}

/* Leaves the reply's kind at none if there is more to ask. */
static gboolean obey(CliNotebook *notebook, const LcdExamination *examination, const char *line,
                     LcdReply *reply, GError **error)
{
    g_autofree char *word = g_strndup(line, strcspn(line, " \t"));
    const char *rest = line + strlen(word) + strspn(line + strlen(word), " \t");
    gboolean understood = FALSE;
    reply->viewing = examination->viewing;
    if (cli_says_good(line) || lcd_same_word(line, "done"))
        return finish(notebook, cli_says_good(line), reply, error);
    if (lcd_same_word(word, "photo"))
        return attach(notebook, rest, error);
    if (lcd_same_word(word, "pattern"))
        understood = choose_pattern(rest, &reply->viewing, error);
    else if (lcd_same_word(word, "contrast"))
        understood = choose_drive(examination, rest, &reply->viewing, error);
    else if (!lcd_same_word(word, "light"))
        return edit_list(notebook, examination->module, line, error);
    else if (examination->can_switch_light)
        understood = choose_word(rest, LCD_WORDS("off", "on"), &reply->viewing.lit, error);
    else
        return lcd_fail(error, LCD_ERROR_INPUT, "this light cannot be switched");
    reply->kind = understood ? LCD_REPLY_VIEW : LCD_REPLY_NONE;
    return understood;
}

static char *ask_line(const LcdExamination *examination, const char *question, const gint *stop)
{
    return cli_ask_line(question, g_get_monotonic_time() + examination->timeout_ns / LCD_US, stop);
}

/* FALSE if no answer came. Only whole words count: "g" could mean either. */
static gboolean decide_spot(const LcdExamination *examination, gboolean *confirmed,
                            const gint *stop)
{
    for (;;) {
        g_autofree char *line =
            ask_line(examination, "Is it a defect? Type confirm or dismiss, then Enter: ", stop);
        if (line == NULL)
            return FALSE;
        const gint word = lcd_word_index(line, LCD_WORDS("confirm", "c", "dismiss", "d"));
        *confirmed = word == 0 || word == 1;
        if (word >= 0)
            return TRUE;
        cli_print_to(stderr, "Not taken: that is neither confirm nor dismiss\n");
        if (!isatty(STDIN_FILENO))
            return FALSE;
    }
}

static gboolean decide_spots(CliNotebook *notebook, const LcdExamination *examination,
                             const gint *stop)
{
    const GArray *spots = examination->suggestions;
    if (spots != NULL && spots->len == 0)
        cli_print_to(stderr, "The camera suggests no spot; it cannot see every kind of defect.\n");
    for (guint i = 0; spots != NULL && i < MIN(spots->len, LCD_MAX_DEFECTS); i++) {
        const LcdDefect *spot = &g_array_index(spots, LcdDefect, i);
        g_autofree char *text = lcd_defect_describe(spot);
        gboolean confirmed = FALSE;
        cli_print_to(stderr, "The camera suggests (%u of %u): %s\n", i + 1, spots->len, text);
        if (!decide_spot(examination, &confirmed, stop))
            return FALSE;
        if (confirmed)
            g_array_append_val(notebook->defects, *spot);
    }
    if (notebook->defects->len > 0)
        print_list(notebook, examination->module);
    return TRUE;
}

LcdReply cli_examine(CliNotebook *notebook, const LcdExamination *examination,
                     const LcdPicture *glass, const GArray *blemishes, const gint *stop)
{
    LcdReply reply = {LCD_REPLY_NONE};
    fflush(stdout);
    if (examination->is_first) {
        cli_notebook_clear(notebook);
        notebook->defects = lcd_defects_new();
        introduce(examination->module, blemishes);
    }
    show_view(examination, glass);
    if (examination->is_first && !decide_spots(notebook, examination, stop))
        return reply;
    while (reply.kind == LCD_REPLY_NONE) {
        g_autoptr(GError) error = NULL;
        g_autofree char *line =
            ask_line(examination,
                     notebook->defects->len == 0 ? "Clean? Type g, or a defect, then Enter: "
                                                 : "Type another defect, or done, then Enter: ",
                     stop);
        if (line == NULL)
            break;
        if (obey(notebook, examination, line, &reply, &error))
            continue;
        cli_print_to(stderr, "Not taken: %s\n", error->message);
        /* A pipe cannot correct itself, and its next line might pass the unit. */
        if (!isatty(STDIN_FILENO))
            break;
    }
    return reply;
}
