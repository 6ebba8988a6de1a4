#include "reports/pdf/cosmetics.h"

#include "reports/pdf/glass-map.h"
#include "sequences/module.h"

#include <math.h>

#define MOST_MAP_HEIGHT 170.0
#define MOST_NUMBERED 30 /* more numbers than this would hide each other on one map */
#define CAPTION 13.0

/* A run that has defects. */
typedef struct {
    const LcdRun *run;
    GArray *marks; /* of LcdGlassMark */
} Marked;

static void marked_clear(gpointer marked)
{
    g_array_unref(((Marked *)marked)->marks);
}

/* Returns whether the run was inspected. */
static gboolean collect(const LcdRun *run, GArray *all, GArray *marked)
{
    const guint first = all->len;
    gboolean inspected = FALSE;
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdJudgement *judgement = ((const LcdStepResult *)run->steps->pdata[i])->cosmetics;
        inspected |= judgement != NULL;
        for (guint j = 0; judgement != NULL && j < judgement->defects->len; j++) {
            const LcdGlassMark mark = {&g_array_index(judgement->defects, LcdJudgedDefect, j),
                                       all->len + 1};
            g_array_append_val(all, mark);
        }
    }
    if (all->len > first) {
        const Marked own = {run, g_array_new(FALSE, FALSE, sizeof(LcdGlassMark))};
        g_array_append_vals(own.marks, &g_array_index(all, LcdGlassMark, first), all->len - first);
        g_array_append_val(marked, own);
    }
    return inspected;
}

/* Sets *same if the file is still what the run had. */
static LcdModule *load_module(const LcdRun *run, gboolean *same)
{
    const char *variant = g_str_equal(run->variant, "default") ? NULL : run->variant;
    for (guint i = 0; i < run->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(run->files, i);
        if (!g_str_equal(file->role, "module"))
            continue;
        g_autofree char *by_path = g_strjoin(":", file->path, variant, NULL);
        g_autofree char *by_name = g_strjoin(":", run->module, variant, NULL);
        LcdModule *module = lcd_module_load(by_path, NULL);
        module = module != NULL ? module : lcd_module_load(by_name, NULL);
        *same = module != NULL &&
                g_str_equal(((const LcdSourceFile *)module->files->pdata[0])->sha256, file->sha256);
        return module;
    }
    return NULL;
}

static double map_height(LcdDocument *document, const LcdGeometry *geometry, guint across)
{
    return CAPTION + fmin(MOST_MAP_HEIGHT,
                          lcd_document_width(document) / across * lcd_glass_map_aspect(geometry));
}

static void draw_map(LcdDocument *document, const LcdGeometry *geometry, const GArray *marks,
                     const char *caption, cairo_rectangle_t box)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(LCD_PDF_FONT " 7px");
    lcd_document_label(document, caption, (LcdType){8, LCD_INK_TEXT, TRUE, 0}, box);
    box.y += CAPTION;
    box.height -= CAPTION;
    lcd_glass_map_draw(geometry, marks, lcd_document_page(document), &box, font);
}

static const char *name_of(LcdDocument *document, const LcdRun *run)
{
    return run->attempt > 1
               ? lcd_document_format(document, "%s, attempt %u", run->serial, run->attempt)
               : run->serial;
}

