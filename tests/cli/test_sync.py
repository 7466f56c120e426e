"""Stations that share one history through a real PostgreSQL."""
import itertools
import re
import shutil
import socket
import sqlite3
import subprocess
import time
from contextlib import closing

import pytest
from conftest import BUILD, N096, SOURCE, SUPPLIER, VIRTUAL, Program, faults
from postgres import PROGRAMS, Postgres

pytestmark = pytest.mark.skipif(
    not PROGRAMS or "HAVE_LIBPQ 1" not in (BUILD / "config.h").read_text(), reason="./bootstrap check installs these"
)
numbers = itertools.count()


@pytest.fixture(scope="module")
def postgres():
    server = Postgres()
    yield server
    server.close()


class Plant:
    def __init__(self, folder, server):
        self.folder, self.server, self.name = folder, server, f"plant{next(numbers)}"
        server.sql("postgres", f"CREATE DATABASE {self.name}")
        self.url = server.url(self.name)
        self.a, self.b = self.station("a"), self.station("b")

    def station(self, name):
        (self.folder / name).mkdir()
        return Program(self.folder / name)

    def sync(self, *stations, words=()):
        return [station.json("db", "sync", self.url, *words) for station in stations][-1]

    def sql(self, text, **options):
        return self.server.sql(self.name, text, **options)


@pytest.fixture
def plant(tmp_path, postgres):
    return Plant(tmp_path, postgres)


def severity(station):
    return station.json("switching", "show", "--module", N096, "--supplier", SUPPLIER)["classes"][0]["severity"]


def lots(station):
    return [(lot["id"], lot["station"], lot["verdict"]) for lot in station.json("lot", "list")["lots"]]


def import_many(station, prefix, count):
    rows = "".join(f"{prefix}{number},2025-01-05,Other {prefix},{N096},810,0,0\n" for number in range(count))
    (station.folder / "log.csv").write_text("lot,date,supplier,part,size,major,minor\n" + rows)
    station.run("lot", "import", "log.csv")


def test_one_rejection_at_each_station_tightens_both(plant):
    plant.a.record("L-1", 3)
    plant.b.record("L-1", 4)
    plant.b.open_lot("EARLY")
    assert severity(plant.a) == severity(plant.b) == "normal"
    assert [lot["id"] for lot in plant.sync(plant.a, plant.b)["flagged_lots"]] == ["EARLY"]
    plant.sync(plant.a)
    assert severity(plant.a) == severity(plant.b) == "tightened"
    assert lots(plant.a) == lots(plant.b) and len(set(lots(plant.a))) == 3
    assert plant.a.json("report", "suppliers")["suppliers"] == plant.b.json("report", "suppliers")["suppliers"]
    early = plant.a.json("lot", "show", "EARLY")
    assert early["classes"][0]["severity"] == "normal" and "tightened" in early["should_have_been"]
    assert early["station"] in plant.a.refusal("lot", "record", "EARLY", "--major", 0, "--minor", 0)
    assert plant.a.json("lot", "show", "L-1")["classes"][0]["defectives"] == 3
    assert plant.a.json("lot", "show", f"L-1@{early['station']}")["classes"][0]["defectives"] == 4
    again = plant.sync(plant.b)
    assert (again["sent"], again["fetched"]) == (0, 0)
    third = plant.station("c")
    plant.sync(third)
    assert "several stations" in third.refusal("lot", "show", "L-1")


