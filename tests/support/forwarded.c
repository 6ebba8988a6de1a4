#include "tests/support/forwarded.h"

#include <sqlite3.h>

/* Deliberately not forwarded. */
static const char *const left[] = {
    "open_runs", /* an index, not a record */
    "notes",     /* not_measured carries the text */
    /* Row numbers that lasting names replace. */
    "files.number",
    "photos.number",
    "lots.number",
    "campaigns.number",
    NULL,
};

/* References by row number: a pattern of TABLE.COLUMN, and the same thing as each side names it. */
static const struct {
    const char *pattern;
    const char *station;
    const char *server;
} references[] = {
    {"verdicts.run", "(SELECT id FROM runs WHERE number = t.run)", "id"},
    {"*.run", "(SELECT id FROM runs WHERE number = t.run)", "run_id"},
    {"*.campaign", "(SELECT id FROM campaigns WHERE number = t.campaign)", "campaign_id"},
    {"lot_*.lot", "(SELECT name || opened_ms FROM lots WHERE number = t.lot)",
     "(SELECT name || opened_ms FROM lcdstation_store.lots WHERE id = t.lot_id)"},
    {"*.file", "(SELECT sha256 FROM files WHERE number = t.file)", "file_sha256"},
    {"*.photo", "(SELECT sha256 FROM photos WHERE number = t.photo)", "photo_sha256"},
    {"not_measured.note", "(SELECT text FROM notes WHERE number = t.note)", "text"},
    {"photos.contents", "lower(hex(contents))", "encode(contents, 'hex')"},
};

enum {
    TYPE_BOOLEAN = 16,
    TYPE_DOUBLE = 701
};

static sqlite3_stmt *begin_query(const char *path, const char *sql)
{
    sqlite3 *handle = NULL;
    sqlite3_stmt *statement = NULL;
    g_assert_cmpint(sqlite3_open(path, &handle), ==, SQLITE_OK);
    sqlite3_busy_timeout(handle, 60000);
    g_assert_cmpint(sqlite3_prepare_v2(handle, sql, -1, &statement, NULL), ==, SQLITE_OK);
    return statement;
}

static void end_query(sqlite3_stmt *statement)
{
    sqlite3 *handle = sqlite3_db_handle(statement);
    const int status = sqlite3_finalize(statement);
    sqlite3_close(handle);
    g_assert_cmpint(status, ==, SQLITE_OK);
}

static void add_station_rows(GHashTable *rows, const char *path, const char *sql)
{
    sqlite3_stmt *statement = begin_query(path, sql);
    while (sqlite3_step(statement) == SQLITE_ROW) {
        GString *line = g_string_new(NULL);
        for (int i = 0; i < sqlite3_column_count(statement); i++) {
            if (sqlite3_column_type(statement, i) == SQLITE_NULL)
                g_string_append(line, "null ");
            else if (sqlite3_column_type(statement, i) == SQLITE_FLOAT)
                g_string_append_printf(line, "%a ", sqlite3_column_double(statement, i));
            else
                g_string_append_printf(line, "[%s] ", sqlite3_column_text(statement, i));
        }
        g_hash_table_add(rows, g_string_free(line, FALSE));
    }
    end_query(statement);
}

static void cross_off(GHashTable *rows, PGconn *server, const char *sql)
{
    PGresult *result = PQexec(server, sql);
    if (PQresultStatus(result) != PGRES_TUPLES_OK)
        g_error("forward it in reports/sync, or list it as left: %s", PQerrorMessage(server));
    for (int row = 0; row < PQntuples(result); row++) {
        g_autoptr(GString) line = g_string_new(NULL);
        for (int i = 0; i < PQnfields(result); i++) {
            const char *value = PQgetvalue(result, row, i);
            if (PQgetisnull(result, row, i))
                g_string_append(line, "null ");
            else if (PQftype(result, i) == TYPE_DOUBLE)
                g_string_append_printf(line, "%a ", g_ascii_strtod(value, NULL));
            else if (PQftype(result, i) == TYPE_BOOLEAN)
                g_string_append_printf(line, "[%d] ", *value == 't');
            else
                g_string_append_printf(line, "[%s] ", value);
        }
        if (!g_hash_table_remove(rows, line->str))
            g_error("doubled or altered on the server: %s\n%s", line->str, sql);
    }
    PQclear(result);
}

static void add_column(const char *table, const char *column, GString *station, GString *server)
{
    g_autofree char *name = g_strdup_printf("%s.%s", table, column);
    if (g_strv_contains(left, name))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(references); i++) {
        if (g_pattern_match_simple(references[i].pattern, name)) {
            g_string_append_printf(station, ", %s", references[i].station);
            g_string_append_printf(server, ", %s", references[i].server);
            return;
        }
    }
    g_string_append_printf(station, ", t.\"%s\"", column);
    g_string_append_printf(server, ", t.\"%s\"", column);
}

static void compare_table(PGconn *connection, const char *const *databases, const char *table,
                          const char *column_list)
{
    g_auto(GStrv) columns = g_strsplit(column_list, ",", -1);
    g_autoptr(GString) station = g_string_new("SELECT 0");
    g_autoptr(GString) server = g_string_new("SELECT 0");
    for (char **column = columns; *column != NULL; column++)
        add_column(table, *column, station, server);
    const char *view = g_str_equal(table, "verdicts") ? "runs" : table;
    g_string_append_printf(station, " FROM %s AS t", table);
    if (g_str_equal(table, "files") || g_str_equal(table, "photos"))
        g_string_append_printf(server, " FROM lcdstation.%s AS t", view);
    else
        g_string_append_printf(server,
                               " FROM (SELECT * FROM lcdstation.%s WHERE NOT virtual UNION ALL "
                               "SELECT * FROM lcdstation_virtual.%s) AS t",
                               view, view);
    g_autoptr(GHashTable) rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *const *path = databases; *path != NULL; path++)
        add_station_rows(rows, *path, station->str);
    cross_off(rows, connection, server->str);
    if (g_hash_table_size(rows) > 0)
        g_error("the server lacks %u rows of %s", g_hash_table_size(rows), table);
}

void assert_forwarded(const char *conninfo, const char *const *databases)
{
    PGconn *connection = PQconnectdb(conninfo);
    sqlite3_stmt *tables = begin_query(
        databases[0], "SELECT t.name, group_concat(c.name) FROM sqlite_schema AS t, "
                      "pragma_table_info(t.name) AS c WHERE t.type = 'table' GROUP BY t.name");
    postgres_ask(connection, "SET client_encoding = UTF8; SET jit = off");
    while (sqlite3_step(tables) == SQLITE_ROW) {
        const char *table = (const char *)sqlite3_column_text(tables, 0);
        if (!g_strv_contains(left, table))
            compare_table(connection, databases, table,
                          (const char *)sqlite3_column_text(tables, 1));
    }
    end_query(tables);
    PQfinish(connection);
}
