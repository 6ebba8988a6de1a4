#include "sequences/files/module-lenders.h"

#include "drivers/error.h"
#include "sequences/files/catalogue.h"
#include "sequences/files/variants.h"

#define MOST_LENDERS 16

/* A lender's own `borrow` is not followed, so there are no chains and no circles. */
static void borrow_sections(const LcdNode *root, const LcdNode *entry, const LcdYaml *lender)
{
    const char *const *sections = LCD_WORDS(LCD_MODULE_SECTIONS);
    const LcdNode *list = lcd_node_list(entry);
    for (guint i = 0; i < list->children->len; i++) {
        const LcdNode *node = lcd_node_child(list, i);
        const char *name = sections[lcd_node_choice(node, sections)];
        const LcdNode *section = lcd_node_get(lender->root, name);
        if (lcd_node_given(lcd_node_get(root, name)))
            lcd_node_fail(node, "this file already has the section \"%s\"", name);
        else if (!lcd_node_given(section))
            lcd_node_fail(node, "%s has no section \"%s\" of its own", entry->key, name);
        else
            g_ptr_array_add(root->children, (gpointer)section);
    }
}

GPtrArray *lcd_lenders_borrow(LcdYaml *document)
{
    GPtrArray *lenders = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_yaml_free);
    const LcdNode *borrow = lcd_node_optional_mapping(lcd_node_get(document->root, "borrow"), NULL);
    if (borrow->children->len > MOST_LENDERS)
        lcd_node_fail(borrow, "more than the limit of %d files", MOST_LENDERS);
    for (guint i = 0; i < borrow->children->len && document->mistake == NULL; i++) {
        const LcdNode *entry = lcd_node_child(borrow, i);
        g_autoptr(GError) error = NULL;
        LcdYaml *lender = lcd_catalogue_open("module", entry->key, document->folder,
                                             LCD_WORDS(LCD_MODULE_KEYS), &error);
        if (lender == NULL) {
            lcd_node_fail(entry, "%s", error->message);
            break;
        }
        g_ptr_array_add(lenders, lender);
        borrow_sections(document->root, entry, lender);
    }
    return lenders;
}

gboolean lcd_lenders_check(const GPtrArray *lenders, const LcdYaml *borrower, GError **error)
{
    for (guint i = 0; i < lenders->len; i++) {
        const LcdYaml *lender = g_ptr_array_index(lenders, i);
        if (lender->mistake != NULL)
            return lcd_fail(error, LCD_ERROR_INPUT, "%s (borrowed by %s)", lender->mistake->message,
                            borrower->file->path);
    }
    return TRUE;
}
