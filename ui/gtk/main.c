/* lcdstation-ui: its options, and the life of the process. */
#include "ui/gtk/background.h"
#include "ui/gtk/window.h"

#include <glib-unix.h>
#include <signal.h>

#define APPLICATION_ID "org.lcdstation.Station"

enum {
    EXIT_USAGE = 2,
    EXIT_STATION = 3,
};

typedef struct {
    gboolean is_virtual;
    gboolean fast;
    gboolean wants_version;
    char *database;
    char *given[LCD_N_SETTINGS];
    LcdDesk *desk;
} Program;

static gboolean parse_options(Program *program, int *argc, char ***argv, GError **error)
{
    char **given = program->given;
    g_autofree char *language_name = NULL;
    LcdLanguage language = LCD_LANGUAGE_SYSTEM;
    const GOptionEntry entries[] = {
        {"virtual", 0, 0, G_OPTION_ARG_NONE, &program->is_virtual,
         N_("Test simulated modules on the virtual bench"), NULL},
        {"fast", 0, 0, G_OPTION_ARG_NONE, &program->fast,
         N_("On the virtual bench, skip the waiting"), NULL},
        {"db", 0, 0, G_OPTION_ARG_FILENAME, &program->database, N_("The database of runs"),
         N_("FILE")},
        {"module", 0, 0, G_OPTION_ARG_FILENAME, &given[LCD_SETTING_MODULE],
         N_("A name, NAME:VARIANT, a part number or a file"), N_("MODULE")},
        {"sequence", 0, 0, G_OPTION_ARG_FILENAME, &given[LCD_SETTING_SEQUENCE],
         N_("A name or a file"), N_("SEQUENCE")},
        {"fixture", 0, 0, G_OPTION_ARG_FILENAME, &given[LCD_SETTING_FIXTURE],
         N_("A name or a file"), N_("FIXTURE")},
        {"operator", 0, 0, G_OPTION_ARG_FILENAME, &given[LCD_SETTING_OPERATOR],
         N_("Who is testing"), N_("NAME")},
        {"lot", 0, 0, G_OPTION_ARG_FILENAME, &given[LCD_SETTING_LOT],
         N_("The lot that the units belong to"), N_("LOT")},
        {"language", 0, 0, G_OPTION_ARG_FILENAME, &language_name,
         N_("en, zh_TW, zh_CN or system; Chinese is model-translated"), N_("LANGUAGE")},
        {"version", 0, 0, G_OPTION_ARG_NONE, &program->wants_version, N_("Print the version"),
         NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(
        context,
        _("The operator’s window. Given a module and an operator, it opens ready for a scan."));
    g_option_context_set_description(
        context, _("Example:\n  lcdstation-ui --virtual --module BC1602L --operator trainee"));
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse(context, argc, argv, error))
        return FALSE;
    if (language_name != NULL && !lcd_language_parse(language_name, &language)) {
        g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                            _("--language takes en, zh_TW, zh_CN or system"));
        return FALSE;
    }
    gboolean readable = TRUE;
    for (guint i = 0; i < LCD_N_SETTINGS; i++)
        readable &= given[i] == NULL || g_utf8_validate(given[i], -1, NULL);
    if (*argc > 1 || !readable)
        g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                            _("It takes only the options that --help lists, in UTF-8"));
    return *argc == 1 && readable;
}

static gboolean on_signal(gpointer desk)
{
    lcd_desk_close(desk);
    return G_SOURCE_CONTINUE;
}

/* GLib delivers only a few signals to the main loop, so the others become one of those. */
static void pass_on_as_term(int number G_GNUC_UNUSED)
{
    (void)raise(SIGTERM);
}

static void catch_signals(LcdDesk *desk)
{
    static const int delivered[] = {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2};
    static const int ignored[] = {SIGPIPE, SIGXFSZ, SIGTSTP, SIGTTIN, SIGTTOU};
    for (guint i = 0; i < G_N_ELEMENTS(delivered); i++)
        g_unix_signal_add(delivered[i], on_signal, desk);
    for (guint i = 0; i < G_N_ELEMENTS(ignored); i++)
        (void)signal(ignored[i], SIG_IGN);
    (void)signal(SIGQUIT, pass_on_as_term);
}

static void on_activate(GtkApplication *application, Program *program)
{
    g_autoptr(GError) error = NULL;
    LcdSettings *remembered = lcd_settings_load(program->is_virtual, &error);
    g_autoptr(LcdSettings) wanted = lcd_settings_copy(remembered);
    for (LcdSetting i = 0; i < LCD_N_SETTINGS; i++) {
        if (program->given[i] != NULL)
            lcd_settings_set(wanted, i, program->given[i]);
    }
    if (program->is_virtual && wanted->value[LCD_SETTING_OPERATOR][0] == '\0')
        lcd_settings_set(wanted, LCD_SETTING_OPERATOR, "Trainee");
    /* On a real fixture, somebody confirms the remembered choices first. */
    const gboolean ready =
        error == NULL && (program->is_virtual || (program->given[LCD_SETTING_MODULE] != NULL &&
                                                  program->given[LCD_SETTING_OPERATOR] != NULL));
    program->desk = lcd_desk_new(remembered, program->database, program->is_virtual);
    lcd_desk_set_pace(program->desk, program->fast, FALSE);
    catch_signals(program->desk);
    gtk_window_present(GTK_WINDOW(lcd_window_new(application, program->desk, wanted, ready)));
    if (error != NULL)
        g_signal_emit_by_name(program->desk, "trouble", error->message);
}

/* The language is settled before the other options are read, as their help is in it. */
static void start_language(char **argv)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *catalogues = g_canonicalize_filename("../../share/locale", program);
    g_auto(GStrv) words = g_strdupv(argv);
    g_autofree char *name = NULL;
    const GOptionEntry entries[] = {{"language", 0, 0, G_OPTION_ARG_FILENAME, &name, NULL, NULL},
                                    G_OPTION_ENTRY_NULL};
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    LcdLanguage language = lcd_settings_load_language();
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_ignore_unknown_options(context, TRUE);
    g_option_context_add_main_entries(context, entries, NULL);
    if (g_option_context_parse_strv(context, &words, NULL) && name != NULL)
        lcd_language_parse(name, &language);
    gtk_disable_setlocale();
    lcd_language_start(language, catalogues);
}

static int run(Program *program, int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (!parse_options(program, &argc, &argv, &error)) {
        g_printerr("lcdstation-ui: %s\n", error->message);
        return EXIT_USAGE;
    }
    if (program->wants_version) {
        g_print("lcdstation-ui %s\n", LCD_VERSION);
        return EXIT_SUCCESS;
    }
    if (!gtk_init_check()) {
        g_printerr("lcdstation-ui: %s\n",
                   _("There is no display. In a terminal, use 'lcdstation test'."));
        return EXIT_STATION;
    }
    gtk_window_set_default_icon_name(APPLICATION_ID);
    g_autoptr(AdwApplication) application =
        adw_application_new(APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), program);
    const int status = g_application_run(G_APPLICATION(application), argc, argv);
    lcd_background_finish();
    return status;
}

int main(int argc, char **argv)
{
    Program program = {0};
    start_language(argv);
    const int status = run(&program, argc, argv);
    g_clear_object(&program.desk);
    g_free(program.database);
    for (guint i = 0; i < LCD_N_SETTINGS; i++)
        g_free(program.given[i]);
    return status;
}
