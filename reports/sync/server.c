#include "reports/sync/server.h"

#include "drivers/error.h"

#include <poll.h>

#define SLICE_MS 100
#define CHUNK_BYTES ((gsize)256 * 1024)

struct LcdServer {
    PGconn *connection;
    const LcdAddress *address;
    const gint *stop;
    double timeout_s;
    char state[6]; /* the last statement's SQLSTATE, or "" */
};

static gboolean fail(const LcdServer *self, const char *what, const char *message, GError **error)
{
    g_autofree char *masked = lcd_address_mask(self->address, message);
    return lcd_fail(error, LCD_ERROR_STORE, "the PostgreSQL server %s: %s", what, masked);
}

static gboolean fail_link(const LcdServer *self, GError **error)
{
    return fail(self, "was lost", lcd_pq.errorMessage(self->connection), error);
}

static gboolean await(const LcdServer *self, short events, GError **error)
{
    const gint64 deadline_us = g_get_monotonic_time() + (gint64)(self->timeout_s * G_USEC_PER_SEC);
    struct pollfd watched = {.fd = lcd_pq.socket(self->connection), .events = events};
    if (watched.fd < 0)
        return fail_link(self, error);
    while (!g_atomic_int_get(self->stop)) {
        if (poll(&watched, 1, SLICE_MS) > 0)
            return TRUE;
        if (g_get_monotonic_time() > deadline_us)
            return lcd_fail(error, LCD_ERROR_STORE,
                            "the PostgreSQL server has not answered for %g s", self->timeout_s);
    }
    return lcd_fail(error, LCD_ERROR_STOPPED, "stopped; the next sync goes on from here");
}

static gboolean flush(const LcdServer *self, GError **error)
{
    int pending = 0;
    while ((pending = lcd_pq.flush(self->connection)) > 0) {
        if (!await(self, POLLIN | POLLOUT, error))
            return FALSE;
        if (!lcd_pq.consumeInput(self->connection))
            return fail_link(self, error);
    }
    return pending == 0 || fail_link(self, error);
}

static gboolean await_result(const LcdServer *self, GError **error)
{
    while (lcd_pq.isBusy(self->connection)) {
        if (!await(self, POLLIN, error))
            return FALSE;
        if (!lcd_pq.consumeInput(self->connection))
            return fail_link(self, error);
    }
    return TRUE;
}

static gboolean check_result(LcdServer *self, const PGresult *result, GError **error)
{
    const char *state = lcd_pq.resultErrorField(result, PG_DIAG_SQLSTATE);
    g_strlcpy(self->state, state != NULL ? state : "", sizeof self->state);
    if (lcd_pq.resultStatus(result) != PGRES_FATAL_ERROR)
        return TRUE;
    if (state == NULL)
        return fail_link(self, error);
    return fail(self, "refused", lcd_pq.resultErrorField(result, PG_DIAG_MESSAGE_PRIMARY), error);
}

/* Reads results up to the last, which a failure always is, or to the start of a COPY. */
static PGresult *finish(LcdServer *self, int sent, GError **error)
{
    g_autoptr(PGresult) last = NULL;
    self->state[0] = '\0';
    if (!(sent > 0 ? flush(self, error) : fail_link(self, error)))
        return NULL;
    while (lcd_pq.resultStatus(last) != PGRES_COPY_IN) {
        if (!await_result(self, error))
            return NULL;
        PGresult *next = lcd_pq.getResult(self->connection);
        if (next == NULL)
            break;
        lcd_pq.clear(last);
        last = next;
    }
    return check_result(self, last, error) ? g_steal_pointer(&last) : NULL;
}

PGresult *lcd_server_query(LcdServer *self, const char *sql, const char *parameter, GError **error)
{
    return finish(self,
                  parameter == NULL ? lcd_pq.sendQuery(self->connection, sql)
                                    : lcd_pq.sendQueryParams(self->connection, sql, 1, NULL,
                                                             &parameter, NULL, NULL, 0),
                  error);
}

gboolean lcd_server_run(LcdServer *self, const char *sql, const char *parameter, GError **error)
{
    g_autoptr(PGresult) result = lcd_server_query(self, sql, parameter, error);
    return result != NULL;
}

gboolean lcd_server_copy(LcdServer *self, const char *sql, const GString *data, GError **error)
{
    if (!lcd_server_run(self, sql, NULL, error))
        return FALSE;
    for (gsize at = 0; at < data->len; at += CHUNK_BYTES) {
        const int size = (int)MIN(CHUNK_BYTES, data->len - at);
        if (lcd_pq.putCopyData(self->connection, data->str + at, size) <= 0)
            return fail_link(self, error);
        if (!flush(self, error))
            return FALSE;
    }
    g_autoptr(PGresult) result = finish(self, lcd_pq.putCopyEnd(self->connection, NULL), error);
    return result != NULL;
}

gboolean lcd_server_lost_race(const LcdServer *self)
{
    return g_str_equal(self->state, "23505") || g_str_equal(self->state, "40P01");
}

gboolean lcd_server_denied(const LcdServer *self)
{
    return g_str_equal(self->state, "42501");
}

static void ignore_notice(G_GNUC_UNUSED void *user, G_GNUC_UNUSED const char *message)
{
}

static gboolean shake_hands(const LcdServer *self, GError **error)
{
    PostgresPollingStatusType status = lcd_pq.status(self->connection) == CONNECTION_BAD
                                           ? PGRES_POLLING_FAILED
                                           : PGRES_POLLING_WRITING;
    while (status == PGRES_POLLING_READING || status == PGRES_POLLING_WRITING) {
        if (!await(self, status == PGRES_POLLING_READING ? POLLIN : POLLOUT, error))
            return FALSE;
        status = lcd_pq.connectPoll(self->connection);
    }
    if (status != PGRES_POLLING_OK || lcd_pq.setnonblocking(self->connection, 1) != 0)
        return fail(self, "cannot be used", lcd_pq.errorMessage(self->connection), error);
    return g_strcmp0(lcd_pq.parameterStatus(self->connection, "server_encoding"), "UTF8") == 0 ||
           fail(self, "cannot be used", "create its database with ENCODING 'UTF8'", error);
}

/* The limits free the server of a station that vanishes or gives up within a transaction. */
static gboolean set_up_session(LcdServer *self, GError **error)
{
    g_autofree char *sql = g_strdup_printf(
        "SET search_path = pg_catalog; SET default_transaction_isolation = 'read committed';"
        "SET tcp_keepalives_idle = 60; SET tcp_keepalives_interval = 10; SET jit = off;"
        "SET idle_in_transaction_session_timeout = '5min'; SET lock_timeout = %d",
        (int)(self->timeout_s * 2000));
    return lcd_server_run(self, sql, NULL, error);
}

LcdServer *lcd_server_connect(const LcdAddress *address, double timeout_s, const gint *stop,
                              GError **error)
{
    g_autoptr(LcdServer) self = g_new(LcdServer, 1);
    *self = (LcdServer){
        .connection = lcd_pq.connectStartParams((const char *const *)address->keywords,
                                                (const char *const *)address->values, 0),
        .address = address,
        .stop = stop,
        .timeout_s = timeout_s,
    };
    lcd_pq.setNoticeProcessor(self->connection, ignore_notice, NULL);
    return shake_hands(self, error) && set_up_session(self, error) ? g_steal_pointer(&self) : NULL;
}

void lcd_server_free(LcdServer *self)
{
    lcd_pq.finish(self->connection);
    g_free(self);
}
