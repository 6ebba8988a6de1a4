/* One virtual unit before the virtual camera, judged frame by frame with no bench. */
#pragma once

#include "drivers/virtual/camera.h"
#include "sequences/vision/vision.h"

typedef struct {
    const LcdModule *module;
    SimCamera *camera;
    GArray *planted; /* of LcdFinding: dead or stuck dots, rows and columns, in every frame */
    LcdFrame *on;
    LcdFrame *off;
    LcdVision *vision;
    gint64 cost_ns; /* processor time in the inspector, without the camera's */
} Sighting;

/* `fault` may be NULL, and the size 0 by 0. The module must outlive the result. */
Sighting *sighting_new(const LcdModule *module, guint32 seed, const char *fault, guint width,
                       guint height);
void sighting_free(Sighting *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sighting, sighting_free)

/* A row ignores x, and a column y. */
void sighting_plant(Sighting *self, LcdFindingKind kind, guint x, guint y);
LcdFrame *sighting_shoot(Sighting *self, LcdPattern pattern);

/* Takes `on` and `off`, and then learns from them. */
void sighting_expose(Sighting *self);
gboolean sighting_learn(Sighting *self, const LcdPoint *corners, GError **error);

/* `frame` is NULL for a new one. */
LcdScreenVerdict *sighting_judge(Sighting *self, LcdPattern pattern, const LcdFrame *frame,
                                 GError **error);

/* Learns, and judges every pattern. The first diagnosis, "refused: WHY", or NULL for a good unit.
 */
char *sighting_inspect(Sighting *self);

/* Learns, and gives NULL if all-on and all-off show just what was planted; otherwise what went
 * wrong. Forgets what was planted. */
char *sighting_find_planted(Sighting *self);
