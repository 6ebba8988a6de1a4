/* Compares a server with the stations that it was sent from, by other code than sent it. */
#pragma once

#include "tests/support/postgres.h"

/* The views must show every row of every table in these SQLite files once, with each value exact,
 * and nothing else. So a table or column that is neither forwarded nor listed as left fails. */
void assert_forwarded(const char *conninfo, const char *const *databases);
