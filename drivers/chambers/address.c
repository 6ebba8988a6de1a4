#include "drivers/chambers/address.h"

#include "drivers/error.h"

#include <string.h>

#define F4 (1U << LCD_CHAMBER_F4)
#define F4T (1U << LCD_CHAMBER_F4T)
#define ESPEC (1U << LCD_CHAMBER_ESPEC)
#define FIELD(name) offsetof(LcdChamberAddress, name)

static const struct {
    const char *name;
    const char *form; /* NULL for a word that stands alone */
    guint port;       /* the usual one; 0 if it has no network */
    guint unit;
    guint pause_ms;
} kinds[] = {
    [LCD_CHAMBER_MANUAL] = {.name = "manual"},
    [LCD_CHAMBER_LOG] = {.name = "log"},
    [LCD_CHAMBER_VIRTUAL] = {.name = "virtual"},
    [LCD_CHAMBER_F4] = {"f4", "f4:/dev/PORT", 0, 1, 20},
    [LCD_CHAMBER_F4T] = {"f4t", "f4t:HOST[:PORT]", 502, 1, 0},
    [LCD_CHAMBER_ESPEC] = {"espec", "espec:HOST[:PORT] or espec:/dev/PORT", 57732, 0, 500},
};

static const struct {
    const char *name;
    guint kinds;
    gsize field;
    guint least;
    guint most;
} options[] = {
    {"baud", F4 | ESPEC, FIELD(baud), 1200, 115200},
    {"unit", F4 | F4T, FIELD(unit), 1, 247},
    {"unit", ESPEC, FIELD(unit), 1, 32},
    {"temperature-loop", F4, FIELD(temperature_loop), 1, 2},
    {"temperature-loop", F4T, FIELD(temperature_loop), 1, 4},
    {"humidity-loop", F4, FIELD(humidity_loop), 1, 2},
    {"humidity-loop", F4T, FIELD(humidity_loop), 1, 4},
    {"run-event", F4 | F4T, FIELD(run_event), 1, 8},
    {"humidity-event", F4 | F4T, FIELD(humidity_event), 1, 8},
    {"alarms", F4T, FIELD(alarms), 1, 14},
    {"timeout-ms", F4 | F4T | ESPEC, FIELD(timeout_ms), 10, 30000},
    {"pause-ms", F4 | F4T | ESPEC, FIELD(pause_ms), 0, 5000},
};

static gboolean parse_whole(const char *name, const char *text, guint least, guint most,
                            guint *value, GError **error)
{
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(text, 10, least, most, &number, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s must be a whole number from %u to %u", name,
                        least, most);
    *value = (guint)number;
    return TRUE;
}

static gboolean parse_option(char *text, LcdChamberAddress *address, guint *seen, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    const char *value = text + strcspn(text, "=");
    value += *value == '=';
    text[strcspn(text, "=")] = '\0';
    for (guint i = 0; i < G_N_ELEMENTS(options); i++) {
        if ((options[i].kinds >> address->kind & 1U) == 0 ||
            (options[i].field == FIELD(baud) && address->port != 0))
            continue;
        g_string_append_printf(known, "%s%s", known->len > 0 ? ", " : "", options[i].name);
        if (g_ascii_strcasecmp(text, options[i].name) != 0)
            continue;
        if ((*seen >> i & 1U) != 0)
            return lcd_fail(error, LCD_ERROR_INPUT, "%s is given twice", options[i].name);
        *seen |= 1U << i;
        return parse_whole(options[i].name, value, options[i].least, options[i].most,
                           G_STRUCT_MEMBER_P(address, options[i].field), error);
    }
    return lcd_fail(error, LCD_ERROR_INPUT, "\"%s\" is not among its options: %s", text,
                    known->str);
}

static gboolean parse_place(const char *text, LcdChamberAddress *address, GError **error)
{
    const guint usual_port = kinds[address->kind].port;
    if (strlen(text) >= sizeof address->place)
        return lcd_fail(error, LCD_ERROR_INPUT, "its host or path is too long");
    if (text[0] == '/' && address->kind != LCD_CHAMBER_F4T) {
        g_strlcpy(address->place, text, sizeof address->place);
        return TRUE;
    }
    g_autoptr(GRegex) form =
        g_regex_new("^(?|([-A-Za-z0-9_.]+)|\\[([A-Za-z0-9:.%]+)\\])(?::([^:/]*))?$", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (usual_port == 0 || !g_regex_match(form, text, 0, &match))
        return lcd_fail(error, LCD_ERROR_INPUT, "write it as %s", kinds[address->kind].form);
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    g_strlcpy(address->place, parts[1], sizeof address->place);
    address->port = usual_port;
    return parts[2] == NULL ||
           parse_whole("the port", parts[2], 1, G_MAXUINT16, &address->port, error);
}

static gboolean check_together(const LcdChamberAddress *address, GError **error)
{
    static const guint rates[] = {1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200};
    gboolean is_usual = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(rates); i++)
        is_usual |= address->baud == rates[i];
    if (!is_usual)
        return lcd_fail(error, LCD_ERROR_INPUT, "%u is not a usual baud rate", address->baud);
    if (address->humidity_loop == address->temperature_loop)
        return lcd_fail(error, LCD_ERROR_INPUT, "temperature and humidity need a loop each");
    if (address->humidity_event != 0 && address->humidity_loop == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "humidity-event needs humidity-loop");
    if (address->humidity_event != 0 && address->humidity_event == address->run_event)
        return lcd_fail(error, LCD_ERROR_INPUT, "run-event and humidity-event must differ");
    return TRUE;
}

static gboolean parse_controller(const char *text, LcdChamberAddress *address, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    guint seen = 0;
    address->baud = 9600;
    address->unit = kinds[address->kind].unit;
    address->temperature_loop = 1;
    address->timeout_ms = 3000;
    address->pause_ms = kinds[address->kind].pause_ms;
    if (!parse_place(parts[0] != NULL ? g_strstrip(parts[0]) : "", address, error))
        return FALSE;
    for (guint i = 1; i < g_strv_length(parts); i++) {
        if (!parse_option(g_strstrip(parts[i]), address, &seen, error))
            return FALSE;
    }
    return check_together(address, error);
}

static gboolean parse(const char *text, LcdChamberAddress *address, GError **error)
{
    const gsize length = strcspn(text, ":,");
    g_autofree char *name = g_strndup(text, length);
    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (g_ascii_strcasecmp(name, kinds[i].name) != 0)
            continue;
        *address = (LcdChamberAddress){.kind = i};
        if (kinds[i].form != NULL)
            return parse_controller(text + length + (text[length] == ':'), address, error);
        return text[length] == '\0' ||
               lcd_fail(error, LCD_ERROR_INPUT, "nothing may follow \"%s\"", kinds[i].name);
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "use manual, log, virtual, f4:/dev/PORT, f4t:HOST, espec:HOST or "
                    "espec:/dev/PORT");
}

gboolean lcd_chamber_address_parse(const char *text, LcdChamberAddress *address, GError **error)
{
    gboolean is_text = g_utf8_validate(text, -1, NULL);
    for (const char *at = text; is_text && *at != '\0'; at = g_utf8_next_char(at))
        is_text = !g_unichar_iscntrl(g_utf8_get_char(at));
    if (!is_text)
        return lcd_fail(error, LCD_ERROR_INPUT, "the chamber's address is not plain text");
    if (parse(text, address, error))
        return TRUE;
    g_prefix_error(error, "chamber \"%s\": ", text);
    return FALSE;
}