static void add_maps(LcdDocument *document, GArray *all, const GArray *marked)
{
    const LcdRun *first = g_array_index(marked, Marked, 0).run;
    gboolean same = FALSE;
    g_autoptr(LcdModule) module = load_module(first, &same);
    if (module == NULL) {
        lcd_pdf_paragraph(document, "There is no map, as the module's file is no longer at hand.");
        return;
    }
    const LcdGeometry *geometry = &module->part.geometry;
    cairo_rectangle_t row = {.height = map_height(document, geometry, 1)};
    for (guint i = 0; all->len > MOST_NUMBERED && marked->len > 1 && i < all->len; i++)
        g_array_index(all, LcdGlassMark, i).number = 0;
    draw_map(document, geometry, all, marked->len > 1 ? "All units" : name_of(document, first),
             lcd_pdf_figure(document, 0, 1, &row));
    row.height = map_height(document, geometry, 2);
    for (guint i = 0; marked->len > 1 && i < marked->len; i++) {
        const Marked *own = &g_array_index(marked, Marked, i);
        draw_map(document, geometry, own->marks, name_of(document, own->run),
                 lcd_pdf_figure(document, i, 2, &row));
    }
    lcd_pdf_note(document,
                 lcd_document_format(
                     document,
                     "The viewing area of %.4g × %.4g mm, to scale; zone A is the active area. A "
                     "circle is acceptable, a square rejects, and a diamond calls for a review. A "
                     "defect's direction is not recorded, and one without a position is only "
                     "listed.%s",
                     geometry->view.width * 1e3, geometry->view.height * 1e3,
                     same ? "" : " The outline is from a later edition of the module's file."));
    lcd_document_take(document, 6);
}

static void add_defects(LcdDocument *document, const GArray *marked, gboolean many)
{
    static const char *const words[LCD_N_COSMETIC_VERDICTS] = {"review", "acceptable", "REJECT"};
    static const LcdPdfColumn columns[] = {
        {"No.", 6, 1}, {"Defect", 38, 0}, {"Criterion", 38, 0}, {"Result", 13, 0}, {"Unit", 19, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    table.n_columns -= many ? 0 : 1;
    for (guint i = 0; i < marked->len; i++) {
        const Marked *own = &g_array_index(marked, Marked, i);
        for (guint j = 0; j < own->marks->len; j++) {
            const LcdGlassMark *mark = &g_array_index(own->marks, LcdGlassMark, j);
            const LcdCosmeticVerdict verdict = mark->judged->verdict;
            LCD_PDF_ROW(
                &table, {.text = lcd_pdf_count(document, mark->number)},
                {.text = lcd_document_keep(document, lcd_defect_describe(&mark->judged->defect))},
                {.text = mark->judged->row},
                {words[verdict], lcd_glass_mark_colour(verdict), verdict != LCD_COSMETIC_ACCEPT},
                {.text = name_of(document, own->run)});
        }
    }
    lcd_document_take(document, 6);
}

static void add_review(LcdDocument *document, const LcdRun *run)
{
    const LcdReview *review = run->review;
    if (review != NULL)
        lcd_pdf_paragraph(
            document,
            lcd_document_format(document, "Review of %s: %s by %s on %s. Reason: %s",
                                name_of(document, run), review->accepted ? "accepted" : "rejected",
                                review->by, lcd_document_time(document, review->settled_ms),
                                review->reason));
    else if (lcd_run_awaits_review(run))
        lcd_pdf_paragraph(document, lcd_document_format(document, "%s still awaits its review.",
                                                        name_of(document, run)));
}

void lcd_pdf_cosmetics(LcdDocument *document, const GPtrArray *runs)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(LcdGlassMark));
    g_autoptr(GArray) marked = g_array_new(FALSE, FALSE, sizeof(Marked));
    gboolean inspected = FALSE;
    g_array_set_clear_func(marked, marked_clear);
    for (guint i = 0; i < runs->len; i++)
        inspected |= collect(g_ptr_array_index(runs, i), all, marked);
    if (!inspected)
        return;
    lcd_pdf_heading(document, "Cosmetic inspection", all->len > 0 ? MOST_MAP_HEIGHT + 20 : 0);
    if (all->len == 0) {
        lcd_pdf_paragraph(document, "No cosmetic defects were recorded.");
        return;
    }
    add_maps(document, all, marked);
    add_defects(document, marked, runs->len > 1);
    for (guint i = 0; i < runs->len; i++)
        add_review(document, g_ptr_array_index(runs, i));
}
