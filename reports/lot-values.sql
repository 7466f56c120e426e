-- The values behind the histograms: the currents, and what was measured by hand.
SELECT name, value * display_scale
FROM measurements
WHERE lot_id = ?1 AND valid AND origin IS NOT NULL AND value IS NOT NULL AND (value_unit = 'A' OR name GLOB 'measured *')
ORDER BY 2
