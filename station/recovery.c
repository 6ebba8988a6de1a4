#include "station/recovery.h"

#include "drivers/adapter.h"
#include "drivers/ftdi/usb.h"
#include "drivers/rig.h"
#include "station/fixture-file.h"
#include "station/queries.h"

#define DIED "the program ended before it had recorded a verdict"

gboolean lcd_make_fixture_safe(const LcdFixture *fixture)
{
    const LcdPart no_part = {0};
    g_autoptr(LcdTransport) transport = lcd_usb_transport_new();
    g_autoptr(LcdRig) rig = lcd_rig_new(transport, fixture, &no_part);
    return lcd_rig_make_safe(rig, NULL);
}

static const LcdSourceFile *find_file(const LcdRun *run, const char *role)
{
    for (guint i = 0; i < run->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(run->files, i);
        if (g_str_equal(file->role, role))
            return file;
    }
    return NULL;
}

/* Pins are driven only by the very wiring that the run used, on the adapter that it chose. */
static gboolean switch_off_after(const LcdRun *run)
{
    if (run->finished || run->is_virtual)
        return TRUE;
    const LcdSourceFile *file = find_file(run, "fixture");
    const LcdSourceFile *adapter = find_file(run, "adapter");
    if (!g_str_equal(run->station, g_get_host_name()) || file == NULL)
        return FALSE;
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load(file->path, NULL);
    return fixture != NULL && g_str_equal(fixture->file->sha256, file->sha256) &&
           (adapter == NULL || lcd_fixture_choose_adapter(&fixture->wiring, adapter->path, NULL)) &&
           lcd_make_fixture_safe(&fixture->wiring);
}

gboolean lcd_recover_runs(LcdStore *store, GError **error)
{
    g_autoptr(GArray) orphans = lcd_store_find_orphans(store, error);
    if (orphans == NULL)
        return FALSE;
    for (guint i = 0; i < orphans->len; i++) {
        g_autoptr(LcdRun) run = lcd_store_load_run(store, g_array_index(orphans, gint64, i), error);
        if (run == NULL)
            return FALSE;
        const char *diagnosis =
            switch_off_after(run) ? DIED
                                  : DIED
                ", and its fixture could not be reached: the module may still be powered";
        if (!lcd_store_close_orphan(store, run->number, diagnosis, error))
            return FALSE;
    }
    return TRUE;
}
