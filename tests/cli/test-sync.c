/* `lcdstation sync` against a real PostgreSQL. */
#include "tests/support/forwarded.h"
#include "tests/support/program.h"

#include <gio/gio.h>
#include <signal.h>

#define SIGNED "--by", "Ann", "--reason", "as agreed"
#define SECRET "s3cr3t"
#define AWKWARD "=1+1\t\\N \\. 'a' \"b\" {c,(d)}\r\n序列-1 🙂"
#define SQL_TEXT "'=1+1\t\\N \\. ''a'' \"b\" {c,(d)}\r\n序列-1 🙂'"
#define LOOK "format: 1\nname: brief\nsteps:\n  - {name: look, check: cosmetic}\n"

static Postgres *server;
static const char *to; /* the running test's database */

static void expect_rows(const char *sql, const char *rows)
{
    g_assert_cmpstr(postgres_sql(to, sql), ==, rows);
}

static void await_rows(const char *sql, const char *rows)
{
    const gint64 deadline_us = g_get_monotonic_time() + 120 * G_TIME_SPAN_SECOND;
    while (!g_str_equal(postgres_sql(to, sql), rows) && g_get_monotonic_time() < deadline_us)
        g_usleep(200000);
    expect_rows(sql, rows);
}

static void change(const char *path, const char *sql)
{
    g_assert_cmpstr(records_sql(path, sql), ==, "");
}

static const char *new_station(const char *name)
{
    lcd_store_free(lcd_store_open(scratch_path(name), LCD_STORE_WRITE, NULL));
    return scratch_path(name);
}

static const char *copy_station(const char *path, const char *name)
{
    g_autofree char *sql = g_strdup_printf("VACUUM INTO '%s'", scratch_path(name));
    change(path, sql);
    return scratch_path(name);
}

/* Real runs with one measurement each. All stations have the same name and the same file. */
static void add_runs(const char *path, guint count)
{
    g_autofree char *sql = g_strdup_printf(
        "BEGIN; INSERT OR IGNORE INTO files VALUES (1, 'ab', 'name: BC1602L');"
        "WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %u) "
        "INSERT INTO runs (id, serial, lot, station, fixture, module, variant, sequence, "
        "program_version, attempt, planned_steps, started_ms, virtual) SELECT hex(randomblob(16)), "
        "hex(randomblob(8)), 'L', 'pc', 'f', 'M', 'v', 's', '1', 1, 1, i, 0 FROM n;"
        "INSERT INTO steps SELECT run, 0, 's', 'k', 'pass', 1, 1, 0, NULL, 1, 1 FROM open_runs;"
        "INSERT INTO measurements SELECT run, 0, 0, 'idd', 'mA', random() / 3e18, NULL, NULL, "
        "NULL, 'house', 'house', 'house', 'pass', NULL, NULL FROM open_runs;"
        "INSERT INTO verdicts SELECT run, 'pass', NULL, 9, 1, 0, started_ms FROM open_runs "
        "JOIN runs ON number = run; COMMIT",
        count);
    change(path, sql);
}

static void expect(int status, const char *part, const char *const *words)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    g_autofree char *both = g_strconcat(program->out, program->err, NULL);
    assert_contains(both, part);
    g_assert_null(strstr(both, SECRET));
}

#define SYNC(path) "sync", "--to", to, "--db", path

static void fill_station(const char *path)
{
    const char *look = scratch_file("look.yaml", LOOK);
    const char *photo = scratch_file("a.png", "\x89PNG\r\n\x1A\n and so on");
#define HERE "--virtual", "--db", path
    expect(0, "",
           WORDS("lot", "open", "L", "--module", "BC1602L", "--supplier", "博利", "--size", "1",
                 HERE));
    expect(4, "",
           WORDS("test", "BC1602L", "S", "--sequence", look, "--lot", "L", "--fault",
                 "long-scratch", "--photo", photo, HERE));
    expect(0, "runs 1, lots 1", WORDS(SYNC(path), "--virtual"));
    expect_rows("SELECT decision FROM lcdstation_virtual.lot_summary", "open");
    expect(1, "", WORDS("review", "S", "--reject", SIGNED, HERE));
    expect(1, "", WORDS("lot", "close", "L", HERE));
    expect(0, "", WORDS("lot", "dispose", "L", "return", SIGNED, HERE));
    expect(1, "",
           WORDS("campaign", "run", "BC1602L", "high-temperature-operation", "A", "B", "--fault",
                 "B:db3-open", HERE));
    change(path, "INSERT INTO lot_approvals VALUES (1, 1, 'B', 'b', 'M', 'major', 'normal', "
                 "'Ann', " SQL_TEXT ", 5)");
}

