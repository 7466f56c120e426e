-- Each limit, with the range of the valid readings that were judged by it.
SELECT name, display_unit, MAX(minimum) * display_scale, MIN(maximum) * display_scale, MIN(origin), COUNT(DISTINCT unit),
	MIN(value) * display_scale, MAX(value) * display_scale, MAX(over_range), MAX(uncertainty) * display_scale,
	COUNT(DISTINCT IIF(result = 'fail', unit, NULL)), COUNT(DISTINCT IIF(result = 'marginal', unit, NULL))
FROM measurements
WHERE lot_id = ?1 AND valid AND origin IS NOT NULL AND result IN ('pass', 'marginal', 'fail')
GROUP BY name
ORDER BY value_unit != 'A', name GLOB 'measured *', name GLOB '*_*', name GLOB '[pr]*', MIN(number)
