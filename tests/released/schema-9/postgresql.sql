-- Creates or upgrades lcdstation's tables and views.
BEGIN;
DO $schema$
DECLARE installed integer := 0;
BEGIN
PERFORM pg_advisory_xact_lock(1279476819);
IF EXISTS (SELECT FROM pg_views WHERE schemaname = 'lcdstation_store' AND viewname = 'version') THEN
  SELECT version INTO installed FROM lcdstation_store.version;
END IF;
IF installed >= 1 THEN RETURN; END IF;

IF installed < 1 THEN
CREATE SCHEMA lcdstation_store;
CREATE SCHEMA lcdstation;
CREATE SCHEMA lcdstation_virtual;
COMMENT ON SCHEMA lcdstation_store IS 'What stations send. Query the views instead.';
COMMENT ON SCHEMA lcdstation IS 'Records of real units';
COMMENT ON SCHEMA lcdstation_virtual IS 'Records of the virtual bench';
SET LOCAL search_path = lcdstation_store;

CREATE TABLE receipts (
  key uuid PRIMARY KEY, received timestamptz NOT NULL DEFAULT now(),
  role text NOT NULL DEFAULT current_user);
CREATE TABLE files (key uuid PRIMARY KEY, sha256 text NOT NULL, text text);
CREATE TABLE photos (key uuid PRIMARY KEY, sha256 text NOT NULL, media_type text, contents bytea);
CREATE INDEX ON files (sha256);
CREATE INDEX ON photos (sha256);

-- A record is one row. Its parts are arrays, each named after its type.
CREATE TYPE steps AS (
  step bigint, name text, kind text, outcome text, required boolean, try bigint,
  superseded boolean, detail text, duration_s float8, finished_ms bigint);
CREATE TYPE measurements AS (
  step bigint, position bigint, name text, unit text, value float8, min float8, typ float8,
  max float8, limit_source text, min_source text, max_source text, outcome text, note text,
  method text);
CREATE TYPE curve_points AS (
  step bigint, position bigint, volts float8, ratio float8, settled boolean);
CREATE TYPE cosmetics AS (
  step bigint, verdict text, major_rules bigint, minor_rules bigint, open_points bigint,
  major_in_doubt boolean, photo_sha256 text, photo_name text);
CREATE TYPE cosmetic_reasons AS (step bigint, position bigint, text text);
CREATE TYPE defects AS (
  step bigint, position bigint, kind text, zone text, length_mm float8, width_mm float8,
  x_mm float8, y_mm float8, table_row text, verdict text);
CREATE TYPE pictures AS (step bigint, photo_sha256 text, name text);
CREATE TYPE run_files AS (position bigint, role text, path text, file_sha256 text);
CREATE TYPE not_measured AS (position bigint, text text);
CREATE TYPE run_calibrations AS (
  position bigint, state text, role text, quantity text, unit text, instrument text, gain float8,
  offset_value float8, calibrated_on text, due_on text, done_by text, reference text);
CREATE TYPE run_warnings AS (position bigint, text text);
CREATE TYPE golden_runs AS (adapter text, outcome text, reference_id text, detail text);
CREATE TYPE golden_values AS (
  position bigint, step_name text, name text, unit text, meter text, value float8, expected float8,
  min float8, max float8, outcome text);
CREATE TABLE runs (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, id text NOT NULL, number bigint, serial text,
  lot text, lot_id text, operator text, station text, fixture text, module text, variant text,
  sequence text, purpose text, program_version text, attempt bigint, planned_steps bigint,
  inspector text, started_ms bigint, seed bigint, celsius float8, faults text, verdict text,
  diagnosis text, finished_ms bigint, bench_time_s float8, gauge_study text,
  steps steps[], measurements measurements[], curve_points curve_points[], cosmetics cosmetics[],
  cosmetic_reasons cosmetic_reasons[], defects defects[], run_files run_files[],
  not_measured not_measured[], run_calibrations run_calibrations[], run_warnings run_warnings[],
  golden_runs golden_runs[], golden_values golden_values[], pictures pictures[]);
CREATE INDEX ON runs (id);
CREATE INDEX ON runs (serial);
CREATE INDEX ON runs (lot);
CREATE INDEX ON runs (to_timestamp(started_ms / 1000::float8));
BEGIN
  EXECUTE (SELECT 'ALTER TABLE runs ' || string_agg(format('ALTER %I SET COMPRESSION lz4', name), ', ')
    FROM unnest('{steps,measurements,curve_points,run_files,not_measured,run_calibrations}'::text[]) AS name);
