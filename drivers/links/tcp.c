#include "drivers/error.h"
#include "drivers/links/port.h"

#include <gio/gio.h>
#include <netinet/in.h>
#include <netinet/tcp.h>

static void keep_result(G_GNUC_UNUSED GObject *client, GAsyncResult *result, gpointer kept)
{
    *(GAsyncResult **)kept = g_object_ref(result);
}

static gboolean give_up(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_REMOVE;
}

static void set_up(GSocket *socket)
{
    g_socket_set_blocking(socket, FALSE);
    /* A command that follows one with no reply would otherwise wait for a delayed ACK. */
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
}

/* Asynchronous, because GSocketClient's own time-out leaves out the name server. */
static gpointer tcp_open(const char *host, guint port, guint timeout_ms, GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_main_context_push_thread_default(context);
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_autoptr(GSocketConnectable) address = g_network_address_new(host, (guint16)port);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GSource) timer = g_timeout_source_new(timeout_ms);
    g_autoptr(GAsyncResult) result = NULL;
    g_autoptr(GError) cause = NULL;
    g_socket_client_set_enable_proxy(client, FALSE);
    g_source_set_callback(timer, give_up, cancellable, NULL);
    g_source_attach(timer, context);
    g_socket_client_connect_async(client, address, cancellable, keep_result, (gpointer)&result);
    while (result == NULL)
        g_main_context_iteration(context, TRUE);
    g_source_destroy(timer);
    GSocketConnection *connection = g_socket_client_connect_finish(client, result, &cause);
    while (g_main_context_iteration(context, FALSE))
        continue; /* abandoned attempts free themselves here */
    g_main_context_pop_thread_default(context);
    if (connection != NULL)
        set_up(g_socket_connection_get_socket(connection));
    else if (g_cancellable_is_cancelled(cancellable))
        lcd_fail(error, LCD_ERROR_STATION, "no connection within %u ms", timeout_ms);
    else
        lcd_fail(error, LCD_ERROR_STATION, "%s", cause->message);
    return connection;
}

static gboolean tcp_write(gpointer handle, const char *bytes, gsize size, guint timeout_ms,
                          GError **error)
{
    g_autoptr(GError) cause = NULL;
    GOutputVector vector = {bytes, size};
    gsize sent = 0;
    g_socket_send_message_with_timeout(g_socket_connection_get_socket(handle), NULL, &vector, 1,
                                       NULL, 0, 0, timeout_ms * G_TIME_SPAN_MILLISECOND, &sent,
                                       NULL, &cause);
    return sent == size || lcd_fail(error, LCD_ERROR_STATION, "%s",
                                    cause != NULL ? cause->message : "it takes no more commands");
}

static gssize tcp_read(gpointer handle, char *bytes, gsize size, guint timeout_ms, GError **error)
{
    GSocket *socket = g_socket_connection_get_socket(handle);
    g_autoptr(GError) cause = NULL;
    if (!g_socket_condition_timed_wait(socket, G_IO_IN, timeout_ms * G_TIME_SPAN_MILLISECOND, NULL,
                                       NULL))
        return 0;
    const gssize count = g_socket_receive(socket, bytes, size, NULL, &cause);
    if (count > 0)
        return count;
    lcd_fail(error, LCD_ERROR_STATION, "%s",
             cause != NULL ? cause->message : "it closed the connection");
    return -1;
}

const LcdPortKind lcd_tcp_port = {tcp_open, g_object_unref, tcp_write, tcp_read};
