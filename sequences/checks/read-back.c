/* A broken line corrupts the instructions too, so an HD44780's mode, nibble phase and address are
 * all unknown. None of them matters if every strobe carries the same bits and there are enough to
 * fill the whole RAM: any cell then gives those bits back, as the lines have changed them. A line
 * is named only if its fault explains every reading. */
#include "sequences/checks/read-back.h"

#include <string.h>

#define DATA_LINES 8
#define LOW_NIBBLE 0x0FU

/* Two for each of 128 addresses. */
#define FILL_STROBES 256

/* The first reads after a write are stale. Of each kind, the last two strobes are kept. */
#define READ_STROBES 6

#define WAKE 0x38
#define CLEAR 0x01
#define SPACE 0x20U

/* A DDRAM address in one-line and two-line mode, which also survives a DB6 bridged to DB7. */
#define INTO_DDRAM 0xCC

/* Each line has its own signature: the set of these in which it is high. */
static const guint8 patterns[] = {0x00, 0xFF, 0x55, 0xAA, 0x33, 0xCC, 0x0F, 0xF0};
#define N_PATTERNS G_N_ELEMENTS(patterns)
#define IN_ALL 0xFFU

/* CGRAM may drop three bits, so the readings must come from DDRAM. Any one fault leaves at least
 * one of these ways there open. */
typedef enum {
    BY_CLEAR,
    BY_ADDRESS,
    N_ROUTES,
} Route;

typedef struct {
    guint8 data[N_PATTERNS][2];
    guint8 status[N_PATTERNS][2];
} Readings;

typedef struct {
    Route route;
    guint high; /* masks of lines */
    guint low;
    guint bridged;
    guint unexplained;
    LcdLine partner[DATA_LINES];
    gboolean in_4_bit_mode; /* on an 8-bit bus */
} Findings;

static guint data_lines(const LcdSession *session)
{
    return lcd_part_lines(session->part) & 0xFFU;
}

static void strobe(const LcdSession *session, gboolean rs, guint value, guint count)
{
    const LcdController *controller = session->controller;
    for (guint i = 0; i < count; i++) {
        lcd_bus_write(controller->bus, rs, (guint8)(value | ~data_lines(session)));
        lcd_bus_rest(controller->bus, rs ? controller->pace.data_ns : controller->pace.long_ns);
    }
}

static gboolean read_pair(const LcdSession *session, gboolean rs, guint8 pair[2], GError **error)
{
    const LcdController *controller = session->controller;
    guint8 seen[READ_STROBES] = {0};
    lcd_bus_rest(controller->bus, controller->pace.long_ns);
    for (guint i = 0; i < READ_STROBES; i++) {
        lcd_bus_read(controller->bus, rs, &seen[i]);
        lcd_bus_rest(controller->bus, controller->pace.data_ns);
    }
    if (!lcd_session_flush(session, error))
        return FALSE;
    for (guint i = 0; i < 2; i++)
        pair[i] = (guint8)(seen[READ_STROBES - 2 + i] & data_lines(session));
    return TRUE;
}

static gboolean take_route(const LcdSession *session, Route route, GError **error)
{
    if (route == BY_CLEAR && !session->controller->ops->initialise(session->controller, error))
        return FALSE;
    strobe(session, FALSE, WAKE, 3);
    if (route == BY_ADDRESS)
        strobe(session, FALSE, INTO_DDRAM, 3);
    return TRUE;
}

static gboolean survey(const LcdSession *session, Route route, Readings *seen, GError **error)
{
    if (!take_route(session, route, error))
        return FALSE;
    for (guint i = 0; i < N_PATTERNS; i++) {
        strobe(session, TRUE, patterns[i], FILL_STROBES);
        if (!read_pair(session, TRUE, seen->data[i], error) ||
            !read_pair(session, FALSE, seen->status[i], error))
            return FALSE;
    }
    return TRUE;
}

static guint signature(const guint8 *values, gsize stride, LcdLine line)
{
    guint bits = 0;
    for (guint i = 0; i < N_PATTERNS; i++)
        bits |= (guint)((values[i * stride] & LCD_BIT(line)) != 0) << i;
    return bits;
}