EXCEPTION WHEN feature_not_supported OR syntax_error THEN
  NULL; -- A server without lz4 compresses more slowly.
END;
CREATE TABLE reviews (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, run_id text NOT NULL, accepted boolean,
  major boolean, settled_by text, reason text, settled_ms bigint);
CREATE INDEX ON reviews (run_id);

CREATE TABLE calibrations (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, id text NOT NULL, number bigint, station text,
  fixture text, adapter text, role text, quantity text, unit text, instrument text, gain float8,
  offset_value float8, calibrated_on text, due_on text, done_by text, reference text, points text,
  recorded_ms bigint);

CREATE TYPE lot_plans AS (
  class text, kind text, standard text, level text, aql text, severity text, code_letter text,
  sample_size bigint, accept bigint, reject bigint);
CREATE TABLE lots (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, id text NOT NULL, name text, supplier text,
  supplier_key text, module text, variant text, module_spec text, size bigint, part text,
  date_code text, label text, operator text, resubmits text, imported_date text, seed bigint,
  opened_ms bigint, lot_plans lot_plans[]);
CREATE TYPE lot_results AS (
  class text, inspected bigint, remaining bigint, defectives bigint, decision text);
CREATE TABLE lot_decisions (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, lot_id text NOT NULL, decision text,
  closed_ms bigint, lot_results lot_results[]);
CREATE INDEX ON lot_decisions (lot_id);
CREATE TABLE lot_dispositions (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, lot_id text NOT NULL, number bigint,
  disposition text, decided_by text, reason text, decided_ms bigint);
CREATE INDEX ON lot_dispositions (lot_id);
CREATE TABLE lot_approvals (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, number bigint, supplier text, supplier_key text,
  module text, class text, approval text, decided_by text, reason text, decided_ms bigint);

CREATE TYPE campaign_criteria AS (
  position bigint, name text, min_percent float8, max_percent float8, source text);
CREATE TYPE campaign_readouts AS (position bigint, hours float8);
CREATE TYPE campaign_settings AS (name text, value text);
CREATE TYPE campaign_units AS (
  unit bigint, serial text, fixture text, adapter text, seed bigint, faults text);
CREATE TYPE campaign_files AS (unit bigint, position bigint, role text, path text, file_sha256 text);
CREATE TABLE campaigns (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, id text NOT NULL, module text, variant text,
  module_spec text, test text, sequence text, chamber text, operator text, lot text, station text,
  program_version text, kind text, description text, celsius float8, low_celsius float8,
  humidity_percent float8, tolerance_celsius float8, tolerance_percent float8, hours float8,
  recovery_hours float8, interval_s float8, rated_life_hours float8, cycles bigint,
  powered boolean, guided boolean, started_ms bigint,
  campaign_criteria campaign_criteria[], campaign_readouts campaign_readouts[],
  campaign_settings campaign_settings[], campaign_units campaign_units[],
  campaign_files campaign_files[]);
CREATE TYPE campaign_samples AS (
  unit bigint, state text, idd_ma float8, backlight_ma float8, luminance_cd_m2 float8,
  drive_volts float8, celsius float8, humidity_percent float8, ram_errors bigint, stress_s float8);
CREATE TABLE campaign_ticks (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, campaign_id text NOT NULL, tick bigint,
  wall_ms bigint, clock_s float8, phase text, segment bigint, cycle bigint, set_celsius float8,
  set_humidity_percent float8, celsius float8, humidity_percent float8, in_tolerance boolean,
  stress_s float8, recovery_s float8, campaign_samples campaign_samples[]);
CREATE INDEX ON campaign_ticks (campaign_id, tick);
CREATE TABLE campaign_events (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, campaign_id text NOT NULL, event bigint,
  tick bigint, kind text, wall_ms bigint, stress_s float8, unit bigint, text text, done_by text,
  equipment text);
CREATE INDEX ON campaign_events (campaign_id);
CREATE TABLE campaign_runs (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, campaign_id text NOT NULL, run_id text NOT NULL,
  unit bigint, phase text, readout bigint, stress_s float8);
CREATE TABLE campaign_claims (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, campaign_id text NOT NULL, number bigint,
  station text, program_version text, claimed_ms bigint);
CREATE TABLE campaign_stops (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, campaign_id text NOT NULL, number bigint,
  claim bigint, asked_by text, asked_ms bigint);
