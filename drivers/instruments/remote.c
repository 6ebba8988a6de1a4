#include "drivers/instruments/remote.h"

#include "drivers/error.h"
#include "drivers/instruments/phrases.h"

#include <math.h>
#include <string.h>

#define LONGEST_REPLY 512
#define SILENCE_MS 50
#define MOST_LATE_REPLIES 4
#define MOST_QUEUED_ERRORS 40
#define OFF_TRIES 2

struct LcdRemote {
    const LcdDialect *dialect;
    LcdLink *link;
    char *identity;      /* NULL until it has answered on this connection */
    LcdCommand prepared; /* a meter's present function, or LCD_N_COMMANDS */
    gboolean may_be_on[LCD_MAX_OUTPUTS + 1];
};

LcdRemote *lcd_remote_new(const LcdBenchInstrument *instrument, const LcdStandInPort *stand_in)
{
    static const LcdPortKind *const kinds[] = {[LCD_PORT_TCP] = &lcd_tcp_port,
                                               [LCD_PORT_SERIAL] = &lcd_serial_port,
                                               [LCD_PORT_USBTMC] = &lcd_usbtmc_port};
    LcdRemote *self = g_new0(LcdRemote, 1);
    self->dialect = &instrument->dialect;
    self->prepared = LCD_N_COMMANDS;
    self->link = lcd_link_new(&(LcdLinkSettings){
        .kind = kinds[instrument->port],
        .stand_in = stand_in,
        .place = instrument->place,
        .number = instrument->number,
        .terminator = self->dialect->terminator,
        .silence_ms = SILENCE_MS,
        .timeout_ms = self->dialect->timeout_ms,
        .pause_ms = self->dialect->pause_ms,
        .longest_reply = LONGEST_REPLY,
    });
    return self;
}

void lcd_remote_close(LcdRemote *self)
{
    lcd_link_close(self->link);
    g_clear_pointer(&self->identity, g_free);
    self->prepared = LCD_N_COMMANDS;
}

void lcd_remote_free(LcdRemote *self)
{
    if (self == NULL)
        return;
    lcd_link_free(self->link);
    g_free(self->identity);
    g_free(self);
}

/* After a failure nobody knows what state the instrument is in, or what it has yet to say. */
static gboolean conclude(LcdRemote *self, gboolean done)
{
    if (!done)
        lcd_remote_close(self);
    return done;
}

static gboolean knows(const LcdRemote *self, LcdCommand command)
{
    return self->dialect->command[command][0] != '\0';
}

static gboolean tell(LcdRemote *self, LcdCommand command, guint channel, double value,
                     GError **error)
{
    if (!knows(self, command))
        return lcd_fail(error, LCD_ERROR_STATION, "the dialect %s has no command for that",
                        self->dialect->name);
    g_autofree char *text = lcd_pattern_fill(self->dialect->command[command], channel, value);
    return lcd_link_send(self->link, text, error);
}

static GString *ask(LcdRemote *self, LcdCommand command, guint channel, GError **error)
{
    return tell(self, command, channel, 0, error) ? lcd_link_receive(self->link, error) : NULL;
}

static gboolean ask_number(LcdRemote *self, LcdCommand command, guint channel, double *value,
                           GError **error)
{
    g_autoptr(GString) reply = ask(self, command, channel, error);
    if (reply == NULL)
        return FALSE;
    const guint bytes = self->dialect->number_bytes;
    if (bytes != 0 && reply->len == bytes + 1)
        g_string_truncate(reply, bytes);
    if (bytes != 0 && reply->len != bytes)
        return lcd_fail(error, LCD_ERROR_STATION, "it answered with %zu bytes where %u were due",
                        reply->len, bytes);
    return lcd_reply_number(reply->str, reply->len, value, error);
}

