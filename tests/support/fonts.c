#include "tests/support/fonts.h"

#include <glib.h>

#define OPTIONS "suppressions='" LCD_SOURCE_DIR "/tests/support/fonts.supp'"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-*) */
const char *__lsan_default_options(void);
const char *__lsan_default_options(void)
{
    return OPTIONS;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-*) */

void fonts_excuse_leaks(void)
{
    g_setenv("LSAN_OPTIONS", OPTIONS, TRUE);
}
