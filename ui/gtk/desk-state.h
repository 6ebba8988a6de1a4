/* What the desk works out from its state alone. Only desk.c includes this. */
#pragma once

#include "ui/gtk/desk.h"

/* Takes the run that has just passed or failed into the streak. */
void lcd_desk_state_count_streak(LcdDeskState *state);
void lcd_desk_state_forget_unit(LcdDeskState *state);

/* Takes in a step, a curve point, a question, a task or a notice of the run in progress. */
void lcd_desk_state_follow_run(LcdDeskState *state, LcdWorkerEvent *event);

/* Why the unit in hand, with these earlier runs, must be confirmed, or NULL. The caller owns it. */
char *lcd_desk_state_doubt(const LcdDeskState *state, const GPtrArray *history);
void lcd_desk_state_clear(LcdDeskState *state);
