/* Examines a station, and moves its pins one at a time for a multimeter. Neither makes a record.
 * Both need the adapter to themselves, so call lcd_station_release() first. */
#pragma once

#include "station/station.h"

typedef enum {
    LCD_FINDING_OK,
    LCD_FINDING_WARNING, /* the station can test, but somebody should look */
    LCD_FINDING_PROBLEM, /* the station is not fit */
    LCD_FINDING_SKIPPED,
    LCD_N_FINDING_STATES,
} LcdFindingState;

/* "ok", "warning", "problem", "skipped". */
const char *lcd_finding_state_name(LcdFindingState state);

typedef struct {
    /* files, database, adapter, engine, pins, instruments, camera, supplies, light, calibration,
     * module or power. The findings of one area come together. */
    char *area;
    char *subject; /* "logic meter" */
    LcdFindingState state;
    char *seen;
    char *cure; /* or NULL; its lines that begin with two spaces are to be copied into a shell */
} LcdFinding;

/* The caller owns the result. */
LcdFinding *lcd_finding_copy(const LcdFinding *self);
void lcd_finding_free(LcdFinding *self);

/* With neither `module` nor `socket_is_empty`, nothing is switched on. A virtual socket holds
 * `module`, or else is known to be empty. */
typedef struct {
    const char *fixture; /* a name or a path; NULL is `reference` */
    const char *adapter; /* a serial number or USB port, or NULL */
    const char *module;  /* the good module in the socket, or NULL */
    gboolean socket_is_empty;
    const char *database_path;              /* NULL is the default */
    const LcdVirtualOptions *virtual_bench; /* NULL for the real fixture */
    const gint *stop;                       /* set it to end early; may be NULL */
} LcdDoctorRequest;

/* Called on the thread that examines, with a finding that lasts for the call. */
typedef void (*LcdFindingFunc)(gpointer user, const LcdFinding *finding);

/* Goes on past a problem where it can, and leaves everything off. The caller owns the result, of
 * LcdFinding. NULL means LCD_ERROR_INPUT or LCD_ERROR_STOPPED. `found` may be NULL. */
GPtrArray *lcd_doctor_examine(const LcdDoctorRequest *request, LcdFindingFunc found, gpointer user,
                              GError **error);

/* Whether none of the findings is a problem. */
gboolean lcd_doctor_is_fit(const GPtrArray *findings);

/* One signal is high at the socket, and every other is low. */
typedef struct {
    char *signal;      /* "DB4" */
    char *adapter_pin; /* "AC4" */
    char *module_pin;  /* "pin 11" */
    char *expected;    /* a sentence: the level to find there, and on the other pins */
} LcdWiringStep;

/* One thread at a time may use it. */
typedef struct LcdWiringMode LcdWiringMode;

/* Lists the steps, and touches no hardware. Failures are LCD_ERROR_INPUT. */
LcdWiringMode *lcd_wiring_mode_new(const LcdDoctorRequest *request, GError **error);

/* Ends the mode, if need be. */
void lcd_wiring_mode_free(LcdWiringMode *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdWiringMode, lcd_wiring_mode_free)

/* Of LcdWiringStep. It belongs to the mode, and never changes. */
const GPtrArray *lcd_wiring_mode_steps(const LcdWiringMode *self);

/* The step of a signal or an adapter pin, in any letter case. Failures are LCD_ERROR_INPUT. */
gboolean lcd_wiring_mode_find(const LcdWiringMode *self, const char *name, guint *index,
                              GError **error);

/* Holds a step's levels until the next call. The first call claims the adapter and powers the
 * socket: make it only once the user has said that the socket is empty. A failure ends the mode. */
gboolean lcd_wiring_mode_go(LcdWiringMode *self, guint index, GError **error);

/* Switches everything off and releases the adapter; a later step starts afresh. FALSE means that
 * the socket may still be powered. */
gboolean lcd_wiring_mode_end(LcdWiringMode *self, GError **error);
