-- The values behind one current's histogram.
SELECT value * display_scale
FROM measurements
WHERE lot_id = ?1 AND name = ?2 AND valid AND origin IS NOT NULL AND value IS NOT NULL AND value_unit = 'A'
ORDER BY 1
