-- The documented way in. Written in the SQL that SQLite and PostgreSQL share.

CREATE VIEW current_decision AS
SELECT d.*
FROM decision d
WHERE NOT EXISTS (SELECT 1 FROM lot_event e WHERE e.lot_id = d.lot_id AND e.kind IN ('reopen', 'cancel') AND e.record_id > d.record_id);

CREATE VIEW current_cancellation AS
SELECT c.*
FROM lot_cancellation c
WHERE NOT EXISTS (SELECT 1 FROM lot_event e WHERE e.lot_id = c.lot_id AND e.kind = 'reopen' AND e.record_id > c.record_id);

CREATE VIEW current_join AS
SELECT j.*
FROM supplier_join j
WHERE NOT EXISTS (SELECT 1 FROM supplier_join k WHERE k.named_key = j.named_key AND (k.turn, k.record_id) > (j.turn, j.record_id));

-- The table `lot` with its amendments and joins applied.
CREATE VIEW current_lot AS
SELECT l.record_id, l.code, l.code_key, COALESCE(j.supplier, a.supplier, l.supplier) AS supplier,
	COALESCE(j.supplier_key, a.supplier_key, l.supplier_key) AS supplier_key, COALESCE(a.supplier, l.supplier) AS named_supplier,
	j.record_id AS join_id, l.module, l.part, COALESCE(a.size, l.size) AS size, l.simulated, l.bus, l.supply, l.level,
	COALESCE(a.code_letter, l.code_letter) AS code_letter, l.double_sampling, l.seed, COALESCE(a.received_on, l.received_on) AS received_on,
	CASE WHEN a.record_id IS NULL THEN l.purchase_order ELSE a.purchase_order END AS purchase_order,
	CASE WHEN a.record_id IS NULL THEN l.supplier_lot ELSE a.supplier_lot END AS supplier_lot,
	CASE WHEN a.record_id IS NULL THEN l.date_code ELSE a.date_code END AS date_code,
	CASE WHEN a.record_id IS NULL THEN l.house_part ELSE a.house_part END AS house_part,
	l.original_id, l.profile_sha256, l.fixture, l.wiring_sha256, l.program_version,
	CASE WHEN EXISTS (SELECT 1 FROM current_cancellation WHERE lot_id = l.record_id) THEN 1 ELSE 0 END AS cancelled
FROM lot l
LEFT JOIN lot_amendment a ON a.record_id = (SELECT MAX(record_id) FROM lot_amendment WHERE lot_id = l.record_id)
LEFT JOIN current_join j ON j.named_key = COALESCE(a.supplier_key, l.supplier_key);

CREATE VIEW current_plan AS
SELECT c.record_id AS lot_id, c.class, c.aql, COALESCE(a.severity, c.severity) AS severity,
	COALESCE(a.severity_reason, c.severity_reason) AS severity_reason,
	COALESCE(a.n, c.n) AS n, COALESCE(a.ac, c.ac) AS ac, COALESCE(a.re, c.re) AS re,
	CASE WHEN a.record_id IS NULL THEN c.n2 ELSE a.n2 END AS n2, CASE WHEN a.record_id IS NULL THEN c.ac2 ELSE a.ac2 END AS ac2,
	CASE WHEN a.record_id IS NULL THEN c.re2 ELSE a.re2 END AS re2
FROM lot_class c
LEFT JOIN lot_amendment_class a ON a.class = c.class AND a.record_id = (SELECT MAX(record_id) FROM lot_amendment WHERE lot_id = c.record_id);

CREATE VIEW unit_scale (unit, divisor) AS
VALUES ('A', CAST(1e9 AS DOUBLE PRECISION)), ('V', 1e6), ('cd/m2', 1e3), ('', 1e6);

