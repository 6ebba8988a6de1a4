/* Sends the records of one table that a server lacks.
 *
 * Every record has a key, a hash of what it is, and a table is cut into batches by row number. A
 * batch's receipt, a hash of what it holds, is committed with its records. Nothing names a station
 * or a position, so whatever is restored or copied, on either side, a receipt is true or absent. */
#pragma once

#include "reports/sync/packer.h"

typedef struct {
    LcdSql *sql;
    LcdServer *server;
    LcdPacker *packer;
    gboolean is_virtual;
    gboolean recheck; /* ask for every key, whatever the receipts say */
    const gint *stop;
} LcdTransfer;

/* Adds what was committed to *sent, after a failure too. No read of SQLite lasts over a wait for
 * the server. */
gboolean lcd_transfer_table(const LcdTransfer *self, const LcdSyncTable *table, guint64 *sent,
                            GError **error);
