#include "drivers/controllers/controller.h"

#include "drivers/controllers/hd44780.h"
#include "drivers/controllers/lc7981.h"

/* Nominal times are for 270 kHz, and parts as slow as 120 kHz must fail as slow, not as broken. */
#define STARTING_PACE 3

typedef struct {
    guint8 *value; /* receives the high nibble */
    guint8 low;
} SplitRead;

LcdController *lcd_controller_new(LcdRig *rig, const LcdPart *part)
{
    LcdController *self = g_new0(LcdController, 1);
    self->ops = part->family == LCD_FAMILY_LC7981 ? &lcd_lc7981_ops : &lcd_hd44780_ops;
    self->part = part;
    self->rig = rig;
    self->bus = lcd_rig_bus(rig);
    self->split_reads = g_ptr_array_new_with_free_func(g_free);
    lcd_controller_choose(self, 0);
    lcd_controller_go_slow(self, 1);
    return self;
}

void lcd_controller_free(LcdController *self)
{
    g_ptr_array_unref(self->split_reads);
    g_free(self);
}

/* The datasheet's timing with room to spare, so that a part just outside it can still be tested. */
static LcdBusTiming easy_timing(const LcdPart *part, guint slowdown)
{
    const LcdBusTiming *sheet = &part->timing;
    return (LcdBusTiming){
        .cycle_ns = sheet->cycle_ns * slowdown * 6 / 5,
        .pulse_ns = sheet->pulse_ns * slowdown * 3 / 2,
        .address_setup_ns = sheet->address_setup_ns * slowdown,
        .data_setup_ns = sheet->data_setup_ns * slowdown,
        .read_delay_ns = sheet->read_delay_ns * slowdown,
    };
}

void lcd_controller_go_slow(LcdController *self, guint slowdown)
{
    const LcdBusTiming timing = easy_timing(self->part, slowdown);
    lcd_bus_set_timing(self->bus, &self->part->timing, &timing);
    self->pace = self->ops->pace_for(self->part, self->part->data_ns * STARTING_PACE * slowdown);
}

void lcd_controller_forget_address(LcdController *self)
{
    self->ram = -1;
    self->next_write = -1;
    self->next_read = -1;
    self->selected_register = -1;
}

static void enable(LcdController *self, LcdEnable lines)
{
    if (self->enable == lines)
        return;
    self->enable = lines;
    lcd_bus_select(self->bus, lines);
    lcd_controller_forget_address(self);
}

void lcd_controller_select(LcdController *self, guint offset)
{
    const guint index = (self->chosen + offset) % lcd_part_controllers(self->part);
    enable(self, index == 0 ? LCD_ENABLE_FIRST : LCD_ENABLE_SECOND);
}

void lcd_controller_select_all(LcdController *self)
{
    enable(self, lcd_part_controllers(self->part) == 1 ? LCD_ENABLE_FIRST : LCD_ENABLE_BOTH);
}

void lcd_controller_choose(LcdController *self, guint index)
{
    self->chosen = index;
    lcd_controller_select(self, 0);
}

void lcd_controller_put(LcdController *self, gboolean rs, guint8 value, gint64 busy_ns)
{
    if (self->part->bus_bits == 4) {
        lcd_bus_write(self->bus, rs, value | 0x0FU);
        value = (guint8)((guint)value << 4U | 0x0FU);
    }
    lcd_bus_write(self->bus, rs, value);
    lcd_bus_rest(self->bus, busy_ns);
}

void lcd_controller_get(LcdController *self, gboolean rs, guint8 *value, gint64 busy_ns)
{
    lcd_bus_read(self->bus, rs, value);
    if (self->part->bus_bits == 4) {
        SplitRead *split = g_new0(SplitRead, 1);
        split->value = value;
        g_ptr_array_add(self->split_reads, split);
        lcd_bus_read(self->bus, rs, &split->low);
    }
    lcd_bus_rest(self->bus, busy_ns);
}

gboolean lcd_controller_flush(LcdController *self, GError **error)
{
    const gboolean ok = lcd_bus_flush(self->bus, error);
    for (guint i = 0; ok && i < self->split_reads->len; i++) {
        const SplitRead *split = g_ptr_array_index(self->split_reads, i);
        *split->value = (guint8)((*split->value & 0xF0U) | (guint)split->low >> 4U);
    }
    g_ptr_array_set_size(self->split_reads, 0);
    return ok;
}

LcdText lcd_controller_text_grid(const LcdPart *part)
{
    const LcdGeometry *geometry = &part->geometry;
    const guint cell_width = part->family == LCD_FAMILY_LC7981 ? 8 : geometry->cell_width;
    return (LcdText){
        .columns = lcd_geometry_dots_across(geometry) / cell_width,
        .rows = lcd_geometry_dots_down(geometry) / 8,
        .cell_width = cell_width,
        .cursor = -1,
    };
}
