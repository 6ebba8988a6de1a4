#include "ui/cli/values.h"

#include "drivers/virtual/chamber.h"
#include "drivers/virtual/faults.h"
#include "reports/campaign-charts.h"
#include "reports/exports/export.h"
#include "sequences/files/catalogue.h"
#include "sequences/files/words.h"
#include "sequences/sampling/plan.h"
#include "sequences/virtual-spec.h"

static void add(GPtrArray *values, const char *value)
{
    g_ptr_array_add(values, g_strdup(value));
}

static LcdModule *load(const char *module)
{
    return module != NULL ? lcd_module_load(module, NULL) : NULL;
}

/* The variants come once a colon has been typed, and again after each plus. */
static void list_variants(GPtrArray *values, const char *typed)
{
    const char *colon = typed != NULL ? strchr(typed, ':') : NULL;
    if (colon == NULL)
        return;
    const char *plus = strrchr(colon, '+');
    g_autofree char *name = g_strndup(typed, (gsize)(colon - typed));
    g_autofree char *kept = g_strndup(typed, (gsize)((plus != NULL ? plus : colon) - typed) + 1);
    g_autoptr(LcdModule) module = load(name);
    for (guint i = 0; module != NULL && i < module->variants->len; i++) {
        const LcdVariant *variant = g_ptr_array_index(module->variants, i);
        g_ptr_array_add(values, g_strconcat(kept, variant->name, NULL));
    }
}

static void list_tests(GPtrArray *values, const char *typed)
{
    g_autoptr(LcdModule) module = load(typed);
    for (guint i = 0; module != NULL && i < module->reliability->tests->len; i++)
        add(values, ((const LcdStressTest *)module->reliability->tests->pdata[i])->name);
}

static void add_faults(GPtrArray *values, const GArray *faults, const char *typed)
{
    g_autoptr(LcdModule) module = load(typed);
    const SimSpec spec = module != NULL ? lcd_module_virtual_spec(module) : (SimSpec){0};
    for (guint i = 0; i < faults->len; i++) {
        const SimFault *fault = &g_array_index(faults, SimFault, i);
        if (module == NULL || sim_fault_applies(fault, &spec))
            add(values, fault->name);
    }
}

static void list_faults(GPtrArray *values, const char *typed)
{
    add_faults(values, sim_faults(), typed);
}

static void list_campaign_faults(GPtrArray *values, const char *typed)
{
    add_faults(values, sim_faults(), typed);
    add_faults(values, sim_campaign_faults(), typed);
}

static void list_mishaps(GPtrArray *values, G_GNUC_UNUSED const char *typed)
{
    for (const SimChamberFault *fault = sim_chamber_faults(); fault->name != NULL; fault++)
        add(values, fault->name);
}

static void list_measurements(GPtrArray *values, G_GNUC_UNUSED const char *typed)
{
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++)
        add(values, lcd_quantity_info(quantity)->name);
}

static void list_formats(GPtrArray *values, G_GNUC_UNUSED const char *typed)
{
    for (guint i = 0; i < LCD_N_EXPORT_FORMATS; i++)
        add(values, lcd_export_format_names[i]);
}

/* A meaning that ends in a colon is followed by the values. */
const CliValue cli_values[] = {
    {"ADAPTER", .meaning = "An FTDI adapter's serial number or USB port"},
    {"CHAMBER", "A chamber controller's address, manual or log",
     .choices = LCD_WORDS("manual", "log")},
    {"CHART", "One of:", .choices = lcd_campaign_chart_names},
    {"DATE", .meaning = "A day, such as 2026-03-01, or an ISO 8601 time"},
    {"DIALECT", "A bench instrument's dialect, by name or by a file's path", TRUE,
     .role = "dialect"},
    {"FAULT", "One from `lcdstation faults`, as NAME or NAME=VALUE", .list = list_faults},
    {"FIXTURE", "A name, such as reference, ft232h or bitbang, or a file's path", TRUE,
     .role = "fixture"},
    {"FORMAT", "One of:", .list = list_formats},
    {"ID", .meaning = "A real or virtual campaign's id, or a beginning that only one id has"},
    {"LEVEL", "One of:", .choices = lcd_level_names},
    {"MEASUREMENT", "A name in the records, such as:", .list = list_measurements},
    {"MISHAP", "NAME or NAME=VALUE, of:", .list = list_mishaps},
    {"MODULE",
     "A name from `lcdstation modules`, a name with variants (BG128128A:fstn+white-edge), a full "
     "part number, or a file's path",
     TRUE, .role = "module", .list = list_variants},
    {"PLAN", "An AQL from 0.010 to 10, a sample and its acceptance number (50/0), or 100%",
     .choices = lcd_aql_names},
    {"ROLE", "A meter's role in the fixture:",
     .choices = LCD_WORDS("logic_meter", "backlight_meter", "contrast_meter", "vee_meter",
                          "light_meter", "thermometer")},
    {"SEQUENCE", "A name, such as electrical, production or incoming, or a file's path", TRUE,
     .role = "sequence"},
    {"SERIAL", .meaning = "A unit's serial number, kept exactly as given. Put -- before one that "
                          "begins with a dash"},
    {"SERIAL:FAULT", "A unit, and a fault or a campaign fault from `lcdstation faults`",
     .list = list_campaign_faults},
    {"TEST", "One from `lcdstation campaign tests MODULE`", .list = list_tests},
    {NULL},
};

const CliValue *cli_value_find(const char *name)
{
    for (const CliValue *value = cli_values; value->name != NULL; value++) {
        if (g_str_equal(name, value->name))
            return value;
    }
    return NULL;
}

void cli_value_list(const CliValue *value, const char *module, GPtrArray *values)
{
    g_auto(GStrv) names = value->role != NULL ? lcd_catalogue_names(value->role) : NULL;
    for (guint i = 0; names != NULL && names[i] != NULL; i++)
        add(values, names[i]);
    for (guint i = 0; value->choices != NULL && value->choices[i] != NULL; i++)
        add(values, value->choices[i]);
    if (value->list != NULL)
        value->list(values, module);
}

char *cli_value_describe(const CliValue *value)
{
    GString *text = g_string_new(value->meaning);
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    if (g_str_has_suffix(value->meaning, ":"))
        cli_value_list(value, NULL, values);
    for (guint i = 0; i < values->len; i++)
        g_string_append_printf(text, "%s %s", i > 0 ? "," : "", (const char *)values->pdata[i]);
    return g_string_free(text, FALSE);
}
