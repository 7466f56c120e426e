-- For each check by eye: the units that had it, and those with a defect of its kind, even one that only the fixture noted.
SELECT name,
	(SELECT COUNT(*) FROM attempts a WHERE lot_id = ?1 AND valid
		AND NOT EXISTS (SELECT 1 FROM open_check c WHERE record_id = attempt_id AND c.name = eye.name)),
	(SELECT COUNT(DISTINCT unit) FROM defects WHERE lot_id = ?1 AND valid AND class != 'none' AND code NOT GLOB 'measured *'
		AND IIF(found_by = 'fixture', eye.name = 'patterns' AND code IN ('no-display', 'missing-line'), (pattern IS NULL) = (eye.name = 'cosmetic')))
FROM (SELECT 'patterns' AS name UNION ALL SELECT 'cosmetic') eye
