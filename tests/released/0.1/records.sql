-- A database as release 0.1 writes it, which every later release must open. Never change this file.
PRAGMA application_id = 1279476819;
PRAGMA user_version = 3;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE runs (
  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE,
  serial TEXT NOT NULL, lot TEXT, operator TEXT, station TEXT NOT NULL,
  fixture TEXT NOT NULL, module TEXT NOT NULL, variant TEXT NOT NULL,
  sequence TEXT NOT NULL, program_version TEXT NOT NULL, attempt INTEGER NOT NULL,
  planned_steps INTEGER NOT NULL, inspector TEXT, started_ms INTEGER NOT NULL,
  virtual INTEGER NOT NULL, seed INTEGER, celsius REAL, faults TEXT);
INSERT INTO runs VALUES(1,'a4ff6804-96fa-4e67-800c-4273365800dd','SN001','A77',NULL,'bench-1','reference','BC1602L','default','incoming','0.1.0',1,25,'virtual',1797839959521,1,2545374487,25.0,'long-scratch');
INSERT INTO runs VALUES(2,'01a2098a-f698-431e-a074-ae8d20f42495','SN002','A77',NULL,'bench-1','reference','BC1602L','default','incoming','0.1.0',1,25,'virtual',1797839959675,1,2949355660,25.0,'db3-open');
CREATE TABLE steps (
  run INTEGER NOT NULL REFERENCES runs, step INTEGER NOT NULL,
  name TEXT NOT NULL, kind TEXT NOT NULL, outcome TEXT NOT NULL, required INTEGER NOT NULL,
  try INTEGER NOT NULL, superseded INTEGER NOT NULL, detail TEXT, duration_s REAL,
  finished_ms INTEGER NOT NULL, PRIMARY KEY (run, step)) WITHOUT ROWID;
