/* The server's tables and views. */
#pragma once

#include "reports/sync/server.h"

/* Creates or upgrades them in one transaction, and does nothing where they are up to date. The
 * caller owns the result. */
char *lcd_sync_schema_script(void);

/* Runs that script if the server needs it. A newer schema is refused. */
gboolean lcd_sync_schema_ensure(LcdServer *server, GError **error);
