-- title: Lot
SELECT lot AS "Lot", supplier AS "Supplier", part AS "Part", verdict AS "Lot verdict",
	IIF(simulated, 'SIMULATED', 'real') AS "Data"
FROM lots
WHERE lot_id = ?1
