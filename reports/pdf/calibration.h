/* The state of a run's meters. Private to this folder. */
#pragma once

#include "reports/pdf/document.h"
#include "station/run.h"

/* "2 of 8 meters, the first due 2027-01-13", or NULL for a fixture without meters. */
const char *lcd_pdf_calibration_summary(LcdDocument *document, const LcdRun *run);

/* Each meter's calibration and the station's warnings; nothing if there are none of either. */
void lcd_pdf_calibrations(LcdDocument *document, const LcdRun *run);
