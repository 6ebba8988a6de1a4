/* Judges the glass dot by dot from frames, by the method of docs/reference/camera-method.md. */
#pragma once

#include "drivers/frame.h"
#include "sequences/cosmetic/defect.h"
#include "sequences/inspection.h"
#include "sequences/vision/grid.h"

/* Where one unit's dots lie in the picture, and each dot's own on and off level. */
typedef struct LcdVision LcdVision;

/* Learns them from a frame with every dot on and one with every dot off, both of settled glass.
 * `corners` is NULL, or four as in an LcdGrid, good to a third of a dot. The module must outlive
 * the result; the frames need not. A picture that cannot be judged is LCD_ERROR_STATION, with
 * advice. Glass that is in plain view and does not change is LCD_ERROR_UNIT, whose message is the
 * diagnosis. */
LcdVision *lcd_vision_new(const LcdModule *module, const LcdFrame *on, const LcdFrame *off,
                          const LcdPoint *corners, GError **error);
void lcd_vision_free(LcdVision *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdVision, lcd_vision_free)

/* Where the dots lie in the frames. */
const LcdGrid *lcd_vision_grid(const LcdVision *self);

typedef enum {
    LCD_FINDING_DEAD_DOT,
    LCD_FINDING_STUCK_DOT,
    LCD_FINDING_DEAD_ROW,
    LCD_FINDING_STUCK_ROW,
    LCD_FINDING_DEAD_COLUMN,
    LCD_FINDING_STUCK_COLUMN,
    LCD_FINDING_SHORTED_ROWS,
    LCD_FINDING_SHORTED_COLUMNS,
    LCD_FINDING_WEAK,   /* a dot, a row or a column between on and off */
    LCD_FINDING_UNEVEN, /* the brightness; the place is the worst patch */
    LCD_FINDING_GLYPH,
    LCD_FINDING_AREA, /* more wrong dots than are worth listing */
} LcdFindingKind;

typedef struct {
    LcdFindingKind kind;
    guint left; /* in dots, from 0, inclusive */
    guint top;
    guint right;
    guint bottom;
    char text[96]; /* "dead dot at column 12, row 3" */
} LcdFinding;

typedef struct {
    GArray *findings; /* of LcdFinding; empty if, and only if, the screen is good */
    char *what;       /* the diagnosis, or NULL for a good screen */
    LcdPicture *seen; /* a dot between on and off is LCD_DOT_UNSURE */
} LcdScreenVerdict;

/* Judges a frame of the settled glass. A frame that has moved, blurred or changed its exposure too
 * much since lcd_vision_new() is LCD_ERROR_STATION. The frames that it learned from may be judged
 * too. Weak dots and uneven brightness show on the all-on pattern. */
LcdScreenVerdict *lcd_vision_judge(const LcdVision *self, const LcdInspection *inspection,
                                   const LcdFrame *frame, GError **error);
void lcd_screen_verdict_free(LcdScreenVerdict *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdScreenVerdict, lcd_screen_verdict_free)

/* A copy of the frame with the active area outlined and each finding boxed. */
LcdFrame *lcd_vision_annotate(const LcdVision *self, const LcdFrame *frame, const GArray *findings);

/* Spots on and between the dots, largest first, from the frames that it learned from: an array of
 * LcdDefect. They are for an inspector to confirm, and never a verdict. */
GArray *lcd_vision_spots(const LcdVision *self, const LcdFrame *on, const LcdFrame *off);

/* What one frame says of aim and focus, cheaply enough for a live view. */
typedef struct {
    double focus;       /* 0 to 1; it peaks at the best focus */
    double exposure;    /* the level of the bright parts, 0 to 1 */
    double clipped;     /* the share of the picture that is burnt out */
    const char *advice; /* English, marked for gettext; NULL if nothing is wrong */
} LcdAim;

LcdAim lcd_vision_aim(const LcdFrame *frame);
