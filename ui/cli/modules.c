#include "reports/run-json.h"
#include "sequences/module.h"
#include "sequences/shown-limit.h"
#include "ui/cli/command.h"
#include "ui/cli/show-run.h"

#include <math.h>

/* In the unit that records use. FALSE if the module says nothing about the quantity. */
static gboolean shown_limit(const LcdModule *module, LcdQuantity quantity, LcdLimit *limit)
{
    const double scale = lcd_quantity_info(quantity)->per_si;
    *limit = module->limit[quantity];
    limit->min *= scale;
    limit->typ *= scale;
    limit->max *= scale;
    return lcd_limit_is_judged(limit) || !isnan(limit->typ);
}

static void add_summary(JsonBuilder *json, const LcdModule *module)
{
    lcd_json_text(json, "name", module->name);
    lcd_json_text(json, "variant", module->variant);
    lcd_json_text(json, "description", module->description);
    lcd_json_text(json, "datasheet", module->datasheet);
    lcd_json_text(json, "controller", module->part.chip);
    lcd_json_boolean(json, "tried_on_hardware", module->tried_on_hardware);
    lcd_json_begin_array(json, "variants");
    for (guint i = 0; i < module->variants->len; i++) {
        const LcdVariant *variant = g_ptr_array_index(module->variants, i);
        json_builder_begin_object(json);
        lcd_json_text(json, "name", variant->name);
        lcd_json_text(json, "description", variant->description);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void print_module_json(const LcdModule *module)
{
    g_autoptr(JsonBuilder) json = cli_json_new();
    add_summary(json, module);
    lcd_json_begin_array(json, "limits");
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        LcdLimit limit;
        if (!shown_limit(module, quantity, &limit))
            continue;
        json_builder_begin_object(json);
        lcd_json_text(json, "name", lcd_quantity_info(quantity)->name);
        lcd_json_text(json, "unit", lcd_quantity_info(quantity)->unit);
        lcd_json_limit(json, &limit);
        lcd_json_text(json, "note", module->limit_note[quantity]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lcd_json_texts(json, "not_measured", module->not_measured);
    cli_print_json(json);
}

static const char *or_empty(const char *text)
{
    return text != NULL ? text : "";
}

static void print_variants(const LcdModule *module)
{
    for (guint i = 0; i < module->variants->len; i++) {
        const LcdVariant *variant = g_ptr_array_index(module->variants, i);
        g_autofree char *spec = g_strdup_printf("%s:%s", module->name, variant->name);
        cli_print("  %-28s %s\n", spec, or_empty(variant->description));
    }
}

static void print_module(const LcdModule *module)
{
    cli_print("%s (%s): %s\nController: %s, %u-bit bus\n", module->name, module->variant,
              or_empty(module->description), module->part.chip, module->part.bus_bits);
    if (*module->datasheet != '\0')
        cli_print("Datasheet: %s\n", module->datasheet);
    cli_print("Tried on hardware: %s\n\nLimits:\n", module->tried_on_hardware ? "yes" : "no");
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const LcdQuantityInfo *info = lcd_quantity_info(quantity);
        LcdLimit limit;
        if (!shown_limit(module, quantity, &limit))
            continue;
        g_autofree char *text = cli_format_limit(&limit, info->unit, TRUE);
        cli_print("  %-20s %s", info->name, *text != '\0' ? text : "recorded, not judged");
        if (!isnan(limit.typ))
            cli_print(", typically %.12g%s%s", lcd_shown_typ(limit.typ),
                      *info->unit != '\0' ? " " : "", info->unit);
        cli_print("\n");
        if (module->limit_note[quantity] != NULL)
            cli_print("  %-20s   %s\n", "", module->limit_note[quantity]);
    }
    cli_print("\n");
    cli_print_not_measured(module->not_measured, FALSE);
    cli_print("%s", module->variants->len > 0 ? "\nVariants:\n" : "");
    print_variants(module);
}

/* One bad file must not hide the other modules. */
static CliExit list_modules(const CliCall *call)
{
    g_auto(GStrv) names = lcd_module_names();
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_begin_array(json, "modules");
    for (guint i = 0; names[i] != NULL; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdModule) module = lcd_module_load(names[i], &error);
        if (module == NULL) {
            cli_print_to(stderr, "lcdstation: %s\n", error->message);
            g_ptr_array_add(problems, g_strdup(error->message));
        } else if (call->json) {
            add_summary(json_builder_begin_object(json), module);
            json_builder_end_object(json);
        } else {
            cli_print("%-30s %s\n", module->name, or_empty(module->description));
            print_variants(module);
        }
    }
    lcd_json_texts(json_builder_end_array(json), "problems", problems);
    if (call->json)
        cli_print_json(json);
    return problems->len > 0 ? CLI_EXIT_INPUT : CLI_EXIT_DONE;
}

static CliExit run_modules(const CliCall *call)
{
    if (call->arguments[0] == NULL)
        return list_modules(call);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(call->arguments[0], &error);
    if (module == NULL)
        return cli_fail(call, error);
    (call->json ? print_module_json : print_module)(module);
    return CLI_EXIT_DONE;
}

const CliCommand cli_modules_command = {
    .name = "modules",
    .arguments = "[MODULE]",
    .most_arguments = 1,
    .summary = "Lists the modules, or one's limits with their sources.",
    .details = "A module file that does not load is reported, the others are listed, and the exit "
               "status is 2.",
    .example = "modules\n"
               "modules BC1602L:4-bit",
    .run = run_modules,
};
