#include "reports/exports/writer.h"

#include <errno.h>

gboolean lcd_export_drain(const LcdExportPlan *plan, GString *buffer, GError **error)
{
    if (fwrite(buffer->str, 1, buffer->len, lcd_whole_file_stream(plan->file)) != buffer->len)
        return lcd_whole_file_fail(plan->file, errno, error);
    g_string_truncate(buffer, 0);
    return TRUE;
}

void lcd_export_append_name(GString *text, const LcdStepResult *step, guint index)
{
    const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, index);
    guint occurrence = 1;
    for (guint i = 0; i < index; i++) {
        const LcdMeasurement *earlier = g_ptr_array_index(step->measurements, i);
        occurrence += g_str_equal(earlier->name, measurement->name);
    }
    g_string_append(text, measurement->name);
    if (occurrence > 1)
        g_string_append_printf(text, "#%u", occurrence);
}
