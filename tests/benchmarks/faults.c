/* The table of faults against modules: how many seeded units got the right verdict and diagnosis.
 * Usage: faults [UNITS [MODULE...]] */
#include "sequences/virtual-spec.h"
#include "tests/support/fault-trial.h"

#include <stdio.h>

typedef struct {
    guint units;
    guint trials;
    GPtrArray *misses;
} Table;

static void print_cell(Table *table, const LcdJob *job, const SimFault *fault)
{
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    guint right = 0;
    if (!sim_fault_applies(fault, &spec)) {
        printf(" %12s", "-");
        return;
    }
    for (guint32 seed = 0; seed < table->units; seed++) {
        char *miss = fault_trial(job, fault, seed);
        if (miss != NULL)
            g_ptr_array_add(table->misses, miss);
        right += miss == NULL;
        table->trials++;
    }
    printf(" %9u/%-2u", right, table->units);
}

int main(int argc, char **argv)
{
    g_auto(GStrv) modules = argc > 2 ? g_strdupv(argv + 2) : trial_datasheet_modules();
    g_autoptr(GPtrArray) jobs = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_job_free);
    g_autoptr(GPtrArray) misses = g_ptr_array_new_with_free_func(g_free);
    Table table = {argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : 10, 0, misses};
    printf("%-20s %-10s %-28s", "fault", "verdict", "diagnosis");
    for (guint i = 0; modules[i] != NULL; i++) {
        g_ptr_array_add(jobs, trial_job(modules[i], "incoming"));
        printf(" %12s", modules[i]);
    }
    for (guint i = 0; i < sim_faults()->len; i++) {
        const SimFault *fault = &g_array_index(sim_faults(), SimFault, i);
        printf("\n%-20s %-10s %-28s", fault->name,
               lcd_verdict_name(lcd_virtual_fault_verdict(fault)), fault->diagnosis);
        for (guint j = 0; j < jobs->len; j++)
            print_cell(&table, g_ptr_array_index(jobs, j), fault);
    }
    printf("\n\n");
    for (guint i = 0; i < misses->len; i++)
        printf("%s\n", (const char *)g_ptr_array_index(misses, i));
    printf("%u faults, %u trials, %u wrong\n", sim_faults()->len, table.trials, misses->len);
    return table.trials > 0 && misses->len == 0 ? 0 : 1;
}
