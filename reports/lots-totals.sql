-- title: Totals
SELECT COUNT(*) AS "Lots|0", TOTAL(verdict = 'accepted') AS "Accepted|0", TOTAL(verdict = 'rejected') AS "Rejected|0",
	TOTAL(verdict = 'open') AS "Open|0", TOTAL(size * (verdict != 'cancelled')) AS "Units received|0", TOTAL(units_inspected) AS "Units inspected|0",
	TOTAL(simulated) AS "Simulated lots|0", TOTAL(verdict = 'cancelled') AS "Cancelled|0"
FROM json_each(?1) chosen
CROSS JOIN lots ON lot_id = chosen.value
