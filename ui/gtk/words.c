#include "ui/gtk/words.h"

#include "sequences/shown-limit.h"
#include "ui/gtk/widgets.h"

#include <math.h>

const char *lcd_words_verdict(LcdVerdict verdict)
{
    static const char *const words[LCD_N_VERDICTS] = {
        [LCD_VERDICT_INCOMPLETE] = N_("INCOMPLETE"),
        [LCD_VERDICT_PASS] = N_("PASS"),
        [LCD_VERDICT_FAIL] = N_("FAIL"),
        [LCD_VERDICT_ERROR] = N_("STATION ERROR"),
        [LCD_VERDICT_ABORTED] = N_("STOPPED"),
    };
    return _(words[verdict]);
}

const char *lcd_words_verdict_icon(LcdVerdict verdict)
{
    static const char *const icons[LCD_N_VERDICTS] = {
        [LCD_VERDICT_INCOMPLETE] = "dialog-question-symbolic",
        [LCD_VERDICT_PASS] = "object-select-symbolic",
        [LCD_VERDICT_FAIL] = "process-stop-symbolic",
        [LCD_VERDICT_ERROR] = "dialog-warning-symbolic",
        [LCD_VERDICT_ABORTED] = "media-playback-stop-symbolic",
    };
    return icons[verdict];
}

void lcd_words_style_verdict(gpointer widget, LcdVerdict verdict)
{
    for (LcdVerdict each = 0; each < LCD_N_VERDICTS; each++) {
        g_autofree char *style = g_strconcat("verdict-", lcd_verdict_name(each), NULL);
        lcd_widget_set_class(widget, style, each == verdict);
    }
}

const char *lcd_words_outcome(LcdOutcome outcome)
{
    static const char *const words[LCD_N_OUTCOMES] = {N_("Passed"), N_("Failed"),
                                                      N_("Station error"), N_("Skipped")};
    return _(words[outcome]);
}

const char *lcd_words_unit(const char *unit)
{
    static const char *const symbols[][2] = {{"us", "µs"}, {"cd/m2", "cd/m²"}, {"C", "°C"}};
    for (guint i = 0; i < G_N_ELEMENTS(symbols); i++) {
        if (g_str_equal(unit, symbols[i][0]))
            return symbols[i][1];
    }
    return unit;
}

char *lcd_words_value(double value, const char *unit)
{
    if (isnan(value))
        return g_strdup("—");
    return g_strdup_printf("%g%s%s", value, unit[0] != '\0' ? " " : "", lcd_words_unit(unit));
}

char *lcd_words_limit(const LcdLimit *limit)
{
    if (!lcd_limit_is_judged(limit))
        return g_strdup("");
    const double min = lcd_shown_min(limit->min);
    const double max = lcd_shown_max(limit->max);
    if (isnan(min))
        return g_strdup_printf("≤ %g", max);
    if (isnan(max))
        return g_strdup_printf("≥ %g", min);
    return g_strdup_printf(_("%g to %g"), min, max);
}

char *lcd_words_time(gint64 ms)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(ms / 1000);
    return time != NULL ? g_date_time_format(time, "%F %T") : g_strdup("—");
}

char *lcd_words_sentence(const char *text)
{
    char *sentence = lcd_phrases_translate(text);
    if (sentence != NULL)
        sentence[0] = g_ascii_toupper(sentence[0]);
    return sentence;
}

void lcd_words_add_line(char **text, const char *line)
{
    g_autofree char *old = *text;
    g_autofree char *sentence = lcd_words_sentence(line);
    *text = old != NULL ? g_strjoin("\n", old, sentence, NULL) : g_steal_pointer(&sentence);
}

const char *lcd_words_method(LcdMethod method)
{
    static const char *const words[LCD_N_METHODS] = {NULL, N_("typed"), N_("by eye"),
                                                     N_("by eye, typed")};
    return words[method] != NULL ? _(words[method]) : NULL;
}

const char *lcd_words_golden(LcdGoldenOutcome outcome)
{
    static const char *const words[] = {N_("UNDECIDED"), N_("STORED"), N_("MATCH"), N_("MISMATCH")};
    return _(words[outcome]);
}

char *lcd_words_key(const char *name)
{
    return gtk_accelerator_get_label(gdk_keyval_from_name(name), 0);
}

void lcd_words_label_button(gpointer button, const char *word, const char *key_name)
{
    g_autofree char *key = lcd_words_key(key_name);
    g_autofree char *label = g_strdup_printf("%s   %s", word, key);
    GtkWidget *child = gtk_button_get_child(button);
    if (ADW_IS_BUTTON_CONTENT(child))
        adw_button_content_set_label(ADW_BUTTON_CONTENT(child), label);
    else
        gtk_button_set_label(button, label);
}

const char *lcd_words_standing(const LcdRun *run)
{
    return run->verdict == LCD_VERDICT_INCOMPLETE && lcd_run_awaits_review(run)
               ? lcd_words_cosmetic(LCD_COSMETIC_REVIEW)
               : lcd_words_verdict(lcd_run_settled_verdict(run));
}

char *lcd_words_diagnosis(const LcdRun *run)
{
    if (lcd_run_settled_verdict(run) == run->verdict)
        return lcd_words_sentence(run->diagnosis);
    /* Translators: a name, then a reason. */
    return g_strdup_printf(run->review->accepted ? _("Accepted on review by %s: %s")
                                                 : _("Rejected on review by %s: %s"),
                           run->review->by, run->review->reason);
}

const char *lcd_words_cosmetic(LcdCosmeticVerdict verdict)
{
    static const char *const words[LCD_N_COSMETIC_VERDICTS] = {N_("REVIEW"), N_("ACCEPT"),
                                                               N_("REJECT")};
    return _(words[verdict]);
}

void lcd_words_style_cosmetic(gpointer widget, LcdCosmeticVerdict verdict)
{
    static const LcdVerdict like[LCD_N_COSMETIC_VERDICTS] = {LCD_VERDICT_INCOMPLETE,
                                                             LCD_VERDICT_PASS, LCD_VERDICT_FAIL};
    lcd_words_style_verdict(widget, like[verdict]);
}

const char *lcd_words_defect_kind(LcdDefectKind kind)
{
    static const char *const words[LCD_N_DEFECT_KINDS] = {
        N_("Spot"),    N_("Unclear spot"), N_("Scratch"),     N_("Bubble"),
        N_("Pinhole"), N_("Deformation"),  N_("Broken line"), N_("Coloration")};
    return _(words[kind]);
}

char *lcd_words_defect(const LcdDefect *defect)
{
    GString *text = g_string_new(lcd_words_defect_kind(defect->kind));
    if (defect->length_mm > 0) {
        g_string_append_printf(text, " %g", lcd_exact_to_double(defect->length_mm));
        if (defect->width_mm > 0)
            g_string_append_printf(text, " × %g", lcd_exact_to_double(defect->width_mm));
        g_string_append(text, " mm");
    }
    g_string_append(text, " · ");
    g_string_append_printf(text, _("zone %s"), lcd_zone_names[defect->zone]);
    if (defect->placed)
        g_string_append_printf(text, " · x %g, y %g", lcd_exact_to_double(defect->x_mm),
                               lcd_exact_to_double(defect->y_mm));
    return g_string_free(text, FALSE);
}
