/* Golden units in the store. */
#pragma once

#include "station/golden.h"

/* It takes the run, which may be NULL. */
LcdGolden *lcd_golden_new(LcdRun *run);

/* Appends a value that has no numbers yet. The result belongs to `self`. */
LcdGoldenValue *lcd_golden_add_value(LcdGolden *self, const char *step, const char *name,
                                     const char *unit, const char *meter);

/* The unit's last stored values on the request's fixture. Having none is LCD_ERROR_INPUT. */
LcdGolden *lcd_golden_load_reference(LcdStore *store, const LcdRequest *request, GError **error);

typedef struct {
    const LcdRun *run; /* still open */
    const LcdFixture *wiring;
    const LcdGolden *findings;
    const char *reference_id; /* or NULL */
    const char *detail;       /* of a mismatch; otherwise NULL */
} LcdGoldenRecord;

gboolean lcd_golden_insert(LcdStore *store, LcdGoldenRecord *record, GError **error);

/* Appends a sentence if a check has failed on the fixture and none has made up for it. */
gboolean lcd_golden_add_warning(LcdStore *store, const LcdFixtureFile *fixture, gboolean is_virtual,
                                GPtrArray *warnings, GError **error);
