/* One reading of the records for the dashboard, made away from the main loop. */
#pragma once

#include "ui/gtk/dashboard/tabs.h"
#include "ui/gtk/selection.h"

/* Cheap to get, and different after any process has finished a newer run, or the period has moved.
 */
typedef struct {
    gboolean is_virtual;
    gint64 since_ms;
    gint64 newest_run; /* its number, negative while it is open */
} LcdRecordsMark;

typedef struct {
    LcdSelection *selection;
    LcdFillBoard fill;
    char *subject;
    gboolean only_news;
    LcdRecordsMark mark;

    LcdBoard *board; /* NULL if there was no news; an error is a board that tells of it */
    gboolean has_runs;
} LcdBoardReading;

/* Takes the selection. With `shown`, it reads on only if the records differ from that mark. */
LcdBoardReading *lcd_board_reading_new(LcdSelection *selection, LcdFillBoard fill,
                                       const char *subject, const LcdRecordsMark *shown);
void lcd_board_reading_run(gpointer self);
void lcd_board_reading_free(gpointer self);
