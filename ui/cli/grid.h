/* A table for the terminal, whose columns are as wide as their contents. */
#pragma once

#include "sequences/result.h"

typedef enum {
    CLI_LEFT,
    CLI_RIGHT,
} CliAlignment;

typedef struct CliGrid CliGrid;

/* It begins in its first row, the headings. */
CliGrid *cli_grid_new(void);

/* With its headings: a column of names, then columns of figures. */
CliGrid *cli_grid_new_for_figures(const char *const *headings);

void cli_grid_free(CliGrid *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliGrid, cli_grid_free)

void cli_grid_next_row(CliGrid *self);
void cli_grid_add(CliGrid *self, CliAlignment alignment, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* In colour, as a row's last cell. */
void cli_grid_add_verdict(CliGrid *self, LcdVerdict verdict);

void cli_grid_print(const CliGrid *self);