def test_a_server_that_dies_in_mid_sync_loses_and_doubles_nothing(plant):
    plant.sync(plant.b)
    import_many(plant.a, "A", 1100)
    plant.a.record("A", 3)
    plant.b.record("B", 3)
    # Holds the sync inside its second batch.
    plant.sql(
        "CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "IF EXISTS (SELECT FROM seal) THEN PERFORM pg_sleep(100); END IF; RETURN NULL; END $$;"
        "CREATE TRIGGER hold AFTER INSERT ON decision EXECUTE FUNCTION hold()"
    )
    process = plant.a.start("db", "sync", plant.url)
    while plant.sql("SELECT COUNT(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'") == "0":
        assert process.poll() is None
        time.sleep(0.05)
    plant.a.record("MEANWHILE", supplier="Another")
    plant.server.crash()
    assert "nothing is lost" in process.communicate(timeout=60)[1] and process.returncode == 3
    assert "the server" in plant.b.refusal("db", "sync", plant.url, status=3)
    plant.server.start()
    assert 0 < int(plant.sql("DROP TRIGGER hold ON decision; SELECT COUNT(*) FROM lots")) < 1100
    plant.sync(plant.a, plant.b, plant.a)
    assert severity(plant.a) == severity(plant.b) == "tightened"
    assert plant.b.json("db", "check")["lots"] == int(plant.sql("SELECT COUNT(*) FROM lots")) == 1103


def test_stations_may_sync_at_once_from_the_very_first_time(plant):
    import_many(plant.a, "A", 150)
    import_many(plant.b, "B", 150)
    for _ in range(2):
        for process in [station.start("db", "sync", plant.url) for station in (plant.a, plant.b) * 2]:
            errors = process.communicate(timeout=120)[1]
            assert process.returncode == 0, errors
    assert lots(plant.a) == lots(plant.b) and plant.a.json("db", "check")["lots"] == 300


def test_simulated_data_stays_home_unless_asked_for_and_the_views_are_the_same(plant):
    plant.a.open_lot("SIM", "--virtual", size=2, supplier="tab\\N 示例's")
    plant.a.run("lot", "inspect", "SIM", *VIRTUAL, "--line-scan", *faults("1:open-row=3"), status=1)
    plant.a.run("burnin", "run", "short-screen", "--id", "B", "--module", N096, "--lot", "SIM", *VIRTUAL)
    plant.a.record("REAL")
    plant.sync(plant.a, plant.b)
    assert plant.sql("SELECT lot FROM lots") == "REAL" and plant.sql("SELECT COUNT(*) FROM attempt") == "0"
    plant.sync(plant.a, plant.b, words=["--simulated"])
    assert plant.b.json("db", "check")["records"] == plant.a.json("db", "check")["records"]
    own = sqlite3.connect(plant.a.db)
    for (view,) in own.execute("SELECT name FROM sqlite_schema WHERE type = 'view'").fetchall():
        rows = own.execute(f"SELECT * FROM {view}")
        columns = (
            f"SELECT column_name FROM information_schema.columns WHERE table_name = '{view}' ORDER BY ordinal_position"
        )
        assert plant.sql(columns).split() == [column[0] for column in rows.description]
        assert int(plant.sql(f"SELECT COUNT(*) FROM (SELECT row_to_json(v)::text FROM {view} v OFFSET 0) t")) == len(
            rows.fetchall()
        )
    mean = "SELECT AVG(value) FROM measurements WHERE name = 'icc'"
    assert float(plant.sql(mean)) == pytest.approx(own.execute(mean).fetchone()[0])


def test_a_copy_of_a_shared_database_must_say_what_it_is(plant):
    plant.a.open_lot("OPEN")
    plant.sync(plant.a)
    shutil.copy(plant.a.db, plant.b.db)
    assert "db detach" in plant.b.refusal("lot", "record", "OPEN", "--major", 0, "--minor", 0)
    assert plant.b.json("db", "detach", "second")["station"].startswith("second-")
    plant.b.record("B")
    plant.a.record("A")
    plant.sync(plant.b, plant.a, plant.b)
    assert lots(plant.a) == lots(plant.b) and len({station for _, station, _ in lots(plant.a)}) == 2


