PRAGMA application_id = 1330401603;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE attempt (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	lot_id INTEGER REFERENCES lot,
	run_id INTEGER NOT NULL REFERENCES run,
	unit INTEGER NOT NULL,
	serial TEXT,
	serial_key TEXT,
	verdict TEXT NOT NULL CHECK (verdict IN ('pass', 'fail', 'error', 'incomplete')),
	class TEXT NOT NULL,
	note TEXT,
	status_byte INTEGER,
	fixture_ms INTEGER NOT NULL
) STRICT;
INSERT INTO "attempt" VALUES(3677895482576732164,3677895482576732162,3677895482576732163,1,NULL,NULL,'pass','none',NULL,67,2154);
INSERT INTO "attempt" VALUES(3677895482576732168,3677895482576732162,3677895482576732167,1,NULL,NULL,'pass','none',NULL,67,5159);
INSERT INTO "attempt" VALUES(3677895482576732169,3677895482576732162,3677895482576732167,2,NULL,NULL,'fail','major',NULL,67,5372);
INSERT INTO "attempt" VALUES(3677895482576732175,NULL,3677895482576732174,1,'S1','s1','pass','none',NULL,67,2154);
INSERT INTO "attempt" VALUES(3677895482576732182,NULL,3677895482576732181,1,'S1','s1','pass','none',NULL,67,2154);
CREATE TABLE burnin (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	code TEXT NOT NULL,
	code_key TEXT NOT NULL,
	title TEXT NOT NULL,
	criteria TEXT NOT NULL,
	lot_id INTEGER, -- perhaps another station's, which may be fetched later
	module TEXT NOT NULL,
	part TEXT NOT NULL,
	bus TEXT NOT NULL,
	supply TEXT NOT NULL,
	vcc_on_level INTEGER NOT NULL, -- -1 where unknown
	simulated INTEGER NOT NULL CHECK (simulated IN (0, 1)),
	attended INTEGER NOT NULL,
	seed INTEGER NOT NULL,
	faults TEXT,
	script TEXT NOT NULL,
	script_sha256 TEXT NOT NULL REFERENCES document,
	profile_sha256 TEXT NOT NULL REFERENCES document,
	fixture TEXT NOT NULL,
	wiring_sha256 TEXT NOT NULL REFERENCES document,
	on_event TEXT,
	planned_ms INTEGER NOT NULL,
	planned_powered_ms INTEGER NOT NULL,
	program_version TEXT NOT NULL
) STRICT;
INSERT INTO "burnin" VALUES(3677895482576732172,'B','b','short','passes the unit test, currents within 50 % of the baseline, brightness above 50 % of it where measured (house)',3677895482576732162,'n096-2864ksweg01-h30','N096-2864KSWEG01-H30','i2c','external',-1,1,0,1,NULL,'/tmp/short.txt','89ee24c946bebdb8643454fc19d64bd2c81314bbf615238dc41f178b77968366','8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','ft2232h','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255',NULL,240000,180000,'1.0.0');
CREATE TABLE burnin_event (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	burnin_id INTEGER NOT NULL REFERENCES burnin,
	kind TEXT NOT NULL,
	socket INTEGER, -- NULL for the whole run
	step INTEGER NOT NULL,
	elapsed_ms INTEGER NOT NULL,
	attempt_id INTEGER REFERENCES attempt,
	duration_ms INTEGER,
	detail TEXT
) STRICT;
INSERT INTO "burnin_event" VALUES(3677895482576732173,3677895482576732172,'start',NULL,0,0,NULL,NULL,'short');
INSERT INTO "burnin_event" VALUES(3677895482576732176,3677895482576732172,'test',1,0,0,3677895482576732175,NULL,'baseline: pass');
INSERT INTO "burnin_event" VALUES(3677895482576732183,3677895482576732172,'test',1,3,240000,3677895482576732182,NULL,'pass');
INSERT INTO "burnin_event" VALUES(3677895482576732184,3677895482576732172,'pass',1,3,240000,NULL,NULL,'works; idd -0.0 %, icc +0.0 %; brightness not measured');
INSERT INTO "burnin_event" VALUES(3677895482576732185,3677895482576732172,'pass',NULL,3,240000,NULL,NULL,'1 of 1 unit passed');
CREATE TABLE burnin_sample (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	burnin_id INTEGER NOT NULL REFERENCES burnin,
	socket INTEGER NOT NULL,
	step INTEGER NOT NULL,
	span_ms INTEGER NOT NULL,
	step_ms INTEGER NOT NULL,
	elapsed_ms INTEGER NOT NULL,
	powered_ms INTEGER NOT NULL,
	activity TEXT NOT NULL,
	pattern TEXT,
	idd INTEGER,
	ibat INTEGER,
	icc INTEGER,
	panel INTEGER,
	luminance INTEGER,
	temperature INTEGER,
	humidity INTEGER,
	in_range INTEGER
) STRICT;
INSERT INTO "burnin_sample" VALUES(3677895482576732177,3677895482576732172,1,1,60000,60000,60000,60000,'show','all-on',172546,NULL,9322813,9322813,NULL,23414,50918,NULL);
INSERT INTO "burnin_sample" VALUES(3677895482576732178,3677895482576732172,1,1,60000,120000,120000,120000,'show','all-on',172546,NULL,9323282,9323282,NULL,23422,50928,NULL);
INSERT INTO "burnin_sample" VALUES(3677895482576732179,3677895482576732172,1,1,60000,180000,180000,180000,'show','all-on',172543,NULL,9322813,9322813,NULL,23331,51437,NULL);
INSERT INTO "burnin_sample" VALUES(3677895482576732180,3677895482576732172,1,2,60000,60000,240000,180000,'rest',NULL,NULL,NULL,NULL,NULL,NULL,23483,51282,NULL);
CREATE TABLE burnin_socket (
	record_id INTEGER NOT NULL REFERENCES burnin,
	socket INTEGER NOT NULL,
	bridge TEXT,
	serial TEXT,
	PRIMARY KEY (record_id, socket)
) STRICT, WITHOUT ROWID;
INSERT INTO "burnin_socket" VALUES(3677895482576732172,1,NULL,'S1');
CREATE TABLE calibration (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	fixture TEXT NOT NULL,
	bridge TEXT NOT NULL,
	simulated INTEGER NOT NULL,
	parts TEXT NOT NULL, -- the meters and shunts, or the module under the light sensor, that it holds for
	luminance_per_lux INTEGER,
	x_correction INTEGER,
	y_correction INTEGER
) STRICT;
INSERT INTO "calibration" VALUES(3677895482576732161,'ft2232h','virtual',1,'vdd ina228 40 100 ohm, vbat ina228 41 2 ohm, vcc ina228 42 2 ohm, board ina228 43 0.1 ohm',NULL,NULL,NULL);
CREATE TABLE calibration_feed (
	record_id INTEGER NOT NULL REFERENCES calibration,
	feed TEXT NOT NULL,
	zero INTEGER NOT NULL,
	gain_error INTEGER,
	PRIMARY KEY (record_id, feed)
) STRICT, WITHOUT ROWID;
INSERT INTO "calibration_feed" VALUES(3677895482576732161,'board',6250,128);
INSERT INTO "calibration_feed" VALUES(3677895482576732161,'vbat',469,46);
INSERT INTO "calibration_feed" VALUES(3677895482576732161,'vcc',-313,-71);
INSERT INTO "calibration_feed" VALUES(3677895482576732161,'vdd',13,-94);
CREATE TABLE decision (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	lot_id INTEGER NOT NULL REFERENCES lot,
	verdict TEXT NOT NULL CHECK (verdict IN ('accepted', 'rejected')),
	source TEXT NOT NULL,
	decided_at TEXT NOT NULL,
	units_inspected INTEGER NOT NULL,
	curtailed INTEGER NOT NULL,
	flag TEXT
) STRICT;
INSERT INTO "decision" VALUES(1537652464390504450,1537652464390504449,'rejected','entered','2026-12-20T03:06:37.110463Z',80,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504452,1537652464390504451,'accepted','imported','2025-02-01T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504454,1537652464390504453,'accepted','imported','2025-02-02T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504456,1537652464390504455,'accepted','imported','2025-02-03T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504458,1537652464390504457,'accepted','imported','2025-02-04T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504460,1537652464390504459,'accepted','imported','2025-02-05T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504462,1537652464390504461,'accepted','imported','2025-02-06T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504464,1537652464390504463,'accepted','imported','2025-02-07T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504466,1537652464390504465,'accepted','imported','2025-02-08T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504468,1537652464390504467,'accepted','imported','2025-02-09T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(1537652464390504470,1537652464390504469,'accepted','imported','2025-02-10T00:00:00.000000Z',200,0,NULL);
INSERT INTO "decision" VALUES(3677895480429248514,3677895480429248513,'accepted','imported','2025-01-05T00:00:00.000000Z',80,0,NULL);
INSERT INTO "decision" VALUES(3677895480429248516,3677895480429248515,'rejected','entered','2026-12-20T03:06:37.015879Z',80,0,NULL);
INSERT INTO "decision" VALUES(3677895480429248519,3677895480429248518,'accepted','entered','2026-12-20T03:06:37.069888Z',80,0,NULL);
INSERT INTO "decision" VALUES(3677895482576732170,3677895482576732162,'rejected','inspected','2026-12-20T03:06:36.891790Z',2,0,NULL);
CREATE TABLE decision_class (
	record_id INTEGER NOT NULL REFERENCES decision,
	class TEXT NOT NULL,
	inspected INTEGER NOT NULL,
	defectives INTEGER NOT NULL,
	first_defectives INTEGER, -- where a second sample was drawn
	outcome TEXT NOT NULL,
	PRIMARY KEY (record_id, class)
) STRICT, WITHOUT ROWID;
INSERT INTO "decision_class" VALUES(1537652464390504450,'major',80,2,NULL,'rejected');
INSERT INTO "decision_class" VALUES(1537652464390504450,'minor',80,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504452,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504452,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504454,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504454,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504456,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504456,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504458,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504458,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504460,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504460,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504462,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504462,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504464,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504464,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504466,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504466,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504468,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504468,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504470,'major',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(1537652464390504470,'minor',200,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(3677895480429248514,'major',80,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(3677895480429248514,'minor',80,1,NULL,'accepted');
INSERT INTO "decision_class" VALUES(3677895480429248516,'major',80,3,NULL,'rejected');
INSERT INTO "decision_class" VALUES(3677895480429248516,'minor',80,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(3677895480429248519,'major',80,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(3677895480429248519,'minor',80,0,NULL,'accepted');
INSERT INTO "decision_class" VALUES(3677895482576732170,'major',2,1,NULL,'rejected');
INSERT INTO "decision_class" VALUES(3677895482576732170,'minor',2,0,NULL,'accepted');
CREATE TABLE decision_defect (
	record_id INTEGER NOT NULL REFERENCES decision,
	code TEXT NOT NULL,
	class TEXT NOT NULL,
	title TEXT NOT NULL,
	units INTEGER NOT NULL,
	PRIMARY KEY (record_id, code, class)
) STRICT, WITHOUT ROWID;
INSERT INTO "decision_defect" VALUES(3677895482576732170,'missing-line','major','Missing line',1);
CREATE TABLE decision_measurement (
	record_id INTEGER NOT NULL REFERENCES decision,
	name TEXT NOT NULL,
	unit TEXT NOT NULL,
	units INTEGER NOT NULL,
	mean INTEGER NOT NULL,
	median INTEGER NOT NULL,
	deviation INTEGER,
	lowest INTEGER NOT NULL,
	highest INTEGER NOT NULL,
	minimum INTEGER,
	maximum INTEGER,
	PRIMARY KEY (record_id, name)
) STRICT, WITHOUT ROWID;
INSERT INTO "decision_measurement" VALUES(3677895482576732170,'icc','A',2,9031485,9031485,322728,8803282,9259688,NULL,15000000);
INSERT INTO "decision_measurement" VALUES(3677895482576732170,'icc_sleep','A',2,2110,2110,553,1719,2501,NULL,10000);
INSERT INTO "decision_measurement" VALUES(3677895482576732170,'idd','A',2,178284,178284,7897,172700,183868,NULL,300000);
INSERT INTO "decision_measurement" VALUES(3677895482576732170,'idd_sleep','A',2,764,763,104,690,837,NULL,5000);
INSERT INTO "decision_measurement" VALUES(3677895482576732170,'panel_rise','A',2,8483438,8483437,298752,8272188,8694687,1350000,NULL);
INSERT INTO "decision_measurement" VALUES(3677895482576732170,'row_imbalance','A',2,63672,63672,87174,2031,125313,NULL,900000);
CREATE TABLE defect (
	record_id INTEGER NOT NULL REFERENCES attempt,
	number INTEGER NOT NULL,
	code TEXT NOT NULL,
	title TEXT NOT NULL,
	class TEXT NOT NULL,
	found_by TEXT NOT NULL,
	pattern TEXT,
	detail TEXT,
	origin TEXT NOT NULL,
	x INTEGER,
	y INTEGER,
	PRIMARY KEY (record_id, number)
) STRICT, WITHOUT ROWID;
INSERT INTO "defect" VALUES(3677895482576732169,1,'missing-line','Missing line','major','inspector','all-on',NULL,'6.3.3',NULL,5);
CREATE TABLE disposition (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	lot_id INTEGER NOT NULL REFERENCES lot,
	decision_id INTEGER NOT NULL REFERENCES decision,
	to_stock INTEGER NOT NULL,
	to_return INTEGER NOT NULL,
	to_sort INTEGER NOT NULL,
	to_scrap INTEGER NOT NULL,
	to_use_as_is INTEGER NOT NULL,
	rma TEXT,
	approver TEXT NOT NULL,
	reason TEXT
) STRICT;
INSERT INTO "disposition" VALUES(3677895480429248517,3677895480429248515,3677895480429248516,0,810,0,0,0,'R-1','Quality',NULL);
CREATE TABLE document (
	sha256 TEXT PRIMARY KEY,
	content TEXT NOT NULL
) STRICT;
INSERT INTO "document" VALUES('8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','# 0.96 inch, 128x64, white; version A. Origins are sections of its datasheet, or "house" where the buyer chose.

# The first bus and the first supply are the defaults.
[module]
part = N096-2864KSWEG01-H30
maker = Wisevision
controller = ssd1306
width = 128
height = 64
colour = white
buses = i2c, spi4, spi3, 8080, 6800
supplies = external, pump
i2c_address = 3C

[rail vdd]
test = 2.8 V
min = 1.65 V
max = 3.3 V
absolute_max = 4 V
origin = 2, 3.2

# Notes under the circuits say 12 V, the DC table 8.5 to 9.5 V: we follow the table.
[rail vcc]
test = 9 V
min = 8.5 V
max = 9.5 V
absolute_max = 16 V
origin = 2, 3.2

# IBAT is given without its VBAT: any voltage in the range will do, and it is recorded.
[rail vbat]
test = 3.8 V
min = 3.5 V
max = 4.2 V
absolute_max = 5 V
origin = 2, 3.2

# The listing of 4.4 ends with display-on, but 4.2.1 wants a clear, the panel''s supply and 100 ms first:
# we send it without its AF. Its delay(1000) around the reset has no unit: we take 1 ms.
[supply external]
init = AE, 00, 10, 40, B0, 81 CF, A1, A6, A8 3F, C8, D3 00, D5 80, D9 F1, DA 12, DB 30, 8D 10
power_up = vdd on, reset 1 ms, init, clear, vcc on, wait 100 ms, display on
power_down = display off, vcc off, wait 100 ms, vdd off

# This datasheet brings VBAT up with VDD.
[supply pump]
init = AE, 00, 10, 40, B0, 81 CF, A1, A6, A8 3F, C8, D3 00, D5 80, D9 F1, DA 12, DB 30, 8D 14
power_up = vdd on, vbat on, reset 1 ms, init, clear, wait 100 ms, display on
power_down = display off, vbat off, wait 100 ms, vdd off
pump_max = 7.5 V

# Running currents are judged at all-on. The datasheet gives a current out of limits no class: major (house).
[limit idd]
typical = 180 uA
max = 300 uA
origin = 3.2

[limit icc]
typical = 9 mA
max = 15 mA
origin = 3.2

[limit ibat]
typical = 25.6 mA
max = 32 mA
origin = 3.2

[limit idd_sleep]
typical = 1 uA
max = 5 uA
origin = 3.2

[limit icc_sleep]
typical = 2 uA
max = 10 uA
origin = 3.2

# The datasheet has no minimum current, so a dead panel would be within its limits.
# All-on must exceed all-off by this share of the typical current.
[limit panel_rise]
min = 15 %
origin = house

# Odd and even rows are bonded on different sides, and one side can fail whole.
[limit row_imbalance]
max = 10 %
origin = house

[limit luminance]
min = 120 cd/m2
origin = 3.1

[limit luminance pump]
min = 80 cd/m2
typical = 120 cd/m2
origin = 3.1

[limit cie_x]
min = 0.25
typical = 0.29
max = 0.33
origin = 3.1

[limit cie_y]
min = 0.27
typical = 0.31
max = 0.35
origin = 3.1

[timing i2c]
cycle = 2.5 us
data_setup = 100 ns
data_hold = 300 ns
start_hold = 600 ns
start_setup = 600 ns
stop_setup = 600 ns
idle = 1.3 us
origin = 3.3.5.1

[timing spi]
cycle = 100 ns
clock_low = 20 ns
clock_high = 20 ns
data_setup = 15 ns
data_hold = 15 ns
select_setup = 20 ns
select_hold = 10 ns
dc_setup = 15 ns
dc_hold = 15 ns
origin = 3.3.3.1, 3.3.4.1

[timing 8080]
cycle = 300 ns
data_setup = 40 ns
data_hold = 7 ns
select_setup = 0 ns
select_hold = 20 ns
dc_setup = 10 ns
dc_hold = 0 ns
write_pulse = 60 ns
write_gap = 60 ns
read_pulse = 120 ns
read_gap = 60 ns
access = 140 ns
output_disable = 70 ns
origin = 3.3.2.1

# The table has no select times of its own: the address times stand in.
[timing 6800]
cycle = 300 ns
data_setup = 40 ns
data_hold = 7 ns
select_setup = 5 ns
select_hold = 0 ns
dc_setup = 5 ns
dc_hold = 0 ns
write_pulse = 60 ns
write_gap = 60 ns
read_pulse = 120 ns
read_gap = 60 ns
access = 140 ns
output_disable = 70 ns
origin = 3.3.1.1

[sampling]
level = II
major_aql = 0.65
minor_aql = 1.0
plan = single
origin = 6.2, 6.3

[packing]
units_per_box = 810
trays_per_box = 15

[room]
temperature_min = 18 C
temperature_max = 28 C
humidity_min = 40 %
humidity_max = 70 %
origin = 6.1

# The figures of the patterns are lost; our set exposes each defect that the datasheet names.
[patterns]
set = standard
class = major
origin = 6.3.3

# Sizes are in mm; d is (a + b) / 2. The first rule that fits decides, and what fits none is a minor defect.
[cosmetic scratch]
title = Scratch or fibre on the polariser
sizes = w, l
ignore = w <= 0.1
allow = 1 if l <= 2
active_area_only = yes
origin = 6.3.2

[cosmetic spot]
title = Dirt, black spot or particle
sizes = a, b
ignore = d <= 0.1
allow = 1 if d <= 0.25
active_area_only = yes
origin = 6.3.2

# One that shows on the lit panel is a defect of the pattern check, whatever its size.
[cosmetic bubble]
title = Dent, bubble or white spot
sizes = a, b
ignore = d <= 0.5
active_area_only = yes
origin = 6.3.2

# "X > 6 mm, Y > 1 mm" has neither "and" nor "or": either one is a defect.
[cosmetic chip]
title = Chipped glass
sizes = x, y
ignore = x <= 6 and y <= 1
origin = 6.3.1

[cosmetic crack]
title = Cracked glass
origin = 6.3.1

[cosmetic fingerprint]
title = Fingerprint or flow mark
active_area_only = yes
origin = 6.3.2

[cosmetic copper]
title = Exposed copper
origin = 6.3.1

[cosmetic film-damage]
title = Damaged film or trace
origin = 6.3.1

[cosmetic contamination]
title = Glue on a pin that alcohol leaves
origin = 6.3.1

[cosmetic probe-mark]
title = Probe mark on a lead
ignore = always
origin = 6.3.1

[cosmetic ink-mark]
title = Ink on the back
ignore = always
origin = 6.3.1

[cosmetic liner-mark]
title = Mark on the protective film only
ignore = always
origin = 6.3.2
');
INSERT INTO "document" VALUES('cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','# The full fixture on an FT2232H; doc/hardware.md shows how to build it. Not run on hardware.

[fixture]
description = FT2232H: all five buses, instruments on channel B
calibration_interval = 180 d

[bridge]
chip = ft2232h
# With several bridges, name this one by serial number or USB bus:address.
# device = FT4XQ2AB
# The shortest time that one GPIO command can take. Raise it only to what a scope has shown.
gpio_command = 50 ns

# ADBUS0-2 carry the serial lines or strobes, and ACBUS0-7 carry D0-D7.
[socket]
buses = i2c, spi3, spi4, 8080, 6800
supplies = external, pump, onboard
cs = ADBUS3
dc = ADBUS4
reset = ADBUS5

# Channel B''s serial engine. Join BDBUS1 and BDBUS2.
[instruments]
scl = BDBUS0
sda = BDBUS1

[expander]
chip = tca9534
address = 20

# Active high, each with a pull-down.
[switches]
vdd = P0
vbat = P1
vcc = P2
board = P3
translator = P4
direction = P5
vcc_enable = P6

# test_load is the resistor on the calibration adapter.
[meter vdd]
chip = ina228
address = 40
shunt = 100 ohm
shunt_tolerance = 0.1 %
test_load = 10 kohm

[meter vbat]
chip = ina228
address = 41
shunt = 2 ohm
shunt_tolerance = 0.1 %
test_load = 330 ohm

[meter vcc]
chip = ina228
address = 42
shunt = 2 ohm
shunt_tolerance = 0.1 %
test_load = 1 kohm

[meter board]
chip = ina228
address = 43
shunt = 0.1 ohm
shunt_tolerance = 0.1 %
test_load = 100 ohm

# Both sensors are optional: one that does not answer is taken as not fitted.
[climate]
chip = sht4x
address = 44

[light]
chip = opt4048
address = 45
');
INSERT INTO "document" VALUES('5f6b231a2c346bc54023a0ad3bc8bb77528f6987880a3045f1403d904a92b376','# The check patterns, in the order that they are shown. Each fits any panel.
# Rows and columns count from 0 at the viewer''s top left.
# Limits refer to all-on, all-off, odd-rows and even-rows: keep those names in a set of your own.

[pattern all-on]
draw = tile
tile = 1
look_for = Every pixel lit, and evenly. No dark line, pixel or patch.

[pattern all-off]
draw = tile
tile = 0
look_for = Wholly dark. No glowing pixel or line.

[pattern checkerboard]
draw = tile
tile = 10/01
look_for = A fine, even texture. A bright dot is a pixel short.

[pattern checkerboard-inverse]
draw = tile
tile = 01/10
look_for = The same texture. No bright dot or dark gap.

[pattern odd-rows]
draw = tile
tile = 0/1
look_for = Even horizontal stripes. None missing or joined.

[pattern even-rows]
draw = tile
tile = 1/0
look_for = The other rows, just as bright. None missing or joined.

[pattern odd-columns]
draw = tile
tile = 01
look_for = Even vertical stripes. None missing or joined.

[pattern even-columns]
draw = tile
tile = 10
look_for = The other columns, just as bright. None missing or joined.

[pattern border]
draw = border
look_for = A thin frame on all four edges, and an upright F at top left.

# Shown only on panels with grey levels.
[pattern grey-ramp]
draw = ramp
look_for = Even bands that grow brighter from left to right.
');
INSERT INTO "document" VALUES('89ee24c946bebdb8643454fc19d64bd2c81314bbf615238dc41f178b77968366','show all-on for 3 min
rest for 1 min
');
CREATE TABLE evidence (
	record_id INTEGER PRIMARY KEY,
	station_number INTEGER NOT NULL REFERENCES station,
	kind TEXT NOT NULL,
	recorded_at TEXT NOT NULL,
	operator TEXT NOT NULL
) STRICT;
INSERT INTO "evidence" VALUES(1537652464390504449,358012613,'lot','2026-12-20T03:06:37.090168Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504450,358012613,'decision','2026-12-20T03:06:37.110546Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504451,358012613,'lot','2026-12-20T03:06:37.129586Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504452,358012613,'decision','2026-12-20T03:06:37.129767Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504453,358012613,'lot','2026-12-20T03:06:37.130025Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504454,358012613,'decision','2026-12-20T03:06:37.130049Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504455,358012613,'lot','2026-12-20T03:06:37.130235Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504456,358012613,'decision','2026-12-20T03:06:37.130256Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504457,358012613,'lot','2026-12-20T03:06:37.130415Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504458,358012613,'decision','2026-12-20T03:06:37.130435Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504459,358012613,'lot','2026-12-20T03:06:37.130562Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504460,358012613,'decision','2026-12-20T03:06:37.130581Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504461,358012613,'lot','2026-12-20T03:06:37.130709Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504462,358012613,'decision','2026-12-20T03:06:37.130749Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504463,358012613,'lot','2026-12-20T03:06:37.130890Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504464,358012613,'decision','2026-12-20T03:06:37.130909Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504465,358012613,'lot','2026-12-20T03:06:37.131050Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504466,358012613,'decision','2026-12-20T03:06:37.131069Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504467,358012613,'lot','2026-12-20T03:06:37.131216Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504468,358012613,'decision','2026-12-20T03:06:37.131235Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504469,358012613,'lot','2026-12-20T03:06:37.131388Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504470,358012613,'decision','2026-12-20T03:06:37.131406Z','Inspector');
INSERT INTO "evidence" VALUES(1537652464390504471,358012613,'switching','2026-12-20T03:06:37.148616Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248513,856326772,'lot','2026-12-20T03:06:36.977543Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248514,856326772,'decision','2026-12-20T03:06:36.977692Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248515,856326772,'lot','2026-12-20T03:06:36.995983Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248516,856326772,'decision','2026-12-20T03:06:37.015943Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248517,856326772,'disposition','2026-12-20T03:06:37.033481Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248518,856326772,'lot','2026-12-20T03:06:37.052110Z','Inspector');
INSERT INTO "evidence" VALUES(3677895480429248519,856326772,'decision','2026-12-20T03:06:37.069960Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732161,856326772,'calibration','2026-12-20T03:06:36.694125Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732162,856326772,'lot','2026-12-20T03:06:36.711523Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732163,856326772,'run','2026-12-20T03:06:36.741558Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732164,856326772,'attempt','2026-12-20T03:06:36.741684Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732165,856326772,'lot-event','2026-12-20T03:06:36.760297Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732166,856326772,'lot-event','2026-12-20T03:06:36.776347Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732167,856326772,'run','2026-12-20T03:06:36.840462Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732168,856326772,'attempt','2026-12-20T03:06:36.840591Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732169,856326772,'attempt','2026-12-20T03:06:36.890288Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732170,856326772,'decision','2026-12-20T03:06:36.891806Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732171,856326772,'lot','2026-12-20T03:06:36.911559Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732172,856326772,'burnin','2026-12-20T03:06:36.933004Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732173,856326772,'burnin-event','2026-12-20T03:06:36.933133Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732174,856326772,'run','2026-12-20T03:06:36.944171Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732175,856326772,'attempt','2026-12-20T03:06:36.944263Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732176,856326772,'burnin-event','2026-12-20T03:06:36.944523Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732177,856326772,'burnin-sample','2026-12-20T03:06:36.947027Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732178,856326772,'burnin-sample','2026-12-20T03:06:36.947378Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732179,856326772,'burnin-sample','2026-12-20T03:06:36.947598Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732180,856326772,'burnin-sample','2026-12-20T03:06:36.947923Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732181,856326772,'run','2026-12-20T03:06:36.957057Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732182,856326772,'attempt','2026-12-20T03:06:36.957093Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732183,856326772,'burnin-event','2026-12-20T03:06:36.957232Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732184,856326772,'burnin-event','2026-12-20T03:06:36.957309Z','Inspector');
INSERT INTO "evidence" VALUES(3677895482576732185,856326772,'burnin-event','2026-12-20T03:06:36.957578Z','Inspector');
CREATE TABLE home (
	only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
	station_number INTEGER NOT NULL REFERENCES station,
	place TEXT, -- a hash of the machine and the path; NULL in a backup
	shared INTEGER NOT NULL DEFAULT 0,
	takes_over INTEGER NOT NULL DEFAULT 0,
	synced_at TEXT
) STRICT;
INSERT INTO "home" VALUES(1,856326772,NULL,1,0,'2026-12-20T03:06:38.073490Z');
CREATE TABLE line_scan (
	record_id INTEGER PRIMARY KEY REFERENCES attempt,
	rows_told INTEGER NOT NULL,
	columns_told INTEGER NOT NULL,
	seen_by_eye INTEGER, -- a missing line, before the scan was shown; NULL where nobody looked
	scan_ms INTEGER NOT NULL
) STRICT;
INSERT INTO "line_scan" VALUES(3677895482576732168,1,1,0,3005);
INSERT INTO "line_scan" VALUES(3677895482576732169,1,1,1,3148);
CREATE TABLE lot (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	code TEXT NOT NULL,
	code_key TEXT NOT NULL,
	supplier TEXT NOT NULL,
	supplier_key TEXT NOT NULL,
	module TEXT NOT NULL,
	part TEXT NOT NULL,
	size INTEGER NOT NULL CHECK (size > 0),
	simulated INTEGER NOT NULL CHECK (simulated IN (0, 1)),
	bus TEXT NOT NULL,
	supply TEXT NOT NULL,
	level TEXT NOT NULL,
	code_letter TEXT NOT NULL,
	double_sampling INTEGER NOT NULL,
	seed INTEGER NOT NULL,
	received_on TEXT NOT NULL,
	purchase_order TEXT,
	supplier_lot TEXT,
	date_code TEXT,
	house_part TEXT,
	original_id INTEGER,
	profile_sha256 TEXT NOT NULL REFERENCES document,
	fixture TEXT,
	wiring_sha256 TEXT REFERENCES document,
	program_version TEXT NOT NULL
) STRICT;
INSERT INTO "lot" VALUES(1537652464390504449,'FAR','far','Example Displays','exampledisplays','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',810,0,'i2c','external','II','J',0,3520692787,'2026-12-20',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','ft2232h','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','1.0.0');
INSERT INTO "lot" VALUES(1537652464390504451,'GOOD-0','good-0','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-01',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504453,'GOOD-1','good-1','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-02',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504455,'GOOD-2','good-2','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-03',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504457,'GOOD-3','good-3','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-04',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504459,'GOOD-4','good-4','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-05',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504461,'GOOD-5','good-5','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-06',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504463,'GOOD-6','good-6','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-07',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504465,'GOOD-7','good-7','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-08',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504467,'GOOD-8','good-8','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-09',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(1537652464390504469,'GOOD-9','good-9','Steady','steady','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',8000,0,'i2c','external','II','L',0,0,'2025-02-10',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(3677895480429248513,'LOGGED','logged','Other','other','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',810,0,'i2c','external','II','J',0,0,'2025-01-05',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741',NULL,NULL,'1.0.0');
INSERT INTO "lot" VALUES(3677895480429248515,'BAD','bad','Example Displays','exampledisplays','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',810,0,'i2c','external','II','J',0,1331594776,'2026-12-20',NULL,NULL,NULL,'P-1',NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','ft2232h','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','1.0.0');
INSERT INTO "lot" VALUES(3677895480429248518,'AGAIN','again','Example Displays','exampledisplays','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',810,0,'i2c','external','II','J',0,3006198485,'2026-12-20',NULL,NULL,NULL,'P-1',3677895480429248515,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','ft2232h','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','1.0.0');
INSERT INTO "lot" VALUES(3677895482576732162,'SIM','sim','Example Displays','exampledisplays','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',2,1,'i2c','external','II','A',0,1346519458,'2026-12-20',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','ft2232h','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','1.0.0');
INSERT INTO "lot" VALUES(3677895482576732171,'OPEN','open','Example Displays','exampledisplays','n096-2864ksweg01-h30','N096-2864KSWEG01-H30',2,1,'i2c','external','II','A',0,3971703008,'2026-12-20',NULL,NULL,NULL,NULL,NULL,'8b6e3fa7154788eb14beb9fde459f1864aa62031179f1c7c31a7bbab5ac47741','ft2232h','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','1.0.0');
CREATE TABLE lot_class (
	record_id INTEGER NOT NULL REFERENCES lot,
	class TEXT NOT NULL,
	aql TEXT NOT NULL,
	severity TEXT NOT NULL,
	severity_reason TEXT NOT NULL,
	n INTEGER NOT NULL,
	ac INTEGER NOT NULL,
	re INTEGER NOT NULL,
	n2 INTEGER,
	ac2 INTEGER,
	re2 INTEGER,
	PRIMARY KEY (record_id, class)
) STRICT, WITHOUT ROWID;
INSERT INTO "lot_class" VALUES(1537652464390504449,'major','0.65','normal','inspection starts on normal, and no switch has occurred',80,1,2,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504449,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',80,2,3,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504451,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504451,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504453,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504453,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504455,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504455,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504457,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504457,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504459,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504459,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504461,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504461,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504463,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504463,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504465,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504465,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504467,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504467,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504469,'major','0.65','normal','inspection starts on normal, and no switch has occurred',200,3,4,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(1537652464390504469,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',200,5,6,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895480429248513,'major','0.65','normal','inspection starts on normal, and no switch has occurred',80,1,2,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895480429248513,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',80,2,3,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895480429248515,'major','0.65','normal','inspection starts on normal, and no switch has occurred',80,1,2,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895480429248515,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',80,2,3,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895480429248518,'major','0.65','normal','inspection starts on normal, and no switch has occurred',80,1,2,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895480429248518,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',80,2,3,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895482576732162,'major','0.65','normal','inspection starts on normal, and no switch has occurred',20,0,1,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895482576732162,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',13,0,1,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895482576732171,'major','0.65','normal','inspection starts on normal, and no switch has occurred',20,0,1,NULL,NULL,NULL);
INSERT INTO "lot_class" VALUES(3677895482576732171,'minor','1.0','normal','inspection starts on normal, and no switch has occurred',13,0,1,NULL,NULL,NULL);
CREATE TABLE lot_event (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	lot_id INTEGER NOT NULL REFERENCES lot,
	kind TEXT NOT NULL,
	attempt_id INTEGER REFERENCES attempt,
	subject TEXT,
	reason TEXT NOT NULL
) STRICT;
INSERT INTO "lot_event" VALUES(3677895482576732165,3677895482576732162,'void',3677895482576732164,NULL,'for the stored example');
INSERT INTO "lot_event" VALUES(3677895482576732166,3677895482576732162,'waive',NULL,'luminance','for the stored example');
CREATE TABLE measurement (
	record_id INTEGER NOT NULL REFERENCES attempt,
	number INTEGER NOT NULL,
	name TEXT NOT NULL,
	pattern TEXT,
	unit TEXT NOT NULL,
	value INTEGER,
	minimum INTEGER,
	maximum INTEGER,
	uncertainty INTEGER,
	result TEXT NOT NULL,
	over_range INTEGER NOT NULL,
	origin TEXT,
	PRIMARY KEY (record_id, number)
) STRICT, WITHOUT ROWID;
INSERT INTO "measurement" VALUES(3677895482576732164,1,'vdd',NULL,'V',2800000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,2,'vcc',NULL,'V',9000000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,3,'idd','all-on','A',183868,NULL,300000,489,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732164,4,'icc','all-on','A',8803282,NULL,15000000,13894,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732164,5,'idd','all-off','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,6,'icc','all-off','A',531094,NULL,NULL,1306,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,7,'panel_rise','all-off','A',8272188,1350000,NULL,13139,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732164,8,'idd','checkerboard','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,9,'icc','checkerboard','A',4752969,NULL,NULL,7731,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,10,'idd','checkerboard-inverse','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,11,'icc','checkerboard-inverse','A',4752813,NULL,NULL,7731,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,12,'idd','odd-rows','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,13,'icc','odd-rows','A',4665626,NULL,NULL,7598,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,14,'idd','even-rows','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,15,'icc','even-rows','A',4667657,NULL,NULL,7601,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,16,'row_imbalance','even-rows','A',2031,NULL,900000,554,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732164,17,'idd','odd-columns','A',183865,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,18,'icc','odd-columns','A',4745782,NULL,NULL,7720,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,19,'idd','even-columns','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,20,'icc','even-columns','A',4759532,NULL,NULL,7741,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,21,'idd','border','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,22,'icc','border','A',1129844,NULL,NULL,2217,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732164,23,'idd_sleep',NULL,'A',837,NULL,5000,13,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732164,24,'icc_sleep',NULL,'A',2657,NULL,10000,422,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732164,25,'luminance',NULL,'cd/m2',NULL,120000,NULL,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732164,26,'cie_x',NULL,'',NULL,250000,330000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732164,27,'cie_y',NULL,'',NULL,270000,350000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732168,1,'vdd',NULL,'V',2800000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,2,'vcc',NULL,'V',9000000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,3,'idd','all-on','A',183868,NULL,300000,489,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732168,4,'icc','all-on','A',8803282,NULL,15000000,13894,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732168,5,'idd','all-off','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,6,'icc','all-off','A',531094,NULL,NULL,1306,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,7,'panel_rise','all-off','A',8272188,1350000,NULL,13139,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732168,8,'idd','checkerboard','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,9,'icc','checkerboard','A',4752969,NULL,NULL,7731,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,10,'idd','checkerboard-inverse','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,11,'icc','checkerboard-inverse','A',4752813,NULL,NULL,7731,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,12,'idd','odd-rows','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,13,'icc','odd-rows','A',4665626,NULL,NULL,7598,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,14,'idd','even-rows','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,15,'icc','even-rows','A',4667657,NULL,NULL,7601,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,16,'row_imbalance','even-rows','A',2031,NULL,900000,554,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732168,17,'idd','odd-columns','A',183865,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,18,'icc','odd-columns','A',4745782,NULL,NULL,7720,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,19,'idd','even-columns','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,20,'icc','even-columns','A',4759532,NULL,NULL,7741,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,21,'idd','border','A',183868,NULL,NULL,489,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,22,'icc','border','A',1129844,NULL,NULL,2217,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732168,23,'idd_sleep',NULL,'A',837,NULL,5000,13,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732168,24,'icc_sleep',NULL,'A',2501,NULL,10000,422,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732168,25,'luminance',NULL,'cd/m2',NULL,120000,NULL,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732168,26,'cie_x',NULL,'',NULL,250000,330000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732168,27,'cie_y',NULL,'',NULL,270000,350000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732169,1,'vdd',NULL,'V',2800000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,2,'vcc',NULL,'V',9000000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,3,'idd','all-on','A',172700,NULL,300000,460,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732169,4,'icc','all-on','A',9259688,NULL,15000000,14589,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732169,5,'idd','all-off','A',172703,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,6,'icc','all-off','A',565001,NULL,NULL,1358,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,7,'panel_rise','all-off','A',8694687,1350000,NULL,13782,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732169,8,'idd','checkerboard','A',172700,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,9,'icc','checkerboard','A',5002188,NULL,NULL,8110,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,10,'idd','checkerboard-inverse','A',172700,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,11,'icc','checkerboard-inverse','A',5002501,NULL,NULL,8111,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,12,'idd','odd-rows','A',172703,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,13,'icc','odd-rows','A',4849219,NULL,NULL,7877,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,14,'idd','even-rows','A',172700,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,15,'icc','even-rows','A',4974532,NULL,NULL,8068,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,16,'row_imbalance','even-rows','A',125313,NULL,900000,741,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732169,17,'idd','odd-columns','A',172700,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,18,'icc','odd-columns','A',5008282,NULL,NULL,8119,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,19,'idd','even-columns','A',172706,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,20,'icc','even-columns','A',4996719,NULL,NULL,8102,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,21,'idd','border','A',172696,NULL,NULL,460,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,22,'icc','border','A',1201407,NULL,NULL,2326,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732169,23,'idd_sleep',NULL,'A',690,NULL,5000,13,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732169,24,'icc_sleep',NULL,'A',1719,NULL,10000,421,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732169,25,'luminance',NULL,'cd/m2',NULL,120000,NULL,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732169,26,'cie_x',NULL,'',NULL,250000,330000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732169,27,'cie_y',NULL,'',NULL,270000,350000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732175,1,'vdd',NULL,'V',2800000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,2,'vcc',NULL,'V',9000000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,3,'idd','all-on','A',172546,NULL,300000,459,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732175,4,'icc','all-on','A',9323438,NULL,15000000,14686,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732175,5,'idd','all-off','A',172543,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,6,'icc','all-off','A',560626,NULL,NULL,1351,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,7,'panel_rise','all-off','A',8762812,1350000,NULL,13885,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732175,8,'idd','checkerboard','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,9,'icc','checkerboard','A',5032657,NULL,NULL,8156,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,10,'idd','checkerboard-inverse','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,11,'icc','checkerboard-inverse','A',5032657,NULL,NULL,8156,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,12,'idd','odd-rows','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,13,'icc','odd-rows','A',4942657,NULL,NULL,8019,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,14,'idd','even-rows','A',172543,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,15,'icc','even-rows','A',4939063,NULL,NULL,8014,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,16,'row_imbalance','even-rows','A',3594,NULL,900000,556,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732175,17,'idd','odd-columns','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,18,'icc','odd-columns','A',5027032,NULL,NULL,8148,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,19,'idd','even-columns','A',172550,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,20,'icc','even-columns','A',5037813,NULL,NULL,8164,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,21,'idd','border','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,22,'icc','border','A',1203438,NULL,NULL,2329,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732175,23,'idd_sleep',NULL,'A',1262,NULL,5000,15,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732175,24,'icc_sleep',NULL,'A',1876,NULL,10000,421,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732175,25,'luminance',NULL,'cd/m2',NULL,120000,NULL,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732175,26,'cie_x',NULL,'',NULL,250000,330000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732175,27,'cie_y',NULL,'',NULL,270000,350000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732182,1,'vdd',NULL,'V',2800000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,2,'vcc',NULL,'V',9000000,NULL,NULL,NULL,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,3,'idd','all-on','A',172543,NULL,300000,459,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732182,4,'icc','all-on','A',9323594,NULL,15000000,14686,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732182,5,'idd','all-off','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,6,'icc','all-off','A',560626,NULL,NULL,1351,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,7,'panel_rise','all-off','A',8762968,1350000,NULL,13885,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732182,8,'idd','checkerboard','A',172550,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,9,'icc','checkerboard','A',5032657,NULL,NULL,8156,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,10,'idd','checkerboard-inverse','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,11,'icc','checkerboard-inverse','A',5032501,NULL,NULL,8156,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,12,'idd','odd-rows','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,13,'icc','odd-rows','A',4942501,NULL,NULL,8019,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,14,'idd','even-rows','A',172543,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,15,'icc','even-rows','A',4939063,NULL,NULL,8014,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,16,'row_imbalance','even-rows','A',3438,NULL,900000,556,'pass',0,'house');
INSERT INTO "measurement" VALUES(3677895482576732182,17,'idd','odd-columns','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,18,'icc','odd-columns','A',5027188,NULL,NULL,8148,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,19,'idd','even-columns','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,20,'icc','even-columns','A',5037813,NULL,NULL,8164,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,21,'idd','border','A',172546,NULL,NULL,459,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,22,'icc','border','A',1203438,NULL,NULL,2329,'recorded',0,NULL);
INSERT INTO "measurement" VALUES(3677895482576732182,23,'idd_sleep',NULL,'A',1262,NULL,5000,15,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732182,24,'icc_sleep',NULL,'A',2032,NULL,10000,421,'pass',0,'3.2');
INSERT INTO "measurement" VALUES(3677895482576732182,25,'luminance',NULL,'cd/m2',NULL,120000,NULL,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732182,26,'cie_x',NULL,'',NULL,250000,330000,NULL,'not-measured',0,'3.1');
INSERT INTO "measurement" VALUES(3677895482576732182,27,'cie_y',NULL,'',NULL,270000,350000,NULL,'not-measured',0,'3.1');
CREATE TABLE open_check (
	record_id INTEGER NOT NULL REFERENCES attempt,
	name TEXT NOT NULL,
	reason TEXT NOT NULL,
	required INTEGER NOT NULL,
	waived INTEGER NOT NULL,
	PRIMARY KEY (record_id, name)
) STRICT, WITHOUT ROWID;
INSERT INTO "open_check" VALUES(3677895482576732164,'cie_x','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732164,'cie_y','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732164,'luminance','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732168,'cie_x','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732168,'cie_y','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732168,'luminance','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732169,'cie_x','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732169,'cie_y','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732169,'luminance','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732175,'cie_x','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732175,'cie_y','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732175,'luminance','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732182,'cie_x','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732182,'cie_y','the light sensor is not calibrated for this module',0,0);
INSERT INTO "open_check" VALUES(3677895482576732182,'luminance','the light sensor is not calibrated for this module',0,0);
CREATE TABLE run (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	lot_id INTEGER REFERENCES lot,
	fixture TEXT NOT NULL,
	bridge TEXT NOT NULL,
	wiring_sha256 TEXT NOT NULL REFERENCES document,
	patterns_sha256 TEXT NOT NULL REFERENCES document,
	calibration_id INTEGER REFERENCES calibration,
	calibration_overdue INTEGER NOT NULL,
	light_calibration_id INTEGER REFERENCES calibration,
	temperature INTEGER,
	humidity INTEGER,
	room_from_sensor INTEGER NOT NULL,
	room_within_limits INTEGER,
	attended INTEGER NOT NULL,
	program_version TEXT NOT NULL
) STRICT;
INSERT INTO "run" VALUES(3677895482576732163,3677895482576732162,'ft2232h','virtual','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','5f6b231a2c346bc54023a0ad3bc8bb77528f6987880a3045f1403d904a92b376',3677895482576732161,0,NULL,23414,50519,1,1,0,'1.0.0');
INSERT INTO "run" VALUES(3677895482576732167,3677895482576732162,'ft2232h','virtual','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','5f6b231a2c346bc54023a0ad3bc8bb77528f6987880a3045f1403d904a92b376',3677895482576732161,0,NULL,23414,50519,1,1,0,'1.0.0');
INSERT INTO "run" VALUES(3677895482576732174,NULL,'ft2232h','virtual','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','5f6b231a2c346bc54023a0ad3bc8bb77528f6987880a3045f1403d904a92b376',3677895482576732161,0,NULL,23312,51170,1,1,0,'1.0.0');
INSERT INTO "run" VALUES(3677895482576732181,NULL,'ft2232h','virtual','cfa97c061e4ec8fbba1fe21e1fd49864aec21d0a49eae4c34fa922e3a6cdb255','5f6b231a2c346bc54023a0ad3bc8bb77528f6987880a3045f1403d904a92b376',3677895482576732161,0,NULL,23425,50537,1,1,0,'1.0.0');
CREATE TABLE seal (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	sha256 TEXT NOT NULL
) STRICT;
INSERT INTO "seal" VALUES(1537652464390504449,'881c9b738c713c5e7347890d80727b520027b44f0d340a9854a38bc1e9231d08');
INSERT INTO "seal" VALUES(1537652464390504450,'2642c915048543b5d08b0ca017692d697e21a2deb5894555637736e0235ff358');
INSERT INTO "seal" VALUES(1537652464390504451,'b4673b40b62d078a2805c3cc324b3a62454fa7b733014660c8052d5d6d272286');
INSERT INTO "seal" VALUES(1537652464390504452,'9ac79c7db278ca0c5ad4b6c58860a7f6d3817759c62a14dc63a8667f4448230d');
INSERT INTO "seal" VALUES(1537652464390504453,'717a6575d944e0f40a49d51a7c9b9a1b9026a8422790c52e3b5842fa9a5c194d');
INSERT INTO "seal" VALUES(1537652464390504454,'04d609de9cadbb5f569bcf7900f8656fc33656a1b78b4d28a10d6ea74b2bac1c');
INSERT INTO "seal" VALUES(1537652464390504455,'0c20d2e5b8648f1defa45eb2953dcfc30fe04d2c815b5958a8fa17c7285f7268');
INSERT INTO "seal" VALUES(1537652464390504456,'cecd2941e03e33f3e08306bc07ec1b0c21bbc1f9d2f178b8596605a9d942bf2d');
INSERT INTO "seal" VALUES(1537652464390504457,'b5ff964084afe149c79b0db198b0ce49db0b75c71f781c42e73539f4c4a84295');
INSERT INTO "seal" VALUES(1537652464390504458,'b2bd67a7d4e85305991f3755447a1415c6741f038047b0df2a0f57569e84c105');
INSERT INTO "seal" VALUES(1537652464390504459,'e96a31806cc88ba144c551fe108913cd58794e5a2921b60bcede5f78408832d4');
INSERT INTO "seal" VALUES(1537652464390504460,'5fb3be5cc4e8d3c43ec0e1cd3dc08cafa50e86ed13922d39c448973b57ae99e0');
INSERT INTO "seal" VALUES(1537652464390504461,'f275ae8fdd7e3c3f254b517560ba79defa87416ee74d3290077348c065c613e8');
INSERT INTO "seal" VALUES(1537652464390504462,'e9e5bd5cf85ab94f883fd28e0d4aa5d85afbae63841e8e77ebdbbb1a2eac34a4');
INSERT INTO "seal" VALUES(1537652464390504463,'7a26a88ac07d83969fecc86ebd5fad7f0ba7479b5a7277d8c356753bbad40546');
INSERT INTO "seal" VALUES(1537652464390504464,'94dcacd55468c84524e5d9cdbc9e8e6ebe151c827fa745bf34d464383e9a0e0b');
INSERT INTO "seal" VALUES(1537652464390504465,'37bee54ebcb1d3eb2fd696492d689fbbb496726ab8fd9e0e96eec3ab0a81ea1d');
INSERT INTO "seal" VALUES(1537652464390504466,'fc4c7a696d81677eb72328a382c1c85b3f1f80bb76b9ea54b643a8886fe0fc3e');
INSERT INTO "seal" VALUES(1537652464390504467,'9652c95b09bcd95163eb598afcccdc67f966756b9c4692543955263c090dbc86');
INSERT INTO "seal" VALUES(1537652464390504468,'abb69e29d918a85617cff711a0bc8dbdb9e1820d2762128ba05ea29a2d3228a2');
INSERT INTO "seal" VALUES(1537652464390504469,'e95f38754440bff6270896058ece0f1e3cfc13fa41167de102234ee4b3fd5144');
INSERT INTO "seal" VALUES(1537652464390504470,'5e40803f00abe73c1ff47ef09cdecf70ae0be247a8f3f0a7f413de9616d993da');
INSERT INTO "seal" VALUES(1537652464390504471,'9aeb861258c76152af7efc4d09f0008ba8122eb6dcf564c8d27aa87e20f37570');
INSERT INTO "seal" VALUES(3677895480429248513,'7ee91bfa4a8b6d1aa40b5d152a4951134f910bc3557c2e56121bef8d6e57982c');
INSERT INTO "seal" VALUES(3677895480429248514,'947f9aad7fe334bcd8ec95e1ba7bc663bc78f2755b82d7990536f17f0d4b8644');
INSERT INTO "seal" VALUES(3677895480429248515,'c89b849c5f25ffc146b56a73799edf66ec2d89f0cb8fab4dd8ae2d39818147c1');
INSERT INTO "seal" VALUES(3677895480429248516,'76dcb9c06428dfe32f081fbcb4a7614ace7330ecde97cfb36c0ddb04c3eb4c0a');
INSERT INTO "seal" VALUES(3677895480429248517,'0acf2d0b478f9e1dfcb637b6caa6241f19bdf898819d8509fb7413c3bebcc3f2');
INSERT INTO "seal" VALUES(3677895480429248518,'ed96f6ec3e7cdb4246250299bf56454db36ee00bfc6e63674b8cb115094b53aa');
INSERT INTO "seal" VALUES(3677895480429248519,'59a6d05236917246f2e904c7f234f57df692e82a5ba6cff98ba3c8264b92b5f1');
INSERT INTO "seal" VALUES(3677895482576732161,'60dfbb3cd72aaad3479cc2ccc1ed61a7e49301896cab43d3fbc5af0defa3e506');
INSERT INTO "seal" VALUES(3677895482576732162,'54dc95483656ff2032f3482baeb7255c15ad4dcf7660a6e2d6173cab001aa1be');
INSERT INTO "seal" VALUES(3677895482576732163,'2256084430579cdf42099cc6f1c109db04df06826e5a076db016a161aa540135');
INSERT INTO "seal" VALUES(3677895482576732164,'32c8ebdfbdf9da6901d6355d158adf432ac669273d08423a0eda6bdfd26b8c15');
INSERT INTO "seal" VALUES(3677895482576732165,'5823cf9463cf9ffb7adf4c7f173109241afa9ba713f5d8b15909a19bc9171534');
INSERT INTO "seal" VALUES(3677895482576732166,'01c4fb6751ed990574e13c4bc487cbb7592a16dd1c9778b56d76e6f94d6674f8');
INSERT INTO "seal" VALUES(3677895482576732167,'102065326bcb238ee741ccbba34aa5ec0ea2643339318ac7a85cb6bf6bdfc6df');
INSERT INTO "seal" VALUES(3677895482576732168,'c87880e910c103ed456bf8952804eaa0570100ee39a4cf0426b1a8c6e1a50ead');
INSERT INTO "seal" VALUES(3677895482576732169,'c45403d6e14ec9317cb0178ef393dd9cc3768776b6a46b009986bc94341ea38a');
INSERT INTO "seal" VALUES(3677895482576732170,'98da0650e77a2bb1d9365c4a7b7d33018be7e92611499516a81f51da62b616e0');
INSERT INTO "seal" VALUES(3677895482576732171,'94ce6377cfec54a353183c3beb6e963a2f3946f9defc0fb954eae4a2b1328a0f');
INSERT INTO "seal" VALUES(3677895482576732172,'ec14c0e50ee452f481abc732fc536da5024c1728c3e196e020cf908f31dad271');
INSERT INTO "seal" VALUES(3677895482576732173,'ec2f13e245f550466d06d5e68e5a9f18162ab3730340651389c4f1ec251c59c0');
INSERT INTO "seal" VALUES(3677895482576732174,'954fc018e8b10c286284dd3dccc9d6c1cccf544c2a54c9c3ead8cee341db3c75');
INSERT INTO "seal" VALUES(3677895482576732175,'b4a50fab452dcff25103f2cdcb0a8f81a45c2c67963ed3608a5fac6306f870ef');
INSERT INTO "seal" VALUES(3677895482576732176,'2ccd97752f9960da03d22bfcf9c6fdb8f784903443a5c2a5402a383a3b70b7aa');
INSERT INTO "seal" VALUES(3677895482576732177,'8aa64e8204a0be112a20ab7c8a9dd014f853b5cb1cdbdc52b9fdf42f5a57eba7');
INSERT INTO "seal" VALUES(3677895482576732178,'a1f3a6ef77cb34ac15243dcf512227ef684dd267c2d00aec202fe79a5efc85a2');
INSERT INTO "seal" VALUES(3677895482576732179,'15cc647fdc09e5b44e8f208bae9fbc263ca6ef934be1c17cb2421747ed1f62bb');
INSERT INTO "seal" VALUES(3677895482576732180,'0e9a0d22e234812d7dc561b4799569abbc6c001ee39e8a70af1ae155dd1b90e1');
INSERT INTO "seal" VALUES(3677895482576732181,'144ba660c6b0da780ef339cb982a07bcee084808136307553f5922772e213cc8');
INSERT INTO "seal" VALUES(3677895482576732182,'9a9deade068832594b83ccd0f553f13b792c4b306b0e3bf3ff98bf2c816af027');
INSERT INTO "seal" VALUES(3677895482576732183,'4fef016d354c0b68cef532e307ce6cbe494633620bab62f4bac7d61cd9a2c558');
INSERT INTO "seal" VALUES(3677895482576732184,'898ace0694101b59c6a370266cf6d2a2f8abf8c670ac4471cd00cab1fd7f3d1b');
INSERT INTO "seal" VALUES(3677895482576732185,'7cb729d6cb0f0bcd435b2154d9d2cee9ed103acb3e9f0f0c924b6fd5989e42b3');
CREATE TABLE station (
	number INTEGER PRIMARY KEY,
	uuid TEXT NOT NULL,
	name TEXT NOT NULL,
	created_at TEXT NOT NULL
) STRICT;
INSERT INTO "station" VALUES(358012613,'287f5727-6a0a-4a89-8efd-7e0458feeed6','far-287f','2026-12-20T03:06:36.671531Z');
INSERT INTO "station" VALUES(856326772,'b70a3831-0073-4d86-8495-aec6d4586838','near-b70a','2026-12-20T03:06:36.625470Z');
CREATE TABLE suspect_line (
	record_id INTEGER NOT NULL REFERENCES line_scan,
	axis TEXT NOT NULL,
	position INTEGER NOT NULL,
	state TEXT NOT NULL,
	share INTEGER NOT NULL,
	confirmed INTEGER,
	PRIMARY KEY (record_id, axis, position)
) STRICT, WITHOUT ROWID;
INSERT INTO "suspect_line" VALUES(3677895482576732169,'row',5,'open',0,1);
CREATE TABLE switching_action (
	record_id INTEGER NOT NULL REFERENCES evidence,
	class TEXT NOT NULL,
	supplier TEXT NOT NULL,
	supplier_key TEXT NOT NULL,
	part TEXT NOT NULL,
	simulated INTEGER NOT NULL,
	action TEXT NOT NULL,
	reason TEXT NOT NULL,
	limit_number INTEGER,
	PRIMARY KEY (record_id, class)
) STRICT, WITHOUT ROWID;
INSERT INTO "switching_action" VALUES(1537652464390504471,'major','Steady','steady','N096-2864KSWEG01-H30',0,'reduce','for the stored example',8);
INSERT INTO "switching_action" VALUES(1537652464390504471,'minor','Steady','steady','N096-2864KSWEG01-H30',0,'reduce','for the stored example',14);
CREATE INDEX lot_by_code ON lot (code_key);
CREATE INDEX lot_by_supplier ON lot (supplier_key, part);
CREATE INDEX lot_by_original ON lot (original_id);
CREATE INDEX run_by_lot ON run (lot_id);
CREATE INDEX attempt_by_lot ON attempt (lot_id, unit);
CREATE INDEX attempt_by_serial ON attempt (serial_key) WHERE serial_key IS NOT NULL;
CREATE INDEX lot_event_by_lot ON lot_event (lot_id);
CREATE INDEX lot_event_by_attempt ON lot_event (attempt_id);
CREATE INDEX decision_by_lot ON decision (lot_id);
CREATE INDEX disposition_by_decision ON disposition (decision_id);
CREATE INDEX disposition_by_lot ON disposition (lot_id);
CREATE INDEX switching_action_by_supplier ON switching_action (supplier_key, part);
CREATE INDEX burnin_sample_by_socket ON burnin_sample (burnin_id, socket, record_id, activity);
CREATE INDEX burnin_event_by_kind ON burnin_event (burnin_id, kind);
CREATE VIEW current_decision AS
SELECT d.*
FROM decision d
WHERE NOT EXISTS (SELECT 1 FROM lot_event e WHERE e.lot_id = d.lot_id AND e.kind = 'reopen' AND e.record_id > d.record_id);
CREATE VIEW unit_scale (unit, divisor) AS
VALUES ('A', CAST(1e9 AS DOUBLE PRECISION)), ('V', 1e6), ('cd/m2', 1e3), ('', 1e6);
CREATE VIEW lot_records (lot_id, record_id) AS
SELECT record_id, record_id FROM lot
UNION ALL SELECT lot_id, record_id FROM run
UNION ALL SELECT lot_id, record_id FROM attempt
UNION ALL SELECT lot_id, record_id FROM lot_event
UNION ALL SELECT lot_id, record_id FROM decision
UNION ALL SELECT lot_id, record_id FROM disposition;
CREATE VIEW lots AS
SELECT l.record_id AS lot_id, l.code AS lot, s.name AS station, l.supplier, l.module, l.part, l.house_part, l.size,
	l.simulated, COALESCE(d.verdict, 'open') AS verdict, d.source, COALESCE(d.curtailed, 0) AS curtailed, d.flag,
	d.units_inspected, l.received_on, e.recorded_at AS opened_at, e.operator AS opened_by, d.decided_at,
	(SELECT operator FROM evidence WHERE record_id = d.record_id) AS decided_by,
	l.purchase_order, l.supplier_lot, l.date_code, l.bus, l.supply, l.level, l.code_letter,
	(SELECT code FROM lot WHERE record_id = l.original_id) AS resubmission_of, l.program_version
FROM lot l
JOIN evidence e ON e.record_id = l.record_id
JOIN station s ON s.number = e.station_number
LEFT JOIN current_decision d ON d.lot_id = l.record_id;
CREATE VIEW lot_classes AS
SELECT l.record_id AS lot_id, l.code AS lot, l.simulated, c.class, c.aql, c.severity, c.severity_reason,
	c.n, c.ac, c.re, c.n2, c.ac2, c.re2, r.inspected, r.defectives, COALESCE(r.outcome, 'undecided') AS outcome
FROM lot l
JOIN lot_class c ON c.record_id = l.record_id
LEFT JOIN current_decision d ON d.lot_id = l.record_id
LEFT JOIN decision_class r ON r.record_id = d.record_id AND r.class = c.class;
CREATE VIEW runs AS
SELECT r.record_id AS run_id, r.lot_id, l.code AS lot, l.simulated, e.recorded_at AS started_at, e.operator, r.attended,
	r.fixture, r.bridge, c.recorded_at AS calibrated_at, c.operator AS calibrated_by, r.calibration_overdue,
	(SELECT recorded_at FROM evidence WHERE record_id = r.light_calibration_id) AS light_calibrated_at,
	CAST(r.temperature AS DOUBLE PRECISION) / 1000 AS temperature_c, CAST(r.humidity AS DOUBLE PRECISION) / 1000 AS humidity_percent,
	r.room_from_sensor, r.room_within_limits, r.program_version
FROM run r
JOIN lot l ON l.record_id = r.lot_id
JOIN evidence e ON e.record_id = r.record_id
LEFT JOIN evidence c ON c.record_id = r.calibration_id;
CREATE VIEW attempts AS
SELECT a.record_id AS attempt_id, a.lot_id, l.code AS lot, l.simulated, l.supply, a.run_id, a.unit, a.serial, a.verdict, a.class,
	CASE WHEN a.verdict IN ('pass', 'fail') AND v.record_id IS NULL THEN 1 ELSE 0 END AS valid,
	v.reason AS void_reason, a.note, a.status_byte, a.fixture_ms, e.recorded_at AS tested_at, e.operator
FROM attempt a
JOIN lot l ON l.record_id = a.lot_id
JOIN evidence e ON e.record_id = a.record_id
LEFT JOIN lot_event v ON v.attempt_id = a.record_id AND v.kind = 'void';
CREATE VIEW measurements AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.serial, a.valid, m.number, m.name, m.pattern,
	m.value / u.divisor AS value, m.unit AS value_unit, m.minimum / u.divisor AS minimum, m.maximum / u.divisor AS maximum,
	m.uncertainty / u.divisor AS uncertainty, m.result, m.over_range, m.origin,
	CASE WHEN m.unit != 'A' THEN m.unit WHEN a.supply != 'onboard' AND (m.name = 'idd' OR m.name LIKE '%sleep') THEN 'uA' ELSE 'mA' END AS display_unit,
	CASE WHEN m.unit != 'A' THEN 1 WHEN a.supply != 'onboard' AND (m.name = 'idd' OR m.name LIKE '%sleep') THEN 1000000 ELSE 1000 END AS display_scale
FROM attempts a
JOIN measurement m ON m.record_id = a.attempt_id
LEFT JOIN unit_scale u ON u.unit = m.unit;
CREATE VIEW defects AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.serial, a.valid, d.number, d.code, d.title, d.class,
	d.found_by, d.pattern, d.detail, d.origin, d.x, d.y
FROM attempts a
JOIN defect d ON d.record_id = a.attempt_id;
CREATE VIEW open_checks AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.valid, c.name, c.reason, c.required, c.waived
FROM attempts a
JOIN open_check c ON c.record_id = a.attempt_id;
CREATE VIEW suspect_lines AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.valid, s.axis, s.position, s.state,
	CAST(s.share AS DOUBLE PRECISION) / 1e6 AS share, s.confirmed
FROM attempts a
JOIN suspect_line s ON s.record_id = a.attempt_id;
CREATE VIEW line_scans AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, (SELECT part FROM lot WHERE record_id = a.lot_id) AS part, a.supply, a.unit, a.valid,
	s.rows_told, s.columns_told, s.seen_by_eye, s.scan_ms,
	CASE WHEN s.seen_by_eye IS NULL THEN NULL
		WHEN s.seen_by_eye = 1 AND EXISTS (SELECT 1 FROM suspect_line WHERE record_id = s.record_id) THEN 'both'
		WHEN EXISTS (SELECT 1 FROM suspect_line WHERE record_id = s.record_id AND confirmed = 1) THEN 'scan-first'
		WHEN EXISTS (SELECT 1 FROM suspect_line WHERE record_id = s.record_id AND confirmed = 0) THEN 'scan-only'
		WHEN s.rows_told + s.columns_told < 2 OR EXISTS (SELECT 1 FROM suspect_line WHERE record_id = s.record_id) THEN NULL
		WHEN s.seen_by_eye = 1 THEN 'inspector-only' ELSE 'neither' END AS agreement
FROM attempts a
JOIN line_scan s ON s.record_id = a.attempt_id;
CREATE VIEW lot_events AS
SELECT v.record_id AS event_id, v.lot_id, l.code AS lot, l.simulated, e.recorded_at, e.operator, v.kind,
	(SELECT unit FROM attempt WHERE record_id = v.attempt_id) AS unit, v.subject, v.reason
FROM lot_event v
JOIN lot l ON l.record_id = v.lot_id
JOIN evidence e ON e.record_id = v.record_id;
CREATE VIEW dispositions AS
SELECT p.record_id AS disposition_id, p.lot_id, l.code AS lot, l.simulated, e.recorded_at, e.operator,
	p.to_stock, p.to_return, p.to_sort, p.to_scrap, p.to_use_as_is, p.rma, p.approver, p.reason,
	COALESCE(NULLIF(p.to_stock, 0) || ' to stock, ', '') || COALESCE(NULLIF(p.to_return, 0) || ' returned, ', '')
		|| COALESCE(NULLIF(p.to_sort, 0) || ' to sort, ', '') || COALESCE(NULLIF(p.to_scrap, 0) || ' scrapped, ', '')
		|| COALESCE(NULLIF(p.to_use_as_is, 0) || ' used as is, ', '') || COALESCE('RMA ' || p.rma || ', ', '')
		|| 'approved by ' || p.approver || COALESCE(': ' || p.reason, '') AS summary,
	CASE WHEN EXISTS (SELECT 1 FROM current_decision WHERE record_id = p.decision_id)
		AND p.record_id = (SELECT MAX(record_id) FROM disposition WHERE decision_id = p.decision_id)
	THEN 1 ELSE 0 END AS in_force
FROM disposition p
JOIN lot l ON l.record_id = p.lot_id
JOIN evidence e ON e.record_id = p.record_id;
CREATE VIEW switching_actions AS
SELECT a.supplier, a.part, a.class, a.simulated, a.action, a.reason, a.limit_number, e.recorded_at, e.operator
FROM switching_action a
JOIN evidence e ON e.record_id = a.record_id;
CREATE VIEW calibrations AS
SELECT c.record_id AS calibration_id, e.recorded_at AS calibrated_at, e.operator, c.fixture, c.bridge, c.simulated, c.parts,
	f.feed, CAST(f.zero AS DOUBLE PRECISION) / 1e9 AS zero_a, CAST(f.gain_error AS DOUBLE PRECISION) / 1000 AS gain_error_percent,
	CAST(c.luminance_per_lux AS DOUBLE PRECISION) / 1e6 AS luminance_per_lux
FROM calibration c
JOIN evidence e ON e.record_id = c.record_id
LEFT JOIN calibration_feed f ON f.record_id = c.record_id;
CREATE VIEW burnin_units AS
SELECT b.record_id AS burnin_id, b.code AS burnin, b.simulated, k.socket, k.serial, k.bridge,
	COALESCE(v.kind, 'running') AS verdict, v.detail AS reason,
	CAST(COALESCE(s.powered_ms, 0) AS DOUBLE PRECISION) / 3600000 AS powered_hours, s.record_id AS latest_sample_id
FROM burnin b
JOIN burnin_socket k ON k.record_id = b.record_id
LEFT JOIN burnin_event v ON v.burnin_id = b.record_id AND v.socket = k.socket AND v.kind IN ('pass', 'fail', 'error')
LEFT JOIN burnin_sample s
	ON s.record_id = (SELECT MAX(record_id) FROM burnin_sample WHERE burnin_id = b.record_id AND socket = k.socket);
CREATE VIEW burnins AS
SELECT b.record_id AS burnin_id, b.code AS burnin, s.name AS station, b.title, b.criteria, b.lot_id,
	(SELECT code FROM lot WHERE record_id = b.lot_id) AS lot, b.module, b.part, b.bus, b.supply, b.fixture, b.simulated,
	COALESCE((SELECT kind FROM burnin_event
		WHERE burnin_id = b.record_id AND socket IS NULL AND kind IN ('pass', 'fail', 'error')), 'running') AS verdict,
	CAST(b.planned_ms AS DOUBLE PRECISION) / 3600000 AS planned_hours,
	CAST(b.planned_powered_ms AS DOUBLE PRECISION) / 3600000 AS planned_powered_hours,
	e.recorded_at AS started_at, e.operator AS started_by,
	(SELECT recorded_at FROM evidence WHERE record_id = (SELECT MAX(id) FROM (
		SELECT MAX(record_id) AS id FROM burnin_event WHERE burnin_id = b.record_id
		UNION ALL SELECT latest_sample_id FROM burnin_units WHERE burnin_id = b.record_id) AS latest)) AS last_heard_at,
	b.program_version
FROM burnin b
JOIN evidence e ON e.record_id = b.record_id
JOIN station s ON s.number = e.station_number;
CREATE VIEW burnin_samples AS
SELECT s.record_id AS sample_id, s.burnin_id, b.code AS burnin, b.simulated, s.socket, e.recorded_at, s.step, s.activity, s.pattern,
	CAST(s.elapsed_ms AS DOUBLE PRECISION) / 3600000 AS elapsed_hours, CAST(s.powered_ms AS DOUBLE PRECISION) / 3600000 AS powered_hours,
	CAST(s.idd AS DOUBLE PRECISION) / 1e9 AS idd_a, CAST(s.ibat AS DOUBLE PRECISION) / 1e9 AS ibat_a,
	CAST(s.icc AS DOUBLE PRECISION) / 1e9 AS icc_a, CAST(s.panel AS DOUBLE PRECISION) / 1e9 AS panel_a,
	CAST(s.luminance AS DOUBLE PRECISION) / 1000 AS luminance, CAST(s.temperature AS DOUBLE PRECISION) / 1000 AS temperature_c,
	CAST(s.humidity AS DOUBLE PRECISION) / 1000 AS humidity_percent, s.in_range
FROM burnin_sample s
JOIN burnin b ON b.record_id = s.burnin_id
JOIN evidence e ON e.record_id = s.record_id;
CREATE VIEW burnin_events AS
SELECT v.record_id AS event_id, v.burnin_id, b.code AS burnin, b.simulated, e.recorded_at, e.operator, v.kind, v.socket, v.step,
	CAST(v.elapsed_ms AS DOUBLE PRECISION) / 3600000 AS elapsed_hours, CAST(v.duration_ms AS DOUBLE PRECISION) / 3600000 AS hours, v.detail
FROM burnin_event v
JOIN burnin b ON b.record_id = v.burnin_id
JOIN evidence e ON e.record_id = v.record_id;
CREATE VIEW burnin_measurements AS
SELECT v.burnin_id, b.code AS burnin, b.simulated, v.socket, v.step, m.number, m.name, m.pattern, m.value / u.divisor AS value,
	m.unit AS value_unit, m.minimum / u.divisor AS minimum, m.maximum / u.divisor AS maximum, m.result
FROM burnin_event v
JOIN burnin b ON b.record_id = v.burnin_id
JOIN measurement m ON m.record_id = v.attempt_id
LEFT JOIN unit_scale u ON u.unit = m.unit;
CREATE TRIGGER evidence_no_update BEFORE UPDATE ON evidence BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER evidence_no_delete BEFORE DELETE ON evidence BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER evidence_no_replace BEFORE INSERT ON evidence WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_no_update BEFORE UPDATE ON lot BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_no_delete BEFORE DELETE ON lot BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_no_replace BEFORE INSERT ON lot WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_class_no_update BEFORE UPDATE ON lot_class BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_class_no_delete BEFORE DELETE ON lot_class BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_class_no_replace BEFORE INSERT ON lot_class WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER calibration_no_update BEFORE UPDATE ON calibration BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER calibration_no_delete BEFORE DELETE ON calibration BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER calibration_no_replace BEFORE INSERT ON calibration WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER calibration_feed_no_update BEFORE UPDATE ON calibration_feed BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER calibration_feed_no_delete BEFORE DELETE ON calibration_feed BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER calibration_feed_no_replace BEFORE INSERT ON calibration_feed WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER run_no_update BEFORE UPDATE ON run BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER run_no_delete BEFORE DELETE ON run BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER run_no_replace BEFORE INSERT ON run WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER attempt_no_update BEFORE UPDATE ON attempt BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER attempt_no_delete BEFORE DELETE ON attempt BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER attempt_no_replace BEFORE INSERT ON attempt WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER measurement_no_update BEFORE UPDATE ON measurement BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER measurement_no_delete BEFORE DELETE ON measurement BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER measurement_no_replace BEFORE INSERT ON measurement WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER defect_no_update BEFORE UPDATE ON defect BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER defect_no_delete BEFORE DELETE ON defect BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER defect_no_replace BEFORE INSERT ON defect WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER open_check_no_update BEFORE UPDATE ON open_check BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER open_check_no_delete BEFORE DELETE ON open_check BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER open_check_no_replace BEFORE INSERT ON open_check WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER line_scan_no_update BEFORE UPDATE ON line_scan BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER line_scan_no_delete BEFORE DELETE ON line_scan BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER line_scan_no_replace BEFORE INSERT ON line_scan WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER suspect_line_no_update BEFORE UPDATE ON suspect_line BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER suspect_line_no_delete BEFORE DELETE ON suspect_line BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER suspect_line_no_replace BEFORE INSERT ON suspect_line WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_event_no_update BEFORE UPDATE ON lot_event BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_event_no_delete BEFORE DELETE ON lot_event BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER lot_event_no_replace BEFORE INSERT ON lot_event WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_no_update BEFORE UPDATE ON decision BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_no_delete BEFORE DELETE ON decision BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_no_replace BEFORE INSERT ON decision WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_class_no_update BEFORE UPDATE ON decision_class BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_class_no_delete BEFORE DELETE ON decision_class BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_class_no_replace BEFORE INSERT ON decision_class WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_measurement_no_update BEFORE UPDATE ON decision_measurement BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_measurement_no_delete BEFORE DELETE ON decision_measurement BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_measurement_no_replace BEFORE INSERT ON decision_measurement WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_defect_no_update BEFORE UPDATE ON decision_defect BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_defect_no_delete BEFORE DELETE ON decision_defect BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER decision_defect_no_replace BEFORE INSERT ON decision_defect WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER disposition_no_update BEFORE UPDATE ON disposition BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER disposition_no_delete BEFORE DELETE ON disposition BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER disposition_no_replace BEFORE INSERT ON disposition WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER switching_action_no_update BEFORE UPDATE ON switching_action BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER switching_action_no_delete BEFORE DELETE ON switching_action BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER switching_action_no_replace BEFORE INSERT ON switching_action WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_no_update BEFORE UPDATE ON burnin BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_no_delete BEFORE DELETE ON burnin BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_no_replace BEFORE INSERT ON burnin WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_socket_no_update BEFORE UPDATE ON burnin_socket BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_socket_no_delete BEFORE DELETE ON burnin_socket BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_socket_no_replace BEFORE INSERT ON burnin_socket WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_sample_no_update BEFORE UPDATE ON burnin_sample BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_sample_no_delete BEFORE DELETE ON burnin_sample BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_sample_no_replace BEFORE INSERT ON burnin_sample WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_event_no_update BEFORE UPDATE ON burnin_event BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_event_no_delete BEFORE DELETE ON burnin_event BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER burnin_event_no_replace BEFORE INSERT ON burnin_event WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER seal_no_update BEFORE UPDATE ON seal BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER seal_no_delete BEFORE DELETE ON seal BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER seal_no_replace BEFORE INSERT ON seal WHEN EXISTS (SELECT 1 FROM seal WHERE record_id = NEW.record_id) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER document_no_update BEFORE UPDATE ON document BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER document_no_delete BEFORE DELETE ON document BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER document_no_replace BEFORE INSERT ON document WHEN EXISTS (SELECT 1 FROM document WHERE sha256 = NEW.sha256 OR rowid = NEW.rowid) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER station_no_update BEFORE UPDATE ON station BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER station_no_replace BEFORE INSERT ON station WHEN EXISTS (SELECT 1 FROM station WHERE number = NEW.number) BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
CREATE TRIGGER station_no_delete BEFORE DELETE ON station BEGIN SELECT RAISE(ABORT, 'evidence is append-only'); END;
COMMIT;
