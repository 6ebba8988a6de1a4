/* What the readers of records and of tables share. */
#pragma once

#include "reports/process.h"
#include "sequences/files/table.h"

LcdProcess *lcd_process_new(const char *name, const char *source);
void lcd_process_note(LcdProcess *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Works out the figures, once the values are there, with a label for each subgroup or value. The
 * options' baseline must be a number of points by now. */
gboolean lcd_process_analyse(LcdProcess *self, LcdSpec recorded, const LcdProcessOptions *options,
                             GError **error);

LcdProportions *lcd_proportions_new(const char *source, const char *sample);
void lcd_proportions_add(LcdProportions *self, const char *label, guint defectives, guint size);
gboolean lcd_proportions_analyse(LcdProportions *self, const LcdProcessOptions *options,
                                 GError **error);

/* A cell's number with all its digits. */
gboolean lcd_process_cell(const LcdTable *table, guint row, guint column, double *value,
                          GError **error);
