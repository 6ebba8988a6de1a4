/* Finds opens and shorts without the controller's help. With every line low, it raises one at a
 * time and watches the supply:
 *   a sound line stops drawing its pull-up's current, and an open one changes nothing;
 *   one shorted to Vdd stops drawing a large current;
 *   one shorted to ground or to a neighbour loads its buffer, and the supply sags.
 * This only names a fault that a functional check has found. It never decides a verdict. */
#include "sequences/checks/checks.h"

#define PULL_UP_A_PER_V 25e-6
#define SHORT_A 5e-3
#define SAG_V 4e-3
#define PULLED_UP (0xFFU | LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW))

typedef struct {
    guint tied_high;
    guint sagging;
    guint silent;
    guint8 idle;
} Findings;

static guint wired_lines(const LcdSession *session)
{
    guint lines = lcd_part_lines(session->part);
    for (LcdLine line = LCD_LINE_CS; line < LCD_N_LINES; line++)
        lines &= lcd_rig_has_line(session->rig, line) ? G_MAXUINT : ~LCD_BIT(line);
    return lines;
}

static gboolean read_with(LcdSession *session, guint high, LcdPowerReading *reading, GError **error)
{
    lcd_bus_hold(session->controller->bus, high);
    for (LcdLine line = LCD_LINE_CS; line < LCD_N_LINES; line++) {
        if ((wired_lines(session) & LCD_BIT(line)) != 0 &&
            !lcd_rig_set_line(session->rig, line, (high & LCD_BIT(line)) != 0, error))
            return FALSE;
    }
    return lcd_session_flush(session, error) &&
           lcd_rig_read_power(session->rig, LCD_ROLE_LOGIC_METER, LCD_METER_NORMAL, reading, error);
}

static gboolean survey(LcdSession *session, Findings *found, GError **error)
{
    const guint lines = wired_lines(session);
    LcdPowerReading base = {0};
    LcdPowerReading raised = {0};
    if (!read_with(session, 0, &base, error))
        return FALSE;
    for (LcdLine line = 0; line < LCD_N_LINES; line++) {
        if ((lines & LCD_BIT(line)) == 0)
            continue;
        if (!read_with(session, LCD_BIT(line), &raised, error))
            return FALSE;
        const double saved_a = base.amps - raised.amps;
        if (base.volts - raised.volts > SAG_V)
            found->sagging |= LCD_BIT(line);
        else if (saved_a > SHORT_A)
            found->tied_high |= LCD_BIT(line);
        else if (saved_a < 0.4 * PULL_UP_A_PER_V * session->vdd_v)
            found->silent |= LCD_BIT(line) & PULLED_UP;
    }
    /* A saturated meter says nothing this way, and nor does a controller without pull-ups. */
    if (base.saturated || found->silent == (lines & PULLED_UP))
        found->silent = 0;
    if (!read_with(session, lines & ~LCD_BIT(LCD_LINE_E), &raised, error))
        return FALSE;
    lcd_bus_read_idle(session->controller->bus, &found->idle);
    return lcd_session_flush(session, error);
}

/* The survey takes a dozen readings, and needs volts and amperes from one instant. */
gboolean lcd_can_probe_lines(const LcdSession *session)
{
    const LcdRig *rig = session->rig;
    return lcd_rig_has(rig, LCD_ROLE_LOGIC_METER) &&
           lcd_rig_pace(rig, LCD_ROLE_LOGIC_METER) == LCD_PACE_FAST &&
           lcd_rig_gives_volts(rig, LCD_ROLE_LOGIC_METER) &&
           lcd_bus_can(session->controller->bus, LCD_BUS_PULL_DOWNS);
}

gboolean lcd_probe_lines(LcdSession *session, gboolean *found, GError **error)
{
    Findings lines = {0};
    *found = FALSE;
    if (!lcd_can_probe_lines(session))
        return TRUE;
    session->awake = FALSE;
    if (!survey(session, &lines, error))
        return FALSE;
    /* On a supply too stiff to sag, bridged data lines are silent although they idle high. */
    const guint loaded = lines.sagging | (lines.silent & lines.idle);
    const guint bridges = loaded & loaded >> 1U;
    for (LcdLine line = 0; line < LCD_N_LINES; line++) {
        const char *name = lcd_line_name(line);
        if ((lines.tied_high & LCD_BIT(line)) != 0)
            lcd_session_diagnose(session, "%s stuck high", name);
        else if ((bridges & LCD_BIT(line)) != 0)
            lcd_session_diagnose(session, "%s shorted to %s", name, lcd_line_name(line + 1));
        else if ((bridges << 1U & LCD_BIT(line)) != 0)
            continue;
        else if ((lines.sagging & LCD_BIT(line)) != 0)
            lcd_session_diagnose(session, "%s stuck low", name);
        else if ((lines.silent & LCD_BIT(line)) != 0)
            lcd_session_diagnose(session, "%s open", name);
    }
    *found = (lines.tied_high | lines.sagging | lines.silent) != 0;
    return TRUE;
}
