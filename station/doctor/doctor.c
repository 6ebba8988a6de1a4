/* The order of an examination, and its findings. */
#include "drivers/error.h"
#include "station/doctor/visit.h"

const char *lcd_finding_state_name(LcdFindingState state)
{
    static const char *const names[LCD_N_FINDING_STATES] = {"ok", "warning", "problem", "skipped"};
    return names[state];
}

LcdFinding *lcd_finding_copy(const LcdFinding *self)
{
    LcdFinding *copy = g_new(LcdFinding, 1);
    *copy = (LcdFinding){g_strdup(self->area), g_strdup(self->subject), self->state,
                         g_strdup(self->seen), g_strdup(self->cure)};
    return copy;
}

void lcd_finding_free(LcdFinding *self)
{
    g_free(self->area);
    g_free(self->subject);
    g_free(self->seen);
    g_free(self->cure);
    g_free(self);
}

static gboolean is_stopped(const LcdVisit *self)
{
    return self->request->stop != NULL && g_atomic_int_get(self->request->stop) != 0;
}

void lcd_visit_report(LcdVisit *self, LcdFindingState state, const char *subject, const char *cure,
                      const char *format, ...)
{
    if (is_stopped(self))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *seen = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    LcdFinding *finding = g_new(LcdFinding, 1);
    *finding =
        (LcdFinding){g_strdup(self->area), g_strdup(subject), state, g_utf8_make_valid(seen, -1),
                     cure != NULL ? g_utf8_make_valid(cure, -1) : NULL};
    g_ptr_array_add(self->findings, finding);
}

typedef struct {
    const char *name;
    void (*examine)(LcdVisit *self);
} Area;

/* Findings are handed on only while nothing is powered, so a slow reader keeps nothing on. */
static gboolean visit_area(LcdVisit *self, const Area *area, GError **error)
{
    const guint first = self->findings->len;
    self->area = area->name;
    self->powered = FALSE;
    area->examine(self);
    const gboolean off = !self->powered || lcd_rig_power_down(self->bench->rig, error);
    lcd_rig_watch(self->bench->rig)->stop = self->request->stop;
    if (!off) {
        self->area = "power";
        self->running = FALSE;
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "switching off", NULL, "%s", (*error)->message);
    }
    for (guint i = first; self->found != NULL && i < self->findings->len; i++)
        self->found(self->user, g_ptr_array_index(self->findings, i));
    return off;
}

GPtrArray *lcd_doctor_examine(const LcdDoctorRequest *request, LcdFindingFunc found, gpointer user,
                              GError **error)
{
    static const Area areas[] = {
        {"files", lcd_visit_files},
        {"database", lcd_visit_database},
        {"calibration", lcd_visit_calibration},
        {"adapter", lcd_visit_adapter},
        {"engine", lcd_visit_engine},
        {"pins", lcd_visit_pins},
        {"instruments", lcd_visit_instruments},
        {"camera", lcd_visit_camera},
        {"light", lcd_visit_light},
        {"supplies", lcd_visit_supplies},
        {"module", lcd_visit_module},
    };
    g_autoptr(LcdPatient) patient = lcd_patient_new(request, error);
    if (patient == NULL)
        return NULL;
    g_autoptr(LcdBench) bench = lcd_patient_make_bench(patient, request->stop);
    g_autoptr(GPtrArray) findings =
        g_ptr_array_new_with_free_func((GDestroyNotify)lcd_finding_free);
    LcdVisit visit = {request, patient, bench, .findings = findings, .found = found, .user = user};
    for (gsize i = 0; i < G_N_ELEMENTS(areas); i++) {
        g_autoptr(GError) still_on = NULL;
        const gboolean off = visit_area(&visit, &areas[i], &still_on);
        if (is_stopped(&visit)) {
            lcd_fail(error, LCD_ERROR_STOPPED, "the examination was stopped%s%s", off ? "" : "; ",
                     off ? "" : still_on->message);
            return NULL;
        }
    }
    return g_steal_pointer(&findings);
}

gboolean lcd_doctor_is_fit(const GPtrArray *findings)
{
    for (guint i = 0; i < findings->len; i++) {
        const LcdFinding *finding = g_ptr_array_index(findings, i);
        if (finding->state == LCD_FINDING_PROBLEM)
            return FALSE;
    }
    return TRUE;
}