-- Every record that belongs to a lot.
CREATE VIEW lot_records (lot_id, record_id) AS
SELECT record_id, record_id FROM lot
UNION ALL SELECT lot_id, record_id FROM run
UNION ALL SELECT lot_id, record_id FROM attempt
UNION ALL SELECT lot_id, record_id FROM lot_event
UNION ALL SELECT lot_id, record_id FROM decision
UNION ALL SELECT lot_id, record_id FROM disposition;

CREATE VIEW attempts AS
SELECT a.record_id AS attempt_id, a.lot_id, l.code AS lot, l.simulated, l.supply, a.run_id, a.unit, a.serial, a.verdict, a.class,
	CASE WHEN a.verdict IN ('pass', 'fail') AND v.record_id IS NULL
		AND NOT EXISTS (SELECT 1 FROM current_cancellation WHERE lot_id = a.lot_id) THEN 1 ELSE 0 END AS valid,
	v.reason AS void_reason, a.note, a.status_byte, a.fixture_ms, e.recorded_at AS tested_at, e.operator
FROM attempt a
JOIN lot l ON l.record_id = a.lot_id
JOIN evidence e ON e.record_id = a.record_id
LEFT JOIN lot_event v ON v.attempt_id = a.record_id AND v.kind = 'void'
WHERE NOT EXISTS (SELECT 1 FROM attempt_sequel WHERE draft_id = a.record_id);

CREATE VIEW lots AS
SELECT l.record_id AS lot_id, l.code AS lot, s.name AS station, l.supplier, l.module, l.part, l.house_part, l.size,
	l.simulated, CASE WHEN l.cancelled = 1 THEN 'cancelled' ELSE COALESCE(d.verdict, 'open') END AS verdict, d.source,
	COALESCE(d.curtailed, 0) AS curtailed, COALESCE(d.flag, r.finding, CASE WHEN d.verdict = 'accepted'
		AND EXISTS (SELECT 1 FROM decision_defect WHERE record_id = d.record_id AND class = 'major')
		AND NOT EXISTS (SELECT 1 FROM decision_spill WHERE record_id = d.record_id)
		AND EXISTS (SELECT 1 FROM attempts WHERE lot_id = l.record_id AND valid = 1 AND class = 'major' AND unit <= d.units_inspected
			AND unit > (SELECT inspected FROM decision_class WHERE record_id = d.record_id AND class = 'major'))
		THEN 'major defectives beyond the major sample were not counted' END) AS flag,
	d.units_inspected, l.received_on, e.recorded_at AS opened_at, e.operator AS opened_by, d.decided_at,
	(SELECT operator FROM evidence WHERE record_id = d.record_id) AS decided_by,
	l.purchase_order, l.supplier_lot, l.date_code, l.bus, l.supply,
	CASE WHEN o.name IS NULL THEN l.level END AS level, CASE WHEN o.name IS NULL THEN l.code_letter END AS code_letter,
	(SELECT code FROM lot WHERE record_id = l.original_id) AS resubmission_of, l.program_version, r.finding AS should_have_been,
	o.name AS own_plan
FROM current_lot l
JOIN evidence e ON e.record_id = l.record_id
JOIN station s ON s.number = e.station_number
LEFT JOIN current_decision d ON d.lot_id = l.record_id
LEFT JOIN lot_own_plan o ON o.record_id = l.record_id
LEFT JOIN plan_review r ON r.lot_id = l.record_id AND l.cancelled = 0;

CREATE VIEW lot_classes AS
SELECT l.record_id AS lot_id, l.code AS lot, l.simulated, c.class, CASE WHEN o.name IS NULL THEN c.aql END AS aql,
	CASE WHEN o.name IS NULL THEN c.severity END AS severity, c.severity_reason,
	c.n, c.ac, c.re, c.n2, c.ac2, c.re2, r.inspected, r.defectives, COALESCE(r.outcome, 'undecided') AS outcome
