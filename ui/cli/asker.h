/* Puts a run's questions to the person at the terminal. */
#pragma once

#include "station/station.h"
#include "ui/cli/examine.h"

/* Set `stop` and leave the rest at zero. Clear the notebook afterwards. */
typedef struct {
    const gint *stop;
    CliNotebook notebook;
} CliAsker;

/* An observer with only the questions filled in, whose `user` is the asker. */
LcdObserver cli_asker_observer(CliAsker *asker);
