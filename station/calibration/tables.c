#include "station/calibration/tables.h"

#include "station/store/schema.h"

/* A run keeps a copy of each calibration, so that its record is whole wherever it is sent. */
const char *const lcd_schema_calibration[] = {
    "CREATE TABLE calibrations (\n"
    "  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, virtual INTEGER NOT NULL,\n"
    "  station TEXT NOT NULL, fixture TEXT NOT NULL, adapter TEXT NOT NULL,\n"
    "  role TEXT NOT NULL, quantity TEXT NOT NULL, unit TEXT NOT NULL, instrument TEXT NOT NULL,\n"
    "  gain REAL NOT NULL CHECK (gain > 0), offset_value REAL NOT NULL,\n"
    "  calibrated_on TEXT NOT NULL, due_on TEXT NOT NULL, done_by TEXT NOT NULL,\n"
    "  reference TEXT NOT NULL, points TEXT, recorded_ms INTEGER NOT NULL);\n"
    "CREATE INDEX calibrations_by_meter\n"
    "  ON calibrations (fixture, adapter, virtual, role, quantity);",
    "CREATE TABLE run_calibrations (\n"
    "  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, state TEXT NOT NULL,\n"
    "  role TEXT NOT NULL, quantity TEXT NOT NULL, unit TEXT NOT NULL, instrument TEXT,\n"
    "  gain REAL, offset_value REAL, calibrated_on TEXT, due_on TEXT, done_by TEXT,\n"
    "  reference TEXT, PRIMARY KEY (run, position)) WITHOUT ROWID;",
    "CREATE TABLE run_warnings (\n"
    "  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, text TEXT NOT NULL,\n"
    "  PRIMARY KEY (run, position)) WITHOUT ROWID;",
    "CREATE TABLE golden_runs (\n"
    "  run INTEGER PRIMARY KEY REFERENCES runs, adapter TEXT NOT NULL, outcome TEXT NOT NULL,\n"
    "  reference_id TEXT, detail TEXT);",
    "CREATE TABLE golden_values (\n"
    "  run INTEGER NOT NULL REFERENCES golden_runs, position INTEGER NOT NULL,\n"
    "  step_name TEXT NOT NULL, name TEXT NOT NULL, unit TEXT NOT NULL, meter TEXT NOT NULL,\n"
    "  value REAL, expected REAL, min REAL, max REAL, outcome TEXT NOT NULL,\n"
    "  PRIMARY KEY (run, position)) WITHOUT ROWID;",
    APPEND_ONLY("calibrations"),
    APPEND_ONLY("run_calibrations") WHILE_OPEN("run_calibrations"),
    APPEND_ONLY("run_warnings") WHILE_OPEN("run_warnings"),
    APPEND_ONLY("golden_runs") WHILE_OPEN("golden_runs"),
    APPEND_ONLY("golden_values") WHILE_OPEN("golden_values"),
    NULL,
};

LcdCalibration *lcd_row_calibration(LcdRow *row)
{
    LcdCalibration *self = g_new0(LcdCalibration, 1);
    self->role = g_strdup(lcd_row_text(row));
    self->quantity = g_strdup(lcd_row_text(row));
    self->unit = g_strdup(lcd_row_text(row));
    self->instrument = lcd_row_optional(row);
    self->gain = lcd_row_real(row);
    self->offset = lcd_row_real(row);
    self->date = lcd_row_optional(row);
    self->due = lcd_row_optional(row);
    self->by = lcd_row_optional(row);
    self->reference = lcd_row_optional(row);
    return self;
}

gboolean lcd_store_insert_calibrations(LcdSql *sql, const LcdRun *run, GError **error)
{
    gboolean done = TRUE;
    for (guint i = 0; done && i < run->calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(run->calibrations, i);
        done = lcd_sql_run(
            sql,
            "INSERT INTO run_calibrations (run, position, state, " LCD_CALIBRATION_COLUMNS
            ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            LCD_VALUES(LCD_INTEGER(run->number), LCD_INTEGER(i),
                       LCD_TEXT(lcd_calibration_state_names[calibration->state]),
                       LCD_CALIBRATION_VALUES(calibration)),
            error);
    }
    for (guint i = 0; done && i < run->warnings->len; i++)
        done = lcd_sql_run(sql, "INSERT INTO run_warnings (run, position, text) VALUES (?, ?, ?)",
                           LCD_VALUES(LCD_INTEGER(run->number), LCD_INTEGER(i),
                                      LCD_TEXT(g_ptr_array_index(run->warnings, i))),
                           error);
    return done;
}

void lcd_row_run_calibration(LcdRow *row, gpointer run)
{
    const LcdCalibrationState state = lcd_row_choice(row, lcd_calibration_state_names);
    LcdCalibration *calibration = lcd_row_calibration(row);
    calibration->state = state;
    g_ptr_array_add(((LcdRun *)run)->calibrations, calibration);
}

void lcd_row_run_warning(LcdRow *row, gpointer run)
{
    g_ptr_array_add(((LcdRun *)run)->warnings, g_strdup(lcd_row_text(row)));
}