FROM lot l
JOIN current_plan c ON c.lot_id = l.record_id
LEFT JOIN lot_own_plan o ON o.record_id = l.record_id
LEFT JOIN current_decision d ON d.lot_id = l.record_id
LEFT JOIN decision_class r ON r.record_id = d.record_id AND r.class = c.class
UNION ALL
SELECT l.record_id, l.code, l.simulated, 'critical', NULL, NULL, NULL,
	COALESCE(r.inspected, (SELECT MAX(n) FROM current_plan WHERE lot_id = l.record_id)), 0, 1, NULL, NULL, NULL,
	r.inspected, r.defectives, COALESCE(r.outcome, 'undecided')
FROM lot l
LEFT JOIN current_decision d ON d.lot_id = l.record_id
LEFT JOIN decision_class r ON r.record_id = d.record_id AND r.class = 'critical'
WHERE r.record_id IS NOT NULL OR EXISTS (SELECT 1 FROM lot_critical WHERE record_id = l.record_id);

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

CREATE VIEW measurements AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.serial, a.valid, m.number, m.name, m.pattern,
	m.value / u.divisor AS value, m.unit AS value_unit, m.minimum / u.divisor AS minimum, m.maximum / u.divisor AS maximum,
	m.uncertainty / u.divisor AS uncertainty, m.result, m.over_range, m.origin,
	CASE WHEN m.unit != 'A' THEN m.unit WHEN a.supply != 'onboard' AND (m.name = 'idd' OR m.name LIKE '%sleep') THEN 'uA' ELSE 'mA' END AS display_unit,
	CASE WHEN m.unit != 'A' THEN 1 WHEN a.supply != 'onboard' AND (m.name = 'idd' OR m.name LIKE '%sleep') THEN 1000000 ELSE 1000 END AS display_scale
FROM attempts a
JOIN measurement m ON m.record_id = a.attempt_id
LEFT JOIN unit_scale u ON u.unit = CASE WHEN m.name LIKE 'measured %' AND m.unit != 'cd/m2' THEN '' ELSE m.unit END;

CREATE VIEW defects AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.serial, a.valid, d.number, d.code, d.title, d.class,
	d.found_by, d.pattern, d.detail, d.origin, d.x, d.y
FROM attempts a
JOIN defect d ON d.record_id = a.attempt_id;

CREATE VIEW withdrawn_defects AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.serial, w.number, w.code, w.title, w.class, w.found_by, w.pattern, w.detail, w.why
FROM attempts a
JOIN withdrawn_defect w ON w.record_id = a.attempt_id;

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
	(SELECT unit FROM attempt WHERE record_id = v.attempt_id) AS unit, v.subject, v.reason,
	COALESCE((SELECT approver FROM lot_amendment WHERE record_id = v.record_id),
		(SELECT approver FROM lot_cancellation WHERE record_id = v.record_id)) AS approver
FROM lot_event v
JOIN lot l ON l.record_id = v.lot_id
JOIN evidence e ON e.record_id = v.record_id;

CREATE VIEW decisions AS
SELECT d.record_id AS decision_id, d.lot_id, l.code AS lot, l.simulated, e.recorded_at, e.operator, d.verdict, d.source, d.decided_at,
	d.units_inspected, d.curtailed, d.flag,
	(SELECT defectives FROM decision_class WHERE record_id = d.record_id AND class = 'major') AS major,
	(SELECT defectives FROM decision_class WHERE record_id = d.record_id AND class = 'minor') AS minor,
	(SELECT defectives FROM decision_class WHERE record_id = d.record_id AND class = 'critical') AS critical,
	CASE WHEN EXISTS (SELECT 1 FROM current_decision WHERE record_id = d.record_id) THEN 1 ELSE 0 END AS in_force
FROM decision d
JOIN lot l ON l.record_id = d.lot_id
JOIN evidence e ON e.record_id = d.record_id;

CREATE VIEW rejection_grounds AS
SELECT d.decision_id, d.lot_id, d.lot, d.simulated, d.in_force, g.number, g.name, g.class, g.detail
FROM decisions d
JOIN decision_ground g ON g.record_id = d.decision_id;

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

