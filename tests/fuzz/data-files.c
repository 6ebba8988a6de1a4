/* Captures, and module, ROM, sequence, fixture and dialect files. */
#include "drivers/instruments/phrases.h"
#include "sequences/capture/decode.h"
#include "sequences/files/rom-table.h"
#include "sequences/sequence.h"
#include "sequences/virtual-spec.h"
#include "station/fixture-file.h"
#include "station/fixtures/sections.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <string.h>

static gboolean decode(const char *path, const LcdModule *module, gboolean initialised)
{
    GError *error = NULL;
    const SimSpec spec = lcd_module_virtual_spec(module);
    g_autoptr(LcdDecoded) decoded =
        lcd_capture_decode(path, &spec, &(LcdDecodeOptions){.initialised = initialised}, &error);
    if (!fuzz_file_outcome(decoded != NULL, &error))
        return FALSE;
    g_assert_cmpuint(decoded->writes + decoded->reads, >, 0);
    g_assert_cmpint(decoded->resolution_ns, >, 0);
    g_assert_true(isfinite(decoded->clock_hz) && decoded->clock_hz > 0);
    for (char **line = decoded->screen; *line != NULL; line++)
        g_assert_true(g_str_is_ascii(*line) && strlen(*line) == strlen(decoded->screen[0]));
    for (guint i = 0; i < decoded->violations.kept->len; i++) {
        const SimViolation *violation = &g_array_index(decoded->violations.kept, SimViolation, i);
        g_assert_cmpint(violation->seen_ns, <, violation->limit_ns);
    }
    return TRUE;
}

gboolean fuzz_capture(const char *bytes, gsize size)
{
    const char *path = fuzz_file(bytes, size);
    if (!decode(path, fuzz_character_module(), FALSE))
        return FALSE;
    decode(path, fuzz_character_module(), TRUE);
    decode(path, fuzz_graphic_module(), TRUE);
    return TRUE;
}

static void assert_sound(const LcdModule *module)
{
    const LcdPart *part = &module->part;
    fuzz_assert_text(module->name);
    fuzz_assert_text(module->description);
    fuzz_assert_text(part->chip);
    g_assert_true(part->vdd_min_v > 0 && part->vdd_min_v <= part->vdd_v &&
                  part->vdd_v <= part->vdd_max_v && part->vdd_max_v <= part->rated_vdd_v);
    g_assert_true(isfinite(part->rated_vdd_v) && isfinite(part->rated_drive_v));
    g_assert_true(part->timing.pulse_ns > 0 && part->timing.pulse_ns < part->timing.cycle_ns);
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const LcdLimit *limit = &module->limit[quantity];
        g_assert_false(isinf(limit->min) || isinf(limit->max) || limit->min > limit->max);
    }
    /* Without these, any current and any contrast would pass. */
    g_assert_true(module->limit[LCD_IDD].max > 0 && module->limit[LCD_CONTRAST_RATIO].min > 1);
    g_assert_true(module->limit[LCD_VOP].max <= part->rated_drive_v);
}

gboolean fuzz_module(const char *bytes, gsize size)
{
    GError *error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(fuzz_file(bytes, size), &error);
    if (!fuzz_file_outcome(module != NULL, &error))
        return FALSE;
    assert_sound(module);
    return TRUE;
}

gboolean fuzz_rom(const char *bytes, gsize size)
{
    GError *error = NULL;
    LcdFont font = {0};
    g_autoptr(LcdSourceFile) file = lcd_source_file_read("rom", fuzz_file(bytes, size), &error);
    if (!fuzz_file_outcome(file != NULL, &error))
        return FALSE;
    fuzz_assert_text(file->text);
    g_assert_null(strpbrk(file->text, "\r\x1B"));
    return fuzz_file_outcome(lcd_rom_table_apply(file, &font, &error), &error);
}

gboolean fuzz_sequence(const char *bytes, gsize size)
{
    GError *error = NULL;
    const LcdModule *module = fuzz_character_module();
    g_autoptr(LcdSequence) sequence = lcd_sequence_load(fuzz_file(bytes, size), module, &error);
    if (!fuzz_file_outcome(sequence != NULL, &error))
        return FALSE;
    fuzz_assert_text(sequence->description);
    g_assert_cmpuint(sequence->steps->len, >, 0); /* with none, every unit would pass */
    for (guint i = 0; i < sequence->steps->len; i++) {
        const LcdStep *step = g_ptr_array_index(sequence->steps, i);
        fuzz_assert_text(step->name);
        g_assert_true(step->vdd_v > 0 && step->vdd_v <= module->part.rated_vdd_v);
        g_assert_cmpint(step->timeout_ns, >, 0);
    }
    return TRUE;
}

/* Loading opens nothing that the file names but its dialects. */
gboolean fuzz_fixture(const char *bytes, gsize size)
{
    GError *error = NULL;
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load(fuzz_file(bytes, size), &error);
    if (!fuzz_file_outcome(fixture != NULL, &error))
        return FALSE;
    fuzz_assert_text(fixture->description);
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        const LcdInstrument *instrument = &fixture->wiring.instrument[role];
        g_assert_true(isfinite(instrument->scale) && isfinite(instrument->limit_a));
        if (instrument->device == LCD_DEVICE_BENCH)
            g_assert_cmpuint(instrument->bench, <, fixture->wiring.n_bench);
    }
    return TRUE;
}

gboolean fuzz_dialect(const char *bytes, gsize size)
{
    GError *error = NULL;
    LcdDialect dialect;
    g_autoptr(LcdSourceFile) file =
        lcd_dialect_load(&dialect, fuzz_file(bytes, size), NULL, &error);
    if (!fuzz_file_outcome(file != NULL, &error))
        return FALSE;
    g_assert_cmpstr(dialect.identity, !=, ""); /* which any instrument would match */
    for (LcdCommand command = 0; command < LCD_N_COMMANDS; command++) {
        g_autofree char *text = lcd_pattern_fill(dialect.command[command], 1, 5);
        g_assert_true(g_str_is_ascii(text));
        g_assert_null(strpbrk(text, "{\r\n"));
    }
    return TRUE;
}
