-- title: Context
-- Stands before every row of a CSV file.
SELECT burnin AS "Burn-in", part AS "Part", IIF(simulated, 'yes', 'no') AS "Simulated"
FROM burnins
WHERE burnin_id = ?1
