/* Reads a fixture file. */
#pragma once

#include "drivers/fixture.h"
#include "sequences/files/source.h"

typedef struct {
    char *name;
    char *description;
    gboolean tried_on_hardware;
    LcdFixture wiring;
    GPtrArray *not_measured; /* of char *: "WHAT: WHY" */
    LcdSourceFile *file;
    GPtrArray *dialects; /* of LcdSourceFile */
} LcdFixtureFile;

/* Takes a name or a path. Failures are LCD_ERROR_INPUT. */
LcdFixtureFile *lcd_fixture_file_load(const char *spec, GError **error);
void lcd_fixture_file_free(LcdFixtureFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdFixtureFile, lcd_fixture_file_free)

/* The names of the shipped and installed fixtures, sorted. The caller owns the result. */
GStrv lcd_fixture_file_names(void);
