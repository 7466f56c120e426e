-- title: Samples
-- empty: No sample has been taken yet.
SELECT socket AS "Socket|0", recorded_at AS "When (UTC)|time", elapsed_hours AS "At (h)|0.000",
	powered_hours AS "Powered (h)|0.000", COALESCE(pattern, activity) AS "Showing", 1e3 * panel_a AS "Panel (mA)|0.000",
	1e6 * idd_a AS "IDD (uA)|0.0", luminance AS "Luminance (cd/m2)|0.0", temperature_c AS "Temperature (C)|0.0",
	humidity_percent AS "Humidity (% RH)|0.0", CASE in_range WHEN 1 THEN 'yes' WHEN 0 THEN 'NO' END AS "In range"
FROM burnin_samples
WHERE burnin_id = ?1
ORDER BY sample_id
