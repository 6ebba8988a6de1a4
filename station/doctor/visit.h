/* One examination: what its parts share, and how they report. */
#pragma once

#include "station/doctor/patient.h"

typedef struct {
    const LcdDoctorRequest *request;
    LcdPatient *patient;
    LcdBench *bench;
    const char *area;
    GPtrArray *findings;
    LcdFindingFunc found;
    gpointer user;
    gboolean attached;             /* the adapter is there, and free */
    gboolean in_use;               /* another program has it, and so perhaps the instruments too */
    gboolean running;              /* its engine answers */
    gboolean pins_faulty;          /* so nothing may be powered */
    gboolean answers[LCD_N_ROLES]; /* the role's instrument does */
    gboolean all_answer;
    gboolean powered; /* the present area may have switched something on */
} LcdVisit;

/* Adds a finding to the present area. `cure` may be NULL. After a stop request it does nothing, as
 * what fails then says nothing about the station. */
void lcd_visit_report(LcdVisit *self, LcdFindingState state, const char *subject, const char *cure,
                      const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Starts the rig, with everything off and the bus safe for an unpowered module. */
gboolean lcd_visit_open(LcdVisit *self, GError **error);

/* The areas, in their order. */
void lcd_visit_files(LcdVisit *self);
void lcd_visit_database(LcdVisit *self);
void lcd_visit_calibration(LcdVisit *self);
void lcd_visit_adapter(LcdVisit *self);
void lcd_visit_engine(LcdVisit *self);
void lcd_visit_pins(LcdVisit *self);
void lcd_visit_instruments(LcdVisit *self);
void lcd_visit_camera(LcdVisit *self);
void lcd_visit_light(LcdVisit *self);
void lcd_visit_supplies(LcdVisit *self);
void lcd_visit_module(LcdVisit *self);
