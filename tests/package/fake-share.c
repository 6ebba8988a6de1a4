/* Preloaded, it makes the folder $FAKE_FOLDER seem to be of the kind $FAKE_MAGIC, and the file
 * $FAKE_MOUNTS the table of mounts. */
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    if (value == NULL)
        abort();
    return value;
}

int statfs(const char *file, struct statfs *buf)
{
    const int status = (int)syscall(SYS_statfs, file, buf);
    if (strcmp(file, setting("FAKE_FOLDER")) == 0)
        buf->f_type = strtol(setting("FAKE_MAGIC"), NULL, 0);
    return status;
}

FILE *setmntent(const char *file, const char *mode)
{
    return fopen(strcmp(file, "/proc/self/mounts") == 0 ? setting("FAKE_MOUNTS") : file, mode);
}
