/* Fills a board from the records, one function for each tab. None touches a widget. */
#pragma once

#include "station/filter.h"
#include "ui/gtk/dashboard/board.h"

/* `subject` is the key of the measurement, supplier or study that was last chosen, or NULL. */
typedef gboolean (*LcdFillBoard)(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                                 const char *subject, GError **error);

gboolean lcd_fill_yield(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                        const char *subject, GError **error);
gboolean lcd_fill_process(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                          const char *subject, GError **error);
gboolean lcd_fill_supplier(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                           const char *subject, GError **error);
gboolean lcd_fill_gauge(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                        const char *subject, GError **error);
