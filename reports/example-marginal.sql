-- title: Readings that were marginal or failed
-- An example for `oledqc report query`.
SELECT l.supplier AS "Supplier", m.lot AS "Lot", m.unit AS "Unit|0", m.name AS "Check",
	m.value * m.display_scale AS "Value|0.000", m.maximum * m.display_scale AS "Limit|0.000", m.display_unit AS "In",
	m.result AS "Result"
FROM measurements m
JOIN lots l USING (lot_id)
WHERE m.valid AND m.result IN ('marginal', 'fail')
ORDER BY l.received_on, m.unit
