-- What a server has besides the tables of format 2. It guards against a station's role, which may only SELECT and INSERT.

-- Only a station can derive them, so each tells the server of its own lots. A lot's latest row holds.
CREATE TABLE plan_review_log (
	turn BIGINT GENERATED ALWAYS AS IDENTITY,
	lot_id BIGINT NOT NULL,
	finding TEXT,
	PRIMARY KEY (lot_id, turn)
);
CREATE VIEW plan_review AS
SELECT lot_id, finding FROM plan_review_log r
WHERE finding IS NOT NULL AND turn = (SELECT MAX(turn) FROM plan_review_log WHERE lot_id = r.lot_id);

-- The role that first wrote for a station. Only that role and the owner may write for it; the owner may delete the row.
CREATE TABLE station_role (
	uuid TEXT PRIMARY KEY,
	role_name NAME NOT NULL
);

CREATE FUNCTION oledqc_is_owner() RETURNS boolean LANGUAGE sql STABLE SET search_path FROM CURRENT AS $$
	SELECT pg_has_role(relowner, 'MEMBER') FROM pg_class WHERE oid = 'evidence'::regclass
$$;

CREATE FUNCTION oledqc_may_write_for(station_uuid text) RETURNS boolean LANGUAGE sql STABLE SET search_path FROM CURRENT AS $$
	SELECT oledqc_is_owner() OR NOT EXISTS (SELECT FROM station_role WHERE uuid = station_uuid AND role_name != current_user)
$$;

-- A station that has never synced is nobody's yet: a copy of its database may be passing its records on.
CREATE FUNCTION oledqc_write_for(station_uuid text) RETURNS void LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	IF NOT oledqc_is_owner() AND EXISTS (SELECT FROM station_claim WHERE uuid = station_uuid) THEN
		INSERT INTO station_role VALUES (station_uuid, current_user) ON CONFLICT DO NOTHING;
	END IF;
	IF NOT oledqc_may_write_for(station_uuid) THEN
		RAISE USING ERRCODE = 'QC001', MESSAGE = format('the station %s belongs to the role %s',
			(SELECT MIN(name) FROM station WHERE uuid = station_uuid), (SELECT role_name FROM station_role WHERE uuid = station_uuid));
	END IF;
END $$;

CREATE FUNCTION oledqc_check_claim() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	PERFORM oledqc_write_for(NEW.uuid);
	RETURN NULL;
END $$;
CREATE TRIGGER own_station AFTER INSERT ON station_claim FOR EACH ROW EXECUTE FUNCTION oledqc_check_claim();

CREATE FUNCTION oledqc_check_review() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	PERFORM oledqc_write_for(uuid) FROM station WHERE number = NEW.lot_id >> 32;
	RETURN NULL;
END $$;
CREATE TRIGGER own_station AFTER INSERT ON plan_review_log FOR EACH ROW EXECUTE FUNCTION oledqc_check_review();

-- A record's id holds its station's number in its upper half, and its place in its chain in its lower 31 bits.
CREATE FUNCTION oledqc_check_records() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	IF EXISTS (SELECT FROM added a WHERE station_number != record_id >> 32 OR record_id & 2147483647 = 0
		OR NOT EXISTS (SELECT FROM station WHERE number = station_number)
		OR record_id & 2147483647 > 1 AND (SELECT 1 FROM evidence e WHERE e.record_id = a.record_id - 1) IS NULL) THEN
		RAISE 'a record must be the next of a known station';
	END IF;
	PERFORM oledqc_write_for(uuid) FROM station WHERE number IN (SELECT station_number FROM added);
	RETURN NULL;
END $$;
CREATE TRIGGER own_station AFTER INSERT ON evidence REFERENCING NEW TABLE AS added EXECUTE FUNCTION oledqc_check_records();

CREATE FUNCTION oledqc_check_sealed() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	IF NOT EXISTS (SELECT FROM seal WHERE record_id = NEW.record_id) THEN
		RAISE 'a record must be sealed in the transaction that adds it';
	END IF;
	RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER sealed AFTER INSERT ON evidence INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION oledqc_check_sealed();

CREATE FUNCTION oledqc_check_seals() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	IF EXISTS (SELECT FROM added a WHERE (SELECT 1 FROM evidence e WHERE e.record_id = a.record_id) IS NULL) THEN
		RAISE 'a seal must have its record';
	END IF;
	RETURN NULL;
END $$;
CREATE TRIGGER has_record AFTER INSERT ON seal REFERENCING NEW TABLE AS added EXECUTE FUNCTION oledqc_check_seals();

-- For each table of records. Its argument is their kind. No unsealed record is ever committed, so one that is seen is the writer's own.
CREATE FUNCTION oledqc_check_rows() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
	link name;
	is_foreign boolean;
BEGIN
	IF EXISTS (SELECT FROM (SELECT DISTINCT record_id FROM added) a
		WHERE (SELECT kind FROM evidence e WHERE e.record_id = a.record_id) IS DISTINCT FROM TG_ARGV[0]
		OR (SELECT 1 FROM seal s WHERE s.record_id = a.record_id) IS NOT NULL) THEN
		RAISE 'evidence is append-only: a row of % must come with its own new record, before the seal', TG_TABLE_NAME;
	END IF;
	-- A burn-in may be of another station's lot.
	FOR link IN SELECT attname FROM pg_attribute WHERE attrelid = TG_RELID AND TG_TABLE_NAME != 'burnin'
		AND attname IN ('lot_id', 'attempt_id', 'draft_id', 'decision_id', 'burnin_id') LOOP
		EXECUTE format('SELECT EXISTS (SELECT FROM added WHERE %1$I >> 32 != record_id >> 32
			AND (SELECT uuid FROM station WHERE number = %1$I >> 32) IS DISTINCT FROM (SELECT uuid FROM station WHERE number = record_id >> 32))', link)
			INTO is_foreign;
		IF is_foreign THEN
			RAISE 'only its own station may add to a lot or a burn-in';
		END IF;
	END LOOP;
	RETURN NULL;
END $$;

ALTER TABLE document ADD CONSTRAINT named_by_its_hash CHECK (sha256 = encode(sha256(convert_to(content, 'UTF8')), 'hex')) NOT VALID;

-- Release 1.0.0 would take a record of format 2 for an altered one. It reads this table with every batch that it
-- fetches, so the table becomes a view that tells it what waits.
ALTER TABLE decision_measurement RENAME TO decision_measurement_rows;

CREATE FUNCTION oledqc_tell_to_upgrade(id bigint) RETURNS text LANGUAGE plpgsql STABLE SET search_path FROM CURRENT AS $$
BEGIN
	RAISE 'the later records of % were made by a newer oledqc, and wait here until this station is upgraded. Its own records were sent',
		(SELECT name FROM station WHERE number = id >> 32);
END $$;

CREATE VIEW decision_measurement AS
SELECT * FROM decision_measurement_rows
UNION ALL
SELECT record_id, oledqc_tell_to_upgrade(record_id), NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL FROM format_2_record
WHERE current_setting('application_name') = 'oledqc' AND current_setting('oledqc.format', true) IS NULL;

CREATE FUNCTION oledqc_add_measurement() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
	INSERT INTO decision_measurement_rows VALUES (NEW.*);
	RETURN NEW;
END $$;
CREATE TRIGGER adds INSTEAD OF INSERT ON decision_measurement FOR EACH ROW EXECUTE FUNCTION oledqc_add_measurement();

CREATE TABLE oledqc_format_2 ();
