#include "ui/cli/show-lot.h"

#include "sequences/sampling/oc-curve.h"
#include "station/lots/lots.h"
#include "ui/cli/command.h"

#include <math.h>

#define CURVE_STEPS 20
#define BAR_COLUMNS 50
#define LINE_COLUMNS 78

static const char *const class_titles[LCD_N_CLASSES] = {"Major", "Minor"};

void cli_print_plan(const char *title, const LcdPlan *plan, guint lot_size)
{
    const LcdScheme *scheme = &plan->scheme;
    cli_print("%s: inspect %s%u; accept with at most %u defective, reject with %u\n", title,
              plan->sample_size == lot_size ? "all " : "", plan->sample_size, plan->accept,
              plan->reject);
    if (scheme->kind == LCD_PLAN_AQL)
        cli_print("%*s  %s, AQL %s, level %s, code letter %c, %s\n", (int)strlen(title), "",
                  lcd_severity_names[plan->severity], lcd_aql_names[scheme->aql],
                  lcd_level_names[scheme->level], plan->code_letter,
                  lcd_standard_titles[scheme->standard]);
}

void cli_print_oc_curve(const LcdPlan *plan, guint lot_size)
{
    g_autoptr(GArray) points = lcd_oc_curve(plan, lot_size, CURVE_STEPS);
    cli_print("\nOperating characteristic (%s)\n  defective  accepted\n",
              lcd_oc_distribution_name(plan, lot_size));
    for (guint i = 0; i < points->len; i++) {
        const LcdOcPoint *point = &g_array_index(points, LcdOcPoint, i);
        g_autofree char *bar = g_strnfill((gsize)lround(point->accepted * BAR_COLUMNS), '#');
        cli_print("  %7.4g %%  %6.1f %%  %s\n", point->defective * 100, point->accepted * 100, bar);
    }
}

static void print_positions(const GArray *positions, guint from, guint until)
{
    gsize column = 0;
    for (guint i = from; i < until; i++) {
        g_autofree char *word = g_strdup_printf(" %u", g_array_index(positions, guint, i));
        if (column + strlen(word) > LINE_COLUMNS) {
            cli_print("\n");
            column = 0;
        }
        cli_print("%s%s", column == 0 ? " " : "", word);
        column += strlen(word);
    }
    cli_print("\n");
}

static void print_draw(const LcdLot *lot)
{
    guint first_count = 0;
    g_autoptr(GArray) positions = lcd_lot_draw(lot, &first_count);
    if (positions->len == 0)
        return;
    cli_print("\nDraw these units, counting in packing order (seed %u):\n", lot->seed);
    print_positions(positions, 0, first_count);
    if (positions->len > first_count) {
        cli_print("and test these after them, for the larger sample:\n");
        print_positions(positions, first_count, positions->len);
    } else if (lot->sample[0].plan.sample_size != lot->sample[1].plan.sample_size) {
        cli_print("and test all the others after them.\n");
    }
}

static void print_units(const LcdLot *lot)
{
    for (guint i = 0; i < lot->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(lot->units, i);
        for (guint j = 0; j < LCD_N_CLASSES; j++) {
            if (unit->defective[j])
                cli_print("  %s: %s defective%s: %s\n", unit->serial, lcd_class_names[j],
                          unit->in_sample[j] ? "" : ", beyond the sample",
                          unit->diagnosis != NULL ? unit->diagnosis : "no diagnosis");
        }
        if (lcd_lot_unit_is_undriven(unit))
            cli_print("  %s: its function was not tested\n", unit->serial);
        if (unit->awaits_review)
            cli_print("  %s: awaits a review\n", unit->serial);
    }
}

/* What it would mean for a complete sample if its unsettled units were defective. */
static void print_worst_case(const LcdLot *lot)
{
    const gboolean held = lcd_lot_is_held(lot);
    if (!held &&
        (lot->unsettled == 0 || lot->closed_ms != 0 || lot->decision != LCD_DECISION_ACCEPT))
        return;
    g_autofree char *serials = lcd_lot_name_unsettled(lot);
    cli_print("Counting %s as major defective would %s.\n", serials,
              held ? "reject the lot" : "not change the decision");
    if (held)
        cli_print(
            "Test again, return or sort the lot, or accept it with `lot dispose` and a reason\n"
            "that names each of these units.\n");
}

