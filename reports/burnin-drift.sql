-- Each socket's lowest and highest readings in every stretch of ?2 ms, so that thinning loses no spike.
SELECT (elapsed_ms - 1) / ?2 AS stretch, socket, MIN(elapsed_ms) / 3.6e6, MAX(elapsed_ms) / 3.6e6,
	MIN(panel) / 1e6, MAX(panel) / 1e6, MIN(idd) / 1e3, MAX(idd) / 1e3, MIN(luminance) / 1e3, MAX(luminance) / 1e3,
	MIN(temperature) / 1e3, MAX(temperature) / 1e3, MIN(humidity) / 1e3, MAX(humidity) / 1e3
FROM burnin_sample
WHERE burnin_id = ?1
GROUP BY stretch, socket
ORDER BY stretch, socket
