/* Tells character ROMs apart by the dots that were seen. */
#pragma once

#include "sequences/inspection.h"

/* The diagnosis, if the glass shows another ROM than the ordered one; otherwise NULL. */
const char *lcd_inspection_wrong_rom(const LcdInspection *inspection, const LcdPicture *seen);
