#include "drivers/virtual/board.h"

#include "drivers/virtual/past.h"

#define SENSE_PIN 2
#define SCL_PIN 0 /* on the I2C channel */
#define SDA_OUT_PIN 1
#define SDA_IN_PIN 2
#define LOWEST_LOGIC_V 1.5
#define DATA 0xFFU
#define FRAME_NS 12500000
#define LED_OVERLOAD 1.3

static gboolean is_high(const SimBoard *self, LcdPin pin)
{
    return pin == LCD_NO_PIN || (self->levels >> (guint)pin & 1U) != 0;
}

static gboolean has_switch(const SimBoard *self, LcdSwitch which)
{
    return self->fixture.switches[which] != LCD_NO_PIN;
}

/* With no buffers, the adapter's own pins drive the module and pull its lines up. */
static gboolean is_direct(const SimBoard *self)
{
    return self->fixture.direction == LCD_NO_PIN;
}

static gboolean has_i2c_on(const SimBoard *self, LcdChannel channel)
{
    return self->fixture.i2c_hz != 0 && self->fixture.i2c_channel == channel;
}

static LcdPin i2c_pin(const SimBoard *self, LcdPin pin)
{
    return (LcdPin)self->fixture.i2c_channel * LCD_PINS_PER_CHANNEL + pin;
}

static void note(SimBoard *self, SimRule rule)
{
    sim_violations_add(&self->violations, (SimViolation){rule, self->now_ns, 0, 0});
}

static gboolean can_run(const SimBoard *self)
{
    return (self->unit.flaws & (SIM_FLAW_SUPPLY_SHORT | SIM_FLAW_EMPTY_SOCKET)) == 0;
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
    sim_pin_map_init(&self->pins, fixture);
    self->only_buffers_on_a = has_switch(self, LCD_SWITCH_BUFFERS) &&
                              (self->pins.switches & 0xFFFFU) == 0 &&
                              !has_i2c_on(self, LCD_CHANNEL_A);
    self->wiring = sim_wiring_of(unit);
    sim_analog_set_nominal(&self->analog);
    sim_i2c_init(&self->i2c, &self->analog, &self->violations);
    self->chip = sim_chip_new(&self->unit, &self->violations);
    self->frame =
        lcd_picture_new(lcd_geometry_dots_across(geometry), lcd_geometry_dots_down(geometry));
    self->chip_powered = !has_switch(self, LCD_SWITCH_SUPPLY) && can_run(self);
    if (self->chip_powered)
        sim_chip_give_past(self->chip, LCD_BIT(LCD_LINE_E) | SIM_E2,
                           sim_wiring_at_chip(&self->wiring, (SimDrive){0, 0}));
    sim_board_update_supplies(self, 0);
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
    if (self->frame_is_blank && !sim_chip_shows(self->chip))
        return;
    sim_chip_render(self->chip, at_ns, self->frame);
    sim_glass_select(self->analog.glass, at_ns, self->frame);
    self->frame_is_blank = !sim_chip_shows(self->chip);
}

static gboolean is_frame_due(const SimBoard *self)
{
    return self->next_frame_ns != 0 && self->now_ns >= self->next_frame_ns;
}

void sim_board_advance(SimBoard *self, gint64 now_ns)
{
    self->now_ns = MAX(self->now_ns, now_ns);
    if (is_frame_due(self))
        scan_frame(self, self->next_frame_ns);
}

static gboolean buffers_work(const SimBoard *self)
{
    return self->analog.on[LCD_SWITCH_BUFFERS] && self->analog.on[LCD_SWITCH_SUPPLY];
}

static inline SimDrive buffer_drive(const SimBoard *self)
{
    const SimPinMap *pins = &self->pins;
    if (!buffers_work(self))
        return (SimDrive){0, 0};
    guint data = (self->levels & pins->direction) != 0 ? pins->wired_data : 0;
    if (is_direct(self))
        data = sim_pin_map_lines(pins, self->outputs);
    return (SimDrive){((LCD_BIT(LCD_N_LINES) - 1) & ~DATA) | data,
                      sim_pin_map_lines(pins, self->levels) | pins->tied_high |
                          (sim_pin_map_enables(pins, 0, self->levels) ? LCD_BIT(LCD_LINE_E) : 0)};
}

static inline guint lines_at_chip(const SimBoard *self, SimDrive drive)
{
    const gboolean second = self->chip->second != NULL && buffers_work(self) &&
                            sim_pin_map_enables(&self->pins, 1, self->levels);
    return sim_wiring_at_chip(&self->wiring, drive) | (second ? SIM_E2 : 0);
}