def test_a_copy_made_before_the_first_sync_is_noticed_by_the_server(plant):
    plant.a.record("BEFORE")
    shutil.copy(plant.a.db, plant.b.db)
    plant.a.record("A")
    plant.b.record("B")
    plant.sync(plant.a)
    assert "another copy" in plant.b.refusal("db", "sync", plant.url)
    plant.b.run("db", "detach")
    plant.sync(plant.b, plant.a)
    assert lots(plant.a) == lots(plant.b) and len(lots(plant.a)) == 3


def test_a_restored_backup_takes_over_and_gets_back_what_it_lacks(plant):
    plant.a.open_lot("OPEN")
    plant.sync(plant.a)
    plant.a.run("db", "backup", plant.b.db)
    plant.a.record("AFTER")
    plant.sync(plant.a)
    plant.b.run("db", "adopt")
    assert "db sync' first" in plant.b.refusal("lot", "record", "OPEN", "--major", 0, "--minor", 0)
    plant.sync(plant.b)
    plant.b.run("lot", "record", "OPEN", "--major", 0, "--minor", 0)
    assert [verdict for *_, verdict in lots(plant.b)] == ["accepted"] * 2
    assert "another copy" in plant.a.refusal("db", "sync", plant.url)


def test_a_cameras_picture_reaches_the_server_and_the_other_station(plant):
    plant.a.open_lot("L", "--virtual", size=2)
    plant.a.run("lot", "inspect", "L", *VIRTUAL, "--camera", "virtual", *faults("2:open-row=5"), status=1)
    plant.sync(plant.a, plant.b, words=["--simulated"])
    here, there = (each.json("report", "lot", "L")["tables"]["camera_findings"]["rows"] for each in (plant.a, plant.b))
    assert here == there and plant.sql("SELECT picture FROM camera_findings") == here[0]["picture"]
    assert plant.b.json("db", "check")["sound"]


def test_a_lot_on_an_own_plan_reaches_the_other_station_with_that_plan(plant):
    east, west = plant.station("east"), plant.station("west")
    east.record("L", 1, 0, "--plan", "zero-acceptance")
    plant.sync(east, west)
    assert west.json("lot", "show", "L")["own_plan"] == "Example zero-acceptance plan"
    assert west.json("db", "check")["sound"]


def test_two_copies_that_went_on_with_one_lot_never_meet(plant):
    plant.a.open_lot("L")
    shutil.copy(plant.a.db, plant.b.db)
    for station, major in ((plant.a, 0), (plant.b, 5)):
        station.run("lot", "record", "L", "--major", major, "--minor", 0, status=None)
    plant.sync(plant.a)
    assert "does not look like a copy" in plant.a.refusal("db", "detach")
    for cure in ("adopt", "detach"):
        plant.b.run("db", cure)
        assert "lot L was worked on both" in plant.b.refusal("db", "sync", plant.url)
    plant.sync(plant.a)
    assert plant.sql("SELECT verdict FROM lots") == "accepted" and len(lots(plant.a)) == 1


def test_a_backup_that_is_restored_again_and_again_stays_in_order(plant):
    plant.a.record("L")
    plant.sync(plant.a)
    plant.a.run("db", "backup", "old.db")
    for turn in range(4):
        restored = plant.station(f"restored{turn}")
        shutil.copy(plant.a.folder / "old.db", restored.db)
        restored.run("db", "adopt")
        plant.sync(restored)
        assert restored.json("lot", "reopen", "L", "--reason", "again")["verdict"] == "open"
        restored.run("lot", "record", "L", "--major", 0, "--minor", 0)
        plant.sync(restored)
    assert restored.json("db", "check")["lots"] == 1


def test_altered_records_do_not_spread(plant):
    plant.a.record("A", 3)
    plant.sync(plant.a)
    assert "append-only" in plant.sql("UPDATE decision SET verdict = 'accepted'", check=False)
    plant.sql("ALTER TABLE decision DISABLE TRIGGER ALL; UPDATE decision SET verdict = 'accepted'")
    plant.b.record("B")
    assert "do not match their seals" in plant.b.refusal("db", "sync", plant.url, status=3)
    assert [lot for lot, *_ in lots(plant.b)] == ["B"] and plant.sql("SELECT COUNT(*) FROM lots") == "2"
    plant.a.record("C", 3)
    sqlite3.connect(plant.a.db).executescript("DROP TRIGGER lot_no_update; UPDATE lot SET size = 9 WHERE code = 'C'")
    assert "was not sent" in plant.a.refusal("db", "sync", plant.url, status=3)


