/* What the parts of the camera's inspector share. */
#pragma once

#include "sequences/vision/scenery.h"
#include "sequences/vision/vision.h"

#define LCD_PATCH_DOTS 8 /* each way; a dot is compared with its patch */

typedef enum {
    LCD_HEALTH_SOUND,
    LCD_HEALTH_WEAK,
    LCD_HEALTH_DEAD,
    LCD_HEALTH_STUCK,
} LcdHealth;

/* The medians of some dots. Levels are along the direction of change. */
typedef struct {
    LcdPoint pixels;
    float off;
    float swing;
    float off_light;
    float on_light;
    gboolean alive;
} LcdPatch;

struct LcdVision {
    const LcdModule *module;
    LcdGrid grid;
    LcdScenery scenery;
    LcdColour direction;
    guint frame_width;
    guint frame_height;
    guint across;
    guint down;
    float spill_x;
    float spill_y;
    guint box;     /* the side of the square of pixels that is a dot's middle */
    guint32 *taps; /* where each dot's square starts in a frame */
    float *off;
    float *per_swing; /* 1 / (on - off), or 0 for a dot that does not change */
    guint8 *health;   /* LcdHealth */
    guint patches_across;
    guint n_patches;
    LcdPatch *patches;
};

/* levels.c: learns every dot, once the grid is known. Failures are LCD_ERROR_STATION. */
gboolean lcd_levels_learn(LcdVision *self, const LcdChange *change, GError **error);

/* Every dot from 0 for off to 1 for on. The caller frees the result. */
float *lcd_levels_read(const LcdVision *self, const LcdFrame *frame, float gain);

guint lcd_patch_of(const LcdVision *self, guint x, guint y);

/* The dots of a patch, as a finding with no text. */
LcdFinding lcd_patch_place(const LcdVision *self, guint patch);

/* evenness.c: TRUE, with a finding, if the brightness is uneven. */
gboolean lcd_find_unevenness(const LcdVision *self, LcdFinding *finding);

/* findings.c: names what differs. The result is an array of LcdFinding. */
GArray *lcd_findings_list(const LcdVision *self, const LcdInspection *inspection,
                          const LcdPicture *seen);

/* aim.c: whether a bright window of the viewing area's shape lies inside the frame. */
gboolean lcd_frame_shows_window(const LcdFrame *frame, LcdSize view);

extern const char lcd_advice_dark[];
extern const char lcd_advice_saturated[];
extern const char lcd_advice_blurred[];
