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
    char *own_adapter;   /* the file's lcd_adapter_identity(), once that is replaced; else NULL */
} LcdFixtureFile;

/* Takes a name or a path. Failures are LCD_ERROR_INPUT. */
LcdFixtureFile *lcd_fixture_file_load(const char *spec, GError **error);
void lcd_fixture_file_free(LcdFixtureFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdFixtureFile, lcd_fixture_file_free)

/* Replaces the file's choice by a serial number or a USB port. Failures are LCD_ERROR_INPUT. */
gboolean lcd_fixture_file_choose_adapter(LcdFixtureFile *self, const char *serial_or_port,
                                         GError **error);

/* What records know an adapter by; "" if the fixture takes any. The caller owns the result. */
char *lcd_adapter_identity(const LcdFixture *wiring);

/* "AC4". The caller owns the result. */
char *lcd_pin_name(LcdPin pin);

/* The names of the shipped and installed fixtures, sorted. The caller owns the result. */
GStrv lcd_fixture_file_names(void);
