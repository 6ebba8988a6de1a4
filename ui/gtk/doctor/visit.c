#include "ui/gtk/doctor/visit.h"

#include "drivers/error.h"

#define POLL_US 20000

struct _LcdVisit {
    GObject parent;
    LcdVisitKind kind;
    LcdSettings *settings;
    char *database;
    GStrv faults;        /* NULL on the real fixture */
    gint wanted;         /* atomic: the sum of the moves */
    LcdWiringMode *mode; /* the main loop reads only its steps */
};

G_DEFINE_FINAL_TYPE(LcdVisit, lcd_visit, G_TYPE_OBJECT)

typedef struct {
    LcdVisit *visit;
    LcdFinding *finding;
    gboolean is_pin;
    guint index;
    char *message;
} News;

static gboolean tell(gpointer data)
{
    News *news = data;
    if (news->finding != NULL) {
        g_signal_emit_by_name(news->visit, "found", news->finding);
        lcd_finding_free(news->finding);
    } else if (news->is_pin) {
        const GPtrArray *steps = lcd_wiring_mode_steps(news->visit->mode);
        g_signal_emit_by_name(news->visit, "pin", steps->pdata[news->index], news->index,
                              steps->len);
    } else {
        g_signal_emit_by_name(news->visit, "ended", news->message);
        g_object_unref(news->visit); /* the thread's reference; this news is its last */
    }
    g_free(news->message);
    g_free(news);
    return G_SOURCE_REMOVE;
}

static void send(News news)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, tell, g_memdup2(&news, sizeof news), NULL);
}

static void on_found(gpointer user, const LcdFinding *finding)
{
    send((News){.visit = user, .finding = lcd_finding_copy(finding)});
}

static void move_pins(LcdVisit *self, const LcdDoctorRequest *request, GError **error)
{
    self->mode = lcd_wiring_mode_new(request, error);
    if (self->mode == NULL)
        return;
    const gint count = (gint)lcd_wiring_mode_steps(self->mode)->len;
    for (gint held = -1; g_atomic_int_get(request->stop) == 0; g_usleep(POLL_US)) {
        const gint wanted = (g_atomic_int_get(&self->wanted) % count + count) % count;
        if (wanted == held)
            continue;
        if (!lcd_wiring_mode_go(self->mode, (guint)wanted, error))
            return;
        held = wanted;
        send((News){.visit = self, .is_pin = TRUE, .index = (guint)held});
    }
    lcd_wiring_mode_end(self->mode, error);
}

static void work(gpointer data, const gint *stop)
{
    LcdVisit *self = data;
    char *const *value = self->settings->value;
    const LcdVirtualOptions bench = {.faults = (const char *const *)self->faults};
    const gboolean wiring = self->kind == LCD_VISIT_WIRING;
    const LcdDoctorRequest request = {
        .fixture = value[LCD_SETTING_FIXTURE],
        .adapter = value[LCD_SETTING_ADAPTER][0] != '\0' ? value[LCD_SETTING_ADAPTER] : NULL,
        .module = self->kind == LCD_VISIT_GOOD_MODULE ? value[LCD_SETTING_MODULE] : NULL,
        .socket_is_empty = wiring || self->kind == LCD_VISIT_EMPTY_SOCKET,
        .database_path = self->database,
        .virtual_bench = self->faults != NULL ? &bench : NULL,
        .stop = stop,
    };
    g_autoptr(GError) error = NULL;
    GPtrArray *findings = wiring ? NULL : lcd_doctor_examine(&request, on_found, self, &error);
    g_clear_pointer(&findings, g_ptr_array_unref); /* each has been sent already */
    if (wiring)
        move_pins(self, &request, &error);
    const gboolean quiet = error == NULL || g_error_matches(error, LCD_ERROR, LCD_ERROR_STOPPED);
    send((News){.visit = self, .message = quiet ? NULL : g_strdup(error->message)});
}

LcdVisit *lcd_visit_begin(LcdDesk *desk, const LcdSettings *settings, gboolean is_virtual,
                          LcdVisitKind kind)
{
    const LcdDeskState *state = lcd_desk_state(desk);
    LcdVisit *self = g_object_new(LCD_TYPE_VISIT, NULL);
    self->kind = kind;
    self->settings = lcd_settings_copy(settings);
    self->database = g_strdup(state->database);
    if (is_virtual)
        self->faults =
            kind == LCD_VISIT_GOOD_MODULE ? g_strdupv(state->training.faults) : g_new0(char *, 1);
    lcd_desk_occupy(desk, work, g_object_ref(self));
    return self;
}

void lcd_visit_move(LcdVisit *self, gint pins)
{
    g_atomic_int_add(&self->wanted, pins);
}

static void lcd_visit_finalize(GObject *object)
{
    LcdVisit *self = LCD_VISIT(object);
    lcd_settings_free(self->settings);
    g_free(self->database);
    g_strfreev(self->faults);
    g_clear_pointer(&self->mode, lcd_wiring_mode_free);
    G_OBJECT_CLASS(lcd_visit_parent_class)->finalize(object);
}

static void lcd_visit_class_init(LcdVisitClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_visit_finalize;
    g_signal_new("found", LCD_TYPE_VISIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    g_signal_new("pin", LCD_TYPE_VISIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                 G_TYPE_POINTER, G_TYPE_UINT, G_TYPE_UINT);
    g_signal_new("ended", LCD_TYPE_VISIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void lcd_visit_init(LcdVisit *self G_GNUC_UNUSED)
{
}
