/* A private PostgreSQL server in a temporary folder, on a free loopback port and no other socket.
 * It and its folder go when the process does. Every failure is fatal. */
#pragma once

#include <libpq-fe.h>

#include <glib.h>

typedef struct Postgres Postgres;

/* A running server, or NULL where none is installed. `durable` leaves fsync on, as a benchmark
 * should; without it, commits still survive postgres_kill(). Call it from the main thread. */
Postgres *postgres_new(gboolean durable);
void postgres_free(Postgres *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Postgres, postgres_free)

/* SIGKILL for each of its processes, and a start on the same port that waits for the recovery. */
void postgres_kill(Postgres *self);
void postgres_restart(Postgres *self);

/* For the superuser "admin", who needs no password; other roles do. The database "postgres" exists
 * from the start. It lasts as long as the process. */
const char *postgres_conninfo(const Postgres *self, const char *database);
guint16 postgres_port(const Postgres *self);

/* Runs SQL. Returns the last statement's rows, with "|" between columns and "\n" between rows, or
 * the server's message after a failure. The result lasts as long as the process. */
const char *postgres_ask(PGconn *connection, const char *sql);

/* The same on a connection of its own. */
const char *postgres_sql(const char *conninfo, const char *sql);
