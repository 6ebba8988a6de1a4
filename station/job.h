/* What to test, how, and on which fixture: three files that are known to fit each other. */
#pragma once

#include "sequences/sequence.h"
#include "station/fixture-file.h"

typedef struct {
    LcdModule *module;
    LcdSequence *sequence;
    LcdFixtureFile *fixture;
    LcdSourceFile *adapter; /* the choice that overrides the fixture file's, or NULL */
} LcdJob;

/* A NULL sequence is `production` and a NULL fixture `reference`. Failures are LCD_ERROR_INPUT. */
LcdJob *lcd_job_load(const char *module, const char *sequence, const char *fixture, GError **error);

/* Takes a serial number, a USB port, or NULL to change nothing. A run keeps it among its files, so
 * that the right adapter is switched off after a crash. Failures are LCD_ERROR_INPUT. */
gboolean lcd_job_choose_adapter(LcdJob *self, const char *serial_or_port, GError **error);
void lcd_job_free(LcdJob *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdJob, lcd_job_free)

static inline gboolean lcd_job_has_camera(const LcdJob *self)
{
    return self->fixture->wiring.camera.kind != LCD_CAMERA_NONE;
}
