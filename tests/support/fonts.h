/* For tests that draw text. */
#pragma once

/* Fontconfig keeps its configuration through offsets that LeakSanitizer cannot follow. Calling this
 * excuses it, in this program and in those that it starts. */
void fonts_excuse_leaks(void);
