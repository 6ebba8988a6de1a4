#include "station/calibration-record.h"

const char *const lcd_calibration_state_names[] = {
    "uncalibrated", "valid", "due-soon", "overdue", "stale", "clock-wrong", NULL,
};

#define TEXTS_OF(self)                                                                             \
    {                                                                                              \
        &(self)->role, &(self)->quantity, &(self)->unit, &(self)->instrument, &(self)->date,       \
            &(self)->due, &(self)->by, &(self)->reference                                          \
    }

LcdCalibration *lcd_calibration_copy(const LcdCalibration *self)
{
    LcdCalibration *copy = g_memdup2(self, sizeof *self);
    char **texts[] = TEXTS_OF(copy);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = g_strdup(*texts[i]);
    return copy;
}

void lcd_calibration_free(LcdCalibration *self)
{
    char **texts[] = TEXTS_OF(self);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(*texts[i]);
    g_free(self);
}

GPtrArray *lcd_calibration_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lcd_calibration_free);
}

gboolean lcd_calibration_is_applied(const LcdCalibration *self)
{
    return self->state != LCD_CALIBRATION_NONE && self->state != LCD_CALIBRATION_STALE &&
           !self->of_other_adapter;
}

gboolean lcd_calibration_refuses(const LcdCalibration *self)
{
    return self->state == LCD_CALIBRATION_OVERDUE || self->state == LCD_CALIBRATION_CLOCK_WRONG;
}

char *lcd_calibration_subject(const LcdCalibration *self)
{
    return g_strdelimit(g_strdup_printf("the %s's %s", self->role, self->quantity), "_", ' ');
}

char *lcd_calibration_describe(const LcdCalibration *self)
{
    if (self->state == LCD_CALIBRATION_NONE)
        return g_strdup("never calibrated");
    if (self->state == LCD_CALIBRATION_STALE)
        return g_strdup_printf("not calibrated: that of %s was for %s", self->date,
                               self->instrument);
    const gboolean amperes = g_str_equal(self->unit, "A");
    char gain[G_ASCII_DTOSTR_BUF_SIZE];
    char offset[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(gain, sizeof gain, "%.6g", self->gain);
    g_ascii_formatd(offset, sizeof offset, "%.4g", self->offset * (amperes ? 1e3 : 1));
    return g_strdup_printf("gain %s, offset %s %s, %s by %s against %s, %s %s", gain, offset,
                           amperes ? "mA" : self->unit, self->date, self->by, self->reference,
                           self->state == LCD_CALIBRATION_OVERDUE ? "overdue since" : "due",
                           self->due);
}

char *lcd_calibration_advice(const LcdCalibration *self)
{
    g_autofree char *subject = lcd_calibration_subject(self);
    g_autofree char *cure = g_strdup_printf(
        "calibrate it and record that with `lcdstation calibration set %s`", self->role);
    switch (self->state) {
    case LCD_CALIBRATION_DUE_SOON:
        return g_strdup_printf("the calibration of %s is due on %s, and tests are refused after "
                               "that day: %s",
                               subject, self->due, cure);
    case LCD_CALIBRATION_OVERDUE:
        return g_strdup_printf("the calibration of %s was due on %s: %s", subject, self->due, cure);
    case LCD_CALIBRATION_STALE:
        if (self->of_other_adapter)
            return g_strdup_printf("%s is not corrected, as its calibration was made without "
                                   "--adapter: name this adapter in a fixture file, and "
                                   "calibrate that fixture",
                                   subject);
        return g_strdup_printf("%s is not corrected, as its calibration was for another "
                               "instrument (%s): %s",
                               subject, self->instrument, cure);
    case LCD_CALIBRATION_CLOCK_WRONG:
        return g_strdup_printf("this computer's clock is set before the calibration of %s (%s) "
                               "was recorded: set the clock right, or if it is, %s",
                               subject, self->date, cure);
    default:
        return NULL;
    }
}
