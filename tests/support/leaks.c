#include "tests/support/leaks.h"

#include <glib.h>

#define OPTIONS "print_suppressions=0:suppressions='" LCD_SOURCE_DIR "/tests/support/leaks.supp'"

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-*) */
const char *__lsan_default_options(void);
const char *__lsan_default_options(void)
{
    return OPTIONS;
}
/* NOLINTEND(bugprone-reserved-identifier,readability-*) */

void leaks_excuse_libraries(void)
{
    g_setenv("LSAN_OPTIONS", OPTIONS, TRUE);
}
