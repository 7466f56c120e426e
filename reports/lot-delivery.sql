-- title: Delivery
SELECT lot AS "Lot", supplier AS "Supplier", part AS "Part", house_part AS "House part", size AS "Lot size|0",
	received_on AS "Received|date", purchase_order AS "Purchase order", supplier_lot AS "Supplier's lot",
	date_code AS "Date code", resubmission_of AS "Resubmission of",
	(SELECT group_concat(code, ', ') FROM current_lot WHERE original_id = ?1 AND NOT cancelled) AS "Resubmitted as"
FROM lots
WHERE lot_id = ?1
