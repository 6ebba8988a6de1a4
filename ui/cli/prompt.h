/* Asks the operator about the glass and the bench, on standard error and standard input. */
#pragma once

#include "drivers/person.h"
#include "sequences/inspection.h"

/* Whether standard input is a terminal that this process may read. */
gboolean cli_operator_is_present(void);

/* `glass` is the modelled glass, or NULL. */
LcdAnswer cli_ask_operator(const LcdInspection *inspection, const LcdPicture *glass,
                           const gint *stop);

/* `shown` is the modelled meter's display, or NULL. */
LcdResponse cli_ask_at_bench(const LcdQuestion *question, const char *shown, const gint *stop);

/* The trimmed answer, which the caller owns, or NULL when none will come. */
char *cli_ask_line(const char *question, gint64 deadline_us, const gint *stop);

/* Whether the line is the bare word for good. */
gboolean cli_says_good(const char *line);
