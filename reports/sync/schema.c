#include "reports/sync/schema.h"

#include "drivers/error.h"
#include "sync-sql.h"

/* Entry N leads from version N to N + 1. Add entries; never edit one that has been released. The
 * views are replaced after each upgrade, so they may only gain columns, at their ends. */
static const char *const migrations[] = {sql_version_1};

#define CURRENT_VERSION ((guint)G_N_ELEMENTS(migrations))
#define FIND_VERSION "FROM pg_views WHERE schemaname = 'lcdstation_store' AND viewname = 'version'"

char *lcd_sync_schema_script(void)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "-- Creates or upgrades lcdstation's tables and views.\n"
                    "BEGIN;\nDO $schema$\nDECLARE installed integer := 0;\nBEGIN\n"
                    "PERFORM pg_advisory_xact_lock(1279476819);\n"
                    "IF EXISTS (SELECT " FIND_VERSION ") THEN\n"
                    "  SELECT version INTO installed FROM lcdstation_store.version;\nEND IF;\n"
                    "IF installed >= %u THEN RETURN; END IF;\n",
                    CURRENT_VERSION);
    for (guint i = 0; i < CURRENT_VERSION; i++)
        g_string_append_printf(text, "\nIF installed < %u THEN\n%sEND IF;\n", i + 1, migrations[i]);
    g_string_append_printf(text,
                           "\n%s\nCREATE OR REPLACE VIEW lcdstation_store.version AS "
                           "SELECT %u AS version;\nEND $schema$;\nCOMMIT;\n",
                           sql_views, CURRENT_VERSION);
    return g_string_free(text, FALSE);
}

static gboolean read_version(LcdServer *server, guint *version, GError **error)
{
    g_autoptr(PGresult) found = lcd_server_query(server, "SELECT " FIND_VERSION, NULL, error);
    *version = 0;
    if (found == NULL || lcd_pq.ntuples(found) == 0)
        return found != NULL;
    g_autoptr(PGresult) result =
        lcd_server_query(server, "SELECT max(version) FROM lcdstation_store.version", NULL, error);
    if (result == NULL)
        return FALSE;
    *version = (guint)g_ascii_strtoull(lcd_pq.getvalue(result, 0, 0), NULL, 10);
    return *version <= CURRENT_VERSION ||
           lcd_fail(error, LCD_ERROR_STORE,
                    "the server's tables are those of a newer lcdstation (their version is %u, and "
                    "this program knows %u): update lcdstation",
                    *version, CURRENT_VERSION);
}

gboolean lcd_sync_schema_ensure(LcdServer *server, GError **error)
{
    guint version = 0;
    if (!read_version(server, &version, error))
        return FALSE;
    if (version == CURRENT_VERSION)
        return TRUE;
    g_autofree char *script = lcd_sync_schema_script();
    if (lcd_server_run(server, script, NULL, error))
        return read_version(server, &version, error);
    if (lcd_server_denied(server))
        g_prefix_error(error,
                       "this role may not %s the tables: have an administrator run the output of "
                       "`lcdstation sync --print-schema`; ",
                       version == 0 ? "create" : "upgrade");
    return FALSE;
}
