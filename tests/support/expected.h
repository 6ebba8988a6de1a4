/* The answers to the textbook cases of the outside data, in statistics/expected.csv. */
#pragma once

#include <glib.h>

typedef struct {
    char *name; /* of the case */
    char *quantity;
    double published; /* NAN where the answer is only computed */
    double tolerance; /* of the published answer */
    double recomputed;
} ExpectedRow;

/* The rows (ExpectedRow) whose case starts with `prefix`: at least one. Where the file is absent,
 * marks the test as skipped and returns NULL. The caller owns the result. */
GPtrArray *expected_rows(const char *prefix);

/* Asserts that the value is the published answer within its tolerance, and the recomputed one to
 * eight digits. */
void expected_assert(const ExpectedRow *row, double value);
