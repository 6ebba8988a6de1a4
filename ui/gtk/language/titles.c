#include "ui/gtk/language/titles.h"

#include "sequences/result.h"

#include <glib/gi18n.h>
#include <string.h>

const char *lcd_words_title(const char *name)
{
    static const char *const titles[][2] = {
        {"power-up", N_("Power-up")},
        {"bus", N_("Data bus")},
        {"busy-time", N_("Execution times")},
        {"idd", N_("Supply current")},
        {"vee", N_("Negative supply")},
        {"backlight", N_("Backlight")},
        {"ram", N_("Memory")},
        {"address-counter", N_("Address counter")},
        {"instructions", N_("Instructions")},
        {"bus-timing", N_("Bus timing")},
        {"ram-low-vdd", N_("Memory at low supply")},
        {"ram-high-vdd", N_("Memory at high supply")},
        {"contrast", N_("Contrast")},
        {"response", N_("Response time")},
        {"luminance", N_("Luminance")},
        {"control-lines", N_("Control lines")},
        {"all-on", N_("All dots on")},
        {"all-off", N_("All dots off")},
        {"checkerboard", N_("Checkerboard")},
        {"inverse-checkerboard", N_("Inverse checkerboard")},
        {"rows", N_("Rows")},
        {"columns", N_("Columns")},
        {"border", N_("Border")},
        {"characters", N_("Characters")},
        {"cursor-and-shift", N_("Cursor and shift")},
        {"display-off-pin", N_("Display-off pin")},
        {"cosmetics", N_("Cosmetics")},
        {LCD_MAJOR_DEFECTS, N_("Major defects")},
        {LCD_MINOR_DEFECTS, N_("Minor defects")},
        {LCD_OPEN_REVIEWS, N_("To review")},
        {"power-down", N_("Power-down")},
        {"temperature", N_("Temperature")},
        {"humidity", N_("Humidity")},
        {"vdd", N_("Supply")},
        {"power_up_current", N_("First current")},
        {"exec_time", N_("Data write")},
        {"clear_time", N_("Clear")},
        {"backlight_current", N_("Current")},
        {"backlight_voltage", N_("Voltage")},
        {"min_enable_pulse", N_("Shortest pulse")},
        {"vop", N_("Best voltage")},
        {"contrast_ratio", N_("Ratio")},
        {"rise_time", N_("Rise")},
        {"fall_time", N_("Fall")},
        {"bus_errors", N_("Errors")},
        {"ddram_errors", N_("DDRAM errors")},
        {"cgram_errors", N_("CGRAM errors")},
        {"display_ram_errors", N_("Errors")},
        {"counter_errors", N_("Errors")},
        {"instruction_errors", N_("Errors")},
        {"control_line_errors", N_("Errors")},
        {"short_pulse_errors", N_("Pulse errors")},
        {"short_cycle_errors", N_("Cycle errors")},
        {"rejected_screens", N_("Rejected")},
        {"unjudged_dots", N_("Dots not judged")},
        {"unsettled_readings", N_("Unsettled readings")},
    };
    for (guint i = 0; i < G_N_ELEMENTS(titles); i++) {
        if (!g_str_has_prefix(name, titles[i][0]))
            continue;
        const char *rest = name + strlen(titles[i][0]);
        if (rest[0] == '\0')
            return _(titles[i][1]);
        if (g_str_equal(rest, "_e2")) { /* of the second controller */
            g_autofree char *title = g_strconcat(_(titles[i][1]), " (E2)", NULL);
            return g_intern_string(title);
        }
    }
    return name;
}
