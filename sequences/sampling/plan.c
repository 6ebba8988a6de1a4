#include "sequences/sampling/plan.h"

#include "drivers/error.h"

#include <string.h>

const char *const lcd_standard_names[] = {"z1.4", "iso2859", NULL};
const char *const lcd_standard_titles[] = {"Z1.4", "ISO 2859-1", NULL};
const char *const lcd_level_names[] = {"S-1", "S-2", "S-3", "S-4", "I", "II", "III", NULL};
const char *const lcd_severity_names[] = {"normal", "tightened", "reduced", "discontinued", NULL};
const char *const lcd_plan_kind_names[] = {"aql", "own", "all", NULL};
const char *const lcd_aql_names[] = {"0.010", "0.015", "0.025", "0.040", "0.065", "0.10",
                                     "0.15",  "0.25",  "0.40",  "0.65",  "1.0",   "1.5",
                                     "2.5",   "4.0",   "6.5",   "10",    NULL};

static const char letters[] = "ABCDEFGHJKLMNPQRS";
static const guint sample_sizes[] = {2,   3,   5,   8,   13,  20,   32,   50,  80,
                                     125, 200, 315, 500, 800, 1250, 2000, 3150};

#define ROW_R 15
#define AQL_OF_ROW_S 2    /* row S is in the tightened table, at 0.025, and nowhere else */
#define REDUCED_ROWS_UP 2 /* a reduced sample is that of two letters earlier */

/* Sample sizes and AQLs rise by the same ratio, so a table is constant along each diagonal: the
 * row's number plus the AQL's. */
typedef struct {
    guint zero_diagonal;  /* accept 0, reject 1 */
    guint first_diagonal; /* of the series below; arrows lie between the two */
    guint count;
    guint accept[8];
    guint reject[8]; /* where it is not accept + 1 */
} Table;

static const Table normal = {14, 17, 8, {1, 2, 3, 5, 7, 10, 14, 21}, {0}};
static const Table tightened = {15, 18, 7, {1, 2, 3, 5, 8, 12, 18}, {0}};
static const Table reduced[LCD_N_STANDARDS] = {
    [LCD_STANDARD_Z14] = {14, 17, 8, {0, 1, 1, 2, 3, 5, 7, 10}, {2, 3, 4, 5, 6, 8, 10, 13}},
    [LCD_STANDARD_ISO2859] = {14, 18, 7, {1, 2, 3, 5, 6, 8, 10}, {0}},
};

static char code_letter_of(guint lot_size, LcdLevel level)
{
    static const guint largest[] = {8,   15,   25,   50,    90,    150,    280,
                                    500, 1200, 3200, 10000, 35000, 150000, 500000};
    static const char *const by_level[LCD_N_LEVELS] = {
        "AAAABBBBCCCCDDD", "AAABBBCCCDDDEEE", "AABBCCDDEEFFGGH", "AABCCDEEFGGHJJK",
        "AABCCDEFGHJKLMN", "ABCDEFGHJKLMNPQ", "BCDEFGHJKLMNPQR"};
    gsize band = 0;
    while (band < G_N_ELEMENTS(largest) && lot_size > largest[band])
        band++;
    return by_level[level][band];
}

/* The diagonal of the plan that a cell holds or points to. */
static guint follow_arrows(const Table *table, guint row, guint aql)
{
    const guint diagonal = row + aql;
    if (diagonal >= table->first_diagonal)
        return MIN(diagonal, table->first_diagonal + table->count - 1);
    /* The tightened table has no plan for two units, and no other has one above its first row. */
    const guint first_row = table == &tightened ? 1 : 0;
    if (table->zero_diagonal < aql + first_row)
        return table->first_diagonal;
    const guint last_row = table == &tightened && aql == AQL_OF_ROW_S ? ROW_R + 1 : ROW_R;
    const guint last_up_arrow = table->zero_diagonal + (table == &tightened ? 0 : 1);
    return diagonal <= last_up_arrow || table->first_diagonal > aql + last_row
               ? table->zero_diagonal
               : table->first_diagonal;
}

