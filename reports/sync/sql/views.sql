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