CREATE TYPE campaign_drifts AS (
  unit bigint, position bigint, name text, measured_in text, baseline float8, final float8,
  percent float8, min_percent float8, max_percent float8, source text, outcome text);
CREATE TYPE campaign_reasons AS (unit bigint, position bigint, text text);
CREATE TYPE campaign_unit_verdicts AS (unit bigint, verdict text, failure_hours float8);
CREATE TABLE campaign_verdicts (
  key uuid PRIMARY KEY, virtual boolean NOT NULL, campaign_id text NOT NULL, verdict text,
  diagnosis text, finished_ms bigint, campaign_drifts campaign_drifts[],
  campaign_reasons campaign_reasons[], campaign_unit_verdicts campaign_unit_verdicts[]);
END IF;

-- The same views twice: of real records in lcdstation, and of virtual ones in lcdstation_virtual.
DECLARE
  target text;
  item record;
  chosen text;
  listed text;
BEGIN
FOREACH target IN ARRAY ARRAY['lcdstation', 'lcdstation_virtual'] LOOP
PERFORM set_config('search_path', target, true);

-- A view for each table and each part, in which every NAME_ms is followed by the time NAME.
FOR item IN
  WITH tables AS (
    SELECT oid, relname FROM pg_class WHERE relnamespace = 'lcdstation_store'::regnamespace
      AND relkind = 'r' AND relname <> 'receipts')
  SELECT oid AS owner, relname AS owner_name, relname AS name, NULL::oid AS part FROM tables
  UNION ALL
  SELECT tables.oid, tables.relname, attname, element.typrelid FROM tables
  JOIN pg_attribute ON attrelid = tables.oid JOIN pg_type AS element ON element.typarray = atttypid
LOOP
  SELECT string_agg(CASE
      WHEN attrelid = item.owner AND item.part IS NOT NULL AND attname = 'id'
        THEN format('t.id AS %s_id', rtrim(item.owner_name, 's'))
      WHEN attname LIKE '%\_ms'
        THEN format('%1$s.%2$I, to_timestamp(%1$s.%2$I / 1000::float8) AS %3$I', alias, attname,
          left(attname, -3))
      ELSE format('%s.%I', alias, attname) END, ', ' ORDER BY alias DESC, attnum)
    INTO listed
    FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid,
      LATERAL (SELECT CASE attrelid WHEN item.owner THEN 't' ELSE 'p' END AS alias) AS aliases
    WHERE attrelid IN (item.owner, item.part) AND attnum > 0 AND typelem = 0 AND attname <> 'key'
      AND (item.part IS NULL OR attrelid = item.part
        OR attname IN ('virtual', 'id', 'campaign_id', 'tick', 'wall_ms')
        OR attname = 'lot_id' AND item.owner_name <> 'runs');
  chosen := CASE
    WHEN NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = item.owner AND attname = 'virtual')
      THEN 'true'
    WHEN target = 'lcdstation' THEN 'NOT t.virtual' ELSE 't.virtual' END;
  -- A copy of a database closes as aborted a run that the original went on to finish.
  IF item.owner_name = 'runs' THEN
    chosen := chosen || $$ AND (t.verdict <> 'aborted' OR NOT EXISTS (
      SELECT FROM lcdstation_store.runs AS twin WHERE twin.id = t.id
        AND (twin.verdict <> 'aborted' OR twin.finished_ms < t.finished_ms)))$$;
  END IF;
  EXECUTE format('CREATE OR REPLACE VIEW %I AS SELECT %s FROM lcdstation_store.%I AS t%s WHERE %s',
    item.name, listed, item.owner_name,
    CASE WHEN item.part IS NOT NULL THEN format(', unnest(t.%I) AS p', item.name) END, chosen);
END LOOP;

-- Should copies of a database have settled one review both ways, the rejection stands.
CREATE OR REPLACE VIEW judged_runs AS
  SELECT r.id AS run_id, r.virtual, r.module, r.variant, r.serial, r.lot, r.lot_id, r.station,
    r.operator, r.started, r.number,
    (r.verdict = 'pass' OR r.verdict = 'incomplete' AND accepted) AS passed
  FROM runs AS r
  LEFT JOIN (SELECT run_id, bool_and(accepted) AS accepted FROM reviews GROUP BY run_id) AS settled
    ON settled.run_id = r.id
  WHERE r.purpose = 'production'
    AND CASE WHEN r.verdict <> 'incomplete' OR accepted IS NULL THEN r.verdict IN ('pass', 'fail')
      WHEN NOT accepted THEN true
      -- An accepted review passes a run only if nothing else was left undone.
      ELSE r.planned_steps = (SELECT count(*) FROM lcdstation_store.runs AS t, unnest(t.steps) AS s
        WHERE (t.id, t.finished_ms) = (r.id, r.finished_ms)
          AND (s.outcome = 'pass' OR s.outcome = 'skipped' AND (NOT s.required OR s.step IN (
            SELECT c.step FROM unnest(t.cosmetics) AS c WHERE c.verdict = 'review')))) END;