static guint8 data_at_buffers(SimBoard *self, gint64 at_ns)
{
    SimDrive chip = {self->chip_powered ? sim_chip_driven(self->chip) : 0, 0};
    if (chip.driven != 0)
        chip.levels = sim_chip_output(self->chip, at_ns);
    return sim_wiring_at_buffers(&self->wiring, self->analog.buffers, chip, is_direct(self));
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

static gboolean buffers_face_adapter(const SimBoard *self)
{
    return (~self->levels & self->pins.direction) != 0 && buffers_work(self);
}

static void drive_bus(SimBoard *self)
{
    const SimDrive drive = buffer_drive(self);
    if (buffers_face_adapter(self) && (self->outputs & self->pins.data_pins[DATA]) != 0)
        note(self, SIM_RULE_CONTENTION);
    self->analog.buffers = drive;
    if (!self->chip_powered)
        return;
    const guint lines = lines_at_chip(self, drive);
    if (lines != self->chip->lines)
        sim_chip_set_lines(self->chip, self->now_ns, lines);
    if ((lines & LCD_BIT(LCD_LINE_RW)) != 0 && (drive.driven & DATA) != 0 &&
        (sim_chip_driven(self->chip) & drive.driven) != 0)
        note(self, SIM_RULE_CONTENTION);
    if (self->chip->changed && self->next_frame_ns == 0)
        self->next_frame_ns = (self->now_ns / FRAME_NS + 1) * FRAME_NS;
}

/* With no buffers to switch off, a module sees the UART's levels and a floating E. It suffers them,
 * but they count against no host: none can prevent them at plug-in, or on its way into the MPSSE.
 * Only a bit-bang host has no need to let go of E again. */
static void drive_bare_bus(SimBoard *self)
{
    const gboolean held = self->host_holds_e;
    self->host_holds_e =
        (self->outputs & self->pins.e) != 0 && (self->outputs & 0xFFFFU) != SIM_UART_OUTPUTS;
    if (held && (self->host_holds_e || self->fixture.strobe == LCD_STROBE_BITBANG)) {
        drive_bus(self);
        return;
    }
    const SimViolations before = self->violations;
    self->violations.kept = NULL;
    drive_bus(self);
    self->violations = before;
}

static void update_bus(SimBoard *self)
{
    if (has_switch(self, LCD_SWITCH_BUFFERS))
        drive_bus(self);
    else
        drive_bare_bus(self);
}

static void check_supplies(SimBoard *self, SimLoad logic)
{
    const LcdPart *part = &self->unit.part;
    const gboolean *on = self->analog.on;
    const SimLoad backlight = sim_analog_backlight(&self->analog);
    const double drive_v = sim_analog_drive_v(&self->analog);
    const gboolean sets_drive =
        self->fixture.instrument[LCD_ROLE_CONTRAST_SUPPLY].device == LCD_DEVICE_MCP4728;
    if (has_switch(self, LCD_SWITCH_BUFFERS) &&
        ((on[LCD_SWITCH_BUFFERS] && !on[LCD_SWITCH_SUPPLY]) ||
         (sets_drive && drive_v > 0 && !on[LCD_SWITCH_BUFFERS])))
        note(self, SIM_RULE_POWER_ORDER);
    if (logic.volts > part->rated_vdd_v || drive_v > part->rated_drive_v * 1.005 ||
        backlight.amps > LED_OVERLOAD * self->unit.backlight_a)
        note(self, SIM_RULE_RATING);
}

static void update_power(SimBoard *self)
{
    const SimLoad logic = sim_analog_logic(&self->analog, G_MAXINT64);
    const gboolean powered = self->analog.on[LCD_SWITCH_SUPPLY] && can_run(self) &&
                             (has_switch(self, LCD_SWITCH_SUPPLY) || logic.volts >= LOWEST_LOGIC_V);
    check_supplies(self, logic);
    sim_glass_set_drive(self->analog.glass, self->now_ns, sim_analog_drive_v(&self->analog));
    self->chip->vdd_v = logic.volts;
    if (powered && !self->chip_powered)
        sim_chip_power_on(self->chip, self->now_ns, lines_at_chip(self, buffer_drive(self)));
    self->chip_powered = powered;
    update_bus(self);
}

void sim_board_change_unit(SimBoard *self, gint64 now_ns, const SimUnit *unit, gboolean upset)
{
    sim_board_advance(self, now_ns);
    sim_glass_advance(self->analog.glass, self->now_ns);
    if (upset || ((self->unit.flaws ^ unit->flaws) & SIM_FLAW_DEAD_CONTROLLER) != 0)
        self->chip_powered = FALSE;
    self->unit = *unit;
    self->wiring = sim_wiring_of(unit);
    sim_glass_refit(self->analog.glass);
    update_power(self);
}

static gboolean is_closed(const SimBoard *self, LcdSwitch which)
{
    const LcdBacklight backlight = self->unit.part.backlight;
    if (has_switch(self, which))
        return is_high(self, self->fixture.switches[which]) ==
               ((self->fixture.on_when_high & LCD_BIT(which)) != 0);
    if (which == LCD_SWITCH_FRONT_LAMP)
        return backlight == LCD_BACKLIGHT_NONE || backlight == LCD_BACKLIGHT_EL;
    return which != LCD_SWITCH_PASS_LAMP && which != LCD_SWITCH_FAIL_LAMP;
}

void sim_board_update_supplies(SimBoard *self, gint64 now_ns)
{
    SimAnalog *analog = &self->analog;
    sim_board_advance(self, now_ns);
    if (!analog->on[LCD_SWITCH_SUPPLY])
        analog->powered_ns = self->now_ns;
    for (LcdSwitch which = 0; which < LCD_N_SWITCHES; which++)
        analog->on[which] = is_closed(self, which);
    analog->on[LCD_SWITCH_SUPPLY] &= !analog->output_off[LCD_ROLE_LOGIC_SUPPLY];
    analog->on[LCD_SWITCH_BACKLIGHT] &= !analog->output_off[LCD_ROLE_BACKLIGHT_SUPPLY];
    update_power(self);
}

static void update_i2c(SimBoard *self)
{
    const LcdPin sda = i2c_pin(self, SDA_OUT_PIN);
    if (sim_i2c_drive(&self->i2c, self->now_ns, is_high(self, i2c_pin(self, SCL_PIN)),
                      is_high(self, sda)) &&
        self->i2c.selected->device == LCD_DEVICE_MCP4728)
        update_power(self);
    /* A chip that can be open-drain itself has no buffer on SDA. */
    if (sim_ftdi(self->fixture.chip)->has_open_drain && self->i2c.scl && !self->i2c.part_sda &&
        (self->outputs & self->levels & sim_pin_bit(sda)) != 0)
        note(self, SIM_RULE_CONTENTION);
}

/* Out of line, so that the commonest moves do not pay for its registers. */
G_NO_INLINE static void update_all(SimBoard *self, LcdChannel channel, guint32 moved)
{
    sim_board_advance(self, self->now_ns);
    if (has_i2c_on(self, channel))
        update_i2c(self);
    if ((moved & self->pins.switches) != 0)
        sim_board_update_supplies(self, self->now_ns);
    else if (channel == LCD_CHANNEL_A || (moved & self->pins.bus) != 0)
        update_bus(self);
    if (self->trace != NULL)
        write_trace(self);
}

void sim_board_set_pins(SimBoard *self, gint64 now_ns, LcdChannel channel, guint levels,
                        guint outputs)
{
    const guint shift = channel * LCD_PINS_PER_CHANNEL;
    const guint32 own = 0xFFFFU << shift;
    const guint32 moved = (self->levels ^ (levels | ~outputs) << shift) & own;
    const guint32 turned = (self->outputs ^ outputs << shift) & own;
    self->levels ^= moved;
    self->outputs ^= turned;
    self->now_ns = MAX(self->now_ns, now_ns);
    if (channel != LCD_CHANNEL_A || !self->only_buffers_on_a || self->trace != NULL ||
        is_frame_due(self))
        update_all(self, channel, moved);
    else if ((moved | turned) != 0)
        drive_bus(self);
}

/* The pins that the data lines pull low. */
static guint32 low_data_pins(SimBoard *self)
{
    const gboolean listens = is_direct(self) || buffers_face_adapter(self);
    const guint32 low =
        listens ? self->pins.data_pins[DATA ^ data_at_buffers(self, self->now_ns)] : ~self->levels;
    const gboolean senses_low = self->fixture.strobe == LCD_STROBE_CLOCK &&
                                (low & sim_pin_bit(self->fixture.line[LCD_LINE_DB7])) != 0;
    return low | (senses_low ? LCD_BIT(SENSE_PIN) : 0);
}

guint sim_board_read_pins(SimBoard *self, gint64 now_ns, LcdChannel channel)
{
    sim_board_advance(self, now_ns);
    guint32 low = channel == LCD_CHANNEL_A ? low_data_pins(self) : 0;
    if (has_i2c_on(self, channel) && !sim_i2c_sda(&self->i2c))
        low |= sim_pin_bit(i2c_pin(self, SDA_IN_PIN));
    if ((self->unit.flaws & SIM_FLAW_LID_OPEN) == 0)
        low |= sim_pin_bit(self->fixture.lid);
    return (self->levels & (self->outputs | ~low)) >> channel * LCD_PINS_PER_CHANNEL & 0xFFFFU;
}

gboolean sim_board_hears_clock(const SimBoard *self, LcdChannel channel)
{
    const LcdFixture *fixture = &self->fixture;
    const guint32 clock = LCD_BIT(channel * LCD_PINS_PER_CHANNEL + SIM_CLOCK_PIN);
    if ((self->outputs & clock) == 0)
        return FALSE;
    if (channel == LCD_CHANNEL_A && fixture->strobe == LCD_STROBE_CLOCK)
        return (self->levels & (self->pins.enable[0] | self->pins.enable[1]) & ~clock) != 0;
    return has_i2c_on(self, channel) || ((self->pins.bus | self->pins.switches) & clock) != 0;
}

void sim_board_scan(SimBoard *self, gint64 now_ns)
{
    sim_board_advance(self, now_ns);
    scan_frame(self, self->now_ns);
    sim_glass_advance(self->analog.glass, self->now_ns);
}

LcdPicture *sim_board_look(SimBoard *self, gint64 now_ns)
{
    sim_board_scan(self, now_ns);
    return sim_glass_look(self->analog.glass);
}
