#include "drivers/virtual/board.h"

#define CLOCK_PIN 0
#define SENSE_PIN 2
#define FIRST_DATA_PIN 8U
#define SCL_PIN 16
#define SDA_OUT_PIN 17
#define SDA_IN_PIN 18
#define DATA 0xFFU
#define FRAME_NS 12500000
#define LED_OVERLOAD 1.3

static gboolean is_high(const SimBoard *self, LcdPin pin)
{
    return pin == LCD_NO_PIN || (self->levels >> (guint)pin & 1U) != 0;
}

static void note(SimBoard *self, SimRule rule)
{
    sim_violations_add(&self->violations, (SimViolation){rule, self->now_ns, 0, 0});
}

void sim_board_init(SimBoard *self, const LcdFixture *fixture, const SimUnit *unit)
{
    const LcdGeometry *geometry = &unit->part.geometry;
    *self = (SimBoard){.fixture = *fixture, .unit = *unit, .levels = G_MAXUINT32};
    self->analog = (SimAnalog){
        .unit = &self->unit,
        .fixture = &self->fixture,
        .glass = sim_glass_new(&self->unit),
        .noise = g_rand_new_with_seed(unit->seed ^ unit->trial),
    };
    sim_i2c_init(&self->i2c, &self->analog, &self->violations);
    self->chip = sim_chip_new(&self->unit, &self->violations);
    self->frame =
        lcd_picture_new(lcd_geometry_dots_across(geometry), lcd_geometry_dots_down(geometry));
}

void sim_board_clear(SimBoard *self)
{
    if (self->trace != NULL)
        sim_trace_close(self->trace, NULL);
    sim_glass_free(self->analog.glass);
    g_rand_free(self->analog.noise);
    g_free(self->chip);
    g_free(self->frame);
}

static void scan_frame(SimBoard *self, gint64 at_ns)
{
    self->next_frame_ns = 0;
    self->chip->changed = FALSE;
    if (self->frame_is_blank && !self->chip->display_on)
        return;
    sim_chip_render(self->chip, at_ns, self->frame);
    sim_glass_select(self->analog.glass, at_ns, self->frame);
    self->frame_is_blank = !self->chip->display_on;
}

static void advance(SimBoard *self, gint64 now_ns)
{
    self->now_ns = MAX(self->now_ns, now_ns);
    if (self->next_frame_ns != 0 && self->now_ns >= self->next_frame_ns)
        scan_frame(self, self->next_frame_ns);
}

static gboolean buffers_work(const SimBoard *self)
{
    return self->analog.on[LCD_SWITCH_BUFFERS] && self->analog.on[LCD_SWITCH_SUPPLY];
}

static SimDrive buffer_drive(const SimBoard *self)
{
    if (!buffers_work(self))
        return (SimDrive){0, 0};
    SimDrive drive = {is_high(self, self->fixture.direction) ? DATA : 0,
                      self->levels >> FIRST_DATA_PIN & DATA};
    for (guint line = LCD_LINE_RS; line < LCD_N_LINES; line++) {
        drive.driven |= LCD_BIT(line);
        drive.levels |= (guint)is_high(self, self->fixture.line[line]) << line;
    }
    if (!is_high(self, CLOCK_PIN))
        drive.levels &= ~LCD_BIT(LCD_LINE_E);
    return drive;
}

static guint8 data_at_buffers(SimBoard *self, gint64 at_ns)
{
    SimDrive chip = {self->chip_powered ? sim_chip_driven(self->chip) : 0, 0};
    if (chip.driven != 0)
        chip.levels = sim_chip_output(self->chip, at_ns);
    return sim_wiring_at_buffers(&self->unit, self->analog.buffers, chip);
}

static void write_trace(SimBoard *self)
{
    const SimDrive *buffers = &self->analog.buffers;
    const gboolean *on = self->analog.on;
    guint levels = buffers->levels;
    /* The trace shows a read's data from the start of its pulse. */
    if (on[LCD_SWITCH_SUPPLY] && (buffers->driven & DATA) == 0)
        levels = (levels & ~DATA) |
                 data_at_buffers(self, self->now_ns + self->unit.ratings.read_delay_ns);
    sim_trace_sample(self->trace, self->now_ns,
                     levels | (guint)on[LCD_SWITCH_SUPPLY] << SIM_TRACE_POWER |
                         (guint)on[LCD_SWITCH_BUFFERS] << SIM_TRACE_BUFFERS |
                         (guint)on[LCD_SWITCH_BACKLIGHT] << SIM_TRACE_BACKLIGHT |
                         (guint)self->i2c.scl << SIM_TRACE_SCL |
                         (guint)sim_i2c_sda(&self->i2c) << SIM_TRACE_SDA);
}

static void update_bus(SimBoard *self)
{
    const SimDrive drive = buffer_drive(self);
    const gboolean towards_module = is_high(self, self->fixture.direction);
    if (buffers_work(self) && !towards_module && (self->outputs >> FIRST_DATA_PIN & DATA) != 0)
        note(self, SIM_RULE_CONTENTION);
    self->analog.buffers = drive;
    if (!self->chip_powered)
        return;
    sim_chip_set_lines(self->chip, self->now_ns, sim_wiring_at_chip(&self->unit, drive));
    if ((sim_chip_driven(self->chip) & drive.driven) != 0)
        note(self, SIM_RULE_CONTENTION);
    if (self->chip->changed && self->next_frame_ns == 0)
        self->next_frame_ns = (self->now_ns / FRAME_NS + 1) * FRAME_NS;
}

