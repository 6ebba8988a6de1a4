/* The `test` command's way with a unit, for other commands that test one. */
#pragma once

#include "station/station.h"
#include "ui/cli/command.h"

/* Tests the unit and reports on it. */
typedef CliExit (*CliTester)(const CliCall *call, LcdStation *station, const LcdRequest *request,
                             const LcdObserver *observer);

/* Options of `test`, as typed; any may be NULL. */
typedef struct {
    char *sequence;
    char *fixture;
    char *adapter;
    char *lot;
    char *operator_name;
    char *gauge_study;
    char *inspector;
    char *defects;
    char *photo;
    char **faults;
    char *seed;
    char *temperature;
    char *trace;
    gboolean real_time;
} CliTestOptions;

extern CliTestOptions cli_test_given;

/* Prepares the test of the call's MODULE SERIAL with those options, and hands it to `tester`. */
CliExit cli_test_through(const CliCall *call, CliTester tester);

/* Repeats a station error on standard error, unless a person has it before them anyway. */
void cli_echo_station_error(const CliCall *call, const LcdRun *run);
