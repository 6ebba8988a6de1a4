#include "drivers/virtual/faults.h"
#include "sequences/virtual-spec.h"
#include "ui/cli/command.h"

static void add_fault(JsonBuilder *json, const SimFault *fault)
{
    json_builder_begin_object(json);
    lcd_json_text(json, "name", fault->name);
    lcd_json_text(json, "description", fault->description);
    lcd_json_text(json, "value", fault->value);
    lcd_json_boolean(json, "station", fault->of_station);
    /* A campaign fault's verdict depends on its value and on the test. */
    if (fault->diagnosis == NULL) {
        json_builder_end_object(json);
        return;
    }
    lcd_json_text(json, "verdict", lcd_verdict_name(lcd_virtual_fault_verdict(fault)));
    lcd_json_text(json, "diagnosis", fault->diagnosis);
    lcd_json_boolean(json, "visual", fault->needs_eyes && !fault->cosmetic);
    lcd_json_boolean(json, "cosmetic", fault->cosmetic);
    json_builder_end_object(json);
}

static void print_fault(const SimFault *fault)
{
    const char *where =
        fault->cosmetic ? " (seen only in a cosmetic step)" : " (seen only in the visual patterns)";
    cli_print("%-24s %s%s%s\n", fault->name, fault->description,
              fault->of_station ? " (a station error)" : "", fault->needs_eyes ? where : "");
    if (fault->value != NULL)
        cli_print("%-24s   %s=VALUE sets %s\n", "", fault->name, fault->value);
}

static gboolean applies(const SimFault *fault, const LcdModule *module)
{
    if (module == NULL)
        return TRUE;
    const SimSpec spec = lcd_module_virtual_spec(module);
    return sim_fault_applies(fault, &spec);
}

static void list(const GArray *faults, const LcdModule *module, JsonBuilder *json)
{
    for (guint i = 0; i < faults->len; i++) {
        const SimFault *fault = &g_array_index(faults, SimFault, i);
        if (!applies(fault, module))
            continue;
        if (json != NULL)
            add_fault(json, fault);
        else
            print_fault(fault);
    }
}

static CliExit run_faults(const CliCall *call)
{
    const char *name = call->arguments[0];
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdModule) module = name != NULL ? lcd_module_load(name, &error) : NULL;
    if (error != NULL)
        return cli_fail(call, error);
    if (!call->json) {
        list(sim_faults(), module, NULL);
        cli_print("\nCampaign faults, which come with hours of stress "
                  "(campaign run --virtual --fault SERIAL:FAULT):\n");
        list(sim_campaign_faults(), module, NULL);
        return CLI_EXIT_DONE;
    }
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_begin_array(json, "faults");
    list(sim_faults(), module, json);
    json_builder_end_array(json);
    lcd_json_begin_array(json, "campaign_faults");
    list(sim_campaign_faults(), module, json);
    cli_print_json(json_builder_end_array(json));
    return CLI_EXIT_DONE;
}

const CliCommand cli_faults_command = {
    .name = "faults",
    .arguments = "[MODULE]",
    .most_arguments = 1,
    .summary = "Lists the faults that the virtual bench can inject.",
    .details = "Given a module, it lists only those that the module can have.",
    .example = "faults BC1602L",
    .run = run_faults,
};
