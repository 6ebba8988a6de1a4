/* A connection to PostgreSQL on which every wait has a deadline and heeds a stop flag. */
#pragma once

#include "reports/sync/address.h"
#include "reports/sync/libpq.h"

typedef struct LcdServer LcdServer;

/* It borrows `address` and `stop`. Failures here and below are LCD_ERROR_STORE or
 * LCD_ERROR_STOPPED. `timeout_s` is the longest that the server may stay silent. */
LcdServer *lcd_server_connect(const LcdAddress *address, double timeout_s, const gint *stop,
                              GError **error);
void lcd_server_free(LcdServer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdServer, lcd_server_free)

/* One statement with `parameter` as $1, or, if that is NULL, any number. The caller owns the last
 * one's result. */
PGresult *lcd_server_query(LcdServer *self, const char *sql, const char *parameter, GError **error);
gboolean lcd_server_run(LcdServer *self, const char *sql, const char *parameter, GError **error);

/* `sql` ends with a COPY FROM STDIN. */
gboolean lcd_server_copy(LcdServer *self, const char *sql, const GString *data, GError **error);

/* Why the last statement failed: another session added the same key, or the role lacks a right. */
gboolean lcd_server_lost_race(const LcdServer *self);
gboolean lcd_server_denied(const LcdServer *self);
