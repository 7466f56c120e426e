-- title: Suspect lines
-- empty: The scan suspected no line.
SELECT lot AS "Lot", unit AS "Unit|0", axis AS "Line", position AS "Number|0", state AS "Found", share AS "Of a usual line|%",
	CASE confirmed WHEN 1 THEN 'confirmed' WHEN 0 THEN 'denied' ELSE 'not asked' END AS "Inspector"
FROM json_each(?1) chosen
CROSS JOIN suspect_lines s ON s.lot_id = chosen.value
WHERE valid
ORDER BY chosen.key, unit, axis DESC, position
