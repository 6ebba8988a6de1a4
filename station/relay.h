/* Runs a sequence, and passes its results and questions to the store and to whoever attends. */
#pragma once

#include "drivers/camera/camera.h"
#include "station/bench.h"
#include "station/station.h"
#include "station/store.h"

typedef struct {
    const LcdRequest *request;
    const LcdObserver *observer;
    LcdStore *store;
    LcdBench *bench;
    LcdRun *run;
    LcdCamera *camera; /* NULL unless it judges */
    gboolean deserted; /* a reading went unanswered, and nobody is waited for again */
} LcdRelay;

/* Finishes the run, but does not store its verdict. Fails only if a trace could not be written. */
gboolean lcd_relay_run(LcdRelay *relay, GError **error);
