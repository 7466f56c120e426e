-- title: Defect Pareto
-- empty: No defective was found.
-- Lots that were decided on counts name no defects. Their defectives come last, so that the shares are of all.
WITH decided AS MATERIALIZED (
	SELECT l.supplier_key, l.supplier, l.part, d.record_id, d.source
	FROM json_each(?1) chosen
	CROSS JOIN current_lot l ON l.record_id = chosen.value
	JOIN current_decision d ON d.lot_id = l.record_id
),
counted AS (
	SELECT supplier_key, MIN(supplier) AS supplier, part, MIN(f.title) AS title, f.class, SUM(f.units) AS units, 0 AS unnamed
	FROM decided JOIN decision_defect f USING (record_id)
	GROUP BY supplier_key, part, f.code, f.class
	UNION ALL
	SELECT supplier_key, MIN(supplier), part, 'Kind not recorded (' || c.class || ')', c.class, SUM(c.defectives), 1
	FROM decided JOIN decision_class c USING (record_id)
	WHERE source != 'inspected' AND c.defectives > 0
	GROUP BY supplier_key, part, c.class
)
SELECT supplier AS "Supplier", part AS "Part", title AS "Defect", class AS "Class", units AS "Units|0",
	1.0 * SUM(units) OVER (source ORDER BY unnamed, units DESC, class, title) / SUM(units) OVER source AS "Cumulative share|%"
FROM counted
WINDOW source AS (PARTITION BY supplier_key, part)
ORDER BY supplier_key, part, unnamed, units DESC, class, title
