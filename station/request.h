/* Turns a request into a bench and the head of a record. Failures are LCD_ERROR_INPUT, or
 * LCD_ERROR_STORE if the lot cannot be read. */
#pragma once

#include "station/bench.h"
#include "station/station.h"

/* Checks the request, and only then creates its trace file. The caller owns both results. */
LcdBench *lcd_request_make_bench(const LcdRequest *request, const char *database_path,
                                 GError **error);
LcdRun *lcd_request_make_run(const LcdRequest *request, const LcdBench *bench);

/* The same for a look through the camera, which needs no serial number and writes no trace. */
LcdBench *lcd_request_make_view_bench(const LcdRequest *request, GError **error);
