-- Format 2 only adds tables, so every seal of format 1 stays true and a station of format 1 can still write to a server.

-- A lot whose profile has a critical criterion.
CREATE TABLE lot_critical (
	record_id INTEGER PRIMARY KEY REFERENCES lot
) STRICT;

-- A lot on a buyer's own plan. Its level, code letter, AQLs and severities stand in their tables, but do not apply.
CREATE TABLE lot_own_plan (
	record_id INTEGER PRIMARY KEY REFERENCES lot,
	name TEXT NOT NULL,
	plan_sha256 TEXT NOT NULL REFERENCES document
) STRICT;

-- How many of the minor defectives are major ones beyond the major sample. Format 1 did not count those.
CREATE TABLE decision_spill (
	record_id INTEGER PRIMARY KEY REFERENCES decision,
	majors_as_minor INTEGER NOT NULL CHECK (majors_as_minor > 0)
) STRICT;

-- What rejects a lot apart from its classes' counts: a check of the delivery, or a measured value's own sample.
CREATE TABLE decision_ground (
	record_id INTEGER NOT NULL REFERENCES decision,
	number INTEGER NOT NULL,
	name TEXT NOT NULL,
	class TEXT, -- that it counts against in switching; NULL for a check of the delivery
	detail TEXT NOT NULL,
	PRIMARY KEY (record_id, number)
) STRICT, WITHOUT ROWID;

-- A lot's delivery and plans as they are after an event of the kind 'amend'.
CREATE TABLE lot_amendment (
	record_id INTEGER PRIMARY KEY REFERENCES lot_event,
	lot_id INTEGER NOT NULL REFERENCES lot,
	supplier TEXT NOT NULL,
	supplier_key TEXT NOT NULL,
	size INTEGER NOT NULL CHECK (size > 0),
	code_letter TEXT NOT NULL,
	received_on TEXT NOT NULL,
	purchase_order TEXT,
	supplier_lot TEXT,
	date_code TEXT,
	house_part TEXT,
	approver TEXT
) STRICT;
CREATE INDEX lot_amendment_by_lot ON lot_amendment (lot_id);
CREATE INDEX lot_amendment_by_supplier ON lot_amendment (supplier_key);

