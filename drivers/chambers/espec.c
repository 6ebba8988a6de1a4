/* Espec's text commands. Each reply must have the form that its question calls for. */
#include "drivers/chambers/driver.h"
#include "drivers/error.h"
#include "drivers/links/link.h"

#include <math.h>
#include <string.h>

#define LONGEST_REPLY 256
#define MOST_LATE_REPLIES 4

#define NUMBER "[-+]?\\d{1,6}(?:\\.\\d{1,6})?"
#define COMMA " *, *"
#define MODE "(?:OFF|STANDBY|CONSTANT|(?:RMT )?RUN[A-Z ]*)"
#define MONITOR "(" NUMBER ")" COMMA "(?:(" NUMBER "|)" COMMA ")?" MODE COMMA "(\\d{1,3})"
/* The reading, which may be at fault; the set point; the two alarm limits. */
#define LOOP "[^,]*" COMMA "(" NUMBER "|OFF)" COMMA NUMBER COMMA NUMBER

typedef struct {
    LcdLink *link;
    guint unit;
    gboolean in_step; /* no reply is outstanding */
} Espec;

/* The groups of `form`, or NULL. */
static GStrv match_reply(const char *form, const GString *reply)
{
    g_autofree char *whole = g_strdup_printf("^ *(?:%s) *$", form);
    g_autoptr(GRegex) regex = g_regex_new(whole, G_REGEX_RAW | G_REGEX_DOLLAR_ENDONLY, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match_full(regex, reply->str, (gssize)reply->len, 0, 0, &match, NULL)
               ? g_match_info_fetch_all(match)
               : NULL;
}

static gboolean send_command(Espec *self, const char *command, GError **error)
{
    g_autofree char *line =
        self->unit != 0 ? g_strdup_printf("%u,%s", self->unit, command) : g_strdup(command);
    self->in_step = FALSE;
    return lcd_link_send(self->link, line, error);
}

static void reject(Espec *self, const char *command, const GString *reply, GError **error)
{
    g_autofree char *shown = g_strescape(reply->str, NULL);
    lcd_link_close(self->link);
    lcd_fail(error, LCD_ERROR_STATION, "\"%s\" is no answer to %s", shown, command);
}

/* A serial line, or a network adapter in front of one, delivers a late reply even after a new
 * connection. Replies keep their order, so all that comes before this one's is skipped. */
static gboolean find_step(Espec *self, GError **error)
{
    if (!send_command(self, "MODE?", error))
        return FALSE;
    for (guint skipped = 0;; skipped++) {
        g_autoptr(GString) reply = lcd_link_receive(self->link, error);
        if (reply == NULL)
            return FALSE;
        g_auto(GStrv) mode = match_reply(MODE, reply);
        if (mode != NULL)
            return TRUE;
        if (skipped == MOST_LATE_REPLIES) {
            reject(self, "MODE?", reply, error);
            return FALSE;
        }
    }
}

static void report_refusal(const char *command, const GString *reply, GError **error)
{
    g_autofree char *shown = g_strescape(reply->str, NULL);
    g_auto(GStrv) lacking = match_reply("NA: *(?:CONT[A-Z]*.NOT.READY-1|INVALID.REQ)", reply);
    if (lacking != NULL && g_str_has_prefix(command, "HUMI"))
        lcd_fail(error, LCD_ERROR_UNAVAILABLE, "it has no humidity control (%s)", shown);
    else
        lcd_fail(error, LCD_ERROR_STATION, "it refused \"%s\" with %s", command, shown);
}

static GStrv ask(Espec *self, const char *command, const char *form, GError **error)
{
    if ((!self->in_step && !find_step(self, error)) || !send_command(self, command, error))
        return NULL;
    g_autoptr(GString) reply = lcd_link_receive(self->link, error);
    if (reply == NULL)
        return NULL;
    if (g_str_has_prefix(reply->str, "NA:")) {
        report_refusal(command, reply, error);
        return NULL;
    }
    GStrv groups = match_reply(form, reply);
    self->in_step = groups != NULL;
    if (groups == NULL)
        reject(self, command, reply, error);
    return groups;
}

static double number_or_nan(const char *text)
{
    return text[0] == '\0' || g_str_equal(text, "OFF") ? NAN : g_ascii_strtod(text, NULL);
}

static gboolean espec_read(gpointer state, LcdChamberReading *reading, GError **error)
{
    g_auto(GStrv) groups = ask(state, "MON?", MONITOR, error);
    if (groups == NULL)
        return FALSE;
    reading->temperature_c = number_or_nan(groups[1]);
    reading->humidity_percent = number_or_nan(groups[2]);
    reading->alarms = (guint)g_ascii_strtoull(groups[3], NULL, 10);
    return TRUE;
}

static gboolean order(Espec *self, const char *command, GError **error)
{
    g_auto(GStrv) groups = ask(self, command, "OK:.*", error);
    return groups != NULL;
}

static gboolean order_number(Espec *self, const char *loop, const char *format, double value,
                             GError **error)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *command =
        g_strdup_printf("%s, S%s", loop, g_ascii_formatd(number, sizeof number, format, value));
    return order(self, command, error);
}

