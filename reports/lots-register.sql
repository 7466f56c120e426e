-- title: Lot register
-- empty: No lot matches.
SELECT l.lot AS "Lot", l.received_on AS "Received|date", l.supplier AS "Supplier", l.part AS "Part",
	l.house_part AS "House part", l.purchase_order AS "Order", l.size AS "Size|0", l.units_inspected AS "Inspected|0",
	CASE WHEN l.own_plan IS NOT NULL THEN 'own plan' WHEN p.severity = q.severity THEN p.severity ELSE p.severity || ', ' || q.severity END AS "Severity",
	a.defectives AS "Major|0", b.defectives AS "Minor|0", l.verdict AS "Verdict",
	(SELECT summary FROM dispositions WHERE lot_id = l.lot_id AND in_force) AS "Disposition",
	rtrim(IIF(l.simulated, 'SIMULATED; ', '') || IIF(l.source != 'inspected', l.source || '; ', '') || IIF(l.curtailed, 'curtailed; ', '')
		|| COALESCE((SELECT 'failed ' || group_concat(name, ', ') || '; ' FROM decision_ground WHERE record_id = d.record_id), '')
		|| COALESCE(NULLIF(c.defectives, 0) || ' critical; ', '') || COALESCE('resubmission of ' || l.resubmission_of || '; ', '') || COALESCE(l.flag || '; ', '')
		|| COALESCE((SELECT printf('cancelled while %s%s: %s; ', subject, ', approved by ' || approver, reason) FROM lot_events
			WHERE event_id = (SELECT record_id FROM current_cancellation WHERE lot_id = l.lot_id)), '')
		|| COALESCE((SELECT 'failed burn-in ' || group_concat(code, ', ') || '; ' FROM burnin r WHERE r.lot_id = l.lot_id
			AND EXISTS (SELECT 1 FROM burnin_event WHERE burnin_id = r.record_id AND kind = 'fail')), '')
		|| IIF(EXISTS (SELECT 1 FROM lot_event WHERE lot_id = l.lot_id AND kind = 'reopen' AND subject = 'rejected'), 'reopened after a rejection; ', '')
		|| IIF(EXISTS (SELECT 1 FROM lot_amendment WHERE lot_id = l.lot_id), 'amended; ', '')
		|| IIF((SELECT COUNT(DISTINCT uuid) FROM station) > 1, 'at ' || l.station, ''), '; ') AS "Notes"
FROM json_each(?1) chosen
CROSS JOIN lots l ON l.lot_id = chosen.value
CROSS JOIN current_plan p ON p.lot_id = l.lot_id AND p.class = 'major'
CROSS JOIN current_plan q ON q.lot_id = l.lot_id AND q.class = 'minor'
LEFT JOIN current_decision d ON d.lot_id = l.lot_id
LEFT JOIN decision_class a ON a.record_id = d.record_id AND a.class = 'major'
LEFT JOIN decision_class b ON b.record_id = d.record_id AND b.class = 'minor'
LEFT JOIN decision_class c ON c.record_id = d.record_id AND c.class = 'critical'
ORDER BY chosen.key
