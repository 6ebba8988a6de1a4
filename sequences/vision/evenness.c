/* Uneven brightness, less what the lens and the lamp explain. */
#include "sequences/vision/vision-private.h"

#include <math.h>

#define LEAST_SHARE 0.8 /* of the smooth light at that place */
#define LEAST_TILT 0.6  /* the dim end against the bright one */
#define TERMS 4
#define ROUNDS 4

/* A level, a slope each way, and the fall-off from the middle of the frame. */
static void terms_of(const LcdVision *self, const LcdPatch *patch, double terms[TERMS])
{
    const double radius = hypot(self->frame_width, self->frame_height) / 2;
    terms[0] = 1;
    terms[1] = (patch->pixels.x - self->frame_width / 2.0) / radius;
    terms[2] = (patch->pixels.y - self->frame_height / 2.0) / radius;
    terms[3] = terms[1] * terms[1] + terms[2] * terms[2];
}

static double log_light(const LcdPatch *patch)
{
    return logf(fmaxf(patch->on_light, patch->off_light));
}

static double shortfall(const LcdVision *self, const LcdPatch *patch, const double fit[TERMS])
{
    double terms[TERMS];
    terms_of(self, patch, terms);
    double smooth = 0;
    for (guint i = 0; i < TERMS; i++)
        smooth += fit[i] * terms[i];
    return smooth - log_light(patch);
}

/* Least squares, without the patches that lay well below the fit so far. */
static void refit(const LcdVision *self, double fit[TERMS])
{
    double sums[TERMS][TERMS + 1] = {{0}};
    for (const LcdPatch *patch = self->patches; patch < self->patches + self->n_patches; patch++) {
        double terms[TERMS + 1];
        if (!patch->alive || shortfall(self, patch, fit) > -log(LEAST_SHARE) / 3)
            continue;
        terms_of(self, patch, terms);
        terms[TERMS] = log_light(patch);
        for (guint i = 0; i < TERMS * (TERMS + 1); i++)
            sums[i % TERMS][i / TERMS] += terms[i % TERMS] * terms[i / TERMS];
    }
    for (guint i = 0; i < TERMS; i++)
        sums[i][i] += 1e-4; /* one row of patches says nothing of the slope across it */
    for (guint pivot = 0; pivot < TERMS; pivot++) {
        for (guint row = 0; row < TERMS; row++) {
            const double factor = row == pivot ? 0 : sums[row][pivot] / sums[pivot][pivot];
            for (guint i = 0; i <= TERMS; i++)
                sums[row][i] -= factor * sums[pivot][i];
        }
    }
    for (guint i = 0; i < TERMS; i++)
        fit[i] = sums[i][TERMS] / sums[i][i];
}

gboolean lcd_find_unevenness(const LcdVision *self, LcdFinding *finding)
{
    double fit[TERMS] = {0};
    for (guint round = 0; round < ROUNDS; round++)
        refit(self, fit);
    /* A lens only darkens the edges, so a dark middle is the unit's. */
    const double lens[TERMS] = {0, 0, 0, fmin(fit[3], 0)};
    double brightest = -INFINITY;
    for (guint i = 0; i < self->n_patches; i++) {
        if (self->patches[i].alive)
            brightest = fmax(brightest, -shortfall(self, &self->patches[i], lens));
    }
    double worst = 1;
    for (guint i = 0; i < self->n_patches; i++) {
        const double local = exp(-shortfall(self, &self->patches[i], fit));
        const double overall = exp(-shortfall(self, &self->patches[i], lens) - brightest);
        const double share = overall < LEAST_TILT ? overall : local;
        if (self->patches[i].alive && share < fmin(worst, LEAST_SHARE)) {
            worst = share;
            *finding = lcd_patch_place(self, i);
        }
    }
    if (worst >= LEAST_SHARE)
        return FALSE;
    finding->kind = LCD_FINDING_UNEVEN;
    g_snprintf(finding->text, sizeof finding->text,
               "uneven brightness: %.0f %% in columns %u to %u, rows %u to %u", 100 * worst,
               finding->left + 1, finding->right + 1, finding->top + 1, finding->bottom + 1);
    return TRUE;
}
