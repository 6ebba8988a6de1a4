/* The cosmetic defects of one run or of many, as maps and a table. Private to this folder. */
#pragma once

#include "reports/pdf/blocks.h"

/* `runs` are whole LcdRun of one module. Nothing is added if none had a cosmetic inspection. */
void lcd_pdf_cosmetics(LcdDocument *document, const GPtrArray *runs);
