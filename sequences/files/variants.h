/* A module file's variants: overlays on its sections. */
#pragma once

#include "sequences/files/node.h"

#define LCD_MAX_VARIANTS 64

/* The top-level keys that a variant may set. */
#define LCD_MODULE_SECTIONS                                                                        \
    "controller", "geometry", "glass", "ratings", "temperature", "supply", "vop_by_temperature",   \
        "backlight", "bus_timing", "execution_time", "limits", "cosmetics", "not_measured",        \
        "reliability"

/* Every top-level key. */
#define LCD_MODULE_KEYS                                                                            \
    "format", "name", "description", "datasheet", "tried_on_hardware", LCD_MODULE_SECTIONS,        \
        "borrow", "variants", "part_number"

/* Bit N stands for the file's Nth variant. */
typedef guint64 LcdVariantSet;

/* The checked `variants` section, with at most LCD_MAX_VARIANTS children. */
const LcdNode *lcd_variants_read(const LcdNode *root);

/* Adds "NAME[+NAME]..." to the set; "default" adds nothing. Failures are LCD_ERROR_INPUT. */
gboolean lcd_variants_select(const LcdNode *variants, const char *names, LcdVariantSet *set,
                             GError **error);

/* The same for names that the file itself gives; an unknown one is the document's mistake. */
LcdVariantSet lcd_variants_named_by(const LcdNode *variants, const LcdNode *node);

/* Refuses variants that set one thing differently, or that exclude each other. */
gboolean lcd_variants_agree(const LcdNode *variants, LcdVariantSet set, GError **error);

/* A new root with the variants laid over it. */
const LcdNode *lcd_variants_apply(const LcdNode *root, const LcdNode *variants, LcdVariantSet set);

/* "default", or the names in the file's order with `separator`. The caller owns the result. */
char *lcd_variants_name(const LcdNode *variants, LcdVariantSet set, const char *separator);

static inline LcdVariantSet lcd_variant_bit(guint index)
{
    return (LcdVariantSet)1 << index;
}