def test_the_documented_role_can_add_but_not_change_and_its_password_stays_secret(plant):
    plant.sync(plant.a)
    plant.sql(
        "CREATE ROLE guarded LOGIN PASSWORD 'hunter2'; GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO guarded"
    )
    plant.b.record("B")
    plant.b.run("db", "sync", plant.server.url(plant.name, "guarded:hunter2"))
    assert "permission denied" in plant.sql("DELETE FROM lot", user="guarded:hunter2", check=False)
    for url in (
        plant.server.url(plant.name, "guarded:hunter2x"),
        "postgresql://u:hunter2@[",
        "password=hunter2 hunter2",
    ):
        done = plant.b.run("db", "sync", url, "--json", status=None)
        assert done.returncode in (2, 3) and "hunter2" not in done.stdout + done.stderr
    assert subprocess.run(["grep", "-r", "hunter2", plant.b.folder]).returncode == 1


def test_a_station_whose_clock_is_behind_still_follows_what_it_has_fetched(plant):
    for number in range(7):
        plant.a.record(f"BAD{number}", 5)
    plant.b.set_clock(-3 * 86400)
    plant.sync(plant.a, plant.b)
    plant.b.run("switching", "resume", "--module", N096, "--supplier", SUPPLIER, "--reason", "Mended")
    for number in range(4):
        plant.b.record(f"GOOD{number}")
    plant.sync(plant.b, plant.a)
    plant.a.record("LAST")
    assert [severity(plant.b), severity(plant.a)] == ["tightened", "normal"]
    plant.sync(plant.a, plant.b)
    plant.b.record("LATE", 5)
    assert "lot LATE was rejected" in plant.b.run("switching", "show", "--module", N096, "--supplier", SUPPLIER).stdout


def test_stations_that_have_not_met_are_merged_by_time(plant):
    for hour, (station, major) in enumerate([(plant.a, 5), *[(plant.b, 0)] * 4, (plant.a, 5), (plant.b, 5)]):
        station.set_clock(3600 * (hour - 10))
        station.record(f"L{hour}", major)
    plant.sync(plant.a, plant.b)
    shown = plant.b.json("switching", "show", "--module", N096, "--supplier", SUPPLIER)
    assert shown["classes"][0]["lots"] == ["L5", "L6"]


def test_corrections_and_flags_reach_the_servers_views(plant):
    approved = ("--reason", "A slip", "--approver", "Q")
    plant.a.open_lot("LAX", size=81)
    plant.a.run("lot", "amend", "LAX", "--size", 810, *approved)
    plant.b.record("A", 2)
    plant.b.record("B", 2, supplier="Exmaple")
    plant.b.run("supplier", "join", "Exmaple", SUPPLIER, *approved)
    plant.sync(plant.b, plant.a)
    lots = "SELECT lot, size, verdict, should_have_been IS NOT NULL FROM lots WHERE supplier LIKE 'Example%' ORDER BY 1"
    assert plant.sql(lots).split() == ["A|810|rejected|f", "B|810|rejected|f", "LAX|810|open|t"]
    plant.b.run("lot", "cancel", "A", *approved)
    plant.sync(plant.b, plant.a)
    assert plant.sql(lots).split() == ["A|810|cancelled|f", "B|810|rejected|f", "LAX|810|open|f"]


