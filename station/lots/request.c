#include "station/lots/request.h"

#include "drivers/error.h"
#include "sequences/files/catalogue.h"
#include "sequences/labels/box-label.h"
#include "sequences/labels/part-match.h"
#include "station/label.h"

gboolean lcd_lot_set_rules(LcdLot *self, const LcdLotRules *rules, GError **error)
{
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        if (!lcd_scheme_parse(rules->rule[i] != NULL ? rules->rule[i] : lcd_default_rules[i],
                              rules->level, rules->standard, &self->sample[i].plan.scheme, error))
            return FALSE;
    }
    return TRUE;
}

void lcd_lot_set_module(LcdLot *self, const LcdModule *module, const char *spec)
{
    const LcdSourceFile *file = g_ptr_array_index(module->files, 0);
    self->module = g_strdup(module->name);
    self->variant = g_strdup(module->variant);
    self->module_spec =
        g_strjoin(":", lcd_catalogue_is_path(spec) ? file->path : module->name,
                  g_str_equal(module->variant, "default") ? NULL : module->variant, NULL);
}

LcdModule *lcd_module_load_part(const char *part, GError **error)
{
    if (!lcd_catalogue_is_path(part))
        return lcd_module_load(part, error);
    lcd_fail(error, LCD_ERROR_INPUT, "there is no module called \"%s\"", part);
    return NULL;
}

static gboolean choose_module(LcdLot *lot, const char *spec, GError **error)
{
    if (spec == NULL && lot->part == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "the module is missing");
    g_autoptr(LcdModule) module =
        spec != NULL ? lcd_module_load(spec, error) : lcd_module_load_part(lot->part, error);
    if (module == NULL) {
        g_prefix_error(error, "%s", spec == NULL ? "the label's part: " : "");
        return FALSE;
    }
    lcd_lot_set_module(lot, module, spec != NULL ? spec : lot->part);
    return spec == NULL || lot->part == NULL || lcd_part_check(module, lot->part, error);
}

static gboolean check_texts(const LcdLot *lot, const char *size, GError **error)
{
    const struct {
        const char *what;
        const char *text;
        gboolean required;
    } texts[] = {{"the lot's name", lot->name, TRUE},
                 {"the supplier", lot->supplier, TRUE},
                 {"the lot's size", size, TRUE},
                 {"the part", lot->part, FALSE},
                 {"the date code", lot->date_code, FALSE},
                 {"the operator's name", lot->operator_name, FALSE},
                 {"the resubmitted lot", lot->resubmits, FALSE}};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (texts[i].text == NULL && texts[i].required)
            return lcd_fail(error, LCD_ERROR_INPUT, "%s is missing%s", texts[i].what,
                            lot->label != NULL ? ", and the label does not give it" : "");
        if (texts[i].text == NULL)
            continue;
        if (strstr(texts[i].text, "[)>") != NULL || strstr(texts[i].text, ",qty:") != NULL)
            return lcd_fail(error, LCD_ERROR_INPUT, "a whole label was scanned into %s",
                            texts[i].what);
        if (!lcd_label_check(texts[i].what, texts[i].text, error))
            return FALSE;
    }
    return TRUE;
}

static const char *choose(const char *given, const LcdBoxLabel *label, LcdBoxField field)
{
    return given != NULL || label == NULL ? given : label->field[field];
}

LcdLot *lcd_lot_prepare(const LcdLotRequest *request, GError **error)
{
    g_autoptr(LcdBoxLabel) label =
        request->label != NULL ? lcd_box_label_parse(request->label, error) : NULL;
    if (request->label != NULL && label == NULL)
        return NULL;
    g_autoptr(LcdLot) lot = lcd_lot_new();
    const char *size = choose(request->size, label, LCD_BOX_QUANTITY);
    lot->name = g_strdup(choose(request->name, label, LCD_BOX_LOT));
    lot->supplier = g_strdup(choose(request->supplier, label, LCD_BOX_SUPPLIER));
    lot->part = g_strdup(choose(NULL, label, LCD_BOX_PART));
    lot->date_code = g_strdup(choose(request->date_code, label, LCD_BOX_DATE_CODE));
    lot->label = label != NULL ? g_strdup(label->text) : NULL;
    lot->operator_name = g_strdup(request->operator_name);
    lot->resubmits = g_strdup(request->resubmits);
    lot->is_virtual = request->is_virtual != FALSE;
    lot->seed = g_random_int();
    if (!choose_module(lot, request->module, error) || !check_texts(lot, size, error) ||
        !lcd_count_parse("the lot's size", size, 1, LCD_MAX_LOT_SIZE, &lot->size, error) ||
        (request->seed != NULL &&
         !lcd_count_parse("the seed", request->seed, 0, G_MAXUINT32, &lot->seed, error)) ||
        !lcd_lot_set_rules(lot, &request->rules, error))
        return NULL;
    return g_steal_pointer(&lot);
}