INSERT INTO steps VALUES(1,0,'power-up','current','pass',1,1,0,NULL,0.10772376399999999962,1797839959529);
INSERT INTO steps VALUES(1,1,'bus','pattern','pass',1,1,0,NULL,0.031835365999999996888,1797839959530);
INSERT INTO steps VALUES(1,2,'busy-time','timing','pass',1,1,0,NULL,0.029786275000000000945,1797839959531);
INSERT INTO steps VALUES(1,3,'idd','current','pass',1,1,0,NULL,0.051426399999999997114,1797839959532);
INSERT INTO steps VALUES(1,4,'backlight','current','pass',1,1,0,NULL,0.11655466000000000437,1797839959533);
INSERT INTO steps VALUES(1,5,'ram','pattern','pass',1,1,0,NULL,0.1526787119999999942,1797839959537);
INSERT INTO steps VALUES(1,6,'address-counter','pattern','pass',1,1,0,NULL,0.0018273449999999999675,1797839959538);
INSERT INTO steps VALUES(1,7,'instructions','pattern','pass',1,1,0,NULL,0.010623571999999999529,1797839959538);
INSERT INTO steps VALUES(1,8,'bus-timing','timing','pass',1,1,0,NULL,0.066261108999999998592,1797839959539);
INSERT INTO steps VALUES(1,9,'ram-low-vdd','pattern','pass',1,1,0,NULL,0.049294859000000003368,1797839959540);
INSERT INTO steps VALUES(1,10,'ram-high-vdd','pattern','pass',1,1,0,NULL,0.048918373000000001105,1797839959541);
INSERT INTO steps VALUES(1,11,'contrast','contrast','pass',1,1,0,NULL,2.1424989100000000341,1797839959548);
INSERT INTO steps VALUES(1,12,'response','timing','pass',1,1,0,NULL,0.417449846999999985,1797839959553);
INSERT INTO steps VALUES(1,13,'luminance','current','pass',1,1,0,NULL,0.010066755999999999621,1797839959554);
INSERT INTO steps VALUES(1,14,'all-on','pattern','pass',1,1,0,NULL,0.45899475600000000374,1797839959554);
INSERT INTO steps VALUES(1,15,'all-off','pattern','pass',1,1,0,NULL,0.45869458699999998696,1797839959554);
INSERT INTO steps VALUES(1,16,'checkerboard','pattern','pass',1,1,0,NULL,0.45925427000000001998,1797839959555);
INSERT INTO steps VALUES(1,17,'inverse-checkerboard','pattern','pass',1,1,0,NULL,0.45925427000000001998,1797839959555);
INSERT INTO steps VALUES(1,18,'rows','pattern','pass',1,1,0,NULL,0.45899351900000001647,1797839959555);
INSERT INTO steps VALUES(1,19,'columns','pattern','pass',1,1,0,NULL,0.45925656700000000443,1797839959556);
INSERT INTO steps VALUES(1,20,'border','pattern','pass',1,1,0,NULL,0.46032854600000000511,1797839959556);
INSERT INTO steps VALUES(1,21,'characters','pattern','pass',1,1,0,NULL,0.45865587600000001788,1797839959556);
INSERT INTO steps VALUES(1,22,'cursor-and-shift','pattern','pass',1,1,0,NULL,0.4587601720000000216,1797839959560);
INSERT INTO steps VALUES(1,23,'cosmetics','cosmetic','skipped',1,1,0,'needs a review: scratches row 4 (0.1 < W): 1 found, 0 allowed, by the strict reading of the gap long-scratch',0.45869458699999998696,1797839959560);
INSERT INTO steps VALUES(1,24,'power-down','power','pass',1,1,0,NULL,0.0063871400000000003518,1797839959561);
INSERT INTO steps VALUES(2,0,'power-up','current','pass',1,1,0,NULL,0.1071733889999999939,1797839959688);
INSERT INTO steps VALUES(2,1,'bus','pattern','fail',1,1,0,'DB3 open',0.087970695000000001528,1797839959689);
INSERT INTO steps VALUES(2,2,'busy-time','timing','skipped',1,1,0,'not run: the test had ended',0.0,1797839959690);
INSERT INTO steps VALUES(2,3,'idd','current','skipped',1,1,0,'not run: the test had ended',0.0,1797839959692);
INSERT INTO steps VALUES(2,4,'backlight','current','skipped',1,1,0,'not run: the test had ended',0.0,1797839959693);
INSERT INTO steps VALUES(2,5,'ram','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959693);
INSERT INTO steps VALUES(2,6,'address-counter','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959693);
INSERT INTO steps VALUES(2,7,'instructions','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959694);
INSERT INTO steps VALUES(2,8,'bus-timing','timing','skipped',1,1,0,'not run: the test had ended',0.0,1797839959694);
INSERT INTO steps VALUES(2,9,'ram-low-vdd','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959695);
INSERT INTO steps VALUES(2,10,'ram-high-vdd','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959696);
INSERT INTO steps VALUES(2,11,'contrast','contrast','skipped',1,1,0,'not run: the test had ended',0.0,1797839959697);
INSERT INTO steps VALUES(2,12,'response','timing','skipped',1,1,0,'not run: the test had ended',0.0,1797839959697);
INSERT INTO steps VALUES(2,13,'luminance','current','skipped',1,1,0,'not run: the test had ended',0.0,1797839959697);
INSERT INTO steps VALUES(2,14,'all-on','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959700);
INSERT INTO steps VALUES(2,15,'all-off','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959701);
INSERT INTO steps VALUES(2,16,'checkerboard','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959701);
INSERT INTO steps VALUES(2,17,'inverse-checkerboard','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959701);
INSERT INTO steps VALUES(2,18,'rows','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959702);
INSERT INTO steps VALUES(2,19,'columns','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959702);
INSERT INTO steps VALUES(2,20,'border','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959703);
INSERT INTO steps VALUES(2,21,'characters','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959703);
INSERT INTO steps VALUES(2,22,'cursor-and-shift','pattern','skipped',1,1,0,'not run: the test had ended',0.0,1797839959704);
INSERT INTO steps VALUES(2,23,'cosmetics','cosmetic','skipped',1,1,0,'not run: the test had ended',0.0,1797839959708);
INSERT INTO steps VALUES(2,24,'power-down','power','pass',1,1,0,NULL,0.0010010299999999999753,1797839959709);
CREATE TABLE measurements (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL, value REAL, min REAL, typ REAL, max REAL,
  limit_source TEXT NOT NULL, min_source TEXT NOT NULL, max_source TEXT NOT NULL,
  outcome TEXT NOT NULL, note TEXT,
  PRIMARY KEY (run, step, position), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;
INSERT INTO measurements VALUES(1,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,0,2,'power_up_current','mA',0.41999999999999998445,NULL,NULL,29.0,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,1,0,'bus_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,2,0,'exec_time','us',30.30000000000000071,27.039999999999999146,37.0,54.079999999999998293,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,2,1,'clear_time','ms',1.2430000000000001048,1.1667000000000000703,1.5200000000000000177,2.1707999999999998408,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,3,0,'idd','mA',0.48999999999999999111,0.29999999999999998889,1.5,3.0,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,4,0,'backlight_current','mA',149.52000000000001023,145.5,150.0,154.49999999999999999,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(1,4,1,'backlight_voltage','V',4.2229999999999998649,4.0,4.2000000000000001776,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,5,0,'ddram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,5,1,'cgram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,6,0,'counter_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,7,0,'instruction_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,8,0,'short_pulse_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,8,1,'min_enable_pulse','ns',67.0,NULL,NULL,140.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,8,2,'short_cycle_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,9,0,'ddram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,9,1,'cgram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,10,0,'ddram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,10,1,'cgram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,11,0,'vop','V',3.7989999999999999324,3.6000000000000000888,3.8999999999999999111,4.2000000000000001776,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,11,1,'contrast_ratio','',3.0699999999999998401,2.0,3.0,NULL,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,12,0,'rise_time','ms',190.40000000000000568,NULL,200.0,350.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,12,1,'fall_time','ms',200.90000000000000567,NULL,200.0,400.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,13,0,'luminance','cd/m2',41.380000000000002557,26.0,39.0,NULL,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,14,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,15,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,16,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,17,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,18,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,19,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,20,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,21,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,22,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,23,0,'major_defects','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,23,1,'minor_defects','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL);
INSERT INTO measurements VALUES(1,23,2,'open_reviews','',1.0,NULL,NULL,NULL,'house','house','house','skipped',NULL);
INSERT INTO measurements VALUES(2,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(2,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(2,0,2,'power_up_current','mA',0.47999999999999998223,NULL,NULL,29.0,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(2,0,3,'vdd','V',5.0010000000000003339,NULL,NULL,NULL,'house','house','house','pass',NULL);
INSERT INTO measurements VALUES(2,1,0,'bus_errors','',9.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','fail',NULL);
CREATE TABLE curve_points (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  volts REAL, ratio REAL, settled INTEGER NOT NULL,
  PRIMARY KEY (run, step, position), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;
INSERT INTO curve_points VALUES(1,11,0,3.2850000000000001421,1.6899999999999999467,0);
INSERT INTO curve_points VALUES(1,11,1,3.4569999999999998507,2.2299999999999999822,0);
INSERT INTO curve_points VALUES(1,11,2,3.6379999999999999005,2.8100000000000000532,0);
INSERT INTO curve_points VALUES(1,11,3,3.8290000000000001811,3.0600000000000000532,0);
INSERT INTO curve_points VALUES(1,11,4,4.0300000000000002486,2.8199999999999998401,0);
INSERT INTO curve_points VALUES(1,11,5,4.2409999999999996589,2.2799999999999998046,0);
INSERT INTO curve_points VALUES(1,11,6,4.4630000000000000781,1.6999999999999999555,0);
INSERT INTO curve_points VALUES(1,11,7,3.830000000000000071,3.0699999999999998401,1);
INSERT INTO curve_points VALUES(1,11,8,4.1029999999999997584,2.580000000000000071,1);
INSERT INTO curve_points VALUES(1,11,9,3.5750000000000001776,2.7599999999999997868,1);
CREATE TABLE verdicts (
  run INTEGER PRIMARY KEY REFERENCES runs, verdict TEXT NOT NULL, diagnosis TEXT,
  finished_ms INTEGER NOT NULL, bench_time_s REAL,
  virtual INTEGER NOT NULL, started_ms INTEGER NOT NULL);
INSERT INTO verdicts VALUES(1,'incomplete','needs a review: scratches row 4 (0.1 < W): 1 found, 0 allowed, by the strict reading of the gap long-scratch',1797839959562,7.8342202380000003358,1,1797839959521);
INSERT INTO verdicts VALUES(2,'fail','DB3 open',1797839959709,0.19614511400000000929,1,1797839959675);
CREATE TABLE files (
  number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, text TEXT NOT NULL);
INSERT INTO files VALUES(1,'11ee73c18012658f89b9ec16602892c0b23ad9fa48cfc350029bd8a4a414e2b9',replace('# Numbers in brackets are sections of the datasheet.\nformat: 1\nname: BC1602L\ndescription: 16x2 characters, STN yellow-green, LED array backlight\ndatasheet: Bolymin BC1602LYPLEH$\ntried_on_hardware: false\n\ncontroller:\n  family: hd44780\n  chip: ST7066U                     # [3]\n  bus: 8-bit\n  rom: european                     # [12.2.2] code E\n\ngeometry:                           # [3]\n  characters: 16 x 2\n  view_area: 61.0 x 19.0 mm\n  active_area: 56.2 x 14.2 mm\n  dot_size: 0.56 x 0.8 mm\n  dot_pitch: 0.6 x 0.84 mm\n  character_size: 2.96 x 6.68 mm\n  character_pitch: 3.55 x 7.52 mm\n  row_addresses: [0x00, 0x40]       # [12.2.1]\n\nglass:\n  polarity: positive                # [1] type P\n  colour: 0x1E2A14\n\nratings:                            # [4.1]\n  vdd: 7 V\n  vop: 10 V                         # the row for Vdd-Vo describes Vo: down to Vdd - 10.0 V\n\ntemperature:                        # [4.2]\n  operating: {min: -20 °C, max: 70 °C}\n  storage: {min: -30 °C, max: 80 °C}\n\nsupply:                             # [5]\n  min: 4.75 V\n  typ: 5.0 V\n  max: 5.25 V\n\nvop_by_temperature:                 # [5] has 25 °C; the ends are house, as on the BC0802B\n  -20 °C: 4.77 V\n  25 °C: 3.9 V\n  70 °C: 3.29 V\n\nbacklight:                          # [9.1]\n  kind: bare-led\n  current: 150 mA\n  rating: 5.0 V                     # house: the largest forward voltage + 0.6 V\n  colour: 0xA8C820\n\nbus_timing:                         # [12.2.4]\n  cycle: 1200 ns\n  pulse: 140 ns\n  address_setup: 0 ns\n  data_setup: 40 ns\n  read_delay: 100 ns\n  source: datasheet\n\nexecution_time:                     # [12.2.3] at a nominal 270 kHz\n  instruction: 37 us\n  data: 37 us\n  clear: 1.52 ms\n\nlimits:\n  idd:\n    min: 0.3 mA\n    typ: 1.5 mA\n    max: 3.0 mA\n    source: house\n    note: Section 5 gives only the typical value. The limits are a fifth of it and twice it.\n  backlight_voltage:\n    min: 4.0 V\n    typ: 4.2 V\n    max: 4.4 V\n    source: datasheet\n    note: Section 9.1, at 150 mA.\n  luminance:\n    min: 26 cd/m2\n    typ: 39 cd/m2\n    source: datasheet\n    note: Section 5, through the glass at 150 mA with every dot off.\n  vop:\n    min: 3.6 V\n    typ: 3.9 V\n    max: 4.2 V\n    source: datasheet\n    note: Section 5, at 25 °C.\n  contrast_ratio:\n    min: 2\n    typ: 3\n    source: datasheet\n    note: Section 6.\n  rise_time:\n    typ: 200 ms\n    max: 350 ms\n    source: datasheet\n    note: Section 6.\n  fall_time:\n    typ: 200 ms\n    max: 400 ms\n    source: datasheet\n    note: Section 6.\n  exec_time:\n    min: 27.04 us\n    typ: 37 us\n    max: 54.08 us\n    source: house\n    note: Section 12.2.3''s time at 270 kHz, scaled to 350 and 190 kHz, then widened by 1.5 us so\n      that measuring error cannot fail a unit at those clocks.\n  clear_time:\n    min: 1.1667 ms\n    typ: 1.52 ms\n    max: 2.1708 ms\n    source: house\n    note: Section 12.2.3''s time at 270 kHz, scaled to 350 and 190 kHz, then widened by 0.5 % so\n      that measuring error cannot fail a unit at those clocks.\n\ncosmetics:                          # [10]\n  source: datasheet\n  conditions:\n    - Use white fluorescent light of 20 to 40 W.\n    - Look from within 40° of the perpendicular, and from more than 30 cm away.\n    - Take about 5 seconds for each side.\n    - Disregard what lies outside the active area and does not affect function.\n    - Disregard a bubble that shows only in reflected light.\n  zones: [A]\n  tables:\n    spots:                          # [10.2] item 1\n      kinds: [spot, unclear-spot]\n      rows:\n        - {mm: D <= 0.10, allowed: disregard}\n        - {mm: 0.10 < D <= 0.2, allowed: 4}\n        - {mm: 0.2 < D <= 0.3, allowed: 2}\n        - {mm: 0.3 < D, allowed: 0}\n      total: 5\n    scratches:                      # [10.2] item 2\n      kinds: [scratch]\n      rows:\n        - {mm: W <= 0.05, allowed: disregard}\n        - {mm: L <= 4.0 and W <= 0.05, allowed: 4}\n        - {mm: L <= 3.0 and W <= 0.1, allowed: 2}\n        - {mm: 0.1 < W, allowed: 0}\n      gaps:\n        fine-scratch: {mm: L <= 4.0 and W <= 0.05, lenient: 1, strict: 2}\n        long-scratch: {mm: 3.0 < L and 0.05 < W <= 0.1, lenient: 3, strict: 4}\n      total: 5\n    bubbles:                        # [10.2] item 3\n      kinds: [bubble]\n      rows:\n        - {mm: D <= 0.2, allowed: disregard}\n        - {mm: 0.2 < D <= 0.5, allowed: 3}\n        - {mm: 0.5 < D, allowed: 0}\n      total: 3\n    broken-lines:                   # [10.2] item 4.1; the class is house\n      kinds: [broken-line]\n      zones: [A, B]\n      class: major\n      rows:\n        - {allowed: 0}\n    pinholes:                       # [10.2] item 4.2\n      kinds: [pinhole]\n      rows:\n        - {mm: D < 0.1, allowed: disregard}\n        - {mm: 0.1 < D <= 0.2, allowed: 2}\n        - {mm: 0.2 < D <= 0.25, allowed: 1}\n        - {mm: 0.25 < D, allowed: 0}\n      gaps:\n        boundary-pinhole: {mm: D = 0.1, lenient: 1, strict: 2}\n    deformations:                   # [10.2] item 4.3\n      kinds: [deformation]\n      rows:                         # 0.3 is half the dot pitch\n        - {mm: D < 0.15, allowed: disregard}\n        - {mm: D <= 0.25 and L <= 0.3, allowed: 3}\n        - {mm: 0.25 < D and 0.3 < L, allowed: 0}\n      gaps:\n        unlisted-deformation: {lenient: 2, strict: 3}\n\nvariants:\n  4-bit:\n    description: Driven over DB4-7 only\n    controller: {bus: 4-bit}        # [12.2.5.2]\n  japanese:\n    description: English and Japanese font\n    controller: {rom: japanese}\n  no-backlight:\n    description: No backlight\n    backlight: {kind: none}\n    limits: {backlight_voltage: none, luminance: none}\n\npart_number:                        # [1] what follows BC1602L, as far as the sheet has limits\n  - field: LCD colour\n    codes: {Y: default, G: default} # [6] has one table for STN\n  - field: LCD type\n    codes: {P: default, M: default, R: default}\n  - field: backlight\n    codes: {L: default, N: no-backlight}\n  - field: font\n    codes: {E: default, J: japanese}\n  - field: viewing angle and temperature\n    codes: {H: default, W: default} # [4.2] is the wide range\n  - field: RoHS mark\n    optional: true\n    codes: {$: default}\n','\n',char(10)));
INSERT INTO files VALUES(2,'75213707734b3f98c23597c67a03c75dbdd937d917e2679c915325557f56f30b',replace('format: 1\nname: incoming\ndescription: The production sequence, then the cosmetic inspection\n\nsteps:\n  - include: production\n  - {name: cosmetics, check: cosmetic}\n','\n',char(10)));
INSERT INTO files VALUES(3,'4aacbe946f1735a958926a70860b7c09faec5d09132d3014d13456462302eba8',replace('format: 1\nname: production\ndescription: The electrical sequence, then the patterns that the operator confirms\n\ndefaults:\n  on_failure: stop          # one bad picture settles it\n\nsteps:\n  - include: electrical\n  - {name: all-on, check: visual, pattern: all-on}\n  - {name: all-off, check: visual, pattern: all-off}\n  - {name: checkerboard, check: visual, pattern: checkerboard}\n  - {name: inverse-checkerboard, check: visual, pattern: inverse-checkerboard}\n  - {name: rows, check: visual, pattern: rows}\n  - {name: columns, check: visual, pattern: columns}\n  - {name: border, check: visual, pattern: border}\n  - {name: characters, check: visual, pattern: characters}\n  - {name: cursor-and-shift, check: visual, pattern: cursor-and-shift}\n  - {name: display-off-pin, check: visual, pattern: display-off-pin}\n','\n',char(10)));
INSERT INTO files VALUES(4,'dde5786f0bed9326a69d0bbba64f96194e3b3701ba03dc678ae52f13645df764',replace('format: 1\nname: electrical\ndescription: All that the fixture measures alone, light sensor included; asks nobody\n\n# Power-up, with its guard against shorts, and power-down always run.\n# A step that the module cannot have, such as vee on a character module, is left out.\ndefaults:\n  on_failure: continue\n\nsteps:\n  - name: bus\n    check: bus\n    on_failure: stop        # every later step talks over it\n  - name: busy-time\n    check: busy-time\n    on_failure: stop        # a slow controller must fail as slow, not as bad RAM\n  - name: idd\n    check: idd\n  - name: vee\n    check: vee\n  - name: backlight\n    check: backlight\n    on_failure: stop        # the optical steps need its light\n  - name: ram\n    check: ram\n    method: march\n    on_failure: stop        # every picture is drawn from it\n  - name: address-counter\n    check: address-counter\n  - name: instructions\n    check: instructions\n  - name: bus-timing\n    check: bus-timing\n  - name: ram-low-vdd\n    check: ram\n    method: quick\n    vdd: minimum\n  - name: ram-high-vdd\n    check: ram\n    method: quick\n    vdd: maximum\n  - name: contrast\n    check: contrast\n  - name: response\n    check: response\n  - name: luminance\n    check: luminance\n  - name: control-lines\n    check: control-lines\n','\n',char(10)));
INSERT INTO files VALUES(5,'05a91e15f834808defee1c8a54286e06f7c5e48306b3854ea7a1250eb2223993',replace('format: 1\nname: reference\ndescription: FT2232H with level shifters, programmable supplies, meters and a light sensor\ntried_on_hardware: false\n\nadapter:\n  chip: FT2232H\n  mode: mpsse\n  vendor: 0x0403\n  product: 0x6010\n  # serial: FT1234AB        # only needed with more than one adapter attached\n\nbus:\n  clock: AD0\n  db7_sense: AD2            # DB7 again, through 330 ohm, to time the busy flag\n  e_gate: AD3               # E = clock AND this pin\n  rs: AD4\n  rw: AD5\n  direction: AD6            # high: towards the module\n  e2_gate: AD7              # the second enable of a 40x4; held low\n  db0: AC0\n  db1: AC1\n  db2: AC2\n  db3: AC3\n  db4: AC4\n  db5: AC5\n  db6: AC6\n  db7: AC7\n  cs: BC1\n  res: BC2\n  dispoff: BC5\n\nswitches:                   # each is on while its pin is low\n  supply: BD3               # logic and contrast supplies\n  front_lamp: BD4\n  buffers: BD5\n  backlight: BD6\n  pass_lamp: BC6\n  fail_lamp: BC7\n\ninputs:\n  lid: BD7                  # low: closed\n\ni2c:\n  scl: BD0\n  sda_out: BD1              # through an open-drain buffer\n  sda_in: BD2\n  speed: 400 kHz\n\ninstruments:                # scale: the role''s quantity for each volt at the part''s pin\n  logic_supply:     {device: MCP4728, address: 0x60, channel: A, scale: 2 V/V}\n  contrast_supply:  {device: MCP4728, address: 0x60, channel: B, scale: 5 V/V}\n  backlight_supply: {device: MCP4728, address: 0x60, channel: C, scale: 2 V/V}\n  logic_meter:      {device: INA226, address: 0x40, shunt: 0.5 ohm}\n  backlight_meter:  {device: INA226, address: 0x41, shunt: 0.2 ohm}\n  contrast_meter:   {device: ADS1115, address: 0x48, channel: AIN0, scale: 10 V/V}\n  vee_meter:        {device: ADS1115, address: 0x48, channel: AIN1, scale: -10 V/V}\n  light_meter:      {device: ADS1115, address: 0x48, channel: AIN2, scale: 100 cd/m2/V}\n  thermometer:      {device: SHT31, address: 0x44}\n\nnot_measured:\n  Set-up and hold times: the adapter cannot place edges within tens of nanoseconds\n  Edge rates: the fixture sees only logic levels\n  VOH and VOL: the data lines are read through level shifters\n  Viewing angle: the light sensor looks from one direction\n  Wavelength: the light sensor does not tell colours apart\n','\n',char(10)));
CREATE TABLE run_files (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, role TEXT NOT NULL,
  path TEXT NOT NULL, file INTEGER NOT NULL REFERENCES files,
  PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO run_files VALUES(1,0,'module','/usr/share/lcdstation/modules/BC1602L.yaml',1);
INSERT INTO run_files VALUES(1,1,'sequence','/usr/share/lcdstation/sequences/incoming.yaml',2);
INSERT INTO run_files VALUES(1,2,'sequence','/usr/share/lcdstation/sequences/production.yaml',3);
INSERT INTO run_files VALUES(1,3,'sequence','/usr/share/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(1,4,'fixture','/usr/share/lcdstation/fixtures/reference.yaml',5);
INSERT INTO run_files VALUES(2,0,'module','/usr/share/lcdstation/modules/BC1602L.yaml',1);
INSERT INTO run_files VALUES(2,1,'sequence','/usr/share/lcdstation/sequences/incoming.yaml',2);
INSERT INTO run_files VALUES(2,2,'sequence','/usr/share/lcdstation/sequences/production.yaml',3);
INSERT INTO run_files VALUES(2,3,'sequence','/usr/share/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(2,4,'fixture','/usr/share/lcdstation/fixtures/reference.yaml',5);
CREATE TABLE notes (number INTEGER PRIMARY KEY, text TEXT NOT NULL UNIQUE);
INSERT INTO notes VALUES(1,'Set-up and hold times: the adapter cannot place edges within tens of nanoseconds');
INSERT INTO notes VALUES(2,'Edge rates: the fixture sees only logic levels');
INSERT INTO notes VALUES(3,'VOH and VOL: the data lines are read through level shifters');
INSERT INTO notes VALUES(4,'Viewing angle: the light sensor looks from one direction');
INSERT INTO notes VALUES(5,'Wavelength: the light sensor does not tell colours apart');
CREATE TABLE not_measured (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,
  note INTEGER NOT NULL REFERENCES notes, PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO not_measured VALUES(1,0,1);
INSERT INTO not_measured VALUES(1,1,2);
INSERT INTO not_measured VALUES(1,2,3);
INSERT INTO not_measured VALUES(1,3,4);
INSERT INTO not_measured VALUES(1,4,5);
INSERT INTO not_measured VALUES(2,0,1);
INSERT INTO not_measured VALUES(2,1,2);
INSERT INTO not_measured VALUES(2,2,3);
INSERT INTO not_measured VALUES(2,3,4);
INSERT INTO not_measured VALUES(2,4,5);
CREATE TABLE open_runs (run INTEGER PRIMARY KEY);
CREATE TABLE photos (
  number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, media_type TEXT NOT NULL,
  contents BLOB NOT NULL);
CREATE TABLE cosmetics (
  run INTEGER NOT NULL, step INTEGER NOT NULL, verdict TEXT NOT NULL,
  major_rules INTEGER NOT NULL, minor_rules INTEGER NOT NULL, open_points INTEGER NOT NULL,
  major_in_doubt INTEGER NOT NULL, photo INTEGER REFERENCES photos, photo_name TEXT,
  PRIMARY KEY (run, step), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;
INSERT INTO cosmetics VALUES(1,23,'review',0,0,1,0,NULL,NULL);
CREATE TABLE cosmetic_reasons (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  text TEXT NOT NULL, PRIMARY KEY (run, step, position),
  FOREIGN KEY (run, step) REFERENCES cosmetics) WITHOUT ROWID;
INSERT INTO cosmetic_reasons VALUES(1,23,0,'scratches row 4 (0.1 < W): 1 found, 0 allowed, by the strict reading of the gap long-scratch');
CREATE TABLE defects (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  kind TEXT NOT NULL, zone TEXT NOT NULL, length_mm REAL, width_mm REAL, x_mm REAL,
  y_mm REAL, table_row TEXT NOT NULL, verdict TEXT NOT NULL,
  PRIMARY KEY (run, step, position),
  FOREIGN KEY (run, step) REFERENCES cosmetics) WITHOUT ROWID;
INSERT INTO defects VALUES(1,23,0,'scratch','A',5.0,0.070000000000000006661,14.599999999999999644,10.30000000000000071,'gap long-scratch: scratches row 3 (L ≤ 3.0 and W ≤ 0.1) if lenient, scratches row 4 (0.1 < W) if strict','review');
CREATE TABLE reviews (
  run INTEGER PRIMARY KEY REFERENCES verdicts, accepted INTEGER NOT NULL,
  major INTEGER NOT NULL, settled_by TEXT NOT NULL, reason TEXT NOT NULL,
  settled_ms INTEGER NOT NULL);
INSERT INTO reviews VALUES(1,1,0,'QA','Not visible from 30 cm',1797839959622);
CREATE TABLE lots (
  number INTEGER PRIMARY KEY, name TEXT NOT NULL, virtual INTEGER NOT NULL,
  supplier TEXT NOT NULL, supplier_key TEXT NOT NULL,
  module TEXT NOT NULL, variant TEXT NOT NULL, module_spec TEXT NOT NULL,
  size INTEGER NOT NULL, part TEXT, date_code TEXT, label TEXT, operator TEXT,
  resubmits TEXT, imported_date TEXT, seed INTEGER, opened_ms INTEGER NOT NULL,
  UNIQUE (name, virtual));
INSERT INTO lots VALUES(1,'A77',1,'Bolymin','bolymin','BC1602L','default','BC1602L',2,NULL,NULL,NULL,NULL,NULL,NULL,1339784930,1797839959462);
CREATE TABLE lot_plans (
  lot INTEGER NOT NULL REFERENCES lots, class TEXT NOT NULL, kind TEXT NOT NULL,
  standard TEXT, level TEXT, aql TEXT, severity TEXT, code_letter TEXT,
  sample_size INTEGER NOT NULL, accept INTEGER NOT NULL, reject INTEGER NOT NULL,
  PRIMARY KEY (lot, class)) WITHOUT ROWID;
INSERT INTO lot_plans VALUES(1,'major','aql','z1.4','II','0.65','normal','A',2,0,1);
INSERT INTO lot_plans VALUES(1,'minor','aql','z1.4','II','2.5','normal','A',2,0,1);
CREATE TABLE lot_decisions (
  lot INTEGER PRIMARY KEY REFERENCES lots, decision TEXT NOT NULL,
  closed_ms INTEGER NOT NULL);
INSERT INTO lot_decisions VALUES(1,'reject',1797839959783);
CREATE TABLE lot_results (
  lot INTEGER NOT NULL REFERENCES lot_decisions, class TEXT NOT NULL,
  inspected INTEGER NOT NULL, remaining INTEGER NOT NULL, defectives INTEGER NOT NULL,
  decision TEXT NOT NULL, PRIMARY KEY (lot, class)) WITHOUT ROWID;
INSERT INTO lot_results VALUES(1,'major',2,0,1,'reject');
INSERT INTO lot_results VALUES(1,'minor',1,0,0,'accept');
CREATE TABLE lot_dispositions (
  number INTEGER PRIMARY KEY, lot INTEGER NOT NULL REFERENCES lot_decisions,
  disposition TEXT NOT NULL, decided_by TEXT NOT NULL, reason TEXT NOT NULL,
  decided_ms INTEGER NOT NULL);
CREATE TABLE lot_approvals (
  number INTEGER PRIMARY KEY, virtual INTEGER NOT NULL,
  supplier TEXT NOT NULL, supplier_key TEXT NOT NULL, module TEXT NOT NULL,
  class TEXT NOT NULL, approval TEXT NOT NULL, decided_by TEXT NOT NULL,
  reason TEXT NOT NULL, decided_ms INTEGER NOT NULL);
CREATE UNIQUE INDEX runs_by_unit ON runs (serial, virtual, module, attempt);
CREATE INDEX runs_by_time ON runs (virtual, started_ms, number, serial);
CREATE INDEX runs_by_lot ON runs (lot, virtual, started_ms) WHERE lot IS NOT NULL;
CREATE INDEX verdicts_by_time ON verdicts (verdict, virtual, started_ms);
CREATE TRIGGER runs_open AFTER INSERT ON runs
BEGIN INSERT INTO open_runs VALUES (NEW.number); END;
CREATE TRIGGER verdicts_close AFTER INSERT ON verdicts
BEGIN DELETE FROM open_runs WHERE run = NEW.run; END;
CREATE TRIGGER verdicts_are_earned BEFORE INSERT ON verdicts
WHEN NEW.verdict = 'pass' AND (
  (SELECT planned_steps FROM runs WHERE number = NEW.run) IS NOT
    (SELECT nullif(count(*), 0) FROM steps WHERE run = NEW.run AND NOT superseded)
  OR EXISTS (SELECT 1 FROM steps WHERE run = NEW.run AND NOT superseded
    AND outcome <> 'pass' AND (required OR outcome <> 'skipped'))
  OR EXISTS (SELECT 1 FROM steps JOIN measurements AS m USING (run, step)
    WHERE run = NEW.run AND NOT superseded AND m.outcome <> 'skipped'
    AND (m.outcome <> 'pass' OR value < min OR value > max
      OR (coalesce(min, max) IS NOT NULL AND (value IS NULL OR abs(value) > 1e308)))))
BEGIN SELECT raise(ABORT, 'the stored steps do not support a pass'); END;
CREATE TRIGGER steps_while_open BEFORE INSERT ON steps
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER measurements_while_open BEFORE INSERT ON measurements
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER curve_points_while_open BEFORE INSERT ON curve_points
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER verdicts_while_open BEFORE INSERT ON verdicts
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER runs_never_change BEFORE UPDATE ON runs
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER runs_never_go BEFORE DELETE ON runs
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER steps_never_change BEFORE UPDATE ON steps
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER steps_never_go BEFORE DELETE ON steps
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER measurements_never_change BEFORE UPDATE ON measurements
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER measurements_never_go BEFORE DELETE ON measurements
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER curve_points_never_change BEFORE UPDATE ON curve_points
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER curve_points_never_go BEFORE DELETE ON curve_points
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER verdicts_never_change BEFORE UPDATE ON verdicts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER verdicts_never_go BEFORE DELETE ON verdicts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER files_never_change BEFORE UPDATE ON files
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER files_never_go BEFORE DELETE ON files
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_files_never_change BEFORE UPDATE ON run_files
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_files_never_go BEFORE DELETE ON run_files
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER notes_never_change BEFORE UPDATE ON notes
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER notes_never_go BEFORE DELETE ON notes
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER not_measured_never_change BEFORE UPDATE ON not_measured
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER not_measured_never_go BEFORE DELETE ON not_measured
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER cosmetics_while_open BEFORE INSERT ON cosmetics
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER cosmetic_reasons_while_open BEFORE INSERT ON cosmetic_reasons
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER defects_while_open BEFORE INSERT ON defects
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER photos_never_change BEFORE UPDATE ON photos
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER photos_never_go BEFORE DELETE ON photos
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER cosmetics_never_change BEFORE UPDATE ON cosmetics
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER cosmetics_never_go BEFORE DELETE ON cosmetics
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER cosmetic_reasons_never_change BEFORE UPDATE ON cosmetic_reasons
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER cosmetic_reasons_never_go BEFORE DELETE ON cosmetic_reasons
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER defects_never_change BEFORE UPDATE ON defects
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER defects_never_go BEFORE DELETE ON defects
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER reviews_never_change BEFORE UPDATE ON reviews
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER reviews_never_go BEFORE DELETE ON reviews
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE INDEX lots_by_supply ON lots (virtual, supplier_key, module);
CREATE INDEX lot_dispositions_by_lot ON lot_dispositions (lot);
CREATE TRIGGER runs_need_an_open_lot BEFORE INSERT ON runs
WHEN NEW.lot IS NOT NULL AND EXISTS (SELECT 1 FROM lots JOIN lot_decisions ON lot = number
  WHERE name = NEW.lot AND virtual = NEW.virtual)
BEGIN SELECT raise(ABORT, 'the lot is closed'); END;
CREATE TRIGGER lots_never_change BEFORE UPDATE ON lots
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lots_never_go BEFORE DELETE ON lots
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_plans_never_change BEFORE UPDATE ON lot_plans
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_plans_never_go BEFORE DELETE ON lot_plans
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_decisions_never_change BEFORE UPDATE ON lot_decisions
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_decisions_never_go BEFORE DELETE ON lot_decisions
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_results_never_change BEFORE UPDATE ON lot_results
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_results_never_go BEFORE DELETE ON lot_results
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_dispositions_never_change BEFORE UPDATE ON lot_dispositions
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_dispositions_never_go BEFORE DELETE ON lot_dispositions
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_approvals_never_change BEFORE UPDATE ON lot_approvals
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER lot_approvals_never_go BEFORE DELETE ON lot_approvals
BEGIN SELECT raise(ABORT, 'records are only added'); END;
COMMIT;