/* Another unit in the place of an unfinished one could hide a dead one. */
static void print_doubts(const LcdLot *lot)
{
    for (guint i = 0; i < lot->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(lot->units, i);
        if (lcd_lot_unit_is_unfinished(unit))
            cli_print("  %s: not counted, as its test was not completed%s\n", unit->serial,
                      lot->closed_ms == 0 ? "; test it again" : "");
        if (unit->major_in_doubt && !unit->defective[LCD_CLASS_MAJOR])
            cli_print("  %s: a major defect is in doubt\n", unit->serial);
        for (guint j = 1; j < unit->spellings->len; j++)
            cli_print("  %s: counted as the same unit as %s\n",
                      (const char *)g_ptr_array_index(unit->spellings, j), unit->serial);
    }
    print_worst_case(lot);
}

static void print_decision(const LcdLot *lot)
{
    const guint remaining = lcd_lot_remaining(lot);
    if (lot->decision != LCD_DECISION_UNDECIDED)
        cli_print("LOT %s%s\n", lot->decision == LCD_DECISION_ACCEPT ? "ACCEPTED" : "REJECTED",
                  lot->closed_ms != 0 ? ", and closed"
                                      : ": no more units are needed; `lot close` makes it final");
    else if (lot->closed_ms != 0)
        cli_print("LOT UNDECIDED, and closed\n");
    else if (lcd_lot_is_held(lot))
        cli_print("LOT UNDECIDED: %u unit%s unsettled\n", lot->unsettled,
                  lot->unsettled == 1 ? " is" : "s are");
    else if (lot->open_reviews == 0)
        cli_print("LOT UNDECIDED: %u more unit%s to inspect\n", remaining,
                  remaining == 1 ? "" : "s");
    else
        cli_print("LOT UNDECIDED: %u more to inspect, and %u to settle with `lcdstation review`\n",
                  remaining, lot->open_reviews);
}

static void print_counts(const LcdLot *lot)
{
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        const LcdLotSample *sample = &lot->sample[i];
        cli_print("%s: %u of %u inspected, %u defective (%u would reject)\n", class_titles[i],
                  sample->inspected, sample->plan.sample_size, sample->defectives,
                  sample->plan.reject);
    }
}

static gboolean has_step(const LcdRun *run, const char *kind)
{
    for (guint i = 0; i < run->steps->len; i++) {
        if (g_str_equal(((const LcdStepResult *)run->steps->pdata[i])->kind, kind))
            return TRUE;
    }
    return FALSE;
}

/* A failure under a mistyped or forgotten name would leave its lot looking better than it is. */
static void warn_of_missed_lot(LcdStore *store, const LcdRun *run)
{
    g_autoptr(LcdLot) twin = NULL;
    if (run->lot != NULL && lcd_lots_find(store, run->lot, !run->is_virtual, &twin, NULL) &&
        twin != NULL) {
        cli_print_to(stderr, "lcdstation: the lot %s is %s, so this unit does not count in it\n",
                     twin->name, twin->is_virtual ? "virtual" : "real (opened without --virtual)");
        return;
    }
    g_autoptr(GPtrArray) open =
        lcd_lots_open_names(store, run->module, run->variant, run->is_virtual, NULL);
    if (open == NULL || open->len == 0 || run->purpose != LCD_PURPOSE_PRODUCTION)
        return;
    g_autofree char *names = g_strjoinv(", ", (char **)open->pdata);
    g_autofree char *cause = run->lot != NULL
                                 ? g_strdup_printf("no lot called %s was opened", run->lot)
                                 : g_strdup("--lot was not given");
    cli_print_to(
        stderr, "lcdstation: %s. If %s belongs to an open lot (%s), test it again with that name\n",
        cause, run->serial, names);
}

LcdLot *cli_lot_of_run(const char *database, const LcdRun *run)
{
    if (run->lot == NULL && !has_step(run, LCD_KIND_COSMETIC))
        return NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(database, LCD_STORE_READ, &error);
    LcdLot *lot = NULL;
    if (store == NULL ||
        (run->lot != NULL && !lcd_lots_find(store, run->lot, run->is_virtual, &lot, &error)))
        cli_print_to(stderr, "lcdstation: the lot cannot be shown: %s\n", error->message);
    else if (lot == NULL)
        warn_of_missed_lot(store, run);
    return lot;
}

