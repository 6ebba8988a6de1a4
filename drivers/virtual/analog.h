/* The fixture's supplies and sensors, and the loads on them. */
#pragma once

#include "drivers/fixture.h"
#include "drivers/virtual/glass.h"
#include "drivers/virtual/wiring.h"

typedef struct {
    const SimUnit *unit;
    const LcdFixture *fixture;
    SimGlass *glass;
    GRand *noise;
    double setting_v[LCD_N_ROLES]; /* of the three supplies */
    double limit_a[LCD_N_ROLES];
    gboolean output_off[LCD_N_ROLES]; /* of a bench supply */
    gboolean on[LCD_N_SWITCHES];
    gint64 powered_ns;
    SimDrive buffers;
} SimAnalog;

typedef struct {
    double volts; /* at the module's pin */
    double amps;
} SimLoad;

/* Gives every supply the module's nominal value, before any I2C part takes its role. */
void sim_analog_set_nominal(SimAnalog *self);

SimLoad sim_analog_logic(const SimAnalog *self, gint64 now_ns);
SimLoad sim_analog_backlight(const SimAnalog *self);
double sim_analog_drive_v(const SimAnalog *self);
double sim_analog_vee_v(const SimAnalog *self);
double sim_analog_light_cd(const SimAnalog *self, gint64 now_ns);

/* All the light by which a camera sees the glass. */
double sim_analog_source_cd(const SimAnalog *self, gint64 now_ns);

/* The voltage that a meter's input sees, without the converter's own noise. */
double sim_analog_input_v(const SimAnalog *self, LcdRole meter, gint64 now_ns);

/* A draw from a bell curve. */
double sim_analog_noise(const SimAnalog *self, double sigma);
