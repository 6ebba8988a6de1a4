/* What lies on the disk: data files, the database and the calibrations in it. */
#include "station/calibration.h"
#include "station/doctor/visit.h"
#include "station/store/share.h"

#include <gio/gio.h>
#include <unistd.h>

#define FULL_BYTES 20000000U
#define NEARLY_FULL_BYTES 500000000U

/* A broken file stops only the tests that use it. */
static guint tally_file(LcdVisit *self, const char *name, const GError *error)
{
    if (error == NULL)
        return 1;
    lcd_visit_report(self, LCD_FINDING_WARNING, name, "Correct the file, or remove it.", "%s",
                     error->message);
    return 0;
}

/* A sequence may suit only some modules. */
static guint tally_sequence(LcdVisit *self, const char *name, const GPtrArray *modules)
{
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < modules->len; i++) {
        g_autoptr(LcdSequence) sequence =
            lcd_sequence_load(name, g_ptr_array_index(modules, i), i == 0 ? &error : NULL);
        if (sequence != NULL)
            return 1;
    }
    return error != NULL ? tally_file(self, name, error) : 0;
}

void lcd_visit_files(LcdVisit *self)
{
    g_auto(GStrv) module_names = lcd_module_names();
    g_auto(GStrv) sequence_names = lcd_sequence_names();
    g_auto(GStrv) fixture_names = lcd_fixture_file_names();
    g_autoptr(GPtrArray) modules = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_module_free);
    guint sequences = 0;
    guint fixtures = 0;
    const LcdFixtureFile *own = self->patient->fixture;
    lcd_visit_report(self, LCD_FINDING_OK, "fixture", NULL, "%s%s", own->name,
                     own->tried_on_hardware ? "" : ", which has not been tried on hardware");
    for (char **name = module_names; *name != NULL; name++) {
        g_autoptr(GError) error = NULL;
        LcdModule *module = lcd_module_load(*name, &error);
        if (tally_file(self, *name, error) > 0)
            g_ptr_array_add(modules, module);
    }
    for (char **name = sequence_names; *name != NULL; name++)
        sequences += tally_sequence(self, *name, modules);
    for (char **name = fixture_names; *name != NULL; name++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load(*name, &error);
        fixtures += tally_file(self, *name, error);
    }
    lcd_visit_report(self, LCD_FINDING_OK, "data files", NULL,
                     "%u modules, %u sequences and %u fixtures can be read", modules->len,
                     sequences, fixtures);
}

static char *nearest_existing(const char *path)
{
    char *place = g_canonicalize_filename(path, NULL);
    while (!g_file_test(place, G_FILE_TEST_EXISTS)) {
        g_autofree char *child = place;
        place = g_path_get_dirname(child);
    }
    return place;
}

/* The doctor creates no database, so a missing one is judged by the folder that will hold it. */
static void check_records(LcdVisit *self, const char *path, const char *place)
{
    static const char cure[] = "Put that right, or give --db a file on a local disk that you own.";
    g_autoptr(GError) error = NULL;
    const gboolean exists = g_file_test(path, G_FILE_TEST_EXISTS);
    const LcdShare share = lcd_share_of(place);
    g_autoptr(LcdStore) store =
        lcd_store_open(path, exists ? LCD_STORE_WRITE : LCD_STORE_READ, &error);
    if (store == NULL)
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "records", cure, "%s", error->message);
    else if (!exists && access(place, W_OK) != 0)
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "records", cure,
                         "%s cannot be created, as %s is not writable", path, place);
    else if (share != LCD_SHARE_NONE)
        lcd_visit_report(
            self, share == LCD_SHARE_UNSAFE ? LCD_FINDING_PROBLEM : LCD_FINDING_WARNING, "records",
            LCD_SHARE_ADVICE, "%s is on a network share, where it would be corrupted", path);
    else
        lcd_visit_report(self, LCD_FINDING_OK, "records", NULL, "%s %s", path,
                         exists ? "is writable and local" : "will be made by the first test");
}

