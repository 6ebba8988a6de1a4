#include "tests/support/fault-trial.h"

#include "sequences/virtual-spec.h"

#include <string.h>

static gboolean is_line_fault(const SimUnit *unit)
{
    return (unit->open_lines | unit->low_lines | unit->high_lines | unit->shorted_lines) != 0;
}

char *fault_trial(const LcdJob *incoming, const SimFault *fault, guint32 seed)
{
    g_autoptr(Trial) trial = trial_new(incoming, seed, fault->name);
    trial->unattended = !fault->needs_eyes;
    trial->by_camera = fault->needs_eyes;
    const LcdVerdict verdict = trial_run(trial);
    /* Nobody can switch off through an adapter that is gone. */
    const gboolean left_on = !trial_is_off(trial) && sim_bench_is_plugged(trial->bench);
    const gboolean named =
        trial->diagnosis != NULL && strstr(trial->diagnosis, fault->diagnosis) != NULL;
    /* One broken line must not send the technician to a second one. */
    const gboolean padded =
        named && is_line_fault(&trial->unit) && strchr(trial->diagnosis, ';') != NULL;
    if (verdict == lcd_virtual_fault_verdict(fault) && named && !padded && !left_on)
        return NULL;
    return g_strdup_printf("%s:%s, %s, seed %u: %s%s: %s", incoming->module->name,
                           incoming->module->variant, fault->name, seed, lcd_verdict_name(verdict),
                           left_on ? ", left on" : "",
                           trial->diagnosis != NULL ? trial->diagnosis : "");
}
