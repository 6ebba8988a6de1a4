#include "ui/gtk/doctor/finding-row.h"

#include "ui/gtk/words.h"

#define SUBJECT_CHARACTERS 24

static GtkWidget *icon_new(LcdFindingState state)
{
    static const char *const looks[LCD_N_FINDING_STATES][3] = {
        [LCD_FINDING_OK] = {"object-select-symbolic", "success", N_("In order")},
        [LCD_FINDING_WARNING] = {"dialog-warning-symbolic", "warning", N_("Warning")},
        [LCD_FINDING_PROBLEM] = {"process-stop-symbolic", "error", N_("Problem")},
        [LCD_FINDING_SKIPPED] = {"list-remove-symbolic", "dim-label", N_("Skipped")},
    };
    GtkWidget *icon = gtk_image_new_from_icon_name(looks[state][0]);
    gtk_widget_add_css_class(icon, looks[state][1]);
    gtk_widget_set_valign(icon, GTK_ALIGN_START);
    lcd_widget_set_name(icon, _(looks[state][2]));
    return icon;
}

static GtkWidget *add_text(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = lcd_label_new(text, style);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, "yalign",
                 0.0, NULL);
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

/* A cure's commands, or all of one that has none. */
static void on_copy(GtkWidget *button, GtkLabel *cure)
{
    g_auto(GStrv) lines = g_strsplit(gtk_label_get_text(cure), "\n", -1);
    g_autoptr(GString) commands = g_string_new(NULL);
    for (char **line = lines; *line != NULL; line++) {
        if (g_str_has_prefix(*line, "  "))
            g_string_append_printf(commands, "%s%s", commands->len > 0 ? "\n" : "", *line + 2);
    }
    gdk_clipboard_set_text(gtk_widget_get_clipboard(button),
                           commands->len > 0 ? commands->str : gtk_label_get_text(cure));
    gtk_button_set_label(GTK_BUTTON(button), _("Copied"));
}

static void add_cure(GtkWidget *body, const char *cure)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkWidget *copy = gtk_button_new_with_label(_("Copy"));
    GtkWidget *label = add_text(box, cure, NULL);
    gtk_label_set_selectable(GTK_LABEL(label), TRUE);
    gtk_widget_add_css_class(box, "cure");
    gtk_widget_add_css_class(copy, "small");
    gtk_widget_set_halign(copy, GTK_ALIGN_START);
    g_signal_connect(copy, "clicked", G_CALLBACK(on_copy), label);
    gtk_box_append(GTK_BOX(box), copy);
    gtk_box_append(GTK_BOX(body), box);
}

GtkWidget *lcd_finding_row_new(const LcdFinding *finding)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    g_autofree char *subject = lcd_words_sentence(finding->subject);
    gtk_widget_add_css_class(row, "step");
    gtk_box_append(GTK_BOX(row), icon_new(finding->state));
    GtkWidget *name = lcd_line_new(subject, "heading");
    g_object_set(name, "hexpand", FALSE, "width-chars", SUBJECT_CHARACTERS, "yalign", 0.0, NULL);
    gtk_box_append(GTK_BOX(row), name);
    g_autofree char *seen = lcd_phrases_translate(finding->seen);
    g_autofree char *cure = lcd_phrases_translate(finding->cure);
    add_text(body, seen, finding->state == LCD_FINDING_SKIPPED ? "dim-label" : NULL);
    if (cure != NULL)
        add_cure(body, cure);
    gtk_box_append(GTK_BOX(row), body);
    return row;
}
