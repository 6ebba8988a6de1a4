/* A step's picture from the camera. Private to this folder. */
#pragma once

#include "reports/pdf/document.h"
#include "sequences/result.h"

/* The picture must have its contents. */
void lcd_pdf_picture(LcdDocument *document, const char *step_name, const LcdStepResult *step);
