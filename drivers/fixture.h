/* A fixture's wiring and instruments, as its file describes them. */
#pragma once

#include "drivers/instruments/dialect.h"
#include "drivers/part.h"

/* Adapter pins are numbered AD0-7, AC0-7, BD0-7, BC0-7 from 0 to 31. */
typedef gint LcdPin;
#define LCD_NO_PIN (-1)
#define LCD_PINS_PER_CHANNEL 16

typedef enum {
    LCD_CHANNEL_A, /* the module's bus; on a fixture with one channel, everything */
    LCD_CHANNEL_B, /* I2C and the switches */
    LCD_N_CHANNELS,
} LcdChannel;

typedef enum {
    LCD_CHIP_FT2232H,
    LCD_CHIP_FT232H,
    LCD_CHIP_FT4232H,
    LCD_CHIP_FT232R,
    LCD_CHIP_FT245R,
    LCD_CHIP_ANY, /* whichever of them is attached; bit-bang only */
} LcdChip;

/* How the adapter makes E. */
typedef enum {
    LCD_STROBE_CLOCK,   /* MPSSE: the clock through a gate, exact to 17 ns */
    LCD_STROBE_PIN,     /* MPSSE: a plain pin, in steps of one set-pins command */
    LCD_STROBE_BITBANG, /* synchronous bit-bang on AD0-7, with no exact timing */
} LcdStrobe;

/* A switch is on when its pin is low, unless the fixture says otherwise. */
typedef enum {
    LCD_SWITCH_SUPPLY,
    LCD_SWITCH_BUFFERS,
    LCD_SWITCH_BACKLIGHT,
    LCD_SWITCH_FRONT_LAMP,
    LCD_SWITCH_PASS_LAMP,
    LCD_SWITCH_FAIL_LAMP,
    LCD_N_SWITCHES,
} LcdSwitch;

typedef enum {
    LCD_ROLE_LOGIC_SUPPLY,
    LCD_ROLE_CONTRAST_SUPPLY,
    LCD_ROLE_BACKLIGHT_SUPPLY,
    LCD_ROLE_LOGIC_METER,
    LCD_ROLE_BACKLIGHT_METER,
    LCD_ROLE_CONTRAST_METER,
    LCD_ROLE_VEE_METER,
    LCD_ROLE_LIGHT_METER,
    LCD_ROLE_THERMOMETER,
    LCD_N_ROLES,
} LcdRole;

typedef enum {
    LCD_DEVICE_NONE,
    LCD_DEVICE_MCP4728,
    LCD_DEVICE_INA226,
    LCD_DEVICE_ADS1115,
    LCD_DEVICE_SHT31,
    LCD_DEVICE_BENCH, /* a supply or a meter with a dialect */
    LCD_DEVICE_TYPED, /* the operator */
    LCD_N_DEVICES,
} LcdDevice;

/* true value = gain * reading + offset. A gain of 0 stands for no correction. */
typedef struct {
    double gain;
    double offset;
} LcdCorrection;

typedef struct {
    LcdDevice device;
    guint8 address;
    guint channel;    /* a DAC's output or an ADC's input */
    double scale;     /* the role's quantity for each volt at the part's pin */
    double shunt_ohm; /* INA226 */
    guint bench;      /* LCD_DEVICE_BENCH: its place in the fixture's `bench` */
    double range_v;   /* a bench supply's highest voltage */
    double limit_a;   /* a bench supply's highest current limit */
    /* The role's quantity is amperes for the logic and backlight meters, cd/m2 for the light meter,
     * °C for the thermometer, and otherwise volts. */
    double resolution;              /* in the role's quantity; 0 if unknown */
    LcdCorrection correction;       /* of the role's quantity */
    LcdCorrection volts_correction; /* of the voltage that a current meter gives too */
} LcdInstrument;

static inline gboolean lcd_device_is_i2c(LcdDevice device)
{
    return device >= LCD_DEVICE_MCP4728 && device <= LCD_DEVICE_SHT31;
}

static inline gboolean lcd_role_is_supply(LcdRole role)
{
    return role <= LCD_ROLE_BACKLIGHT_SUPPLY;
}

static inline gboolean lcd_role_reads_current(LcdRole role)
{
    return role == LCD_ROLE_LOGIC_METER || role == LCD_ROLE_BACKLIGHT_METER;
}

typedef enum {
    LCD_CAMERA_NONE,
    LCD_CAMERA_V4L2,     /* `source` is a device's path */
    LCD_CAMERA_PIPELINE, /* `source` is a live GStreamer pipeline, without its sink */
    LCD_CAMERA_FOLDER,   /* `source` is a folder into which another program saves new pictures */
} LcdCameraKind;

typedef struct {
    LcdCameraKind kind;
    char source[1024];
    guint width_px; /* asked of a V4L2 device; 0 for its own choice */
    guint height_px;
    gint64 latency_ns; /* the longest from the start of an exposure to its frame's timestamp */
    gint64 timeout_ns; /* the longest wait for a frame, beyond the latency */
    gboolean has_corners;
    double corners_px[8]; /* x, y of the dots' outer corners, clockwise from the top left */
} LcdCameraSetup;

/* Any pin but E, RS, R/W and DB4-7 may be LCD_NO_PIN. With no supply switch, the module is powered
 * from the bench; with no DB0-3, it is driven in 4-bit mode. */
typedef struct {
    LcdChip chip;
    LcdStrobe strobe;
    guint16 vendor;
    guint16 product;          /* 0: the chip's own */
    char serial[64];          /* empty: any */
    char port[32];            /* on the USB, as "1-4.2"; empty: any */
    LcdPin line[LCD_N_LINES]; /* with LCD_STROBE_CLOCK, E's pin is the gate: E = AD0 AND this pin */
    LcdPin direction;         /* high: towards the module */
    LcdPin second_gate;       /* E2, made as E is; it may be the pin of /CS too */
    LcdPin switches[LCD_N_SWITCHES];
    guint on_when_high;     /* a mask of LCD_BIT(switch) */
    LcdChannel i2c_channel; /* on its first three pins, unless i2c_hz is 0 */
    LcdPin lid;             /* an input, low when the lid is closed */
    guint i2c_hz;
    LcdInstrument instrument[LCD_N_ROLES]; /* any may be LCD_DEVICE_NONE */
    LcdBenchInstrument bench[LCD_N_ROLES];
    guint n_bench;
    LcdCameraSetup camera;
} LcdFixture;

/* The pin's bit in its own channel's 16-bit port; 0 for LCD_NO_PIN. */
static inline guint lcd_pin_mask(LcdPin pin)
{
    return pin == LCD_NO_PIN ? 0 : LCD_BIT(pin % LCD_PINS_PER_CHANNEL);
}
