/* Instruments and chambers, on a stand-in port that answers with the input, a line at a time. */
#include "drivers/chambers/driver.h"
#include "drivers/instruments/phrases.h"
#include "drivers/instruments/remote.h"
#include "station/fixtures/sections.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *next;
    const char *end;
    const char *terminator; /* it takes the place of the input's line ends */
    gboolean answers_orders;
    const char *watched; /* a command */
    GString *heard;      /* the last answer to it */
    GString *unread;
    gint64 now_us;
} Script;

static gboolean script_write(gpointer handle, const char *bytes, gsize size,
                             G_GNUC_UNUSED guint timeout_ms, G_GNUC_UNUSED GError **error)
{
    Script *self = handle;
    if (self->next >= self->end || (!self->answers_orders && memchr(bytes, '?', size) == NULL))
        return TRUE;
    const char *stop = memchr(self->next, '\n', (gsize)(self->end - self->next));
    const gssize length = (stop != NULL ? stop : self->end) - self->next;
    g_string_append(g_string_append_len(self->unread, self->next, length), self->terminator);
    if (size >= strlen(self->watched) && memcmp(bytes, self->watched, strlen(self->watched)) == 0)
        g_string_append_len(g_string_truncate(self->heard, 0), self->next, length);
    self->next += length + 1;
    return TRUE;
}

/* A few bytes at a time, as a serial line delivers them. */
static gssize script_read(gpointer handle, char *bytes, gsize size, guint timeout_ms,
                          G_GNUC_UNUSED GError **error)
{
    Script *self = handle;
    const gsize count = MIN(MIN(size, 7), self->unread->len);
    memcpy(bytes, self->unread->str, count);
    g_string_erase(self->unread, 0, (gssize)count);
    self->now_us += count > 0 ? 100 : timeout_ms * G_TIME_SPAN_MILLISECOND;
    return (gssize)count;
}

static void script_close(G_GNUC_UNUSED gpointer handle)
{
}

static gint64 script_now_us(gpointer handle)
{
    return ((const Script *)handle)->now_us;
}

static void script_wait_us(gpointer handle, gint64 us)
{
    ((Script *)handle)->now_us += us;
}

static LcdStandInPort script_port(Script *self)
{
    static const LcdPortKind kind = {NULL, script_close, script_write, script_read};
    return (LcdStandInPort){&kind, self, script_now_us, script_wait_us};
}

static gboolean station_outcome(gboolean done, GError **error)
{
    if (*error != NULL)
        fuzz_assert_text((*error)->message);
    fuzz_assert_outcome(done, LCD_ERROR_STATION, error);
    return done;
}

/* An overload is 1E9 or more, and nothing but blanks may stand round a reading. */
static void assert_reading(GString *heard, const LcdDialect *dialect, double value)
{
    char *rest = NULL;
    if (dialect->number_bytes != 0)
        g_string_truncate(heard, dialect->number_bytes);
    g_assert_cmpfloat(strtod(heard->str, &rest), ==, value);
    g_assert_true(rest != heard->str && fabs(value) < 1e9);
    g_assert_null(strpbrk(heard->str, "xXnN"));
    g_assert_cmpuint(strspn(rest, " \t\f\r"), ==, heard->len - (gsize)(rest - heard->str));
}

static gboolean converse(const LcdBenchInstrument *instrument, const char *bytes, gsize size)
{
    const LcdDialect *dialect = &instrument->dialect;
    g_autofree char *watched = lcd_pattern_fill(dialect->command[LCD_COMMAND_READ_AMPS], 1, 0);
    g_autoptr(GString) heard = g_string_new(NULL);
    g_autoptr(GString) unread = g_string_new(NULL);
    Script script = {bytes, bytes + size, dialect->terminator, FALSE, watched, heard, unread, 0};
    const LcdStandInPort port = script_port(&script);
    g_autoptr(LcdRemote) remote = lcd_remote_new(instrument, &port);
    GError *error = NULL;
    double amps = NAN;
    if (!station_outcome(lcd_remote_read(remote, 1, LCD_REMOTE_AMPS, &amps, &error), &error))
        return FALSE;
    assert_reading(heard, dialect, amps);
    if (dialect->n_outputs > 0) {
        station_outcome(lcd_remote_set_voltage(remote, 1, 5, &error), &error);
        station_outcome(lcd_remote_switch_on(remote, 1, 0.5, &error), &error);
        if (station_outcome(lcd_remote_switch_off(remote, 1, &error), &error))
            g_assert_false(lcd_remote_may_be_on(remote, 1));
    }
    return TRUE;
}

