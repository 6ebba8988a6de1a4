#include "station/virtual-unit.h"

#include "drivers/error.h"
#include "drivers/virtual/faults.h"
#include "sequences/virtual-spec.h"

SimSpec lcd_virtual_unit_spec(const LcdModule *module, const LcdFixture *wiring)
{
    SimSpec spec = lcd_module_virtual_spec(module);
    spec.bench_meter = wiring->instrument[LCD_ROLE_LOGIC_METER].device == LCD_DEVICE_BENCH;
    return spec;
}

SimUnit *lcd_virtual_unit_new(const LcdModule *module, const LcdFixture *wiring,
                              const LcdVirtualOptions *options, guint32 seed, GError **error)
{
    const SimSpec spec = lcd_virtual_unit_spec(module, wiring);
    g_autofree SimUnit *unit = g_new0(SimUnit, 1);
    sim_unit_init(unit, &spec, seed);
    unit->age_hours = options->age_hours;
    if (options->has_celsius)
        unit->celsius = options->celsius;
    if (!(unit->celsius >= LCD_VIRTUAL_MIN_CELSIUS && unit->celsius <= LCD_VIRTUAL_MAX_CELSIUS)) {
        lcd_fail(error, LCD_ERROR_INPUT, "the temperature must be from %d to %d °C",
                 LCD_VIRTUAL_MIN_CELSIUS, LCD_VIRTUAL_MAX_CELSIUS);
        return NULL;
    }
    for (guint i = 0; options->faults != NULL && options->faults[i] != NULL; i++) {
        if (!sim_fault_inject(unit, &spec, options->faults[i], error))
            return NULL;
    }
    return g_steal_pointer(&unit);
}

char *lcd_fault_list_join(const char *const *faults)
{
    if (faults == NULL || faults[0] == NULL)
        return NULL;
    GString *list = g_string_new(NULL);
    for (guint i = 0; faults[i] != NULL; i++) {
        g_string_append(list, i > 0 ? " " : "");
        for (const char *at = faults[i]; *at != '\0'; at++) {
            if (!g_ascii_isspace(*at))
                g_string_append_c(list, *at);
        }
    }
    return g_string_free(list, FALSE);
}

GStrv lcd_fault_list_split(const char *list)
{
    return g_strsplit(list != NULL ? list : "", " ", -1);
}
