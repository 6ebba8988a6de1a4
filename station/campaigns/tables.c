#include "station/campaigns/tables.h"

#include "station/store/schema.h"

/* A table of records that also stops growing once its campaign has a verdict. */
#define UNTIL_FINISHED(table)                                                                      \
    APPEND_ONLY(table)                                                                             \
    "CREATE TRIGGER " table "_until_finished BEFORE INSERT ON " table "\n"                         \
    "WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)\n"                              \
    "BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;\n"

#define OF_UNIT "FOREIGN KEY (campaign, unit) REFERENCES campaign_units"
#define THIS_UNIT "campaign = NEW.campaign AND unit = NEW.unit"

const char *const lcd_schema_campaigns[] = {
    "CREATE TABLE campaigns (\n"
    "  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, module TEXT NOT NULL, variant TEXT,\n"
    "  module_spec TEXT, test TEXT NOT NULL, sequence TEXT, chamber TEXT, operator TEXT, lot "
    "TEXT,\n"
    "  station TEXT NOT NULL, program_version TEXT NOT NULL, kind TEXT, description TEXT,\n"
    "  celsius REAL, low_celsius REAL, humidity_percent REAL, tolerance_celsius REAL,\n"
    "  tolerance_percent REAL, hours REAL, recovery_hours REAL, interval_s REAL,\n"
    "  rated_life_hours REAL, cycles INTEGER NOT NULL, powered INTEGER NOT NULL,\n"
    "  guided INTEGER NOT NULL, virtual INTEGER NOT NULL, started_ms INTEGER NOT NULL);",

    "CREATE TABLE campaign_criteria (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns, position INTEGER NOT NULL,\n"
    "  name TEXT NOT NULL, min_percent REAL, max_percent REAL, source TEXT NOT NULL,\n"
    "  PRIMARY KEY (campaign, position)) WITHOUT ROWID;\n"
    "CREATE TABLE campaign_readouts (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns, position INTEGER NOT NULL,\n"
    "  hours REAL NOT NULL, PRIMARY KEY (campaign, position)) WITHOUT ROWID;\n"
    "CREATE TABLE campaign_settings (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns, name TEXT NOT NULL, value TEXT,\n"
    "  PRIMARY KEY (campaign, name)) WITHOUT ROWID;",

    "CREATE TABLE campaign_units (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns, unit INTEGER NOT NULL,\n"
    "  serial TEXT NOT NULL, fixture TEXT, adapter TEXT, seed INTEGER, faults TEXT,\n"
    "  PRIMARY KEY (campaign, unit), UNIQUE (serial, campaign)) WITHOUT ROWID;\n"
    "CREATE TABLE campaign_files (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns,\n"
    "  unit INTEGER NOT NULL, -- or -1 for a file of the whole campaign\n"
    "  position INTEGER NOT NULL, role TEXT NOT NULL, path TEXT NOT NULL,\n"
    "  file INTEGER NOT NULL REFERENCES files,\n"
    "  PRIMARY KEY (campaign, unit, position)) WITHOUT ROWID;",

    "CREATE TABLE campaign_ticks (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns, tick INTEGER NOT NULL,\n"
    "  wall_ms INTEGER NOT NULL, clock_s REAL NOT NULL, phase TEXT NOT NULL,\n"
    "  segment INTEGER NOT NULL, cycle INTEGER NOT NULL, set_celsius REAL,\n"
    "  set_humidity_percent REAL, celsius REAL, humidity_percent REAL,\n"
    "  in_tolerance INTEGER NOT NULL, stress_s REAL NOT NULL, recovery_s REAL NOT NULL,\n"
    "  PRIMARY KEY (campaign, tick)) WITHOUT ROWID;\n"
    "CREATE TRIGGER campaign_ticks_follow BEFORE INSERT ON campaign_ticks\n"
    "WHEN NEW.tick <> 1 AND NOT EXISTS (SELECT 1 FROM campaign_ticks\n"
    "  WHERE campaign = NEW.campaign AND tick = NEW.tick - 1\n"
    "  AND clock_s <= NEW.clock_s AND stress_s <= NEW.stress_s)\n"
    "BEGIN SELECT raise(ABORT, 'a tick must follow the one before it'); END;",

    "CREATE TABLE campaign_samples (\n"
    "  campaign INTEGER NOT NULL, tick INTEGER NOT NULL, unit INTEGER NOT NULL,\n"
    "  state TEXT NOT NULL, idd_ma REAL, backlight_ma REAL, luminance_cd_m2 REAL,\n"
    "  drive_volts REAL, celsius REAL, humidity_percent REAL, ram_errors INTEGER,\n"
    "  stress_s REAL NOT NULL, PRIMARY KEY (campaign, tick, unit),\n"
    "  FOREIGN KEY (campaign, tick) REFERENCES campaign_ticks, " OF_UNIT ") WITHOUT ROWID;",

    "CREATE TABLE campaign_events (\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns, event INTEGER NOT NULL,\n"
    "  tick INTEGER NOT NULL, kind TEXT NOT NULL, wall_ms INTEGER NOT NULL, stress_s REAL,\n"
    "  unit INTEGER, text TEXT NOT NULL, done_by TEXT, equipment TEXT,\n"
    "  PRIMARY KEY (campaign, event), " OF_UNIT ") WITHOUT ROWID;\n"
    "CREATE INDEX campaign_events_by_kind ON campaign_events (campaign, kind, unit, stress_s);",

    "CREATE TABLE campaign_runs (\n"
    "  run INTEGER PRIMARY KEY REFERENCES runs, campaign INTEGER NOT NULL, unit INTEGER NOT NULL,\n"
    "  phase TEXT NOT NULL, readout INTEGER NOT NULL, stress_s REAL, " OF_UNIT ");\n"
    "CREATE INDEX campaign_runs_by_unit ON campaign_runs (campaign, unit);\n"
    "CREATE TRIGGER campaign_runs_are_the_units BEFORE INSERT ON campaign_runs\n"
    "WHEN NOT EXISTS (SELECT 1 FROM campaign_units AS u\n"
    "  JOIN campaigns AS c ON c.number = u.campaign JOIN runs AS r ON r.number = NEW.run\n"
    "  WHERE " THIS_UNIT " AND r.serial = u.serial AND r.virtual = c.virtual)\n"
    "BEGIN SELECT raise(ABORT, 'the run tested another unit'); END;",

    /* A request to stop is addressed to a claim, so that it lapses with the next. */
    "CREATE TABLE campaign_claims (\n"
    "  number INTEGER PRIMARY KEY, campaign INTEGER NOT NULL REFERENCES campaigns,\n"
    "  station TEXT NOT NULL, program_version TEXT NOT NULL, claimed_ms INTEGER NOT NULL);\n"
    "CREATE INDEX campaign_claims_by_campaign ON campaign_claims (campaign);\n"
    "CREATE TABLE campaign_stops (\n"
    "  number INTEGER PRIMARY KEY, campaign INTEGER NOT NULL REFERENCES campaigns,\n"
    "  claim INTEGER NOT NULL REFERENCES campaign_claims, asked_by TEXT,\n"
    "  asked_ms INTEGER NOT NULL);\n"
    "CREATE INDEX campaign_stops_by_campaign ON campaign_stops (campaign);",

    "CREATE TABLE campaign_drifts (\n"
    "  campaign INTEGER NOT NULL, unit INTEGER NOT NULL, position INTEGER NOT NULL,\n"
    "  name TEXT NOT NULL, measured_in TEXT, baseline REAL, final REAL, percent REAL,\n"
    "  min_percent REAL, max_percent REAL, source TEXT NOT NULL, outcome TEXT NOT NULL,\n"
    "  PRIMARY KEY (campaign, unit, position), " OF_UNIT ") WITHOUT ROWID;\n"
    "CREATE TABLE campaign_reasons (\n"
    "  campaign INTEGER NOT NULL, unit INTEGER NOT NULL, position INTEGER NOT NULL,\n"
    "  text TEXT NOT NULL, PRIMARY KEY (campaign, unit, position), " OF_UNIT ") WITHOUT ROWID;\n"
    "CREATE TABLE campaign_unit_verdicts (\n"
    "  campaign INTEGER NOT NULL, unit INTEGER NOT NULL, verdict TEXT NOT NULL,\n"
    "  failure_hours REAL, PRIMARY KEY (campaign, unit), " OF_UNIT ") WITHOUT ROWID;\n"
    "CREATE TABLE campaign_verdicts (\n"
    "  campaign INTEGER PRIMARY KEY REFERENCES campaigns, verdict TEXT NOT NULL, diagnosis TEXT,\n"
    "  finished_ms INTEGER NOT NULL);",

    "CREATE TRIGGER campaign_passes_need_good_runs BEFORE INSERT ON campaign_unit_verdicts\n"
    "WHEN NEW.verdict = 'pass' AND (\n"
    "  2 <> (SELECT count(*) FROM verdicts LEFT JOIN reviews USING (run)\n"
    "    WHERE (verdict = 'pass' OR (verdict = 'incomplete' AND accepted))\n"
    "    AND run IN (SELECT max(run) FROM campaign_runs\n"
    "      WHERE " THIS_UNIT " AND phase IN ('baseline', 'final') GROUP BY phase))\n"
    "  OR EXISTS (SELECT 1 FROM campaign_runs JOIN verdicts USING (run)\n"
    "    LEFT JOIN reviews USING (run) WHERE " THIS_UNIT
    " AND (verdict = 'fail' OR NOT accepted)))\n"
    "BEGIN SELECT raise(ABORT, 'the stored runs do not support a pass'); END;",

    "CREATE TRIGGER campaign_passes_need_no_failure BEFORE INSERT ON campaign_unit_verdicts\n"
    "WHEN NEW.verdict = 'pass' AND (\n"
    "  EXISTS (SELECT 1 FROM campaign_events WHERE " THIS_UNIT " AND kind = 'unit-failed')\n"
    "  OR EXISTS (SELECT 1 FROM campaign_samples WHERE " THIS_UNIT " AND state = 'failed')\n"
    "  OR EXISTS (SELECT 1 FROM campaign_drifts WHERE " THIS_UNIT " AND outcome <> 'skipped'\n"
    "    AND (outcome <> 'pass' OR percent < min_percent - 1e-6 OR percent > max_percent + 1e-6\n"
    "      OR (percent IS NULL AND coalesce(min_percent, max_percent) IS NOT NULL))))\n"
    "BEGIN SELECT raise(ABORT, 'the stored samples and drifts do not support a pass'); END;",

    /* A millisecond allows for the rounding of sums. */
    "CREATE TRIGGER campaign_passes_need_the_stress BEFORE INSERT ON campaign_unit_verdicts\n"
    "WHEN NEW.verdict = 'pass' AND NOT EXISTS (\n"
    "  SELECT 1 FROM (SELECT *, coalesce(hours * 3600 - 1e-3, 1e-3) AS due_s FROM campaigns)\n"
    "  WHERE number = NEW.campaign AND CASE WHEN guided\n"
    "    THEN EXISTS (SELECT 1 FROM campaign_events\n"
    "      WHERE campaign = NEW.campaign AND kind = 'guided-step')\n"
    "    ELSE (SELECT stress_s >= due_s AND recovery_s + 1e-3 >= coalesce(recovery_hours, 0) * "
    "3600\n"
    "        FROM campaign_ticks WHERE campaign = NEW.campaign ORDER BY tick DESC LIMIT 1)\n"
    "      AND (NOT powered OR (SELECT stress_s >= due_s FROM campaign_samples\n"
    "        WHERE " THIS_UNIT " ORDER BY tick DESC LIMIT 1)) END)\n"
    "BEGIN SELECT raise(ABORT, 'the stored hours do not support a pass'); END;",

    "CREATE TRIGGER campaign_verdicts_are_earned BEFORE INSERT ON campaign_verdicts\n"
    "WHEN NEW.verdict = 'pass' AND\n"
    "  (SELECT count(*) FROM campaign_unit_verdicts\n"
    "    WHERE campaign = NEW.campaign AND verdict = 'pass') IS NOT\n"
    "  (SELECT nullif(count(*), 0) FROM campaign_units WHERE campaign = NEW.campaign)\n"
    "BEGIN SELECT raise(ABORT, 'the stored units do not support a pass'); END;",

    APPEND_ONLY("campaigns"),
    UNTIL_FINISHED("campaign_criteria"),
    UNTIL_FINISHED("campaign_readouts"),
    UNTIL_FINISHED("campaign_settings"),
    UNTIL_FINISHED("campaign_units"),
    UNTIL_FINISHED("campaign_files"),
    UNTIL_FINISHED("campaign_ticks"),
    UNTIL_FINISHED("campaign_samples"),
    UNTIL_FINISHED("campaign_events"),
    UNTIL_FINISHED("campaign_runs"),
    UNTIL_FINISHED("campaign_claims"),
    UNTIL_FINISHED("campaign_stops"),
    UNTIL_FINISHED("campaign_drifts"),
    UNTIL_FINISHED("campaign_reasons"),
    UNTIL_FINISHED("campaign_unit_verdicts"),
    UNTIL_FINISHED("campaign_verdicts"),
    NULL,
};
