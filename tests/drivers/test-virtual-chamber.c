#include "drivers/virtual/chamber.h"
#include "tests/support/data-files.h"

#include <math.h>

static double air_after(SimChamber *sim, double seconds)
{
    sim_chamber_advance(sim, seconds);
    return sim_chamber_state(sim).temperature_c;
}

/* The datasheets allow 5 minutes between -20 °C and 70 °C. */
static void test_transfer(void)
{
    g_autoptr(SimChamber) sim = sim_chamber_new(1, &(SimChamberState){7200, -20, NAN});
    g_autoptr(LcdChamber) chamber = sim_chamber_connect(sim);
    LcdChamberReading reading;
    g_assert_cmpfloat(air_after(sim, 600), ==, -20);
    g_assert_true(lcd_chamber_set(chamber, 70, 90, NULL));
    g_assert_cmpfloat_with_epsilon(air_after(sim, 60), 10, 1e-9);
    g_assert_cmpfloat(air_after(sim, 180), <, 68);
    g_assert_cmpfloat(air_after(sim, 60), >, 68);
    sim_chamber_advance(sim, 1500);
    g_assert_true(lcd_chamber_read(chamber, &reading, NULL));
    g_assert_cmpfloat_with_epsilon(reading.temperature_c, 70, 0.25);
    g_assert_cmpfloat_with_epsilon(reading.humidity_percent, 90, 0.6);
    g_assert_true(lcd_chamber_return_to_room(chamber, NULL));
    g_assert_cmpfloat_with_epsilon(air_after(sim, 1800), 25, 0.01);
    g_assert_cmpfloat_with_epsilon(sim_chamber_state(sim).humidity_percent, 50, 0.1);
    g_assert_cmpfloat(sim_chamber_state(sim).time_s, ==, 11400);
}

static SimChamber *heated(const char *fault)
{
    SimChamber *sim = sim_chamber_new(1, NULL);
    g_autoptr(LcdChamber) chamber = sim_chamber_connect(sim);
    g_assert_true(sim_chamber_inject(sim, fault, NULL));
    g_assert_true(lcd_chamber_set(chamber, 70, NAN, NULL));
    return sim;
}

static void test_steps_do_not_count(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(SimChamber) stepped = heated("chamber-door=0.1:4");
    for (guint i = 0; i < 100; i++) {
        g_autoptr(SimChamber) whole = heated("chamber-door=0.1:4");
        const double air_c = air_after(stepped, g_rand_double_range(random, 0, 20));
        g_assert_cmpfloat_with_epsilon(air_after(whole, sim_chamber_state(stepped).time_s), air_c,
                                       1e-6);
    }
}

static void test_faults(void)
{
    g_autoptr(SimChamber) sim = heated("chamber-door=2:15");
    g_autoptr(LcdChamber) chamber = sim_chamber_connect(sim);
    LcdChamberReading reading;
    g_assert_true(sim_chamber_inject(sim, "chamber-link=3", NULL));
    g_assert_true(sim_chamber_inject(sim, "chamber-alarm=4:60", NULL));
    g_assert_cmpfloat(air_after(sim, 7200), >, 69.9);
    g_assert_cmpfloat(air_after(sim, 900), <, 40);
    g_assert_cmpfloat(air_after(sim, 2700), >, 69.9);
    g_assert_false(lcd_chamber_read(chamber, &reading, NULL));
    g_assert_false(lcd_chamber_return_to_room(chamber, NULL));
    g_assert_cmpfloat(air_after(sim, 1800), >, 69.9);
    g_assert_true(lcd_chamber_read(chamber, &reading, NULL));
    g_assert_cmpuint(reading.alarms, ==, 0);
    g_assert_cmpfloat(air_after(sim, 3600), <, 26);
    g_assert_true(lcd_chamber_read(chamber, &reading, NULL));
    g_assert_cmpuint(reading.alarms, ==, 1);
    g_assert_true(sim_chamber_inject(sim, "chamber-weak=6", NULL));
    g_assert_cmpfloat_with_epsilon(air_after(sim, 36000), 64, 0.01);
}

static void test_fault_texts(void)
{
    static const char *const bad[] = {"chamber-door=",     "chamber-door=-1",  "chamber-door=1:0",
                                      "chamber-link=1:2h", "chamber-weak=1:2", "chamber-weak=1e99",
                                      "chamber-lid"};
    g_autoptr(SimChamber) sim = sim_chamber_new(1, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(sim_chamber_inject(sim, bad[i], &error));
        data_assert_refused(error, bad[i]);
    }
    g_assert_true(sim_chamber_has_fault("chamber-door=x"));
    g_assert_false(sim_chamber_has_fault("db3-open"));
    for (const SimChamberFault *fault = sim_chamber_faults(); fault->name != NULL; fault++)
        g_assert_true(sim_chamber_inject(sim, fault->name, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/virtual-chamber/transfer", test_transfer);
    g_test_add_func("/virtual-chamber/steps-do-not-count", test_steps_do_not_count);
    g_test_add_func("/virtual-chamber/faults", test_faults);
    g_test_add_func("/virtual-chamber/fault-texts", test_fault_texts);
    return g_test_run();
}
