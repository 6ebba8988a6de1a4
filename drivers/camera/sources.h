/* The real cameras behind lcd_camera_open(). */
#pragma once

#include "drivers/camera/camera.h"

LcdCamera *lcd_folder_camera_open(const LcdCameraSetup *setup, GError **error);

/* A V4L2 device or a pipeline. It exists only in a build with GStreamer. */
LcdCamera *lcd_stream_camera_open(const LcdCameraSetup *setup, GError **error);

/* FALSE, with LCD_ERROR_STOPPED, once `stop` is set. */
gboolean lcd_camera_may_go_on(const gint *stop, GError **error);
