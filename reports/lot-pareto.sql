-- title: Defect Pareto
-- empty: No defect was recorded.
WITH counted AS (
	SELECT title, class, COUNT(DISTINCT unit) AS units
	FROM defects
	WHERE lot_id = ?1 AND valid AND class != 'none'
	GROUP BY code, class
)
SELECT title AS "Defect", class AS "Class", units AS "Units|0",
	1.0 * SUM(units) OVER (ORDER BY units DESC, class, title) / SUM(units) OVER () AS "Cumulative share|%"
FROM counted
ORDER BY units DESC, class, title
