/* Reliability campaigns: start one, watch it, and review it. */
#pragma once

#include "ui/gtk/campaigns/watch.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CAMPAIGNS_PAGE (lcd_campaigns_page_get_type())
G_DECLARE_FINAL_TYPE(LcdCampaignsPage, lcd_campaigns_page, LCD, CAMPAIGNS_PAGE, AdwBin)

/* The watch must outlive the page's use. */
void lcd_campaigns_page_attach(LcdCampaignsPage *self, LcdCampaignWatch *watch);

void lcd_campaigns_page_focus(LcdCampaignsPage *self);

/* Returns whether it took the key. */
gboolean lcd_campaigns_page_press(LcdCampaignsPage *self, guint key, GdkModifierType modifiers);
