/* `campaign status`. Samples and events are printed as they are read, so that months of them take
 * no more memory than an hour. */
#include "reports/campaign-json.h"
#include "reports/campaign-life.h"
#include "ui/cli/campaign.h"
#include "ui/cli/show-campaign.h"
#include "ui/cli/show-run.h"

#include <math.h>

#define LEAST_CONFIDENCE_PERCENT 50
#define MOST_CONFIDENCE_PERCENT 99.99
#define EVENTS_SHOWN 12U

static const CliCampaignOptions *const given = &cli_campaign_given;

typedef struct {
    const LcdCampaign *campaign;
    gboolean has_items;
} Stream;

static void print_json_item(Stream *stream, JsonBuilder *json)
{
    fputs(stream->has_items ? "," : "", stdout);
    cli_print_json(json);
    stream->has_items = TRUE;
}

static void print_json_tick(const LcdTick *tick, const LcdSample *samples, gpointer user)
{
    Stream *stream = user;
    if (tick->number > stream->campaign->last.number)
        return; /* newer than the summary */
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_tick(json, stream->campaign, tick, samples);
    print_json_item(stream, json);
}

static void print_json_event(const LcdCampaignEvent *event, gpointer user)
{
    Stream *stream = user;
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_campaign_event(json, stream->campaign, event);
    print_json_item(stream, json);
}

/* The arrays come first, so that the rest of the document can tell of a failure to read them. */
static gboolean stream_json(LcdStore *store, const LcdCampaign *campaign, double confidence,
                            GError **error)
{
    gboolean done = TRUE;
    fputs("{", stdout);
    if (given->samples) {
        fputs("\n  \"ticks\": [", stdout);
        done = lcd_book_read_ticks(store, campaign->number, 1, print_json_tick,
                                   &(Stream){campaign, FALSE}, error);
        fputs("],", stdout);
    }
    if (done && given->events) {
        fputs("\n  \"events\": [", stdout);
        done = lcd_book_read_events(store, campaign->number, 1, print_json_event,
                                    &(Stream){campaign, FALSE}, error);
        fputs("],", stdout);
    }
    g_autoptr(JsonBuilder) json = cli_json_new();
    if (done)
        lcd_json_campaign(json, campaign, confidence);
    else
        cli_json_error(json, *error);
    g_autofree char *rest = lcd_json_to_text(json_builder_end_object(json));
    fputs(rest + 1, stdout);
    return done;
}

static void print_numbers(const double *numbers, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        if (isfinite(numbers[i]))
            printf(",%.10g", numbers[i]);
        else
            putchar(',');
    }
}

/* An apostrophe keeps a spreadsheet from taking the text for a formula. */
static void print_csv_text(const char *text)
{
    g_autoptr(GString) cell = g_string_new(text);
    g_string_replace(cell, "\"", "\"\"", 0);
    cli_print(",\"%s%s\"", strspn(text, "=+-@") > 0 ? "'" : "", cell->str);
}

#define CSV_HEADINGS                                                                               \
    "tick,time,virtual,phase,clock_hours,stress_hours,set_celsius,chamber_celsius,"                \
    "chamber_humidity_percent,in_tolerance,serial,state,unit_stress_hours,idd_ma,backlight_ma,"    \
    "luminance_cd_m2,drive_volts,celsius,humidity_percent,ram_errors\n"

static void print_csv_tick(const LcdTick *tick, const LcdSample *samples, gpointer user)
{
    const LcdCampaign *campaign = ((const Stream *)user)->campaign;
    const LcdSample none = lcd_sample_blank();
    g_autofree char *time = cli_format_time(tick->wall_ms, "%FT%TZ");
    const double chamber[] = {tick->clock_s / LCD_SECONDS_PER_HOUR,
                              tick->stress_s / LCD_SECONDS_PER_HOUR,
                              tick->set_celsius,
                              tick->celsius,
                              tick->humidity_percent,
                              tick->in_tolerance};
    for (guint i = 0; i < (samples != NULL ? campaign->units->len : 1); i++) {
        const LcdSample *sample = samples != NULL ? &samples[i] : &none;
        const double readings[] = {samples != NULL ? sample->stress_s / LCD_SECONDS_PER_HOUR : NAN,
                                   sample->idd_ma,
                                   sample->backlight_ma,
                                   sample->luminance_cd_m2,
                                   sample->drive_volts,
                                   sample->celsius,
                                   sample->humidity_percent,
                                   sample->ram_errors >= 0 ? (double)sample->ram_errors : NAN};
        printf("%" G_GINT64_FORMAT ",%s,%d,%s", tick->number, time, campaign->is_virtual,
               lcd_phase_names[tick->phase]);
        print_numbers(chamber, G_N_ELEMENTS(chamber));
        print_csv_text(samples != NULL ? lcd_campaign_unit(campaign, i)->serial : "");
        printf(",%s", samples != NULL ? lcd_sample_state_names[sample->state] : "");
        print_numbers(readings, G_N_ELEMENTS(readings));
        putchar('\n');
    }
}

static void print_event(const LcdCampaignEvent *event, gpointer user)
{
    cli_print_campaign_event(((const Stream *)user)->campaign, event);
}

static gboolean stream_text(LcdStore *store, const LcdCampaign *campaign, GError **error)
{
    Stream stream = {campaign, FALSE};
    if (given->events)
        return lcd_book_read_events(store, campaign->number, 1, print_event, &stream, error);
    fputs(CSV_HEADINGS, stdout);
    return lcd_book_read_ticks(store, campaign->number, 1, print_csv_tick, &stream, error);
}

void cli_campaign_report(const CliCall *call, const LcdCampaign *campaign, double confidence)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_campaign(json, campaign, confidence);
        cli_print_json(json);
        return;
    }
    const guint count = campaign->events->len;
    cli_print_campaign_heading(campaign);
    if (count > 0)
        cli_print("\n%s\n",
                  count > EVENTS_SHOWN ? "The last events (--events lists them all):" : "Events:");
    for (guint i = count - MIN(count, EVENTS_SHOWN); i < count; i++)
        cli_print_campaign_event(campaign, &g_array_index(campaign->events, LcdCampaignEvent, i));
    cli_print_campaign_results(campaign, confidence);
    cli_print_campaign_ending(campaign, call->database);
}

CliExit cli_campaign_status(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    double percent = 100 * LCD_LIFE_CONFIDENCE;
    if (given->samples && given->events && !call->json) {
        lcd_fail(&error, LCD_ERROR_INPUT, "--samples and --events go together only with --json");
        return cli_fail(call, error);
    }
    if (!cli_campaign_number("confidence", given->confidence, LEAST_CONFIDENCE_PERCENT,
                             MOST_CONFIDENCE_PERCENT, &percent, &error)) {
        g_prefix_error(&error, "the confidence is a percentage such as 90: ");
        return cli_fail(call, error);
    }
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    g_autoptr(LcdCampaign) campaign =
        store != NULL ? lcd_book_find(store, call->arguments[1], &error) : NULL;
    if (campaign == NULL)
        return cli_fail(call, error);
    if (!given->samples && !given->events)
        cli_campaign_report(call, campaign, percent / 100);
    else if (!(call->json ? stream_json(store, campaign, percent / 100, &error)
                          : stream_text(store, campaign, &error)))
        return cli_fail(&(CliCall){.json = FALSE}, error); /* the document has been printed */
    return cli_exit_for(campaign->verdict);
}
