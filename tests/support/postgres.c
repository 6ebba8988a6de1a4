#include "tests/support/postgres.h"

#include <gio/gio.h>
#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define PATIENCE_US (120 * G_TIME_SPAN_SECOND)
#define POLL_US 10000

struct Postgres {
    char *programs;
    char *folder;
    uid_t user;
    gid_t group;
    guint16 port;
    gboolean durable;
    GPid pid; /* 0 while it is down */
    GPid janitor;
    int janitor_fd;
};

static char *find_programs(void)
{
    glob_t found = {0};
    char *folder = NULL;
    if (glob("/usr/lib/postgresql/*/bin/initdb", 0, NULL, &found) == 0)
        folder = g_path_get_dirname(found.gl_pathv[found.gl_pathc - 1]);
    globfree(&found);
    return folder;
}

/* The signal is asked for last, because a change of user forgets it. */
static void enter_child(gpointer user)
{
    const Postgres *self = user;
    if (geteuid() == 0 &&
        (setgroups(0, NULL) != 0 || setgid(self->group) != 0 || setuid(self->user) != 0))
        _exit(126);
    prctl(PR_SET_PDEATHSIG, SIGQUIT);
}

static GPid spawn(Postgres *self, const char *script)
{
    g_autofree char *port = g_strdup_printf("%u", self->port);
    const char *const words[] = {
        "/bin/sh", "-c", script, "sh", self->programs, port, self->durable ? "on" : "off", NULL};
    const char *const variables[] = {"PATH=/usr/bin:/bin", "LC_ALL=C", NULL};
    g_autoptr(GError) error = NULL;
    GPid pid = 0;
    g_spawn_async(self->folder, (char **)words, (char **)variables, G_SPAWN_DO_NOT_REAP_CHILD,
                  enter_child, self, &pid, &error);
    g_assert_no_error(error);
    return pid;
}