static void check_space(LcdVisit *self, GFileInfo *disk)
{
    if (disk == NULL || !g_file_info_has_attribute(disk, G_FILE_ATTRIBUTE_FILESYSTEM_FREE)) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "free space", NULL, "the disk does not tell");
        return;
    }
    const guint64 bytes = g_file_info_get_attribute_uint64(disk, G_FILE_ATTRIBUTE_FILESYSTEM_FREE);
    const LcdFindingState low = bytes < FULL_BYTES ? LCD_FINDING_PROBLEM : LCD_FINDING_WARNING;
    const gboolean ample = bytes >= NEARLY_FULL_BYTES;
    lcd_visit_report(self, ample ? LCD_FINDING_OK : low, "free space",
                     ample ? NULL : "Make room: a run that cannot be stored gets no verdict.",
                     "%" G_GUINT64_FORMAT " MB", bytes / 1000000U);
}

void lcd_visit_database(LcdVisit *self)
{
    g_autofree char *usual = lcd_store_default_path();
    const char *path = self->request->database_path != NULL ? self->request->database_path : usual;
    g_autofree char *place = nearest_existing(path);
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), place);
    g_autoptr(GFileInfo) disk = g_file_query_filesystem_info(file, "filesystem::*", NULL, NULL);
    check_records(self, path, place);
    check_space(self, disk);
}

static void report_dates(LcdVisit *self, const GPtrArray *calibrations)
{
    guint missing = 0;
    for (guint i = 0; i < calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(calibrations, i);
        g_autofree char *subject = lcd_calibration_subject(calibration);
        g_autofree char *seen = lcd_calibration_describe(calibration);
        g_autofree char *advice = lcd_calibration_advice(calibration);
        LcdFindingState state = advice != NULL ? LCD_FINDING_WARNING : LCD_FINDING_OK;
        if (lcd_calibration_refuses(calibration))
            state = LCD_FINDING_PROBLEM;
        if (calibration->state == LCD_CALIBRATION_NONE)
            missing++;
        else
            lcd_visit_report(self, state, subject, advice, "%s", seen);
    }
    if (missing > 0)
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "dates", NULL,
                         "%u of %u readings have never been calibrated, and are used as they come",
                         missing, calibrations->len);
}

static gboolean is_a_cure(const LcdVisit *self, const char *sentence)
{
    for (guint i = 0; i < self->findings->len; i++) {
        const LcdFinding *finding = g_ptr_array_index(self->findings, i);
        if (g_strcmp0(finding->cure, sentence) == 0)
            return TRUE;
    }
    return FALSE;
}

void lcd_visit_calibration(LcdVisit *self)
{
    const LcdFixtureFile *fixture = self->patient->fixture;
    const gboolean is_virtual = self->patient->unit != NULL;
    const gint64 now_ms = g_get_real_time() / 1000;
    g_autoptr(LcdStore) store = lcd_store_open(self->request->database_path, LCD_STORE_READ, NULL);
    if (store == NULL) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "dates", NULL, "it needs the database");
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) calibrations =
        lcd_calibrations_in_force(store, fixture, is_virtual, now_ms, &error);
    g_autoptr(GPtrArray) warnings =
        calibrations != NULL
            ? lcd_fixture_warnings(store, fixture, is_virtual, now_ms, NULL, &error)
            : NULL;
    if (warnings == NULL) {
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "dates", NULL, "%s", error->message);
        return;
    }
    report_dates(self, calibrations);
    for (guint i = 0; i < warnings->len; i++) {
        const char *sentence = g_ptr_array_index(warnings, i);
        if (!is_a_cure(self, sentence))
            lcd_visit_report(self, LCD_FINDING_WARNING, "golden unit", NULL, "%s", sentence);
    }
    lcd_calibrations_apply(calibrations, &self->bench->fixture);
}
