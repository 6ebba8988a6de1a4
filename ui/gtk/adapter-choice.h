/* The set-up page's row for choosing among the attached adapters. */
#pragma once

#include "ui/gtk/widgets.h"

/* `adapters` is of LcdAdapter, or NULL. The row hides while there is nothing to choose. */
void lcd_adapter_choice_offer(AdwComboRow *row, const GArray *adapters, const char *chosen);

/* A serial number, a USB port, or empty for the fixture file's own choice. */
const char *lcd_adapter_choice_get(AdwComboRow *row);
