#include "station/store/schema.h"

#include "station/calibration/tables.h"
#include "station/campaigns/tables.h"
#include "station/gauge.h"
#include "station/lots/tables.h"
#include "station/store/cosmetics.h"
#include "station/store/pictures.h"

#define APPLICATION_ID 0x4C434453 /* "LCDS" */

static const char *const version_1[] = {
    "CREATE TABLE runs (\n"
    "  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE,\n"
    "  serial TEXT NOT NULL, lot TEXT, operator TEXT, station TEXT NOT NULL,\n"
    "  fixture TEXT NOT NULL, module TEXT NOT NULL, variant TEXT NOT NULL,\n"
    "  sequence TEXT NOT NULL, program_version TEXT NOT NULL, attempt INTEGER NOT NULL,\n"
    "  planned_steps INTEGER NOT NULL, inspector TEXT, started_ms INTEGER NOT NULL,\n"
    "  virtual INTEGER NOT NULL, seed INTEGER, celsius REAL, faults TEXT);\n"
    "CREATE UNIQUE INDEX runs_by_unit ON runs (serial, virtual, module, attempt);\n"
    "CREATE INDEX runs_by_time ON runs (virtual, started_ms, number, serial);\n"
    "CREATE INDEX runs_by_lot ON runs (lot, virtual, started_ms) WHERE lot IS NOT NULL;",

    "CREATE TABLE steps (\n"
    "  run INTEGER NOT NULL REFERENCES runs, step INTEGER NOT NULL,\n"
    "  name TEXT NOT NULL, kind TEXT NOT NULL, outcome TEXT NOT NULL, required INTEGER NOT NULL,\n"
    "  try INTEGER NOT NULL, superseded INTEGER NOT NULL, detail TEXT, duration_s REAL,\n"
    "  finished_ms INTEGER NOT NULL, PRIMARY KEY (run, step)) WITHOUT ROWID;",

    "CREATE TABLE measurements (\n"
    "  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,\n"
    "  name TEXT NOT NULL, unit TEXT NOT NULL, value REAL, min REAL, typ REAL, max REAL,\n"
    "  limit_source TEXT NOT NULL, min_source TEXT NOT NULL, max_source TEXT NOT NULL,\n"
    "  outcome TEXT NOT NULL, note TEXT,\n"
    "  PRIMARY KEY (run, step, position), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;",

    "CREATE TABLE curve_points (\n"
    "  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,\n"
    "  volts REAL, ratio REAL, settled INTEGER NOT NULL,\n"
    "  PRIMARY KEY (run, step, position), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;",

    "CREATE TABLE verdicts (\n"
    "  run INTEGER PRIMARY KEY REFERENCES runs, verdict TEXT NOT NULL, diagnosis TEXT,\n"
    "  finished_ms INTEGER NOT NULL, bench_time_s REAL,\n"
    "  virtual INTEGER NOT NULL, started_ms INTEGER NOT NULL); -- the run's, for the index\n"
    "CREATE INDEX verdicts_by_time ON verdicts (verdict, virtual, started_ms);",

    "CREATE TABLE files (\n"
    "  number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, text TEXT NOT NULL);\n"
    "CREATE TABLE run_files (\n"
    "  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, role TEXT NOT NULL,\n"
    "  path TEXT NOT NULL, file INTEGER NOT NULL REFERENCES files,\n"
    "  PRIMARY KEY (run, position)) WITHOUT ROWID;",

    "CREATE TABLE notes (number INTEGER PRIMARY KEY, text TEXT NOT NULL UNIQUE);\n"
    "CREATE TABLE not_measured (\n"
    "  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,\n"
    "  note INTEGER NOT NULL REFERENCES notes, PRIMARY KEY (run, position)) WITHOUT ROWID;",

    /* No record, but an index of the runs that lack a verdict. */
    "CREATE TABLE open_runs (run INTEGER PRIMARY KEY);\n"
    "CREATE TRIGGER runs_open AFTER INSERT ON runs\n"
    "BEGIN INSERT INTO open_runs VALUES (NEW.number); END;\n"
    "CREATE TRIGGER verdicts_close AFTER INSERT ON verdicts\n"
    "BEGIN DELETE FROM open_runs WHERE run = NEW.run; END;",

    "CREATE TRIGGER verdicts_are_earned BEFORE INSERT ON verdicts\n"
    "WHEN NEW.verdict = 'pass' AND (\n"
    "  (SELECT planned_steps FROM runs WHERE number = NEW.run) IS NOT\n"
    "    (SELECT nullif(count(*), 0) FROM steps WHERE run = NEW.run AND NOT superseded)\n"
    "  OR EXISTS (SELECT 1 FROM steps WHERE run = NEW.run AND NOT superseded\n"
    "    AND outcome <> 'pass' AND (required OR outcome <> 'skipped'))\n"
    "  OR EXISTS (SELECT 1 FROM steps JOIN measurements AS m USING (run, step)\n"
    "    WHERE run = NEW.run AND NOT superseded AND m.outcome <> 'skipped'\n"
    "    AND (m.outcome <> 'pass' OR value < min OR value > max\n"
    "      OR (coalesce(min, max) IS NOT NULL AND (value IS NULL OR abs(value) > 1e308)))))\n"
    "BEGIN SELECT raise(ABORT, 'the stored steps do not support a pass'); END;",

    WHILE_OPEN("steps"),
    WHILE_OPEN("measurements"),
    WHILE_OPEN("curve_points"),
    WHILE_OPEN("verdicts"),
    APPEND_ONLY("runs"),
    APPEND_ONLY("steps"),
    APPEND_ONLY("measurements"),
    APPEND_ONLY("curve_points"),
    APPEND_ONLY("verdicts"),
    APPEND_ONLY("files"),
    APPEND_ONLY("run_files"),
    APPEND_ONLY("notes"),
    APPEND_ONLY("not_measured"),
    NULL,
};

