/* The fixture that the doctor or the wiring mode works on, and what its socket holds. */
#pragma once

#include "station/bench.h"
#include "station/doctor/doctor.h"

/* What an empty socket is given: enough for any level shifter, too little to harm any part. */
#define LCD_PATIENT_VDD_V 3.3
#define LCD_PATIENT_LIMIT_A 0.02

typedef enum {
    LCD_SOCKET_UNKNOWN,
    LCD_SOCKET_EMPTY,
    LCD_SOCKET_FILLED,
} LcdSocket;

typedef struct {
    LcdFixtureFile *fixture;
    LcdModule *module; /* unless the socket is filled, an ordinary one that only lends ratings */
    LcdSocket socket;
    SimUnit *unit; /* NULL on a real fixture */
} LcdPatient;

/* Touches no hardware. Failures are LCD_ERROR_INPUT. */
LcdPatient *lcd_patient_new(const LcdDoctorRequest *request, GError **error);
void lcd_patient_free(LcdPatient *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPatient, lcd_patient_free)

/* The caller owns the result, which is not open yet. Nobody is asked anything, so the operator's
 * roles are empty on it. */
LcdBench *lcd_patient_make_bench(const LcdPatient *self, const gint *stop);

/* Switches on those of the logic supply and its buffers that the station controls. It starts low,
 * and fails if the socket, which is said to be empty, draws current. The caller powers down. */
gboolean lcd_patient_power_empty_socket(LcdRig *rig, GError **error);
