/* The rows that a cosmetic step and its review add to a run. */
#pragma once

#include "station/store/private.h"

/* The migration that makes their tables. */
extern const char *const lcd_schema_cosmetics[];

/* Both work inside the caller's transaction. */
gboolean lcd_store_insert_cosmetics(LcdSql *sql, gint64 run, gint64 position,
                                    const LcdStepResult *step, GError **error);

/* The runs must have their steps already. */
gboolean lcd_store_read_cosmetics(const LcdStretch *stretch, GError **error);
gboolean lcd_store_read_reviews(const LcdStretch *stretch, GError **error);

/* Keeps a photo's contents in `photos`, once. The reader takes sha256, name, media type and size,
 * and gives NULL for a NULL hash. */
gboolean lcd_store_keep_photo(LcdSql *sql, const LcdPhoto *photo, GError **error);
LcdPhoto *lcd_row_photo(LcdRow *row);
