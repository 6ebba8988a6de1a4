/* The pictures that a soak cycles through, and the proof that the controller keeps them. A large
 * RAM changes one band at a time, so that every step costs the same. */
#pragma once

#include "drivers/controllers/controller.h"

typedef struct LcdSoakPatterns LcdSoakPatterns;

/* The controller must outlive the result. Its display should be off for each call below, which
 * adds the cells that read wrong to *errors. */
LcdSoakPatterns *lcd_soak_patterns_new(LcdController *controller);
void lcd_soak_patterns_free(LcdSoakPatterns *self);

/* Writes and reads back all of the RAM, or as far as the first band with an error. */
gboolean lcd_soak_patterns_fill(LcdSoakPatterns *self, guint *errors, GError **error);

/* Reads the band that has kept its picture longest, which on a character module is all there is. */
gboolean lcd_soak_patterns_verify(LcdSoakPatterns *self, guint *errors, GError **error);

/* Writes the next picture over that band, and reads it back. */
gboolean lcd_soak_patterns_step(LcdSoakPatterns *self, guint *errors, GError **error);
