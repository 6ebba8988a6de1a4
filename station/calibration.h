/* The calibrations of a fixture's meters. They are only added, and the last one counts. A fixture
 * is known by its name and its adapter; real and virtual ones are apart. Times are milliseconds
 * since 1970. The caller owns every result. */
#pragma once

#include "station/calibration-record.h"
#include "station/fixture-file.h"
#include "station/store.h"

#define LCD_CALIBRATION_WARNING_DAYS 30

/* One LcdCalibration for each quantity of each meter that the fixture has, calibrated or not, with
 * its state at `now_ms`. A store opened for reading will do, even on a file that is missing. */
GPtrArray *lcd_calibrations_in_force(LcdStore *store, const LcdFixtureFile *fixture,
                                     gboolean is_virtual, gint64 now_ms, GError **error);

/* Gives a run that is about to begin its calibrations and warnings. */
gboolean lcd_calibrations_enter(LcdStore *store, const LcdFixtureFile *fixture, LcdRun *run,
                                GError **error);

/* FALSE, as LCD_ERROR_STATION with advice, if any of them makes the station refuse to test. */
gboolean lcd_calibrations_admit(const GPtrArray *calibrations, GError **error);

/* Gives the wiring's instruments their gains and offsets. */
void lcd_calibrations_apply(const GPtrArray *calibrations, LcdFixture *wiring);

/* All that whoever tests on this fixture should be told now, as sentences (char *): calibrations
 * that are due, overdue or stale, and a golden check that failed. *refused, which may be NULL, says
 * whether a test would be refused. Each run has the same sentences in its `warnings`. */
GPtrArray *lcd_fixture_warnings(LcdStore *store, const LcdFixtureFile *fixture, gboolean is_virtual,
                                gint64 now_ms, gboolean *refused, GError **error);

/* What somebody typed. Give a gain, an offset or both, or else points. */
typedef struct {
    const char *role;
    const char *quantity;      /* or NULL: the one that the units imply */
    const char *gain;          /* "1.01", or NULL */
    const char *offset;        /* "-0.02 mA", or NULL */
    const char *const *points; /* "SHOWN=TRUE", each with a unit; NULL-terminated, or NULL */
    gboolean corrected;        /* the shown values had been through the calibration in force */
    const char *date;          /* or NULL: today */
    const char *due;           /* or NULL: a year after the date */
    const char *by;
    const char *reference;
} LcdCalibrationEntry;

/* Checks the entry and adds it. NULL means LCD_ERROR_INPUT (nothing was changed, and no database
 * created) or LCD_ERROR_STORE. A NULL path is the default database. */
LcdCalibration *lcd_calibration_set(const char *database_path, const LcdFixtureFile *fixture,
                                    gboolean is_virtual, const LcdCalibrationEntry *entry,
                                    gint64 now_ms, GError **error);
