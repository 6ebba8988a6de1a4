/* The tables of calibrations and golden units, and a run's share of them. */
#pragma once

#include "station/run.h"
#include "station/store/sql.h"

extern const char *const lcd_schema_calibration[];

/* The columns that lcd_row_calibration() reads, and their values. */
#define LCD_CALIBRATION_COLUMNS                                                                    \
    "role, quantity, unit, instrument, gain, offset_value, calibrated_on, due_on, done_by, "       \
    "reference"
#define LCD_CALIBRATION_VALUES(c)                                                                  \
    LCD_TEXT((c)->role), LCD_TEXT((c)->quantity), LCD_TEXT((c)->unit), LCD_TEXT((c)->instrument),  \
        LCD_REAL((c)->gain), LCD_REAL((c)->offset), LCD_TEXT((c)->date), LCD_TEXT((c)->due),       \
        LCD_TEXT((c)->by), LCD_TEXT((c)->reference)

/* The caller owns the result, and sets its state. */
LcdCalibration *lcd_row_calibration(LcdRow *row);

/* Adds the calibrations and warnings of a run that is open. */
gboolean lcd_store_insert_calibrations(LcdSql *sql, const LcdRun *run, GError **error);

/* Readers into an LcdRun: of a state and LCD_CALIBRATION_COLUMNS, and of a text. */
void lcd_row_run_calibration(LcdRow *row, gpointer run);
void lcd_row_run_warning(LcdRow *row, gpointer run);