static void test_every_table(void)
{
    const char *path = scratch_path("a.db");
    fill_station(path);
    add_runs(path, 2);
    expect(0, "Left out as real: runs 2, lots 0", WORDS(SYNC(path), "--virtual"));
    expect_rows("SELECT count(*) FROM lcdstation_store.runs WHERE NOT virtual", "0");
    g_autoptr(Program) real = program_run(0, WORDS(SYNC(path), "--json"), NULL);
    JsonObject *json = program_json(real);
    g_assert_cmpint(json_object_get_int_member(json_object_get_object_member(json, "sent"), "runs"),
                    ==, 2);
    assert_forwarded(to, WORDS(path));
    expect_rows("SELECT count(*) FROM lcdstation.runs", "2");
    expect_rows("SELECT reason FROM lcdstation_virtual.lot_approvals", AWKWARD);
    expect_rows("SELECT name, supplier, decision, disposition, inspected, minor_defectives, "
                "(SELECT serial FROM lcdstation_virtual.units WHERE lot_id = l.lot_id) "
                "FROM lcdstation_virtual.lot_summary AS l",
                "L|博利|reject|return|1|1|S");
    expect_rows("SELECT units, failed_units, verdict FROM lcdstation_virtual.campaign_summary",
                "2|1|fail");
    expect(0, "runs 0, lots 0, campaigns 0, other records 0", WORDS(SYNC(path), "--virtual"));
}

