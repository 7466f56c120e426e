"""Checking, copying and opening databases."""
import shutil
import sqlite3

import pytest
from conftest import N096, SOURCE, VIRTUAL, Program, faults

RELEASES = sorted((SOURCE / "tests/releases").glob("*.sql"))


@pytest.fixture(scope="module")
def inspected(tmp_path_factory):
    station = Program(tmp_path_factory.mktemp("inspected"))
    station.open_lot("L", "--virtual", size=3)
    station.run("lot", "inspect", "L", *VIRTUAL, *faults("2:overcurrent"), status=1)
    station.record("ENTERED", 2)
    return station.db


@pytest.fixture
def station(oledqc, inspected):
    shutil.copy(inspected, oledqc.db)
    return oledqc


def tamper(station, sql):
    """As someone who takes the guards off and puts them back."""
    database = sqlite3.connect(station.db)
    guards = database.execute("SELECT name, sql FROM sqlite_schema WHERE type = 'trigger'").fetchall()
    database.executescript(
        ";".join([*(f"DROP TRIGGER {name}" for name, _ in guards), sql, *(made for _, made in guards)])
    )
    database.close()


@pytest.mark.parametrize(
    "sql, causes",
    [
        ("UPDATE decision SET verdict = 'accepted'", ["its seal", "lot L: its verdict", "lot ENTERED: its verdict"]),
        ("UPDATE attempt SET verdict = 'pass', class = 'none'", ["unit 2: its class", "icc is not judged"]),
        ("UPDATE measurement SET value = 9e6 WHERE result = 'fail'", ["its seal", "icc is not judged"]),
        ("UPDATE lot_class SET ac = 5, re = 6", ["not the standard's"]),
        ("UPDATE document SET content = content || ' '", ["has been changed"]),
        ("DELETE FROM evidence WHERE kind = 'run'", ["records are missing"]),
        ("INSERT INTO decision_defect SELECT record_id, 'x', 'major', 'x', 1 FROM lot", ["no sealed record"]),
    ],
)
def test_check_finds_what_was_altered(station, sql, causes):
    assert station.json("db", "check")["sound"]
    tamper(station, sql)
    found = " ".join(station.json("db", "check", status=3)["faults"])
    assert all(cause in found for cause in causes), found
    assert "not sound" in station.refusal("db", "backup", "copy.db", status=3)
    assert not (station.folder / "copy.db").exists()


def test_a_printed_digest_shows_that_the_latest_records_were_cut_off(station):
    (facts,) = station.json("report", "lot", "ENTERED")["tables"]["inspection"]["rows"]
    (digest,) = [value for key, value in facts.items() if "digest" in key]
    station.run("db", "check", "--digest", digest)
    last = "record_id = (SELECT MIN(record_id) FROM evidence WHERE kind = 'decision')"
    tamper(
        station,
        ";".join(f"DELETE FROM {table} WHERE {last}" for table in ("decision_class", "decision", "seal", "evidence")),
    )
    station.run("db", "check")
    assert "no record has that digest" in station.run("db", "check", "--digest", digest, status=3).stdout


def test_a_backup_taken_during_an_inspection_is_whole_and_can_be_worked_on(station):
    station.open_lot("BUSY", "--virtual", size=90)
    inspection = station.start("lot", "inspect", "BUSY", "--virtual")
    inspection.stdin.write("\n" * 10)
    inspection.stdin.flush()
    while "Unit 1: PASS" not in inspection.stderr.readline():
        assert inspection.poll() is None
    for _ in range(2):
        station.run("db", "backup", "copy.db")
    inspection.communicate()
    assert station.json("lot", "show", "BUSY", "--db", "copy.db")["units_inspected"] == 1
    assert station.json("lot", "inspect", "BUSY", *VIRTUAL, "--db", "copy.db")["verdict"] == "accepted"
    station.run("db", "check", "--db", "copy.db")
    (station.folder / "notes.txt").write_text("mine")
    for precious in ("copy.db", "notes.txt", station.db):
        assert "left as it is" in station.refusal("db", "backup", precious)


def test_a_missing_database_is_not_called_sound(oledqc):
    assert "no database" in oledqc.refusal("db", "check")


@pytest.mark.parametrize("dump", RELEASES, ids=lambda path: path.stem)
def test_a_released_database_opens_whole(oledqc, dump):
    database = sqlite3.connect(oledqc.db)
    database.executescript(dump.read_text())
    tables = [name for name, in database.execute("SELECT name FROM sqlite_schema WHERE type = 'table'")]
    assert all(database.execute(f"SELECT COUNT(*) FROM {table}").fetchone()[0] for table in tables)
    (records,) = database.execute("SELECT COUNT(*) FROM evidence").fetchone()
    database.close()
    assert oledqc.json("db", "check")["records"] == records
    verdicts = {lot["id"]: lot["verdict"] for lot in oledqc.json("lot", "list")["lots"]}
    assert [
        verdicts[lot] for lot in ("SIM", "OPEN", "BAD", "AGAIN", "FAR")
    ] == "rejected open rejected accepted rejected".split()
    for lot in verdicts:
        oledqc.run("report", "lot", lot, "-o", "lot.xlsx")
    oledqc.run("report", "burnin", "B", "-o", "burnin.xlsx")
    oledqc.run("db", "adopt", "--force")
    assert oledqc.json("lot", "inspect", "OPEN", *VIRTUAL)["verdict"] == "accepted"
    assert (
        oledqc.json("switching", "show", "--module", N096, "--supplier", "Example Displays")["classes"][0]["severity"]
        == "tightened"
    )
    oledqc.run("db", "check")
