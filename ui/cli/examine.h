/* Asks the operator for a unit's cosmetic defects, on standard error and standard input. */
#pragma once

#include "sequences/examination.h"

/* What has been typed so far, which outlasts a change of view. Begin with all zeros. */
typedef struct {
    GArray *defects;
    LcdPhoto *photo;
} CliNotebook;

void cli_notebook_clear(CliNotebook *self);

/* `glass` and `blemishes` are the modelled unit's, or NULL. */
LcdReply cli_examine(CliNotebook *notebook, const LcdExamination *examination,
                     const LcdPicture *glass, const GArray *blemishes, const gint *stop);
