-- title: Line scan against the inspector
-- empty: No unit was scanned.
SELECT part AS "Part", supply AS "Supply", COUNT(*) AS "Units scanned|0",
	TOTAL(agreement IS NULL AND (NOT rows_told OR NOT columns_told)) AS "Could not tell|0",
	TOTAL(agreement = 'neither') AS "Both found none|0", TOTAL(agreement = 'both') AS "Both found a line|0",
	TOTAL(agreement = 'scan-first') AS "Missed by eye, then confirmed|0", TOTAL(agreement = 'scan-only') AS "False alarms|0",
	TOTAL(agreement = 'inspector-only') AS "Missed by the scan|0",
	1.0 * SUM(agreement IN ('neither', 'both', 'scan-first')) / COUNT(agreement) AS "Agreement|%",
	TOTAL(agreement IS NULL AND rows_told AND columns_told) AS "Not looked at|0"
FROM json_each(?1) chosen
CROSS JOIN line_scans s ON s.lot_id = chosen.value
WHERE valid
GROUP BY part, supply
ORDER BY part, supply
