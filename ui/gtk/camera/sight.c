#include "ui/gtk/camera/sight.h"

#include "sequences/vision/photo.h"
#include "sequences/vision/vision.h"

/* Where the fixture file gives corners, they are what a test will start from. */
static gboolean find_grid(const LcdFrame *frame, const LcdPart *part, const LcdCameraSetup *camera,
                          LcdGrid *grid)
{
    const gboolean has_corners = camera != NULL && camera->has_corners;
    LcdPoint given[LCD_GRID_CORNERS];
    for (gsize i = 0; has_corners && i < LCD_GRID_CORNERS; i++)
        given[i] = (LcdPoint){camera->corners_px[2 * i], camera->corners_px[2 * i + 1]};
    g_autoptr(LcdPhotoReading) reading =
        lcd_photo_read_dots(frame, part, has_corners ? given : NULL, NULL);
    return reading != NULL && lcd_grid_init(grid, &part->geometry, reading->corners);
}

LcdSight lcd_sight_weigh(LcdFrame *frame, const LcdPart *shown, const LcdCameraSetup *camera)
{
    const LcdAim aim = lcd_vision_aim(frame);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(frame->pixels, lcd_frame_bytes(frame),
                                                          (GDestroyNotify)lcd_frame_free, frame);
    LcdSight sight = {
        .picture = gdk_memory_texture_new((int)frame->width, (int)frame->height, GDK_MEMORY_R8G8B8,
                                          pixels, lcd_frame_offset(frame, 0, 1)),
        .focus = aim.focus,
        .exposure = aim.exposure,
        .clipped = aim.clipped,
        .advice = aim.advice,
        .shows_dots = shown != NULL,
    };
    sight.has_grid = shown != NULL && find_grid(frame, shown, camera, &sight.grid);
    return sight;
}
