/* Tells a network share from a local disk. */
#pragma once

#include <glib.h>

/* FALSE if the folder does not exist. */
gboolean lcd_is_on_share(const char *folder);
