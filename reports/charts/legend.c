#include "reports/charts/legend.h"

#include "reports/charts/marks.h"

#include <math.h>

/* In line heights. */
#define KEY_WIDTH 1.1
#define KEY_HEIGHT 0.6
#define TEXT_INDENT 1.45
#define ENTRY_GAP 1.0
#define ROW_HEIGHT 1.15
#define TOP_GAP 0.3
#define COUNT_WIDTH 2.5

#define MOST_OF_HEIGHT 0.25

typedef struct {
    const char *text;
    const LcdSeries *series; /* NULL for a band */
    LcdTone tone;
    guint row;
    double x;
    double width;
} Entry;

static GArray *list_entries(const LcdChart *chart)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_autoptr(GHashTable) labels = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(chart->series, i);
        const Entry entry = {.text = series->name, .series = series};
        if (series->name[0] != '\0')
            g_array_append_val(entries, entry);
    }
    for (guint i = 0; i < chart->bands->len; i++) {
        const LcdGuide *band = &g_array_index(chart->bands, LcdGuide, i);
        const Entry entry = {.text = band->label, .tone = band->tone};
        if (band->label[0] != '\0' && g_hash_table_add(labels, band->label))
            g_array_append_val(entries, entry);
    }
    return entries;
}

/* Sets the entries in rows, and returns how many fit. The last row keeps room to count the rest. */
static guint flow(const LcdCanvas *canvas, GArray *entries, const cairo_rectangle_t *room)
{
    const double most_rows = floor(room->height * MOST_OF_HEIGHT / (canvas->em * ROW_HEIGHT));
    const double count_width = canvas->em * COUNT_WIDTH;
    guint row = 0;
    double x = 0;
    for (guint i = 0; i < entries->len; i++) {
        Entry *entry = &g_array_index(entries, Entry, i);
        const gboolean last_row = row + 1 >= most_rows;
        entry->width = MIN(canvas->em * TEXT_INDENT + lcd_canvas_width(canvas, entry->text),
                           room->width - count_width);
        const double reserved = last_row && i + 1 < entries->len ? count_width : 0;
        if (i > 0 && x + entry->width + reserved > room->width) {
            if (last_row)
                return i;
            row++;
            x = 0;
        }
        entry->row = row;
        entry->x = x;
        x += entry->width + canvas->em * ENTRY_GAP;
    }
    return entries->len;
}

static void draw_entry(const LcdCanvas *canvas, const Entry *entry, double x, double y)
{
    const double em = canvas->em;
    const cairo_rectangle_t key = {round(x + 1), round(y - em * KEY_HEIGHT / 2),
                                   round(em * KEY_WIDTH), round(em * KEY_HEIGHT)};
    if (entry->series != NULL)
        lcd_marks_series_key(canvas, entry->series, &key);
    else
        lcd_marks_band(canvas, entry->tone, &key);
    lcd_canvas_label_colour(canvas);
    lcd_canvas_text(canvas, entry->text,
                    (LcdTextPlace){x + em * TEXT_INDENT, y, 0, entry->width - em * TEXT_INDENT, 0});
}

double lcd_legend_draw(const LcdCanvas *canvas, const LcdChart *chart,
                       const cairo_rectangle_t *room)
{
    g_autoptr(GArray) entries = list_entries(chart);
    const guint shown = flow(canvas, entries, room);
    if (shown == 0)
        return 0;
    const Entry *last = &g_array_index(entries, Entry, shown - 1);
    const double row_height = canvas->em * ROW_HEIGHT;
    const double last_y = room->y + room->height - row_height / 2;
    const gboolean centred = last->row == 0 && shown == entries->len;
    const double left = room->x + (centred ? (room->width - last->x - last->width) / 2 : 0);
    for (guint i = 0; i < shown; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        draw_entry(canvas, entry, left + entry->x, last_y - (last->row - entry->row) * row_height);
    }
    if (shown < entries->len) {
        g_autofree char *count = g_strdup_printf("+%u", entries->len - shown);
        lcd_canvas_text(canvas, count,
                        (LcdTextPlace){room->x + room->width, last_y, 1, INFINITY, 0});
    }
    return (last->row + 1) * row_height + canvas->em * TOP_GAP;
}
