#include "tests/usb/stand-in/world.h"

#include "drivers/units.h"
#include "drivers/virtual/faults.h"
#include "sequences/virtual-spec.h"
#include "station/fixture-file.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define STALL_NS (250 * LCD_MS)

guint world_setting(const char *name)
{
    const char *text = g_getenv(name);
    guint64 value = 0;
    if (text != NULL && !g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT, &value, NULL))
        g_error("%s is not a number", name);
    return (guint)value;
}

static LcdChip chosen_chip(LcdChip usual)
{
    const char *devices = g_getenv("LCD_USB_DEVICES");
    const char *entry = devices != NULL ? strstr(devices, "fixture:FT") : NULL;
    if (entry != NULL) {
        g_auto(GStrv) fields = g_strsplit_set(entry, ":,", 3);
        return chip_called(fields[1]);
    }
    const char *name = g_getenv("LCD_USB_CHIP");
    return name != NULL ? chip_called(name) : usual;
}

static SimBench *build_bench(World *self, GError **error)
{
    const char *name = g_getenv("LCD_USB_MODULE");
    const char *fault = g_getenv("LCD_USB_FAULT");
    const char *wiring = g_getenv("LCD_USB_FIXTURE");
    g_autoptr(LcdModule) module = lcd_module_load(name != NULL ? name : "BC1602L", error);
    if (module == NULL)
        return NULL;
    g_autoptr(LcdFixtureFile) fixture =
        lcd_fixture_file_load(wiring != NULL ? wiring : "reference", error);
    const SimSpec spec = lcd_module_virtual_spec(module);
    SimUnit unit;
    sim_unit_init(&unit, &spec, world_setting("LCD_USB_SEED"));
    if (fixture == NULL || (fault != NULL && !sim_fault_inject(&unit, &spec, fault, error)))
        return NULL;
    self->fixture = fixture->wiring;
    self->fixture.chip = chosen_chip(self->fixture.chip);
    return sim_bench_new(&self->fixture, &unit);
}

GRecMutexLocker *world_lock(void)
{
    static GRecMutex mutex;
    return g_rec_mutex_locker_new(&mutex);
}

World *world(void)
{
    static World self;
    g_autoptr(GRecMutexLocker) locker = world_lock();
    if (self.bench != NULL)
        return &self;
    GError *error = NULL;
    self.state_path = g_getenv("LCD_USB_STATE");
    if (self.state_path == NULL)
        g_error("the stand-in for libusb needs LCD_USB_STATE");
    self.bench = build_bench(&self, &error);
    if (self.bench == NULL)
        g_error("the stand-in for libusb: %s", error->message);
    if (g_getenv("LCD_USB_SERVE") != NULL)
        self.instruments = sim_instruments_new(self.bench, &self.fixture);
    return &self;
}

static Mishap chosen_mishap(void)
{
    static const char *const names[N_MISHAPS] = {NULL,      "error",  "timeout", "partial",
                                                 "silence", "replug", "stall"};
    for (Mishap mishap = 0; mishap < N_MISHAPS; mishap++) {
        if (g_strcmp0(names[mishap], g_getenv("LCD_USB_MISHAP")) == 0)
            return mishap;
    }
    g_error("LCD_USB_MISHAP is unknown");
}

static void drop_off_the_bus(World *self, gboolean for_good)
{
    self->plugging++;
    self->gone = for_good;
    sim_bench_replug(self->bench);
}

static gboolean hands_have(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

void world_feel_hands(void)
{
    const char *folder = g_getenv("LCD_USB_HANDS");
    if (folder == NULL)
        return;
    World *self = world();
    const gboolean unplugged = hands_have(folder, "unplugged");
    if (unplugged != self->gone)
        drop_off_the_bus(self, unplugged);
    sim_bench_move_lid(self->bench, hands_have(folder, "lid-open"));
}

Mishap world_begin_transfer(LcdChannel channel)
{
    World *self = world();
    const guint at = world_setting("LCD_USB_AT");
    const gboolean lasting = world_setting("LCD_USB_LASTING") != 0;
    serve_catch_up();
    clock_catch_up(self->bench);
    world_feel_hands();
    self->transfers++;
    self->late_switch_tries += self->mishaps > 0 && channel == LCD_CHANNEL_B;
    if (self->transfers == at && world_setting("LCD_USB_SIGNAL") != 0)
        kill(getpid(), (int)world_setting("LCD_USB_SIGNAL"));
    const gboolean strikes = at != 0 && (lasting ? self->transfers >= at : self->transfers == at);
    const gboolean unplugged = !sim_bench_is_plugged(self->bench);
    const Mishap chosen = strikes ? chosen_mishap() : MISHAP_NONE;
    const Mishap mishap = unplugged ? MISHAP_REPLUG : chosen;
    self->mishaps += mishap != MISHAP_NONE;
    if (mishap == MISHAP_REPLUG)
        drop_off_the_bus(self, lasting || unplugged);
    if (mishap != MISHAP_STALL)
        return mishap;
    sim_bench_wait(self->bench, STALL_NS);
    return MISHAP_NONE;
}

void world_end_transfer(void)
{
    const World *self = world();
    if (self->claims > 0)
        state_save_switches(self);
    clock_catch_up(self->bench);
}
