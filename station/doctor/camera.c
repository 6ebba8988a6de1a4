/* Asks the camera for one new frame. */
#include "drivers/camera/camera.h"
#include "station/doctor/visit.h"

#define SUBJECT "camera"

static gboolean holds_corners(const LcdFrame *frame, const LcdCameraSetup *setup)
{
    for (gsize i = 0; setup->has_corners && i < G_N_ELEMENTS(setup->corners_px); i++) {
        if (setup->corners_px[i] > (i % 2 == 0 ? frame->width : frame->height))
            return FALSE;
    }
    return TRUE;
}

void lcd_visit_camera(LcdVisit *self)
{
    const LcdCameraSetup *setup = &self->patient->fixture->wiring.camera;
    if (setup->kind == LCD_CAMERA_NONE)
        return;
    if (self->request->virtual_bench != NULL || self->in_use) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, SUBJECT, NULL, "%s",
                         self->in_use ? "another program is using the fixture"
                                      : "the virtual bench has a camera of its own");
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *place = lcd_camera_describe(setup);
    g_autoptr(LcdCamera) camera = lcd_camera_open(setup, &error);
    g_autoptr(LcdFrame) frame =
        camera != NULL ? lcd_camera_take(camera, self->request->stop, &error) : NULL;
    if (frame == NULL)
        lcd_visit_report(self, LCD_FINDING_PROBLEM, SUBJECT, NULL, "%s", error->message);
    else if (!holds_corners(frame, setup))
        lcd_visit_report(self, LCD_FINDING_PROBLEM, SUBJECT,
                         "Correct the camera's corners in the fixture file, or leave them out.",
                         "a corner lies outside the frame of %u x %u pixels", frame->width,
                         frame->height);
    else
        lcd_visit_report(self, LCD_FINDING_OK, SUBJECT, NULL,
                         "%s gives new frames of %u x %u pixels", place, frame->width,
                         frame->height);
}
