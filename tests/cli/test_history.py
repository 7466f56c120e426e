"""The order and the content of a supplier's history, whatever the clock and the zone."""
import sqlite3
from datetime import datetime, timezone

import pytest
from conftest import N096, SUPPLIER

WHY = ("--reason", "For the test")
SOURCE = ("--module", N096, "--supplier", SUPPLIER)


def at(oledqc, utc, zone="UTC"):
    now = datetime.now(timezone.utc)
    oledqc.set_clock((datetime.fromisoformat(utc + "+00:00") - now).total_seconds(), zone)


def log(oledqc, *rows, heading=""):
    lines = [f"{lot},{date},{SUPPLIER},{N096},810,{rest}\n" for lot, date, rest in rows]
    (oledqc.folder / "log.csv").write_text(f"lot,date,supplier,part,size,major,minor{heading}\n" + "".join(lines))
    oledqc.run("lot", "import", "log.csv")


def earn_reduced(oledqc, *words):
    for number in range(10):
        oledqc.record(f"G{number}")
    oledqc.run("switching", "reduce", *SOURCE, *WHY, *words)


def major(oledqc):
    return oledqc.json("switching", "show", *SOURCE)["classes"][0]


def correct(oledqc, lot, count, *words):
    oledqc.run("lot", "reopen", lot, *WHY)
    oledqc.run("lot", "record", lot, "--major", count, "--minor", 0, *words, status=None)


def test_west_of_utc_todays_date_follows_the_days_other_lots(oledqc):
    at(oledqc, "2026-03-11T02:00", "PST8")
    earn_reduced(oledqc)
    oledqc.open_lot("BAD")
    oledqc.run("lot", "record", "BAD", "--major", 3, "--minor", 0, "--date", "2026-03-10", status=1)
    assert major(oledqc)["reason"] == "a rejection on reduced inspection (lot BAD)"


@pytest.mark.parametrize("later", ["2026-03-11T09:00", "2020-01-01T00:00", "2036-01-01T00:00"])
def test_a_clock_that_jumps_hides_no_rejection(oledqc, later):
    at(oledqc, "2026-03-11T10:00")
    earn_reduced(oledqc)
    at(oledqc, later)
    oledqc.record("BAD", 3)
    at(oledqc, "2026-03-11T11:00")
    oledqc.record("WORSE", 3)
    oledqc.record("WORST", 3)
    assert major(oledqc)["lots"] == ["WORSE", "WORST"]


def test_east_of_utc_an_imported_time_is_not_in_the_future(oledqc):
    at(oledqc, "2026-03-11T02:00", "CST-8")
    log(oledqc, *((f"B{number}", f"2026-03-11 09:0{number}", "5,0") for number in range(7)))
    assert oledqc.json("lot", "show", "B6")["decided_at"].startswith("2026-03-11T01:06")
    assert major(oledqc)["severity"] == "discontinued"
    oledqc.run("switching", "resume", *SOURCE, *WHY)
    assert major(oledqc)["severity"] == "tightened"


def test_an_earlier_date_moves_a_lot_and_can_itself_be_corrected(oledqc):
    at(oledqc, "2026-03-01T12:00")
    oledqc.record("OLD", 2)
    at(oledqc, "2026-03-05T12:00")
    for number in range(4):
        oledqc.record(f"G{number}")
    oledqc.open_lot("LATE", "--received", "2026-03-01")
    at(oledqc, "2026-03-09T12:00")
    oledqc.run("lot", "record", "LATE", "--major", 2, "--minor", 0, "--date", "2026-03-04", status=1)
    assert major(oledqc)["lots"] == ["OLD", "LATE"]
    correct(oledqc, "LATE", 3)
    assert major(oledqc)["severity"] == "tightened"
    correct(oledqc, "LATE", 2, "--date", "2026-03-05")
    assert major(oledqc)["severity"] == "normal"


def test_an_earlier_date_passes_an_approval_unless_the_lots_plan_came_from_it(oledqc):
    at(oledqc, "2026-03-01T12:00")
    for number in range(10):
        oledqc.record(f"G{number}")
    oledqc.open_lot("NORMAL", "--received", "2026-03-01")
    at(oledqc, "2026-03-05T12:00")
    oledqc.run("switching", "reduce", *SOURCE, *WHY)
    oledqc.open_lot("REDUCED", "--received", "2026-03-01")
    at(oledqc, "2026-03-07T12:00")
    oledqc.record("LATER", 3)
    at(oledqc, "2026-03-09T12:00")
    oledqc.run("lot", "record", "REDUCED", "--major", 3, "--minor", 0, "--date", "2026-03-02", status=1)
    assert major(oledqc)["reason"] == "a rejection on reduced inspection (lot REDUCED)"
    oledqc.run("lot", "record", "NORMAL", "--major", 3, "--minor", 0, "--date", "2026-03-02", status=1)
    assert "opened on reduced" in oledqc.json("lot", "show", "REDUCED")["should_have_been"]


