#include "tests/support/program.h"

#include "tests/support/leaks.h"

#include <fcntl.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define PATIENCE_US (60 * G_TIME_SPAN_SECOND)

static void set_up_child(gpointer user)
{
    const ProgramOptions *options = user;
    prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (options->set_up != NULL)
        options->set_up(options->user);
}

static GStrv make_environment(const char *const *variables)
{
    leaks_excuse_libraries();
    GStrv environment = g_environ_setenv(g_get_environ(), "XDG_DATA_HOME", scratch_path("."), TRUE);
    environment = g_environ_setenv(environment, "XDG_CONFIG_HOME", scratch_path("."), TRUE);
    for (; variables != NULL && *variables != NULL; variables++) {
        g_auto(GStrv) pair = g_strsplit(*variables, "=", 2);
        environment = g_environ_setenv(environment, pair[0], pair[1], TRUE);
    }
    return environment;
}

static const char *new_stream_file(const char *text)
{
    static guint count;
    g_autofree char *name = g_strdup_printf("stream-%u", count++);
    return scratch_file(name, text);
}

Program *program_start(const char *const *words, const ProgramOptions *options)
{
    ProgramOptions chosen = options != NULL ? *options : (ProgramOptions){0};
    Program *self = g_new0(Program, 1);
    self->out_path = new_stream_file("");
    self->err_path = new_stream_file("");
    const int streams[] = {
        open(chosen.input != NULL ? new_stream_file(chosen.input) : "/dev/null", O_RDONLY),
        open(self->out_path, O_WRONLY), open(self->err_path, O_WRONLY)};
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, LCD_BUILD_DIR "/bin/lcdstation");
    for (; *words != NULL; words++)
        g_strv_builder_add(builder, *words);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    g_auto(GStrv) environment = make_environment(chosen.variables);
    g_autoptr(GError) error = NULL;
    g_spawn_async_with_fds(scratch_path("."), arguments, environment, G_SPAWN_DO_NOT_REAP_CHILD,
                           set_up_child, &chosen, &self->pid, streams[0], streams[1], streams[2],
                           &error);
    g_assert_no_error(error);
    for (gsize i = 0; i < G_N_ELEMENTS(streams); i++)
        close(streams[i]);
    return self;
}

static void read_streams(Program *self)
{
    g_free(self->out);
    g_free(self->err);
    g_assert_true(g_file_get_contents(self->out_path, &self->out, NULL, NULL));
    g_assert_true(g_file_get_contents(self->err_path, &self->err, NULL, NULL));
}

void program_wait(Program *self)
{
    int status = 0;
    g_assert_cmpint(waitpid(self->pid, &status, WUNTRACED), ==, self->pid);
    g_assert_false(WIFSTOPPED(status));
    self->status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    read_streams(self);
    /* A sanitizer exits with 1, as a failed unit does. */
    if (strstr(self->err, "Sanitizer") != NULL || strstr(self->err, "runtime error") != NULL)
        g_error("%s", self->err);
}

void program_free(Program *self)
{
    g_free(self->out);
    g_free(self->err);
    if (self->document != NULL)
        json_node_unref(self->document);
    g_free(self);
}

Program *program_run(int status, const char *const *words, const ProgramOptions *options)
{
    Program *self = program_start(words, options);
    program_wait(self);
    if (self->status != status)
        g_error("exit status %d, not %d:\n%s%s", self->status, status, self->out, self->err);
    return self;
}

void program_await(Program *self, const char *text)
{
    const gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US;
    for (;;) {
        read_streams(self);
        const char *streams[] = {self->out, self->err};
        for (gsize i = 0; i < G_N_ELEMENTS(streams); i++) {
            const char *found = strstr(streams[i] + self->awaited[i], text);
            if (found != NULL) {
                self->awaited[i] = (gsize)(found - streams[i]) + strlen(text);
                return;
            }
        }
        if (g_get_monotonic_time() > deadline_us)
            g_error("'%s' never came:\n%s%s", text, self->out, self->err);
        g_usleep(2000);
    }
}

JsonObject *program_json(Program *self)
{
    if (self->document == NULL) {
        /* Inside brackets, a second document would be a syntax error. */
        g_autofree char *wrapped = g_strconcat("[", self->out, "]", NULL);
        g_autoptr(GError) error = NULL;
        self->document = json_from_string(wrapped, &error);
        g_assert_no_error(error);
    }
    JsonArray *documents = json_node_get_array(self->document);
    g_assert_cmpuint(json_array_get_length(documents), ==, 1);
    return json_array_get_object_element(documents, 0);
}

const char *program_verdicts(const char *serial)
{
    g_autoptr(Program) history = program_run(0, WORDS("history", "--json", "--", serial), NULL);
    JsonArray *runs = json_object_get_array_member(program_json(history), "runs");
    g_autoptr(GString) verdicts = g_string_new(NULL);
    for (guint i = 0; i < json_array_get_length(runs); i++) {
        JsonObject *run = json_array_get_object_element(runs, i);
        g_assert_cmpstr(json_object_get_string_member(run, "serial"), ==, serial);
        g_string_append_printf(verdicts, "%s%s", i > 0 ? " " : "",
                               json_object_get_string_member(run, "verdict"));
    }
    return g_intern_string(verdicts->str);
}

void assert_contains(const char *text, const char *part)
{
    if (text == NULL || strstr(text, part) == NULL)
        g_error("'%s' is not in:\n%s", part, text != NULL ? text : "NULL");
}