CREATE TABLE lot_amendment_class (
	record_id INTEGER NOT NULL REFERENCES lot_amendment,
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

-- Goes with an event of the kind 'cancel'. A later 'reopen' undoes it.
CREATE TABLE lot_cancellation (
	record_id INTEGER PRIMARY KEY REFERENCES lot_event,
	lot_id INTEGER NOT NULL REFERENCES lot,
	approver TEXT
) STRICT;
CREATE INDEX lot_cancellation_by_lot ON lot_cancellation (lot_id);

-- Whatever was recorded under one name belongs to a supplier. The highest turn for a name holds, whatever the clocks say.
CREATE TABLE supplier_join (
	record_id INTEGER NOT NULL REFERENCES evidence,
	named_key TEXT NOT NULL,
	named TEXT NOT NULL,
	supplier TEXT NOT NULL,
	supplier_key TEXT NOT NULL,
	turn INTEGER NOT NULL,
	approver TEXT,
	reason TEXT NOT NULL,
	PRIMARY KEY (record_id, named_key)
) STRICT, WITHOUT ROWID;
CREATE INDEX supplier_join_by_name ON supplier_join (named_key);

-- Where a decision stands in its history, if not simply after all that its station recorded before, at its own time.
CREATE TABLE decision_place (
	record_id INTEGER PRIMARY KEY REFERENCES decision,
	earliest_at TEXT NOT NULL,
	latest_at TEXT -- where a person gave the date: it goes ahead of what is later than this
) STRICT;

-- The same for a switch, and what an approval of reduced inspection rested on.
CREATE TABLE switching_basis (
	record_id INTEGER NOT NULL REFERENCES evidence,
	class TEXT NOT NULL,
	earliest_at TEXT NOT NULL,
	aql TEXT,
	limit_was_printed INTEGER,
	PRIMARY KEY (record_id, class)
) STRICT, WITHOUT ROWID;

-- A failure is stored as an attempt before it is shown, so that a kill cannot lose it. The next attempt of that test replaces it.
CREATE TABLE attempt_sequel (
	record_id INTEGER PRIMARY KEY REFERENCES attempt,
	draft_id INTEGER NOT NULL REFERENCES attempt
) STRICT;
CREATE INDEX attempt_sequel_by_draft ON attempt_sequel (draft_id);

-- A defect that a test found and then did not hold against the unit.
CREATE TABLE withdrawn_defect (
	record_id INTEGER NOT NULL REFERENCES attempt,
	number INTEGER NOT NULL,
	code TEXT NOT NULL,
	title TEXT NOT NULL,
	class TEXT NOT NULL,
	found_by TEXT NOT NULL,
	pattern TEXT,
	detail TEXT,
	why TEXT NOT NULL,
	PRIMARY KEY (record_id, number)
) STRICT, WITHOUT ROWID;

-- A fixture's self-test, or a calibration that failed and so ends the one before it.
CREATE TABLE fixture_check (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	fixture TEXT NOT NULL,
	bridge TEXT NOT NULL,
	simulated INTEGER NOT NULL,
	kind TEXT NOT NULL CHECK (kind IN ('check', 'calibration')),
	parts TEXT NOT NULL,
	failures TEXT -- NULL where it passed
) STRICT;

-- A camera's set-up for one module. Shares and other fractions are in millionths, here and below.
CREATE TABLE camera_setup (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	fixture TEXT NOT NULL,
	camera TEXT NOT NULL,
	simulated INTEGER NOT NULL,
	part TEXT NOT NULL,
	supply TEXT NOT NULL,
	format TEXT NOT NULL,
	width INTEGER NOT NULL,
	height INTEGER NOT NULL,
	interval_ns INTEGER NOT NULL,
	exposure_ns INTEGER NOT NULL,
	gain INTEGER NOT NULL,
	focus INTEGER NOT NULL,
	lag_frames INTEGER NOT NULL,
	gamma INTEGER NOT NULL,
	resolution INTEGER NOT NULL,
	angle INTEGER NOT NULL,
	blur INTEGER NOT NULL,
	dot_brightness INTEGER NOT NULL,
	all_on_brightness INTEGER NOT NULL,
	stray INTEGER NOT NULL,
	flat_u INTEGER NOT NULL,
	flat_v INTEGER NOT NULL,
	flat_uu INTEGER NOT NULL,
	flat_uv INTEGER NOT NULL,
	flat_vv INTEGER NOT NULL
) STRICT;

CREATE TABLE camera_study (
	record_id INTEGER PRIMARY KEY REFERENCES evidence,
	setup_id INTEGER NOT NULL REFERENCES camera_setup,
	limits TEXT NOT NULL,
	units INTEGER NOT NULL,
	defective INTEGER NOT NULL,
	missed INTEGER NOT NULL,
	good INTEGER NOT NULL,
	false_alarms INTEGER NOT NULL,
	undecided INTEGER NOT NULL,
	shortfall TEXT -- NULL where it passed
) STRICT;

CREATE TABLE camera_look (
	record_id INTEGER PRIMARY KEY REFERENCES attempt,
	setup_id INTEGER NOT NULL REFERENCES camera_setup,
	study_id INTEGER REFERENCES camera_study,
	decides INTEGER NOT NULL,
	cannot_tell TEXT,
	seen_by_eye INTEGER,
	uniformity INTEGER,
	zones TEXT, -- nine percentages, row by row
	shots INTEGER NOT NULL,
	wipes INTEGER NOT NULL,
	look_ms INTEGER NOT NULL
) STRICT;

-- A picture is a JPEG in base64: seals and the sync take text.
CREATE TABLE camera_finding (
	record_id INTEGER NOT NULL REFERENCES camera_look,
	number INTEGER NOT NULL,
	kind TEXT NOT NULL,
	code TEXT NOT NULL,
	title TEXT NOT NULL,
	pattern TEXT NOT NULL,
	x INTEGER,
	y INTEGER,
	level INTEGER,
	detail TEXT NOT NULL,
	confirmed INTEGER,
	picture TEXT NOT NULL,
	PRIMARY KEY (record_id, number)
) STRICT;

-- In a burn-in: a byte for each pixel's brightness in base64, and after the baseline what has changed.
CREATE TABLE camera_wear (
	record_id INTEGER PRIMARY KEY REFERENCES camera_look,
	levels TEXT NOT NULL,
	kept INTEGER,
	least_kept INTEGER,
	least_x INTEGER,
	least_y INTEGER,
	retained_step INTEGER,
	picture TEXT
) STRICT;

CREATE TABLE burnin_camera (
	record_id INTEGER NOT NULL REFERENCES burnin,
	socket INTEGER NOT NULL,
	device TEXT NOT NULL,
	PRIMARY KEY (record_id, socket)
) STRICT, WITHOUT ROWID;

CREATE INDEX burnin_by_lot ON burnin (lot_id);

-- A server has none of what follows.

-- The lots whose plan is laxer than their history calls for. It is derived for the views' sake, and no evidence.
CREATE TABLE plan_review (
	lot_id INTEGER PRIMARY KEY,
	finding TEXT NOT NULL
) STRICT;
ALTER TABLE home ADD COLUMN review_due INTEGER NOT NULL DEFAULT 0;
