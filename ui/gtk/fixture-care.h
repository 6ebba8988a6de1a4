/* A fixture's calibrations and golden units, in words for the set-up page. */
#pragma once

#include "station/fixture-file.h"

typedef struct {
    char *calibration;
    char *golden;
    gboolean has_golden_unit;
} LcdFixtureCare;

/* It reads the disk. What cannot be read gives its error's message instead. */
LcdFixtureCare lcd_fixture_care_read(const char *database, const LcdFixtureFile *fixture,
                                     gboolean is_virtual);
void lcd_fixture_care_clear(LcdFixtureCare *self);
