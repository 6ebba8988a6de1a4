#include "ui/gtk/language/row.h"

#include "ui/gtk/background.h"

#include <glib/gi18n.h>

/* Each is in its own language, for somebody who cannot read the one on the screen. */
static const struct {
    const char *name;
    const char *restart;
    const char *caveat;
} texts[LCD_N_LANGUAGES] = {
    [LCD_LANGUAGE_ENGLISH] = {"English", "Close the window and open it again to change.", NULL},
    [LCD_LANGUAGE_TRADITIONAL] = {"繁體中文", "請關閉視窗再重新開啟，即可切換。",
                                  "中文由 AI 模型翻譯，未經母語人士審閱。"},
    [LCD_LANGUAGE_SIMPLIFIED] = {"简体中文", "请关闭窗口后重新打开，即可切换。",
                                 "中文由 AI 模型翻译，未经母语人士审校。"},
};

typedef struct {
    LcdLanguage language;
    GError *error;
} Choice;

static void free_choice(gpointer data)
{
    Choice *choice = data;
    g_clear_error(&choice->error);
    g_free(choice);
}

static void save(gpointer data)
{
    Choice *choice = data;
    lcd_settings_save_language(choice->language, &choice->error);
}

static void saved(gpointer desk, gpointer data)
{
    const Choice *choice = data;
    if (choice->error != NULL)
        g_signal_emit_by_name(desk, "trouble", choice->error->message);
}

static void describe(AdwComboRow *row, gboolean changed)
{
    const LcdLanguage chosen = adw_combo_row_get_selected(row);
    const LcdLanguage reader = chosen != LCD_LANGUAGE_SYSTEM ? chosen : lcd_language_current();
    const LcdLanguage known = reader != LCD_LANGUAGE_SYSTEM ? reader : LCD_LANGUAGE_ENGLISH;
    const char *caveat = texts[known].caveat != NULL
                             ? texts[known].caveat
                             : "Chinese is model-translated; no native speaker has reviewed it.";
    g_autofree char *text =
        g_strjoin("\n", caveat,
                  changed && chosen != lcd_language_current() ? texts[known].restart : NULL, NULL);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), text);
}

static void on_chosen(AdwComboRow *row, GParamSpec *property G_GNUC_UNUSED, LcdDesk *desk)
{
    Choice *choice = g_new0(Choice, 1);
    choice->language = adw_combo_row_get_selected(row);
    lcd_background_run(desk, save, saved, choice, free_choice);
    describe(row, TRUE);
}

void lcd_language_row_attach(AdwComboRow *row, LcdDesk *desk)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    for (LcdLanguage each = 0; each < LCD_N_LANGUAGES; each++)
        gtk_string_list_append(names, each == LCD_LANGUAGE_SYSTEM ? _("As the desktop")
                                                                  : texts[each].name);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), "Language · 語言 · 语言");
    adw_combo_row_set_model(row, G_LIST_MODEL(names));
    adw_combo_row_set_selected(row, lcd_settings_load_language());
    describe(row, FALSE);
    g_signal_connect_object(row, "notify::selected", G_CALLBACK(on_chosen), desk, 0);
}
