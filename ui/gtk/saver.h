/* Saves reports and exports: it asks where, writes on a thread of their own, and shows a strip of
 * progress for each. It emits "ended" with a sentence on the outcome. When it goes away, exports
 * that are under way are cancelled. */
#pragma once

#include "reports/exports/export.h"
#include "ui/gtk/desk.h"
#include "ui/gtk/selection.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_SAVER (lcd_saver_get_type())
G_DECLARE_FINAL_TYPE(LcdSaver, lcd_saver, LCD, SAVER, GtkBox)

void lcd_saver_attach(LcdSaver *self, LcdDesk *desk);

/* These three look among the desk's records, real or virtual. */
void lcd_saver_report_run(LcdSaver *self, const char *serial, const char *run_id);
void lcd_saver_report_lot(LcdSaver *self, const char *name);
void lcd_saver_report_campaign(LcdSaver *self, const char *id);

/* These two take the selection. */
void lcd_saver_report_yield(LcdSaver *self, LcdSelection *selection);
void lcd_saver_export(LcdSaver *self, LcdSelection *selection, LcdExportFormat format);

const char *lcd_saver_format_title(LcdExportFormat format);
