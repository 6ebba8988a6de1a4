/* What large databases cost: questions, storing a run, exports, sync and backup.
 * Usage: records FOLDER [RUNS]... [PART]...
 * The databases are made in FOLDER, at 5 kB a run, and kept for the next time. Without RUNS they
 * hold 100,000 and 1,000,000 runs; without a PART, all parts run. */
#include "reports/yield.h"
#include "tests/support/bulk.h"
#include "tests/support/measure.h"
#include "tests/support/postgres.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

#define TRIES 101
#define YIELD_TRIES 5
#define HISTORY_TARGET_MS 10.0
#define YIELD_TARGET_S 0.5
#define EXPORT_TARGET_MIB 50.0
#define SYNC_TARGET_RUNS_A_SECOND 2000.0
#define DISK_NOISE 1.25 /* two medians of the same synced writes differ by up to this */

typedef struct {
    const char *folder;
    const char *path;
    LcdStore *store;
    guint size;
    double runs;           /* with those that earlier measurements have stored */
    gint64 end_ms;         /* just after the last made-up run */
    double first_store_ms; /* at the first size; NAN until then */
} Bench;

static gboolean time_history(Bench *bench, G_GNUC_UNUSED const char *name)
{
    double ms[TRIES];
    for (guint i = 0; i < TRIES; i++) {
        g_autofree char *serial =
            bulk_serial((guint)g_random_int_range(1, (gint32)(bench->size * 0.9)));
        const double start_s = measure_now_s();
        g_autoptr(LcdStore) store = lcd_store_open(bench->path, LCD_STORE_READ, NULL);
        g_autoptr(GPtrArray) runs = lcd_store_history(store, serial, NULL);
        ms[i] = (measure_now_s() - start_s) * 1e3;
        g_assert_cmpuint(runs->len, >, 0);
    }
    const double median_ms = measure_median(ms, TRIES);
    printf("median %.2f ms, longest %.2f ms, with opening the database", median_ms, ms[TRIES - 1]);
    return median_ms <= HISTORY_TARGET_MS;
}

static gboolean time_storing(Bench *bench, G_GNUC_UNUSED const char *name)
{
    g_autoptr(LcdRun) model = lcd_store_load_run(bench->store, 1, NULL);
    double ms[TRIES];
    for (guint i = 0; i < TRIES; i++) {
        g_autoptr(LcdRun) run = lcd_run_copy(model);
        g_free(run->id);
        g_free(run->serial);
        run->id = g_uuid_string_random();
        run->serial = g_uuid_string_random();
        run->started_ms = run->finished_ms = g_get_real_time() / 1000;
        const double start_s = measure_now_s();
        records_store(bench->store, run, model->verdict);
        ms[i] = (measure_now_s() - start_s) * 1e3;
    }
    const double median_ms = measure_median(ms, TRIES);
    bench->runs += TRIES;
    if (isnan(bench->first_store_ms))
        bench->first_store_ms = median_ms;
    printf("median %.1f ms for %u synced commits", median_ms, model->steps->len + 2);
    return median_ms <= bench->first_store_ms * DISK_NOISE;
}

static gboolean time_yield(Bench *bench, G_GNUC_UNUSED const char *name)
{
    const LcdFilter month = {
        .is_virtual = TRUE, .since_ms = bench->end_ms - BULK_MONTH_MS, .until_ms = bench->end_ms};
    g_autoptr(LcdYield) yield = lcd_yield_compute(bench->store, &month, NULL);
    g_autoptr(GDateTime) since = g_date_time_new_from_unix_utc(month.since_ms / 1000);
    g_autofree char *text = g_date_time_format_iso8601(since);
    double seconds[YIELD_TRIES];
    for (guint i = 0; i < YIELD_TRIES; i++)
        seconds[i] = measure_program(WORDS("yield", "--virtual", "--json", "--since", text, "--db",
                                           bench->path))
                         .wall_s;
    const double median_s = measure_median(seconds, YIELD_TRIES);
    printf("median %.3f s as a process, for %u runs of %u units with %u causes", median_s,
           yield->runs, yield->total.units, yield->pareto->len);
    return median_s <= YIELD_TARGET_S;
}

