/* A module file's `borrow` key: whole sections that it takes from other module files. */
#pragma once

#include "sequences/files/yaml.h"

/* Adds the borrowed sections to the document's root, and notes any mistake in the document.
 * The result, of LcdYaml, owns those sections: keep it for as long as the document is read. */
GPtrArray *lcd_lenders_borrow(LcdYaml *document);

/* FALSE once a reader has found a mistake in a borrowed section. */
gboolean lcd_lenders_check(const GPtrArray *lenders, const LcdYaml *borrower, GError **error);
