/* `campaign run` and `campaign resume`: drives campaigns, and shows how they go. */
#include "reports/campaign-json.h"
#include "reports/campaign-life.h"
#include "ui/cli/campaign-ask.h"
#include "ui/cli/campaign.h"
#include "ui/cli/commands.h"
#include "ui/cli/prompt.h"
#include "ui/cli/show-campaign.h"
#include "ui/cli/show-run.h"
#include "ui/cli/signals.h"

#include <math.h>

#define LEAST_SPEED 0.01
#define MOST_SPEED 1e9
#define MILESTONES 10
#define OPEN_ENDED_MILESTONE_HOURS 100.0
#define RETRY_US (5 * G_TIME_SPAN_MINUTE)
#define POLL_US 100000

static const CliCampaignOptions *const given = &cli_campaign_given;

typedef struct {
    CliAsker asker; /* first, as the questions expect */
    const CliCall *call;
    const char *id;
    LcdDriveOptions options;
    gboolean attended; /* the only campaign of this process */
    double milestones; /* passed so far */
    gint *n_driving;   /* of this process's campaigns, those that are not held up by an error */
    GError *error;
} Drive;

static void on_progress(gpointer user, const LcdCampaignProgress *progress)
{
    Drive *drive = user;
    const double step_hours = progress->planned_hours > 0 ? progress->planned_hours / MILESTONES
                                                          : OPEN_ENDED_MILESTONE_HOURS;
    const double milestones = floor(progress->stress_hours / step_hours);
    const gboolean is_due = milestones > drive->milestones && progress->phase == LCD_PHASE_STRESS;
    /* After a signal, power-down must not wait for a reader that has stalled. */
    if ((progress->event == NULL && !is_due) || g_atomic_int_get(drive->asker.stop) != 0)
        return;
    drive->milestones = milestones;
    g_autofree char *climate = cli_format_climate(progress->celsius, progress->humidity_percent);
    g_autofree char *standing = g_strdup_printf("at %s", climate);
    cli_print("%.*s%9.1f h  %s\n", drive->attended ? 0 : CLI_SHORT_ID, drive->id,
              progress->stress_hours, progress->event != NULL ? progress->event : standing);
    fflush(stdout);
}

static void drive_once(Drive *drive)
{
    LcdCampaignObserver observer = {.progress = drive->call->json ? NULL : on_progress,
                                    .user = drive};
    LcdDriveResult result;
    if (drive->attended && cli_operator_is_present())
        cli_campaign_ask_through(&observer, &drive->asker);
    g_clear_error(&drive->error);
    lcd_campaign_drive(drive->call->database, drive->id, &drive->options, &observer, &result,
                       &drive->error);
    cli_notebook_clear(&drive->asker.notebook);
}

static CliExit drive_and_report(const CliCall *call, const char *id, const LcdDriveOptions *options)
{
    Drive drive = {.asker.stop = options->interrupt,
                   .call = call,
                   .id = id,
                   .options = *options,
                   .attended = TRUE};
    drive_once(&drive);
    g_autoptr(GError) error = drive.error;
    if (error != NULL && !g_error_matches(error, LCD_ERROR, LCD_ERROR_STATION))
        return cli_fail(call, error);
    g_autoptr(LcdCampaign) campaign = cli_campaign_load(call, id, error == NULL ? &error : NULL);
    if (campaign == NULL)
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_campaign(json, campaign, LCD_LIFE_CONFIDENCE);
        if (error != NULL)
            cli_json_error(json, error);
        cli_print_json(json);
    } else {
        cli_print_campaign_results(campaign, LCD_LIFE_CONFIDENCE);
        cli_print_campaign_ending(campaign, call->database);
    }
    fflush(stdout);
    if (error == NULL)
        return cli_exit_for(campaign->verdict);
    cli_print_to(stderr, "lcdstation: %s\n", error->message);
    return CLI_EXIT_STATION;
}

static gboolean parse_drive_options(gboolean is_virtual, LcdDriveOptions *options, GError **error)
{
    if (!is_virtual && !cli_refuse_virtual_options(cli_campaign_command.options, error))
        return FALSE;
    if (given->real_time && given->speed != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "give --speed or --real-time, not both");
    *options =
        (LcdDriveOptions){.interrupt = cli_catch_signals(), .speed = given->real_time ? 1 : 0};
    return cli_campaign_number("speed", given->speed, LEAST_SPEED, MOST_SPEED, &options->speed,
                               error);
}

static CliExit announce_and_drive(const CliCall *call, const LcdCampaign *campaign,
                                  const LcdDriveOptions *options)
{
    if (call->json) {
        cli_print_to(stderr, "campaign %s\n", campaign->id);
    } else {
        cli_print_campaign_heading(campaign);
        cli_print("\n");
        fflush(stdout);
    }
    return drive_and_report(call, campaign->id, options);
}

