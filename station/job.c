#include "station/job.h"

#include "drivers/error.h"
#include "drivers/rig.h"
#include "station/label.h"

static gboolean check_supply(const LcdJob *self, LcdRole role, double needed_v, GError **error)
{
    const LcdInstrument *supply = &self->fixture->wiring.instrument[role];
    if (supply->device == LCD_DEVICE_NONE || !(needed_v > lcd_decimal(lcd_supply_range_v(supply))))
        return TRUE;
    return lcd_fail(error, LCD_ERROR_INPUT, "its %s reaches %g V, and the test needs %g V",
                    lcd_role_name(role), lcd_supply_range_v(supply), needed_v);
}

/* A meter that saturates within the limits would fail good modules. */
static gboolean check_meter(const LcdJob *self, LcdRole role, LcdQuantity current, GError **error)
{
    const LcdInstrument *meter = &self->fixture->wiring.instrument[role];
    const double needed_a = self->module->limit[current].max;
    if (meter->device == LCD_DEVICE_NONE || !(needed_a * meter->shunt_ohm >= LCD_INA226_RANGE_V))
        return TRUE;
    return lcd_fail(
        error, LCD_ERROR_INPUT, "its %s reads up to %g mA, and a good module may draw %g mA",
        lcd_role_name(role), LCD_INA226_RANGE_V / meter->shunt_ohm * 1e3, needed_a * 1e3);
}

/* A character module also works on DB4-7 alone. The sequence's conditions depend on this. */
static void narrow_bus(LcdJob *self)
{
    LcdPart *part = &self->module->part;
    if (self->fixture->wiring.line[LCD_LINE_DB0] != LCD_NO_PIN ||
        part->family != LCD_FAMILY_HD44780 || part->bus_bits == 4)
        return;
    part->bus_bits = 4;
    g_ptr_array_add(
        self->fixture->not_measured,
        g_strdup("DB0-3: the fixture has four data lines, so the module runs in 4-bit mode"));
}

/* A supply that holds the current down would bring a greedy module within its limit. */
static gboolean check_current_limit(const LcdJob *self, LcdRole role, LcdQuantity current,
                                    GError **error)
{
    const LcdInstrument *supply = &self->fixture->wiring.instrument[role];
    const double needed_a = 1.2 * self->module->limit[current].max;
    if (supply->device != LCD_DEVICE_BENCH || !(supply->limit_a < needed_a))
        return TRUE;
    return lcd_fail(error, LCD_ERROR_INPUT, "its %s is limited to %g mA, and the test needs %g mA",
                    lcd_role_name(role), supply->limit_a * 1e3, needed_a * 1e3);
}

static gboolean check_lines(const LcdJob *self, GError **error)
{
    const LcdFixture *wiring = &self->fixture->wiring;
    const guint lines = lcd_part_lines(&self->module->part);
    if ((lines & LCD_BIT(LCD_LINE_DB0)) != 0 && wiring->line[LCD_LINE_DB0] == LCD_NO_PIN)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "it has no pins for DB0-3, and the controller has no 4-bit mode");
    if (lcd_part_controllers(&self->module->part) > 1 && wiring->second_gate == LCD_NO_PIN)
        return lcd_fail(error, LCD_ERROR_INPUT, "it has no pin for E2");
    /* /RES and /DISPOFF may be tied high. */
    for (LcdLine line = 0; line <= LCD_LINE_CS; line++) {
        if ((lines & LCD_BIT(line)) != 0 && wiring->line[line] == LCD_NO_PIN)
            return lcd_fail(error, LCD_ERROR_INPUT, "it has no pin for %s", lcd_line_name(line));
    }
    return TRUE;
}

static gboolean check_fit(const LcdJob *self, GError **error)
{
    const LcdModule *module = self->module;
    const double backlight_v = module->part.backlight == LCD_BACKLIGHT_BARE_LED
                                   ? module->limit[LCD_BACKLIGHT_VOLTAGE].max
                                   : module->part.backlight_v;
    double vdd_v = module->part.vdd_v;
    for (guint i = 0; i < self->sequence->steps->len; i++) {
        const LcdStep *step = g_ptr_array_index(self->sequence->steps, i);
        vdd_v = MAX(vdd_v, step->vdd_v);
    }
    return check_lines(self, error) && check_supply(self, LCD_ROLE_LOGIC_SUPPLY, vdd_v, error) &&
           check_supply(self, LCD_ROLE_CONTRAST_SUPPLY, module->limit[LCD_VOP].max, error) &&
           check_supply(self, LCD_ROLE_BACKLIGHT_SUPPLY, backlight_v, error) &&
           check_current_limit(self, LCD_ROLE_LOGIC_SUPPLY, LCD_IDD, error) &&
           check_current_limit(self, LCD_ROLE_BACKLIGHT_SUPPLY, LCD_BACKLIGHT_CURRENT, error) &&
           check_meter(self, LCD_ROLE_LOGIC_METER, LCD_IDD, error) &&
           check_meter(self, LCD_ROLE_BACKLIGHT_METER, LCD_BACKLIGHT_CURRENT, error);
}

LcdJob *lcd_job_load(const char *module, const char *sequence, const char *fixture, GError **error)
{
    g_autoptr(LcdJob) self = g_new0(LcdJob, 1);
    self->module = lcd_module_load(module, error);
    if (self->module == NULL)
        return NULL;
    self->fixture = lcd_fixture_file_load(fixture != NULL ? fixture : "reference", error);
    if (self->fixture == NULL)
        return NULL;
    narrow_bus(self);
    self->sequence =
        lcd_sequence_load(sequence != NULL ? sequence : "production", self->module, error);
    if (self->sequence == NULL)
        return NULL;
    if (!check_fit(self, error)) {
        g_prefix_error(error, "%s: this fixture cannot test the %s: ", self->fixture->file->path,
                       self->module->name);
        return NULL;
    }
    return g_steal_pointer(&self);
}

gboolean lcd_job_choose_adapter(LcdJob *self, const char *serial_or_port, GError **error)
{
    if (serial_or_port == NULL)
        return TRUE;
    if (!lcd_label_check("the adapter's serial number", serial_or_port, error) ||
        !lcd_fixture_file_choose_adapter(self->fixture, serial_or_port, error))
        return FALSE;
    lcd_source_file_free(self->adapter);
    self->adapter = g_new(LcdSourceFile, 1);
    *self->adapter = (LcdSourceFile){
        .role = g_strdup("adapter"),
        .path = g_strdup(serial_or_port),
        .text = g_strdup(serial_or_port),
        .sha256 = g_compute_checksum_for_string(G_CHECKSUM_SHA256, serial_or_port, -1),
    };
    return TRUE;
}

void lcd_job_free(LcdJob *self)
{
    if (self == NULL)
        return;
    lcd_module_free(self->module);
    lcd_sequence_free(self->sequence);
    lcd_fixture_file_free(self->fixture);
    lcd_source_file_free(self->adapter);
    g_free(self);
}
