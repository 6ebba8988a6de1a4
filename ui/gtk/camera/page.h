/* The live view, for aiming and focusing the camera. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CAMERA_PAGE (lcd_camera_page_get_type())
G_DECLARE_FINAL_TYPE(LcdCameraPage, lcd_camera_page, LCD, CAMERA_PAGE, AdwBin)

/* Looks through the camera of these settings, which it copies. The desk must not be busy. */
void lcd_camera_page_open(LcdCameraPage *self, LcdDesk *desk, const LcdSettings *settings,
                          gboolean is_virtual);

/* Lets the camera go. */
void lcd_camera_page_leave(LcdCameraPage *self);
