/* Runs and measurements as rows of cells, for CSV and workbooks. */
#pragma once

#include "station/run.h"

typedef enum {
    LCD_CELL_EMPTY,
    LCD_CELL_TEXT,
    LCD_CELL_NUMBER,
    LCD_CELL_BOOLEAN,
    LCD_CELL_TIME, /* milliseconds since 1970 */
} LcdCellKind;

typedef struct {
    LcdCellKind kind;
    const char *text; /* borrowed */
    double number;
} LcdCell;

typedef struct {
    const char *name;
    guint width; /* in characters */
} LcdExportColumn;

/* The first of a run's columns are enough to tell which run a measurement belongs to. */
#define LCD_N_KEY_COLUMNS 8
#define LCD_N_RUN_COLUMNS 21
#define LCD_N_MEASUREMENT_COLUMNS 18

extern const LcdExportColumn lcd_run_columns[LCD_N_RUN_COLUMNS];
extern const LcdExportColumn lcd_measurement_columns[LCD_N_MEASUREMENT_COLUMNS];

/* Empty unless it is finite. */
LcdCell lcd_number_cell(double value);

void lcd_run_cells(const LcdRun *run, LcdCell cells[LCD_N_RUN_COLUMNS]);

/* Gives the LCD_N_MEASUREMENT_COLUMNS cells of each measurement, superseded tries included. */
typedef gboolean (*LcdCellsVisitor)(const LcdCell *cells, gpointer user, GError **error);
gboolean lcd_visit_measurement_cells(const LcdRun *run, LcdCellsVisitor visit, gpointer user,
                                     GError **error);
