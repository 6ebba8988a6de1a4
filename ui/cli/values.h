/* What the words in capitals in a usage stand for, such as MODULE, and the values that they take.
 */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *meaning;
    gboolean may_be_file;
    const char *role;           /* the catalogue's names of this role are values; or NULL */
    const char *const *choices; /* so are these, up to a NULL; or NULL */
    /* Adds more, as strings for `values` to free; or NULL. `module` is as typed, or NULL. */
    void (*list)(GPtrArray *values, const char *module);
} CliValue;

/* The last name is NULL. */
extern const CliValue cli_values[];

/* NULL for a word that needs no explaining. */
const CliValue *cli_value_find(const char *name);

/* Adds the values that are known without the database, which is never opened. */
void cli_value_list(const CliValue *value, const char *module, GPtrArray *values);

/* The meaning, with the values where they are few and fixed. The caller owns the result. */
char *cli_value_describe(const CliValue *value);
