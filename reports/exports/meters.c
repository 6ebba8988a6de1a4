#include "reports/exports/meters.h"

#include <math.h>

/* In the words of stored records, which do not say it themselves. */
static const struct {
    const char *measurement;
    const char *role;
    const char *quantity;
} sources[] = {
    {"power_up_current", "logic_meter", "current"},
    {"idd", "logic_meter", "current"},
    {"vdd", "logic_meter", "voltage"},
    {"backlight_current", "backlight_meter", "current"},
    {"backlight_voltage", "backlight_meter", "voltage"},
    {"vop", "contrast_meter", "voltage"},
    {"vee", "vee_meter", "voltage"},
    {"luminance", "light_meter", "luminance"},
    {"contrast_ratio", "light_meter", "luminance"},
    {"rise_time", "light_meter", "luminance"},
    {"fall_time", "light_meter", "luminance"},
    {"temperature", "thermometer", "temperature"},
};

const char *lcd_export_calibration_state(const LcdRun *run, const LcdMeasurement *measurement)
{
    gsize at = 0;
    if (isnan(measurement->value))
        return NULL;
    while (at < G_N_ELEMENTS(sources) && !g_str_equal(sources[at].measurement, measurement->name))
        at++;
    for (guint i = 0; at < G_N_ELEMENTS(sources) && i < run->calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(run->calibrations, i);
        if (g_str_equal(calibration->role, sources[at].role) &&
            g_str_equal(calibration->quantity, sources[at].quantity))
            return lcd_calibration_state_names[calibration->state];
    }
    return NULL;
}
