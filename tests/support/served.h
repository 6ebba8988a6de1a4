/* A bench instrument served by instrument-server.py, on loopback or on a pty. */
#pragma once

#include <gio/gio.h>

typedef struct {
    GSubprocess *process;
    char *folder;
    char *place; /* HOST:PORT, or a path */
} Served;

Served *served_new(const char *kind, const char *link);
void served_free(Served *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Served, served_free)

/* "COMMAND=WHAT", or "" for good behaviour. */
void served_set_mood(const Served *self, const char *mood);

/* The file "log" or "on". The text lasts as long as the process. */
const char *served_read(const Served *self, const char *file);

/* Waits until the log ends with this. */
void served_await(const Served *self, const char *ending);
