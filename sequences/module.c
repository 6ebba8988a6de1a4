#include "sequences/module.h"

#include "sequences/files/catalogue.h"
#include "sequences/files/module-lenders.h"
#include "sequences/files/module-sections.h"
#include "sequences/files/part-number.h"

#include <string.h>

#define ROLE "module"

/* What was asked for, as in LC2041-BMDWH6:4-bit. */
typedef struct {
    char *file;     /* a name or a path */
    char *options;  /* the rest of a part number, or NULL */
    char *variants; /* or NULL */
} Request;

static void request_clear(Request *self)
{
    g_free(self->file);
    g_free(self->options);
    g_free(self->variants);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

/* A part number starts with its module's name, so no other module's file is opened. */
static void split_part_number(Request *self)
{
    g_auto(GStrv) names = lcd_module_names();
    gsize longest = 0;
    for (guint i = 0; names[i] != NULL; i++) {
        g_autofree char *start = g_strndup(self->file, strlen(names[i]));
        if (lcd_same_word(start, names[i]))
            longest = MAX(longest, strlen(names[i]));
    }
    if (longest > 0 && self->file[longest] != '\0') {
        self->options = g_utf8_make_valid(self->file + longest, -1);
        self->file[longest] = '\0';
    }
}

static void request_init(Request *self, const char *spec)
{
    const char *colon = strrchr(spec, ':');
    if (colon != NULL && !lcd_catalogue_is_path(colon)) {
        self->file = g_strndup(spec, (gsize)(colon - spec));
        self->variants = g_utf8_make_valid(colon + 1, -1);
    } else {
        self->file = g_strdup(spec);
    }
    if (!lcd_catalogue_is_path(self->file)) {
        g_strstrip(self->file);
        split_part_number(self);
    }
}

static void variant_free(gpointer data)
{
    LcdVariant *self = data;
    g_free(self->name);
    g_free(self->description);
    g_free(self);
}

static GPtrArray *list_variants(const LcdNode *variants)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(variant_free);
    for (guint i = 0; i < variants->children->len; i++) {
        const LcdNode *node = lcd_node_child(variants, i);
        LcdVariant *variant = g_new(LcdVariant, 1);
        variant->name = g_strdup(node->key);
        variant->description = g_strdup(lcd_node_text_or(lcd_node_get(node, "description"), ""));
        g_ptr_array_add(list, variant);
    }
    return list;
}

static LcdModule *build(const LcdYaml *document, const GPtrArray *lenders, const LcdNode *variants,
                        LcdVariantSet set, GError **error)
{
    g_autoptr(LcdModule) self = g_new0(LcdModule, 1);
    const LcdNode *root = lcd_variants_apply(document->root, variants, set);
    self->name = g_strdup(lcd_node_get(root, "name")->text);
    self->variant = lcd_variants_name(variants, set, "+");
    self->description = g_strdup(lcd_node_text_or(lcd_node_get(root, "description"), ""));
    self->datasheet = g_strdup(lcd_node_text_or(lcd_node_get(root, "datasheet"), ""));
    self->tried_on_hardware = lcd_node_flag_or(lcd_node_get(root, "tried_on_hardware"), FALSE);
    self->variants = list_variants(variants);
    self->files = lcd_source_files_new();
    g_ptr_array_add(self->files, lcd_source_file_copy(document->file));
    for (guint i = 0; i < lenders->len; i++) {
        const LcdYaml *lender = g_ptr_array_index(lenders, i);
        g_ptr_array_add(self->files, lcd_source_file_copy(lender->file));
    }
    lcd_module_read_controller(self, root);
    lcd_module_read_supplies(self, root);
    lcd_module_read_limits(self, root);
    lcd_module_read_reliability(self, root);
    self->cosmetics = lcd_criteria_read(lcd_node_get(root, "cosmetics"));
    self->not_measured = lcd_node_remarks(lcd_node_get(root, "not_measured"));
    if (self->part.backlight == LCD_BACKLIGHT_EL)
        g_ptr_array_add(self->not_measured,
                        g_strdup("EL backlight: it needs an inverter, which the station does not "
                                 "drive"));
    g_autoptr(GError) mistake = NULL;
    if (lcd_yaml_check(document, &mistake) && lcd_lenders_check(lenders, document, &mistake))
        return g_steal_pointer(&self);
    if (set == 0)
        g_propagate_error(error, g_steal_pointer(&mistake));
    else
        g_set_error(error, mistake->domain, mistake->code, "%s (in the variant %s)",
                    mistake->message, self->variant);
    return NULL;
}

/* A mistake in any variant shows when the file is first used, not on the day that variant is. */
static gboolean check_every_variant(const LcdYaml *document, const GPtrArray *lenders,
                                    const LcdNode *variants, GError **error)
{
    for (guint i = 0; i <= variants->children->len; i++) {
        g_autoptr(LcdModule) module =
            build(document, lenders, variants, i == 0 ? 0 : lcd_variant_bit(i - 1), error);
        if (module == NULL)
            return FALSE;
    }
    return TRUE;
}

static gboolean choose(const Request *request, const LcdNode *fields, const LcdNode *variants,
                       LcdVariantSet *set, GError **error)
{
    return (request->variants == NULL ||
            lcd_variants_select(variants, request->variants, set, error)) &&
           (request->options == NULL ||
            lcd_part_number_select(fields, variants, request->options, set, error)) &&
           lcd_variants_agree(variants, *set, error);
}

LcdModule *lcd_module_load(const char *spec, GError **error)
{
    g_auto(Request) request = {0};
    request_init(&request, spec);
    g_autoptr(LcdYaml) document =
        lcd_catalogue_open(ROLE, request.file, NULL, LCD_WORDS(LCD_MODULE_KEYS), error);
    if (document == NULL)
        return NULL;
    g_autoptr(GPtrArray) lenders = lcd_lenders_borrow(document);
    const LcdNode *variants = lcd_variants_read(document->root);
    const LcdNode *fields = lcd_part_number_read(document->root, variants);
    LcdVariantSet set = 0;
    if (!lcd_yaml_check(document, error) ||
        !check_every_variant(document, lenders, variants, error))
        return NULL;
    if (!choose(&request, fields, variants, &set, error)) {
        g_prefix_error(error, "%s%s: ", lcd_node_get(document->root, "name")->text,
                       request.options != NULL ? request.options : "");
        return NULL;
    }
    return build(document, lenders, variants, set, error);
}

void lcd_module_free(LcdModule *self)
{
    if (self == NULL)
        return;
    g_free(self->name);
    g_free(self->variant);
    g_free(self->description);
    g_free(self->datasheet);
    for (guint i = 0; i < LCD_N_QUANTITIES; i++)
        g_free(self->limit_note[i]);
    lcd_criteria_free(self->cosmetics);
    lcd_reliability_free(self->reliability);
    g_ptr_array_unref(self->not_measured);
    g_ptr_array_unref(self->variants);
    g_ptr_array_unref(self->files);
    g_free(self);
}

GStrv lcd_module_names(void)
{
    return lcd_catalogue_names(ROLE);
}