CliExit cli_campaign_run(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdDriveOptions options = {0};
    g_autofree char *id = parse_drive_options(call->is_virtual, &options, &error)
                              ? cli_campaign_create(call, &error)
                              : NULL;
    g_autoptr(LcdCampaign) campaign = id != NULL ? cli_campaign_load(call, id, &error) : NULL;
    if (campaign == NULL)
        return cli_fail(call, error);
    if (!given->prepare)
        return announce_and_drive(call, campaign, &options);
    cli_campaign_report(call, campaign, LCD_LIFE_CONFIDENCE);
    return CLI_EXIT_UNDECIDED;
}

/* A campaign that an error holds up is tried again while the others keep the process alive. When
 * none does, the process ends, and whoever started it decides. */
static gpointer drive_unattended(gpointer user)
{
    Drive *drive = user;
    for (;;) {
        drive_once(drive);
        g_atomic_int_add(drive->n_driving, -1);
        if (drive->error == NULL)
            return NULL;
        cli_print_to(stderr, "lcdstation: campaign %s: %s\n", drive->id, drive->error->message);
        const gint64 due_us = g_get_monotonic_time() + RETRY_US;
        while (g_get_monotonic_time() < due_us) {
            if (g_error_matches(drive->error, LCD_ERROR, LCD_ERROR_INPUT) ||
                g_atomic_int_get(drive->n_driving) == 0 || g_atomic_int_get(drive->asker.stop) != 0)
                return NULL;
            g_usleep(POLL_US);
        }
        g_atomic_int_inc(drive->n_driving);
    }
}

/* Each on a thread of its own. FALSE if any ended with an error, which has been reported. */
static gboolean drive_together(const CliCall *call, const GPtrArray *campaigns,
                               const LcdDriveOptions *options)
{
    g_autofree Drive *drives = g_new0(Drive, campaigns->len);
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    gint n_driving = (gint)campaigns->len;
    gboolean done = TRUE;
    for (guint i = 0; i < campaigns->len; i++) {
        const LcdCampaign *campaign = g_ptr_array_index(campaigns, i);
        drives[i] = (Drive){.asker.stop = options->interrupt,
                            .call = call,
                            .id = campaign->id,
                            .options = *options,
                            .n_driving = &n_driving};
        g_ptr_array_add(threads, g_thread_new("campaign", drive_unattended, &drives[i]));
    }
    for (guint i = 0; i < campaigns->len; i++) {
        g_thread_join(g_ptr_array_index(threads, i));
        done = done && drives[i].error == NULL;
        g_clear_error(&drives[i].error);
    }
    return done;
}

static CliExit report_all(const CliCall *call, const GPtrArray *campaigns)
{
    CliExit status = CLI_EXIT_DONE;
    for (guint i = 0; i < campaigns->len; i++) {
        const LcdCampaign *campaign = g_ptr_array_index(campaigns, i);
        if (status != CLI_EXIT_FAIL && campaign->verdict != LCD_VERDICT_PASS)
            status = campaign->verdict == LCD_VERDICT_FAIL ? CLI_EXIT_FAIL : CLI_EXIT_UNDECIDED;
    }
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_campaigns(json, campaigns);
        cli_print_json(json);
    } else if (campaigns->len > 0) {
        cli_print("\n");
        cli_print_campaign_list(campaigns, call->is_virtual);
    } else {
        cli_print("No %scampaign is interrupted.\n", call->is_virtual ? "virtual " : "");
    }
    return status;
}

static CliExit resume_all(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdDriveOptions options = {0};
    g_autoptr(LcdStore) store = parse_drive_options(call->is_virtual, &options, &error)
                                    ? lcd_store_open(call->database, LCD_STORE_READ, &error)
                                    : NULL;
    g_autoptr(GPtrArray) campaigns =
        store != NULL ? lcd_book_list_interrupted(store, call->is_virtual, &error) : NULL;
    if (campaigns == NULL)
        return cli_fail(call, error);
    const gboolean done = drive_together(call, campaigns, &options);
    for (guint i = 0; i < campaigns->len; i++) {
        g_autoptr(LcdCampaign) before = g_ptr_array_steal_index(campaigns, 0);
        LcdCampaign *after = lcd_book_load(store, before->number, &error);
        if (after == NULL)
            return cli_fail(call, error);
        g_ptr_array_add(campaigns, after);
    }
    const CliExit status = report_all(call, campaigns);
    return done ? status : CLI_EXIT_STATION;
}

CliExit cli_campaign_resume(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    if (given->all == (call->arguments[1] != NULL)) {
        lcd_fail(&error, LCD_ERROR_INPUT, "campaign resume takes either an id or --all");
        return cli_fail(call, error);
    }
    if (given->all)
        return resume_all(call);
    LcdDriveOptions options = {0};
    g_autoptr(LcdCampaign) campaign = cli_campaign_load(call, call->arguments[1], &error);
    /* Whoever writes --virtual counts on no hardware being driven. */
    if (campaign != NULL && call->is_virtual && !campaign->is_virtual)
        lcd_fail(&error, LCD_ERROR_INPUT, "the campaign is a real one: leave out --virtual");
    if (campaign == NULL || error != NULL ||
        !parse_drive_options(campaign->is_virtual, &options, &error))
        return cli_fail(call, error);
    return announce_and_drive(call, campaign, &options);
}