CREATE VIEW supplier_joins AS
SELECT j.record_id AS join_id, j.named AS name, j.supplier, j.approver, j.reason, e.recorded_at, e.operator,
	CASE WHEN EXISTS (SELECT 1 FROM current_join c WHERE c.record_id = j.record_id AND c.named_key = j.named_key) THEN 1 ELSE 0 END AS in_force
FROM supplier_join j
JOIN evidence e ON e.record_id = j.record_id;

CREATE VIEW calibrations AS
SELECT c.record_id AS calibration_id, e.recorded_at AS calibrated_at, e.operator, c.fixture, c.bridge, c.simulated, c.parts,
	f.feed, CAST(f.zero AS DOUBLE PRECISION) / 1e9 AS zero_a, CAST(f.gain_error AS DOUBLE PRECISION) / 1000 AS gain_error_percent,
	CAST(c.luminance_per_lux AS DOUBLE PRECISION) / 1e6 AS luminance_per_lux
FROM calibration c
JOIN evidence e ON e.record_id = c.record_id
LEFT JOIN calibration_feed f ON f.record_id = c.record_id;

CREATE VIEW fixture_checks AS
SELECT c.record_id AS check_id, e.recorded_at AS checked_at, e.operator, c.fixture, c.bridge, c.simulated, c.kind,
	CASE WHEN c.failures IS NULL THEN 1 ELSE 0 END AS passed, c.failures
FROM fixture_check c
JOIN evidence e ON e.record_id = c.record_id;

CREATE VIEW camera_setups AS
SELECT c.record_id AS setup_id, e.recorded_at AS set_up_at, e.operator, c.fixture, c.camera, c.simulated, c.part, c.supply,
	c.format, c.width, c.height, CAST(c.exposure_ns AS DOUBLE PRECISION) / 1e6 AS exposure_ms,
	CAST(c.resolution AS DOUBLE PRECISION) / 1e6 AS elements_per_pixel, CAST(c.blur AS DOUBLE PRECISION) / 1e6 AS blur_pixels,
	CAST(c.stray AS DOUBLE PRECISION) / 1e6 AS stray_light, CAST(c.gamma AS DOUBLE PRECISION) / 1e6 AS gamma
FROM camera_setup c
JOIN evidence e ON e.record_id = c.record_id;

CREATE VIEW camera_studies AS
SELECT s.record_id AS study_id, s.setup_id, e.recorded_at AS studied_at, e.operator, c.part, c.simulated, s.limits, s.units, s.defective,
	s.missed, s.good, s.false_alarms, s.undecided, CASE WHEN s.shortfall IS NULL THEN 1 ELSE 0 END AS passed, s.shortfall
FROM camera_study s
JOIN camera_setup c ON c.record_id = s.setup_id
JOIN evidence e ON e.record_id = s.record_id;

CREATE VIEW camera_looks AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.valid, k.setup_id, k.study_id, k.decides, k.cannot_tell, k.seen_by_eye,
	CAST(k.uniformity AS DOUBLE PRECISION) / 1e6 AS uniformity, k.zones, k.shots, k.wipes, k.look_ms
FROM attempts a
JOIN camera_look k ON k.record_id = a.attempt_id;

CREATE VIEW camera_findings AS
SELECT a.attempt_id, a.lot_id, a.lot, a.simulated, a.unit, a.serial, a.valid, f.number, f.kind, f.code, f.title, f.pattern, f.x, f.y,
	CAST(f.level AS DOUBLE PRECISION) / 1e6 AS level, f.detail, f.confirmed, f.picture
FROM attempts a
JOIN camera_finding f ON f.record_id = a.attempt_id;

