#include "drivers/file.h"

#include "drivers/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define KIB ((gsize)1024)
#define MIB (KIB * KIB)

static gboolean refuse_file(const char *path, const char *cause, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(path, -1);
    return lcd_fail(error, LCD_ERROR_INPUT, "%s: %s", shown, cause);
}

static gboolean check_size(const char *path, gsize size, gsize max_bytes, GError **error)
{
    const gboolean in_mib = max_bytes % MIB == 0;
    g_autofree char *cause =
        g_strdup_printf("it is larger than the limit of %zu %s", max_bytes / (in_mib ? MIB : KIB),
                        in_mib ? "MiB" : "KiB");
    return size <= max_bytes || refuse_file(path, cause, error);
}

/* Before it is opened: opening a FIFO waits for a writer, and opening a device may act on it. */
static gboolean check_file(const char *path, gsize max_bytes, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        return refuse_file(path, g_strerror(errno), error);
    if (!S_ISREG(status.st_mode))
        return refuse_file(path, "it is not an ordinary file", error);
    return check_size(path, (gsize)status.st_size, max_bytes, error);
}

/* The size on record may be too small: a file can grow, and those in /proc claim to be empty. */
static gboolean read_all(const char *path, gsize max_bytes, GString *bytes, GError **error)
{
    char block[16 * KIB];
    gssize count = 0;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (descriptor < 0)
        return refuse_file(path, g_strerror(errno), error);
    while (bytes->len <= max_bytes &&
           (count = TEMP_FAILURE_RETRY(read(descriptor, block, sizeof block))) > 0)
        g_string_append_len(bytes, block, count);
    const gboolean whole = count >= 0 || refuse_file(path, g_strerror(errno), error);
    close(descriptor);
    return whole && check_size(path, bytes->len, max_bytes, error);
}

GBytes *lcd_file_read(const char *path, gsize max_bytes, GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    if (!check_file(path, max_bytes, error) || !read_all(path, max_bytes, bytes, error))
        return NULL;
    return g_string_free_to_bytes(g_steal_pointer(&bytes));
}
