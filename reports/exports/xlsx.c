/* A workbook with a table of runs and a table of measurements. */
#include "reports/exports/workbook.h"
#include "reports/exports/writer.h"

#include <math.h>

static const struct {
    const char *name;
    const char *unit;
    const char *heading;
} quantities[] = {
    {"idd", "mA", "idd (mA)"},
    {"backlight_current", "mA", "backlight_current (mA)"},
    {"backlight_voltage", "V", "backlight_voltage (V)"},
    {"luminance", "cd/m2", "luminance (cd/m2)"},
    {"vop", "V", "vop (V)"},
    {"contrast_ratio", "", "contrast_ratio"},
    {"vee", "V", "vee (V)"},
    {"rise_time", "ms", "rise_time (ms)"},
    {"fall_time", "ms", "fall_time (ms)"},
    {"exec_time", "us", "exec_time (us)"},
    {"clear_time", "ms", "clear_time (ms)"},
    {"min_enable_pulse", "ns", "min_enable_pulse (ns)"},
};

#define RUNS_WIDTH (LCD_N_RUN_COLUMNS + G_N_ELEMENTS(quantities))
#define MEASUREMENTS_WIDTH (LCD_N_KEY_COLUMNS + LCD_N_MEASUREMENT_COLUMNS)

typedef struct {
    LcdWorkbook *book;
    LcdWorkbookTable *runs;
    LcdWorkbookTable *measurements;
    LcdExportColumn run_columns[RUNS_WIDTH];
    LcdExportColumn measurement_columns[MEASUREMENTS_WIDTH];
    LcdCell row[MEASUREMENTS_WIDTH]; /* begins with the current run's key */
} Xlsx;

static void free_xlsx(gpointer user)
{
    Xlsx *self = user;
    lcd_workbook_free(self->book);
    g_free(self);
}

static gpointer begin(const LcdExportPlan *plan, GError **error)
{
    Xlsx *self = g_new0(Xlsx, 1);
    memcpy(self->run_columns, lcd_run_columns, sizeof lcd_run_columns);
    for (gsize i = 0; i < G_N_ELEMENTS(quantities); i++)
        self->run_columns[LCD_N_RUN_COLUMNS + i] =
            (LcdExportColumn){quantities[i].heading, (guint)strlen(quantities[i].heading)};
    memcpy(self->measurement_columns, lcd_run_columns, LCD_N_KEY_COLUMNS * sizeof(LcdExportColumn));
    memcpy(self->measurement_columns + LCD_N_KEY_COLUMNS, lcd_measurement_columns,
           sizeof lcd_measurement_columns);
    self->book = lcd_workbook_new(plan->file, plan->request->sheet_rows, error);
    if (self->book != NULL)
        self->runs =
            lcd_workbook_add_table(self->book, "Runs", self->run_columns, RUNS_WIDTH, error);
    if (self->runs != NULL)
        self->measurements = lcd_workbook_add_table(
            self->book, "Measurements", self->measurement_columns, MEASUREMENTS_WIDTH, error);
    if (self->measurements != NULL)
        return self;
    free_xlsx(self);
    return NULL;
}

static double find_value(const LcdRun *run, const char *name, const char *unit)
{
    const LcdMeasurement *found = lcd_run_find_measurement(run, name);
    return found != NULL && g_str_equal(found->unit, unit) ? found->value : NAN;
}

static gboolean add_measurement(const LcdCell *cells, gpointer user, GError **error)
{
    Xlsx *self = user;
    memcpy(self->row + LCD_N_KEY_COLUMNS, cells, LCD_N_MEASUREMENT_COLUMNS * sizeof *cells);
    return lcd_workbook_add_row(self->book, self->measurements, self->row, error);
}

static gboolean add(const LcdRun *run, gpointer user, GError **error)
{
    Xlsx *self = user;
    LcdCell cells[RUNS_WIDTH];
    lcd_run_cells(run, cells);
    for (gsize i = 0; i < G_N_ELEMENTS(quantities); i++)
        cells[LCD_N_RUN_COLUMNS + i] =
            lcd_number_cell(find_value(run, quantities[i].name, quantities[i].unit));
    memcpy(self->row, cells, LCD_N_KEY_COLUMNS * sizeof *cells);
    return lcd_workbook_add_row(self->book, self->runs, cells, error) &&
           lcd_visit_measurement_cells(run, add_measurement, self, error);
}

static gboolean finish(gpointer user, GError **error)
{
    const Xlsx *self = user;
    return lcd_workbook_close(self->book, error);
}

const LcdExportWriter lcd_xlsx_writer = {begin, add, finish, free_xlsx};