def test_a_server_of_the_first_release_is_upgraded_by_its_owner_and_keeps_its_grants(plant):
    with closing(sqlite3.connect(":memory:")) as db:
        db.executescript((SOURCE / "tests/releases/1.0.0.sql").read_text())
        made = "SELECT sql FROM sqlite_schema WHERE type IN ('table', 'view') AND name != 'home' ORDER BY rowid"
        schema = ";".join(sql for sql, in db.execute(made))
    plant.sql(re.sub(r" STRICT(, WITHOUT ROWID)?| REFERENCES \w+", "", schema).replace(" INTEGER", " BIGINT"))
    plant.sql(
        "CREATE TABLE oledqc_format AS SELECT 1 AS version;"
        "CREATE TABLE station_claim (turn BIGINT GENERATED ALWAYS AS IDENTITY, uuid TEXT, number BIGINT);"
        "CREATE FUNCTION oledqc_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'no'; END $$;"
        "CREATE VIEW my_lots AS SELECT lot FROM lots;"
        "CREATE ROLE bench LOGIN; GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO bench"
    )
    as_bench = plant.server.url(plant.name, "bench")
    plant.b.open_lot("L")
    plant.b.run("lot", "amend", "L", "--size", 81, "--reason", "A slip")
    assert "1 newer record waits here" in plant.b.refusal("db", "sync", as_bench, status=3)
    assert plant.sql("SELECT size FROM lots") == "810"
    plant.sync(plant.a)
    plant.b.run("db", "sync", as_bench)
    assert plant.sql("SELECT size FROM lots JOIN my_lots USING (lot)", user="bench") == "81"


def with_roles(plant):
    """As the manual has it. Each station then has a rejected lot on the server, sent with its own role."""
    plant.sync(plant.station("first"))
    roles = [f"{plant.name}_{name}" for name in "ab"]
    for station, role in zip((plant.a, plant.b), roles):
        plant.sql(f"CREATE ROLE {role} LOGIN; GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO {role}")
        station.open_lot(role[-1], "--virtual", size=2)
        station.run("lot", "inspect", role[-1], *VIRTUAL, *faults("1:dead"), status=1)
        station.run("db", "sync", plant.server.url(plant.name, role), "--simulated")
    return roles


def forgery(chain_of, sealed=True):
    """An event that reopens the lot a, as the next record after one of the lots."""
    next_id = f"(SELECT MAX(d.record_id) + 1 FROM decision d JOIN lots USING (lot_id) WHERE lot = '{chain_of}')"
    return (
        f"INSERT INTO evidence SELECT {next_id}, {next_id} >> 32, 'lot-event', '2026-01-01', 'x';"
        f"INSERT INTO lot_event SELECT {next_id}, lot_id, 'reopen', NULL, 'x', 'x' FROM lots WHERE lot = 'a';"
    ) + f"INSERT INTO seal SELECT {next_id}, 'x'" * sealed


def test_a_stations_role_cannot_add_to_anothers_evidence(plant):
    own, other = with_roles(plant)
    defect = "INSERT INTO defect SELECT attempt_id, 9, 'x', 'x', 'major', 'x', NULL, NULL, 'x' FROM attempts"
    event = "INSERT INTO lot_event SELECT 1::bigint << 62, MIN(lot_id), 'reopen', NULL, 'x', 'x' FROM lots"
    for role, sql, refusal in [
        (other, defect + " WHERE lot = 'a'", "before the seal"),
        (other, "CREATE TEMP TABLE seal (record_id BIGINT);" + defect, "before the seal"),
        (other, event, "new record"),
        (other, forgery("a", sealed=False), f"belongs to the role {own}"),
        (other, forgery("a"), f"belongs to the role {own}"),
        (other, forgery("b"), "only its own station"),
        (own, forgery("a", sealed=False), "must be sealed"),
        (other, "INSERT INTO seal SELECT MAX(record_id) + 1, 'x' FROM seal", "must have its record"),
        (other, "INSERT INTO station_claim (uuid, number) SELECT uuid, 1 FROM station", "belongs to the role"),
        (other, "INSERT INTO plan_review_log (lot_id, finding) SELECT lot_id, 'x' FROM lots", "belongs to the role"),
        (other, "INSERT INTO document VALUES ('0', 'x')", "named_by_its_hash"),
    ]:
        assert refusal in plant.sql(sql, user=role, check=False), sql
    assert plant.sql("SELECT DISTINCT verdict FROM lots") == "rejected"
    plant.a.record("LATER")
    assert "sync with that role" in plant.a.refusal("db", "sync", plant.server.url(plant.name, other), status=3)
    plant.sql(f"DELETE FROM station_role WHERE role_name = '{own}'")
    plant.a.run("db", "sync", plant.server.url(plant.name, other))


