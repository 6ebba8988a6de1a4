/* The camera's pictures of steps. Their contents lie among the photos. */
#pragma once

#include "station/store/private.h"

/* The migration that makes their table. */
extern const char *const lcd_schema_pictures[];

/* All work inside the caller's transaction. */
gboolean lcd_store_insert_picture(LcdSql *sql, gint64 run, gint64 position, const LcdPhoto *picture,
                                  GError **error);

/* The runs must have their steps already. It leaves out the contents. */
gboolean lcd_store_read_pictures(const LcdStretch *stretch, GError **error);

/* Adds the contents, to an array of LcdRun that nobody shares yet. */
gboolean lcd_store_fill_pictures(LcdStore *store, const GPtrArray *runs, GError **error);
