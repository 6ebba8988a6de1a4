#include "sequences/checks/contrast-search.h"

#include "drivers/error.h"

#include <math.h>

#define DRIVE_TOLERANCE 0.05

gboolean search_set_drive(const Search *search, double volts, GError **error)
{
    return lcd_rig_set_supply(search->session->rig, LCD_ROLE_CONTRAST_SUPPLY,
                              fmin(volts, search->limit_v), error);
}

/* The sensor also sees the gaps between the dots, which never change. */
static double dot_cd(const Search *search, double level_cd)
{
    return search->gap_cd +
           (level_cd - search->gap_cd) / lcd_geometry_dot_share(&search->session->part->geometry);
}

double search_bright_cd(const Search *search, const Point *point)
{
    return dot_cd(search, search->session->part->negative ? point->on_cd : point->off_cd);
}

double search_dark_cd(const Search *search, const Point *point)
{
    return dot_cd(search, search->session->part->negative ? point->off_cd : point->on_cd);
}

void search_publish(const Search *search, const Point *point, gboolean settled)
{
    const LcdListener *listener = search->session->listener;
    const LcdCurvePoint shown = {round(point->volts * search->gain * 1e3) / 1e3,
                                 round(point->ratio * 1e2) / 1e2, settled};
    g_array_append_val(search->session->result->curve, shown);
    if (listener->curve_point != NULL)
        listener->curve_point(listener->user, &shown);
}

gboolean search_measure_gain(Search *search, double volts, GError **error)
{
    const double setting_v = fmin(volts, search->limit_v);
    double measured_v = 0;
    if (!lcd_rig_read_level(search->session->rig, LCD_ROLE_CONTRAST_METER, &measured_v, NULL,
                            error))
        return FALSE;
    search->gain = measured_v / setting_v;
    if (!isfinite(measured_v))
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the contrast meter is overloaded: check its range");
    if (fabs(search->gain - 1) > DRIVE_TOLERANCE)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the contrast supply gives %ld mV instead of %ld mV: check the fixture's "
                        "supply, and its scale in the fixture file",
                        lround(measured_v * 1e3), lround(setting_v * 1e3));
    return TRUE;
}

double search_vertex(double below, double middle, double above)
{
    const double bend = below - 2 * middle + above;
    return bend < 0 ? (below - above) / (2 * bend) : copysign(INFINITY, above - below);
}
