/* A controller family as a table of operations. Operations that return nothing are only queued. */
#pragma once

#include "drivers/picture.h"
#include "drivers/rig.h"

typedef struct LcdController LcdController;

/* How long the driver waits after each class of operation. */
typedef struct {
    gint64 instruction_ns;
    gint64 data_ns;
    gint64 long_ns; /* clear and home, or bit set and clear */
} LcdPace;

typedef struct {
    const char *name;
    guint size;  /* of all the module's controllers together, the chosen one's cells first */
    guint8 mask; /* the bits that a cell must keep */
} LcdRam;

typedef struct {
    guint columns;
    guint rows;
    guint cell_width; /* in dots; every cell is 8 dots high */
    const guint8 *codes;
    gint cursor; /* the underlined cell, or -1 */
    guint shift; /* the text is stored this many cells away, and moved into view */
} LcdText;

typedef enum {
    LCD_TIMED_DATA_WRITE,
    LCD_TIMED_CLEAR,
} LcdTimedOperation;

typedef struct {
    /* Regains the bus from any state, keeping the RAM. */
    gboolean (*resync)(LcdController *self, GError **error);
    /* Leaves the display off and the controller in its working mode. */
    gboolean (*initialise)(LcdController *self, GError **error);
    LcdPace (*pace_for)(const LcdPart *part, gint64 data_ns);
    double nominal_hz; /* the clock at which the part's nominal times hold */
    gboolean flag_rs;  /* the level of RS that reads the busy flag */
    guint n_rams;
    LcdRam (*ram)(const LcdPart *part, guint ram);
    guint (*address_of)(const LcdPart *part, guint ram, guint cell);
    void (*seek_for_write)(LcdController *self, guint ram, guint cell);
    void (*write)(LcdController *self, guint ram, guint cell, guint8 value);
    void (*read)(LcdController *self, guint ram, guint cell, guint8 *value);
    /* Queues all but the operation's last strobe, and describes that one in `poll`. */
    void (*begin_timed)(LcdController *self, LcdTimedOperation operation, LcdBusPoll *poll);
    void (*set_display)(LcdController *self, gboolean on);
    /* Both leave the display off. A character module can show 8 different cells besides blanks. */
    void (*load_dots)(LcdController *self, const LcdPicture *picture);
    void (*load_text)(LcdController *self, const LcdText *text);
} LcdControllerOps;

struct LcdController {
    const LcdControllerOps *ops;
    const LcdPart *part;
    LcdRig *rig;
    LcdBus *bus;
    LcdPace pace;
    guint chosen; /* on a module with two controllers, the one that single operations go to */
    LcdEnable enable;
    /* What the family's driver remembers, to save bus operations. -1 is unknown. */
    gint ram;
    gint next_write;
    gint next_read;
    gint selected_register;
    guint display_mode;
    guint cursor_owner;
    GPtrArray *split_reads;
};

/* It starts with a comfortable bus timing and a pace that suits the slowest known parts.
 * The rig and the part must outlive the result. */
LcdController *lcd_controller_new(LcdRig *rig, const LcdPart *part);
void lcd_controller_free(LcdController *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdController, lcd_controller_free)

/* Runs the queue and fills the buffers of its reads. */
gboolean lcd_controller_flush(LcdController *self, GError **error);

/* Returns to the starting timing and pace, made `slowdown` times slower. */
void lcd_controller_go_slow(LcdController *self, guint slowdown);

/* Sends single operations, timings and the first cells of each RAM to this controller, from 0. */
void lcd_controller_choose(LcdController *self, guint index);

/* For the families' drivers: moves the bus to the controller `offset` after the chosen one, or to
 * all of them, for writes only. */
void lcd_controller_select(LcdController *self, guint offset);
void lcd_controller_select_all(LcdController *self);

/* One register access, in one strobe or two, and the wait after it. For the families' drivers. */
void lcd_controller_put(LcdController *self, gboolean rs, guint8 value, gint64 busy_ns);
void lcd_controller_get(LcdController *self, gboolean rs, guint8 *value, gint64 busy_ns);
void lcd_controller_forget_address(LcdController *self);

/* The shape of a text screen on this part, with no codes, cursor or shift. */
LcdText lcd_controller_text_grid(const LcdPart *part);