static void check_supplies(SimBoard *self, SimLoad logic)
{
    const LcdPart *part = &self->unit.part;
    const gboolean *on = self->analog.on;
    const SimLoad backlight = sim_analog_backlight(&self->analog);
    const double drive_v = sim_analog_drive_v(&self->analog);
    if ((on[LCD_SWITCH_BUFFERS] && !on[LCD_SWITCH_SUPPLY]) ||
        (drive_v > 0 && !on[LCD_SWITCH_BUFFERS]))
        note(self, SIM_RULE_POWER_ORDER);
    if (logic.volts > part->rated_vdd_v || drive_v > part->rated_drive_v * 1.005 ||
        backlight.amps > LED_OVERLOAD * self->unit.backlight_a)
        note(self, SIM_RULE_RATING);
}

static void update_power(SimBoard *self)
{
    const gboolean powered =
        self->analog.on[LCD_SWITCH_SUPPLY] &&
        (self->unit.flaws & (SIM_FLAW_SUPPLY_SHORT | SIM_FLAW_EMPTY_SOCKET)) == 0;
    const SimLoad logic = sim_analog_logic(&self->analog, G_MAXINT64);
    check_supplies(self, logic);
    sim_glass_set_drive(self->analog.glass, self->now_ns, sim_analog_drive_v(&self->analog));
    self->chip->vdd_v = logic.volts;
    if (powered && !self->chip_powered)
        sim_chip_power_on(self->chip, self->now_ns,
                          sim_wiring_at_chip(&self->unit, buffer_drive(self)));
    self->chip_powered = powered;
    update_bus(self);
}

void sim_board_change_unit(SimBoard *self, gint64 now_ns, const SimUnit *unit, gboolean upset)
{
    advance(self, now_ns);
    sim_glass_advance(self->analog.glass, self->now_ns);
    if (upset || ((self->unit.flaws ^ unit->flaws) & SIM_FLAW_DEAD_CONTROLLER) != 0)
        self->chip_powered = FALSE;
    self->unit = *unit;
    sim_glass_refit(self->analog.glass);
    update_power(self);
}

static void update_switches(SimBoard *self)
{
    const gboolean was_on = self->analog.on[LCD_SWITCH_SUPPLY];
    for (guint i = 0; i < LCD_N_SWITCHES; i++)
        self->analog.on[i] = !is_high(self, self->fixture.switches[i]);
    if (!was_on)
        self->analog.powered_ns = self->now_ns;
    update_power(self);
}

void sim_board_set_pins(SimBoard *self, gint64 now_ns, LcdChannel channel, guint levels,
                        guint outputs)
{
    const guint shift = channel * LCD_PINS_PER_CHANNEL;
    const guint32 others = ~(0xFFFFU << shift);
    const guint32 before = self->levels;
    advance(self, now_ns);
    self->levels = (self->levels & others) | ((levels | ~outputs) & 0xFFFFU) << shift;
    self->outputs = (self->outputs & others) | outputs << shift;
    if (channel == LCD_CHANNEL_A) {
        update_bus(self);
    } else {
        if (sim_i2c_drive(&self->i2c, self->now_ns, is_high(self, SCL_PIN),
                          is_high(self, SDA_OUT_PIN)) &&
            self->i2c.selected->device == LCD_DEVICE_MCP4728)
            update_power(self);
        if ((before ^ self->levels) >> (guint)SDA_IN_PIN != 0)
            update_switches(self);
    }
    if (self->trace != NULL)
        write_trace(self);
}

guint sim_board_read_pins(SimBoard *self, gint64 now_ns, LcdChannel channel)
{
    guint32 low = 0; /* the inputs that something pulls low */
    advance(self, now_ns);
    if (channel == LCD_CHANNEL_B) {
        low = (guint)!sim_i2c_sda(&self->i2c) << (guint)SDA_IN_PIN;
        if (self->fixture.lid != LCD_NO_PIN && (self->unit.flaws & SIM_FLAW_LID_OPEN) == 0)
            low |= LCD_BIT(self->fixture.lid);
    } else {
        guint data = self->levels >> FIRST_DATA_PIN & DATA;
        if (buffers_work(self) && !is_high(self, self->fixture.direction))
            data = data_at_buffers(self, self->now_ns);
        low = (~data & DATA) << FIRST_DATA_PIN | (~data >> 7U & 1U) << (guint)SENSE_PIN;
    }
    return (self->levels & (self->outputs | ~low)) >> channel * LCD_PINS_PER_CHANNEL & 0xFFFFU;
}

gboolean sim_board_hears_clock(const SimBoard *self, LcdChannel channel)
{
    return channel == LCD_CHANNEL_B || is_high(self, self->fixture.line[LCD_LINE_E]);
}

LcdPicture *sim_board_look(SimBoard *self, gint64 now_ns)
{
    advance(self, now_ns);
    scan_frame(self, self->now_ns);
    return sim_glass_look(self->analog.glass);
}
