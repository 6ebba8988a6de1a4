/* The set-up page's choice of language. */
#pragma once

#include "ui/gtk/desk.h"

#include <adwaita.h>

/* Fills the row, and remembers each choice at once. A failure to is the desk's "trouble". */
void lcd_language_row_attach(AdwComboRow *row, LcdDesk *desk);
