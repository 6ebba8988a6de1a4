#include "ui/gtk/file-chooser.h"

#include "ui/gtk/background.h"

#define MOST_STEM_BYTES 180
#define LAST_FOLDER "lcd-last-folder"

typedef struct {
    GtkWidget *owner; /* weak */
    LcdPathChosen chosen;
    gpointer data;
    GDestroyNotify free_data;
} Choice;

typedef struct {
    LcdPhotoChosen chosen;
    char *path;
    LcdPhoto *photo;
    GError *error;
} PhotoChoice;

static void on_response(GtkFileChooser *chooser, int response, Choice *choice)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_autofree char *path = file != NULL ? g_file_get_path(file) : NULL;
    if (path != NULL && choice->owner != NULL) {
        g_object_set_data_full(G_OBJECT(choice->owner), LAST_FOLDER, g_file_get_parent(file),
                               g_object_unref);
        choice->chosen(choice->owner, path, choice->data);
    }
    g_clear_weak_pointer(&choice->owner);
    choice->free_data(choice->data);
    g_free(choice);
    g_object_unref(chooser);
}

/* The dialog opens in the folder that its owner last chose from. */
static GtkFileChooser *new_chooser(Choice wanted, const char *title, GtkFileChooserAction action,
                                   const char *accept)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(wanted.owner)), action, accept, NULL));
    GFile *folder = g_object_get_data(G_OBJECT(wanted.owner), LAST_FOLDER);
    Choice *choice = g_memdup2(&wanted, sizeof wanted);
    g_object_add_weak_pointer(G_OBJECT(choice->owner), (gpointer *)&choice->owner);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), choice);
    if (folder != NULL)
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    return chooser;
}

static void free_photo_choice(gpointer data)
{
    PhotoChoice *choice = data;
    g_free(choice->path);
    lcd_photo_unref(choice->photo);
    g_clear_error(&choice->error);
    g_free(choice);
}

static void read_photo(gpointer data)
{
    PhotoChoice *choice = data;
    choice->photo = lcd_photo_read(choice->path, &choice->error);
}

static void hand_over(gpointer owner, gpointer data)
{
    const PhotoChoice *choice = data;
    choice->chosen(owner, choice->photo, choice->error);
}

static void on_photo_path(gpointer owner, const char *path, gpointer data)
{
    PhotoChoice *choice = g_memdup2(data, sizeof *choice);
    choice->path = g_strdup(path);
    lcd_background_run(owner, read_photo, hand_over, choice, free_photo_choice);
}

void lcd_choose_photo(GtkWidget *owner, LcdPhotoChosen chosen)
{
    PhotoChoice *choice = g_new0(PhotoChoice, 1);
    choice->chosen = chosen;
    GtkFileChooser *chooser =
        new_chooser((Choice){owner, on_photo_path, choice, free_photo_choice}, _("Attach a photo"),
                    GTK_FILE_CHOOSER_ACTION_OPEN, _("_Attach"));
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("Photos (JPEG, PNG)"));
    gtk_file_filter_add_suffix(filter, "jpg");
    gtk_file_filter_add_suffix(filter, "jpeg");
    gtk_file_filter_add_suffix(filter, "png");
    gtk_file_chooser_add_filter(chooser, filter);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

/* Letters and digits of any script stay, so the name also survives Windows and a shell. */
static char *safe_name(const char *stem, const char *suffix)
{
    g_autofree char *valid = g_utf8_make_valid(stem, -1);
    GString *name = g_string_new(NULL);
    for (const char *at = valid; *at != '\0' && name->len < MOST_STEM_BYTES;
         at = g_utf8_next_char(at)) {
        const gunichar each = g_utf8_get_char(at);
        const gboolean joins = name->len > 0 && (each == '-' || g_unichar_ismark(each));
        g_string_append_unichar(name, g_unichar_isalnum(each) || joins ? each : '_');
    }
    g_string_append_printf(name, ".%s", suffix);
    return g_string_free(name, FALSE);
}

/* It is not modal: a unit may be under test, and Stop must stay within reach. */
void lcd_choose_destination(GtkWidget *owner, const char *title, const char *stem,
                            const char *suffix, LcdPathChosen chosen, gpointer data,
                            GDestroyNotify free_data)
{
    g_autofree char *name = safe_name(stem, suffix);
    GtkFileChooser *chooser = new_chooser((Choice){owner, chosen, data, free_data}, title,
                                          GTK_FILE_CHOOSER_ACTION_SAVE, _("_Save"));
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), FALSE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
