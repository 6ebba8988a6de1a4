#include "ui/gtk/campaigns/launch.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define COMPLAINT_BYTES 1024

enum {
    EXIT_USAGE = 2,
    EXIT_STATION = 3,
};

static void leave_session(gpointer unused G_GNUC_UNUSED)
{
    (void)setsid();
}

static GStrv command_for(const char *database, const char *id, double speed)
{
    g_autofree char *window = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *program = g_canonicalize_filename("../lcdstation", window);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_strv_builder_add_many(words, program, "campaign", "resume", id, "--json", NULL);
    if (database != NULL)
        g_strv_builder_add_many(words, "--db", database, NULL);
    if (speed > 0)
        g_strv_builder_add_many(words, "--speed", g_ascii_dtostr(number, sizeof number, speed),
                                NULL);
    return g_strv_builder_end(words);
}

/* A pipe would break when the window closes, so standard error goes to a file. */
LcdLaunch *lcd_launch(const char *database, const char *id, double speed, GError **error)
{
    g_auto(GStrv) command = command_for(database, id, speed);
    g_autofree char *path = NULL;
    const int complaints = g_file_open_tmp("lcdstation-XXXXXX", &path, error);
    if (complaints < 0)
        return NULL;
    (void)g_unlink(path);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_subprocess_launcher_take_stderr_fd(launcher, fcntl(complaints, F_DUPFD_CLOEXEC, 0));
    g_subprocess_launcher_set_child_setup(launcher, leave_session, NULL, NULL);
    const LcdLaunch launch = {
        g_subprocess_launcher_spawnv(launcher, (const char *const *)command, error), complaints};
    if (launch.process != NULL)
        return g_memdup2(&launch, sizeof launch);
    close(complaints);
    return NULL;
}

void lcd_launch_free(LcdLaunch *self)
{
    g_object_unref(self->process);
    close(self->complaints);
    g_free(self);
}

char *lcd_launch_complaint(const LcdLaunch *self)
{
    char tail[COMPLAINT_BYTES + 1] = "";
    if (!g_subprocess_get_if_exited(self->process))
        return g_strdup("The campaign’s process was killed. Resume the campaign.");
    const int status = g_subprocess_get_exit_status(self->process);
    if (status != EXIT_USAGE && status != EXIT_STATION)
        return NULL;
    const off_t size = lseek(self->complaints, 0, SEEK_END);
    if (pread(self->complaints, tail, COMPLAINT_BYTES, MAX(size - COMPLAINT_BYTES, 0)) <= 0)
        return NULL;
    const char *last_line = strrchr(g_strchomp(tail), '\n');
    return g_utf8_make_valid(last_line != NULL ? last_line + 1 : tail, -1);
}
