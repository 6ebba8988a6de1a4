-- A database as release 0.1.0 writes it at schema 9, which every later release must open. Never change this file.
PRAGMA application_id = 1279476819;
PRAGMA user_version = 9;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE runs (
  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE,
  serial TEXT NOT NULL, lot TEXT, operator TEXT, station TEXT NOT NULL,
  fixture TEXT NOT NULL, module TEXT NOT NULL, variant TEXT NOT NULL,
  sequence TEXT NOT NULL, program_version TEXT NOT NULL, attempt INTEGER NOT NULL,
  planned_steps INTEGER NOT NULL, inspector TEXT, started_ms INTEGER NOT NULL,
  virtual INTEGER NOT NULL, seed INTEGER, celsius REAL, faults TEXT, purpose TEXT NOT NULL DEFAULT 'production', gauge_study TEXT);
INSERT INTO runs VALUES(1,'1a3cf881-e289-414e-b656-0d86ba6933b6','GOLD',NULL,NULL,'line-1','line','ACME0802','default','electrical','0.1.0',1,4,NULL,1798135245796,1,4217080544,25.0,NULL,'golden',NULL);
INSERT INTO runs VALUES(2,'fcc468c8-ba6f-4705-8b83-20d0f33ea80a','GOLD',NULL,NULL,'line-1','line','ACME0802','default','electrical','0.1.0',2,4,NULL,1798135245997,1,4217080544,25.0,NULL,'golden',NULL);
INSERT INTO runs VALUES(3,'1faa1028-70c1-4f2a-b8e2-4fa76456b7ca','SN1','L1','QA','line-1','line','ACME0802','default','incoming','0.1.0',1,5,'virtual',1798135246320,1,1166455271,25.0,'long-scratch','production',NULL);
INSERT INTO runs VALUES(4,'17d00c34-d1c5-4fa5-878e-155910ee5d8a','SN2','L1',NULL,'line-1','line','ACME0802','default','incoming','0.1.0',1,5,'virtual',1798135246760,1,165649518,25.0,'high-idd spot','production',NULL);
INSERT INTO runs VALUES(5,'a254aa62-2925-456a-87bf-066d8e6eb25d','SN1',NULL,NULL,'line-1','line','ACME0802','default','glass','0.1.0',2,6,'camera',1798135247680,1,1166455271,25.0,'camera-coarse','production',NULL);
INSERT INTO runs VALUES(6,'b84fbdfe-44ea-4f20-bb2b-c44c59e268e0','SN2',NULL,NULL,'line-1','bench','ACME0802','default','incoming','0.1.0',2,5,'virtual',1798135247881,1,165649518,25.0,NULL,'production',NULL);
INSERT INTO runs VALUES(7,'6678fd18-460d-4df9-8dd9-231f73c59bad','SN3',NULL,NULL,'line-1','bench','ACME0802','default','glass','0.1.0',1,6,'virtual',1798135248010,1,1659603309,25.0,NULL,'production',NULL);
INSERT INTO runs VALUES(8,'1b497c65-e079-4bb1-a07a-8bdee1258305','G1',NULL,'QA','line-1','oven','ACME0802','default','electrical','0.1.0',1,4,NULL,1798135248174,1,2071432780,25.0,NULL,'gauge','march');
INSERT INTO runs VALUES(9,'c17d7fab-df62-4c99-bbd3-a7712d36ab62','G1',NULL,'QA','line-1','oven','ACME0802','default','electrical','0.1.0',2,4,NULL,1798135248405,1,2071432780,25.0,NULL,'gauge','march');
INSERT INTO runs VALUES(10,'09788cc1-e535-46f5-8b01-a3e486fe5e0c','G2',NULL,'QA','line-1','oven','ACME0802','default','electrical','0.1.0',1,4,NULL,1798135248612,1,1220994000,25.0,NULL,'gauge','march');
INSERT INTO runs VALUES(11,'a3115ad6-257a-4f78-a8cb-1479ade7dda1','G2',NULL,'QA','line-1','oven','ACME0802','default','electrical','0.1.0',2,4,NULL,1798135248802,1,1220994000,25.0,NULL,'gauge','march');
INSERT INTO runs VALUES(12,'072ebcf6-4397-49f7-b569-4b92f5805604','A',NULL,'QA','line-1','oven','ACME0802','default','incoming','0.1.0',1,5,'virtual',1798135249307,1,1436216016,25.0,NULL,'reliability',NULL);
INSERT INTO runs VALUES(13,'d702bc51-1ea7-437a-91e9-3c4e54e79ab0','B',NULL,'QA','line-1','oven','ACME0802','default','incoming','0.1.0',1,5,'virtual',1798135249381,1,3749605605,25.0,'current-drift','reliability',NULL);
INSERT INTO runs VALUES(14,'f5ebbd15-f126-427a-af71-b7f2536e43c3','A',NULL,'QA','line-1','oven','ACME0802','default','incoming','0.1.0',2,5,'virtual',1798135249578,1,1436216016,25.0,NULL,'reliability',NULL);
INSERT INTO runs VALUES(15,'3955d03e-976e-4159-a13e-f3d663413e5a','B',NULL,'QA','line-1','oven','ACME0802','default','incoming','0.1.0',2,5,'virtual',1798135249654,1,3749605605,25.0,'current-drift','reliability',NULL);
INSERT INTO runs VALUES(16,'05d72d2b-9d71-41fb-9604-f9e35c0fd63f','C',NULL,NULL,'line-1','oven','ACME0802','default','incoming','0.1.0',1,5,'virtual',1798135250583,1,1797505237,25.0,NULL,'reliability',NULL);
INSERT INTO runs VALUES(17,'5dc710e8-c1ae-460b-8709-7d02ef8f1dee','D',NULL,NULL,'line-1','oven','ACME0802','default','incoming','0.1.0',1,5,'virtual',1798135252129,1,1060754883,25.0,NULL,'reliability',NULL);
INSERT INTO runs VALUES(18,'b9f75dde-e211-41dc-b774-7115ab1f207b','KILLED',NULL,NULL,'line-1','oven','ACME0802','default','glass','0.1.0',1,6,'virtual',1798135257038,1,2024495062,25.0,NULL,'production',NULL);
CREATE TABLE steps (
  run INTEGER NOT NULL REFERENCES runs, step INTEGER NOT NULL,
  name TEXT NOT NULL, kind TEXT NOT NULL, outcome TEXT NOT NULL, required INTEGER NOT NULL,
  try INTEGER NOT NULL, superseded INTEGER NOT NULL, detail TEXT, duration_s REAL,
  finished_ms INTEGER NOT NULL, PRIMARY KEY (run, step)) WITHOUT ROWID;
