#include "drivers/camera/sources.h"
#include "drivers/error.h"

LcdCamera *lcd_camera_open(const LcdCameraSetup *setup, GError **error)
{
    if (setup->kind == LCD_CAMERA_NONE) {
        lcd_fail(error, LCD_ERROR_UNAVAILABLE, "the fixture has no camera");
        return NULL;
    }
    if (setup->kind == LCD_CAMERA_FOLDER)
        return lcd_folder_camera_open(setup, error);
#ifdef LCD_HAVE_GSTREAMER
    return lcd_stream_camera_open(setup, error);
#else
    lcd_fail(error, LCD_ERROR_STATION,
             "this lcdstation was built without GStreamer, which the camera needs: install "
             "libgstreamer1.0-dev and build it again, or give the camera a folder of pictures");
    return NULL;
#endif
}

char *lcd_camera_describe(const LcdCameraSetup *setup)
{
    static const char *const kinds[] = {[LCD_CAMERA_V4L2] = "V4L2 device",
                                        [LCD_CAMERA_PIPELINE] = "pipeline",
                                        [LCD_CAMERA_FOLDER] = "folder"};
    if (setup->kind == LCD_CAMERA_NONE)
        return NULL;
    /* The rest of a pipeline is long, and may hold a network camera's password. */
    const gsize length =
        setup->kind == LCD_CAMERA_PIPELINE ? strcspn(setup->source, " !") : strlen(setup->source);
    return g_strdup_printf("%s %.*s", kinds[setup->kind], (int)length, setup->source);
}

gboolean lcd_camera_may_go_on(const gint *stop, GError **error)
{
    return stop == NULL || g_atomic_int_get(stop) == 0 ||
           lcd_fail(error, LCD_ERROR_STOPPED, "stopped while waiting for the camera");
}
