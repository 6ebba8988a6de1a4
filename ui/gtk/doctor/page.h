/* The doctor's findings, and its wiring mode. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_DOCTOR_PAGE (lcd_doctor_page_get_type())
G_DECLARE_FINAL_TYPE(LcdDoctorPage, lcd_doctor_page, LCD, DOCTOR_PAGE, AdwBin)

void lcd_doctor_page_attach(LcdDoctorPage *self, LcdDesk *desk);

/* Examines the station of these settings, which it copies, with nothing switched on. */
void lcd_doctor_page_open(LcdDoctorPage *self, const LcdSettings *settings, gboolean is_virtual);

/* Ends whatever the doctor is doing. */
void lcd_doctor_page_leave(LcdDoctorPage *self);
gboolean lcd_doctor_page_press(LcdDoctorPage *self, guint key);