CREATE OR REPLACE VIEW units AS
  SELECT DISTINCT ON (module, serial) module, serial, virtual, variant, lot, lot_id, station,
    run_id AS first_run_id, started AS first_tested, passed AS passed_first,
    last_value(passed) OVER tries AS passed_last, count(*) OVER tries - 1 AS retests
  FROM judged_runs
  WINDOW tries AS (PARTITION BY module, serial ORDER BY started, number, run_id
    ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
  ORDER BY module, serial, started, number, run_id;

CREATE OR REPLACE VIEW yield AS
  SELECT virtual, module, lot, station, first_tested::date AS day, count(*) AS units,
    count(*) FILTER (WHERE passed_first) AS first_passes,
    count(*) FILTER (WHERE passed_last) AS final_passes,
    avg(passed_first::integer)::float8 AS first_pass_yield,
    avg(passed_last::integer)::float8 AS final_yield
  FROM units GROUP BY virtual, module, lot, station, day;

CREATE OR REPLACE VIEW readings AS
  SELECT r.id AS run_id, r.virtual, r.module, r.variant, r.serial, r.lot, r.station, r.purpose,
    r.attempt, r.started, r.verdict, m.step_name AS step, m.name, m.value, m.unit, m.min, m.typ, m.max,
    m.limit_source, m.outcome
  FROM runs AS r JOIN lcdstation_store.runs AS t
    ON (t.id, t.verdict, t.finished_ms) = (r.id, r.verdict, r.finished_ms),
    LATERAL (SELECT s.name AS step_name, v.* FROM unnest(t.measurements) AS v
      JOIN unnest(t.steps) AS s USING (step) WHERE NOT s.superseded) AS m;

CREATE OR REPLACE VIEW lot_summary AS
  SELECT l.id AS lot_id, l.virtual, l.name, l.supplier, l.module, l.size, l.opened,
    coalesce(d.decision, 'open') AS decision, d.closed, p.disposition,
    (SELECT max(inspected) FROM lot_results AS r WHERE r.lot_id = l.id) AS inspected,
    (SELECT max(defectives) FROM lot_results AS r
      WHERE r.lot_id = l.id AND class = 'major') AS major_defectives,
    (SELECT max(defectives) FROM lot_results AS r
      WHERE r.lot_id = l.id AND class = 'minor') AS minor_defectives
  FROM lots AS l
  LEFT JOIN LATERAL (SELECT decision, closed FROM lot_decisions
    WHERE lot_id = l.id ORDER BY closed DESC LIMIT 1) AS d ON true
  LEFT JOIN LATERAL (SELECT disposition FROM lot_dispositions
    WHERE lot_id = l.id ORDER BY decided DESC, number DESC LIMIT 1) AS p ON true;

CREATE OR REPLACE VIEW campaign_summary AS
  SELECT c.id AS campaign_id, c.virtual, c.module, c.test, c.lot, c.station, c.started,
    c.hours AS planned_hours,
    (SELECT stress_s / 3600 FROM campaign_ticks
      WHERE campaign_id = c.id ORDER BY tick DESC, wall_ms DESC LIMIT 1) AS stress_hours,
    (SELECT count(*) FROM campaign_units WHERE campaign_id = c.id) AS units,
    (SELECT count(DISTINCT unit) FROM campaign_unit_verdicts
      WHERE campaign_id = c.id AND verdict = 'fail') AS failed_units,
    v.verdict, v.diagnosis, v.finished
  FROM campaigns AS c
  LEFT JOIN LATERAL (SELECT verdict, diagnosis, finished FROM campaign_verdicts
    WHERE campaign_id = c.id ORDER BY finished DESC LIMIT 1) AS v ON true;
END LOOP;
END;

CREATE OR REPLACE VIEW lcdstation_store.version AS SELECT 1 AS version;
END $schema$;
COMMIT;
