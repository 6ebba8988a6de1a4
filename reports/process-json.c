#include "reports/process-json.h"

typedef struct {
    const char *name;
    double value;
} Number;

static void add_numbers(JsonBuilder *json, const Number *numbers)
{
    for (; numbers->name != NULL; numbers++)
        lcd_json_statistic(json, numbers->name, numbers->value);
}

#define NUMBERS(json, ...) add_numbers(json, (const Number[]){__VA_ARGS__, {0}})

static void add_heading(JsonBuilder *json, const LcdProcess *process)
{
    lcd_json_text(json, "measurement", process->name);
    lcd_json_text(json, "unit", process->unit);
    lcd_json_boolean(json, "virtual", process->is_virtual);
    lcd_json_texts(json, "notes", process->notes);
    lcd_json_text(json, "sigma_method", lcd_sigma_names[process->capability.method]);
    lcd_json_number(json, "sigma_within", process->capability.sigma_within);
}

static void add_histogram(JsonBuilder *json, const LcdHistogram *histogram)
{
    lcd_json_begin_object(json, "histogram");
    NUMBERS(json, {"start", histogram->start}, {"width", histogram->width});
    lcd_json_begin_array(json, "counts");
    for (guint i = 0; i < histogram->n_bins; i++)
        json_builder_add_int_value(json, histogram->counts[i]);
    json_builder_end_array(json);
    json_builder_end_object(json);
}

void lcd_json_capability(JsonBuilder *json, const LcdProcess *process)
{
    const LcdCapability *c = &process->capability;
    add_heading(json, process);
    lcd_json_integer(json, "n", c->n);
    NUMBERS(json, {"mean", c->mean}, {"sd", c->sd}, {"min", c->min}, {"max", c->max},
            {"lsl", c->spec.lower}, {"usl", c->spec.upper}, {"target", c->spec.target},
            {"cp", c->cp}, {"cpk", c->cpk}, {"pp", c->pp}, {"ppk", c->ppk}, {"cpl", c->cpl},
            {"cpu", c->cpu}, {"cpm", c->cpm}, {"cp_low", c->cp_95.low}, {"cp_high", c->cp_95.high},
            {"cpk_low", c->cpk_95.low}, {"cpk_high", c->cpk_95.high},
            {"expected_ppm", c->expected_ppm});
    lcd_json_integer(json, "below", c->below);
    lcd_json_integer(json, "above", c->above);
    add_histogram(json, &c->histogram);
}

static void add_point(JsonBuilder *json, const LcdControlPoint *point, const char *label)
{
    json_builder_begin_object(json);
    lcd_json_text(json, "label", label);
    lcd_json_integer(json, "size", point->size);
    NUMBERS(json, {"value", point->value}, {"centre", point->centre}, {"lcl", point->lower},
            {"ucl", point->upper});
    lcd_json_boolean(json, "excluded", point->excluded);
    lcd_json_begin_array(json, "rules");
    for (LcdRunRule rule = 0; rule < LCD_N_RUN_RULES; rule++) {
        if (point->rules & 1U << rule)
            json_builder_add_string_value(json, lcd_run_rule_name(rule));
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void add_control(JsonBuilder *json, const LcdControl *control, const GPtrArray *labels)
{
    json_builder_begin_object(json);
    lcd_json_text(json, "kind", lcd_control_kind_name(control->kind));
    NUMBERS(json, {"centre", control->centre}, {"lcl", control->lower}, {"ucl", control->upper});
    lcd_json_integer(json, "baseline", control->baseline);
    lcd_json_boolean(json, "frozen", control->frozen);
    lcd_json_integer(json, "signals", control->n_signals);
    lcd_json_begin_array(json, "points");
    for (guint i = 0; i < control->points->len; i++)
        add_point(json, lcd_control_point(control, i), labels->pdata[i]);
    json_builder_end_array(json);
    json_builder_end_object(json);
}

void lcd_json_process_control(JsonBuilder *json, const LcdProcess *process)
{
    add_heading(json, process);
    lcd_json_begin_array(json, "charts");
    add_control(json, process->location, process->labels);
    add_control(json, process->spread, process->labels);
    json_builder_end_array(json);
}

void lcd_json_proportions(JsonBuilder *json, const LcdProportions *proportions)
{
    lcd_json_boolean(json, "virtual", proportions->is_virtual);
    lcd_json_begin_array(json, "charts");
    add_control(json, proportions->control, proportions->labels);
    json_builder_end_array(json);
}

static void add_anova(JsonBuilder *json, const LcdAnovaRow *rows)
{
    static const char *const names[LCD_N_ANOVA_SOURCES] = {"part", "operator", "interaction",
                                                           "error"};
    lcd_json_begin_object(json, "anova");
    for (guint i = 0; i < LCD_N_ANOVA_SOURCES; i++) {
        lcd_json_begin_object(json, names[i]);
        lcd_json_integer(json, "df", rows[i].df);
        NUMBERS(json, {"ss", rows[i].ss}, {"ms", rows[i].ms}, {"f", rows[i].f}, {"p", rows[i].p});
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

void lcd_json_gauge(JsonBuilder *json, const LcdGauge *gauge)
{
    const LcdGaugeComponent *total = &gauge->components[LCD_GAUGE_TOTAL_RR];
    lcd_json_text(json, "method", lcd_gauge_method_names[gauge->method]);
    lcd_json_integer(json, "parts", gauge->parts);
    lcd_json_integer(json, "operators", gauge->operators);
    lcd_json_integer(json, "trials", gauge->trials);
    NUMBERS(json, {"tolerance", gauge->tolerance}, {"ndc", gauge->ndc},
            {"ndc_exact", gauge->ndc_exact});
    lcd_json_text(json, "rating", lcd_gauge_rating_name(lcd_gauge_rating(total->percent_study)));
    lcd_json_text(json, "tolerance_rating",
                  lcd_gauge_rating_name(lcd_gauge_rating(total->percent_tolerance)));
    lcd_json_boolean(json, "pooled", gauge->pooled);
    add_anova(json, gauge->anova);
    lcd_json_begin_object(json, "components");
    for (LcdGaugeComponentId id = 0; id < LCD_N_GAUGE_COMPONENTS; id++) {
        const LcdGaugeComponent *c = &gauge->components[id];
        lcd_json_begin_object(json, lcd_gauge_component_name(id));
        NUMBERS(json, {"variance", c->variance}, {"sd", c->sd},
                {"percent_contribution", c->percent_contribution},
                {"percent_study", c->percent_study}, {"percent_tolerance", c->percent_tolerance});
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}
