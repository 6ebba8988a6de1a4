#include "tests/usb/desk.h"

#include "drivers/virtual/chip.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

Desk *desk_new(void)
{
    /* Without the stand-in, the programs would find the real libusb and any real fixture. */
    g_assert_true(g_file_test(STAND_IN_FILE, G_FILE_TEST_EXISTS));
    g_autofree char *libraries = g_path_get_dirname(STAND_IN_FILE);
    Desk *self = g_new0(Desk, 1);
    self->sockets = g_array_new(FALSE, FALSE, sizeof(int));
    desk_set(self, "LD_LIBRARY_PATH", libraries);
    desk_set(self, "LD_PRELOAD", STAND_IN_PRELOAD);
    desk_set(self, "LCD_USB_STATE", scratch_path("adapter"));
    desk_set(self, "LCD_USB_CLOCK", "bench");
    scratch_file(
        DESK_BRIEF,
        "format: 1\nname: brief\ndescription: Only Idd\nsteps: [{name: idd, check: idd}]\n");
    return self;
}

void desk_free(Desk *self)
{
    g_clear_pointer(&self->last, program_free);
    for (guint i = 0; i < self->sockets->len; i++)
        close(g_array_index(self->sockets, int, i));
    g_array_unref(self->sockets);
    g_strfreev(self->variables);
    g_free(self);
}

void desk_set(Desk *self, const char *name, const char *value)
{
    self->variables = value != NULL ? g_environ_setenv(self->variables, name, value, TRUE)
                                    : g_environ_unsetenv(self->variables, name);
}

void desk_set_number(Desk *self, const char *name, guint value)
{
    g_autofree char *text = g_strdup_printf("%u", value);
    desk_set(self, name, text);
}

guint desk_reserve_port(Desk *self)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {g_htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    /* Shared only once it is bound, or the kernel could pick a port that another test shares. */
    if (fd < 0 || bind(fd, (struct sockaddr *)&address, size) != 0 ||
        setsockopt(fd, SOL_SOCKET, SO_REUSEPORT, &(int){1}, sizeof(int)) != 0 ||
        getsockname(fd, (struct sockaddr *)&address, &size) != 0)
        g_error("cannot reserve a port on loopback");
    g_array_append_val(self->sockets, fd);
    return g_ntohs(address.sin_port);
}

Program *desk_start(const Desk *self, const char *arguments)
{
    g_autofree char *line = g_strconcat(arguments, " --json", NULL);
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    return program_start((const char *const *)words,
                         &(ProgramOptions){.variables = (const char *const *)self->variables});
}

void desk_finish(Desk *self, Program *program)
{
    g_clear_pointer(&self->last, program_free);
    self->last = program;
    program_wait(program);
}

void desk_run(Desk *self, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *arguments = g_strdup_vprintf(format, values);
    va_end(values);
    desk_finish(self, desk_start(self, arguments));
}

guint desk_state(const Desk *self, const char *group, const char *key)
{
    const char *path = g_environ_getenv(self->variables, "LCD_USB_STATE");
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autoptr(GError) error = NULL;
    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
        return 0;
    const guint64 value = g_key_file_get_uint64(file, group, key, &error);
    g_assert_no_error(error);
    return (guint)value;
}

gboolean desk_is_live(const Desk *self)
{
    return desk_state(self, "on", "supply") + desk_state(self, "on", "buffers") +
               desk_state(self, "on", "backlight") + desk_state(self, "on", "front_lamp") >
           0;
}

const char *desk_text(const Desk *self, const char *member)
{
    if (self->last->status < 0)
        g_error("killed by signal %d: %s", -self->last->status, self->last->err);
    return json_object_get_string_member_with_default(program_json(self->last), member, "");
}

void desk_expect(const Desk *self, int status, const char *verdict)
{
    if (self->last->status != status || !g_str_equal(desk_text(self, "verdict"), verdict))
        g_error("expected '%s' with status %d, not '%s' with %d: %s", verdict, status,
                desk_text(self, "verdict"), self->last->status, desk_text(self, "diagnosis"));
}

void desk_expect_words(const Desk *self, const char *words)
{
    assert_contains(desk_text(self, "diagnosis"), words);
}

void desk_expect_no_violations(const Desk *self, const char *allowed)
{
    for (SimRule rule = 0; rule < SIM_N_RULES; rule++) {
        const guint count = desk_state(self, "violations", sim_rule_name(rule));
        if (count > 0 && g_strcmp0(sim_rule_name(rule), allowed) != 0)
            g_error("%u violations of %s", count, sim_rule_name(rule));
    }
}