gboolean fuzz_instrument(const char *bytes, gsize size)
{
    static const char *const names[] = {"keysight-34461a", "rigol-dp832", "siglent-spd3303x",
                                        "korad-ka3005p"};
    static LcdBenchInstrument instruments[G_N_ELEMENTS(names)];
    gboolean accepted = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (instruments[i].dialect.name[0] == '\0') {
            g_autoptr(LcdSourceFile) file =
                lcd_dialect_load(&instruments[i].dialect, names[i], NULL, NULL);
            g_assert_nonnull(file);
        }
        accepted |= converse(&instruments[i], bytes, size);
    }
    return accepted;
}

static void assert_air(const GString *heard, const LcdChamberReading *reading)
{
    char *rest = NULL;
    g_assert_cmpfloat(strtod(heard->str, &rest), ==, reading->temperature_c);
    g_assert_true(reading->temperature_c >= -100 && reading->temperature_c <= 250);
    rest += strspn(rest, " ");
    g_assert_cmpint(*rest, ==, ',');
    if (!isnan(reading->humidity_percent)) {
        g_assert_cmpfloat(strtod(rest + 1, NULL), ==, reading->humidity_percent);
        g_assert_true(reading->humidity_percent >= 0 && reading->humidity_percent <= 100);
    }
    g_assert_cmpuint(strtoul(strrchr(heard->str, ',') + 1, NULL, 10), ==, reading->alarms);
}

gboolean fuzz_chamber(const char *bytes, gsize size)
{
    g_autoptr(GString) heard = g_string_new(NULL);
    g_autoptr(GString) unread = g_string_new(NULL);
    Script script = {bytes, bytes + size, "\r\n", TRUE, "MON?", heard, unread, 0};
    const LcdStandInPort port = script_port(&script);
    g_autoptr(LcdChamber) chamber =
        lcd_espec_new("espec", &(LcdChamberAddress){.timeout_ms = 3000}, &port);
    GError *error = NULL;
    LcdChamberReading reading;
    if (!station_outcome(lcd_chamber_read(chamber, &reading, &error), &error))
        return FALSE;
    assert_air(heard, &reading);
    const gboolean set = lcd_chamber_set(chamber, 60, 90, &error);
    if (g_error_matches(error, LCD_ERROR, LCD_ERROR_UNAVAILABLE))
        g_clear_error(&error); /* it has no humidity control */
    else
        station_outcome(set, &error);
    station_outcome(lcd_chamber_return_to_room(chamber, &error), &error);
    return TRUE;
}

/* The address is only parsed. The Watlow's tables are indexed by its loops and events. */
gboolean fuzz_address(const char *bytes, G_GNUC_UNUSED gsize size)
{
    GError *error = NULL;
    LcdChamberAddress address;
    if (!fuzz_text_outcome(lcd_chamber_address_parse(bytes, &address, &error), "", &error))
        return FALSE;
    fuzz_assert_text(address.place);
    g_assert_nonnull(strstr(bytes, address.place));
    g_assert_cmpuint(address.port, <=, G_MAXUINT16);
    g_assert_cmpuint(MAX(address.temperature_loop, address.humidity_loop), <=,
                     address.kind == LCD_CHAMBER_F4T ? 4 : 2);
    g_assert_cmpuint(MAX(address.run_event, address.humidity_event), <=, 8);
    if (address.kind >= LCD_CHAMBER_F4)
        g_assert_true(address.place[0] != '\0' && address.temperature_loop > 0 &&
                      address.timeout_ms > 0);
    return TRUE;
}
