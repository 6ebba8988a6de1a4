/* A libpq connection string or URI, which may hold a password that must never be shown. */
#pragma once

#include <glib.h>

/* libpq's parameters, as NULL-terminated lists that it owns. */
typedef struct {
    char **keywords;
    char **values;
} LcdAddress;

/* Failures are LCD_ERROR_INPUT, and quote nothing of `conninfo`. */
LcdAddress *lcd_address_parse(const char *conninfo, GError **error);
void lcd_address_free(LcdAddress *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdAddress, lcd_address_free)

gboolean lcd_address_has_password(const LcdAddress *self);

/* A message of libpq's or the server's on one line, with passwords masked. The caller owns it. */
char *lcd_address_mask(const LcdAddress *self, const char *message);
