#include "tests/support/sighting.h"

#include "sequences/virtual-spec.h"
#include "sequences/visual/scene.h"

#include <time.h>

static gint64 processor_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * G_GINT64_CONSTANT(1000000000) + now.tv_nsec;
}

Sighting *sighting_new(const LcdModule *module, guint32 seed, const char *fault, guint width,
                       guint height)
{
    const SimSpec spec = lcd_module_virtual_spec(module);
    g_autoptr(GError) error = NULL;
    SimUnit unit;
    sim_unit_init(&unit, &spec, seed);
    if (fault != NULL)
        sim_fault_inject(&unit, &spec, fault, &error);
    g_assert_no_error(error);
    Sighting *self = g_new0(Sighting, 1);
    self->module = module;
    self->camera = sim_camera_new(&unit, width, height);
    self->planted = g_array_new(FALSE, FALSE, sizeof(LcdFinding));
    return self;
}

void sighting_free(Sighting *self)
{
    g_clear_pointer(&self->vision, lcd_vision_free);
    lcd_frame_free(self->on);
    lcd_frame_free(self->off);
    g_array_unref(self->planted);
    sim_camera_free(self->camera);
    g_free(self);
}

void sighting_plant(Sighting *self, LcdFindingKind kind, guint x, guint y)
{
    const LcdGeometry *geometry = &self->module->part.geometry;
    const gboolean row = kind == LCD_FINDING_DEAD_ROW || kind == LCD_FINDING_STUCK_ROW;
    const gboolean column = kind == LCD_FINDING_DEAD_COLUMN || kind == LCD_FINDING_STUCK_COLUMN;
    const LcdFinding fault = {.kind = kind,
                              .left = row ? 0 : x,
                              .top = column ? 0 : y,
                              .right = row ? lcd_geometry_dots_across(geometry) - 1 : x,
                              .bottom = column ? lcd_geometry_dots_down(geometry) - 1 : y};
    g_array_append_val(self->planted, fault);
}

LcdFrame *sighting_shoot(Sighting *self, LcdPattern pattern)
{
    g_autoptr(LcdScene) scene = lcd_scene_new(self->module, pattern, 0);
    for (guint i = 0; i < self->planted->len; i++) {
        const LcdFinding *fault = &g_array_index(self->planted, LcdFinding, i);
        const gboolean stuck = fault->kind == LCD_FINDING_STUCK_DOT ||
                               fault->kind == LCD_FINDING_STUCK_ROW ||
                               fault->kind == LCD_FINDING_STUCK_COLUMN;
        for (guint y = fault->top; y <= fault->bottom; y++) {
            for (guint x = fault->left; x <= fault->right; x++)
                lcd_picture_set(scene->expected, x, y, stuck ? LCD_DOT_ON : 0);
        }
    }
    return sim_camera_render(self->camera, scene->expected);
}

void sighting_expose(Sighting *self)
{
    lcd_frame_free(self->on);
    lcd_frame_free(self->off);
    self->on = sighting_shoot(self, LCD_PATTERN_ALL_ON);
    self->off = sighting_shoot(self, LCD_PATTERN_ALL_OFF);
}

gboolean sighting_learn(Sighting *self, const LcdPoint *corners, GError **error)
{
    g_clear_pointer(&self->vision, lcd_vision_free);
    self->cost_ns -= processor_ns();
    self->vision = lcd_vision_new(self->module, self->on, self->off, corners, error);
    self->cost_ns += processor_ns();
    return self->vision != NULL;
}

LcdScreenVerdict *sighting_judge(Sighting *self, LcdPattern pattern, const LcdFrame *frame,
                                 GError **error)
{
    g_autoptr(LcdScene) scene = lcd_scene_new(self->module, pattern, 0);
    g_autoptr(LcdFrame) fresh = frame == NULL ? sighting_shoot(self, pattern) : NULL;
    const LcdInspection inspection = {self->module,    pattern,           1, 1,
                                      scene->expected, scene->text.codes, 0};
    self->cost_ns -= processor_ns();
    LcdScreenVerdict *judgement =
        lcd_vision_judge(self->vision, &inspection, frame != NULL ? frame : fresh, error);
    self->cost_ns += processor_ns();
    return judgement;
}

char *sighting_inspect(Sighting *self)
{
    g_autoptr(GError) error = NULL;
    sighting_expose(self);
    sighting_learn(self, NULL, &error);
    for (LcdPattern pattern = 0; error == NULL && pattern < LCD_N_PATTERNS; pattern++) {
        g_autoptr(LcdScreenVerdict) judgement = sighting_judge(self, pattern, NULL, &error);
        if (judgement != NULL && judgement->what != NULL)
            return g_strdup(judgement->what);
    }
    return error != NULL ? g_strconcat("refused: ", error->message, NULL) : NULL;
}

static gboolean take_planted(GArray *planted, const LcdFinding *found)
{
    for (guint i = 0; i < planted->len; i++) {
        const LcdFinding *fault = &g_array_index(planted, LcdFinding, i);
        if (fault->kind == found->kind && fault->left == found->left && fault->top == found->top &&
            fault->right == found->right && fault->bottom == found->bottom) {
            g_array_remove_index_fast(planted, i);
            return TRUE;
        }
    }
    return FALSE;
}

char *sighting_find_planted(Sighting *self)
{
    g_autoptr(GError) error = NULL;
    sighting_expose(self);
    g_autoptr(GArray) planted = g_array_copy(self->planted);
    g_array_set_size(self->planted, 0);
    sighting_learn(self, NULL, &error);
    for (guint on = 0; error == NULL && on < 2; on++) {
        g_autoptr(LcdScreenVerdict) judgement = sighting_judge(
            self, on ? LCD_PATTERN_ALL_ON : LCD_PATTERN_ALL_OFF, on ? self->on : self->off, &error);
        for (guint i = 0; judgement != NULL && i < judgement->findings->len; i++) {
            const LcdFinding *found = &g_array_index(judgement->findings, LcdFinding, i);
            if (!take_planted(planted, found))
                return g_strconcat("not planted: ", found->text, NULL);
        }
    }
    if (error != NULL)
        return g_strconcat("refused: ", error->message, NULL);
    return planted->len > 0 ? g_strdup_printf("%u not found", planted->len) : NULL;
}
