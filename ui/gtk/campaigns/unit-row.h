/* One unit in the form for a new campaign. It emits "removed" when it wants to go. */
#pragma once

#include "station/campaigns/runner.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_UNIT_ROW (lcd_unit_row_get_type())
G_DECLARE_FINAL_TYPE(LcdUnitRow, lcd_unit_row, LCD, UNIT_ROW, AdwBin)

GtkWidget *lcd_unit_row_new(const char *serial, const char *fixture, gboolean is_virtual);
const char *lcd_unit_row_serial(LcdUnitRow *self);

/* What the result points to is added to `memory`, an array that frees with g_free(). */
LcdCampaignUnitRequest lcd_unit_row_read(LcdUnitRow *self, GPtrArray *memory);

/* A copy of the text without white space at its ends, in `memory`; NULL if nothing is left. */
const char *lcd_memory_keep(GPtrArray *memory, const char *text);
