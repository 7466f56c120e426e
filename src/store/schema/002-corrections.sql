-- Format 2 only adds tables, so every seal of format 1 stays true and a station of format 1 can still write to a server.

-- A lot whose profile has a critical criterion.
CREATE TABLE lot_critical (
	record_id INTEGER PRIMARY KEY REFERENCES lot
) STRICT;

-- How many of the minor defectives are major ones beyond the major sample. Format 1 did not count those.
CREATE TABLE decision_spill (
	record_id INTEGER PRIMARY KEY REFERENCES decision,
	majors_as_minor INTEGER NOT NULL CHECK (majors_as_minor > 0)
) STRICT;
