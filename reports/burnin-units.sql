-- title: Units
SELECT socket AS "Socket|0", serial AS "Serial", powered_hours AS "Powered (h)|0.00",
	(SELECT TOTAL(span_ms * (1 - in_range)) / 3.6e6 + 0 * MAX(in_range) FROM burnin_sample s
		WHERE s.burnin_id = ?1 AND s.socket = u.socket) AS "Out of range (h)|0.00",
	verdict AS "Verdict", reason AS "Why"
FROM burnin_units u
WHERE burnin_id = ?1
ORDER BY socket