static char *read_released(const char *name)
{
    g_autofree char *path = g_strconcat(LCD_SOURCE_DIR "/tests/released/schema-9/", name, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

/* Under another key, a record that the release has sent would arrive a second time. */
static void assert_released_keys(void)
{
    g_autofree char *text = read_released("postgresql-keys.txt");
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 16);
    for (char **line = lines; *line != NULL; line++) {
        g_autofree char *table = g_strndup(*line, strcspn(*line, "|"));
        /* The killed run's key holds the time at which it is closed. */
        g_autofree char *sql = g_strdup_printf(
            "SELECT '%s', count(*), min(key::text) FROM lcdstation_store.%s%s", table, table,
            g_str_equal(table, "runs") ? " WHERE serial <> 'KILLED'" : "");
        expect_rows(sql, *line);
    }
}

/* A released database with rows in every table, sent to a server that the release set up. */
static void test_released(void)
{
    const char *path = scratch_path("a.db");
    g_autofree char *records = read_released("records.sql");
    g_autofree char *schema = read_released("postgresql.sql");
    change(path, records);
    expect_rows(schema, "");
    expect(0, "runs 18, lots 1, campaigns 3", WORDS(SYNC(path), "--virtual"));
    expect(0, "runs 0, lots 10, campaigns 0", WORDS(SYNC(path)));
    assert_forwarded(to, WORDS(path));
    assert_released_keys();
    expect_rows("SELECT serial, passed_first, passed_last FROM lcdstation_virtual.units ORDER BY 1",
                "SN1|t|t\nSN2|f|t\nSN3|t|t");
}

/* Holds each station within its second batch of runs. */
static PGconn *set_trap(void)
{
    PGconn *trap = PQconnectdb(to);
    g_assert_cmpstr(
        postgres_ask(trap,
                     "CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS "
                     "'BEGIN PERFORM pg_advisory_xact_lock_shared(7); RETURN NEW; END';"
                     "CREATE TRIGGER hold BEFORE INSERT ON lcdstation_store.runs FOR EACH ROW "
                     "WHEN (NEW.number = 300) EXECUTE FUNCTION hold();"
                     "SELECT pg_advisory_lock(7)"),
        ==, "");
    return trap;
}

#define WAITING "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"

static void stop(Program *program, int signal, int status)
{
    kill(program->pid, signal);
    program_wait(program);
    g_assert_cmpint(program->status, ==, status);
}

static void test_kills(void)
{
    const char *const *paths = WORDS(new_station("a.db"), new_station("b.db"), new_station("c.db"));
    expect(0, "runs 0", WORDS(SYNC(paths[0])));
    for (guint i = 0; i < 3; i++)
        add_runs(paths[i], 600);
    PGconn *trap = set_trap();
    g_autoptr(Program) killed = program_start(WORDS(SYNC(paths[0])), NULL);
    g_autoptr(Program) once = program_start(WORDS(SYNC(paths[1]), "--timeout", "200"), NULL);
    g_autoptr(Program) follower =
        program_start(WORDS(SYNC(paths[2]), "--follow", "--interval", "0.2"), NULL);
    await_rows(WAITING, "3");
    add_runs(paths[2], 5); /* a stalled sync holds neither a lock nor a snapshot */
    g_assert_cmpstr(records_sql(paths[2], "PRAGMA wal_checkpoint(TRUNCATE)"), ==, "0");
    stop(killed, SIGKILL, -SIGKILL);
    postgres_kill(server);
    PQfinish(trap);
    program_wait(once);
    g_assert_cmpint(once->status, ==, 3);
    assert_contains(once->out, "runs 255,");
    program_await(follower, "will keep trying");
    postgres_restart(server);
    for (guint i = 0; i < 2; i++)
        expect(0, "runs 345,", WORDS(SYNC(paths[i])));
    program_await(follower, "up to date");
    add_runs(paths[2], 1);
    await_rows("SELECT count(*) FROM lcdstation_store.runs", "1806");
    stop(follower, SIGTERM, 0);
    assert_forwarded(to, paths);
}

/* They race for the schema, and then for the same records. */
static void test_copies(void)
{
    const char *path = new_station("a.db");
    add_runs(path, 300);
    const char *const *paths = WORDS(path, copy_station(path, "b.db"), copy_station(path, "c.db"));
    Program *programs[3];
    for (guint i = 0; i < 3; i++) {
        g_autofree char *lot =
            g_strdup_printf("INSERT INTO lots (name, virtual, supplier, supplier_key, module, "
                            "variant, module_spec, "
                            "size, opened_ms) VALUES ('L', 0, 'B', 'b', 'M', 'v', 'M', 5, %u)",
                            i);
        change(paths[i], lot);
        add_runs(paths[i], 10);
    }
    for (guint i = 0; i < 3; i++)
        programs[i] = program_start(WORDS(SYNC(paths[i])), NULL);
    for (guint i = 0; i < 3; i++) {
        program_wait(programs[i]);
        g_assert_cmpstr(programs[i]->err, ==, "");
        program_free(programs[i]);
    }
    expect_rows("SELECT count(*), (SELECT count(*) FROM lcdstation.lots) FROM lcdstation.runs",
                "330|3");
    /* A backup that goes on to the same count of runs, at the same times. */
    const char *restored = copy_station(path, "d.db");
    add_runs(path, 4);
    add_runs(restored, 4);
    expect(0, "runs 4,", WORDS(SYNC(path)));
    expect(0, "runs 4,", WORDS(SYNC(restored)));
    expect_rows("DELETE FROM lcdstation_store.runs WHERE number = 7", "");
    expect(0, "runs 0,", WORDS(SYNC(path)));
    expect(0, "runs 1,", WORDS(SYNC(path), "--recheck"));
    assert_forwarded(to, WORDS(paths[0], paths[1], paths[2], restored));
}

static void test_open_run(void)
{
    const char *path = scratch_path("records.db");
    g_autoptr(LcdStore) slow = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdStore) quick = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdRun) first = records_new_run("first");
    g_autoptr(LcdRun) second = records_new_run("second");
    LcdStepResult *step = records_new_step(LCD_OUTCOME_FAIL);
    step->detail = g_strdup("caf\xE9 " AWKWARD);
    g_ptr_array_add(first->steps, step);
    g_assert_true(lcd_store_begin_run(slow, first, NULL));
    records_store(quick, second, LCD_VERDICT_PASS);
    expect(0, "once they have ended: 1", WORDS(SYNC(path), "--virtual"));
    expect(0, "runs 1,", WORDS(SYNC(copy_station(path, "copy.db")), "--virtual"));
    expect_rows("SELECT verdict FROM lcdstation_virtual.runs ORDER BY serial", "aborted\npass");
    first->verdict = LCD_VERDICT_FAIL;
    first->finished_ms = first->started_ms + 1;
    g_assert_true(lcd_store_add_step(slow, step, NULL) && lcd_store_finish_run(slow, first, NULL));
    expect(0, "runs 1,", WORDS(SYNC(path), "--virtual"));
    expect_rows("SELECT verdict FROM lcdstation_virtual.runs ORDER BY serial", "fail\npass");
    expect_rows("SELECT detail FROM lcdstation_virtual.steps WHERE outcome = 'fail'",
                "caf\uFFFD " AWKWARD);
}

static void store_unit(const char *name, const char *serial, LcdVerdict verdict, LcdPurpose purpose)
{
    static gint64 clock_ms;
    g_autoptr(LcdStore) store = lcd_store_open(scratch_path(name), LCD_STORE_WRITE, NULL);
    g_autoptr(LcdRun) run = records_new_run(serial);
    run->started_ms += clock_ms++;
    run->purpose = purpose;
    records_store(store, run, verdict);
}

