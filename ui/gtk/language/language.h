/* The language of the screen, kept apart from the locale in which records are written. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_LANGUAGE_SYSTEM,
    LCD_LANGUAGE_ENGLISH,
    LCD_LANGUAGE_TRADITIONAL,
    LCD_LANGUAGE_SIMPLIFIED,
    LCD_N_LANGUAGES,
} LcdLanguage;

/* "system", "en", "zh_TW" or "zh_CN". */
const char *lcd_language_code(LcdLanguage language);

/* Takes a code, or a locale's name such as zh_HK.UTF-8 or zh-Hans. FALSE for any other language. */
gboolean lcd_language_parse(const char *name, LcdLanguage *language);

/* Puts the process in the CLI's plain locale, and the calling thread alone in the language. So a
 * thread that runs tests stores English and decimal points, whatever it calls. Call this once,
 * before there is a second thread. `catalogues` is the folder that holds zh_TW/ and zh_CN/. */
void lcd_language_start(LcdLanguage wanted, const char *catalogues);

/* LCD_LANGUAGE_SYSTEM if the desktop's language is none of ours. */
LcdLanguage lcd_language_current(void);

/* Runs work that words something for the screen, on any thread, in the language. */
void lcd_language_call(void (*work)(gpointer data), gpointer data);
