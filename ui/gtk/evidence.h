/* Cosmetic defects, photos and the camera's pictures as rows of a list. */
#pragma once

#include "sequences/result.h"
#include "ui/gtk/widgets.h"

/* With `unsized`, it leaves out the table's row, which is not known yet. */
GtkWidget *lcd_defect_row_new(const LcdJudgedDefect *judged, guint number, gboolean unsized);

/* A box that shows a stored picture, shrunk to fit, as soon as that has been read. */
GtkWidget *lcd_evidence_picture_new(const LcdPhoto *picture, const char *database);

/* Appends a stored step's defects, its photo and the camera's picture. */
void lcd_evidence_append(GtkBox *box, const LcdStepResult *step, const char *database);
