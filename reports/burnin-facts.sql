-- title: The run
-- Gaps on several sockets are one outage where each began before the one before it had ended.
WITH gaps AS (
	SELECT record_id, duration_ms, IIF(LAG(socket) OVER so_far != socket AND LAG(record_id) OVER so_far > COALESCE((
		SELECT MAX(record_id) FROM burnin_sample s WHERE s.burnin_id = ?1 AND s.socket = e.socket AND s.record_id < e.record_id), 0), 0, 1) AS begins
	FROM burnin_event e WHERE burnin_id = ?1 AND kind = 'gap'
	WINDOW so_far AS (ORDER BY record_id)
),
outages AS (
	SELECT MAX(duration_ms) / 3.6e6 AS hours FROM (SELECT duration_ms, SUM(begins) OVER (ORDER BY record_id) AS outage FROM gaps) GROUP BY outage
)
SELECT b.title AS "Test", b.part || ', ' || b.bus || ', ' || b.supply || ' supply' AS "Part",
	b.lot || ' from ' || (SELECT supplier FROM lots WHERE lot_id = b.lot_id) AS "Lot", b.criteria AS "Criteria",
	printf('%g h, %g h of them powered', round(b.planned_hours, 3), round(b.planned_powered_hours, 3)) AS "Planned",
	b.started_at AS "Started (UTC)|time", b.last_heard_at AS "Last record (UTC)|time", b.started_by AS "Started by",
	b.fixture || ' at ' || b.station AS "Fixture",
	(SELECT IIF(COUNT(*), printf('%d, of %.2f h in all; that time is not counted', COUNT(*), TOTAL(hours)), 'none')
		FROM outages) AS "Gaps",
	(SELECT CASE WHEN NOT COUNT(temperature) THEN 'NOT MEASURED: the fixture has no climate sensor'
		WHEN MIN(in_range) = 0 THEN printf('OUT OF RANGE for %.2f h; see the units and the events', b.hours_out_of_range)
		WHEN COUNT(in_range) THEN 'within range at every sample' ELSE 'logged; the script sets no range' END
		FROM burnin_sample WHERE burnin_id = ?1) AS "Chamber",
	(SELECT sha256 FROM seal WHERE record_id = (SELECT MAX(record_id) FROM burnin_event WHERE burnin_id = ?1)) AS "Digest"
FROM burnins b
WHERE b.burnin_id = ?1
