/* The cosmetic inspection of the glass: a question that is asked again after each change of view,
 * until the inspector has listed the defects. */
#pragma once

#include "drivers/picture.h"
#include "sequences/cosmetic/photo.h"
#include "sequences/sequence.h"

/* The patterns before this one can be chosen. */
#define LCD_N_VIEWING_PATTERNS LCD_PATTERN_ALL_CHARACTERS

typedef struct {
    LcdPattern pattern;
    gboolean lit;
    double drive_v;
} LcdViewing;

typedef struct {
    const LcdModule *module;
    gboolean is_first;
    LcdViewing viewing; /* as it is now */
    const LcdPicture *expected;
    gboolean can_switch_light;
    double least_drive_v; /* both equal the viewing's on a fixture with no contrast supply */
    double most_drive_v;
    gint64 timeout_ns;
    /* Of LcdDefect, or NULL if no camera has looked: spots for the inspector to confirm or dismiss.
     * The same at each change of view. Only what the reply lists is judged. */
    const GArray *suggestions;
} LcdExamination;

typedef enum {
    LCD_REPLY_NONE, /* nobody answered in time, or the run is being stopped */
    LCD_REPLY_VIEW,
    LCD_REPLY_DONE,
} LcdReplyKind;

typedef struct {
    LcdReplyKind kind;
    LcdViewing viewing; /* LCD_REPLY_VIEW: what to show next */
    GArray *defects;    /* LCD_REPLY_DONE: of LcdDefect; the asker frees it */
    LcdPhoto *photo;    /* or NULL; the asker frees it */
} LcdReply;
