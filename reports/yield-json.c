#include "reports/yield-json.h"

#include "reports/lot-json.h"

static void add_group(JsonBuilder *json, const LcdYieldGroup *group)
{
    lcd_json_integer(json, "units", group->units);
    lcd_json_integer(json, "first_passes", group->first_passes);
    lcd_json_integer(json, "final_passes", group->final_passes);
    lcd_json_number(json, "first_pass_yield", group->first_pass_yield);
    lcd_json_number(json, "final_yield", group->final_yield);
}

static void add_groups(JsonBuilder *json, const char *name, const char *key, const GArray *groups)
{
    lcd_json_begin_array(json, name);
    for (guint i = 0; i < groups->len; i++) {
        const LcdYieldGroup *group = &g_array_index(groups, LcdYieldGroup, i);
        lcd_json_text(json_builder_begin_object(json), key, group->name);
        add_group(json, group);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_pareto(JsonBuilder *json, const GArray *pareto)
{
    lcd_json_begin_array(json, "pareto");
    for (guint i = 0; i < pareto->len; i++) {
        const LcdCause *cause = &g_array_index(pareto, LcdCause, i);
        lcd_json_text(json_builder_begin_object(json), "cause", cause->name);
        lcd_json_integer(json, "count", cause->count);
        lcd_json_number(json, "share", cause->share);
        lcd_json_number(json, "cumulative_share", cause->cumulative_share);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_yield(JsonBuilder *json, const LcdYield *yield)
{
    add_group(json, &yield->total);
    lcd_json_integer(json, "retested_units", yield->retested_units);
    lcd_json_integer(json, "runs", yield->runs);
    lcd_json_integer(json, "retest_runs", yield->retest_runs);
    lcd_json_begin_object(json, "not_counted");
    for (guint i = 0; i < LCD_N_UNCOUNTED; i++)
        lcd_json_integer(json, lcd_uncounted_names[i], yield->uncounted[i]);
    json_builder_end_object(json);
    add_pareto(json, yield->pareto);
    add_groups(json, "by_day", "date", yield->days);
    add_groups(json, "by_lot", "lot", yield->lots);
}

static void add_supplier(JsonBuilder *json, const LcdSupplierRecord *record)
{
    lcd_json_text(json, "supplier", record->supplier);
    lcd_json_text(json, "module", record->module);
    lcd_json_integer(json, "accepted", record->decided[LCD_DECISION_ACCEPT]);
    lcd_json_integer(json, "rejected", record->decided[LCD_DECISION_REJECT]);
    lcd_json_integer(json, "undecided", record->decided[LCD_DECISION_UNDECIDED]);
    lcd_json_integer(json, "resubmitted", record->resubmitted);
    lcd_json_number(json, "acceptance_rate", record->acceptance_rate);
    lcd_json_integer(json, "delivered", (gint64)record->delivered);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        const LcdSupplierClass *sum = &record->classes[i];
        lcd_json_begin_object(json, lcd_class_names[i]);
        lcd_json_integer(json, "inspected", (gint64)sum->inspected);
        lcd_json_integer(json, "defectives", (gint64)sum->defectives);
        lcd_json_number(json, "defective_share", sum->defective_share);
        lcd_json_text(json, "severity", lcd_severity_names[sum->severity]);
        json_builder_end_object(json);
    }
    lcd_json_begin_array(json, "lots");
    for (guint i = 0; i < record->lots->len; i++) {
        lcd_json_lot(json_builder_begin_object(json), g_ptr_array_index(record->lots, i), FALSE);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_suppliers(JsonBuilder *json, const GPtrArray *records)
{
    lcd_json_begin_array(json, "suppliers");
    for (guint i = 0; i < records->len; i++) {
        add_supplier(json_builder_begin_object(json), g_ptr_array_index(records, i));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}
