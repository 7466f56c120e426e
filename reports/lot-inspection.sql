-- title: Inspection
WITH used AS (SELECT * FROM runs WHERE lot_id = ?1),
checks AS (
	SELECT run_id, c.* FROM used u JOIN fixture_checks c USING (fixture, bridge, simulated)
	WHERE check_id < run_id
		AND (SELECT station_number FROM evidence WHERE record_id = check_id) = (SELECT station_number FROM evidence WHERE record_id = run_id)
),
plans AS (SELECT * FROM lot_classes WHERE lot_id = ?1 AND class != 'critical'),
gaps AS (
	SELECT group_concat(name, ', ') AS names, reason, waived FROM (
		SELECT name, MIN(reason) AS reason, MAX(waived) AS waived FROM open_checks c
		WHERE lot_id = ?1 AND valid AND reason != 'the unit was failed unlit'
			AND (SELECT class FROM attempt WHERE record_id = c.attempt_id) IN ('minor', 'none') GROUP BY name
	) GROUP BY reason, waived
)
SELECT
	COALESCE('Buyer''s own plan: ' || own_plan, printf('MIL-STD-105E, level %s, code letter %s, %s sampling', level, code_letter,
		IIF(EXISTS (SELECT 1 FROM plans WHERE n2), 'double', 'single')))
		|| IIF(curtailed, '; curtailed once rejection was certain', '') AS "Sampling",
	(SELECT group_concat(why, ' ') FROM (
		SELECT printf('%s on %s: %s.', IIF(COUNT(*) = 2, 'Both classes', 'The ' || class || ' class'), severity, severity_reason) AS why
		FROM plans WHERE severity IS NOT NULL GROUP BY severity, severity_reason ORDER BY MIN(class))) AS "Why this severity",
	CASE source
		WHEN 'entered' THEN 'Counts entered from an inspection done elsewhere'
		WHEN 'imported' THEN 'Counts imported from an earlier log' || COALESCE('; ' || flag, '')
	END AS "Source",
	COALESCE((SELECT group_concat(DISTINCT operator) FROM used), decided_by) AS "Inspector",
	decided_at AS "Decided (UTC)|time|programs",
	(SELECT group_concat(text, '; ') FROM (
		SELECT DISTINCT printf('%s (bridge %s), %s, %s supply', fixture, bridge, bus, supply) AS text FROM used)) AS "Fixture",
	(SELECT group_concat(text, '; ') FROM (
		SELECT DISTINCT COALESCE(date(calibrated_at, 'localtime') || ' by ' || calibrated_by,
			(SELECT 'FAILED on ' || date(MAX(checked_at), 'localtime') FROM checks WHERE run_id = used.run_id AND kind = 'calibration'),
			'none; the meters'' unzeroed uncertainty applies')
			|| IIF(calibration_overdue, ' (OVERDUE)', '') AS text FROM used)) AS "Calibration",
	(SELECT group_concat(text, '; ') FROM (
		SELECT DISTINCT COALESCE((SELECT printf('%s by %s: %s', date(checked_at, 'localtime'), operator, COALESCE('FAILED at ' || failures, 'passed'))
			FROM checks WHERE run_id = used.run_id AND kind = 'check' ORDER BY check_id DESC), 'none on record') AS text FROM used)) AS "Last check",
	(SELECT CASE
		WHEN COUNT(*) = 0 THEN NULL
		WHEN COUNT(room_within_limits) = 0 THEN 'not recorded'
		ELSE group_concat(DISTINCT COALESCE(round(temperature_c, 1) || ' °C', 'temperature unknown') || ' and '
				|| COALESCE(CAST(round(humidity_percent) AS INTEGER) || ' % RH', 'humidity unknown'))
			|| IIF(MIN(room_from_sensor), ' (measured)', ' (typed in)')
			|| IIF(MIN(room_within_limits), '', '; OUTSIDE the datasheet''s conditions')
		END FROM used) AS "Room",
	IIF(EXISTS (SELECT 1 FROM used), COALESCE((SELECT group_concat(printf('%s (%s%s)', names, reason, IIF(waived, '; waived', '')), '; ')
		FROM gaps), 'Nothing: every check on the fixture was made'), NULL) AS "Not measured|words",
	(SELECT IIF(COUNT(*) = 1, 'unit ', 'units ') || group_concat(unit, ', ') || ', and so not tested under power' FROM (
		SELECT DISTINCT unit FROM open_checks WHERE lot_id = ?1 AND valid AND reason = 'the unit was failed unlit' ORDER BY unit)) AS "Failed unlit",
	(SELECT group_concat(text, '; ') FROM (
		SELECT printf('%s by %s: %s', group_concat(subject, ', '), operator, reason) AS text
		FROM lot_events WHERE lot_id = ?1 AND kind = 'waive' GROUP BY operator, reason)) AS "Waivers|words",
	(SELECT NULLIF(COUNT(DISTINCT unit), 0) || ' with a reading within its uncertainty of a limit; not counted as defective'
		FROM measurements WHERE lot_id = ?1 AND valid AND result = 'marginal') AS "Marginal units",
	(SELECT NULLIF(COUNT(*), 0) || ' voided, incomplete or ended by a fixture error; see Units in the full report'
		FROM attempts WHERE lot_id = ?1 AND NOT valid) AS "Attempts not counted",
	(SELECT NULLIF(COUNT(*), 0) || IIF(COUNT(*) = 1, ' time', ' times') || '; see Audit trail in the full report'
		FROM lot_events WHERE lot_id = ?1 AND kind = 'reopen') AS "Reopened",
	(SELECT group_concat(subject || COALESCE(', approved by ' || approver, ''), '; ') FROM lot_events WHERE lot_id = ?1 AND kind = 'amend') AS "Amended",
	(SELECT printf('while %s, by %s%s: %s', subject, operator, ', approved by ' || approver, reason) FROM lot_events
		WHERE event_id = (SELECT record_id FROM current_cancellation WHERE lot_id = ?1)) AS "Cancelled",
	COALESCE((SELECT IIF(in_force, '', IIF(verdict = 'cancelled', 'Before it was cancelled: ', 'NONE SINCE THE REOPENING. Before it: ')) || summary
		FROM dispositions WHERE lot_id = ?1 ORDER BY disposition_id DESC), 'not recorded yet') AS "Disposition",
	(SELECT sha256 FROM seal WHERE record_id = (SELECT MAX(record_id) FROM lot_records WHERE lot_id = ?1)) AS "Evidence digest",
	printf('oledqc %s at station %s', program_version, station) AS "Recorded with"
FROM lots
WHERE lot_id = ?1