/* Empties the error queue. `first` gets its oldest entry, if there is one. */
static gboolean drain_errors(LcdRemote *self, char **first, GError **error)
{
    if (!knows(self, LCD_COMMAND_NEXT_ERROR))
        return TRUE;
    for (guint i = 0; i < MOST_QUEUED_ERRORS; i++) {
        g_autoptr(GString) reply = ask(self, LCD_COMMAND_NEXT_ERROR, 0, error);
        gint code = 0;
        if (reply == NULL || !lcd_reply_error_code(reply->str, reply->len, &code, error))
            return FALSE;
        if (code == 0)
            return TRUE;
        if (*first == NULL)
            *first = lcd_reply_shown(reply->str, reply->len);
    }
    return lcd_fail(error, LCD_ERROR_STATION, "its errors do not end: %s", *first);
}

static gboolean check_errors(LcdRemote *self, GError **error)
{
    g_autofree char *first = NULL;
    return drain_errors(self, &first, error) &&
           (first == NULL || lcd_fail(error, LCD_ERROR_STATION, "it reports the error %s", first));
}

/* For a command that not every dialect needs. */
static gboolean arrange(LcdRemote *self, LcdCommand command, guint channel, GError **error)
{
    return !knows(self, command) ||
           (tell(self, command, channel, 0, error) && check_errors(self, error));
}

/* Replies that were too late for an earlier question come before the name, and are dropped. */
static gboolean await_identity(LcdRemote *self, GError **error)
{
    g_autofree char *wanted = g_ascii_strup(self->dialect->identity, -1);
    g_autofree char *shown = NULL;
    if (!tell(self, LCD_COMMAND_IDENTIFY, 0, 0, error))
        return FALSE;
    for (guint i = 0; i <= MOST_LATE_REPLIES; i++) {
        g_autoptr(GString) reply = lcd_link_receive(self->link, i == 0 ? error : NULL);
        if (reply == NULL)
            break;
        g_free(shown);
        shown = lcd_reply_shown(reply->str, reply->len);
        g_autofree char *capitals = g_ascii_strup(shown, -1);
        if (strstr(capitals, wanted) != NULL) {
            self->identity = g_steal_pointer(&shown);
            return TRUE;
        }
    }
    return shown != NULL && lcd_fail(error, LCD_ERROR_STATION,
                                     "it calls itself \"%s\", and the dialect is for \"%s\"", shown,
                                     self->dialect->identity);
}

static gboolean greet(LcdRemote *self, GError **error)
{
    g_autofree char *old_error = NULL;
    /* An instrument that hung up may have been switched off and on. */
    if (self->identity != NULL && lcd_link_is_open(self->link))
        return TRUE;
    lcd_remote_close(self);
    return await_identity(self, error) && drain_errors(self, &old_error, error) &&
           arrange(self, LCD_COMMAND_START, 0, error);
}

/* Every time, and checked: one output's voltage must never reach another. */
static gboolean turn_to(LcdRemote *self, guint channel, GError **error)
{
    return greet(self, error) && arrange(self, LCD_COMMAND_SELECT, channel, error);
}

const char *lcd_remote_identify(LcdRemote *self, GError **error)
{
    return conclude(self, greet(self, error)) ? self->identity : NULL;
}

static gboolean set_point(LcdRemote *self, LcdCommand set, LcdCommand get, guint channel,
                          double value, GError **error)
{
    const char *unit = set == LCD_COMMAND_SET_VOLTAGE ? "V" : "A";
    double found = value;
    if (!tell(self, set, channel, value, error) || !check_errors(self, error) ||
        (knows(self, get) && !ask_number(self, get, channel, &found, error)))
        return FALSE;
    if (fabs(found - value) <= 1.01 * lcd_pattern_step(self->dialect->command[set]))
        return TRUE;
    char texts[2][G_ASCII_DTOSTR_BUF_SIZE];
    return lcd_fail(error, LCD_ERROR_STATION, "it was set to %s %s, and holds %s %s",
                    g_ascii_formatd(texts[0], sizeof texts[0], "%g", value), unit,
                    g_ascii_formatd(texts[1], sizeof texts[1], "%g", found), unit);
}

gboolean lcd_remote_set_voltage(LcdRemote *self, guint channel, double volts, GError **error)
{
    return conclude(self, turn_to(self, channel, error) &&
                              set_point(self, LCD_COMMAND_SET_VOLTAGE, LCD_COMMAND_GET_VOLTAGE,
                                        channel, volts, error));
}

