/* The window's choices, remembered in $XDG_CONFIG_HOME/lcdstation/window.ini. */
#pragma once

#include "station/job.h"
#include "ui/gtk/language/language.h"

/* Whether the bench is virtual is no setting: it is asked for each time. */
typedef enum {
    LCD_SETTING_OPERATOR,
    LCD_SETTING_MODULE,
    LCD_SETTING_SEQUENCE,
    LCD_SETTING_FIXTURE,
    LCD_SETTING_ADAPTER, /* a serial number, a USB port, or empty */
    LCD_SETTING_JUDGE,   /* "operator", "camera", or empty for the fixture's usual one */
    LCD_SETTING_LOT,
    LCD_SETTING_SERIAL_PATTERN,
    LCD_SETTING_LID_STARTS, /* "true" or "false" */
    LCD_SETTING_GOOD_KEY,
    LCD_SETTING_BAD_KEY,
    LCD_SETTING_APPEARANCE,  /* "system", "light" or "dark" */
    LCD_SETTING_SHIFT_START, /* milliseconds since 1970 */
    LCD_N_SETTINGS,
} LcdSetting;

typedef struct {
    char *value[LCD_N_SETTINGS]; /* never NULL */
} LcdSettings;

/* Gives the defaults for what is missing, and for everything if *error is set. The virtual bench's
 * job is remembered apart from the real one's. */
LcdSettings *lcd_settings_load(gboolean is_virtual, GError **error);
gboolean lcd_settings_save(const LcdSettings *self, gboolean is_virtual, GError **error);
LcdSettings *lcd_settings_copy(const LcdSettings *self);
void lcd_settings_free(LcdSettings *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSettings, lcd_settings_free)

/* The language is in the same file, but is read before the window exists and saved by itself. */
LcdLanguage lcd_settings_load_language(void);
gboolean lcd_settings_save_language(LcdLanguage language, GError **error);

void lcd_settings_set(LcdSettings *self, LcdSetting setting, const char *value);
gint64 lcd_settings_shift_start_ms(const LcdSettings *self);

/* Whether the camera judges the patterns. Unless chosen otherwise, it does if the fixture has one.
 */
gboolean lcd_settings_camera_judges(const LcdSettings *self, const LcdJob *job,
                                    gboolean is_virtual);

/* The job that they name, on their adapter. The caller owns it. */
LcdJob *lcd_settings_load_job(const LcdSettings *self, GError **error);
