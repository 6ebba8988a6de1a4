/* What the files of the `campaign` command share. */
#pragma once

#include "sequences/reliability/chamber-log.h"
#include "station/campaigns/book.h"
#include "ui/cli/command.h"

/* The options, as typed. */
typedef struct {
    char *hours;
    char *interval;
    char *chamber;
    char *celsius;
    char *humidity;
    char **readouts;
    char **fixtures;
    char **adapters;
    char *operator_name;
    char *lot;
    gboolean prepare;
    char **faults;
    char **chamber_faults;
    char *seed;
    char *speed;
    gboolean real_time;
    gboolean all;
    gboolean samples;
    gboolean events;
    char *confidence;
    char *by;
    char *equipment;
    char *note;
    LcdChamberLogOptions log;
    char *output;
    char *chart;
    char *serial;
} CliCampaignOptions;

extern CliCampaignOptions cli_campaign_given;

/* Reads a decimal number from `least` to `most`. A NULL text leaves *value as it is. */
gboolean cli_campaign_number(const char *option, const char *text, double least, double most,
                             double *value, GError **error);

/* From the call's database, which is not created. The caller owns the result. */
LcdCampaign *cli_campaign_load(const CliCall *call, const char *id, GError **error);

/* Records the campaign that `campaign run` asks for. The caller owns the result, its id. */
char *cli_campaign_create(const CliCall *call, GError **error);

/* Prints the campaign as it now stands, as JSON or as text. */
void cli_campaign_report(const CliCall *call, const LcdCampaign *campaign, double confidence);

CliExit cli_campaign_run(const CliCall *call);
CliExit cli_campaign_resume(const CliCall *call);
CliExit cli_campaign_status(const CliCall *call);