static void test_yield(void)
{
    const char *path = scratch_path("a.db");
    const char *look = scratch_file("look.yaml", LOOK);
    store_unit("a.db", "mended", LCD_VERDICT_FAIL, LCD_PURPOSE_PRODUCTION);
    store_unit("b.db", "mended", LCD_VERDICT_PASS, LCD_PURPOSE_PRODUCTION);
    store_unit("b.db", "good", LCD_VERDICT_ERROR, LCD_PURPOSE_PRODUCTION);
    store_unit("a.db", "good", LCD_VERDICT_PASS, LCD_PURPOSE_PRODUCTION);
    store_unit("a.db", "good", LCD_VERDICT_FAIL, LCD_PURPOSE_RELIABILITY);
    store_unit("a.db", "worse", LCD_VERDICT_PASS, LCD_PURPOSE_PRODUCTION);
    store_unit("b.db", "worse", LCD_VERDICT_FAIL, LCD_PURPOSE_PRODUCTION);
    store_unit("b.db", "stopped", LCD_VERDICT_ABORTED, LCD_PURPOSE_PRODUCTION);
    store_unit("a.db", "undone", LCD_VERDICT_INCOMPLETE, LCD_PURPOSE_PRODUCTION);
    store_unit("b.db", "skipped", LCD_VERDICT_INCOMPLETE, LCD_PURPOSE_PRODUCTION);
    change(path, "DROP TRIGGER steps_never_change; UPDATE steps SET outcome = 'skipped', "
                 "required = 1 WHERE run = 5; INSERT INTO reviews VALUES (5, 1, 0, 'A', 'B', 1)");
    expect(4, "",
           WORDS("test", "BC1602L", "seen", "--sequence", look, "--fault", "long-scratch", HERE));
    expect(0, "", WORDS("review", "seen", "--accept", SIGNED, HERE));
    expect(0, "", WORDS(SYNC(scratch_path("b.db")), "--virtual"));
    expect(0, "", WORDS(SYNC(path), "--virtual"));
    expect_rows("SELECT serial, passed_first, passed_last, retests FROM lcdstation_virtual.units "
                "ORDER BY 1",
                "good|t|t|0\nmended|f|t|1\nseen|t|t|0\nworse|t|f|1");
    expect_rows("SELECT units, round(first_pass_yield * 3), round(final_yield * 3) "
                "FROM lcdstation_virtual.yield WHERE station = 'line-1'",
                "3|2|2");
    expect_rows("SELECT step, name, value, max FROM lcdstation_virtual.readings "
                "WHERE serial = 'stopped'",
                "supply|idd|1.5|3");
    expect_rows("SELECT count(*) FROM lcdstation.yield", "0");
}

/* The manual's own statements. */
static void create_roles(void)
{
    g_autofree char *manual = NULL;
    g_assert_true(
        g_file_get_contents(LCD_SOURCE_DIR "/docs/reference/postgresql.md", &manual, NULL, NULL));
    char *start = strstr(manual, "CREATE ROLE lcdstation_writer");
    g_assert_nonnull(start);
    start[strcspn(start, "`")] = '\0';
    expect_rows(start, "");
    expect_rows("GRANT lcdstation_writer TO line2; "
                "CREATE ROLE bi LOGIN PASSWORD '" SECRET "' IN ROLE lcdstation_reader",
                "");
}