static guint sent_on(LcdLine line)
{
    return signature(patterns, 1, line);
}

static guint seen_on(const Readings *seen, LcdLine line, guint strobe_index)
{
    return signature((const guint8 *)seen->data + strobe_index, 2, line);
}

/* Bridged lines read alike: low if either is low, or with some drivers high if either is high. */
static gboolean find_partner(const Readings *seen, guint lines, LcdLine line, LcdLine *partner)
{
    const guint own = seen_on(seen, line, 0);
    for (LcdLine other = 0; other < DATA_LINES; other++) {
        *partner = other;
        if (other != line && (lines & LCD_BIT(other)) != 0 && seen_on(seen, other, 0) == own &&
            (own == (sent_on(line) & sent_on(other)) || own == (sent_on(line) | sent_on(other))))
            return TRUE;
    }
    return FALSE;
}

static guint faulty(const Findings *found)
{
    return found->high | found->low | found->bridged | found->unexplained;
}

static Findings explain(const Readings *seen, guint lines, Route route)
{
    Findings found = {.route = route};
    for (LcdLine line = 0; line < DATA_LINES; line++) {
        const guint own = seen_on(seen, line, 0);
        const gboolean steady = own == seen_on(seen, line, 1);
        if ((lines & LCD_BIT(line)) == 0 || (steady && own == sent_on(line)))
            continue;
        if (steady && own == IN_ALL)
            found.high |= LCD_BIT(line);
        else if (steady && own == 0)
            found.low |= LCD_BIT(line);
        else if (steady && find_partner(seen, lines, line, &found.partner[line]))
            found.bridged |= LCD_BIT(line);
        else
            found.unexplained |= LCD_BIT(line);
    }
    /* A fault on DB4-7 can keep the controller in 4-bit mode, where it leaves DB0-3 alone. */
    found.in_4_bit_mode = (found.high & LOW_NIBBLE) == LOW_NIBBLE && faulty(&found) > LOW_NIBBLE;
    if (found.in_4_bit_mode)
        found.high &= ~LOW_NIBBLE;
    return found;
}

/* At least one line must carry the data, or there is nothing to show that it was stored. */
static gboolean is_conclusive(const Findings *found, guint lines)
{
    const guint used = found->in_4_bit_mode ? lines & ~LOW_NIBBLE : lines;
    return found->unexplained == 0 && faulty(found) != used;
}

static gboolean is_better(const Findings *a, const Findings *b, guint lines)
{
    return is_conclusive(a, lines) &&
           (!is_conclusive(b, lines) ||
            __builtin_popcount(faulty(a)) < __builtin_popcount(faulty(b)));
}

/* Behind a level shifter an open line may read low too, but the controller sees it high. That
 * decides whether it obeys a "clear". */
static gboolean name_low_line(LcdSession *session, const Findings *found, LcdLine line,
                              GError **error)
{
    const gboolean can_tell = session->part->family == LCD_FAMILY_HD44780 &&
                              session->part->bus_bits == 8 && faulty(found) == LCD_BIT(line);
    const char *fault = "open or stuck low";
    guint8 seen[2] = {0};
    if (lcd_bus_can(session->controller->bus, LCD_BUS_PULL_UPS)) {
        fault = "stuck low";
    } else if (can_tell && found->in_4_bit_mode) {
        /* It has refused a function set for 8 bits. */
        fault = (WAKE & LCD_BIT(line)) != 0 ? "stuck low" : "open";
    } else if (can_tell) {
        if (!take_route(session, found->route, error))
            return FALSE;
        strobe(session, TRUE, 0xFF, FILL_STROBES);
        strobe(session, FALSE, CLEAR & ~LCD_BIT(line), 1);
        if (!read_pair(session, TRUE, seen, error))
            return FALSE;
        const gboolean cleared = seen[0] == (SPACE & ~LCD_BIT(line)) && seen[1] == seen[0];
        fault = cleared == (LCD_BIT(line) == CLEAR) ? "open" : "stuck low";
    }
    lcd_session_diagnose(session, "%s %s", lcd_line_name(line), fault);
    return TRUE;
}

