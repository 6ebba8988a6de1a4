#include "tests/support/served.h"

#include <glib/gstdio.h>

#define PATIENCE_US (60 * (gint64)G_USEC_PER_SEC)

Served *served_new(const char *kind, const char *link)
{
    static const char script[] = LCD_SOURCE_DIR "/tests/support/instrument-server.py";
    Served *self = g_new0(Served, 1);
    self->folder = g_dir_make_tmp("lcdstation-XXXXXX", NULL);
    self->process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                         "/usr/bin/python3", "-S", script, kind, link, self->folder, NULL);
    g_assert_nonnull(self->process);
    g_autoptr(GDataInputStream) out =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(self->process));
    self->place = g_data_input_stream_read_line(out, NULL, NULL, NULL);
    g_assert_nonnull(self->place);
    return self;
}

void served_free(Served *self)
{
    static const char *const files[] = {"log", "on", "mood"};
    g_output_stream_close(g_subprocess_get_stdin_pipe(self->process), NULL, NULL);
    g_assert_true(g_subprocess_wait_check(self->process, NULL, NULL));
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = g_build_filename(self->folder, files[i], NULL);
        g_remove(path);
    }
    g_rmdir(self->folder);
    g_object_unref(self->process);
    g_free(self->folder);
    g_free(self->place);
    g_free(self);
}

void served_set_mood(const Served *self, const char *mood)
{
    g_autofree char *path = g_build_filename(self->folder, "mood", NULL);
    g_assert_true(
        g_file_set_contents_full(path, mood, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
}

const char *served_read(const Served *self, const char *file)
{
    g_autofree char *path = g_build_filename(self->folder, file, NULL);
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? g_intern_string(text) : "";
}

void served_await(const Served *self, const char *ending)
{
    const gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US;
    while (!g_str_has_suffix(served_read(self, "log"), ending)) {
        g_assert_cmpint(g_get_monotonic_time(), <, deadline_us);
        g_usleep(10000);
    }
}