CREATE VIEW burnin_units AS
SELECT b.record_id AS burnin_id, b.code AS burnin, b.simulated, k.socket, k.serial, k.bridge,
	COALESCE(v.kind, 'running') AS verdict, v.detail AS reason,
	CAST(COALESCE(s.powered_ms, 0) AS DOUBLE PRECISION) / 3600000 AS powered_hours, s.record_id AS latest_sample_id,
	(SELECT CAST(SUM(span_ms * (1 - in_range)) AS DOUBLE PRECISION) / 3600000 FROM burnin_sample
		WHERE burnin_id = b.record_id AND socket = k.socket) AS hours_out_of_range
FROM burnin b
JOIN burnin_socket k ON k.record_id = b.record_id
LEFT JOIN burnin_event v ON v.burnin_id = b.record_id AND v.socket = k.socket AND v.kind IN ('pass', 'fail', 'error')
LEFT JOIN burnin_sample s
	ON s.record_id = (SELECT MAX(record_id) FROM burnin_sample WHERE burnin_id = b.record_id AND socket = k.socket);

-- The first release credited its criteria to datasheets that have none.
CREATE VIEW burnins AS
SELECT b.record_id AS burnin_id, b.code AS burnin, s.name AS station, b.title,
	replace(b.criteria, 'measured (the datasheets'' reliability tables)', 'measured (house limits)') AS criteria, b.lot_id,
	(SELECT code FROM lot WHERE record_id = b.lot_id) AS lot, b.module, b.part, b.bus, b.supply, b.fixture, b.simulated,
	COALESCE((SELECT kind FROM burnin_event
		WHERE burnin_id = b.record_id AND socket IS NULL AND kind IN ('pass', 'fail', 'error')), 'running') AS verdict,
	CAST(b.planned_ms AS DOUBLE PRECISION) / 3600000 AS planned_hours,
	CAST(b.planned_powered_ms AS DOUBLE PRECISION) / 3600000 AS planned_powered_hours,
	e.recorded_at AS started_at, e.operator AS started_by,
	(SELECT recorded_at FROM evidence WHERE record_id = (SELECT MAX(id) FROM (
		SELECT MAX(record_id) AS id FROM burnin_event WHERE burnin_id = b.record_id
		UNION ALL SELECT latest_sample_id FROM burnin_units WHERE burnin_id = b.record_id) AS latest)) AS last_heard_at,
	b.program_version, (SELECT MAX(hours_out_of_range) FROM burnin_units WHERE burnin_id = b.record_id) AS hours_out_of_range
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

CREATE VIEW burnin_findings AS
SELECT v.burnin_id, b.code AS burnin, b.simulated, v.socket, v.step, CAST(v.elapsed_ms AS DOUBLE PRECISION) / 3600000 AS elapsed_hours,
	f.number, f.kind, f.code, f.title, f.pattern, f.x, f.y, CAST(f.level AS DOUBLE PRECISION) / 1e6 AS level, f.detail, f.confirmed, f.picture
FROM burnin_event v
JOIN burnin b ON b.record_id = v.burnin_id
JOIN camera_finding f ON f.record_id = v.attempt_id;

CREATE VIEW burnin_ageing AS
SELECT v.burnin_id, b.code AS burnin, b.simulated, v.socket, v.step, CAST(v.elapsed_ms AS DOUBLE PRECISION) / 3600000 AS elapsed_hours,
	k.cannot_tell, CAST(k.uniformity AS DOUBLE PRECISION) / 1e6 AS uniformity, CAST(w.kept AS DOUBLE PRECISION) / 1e6 AS kept,
	CAST(w.least_kept AS DOUBLE PRECISION) / 1e6 AS least_kept, w.least_x, w.least_y,
	CAST(w.retained_step AS DOUBLE PRECISION) / 1e6 AS retained_step, w.levels, w.picture
FROM burnin_event v
JOIN burnin b ON b.record_id = v.burnin_id
JOIN camera_look k ON k.record_id = v.attempt_id
LEFT JOIN camera_wear w ON w.record_id = v.attempt_id;
