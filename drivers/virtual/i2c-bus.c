#include "drivers/virtual/i2c-bus.h"

/* Fast mode. */
#define HIGH_NS 600
#define LOW_NS 1300
#define CONDITION_NS 600
#define BUS_FREE_NS 1300

static SimPart *part_at(SimI2cBus *self, guint address)
{
    for (guint i = 0; i < self->n_parts; i++) {
        if (self->parts[i].address == address)
            return &self->parts[i];
    }
    return NULL;
}

void sim_i2c_init(SimI2cBus *self, SimAnalog *analog, SimViolations *violations)
{
    *self =
        (SimI2cBus){.violations = violations, .scl = TRUE, .master_sda = TRUE, .part_sda = TRUE};
    for (guint role = 0; role < LCD_N_ROLES; role++) {
        const LcdInstrument *instrument = &analog->fixture->instrument[role];
        if (lcd_device_is_i2c(instrument->device) && part_at(self, instrument->address) == NULL)
            sim_part_init(&self->parts[self->n_parts++], analog, instrument->device,
                          instrument->address);
    }
}

static void require(SimI2cBus *self, gint64 now_ns, gint64 since_ns, gint64 limit_ns)
{
    if (now_ns - since_ns < limit_ns)
        sim_violations_add(self->violations, (SimViolation){SIM_RULE_I2C_TIMING, now_ns,
                                                            now_ns - since_ns, limit_ns});
}

static void clock_rises(SimI2cBus *self)
{
    if (self->clocks++ < 8) {
        if (self->state != SIM_I2C_SENDING)
            self->byte = (self->byte << 1U | (guint)sim_i2c_sda(self)) & 0xFFU;
    } else if (sim_i2c_sda(self)) {
        self->state = SIM_I2C_IDLE;
    }
}

static gboolean clock_falls(SimI2cBus *self, gint64 now_ns)
{
    const gboolean reading = (self->byte & 1U) != 0;
    self->part_sda = TRUE;
    if (self->clocks == 8 && self->state == SIM_I2C_ADDRESS) {
        self->selected = part_at(self, self->byte >> 1U);
        self->part_sda =
            self->selected == NULL || !sim_part_select(self->selected, now_ns, reading);
        if (self->part_sda)
            self->state = SIM_I2C_IDLE;
    } else if (self->clocks == 8 && self->state == SIM_I2C_RECEIVING) {
        sim_part_write(self->selected, now_ns, (guint8)self->byte);
        self->part_sda = FALSE;
        return TRUE;
    } else if (self->clocks == 9) {
        self->clocks = 0;
        if (self->state == SIM_I2C_ADDRESS)
            self->state = reading ? SIM_I2C_SENDING : SIM_I2C_RECEIVING;
        if (self->state == SIM_I2C_SENDING)
            self->byte = sim_part_read(self->selected);
    }
    if (self->state == SIM_I2C_SENDING && self->clocks < 8)
        self->part_sda = (self->byte >> (7 - self->clocks) & 1U) != 0;
    return FALSE;
}

static void data_moves(SimI2cBus *self, gint64 now_ns, gboolean sda)
{
    const gboolean before = sim_i2c_sda(self);
    self->master_sda = sda;
    if (!self->scl || before == sim_i2c_sda(self))
        return;
    require(self, now_ns, self->scl_ns, CONDITION_NS);
    if (!sda)
        require(self, now_ns, self->condition_ns, BUS_FREE_NS);
    self->condition_ns = now_ns;
    self->state = sda ? SIM_I2C_IDLE : SIM_I2C_ADDRESS;
    self->clocks = 0;
}

/* When both wires move at once, SDA counts as moving while SCL is low. */
gboolean sim_i2c_drive(SimI2cBus *self, gint64 now_ns, gboolean scl, gboolean sda)
{
    gboolean written = FALSE;
    if (scl)
        data_moves(self, now_ns, sda);
    if (scl != self->scl && self->state != SIM_I2C_IDLE) {
        require(self, now_ns, MAX(self->scl_ns, self->condition_ns), scl ? LOW_NS : HIGH_NS);
        if (scl)
            clock_rises(self);
        else
            written = clock_falls(self, now_ns);
    }
    if (scl != self->scl)
        self->scl_ns = now_ns;
    self->scl = scl;
    self->master_sda = sda;
    return written;
}
