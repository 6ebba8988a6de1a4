#include "station/store/share.h"

#include <linux/magic.h>
#include <mntent.h>
#include <stdio.h>
#include <sys/vfs.h>

/* These are not in <linux/magic.h>. */
#define GFS2_MAGIC 0x01161970U
#define GPFS_MAGIC 0x47504653U
#define LUSTRE_MAGIC 0x0BD00BD0U
#define VBOXSF_MAGIC 0x786F4256U

static gboolean is_network_kind(guint32 kind)
{
    static const guint32 kinds[] = {
        NCP_SUPER_MAGIC, CEPH_SUPER_MAGIC,  AFS_SUPER_MAGIC, AFS_FS_MAGIC, CODA_SUPER_MAGIC,
        GFS2_MAGIC,      OCFS2_SUPER_MAGIC, GPFS_MAGIC,      LUSTRE_MAGIC, VBOXSF_MAGIC};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (kind == kinds[i])
            return TRUE;
    }
    return FALSE;
}

static gboolean is_network_mount(const struct mntent *mount)
{
    static const char *const types[] = {"fuse.sshfs",     "fuse.gvfsd-fuse",  "fuse.kio-fuse",
                                        "fuse.smbnetfs",  "fuse.curlftpfs",   "fuse.rclone",
                                        "fuse.s3fs",      "fuse.gcsfuse",     "fuse.glusterfs",
                                        "fuse.ceph-fuse", "fuse.vmhgfs-fuse", NULL};
    /* A gVisor container calls its own disk 9p, and is known by an option that Linux lacks. */
    if (g_str_equal(mount->mnt_type, "9p"))
        return hasmntopt(mount, "rfdno") == NULL;
    /* davfs2 gives no type of its own, only its server's address. */
    return g_strv_contains(types, mount->mnt_type) || strstr(mount->mnt_fsname, "://") != NULL;
}

static gboolean holds(const char *mount_point, const char *path)
{
    const gsize length = strlen(mount_point);
    return g_str_has_prefix(path, mount_point) &&
           (length == 1 || path[length] == '/' || path[length] == '\0');
}

/* The innermost mount counts, and the latest of several in one place. */
static gboolean is_mounted_from_network(const char *folder)
{
    g_autofree char *path = realpath(folder, NULL);
    FILE *mounts = path != NULL ? setmntent("/proc/self/mounts", "re") : NULL;
    if (mounts == NULL)
        return FALSE;
    gboolean remote = FALSE;
    gsize longest = 0;
    char line[8192];
    for (struct mntent mount; getmntent_r(mounts, &mount, line, sizeof line) != NULL;) {
        if (holds(mount.mnt_dir, path) && strlen(mount.mnt_dir) >= longest) {
            longest = strlen(mount.mnt_dir);
            remote = is_network_mount(&mount);
        }
    }
    endmntent(mounts);
    return remote;
}

LcdShare lcd_share_of(const char *folder)
{
    struct statfs about;
    if (statfs(folder, &about) != 0)
        return LCD_SHARE_NONE;
    const guint32 kind = (guint32)about.f_type;
    if (kind == NFS_SUPER_MAGIC || kind == SMB_SUPER_MAGIC || kind == CIFS_SUPER_MAGIC ||
        kind == SMB2_SUPER_MAGIC)
        return LCD_SHARE_UNSAFE;
    const gboolean may_be_either = kind == FUSE_SUPER_MAGIC || kind == V9FS_MAGIC;
    const gboolean remote = may_be_either ? is_mounted_from_network(folder) : is_network_kind(kind);
    return remote ? LCD_SHARE_DOUBTFUL : LCD_SHARE_NONE;
}
