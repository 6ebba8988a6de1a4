#include "station/lots/lot.h"

#include "sequences/sampling/draw.h"

#include <string.h>

const char *const lcd_class_names[] = {"major", "minor", NULL};
const char *const lcd_decision_names[] = {"undecided", "accept", "reject", NULL};
const char *const lcd_disposition_names[] = {"accept", "return", "sort", "use-as-is", NULL};
const char *const lcd_default_rules[LCD_N_CLASSES] = {"0.65", "2.5"};

static void free_unit(gpointer data)
{
    LcdLotUnit *unit = data;
    g_free(unit->serial);
    g_ptr_array_unref(unit->spellings);
    g_free(unit->diagnosis);
    g_free(unit);
}

static void free_disposition(gpointer data)
{
    LcdDisposition *disposition = data;
    g_free(disposition->by);
    g_free(disposition->reason);
    g_free(disposition);
}

LcdLot *lcd_lot_new(void)
{
    LcdLot *self = g_new0(LcdLot, 1);
    self->units = g_ptr_array_new_with_free_func(free_unit);
    self->dispositions = g_ptr_array_new_with_free_func(free_disposition);
    return self;
}

void lcd_lot_free(LcdLot *self)
{
    if (self == NULL)
        return;
    char *const texts[] = {self->name,          self->supplier,  self->module,       self->variant,
                           self->module_spec,   self->part,      self->date_code,    self->label,
                           self->operator_name, self->resubmits, self->imported_date};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_ptr_array_unref(self->units);
    g_ptr_array_unref(self->dispositions);
    g_free(self);
}

void lcd_lot_decide(LcdLot *self)
{
    self->decision = LCD_DECISION_ACCEPT;
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdLotSample *sample = &self->sample[i];
        const guint at_worst = sample->defectives + (i == LCD_CLASS_MAJOR ? self->unsettled : 0);
        if (sample->defectives >= sample->plan.reject)
            sample->decision = LCD_DECISION_REJECT;
        else if (sample->remaining > 0 || self->open_reviews > 0 || at_worst >= sample->plan.reject)
            sample->decision = LCD_DECISION_UNDECIDED;
        else
            sample->decision = LCD_DECISION_ACCEPT;
        if (sample->decision != LCD_DECISION_ACCEPT && self->decision != LCD_DECISION_REJECT)
            self->decision = sample->decision;
    }
}

guint lcd_lot_remaining(const LcdLot *self)
{
    return MAX(self->sample[LCD_CLASS_MAJOR].remaining, self->sample[LCD_CLASS_MINOR].remaining);
}

const LcdDisposition *lcd_lot_disposition(const LcdLot *self)
{
    const guint count = self->dispositions->len;
    return count > 0 ? g_ptr_array_index(self->dispositions, count - 1) : NULL;
}

gboolean lcd_lot_unit_is_unfinished(const LcdLotUnit *unit)
{
    return !unit->judged[LCD_CLASS_MAJOR] && !unit->judged[LCD_CLASS_MINOR] && !unit->awaits_review;
}

gboolean lcd_lot_unit_is_undriven(const LcdLotUnit *unit)
{
    return unit->judged[LCD_CLASS_MAJOR] && !unit->defective[LCD_CLASS_MAJOR] && !unit->worked;
}

/* One station error is a slip. A unit that gives another may be dead, and look like no unit. */
gboolean lcd_lot_unit_is_unsettled(const LcdLotUnit *unit)
{
    if (!unit->judged[LCD_CLASS_MAJOR])
        return unit->keeps_place && unit->errors > 1;
    return unit->major_in_doubt && !unit->defective[LCD_CLASS_MAJOR] &&
           (unit->in_sample[LCD_CLASS_MAJOR] || unit->keeps_place);
}

gboolean lcd_lot_is_held(const LcdLot *self)
{
    return self->closed_ms == 0 && self->decision == LCD_DECISION_UNDECIDED &&
           self->unsettled > 0 && lcd_lot_remaining(self) == 0 && self->open_reviews == 0;
}

char *lcd_lot_name_unsettled(const LcdLot *self)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < self->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(self->units, i);
        if (lcd_lot_unit_is_unsettled(unit))
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", unit->serial);
    }
    return g_string_free(text, FALSE);
}

/* "S12" does not name S1. Only ASCII joins on, since Chinese is written without spaces. */
static gboolean names(const char *reason, const char *serial)
{
    g_autofree char *text = g_utf8_casefold(reason, -1);
    g_autofree char *word = g_utf8_casefold(serial, -1);
    for (const char *at = strstr(text, word); at != NULL; at = strstr(at + 1, word)) {
        if ((at == text || !g_ascii_isalnum(at[-1])) && !g_ascii_isalnum(at[strlen(word)]))
            return TRUE;
    }
    return FALSE;
}

void lcd_lot_excuse(LcdLot *self, const char *reason)
{
    self->unsettled = 0;
    for (guint i = 0; i < self->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(self->units, i);
        self->unsettled += lcd_lot_unit_is_unsettled(unit) && !names(reason, unit->serial) ? 1 : 0;
    }
    lcd_lot_decide(self);
}

gboolean lcd_lot_allows(const LcdLot *self, LcdDispositionKind kind)
{
    if (kind == LCD_DISPOSITION_ACCEPT)
        return self->decision == LCD_DECISION_ACCEPT || lcd_lot_is_held(self);
    return kind != LCD_DISPOSITION_USE_AS_IS || self->decision == LCD_DECISION_REJECT;
}

GArray *lcd_lot_draw(const LcdLot *self, guint *first_count)
{
    const guint major = self->sample[LCD_CLASS_MAJOR].plan.sample_size;
    const guint minor = self->sample[LCD_CLASS_MINOR].plan.sample_size;
    const gboolean listed = self->imported_date == NULL && MIN(major, minor) < self->size;
    *first_count = listed ? MIN(major, minor) : 0;
    return lcd_draw_units(self->seed, self->size, *first_count,
                          listed && MAX(major, minor) < self->size ? MAX(major, minor)
                                                                   : *first_count);
}

char *lcd_positions_to_text(const GArray *positions, guint from, guint until)
{
    GString *text = g_string_new(NULL);
    for (guint i = from; i < until; i++)
        g_string_append_printf(text, "%s%u", i > from ? ", " : "",
                               g_array_index(positions, guint, i));
    return g_string_free(text, FALSE);
}
