#include "reports/doctor-json.h"

void lcd_json_findings(JsonBuilder *json, const GPtrArray *findings)
{
    lcd_json_boolean(json, "fit", lcd_doctor_is_fit(findings));
    lcd_json_begin_array(json, "findings");
    for (guint i = 0; i < findings->len; i++) {
        const LcdFinding *finding = g_ptr_array_index(findings, i);
        json_builder_begin_object(json);
        lcd_json_text(json, "area", finding->area);
        lcd_json_text(json, "subject", finding->subject);
        lcd_json_text(json, "state", lcd_finding_state_name(finding->state));
        lcd_json_text(json, "seen", finding->seen);
        lcd_json_text(json, "cure", finding->cure);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_wiring_steps(JsonBuilder *json, const GPtrArray *steps)
{
    lcd_json_begin_array(json, "steps");
    for (guint i = 0; i < steps->len; i++) {
        const LcdWiringStep *step = g_ptr_array_index(steps, i);
        json_builder_begin_object(json);
        lcd_json_text(json, "signal", step->signal);
        lcd_json_text(json, "adapter_pin", step->adapter_pin);
        lcd_json_text(json, "module_pin", step->module_pin);
        lcd_json_text(json, "expected", step->expected);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}
