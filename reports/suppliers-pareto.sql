-- title: Defect Pareto
-- empty: No defect was recorded by kind.
WITH counted AS (
	SELECT l.supplier_key, MIN(l.supplier) AS supplier, l.part, MIN(f.title) AS title, f.class, SUM(f.units) AS units
	FROM json_each(?1) chosen
	CROSS JOIN current_lot l ON l.record_id = chosen.value
	JOIN current_decision d ON d.lot_id = l.record_id
	JOIN decision_defect f ON f.record_id = d.record_id
	GROUP BY l.supplier_key, l.part, f.code, f.class
)
SELECT supplier AS "Supplier", part AS "Part", title AS "Defect", class AS "Class", units AS "Units|0",
	1.0 * SUM(units) OVER (source ORDER BY units DESC, class, title) / SUM(units) OVER source AS "Cumulative share|%"
FROM counted
WINDOW source AS (PARTITION BY supplier_key, part)
ORDER BY supplier_key, part, units DESC, class, title
