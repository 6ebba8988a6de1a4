/* An xlsx file made of given XML. */
#pragma once

#include <glib.h>

#define WORKBOOK_N_PARTS 4

/* `parts` are the sheet, the shared strings, the workbook and its relationships. Those from the
 * first NULL on are the usual ones. `compression` is "store" or "deflate". The caller owns the
 * result. */
GString *workbook_pack(const char *const *parts, const char *compression);
