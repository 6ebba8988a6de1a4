/* The camera role: frames that are known to be new. One thread at a time may use a camera. */
#pragma once

#include "drivers/fixture.h"
#include "drivers/frame.h"

typedef struct LcdCamera LcdCamera;

/* An implementation begins with this struct. */
struct LcdCamera {
    LcdFrame *(*take)(LcdCamera *self, const gint *stop, GError **error);
    void (*close)(LcdCamera *self);
};

/* Starts a real camera, which can take seconds: keep it open from unit to unit. `setup` is copied.
 * No camera in it is LCD_ERROR_UNAVAILABLE; other failures are LCD_ERROR_STATION, with advice. */
LcdCamera *lcd_camera_open(const LcdCameraSetup *setup, GError **error);

/* A frame whose exposure began after this call, which the caller owns. It waits for a bounded time,
 * and gives LCD_ERROR_STOPPED soon after `stop`, which may be NULL, is set. After
 * LCD_ERROR_STATION, close the camera and open it again. */
static inline LcdFrame *lcd_camera_take(LcdCamera *self, const gint *stop, GError **error)
{
    return self->take(self, stop, error);
}

/* Releases the device and frees the camera. */
static inline void lcd_camera_close(LcdCamera *self)
{
    if (self != NULL)
        self->close(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCamera, lcd_camera_close)

/* "V4L2 device /dev/video0"; NULL for no camera. The caller owns the result. */
char *lcd_camera_describe(const LcdCameraSetup *setup);
