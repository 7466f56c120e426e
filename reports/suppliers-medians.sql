-- Each lot's median currents, in the order of arrival: what a change of part is looked for in.
SELECT l.supplier_key || char(10) || l.part || char(10) || l.supply || char(10) || m.name AS history,
	m.median, m.maximum, l.received_on, l.code, l.supplier, l.part, d.verdict, m.name
FROM json_each(?1) chosen
CROSS JOIN current_lot l ON l.record_id = chosen.value
JOIN current_decision d ON d.lot_id = l.record_id
JOIN decision_measurement m ON m.record_id = d.record_id AND m.unit = 'A' AND m.name GLOB 'i*'
WHERE l.original_id IS NULL AND NOT d.curtailed
ORDER BY history, chosen.key
