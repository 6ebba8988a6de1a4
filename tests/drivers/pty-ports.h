/* Makes a pty pass for a serial port or a USBTMC device. For one file of a test program. */
#pragma once

#include <fcntl.h>
#include <glib.h>
#include <linux/usb/tmc.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <termios.h>
#include <unistd.h>

/* libserialport wants two things that a pty lacks: an entry in sysfs, and modem lines. These
 * stand-ins give it both, so that the driver and the library run unchanged. */
int stand_in_old_lstat(int version, const char *path, struct stat *status) __asm__("__lxstat");
int stand_in_lstat(const char *path, struct stat *status) __asm__("lstat");
ssize_t stand_in_readlink(const char *path, char *target, size_t size) __asm__("readlink");
int stand_in_ioctl(int descriptor, unsigned long request, void *argument) __asm__("ioctl");

static const char *some_link_for_pty(const char *path)
{
    return g_str_has_prefix(path, "/sys/class/tty/pts/") ? "/proc/self" : path;
}

int stand_in_lstat(const char *path, struct stat *status)
{
    return fstatat(AT_FDCWD, some_link_for_pty(path), status, AT_SYMLINK_NOFOLLOW);
}

int stand_in_old_lstat(G_GNUC_UNUSED int version, const char *path, struct stat *status)
{
    return stand_in_lstat(path, status);
}

ssize_t stand_in_readlink(const char *path, char *target, size_t size)
{
    return readlinkat(AT_FDCWD, some_link_for_pty(path), target, size);
}

static int set_read_timeout(int descriptor, guint32 ms)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) != 0)
        return -1;
    settings.c_cc[VMIN] = 0;
    settings.c_cc[VTIME] = (cc_t)(ms / 100);
    return tcsetattr(descriptor, TCSANOW, &settings);
}

int stand_in_ioctl(int descriptor, unsigned long request, void *argument)
{
    if (request == USBTMC_IOCTL_SET_TIMEOUT)
        return set_read_timeout(descriptor, *(const guint32 *)argument);
    if (request == TIOCMGET)
        *(int *)argument = 0;
    if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC)
        return 0;
    return (int)syscall(SYS_ioctl, descriptor, request, argument);
}
