#include "ui/gtk/evidence.h"

#include "station/reviews.h"
#include "ui/gtk/background.h"
#include "ui/gtk/words.h"

#define PHOTO_WIDTH 1280
#define PHOTO_HEIGHT 960
#define ROW_HEIGHT 280

GtkWidget *lcd_defect_row_new(const LcdJudgedDefect *judged, guint number, gboolean unsized)
{
    g_autofree char *digits = g_strdup_printf("%u", number);
    g_autofree char *what = lcd_words_defect(&judged->defect);
    g_autofree char *table_row = lcd_words_sentence(judged->row);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *badge = lcd_label_new(digits, "badge");
    GtkWidget *body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *lines[] = {lcd_label_new(what, "heading"), lcd_label_new(table_row, "limit")};
    gtk_widget_add_css_class(row, "step");
    gtk_widget_set_valign(badge, GTK_ALIGN_START);
    lcd_words_style_cosmetic(badge, judged->verdict);
    gtk_widget_set_visible(lines[1], !unsized);
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_object_set(lines[i], "wrap", TRUE, "hexpand", TRUE, "max-width-chars", 20, NULL);
        gtk_box_append(GTK_BOX(body), lines[i]);
    }
    gtk_box_append(GTK_BOX(row), badge);
    gtk_box_append(GTK_BOX(row), body);
    return row;
}

typedef struct {
    char *database;
    LcdPhoto *photo;
    GdkPixbuf *picture;
    GError *error;
} Fetch;

static void free_fetch(gpointer data)
{
    Fetch *fetch = data;
    g_free(fetch->database);
    lcd_photo_unref(fetch->photo);
    g_clear_object(&fetch->picture);
    g_clear_error(&fetch->error);
    g_free(fetch);
}

static void fetch_photo(gpointer data)
{
    Fetch *fetch = data;
    g_autoptr(LcdStore) store = lcd_store_open(fetch->database, LCD_STORE_READ, &fetch->error);
    g_autoptr(GBytes) contents =
        store != NULL ? lcd_store_load_photo(store, fetch->photo, &fetch->error) : NULL;
    if (contents == NULL)
        return;
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(contents);
    g_autoptr(GdkPixbuf) scaled = gdk_pixbuf_new_from_stream_at_scale(
        stream, PHOTO_WIDTH, PHOTO_HEIGHT, TRUE, NULL, &fetch->error);
    if (scaled != NULL)
        fetch->picture = gdk_pixbuf_apply_embedded_orientation(scaled);
}

static void show_photo(gpointer box, gpointer data)
{
    const Fetch *fetch = data;
    if (fetch->picture == NULL) {
        GtkWidget *label = lcd_label_new(fetch->error->message, "error");
        gtk_label_set_wrap(GTK_LABEL(label), TRUE);
        gtk_box_append(box, label);
        return;
    }
    GtkWidget *picture = gtk_picture_new_for_pixbuf(fetch->picture);
    g_object_set(picture, "vexpand", TRUE, "alternative-text", fetch->photo->name, NULL);
    gtk_box_append(box, picture);
}

GtkWidget *lcd_evidence_picture_new(const LcdPhoto *picture, const char *database)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    const Fetch fetch = {g_strdup(database), lcd_photo_ref((LcdPhoto *)picture), NULL, NULL};
    lcd_background_run(box, fetch_photo, show_photo, g_memdup2(&fetch, sizeof fetch), free_fetch);
    return box;
}

static void append_photo(GtkBox *box, const char *caption, const LcdPhoto *photo,
                         const char *database)
{
    GtkWidget *frame = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *label = lcd_label_new(caption, "heading");
    GtkWidget *picture = lcd_evidence_picture_new(photo, database);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_MIDDLE);
    gtk_widget_set_size_request(picture, -1, ROW_HEIGHT);
    gtk_widget_set_vexpand(frame, FALSE);
    gtk_widget_add_css_class(frame, "step");
    gtk_box_append(GTK_BOX(frame), label);
    gtk_box_append(GTK_BOX(frame), picture);
    gtk_box_append(box, frame);
}

void lcd_evidence_append(GtkBox *box, const LcdStepResult *step, const char *database)
{
    for (guint i = 0; step->cosmetics != NULL && i < step->cosmetics->defects->len; i++)
        gtk_box_append(
            box, lcd_defect_row_new(&g_array_index(step->cosmetics->defects, LcdJudgedDefect, i),
                                    i + 1, FALSE));
    if (step->photo != NULL) {
        g_autofree char *caption = g_strdup_printf(_("Photo: %s"), step->photo->name);
        append_photo(box, caption, step->photo, database);
    }
    if (step->picture != NULL)
        append_photo(box, _("The camera’s picture"), step->picture, database);
}
