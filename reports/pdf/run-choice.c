#include "reports/pdf/run-choice.h"

#include "drivers/error.h"
#include "station/queries.h"

static gboolean matches(const LcdRunChoice *choice, const LcdRun *run)
{
    if (choice->module != NULL && g_ascii_strcasecmp(choice->module, run->module) != 0)
        return FALSE;
    if (choice->run_id == NULL && choice->attempt == 0)
        return run->purpose == LCD_PURPOSE_PRODUCTION;
    return (choice->attempt == 0 || choice->attempt == run->attempt) &&
           (choice->run_id == NULL ||
            g_ascii_strncasecmp(choice->run_id, run->id, strlen(choice->run_id)) == 0);
}

static const LcdRun *pick(const GPtrArray *runs, const LcdRunChoice *choice, GError **error)
{
    const LcdRun *latest = NULL;
    for (guint i = 0; i < runs->len; i++) {
        const LcdRun *run = g_ptr_array_index(runs, i);
        if (!matches(choice, run))
            continue;
        if (latest != NULL && choice->run_id != NULL) {
            lcd_fail(error, LCD_ERROR_INPUT, "the ids of several runs begin with '%s'",
                     choice->run_id);
            return NULL;
        }
        if (latest != NULL && !g_str_equal(latest->module, run->module)) {
            lcd_fail(error, LCD_ERROR_INPUT,
                     "the serial number %s exists under both %s and %s; choose with --module",
                     run->serial, latest->module, run->module);
            return NULL;
        }
        latest = run;
    }
    if (latest == NULL)
        lcd_fail(
            error, LCD_ERROR_INPUT,
            "%s has no %s run%s%s; `lcdstation history` lists those for --attempt or --run",
            choice->serial, choice->run_id == NULL && choice->attempt == 0 ? "production" : "such",
            choice->module != NULL ? " as a " : "", choice->module != NULL ? choice->module : "");
    return latest;
}

GPtrArray *lcd_run_choose(LcdStore *store, const LcdRunChoice *choice, gboolean is_virtual,
                          const LcdRun **chosen, GError **error)
{
    g_autoptr(GPtrArray) runs = lcd_store_history(store, choice->serial, error);
    if (runs == NULL)
        return NULL;
    const guint all = runs->len;
    for (guint i = all; i-- > 0;) {
        if (!((const LcdRun *)runs->pdata[i])->is_virtual != !is_virtual)
            g_ptr_array_remove_index(runs, i);
    }
    if (runs->len == 0) {
        const char *others = is_virtual ? "only real records; leave out --virtual"
                                        : "only virtual records; add --virtual";
        lcd_fail(error, LCD_ERROR_INPUT, "the serial number %s has %s", choice->serial,
                 all > 0 ? others : "no records");
        return NULL;
    }
    *chosen = pick(runs, choice, error);
    if (*chosen == NULL)
        return NULL;
    for (guint i = runs->len; i-- > 0;) {
        if (!g_str_equal(((const LcdRun *)runs->pdata[i])->module, (*chosen)->module))
            g_ptr_array_remove_index(runs, i);
    }
    return g_steal_pointer(&runs);
}
