#include "tests/fuzz/fuzz.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

const FuzzTarget fuzz_targets[] = {
    {"address", fuzz_address},
    {"answer", fuzz_answer},
    {"capture", fuzz_capture},
    {"cell", fuzz_cell},
    {"chamber", fuzz_chamber},
    {"chamber-log", fuzz_chamber_log},
    {"defects", fuzz_defects},
    {"dialect", fuzz_dialect},
    {"fixture", fuzz_fixture},
    {"instrument", fuzz_instrument},
    {"label", fuzz_label},
    {"lot-history", fuzz_lot_history},
    {"module", fuzz_module},
    {"part-number", fuzz_part_number},
    {"quantity", fuzz_quantity},
    {"rom", fuzz_rom},
    {"scan", fuzz_scan},
    {"sequence", fuzz_sequence},
    {"table", fuzz_table},
    {"workbook", fuzz_workbook},
    {NULL, NULL},
};

static char *folder;
static char *input_path;
static GHashTable *shipped; /* of LcdSourceFile, by path */

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-*): the linker's names for --wrap */
LcdSourceFile *__real_lcd_source_file_read(const char *role, const char *path, GError **error);
LcdSourceFile *__wrap_lcd_source_file_read(const char *role, const char *path, GError **error);

LcdSourceFile *__wrap_lcd_source_file_read(const char *role, const char *path, GError **error)
{
    if (g_str_equal(path, input_path))
        return __real_lcd_source_file_read(role, input_path, error);
    const LcdSourceFile *file = g_hash_table_lookup(shipped, path);
    if (file != NULL)
        return lcd_source_file_copy(file);
    lcd_fail(error, LCD_ERROR_INPUT, "%s: it is out of the harness's bounds", path);
    return NULL;
}
/* NOLINTEND(bugprone-reserved-identifier,readability-*) */

/* Beforehand, so that an input that borrows or includes one opens nothing. */
static void read_shipped(const char *role)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *build = g_canonicalize_filename("../..", program);
    g_autofree char *place = g_strdup_printf("%s/share/lcdstation/%ss", build, role);
    g_autoptr(GDir) files = g_dir_open(place, 0, NULL);
    g_assert_nonnull(files);
    for (const char *name; (name = g_dir_read_name(files)) != NULL;) {
        g_autofree char *path = g_build_filename(place, name, NULL);
        LcdSourceFile *file = __real_lcd_source_file_read(role, path, NULL);
        if (file != NULL)
            g_hash_table_insert(shipped, file->path, file);
    }
}

static void remove_folder(void)
{
    (void)g_remove(input_path);
    (void)g_rmdir(folder);
}

void fuzz_begin(void)
{
    g_autofree char *made = g_dir_make_tmp("lcdstation-fuzz-XXXXXX", NULL);
    g_assert_nonnull(made);
    folder = g_canonicalize_filename(made, NULL);
    input_path = g_build_filename(folder, "input", NULL);
    g_assert_cmpint(atexit(remove_folder), ==, 0);
    g_setenv("XDG_CONFIG_HOME", folder, TRUE);
    shipped = g_hash_table_new(g_str_hash, g_str_equal);
    read_shipped("module");
    read_shipped("sequence");
    read_shipped("dialect");
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
}

const char *fuzz_file(const char *bytes, gsize size)
{
    FILE *file = fopen(input_path, "wbe");
    g_assert_nonnull(file);
    g_assert_cmpuint(fwrite(bytes, 1, size, file), ==, size);
    g_assert_cmpint(fclose(file), ==, 0);
    return input_path;
}

static const LcdModule *load_once(LcdModule **module, const char *name)
{
    if (*module == NULL)
        *module = lcd_module_load(name, NULL);
    g_assert_nonnull(*module);
    return *module;
}

const LcdModule *fuzz_character_module(void)
{
    static LcdModule *module;
    return load_once(&module, "BC1602L");
}

const LcdModule *fuzz_graphic_module(void)
{
    static LcdModule *module;
    return load_once(&module, "BG128128A");
}

void fuzz_assert_text(const char *text)
{
    if (text != NULL && !g_utf8_validate(text, -1, NULL))
        g_error("this is not UTF-8: %s", g_strescape(text, NULL));
}

void fuzz_assert_outcome(gboolean accepted, LcdError code, GError **error)
{
    if (accepted) {
        g_assert_no_error(*error);
        return;
    }
    g_assert_error(*error, LCD_ERROR, (gint)code);
    g_assert_cmpstr((*error)->message, !=, "");
    g_clear_error(error);
}

void fuzz_assert_text_outcome(gboolean accepted, const char *text, GError **error)
{
    if (*error != NULL && g_utf8_validate(text, -1, NULL))
        fuzz_assert_text((*error)->message);
    fuzz_assert_outcome(accepted, LCD_ERROR_INPUT, error);
}

void fuzz_assert_file_outcome(gboolean accepted, GError **error)
{
    if (*error != NULL && ((*error)->message[0] != '/' || strchr((*error)->message, ':') == NULL))
        g_error("this names no file: %s", (*error)->message);
    fuzz_assert_text_outcome(accepted, "", error);
}
