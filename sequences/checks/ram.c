/* Memory tests, and what kind of fault they found. */
#include "sequences/checks/checks.h"

#include <math.h>

typedef struct {
    LcdSession *session;
    LcdController *controller;
    guint index;
    LcdRam ram;
    guint8 *seen; /* two bytes a cell */
    guint errors;
    guint victim; /* the first cell that was wrong */
} Test;

static void put(const Test *test, guint cell, guint value)
{
    test->controller->ops->write(test->controller, test->index, cell,
                                 (guint8)(value & test->ram.mask));
}

static void get(const Test *test, guint cell, guint8 *value)
{
    test->controller->ops->read(test->controller, test->index, cell, value);
}

static guint differs(const Test *test, guint seen, guint wanted)
{
    return (seen ^ wanted) & test->ram.mask;
}

/* With `mixed`, cells that differ in one address bit get different values. */
static guint value_for(guint cell, guint background, gboolean mixed)
{
    return mixed ? background ^ (cell + cell / 32 * 7 + cell / 256 * 3) : background;
}

static gboolean compare(Test *test, guint background, gboolean mixed, GError **error)
{
    if (!lcd_session_flush(test->session, error))
        return FALSE;
    for (guint cell = 0; cell < test->ram.size; cell++) {
        if (differs(test, test->seen[cell], value_for(cell, background, mixed)) != 0 &&
            test->errors++ == 0)
            test->victim = cell;
    }
    return TRUE;
}

static void fill(const Test *test, guint background, gboolean mixed)
{
    for (guint cell = 0; cell < test->ram.size; cell++)
        put(test, cell, value_for(cell, background, mixed));
}

static gboolean verify(Test *test, guint background, gboolean mixed, GError **error)
{
    for (guint cell = 0; cell < test->ram.size; cell++)
        get(test, cell, &test->seen[cell]);
    return compare(test, background, mixed, error);
}

static gboolean hold_both_ways(Test *test, guint background, gboolean mixed, GError **error)
{
    fill(test, background, mixed);
    if (!verify(test, background, mixed, error))
        return FALSE;
    fill(test, ~background, mixed);
    return verify(test, ~background, mixed, error);
}

/* Reads each cell and inverts it before going on to the next. */
static gboolean march_element(Test *test, gboolean up, guint old, GError **error)
{
    for (guint i = 0; i < test->ram.size; i++) {
        const guint cell = up ? i : test->ram.size - 1 - i;
        get(test, cell, &test->seen[cell]);
        put(test, cell, ~old);
    }
    return compare(test, old, FALSE, error);
}

/* March C-, then the backgrounds that set every two bits of a cell against each other. */
static gboolean march(Test *test, GError **error)
{
    fill(test, 0x00, FALSE);
    return march_element(test, TRUE, 0x00, error) && march_element(test, TRUE, 0xFF, error) &&
           march_element(test, FALSE, 0x00, error) && march_element(test, FALSE, 0xFF, error) &&
           verify(test, 0x00, FALSE, error) && hold_both_ways(test, 0x55, FALSE, error) &&
           hold_both_ways(test, 0x33, FALSE, error) && hold_both_ways(test, 0x0F, FALSE, error);
}

static gboolean run(Test *test, GError **error)
{
    test->errors = 0;
    return lcd_session_pace(test->session, error) &&
           (test->session->step->method == LCD_RAM_MARCH ? march(test, error)
                                                         : hold_both_ways(test, 0x00, TRUE, error));
}

static guint address(const Test *test, guint cell)
{
    return test->controller->ops->address_of(test->session->part, test->index, cell);
}

static guint owner(const Test *test, guint cell)
{
    return cell / (test->ram.size / lcd_part_controllers(test->session->part));
}

static const char *whose(const Test *test)
{
    return owner(test, test->victim) > 0 ? LCD_SECOND_CONTROLLER : "";
}

