#include "station/doctor/patient.h"

#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/checks/checks.h"
#include "station/virtual-unit.h"

#define ORDINARY_MODULE "BC1602L"
#define PROBE_V 2.0
#define PROBE_SETTLING_NS (20 * LCD_MS)

static gboolean load_files(LcdPatient *self, const LcdDoctorRequest *request, GError **error)
{
    const char *fixture = request->fixture != NULL ? request->fixture : "reference";
    if (request->module == NULL) {
        self->fixture = lcd_fixture_file_load(fixture, error);
        self->module = self->fixture != NULL ? lcd_module_load(ORDINARY_MODULE, error) : NULL;
        return self->module != NULL;
    }
    g_autoptr(LcdJob) job = lcd_job_load(request->module, "functional", fixture, error);
    if (job == NULL)
        return FALSE;
    self->fixture = g_steal_pointer(&job->fixture);
    self->module = g_steal_pointer(&job->module);
    return TRUE;
}

static gboolean make_unit(LcdPatient *self, const LcdVirtualOptions *options, GError **error)
{
    self->unit =
        lcd_virtual_unit_new(self->module, &self->fixture->wiring, options, options->seed, error);
    if (self->unit != NULL && self->socket == LCD_SOCKET_EMPTY)
        self->unit->flaws |= SIM_FLAW_EMPTY_SOCKET;
    return self->unit != NULL;
}

LcdPatient *lcd_patient_new(const LcdDoctorRequest *request, GError **error)
{
    g_autoptr(LcdPatient) self = g_new0(LcdPatient, 1);
    if (request->module != NULL && request->socket_is_empty) {
        lcd_fail(error, LCD_ERROR_INPUT, "the socket cannot both hold a module and be empty");
        return NULL;
    }
    if (request->module != NULL)
        self->socket = LCD_SOCKET_FILLED;
    else if (request->socket_is_empty || request->virtual_bench != NULL)
        self->socket = LCD_SOCKET_EMPTY;
    if (!load_files(self, request, error) ||
        (request->adapter != NULL &&
         !lcd_fixture_file_choose_adapter(self->fixture, request->adapter, error)) ||
        (request->virtual_bench != NULL && !make_unit(self, request->virtual_bench, error)))
        return NULL;
    return g_steal_pointer(&self);
}

void lcd_patient_free(LcdPatient *self)
{
    lcd_fixture_file_free(self->fixture);
    lcd_module_free(self->module);
    g_free(self->unit);
    g_free(self);
}

LcdBench *lcd_patient_make_bench(const LcdPatient *self, const gint *stop)
{
    g_autofree LcdFixture *wiring = g_memdup2(&self->fixture->wiring, sizeof *wiring);
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        if (wiring->instrument[role].device == LCD_DEVICE_TYPED)
            wiring->instrument[role].device = LCD_DEVICE_NONE;
    }
    LcdBench *bench = self->unit != NULL ? lcd_bench_new_virtual(wiring, self->unit, FALSE)
                                         : lcd_bench_new_real(wiring, &self->module->part);
    lcd_rig_watch(bench->rig)->stop = stop;
    return bench;
}

static gboolean confirm_empty(LcdRig *rig, GError **error)
{
    LcdPowerReading reading = {0};
    if (!lcd_watch_wait(lcd_rig_watch(rig), PROBE_SETTLING_NS, error) ||
        !lcd_rig_read_power(rig, LCD_ROLE_LOGIC_METER, LCD_METER_NORMAL, &reading, error))
        return FALSE;
    /* A bench supply's own meter may be too coarse to show nothing as zero. */
    const double most_a =
        MAX(LCD_EMPTY_SOCKET_A, 2 * lcd_rig_resolution(rig, LCD_ROLE_LOGIC_METER));
    return (!reading.saturated && reading.amps < most_a) ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "the socket is not empty: it draws %.2f mA. Take the module out; "
                    "nothing else, such as a pot, may be fed through the logic meter",
                    reading.amps * 1e3);
}

gboolean lcd_patient_power_empty_socket(LcdRig *rig, GError **error)
{
    const LcdRole supply = LCD_ROLE_LOGIC_SUPPLY;
    const gboolean sets = lcd_rig_has(rig, supply);
    return lcd_rig_prepare(rig, error) &&
           (!sets || lcd_rig_set_supply(rig, supply, PROBE_V, error)) &&
           lcd_rig_set_output(rig, supply, TRUE, LCD_PATIENT_LIMIT_A, error) &&
           (!lcd_rig_has(rig, LCD_ROLE_LOGIC_METER) || confirm_empty(rig, error)) &&
           (!sets || lcd_rig_set_supply(rig, supply, LCD_PATIENT_VDD_V, error)) &&
           (!lcd_rig_has_switch(rig, LCD_SWITCH_BUFFERS) ||
            lcd_rig_switch(rig, LCD_SWITCH_BUFFERS, TRUE, error));
}
