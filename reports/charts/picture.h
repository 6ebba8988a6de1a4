/* Charts under a heading, as one picture file. */
#pragma once

#include "reports/charts/chart.h"
#include "station/store.h"

typedef struct {
    const char *title;
    const char *details;
    const GPtrArray *charts; /* of LcdChart; at least one */
} LcdChartPicture;

/* `path` ends in .svg or .png, and is written as by lcd_whole_file_write(). */
gboolean lcd_chart_picture_save(const LcdChartPicture *picture, const char *path,
                                const LcdStore *store, GError **error);