static gboolean find_stuck_bit(Test *test, guint level, gboolean *found, GError **error)
{
    put(test, test->victim, level);
    get(test, test->victim, test->seen);
    if (!lcd_session_flush(test->session, error))
        return FALSE;
    const guint bits = differs(test, test->seen[0], level);
    *found = bits != 0;
    if (*found)
        lcd_session_diagnose(test->session, "%s%s cell 0x%02X: bit %d stuck at %d", whose(test),
                             test->ram.name, address(test, test->victim), g_bit_nth_lsf(bits, -1),
                             level == 0);
    return TRUE;
}

static void name_aggressor(const Test *test, guint cell, guint bits)
{
    const guint lines = address(test, cell) ^ address(test, test->victim);
    if (owner(test, cell) != owner(test, test->victim))
        lcd_session_diagnose(test->session, "E shorted to E2: a write reaches both controllers");
    else if (bits == test->ram.mask && (lines & (lines - 1)) == 0)
        lcd_session_diagnose(test->session,
                             "%s%s address line A%d aliased: cells 0x%02X and 0x%02X are one",
                             whose(test), test->ram.name, g_bit_nth_lsf(lines, -1),
                             address(test, cell), address(test, test->victim));
    else
        lcd_session_diagnose(test->session, "%s%s cell 0x%02X coupled to cell 0x%02X", whose(test),
                             test->ram.name, address(test, test->victim), address(test, cell));
}

/* Toggles every other cell in turn, and watches the victim. */
static gboolean find_aggressor(Test *test, guint level, gboolean *found, GError **error)
{
    fill(test, level, FALSE);
    put(test, test->victim, level);
    for (guint i = 0; i < 2 * test->ram.size; i++) {
        if (i / 2 != test->victim)
            put(test, i / 2, i % 2 == 0 ? ~level : level);
        get(test, test->victim, &test->seen[i]);
    }
    if (!lcd_session_flush(test->session, error))
        return FALSE;
    for (guint i = 0; i < 2 * test->ram.size && !*found; i++) {
        const guint bits = differs(test, test->seen[i], level);
        *found = bits != 0;
        if (*found)
            name_aggressor(test, i / 2, bits);
    }
    return TRUE;
}

static gboolean blame_supply(Test *test, gboolean *found, GError **error)
{
    LcdSession *session = test->session;
    const double vdd_v = session->vdd_v;
    if (vdd_v == session->part->vdd_v)
        return TRUE;
    if (!lcd_session_set_vdd(session, session->part->vdd_v, error) || !run(test, error))
        return FALSE;
    *found = test->errors == 0;
    if (*found)
        lcd_session_diagnose(session, "%s%s fails at %s Vdd only (%ld mV)", whose(test),
                             test->ram.name, vdd_v < session->part->vdd_v ? "low" : "high",
                             lround(vdd_v * 1e3));
    return TRUE;
}

static gboolean diagnose(Test *test, GError **error)
{
    gboolean found = FALSE;
    if (!blame_supply(test, &found, error))
        return FALSE;
    for (guint i = 0; i < 4 && !found; i++) {
        if (!(i < 2 ? find_stuck_bit : find_aggressor)(test, i % 2 == 0 ? 0x00 : 0xFF, &found,
                                                       error))
            return FALSE;
    }
    if (!found)
        lcd_session_diagnose(test->session,
                             "%s%s cell 0x%02X is right only when addressed alone: the address "
                             "counter goes astray, or a contact is intermittent",
                             whose(test), test->ram.name, address(test, test->victim));
    return TRUE;
}

gboolean lcd_check_ram(LcdSession *session, GError **error)
{
    LcdController *controller = session->controller;
    for (guint index = 0; index < controller->ops->n_rams; index++) {
        const LcdRam ram = controller->ops->ram(session->part, index);
        g_autofree guint8 *seen = g_malloc0_n(ram.size, 2);
        g_autofree char *lower = g_ascii_strdown(ram.name, -1);
        g_autofree char *name = g_strconcat(g_strdelimit(lower, " ", '_'), "_errors", NULL);
        Test test = {session, controller, index, ram, seen, 0, 0};
        if (!run(&test, error))
            return FALSE;
        if (!lcd_session_count_errors(session, name, test.errors))
            return diagnose(&test, error);
    }
    return TRUE;
}
