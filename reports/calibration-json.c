#include "reports/calibration-json.h"

static void add_calibration(const LcdJsonSink *json, const LcdCalibration *calibration)
{
    lcd_sink_begin_object(json, NULL);
    lcd_sink_text(json, "role", calibration->role);
    lcd_sink_text(json, "quantity", calibration->quantity);
    lcd_sink_text(json, "state", lcd_calibration_state_names[calibration->state]);
    lcd_sink_boolean(json, "applied", lcd_calibration_is_applied(calibration));
    if (calibration->state != LCD_CALIBRATION_NONE) {
        lcd_sink_text(json, "instrument", calibration->instrument);
        lcd_sink_number(json, "gain", calibration->gain);
        lcd_sink_number(json, "offset", calibration->offset);
        lcd_sink_text(json, "unit", calibration->unit);
        lcd_sink_text(json, "date", calibration->date);
        lcd_sink_text(json, "due", calibration->due);
        lcd_sink_text(json, "by", calibration->by);
        lcd_sink_text(json, "reference", calibration->reference);
    }
    lcd_sink_end_object(json);
}

void lcd_sink_calibrations(const LcdJsonSink *json, const GPtrArray *calibrations,
                           const GPtrArray *warnings)
{
    lcd_sink_begin_array(json, "calibrations");
    for (guint i = 0; i < calibrations->len; i++)
        add_calibration(json, g_ptr_array_index(calibrations, i));
    lcd_sink_end_array(json);
    lcd_sink_texts(json, "warnings", warnings);
}

void lcd_json_golden(JsonBuilder *json, const LcdGolden *golden)
{
    lcd_json_begin_object(json, "golden");
    lcd_json_text(json, "outcome", lcd_golden_outcome_names[golden->outcome]);
    lcd_json_begin_array(json, "values");
    for (guint i = 0; i < golden->values->len; i++) {
        const LcdGoldenValue *value = g_ptr_array_index(golden->values, i);
        json_builder_begin_object(json);
        lcd_json_text(json, "step", value->step);
        lcd_json_text(json, "name", value->name);
        lcd_json_text(json, "unit", value->unit);
        lcd_json_text(json, "meter", value->meter);
        lcd_json_number(json, "value", value->value);
        lcd_json_number(json, "expected", value->expected);
        lcd_json_number(json, "min", value->min);
        lcd_json_number(json, "max", value->max);
        lcd_json_text(json, "outcome", lcd_golden_outcome_names[value->outcome]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}
