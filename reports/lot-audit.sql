-- title: Audit trail
-- The last two columns of the trail are for people, where the two before them hold codes.
WITH trail (id, what, detail, plain_what, plain_detail) AS (
	SELECT record_id, 'lot opened', printf('%d units of %s from %s', size, part, supplier), NULL, NULL FROM lot WHERE record_id = ?1
	UNION ALL
	SELECT j.join_id, printf('supplier %s joined to %s', l.named_supplier, j.supplier), j.reason || COALESCE('; approved by ' || j.approver, ''), NULL, NULL
	FROM current_lot l JOIN supplier_joins j USING (join_id) WHERE l.record_id = ?1 GROUP BY j.join_id
	UNION ALL
	SELECT run_id, 'inspection begun', printf('on %s, %s; units %d to %d', fixture, IIF(attended, 'attended', 'unattended'),
		(SELECT MIN(unit) FROM attempt WHERE lot_id = ?1 AND run_id = runs.run_id),
		(SELECT MAX(unit) FROM attempt WHERE lot_id = ?1 AND run_id = runs.run_id)), NULL, NULL
	FROM runs WHERE lot_id = ?1
	UNION ALL
	SELECT attempt_id, 'unit ' || unit || ': ' || verdict,
		COALESCE(note, (SELECT group_concat(DISTINCT code) FROM defect WHERE record_id = attempt_id AND class != 'none')),
		NULL, COALESCE(note, (SELECT group_concat(title, '; ') FROM (SELECT DISTINCT title FROM defect WHERE record_id = attempt_id AND class != 'none')))
	FROM attempts WHERE lot_id = ?1 AND verdict != 'pass'
	UNION ALL
	SELECT attempt_id, printf('unit %d: %s withdrawn', unit, code), why, printf('unit %d: %s, withdrawn', unit, title), NULL
	FROM withdrawn_defects WHERE lot_id = ?1
	UNION ALL
	SELECT event_id, kind || COALESCE(' unit ' || unit, '') || COALESCE(' (' || subject || ')', ''),
		reason || COALESCE('; approved by ' || approver, ''), IIF(kind IN ('fixture-confirmed', 'repeated-failure'), replace(kind, '-', ' '), NULL), NULL
	FROM lot_events WHERE lot_id = ?1
	UNION ALL
	SELECT decision_id, 'lot ' || verdict, printf('%d units %s', units_inspected, source) || IIF(curtailed, '; curtailed', '') || COALESCE('; ' || flag, '')
		|| printf('; %s%d major, %d minor', critical || ' critical, ', major, minor) || IIF(source = 'inspected', '', '; dated ' || substr(decided_at, 1, 10))
		|| COALESCE((SELECT '; ' || group_concat(detail, '; ') FROM decision_ground WHERE record_id = decision_id), ''),
		NULL, NULL
	FROM decisions WHERE lot_id = ?1
	UNION ALL
	SELECT v.record_id, printf('burn-in %s, socket %d: fail', b.code, v.socket), v.detail, NULL, NULL
	FROM burnin b JOIN burnin_event v ON v.burnin_id = b.record_id AND v.kind = 'fail' AND v.socket WHERE b.lot_id = ?1
	UNION ALL
	SELECT disposition_id, 'disposition', summary, NULL, NULL FROM dispositions WHERE lot_id = ?1
)
SELECT recorded_at AS "When (UTC)|time", operator AS "Who", what AS "What|programs", detail AS "Detail|programs",
	COALESCE(plain_what, what) AS "What|people|words", COALESCE(plain_detail, detail) AS "Detail|people|words", substr(sha256, 1, 12) AS "Seal"
FROM trail
JOIN evidence e ON e.record_id = id
JOIN seal s ON s.record_id = id
ORDER BY id
