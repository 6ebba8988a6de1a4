#include "ui/cli/filter.h"

#include "sequences/files/catalogue.h"
#include "sequences/files/words.h"
#include "sequences/module.h"

#define LOTS_SHOWN 5U

CliFilterOptions cli_filter_options;

static gboolean read_time(const char *option, const char *text, gboolean is_end, gint64 *time_ms,
                          GError **error)
{
    if (text == NULL || lcd_filter_parse_time(text, is_end, time_ms, error))
        return TRUE;
    g_prefix_error(error, "%s: ", option);
    return FALSE;
}

static gboolean read_plain_options(LcdFilter *filter, GError **error)
{
    const CliFilterOptions *typed = &cli_filter_options;
    filter->lot = typed->lot;
    if (!read_time("--since", typed->since, FALSE, &filter->since_ms, error) ||
        !read_time("--until", typed->until, TRUE, &filter->until_ms, error))
        return FALSE;
    if (typed->since != NULL && typed->until != NULL && filter->until_ms <= filter->since_ms)
        return lcd_fail(error, LCD_ERROR_INPUT, "--until %s is not after --since %s", typed->until,
                        typed->since);
    return typed->lot == NULL || lcd_label_check("the lot", typed->lot, error);
}

/* A bare name or path stands for every variant; NAME:VARIANT and a part number for one. */
static gboolean names_a_variant(const char *spec)
{
    g_auto(GStrv) names = lcd_module_names();
    g_autofree char *trimmed = g_strstrip(g_strdup(spec));
    if (lcd_catalogue_is_path(spec) && g_file_test(spec, G_FILE_TEST_EXISTS))
        return FALSE;
    for (guint i = 0; names[i] != NULL; i++) {
        if (lcd_same_word(trimmed, names[i]))
            return FALSE;
    }
    return TRUE;
}

/* Sets the filter's module if the records hold one of that name, which needs no file. */
static gboolean find_stored_module(LcdStore *store, const char *spec, LcdFilter *filter,
                                   GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(spec, -1);
    g_auto(GStrv) parts = g_strsplit(valid, ":", 2);
    g_autoptr(GPtrArray) names = lcd_store_module_names(store, filter->is_virtual, error);
    for (guint i = 0; names != NULL && parts[0] != NULL && i < names->len; i++) {
        if (lcd_same_word(parts[0], g_ptr_array_index(names, i))) {
            filter->module = g_intern_string(g_ptr_array_index(names, i));
            filter->variant = g_intern_string(parts[1]);
        }
    }
    return names != NULL;
}

static gboolean read_module(LcdStore *store, const char *spec, LcdFilter *filter, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(spec, &refusal);
    if (module != NULL) {
        filter->module = g_intern_string(module->name);
        filter->variant = names_a_variant(spec) ? g_intern_string(module->variant) : NULL;
        return TRUE;
    }
    gboolean found = FALSE;
    if (!find_stored_module(store, spec, filter, error) ||
        (filter->module != NULL &&
         !lcd_store_has_runs(store,
                             &(LcdFilter){.is_virtual = filter->is_virtual,
                                          .module = filter->module,
                                          .variant = filter->variant},
                             &found, error)))
        return FALSE;
    if (!found)
        g_propagate_error(error, g_steal_pointer(&refusal));
    return found;
}

LcdStore *cli_filter_open_quietly(const CliCall *call, LcdFilter *filter, GError **error)
{
    *filter = (LcdFilter){.is_virtual = call->is_virtual};
    if (!read_plain_options(filter, error))
        return NULL;
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, error);
    if (store == NULL || (cli_filter_options.module != NULL &&
                          !read_module(store, cli_filter_options.module, filter, error)))
        return NULL;
    return g_steal_pointer(&store);
}

static gboolean suggest_lots(LcdStore *store, const LcdFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) lots =
        lcd_store_lot_names(store, &(LcdFilter){.is_virtual = filter->is_virtual}, error);
    if (lots == NULL)
        return FALSE;
    if (lots->len == 0 || g_ptr_array_find_with_equal_func(lots, filter->lot, g_str_equal, NULL))
        return TRUE;
    for (guint i = 0; i < lots->len; i++) {
        if (lcd_same_word(filter->lot, g_ptr_array_index(lots, i))) {
            cli_print_to(stderr, "; there is a lot %s", (const char *)g_ptr_array_index(lots, i));
            return TRUE;
        }
    }
    for (guint i = 0; i < MIN(lots->len, LOTS_SHOWN); i++)
        cli_print_to(stderr, "%s%s", i == 0 ? "; the lots last tested are " : ", ",
                     (const char *)g_ptr_array_index(lots, i));
    return TRUE;
}

static gboolean explain_no_runs(const CliCall *call, LcdStore *store, const LcdFilter *filter,
                                GError **error)
{
    g_autofree char *path = cli_database_path(call);
    g_autofree char *scope = lcd_filter_describe(filter);
    LcdFilter opposite = *filter;
    opposite.is_virtual = !filter->is_virtual;
    gboolean elsewhere = FALSE;
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        cli_print_to(stderr, "lcdstation: there is no database at %s yet\n", path);
        return TRUE;
    }
    if (!lcd_store_has_runs(store, &opposite, &elsewhere, error))
        return FALSE;
    cli_print_to(stderr, "lcdstation: no %s run matches (%s)",
                 filter->is_virtual ? "virtual" : "real", scope);
    if (elsewhere)
        cli_print_to(stderr, "; %s",
                     filter->is_virtual ? "without --virtual, real ones do"
                                        : "with --virtual, virtual ones do");
    const gboolean done = elsewhere || filter->lot == NULL || suggest_lots(store, filter, error);
    cli_print_to(stderr, "\n");
    return done;
}

LcdStore *cli_filter_open(const CliCall *call, LcdFilter *filter, GError **error)
{
    g_autoptr(LcdStore) store = cli_filter_open_quietly(call, filter, error);
    gboolean found = FALSE;
    if (store == NULL || !lcd_store_has_runs(store, filter, &found, error) ||
        (!found && !explain_no_runs(call, store, filter, error)))
        return NULL;
    return g_steal_pointer(&store);
}

static void add_bound(JsonBuilder *json, const char *name, gint64 time_ms)
{
    if (time_ms != 0)
        lcd_json_time(json, name, time_ms);
    else
        lcd_json_text(json, name, NULL);
}

void cli_json_filter(JsonBuilder *json, const LcdFilter *filter)
{
    lcd_json_boolean(json, "virtual", filter->is_virtual);
    lcd_json_text(json, "module", filter->module);
    lcd_json_text(json, "variant", filter->variant);
    lcd_json_text(json, "lot", filter->lot);
    add_bound(json, "since", filter->since_ms);
    add_bound(json, "until", filter->until_ms);
}