static gboolean confirm_output(LcdRemote *self, guint channel, gboolean wanted, GError **error)
{
    const LcdDialect *dialect = self->dialect;
    /* With no state to read, an answer shows at least that it was listening. */
    if (!knows(self, LCD_COMMAND_GET_OUTPUT)) {
        g_autoptr(GString) reply = ask(self, LCD_COMMAND_IDENTIFY, 0, error);
        return reply != NULL;
    }
    g_autoptr(GString) reply = ask(self, LCD_COMMAND_GET_OUTPUT, channel, error);
    gboolean on = !wanted;
    return reply != NULL &&
           lcd_reply_state(reply->str, reply->len, dialect->state_form,
                           dialect->state_bit + channel - 1, &on, error) &&
           (on == wanted ||
            lcd_fail(error, LCD_ERROR_STATION, "its output stays %s", on ? "on" : "off"));
}

gboolean lcd_remote_switch_on(LcdRemote *self, guint channel, double limit_a, GError **error)
{
    if (!turn_to(self, channel, error) ||
        !set_point(self, LCD_COMMAND_SET_LIMIT, LCD_COMMAND_GET_LIMIT, channel, limit_a, error))
        return conclude(self, FALSE);
    self->may_be_on[channel] = TRUE;
    return conclude(self, tell(self, LCD_COMMAND_OUTPUT_ON, channel, 0, error) &&
                              check_errors(self, error) &&
                              confirm_output(self, channel, TRUE, error));
}

gboolean lcd_remote_switch_off(LcdRemote *self, guint channel, GError **error)
{
    g_autoptr(GError) cause = NULL;
    for (guint i = 0; i < OFF_TRIES; i++) {
        g_clear_error(&cause);
        if (conclude(self, turn_to(self, channel, &cause) &&
                               tell(self, LCD_COMMAND_OUTPUT_OFF, channel, 0, &cause) &&
                               check_errors(self, &cause) &&
                               confirm_output(self, channel, FALSE, &cause))) {
            self->may_be_on[channel] = FALSE;
            return TRUE;
        }
        /* An instrument that no longer talks sense may still listen. */
        if (self->may_be_on[channel] &&
            (!knows(self, LCD_COMMAND_SELECT) || tell(self, LCD_COMMAND_SELECT, channel, 0, NULL)))
            tell(self, LCD_COMMAND_OUTPUT_OFF, channel, 0, NULL);
    }
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

gboolean lcd_remote_may_be_on(const LcdRemote *self, guint channel)
{
    return self->may_be_on[channel];
}

static const struct {
    LcdCommand prepare;
    LcdCommand read;
} functions[] = {
    [LCD_REMOTE_VOLTS] = {LCD_COMMAND_PREPARE_VOLTS, LCD_COMMAND_READ_VOLTS},
    [LCD_REMOTE_AMPS] = {LCD_COMMAND_PREPARE_AMPS, LCD_COMMAND_READ_AMPS},
    [LCD_REMOTE_CELSIUS] = {LCD_COMMAND_PREPARE_CELSIUS, LCD_COMMAND_READ_CELSIUS},
};

LcdCommand lcd_remote_read_command(LcdRemoteFunction function)
{
    return functions[function].read;
}

gboolean lcd_remote_read(LcdRemote *self, guint channel, LcdRemoteFunction function, double *value,
                         GError **error)
{
    const LcdCommand prepare = functions[function].prepare;
    if (!turn_to(self, channel, error) ||
        (self->prepared != prepare && !arrange(self, prepare, channel, error)))
        return conclude(self, FALSE);
    self->prepared = prepare;
    /* An output that has tripped, or was switched off by hand, would read as a frugal module. */
    return conclude(self,
                    ask_number(self, functions[function].read, channel, value, error) &&
                        check_errors(self, error) &&
                        (!self->may_be_on[channel] || confirm_output(self, channel, TRUE, error)));
}

gboolean lcd_bench_instrument_is(const LcdBenchInstrument *self, const LcdBenchInstrument *other)
{
    return g_str_equal(self->place, other->place) &&
           (self->port != LCD_PORT_TCP || self->number == other->number);
}
