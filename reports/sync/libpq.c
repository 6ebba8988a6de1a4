#include "reports/sync/libpq.h"

#include "drivers/error.h"

#include <dlfcn.h>

LcdPq lcd_pq;

/* Returns why it failed, or NULL. */
static gpointer load(gpointer unused G_GNUC_UNUSED)
{
#define ENTRY(name) {"PQ" #name, &lcd_pq.name},
    static const struct {
        const char *name;
        void *member;
    } entries[] = {LCD_PQ_FUNCTIONS(ENTRY)};
#undef ENTRY
    void *library = dlopen("libpq.so.5", RTLD_NOW);
    if (library == NULL)
        return g_strdup(dlerror());
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        const void *function = dlsym(library, entries[i].name);
        if (function == NULL)
            return g_strdup(dlerror());
        memcpy(entries[i].member, &function, sizeof function);
    }
    return NULL;
}

gboolean lcd_pq_load(GError **error)
{
    static GOnce once = G_ONCE_INIT;
    const char *cause = g_once(&once, load, NULL);
    return cause == NULL ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "PostgreSQL's library cannot be loaded (%s): install libpq5", cause);
}
