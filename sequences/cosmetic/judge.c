#include "sequences/cosmetic/judge.h"

#include "drivers/error.h"
#include "sequences/cosmetic/tally.h"

#include <string.h>

static gboolean check_position(const LcdDefect *defect, const LcdModule *module, GError **error)
{
    const LcdGlassArea area = lcd_glass_area(&module->part.geometry);
    if (lcd_glass_zone_at(&area, defect->x_mm, defect->y_mm) == LCD_N_ZONES)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the position is outside the %s's viewing area, where x runs from %s to "
                        "%s mm and y from %s to %s mm",
                        module->name, lcd_exact_text(-area.margin_x_mm).text,
                        lcd_exact_text(area.active_width_mm + area.margin_x_mm).text,
                        lcd_exact_text(-area.margin_y_mm).text,
                        lcd_exact_text(area.active_height_mm + area.margin_y_mm).text);
    /* Zone B is the more lenient, so it must be true. The edge belongs to either. */
    if (defect->zone == LCD_ZONE_B && defect->x_mm > 0 && defect->x_mm < area.active_width_mm &&
        defect->y_mm > 0 && defect->y_mm < area.active_height_mm)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the zone is B, but the position is in the active area (zone A), which "
                        "runs from 0, 0 to %s, %s mm",
                        lcd_exact_text(area.active_width_mm).text,
                        lcd_exact_text(area.active_height_mm).text);
    return TRUE;
}

gboolean lcd_defect_check(const LcdDefect *defect, const LcdModule *module, GError **error)
{
    if (MIN(defect->length_mm, defect->width_mm) < 0 ||
        MAX(defect->length_mm, defect->width_mm) > LCD_MAX_DEFECT_MM * LCD_EXACT_ONE)
        return lcd_fail(error, LCD_ERROR_INPUT, "a size must be above 0 and at most %d mm",
                        LCD_MAX_DEFECT_MM);
    if (defect->length_mm == 0 &&
        (defect->width_mm > 0 || lcd_criteria_need_size(module->cosmetics, defect->kind)))
        return lcd_fail(error, LCD_ERROR_INPUT, "the %s needs its length",
                        lcd_defect_kind_names[defect->kind]);
    return !defect->placed || check_position(defect, module, error);
}

typedef struct {
    LcdJudgement *judgement;
    const LcdTallySheet *sheets[LCD_N_READINGS];
} Court;

static gboolean is_open(const LcdCosmeticGap *gap)
{
    return gap != NULL && gap->row[LCD_READING_LENIENT] != gap->row[LCD_READING_STRICT];
}

static char *describe_row(const Court *court, guint index)
{
    const LcdPlacing *lenient = &court->sheets[LCD_READING_LENIENT]->placings[index];
    const LcdPlacing *strict = &court->sheets[LCD_READING_STRICT]->placings[index];
    if (is_open(strict->gap))
        return g_strdup_printf("gap %s: %s if lenient, %s if strict", strict->gap->name,
                               lenient->label, strict->label);
    if (strict->gap != NULL)
        return g_strdup_printf("%s, as the gap %s is settled", strict->label, strict->gap->name);
    return g_strdup(strict->label);
}

/* The finding under the other reading, if that comes to the same. */
static const LcdFinding *twin_of(const Court *court, LcdReading reading, const LcdFinding *finding)
{
    const LcdFinding *twin = lcd_tally_sheet_find(court->sheets[!reading], finding->label);
    return twin != NULL && twin->state == finding->state ? twin : NULL;
}

static char *describe_finding(const Court *court, LcdReading reading, const LcdFinding *finding)
{
    const LcdFinding *twin = twin_of(court, reading, finding);
    g_autoptr(GPtrArray) gaps = g_ptr_array_new();
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s: %s", finding->label, finding->count);
    for (guint i = 0; i < finding->members->len; i++) {
        const LcdCosmeticGap *gap =
            court->sheets[reading]->placings[g_array_index(finding->members, guint, i)].gap;
        if (!is_open(gap) || g_ptr_array_find(gaps, gap, NULL) ||
            (twin != NULL && g_str_equal(twin->count, finding->count)))
            continue;
        if (gaps->len == 0)
            g_string_append_printf(text, ", by the %s reading of the gap %s",
                                   lcd_reading_names[reading], gap->name);
        else
            g_string_append_printf(text, " and %s", gap->name);
        g_ptr_array_add(gaps, (gpointer)gap);
    }
    if (finding->state == LCD_FINDING_BROKEN && finding->major)
        g_string_append(text, " (major)");
    return g_string_free(text, FALSE);
}

static void cite(const Court *court, LcdReading reading, const LcdFinding *finding)
{
    LcdJudgement *self = court->judgement;
    g_ptr_array_add(self->reasons, describe_finding(court, reading, finding));
    for (guint i = 0; i < finding->members->len; i++)
        g_array_index(self->defects, LcdJudgedDefect, g_array_index(finding->members, guint, i))
            .verdict = self->verdict;
    if (self->verdict == LCD_COSMETIC_REVIEW) {
        self->open_points++;
        self->major_in_doubt |= finding->major;
    }
}

