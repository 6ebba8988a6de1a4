/* The names of steps and measurements, as the screen shows them. */
#pragma once

/* The title of a shipped step or of a measurement; for any other name, that same pointer. */
const char *lcd_words_title(const char *name);
