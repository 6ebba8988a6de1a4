/* The form that starts a campaign. */
#pragma once

#include "ui/gtk/campaigns/watch.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CAMPAIGN_FORM (lcd_campaign_form_get_type())
G_DECLARE_FINAL_TYPE(LcdCampaignForm, lcd_campaign_form, LCD, CAMPAIGN_FORM, AdwBin)

/* Begins with no units, and the desk's module. */
void lcd_campaign_form_begin(LcdCampaignForm *self, LcdCampaignWatch *watch);
void lcd_campaign_form_submit(LcdCampaignForm *self);
void lcd_campaign_form_refuse(LcdCampaignForm *self, const char *message);

/* Sends what a scanner types to the scan field. Returns whether it took the key. */
gboolean lcd_campaign_form_press(LcdCampaignForm *self, guint key, GdkModifierType modifiers);
