/* A campaign on its way from a request to a record. */
#pragma once

#include "station/campaigns/plan.h"
#include "station/campaigns/runner.h"

typedef struct {
    const LcdCampaignRequest *request;
    const char *database_path;
    LcdCampaign *campaign;
    GPtrArray *jobs; /* of LcdJob with the final sequence, one for each unit */
    const LcdModule *module;
    const LcdStressTest *test;
    LcdChamberKind chamber;
} LcdDraft;

/* Once the test and the chamber are chosen: the times, set point, read-outs and criteria. Failures
 * are LCD_ERROR_INPUT. */
gboolean lcd_draft_add_conditions(const LcdDraft *self, GError **error);
