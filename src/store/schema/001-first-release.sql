-- Every fact is a record: one row of `evidence`, its rows in the other tables, and a seal.
-- A record's id is its station's number times 2^32, plus 2^31 if it is simulated, plus its place in that chain.
-- So it is the same in every database.
-- Times are UTC text. Quantities are integers: nA, uV, thousandths of a degree, a percent or a cd/m2, millionths otherwise.
-- The program adds the triggers that keep sealed records as they are.

-- A station has one uuid and name, and a further number for each time that its database was moved or restored.
CREATE TABLE station (
	number INTEGER PRIMARY KEY,
	uuid TEXT NOT NULL,
	name TEXT NOT NULL,
	created_at TEXT NOT NULL
) STRICT;

-- Which station this database is. One row, and no evidence.
CREATE TABLE home (
	only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
	station_number INTEGER NOT NULL REFERENCES station,
	place TEXT, -- a hash of the machine and the path; NULL in a backup
	shared INTEGER NOT NULL DEFAULT 0,
	takes_over INTEGER NOT NULL DEFAULT 0,
	synced_at TEXT
) STRICT;

-- The frozen text of a profile, wiring, pattern set or script.
CREATE TABLE document (
	sha256 TEXT PRIMARY KEY,
	content TEXT NOT NULL
) STRICT;

CREATE TABLE evidence (
	record_id INTEGER PRIMARY KEY,
	station_number INTEGER NOT NULL REFERENCES station,
	kind TEXT NOT NULL,
	recorded_at TEXT NOT NULL,
	operator TEXT NOT NULL
) STRICT;

CREATE TABLE seal (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	sha256 TEXT NOT NULL
) STRICT;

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
CREATE INDEX lot_by_code ON lot (code_key);
CREATE INDEX lot_by_supplier ON lot (supplier_key, part);
CREATE INDEX lot_by_original ON lot (original_id);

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

CREATE TABLE calibration_feed (
	record_id INTEGER NOT NULL REFERENCES calibration,
	feed TEXT NOT NULL,
	zero INTEGER NOT NULL,
	gain_error INTEGER,
	PRIMARY KEY (record_id, feed)
) STRICT, WITHOUT ROWID;

-- One sitting at a fixture.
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
CREATE INDEX run_by_lot ON run (lot_id);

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
CREATE INDEX attempt_by_lot ON attempt (lot_id, unit);
CREATE INDEX attempt_by_serial ON attempt (serial_key) WHERE serial_key IS NOT NULL;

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

CREATE TABLE open_check (
	record_id INTEGER NOT NULL REFERENCES attempt,
	name TEXT NOT NULL,
	reason TEXT NOT NULL,
	required INTEGER NOT NULL,
	waived INTEGER NOT NULL,
	PRIMARY KEY (record_id, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE line_scan (
	record_id INTEGER PRIMARY KEY REFERENCES attempt,
	rows_told INTEGER NOT NULL,
	columns_told INTEGER NOT NULL,
	seen_by_eye INTEGER, -- a missing line, before the scan was shown; NULL where nobody looked
	scan_ms INTEGER NOT NULL
) STRICT;

CREATE TABLE suspect_line (
	record_id INTEGER NOT NULL REFERENCES line_scan,
	axis TEXT NOT NULL,
	position INTEGER NOT NULL,
	state TEXT NOT NULL,
	share INTEGER NOT NULL,
	confirmed INTEGER,
	PRIMARY KEY (record_id, axis, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE lot_event (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	lot_id INTEGER NOT NULL REFERENCES lot,
	kind TEXT NOT NULL,
	attempt_id INTEGER REFERENCES attempt,
	subject TEXT,
	reason TEXT NOT NULL
) STRICT;
CREATE INDEX lot_event_by_lot ON lot_event (lot_id);
CREATE INDEX lot_event_by_attempt ON lot_event (attempt_id);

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
CREATE INDEX decision_by_lot ON decision (lot_id);

CREATE TABLE decision_class (
	record_id INTEGER NOT NULL REFERENCES decision,
	class TEXT NOT NULL,
	inspected INTEGER NOT NULL,
	defectives INTEGER NOT NULL,
	first_defectives INTEGER, -- where a second sample was drawn
	outcome TEXT NOT NULL,
	PRIMARY KEY (record_id, class)
) STRICT, WITHOUT ROWID;

-- The next two sum up a decision's units, so that a supplier's history is read lot by lot.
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

CREATE TABLE decision_defect (
	record_id INTEGER NOT NULL REFERENCES decision,
	code TEXT NOT NULL,
	class TEXT NOT NULL,
	title TEXT NOT NULL,
	units INTEGER NOT NULL,
	PRIMARY KEY (record_id, code, class)
) STRICT, WITHOUT ROWID;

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
CREATE INDEX disposition_by_decision ON disposition (decision_id);
CREATE INDEX disposition_by_lot ON disposition (lot_id);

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
CREATE INDEX switching_action_by_supplier ON switching_action (supplier_key, part);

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

CREATE TABLE burnin_socket (
	record_id INTEGER NOT NULL REFERENCES burnin,
	socket INTEGER NOT NULL,
	bridge TEXT,
	serial TEXT,
	PRIMARY KEY (record_id, socket)
) STRICT, WITHOUT ROWID;

-- Durations come from the monotonic clock. A sample vouches for the span_ms before it.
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
CREATE INDEX burnin_sample_by_socket ON burnin_sample (burnin_id, socket, record_id, activity);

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
CREATE INDEX burnin_event_by_kind ON burnin_event (burnin_id, kind);
