/* A module, in one variant, as its file describes it. */
#pragma once

#include "drivers/font.h"
#include "sequences/cosmetic/criteria.h"
#include "sequences/files/source.h"
#include "sequences/limit.h"
#include "sequences/quantities.h"
#include "sequences/reliability/stress.h"

/* The glass as it looks when lit, as 0xRRGGBB. */
typedef struct {
    guint32 background;
    guint32 dot; /* a selected one */
} LcdColours;

typedef struct {
    char *name;    /* "BC1602L" */
    char *variant; /* "default", "4-bit", "fstn+white-edge" */
    char *description;
    char *datasheet;
    gboolean tried_on_hardware;
    LcdPart part;
    LcdFont font;
    LcdColours colours;
    LcdTemperatureRange operating;
    LcdTemperatureRange storage;
    LcdLimit limit[LCD_N_QUANTITIES];   /* in SI units; all NAN where the module has none */
    char *limit_note[LCD_N_QUANTITIES]; /* or NULL */
    LcdCriteria *cosmetics;             /* or NULL */
    LcdReliability *reliability;        /* never NULL */
    GPtrArray *not_measured;            /* of char *: "WHAT: WHY" */
    GPtrArray *variants;                /* of LcdVariant: all that the file offers */
    GPtrArray *files;                   /* of LcdSourceFile */
} LcdModule;

typedef struct {
    char *name;
    char *description;
} LcdVariant;

/* Takes a name, NAME:VARIANT[+VARIANT], a full part number or a path. Failures are
 * LCD_ERROR_INPUT. */
LcdModule *lcd_module_load(const char *spec, GError **error);
void lcd_module_free(LcdModule *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdModule, lcd_module_free)

/* The names of the shipped and installed modules, sorted. The caller owns the result. */
GStrv lcd_module_names(void);
