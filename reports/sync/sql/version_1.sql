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
