/* One of the doctor's findings, with its cure. */
#pragma once

#include "station/doctor/doctor.h"
#include "ui/gtk/widgets.h"

GtkWidget *lcd_finding_row_new(const LcdFinding *finding);
