-- title: Units
-- empty: No unit of this lot was tested on a fixture.
SELECT a.unit AS "Unit|0", ROW_NUMBER() OVER (PARTITION BY a.unit ORDER BY a.attempt_id) AS "Attempt|0",
	a.serial AS "Serial", a.verdict AS "Verdict", NULLIF(a.class, 'none') AS "Class",
	CASE
		WHEN a.void_reason IS NOT NULL THEN 'no: voided'
		WHEN NOT a.valid THEN 'no'
		WHEN a.unit > c.inspected THEN 'no: beyond the ' || a.class || ' sample'
		ELSE 'yes'
	END AS "Counted",
	(SELECT group_concat(title, ', ') FROM (
		SELECT DISTINCT title FROM defect WHERE record_id = a.attempt_id AND class != 'none')) AS "Defects",
	COALESCE(a.void_reason, a.note) AS "Note", a.tested_at AS "Tested (UTC)|time", a.operator AS "Operator"
FROM attempts a
LEFT JOIN lot_classes c ON c.lot_id = a.lot_id AND c.class = a.class AND c.outcome != 'undecided' AND c.inspected >= c.n
WHERE a.lot_id = ?1
ORDER BY a.unit, a.attempt_id
