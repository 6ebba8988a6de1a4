/* The fixture's bench instruments on loopback TCP. A thread answers while the program waits for a
 * reply. The program's own thread also looks before it uses the bench, so that a command with no
 * reply always acts before whatever follows it. */
#include "drivers/units.h"
#include "tests/usb/stand-in/world.h"

#include <netinet/in.h>
#include <signal.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    int fd;
    guint index;       /* in the fixture's `bench` */
    GString *received; /* NULL for a listening socket */
} Socket;

static int watcher = -1;
static GSList *sockets;

static void watch(int fd, guint index, GString *received)
{
    Socket *self = g_new(Socket, 1);
    *self = (Socket){fd, index, received};
    sockets = g_slist_prepend(sockets, self);
    struct epoll_event event = {EPOLLIN, {.ptr = self}};
    if (epoll_ctl(watcher, EPOLL_CTL_ADD, fd, &event) != 0)
        g_error("the stand-in for libusb cannot watch a socket");
}

static void hang_up(Socket *self)
{
    close(self->fd);
    sockets = g_slist_remove(sockets, self);
    g_string_free(self->received, TRUE);
    g_free(self);
}

/* A query costs the bench the instrument's time, or the whole time-out if it stays unanswered. */
static void obey(const Socket *self, const LcdDialect *dialect, const char *command)
{
    World *all = world();
    g_autoptr(GString) reply = g_string_new(NULL);
    clock_catch_up(all->bench);
    const gint64 busy_ns = sim_instruments_obey(all->instruments, self->index, command, reply);
    if (strchr(command, '?') != NULL)
        sim_bench_wait(all->bench, reply->len > 0 ? busy_ns : dialect->timeout_ms * LCD_MS);
    if (all->loaded)
        state_save_switches(all);
    clock_catch_up(all->bench);
    send(self->fd, reply->str, reply->len, MSG_NOSIGNAL);
}

static void hear(Socket *self)
{
    char bytes[512];
    const gssize count = recv(self->fd, bytes, sizeof bytes, MSG_DONTWAIT);
    if (count <= 0) {
        hang_up(self);
        return;
    }
    if (self->index >= world()->fixture.n_bench)
        g_error("LCD_USB_SERVE: the fixture has no instrument %u", self->index);
    const LcdDialect *dialect = &world()->fixture.bench[self->index].dialect;
    GString *text = g_string_append_len(self->received, bytes, count);
    while (text->len > 0) {
        /* With no terminator, a pause ends the command. */
        const gsize length = strcspn(text->str, "\r\n");
        if (length == text->len && dialect->terminator[0] != '\0')
            return;
        g_autofree char *command = g_strndup(text->str, length);
        g_string_erase(text, 0, (gssize)MIN(length + 1, text->len));
        if (length > 0)
            obey(self, dialect, command);
    }
}

__attribute__((destructor)) void serve_catch_up(void)
{
    g_autoptr(GRecMutexLocker) locker = world_lock();
    struct epoll_event event;
    while (watcher >= 0 && epoll_wait(watcher, &event, 1, 0) == 1) {
        Socket *self = event.data.ptr;
        if (self->received != NULL)
            hear(self);
        else
            watch(accept(self->fd, NULL, NULL), self->index, g_string_new(NULL));
    }
}

static gpointer serve(gpointer unused G_GNUC_UNUSED)
{
    for (struct epoll_event event; epoll_wait(watcher, &event, 1, -1) != 0;)
        serve_catch_up();
    return NULL;
}

static void listen_for(const char *entry)
{
    char *rest = NULL;
    const guint16 port = (guint16)g_ascii_strtoull(entry, &rest, 10);
    const struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = g_htons(port), .sin_addr = {g_htonl(INADDR_LOOPBACK)}};
    const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0 || *rest != '=' ||
        setsockopt(fd, SOL_SOCKET, SO_REUSEPORT, &(int){1}, sizeof(int)) != 0 ||
        bind(fd, (const struct sockaddr *)&address, sizeof address) != 0 || listen(fd, 4) != 0)
        g_error("LCD_USB_SERVE: cannot serve '%s'", entry);
    watch(fd, (guint)g_ascii_strtoull(rest + 1, NULL, 10), NULL);
}

__attribute__((constructor)) static void start_serving(void)
{
    const char *setting = g_getenv("LCD_USB_SERVE");
    if (setting == NULL)
        return;
    watcher = epoll_create1(EPOLL_CLOEXEC);
    g_auto(GStrv) entries = g_strsplit(setting, ",", -1);
    for (guint i = 0; entries[i] != NULL; i++)
        listen_for(entries[i]);
    /* Signals are for the program's own threads. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    g_thread_unref(g_thread_new("instruments", serve, NULL));
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}
