/* Enumeration, opening and claims, as on Linux. */
#include "tests/usb/stand-in/devices.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define MAX_DEVICES 8

/* The kernel's serial driver holds every interface of an adapter that was just plugged in. */
static guint detached_in[MAX_INTERFACES] = {G_MAXUINT, G_MAXUINT, G_MAXUINT, G_MAXUINT};

int libusb_init(libusb_context **ctx)
{
    if (ctx != NULL)
        *ctx = (libusb_context *)detached_in; /* callers only need it not to be NULL */
    return 0;
}

void libusb_exit(libusb_context *ctx G_GNUC_UNUSED)
{
}

static DeviceKind kind_called(const char *name)
{
    static const char *const names[N_DEVICE_KINDS] = {"fixture", "forbidden", "busy",
                                                      "mouse",   "spare",     "bound"};
    for (DeviceKind kind = 0; kind < N_DEVICE_KINDS; kind++) {
        if (g_str_equal(names[kind], name))
            return kind;
    }
    g_error("LCD_USB_DEVICES: '%s' is unknown", name);
}

/* From KIND[:CHIP[:SERIAL[:PORT]]]. */
static libusb_device device_from(const char *text, guint8 place)
{
    g_auto(GStrv) fields = g_strsplit(text, ":", 4);
    const guint count = g_strv_length(fields);
    const gboolean names_chip = count > 1 && fields[1][0] != '\0';
    libusb_device device = {
        .kind = kind_called(fields[0]),
        .address = (guint8)(place + 2),
        .model = model_of(names_chip ? chip_called(fields[1]) : sim_bench_adapter(world()->bench)),
        .ports = {(guint8)(place + 1)},
    };
    const char *usual_serial = device.kind == DEVICE_FIXTURE ? "LCD00001" : "";
    g_strlcpy(device.serial, count > 2 ? fields[2] : usual_serial, sizeof device.serial);
    g_auto(GStrv) ports = g_strsplit(count > 3 ? fields[3] : "", ".", MAX_PORT_DEPTH);
    for (guint i = 0; ports[i] != NULL; i++)
        device.ports[i] = (guint8)g_ascii_strtoull(ports[i], NULL, 10);
    device.n_ports = MAX(g_strv_length(ports), 1);
    return device;
}

ssize_t libusb_get_device_list(libusb_context *ctx G_GNUC_UNUSED, libusb_device ***list)
{
    static libusb_device devices[MAX_DEVICES];
    const char *setting = g_getenv("LCD_USB_DEVICES");
    g_auto(GStrv) names = g_strsplit(setting != NULL ? setting : "fixture", ",", MAX_DEVICES);
    ssize_t count = 0;
    world_feel_hands();
    *list = g_new0(libusb_device *, MAX_DEVICES + 1);
    for (guint i = 0; names[i] != NULL; i++) {
        devices[i] = device_from(names[i], (guint8)i);
        if (devices[i].kind != DEVICE_FIXTURE || !world()->gone)
            (*list)[count++] = &devices[i];
    }
    return count;
}

void libusb_free_device_list(libusb_device **list, int unref_devices G_GNUC_UNUSED)
{
    g_free(list);
}

libusb_device *libusb_ref_device(libusb_device *dev)
{
    return dev;
}

void libusb_unref_device(libusb_device *dev G_GNUC_UNUSED)
{
}

int libusb_open(libusb_device *dev, libusb_device_handle **dev_handle)
{
    if (dev->kind == DEVICE_FORBIDDEN || dev->kind == DEVICE_MOUSE)
        return LIBUSB_ERROR_ACCESS;
    *dev_handle = g_new(libusb_device_handle, 1);
    **dev_handle = (libusb_device_handle){dev, world()->plugging, {-1, -1, -1, -1}};
    return 0;
}

void libusb_close(libusb_device_handle *dev_handle)
{
    for (int i = 0; dev_handle != NULL && i < MAX_INTERFACES; i++)
        libusb_release_interface(dev_handle, i);
    g_free(dev_handle);
}

gboolean handle_is_dead(const libusb_device_handle *handle)
{
    return handle->device->kind == DEVICE_FIXTURE && handle->plugging != world()->plugging;
}

static gboolean is_interface(const libusb_device_handle *handle, int number)
{
    return number >= 0 && number < handle->device->model->interfaces;
}

int libusb_kernel_driver_active(libusb_device_handle *dev_handle, int interface_number)
{
    return is_interface(dev_handle, interface_number) &&
           (dev_handle->device->kind == DEVICE_BOUND ||
            (dev_handle->device->kind == DEVICE_FIXTURE &&
             detached_in[interface_number] != world()->plugging));
}

int libusb_detach_kernel_driver(libusb_device_handle *dev_handle, int interface_number)
{
    if (libusb_kernel_driver_active(dev_handle, interface_number) == 0)
        return LIBUSB_ERROR_NOT_FOUND;
    if (dev_handle->device->kind == DEVICE_BOUND)
        return LIBUSB_ERROR_ACCESS;
    detached_in[interface_number] = world()->plugging;
    return 0;
}

int libusb_attach_kernel_driver(libusb_device_handle *dev_handle, int interface_number)
{
    if (!is_interface(dev_handle, interface_number) || dev_handle->lock[interface_number] >= 0)
        return LIBUSB_ERROR_BUSY;
    if (dev_handle->device->kind == DEVICE_FIXTURE)
        detached_in[interface_number] = G_MAXUINT;
    return 0;
}

/* A file lock behaves as a claim does: it excludes other processes, and dies with its own. */
int libusb_claim_interface(libusb_device_handle *dev_handle, int interface_number)
{
    if (handle_is_dead(dev_handle))
        return LIBUSB_ERROR_NO_DEVICE;
    if (!is_interface(dev_handle, interface_number))
        return LIBUSB_ERROR_NOT_FOUND;
    if (dev_handle->lock[interface_number] >= 0)
        return 0;
    if (dev_handle->device->kind == DEVICE_BUSY ||
        libusb_kernel_driver_active(dev_handle, interface_number) != 0)
        return LIBUSB_ERROR_BUSY;
    g_autofree char *path = g_strdup_printf("%s.%u.%d", world()->state_path,
                                            dev_handle->device->kind, interface_number);
    const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock < 0)
        return LIBUSB_ERROR_OTHER;
    if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
        close(lock);
        return LIBUSB_ERROR_BUSY;
    }
    dev_handle->lock[interface_number] = lock;
    if (dev_handle->device->kind != DEVICE_FIXTURE)
        return 0;
    g_autoptr(GRecMutexLocker) locker = world_lock();
    world()->claims++;
    if (!world()->loaded)
        state_load(world());
    world()->loaded = TRUE;
    return 0;
}

int libusb_release_interface(libusb_device_handle *dev_handle, int interface_number)
{
    if (!is_interface(dev_handle, interface_number) || dev_handle->lock[interface_number] < 0)
        return LIBUSB_ERROR_NOT_FOUND;
    g_autoptr(GRecMutexLocker) locker = world_lock();
    if (dev_handle->device->kind == DEVICE_FIXTURE) {
        state_save(world());
        world()->claims--;
    }
    close(dev_handle->lock[interface_number]);
    dev_handle->lock[interface_number] = -1;
    return 0;
}

int libusb_get_configuration(libusb_device_handle *dev G_GNUC_UNUSED, int *config)
{
    *config = 1;
    return 0;
}

int libusb_set_configuration(libusb_device_handle *dev_handle G_GNUC_UNUSED, int configuration)
{
    return configuration == 1 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}
