#include "reports/sync/tables.h"

/* Row numbers mean nothing on the server, so each reference to one gets a lasting name. A lot has
 * no UUID, and its name may be in use on another station. */
#define LOT_ID "lcd_key(o.name, o.virtual, o.supplier_key, o.module, o.size, o.seed, o.opened_ms)"
#define OWNED(table, owners, column, id)                                                           \
    "SELECT t.*, o.virtual, " id " AS " column "_id FROM " table " AS t "                          \
    "CROSS JOIN " owners " AS o ON o.number = t." column
#define OF_RUN(table) table, OWNED(table, "runs", "run", "o.id")
#define OF_LOT(table) table, OWNED(table, "lots", "lot", LOT_ID)
#define OF_CAMPAIGN(table) table, OWNED(table, "campaigns", "campaign", "o.id")
#define PLAIN(table) table, "SELECT * FROM " table
#define WITH(table, column) table, "SELECT t.*, " column " FROM " table " AS t"
#define FILE_HASH "(SELECT sha256 FROM files WHERE number = t.file) AS file_sha256"
#define PHOTO_HASH "(SELECT sha256 FROM photos WHERE number = t.photo) AS photo_sha256"

const LcdSyncTable lcd_sync_tables[] = {
    {PLAIN("files"), "sha256", .order = "number", .span = 16, .both_kinds = TRUE},
    {PLAIN("photos"), "sha256", .order = "number", .span = 1, .both_kinds = TRUE},
    {"lots", "SELECT *, " LOT_ID " AS id FROM lots AS o", "id", .order = "number"},
    /* A copy of a database closes as aborted a run that the original went on to finish. */
    {"runs",
     "SELECT t.*, verdict, diagnosis, finished_ms, bench_time_s, (SELECT " LOT_ID
     " FROM lots AS o WHERE o.name = t.lot AND o.virtual = t.virtual) AS lot_id "
     "FROM runs AS t CROSS JOIN verdicts ON run = t.number",
     "id, verdict, finished_ms", .order = "number", .clock = "finished_ms"},
    {OF_RUN("reviews"), "run_id, accepted, settled_ms", .order = "run", .span = 4096},
    {OF_LOT("lot_decisions"), "lot_id, decision, closed_ms", .order = "lot"},
    {OF_LOT("lot_dispositions"), "lot_id, number, disposition, decided_ms", .order = "number"},
    {PLAIN("lot_approvals"), "number, virtual, supplier_key, module, class, approval, decided_ms",
     .order = "number"},
    {PLAIN("calibrations"), "id", .order = "number"},
    {PLAIN("campaigns"), "id", .order = "number"},
    {OF_CAMPAIGN("campaign_ticks"), "campaign_id, tick, wall_ms, clock_s", .order = "tick",
     .within = "campaign", .clock = "wall_ms", .span = 2048},
    {OF_CAMPAIGN("campaign_events"), "campaign_id, event, kind, wall_ms, text", .order = "event",
     .within = "campaign"},
    {"campaign_runs",
     "SELECT t.*, r.id AS run_id FROM (" OWNED("campaign_runs", "campaigns", "campaign", "o.id") //
     ") AS t CROSS JOIN runs AS r ON r.number = t.run",
     "run_id", .order = "run", .span = 4096},
    {OF_CAMPAIGN("campaign_claims"), "campaign_id, number, station, claimed_ms", .order = "number"},
    {OF_CAMPAIGN("campaign_stops"), "campaign_id, number, asked_ms", .order = "number"},
    {OF_CAMPAIGN("campaign_verdicts"), "campaign_id, verdict, finished_ms", .order = "campaign"},
    {0},
};

#define IN_RUN "p.run = s.number"
#define IN_CAMPAIGN "p.campaign = s.number"
#define IN_VERDICT "p.campaign = s.campaign"

static const LcdSyncPart parts[] = {
    {PLAIN("steps"), IN_RUN},
    {PLAIN("measurements"), IN_RUN},
    {PLAIN("curve_points"), IN_RUN},
    {WITH("cosmetics", PHOTO_HASH), IN_RUN},
    {WITH("pictures", PHOTO_HASH), IN_RUN},
    {PLAIN("cosmetic_reasons"), IN_RUN},
    {PLAIN("defects"), IN_RUN},
    {WITH("run_files", FILE_HASH), IN_RUN},
    {WITH("not_measured", "(SELECT text FROM notes WHERE number = t.note) AS text"), IN_RUN},
    {PLAIN("run_calibrations"), IN_RUN},
    {PLAIN("run_warnings"), IN_RUN},
    {PLAIN("golden_runs"), IN_RUN},
    {PLAIN("golden_values"), IN_RUN},
    {PLAIN("lot_plans"), "p.lot = s.number"},
    {PLAIN("lot_results"), "p.lot = s.lot"},
    {PLAIN("campaign_criteria"), IN_CAMPAIGN},
    {PLAIN("campaign_readouts"), IN_CAMPAIGN},
    {PLAIN("campaign_settings"), IN_CAMPAIGN},
    {PLAIN("campaign_units"), IN_CAMPAIGN},
    {WITH("campaign_files", FILE_HASH), IN_CAMPAIGN},
    {PLAIN("campaign_samples"), "p.campaign = s.campaign AND p.tick = s.tick"},
    {PLAIN("campaign_drifts"), IN_VERDICT},
    {PLAIN("campaign_reasons"), IN_VERDICT},
    {PLAIN("campaign_unit_verdicts"), IN_VERDICT},
};

const LcdSyncPart *lcd_sync_find_part(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (g_str_equal(name, parts[i].name))
            return &parts[i];
    }
    return NULL;
}