static gboolean read_set_point(Espec *self, const char *question, double *value, GError **error)
{
    g_auto(GStrv) groups = ask(self, question, LOOP, error);
    if (groups != NULL)
        *value = number_or_nan(groups[1]);
    return groups != NULL;
}

static gboolean hold_temperature(Espec *self, double temperature_c, GError **error)
{
    double found = NAN;
    if (!order_number(self, "TEMP", "%.1f", temperature_c, error) ||
        !order(self, "MODE,CONSTANT", error))
        return FALSE;
    g_auto(GStrv) mode = ask(self, "MODE?", MODE, error);
    if (mode == NULL)
        return FALSE;
    if (strstr(mode[0], "CONSTANT") == NULL)
        return lcd_fail(error, LCD_ERROR_STATION, "it stays in the mode %s", mode[0]);
    return read_set_point(self, "TEMP?", &found, error) &&
           lcd_chamber_verify("temperature set point", temperature_c, found, 0.1, error);
}

static gboolean stop_humidity(Espec *self, GError **error)
{
    g_autoptr(GError) cause = NULL;
    double found = NAN;
    if (!order(self, "HUMI,SOFF", &cause)) {
        if (cause->code == LCD_ERROR_UNAVAILABLE)
            return TRUE;
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    return read_set_point(self, "HUMI?", &found, error) &&
           (isnan(found) || lcd_fail(error, LCD_ERROR_STATION, "its humidity control stays on"));
}

/* A chamber that cannot make the humidity is not heated; one that cannot stop it is still cooled.
 */
static gboolean espec_set(gpointer state, double temperature_c, double humidity_percent,
                          GError **error)
{
    double found = NAN;
    if (isnan(humidity_percent))
        return hold_temperature(state, temperature_c, error) && stop_humidity(state, error);
    return order_number(state, "HUMI", "%.0f", humidity_percent, error) &&
           hold_temperature(state, temperature_c, error) &&
           read_set_point(state, "HUMI?", &found, error) &&
           lcd_chamber_verify("humidity set point", humidity_percent, found, 1, error);
}

static void espec_free(gpointer state)
{
    lcd_link_free(((Espec *)state)->link);
    g_free(state);
}

LcdChamber *lcd_espec_new(const char *name, const LcdChamberAddress *address,
                          const LcdStandInPort *stand_in)
{
    static const LcdChamberDriver driver = {espec_read, espec_set, espec_free};
    const LcdLinkSettings settings = {
        .kind = address->port != 0 ? &lcd_tcp_port : &lcd_serial_port,
        .place = address->place,
        .number = address->port != 0 ? address->port : address->baud,
        .terminator = "\r\n",
        .timeout_ms = address->timeout_ms,
        .pause_ms = address->pause_ms,
        .longest_reply = LONGEST_REPLY,
        .stand_in = stand_in,
    };
    Espec *self = g_new(Espec, 1);
    *self = (Espec){.link = lcd_link_new(&settings), .unit = address->unit};
    return lcd_chamber_wrap(name, &driver, self);
}