/* Cites the findings in this state, and once only those that both readings share. */
static void cite_all(const Court *court, LcdFindingState state)
{
    for (LcdReading reading = 0; reading < LCD_N_READINGS; reading++) {
        const GPtrArray *findings = court->sheets[reading]->findings;
        for (guint i = 0; i < findings->len; i++) {
            const LcdFinding *finding = g_ptr_array_index(findings, i);
            if (finding->state == state &&
                (reading == LCD_READING_STRICT || twin_of(court, reading, finding) == NULL))
                cite(court, reading, finding);
        }
    }
}

/* Each class counts by the reading that breaks fewer of its rules: that many are certain. */
static void count_broken(const Court *court)
{
    LcdJudgement *self = court->judgement;
    guint broken[LCD_N_READINGS][2] = {{0}};
    for (LcdReading reading = 0; reading < LCD_N_READINGS; reading++) {
        const GPtrArray *findings = court->sheets[reading]->findings;
        for (guint i = 0; i < findings->len; i++) {
            const LcdFinding *finding = g_ptr_array_index(findings, i);
            broken[reading][finding->major != FALSE] += finding->state == LCD_FINDING_BROKEN;
        }
    }
    self->major_rules = MIN(broken[LCD_READING_LENIENT][TRUE], broken[LCD_READING_STRICT][TRUE]);
    self->minor_rules = MIN(broken[LCD_READING_LENIENT][FALSE], broken[LCD_READING_STRICT][FALSE]);
    if (self->major_rules + self->minor_rules == 0)
        self->minor_rules = 1;
}

/* A unit that a minor defect rejects gets no review, but its lot must know what is left open. */
static void note_major_doubts(const Court *court)
{
    LcdJudgement *self = court->judgement;
    for (LcdReading reading = 0; reading < LCD_N_READINGS; reading++) {
        const GPtrArray *findings = court->sheets[reading]->findings;
        for (guint i = 0; i < findings->len; i++) {
            const LcdFinding *finding = g_ptr_array_index(findings, i);
            if (!finding->major || finding->state == LCD_FINDING_HOLDS)
                continue;
            self->major_in_doubt = TRUE;
            if (finding->state == LCD_FINDING_UNKNOWN &&
                (reading == LCD_READING_STRICT || twin_of(court, reading, finding) == NULL))
                g_ptr_array_add(self->reasons, describe_finding(court, reading, finding));
        }
    }
}

static void decide(const Court *court)
{
    LcdJudgement *self = court->judgement;
    if (court->sheets[LCD_READING_LENIENT]->broken && court->sheets[LCD_READING_STRICT]->broken) {
        self->verdict = LCD_COSMETIC_REJECT;
        cite_all(court, LCD_FINDING_BROKEN);
        count_broken(court);
        if (self->major_rules == 0)
            note_major_doubts(court);
        return;
    }
    self->verdict = LCD_COSMETIC_REVIEW;
    cite_all(court, LCD_FINDING_BROKEN);
    cite_all(court, LCD_FINDING_UNKNOWN);
    if (self->open_points > 0)
        return;
    self->verdict = LCD_COSMETIC_ACCEPT;
    cite_all(court, LCD_FINDING_HOLDS);
}

static LcdJudgement *judge_without_criteria(const LcdModule *module, const GArray *defects)
{
    LcdJudgement *self = lcd_judgement_new();
    self->open_points = 1;
    g_ptr_array_add(self->reasons,
                    g_strdup_printf("the %s's file has no cosmetic criteria", module->name));
    for (guint i = 0; i < defects->len; i++) {
        const LcdJudgedDefect judged = {g_array_index(defects, LcdDefect, i), g_strdup("no table"),
                                        LCD_COSMETIC_REVIEW};
        g_array_append_val(self->defects, judged);
    }
    return self;
}

LcdJudgement *lcd_judge_defects(const LcdModule *module, const GArray *defects)
{
    if (module->cosmetics == NULL)
        return judge_without_criteria(module, defects);
    g_autoptr(LcdTallySheet) lenient = lcd_tally_defects(module, defects, LCD_READING_LENIENT);
    g_autoptr(LcdTallySheet) strict = lcd_tally_defects(module, defects, LCD_READING_STRICT);
    const Court court = {lcd_judgement_new(), {lenient, strict}};
    for (guint i = 0; i < defects->len; i++) {
        const LcdJudgedDefect judged = {g_array_index(defects, LcdDefect, i),
                                        describe_row(&court, i), LCD_COSMETIC_ACCEPT};
        g_array_append_val(court.judgement->defects, judged);
    }
    decide(&court);
    return court.judgement;
}