static gboolean time_window(Bench *bench, G_GNUC_UNUSED const char *name)
{
    const struct {
        const char *name;
        LcdSearch search;
    } searches[] = {
        {"newest", {.is_virtual = TRUE}},
        {"rare prefix", {TRUE, .serial_prefix = "SN000043"}},
        {"prefix of 10,000 old runs", {TRUE, .serial_prefix = "SN0001"}},
        {"lot", {TRUE, .lot = "L3"}},
        {"date", {TRUE, .until_ms = bench->end_ms - BULK_MONTH_MS}},
        {"verdict", {TRUE, .has_verdict = TRUE, .verdict = LCD_VERDICT_ERROR}},
    };
    printf("a page of 100 by");
    for (gsize i = 0; i < G_N_ELEMENTS(searches); i++) {
        const double start_s = measure_now_s();
        g_autoptr(GPtrArray) page =
            lcd_store_search(bench->store, &searches[i].search, NULL, 100, NULL);
        g_assert_nonnull(page);
        printf(" %s %.1f ms,", searches[i].name, (measure_now_s() - start_s) * 1e3);
    }
    const double start_s = measure_now_s();
    LcdTally tally;
    g_assert_true(
        lcd_store_tally(bench->store, TRUE, bench->end_ms - BULK_MONTH_MS / 6, &tally, NULL));
    printf(" the tally of %u units %.1f ms", tally.units, (measure_now_s() - start_s) * 1e3);
    return TRUE;
}

static gboolean count_run(G_GNUC_UNUSED const LcdRun *run, gpointer count,
                          G_GNUC_UNUSED GError **error)
{
    ++*(guint *)count;
    return TRUE;
}

static gboolean time_reading(Bench *bench, G_GNUC_UNUSED const char *name)
{
    guint count = 0;
    const double start_s = measure_now_s();
    g_assert_true(lcd_store_walk(bench->store, &(LcdFilter){.is_virtual = TRUE},
                                 &(LcdWalk){.without_texts = TRUE}, count_run, &count, NULL));
    printf("%.0f whole runs a second", count / (measure_now_s() - start_s));
    return TRUE;
}

static void print_cost(const Bench *bench, Measured cost)
{
    printf("%.1f s, %.0f runs a second, peak %.1f MiB", cost.wall_s, bench->runs / cost.wall_s,
           cost.peak_mib);
}

static gboolean time_export(Bench *bench, const char *format)
{
    g_autofree char *output = g_strdup_printf("%s/export.%s", bench->folder, format);
    const Measured cost = measure_program(WORDS("export", "--virtual", "--json", "--format", format,
                                                "-o", output, "--db", bench->path));
    print_cost(bench, cost);
    printf(", %.0f MB written", (double)measure_remove(output) / 1e6);
    return cost.peak_mib < EXPORT_TARGET_MIB;
}

static gboolean time_sync(Bench *bench, G_GNUC_UNUSED const char *name)
{
    g_autoptr(Postgres) server = postgres_new(TRUE);
    if (server == NULL) {
        printf("PostgreSQL is not installed");
        return FALSE;
    }
    const char *conninfo = postgres_conninfo(server, "postgres");
    const Measured cost = measure_program(
        WORDS("sync", "--virtual", "--json", "--to", conninfo, "--db", bench->path));
    const char *arrived = postgres_sql(conninfo, "SELECT count(*) FROM lcdstation_virtual.runs");
    g_assert_cmpfloat(g_ascii_strtod(arrived, NULL), ==, bench->runs);
    print_cost(bench, cost);
    return bench->runs / cost.wall_s >= SYNC_TARGET_RUNS_A_SECOND;
}

static gboolean time_backup(Bench *bench, G_GNUC_UNUSED const char *name)
{
    g_autofree char *output = g_build_filename(bench->folder, "backup.db", NULL);
    print_cost(bench,
               measure_program(WORDS("backup", "--json", "-o", output, "--db", bench->path)));
    measure_remove(output);
    return TRUE;
}

