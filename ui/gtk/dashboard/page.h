/* Yield, capability, suppliers and gauge studies, with the yield report and the exports. */
#pragma once

#include "ui/gtk/saver.h"

#define LCD_TYPE_DASHBOARD_PAGE (lcd_dashboard_page_get_type())
G_DECLARE_FINAL_TYPE(LcdDashboardPage, lcd_dashboard_page, LCD, DASHBOARD_PAGE, AdwBin)

void lcd_dashboard_page_attach(LcdDashboardPage *self, LcdDesk *desk, LcdSaver *saver);

/* Only a page that is being browsed reads the records: at once, and whenever they have grown. */
void lcd_dashboard_page_browse(LcdDashboardPage *self, gboolean browsing);
