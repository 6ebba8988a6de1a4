/* What is forwarded. A table of the server takes its columns, by name, from the source of the same
 * name here; an array column takes its elements from the part of its name. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;   /* in SQLite and on the server */
    const char *source; /* a SELECT whose rows are only ever added, each complete with its parts */
    /* Columns that tell a record from all others, on any station and in any copy of a database.
     * Their hash is its key, so they must never change. */
    const char *identity;
    const char *order;  /* an indexed integer, whose ranges are the batches */
    const char *within; /* or NULL: the column that comes before `order` in the index */
    /* Or NULL. With it a batch's receipt hashes its last record, its count and this column's sum
     * instead of every key, which suits long tables whose last record implies those before it. */
    const char *clock;
    guint span;          /* of `order` in a batch; 0 for the usual */
    gboolean both_kinds; /* it has no `virtual` column */
} LcdSyncTable;

typedef struct {
    const char *name;
    const char *source;
    const char *link; /* a condition on the part, p, and its record, s */
} LcdSyncPart;

/* In the order of sending; an entry with no name ends it. */
extern const LcdSyncTable lcd_sync_tables[];

/* NULL if there is none. */
const LcdSyncPart *lcd_sync_find_part(const char *name);
