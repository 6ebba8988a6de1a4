/* Times a controller's operations from its busy flag, on the adapter's own clock. */
#pragma once

#include "drivers/controllers/controller.h"

typedef enum {
    LCD_BUSY_MEASURED,
    LCD_BUSY_NEVER_SET,
    LCD_BUSY_NEVER_CLEARS,
    LCD_BUSY_UNSTEADY, /* it came back after it had cleared */
} LcdBusyState;

typedef struct {
    LcdBusyState state;
    double mean_ns;
    double longest_ns; /* the mean, plus any spread that the sampling does not explain */
    double pin_ns;     /* what one set-pins command takes on this adapter */
} LcdBusyTime;

/* Both need LCD_BUS_BUSY_POLLING, and time the chosen controller.
 * Times a data write. `ticks` is half the enable cycle to poll with; 0 picks a comfortable one. */
gboolean lcd_busy_time_write(LcdController *controller, guint ticks, LcdBusyTime *time,
                             GError **error);
gboolean lcd_busy_time_clear(LcdController *controller, LcdBusyTime *time, GError **error);

/* Paces the bus by the module's slowest controller. Where that cannot be timed, long waits stay. */
gboolean lcd_busy_find_pace(LcdController *controller, GError **error);

/* Paces the controller by a measured write. */
void lcd_busy_set_pace(LcdController *controller, const LcdBusyTime *time);
