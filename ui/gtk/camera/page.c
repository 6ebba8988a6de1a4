#include "ui/gtk/camera/page.h"

#include "ui/gtk/camera/feed.h"
#include "ui/gtk/words.h"

#include <math.h>

#define GRID_COLOUR 0xFF2BD6

struct _LcdCameraPage {
    AdwBin parent;
    GtkToggleButton *powered;
    GtkWidget *again;
    GtkLabel *advice;
    GtkPicture *picture;
    GtkDrawingArea *overlay;
    GtkWidget *meters;
    GtkLevelBar *focus;
    GtkLabel *focus_text;
    GtkLevelBar *exposure;
    GtkLabel *exposure_text;
    GtkLabel *grid_text;

    LcdDesk *desk;
    LcdSettings *settings;
    gboolean is_virtual;
    LcdFeed *feed; /* or NULL */
    gboolean has_grid;
    LcdGrid grid;
    double best_focus; /* so that the operator can turn past the peak, and back to it */
};

G_DEFINE_FINAL_TYPE(LcdCameraPage, lcd_camera_page, ADW_TYPE_BIN)

static void advise(LcdCameraPage *self, const char *text, LcdVerdict like)
{
    g_autofree char *sentence = lcd_words_sentence(text);
    lcd_label_show(self->advice, sentence);
    lcd_words_style_verdict(self->advice, like);
}

/* The picture keeps its shape, in the middle of the same area. */
static void draw_grid(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                      gpointer user)
{
    const LcdCameraPage *self = user;
    GdkPaintable *picture = gtk_picture_get_paintable(self->picture);
    if (picture == NULL || !self->has_grid)
        return;
    const double across = gdk_paintable_get_intrinsic_width(picture);
    const double down = gdk_paintable_get_intrinsic_height(picture);
    const double scale = fmin(width / across, height / down);
    const LcdPoint *corners = self->grid.corners;
    cairo_translate(cr, (width - across * scale) / 2, (height - down * scale) / 2);
    for (guint i = 0; i < LCD_GRID_CORNERS; i++)
        cairo_line_to(cr, corners[i].x * scale, corners[i].y * scale);
    cairo_close_path(cr);
    lcd_cairo_set_colour(cr, GRID_COLOUR, 1);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
    cairo_arc(cr, corners[0].x * scale, corners[0].y * scale, 5, 0, 2 * G_PI);
    cairo_fill(cr);
}

static void show_grid(LcdCameraPage *self, const LcdSight *sight)
{
    self->has_grid = sight->has_grid;
    self->grid = sight->grid;
    if (sight->has_grid)
        lcd_label_printf(self->grid_text, _("Found, with %.1f pixels a dot"),
                         lcd_grid_pixels_per_dot(&sight->grid));
    else
        lcd_label_show(self->grid_text, sight->shows_dots ? _("Not found") : _("Not shown"));
    gtk_widget_queue_draw(GTK_WIDGET(self->overlay));
}

static void on_seen(LcdCameraPage *self, const LcdSight *sight)
{
    self->best_focus = fmax(self->best_focus, sight->focus);
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(sight->picture));
    gtk_widget_set_visible(self->meters, TRUE);
    gtk_level_bar_set_value(self->focus, sight->focus);
    gtk_level_bar_set_value(self->exposure, sight->exposure);
    lcd_label_printf(self->focus_text, _("%.0f %%; the best so far is %.0f %%"), sight->focus * 100,
                     self->best_focus * 100);
    lcd_label_printf(self->exposure_text, _("%.0f %%; %.0f %% is burnt out"), sight->exposure * 100,
                     sight->clipped * 100);
    show_grid(self, sight);
    if (!sight->shows_dots)
        advise(self, _("Put a good module in, and show a checkerboard to check the picture."),
               LCD_VERDICT_INCOMPLETE);
    else if (sight->advice != NULL)
        advise(self, _(sight->advice), LCD_VERDICT_ERROR);
    else if (!sight->has_grid)
        advise(self, _("The dots cannot be found. Aim so that all of them are in the picture."),
               LCD_VERDICT_ERROR);
    else
        advise(self, _("The aim, focus and exposure look right."), LCD_VERDICT_PASS);
}

/* A picture that no longer moves must not pass for a live one. */
static void clear(LcdCameraPage *self)
{
    gtk_picture_set_paintable(self->picture, NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->overlay));
    gtk_widget_set_visible(self->meters, FALSE);
    gtk_toggle_button_set_active(self->powered, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->powered), self->feed != NULL && !self->is_virtual);
    gtk_widget_set_visible(self->again, self->feed == NULL);
    self->best_focus = 0;
}

static void on_ended(LcdCameraPage *self, const char *message)
{
    g_clear_object(&self->feed);
    clear(self);
    advise(self, message != NULL ? message : _("The live view is stopped."),
           message != NULL ? LCD_VERDICT_ERROR : LCD_VERDICT_ABORTED);
    /* That the socket may still be powered must be seen from any page. */
    if (message != NULL && !gtk_widget_get_mapped(GTK_WIDGET(self)))
        g_signal_emit_by_name(self->desk, "trouble", message);
}

static void on_start(LcdCameraPage *self)
{
    if (lcd_desk_is_busy(self->desk))
        return;
    self->feed = lcd_feed_begin(self->desk, self->settings, self->is_virtual);
    g_signal_connect_object(self->feed, "seen", G_CALLBACK(on_seen), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->feed, "ended", G_CALLBACK(on_ended), self, G_CONNECT_SWAPPED);
    clear(self);
    advise(self, _("Starting the camera…"), LCD_VERDICT_INCOMPLETE);
}

static void on_powered(LcdCameraPage *self)
{
    self->best_focus = 0;
    if (self->feed != NULL)
        lcd_feed_set_powered(self->feed, gtk_toggle_button_get_active(self->powered));
}

void lcd_camera_page_open(LcdCameraPage *self, LcdDesk *desk, const LcdSettings *settings,
                          gboolean is_virtual)
{
    g_clear_pointer(&self->settings, lcd_settings_free);
    self->desk = desk;
    self->settings = lcd_settings_copy(settings);
    self->is_virtual = is_virtual;
    on_start(self);
}

void lcd_camera_page_leave(LcdCameraPage *self)
{
    if (self->feed != NULL)
        lcd_desk_stop(self->desk);
}

static void lcd_camera_page_dispose(GObject *object)
{
    g_clear_object(&LCD_CAMERA_PAGE(object)->feed);
    g_clear_pointer(&LCD_CAMERA_PAGE(object)->settings, lcd_settings_free);
    G_OBJECT_CLASS(lcd_camera_page_parent_class)->dispose(object);
}

static void lcd_camera_page_class_init(LcdCameraPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_camera_page_dispose;
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("camera/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, powered);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, again);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, advice);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, picture);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, overlay);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, meters);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, focus);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, focus_text);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, exposure);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, exposure_text);
    gtk_widget_class_bind_template_child(widget, LcdCameraPage, grid_text);
    gtk_widget_class_bind_template_callback(widget, on_start);
    gtk_widget_class_bind_template_callback(widget, on_powered);
}

static void lcd_camera_page_init(LcdCameraPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->overlay, draw_grid, self, NULL);
}
