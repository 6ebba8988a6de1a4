#include "drivers/virtual/board.h"

#include "drivers/virtual/past.h"

#define CLOCK_PIN 0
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

static guint32 bit_of(LcdPin pin)
{
    return pin == LCD_NO_PIN ? 0 : LCD_BIT(pin);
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

static void find_pins(SimBoard *self)
{
    const LcdFixture *fixture = &self->fixture;
    self->bus_pins = bit_of(fixture->direction) | bit_of(fixture->second_gate);
    for (LcdLine line = 0; line < LCD_N_LINES; line++)
        self->bus_pins |= bit_of(fixture->line[line]);
    for (LcdSwitch which = 0; which < LCD_N_SWITCHES; which++)
        self->switch_pins |= bit_of(fixture->switches[which]);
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
    find_pins(self);
    sim_analog_set_nominal(&self->analog);
    sim_i2c_init(&self->i2c, &self->analog, &self->violations);
    self->chip = sim_chip_new(&self->unit, &self->violations);
    self->frame =
        lcd_picture_new(lcd_geometry_dots_across(geometry), lcd_geometry_dots_down(geometry));
    self->chip_powered = !has_switch(self, LCD_SWITCH_SUPPLY) && can_run(self);
    if (self->chip_powered)
        sim_chip_give_past(self->chip, LCD_BIT(LCD_LINE_E) | SIM_E2,
                           sim_wiring_at_chip(&self->unit, (SimDrive){0, 0}));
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

void sim_board_advance(SimBoard *self, gint64 now_ns)
{
    self->now_ns = MAX(self->now_ns, now_ns);
    if (self->next_frame_ns != 0 && self->now_ns >= self->next_frame_ns)
        scan_frame(self, self->next_frame_ns);
}

static gboolean buffers_work(const SimBoard *self)
{
    return self->analog.on[LCD_SWITCH_BUFFERS] && self->analog.on[LCD_SWITCH_SUPPLY];
}

static gboolean is_enabled(const SimBoard *self, LcdPin gate)
{
    return gate != LCD_NO_PIN && is_high(self, gate) &&
           (self->fixture.strobe != LCD_STROBE_CLOCK || is_high(self, CLOCK_PIN));
}

/* Unwired data lines float. Other unwired lines are tied to the level at which a module works. */
static SimDrive buffer_drive(const SimBoard *self)
{
    SimDrive drive = {0, 0};
    if (!buffers_work(self))
        return drive;
    const guint32 towards_module = is_high(self, self->fixture.direction) ? G_MAXUINT32 : 0;
    const guint32 driving = is_direct(self) ? self->outputs : towards_module;
    for (LcdLine line = 0; line < LCD_N_LINES; line++) {
        const LcdPin pin = self->fixture.line[line];
        gboolean high = pin != LCD_NO_PIN ? is_high(self, pin) : line > LCD_LINE_CS;
        if (line == LCD_LINE_E)
            high = is_enabled(self, pin);
        drive.driven |= line > LCD_LINE_DB7 || (driving & bit_of(pin)) != 0 ? LCD_BIT(line) : 0;
        drive.levels |= (guint)high << line;
    }
    return drive;
}

static guint lines_at_chip(const SimBoard *self, SimDrive drive)
{
    const gboolean second = lcd_part_controllers(&self->unit.part) > 1 && buffers_work(self) &&
                            is_enabled(self, self->fixture.second_gate);
    return sim_wiring_at_chip(&self->unit, drive) | (second ? SIM_E2 : 0);
}

static guint8 data_at_buffers(SimBoard *self, gint64 at_ns)
{
    SimDrive chip = {self->chip_powered ? sim_chip_driven(self->chip) : 0, 0};
    if (chip.driven != 0)
        chip.levels = sim_chip_output(self->chip, at_ns);
    return sim_wiring_at_buffers(&self->unit, self->analog.buffers, chip, is_direct(self));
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

static guint32 data_pins(const SimBoard *self, guint lines)
{
    guint32 pins = 0;
    for (LcdLine line = 0; line <= LCD_LINE_DB7; line++)
        pins |= (lines & LCD_BIT(line)) != 0 ? bit_of(self->fixture.line[line]) : 0;
    return pins;
}

static gboolean buffers_face_adapter(const SimBoard *self)
{
    return buffers_work(self) && !is_high(self, self->fixture.direction);
}

static void drive_bus(SimBoard *self)
{
    const SimDrive drive = buffer_drive(self);
    if (buffers_face_adapter(self) && (self->outputs & data_pins(self, DATA)) != 0)
        note(self, SIM_RULE_CONTENTION);
    self->analog.buffers = drive;
    if (!self->chip_powered)
        return;
    sim_chip_set_lines(self->chip, self->now_ns, lines_at_chip(self, drive));
    if ((sim_chip_driven(self->chip) & drive.driven) != 0)
        note(self, SIM_RULE_CONTENTION);
    if (self->chip->changed && self->next_frame_ns == 0)
        self->next_frame_ns = (self->now_ns / FRAME_NS + 1) * FRAME_NS;
}

/* With no buffers to switch off, a module sees the UART's levels and a floating E. It suffers them,
 * but they count against no host: none can prevent them at plug-in, or on its way into the MPSSE.
 * Only a bit-bang host has no need to let go of E again. */
static void update_bus(SimBoard *self)
{
    const gboolean held = self->host_holds_e;
    self->host_holds_e = (self->outputs & bit_of(self->fixture.line[LCD_LINE_E])) != 0 &&
                         (self->outputs & 0xFFFFU) != SIM_UART_OUTPUTS;
    if (has_switch(self, LCD_SWITCH_BUFFERS) ||
        (held && (self->host_holds_e || self->fixture.strobe == LCD_STROBE_BITBANG))) {
        drive_bus(self);
        return;
    }
    const SimViolations before = self->violations;
    self->violations.kept = NULL;
    drive_bus(self);
    self->violations = before;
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
        (self->outputs & self->levels & bit_of(sda)) != 0)
        note(self, SIM_RULE_CONTENTION);
}

void sim_board_set_pins(SimBoard *self, gint64 now_ns, LcdChannel channel, guint levels,
                        guint outputs)
{
    const guint shift = channel * LCD_PINS_PER_CHANNEL;
    const guint32 others = ~(0xFFFFU << shift);
    const guint32 before = self->levels;
    sim_board_advance(self, now_ns);
    self->levels = (self->levels & others) | ((levels | ~outputs) & 0xFFFFU) << shift;
    self->outputs = (self->outputs & others) | outputs << shift;
    const guint32 moved = before ^ self->levels;
    if (has_i2c_on(self, channel))
        update_i2c(self);
    if ((moved & self->switch_pins) != 0)
        sim_board_update_supplies(self, now_ns);
    else if (channel == LCD_CHANNEL_A || (moved & self->bus_pins) != 0)
        update_bus(self);
    if (self->trace != NULL)
        write_trace(self);
}

/* The pins that the data lines pull low. */
static guint32 low_data_pins(SimBoard *self)
{
    const gboolean listens = is_direct(self) || buffers_face_adapter(self);
    const guint32 low =
        listens ? data_pins(self, ~(guint)data_at_buffers(self, self->now_ns)) : ~self->levels;
    const gboolean senses_low = self->fixture.strobe == LCD_STROBE_CLOCK &&
                                (low & bit_of(self->fixture.line[LCD_LINE_DB7])) != 0;
    return low | (senses_low ? LCD_BIT(SENSE_PIN) : 0);
}

guint sim_board_read_pins(SimBoard *self, gint64 now_ns, LcdChannel channel)
{
    sim_board_advance(self, now_ns);
    guint32 low = channel == LCD_CHANNEL_A ? low_data_pins(self) : 0;
    if (has_i2c_on(self, channel) && !sim_i2c_sda(&self->i2c))
        low |= bit_of(i2c_pin(self, SDA_IN_PIN));
    if ((self->unit.flaws & SIM_FLAW_LID_OPEN) == 0)
        low |= bit_of(self->fixture.lid);
    return (self->levels & (self->outputs | ~low)) >> channel * LCD_PINS_PER_CHANNEL & 0xFFFFU;
}

gboolean sim_board_hears_clock(const SimBoard *self, LcdChannel channel)
{
    const LcdFixture *fixture = &self->fixture;
    const guint32 clock = bit_of((LcdPin)channel * LCD_PINS_PER_CHANNEL + CLOCK_PIN);
    if ((self->outputs & clock) == 0)
        return FALSE;
    if (channel == LCD_CHANNEL_A && fixture->strobe == LCD_STROBE_CLOCK)
        return (self->levels &
                (bit_of(fixture->line[LCD_LINE_E]) | bit_of(fixture->second_gate))) != 0;
    return has_i2c_on(self, channel) || ((self->bus_pins | self->switch_pins) & clock) != 0;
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
