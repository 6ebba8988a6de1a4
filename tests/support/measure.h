/* What the benchmarks share. */
#pragma once

#include <glib.h>

typedef struct {
    double wall_s;
    double peak_mib; /* Linux counts the caller's own peak in it, so the caller must be small */
} Measured;

/* Runs the built `lcdstation` with these NULL-terminated arguments. It must succeed. */
Measured measure_program(const char *const *words);

double measure_now_s(void);

/* Sorts the values. */
double measure_median(double *values, gsize count);

/* Removes a file, or a folder of files. Returns how many bytes they held. */
gint64 measure_remove(const char *path);