static char *read_own(const Postgres *self, const char *name)
{
    g_autofree char *path = g_build_filename(self->folder, name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

static void give_up(const Postgres *self)
{
    g_autofree char *log = read_own(self, "log");
    g_error("PostgreSQL did not start:\n%s", log);
}

/* Removes the folder when its pipe closes, which a crash does too. */
static void start_janitor(Postgres *self)
{
    const char *const words[] = {
        "/bin/sh",
        "-c",
        "trap '' INT TERM HUP; read -r line; rm -rf \"$1\" || { sleep 2; rm -rf \"$1\"; }",
        "sh",
        self->folder,
        NULL};
    g_autoptr(GError) error = NULL;
    g_spawn_async_with_pipes("/", (char **)words, NULL,
                             G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                                 G_SPAWN_STDERR_TO_DEV_NULL,
                             NULL, NULL, &self->janitor, &self->janitor_fd, NULL, NULL, &error);
    g_assert_no_error(error);
}

static guint16 find_port(void)
{
    g_autoptr(GSocket) probe = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(probe, any, FALSE, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(probe, NULL);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
}

/* Readiness is read from the server's own file: the port might be somebody else's by now. */
static gboolean try_to_start(Postgres *self, gint64 deadline_us)
{
    self->pid = spawn(self, "exec \"$1/postgres\" -D data -h 127.0.0.1 -k '' -p \"$2\" "
                            "-c fsync=\"$3\" -c dynamic_shared_memory_type=mmap >log 2>&1");
    while (waitpid(self->pid, NULL, WNOHANG) == 0) {
        g_autofree char *state = read_own(self, "data/postmaster.pid");
        if (g_ascii_strtoll(state, NULL, 10) == self->pid && strstr(state, "\nready") != NULL)
            return TRUE;
        if (g_get_monotonic_time() > deadline_us)
            give_up(self);
        g_usleep(POLL_US);
    }
    self->pid = 0;
    if (g_get_monotonic_time() > deadline_us)
        give_up(self);
    return FALSE;
}

Postgres *postgres_new(gboolean durable)
{
    char *programs = find_programs();
    if (programs == NULL)
        return NULL;
    Postgres *self = g_new0(Postgres, 1);
    self->programs = programs;
    self->durable = durable;
    /* Not under TMPDIR, which another user may be unable to enter. */
    self->folder = g_mkdtemp(g_strdup("/tmp/lcdstation-postgres-XXXXXX"));
    g_assert_nonnull(self->folder);
    start_janitor(self);
    if (geteuid() == 0) {
        const struct passwd *nobody = getpwnam("nobody");
        g_assert_nonnull(nobody);
        self->user = nobody->pw_uid;
        self->group = nobody->pw_gid;
        g_assert_cmpint(chown(self->folder, self->user, self->group), ==, 0);
    }
    int status = 0;
    waitpid(spawn(self, "\"$1/initdb\" -D data -U admin -E UTF8 -A trust -N >log 2>&1 && printf "
                        "'host all %s 127.0.0.1/32 %s\\n' admin trust all scram-sha-256 "
                        ">data/pg_hba.conf"),
            &status, 0);
    if (status != 0)
        give_up(self);
    const gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US;
    do
        self->port = find_port();
    while (!try_to_start(self, deadline_us));
    return self;
}

void postgres_restart(Postgres *self)
{
    const gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US;
    g_assert_cmpint(self->pid, ==, 0);
    while (!try_to_start(self, deadline_us))
        g_usleep(POLL_US);
}

void postgres_kill(Postgres *self)
{
    /* Once stopped it starts and reaps no child, so the list stays true. */
    g_assert_cmpint(self->pid, >, 0);
    kill(self->pid, SIGSTOP);
    waitpid(self->pid, NULL, WUNTRACED);
    g_autofree char *path = g_strdup_printf("/proc/%d/task/%d/children", self->pid, self->pid);
    g_autofree char *children = NULL;
    g_file_get_contents(path, &children, NULL, NULL);
    for (char *at = children; at != NULL && g_ascii_strtoll(at, NULL, 10) > 0;)
        kill((pid_t)g_ascii_strtoll(at, &at, 10), SIGKILL);
    kill(self->pid, SIGKILL);
    waitpid(self->pid, NULL, 0);
    self->pid = 0;
}

void postgres_free(Postgres *self)
{
    if (self->pid != 0) {
        kill(self->pid, SIGQUIT);
        waitpid(self->pid, NULL, 0);
    }
    close(self->janitor_fd);
    waitpid(self->janitor, NULL, 0);
    g_free(self->programs);
    g_free(self->folder);
    g_free(self);
}

const char *postgres_conninfo(const Postgres *self, const char *database)
{
    g_autofree char *text = g_strdup_printf("host=127.0.0.1 hostaddr=127.0.0.1 port=%u user=admin "
                                            "sslmode=disable gssencmode=disable dbname=%s",
                                            self->port, database);
    return g_intern_string(text);
}

guint16 postgres_port(const Postgres *self)
{
    return self->port;
}

const char *postgres_ask(PGconn *connection, const char *sql)
{
    PGresult *result = PQexec(connection, sql);
    g_autoptr(GString) text = g_string_new(PQerrorMessage(connection));
    for (int row = 0; row < PQntuples(result); row++) {
        for (int column = 0; column < PQnfields(result); column++) {
            if (row > 0 || column > 0)
                g_string_append_c(text, column > 0 ? '|' : '\n');
            g_string_append(text, PQgetvalue(result, row, column));
        }
    }
    PQclear(result);
    return g_intern_string(text->str);
}

const char *postgres_sql(const char *conninfo, const char *sql)
{
    PGconn *connection = PQconnectdb(conninfo);
    const char *answer = PQstatus(connection) == CONNECTION_OK
                             ? postgres_ask(connection, sql)
                             : g_intern_string(PQerrorMessage(connection));
    PQfinish(connection);
    return answer;
}