/* Each prints its figures, and returns whether it met its target, if it has one. */
static const struct {
    const char *name;
    gboolean (*run)(Bench *bench, const char *name);
} parts[] = {
    {"history", time_history}, {"store", time_storing}, {"yield", time_yield},
    {"window", time_window},   {"read", time_reading},  {"csv", time_export},
    {"xlsx", time_export},     {"json", time_export},   {"openhtf", time_export},
    {"stdf", time_export},     {"sync", time_sync},     {"backup", time_backup},
};

/* In a process of its own, so that this one stays small. */
static void create(const char *path, guint size)
{
    int status = 0;
    printf("Making %s\n", path);
    const pid_t child = fork();
    if (child == 0) {
        bulk_create(path, size);
        _exit(0);
    }
    g_assert_true(waitpid(child, &status, 0) == child && status == 0);
}

static gboolean measure_size(Bench *bench, const gboolean *chosen)
{
    g_autofree char *path = g_strdup_printf("%s/%u.db", bench->folder, bench->size);
    GStatBuf about = {0};
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        create(path, bench->size);
    bench->runs = g_ascii_strtod(records_sql(path, "SELECT max(number) FROM runs"), NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(path, LCD_STORE_WRITE, &error);
    g_autoptr(LcdRun) last = store != NULL ? lcd_store_load_run(store, bench->size, &error) : NULL;
    g_assert_nonnull(last);
    g_assert_cmpint(g_stat(path, &about), ==, 0);
    bench->path = path;
    bench->store = store;
    bench->end_ms = last->started_ms + 1;
    printf("%.0f runs, %.1f kB each\n", bench->runs, (double)about.st_size / bench->runs / 1e3);
    gboolean all_met = TRUE;
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!chosen[i])
            continue;
        printf("  %-8s ", parts[i].name);
        const gboolean met = parts[i].run(bench, parts[i].name);
        printf("%s\n", met ? "" : "  MISSED");
        all_met = all_met && met;
    }
    bench->path = NULL;
    return all_met;
}

static gboolean read_word(const char *word, GArray *sizes, gboolean *chosen)
{
    guint64 size = 0;
    if (g_ascii_string_to_unsigned(word, 10, 1000, G_MAXINT32, &size, NULL)) {
        g_array_append_val(sizes, size);
        return TRUE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (g_str_equal(word, parts[i].name)) {
            chosen[i] = TRUE;
            return TRUE;
        }
    }
    return FALSE;
}

int main(int argc, char **argv)
{
    static const guint64 usual_sizes[] = {100000, 1000000};
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(guint64));
    gboolean chosen[G_N_ELEMENTS(parts)] = {0};
    gboolean understood = argc > 1 && argv[1][0] != '-';
    for (int i = 2; understood && i < argc; i++)
        understood = read_word(argv[i], sizes, chosen);
    if (!understood || g_mkdir_with_parents(argv[1], 0777) != 0) {
        printf("Usage: records FOLDER [RUNS]... [PART]...\nParts:");
        for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
            printf(" %s", parts[i].name);
        printf("\n");
        return 2;
    }
    for (gsize i = 0; sizes->len + 2 == (guint)argc && i < G_N_ELEMENTS(parts); i++)
        chosen[i] = TRUE;
    if (sizes->len == 0)
        g_array_append_vals(sizes, usual_sizes, G_N_ELEMENTS(usual_sizes));
    setvbuf(stdout, NULL, _IONBF, 0);
    Bench bench = {.folder = argv[1], .first_store_ms = NAN};
    gboolean met = TRUE;
    for (guint i = 0; i < sizes->len; i++) {
        bench.size = (guint)g_array_index(sizes, guint64, i);
        met = measure_size(&bench, chosen) && met;
    }
    printf("%s\n", met ? "Every target is met." : "A target is missed.");
    return met ? 0 : 1;
}
