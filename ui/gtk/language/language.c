#include "ui/gtk/language/language.h"

#include <libintl.h>
#include <locale.h>

static LcdLanguage current;
static locale_t screen_locale = LC_GLOBAL_LOCALE;

const char *lcd_language_code(LcdLanguage language)
{
    static const char *const codes[LCD_N_LANGUAGES] = {"system", "en", "zh_TW", "zh_CN"};
    return codes[language];
}

gboolean lcd_language_parse(const char *name, LcdLanguage *language)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_auto(GStrv) split = g_strsplit_set(lower, "_-.@", -1);
    const char *const *parts = (const char *const *)split;
    const gboolean traditional = !g_strv_contains(parts, "hans") &&
                                 (g_strv_contains(parts, "hant") || g_strv_contains(parts, "tw") ||
                                  g_strv_contains(parts, "hk") || g_strv_contains(parts, "mo"));
    if (g_str_equal(lower, "system"))
        *language = LCD_LANGUAGE_SYSTEM;
    else if (g_strcmp0(parts[0], "en") == 0)
        *language = LCD_LANGUAGE_ENGLISH;
    else if (g_strcmp0(parts[0], "zh") == 0)
        *language = traditional ? LCD_LANGUAGE_TRADITIONAL : LCD_LANGUAGE_SIMPLIFIED;
    else
        return FALSE;
    return TRUE;
}

/* GLib reads the environment, so the locale that it names need not be generated. */
static LcdLanguage language_of_desktop(void)
{
    LcdLanguage language = LCD_LANGUAGE_SYSTEM;
    for (const char *const *name = g_get_language_names(); *name != NULL; name++) {
        if (lcd_language_parse(*name, &language))
            break;
    }
    return language;
}

/* Takes one category from the first of these locales that the PC has. */
static void adopt(int mask, const char *const *names)
{
    for (; *names != NULL; names++) {
        locale_t changed = newlocale(mask, *names, screen_locale);
        if (changed != (locale_t)0) {
            screen_locale = changed;
            return;
        }
    }
}

void lcd_language_start(LcdLanguage wanted, const char *catalogues)
{
    /* gettext ignores LANGUAGE under "C", and from glibc 2.39 under "C.UTF-8" too. With a country
     * that does not exist, glibc loads C.UTF-8 under another name. */
    static const char *const obeying[] = {"C_ZZ.UTF-8", "en_US.UTF-8", "C.UTF-8", NULL};
    static const char *const desktop[] = {"", NULL};
    current = wanted != LCD_LANGUAGE_SYSTEM ? wanted : language_of_desktop();
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    bindtextdomain(GETTEXT_PACKAGE, catalogues);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* g_strerror() keeps each text for all threads, so a translated one would reach the records. */
    bindtextdomain("libc", "/dev/null");

    locale_t plain = duplocale(LC_GLOBAL_LOCALE);
    if (plain == (locale_t)0)
        return;
    screen_locale = plain;
    adopt(LC_TIME_MASK, desktop); /* for the calendar */
    if (current == LCD_LANGUAGE_SYSTEM) {
        adopt(LC_MESSAGES_MASK, desktop);
    } else if (current != LCD_LANGUAGE_ENGLISH) {
        g_setenv("LANGUAGE", lcd_language_code(current), TRUE);
        adopt(LC_MESSAGES_MASK, obeying);
    }
    uselocale(screen_locale);
}

LcdLanguage lcd_language_current(void)
{
    return current;
}

void lcd_language_call(void (*work)(gpointer data), gpointer data)
{
    locale_t before = uselocale(screen_locale);
    work(data);
    uselocale(before);
}