def test_an_imported_lot_gets_the_severity_of_its_own_day(oledqc):
    for day, counts in (("03", [0]), ("05", [2, 2]), ("09", [0] * 5)):
        at(oledqc, f"2026-03-{day}T12:00")
        for number, count in enumerate(counts):
            oledqc.record(f"L{day}-{number}", count)
    at(oledqc, "2026-03-12T12:00")
    log(oledqc, *((f"I{day}", f"2026-03-{day}", "0,0") for day in ("01", "04", "07", "11")))
    found = [oledqc.json("lot", "show", f"I{day}")["classes"][0]["severity"] for day in ("01", "04", "07", "11")]
    assert found == ["normal", "normal", "tightened", "normal"]


def test_reduced_stands_only_while_the_corrected_history_earns_it(oledqc):
    earn_reduced(oledqc)
    assert oledqc.record("LAX")["classes"][0]["severity"] == "reduced"
    for lot in ("G0", "G1"):
        correct(oledqc, lot, 1)
    assert major(oledqc)["severity"] == "reduced"
    correct(oledqc, "G2", 1)  # 3 defectives in 800 units, against a limit number of 2
    assert major(oledqc)["severity"] == "normal" and "does not earn it" in major(oledqc)["reason"]
    assert "opened on reduced" in oledqc.json("lot", "show", "LAX")["should_have_been"]
    correct(oledqc, "G2", 0)
    assert oledqc.json("lot", "show", "LAX")["should_have_been"] is None


def test_a_printed_limit_number_is_the_one_that_corrections_are_held_to(oledqc):
    earn_reduced(oledqc, "--class", "major", "--limit-number", 3)
    for number, severity in enumerate(["reduced"] * 3 + ["normal"]):
        correct(oledqc, f"G{number}", 1)
        assert major(oledqc)["severity"] == severity


def test_a_printed_limit_number_of_nought_is_a_limit_like_any_other(oledqc):
    reduce = ("switching", "reduce", *SOURCE, *WHY, "--limit-number", 0)
    oledqc.record("FIRST", 1)
    assert "name its class" in oledqc.refusal(*reduce)
    assert "minor: " in oledqc.refusal(*reduce, "--class", "minor")
    for number in range(9):
        oledqc.record(f"G{number}")
    assert "1 defectives, over the limit number of 0" in oledqc.refusal(*reduce, "--class", "major")
    oledqc.record("G9")
    oledqc.run(*reduce, "--class", "major")
    correct(oledqc, "G5", 1)
    assert major(oledqc)["severity"] == "normal"


def test_a_switch_that_fits_no_class_is_refused(oledqc):
    oledqc.record("L")
    assert "major is normal, not reduced" in oledqc.refusal("switching", "normal", *SOURCE, *WHY)


def test_a_lot_at_another_aql_neither_raises_the_limit_number_nor_counts(oledqc):
    for number in range(10):
        oledqc.record(f"G{number}", int(number < 3))
    oledqc.record("LOOSE", 0, 0, "--major-aql", "4.0")
    assert (major(oledqc)["limit_number"], major(oledqc)["reduced_earned"]) == (2, False)
    assert "not earned" in oledqc.refusal("switching", "reduce", *SOURCE, "--class", "major", *WHY)


def test_reduced_that_was_earned_at_a_laxer_aql_does_not_hold_for_a_stricter_one(oledqc):
    for number in range(10):
        oledqc.record(f"G{number}", 2, 0, "--major-aql", "4.0")
    oledqc.run("switching", "reduce", *SOURCE, *WHY)
    assert oledqc.open_lot("SAME", "--major-aql", "4.0")["classes"][0]["severity"] == "reduced"
    assert oledqc.open_lot("USUAL")["classes"][0]["severity"] == "normal"


def test_logged_rejections_without_counts_and_critical_ones_count_against_the_major_class(oledqc):
    log(oledqc, ("A", "2025-01-05", "0,0,0,rejected"), ("B", "2025-01-06", "0,3,1,"), heading=",critical,verdict")
    assert oledqc.severities() == ["tightened", "normal"]


def test_a_lot_accepted_on_too_lax_a_plan_is_flagged_in_the_list_the_register_and_the_view(oledqc):
    oledqc.open_lot("LAX")
    oledqc.record("A", 2)
    oledqc.record("B", 2)
    oledqc.run("lot", "record", "LAX", "--major", 1, "--minor", 0)
    assert [bool(lot["should_have_been"]) for lot in oledqc.json("lot", "list")["lots"]] == [True, False, False]
    assert "plan too lax" in oledqc.run("lot", "list").stdout
    assert "calls for tightened" in oledqc.json("report", "lots")["lots"][0]["notes"]
    with sqlite3.connect(oledqc.db) as db:
        assert db.execute("SELECT lot FROM lots WHERE should_have_been = flag").fetchall() == [("LAX",)]
    oledqc.run("lot", "cancel", "B", "--approver", "Q", *WHY)
    assert oledqc.json("lot", "show", "LAX")["flag"] is None


def test_a_rejection_on_a_reduced_plan_cannot_be_dated_to_before_its_approval(oledqc):
    earn_reduced(oledqc)
    oledqc.open_lot("BAD", "--received", "2026-01-05")
    oledqc.run("lot", "record", "BAD", "--major", 9, "--minor", 0, "--date", "2026-01-05", status=1)
    assert major(oledqc)["reason"] == "a rejection on reduced inspection (lot BAD)"
