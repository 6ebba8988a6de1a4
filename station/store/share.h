/* Tells a network share from a local disk. The write-ahead log needs shared memory, which a share
 * does not keep coherent between machines. */
#pragma once

#include <glib.h>

#define LCD_SHARE_ADVICE                                                                           \
    "Keep each station's database on a local disk, and gather the records with `lcdstation sync`."

typedef enum {
    LCD_SHARE_NONE,     /* or the folder does not exist */
    LCD_SHARE_DOUBTFUL, /* which may have only this user, as a virtual machine's shared folder */
    LCD_SHARE_UNSAFE,   /* NFS and SMB, where nothing is written */
} LcdShare;

LcdShare lcd_share_of(const char *folder);
