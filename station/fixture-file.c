#include "station/fixture-file.h"

#include "drivers/adapter.h"
#include "sequences/files/catalogue.h"
#include "station/fixtures/sections.h"

#define ROLE "fixture"

LcdFixtureFile *lcd_fixture_file_load(const char *spec, GError **error)
{
    g_autoptr(LcdYaml) document = lcd_catalogue_open(
        ROLE, spec, NULL,
        LCD_WORDS("format", "name", "description", "tried_on_hardware", "adapter", "bus",
                  "switches", "inputs", "i2c", "bench", "instruments", "not_measured"),
        error);
    if (document == NULL)
        return NULL;
    const LcdNode *root = document->root;
    g_autoptr(LcdFixtureFile) self = g_new0(LcdFixtureFile, 1);
    self->name = g_strdup(lcd_node_get(root, "name")->text);
    self->description = g_strdup(lcd_node_text_or(lcd_node_get(root, "description"), ""));
    self->tried_on_hardware = lcd_node_flag_or(lcd_node_get(root, "tried_on_hardware"), FALSE);
    self->file = lcd_source_file_copy(document->file);
    lcd_fixture_read_wiring(&self->wiring, root);
    self->dialects = lcd_source_files_new();
    lcd_fixture_read_bench(&self->wiring, lcd_node_get(root, "bench"), self->dialects);
    lcd_fixture_read_roles(&self->wiring, lcd_node_get(root, "instruments"));
    self->not_measured = lcd_node_remarks(lcd_node_get(root, "not_measured"));
    return lcd_yaml_check(document, error) ? g_steal_pointer(&self) : NULL;
}

void lcd_fixture_file_free(LcdFixtureFile *self)
{
    if (self == NULL)
        return;
    g_free(self->name);
    g_free(self->description);
    g_free(self->own_adapter);
    g_ptr_array_unref(self->not_measured);
    g_ptr_array_unref(self->dialects);
    lcd_source_file_free(self->file);
    g_free(self);
}

gboolean lcd_fixture_file_choose_adapter(LcdFixtureFile *self, const char *serial_or_port,
                                         GError **error)
{
    if (self->own_adapter == NULL)
        self->own_adapter = lcd_adapter_identity(&self->wiring);
    return lcd_fixture_choose_adapter(&self->wiring, serial_or_port, error);
}

char *lcd_adapter_identity(const LcdFixture *wiring)
{
    if (wiring->serial[0] == '\0' && wiring->port[0] != '\0')
        return g_strconcat("port ", wiring->port, NULL);
    return g_strdup(wiring->serial);
}

GStrv lcd_fixture_file_names(void)
{
    return lcd_catalogue_names(ROLE);
}
