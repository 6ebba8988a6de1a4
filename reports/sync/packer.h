/* Turns SQLite's rows into PostgreSQL's binary COPY format, in which every number stays exact and
 * no text needs escaping. The server's own catalogue says which columns it wants. */
#pragma once

#include "reports/sync/server.h"
#include "reports/sync/tables.h"
#include "station/connection.h"

#define LCD_KEY_DIGITS 32

typedef struct LcdPacker LcdPacker;

/* Adds the SQL function lcd_key(VALUE, ...), a hash of LCD_KEY_DIGITS hexadecimal digits, to a
 * connection that it borrows. */
LcdPacker *lcd_packer_new(LcdSql *sql, LcdServer *server, GError **error);
void lcd_packer_free(LcdPacker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPacker, lcd_packer_free)

/* The whole input of a COPY into `table`: the records that `clauses` select, if their keys are in
 * the set `keys`. The clauses follow FROM, and call the source `s`. The caller owns the result. */
GString *lcd_packer_pack(LcdPacker *self, const LcdSyncTable *table, const char *clauses,
                         const LcdValue *values, GHashTable *keys, GError **error);
