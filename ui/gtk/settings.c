#include "ui/gtk/settings.h"

#include "drivers/file.h"

#define GROUP "window"
#define PRACTICE_GROUP "practice"
#define MAX_BYTES ((gsize)256 * 1024)

static const struct {
    const char *key;
    const char *fallback;
    gboolean of_job; /* practice must not change it for real units */
} entries[LCD_N_SETTINGS] = {
    [LCD_SETTING_OPERATOR] = {"operator", "", TRUE},
    [LCD_SETTING_MODULE] = {"module", "BC1602L", TRUE},
    [LCD_SETTING_SEQUENCE] = {"sequence", "production", TRUE},
    [LCD_SETTING_FIXTURE] = {"fixture", "reference", TRUE},
    [LCD_SETTING_ADAPTER] = {"adapter", "", FALSE},
    [LCD_SETTING_JUDGE] = {"judge", "", TRUE},
    [LCD_SETTING_LOT] = {"lot", "", TRUE},
    [LCD_SETTING_SERIAL_PATTERN] = {"serial_pattern", "", FALSE},
    [LCD_SETTING_LID_STARTS] = {"lid_starts", "true", FALSE},
    [LCD_SETTING_GOOD_KEY] = {"good_key", "F9", FALSE},
    [LCD_SETTING_BAD_KEY] = {"bad_key", "F12", FALSE},
    [LCD_SETTING_APPEARANCE] = {"appearance", "system", FALSE},
    [LCD_SETTING_SHIFT_START] = {"shift_start", "0", FALSE},
};

static char *settings_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "lcdstation", "window.ini", NULL);
}

static GKeyFile *read_file(GError **error)
{
    g_autofree char *path = settings_path();
    GKeyFile *file = g_key_file_new();
    g_autoptr(GBytes) bytes =
        g_file_test(path, G_FILE_TEST_EXISTS) ? lcd_file_read(path, MAX_BYTES, error) : NULL;
    if (bytes != NULL && !g_key_file_load_from_bytes(file, bytes, G_KEY_FILE_KEEP_COMMENTS, error))
        g_prefix_error(error, "%s: ", path);
    return file;
}

static const char *group_of(guint setting, gboolean is_virtual)
{
    return is_virtual && entries[setting].of_job ? PRACTICE_GROUP : GROUP;
}

LcdSettings *lcd_settings_load(gboolean is_virtual, GError **error)
{
    g_autoptr(GKeyFile) file = read_file(error);
    LcdSettings *self = g_new0(LcdSettings, 1);
    for (guint i = 0; i < LCD_N_SETTINGS; i++) {
        g_autofree char *value =
            g_key_file_get_string(file, group_of(i, is_virtual), entries[i].key, NULL);
        if (value == NULL)
            value = g_key_file_get_string(file, GROUP, entries[i].key, NULL);
        self->value[i] = g_strdup(value != NULL ? value : entries[i].fallback);
    }
    return self;
}

static gboolean write_file(GKeyFile *file, GError **error)
{
    g_autofree char *path = settings_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0777);
    return g_key_file_save_to_file(file, path, error);
}

gboolean lcd_settings_save(const LcdSettings *self, gboolean is_virtual, GError **error)
{
    g_autoptr(GKeyFile) file = read_file(NULL); /* keeps what a later release has added */
    for (guint i = 0; i < LCD_N_SETTINGS; i++)
        g_key_file_set_string(file, group_of(i, is_virtual), entries[i].key, self->value[i]);
    return write_file(file, error);
}

LcdLanguage lcd_settings_load_language(void)
{
    g_autoptr(GKeyFile) file = read_file(NULL);
    g_autofree char *name = g_key_file_get_string(file, GROUP, "language", NULL);
    LcdLanguage language = LCD_LANGUAGE_SYSTEM;
    return name != NULL && lcd_language_parse(name, &language) ? language : LCD_LANGUAGE_SYSTEM;
}

gboolean lcd_settings_save_language(LcdLanguage language, GError **error)
{
    g_autoptr(GKeyFile) file = read_file(NULL);
    g_key_file_set_string(file, GROUP, "language", lcd_language_code(language));
    return write_file(file, error);
}

LcdSettings *lcd_settings_copy(const LcdSettings *self)
{
    LcdSettings *copy = g_new0(LcdSettings, 1);
    for (guint i = 0; i < LCD_N_SETTINGS; i++)
        copy->value[i] = g_strdup(self->value[i]);
    return copy;
}

void lcd_settings_free(LcdSettings *self)
{
    for (guint i = 0; i < LCD_N_SETTINGS; i++)
        g_free(self->value[i]);
    g_free(self);
}

void lcd_settings_set(LcdSettings *self, LcdSetting setting, const char *value)
{
    g_autofree char *old = self->value[setting];
    self->value[setting] = g_strdup(value);
}

gint64 lcd_settings_shift_start_ms(const LcdSettings *self)
{
    return g_ascii_strtoll(self->value[LCD_SETTING_SHIFT_START], NULL, 10);
}

gboolean lcd_settings_camera_judges(const LcdSettings *self, const LcdJob *job, gboolean is_virtual)
{
    const char *judge = self->value[LCD_SETTING_JUDGE];
    if (job->fixture->wiring.camera.kind != LCD_CAMERA_NONE)
        return !g_str_equal(judge, "operator");
    return is_virtual && g_str_equal(judge, "camera");
}

LcdJob *lcd_settings_load_job(const LcdSettings *self, GError **error)
{
    const char *adapter = self->value[LCD_SETTING_ADAPTER];
    g_autoptr(LcdJob) job =
        lcd_job_load(self->value[LCD_SETTING_MODULE], self->value[LCD_SETTING_SEQUENCE],
                     self->value[LCD_SETTING_FIXTURE], error);
    if (job == NULL || !lcd_job_choose_adapter(job, adapter[0] != '\0' ? adapter : NULL, error))
        return NULL;
    return g_steal_pointer(&job);
}