static gboolean name_lines(LcdSession *session, const Findings *found, GError **error)
{
    const gboolean pulled_down = lcd_bus_can(session->controller->bus, LCD_BUS_PULL_DOWNS);
    for (LcdLine line = 0; line < DATA_LINES; line++) {
        const char *name = lcd_line_name(line);
        if ((found->high & LCD_BIT(line)) != 0)
            lcd_session_diagnose(session, "%s %sstuck high", name, pulled_down ? "" : "open or ");
        else if ((found->bridged & LCD_BIT(line)) != 0 && found->partner[line] > line)
            lcd_session_diagnose(session, "%s shorted to %s", name,
                                 lcd_line_name(found->partner[line]));
        else if ((found->low & LCD_BIT(line)) != 0 && !name_low_line(session, found, line, error))
            return FALSE;
    }
    return TRUE;
}

static LcdEcho echo_of_status(guint all, guint any, guint lines)
{
    if (all == lines)
        return LCD_ECHO_ALL_HIGH;
    if (any == 0)
        return LCD_ECHO_ALL_LOW;
    return (any & LCD_BIT(LCD_LINE_DB7)) != 0 ? LCD_ECHO_BUSY : LCD_ECHO_GARBLED;
}

static gboolean is_frozen(const Readings *seen)
{
    for (guint i = 1; i < N_PATTERNS; i++) {
        if (memcmp(seen->data[i], seen->data[0], 2) != 0 ||
            memcmp(seen->status[i], seen->status[0], 2) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean read_back_hd44780(LcdSession *session, LcdEcho *echo, GError **error)
{
    const guint lines = data_lines(session);
    Readings seen = {0};
    Findings best = {.unexplained = lines};
    for (Route route = 0; route < N_ROUTES; route++) {
        if (!survey(session, route, &seen, error))
            return FALSE;
        const Findings found = explain(&seen, lines, route);
        if (is_better(&found, &best, lines))
            best = found;
    }
    const guint8 *status = seen.status[0];
    *echo = LCD_ECHO_NAMED;
    if (is_frozen(&seen))
        *echo = echo_of_status(status[0] & status[1], status[0] | status[1], lines);
    else if (memcmp(seen.data, seen.status, sizeof seen.data) == 0) /* one register answers both */
        lcd_session_diagnose(session, "RS %s",
                             is_conclusive(&best, lines) ? "open or stuck high" : "stuck low");
    else if (is_conclusive(&best, lines) && faulty(&best) != 0)
        return name_lines(session, &best, error);
    else
        *echo = LCD_ECHO_GARBLED;
    return TRUE;
}

/* An LC7981 stores nothing until a register has been selected over those same lines, so this names
 * only the faults that leave the selection working. */
static gboolean read_back_lc7981(LcdSession *session, LcdEcho *echo, GError **error)
{
    LcdController *controller = session->controller;
    const guint lines = data_lines(session);
    Readings seen = {0};
    for (guint i = 0; i < N_PATTERNS * 2; i++) {
        controller->ops->write(controller, 0, 0, patterns[i / 2]);
        controller->ops->read(controller, 0, 0, &seen.data[i / 2][i % 2]);
    }
    if (!read_pair(session, controller->ops->flag_rs, seen.status[0], error))
        return FALSE;
    const Findings found = explain(&seen, lines, BY_ADDRESS);
    *echo = LCD_ECHO_NAMED;
    if (is_conclusive(&found, lines) && faulty(&found) != 0 && !found.in_4_bit_mode)
        return name_lines(session, &found, error);
    *echo = echo_of_status(seen.status[0][0], seen.status[0][0], lines);
    if (*echo == LCD_ECHO_ALL_LOW) /* as a ready controller's status is */
        *echo = LCD_ECHO_GARBLED;
    return TRUE;
}

gboolean lcd_read_back_lines(LcdSession *session, LcdEcho *echo, GError **error)
{
    session->awake = FALSE;
    return session->part->family == LCD_FAMILY_HD44780 ? read_back_hd44780(session, echo, error)
                                                       : read_back_lc7981(session, echo, error);
}
