/* Shows a board: a row of tiles, charts side by side, and a remark. */
#pragma once

#include "ui/gtk/dashboard/board.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_BOARD_VIEW (lcd_board_view_get_type())
G_DECLARE_FINAL_TYPE(LcdBoardView, lcd_board_view, LCD, BOARD_VIEW, AdwBin)

/* Takes the board's charts out of it. */
void lcd_board_view_show(LcdBoardView *self, LcdBoard *board);
void lcd_board_view_show_nothing(LcdBoardView *self, const char *title, const char *advice);
