/* Harnesses that give any bytes to a parser, and abort if it breaks a promise. None opens a
 * connection, a device, or a file that its input names. */
#pragma once

#include "drivers/error.h"
#include "sequences/module.h"

/* `bytes` has a zero byte after its end, so a parser of text takes it up to the first. Returns
 * whether the input was accepted. */
typedef gboolean FuzzHarness(const char *bytes, gsize size);

FuzzHarness fuzz_capture, fuzz_module, fuzz_rom, fuzz_sequence, fuzz_fixture, fuzz_dialect;
FuzzHarness fuzz_quantity, fuzz_cell, fuzz_answer;
FuzzHarness fuzz_instrument, fuzz_chamber, fuzz_address;
FuzzHarness fuzz_label, fuzz_scan, fuzz_part_number;
FuzzHarness fuzz_table, fuzz_workbook, fuzz_chamber_log, fuzz_defects, fuzz_lot_history;

typedef struct {
    const char *name; /* also its folder under inputs/ */
    FuzzHarness *harness;
} FuzzTarget;

/* It ends with a NULL name. */
extern const FuzzTarget fuzz_targets[];

/* Makes the scratch folder, which goes at exit, and makes GLib's warnings fatal. */
void fuzz_begin(void);

/* Writes the input to the scratch folder, and returns its path. */
const char *fuzz_file(const char *bytes, gsize size);

/* Loaded once. */
const LcdModule *fuzz_character_module(void);
const LcdModule *fuzz_graphic_module(void);

/* Each asserts that exactly a refusal has an error, with a message, and clears it. */
void fuzz_assert_outcome(gboolean accepted, LcdError code, GError **error);
/* The message must be UTF-8 if the text is. */
void fuzz_assert_text_outcome(gboolean accepted, const char *text, GError **error);
/* The message must be UTF-8, and begin with a file's path. */
void fuzz_assert_file_outcome(gboolean accepted, GError **error);

/* The same as conditions. They are inline so that the static analyser sees what they return. */
static inline gboolean fuzz_text_outcome(gboolean accepted, const char *text, GError **error)
{
    fuzz_assert_text_outcome(accepted, text, error);
    return accepted;
}

static inline gboolean fuzz_file_outcome(gboolean accepted, GError **error)
{
    fuzz_assert_file_outcome(accepted, error);
    return accepted;
}

/* UTF-8, or NULL. */
void fuzz_assert_text(const char *text);
