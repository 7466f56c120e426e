-- title: Statistics
-- A reading that is over range stands in at the top of the range. Where even that is unknown, there is no Ppk.
WITH judged AS MATERIALIZED (
	SELECT name, number, display_unit, value * display_scale AS v, minimum * display_scale AS low, maximum * display_scale AS high, over_range
	FROM measurements
	WHERE lot_id = ?1 AND valid AND origin IS NOT NULL AND (value IS NOT NULL OR over_range)
),
means AS (SELECT name, AVG(v) AS mean FROM judged GROUP BY name),
summed AS (
	SELECT name, MIN(number) AS place, display_unit, COUNT(*) AS n, mean, MIN(v) AS lowest, MAX(v) AS highest, low, high,
		sqrt(SUM((v - mean) * (v - mean)) / NULLIF(COUNT(v) - 1, 0)) AS deviation, COUNT(v) AS known, SUM(over_range) AS clipped
	FROM judged JOIN means USING (name)
	GROUP BY name
)
SELECT name AS "Check|limit", display_unit AS "In", n AS "Units|0", mean AS "Mean|0.000", deviation AS "Std dev|0.000",
	lowest AS "Lowest|0.000", highest AS "Highest|0.000", low AS "Min|0.000", high AS "Max|0.000",
	IIF(highest > lowest AND known = n,
		MIN(COALESCE(high - mean, mean - low), COALESCE(mean - low, high - mean)) / (3 * deviation), NULL) AS "Ppk|0.00",
	NULLIF(clipped, 0) AS "Over range|0"
FROM summed
ORDER BY name GLOB 'measured *', place