void cli_print_lot_progress(const LcdLot *lot, const LcdRun *run)
{
    if (lot == NULL)
        return;
    cli_print("\nLot %s\n", lot->name);
    print_counts(lot);
    print_doubts(lot);
    if (run->attempt > 1)
        cli_print("%s was tested before. A unit counts once, and a retest clears no defect.\n",
                  run->serial);
    if (lot->sample[LCD_CLASS_MINOR].remaining > 0 && run->verdict == LCD_VERDICT_PASS &&
        !has_step(run, LCD_KIND_COSMETIC))
        cli_print("Only runs with a cosmetic step (--sequence incoming) fill the minor sample.\n");
    if (!has_step(run, "pattern"))
        cli_print("This sequence does not test the module's function, so a dead unit would count "
                  "as good; --sequence incoming does.\n");
    print_decision(lot);
}

static void print_detail(const char *title, const char *text)
{
    if (text != NULL)
        cli_print("%s %s\n", title, text);
}

void cli_print_lot(const LcdLot *lot)
{
    cli_print("Lot %s%s: %u %s from %s\n", lot->name, lot->is_virtual ? " (virtual)" : "",
              lot->size, lot->module_spec, lot->supplier);
    print_detail("Part on the label:", lot->part);
    if (lot->label != NULL && lot->part == NULL)
        cli_print("The label names no part, so the part was not checked.\n");
    print_detail("Date code:", lot->date_code);
    print_detail("Resubmits", lot->resubmits);
    print_detail("Imported, dated", lot->imported_date);
    cli_print("\n");
    for (guint i = 0; i < LCD_N_CLASSES; i++)
        cli_print_plan(class_titles[i], &lot->sample[i].plan, lot->size);
    if (lot->closed_ms == 0 && lot->decision == LCD_DECISION_UNDECIDED && !lcd_lot_is_held(lot))
        print_draw(lot);
    cli_print("\n");
    print_counts(lot);
    print_units(lot);
    print_doubts(lot);
    print_decision(lot);
    for (guint i = 0; i < lot->dispositions->len; i++) {
        const LcdDisposition *disposition = g_ptr_array_index(lot->dispositions, i);
        cli_print("Disposition: %s, by %s: %s\n", lcd_disposition_names[disposition->kind],
                  disposition->by, disposition->reason);
    }
}

void cli_print_lot_list(const GPtrArray *lots)
{
    for (guint i = 0; i < lots->len; i++) {
        const LcdLot *lot = g_ptr_array_index(lots, i);
        g_autoptr(GDateTime) opened = g_date_time_new_from_unix_local(lot->opened_ms / 1000);
        g_autofree char *date = g_date_time_format(opened, "%F");
        cli_print("%s  %-6s  %-9s  %s: %u %s from %s; %u major, %u minor",
                  lot->imported_date != NULL ? lot->imported_date : date,
                  lot->closed_ms != 0 ? "closed" : "open", lcd_decision_names[lot->decision],
                  lot->name, lot->size, lot->module_spec, lot->supplier, lot->sample[0].defectives,
                  lot->sample[1].defectives);
        if (lcd_lot_disposition(lot) != NULL)
            cli_print("; %s", lcd_disposition_names[lcd_lot_disposition(lot)->kind]);
        cli_print("\n");
    }
}

void cli_print_switching(const LcdSupply *supply, const LcdSwitching state[LCD_N_CLASSES])
{
    cli_print("The next lot of %s from %s:\n", supply->module, supply->supplier);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        cli_print("  %s: %s", lcd_class_names[i], lcd_severity_names[state[i].severity]);
        if (lcd_switching_allows(&state[i], LCD_APPROVAL_RESUME))
            cli_print(", until `lot approve resume`");
        else if (state[i].accepted_in_a_row + state[i].rejected > 0)
            cli_print(" (%u rejected under it; the last %u accepted)", state[i].rejected,
                      state[i].accepted_in_a_row);
        if (lcd_switching_allows(&state[i], LCD_APPROVAL_REDUCED))
            cli_print("; `lot approve reduced` is allowed");
        cli_print("\n");
    }
}
