/* A fixture, real or virtual, with all that its rig depends on. */
#pragma once

#include "drivers/rig.h"
#include "drivers/virtual/instruments.h"

typedef struct {
    LcdFixture fixture;
    LcdPart part;
    SimBench *model;             /* NULL on a real fixture */
    SimInstruments *instruments; /* likewise */
    LcdTransport *transport;
    LcdRig *rig; /* not open yet */
} LcdBench;

/* Both copy their arguments. */
LcdBench *lcd_bench_new_real(const LcdFixture *fixture, const LcdPart *part);
LcdBench *lcd_bench_new_virtual(const LcdFixture *fixture, const SimUnit *unit, gboolean real_time);
void lcd_bench_free(LcdBench *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdBench, lcd_bench_free)