LcdPlan lcd_plan_for_letter(const LcdScheme *scheme, char code_letter, LcdSeverity severity)
{
    const Table *table = severity == LCD_SEVERITY_NORMAL ? &normal : &tightened;
    if (severity == LCD_SEVERITY_REDUCED)
        table = &reduced[scheme->standard];
    const guint diagonal =
        follow_arrows(table, (guint)(strchr(letters, code_letter) - letters), scheme->aql);
    guint row = diagonal - scheme->aql;
    if (severity == LCD_SEVERITY_REDUCED)
        row -= MIN(row, REDUCED_ROWS_UP);
    LcdPlan plan = {*scheme, severity, code_letter, sample_sizes[row], 0, 1};
    if (diagonal >= table->first_diagonal) {
        plan.accept = table->accept[diagonal - table->first_diagonal];
        plan.reject = MAX(plan.accept + 1, table->reject[diagonal - table->first_diagonal]);
    }
    return plan;
}

LcdPlan lcd_plan_for_lot(const LcdScheme *scheme, guint lot_size, LcdSeverity severity)
{
    LcdPlan plan = {*scheme, severity, 0, lot_size, scheme->accept, scheme->accept + 1};
    if (scheme->kind == LCD_PLAN_AQL)
        plan = lcd_plan_for_letter(scheme, code_letter_of(lot_size, scheme->level), severity);
    else if (scheme->kind == LCD_PLAN_OWN)
        plan.sample_size = scheme->sample_size;
    plan.sample_size = MIN(plan.sample_size, lot_size);
    return plan;
}

guint lcd_plan_tighter_accept(const LcdPlan *plan)
{
    guint place = 0;
    while (place + 1 < normal.count && normal.accept[place + 1] < plan->accept)
        place++;
    return normal.accept[place];
}

double lcd_aql_percent(guint aql)
{
    return g_ascii_strtod(lcd_aql_names[aql], NULL);
}

static gboolean parse_aql(const char *text, guint *aql, GError **error)
{
    g_autofree char *number = g_strdelimit(g_strdup(text), ",", '.');
    char *end = NULL;
    const double percent = g_ascii_strtod(number, &end);
    const gboolean plain =
        end == number + strspn(number, ".0123456789") && end[strspn(end, " %")] == '\0';
    for (*aql = 0; plain && *aql < LCD_N_AQLS; (*aql)++) {
        if (percent == lcd_aql_percent(*aql))
            return TRUE;
    }
    g_autofree char *known = g_strjoinv(", ", (char **)lcd_aql_names);
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "'%s' is not an AQL of the tables (%s), nor a plan such as 50/0 (sample size "
                    "and acceptance number) or 100%%",
                    text, known);
}

static gboolean parse_rule(const char *rule, LcdScheme *scheme, GError **error)
{
    g_autofree char *size = g_strdup(rule);
    char *accept = strchr(size, '/');
    if (accept != NULL)
        *accept++ = '\0';
    g_strstrip(size);
    guint most_accepted = LCD_MAX_OWN_SAMPLE;
    if (g_str_equal(size, "100%") || g_str_equal(size, "100 %")) {
        scheme->kind = LCD_PLAN_ALL;
    } else if (accept == NULL) {
        return parse_aql(size, &scheme->aql, error);
    } else {
        scheme->kind = LCD_PLAN_OWN;
        if (!lcd_count_parse("the sample size", size, 1, LCD_MAX_OWN_SAMPLE, &scheme->sample_size,
                             error))
            return FALSE;
        most_accepted = scheme->sample_size - 1;
    }
    return accept == NULL || lcd_count_parse("the acceptance number", accept, 0, most_accepted,
                                             &scheme->accept, error);
}

gboolean lcd_scheme_parse(const char *rule, const char *level, const char *standard,
                          LcdScheme *scheme, GError **error)
{
    guint level_index = LCD_LEVEL_II;
    guint standard_index = LCD_STANDARD_Z14;
    if ((level != NULL && !lcd_choice_parse("the level", level, lcd_level_names, LCD_N_LEVELS,
                                            &level_index, error)) ||
        (standard != NULL && !lcd_choice_parse("the standard", standard, lcd_standard_names,
                                               LCD_N_STANDARDS, &standard_index, error)))
        return FALSE;
    *scheme = (LcdScheme){.standard = (LcdStandard)standard_index, .level = (LcdLevel)level_index};
    return parse_rule(rule, scheme, error);
}
