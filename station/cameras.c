#include "station/cameras.h"

#include "drivers/error.h"
#include "drivers/virtual/camera.h"

typedef struct {
    LcdCamera camera;
    SimBench *model;
} Modelled;

static LcdFrame *take_modelled(LcdCamera *camera, G_GNUC_UNUSED const gint *stop, GError **error)
{
    LcdFrame *frame = sim_bench_photograph(((Modelled *)camera)->model);
    if (frame == NULL)
        lcd_fail(error, LCD_ERROR_STATION, "the camera gives no picture: check its cable");
    return frame;
}

static void close_modelled(LcdCamera *camera)
{
    g_free(camera);
}

LcdCamera *lcd_camera_of_model(SimBench *model)
{
    Modelled *self = g_new0(Modelled, 1);
    *self = (Modelled){{take_modelled, close_modelled}, model};
    return &self->camera;
}

typedef struct {
    LcdCamera camera;
    LcdCameraSetup setup;
    LcdCamera *open; /* or NULL */
} Kept;

static LcdFrame *take_kept(LcdCamera *camera, const gint *stop, GError **error)
{
    Kept *self = (Kept *)camera;
    if (self->open == NULL)
        self->open = lcd_camera_open(&self->setup, error);
    LcdFrame *frame = self->open != NULL ? lcd_camera_take(self->open, stop, error) : NULL;
    if (frame == NULL)
        g_clear_pointer(&self->open, lcd_camera_close);
    return frame;
}

static void close_kept(LcdCamera *camera)
{
    lcd_camera_close(((Kept *)camera)->open);
    g_free(camera);
}

static gboolean is_same_source(const LcdCameraSetup *one, const LcdCameraSetup *other)
{
    return one->kind == other->kind && g_str_equal(one->source, other->source) &&
           one->width_px == other->width_px && one->height_px == other->height_px &&
           one->latency_ns == other->latency_ns && one->timeout_ns == other->timeout_ns;
}

void lcd_camera_keep(LcdCamera **kept, const LcdCameraSetup *setup)
{
    if (*kept != NULL && is_same_source(&((Kept *)*kept)->setup, setup))
        return;
    lcd_camera_close(*kept);
    Kept *self = g_new0(Kept, 1);
    *self = (Kept){{take_kept, close_kept}, *setup, NULL};
    *kept = &self->camera;
}