static const char *const purposes[] = {
    "ALTER TABLE runs ADD COLUMN purpose TEXT NOT NULL DEFAULT 'production';\n"
    "DROP TRIGGER runs_need_an_open_lot;\n"
    "CREATE TRIGGER runs_need_an_open_lot BEFORE INSERT ON runs\n"
    "WHEN NEW.lot IS NOT NULL AND NEW.purpose = 'production' AND EXISTS (\n"
    "  SELECT 1 FROM lots JOIN lot_decisions ON lot = number\n"
    "  WHERE name = NEW.lot AND virtual = NEW.virtual)\n"
    "BEGIN SELECT raise(ABORT, 'the lot is closed'); END;",
    NULL,
};

static const char *const methods[] = {
    "ALTER TABLE measurements ADD COLUMN method TEXT;", /* NULL: automatic */
    NULL,
};

/* Entry N leads from version N to N + 1. Add entries; never edit one that has been released. */
static const char *const *const migrations[] = {
    version_1, lcd_schema_cosmetics,   lcd_schema_lots,
    purposes,  lcd_schema_campaigns,   lcd_schema_gauge,
    methods,   lcd_schema_calibration, lcd_schema_pictures,
};

#define CURRENT_VERSION ((guint)G_N_ELEMENTS(migrations))

typedef struct {
    gint64 application;
    gint64 version;
    gint64 objects;
} Identity;

static void read_identity(LcdRow *row, gpointer user)
{
    Identity *identity = user;
    identity->application = lcd_row_integer(row);
    identity->version = lcd_row_integer(row);
    identity->objects = lcd_row_integer(row);
}

gboolean lcd_schema_identify(LcdSql *sql, guint *version, GError **error)
{
    /* One statement, so that another process cannot create the tables between the questions. */
    Identity found = {0};
    if (!lcd_sql_query(sql,
                       "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) "
                       "FROM pragma_application_id, pragma_user_version",
                       NULL, read_identity, &found, error))
        return FALSE;
    const gboolean empty = found.application == 0 && found.version == 0 && found.objects == 0;
    if (!empty && (found.application != APPLICATION_ID || found.version < 1))
        return lcd_sql_fail(sql, error, "belongs to another program; it was left as it is");
    if (found.version > CURRENT_VERSION)
        return lcd_sql_fail(sql, error,
                            "was written by a newer lcdstation (its version is %" G_GINT64_FORMAT
                            ", and this program knows %u): update lcdstation",
                            found.version, CURRENT_VERSION);
    *version = (guint)found.version;
    return TRUE;
}

static gboolean migrate(LcdSql *sql, G_GNUC_UNUSED gpointer user, GError **error)
{
    guint version = 0;
    if (!lcd_schema_identify(sql, &version, error))
        return FALSE;
    for (; version < CURRENT_VERSION; version++) {
        for (const char *const *script = migrations[version]; *script != NULL; script++) {
            if (!lcd_sql_script(sql, *script, error))
                return FALSE;
        }
    }
    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %u",
                                             APPLICATION_ID, CURRENT_VERSION);
    return lcd_sql_script(sql, stamp, error);
}

gboolean lcd_schema_upgrade(LcdSql *sql, GError **error)
{
    guint version = 0;
    if (!lcd_schema_identify(sql, &version, error))
        return FALSE;
    if (version == CURRENT_VERSION)
        return TRUE;
    if (!sqlite3_db_readonly(sql->handle, "main"))
        return lcd_sql_write(sql, migrate, NULL, error);
    /* An archive is read through an upgraded copy, which must take no record: it would be lost. */
    return lcd_sql_switch_to_copy(sql, error) && lcd_sql_write(sql, migrate, NULL, error) &&
           lcd_sql_script(sql, "PRAGMA query_only = ON", error);
}
