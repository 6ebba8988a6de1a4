/* Turns the words of `campaign run` into a request. */
#include "sequences/sampling/plan.h"
#include "station/campaigns/runner.h"
#include "ui/cli/campaign.h"

/* Zero would mean the default. The runner holds each number to its own range. */
#define LEAST_NUMBER 1e-6
#define MOST_NUMBER 1e9

static const CliCampaignOptions *const given = &cli_campaign_given;

gboolean cli_campaign_number(const char *option, const char *text, double least, double most,
                             double *value, GError **error)
{
    if (text == NULL)
        return TRUE;
    if (g_regex_match_simple("^[1-9][0-9]{0,2},[0-9]{3}$", text, G_REGEX_RAW, 0))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "--%s %s could mean two numbers: write it without the comma", option, text);
    if (!cli_parse_decimal(text, value))
        return lcd_fail(error, LCD_ERROR_INPUT, "--%s takes a number, not '%s'", option, text);
    return (*value >= least && *value <= most) ||
           lcd_fail(error, LCD_ERROR_INPUT, "--%s cannot be as %s as %s", option,
                    *value < least ? "low" : "high", text);
}

static gboolean parse_readouts(GArray *hours, GError **error)
{
    for (guint i = 0; given->readouts != NULL && given->readouts[i] != NULL; i++) {
        g_auto(GStrv) pieces = g_strsplit(given->readouts[i], ",", -1);
        for (guint j = 0; pieces[j] != NULL; j++) {
            double value = 0;
            if (!cli_campaign_number("readout", g_strstrip(pieces[j]), LEAST_NUMBER, MOST_NUMBER,
                                     &value, error))
                return FALSE;
            g_array_append_val(hours, value);
        }
    }
    return TRUE;
}

static gboolean parse_numbers(LcdCampaignRequest *request, GError **error)
{
    request->has_celsius = given->celsius != NULL;
    request->has_humidity = given->humidity != NULL;
    request->has_seed = given->seed != NULL;
    return cli_campaign_number("hours", given->hours, LEAST_NUMBER, MOST_NUMBER, &request->hours,
                               error) &&
           cli_campaign_number("interval", given->interval, LEAST_NUMBER, MOST_NUMBER,
                               &request->interval_s, error) &&
           cli_campaign_number("celsius", given->celsius, -MOST_NUMBER, MOST_NUMBER,
                               &request->celsius, error) &&
           cli_campaign_number("humidity", given->humidity, 0, 100, &request->humidity_percent,
                               error) &&
           (!request->has_seed ||
            lcd_count_parse("--seed", given->seed, 0, G_MAXUINT32, &request->seed, error));
}

typedef struct {
    guint count;
    LcdCampaignUnitRequest *requests;
    GPtrArray *faults; /* for each unit, a NULL-terminated GPtrArray of borrowed texts */
} Units;

/* Splits SERIAL:REST. Both may hold colons, so the longest serial number that fits is meant.
 * Returns the rest, or NULL. */
static const char *split(const Units *units, const char *text, guint *position)
{
    const char *rest = NULL;
    for (guint i = 0; i < units->count; i++) {
        const char *serial = units->requests[i].serial;
        const gsize length = strlen(serial);
        if (g_str_has_prefix(text, serial) && text[length] == ':' &&
            (rest == NULL || text + length >= rest)) {
            rest = text + length + 1;
            *position = i;
        }
    }
    return rest;
}

static gboolean refuse_unit(const char *usage, const char *text, GError **error)
{
    return lcd_fail(error, LCD_ERROR_INPUT, "'%s' names none of the units: write %s", text, usage);
}

static gboolean set_once(const char **place, const char *value, const char *option, GError **error)
{
    if (*place != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "--%s is given twice for one unit: '%s' and '%s'",
                        option, *place, value);
    *place = value;
    return TRUE;
}

static gboolean share_out(const Units *units, LcdCampaignRequest *request, GError **error)
{
    guint position = 0;
    for (char **text = given->fixtures; text != NULL && *text != NULL; text++) {
        const char *own = split(units, *text, &position);
        if (!set_once(own != NULL ? &units->requests[position].fixture : &request->fixture,
                      own != NULL ? own : *text, "fixture", error))
            return FALSE;
    }
    for (char **text = given->adapters; text != NULL && *text != NULL; text++) {
        const char *adapter = split(units, *text, &position);
        if (adapter == NULL)
            return refuse_unit("--adapter SERIAL:ADAPTER", *text, error);
        if (!set_once(&units->requests[position].adapter, adapter, "adapter", error))
            return FALSE;
    }
    for (char **text = given->faults; text != NULL && *text != NULL; text++) {
        const char *fault = split(units, *text, &position);
        if (fault == NULL)
            return refuse_unit("--fault SERIAL:FAULT", *text, error);
        GPtrArray *faults = g_ptr_array_index(units->faults, position);
        g_ptr_array_add(faults, (gpointer)fault);
        units->requests[position].faults = (const char *const *)faults->pdata;
    }
    return TRUE;
}

char *cli_campaign_create(const CliCall *call, GError **error)
{
    char **serials = call->arguments + 3;
    const guint count = g_strv_length(serials);
    g_autofree LcdCampaignUnitRequest *requests = g_new0(LcdCampaignUnitRequest, count);
    g_autoptr(GPtrArray) faults = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GArray) readouts = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < count; i++) {
        requests[i].serial = serials[i];
        g_ptr_array_add(faults, g_ptr_array_new_null_terminated(0, NULL, TRUE));
    }
    LcdCampaignRequest request = {
        .module = call->arguments[1],
        .test = call->arguments[2],
        .units = requests,
        .n_units = count,
        .chamber = given->chamber,
        .operator_name = given->operator_name,
        .lot = given->lot,
        .is_virtual = call->is_virtual,
        .chamber_faults = (const char *const *)given->chamber_faults,
    };
    if (!parse_numbers(&request, error) || !parse_readouts(readouts, error) ||
        !share_out(&(Units){count, requests, faults}, &request, error))
        return NULL;
    request.read_out_hours = (const double *)(gconstpointer)readouts->data;
    request.n_read_outs = readouts->len;
    return lcd_campaign_create(call->database, &request, error);
}
