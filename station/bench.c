#include "station/bench.h"

#include "drivers/ftdi/usb.h"
#include "drivers/virtual/transport.h"

static LcdBench *assemble(const LcdFixture *fixture, const LcdPart *part, SimBench *model,
                          LcdTransport *transport)
{
    LcdBench *self = g_new0(LcdBench, 1);
    self->fixture = *fixture;
    self->part = *part;
    self->model = model;
    self->transport = transport;
    self->rig = lcd_rig_new(transport, &self->fixture, &self->part);
    if (model != NULL) {
        self->instruments = sim_instruments_new(model, fixture);
        lcd_rig_use_stand_ins(self->rig, sim_instruments_ports(self->instruments, transport));
    }
    return self;
}

LcdBench *lcd_bench_new_real(const LcdFixture *fixture, const LcdPart *part)
{
    return assemble(fixture, part, NULL, lcd_usb_transport_new());
}

LcdBench *lcd_bench_new_virtual(const LcdFixture *fixture, const SimUnit *unit, gboolean real_time)
{
    SimBench *model = sim_bench_new(fixture, unit);
    return assemble(fixture, &unit->part, model, sim_transport_new(model, real_time));
}

void lcd_bench_free(LcdBench *self)
{
    lcd_rig_free(self->rig);
    sim_instruments_free(self->instruments);
    lcd_transport_free(self->transport);
    if (self->model != NULL)
        sim_bench_free(self->model);
    g_free(self);
}
