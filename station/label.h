/* The short texts that people put into records. */
#pragma once

#include <glib.h>

#define LCD_LABEL_MAX_CHARACTERS 200

/* Whether `text` will do as a serial number, a lot or a name. `what` begins the message: "the
 * serial number". Failures are LCD_ERROR_INPUT. */
gboolean lcd_label_check(const char *what, const char *text, GError **error);
