-- title: Defects
-- empty: No defect was recorded.
SELECT unit AS "Unit|0", serial AS "Serial", code AS "Code", title AS "Defect", IIF(class = 'none', 'allowed', class) AS "Class",
	found_by AS "Found by", pattern AS "Pattern", x AS "Column|0", y AS "Row|0", detail AS "Detail",
	IIF(origin GLOB '[0-9]*', 'datasheet ' || origin, origin) AS "Criterion from", IIF(valid, NULL, 'not counted') AS "Note"
FROM defects
WHERE lot_id = ?1
ORDER BY unit, attempt_id, number