static void test_roles(void)
{
    const char *path = new_station("a.db");
    g_autofree char *writer = g_strconcat(to, " user=line2 password=" SECRET, NULL);
    g_autofree char *reader = g_strconcat(to, " user=bi password=" SECRET, NULL);
    g_autofree char *bare = g_strconcat(to, " user=line2", NULL);
    g_autofree char *wrong = g_strconcat(bare, " password=not" SECRET, NULL);
    add_runs(path, 3);
    expect_rows("CREATE ROLE line2 LOGIN PASSWORD '" SECRET "'", "");
    expect(3, "authentication failed", WORDS("sync", "--to", wrong, "--db", path));
    expect(3, "--print-schema", WORDS("sync", "--to", writer, "--db", path));
    g_autoptr(Program) schema = program_run(0, WORDS("sync", "--print-schema"), NULL);
    expect_rows(schema->out, "");
    expect_rows(schema->out, "");
    create_roles();
    expect(3, "permission denied", WORDS("sync", "--to", reader, "--db", path));
    const ProgramOptions options = {.variables =
                                        WORDS("PGPASSWORD=" SECRET, "PGCLIENTENCODING=LATIN1")};
    change(path, "INSERT INTO reviews VALUES (1, 0, 0, 'A', " SQL_TEXT ", 1)");
    program_free(program_run(0, WORDS("sync", "--to", bare, "--db", path), &options));
    g_assert_cmpstr(postgres_sql(reader, "SELECT units, reason FROM lcdstation.yield, "
                                         "lcdstation.reviews"),
                    ==, "3|" AWKWARD);
    assert_contains(postgres_sql(writer, "DELETE FROM lcdstation_store.runs"), "denied");
    expect_rows("SELECT count(*) FILTER (WHERE has_table_privilege('line2', oid, "
                "'UPDATE, DELETE, TRUNCATE') OR has_table_privilege('bi', oid, "
                "'INSERT, UPDATE, DELETE, TRUNCATE')), count(*) > 0 FROM pg_class "
                "WHERE relnamespace::regnamespace::text LIKE 'lcdstation%'",
                "0|t");
    expect_rows("CREATE OR REPLACE VIEW lcdstation_store.version AS SELECT 999 AS version", "");
    expect(3, "newer lcdstation", WORDS(SYNC(path)));
}

static void test_silence(void)
{
    const char *path = new_station("a.db");
    expect(0, "runs 0", WORDS(SYNC(path)));
    add_runs(path, 300);
    PGconn *trap = set_trap();
    g_autoptr(Program) waiting = program_start(WORDS(SYNC(path), "--timeout", "200"), NULL);
    await_rows(WAITING, "1");
    expect(3, "has not answered for 0.2 s", WORDS(SYNC(path), "--timeout", "0.2"));
    stop(waiting, SIGTERM, 4);
    PQfinish(trap);
    /* A listener that never answers. */
    g_autoptr(GSocket) deaf = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(deaf, any, FALSE, NULL) && g_socket_listen(deaf, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(deaf, NULL);
    g_autofree char *address = g_strdup_printf(
        "%s port=%u", to, g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    expect(3, "has not answered", WORDS("sync", "--to", address, "--db", path, "--timeout", "0.1"));
}

static void test_bad_input(void)
{
    static const char *const tails[] = {
        " password=two " SECRET,   " password='" SECRET,           " dbname=a;password=" SECRET,
        " user= password=" SECRET, " dbname=postgres://u:" SECRET,
    };
    static const char *const passwords[] = {"%zz" SECRET, "a@" SECRET, SECRET "/a"};
    for (gsize i = 0; i < G_N_ELEMENTS(tails); i++) {
        g_autofree char *address = g_strconcat(to, tails[i], NULL);
        expect(2, "malformed", WORDS("sync", "--to", address, "--json"));
    }
    for (gsize i = 0; i < G_N_ELEMENTS(passwords); i++) {
        g_autofree char *uri =
            g_strdup_printf("postgresql://u:%s@127.0.0.1:%u/a?hostaddr=127.0.0.1", passwords[i],
                            postgres_port(server));
        expect(2, "malformed", WORDS("sync", "--to", uri));
    }
    expect(2, "--too", WORDS("sync", "--too=password=" SECRET));
    expect(2, "no command", WORDS("--to=password=" SECRET, "sync"));
    expect(2, "needs either", WORDS("sync"));
    expect(2, "needs seconds", WORDS("sync", "--to", to, "--follow", "--interval", "0"));
    expect(2, "no database", WORDS(SYNC(scratch_path("none.db"))));
    expect_rows("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0", "");
    expect(3, "UTF8", WORDS("sync", "--to", postgres_conninfo(server, "latin")));
}

typedef struct {
    const char *name;
    void (*run)(void);
} Case;

static void run_case(gconstpointer data)
{
    const Case *test = data;
    if (server == NULL) {
        g_test_skip("PostgreSQL is not installed");
        return;
    }
    g_autofree char *create = g_strconcat("CREATE DATABASE ", test->name, NULL);
    g_assert_cmpstr(postgres_sql(postgres_conninfo(server, "postgres"), create), ==, "");
    to = postgres_conninfo(server, test->name);
    test->run();
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"every_table", test_every_table},
        {"kills", test_kills},
        {"copies", test_copies},
        {"open_run", test_open_run},
        {"yield", test_yield},
        {"roles", test_roles},
        {"silence", test_silence},
        {"bad_input", test_bad_input},
        {"released", test_released},
    };
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/sync/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], run_case);
    }
    g_autoptr(Postgres) owned = server = postgres_new(FALSE);
    return g_test_run();
}
