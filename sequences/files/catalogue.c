#include "sequences/files/catalogue.h"

#include "drivers/error.h"
#include "sequences/files/node.h"

#include <string.h>
#include <unistd.h>

#define NEWEST_FORMAT 1U

/* The name without .yaml or .yml, or NULL if it has neither. */
static char *stem(const char *file_name)
{
    const char *dot = strrchr(file_name, '.');
    if (dot == NULL || lcd_word_index(dot, LCD_WORDS(".yaml", ".yml")) < 0)
        return NULL;
    return g_strndup(file_name, (gsize)(dot - file_name));
}

gboolean lcd_catalogue_is_path(const char *spec)
{
    g_autofree char *name = stem(spec);
    return name != NULL || strchr(spec, '/') != NULL;
}

static GStrv search_path(const char *role)
{
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *shipped =
        program != NULL ? g_canonicalize_filename("../../share", program) : NULL;
    const char *const roots[] = {g_get_user_config_dir(), "/etc", shipped, NULL};
    for (guint i = 0; roots[i] != NULL; i++) {
        g_autofree char *folder = g_strdup_printf("%s/lcdstation/%ss", roots[i], role);
        g_strv_builder_add(folders, folder);
    }
    return g_strv_builder_end(folders);
}

typedef struct {
    char *name;
    char *path;
    guint rank; /* its folder's place in the search path */
} Entry;

static void entry_clear(gpointer data)
{
    const Entry *entry = data;
    g_free(entry->name);
    g_free(entry->path);
}

/* A folder that is closed to this user, or a link to a disk that is not mounted. */
static gboolean is_out_of_reach(const char *folder)
{
    if (g_file_test(folder, G_FILE_TEST_IS_DIR))
        return access(folder, X_OK) != 0;
    return g_file_test(folder, G_FILE_TEST_IS_SYMLINK);
}

/* Of a folder that could not be opened. */
static gboolean may_hold_files(const char *folder)
{
    g_autofree char *parent = g_path_get_dirname(folder);
    return g_file_test(folder, G_FILE_TEST_IS_DIR) || is_out_of_reach(folder) ||
           is_out_of_reach(parent);
}

/* In the order of the search path. A folder that is there and cannot be read sets `error`: its
 * files might have replaced the shipped ones. */
static GArray *list_entries(const char *role, GError **error)
{
    g_auto(GStrv) folders = search_path(role);
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, entry_clear);
    for (guint rank = 0; folders[rank] != NULL; rank++) {
        g_autoptr(GError) cause = NULL;
        g_autoptr(GDir) folder = g_dir_open(folders[rank], 0, &cause);
        if (folder == NULL && error != NULL && *error == NULL && may_hold_files(folders[rank]))
            lcd_fail(error, LCD_ERROR_INPUT,
                     "%s. Its files would replace the shipped ones: make it readable, or remove it",
                     cause->message);
        for (const char *file; folder != NULL && (file = g_dir_read_name(folder)) != NULL;) {
            char *name = file[0] != '.' && g_utf8_validate(file, -1, NULL) ? stem(file) : NULL;
            if (name == NULL)
                continue;
            const Entry entry = {name, g_build_filename(folders[rank], file, NULL), rank};
            g_array_append_val(entries, entry);
        }
    }
    return entries;
}

static gint compare_names(gconstpointer a, gconstpointer b)
{
    return g_ascii_strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

GStrv lcd_catalogue_names(const char *role)
{
    g_autoptr(GArray) entries = list_entries(role, NULL);
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < entries->len; i++) {
        const char *name = g_array_index(entries, Entry, i).name;
        if (!g_ptr_array_find_with_equal_func(names, name, (GEqualFunc)lcd_same_word, NULL))
            g_ptr_array_add(names, g_strdup(name));
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static void refuse_name(const char *role, const char *name, GError **error)
{
    g_auto(GStrv) names = lcd_catalogue_names(role);
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autofree char *hint = lcd_word_hint(name, (const char *const *)names);
    lcd_fail(error, LCD_ERROR_INPUT, "there is no %s called \"%s\"; %s", role, shown, hint);
}

static char *find(const char *role, const char *name, GError **error)
{
    GError *unreadable = NULL;
    g_autoptr(GArray) entries = list_entries(role, &unreadable);
    const Entry *found = NULL;
    if (unreadable != NULL) {
        g_propagate_error(error, unreadable);
        return NULL;
    }
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        if (!lcd_same_word(entry->name, name))
            continue;
        if (found == NULL) {
            found = entry;
        } else if (found->rank == entry->rank) {
            lcd_fail(error, LCD_ERROR_INPUT, "%s and %s have the same name; remove one",
                     found->path, entry->path);
            return NULL;
        }
    }
    if (found != NULL)
        return g_strdup(found->path);
    refuse_name(role, name, error);
    return NULL;
}

/* The format comes first: a newer file's keys are not mistakes. */
static void check_heading(const LcdNode *root, const char *const *keys, const char *wanted_name)
{
    const LcdNode *format = lcd_node_get(lcd_node_mapping(root, NULL), "format");
    if (lcd_node_given(format) && lcd_node_count(format, 1, 9999) > NEWEST_FORMAT)
        lcd_node_fail(format,
                      "this file has format %s, and this release reads up to format %u; install "
                      "a newer lcdstation",
                      format->text, NEWEST_FORMAT);
    lcd_node_mapping(root, keys);
    if (!lcd_node_given(format))
        lcd_node_fail(format, "this key is missing; start the file with \"format: 1\"");
    const LcdNode *name = lcd_node_get(root, "name");
    lcd_node_name(name, lcd_node_text(name));
    if (wanted_name != NULL && !lcd_same_word(name->text, wanted_name))
        lcd_node_fail(name, "\"%s\" differs from the file's name, and records would carry it",
                      name->text);
}

LcdYaml *lcd_catalogue_open(const char *role, const char *spec, const char *folder,
                            const char *const *keys, GError **error)
{
    const gboolean is_path = lcd_catalogue_is_path(spec);
    g_autofree char *start = folder != NULL ? g_strdup(folder) : g_get_current_dir();
    g_autofree char *path =
        is_path ? g_canonicalize_filename(spec, start) : find(role, spec, error);
    g_autoptr(LcdYaml) document = path != NULL ? lcd_yaml_read(role, path, error) : NULL;
    if (document == NULL)
        return NULL;
    check_heading(document->root, keys, is_path ? NULL : spec);
    return lcd_yaml_check(document, error) ? g_steal_pointer(&document) : NULL;
}
