/* Runs the program against the stand-in. */
#pragma once

#include "tests/support/program.h"

/* A sequence in the scratch folder with only `idd` between power-up and power-down. */
#define DESK_BRIEF "./brief.yaml"

typedef struct {
    GStrv variables;
    GArray *sockets; /* that hold reserved ports */
    Program *last;   /* the latest to end */
} Desk;

/* The adapter starts as if just plugged in, on the bench's clock. */
Desk *desk_new(void);
void desk_free(Desk *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Desk, desk_free)

/* The environment of the programs that follow; NULL unsets. */
void desk_set(Desk *self, const char *name, const char *value);
void desk_set_number(Desk *self, const char *name, guint value);

/* A port on 127.0.0.1 for LCD_USB_SERVE, which no other program gets while the desk lasts. */
guint desk_reserve_port(Desk *self);

/* Starts `lcdstation ARGUMENTS --json`. */
Program *desk_start(const Desk *self, const char *arguments);
/* Waits for its end, and takes it. */
void desk_finish(Desk *self, Program *program);
void desk_run(Desk *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A number from the adapter's state file; 0 before there is one. */
guint desk_state(const Desk *self, const char *group, const char *key);

/* Whether the supply, the buffers or a light on the module is on. */
gboolean desk_is_live(const Desk *self);

/* A text member of the latest document; "" for null. */
const char *desk_text(const Desk *self, const char *member);

void desk_expect(const Desk *self, int status, const char *verdict);
void desk_expect_words(const Desk *self, const char *words);

/* `allowed` names one rule that may have been broken, or is NULL. */
void desk_expect_no_violations(const Desk *self, const char *allowed);