def test_a_sync_with_nothing_to_send_ties_its_station_to_its_role(plant):
    own, other = with_roles(plant)
    plant.sql("DELETE FROM station_role")
    plant.a.run("db", "sync", plant.server.url(plant.name, own))
    assert f"belongs to the role {own}" in plant.sql(forgery("a"), user=other, check=False)


def test_a_sync_says_when_it_makes_a_new_station(plant):
    told = ["one was made" in plant.a.run("db", "sync", plant.url, "--db", "typo.db").stderr for _ in range(2)]
    assert told == [True, False]


def test_roles_with_schemas_of_their_own_share_one_set_of_tables(plant):
    first, second = (f"{plant.name}_{name}" for name in "ab")
    for station, role in ((plant.a, first), (plant.b, second)):
        plant.sql(f"CREATE ROLE {role} LOGIN; CREATE SCHEMA AUTHORIZATION {role}")
        station.record(role, 3)
    plant.a.run("db", "sync", plant.server.url(plant.name, first))
    words = ("db", "sync", plant.server.url(plant.name, second))
    plant.sql(plant.b.refusal(*words, status=3).partition("must run: ")[2], user=first)
    plant.b.run(*words)
    assert severity(plant.b) == "tightened"
    plant.sql("CREATE TABLE oledqc_format (version BIGINT)", user=second)
    assert "do not see each other" in plant.b.refusal(*words, status=3)


def test_a_sync_gives_up_behind_a_lock(plant):
    plant.sync(plant.a)
    plant.a.record("L")
    command = [PROGRAMS / "psql", "-XAtq", plant.url]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as holder:
        print("BEGIN; LOCK evidence; SELECT 'held';", file=holder.stdin, flush=True)
        assert holder.stdout.readline() == "held\n"
        assert "another session there holds a lock" in plant.a.refusal("db", "sync", plant.url, status=3)
    assert plant.sync(plant.a)["sent"] == 2


def test_the_service_files_connect_timeout_is_kept(plant):
    """It is to wait for longer than the usual 10 s."""
    with socket.socket(socket.AF_UNIX) as silent:
        silent.bind(str(plant.server.folder / ".s.PGSQL.1"))
        silent.listen()
        service = f"[oledqc]\nhost={plant.server.folder}\nport=1\nconnect_timeout=600\n"
        (plant.a.folder / "services").write_text(service)
        plant.a.env["PGSERVICEFILE"] = str(plant.a.folder / "services")
        with plant.a.start("db", "sync", "service=oledqc") as process:
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(12)
            process.kill()


def test_the_first_release_is_told_which_records_wait_for_its_upgrade(plant):
    plant.a.open_lot("L")
    plant.a.run("lot", "amend", "L", "--size", 81, "--reason", "A slip")
    name = plant.sync(plant.a)["station"]
    lot = int(plant.sql("SELECT lot_id FROM lots"))
    fetch = "SET application_name = oledqc; SELECT * FROM decision_measurement WHERE record_id BETWEEN {} AND {}"
    assert plant.sql(fetch.format(lot, lot)) == ""
    assert f"records of {name} were made by a newer oledqc" in plant.sql(fetch.format(lot, lot + 1), check=False)
    assert plant.sql("SELECT MAX(version) FROM oledqc_format; SELECT COUNT(*) FROM decision_measurement") == "1\n0"
