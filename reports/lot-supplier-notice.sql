-- title: Notice of nonconformance
SELECT supplier AS "To", part AS "Part", size AS "Lot size|0", purchase_order AS "Purchase order",
	supplier_lot AS "Your lot", date_code AS "Date code", lot AS "Our lot", received_on AS "Received|date",
	decided_at AS "Rejected|date", (SELECT rma FROM dispositions WHERE lot_id = ?1 AND in_force) AS "RMA"
FROM lots
WHERE lot_id = ?1
