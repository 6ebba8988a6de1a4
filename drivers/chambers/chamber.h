/* A climatic chamber that the station controls. One thread uses it at a time.
 *
 * Every call ends by a deadline. A failure is LCD_ERROR_STATION unless stated, and the next call
 * connects afresh. */
#pragma once

#include "drivers/chambers/address.h"
#include "drivers/error.h"

#define LCD_CHAMBER_ROOM_C 25.0
#define LCD_CHAMBER_ROOM_PERCENT 50.0

/* Anything colder or hotter is a sensor's fault, or a mistake. */
#define LCD_CHAMBER_MIN_C (-100.0)
#define LCD_CHAMBER_MAX_C 250.0

typedef struct {
    double temperature_c;
    double humidity_percent; /* NAN if the chamber reports none */
    guint alarms;            /* how many are active; 0 if the controller does not say */
} LcdChamberReading;

static inline double lcd_celsius(double fahrenheit)
{
    return (fahrenheit - 32) / 1.8;
}

/* Fails with `code` unless a chamber's air can be like this. The humidity may be NAN. */
gboolean lcd_chamber_check_air(double temperature_c, double humidity_percent, LcdError code,
                               GError **error);

typedef struct LcdChamber LcdChamber;

/* Opens nothing. A bad address is LCD_ERROR_INPUT, and so are `manual`, `log` and `virtual`, which
 * have no controller: lcd_chamber_address_parse() tells them apart, and sim_chamber_connect()
 * gives the virtual one. */
LcdChamber *lcd_chamber_new(const char *address, GError **error);

/* Leaves the chamber running as it is. */
void lcd_chamber_free(LcdChamber *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdChamber, lcd_chamber_free)

/* An implausible reading is a failure, never a value. */
gboolean lcd_chamber_read(LcdChamber *self, LcdChamberReading *reading, GError **error);

/* Sets, and verifies by reading back; it may be repeated. A humidity of NAN is not controlled.
 * Asking a chamber without humidity control for one is LCD_ERROR_UNAVAILABLE, and a set point that
 * no chamber has is LCD_ERROR_INPUT: trying those again is no use. */
gboolean lcd_chamber_set(LcdChamber *self, double temperature_c, double humidity_percent,
                         GError **error);

/* Sets LCD_CHAMBER_ROOM_C, without added humidity. It does not wait for the air to get there. */
gboolean lcd_chamber_return_to_room(LcdChamber *self, GError **error);