INSERT INTO steps VALUES(1,0,'power-up','current','pass',1,1,0,NULL,0.10809468999999999327,1798135245819);
INSERT INTO steps VALUES(1,1,'backlight','current','pass',1,1,0,NULL,0.11167821199999999892,1798135245834);
INSERT INTO steps VALUES(1,2,'idd','current','pass',1,1,0,NULL,0.066403463999999995381,1798135245836);
INSERT INTO steps VALUES(1,3,'power-down','power','pass',1,1,0,'not looked at in this run: timing and the glass',0.0010024240000000000233,1798135245844);
INSERT INTO steps VALUES(2,0,'power-up','current','pass',1,1,0,NULL,0.10809468999999999327,1798135246016);
INSERT INTO steps VALUES(2,1,'backlight','current','pass',1,1,0,NULL,0.1141063120000000014,1798135246022);
INSERT INTO steps VALUES(2,2,'idd','current','pass',1,1,0,NULL,0.066403463999999995381,1798135246027);
INSERT INTO steps VALUES(2,3,'power-down','power','pass',1,1,0,'not looked at in this run: timing and the glass',0.0010024240000000000233,1798135246028);
INSERT INTO steps VALUES(3,0,'power-up','current','pass',1,1,0,NULL,0.10708167799999999958,1798135246348);
INSERT INTO steps VALUES(3,1,'backlight','current','pass',1,1,0,NULL,0.11008234000000000074,1798135246354);
INSERT INTO steps VALUES(3,2,'idd','current','pass',1,1,0,NULL,0.066237956000000000611,1798135246363);
INSERT INTO steps VALUES(3,3,'look','cosmetic','skipped',1,1,0,'needs a review: scratches row 2 (0.1 < W) in zone A: 1 found, 0 allowed, by the strict reading of the gap fine-scratch',0.36114746899999999873,1798135246374);
INSERT INTO steps VALUES(3,4,'power-down','power','pass',1,1,0,NULL,0.0063736759999999999942,1798135246383);
INSERT INTO steps VALUES(4,0,'power-up','current','pass',1,1,0,NULL,0.1070129300000000061,1798135246780);
INSERT INTO steps VALUES(4,1,'backlight','current','pass',1,1,0,NULL,0.10964192400000000171,1798135246790);
INSERT INTO steps VALUES(4,2,'idd','current','fail',1,1,1,'Idd high: idd 4.436 mA',0.066226647999999999072,1798135246795);
INSERT INTO steps VALUES(4,3,'idd','current','fail',1,2,0,'Idd high: idd 4.436 mA',0.051314732000000001788,1798135246803);
INSERT INTO steps VALUES(4,4,'look','cosmetic','skipped',1,1,0,'not shown: the unit has already failed',0.0,1798135246807);
INSERT INTO steps VALUES(4,5,'power-down','power','pass',1,1,0,NULL,0.0010013920000000000373,1798135246811);
INSERT INTO steps VALUES(5,0,'power-up','current','pass',1,1,0,NULL,0.10708167799999999958,1798135247700);
INSERT INTO steps VALUES(5,1,'ram','pattern','pass',1,1,0,NULL,0.073839636999999999633,1798135247711);
INSERT INTO steps VALUES(5,2,'vop','contrast','pass',1,1,0,NULL,1.8637885469999999621,1798135247737);
INSERT INTO steps VALUES(5,3,'response','timing','pass',0,1,0,NULL,0.36407514800000001509,1798135247746);
INSERT INTO steps VALUES(5,4,'all-on','pattern','error',1,1,0,'the picture is too coarse, with under 3.5 pixels to a dot: move the camera closer or raise its resolution',0.62379829300000000369,1798135247757);
INSERT INTO steps VALUES(5,5,'power-down','power','pass',1,1,0,NULL,0.0063736759999999999942,1798135247767);
INSERT INTO steps VALUES(6,0,'power-up','current','pass',1,1,0,NULL,0.3315009279999999725,1798135247902);
INSERT INTO steps VALUES(6,1,'backlight','current','pass',1,1,0,NULL,4.5670000000000001705,1798135247912);
INSERT INTO steps VALUES(6,2,'idd','current','pass',1,1,0,NULL,0.02514263400000000051,1798135247915);
INSERT INTO steps VALUES(6,3,'look','cosmetic','pass',1,1,0,NULL,0.35385557499999997776,1798135247919);
INSERT INTO steps VALUES(6,4,'power-down','power','pass',1,1,0,NULL,0.42425092800000002712,1798135247921);
INSERT INTO steps VALUES(7,0,'power-up','current','pass',1,1,0,NULL,0.3315015299999999887,1798135248045);
INSERT INTO steps VALUES(7,1,'ram','pattern','pass',1,1,0,NULL,0.3188872179999999723,1798135248048);
INSERT INTO steps VALUES(7,2,'vop','contrast','pass',1,1,0,NULL,5.1375339469999996566,1798135248053);
INSERT INTO steps VALUES(7,3,'response','timing','skipped',0,1,0,'this fixture has no light meter',0.0,1798135248056);
INSERT INTO steps VALUES(7,4,'all-on','pattern','pass',1,1,0,NULL,1.1449105690000001001,1798135248070);
INSERT INTO steps VALUES(7,5,'power-down','power','pass',1,1,0,NULL,0.42425152999999998781,1798135248079);
INSERT INTO steps VALUES(8,0,'power-up','current','pass',1,1,0,NULL,0.10622281999999999557,1798135248204);
INSERT INTO steps VALUES(8,1,'backlight','current','pass',1,1,0,NULL,0.10243576899999999596,1798135248213);
INSERT INTO steps VALUES(8,2,'idd','current','pass',1,1,0,NULL,0.06609763400000000233,1798135248219);
INSERT INTO steps VALUES(8,3,'power-down','power','pass',1,1,0,'not looked at in this run: timing and the glass',0.0010006389999999999989,1798135248227);
INSERT INTO steps VALUES(9,0,'power-up','current','pass',1,1,0,NULL,0.10622281999999999557,1798135248429);
INSERT INTO steps VALUES(9,1,'backlight','current','pass',1,1,0,NULL,0.10243555599999999705,1798135248438);
INSERT INTO steps VALUES(9,2,'idd','current','pass',1,1,0,NULL,0.06609763400000000233,1798135248449);
INSERT INTO steps VALUES(9,3,'power-down','power','pass',1,1,0,'not looked at in this run: timing and the glass',0.0010006389999999999989,1798135248456);
INSERT INTO steps VALUES(10,0,'power-up','current','pass',1,1,0,NULL,0.10807581400000000615,1798135248638);
INSERT INTO steps VALUES(10,1,'backlight','current','pass',1,1,0,NULL,0.12127490200000000386,1798135248652);
INSERT INTO steps VALUES(10,2,'idd','current','pass',1,1,0,NULL,0.066400379999999994962,1798135248655);
INSERT INTO steps VALUES(10,3,'power-down','power','pass',1,1,0,'not looked at in this run: timing and the glass',0.0010024059999999999567,1798135248659);
INSERT INTO steps VALUES(11,0,'power-up','current','pass',1,1,0,NULL,0.10807581400000000615,1798135248826);
INSERT INTO steps VALUES(11,1,'backlight','current','pass',1,1,0,NULL,0.1237004520000000024,1798135248838);
INSERT INTO steps VALUES(11,2,'idd','current','pass',1,1,0,NULL,0.066400379999999994962,1798135248845);
INSERT INTO steps VALUES(11,3,'power-down','power','pass',1,1,0,'not looked at in this run: timing and the glass',0.0010024059999999999567,1798135248851);
INSERT INTO steps VALUES(12,0,'power-up','current','pass',1,1,0,NULL,0.10804750000000000464,1798135249339);
INSERT INTO steps VALUES(12,1,'backlight','current','pass',1,1,0,NULL,0.11866189600000000281,1798135249350);
INSERT INTO steps VALUES(12,2,'idd','current','pass',1,1,0,NULL,0.066395754000000001271,1798135249359);
INSERT INTO steps VALUES(12,3,'look','cosmetic','pass',1,1,0,NULL,0.36143509299999998507,1798135249366);
INSERT INTO steps VALUES(12,4,'power-down','power','pass',1,1,0,NULL,0.006393938000000000052,1798135249375);
INSERT INTO steps VALUES(13,0,'power-up','current','pass',1,1,0,NULL,0.1081544640000000057,1798135249409);
INSERT INTO steps VALUES(13,1,'backlight','current','pass',1,1,0,NULL,0.11935711699999999868,1798135249424);
INSERT INTO steps VALUES(13,2,'idd','current','pass',1,1,0,NULL,0.066413230000000003649,1798135249426);
INSERT INTO steps VALUES(13,3,'look','cosmetic','pass',1,1,0,NULL,0.35986170400000000446,1798135249434);
INSERT INTO steps VALUES(13,4,'power-down','power','pass',1,1,0,NULL,0.0063961820000000002561,1798135249440);
INSERT INTO steps VALUES(14,0,'power-up','current','pass',1,1,0,NULL,0.10804750000000000464,1798135249599);
INSERT INTO steps VALUES(14,1,'backlight','current','pass',1,1,0,NULL,0.11866189600000000281,1798135249606);
INSERT INTO steps VALUES(14,2,'idd','current','pass',1,1,0,NULL,0.066395754000000001271,1798135249617);
INSERT INTO steps VALUES(14,3,'look','cosmetic','pass',1,1,0,NULL,0.36143509299999998507,1798135249635);
INSERT INTO steps VALUES(14,4,'power-down','power','pass',1,1,0,NULL,0.006393938000000000052,1798135249641);
INSERT INTO steps VALUES(15,0,'power-up','current','pass',1,1,0,NULL,0.1081544640000000057,1798135249673);
INSERT INTO steps VALUES(15,1,'backlight','current','pass',1,1,0,NULL,0.11935711699999999868,1798135249686);
INSERT INTO steps VALUES(15,2,'idd','current','pass',1,1,0,NULL,0.066413230000000003649,1798135249698);
INSERT INTO steps VALUES(15,3,'look','cosmetic','pass',1,1,0,NULL,0.35986170400000000446,1798135249702);
INSERT INTO steps VALUES(15,4,'power-down','power','pass',1,1,0,NULL,0.0063961820000000002561,1798135249707);
INSERT INTO steps VALUES(16,0,'power-up','current','pass',1,1,0,NULL,0.10832120200000000531,1798135250615);
INSERT INTO steps VALUES(16,1,'backlight','current','pass',1,1,0,NULL,0.11798074000000000061,1798135250625);
INSERT INTO steps VALUES(16,2,'idd','current','pass',1,1,0,NULL,0.066440472000000000418,1798135250631);
INSERT INTO steps VALUES(16,3,'look','cosmetic','pass',1,1,0,NULL,0.36125402499999997862,1798135250642);
INSERT INTO steps VALUES(16,4,'power-down','power','pass',1,1,0,NULL,0.006399679999999999605,1798135250647);
INSERT INTO steps VALUES(17,0,'power-up','current','pass',1,1,0,NULL,0.10856973600000000002,1798135252150);
INSERT INTO steps VALUES(17,1,'backlight','current','pass',1,1,0,NULL,0.12455348199999999314,1798135252158);
INSERT INTO steps VALUES(17,2,'idd','current','pass',1,1,0,NULL,0.066481077999999999006,1798135252161);
INSERT INTO steps VALUES(17,3,'look','cosmetic','pass',1,1,0,NULL,0.36164404100000002717,1798135252166);
INSERT INTO steps VALUES(17,4,'power-down','power','pass',1,1,0,NULL,0.0064048940000000003855,1798135252173);
INSERT INTO steps VALUES(18,0,'power-up','current','pass',1,1,0,NULL,0.10848794000000000492,1798135257206);
INSERT INTO steps VALUES(18,1,'ram','pattern','pass',1,1,0,NULL,0.068724039000000000654,1798135257274);
CREATE TABLE measurements (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL, value REAL, min REAL, typ REAL, max REAL,
  limit_source TEXT NOT NULL, min_source TEXT NOT NULL, max_source TEXT NOT NULL,
  outcome TEXT NOT NULL, note TEXT, method TEXT,
  PRIMARY KEY (run, step, position), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;
INSERT INTO measurements VALUES(1,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(1,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(1,0,2,'power_up_current','mA',1.8200000000000000621,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(1,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(1,1,0,'backlight_current','mA',69.849999999999994315,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(1,1,1,'backlight_voltage','V',3.9500000000000001776,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(1,2,0,'idd','mA',2.1339999999999998969,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,0,2,'power_up_current','mA',1.8100000000000000532,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,1,0,'backlight_current','mA',69.859999999999999433,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,1,1,'backlight_voltage','V',3.9500000000000001776,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(2,2,0,'idd','mA',2.1290000000000000035,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,0,2,'power_up_current','mA',0.56000000000000005329,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,1,0,'backlight_current','mA',70.0,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,1,1,'backlight_voltage','V',4.080000000000000071,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,2,0,'idd','mA',0.64900000000000002131,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(3,3,2,'open_reviews','',1.0,NULL,NULL,NULL,'house','house','house','skipped',NULL,NULL);
INSERT INTO measurements VALUES(4,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(4,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(4,0,2,'power_up_current','mA',3.8100000000000000532,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(4,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(4,1,0,'backlight_current','mA',69.950000000000002843,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(4,1,1,'backlight_voltage','V',4.0890000000000004121,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(4,2,0,'idd','mA',4.4359999999999999431,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','fail',NULL,NULL);
INSERT INTO measurements VALUES(4,3,0,'idd','mA',4.4359999999999999431,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','fail',NULL,NULL);
INSERT INTO measurements VALUES(5,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,0,2,'power_up_current','mA',0.56000000000000005329,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,1,0,'ddram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,1,1,'cgram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,2,0,'vop','V',4.3419999999999996376,4.2000000000000001776,4.5,4.7999999999999998223,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,3,0,'rise_time','ms',164.0,NULL,150.0,250.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(5,3,1,'fall_time','ms',160.5,NULL,200.0,300.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(6,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,'typed');
INSERT INTO measurements VALUES(6,0,1,'power_up_current','mA',NULL,NULL,NULL,29.0,'house','house','house','skipped','a typed meter cannot guard the supply',NULL);
INSERT INTO measurements VALUES(6,1,0,'backlight_current','mA',70.0,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(6,1,1,'backlight_voltage','V',4.0890000000000004121,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(6,2,0,'idd','mA',2.3889999999999997903,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,'typed');
INSERT INTO measurements VALUES(6,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(6,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(7,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,'typed');
INSERT INTO measurements VALUES(7,0,1,'power_up_current','mA',NULL,NULL,NULL,29.0,'house','house','house','skipped','a typed meter cannot guard the supply',NULL);
INSERT INTO measurements VALUES(7,1,0,'ddram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(7,1,1,'cgram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(7,2,0,'vop','V',4.650999999999999801,4.2000000000000001776,4.5,4.7999999999999998223,'datasheet','datasheet','datasheet','pass',NULL,'by eye, typed');
INSERT INTO measurements VALUES(7,4,0,'rejected_screens','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,0,2,'power_up_current','mA',2.0400000000000000355,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,1,0,'backlight_current','mA',69.959999999999993745,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,1,1,'backlight_voltage','V',3.9830000000000000959,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(8,2,0,'idd','mA',2.3900000000000001243,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,0,2,'power_up_current','mA',2.0299999999999998046,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,0,3,'vdd','V',4.998999999999999666,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,1,0,'backlight_current','mA',69.950000000000002843,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,1,1,'backlight_voltage','V',3.9809999999999998721,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(9,2,0,'idd','mA',2.3900000000000001243,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,0,2,'power_up_current','mA',2.0400000000000000355,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,1,0,'backlight_current','mA',69.859999999999999433,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,1,1,'backlight_voltage','V',4.3680000000000003268,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(10,2,0,'idd','mA',2.3999999999999999111,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,0,2,'power_up_current','mA',2.0499999999999998223,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,0,3,'vdd','V',4.998999999999999666,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,1,0,'backlight_current','mA',69.859999999999999433,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,1,1,'backlight_voltage','V',4.3680000000000003268,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(11,2,0,'idd','mA',2.3999999999999999111,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,0,2,'power_up_current','mA',0.61999999999999999555,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,1,0,'backlight_current','mA',69.780000000000001136,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,1,1,'backlight_voltage','V',4.1929999999999996163,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,2,0,'idd','mA',0.70999999999999996447,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(12,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,0,2,'power_up_current','mA',1.8500000000000000888,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,1,0,'backlight_current','mA',69.969999999999998863,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,1,1,'backlight_voltage','V',4.1459999999999999076,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,2,0,'idd','mA',2.1600000000000001421,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(13,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,0,2,'power_up_current','mA',0.61999999999999999555,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,1,0,'backlight_current','mA',69.780000000000001136,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,1,1,'backlight_voltage','V',4.1929999999999996163,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,2,0,'idd','mA',0.70999999999999996447,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(14,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,0,2,'power_up_current','mA',2.3100000000000000532,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,0,3,'vdd','V',4.998999999999999666,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,1,0,'backlight_current','mA',69.969999999999998863,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,1,1,'backlight_voltage','V',4.1459999999999999076,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,2,0,'idd','mA',2.7000000000000001776,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(15,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,0,2,'power_up_current','mA',1.4599999999999999644,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,1,0,'backlight_current','mA',69.900000000000005683,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,1,1,'backlight_voltage','V',4.1529999999999995807,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,2,0,'idd','mA',1.7350000000000000976,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(16,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,0,2,'power_up_current','mA',2.1200000000000001065,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,0,3,'vdd','V',4.998999999999999666,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,1,0,'backlight_current','mA',69.849999999999994315,67.900000000000005685,70.0,72.099999999999994314,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,1,1,'backlight_voltage','V',4.3239999999999998436,3.7999999999999998223,4.0999999999999996447,4.4000000000000003552,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,2,0,'idd','mA',2.5099999999999997868,0.29999999999999998889,1.5,3.0,'datasheet','house','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,3,0,'major_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(17,3,1,'minor_defects','',0.0,NULL,NULL,0.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(18,0,0,'temperature','C',25.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(18,0,1,'humidity','%',45.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(18,0,2,'power_up_current','mA',0.63000000000000000444,NULL,NULL,29.0,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(18,0,3,'vdd','V',5.0,NULL,NULL,NULL,'house','house','house','pass',NULL,NULL);
INSERT INTO measurements VALUES(18,1,0,'ddram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
INSERT INTO measurements VALUES(18,1,1,'cgram_errors','',0.0,NULL,NULL,0.0,'datasheet','datasheet','datasheet','pass',NULL,NULL);
CREATE TABLE curve_points (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  volts REAL, ratio REAL, settled INTEGER NOT NULL,
  PRIMARY KEY (run, step, position), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;
INSERT INTO curve_points VALUES(5,2,0,3.7890000000000001456,2.2000000000000001776,0);
INSERT INTO curve_points VALUES(5,2,1,3.9879999999999999893,3.1600000000000001421,0);
INSERT INTO curve_points VALUES(5,2,2,4.1970000000000000639,4.2099999999999999644,0);
INSERT INTO curve_points VALUES(5,2,3,4.4169999999999998152,4.580000000000000071,0);
INSERT INTO curve_points VALUES(5,2,4,4.6490000000000000213,3.9900000000000002131,0);
INSERT INTO curve_points VALUES(5,2,5,4.8920000000000003481,2.8999999999999999111,0);
INSERT INTO curve_points VALUES(5,2,6,5.1490000000000000213,1.9699999999999999733,0);
INSERT INTO curve_points VALUES(5,2,7,4.3910000000000000142,4.5700000000000002842,1);
INSERT INTO curve_points VALUES(5,2,8,4.703999999999999737,3.580000000000000071,1);
INSERT INTO curve_points VALUES(5,2,9,4.0979999999999998649,4.0400000000000000355,1);
CREATE TABLE verdicts (
  run INTEGER PRIMARY KEY REFERENCES runs, verdict TEXT NOT NULL, diagnosis TEXT,
  finished_ms INTEGER NOT NULL, bench_time_s REAL,
  virtual INTEGER NOT NULL, started_ms INTEGER NOT NULL);
INSERT INTO verdicts VALUES(1,'pass',NULL,1798135245847,0.2871787900000000171,1,1798135245796);
INSERT INTO verdicts VALUES(2,'pass',NULL,1798135246032,0.2896068900000000057,1,1798135245997);
INSERT INTO verdicts VALUES(3,'incomplete','needs a review: scratches row 2 (0.1 < W) in zone A: 1 found, 0 allowed, by the strict reading of the gap fine-scratch',1798135246387,0.65092311899999999447,1,1798135246320);
INSERT INTO verdicts VALUES(4,'fail','Idd high: idd 4.436 mA',1798135246815,0.33519762600000002628,1,1798135246760);
INSERT INTO verdicts VALUES(5,'error','the picture is too coarse, with under 3.5 pixels to a dot: move the camera closer or raise its resolution',1798135247771,3.0389569789999999471,1,1798135247680);
INSERT INTO verdicts VALUES(6,'pass',NULL,1798135247923,5.7017500649999997008,1,1798135247881);
INSERT INTO verdicts VALUES(7,'pass',NULL,1798135248083,7.3570847940000003717,1,1798135248010);
INSERT INTO verdicts VALUES(8,'pass',NULL,1798135248234,0.27575686199999999148,1,1798135248174);
INSERT INTO verdicts VALUES(9,'pass',NULL,1798135248459,0.27575664900000002033,1,1798135248405);
INSERT INTO verdicts VALUES(10,'pass',NULL,1798135248663,0.29675350200000000233,1,1798135248612);
INSERT INTO verdicts VALUES(11,'pass',NULL,1798135248852,0.29917905200000000087,1,1798135248802);
INSERT INTO verdicts VALUES(12,'pass',NULL,1798135249376,0.66093418100000000947,1,1798135249307);
INSERT INTO verdicts VALUES(13,'pass',NULL,1798135249442,0.66018269699999998501,1,1798135249381);
INSERT INTO verdicts VALUES(14,'pass',NULL,1798135249643,0.66093418100000000947,1,1798135249578);
INSERT INTO verdicts VALUES(15,'pass',NULL,1798135249714,0.66018269699999998501,1,1798135249654);
INSERT INTO verdicts VALUES(16,'pass',NULL,1798135250654,0.66039611899999994815,1,1798135250583);
INSERT INTO verdicts VALUES(17,'pass',NULL,1798135252176,0.66765323099999995815,1,1798135252129);
CREATE TABLE files (
  number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, text TEXT NOT NULL);
INSERT INTO files VALUES(1,'3fa874ad76a26dd1e9a91e80fea3f9220f289556d0ca23bb7b7fb3378feba549',replace('format: 1\nname: ACME0802\ndescription: A made-up module of 8x2 characters\ntried_on_hardware: false\nborrow: {./house-rules.yaml: [cosmetics]}\ncontroller: {family: hd44780, chip: HD44780U, bus: 8-bit, rom: ./rom.txt}\ngeometry:\n  characters: 8 x 2\n  layout: two-lines\n  row_addresses: [0x00, 0x40]\n  view_area: 34 x 14.5 mm\n  dot_size: 0.55 x 0.65 mm\n  dot_pitch: 0.60 x 0.70 mm\n  character_pitch: 3.55 x 5.95 mm\nglass: {polarity: positive}\nratings: {vdd: 7 V, vop: 11 V}\ntemperature:\n  operating: {min: 0 °C, max: 50 °C}\n  storage: {min: -10 °C, max: 60 °C}\nsupply: {min: 4.5 V, typ: 5.0 V, max: 5.5 V}\nvop_by_temperature: {0 °C: 4.8 V, 25 °C: 4.5 V, 50 °C: 4.2 V}\nbacklight: {kind: bare-led, current: 70 mA, rating: 5.0 V}\nbus_timing: {cycle: 500 ns, pulse: 230 ns, address_setup: 40 ns, data_setup: 80 ns,\n             read_delay: 160 ns, source: datasheet}\nexecution_time: {instruction: 37 us, data: 37 us, clear: 1.52 ms}\nlimits:\n  idd: {min: 0.3 mA, typ: 1.5 mA, max: 3.0 mA, source: datasheet, min_source: house}\n  backlight_voltage: {min: 3.8 V, typ: 4.1 V, max: 4.4 V, source: datasheet}\n  vop: {min: 4.2 V, typ: 4.5 V, max: 4.8 V, source: datasheet}\n  contrast_ratio: {min: 2, typ: 3, source: house, note: The sheet gives no minimum.}\n  rise_time: {typ: 150 ms, max: 250 ms, source: datasheet}\n  fall_time: {typ: 200 ms, max: 300 ms, source: datasheet}\n  exec_time: {min: 27.04 us, typ: 37 us, max: 54.08 us, source: house}\nnot_measured:\n  Weight: the fixture has no scales\nreliability:\n  source: datasheet\n  tolerance: {temperature: 3 °C, humidity: 5 %}\n  recovery: {time: 1 h, temperature: 25 °C, source: house}\n  mtbf: {time: 50000 h, source: datasheet}\n  drift:\n    idd: {up: 20 %, down: 30 %, source: datasheet}\n    luminance: none\n  tests:\n    damp-heat: {kind: operating, temperature: 40 °C, humidity: 90 %, time: 4 h}\n    cold: {kind: storage, temperature: -10 °C, time: 4 h}\n    cycle:\n      kind: cycle\n      segments: [{temperature: -10 °C, time: 30 min}, {temperature: 60 °C, time: 30 min}]\n      cycles: 2\n      transfer: 5 min\n    shock: {kind: guided, condition: 50 G for 11 ms}\nvariants:\n  4-bit:\n    description: Driven over DB4-7 only\n    controller: {bus: 4-bit}\n  japanese:\n    description: With the built-in font\n    controller: {rom: japanese}\n  40x4:\n    description: Two controllers\n    excludes: [japanese]\n    geometry:\n      characters: 40 x 4\n      layout: two-controllers\n      row_addresses: [0x00, 0x40, 0x00, 0x40]\n      view_area: 147 x 29.5 mm\npart_number:\n  - field: font\n    codes: {X: default, J: japanese}\n','\n',char(10)));
INSERT INTO files VALUES(2,'b902312d9e94e61f5c55322ce09724673f8bec5a09ddeb93121c8fbf3379b2be',replace('format: 1\nname: house-rules\ncosmetics:\n  source: house\n  conditions: [Look from 30 cm.]\n  zones: [A, B]\n  tables:\n    spots:\n      kinds: [spot, unclear-spot]\n      rows:\n        - {mm: D < 0.15, allowed: disregard}\n        - {mm: 0.15 < D <= 0.3, allowed: {A: 2, B: 4}}\n        - {mm: 0.3 < D, allowed: 0}\n      gaps:\n        boundary-spot: {mm: D = 0.15, lenient: 1, strict: 2, settled: strict}\n      total: 5\n    scratches:\n      kinds: [scratch]\n      rows:\n        - {mm: W <= 0.05, allowed: any}\n        - {mm: 0.1 < W, allowed: 0}\n      gaps:\n        fine-scratch: {mm: 0.05 < W <= 0.1, lenient: 1, strict: 2}\n    broken-lines:\n      kinds: [broken-line]\n      class: major\n      rows: [{allowed: 0}]\n  rules:\n    density: {tables: [spots], apart: 5 mm}\n    cluster: {circle: 20 mm, allowed: 2}\n    all-kinds: {per: module, allowed: 6}\n','\n',char(10)));
INSERT INTO files VALUES(3,'1f52042e04a321bebec836634ec1459ad9e8416180b35310b82c39d764128215',replace('# the letter A\n41 0E 11 11 11 1F 11 11 00\n','\n',char(10)));
INSERT INTO files VALUES(4,'c47d427fdc8224f7e65c6310814bd0a415639d426185fe148c9855d6b09eb11d',replace('format: 1\nname: electrical\nleaves_out: timing and the glass\ndefaults: {on_failure: continue, timeout: 2 min}\nsteps:\n  - {name: backlight, check: backlight, when: driven-backlight}\n  - {name: idd, check: idd, retries: 1}\n','\n',char(10)));
INSERT INTO files VALUES(5,'90602f468d59169ded65e1c31f2c07b3f6b5756c59f162bcc8ab60b7242f890b',replace('format: 1\nname: line\ndescription: A clocked bus, I2C parts and a camera\nadapter: {chip: FT2232H, mode: mpsse, vendor: 0x0403, product: 0x6010, serial: FT1234AB}\nbus: {clock: AD0, db7_sense: AD2, e_gate: AD3, rs: AD4, rw: AD5, direction: AD6, e2_gate: AD7,\n      db0: AC0, db1: AC1, db2: AC2, db3: AC3, db4: AC4, db5: AC5, db6: AC6, db7: AC7}\nswitches: {supply: BD3, front_lamp: BD4, buffers: BD5, backlight: BD6,\n           pass_lamp: {pin: BC6, active: high}, fail_lamp: BC7}\ninputs: {lid: BD7}\ni2c: {scl: BD0, sda_out: BD1, sda_in: BD2, speed: 400 kHz}\ninstruments:\n  logic_supply: {device: MCP4728, address: 0x60, channel: A, scale: 2 V/V}\n  contrast_supply: {device: MCP4728, address: 0x60, channel: B, scale: 5 V/V}\n  backlight_supply: {device: MCP4728, address: 0x60, channel: C, scale: 2 V/V}\n  logic_meter: {device: INA226, address: 0x40, shunt: 0.5 ohm}\n  backlight_meter: {device: INA226, address: 0x41, shunt: 0.2 ohm}\n  contrast_meter: {device: ADS1115, address: 0x48, channel: AIN0, scale: 10 V/V}\n  light_meter: {device: ADS1115, address: 0x48, channel: AIN2, scale: 100 cd/m2/V}\n  thermometer: {device: SHT31, address: 0x44}\n  camera: {device: folder, path: frames, latency: 1 s, timeout: 4 s}\n','\n',char(10)));
INSERT INTO files VALUES(6,'ee70ed65b55e013296d1657bd7e4de95cfb81b7fd25783325973010c1382f76e',replace('format: 1\nname: incoming\nsteps:\n  - include: ./electrical.yaml\n  - {name: look, check: cosmetic}\n','\n',char(10)));
INSERT INTO files VALUES(7,'1d830871624a86dcb9df50edb40f36a9c6d71276d6c4c786cdb816c504e9ec43',replace('format: 1\nname: glass\nsteps:\n  - {name: ram, check: ram, method: quick, vdd: minimum, when: [character, not graphic]}\n  - {name: vop, check: vop, on_failure: stop}\n  - {name: response, check: response, required: false}\n  - {name: all-on, check: visual, pattern: all-on}\n','\n',char(10)));
INSERT INTO files VALUES(8,'3650c45cd2889b2d74b0c0cf325dedd0cd18c37fc8ad993819a49a8bbf17f682',replace('format: 1\nname: bench\ndescription: A bench supply, typed readings and a contrast potentiometer\nadapter: {chip: FT232H, mode: mpsse, port: 1-4.2}\nbus: {e: AD3, rs: AD4, rw: AD5, direction: AD6, e2: AD7, cs: AD7,\n      db0: AC0, db1: AC1, db2: AC2, db3: AC3, db4: AC4, db5: AC5, db6: AC6, db7: AC7}\nbench:\n  supply: {dialect: ./acme-supply.yaml, serial: /dev/serial/by-id/acme-supply, baud: 19200, settle: 200 ms}\ninstruments:\n  logic_supply: {device: supply, channel: 2, current_limit: 400 mA}\n  backlight_supply: {device: supply, channel: 1}\n  backlight_meter: {device: supply, channel: 1, resolution: 0.1 mA}\n  logic_meter: {device: typed}\n  contrast_meter: {device: typed}\n  thermometer: {device: typed}\nnot_measured:\n  Bus timing: E is a plain pin\n','\n',char(10)));
INSERT INTO files VALUES(9,'2cdbe5ffeb8ac7ec5d4c49f184b7bea664589af237b26ec431898ec293c62184',replace('format: 1\nname: acme-supply\ndescription: A made-up SCPI supply\ntried_on_hardware: false\nlink: {terminator: LF, tcp_port: 5025, baud: 9600, timeout: 2 s, pause: 0 s, settle: 100 ms}\noutputs:\n  - {voltage: 15 V, current: 1 A}\n  - {voltage: 6 V, current: 1 A}\nresolution: {voltage: 1 mV, current: 10 uA}\nreplies: {identity: ACME, output_state: word}\ncommands:\n  identify: "*IDN?"\n  start: "SYST:REM"\n  next_error: "SYST:ERR?"\n  select: "INST:NSEL {channel}"\n  set_voltage: "VOLT {0.000}"\n  get_voltage: "VOLT?"\n  set_limit: "CURR {0.000}"\n  get_limit: "CURR?"\n  output_on: "OUTP ON"\n  output_off: "OUTP OFF"\n  get_output: "OUTP?"\n  read_voltage: "MEAS:VOLT?"\n  read_current: "MEAS:CURR?"\n','\n',char(10)));
INSERT INTO files VALUES(10,'4bc644ef4ff46b644a0ab946e3f93ed7a01844fa064006e1b565a0fe216c1e62',replace('format: 1\nname: oven\nadapter: {chip: FT2232H, mode: mpsse, vendor: 0x0403, product: 0x6010, serial: FT5678CD}\nbus: {clock: AD0, db7_sense: AD2, e_gate: AD3, rs: AD4, rw: AD5, direction: AD6, e2_gate: AD7,\n      db0: AC0, db1: AC1, db2: AC2, db3: AC3, db4: AC4, db5: AC5, db6: AC6, db7: AC7}\nswitches: {supply: BD3, front_lamp: BD4, buffers: BD5, backlight: BD6,\n           pass_lamp: {pin: BC6, active: high}, fail_lamp: BC7}\ninputs: {lid: BD7}\ni2c: {scl: BD0, sda_out: BD1, sda_in: BD2, speed: 400 kHz}\ninstruments:\n  logic_supply: {device: MCP4728, address: 0x60, channel: A, scale: 2 V/V}\n  contrast_supply: {device: MCP4728, address: 0x60, channel: B, scale: 5 V/V}\n  backlight_supply: {device: MCP4728, address: 0x60, channel: C, scale: 2 V/V}\n  logic_meter: {device: INA226, address: 0x40, shunt: 0.5 ohm}\n  backlight_meter: {device: INA226, address: 0x41, shunt: 0.2 ohm}\n  contrast_meter: {device: ADS1115, address: 0x48, channel: AIN0, scale: 10 V/V}\n  light_meter: {device: ADS1115, address: 0x48, channel: AIN2, scale: 100 cd/m2/V}\n  thermometer: {device: SHT31, address: 0x44}\n','\n',char(10)));
CREATE TABLE run_files (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, role TEXT NOT NULL,
  path TEXT NOT NULL, file INTEGER NOT NULL REFERENCES files,
  PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO run_files VALUES(1,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(1,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(1,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(1,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(1,4,'fixture','/srv/line/line.yaml',5);
INSERT INTO run_files VALUES(2,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(2,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(2,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(2,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(2,4,'fixture','/srv/line/line.yaml',5);
INSERT INTO run_files VALUES(3,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(3,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(3,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(3,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(3,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(3,5,'fixture','/srv/line/line.yaml',5);
INSERT INTO run_files VALUES(4,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(4,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(4,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(4,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(4,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(4,5,'fixture','/srv/line/line.yaml',5);
INSERT INTO run_files VALUES(5,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(5,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(5,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(5,3,'sequence','/srv/line/glass.yaml',7);
INSERT INTO run_files VALUES(5,4,'fixture','/srv/line/line.yaml',5);
INSERT INTO run_files VALUES(6,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(6,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(6,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(6,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(6,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(6,5,'fixture','/srv/line/bench.yaml',8);
INSERT INTO run_files VALUES(6,6,'dialect','/srv/line/acme-supply.yaml',9);
INSERT INTO run_files VALUES(7,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(7,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(7,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(7,3,'sequence','/srv/line/glass.yaml',7);
INSERT INTO run_files VALUES(7,4,'fixture','/srv/line/bench.yaml',8);
INSERT INTO run_files VALUES(7,5,'dialect','/srv/line/acme-supply.yaml',9);
INSERT INTO run_files VALUES(8,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(8,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(8,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(8,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(8,4,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(9,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(9,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(9,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(9,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(9,4,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(10,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(10,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(10,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(10,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(10,4,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(11,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(11,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(11,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(11,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(11,4,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(12,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(12,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(12,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(12,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(12,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(12,5,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(13,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(13,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(13,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(13,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(13,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(13,5,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(14,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(14,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(14,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(14,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(14,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(14,5,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(15,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(15,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(15,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(15,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(15,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(15,5,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(16,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(16,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(16,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(16,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(16,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(16,5,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(17,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(17,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(17,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(17,3,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO run_files VALUES(17,4,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO run_files VALUES(17,5,'fixture','/srv/line/oven.yaml',10);
INSERT INTO run_files VALUES(18,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO run_files VALUES(18,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO run_files VALUES(18,2,'rom','/srv/line/rom.txt',3);
INSERT INTO run_files VALUES(18,3,'sequence','/srv/line/glass.yaml',7);
INSERT INTO run_files VALUES(18,4,'fixture','/srv/line/oven.yaml',10);
CREATE TABLE notes (number INTEGER PRIMARY KEY, text TEXT NOT NULL UNIQUE);
INSERT INTO notes VALUES(1,'Weight: the fixture has no scales');
INSERT INTO notes VALUES(2,'Bus timing: E is a plain pin');
CREATE TABLE not_measured (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,
  note INTEGER NOT NULL REFERENCES notes, PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO not_measured VALUES(1,0,1);
INSERT INTO not_measured VALUES(2,0,1);
INSERT INTO not_measured VALUES(3,0,1);
INSERT INTO not_measured VALUES(4,0,1);
INSERT INTO not_measured VALUES(5,0,1);
INSERT INTO not_measured VALUES(6,0,1);
INSERT INTO not_measured VALUES(6,1,2);
INSERT INTO not_measured VALUES(7,0,1);
INSERT INTO not_measured VALUES(7,1,2);
INSERT INTO not_measured VALUES(8,0,1);
INSERT INTO not_measured VALUES(9,0,1);
INSERT INTO not_measured VALUES(10,0,1);
INSERT INTO not_measured VALUES(11,0,1);
INSERT INTO not_measured VALUES(12,0,1);
INSERT INTO not_measured VALUES(13,0,1);
INSERT INTO not_measured VALUES(14,0,1);
INSERT INTO not_measured VALUES(15,0,1);
INSERT INTO not_measured VALUES(16,0,1);
INSERT INTO not_measured VALUES(17,0,1);
INSERT INTO not_measured VALUES(18,0,1);
CREATE TABLE open_runs (run INTEGER PRIMARY KEY);
INSERT INTO open_runs VALUES(18);
CREATE TABLE photos (
  number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, media_type TEXT NOT NULL,
  contents BLOB NOT NULL);
INSERT INTO photos VALUES(1,'ed74d943baff5e8863eafb334ac52a6efac2f3b2881a1ba85bac74f6918dc10a','image/png',X'89504e470d0a1a0a0000000d4948445200000002000000010800000000d14920560000000b49444154789c6360f80f000102010042bebc680000000049454e44ae426082');
INSERT INTO photos VALUES(2,'2164d70169650a9d699d7e8b6161a6fde2b21510a6b9047f11698d390b49abb7','image/png',X'89504e470d0a1a0a0000000d494844520000005b0000002a0802000000532ab0aa0000000373424954080808dbe14fe000001c4949444154684325da5bb325c7711de0aabeef7d2e730306970141d0106c0ab40cd98af0831dfecbf6b35ffd6a47f885a66c02920c1a10ae1401ce9cbdbbbbbabbfce511102466ced9bbbb2a2b73ad952b2bbf7aef55938fd2965ca7a6ee69db9bbecdcdb1ec5d6ad69c87bd3453b3e5dc1eedb6a4d42f39f55b93fb5c8f54dab53fea5e539bc6a3a9436e76df6b7ca539baa66e47970e5f59fb3a2e47d3e6741c4bbf1f6518da7a1c5bd3f429d52db7cdb6d6ae4f6b6edab5d98ea36bb754c7665cb7b51b73dddabe5daf5bd3794f5ef763b4bedcd79a6a5ebaa35deae641e3362c79cf4d6ed3569b26cf4393eada943cb4ddb6efa9ebf652a62159543e52ad25ed436a96d434a9a9654b4d7fe4ad4b7bb7e763cddd8bbb17cf9e8ffb7ea4b6199aaee66d4f63b759f33e77b949a95b6bee1e37999b6d4b6ddb6ec7965393bba6692ca0d92e299f6cb339cadeb67517562f5dbba66fdab4eeb9efca6378b7b6e9ca5172dba5b4f739af6dd396a3dbd72d8f472d7b3a44b7edcb5efbe37048d9fe525bb6dcd5ae151b8bda536e1c48b71c1741ca22b195346da33d1efd2644feede2d94e6c49f354bbbaeffbd4d7abe31e867ddb86aecd7bb3ed0edaff1d7ddb1e7ffce377d7374d3a0425d7b14bfffe3f7df61ffee35f1df5d41c471a6d3825d11b6a27b86df6c5e138ed69d9dbbe59cb31e47cb4f9c8398ef8a8b90e7bbf4eb5ddbbda6e6d6973b79536f573da464b4f35d967caf2aff3b7ae39b65a1b996467f6d3b6a3a7e4ad2e9ed5f8792468ca53b7d5d91f862c23856ff76f33b569f7e8ddf27ce5683a7fcfabcfd566e8d39672774834a1cec7b6b563ace848cdde158766e779174dc1388e5ebc7359aca31d24e50fdf7dff5ffef37ffdfcf75ff54eca0af25eeeefcfef7ff481e2385af193df97f856b3f74db78b7a2e3e98d6ad4e435da364ba2c1bfb251da7927769b92b819a2cdd8b0ec797fb3da5d12ad4505744e650366b93fabdad391705698dab632c926ad865fcdeac4d33ecebb11d553647d89a7eef7d6b6a7bd958dbb25fc6bedb1b99522c6e385ab959a55f1eca719cc672d9c6a12deb228d0f95286cb5f6dbba88a97548e87e030b8795755d15311991328450a0433f1ce3d895b26c9dc84bb5289de40ceb29ad2a67cfa372aa29155f6acae0f48e52bb53b72f4737b692be1bd6f518862c3dabea6fb67a288fae2a4a99d7d72da94ee9a566dba8da636dc5ad07366d5a86ac5006a73eb5bbef6dfdde6d92ab1e5beb574b535aa720ff56d1aa933252895ed34d56d4eea5a6296d6a29a909199ff6328c752dc2ad4cfcd482e4d02e378ee6aaaed5e9900051dedbbda99d5d4a24390a872a08c85edaef9bc738a55eccc5694bcba2406a3ba4a54696e6b4965ed1e49f5ecf697dc8dbf9e824dd1bfb2b7b3eddf4e3f9b63ebc7ef8092c566b53bb5929cdfb300c376fdfce3f5d1f5ecfe028953c4ae0be832f96f0f693676fe63fbf59af3d44d916d8a0d6a521187efefce64f0f3f1f73de9aad07f529f9df5adbf3d8dc4ff7d73797d7cb626fc30a882245eb5efaf3707efaf4f577afd75214069ca97e9af2b81ff5f6c9d373f9f19fde444228f37e48bbcda7d2a4174fce6a2beaf0f1cc2b9ad88e759118f558daaaf0a6635b257bdef7a10750b2be71a88a796b01edcfdf7cfbfb2fbeea063fdea511c4f1e3677777bff9ec375ffdf8c72f3efffa9cea0ce03b07e4edc3dd93d367779f7ef7f5f75ffe9fbf2f6011e9489228bdfaece9f9e66f3efbe60fdfffed3f7cddabd725e044f52bb3674f5e8effee37df7ff9dde75f7f73aec345dea73a9d00e5fafcbd979ffde5c7fff7efbefcf2dbeffbae3baa0c1a9b29e1b45fbeffee87ff7afae2efbffcf19b6ff673db5e25e5724ca7bc6c9f7cfc41fef0e5effff6f39f7ebab4b5e6529a5eb90fc2ff6fffea93b75ebe3a76fb94456deab621035341769c096f4a07e055adb83df609e0f54b0dd0965d8e7e9053011075867b51c04ee19ab70de9b4e99abbcb76c500c75666bc00f3b6a232b67454650a1f9bd5b1d4662975dbeb0e36155380e29ee704f75ba4e78f8b704b89529cefb6cff1b9ab8fab6499dbaa34d5d154cc5d9a633e1a21590ff0522ec382adaeeb7cdd7a8b2987b7b5eb9beb75d9af87e0f573a11fe66c65637ac0d6fb8a9516a9d204c4c1cf8484966e96c4cdb234cb01f0bab5bbe47ed8e7ad49eb358de7424e4c36d3421c1801f393655fe69e6c402025b5bdc760534f6cca0621b6ad54e0e6384747d45f6ea0603e76d93d2500ba3987a3aef2732ea7454ce4a50036ebde272240c0faf6ba6fa728be2ecfc77a5fbb3fe3b6ba0cd7409a4d290ab072d8d7bcd03f4df1ef712edbeb7c112c6f73ce17b40af1535fba5ea90678174f2eb347590b99d239955e84ea3e67e7b5cbdf595934cd7438a07da5107a450ccbe993952428803597bab6410da2b0e32adaa015995a3b2497064beecf40bab53d14db34e350874d99d12cf60920db732b7b8b6fc0f9112e02255b39ba3ae563a2598288a4c95ad1fa585058eac75c52d7f74d2a0a17bc8e7bddc6b6e21759980ef02fa040b945365d3facbeb6b73485b71f63c529a7a1810ac3d0ddd066c87b1f26343802b4b59dfaa94f939d3aded6c129fea9ef08d1311420d9f3284ab031d950c16a913fc0151509f472b55e1b2565906e271536bb27b6b6568a1675026b8e9924d9bd119c07f9d04dc38a8f2c57c214b55de7b95b498e60e7ce0aa3f684eb9129204686de7edc3707125c946a2997b6946b2813ff0c07a018923486b004203043a3f8596a79a0c2514428e240f4359e26e70afa257c1614248b31dc3e879c0e065c537bad916399f66e64ec86f764f23628a5aea377953428553b523d44035c71705444bcb3a53b028165e1daae7ed7c97827d4e6e9d44d4454a287a04e6f6960b9dd765a6ec71247bbda0ac69ae8e76c8df276ade8a54827cf85f121aa95a320d283836cdee9fd81966c437bf6c4007145ed37e487a893088eab9f08052b2e238a16c0c6cf15ef41628932f2421f42e205f66ab5fe29bd90f90174045b2d30e8d7fda4765bd973048b37eddc6ccee450095e30661116521117871091656faeddb1f72ada1bc09be55529dc0087635146679048a0e499fa585690d0a25bf5b32f7d6a073959499fb62b8366c29b6a57fca84bb875ef072845f3f891eca4c7b7f8af75a612601c69211d8f346fb3b876caa52c48b91ffb210fcacefbed94fadc455d514616c5d1917574ee14f52d0925e83026aa40f5b5a16bd0a48d11ddeb7a1adb66b495b1a32fb633a97394c529a88dbdf5e6ba866e2040c084b07587ec1e1c927a152358208bd6aeaedde10b42e7858438c4f455eaab0b95e2b0a0ea760c4931a68512512b4db3acc701bd6179407ee0974fafeb0c9a2095b5ed7db7866ab6af9d04cc57cfd9654b9a414ed72cb3cd1ed257ccc120ecd3cde8c2a28ab50c2deacf6bb92e57e8583dbf9be1c0623bcac102a5ebae68a8dde20f5a8df6faba28034d94c7a66e59dad12396994c1dc05e08eb45dbb03697068606812282cbea709d3ca1fdcf351cba2136dd69b9b671d445d43c2ec34823c9fb63926498b5eb4fe0550f16d2eb24acc1a85d770b47463cadad547bd45e0b88c05cef9434c1adc4d02d04a0d1818d3699360c5406337099cc2c731d74df27e8b8a55bea310adaca470d31ec7168e37006a610ab3b4bb8bd1bf2496e4a67b078dafc6502338fe533d4f6661c7bbfd67859c73a9e31ab93a7d34867b2fee8fa6075df24d20048b7ea93e16f7596b4952a805b09bc6d5e9c16fd114d9206b1da46b9b4af9255bf2da47001cd396c8d8f73d16a696e1c3ad60525ce3c4330dd23b5d9e1f8b6b9aeaaca43459dde51711a5e155092fe613d24081e717059ad8905911dda9bcc9260847f215776f81178ecb10470400caed79cccb3fe6ee64928f5dd4aaeb08f66c8dbdaced243f5e88db34828a2e361d3ba55e1730849be045c782f321bf5e76d2eba6e002f21e0ad728ad66e7e4de84f049273e9a4bab72a35ff93b27db4e532467a81d754a982505cf811092e8707c3160744c5442baff5d37b31392c60e28320d4b61d74f7e10b28ec3cede7fe3883c90110802d724303b8e183658d762400756886d2c8c15426be0663a516aa1e7923e1f0651a59d2aef0de21f981542b0a4179f5e73868cc9a51765809bec25de951549400651d85008cba68e6f2ea5db0780b6d1242a268855b702cdd031eae00d7d100732d09436657b4bc044468edab854b0f8d8c4e00712bf2755d1799b9aba252afc15ae5f09fdc8c22d367e7bc3c88e37a14ca91725dcb0a7f876377c057c7c6fcc9b45a74b00a23dc856e0d31acc2b47dbc2bb2a87bd83da02e2da6228c50b2f85aa6226d27a172481b5f49ecea58af617281f560727910a650280b0b2884b9b21dd02b08ded90073112a801a3d52b4ddce5426764c2be1744a222066bb83d19a6233b654d74dd04ac31afe589c5a736a1d77ee4f221f1689109cb8532bfba4e9156180e4a088e17290dd2a1d74c61a2f27384a19801f0d6edefabe3de9f4e984e846f517ad249186220bea291e5a4a2c848cd426784e11ec744e2da896a23369254c01e764097608eb8e96c069056f859a563c83c5c355654a1b31a5e84de690569fb3d16b0605028766b9452dd8f4a641204a3bdf58966b2f42cb95cd716d4bdf4190631a38436271ba39df3d79c6376a6124c8a52ef2d14f235be5dc9dde79fb05c328ea63a01441c671d39d28e6d330bc7cff254823b3ac78db16d1efa63b1832dce757afded271ea82582ebe6c5f77cfef21e5ddedf8ee3bcf35bba5e0d3d96b68fdbba737e0e7c9cbe7ef53be5d737124ec95a67b9ebba7cf4f5ae4e7f7cf9b8f6efa66de50a73c10def67a73f3743fe50fde7bebade54912e66ebe16f11f20eafdf9a63f1687236570b29a8707708266c53b03930ef23845522a953516ad97a15ec9b6811371dc9dce1ffff21de282aef3f912e6a203a63a6f5edcf6ed87ef39dae804fd1e74d306ce7222134f2f5fbea75c2ba51eb28ff3ba9d1e69ea667bf6ea1d724b81f217c0cce2a4863347a0b99b9ef6ef8ef87105b6fcd8de07ea793cf9d07437bcd33ed5c03f89daa297c7be5dc6bbfbe9a6b97972d7dff4b53c635042194b732e37cf4e64d4fdfd936885f4d9e9f696702e733b9cc45589d6d02ca0b35b66fbd59d1370052c92c27040e2fa8048c13eed2b890d8896680edbfaa77ffae1f79f7f19ae6bf80084efdcece3dd93f35f7ffa173f3e94dffeefdfa934cc407552fc7aa3b76e9edc3ff9f59ffefcf36fffe7e714e68877a527e1b2a7fbfbe9df9cffe6e73ffdf4dbfff5c5a0224a4f626a7b54f6f397f7f7b74fbffffedb7ff8fc2b0b25243812e37e3bb70fbf78ebfddb279ffce3d7dffee31fbecb2750115de0d48daff7875ffdea97d3f9c3fff7872f7ff8e687be73a20a7c16008cf5ebdf7cfce2c5b3dffdee8b9f5e5f0982719cae7b988f7777a74ffffad3e956afa3c869e7328489a99bd7a70d328e7b0cd4949105978d682109c0e748a6286561f428d600c0a47be6ee61a933fc28cef5c2d3268f202f0050f757684dfa37ac0286b835799d8dfdfce6f57eb9ece9aa0f7c2ce945130f2aa2af222eb4d01a79243033dd1e6d60016cc326c3b3e12c4773000f7070f61db4cc32d9d674694834c7aa5bf3206e0eead7b2491f742e02c13ce60894509e90359421d5c014b1ad41061c6a04bfcaaa687782e0c8576c199e71740b6162b202a2cf8cd63a7496733f56320be5efcdc52e9109800f35419fcfddb5a7ce91dde2f91738cbdb2bb48f3293842b4e6dc32fe15eb4d8116736853dc5f830583886eb22b6dbc33e6b0cae26069127de6c3a91f21541cd0be55fb6ab2a5cf285345727d1bb2e3c13ddf10a280f16afbca34b4666e776bc8122e42be3243f3c6cb6352865b2e708651b4d3c71c5350afa861c361339df2d7df8a3aba6212c650e9a2fe10b0a9bf0a33e87858c53509403b96dfbab90a1d9f6446fefd375587afd2cf4b6bc815ac37607db8d9a7516b43ccd88ae26ab5d57cbd3e1534c3c83d1a2d1d4a353aa240690976e0c2d48378a04b910015a8d70529a76ece50925486d71f2c21917b17f1e6fa01caf9ce90cdb2d2094380ac53f5384b781637cebfe600ea99fb08ffa90ee3a3e784a48985b088b52a5bf95413387d738f32ff3b4c002aa0674281bb9005e82bce584e8c777a56d173a5df2466e49c25662cd49c36256e2038f7d386da9811034164133cbe8e86c2f14156f418b13fd757cdeff874fc72bb0597d29308aa235b0c2914c06ebd0bb513d909f042094a85fbb90819596d40bf33df1ac5ff35bc40e3b7a1df39892b7d5ad5d5a8f8bd155b73d100b4341bb4e18fc165d6506dea519351f01321404625051316750fe133ba25e8718a1d5469538054d482cdf075f93ab8aa714c60f98d62fca927017b9ef4a90b8656b70a523eccd6e718e148f301100285060b61ff5865763ab9e4d236a10385a4c4c672fa5ac3b4091d5667e14415a95a5171e5503b6c74848d10d24799e81638cb77cc889eb81b54061a8f04f0bec3bae4c9a308b237e3e0726fab047a8d0ba6a6a754be4d341e1047e083ba36ee5115379a21c328d1710cdac9f332cda8eaf45a4cfb8db9f2cac82ac454b01245911b93765ecb536ab39944989c2d2c2606e23b991df12e04599706665c5481ef69c8c8982cb69401227b238558e44082f9a3dcd54bccd88de1056efd529ae23e1d9adb0c6b3476545dda91d8fb33efe94dcd00225d51865addcbb22ebe4062c3911acd4029de92f61a592b9fdc8bfc1fbd0502b173e6628f801c721799c126336a25dfa08724cfb8c57c13212a668f94ba18dc0b772a5c8496c6b9565145d74a4ddfa48bd25a652d5511de5ac35cacdec236b1b43c40cf7d6cbbcd48274a2ff8e6e7a513b661d0e682daa2acd267cc064e3a7d1b4da3fe8cd6aa5e474b43a44038e6d3058e28cca99991507bbd49980484bf81dd5421da96d5f0f5fd86f80f7e3f8e1d81c5b2b5e8e8780d79a1cf50a60bcc799b2f6193b532e6c35dd2ed668d295a2c31efe113dd442b9fadb039352c6536f2a2906b6b851281ca4f6310263aa1173400685408d666951dd68141776d97c460c0dc4c3b28a021a24651f62945392ccf9bafe6cbdb967bd6eca4ec22c2723b2893fa344bd0d32f9a11ec477757bd644f80ffac168b97a5889cc63f560cd0f75978fe376ef768cfa81631f64902588d1a0c35073dcc168f7f158104e98660558404da25c090ad4ac5188d962d746866a29195a6c1b851d03221ea919e5be98826d0d1c729cfdc4e48a99167860cec0604603ce35803dd472c87567e8e1748af315fcb925ed0132fe25197c2ec8b5ecd7eb56df44a61dd70bb48e619dbd489c6ee6a53b7927eb5b52ccb05b77a13262789c1f6249739389279e7fdc22d8b7191e7bd071ac90c9f02c163ab041e672e1c9020bdfe7031a6a30dcd6e8800210f474a025978787946d50caf7233daa176b4d2ca8165ec2b55e0f1c5d1989662ede6f08884447ad9e4b0251d993f49a69e70e68c404253323348bbcb36cce27483050e7054b01219380755ab58bceb1389ec2fd2131823b4db289631610d20080edc2e9276740c536e8a846338cfd5cc2d70b712231944adc8488b92b1636ea945d7aee8a2687c9fd04392b66e2ced26363850d564f5eda793c67d2d84ec6f99b75637c0637f74abed047ed405f1cc3782228a0850ac44c24846139900bbca6fab481012d985472b236504c74bc210eeccf3828ae3444a9a00f2881b0988f04ced6858e8fc1107be1d8af8c046ea1827155233cd674c13d6b418c18cc9c65810b1acbc2c1d3dd52045631907168fb38f546dda93b998fe576bd68adacf41206c3313b4b898a04a0295566e8a452241ac7047a5090e1290de1e97064e554d95de2000ffb12ed8dd1fb3603aa839bede35126a3dc8608de451be37f5d532ff6cc21d965119104403efa6131c11f12dad42a4c33611e7c9f1685d33146918914549a0ca9f12d451058c78ba628ba93e910c688a5f31a64a2acb6bd9ace5c629f81ec341b0e600744bbaf4d049fa48d436a2e1b414b0c0b1ff41fa3c7db379323557bbaa222380a3362c667e8c5ced0ebc33902c268226cf793237b3479d214b80ce5514a98d17a6b339ff05ac3ed2502bddfea74238f761f9f85a8a6eec9180c8fa5949b291ae626b4068c78d5d445bec7c51535e35868023cc1921a01e21cc375d65f226a817fdc084ab7c3f9c5bbf7e7d787ba184805ad2efe12d05b07327cf08b5f1efba57325c0cffcea44fe1fe7e832eaab8f7ef5e867841fce5b941b37275dec60b8faf15ffce2122a8f1e659cb8f9329954dbf7cbb7dfea7f5dd19dc2674a3f1a38f53c4d4ae89df79edfde68aac3bb092fbea1f3f3f8e406147efcd187ef7e40982af4984e87d3d4aeb7cfba9b34fecb4ffe55940e609512d1c64661dede4e5c16629474510df09387533459944be49c61997b21fb718dea85db01a81d7c73b8ae85b8f7719a3ef9177ff9584221269b050cc7481f8ff5eb7cfbe9471cdc4ce384cb0f3d1dcdce3a91b077cf4e8f93d6688528316e783fd386fde9aebf7ff97608e1984bc74d10694113cbcbe7d3b3fb174fc383e3c9c6207fcc48440994faee3b6fe5e7bc411f97f4d45050e5c00fdef7b77ff1feab605733500303444f09c6df7975ef9eb84c6173c6503924806f9be36915a3df78b47063244bbc810a93b01858ab19451dae49772dcd8358062dc7f4a54e7acac74a5140a36b486ac2d6eed299ae0cc2ae159c3992c19c5bd19194c83085047e7c471dce1eec82c930b147a0451837c8930c87c161719b43986d076d22b9985dc4b836eeb81844b8ebe64c633a8c36a2458ae923e1e181667ee2278fcdd2cdbce246430cf0b8c3c400e674767493fb5f16a54eec34eed3848ad59ff89d7e1b91b3fc250a6f356a1f8ec4c08ec223cb393522a3eed48bdb0d061c4e4c8d624870ccd9f71f1b25ae90014075cf8790a0ccfc773f6f86e6d2492dc6f86f8959d388284389a6eb1c7870b83c44de860dc960810c3139ecae8c46bd551c5141620174cc407d3e3d1137e8d8b10ba3227ce3dc2fedec3c01464c4b63f425904adf0836b5affd7e3f6801f67fd0956d3e5e2234d9415022428e6ac20dc9b447e1978296b80641c149e6903cbea702bffdf107436f7b44ef8fbd5dd35dfebcfef7fff63fbefafcefecca1496a4d56a619d71eaae179f102ded3c7082fd99e1815754b21ed22938320817c6b0838b1957480f451b0e3e278764f104d5b6127028ca4db9a1ccb298be1b4361e5f61a3d037a22dc85d131884db450a48b969300292e2fa8c61821dbb237cfc48bc0b951a24d58572412d70454585cd78a5dbbe1c5b8b300f7055ce5225c38d52e5b2a8df0981f27d9e16906c6f4ed9b1f7f663bbab53069505ebd7adbe98766bb31ce52d97151c2f54802c886e30a8b66ca0ef57771698c0a882a8ec9af6b1388c4ed348af41186495caa63323415319692060bcac4b43f74c508c7a5a5c5e19ab022f1402f7fcf53b9fa2d927597431ce2fe28ddfc081a0661f4dd35280378c55091d51c7b95328f1791fc291a50fa5ea247ebe3c6418c7e2eb939594088bd761c503547d44029bac9981e28105412f673021181b07eeb55783fb74f5f3c53cef46d24992656e46d576e3e5ed7a2155025f4759b34100770c8d818cd4b40251fd329bfe14f466f1e2e784cca34ade48da3d0ffca622348b72282d434bb4c737c17b0192d0e2d167ebfd462a0b237c8ecf0cde20e220da6250b9e0d1052bb5108311d94dd4e4244b85486ab31c605acd6af9167a487908f8b5b31b6890b69208138239b78981a9d385f98a8f1f664b71c443ce4535c5165bd364ee6e67403b4dc0e7cbc040a7fec8f448956982e759320aec150a48497740b31c4008c5194f931fa5ca309086fa7338e89460e6f5a3ebe8f5b195a8ab882e2b2a9a569ada468dc38901b8f572734493185de6202bcfa9c7b99611f436eb6208114571a22ae71278a35e37a9d18f9ad2dc484295cb76578f4829cbcdf12158f1980d3758f248caf3ac8385b810028448d5a4657f2c8c42cae5f9a7ca35d3919561d4ac8ff1f44b521153ec8decb0000000049454e44ae426082');
CREATE TABLE cosmetics (
  run INTEGER NOT NULL, step INTEGER NOT NULL, verdict TEXT NOT NULL,
  major_rules INTEGER NOT NULL, minor_rules INTEGER NOT NULL, open_points INTEGER NOT NULL,
  major_in_doubt INTEGER NOT NULL, photo INTEGER REFERENCES photos, photo_name TEXT,
  PRIMARY KEY (run, step), FOREIGN KEY (run, step) REFERENCES steps) WITHOUT ROWID;
INSERT INTO cosmetics VALUES(3,3,'review',0,0,1,0,1,'scratch.png');
INSERT INTO cosmetics VALUES(6,3,'accept',0,0,0,0,NULL,NULL);
INSERT INTO cosmetics VALUES(12,3,'accept',0,0,0,0,NULL,NULL);
INSERT INTO cosmetics VALUES(13,3,'accept',0,0,0,0,NULL,NULL);
INSERT INTO cosmetics VALUES(14,3,'accept',0,0,0,0,NULL,NULL);
INSERT INTO cosmetics VALUES(15,3,'accept',0,0,0,0,NULL,NULL);
INSERT INTO cosmetics VALUES(16,3,'accept',0,0,0,0,NULL,NULL);
INSERT INTO cosmetics VALUES(17,3,'accept',0,0,0,0,NULL,NULL);
CREATE TABLE cosmetic_reasons (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  text TEXT NOT NULL, PRIMARY KEY (run, step, position),
  FOREIGN KEY (run, step) REFERENCES cosmetics) WITHOUT ROWID;
INSERT INTO cosmetic_reasons VALUES(3,3,0,'scratches row 2 (0.1 < W) in zone A: 1 found, 0 allowed, by the strict reading of the gap fine-scratch');
CREATE TABLE defects (
  run INTEGER NOT NULL, step INTEGER NOT NULL, position INTEGER NOT NULL,
  kind TEXT NOT NULL, zone TEXT NOT NULL, length_mm REAL, width_mm REAL, x_mm REAL,
  y_mm REAL, table_row TEXT NOT NULL, verdict TEXT NOT NULL,
  PRIMARY KEY (run, step, position),
  FOREIGN KEY (run, step) REFERENCES cosmetics) WITHOUT ROWID;
INSERT INTO defects VALUES(3,3,0,'scratch','A',5.0,0.070000000000000006661,22.199999999999999289,7.5,'gap fine-scratch: scratches row 1 (W ≤ 0.05) in zone A if lenient, scratches row 2 (0.1 < W) in zone A if strict','review');
CREATE TABLE reviews (
  run INTEGER PRIMARY KEY REFERENCES verdicts, accepted INTEGER NOT NULL,
  major INTEGER NOT NULL, settled_by TEXT NOT NULL, reason TEXT NOT NULL,
  settled_ms INTEGER NOT NULL);
INSERT INTO reviews VALUES(3,1,0,'QA','agreed',1798135246594);
CREATE TABLE lots (
  number INTEGER PRIMARY KEY, name TEXT NOT NULL, virtual INTEGER NOT NULL,
  supplier TEXT NOT NULL, supplier_key TEXT NOT NULL,
  module TEXT NOT NULL, variant TEXT NOT NULL, module_spec TEXT NOT NULL,
  size INTEGER NOT NULL, part TEXT, date_code TEXT, label TEXT, operator TEXT,
  resubmits TEXT, imported_date TEXT, seed INTEGER, opened_ms INTEGER NOT NULL,
  UNIQUE (name, virtual));
INSERT INTO lots VALUES(1,'L1',1,'博利','博利','ACME0802','default','/srv/line/ACME0802.yaml',2,NULL,'2651',NULL,'QA',NULL,NULL,1,1798135246206);
INSERT INTO lots VALUES(2,'H1',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-11',NULL,1768089600000);
INSERT INTO lots VALUES(3,'H2',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-12',NULL,1768176000000);
INSERT INTO lots VALUES(4,'H3',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-13',NULL,1768262400000);
INSERT INTO lots VALUES(5,'H4',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-14',NULL,1768348800000);
INSERT INTO lots VALUES(6,'H5',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-15',NULL,1768435200000);
INSERT INTO lots VALUES(7,'H6',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-16',NULL,1768521600000);
INSERT INTO lots VALUES(8,'H7',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-17',NULL,1768608000000);
INSERT INTO lots VALUES(9,'H8',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-18',NULL,1768694400000);
INSERT INTO lots VALUES(10,'H9',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-19',NULL,1768780800000);
INSERT INTO lots VALUES(11,'H10',0,'Acme','acme','BC1602L','default','BC1602L',5000,NULL,NULL,NULL,NULL,NULL,'2026-01-20',NULL,1768867200000);
CREATE TABLE lot_plans (
  lot INTEGER NOT NULL REFERENCES lots, class TEXT NOT NULL, kind TEXT NOT NULL,
  standard TEXT, level TEXT, aql TEXT, severity TEXT, code_letter TEXT,
  sample_size INTEGER NOT NULL, accept INTEGER NOT NULL, reject INTEGER NOT NULL,
  PRIMARY KEY (lot, class)) WITHOUT ROWID;
INSERT INTO lot_plans VALUES(1,'major','aql','z1.4','II','0.65','normal','A',2,0,1);
INSERT INTO lot_plans VALUES(1,'minor','aql','z1.4','II','2.5','normal','A',2,0,1);
INSERT INTO lot_plans VALUES(2,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(2,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(3,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(3,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(4,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(4,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(5,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(5,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(6,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(6,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(7,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(7,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(8,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(8,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(9,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(9,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(10,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(10,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
INSERT INTO lot_plans VALUES(11,'major','aql','z1.4','II','0.65','normal','L',200,3,4);
INSERT INTO lot_plans VALUES(11,'minor','aql','z1.4','II','2.5','normal','L',200,10,11);
CREATE TABLE lot_decisions (
  lot INTEGER PRIMARY KEY REFERENCES lots, decision TEXT NOT NULL,
  closed_ms INTEGER NOT NULL);
INSERT INTO lot_decisions VALUES(1,'reject',1798135247054);
INSERT INTO lot_decisions VALUES(2,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(3,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(4,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(5,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(6,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(7,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(8,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(9,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(10,'accept',1798135247377);
INSERT INTO lot_decisions VALUES(11,'accept',1798135247377);
CREATE TABLE lot_results (
  lot INTEGER NOT NULL REFERENCES lot_decisions, class TEXT NOT NULL,
  inspected INTEGER NOT NULL, remaining INTEGER NOT NULL, defectives INTEGER NOT NULL,
  decision TEXT NOT NULL, PRIMARY KEY (lot, class)) WITHOUT ROWID;
INSERT INTO lot_results VALUES(1,'major',2,0,1,'reject');
INSERT INTO lot_results VALUES(1,'minor',1,0,0,'accept');
INSERT INTO lot_results VALUES(2,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(2,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(3,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(3,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(4,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(4,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(5,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(5,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(6,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(6,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(7,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(7,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(8,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(8,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(9,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(9,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(10,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(10,'minor',200,0,0,'accept');
INSERT INTO lot_results VALUES(11,'major',200,0,0,'accept');
INSERT INTO lot_results VALUES(11,'minor',200,0,0,'accept');
CREATE TABLE lot_dispositions (
  number INTEGER PRIMARY KEY, lot INTEGER NOT NULL REFERENCES lot_decisions,
  disposition TEXT NOT NULL, decided_by TEXT NOT NULL, reason TEXT NOT NULL,
  decided_ms INTEGER NOT NULL);
INSERT INTO lot_dispositions VALUES(1,1,'return','QA','agreed',1798135247206);
CREATE TABLE lot_approvals (
  number INTEGER PRIMARY KEY, virtual INTEGER NOT NULL,
  supplier TEXT NOT NULL, supplier_key TEXT NOT NULL, module TEXT NOT NULL,
  class TEXT NOT NULL, approval TEXT NOT NULL, decided_by TEXT NOT NULL,
  reason TEXT NOT NULL, decided_ms INTEGER NOT NULL);
INSERT INTO lot_approvals VALUES(1,0,'Acme','acme','BC1602L','major','reduced','QA','agreed',1798135247538);
INSERT INTO lot_approvals VALUES(2,0,'Acme','acme','BC1602L','minor','reduced','QA','agreed',1798135247538);
CREATE TABLE campaigns (
  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, module TEXT NOT NULL, variant TEXT,
  module_spec TEXT, test TEXT NOT NULL, sequence TEXT, chamber TEXT, operator TEXT, lot TEXT,
  station TEXT NOT NULL, program_version TEXT NOT NULL, kind TEXT, description TEXT,
  celsius REAL, low_celsius REAL, humidity_percent REAL, tolerance_celsius REAL,
  tolerance_percent REAL, hours REAL, recovery_hours REAL, interval_s REAL,
  rated_life_hours REAL, cycles INTEGER NOT NULL, powered INTEGER NOT NULL,
  guided INTEGER NOT NULL, virtual INTEGER NOT NULL, started_ms INTEGER NOT NULL);
INSERT INTO campaigns VALUES(1,'753ef183-fa44-4b04-9eaf-138bb9e79534','ACME0802','default','./ACME0802.yaml','damp-heat','incoming','virtual','QA',NULL,'line-1','0.1.0','operating','40 °C, 90 % RH, 4 h',40.0,NULL,90.0,3.0,5.0,4.0,1.0,3600.0,50000.0,1,1,0,1,1798135249047);
INSERT INTO campaigns VALUES(2,'6b660f67-5aa6-4b65-8e15-35ee0ad17a37','ACME0802','default','./ACME0802.yaml','cold','incoming','virtual',NULL,NULL,'line-1','0.1.0','storage','-10 °C, 4 h',-10.0,NULL,NULL,3.0,5.0,4.0,1.0,3600.0,50000.0,1,0,0,1,1798135249937);
INSERT INTO campaigns VALUES(3,'5f0d42f0-970f-4db5-b881-8aa00d0adb20','ACME0802','default','./ACME0802.yaml','damp-heat','incoming','virtual',NULL,NULL,'line-1','0.1.0','operating','40 °C, 90 % RH, 4 h',40.0,NULL,90.0,3.0,5.0,4.0,1.0,1800.0,50000.0,1,1,0,1,1798135251945);
CREATE TABLE campaign_criteria (
  campaign INTEGER NOT NULL REFERENCES campaigns, position INTEGER NOT NULL,
  name TEXT NOT NULL, min_percent REAL, max_percent REAL, source TEXT NOT NULL,
  PRIMARY KEY (campaign, position)) WITHOUT ROWID;
INSERT INTO campaign_criteria VALUES(1,0,'idd',-30.0,20.0,'datasheet');
INSERT INTO campaign_criteria VALUES(1,1,'backlight_current',NULL,20.0,'house');
INSERT INTO campaign_criteria VALUES(2,0,'idd',-30.0,20.0,'datasheet');
INSERT INTO campaign_criteria VALUES(2,1,'backlight_current',NULL,20.0,'house');
INSERT INTO campaign_criteria VALUES(3,0,'idd',-30.0,20.0,'datasheet');
INSERT INTO campaign_criteria VALUES(3,1,'backlight_current',NULL,20.0,'house');
CREATE TABLE campaign_readouts (
  campaign INTEGER NOT NULL REFERENCES campaigns, position INTEGER NOT NULL,
  hours REAL NOT NULL, PRIMARY KEY (campaign, position)) WITHOUT ROWID;
INSERT INTO campaign_readouts VALUES(2,0,2.0);
CREATE TABLE campaign_settings (
  campaign INTEGER NOT NULL REFERENCES campaigns, name TEXT NOT NULL, value TEXT,
  PRIMARY KEY (campaign, name)) WITHOUT ROWID;
INSERT INTO campaign_settings VALUES(1,'electrical_sequence','/srv/line/lcdstation/sequences/electrical.yaml');
INSERT INTO campaign_settings VALUES(1,'inspected_sequence','/srv/line/lcdstation/sequences/incoming.yaml');
INSERT INTO campaign_settings VALUES(2,'electrical_sequence','/srv/line/lcdstation/sequences/electrical.yaml');
INSERT INTO campaign_settings VALUES(2,'inspected_sequence','/srv/line/lcdstation/sequences/incoming.yaml');
INSERT INTO campaign_settings VALUES(3,'electrical_sequence','/srv/line/lcdstation/sequences/electrical.yaml');
INSERT INTO campaign_settings VALUES(3,'inspected_sequence','/srv/line/lcdstation/sequences/incoming.yaml');
CREATE TABLE campaign_units (
  campaign INTEGER NOT NULL REFERENCES campaigns, unit INTEGER NOT NULL,
  serial TEXT NOT NULL, fixture TEXT, adapter TEXT, seed INTEGER, faults TEXT,
  PRIMARY KEY (campaign, unit), UNIQUE (serial, campaign)) WITHOUT ROWID;
INSERT INTO campaign_units VALUES(1,0,'A','./oven.yaml',NULL,1436216016,NULL);
INSERT INTO campaign_units VALUES(1,1,'B','./oven.yaml',NULL,3749605605,'current-drift');
INSERT INTO campaign_units VALUES(2,0,'C','./oven.yaml',NULL,1797505237,NULL);
INSERT INTO campaign_units VALUES(3,0,'D','./oven.yaml',NULL,1060754883,NULL);
CREATE TABLE campaign_files (
  campaign INTEGER NOT NULL REFERENCES campaigns,
  unit INTEGER NOT NULL, -- or -1 for a file of the whole campaign
  position INTEGER NOT NULL, role TEXT NOT NULL, path TEXT NOT NULL,
  file INTEGER NOT NULL REFERENCES files,
  PRIMARY KEY (campaign, unit, position)) WITHOUT ROWID;
INSERT INTO campaign_files VALUES(1,-1,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO campaign_files VALUES(1,-1,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO campaign_files VALUES(1,-1,2,'rom','/srv/line/rom.txt',3);
INSERT INTO campaign_files VALUES(1,-1,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO campaign_files VALUES(1,-1,4,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO campaign_files VALUES(1,0,0,'fixture','/srv/line/oven.yaml',10);
INSERT INTO campaign_files VALUES(1,1,0,'fixture','/srv/line/oven.yaml',10);
INSERT INTO campaign_files VALUES(2,-1,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO campaign_files VALUES(2,-1,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO campaign_files VALUES(2,-1,2,'rom','/srv/line/rom.txt',3);
INSERT INTO campaign_files VALUES(2,-1,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO campaign_files VALUES(2,-1,4,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO campaign_files VALUES(2,0,0,'fixture','/srv/line/oven.yaml',10);
INSERT INTO campaign_files VALUES(3,-1,0,'module','/srv/line/ACME0802.yaml',1);
INSERT INTO campaign_files VALUES(3,-1,1,'module','/srv/line/house-rules.yaml',2);
INSERT INTO campaign_files VALUES(3,-1,2,'rom','/srv/line/rom.txt',3);
INSERT INTO campaign_files VALUES(3,-1,3,'sequence','/srv/line/lcdstation/sequences/electrical.yaml',4);
INSERT INTO campaign_files VALUES(3,-1,4,'sequence','/srv/line/lcdstation/sequences/incoming.yaml',6);
INSERT INTO campaign_files VALUES(3,0,0,'fixture','/srv/line/oven.yaml',10);
CREATE TABLE campaign_ticks (
  campaign INTEGER NOT NULL REFERENCES campaigns, tick INTEGER NOT NULL,
  wall_ms INTEGER NOT NULL, clock_s REAL NOT NULL, phase TEXT NOT NULL,
  segment INTEGER NOT NULL, cycle INTEGER NOT NULL, set_celsius REAL,
  set_humidity_percent REAL, celsius REAL, humidity_percent REAL,
  in_tolerance INTEGER NOT NULL, stress_s REAL NOT NULL, recovery_s REAL NOT NULL,
  PRIMARY KEY (campaign, tick)) WITHOUT ROWID;
INSERT INTO campaign_ticks VALUES(1,1,1798135249047,0.0,'baseline',0,0,NULL,NULL,NULL,NULL,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(1,2,1798135249047,0.0,'baseline',0,0,25.0,NULL,24.899999999999998579,49.600000000000001422,1,0.0,0.0);
INSERT INTO campaign_ticks VALUES(1,3,1798135249047,0.0,'ramp',0,0,NULL,NULL,NULL,NULL,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(1,4,1798135249047,0.0,'ramp',0,0,40.0,90.0,25.0,49.899999999999998579,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(1,5,1798138849047,3600.0,'stress',0,0,40.0,90.0,40.10000000000000142,89.900000000000005687,1,3195.0,0.0);
INSERT INTO campaign_ticks VALUES(1,6,1798142449047,7200.0,'stress',0,0,40.0,90.0,40.10000000000000142,90.40000000000000568,1,6795.0,0.0);
INSERT INTO campaign_ticks VALUES(1,7,1798146049047,10800.0,'stress',0,0,40.0,90.0,40.0,90.20000000000000284,1,10395.0,0.0);
INSERT INTO campaign_ticks VALUES(1,8,1798149649047,14400.0,'stress',0,0,40.0,90.0,39.899999999999998579,90.0,1,13995.0,0.0);
INSERT INTO campaign_ticks VALUES(1,9,1798150054047,14805.0,'stress',0,0,40.0,90.0,40.0,90.40000000000000568,1,14400.0,0.0);
INSERT INTO campaign_ticks VALUES(1,10,1798150054047,14805.0,'recovery',0,0,40.0,90.0,40.0,90.40000000000000568,1,14400.0,0.0);
INSERT INTO campaign_ticks VALUES(1,11,1798150054047,14805.0,'recovery',0,0,25.0,NULL,40.0,89.599999999999994319,0,14400.0,0.0);
INSERT INTO campaign_ticks VALUES(1,12,1798153654047,18405.0,'recovery',0,0,25.0,NULL,25.0,50.299999999999997156,1,14400.0,3495.0);
INSERT INTO campaign_ticks VALUES(1,13,1798153759047,18510.0,'recovery',0,0,25.0,NULL,25.0,50.0,1,14400.0,3600.0);
INSERT INTO campaign_ticks VALUES(1,14,1798153759047,18510.0,'final',0,0,25.0,NULL,25.0,50.0,1,14400.0,3600.0);
INSERT INTO campaign_ticks VALUES(2,1,1798135249937,0.0,'baseline',0,0,NULL,NULL,NULL,NULL,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(2,2,1798135249937,0.0,'baseline',0,0,25.0,NULL,25.10000000000000142,49.700000000000002843,1,0.0,0.0);
INSERT INTO campaign_ticks VALUES(2,3,1798135249937,0.0,'ramp',0,0,NULL,NULL,NULL,NULL,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(2,4,1798135249937,0.0,'ramp',0,0,-10.0,NULL,25.10000000000000142,50.10000000000000142,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(2,5,1798138174937,2925.0,'stress',0,0,-10.0,NULL,-10.099999999999999644,79.900000000000005683,1,2760.0,0.0);
INSERT INTO campaign_ticks VALUES(3,1,1798135251945,0.0,'baseline',0,0,NULL,NULL,NULL,NULL,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(3,2,1798135251945,0.0,'baseline',0,0,25.0,NULL,25.0,49.600000000000001422,1,0.0,0.0);
INSERT INTO campaign_ticks VALUES(3,3,1798135251945,0.0,'ramp',0,0,NULL,NULL,NULL,NULL,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(3,4,1798135251945,0.0,'ramp',0,0,40.0,90.0,25.10000000000000142,49.600000000000001422,0,0.0,0.0);
INSERT INTO campaign_ticks VALUES(3,5,1798137051945,1800.0,'stress',0,0,40.0,90.0,39.899999999999998579,90.099999999999994312,1,1410.0,0.0);
INSERT INTO campaign_ticks VALUES(3,6,1798138851945,3600.0,'stress',0,0,40.0,90.0,40.0,89.799999999999997159,1,3210.0,0.0);
INSERT INTO campaign_ticks VALUES(3,7,1798140651945,5400.0,'stress',0,0,40.0,90.0,40.0,89.599999999999994319,1,5010.0,0.0);
CREATE TABLE campaign_samples (
  campaign INTEGER NOT NULL, tick INTEGER NOT NULL, unit INTEGER NOT NULL,
  state TEXT NOT NULL, idd_ma REAL, backlight_ma REAL, luminance_cd_m2 REAL,
  drive_volts REAL, celsius REAL, humidity_percent REAL, ram_errors INTEGER,
  stress_s REAL NOT NULL, PRIMARY KEY (campaign, tick, unit),
  FOREIGN KEY (campaign, tick) REFERENCES campaign_ticks, FOREIGN KEY (campaign, unit) REFERENCES campaign_units) WITHOUT ROWID;
INSERT INTO campaign_samples VALUES(1,4,0,'ok',0.71500000000000007993,69.775000000000005685,44.201302083333331438,4.5001281757839324271,24.989318684672312542,50.000762951094834818,0,0.0);
INSERT INTO campaign_samples VALUES(1,4,1,'ok',2.1600000000000001421,69.650000000000005682,40.293489583333332859,4.5002883955138477389,24.975967040512713878,50.000762951094834818,0,0.0);
INSERT INTO campaign_samples VALUES(1,5,0,'ok',0.72000000000000008437,70.287500000000008525,42.55755208333333428,4.3201052872510876667,39.991226062409396036,89.999237048905172285,0,3195.0);
INSERT INTO campaign_samples VALUES(1,5,1,'ok',2.295000000000000373,70.20000000000000284,38.654427083333324333,4.3198489356832228125,40.012588693064770951,89.999237048905172285,0,3195.0);
INSERT INTO campaign_samples VALUES(1,6,0,'ok',0.72000000000000008437,70.3125,42.555989583333335701,4.3197528038452741583,40.020599679560532992,89.999237048905172285,0,6795.0);
INSERT INTO campaign_samples VALUES(1,6,1,'ok',2.4300000000000001598,70.212499999999991471,38.706770833333330017,4.3198168917372399278,40.015259021896696367,89.999237048905172285,0,6795.0);
INSERT INTO campaign_samples VALUES(1,7,0,'ok',0.72000000000000008437,70.299999999999997156,42.71145833333333286,4.3203616388189516328,39.969863431754021122,89.999237048905172285,0,10395.0);
INSERT INTO campaign_samples VALUES(1,7,1,'ok',2.5649999999999999467,70.225000000000008526,38.697395833333331437,4.3202334630350192057,39.980544747081708579,89.999237048905172285,0,10395.0);
INSERT INTO campaign_samples VALUES(1,8,0,'ok',0.71500000000000007993,70.3125,42.753645833333337122,4.3200091554131381244,39.999237048905158076,89.999237048905172285,0,13995.0);
INSERT INTO campaign_samples VALUES(1,8,1,'ok',2.7050000000000005151,70.187500000000000001,38.641145833333332859,4.3195605401693750735,40.036621652552071282,89.999237048905172285,0,13995.0);
INSERT INTO campaign_samples VALUES(1,9,0,'ok',0.71500000000000007993,70.337500000000005686,42.59192708333333144,4.3198809796292056972,40.009918364232845535,89.999237048905172285,0,14400.0);
INSERT INTO campaign_samples VALUES(1,9,1,'ok',2.7150000000000003019,70.187500000000000001,38.713020833333331438,4.3199450675211723549,40.00457770656900891,89.999237048905172285,0,14400.0);
INSERT INTO campaign_samples VALUES(2,4,0,'unpowered',NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.0);
INSERT INTO campaign_samples VALUES(2,5,0,'unpowered',NULL,NULL,NULL,NULL,NULL,NULL,NULL,2760.0);
INSERT INTO campaign_samples VALUES(3,4,0,'ok',2.5100000000000002309,69.850000000000008527,30.6796875,4.5,25.0,50.000762951094834818,0,0.0);
INSERT INTO campaign_samples VALUES(3,5,0,'ok',2.5250000000000003552,70.349999999999994317,29.474218749999998578,4.3201373311970705515,39.988555733577470618,89.999237048905172285,0,1410.0);
INSERT INTO campaign_samples VALUES(3,6,0,'ok',2.5250000000000003552,70.349999999999994317,29.524999999999998578,4.3200411993591210091,39.996566720073246869,89.999237048905172285,0,3210.0);
INSERT INTO campaign_samples VALUES(3,7,0,'ok',2.5250000000000003552,70.349999999999994317,29.482812500000001421,4.319913023575188582,40.007248035400934326,89.999237048905172285,0,5010.0);
CREATE TABLE campaign_events (
  campaign INTEGER NOT NULL REFERENCES campaigns, event INTEGER NOT NULL,
  tick INTEGER NOT NULL, kind TEXT NOT NULL, wall_ms INTEGER NOT NULL, stress_s REAL,
  unit INTEGER, text TEXT NOT NULL, done_by TEXT, equipment TEXT,
  PRIMARY KEY (campaign, event), FOREIGN KEY (campaign, unit) REFERENCES campaign_units) WITHOUT ROWID;
INSERT INTO campaign_events VALUES(1,1,1,'phase',1798135249047,0.0,NULL,'the baseline tests begin',NULL,NULL);
INSERT INTO campaign_events VALUES(1,2,2,'note',1798135249047,0.0,0,'A, baseline test: pass',NULL,NULL);
INSERT INTO campaign_events VALUES(1,3,2,'note',1798135249047,0.0,1,'B, baseline test: pass',NULL,NULL);
INSERT INTO campaign_events VALUES(1,4,3,'phase',1798135249047,0.0,NULL,'the stress begins: 40 °C, 90 % RH, 4 h',NULL,NULL);
INSERT INTO campaign_events VALUES(1,5,4,'phase',1798135669047,15.0,NULL,'the chamber is in tolerance',NULL,NULL);
INSERT INTO campaign_events VALUES(1,6,10,'phase',1798150054047,14400.0,NULL,'the stress is over: recovery at room conditions',NULL,NULL);
INSERT INTO campaign_events VALUES(1,7,14,'phase',1798153759047,14400.0,NULL,'the final tests begin',NULL,NULL);
INSERT INTO campaign_events VALUES(1,8,14,'note',1798153759047,14400.0,0,'A, final test: pass',NULL,NULL);
INSERT INTO campaign_events VALUES(1,9,14,'note',1798153759047,14400.0,1,'B, final test: pass',NULL,NULL);
INSERT INTO campaign_events VALUES(2,1,1,'phase',1798135249937,0.0,NULL,'the baseline tests begin',NULL,NULL);
INSERT INTO campaign_events VALUES(2,2,2,'note',1798135249937,0.0,0,'C, baseline test: pass',NULL,NULL);
INSERT INTO campaign_events VALUES(2,3,3,'phase',1798135249937,0.0,NULL,'the stress begins: -10 °C, 4 h',NULL,NULL);
INSERT INTO campaign_events VALUES(2,4,4,'phase',1798135414937,15.0,NULL,'the chamber is in tolerance',NULL,NULL);
INSERT INTO campaign_events VALUES(2,5,5,'stop',1798138174937,2760.0,NULL,'stopped on request',NULL,NULL);
INSERT INTO campaign_events VALUES(3,1,1,'phase',1798135251945,0.0,NULL,'the baseline tests begin',NULL,NULL);
INSERT INTO campaign_events VALUES(3,2,2,'note',1798135251945,0.0,0,'D, baseline test: pass',NULL,NULL);
INSERT INTO campaign_events VALUES(3,3,3,'phase',1798135251945,0.0,NULL,'the stress begins: 40 °C, 90 % RH, 4 h',NULL,NULL);
INSERT INTO campaign_events VALUES(3,4,4,'phase',1798135656945,15.0,NULL,'the chamber is in tolerance',NULL,NULL);
INSERT INTO campaign_events VALUES(3,5,7,'interrupted',1798141821945,5010.0,NULL,'interrupted',NULL,NULL);
CREATE TABLE campaign_runs (
  run INTEGER PRIMARY KEY REFERENCES runs, campaign INTEGER NOT NULL, unit INTEGER NOT NULL,
  phase TEXT NOT NULL, readout INTEGER NOT NULL, stress_s REAL, FOREIGN KEY (campaign, unit) REFERENCES campaign_units);
INSERT INTO campaign_runs VALUES(12,1,0,'baseline',0,0.0);
INSERT INTO campaign_runs VALUES(13,1,1,'baseline',0,0.0);
INSERT INTO campaign_runs VALUES(14,1,0,'final',0,14400.0);
INSERT INTO campaign_runs VALUES(15,1,1,'final',0,14400.0);
INSERT INTO campaign_runs VALUES(16,2,0,'baseline',0,0.0);
INSERT INTO campaign_runs VALUES(17,3,0,'baseline',0,0.0);
CREATE TABLE campaign_claims (
  number INTEGER PRIMARY KEY, campaign INTEGER NOT NULL REFERENCES campaigns,
  station TEXT NOT NULL, program_version TEXT NOT NULL, claimed_ms INTEGER NOT NULL);
INSERT INTO campaign_claims VALUES(1,1,'line-1','0.1.0',1798135249049);
INSERT INTO campaign_claims VALUES(2,1,'line-1','0.1.0',1798135249267);
INSERT INTO campaign_claims VALUES(3,2,'line-1','0.1.0',1798135249937);
INSERT INTO campaign_claims VALUES(4,2,'line-1','0.1.0',1798135250541);
INSERT INTO campaign_claims VALUES(5,3,'line-1','0.1.0',1798135251950);
INSERT INTO campaign_claims VALUES(6,3,'line-1','0.1.0',1798135252087);
CREATE TABLE campaign_stops (
  number INTEGER PRIMARY KEY, campaign INTEGER NOT NULL REFERENCES campaigns,
  claim INTEGER NOT NULL REFERENCES campaign_claims, asked_by TEXT,
  asked_ms INTEGER NOT NULL);
INSERT INTO campaign_stops VALUES(1,2,4,'QA',1798135251707);
CREATE TABLE campaign_drifts (
  campaign INTEGER NOT NULL, unit INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, measured_in TEXT, baseline REAL, final REAL, percent REAL,
  min_percent REAL, max_percent REAL, source TEXT NOT NULL, outcome TEXT NOT NULL,
  PRIMARY KEY (campaign, unit, position), FOREIGN KEY (campaign, unit) REFERENCES campaign_units) WITHOUT ROWID;
INSERT INTO campaign_drifts VALUES(1,0,0,'idd','mA',0.70999999999999996447,0.70999999999999996447,0.0,-30.0,20.0,'datasheet','pass');
INSERT INTO campaign_drifts VALUES(1,0,1,'backlight_current','mA',69.780000000000001136,69.780000000000001136,0.0,NULL,20.0,'house','pass');
INSERT INTO campaign_drifts VALUES(1,1,0,'idd','mA',2.1600000000000001421,2.7000000000000001776,25.0,-30.0,20.0,'datasheet','fail');
INSERT INTO campaign_drifts VALUES(1,1,1,'backlight_current','mA',69.969999999999998863,69.969999999999998863,0.0,NULL,20.0,'house','pass');
CREATE TABLE campaign_reasons (
  campaign INTEGER NOT NULL, unit INTEGER NOT NULL, position INTEGER NOT NULL,
  text TEXT NOT NULL, PRIMARY KEY (campaign, unit, position), FOREIGN KEY (campaign, unit) REFERENCES campaign_units) WITHOUT ROWID;
INSERT INTO campaign_reasons VALUES(1,1,0,'idd drifted by +25.0 %, and the limit is +20 %');
INSERT INTO campaign_reasons VALUES(2,0,0,'stopped after 0.77 h of stress');
INSERT INTO campaign_reasons VALUES(2,0,1,'the campaign ended before its final test');
CREATE TABLE campaign_unit_verdicts (
  campaign INTEGER NOT NULL, unit INTEGER NOT NULL, verdict TEXT NOT NULL,
  failure_hours REAL, PRIMARY KEY (campaign, unit), FOREIGN KEY (campaign, unit) REFERENCES campaign_units) WITHOUT ROWID;
INSERT INTO campaign_unit_verdicts VALUES(1,0,'pass',NULL);
INSERT INTO campaign_unit_verdicts VALUES(1,1,'fail',4.0);
INSERT INTO campaign_unit_verdicts VALUES(2,0,'aborted',NULL);
CREATE TABLE campaign_verdicts (
  campaign INTEGER PRIMARY KEY REFERENCES campaigns, verdict TEXT NOT NULL, diagnosis TEXT,
  finished_ms INTEGER NOT NULL);
INSERT INTO campaign_verdicts VALUES(1,'fail','B: idd drifted by +25.0 %, and the limit is +20 %',1798153759047);
INSERT INTO campaign_verdicts VALUES(2,'aborted','stopped on request',1798138174937);
CREATE TABLE calibrations (
  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, virtual INTEGER NOT NULL,
  station TEXT NOT NULL, fixture TEXT NOT NULL, adapter TEXT NOT NULL,
  role TEXT NOT NULL, quantity TEXT NOT NULL, unit TEXT NOT NULL, instrument TEXT NOT NULL,
  gain REAL NOT NULL CHECK (gain > 0), offset_value REAL NOT NULL,
  calibrated_on TEXT NOT NULL, due_on TEXT NOT NULL, done_by TEXT NOT NULL,
  reference TEXT NOT NULL, points TEXT, recorded_ms INTEGER NOT NULL);
INSERT INTO calibrations VALUES(1,'6280f6a3-bc03-474a-bef3-74e79e6ef2aa',1,'line-1','line','FT1234AB','logic_meter','current','A','INA226 at 0x40, shunt 0.5 ohm',0.9900990099009999712,-1.9801980197999998997e-05,'2026-12-24','2027-01-13','QA','34465A, certificate 8812','1.03 mA=1.00 mA; 5.07 mA=5.00 mA',1798135245198);
INSERT INTO calibrations VALUES(2,'3328306c-b0c5-49a0-ac6b-5a4e619bad89',1,'line-1','line','FT1234AB','light_meter','luminance','cd/m2','ADS1115 at 0x48, AIN2, scale 100',1.080000000000000071,0.0,'2026-12-24','2027-12-24','QA','LS-150',NULL,1798135245652);
CREATE TABLE run_calibrations (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, state TEXT NOT NULL,
  role TEXT NOT NULL, quantity TEXT NOT NULL, unit TEXT NOT NULL, instrument TEXT,
  gain REAL, offset_value REAL, calibrated_on TEXT, due_on TEXT, done_by TEXT,
  reference TEXT, PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO run_calibrations VALUES(1,0,'due-soon','logic_meter','current','A','INA226 at 0x40, shunt 0.5 ohm',0.9900990099009999712,-1.9801980197999998997e-05,'2026-12-24','2027-01-13','QA','34465A, certificate 8812');
INSERT INTO run_calibrations VALUES(1,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(1,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(1,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(1,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(1,5,'valid','light_meter','luminance','cd/m2','ADS1115 at 0x48, AIN2, scale 100',1.080000000000000071,0.0,'2026-12-24','2027-12-24','QA','LS-150');
INSERT INTO run_calibrations VALUES(1,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(2,0,'due-soon','logic_meter','current','A','INA226 at 0x40, shunt 0.5 ohm',0.9900990099009999712,-1.9801980197999998997e-05,'2026-12-24','2027-01-13','QA','34465A, certificate 8812');
INSERT INTO run_calibrations VALUES(2,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(2,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(2,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(2,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(2,5,'valid','light_meter','luminance','cd/m2','ADS1115 at 0x48, AIN2, scale 100',1.080000000000000071,0.0,'2026-12-24','2027-12-24','QA','LS-150');
INSERT INTO run_calibrations VALUES(2,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(3,0,'due-soon','logic_meter','current','A','INA226 at 0x40, shunt 0.5 ohm',0.9900990099009999712,-1.9801980197999998997e-05,'2026-12-24','2027-01-13','QA','34465A, certificate 8812');
INSERT INTO run_calibrations VALUES(3,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(3,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(3,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(3,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(3,5,'valid','light_meter','luminance','cd/m2','ADS1115 at 0x48, AIN2, scale 100',1.080000000000000071,0.0,'2026-12-24','2027-12-24','QA','LS-150');
INSERT INTO run_calibrations VALUES(3,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(4,0,'due-soon','logic_meter','current','A','INA226 at 0x40, shunt 0.5 ohm',0.9900990099009999712,-1.9801980197999998997e-05,'2026-12-24','2027-01-13','QA','34465A, certificate 8812');
INSERT INTO run_calibrations VALUES(4,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(4,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(4,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(4,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(4,5,'valid','light_meter','luminance','cd/m2','ADS1115 at 0x48, AIN2, scale 100',1.080000000000000071,0.0,'2026-12-24','2027-12-24','QA','LS-150');
INSERT INTO run_calibrations VALUES(4,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(5,0,'due-soon','logic_meter','current','A','INA226 at 0x40, shunt 0.5 ohm',0.9900990099009999712,-1.9801980197999998997e-05,'2026-12-24','2027-01-13','QA','34465A, certificate 8812');
INSERT INTO run_calibrations VALUES(5,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(5,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(5,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(5,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(5,5,'valid','light_meter','luminance','cd/m2','ADS1115 at 0x48, AIN2, scale 100',1.080000000000000071,0.0,'2026-12-24','2027-12-24','QA','LS-150');
INSERT INTO run_calibrations VALUES(5,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(6,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(6,1,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(6,2,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(6,3,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(6,4,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(7,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(7,1,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(7,2,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(7,3,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(7,4,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(8,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(9,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(10,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(11,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(12,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(13,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(14,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(15,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(16,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(17,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,0,'uncalibrated','logic_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,1,'uncalibrated','logic_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,2,'uncalibrated','backlight_meter','current','A',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,3,'uncalibrated','backlight_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,4,'uncalibrated','contrast_meter','voltage','V',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,5,'uncalibrated','light_meter','luminance','cd/m2',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO run_calibrations VALUES(18,6,'uncalibrated','thermometer','temperature','C',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE run_warnings (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, text TEXT NOT NULL,
  PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO run_warnings VALUES(1,0,'the calibration of the logic meter''s current is due on 2027-01-13, and tests are refused after that day: calibrate it and record that with `lcdstation calibration set logic_meter`');
INSERT INTO run_warnings VALUES(2,0,'the calibration of the logic meter''s current is due on 2027-01-13, and tests are refused after that day: calibrate it and record that with `lcdstation calibration set logic_meter`');
INSERT INTO run_warnings VALUES(3,0,'the calibration of the logic meter''s current is due on 2027-01-13, and tests are refused after that day: calibrate it and record that with `lcdstation calibration set logic_meter`');
INSERT INTO run_warnings VALUES(4,0,'the calibration of the logic meter''s current is due on 2027-01-13, and tests are refused after that day: calibrate it and record that with `lcdstation calibration set logic_meter`');
INSERT INTO run_warnings VALUES(5,0,'the calibration of the logic meter''s current is due on 2027-01-13, and tests are refused after that day: calibrate it and record that with `lcdstation calibration set logic_meter`');
CREATE TABLE golden_runs (
  run INTEGER PRIMARY KEY REFERENCES runs, adapter TEXT NOT NULL, outcome TEXT NOT NULL,
  reference_id TEXT, detail TEXT);
INSERT INTO golden_runs VALUES(1,'FT1234AB','stored',NULL,NULL);
INSERT INTO golden_runs VALUES(2,'FT1234AB','match','1a3cf881-e289-414e-b656-0d86ba6933b6',NULL);
CREATE TABLE golden_values (
  run INTEGER NOT NULL REFERENCES golden_runs, position INTEGER NOT NULL,
  step_name TEXT NOT NULL, name TEXT NOT NULL, unit TEXT NOT NULL, meter TEXT NOT NULL,
  value REAL, expected REAL, min REAL, max REAL, outcome TEXT NOT NULL,
  PRIMARY KEY (run, position)) WITHOUT ROWID;
INSERT INTO golden_values VALUES(1,0,'backlight','backlight_current','mA','backlight meter',69.849999999999994315,NULL,NULL,NULL,'stored');
INSERT INTO golden_values VALUES(1,1,'backlight','backlight_voltage','V','backlight meter',3.9500000000000001776,NULL,NULL,NULL,'stored');
INSERT INTO golden_values VALUES(1,2,'idd','idd','mA','logic meter',2.1339999999999998969,NULL,NULL,NULL,'stored');
INSERT INTO golden_values VALUES(2,0,'backlight','backlight_current','mA','backlight meter',69.859999999999999433,69.849999999999994315,67.754499999999993065,71.945499999999995566,'match');
INSERT INTO golden_values VALUES(2,1,'backlight','backlight_voltage','V','backlight meter',3.9500000000000001776,3.9500000000000001776,3.9104999999999998649,3.9895000000000000461,'match');
INSERT INTO golden_values VALUES(2,2,'idd','idd','mA','logic meter',2.1290000000000000035,2.1339999999999998969,2.0699800000000001531,2.1980200000000000848,'match');
CREATE TABLE pictures (
  run INTEGER NOT NULL, step INTEGER NOT NULL, photo INTEGER NOT NULL REFERENCES photos,
  name TEXT NOT NULL, PRIMARY KEY (run, step), FOREIGN KEY (run, step) REFERENCES steps)
WITHOUT ROWID;
INSERT INTO pictures VALUES(5,4,2,'all-on.png');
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
CREATE TRIGGER runs_need_an_open_lot BEFORE INSERT ON runs
WHEN NEW.lot IS NOT NULL AND NEW.purpose = 'production' AND EXISTS (
  SELECT 1 FROM lots JOIN lot_decisions ON lot = number
  WHERE name = NEW.lot AND virtual = NEW.virtual)
BEGIN SELECT raise(ABORT, 'the lot is closed'); END;
CREATE TRIGGER campaign_ticks_follow BEFORE INSERT ON campaign_ticks
WHEN NEW.tick <> 1 AND NOT EXISTS (SELECT 1 FROM campaign_ticks
  WHERE campaign = NEW.campaign AND tick = NEW.tick - 1
  AND clock_s <= NEW.clock_s AND stress_s <= NEW.stress_s)
BEGIN SELECT raise(ABORT, 'a tick must follow the one before it'); END;
CREATE INDEX campaign_events_by_kind ON campaign_events (campaign, kind, unit, stress_s);
CREATE INDEX campaign_runs_by_unit ON campaign_runs (campaign, unit);
CREATE TRIGGER campaign_runs_are_the_units BEFORE INSERT ON campaign_runs
WHEN NOT EXISTS (SELECT 1 FROM campaign_units AS u
  JOIN campaigns AS c ON c.number = u.campaign JOIN runs AS r ON r.number = NEW.run
  WHERE campaign = NEW.campaign AND unit = NEW.unit AND r.serial = u.serial AND r.virtual = c.virtual)
BEGIN SELECT raise(ABORT, 'the run tested another unit'); END;
CREATE INDEX campaign_claims_by_campaign ON campaign_claims (campaign);
CREATE INDEX campaign_stops_by_campaign ON campaign_stops (campaign);
CREATE TRIGGER campaign_passes_need_good_runs BEFORE INSERT ON campaign_unit_verdicts
WHEN NEW.verdict = 'pass' AND (
  2 <> (SELECT count(*) FROM verdicts LEFT JOIN reviews USING (run)
    WHERE (verdict = 'pass' OR (verdict = 'incomplete' AND accepted))
    AND run IN (SELECT max(run) FROM campaign_runs
      WHERE campaign = NEW.campaign AND unit = NEW.unit AND phase IN ('baseline', 'final') GROUP BY phase))
  OR EXISTS (SELECT 1 FROM campaign_runs JOIN verdicts USING (run)
    LEFT JOIN reviews USING (run) WHERE campaign = NEW.campaign AND unit = NEW.unit AND (verdict = 'fail' OR NOT accepted)))
BEGIN SELECT raise(ABORT, 'the stored runs do not support a pass'); END;
CREATE TRIGGER campaign_passes_need_no_failure BEFORE INSERT ON campaign_unit_verdicts
WHEN NEW.verdict = 'pass' AND (
  EXISTS (SELECT 1 FROM campaign_events WHERE campaign = NEW.campaign AND unit = NEW.unit AND kind = 'unit-failed')
  OR EXISTS (SELECT 1 FROM campaign_samples WHERE campaign = NEW.campaign AND unit = NEW.unit AND state = 'failed')
  OR EXISTS (SELECT 1 FROM campaign_drifts WHERE campaign = NEW.campaign AND unit = NEW.unit AND outcome <> 'skipped'
    AND (outcome <> 'pass' OR percent < min_percent - 1e-6 OR percent > max_percent + 1e-6
      OR (percent IS NULL AND coalesce(min_percent, max_percent) IS NOT NULL))))
BEGIN SELECT raise(ABORT, 'the stored samples and drifts do not support a pass'); END;
CREATE TRIGGER campaign_passes_need_the_stress BEFORE INSERT ON campaign_unit_verdicts
WHEN NEW.verdict = 'pass' AND NOT EXISTS (
  SELECT 1 FROM (SELECT *, coalesce(hours * 3600 - 1e-3, 1e-3) AS due_s FROM campaigns)
  WHERE number = NEW.campaign AND CASE WHEN guided
    THEN EXISTS (SELECT 1 FROM campaign_events
      WHERE campaign = NEW.campaign AND kind = 'guided-step')
    ELSE (SELECT stress_s >= due_s AND recovery_s + 1e-3 >= coalesce(recovery_hours, 0) * 3600
        FROM campaign_ticks WHERE campaign = NEW.campaign ORDER BY tick DESC LIMIT 1)
      AND (NOT powered OR (SELECT stress_s >= due_s FROM campaign_samples
        WHERE campaign = NEW.campaign AND unit = NEW.unit ORDER BY tick DESC LIMIT 1)) END)
BEGIN SELECT raise(ABORT, 'the stored hours do not support a pass'); END;
CREATE TRIGGER campaign_verdicts_are_earned BEFORE INSERT ON campaign_verdicts
WHEN NEW.verdict = 'pass' AND
  (SELECT count(*) FROM campaign_unit_verdicts
    WHERE campaign = NEW.campaign AND verdict = 'pass') IS NOT
  (SELECT nullif(count(*), 0) FROM campaign_units WHERE campaign = NEW.campaign)
BEGIN SELECT raise(ABORT, 'the stored units do not support a pass'); END;
CREATE TRIGGER campaigns_never_change BEFORE UPDATE ON campaigns
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaigns_never_go BEFORE DELETE ON campaigns
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_criteria_never_change BEFORE UPDATE ON campaign_criteria
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_criteria_never_go BEFORE DELETE ON campaign_criteria
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_criteria_until_finished BEFORE INSERT ON campaign_criteria
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_readouts_never_change BEFORE UPDATE ON campaign_readouts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_readouts_never_go BEFORE DELETE ON campaign_readouts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_readouts_until_finished BEFORE INSERT ON campaign_readouts
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_settings_never_change BEFORE UPDATE ON campaign_settings
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_settings_never_go BEFORE DELETE ON campaign_settings
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_settings_until_finished BEFORE INSERT ON campaign_settings
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_units_never_change BEFORE UPDATE ON campaign_units
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_units_never_go BEFORE DELETE ON campaign_units
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_units_until_finished BEFORE INSERT ON campaign_units
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_files_never_change BEFORE UPDATE ON campaign_files
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_files_never_go BEFORE DELETE ON campaign_files
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_files_until_finished BEFORE INSERT ON campaign_files
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_ticks_never_change BEFORE UPDATE ON campaign_ticks
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_ticks_never_go BEFORE DELETE ON campaign_ticks
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_ticks_until_finished BEFORE INSERT ON campaign_ticks
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_samples_never_change BEFORE UPDATE ON campaign_samples
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_samples_never_go BEFORE DELETE ON campaign_samples
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_samples_until_finished BEFORE INSERT ON campaign_samples
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_events_never_change BEFORE UPDATE ON campaign_events
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_events_never_go BEFORE DELETE ON campaign_events
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_events_until_finished BEFORE INSERT ON campaign_events
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_runs_never_change BEFORE UPDATE ON campaign_runs
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_runs_never_go BEFORE DELETE ON campaign_runs
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_runs_until_finished BEFORE INSERT ON campaign_runs
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_claims_never_change BEFORE UPDATE ON campaign_claims
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_claims_never_go BEFORE DELETE ON campaign_claims
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_claims_until_finished BEFORE INSERT ON campaign_claims
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_stops_never_change BEFORE UPDATE ON campaign_stops
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_stops_never_go BEFORE DELETE ON campaign_stops
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_stops_until_finished BEFORE INSERT ON campaign_stops
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_drifts_never_change BEFORE UPDATE ON campaign_drifts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_drifts_never_go BEFORE DELETE ON campaign_drifts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_drifts_until_finished BEFORE INSERT ON campaign_drifts
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_reasons_never_change BEFORE UPDATE ON campaign_reasons
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_reasons_never_go BEFORE DELETE ON campaign_reasons
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_reasons_until_finished BEFORE INSERT ON campaign_reasons
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_unit_verdicts_never_change BEFORE UPDATE ON campaign_unit_verdicts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_unit_verdicts_never_go BEFORE DELETE ON campaign_unit_verdicts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_unit_verdicts_until_finished BEFORE INSERT ON campaign_unit_verdicts
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE TRIGGER campaign_verdicts_never_change BEFORE UPDATE ON campaign_verdicts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_verdicts_never_go BEFORE DELETE ON campaign_verdicts
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER campaign_verdicts_until_finished BEFORE INSERT ON campaign_verdicts
WHEN NEW.campaign IN (SELECT campaign FROM campaign_verdicts)
BEGIN SELECT raise(ABORT, 'the campaign is finished'); END;
CREATE INDEX runs_by_gauge_study ON runs (gauge_study, virtual) WHERE gauge_study IS NOT NULL;
CREATE INDEX calibrations_by_meter
  ON calibrations (fixture, adapter, virtual, role, quantity);
CREATE TRIGGER calibrations_never_change BEFORE UPDATE ON calibrations
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER calibrations_never_go BEFORE DELETE ON calibrations
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_calibrations_never_change BEFORE UPDATE ON run_calibrations
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_calibrations_never_go BEFORE DELETE ON run_calibrations
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_calibrations_while_open BEFORE INSERT ON run_calibrations
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER run_warnings_never_change BEFORE UPDATE ON run_warnings
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_warnings_never_go BEFORE DELETE ON run_warnings
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER run_warnings_while_open BEFORE INSERT ON run_warnings
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER golden_runs_never_change BEFORE UPDATE ON golden_runs
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER golden_runs_never_go BEFORE DELETE ON golden_runs
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER golden_runs_while_open BEFORE INSERT ON golden_runs
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER golden_values_never_change BEFORE UPDATE ON golden_values
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER golden_values_never_go BEFORE DELETE ON golden_values
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER golden_values_while_open BEFORE INSERT ON golden_values
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER pictures_while_open BEFORE INSERT ON pictures
WHEN NEW.run NOT IN open_runs
BEGIN SELECT raise(ABORT, 'the run is closed'); END;
CREATE TRIGGER pictures_never_change BEFORE UPDATE ON pictures
BEGIN SELECT raise(ABORT, 'records are only added'); END;
CREATE TRIGGER pictures_never_go BEFORE DELETE ON pictures
BEGIN SELECT raise(ABORT, 'records are only added'); END;
COMMIT;
