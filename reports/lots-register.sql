-- title: Lot register
-- empty: No lot matches.
SELECT l.lot AS "Lot", l.received_on AS "Received|date", l.supplier AS "Supplier", l.part AS "Part",
	l.house_part AS "House part", l.purchase_order AS "Order", l.size AS "Size|0", l.units_inspected AS "Inspected|0",
	IIF(a.severity = b.severity, a.severity, a.severity || ', ' || b.severity) AS "Severity",
	a.defectives AS "Major|0", b.defectives AS "Minor|0", l.verdict AS "Verdict",
	(SELECT summary FROM dispositions WHERE lot_id = l.lot_id AND in_force) AS "Disposition",
	rtrim(IIF(l.simulated, 'SIMULATED; ', '') || IIF(l.source != 'inspected', l.source || '; ', '') || IIF(l.curtailed, 'curtailed; ', '')
		|| COALESCE('resubmission of ' || l.resubmission_of || '; ', '') || COALESCE(l.flag || '; ', '')
		|| IIF((SELECT COUNT(DISTINCT uuid) FROM station) > 1, 'at ' || l.station, ''), '; ') AS "Notes"
FROM json_each(?1) chosen
CROSS JOIN lots l ON l.lot_id = chosen.value
CROSS JOIN lot_classes a ON a.lot_id = l.lot_id AND a.class = 'major'
CROSS JOIN lot_classes b ON b.lot_id = l.lot_id AND b.class = 'minor'
ORDER BY chosen.key
