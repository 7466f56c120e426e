"""Checks of the delivery as a whole, and what rejects a lot apart from its counts."""
import datetime
import sqlite3
from contextlib import closing

import pytest
from browsing import needs_browser
from conftest import N096, SOURCE, VIRTUAL, faults
from selenium.webdriver import Keys
from served import serving

PAPER = "[delivery paper]\nlook_for = It is signed.\norigin = contract 4\n"
AGE = "[delivery age]\nshelf_life = 1 year\norigin = contract 5\n"
CLEAN = ("--major", 0, "--minor", 0)
TORN = ("--reason", "It is torn")


def open_lot(oledqc, sections, *words, lot="L", size=810):
    path = oledqc.folder / "ours.ini"
    shipped = (SOURCE / "fixtures/modules/n096-2864ksweg01-h30.ini").read_text()
    path.write_text(shipped[: shipped.index("[delivery")] + sections)
    return oledqc.open_lot(lot, *words, module=path, size=size)


def results(lot):
    return {each["name"]: each["result"] for each in lot["delivery_checks"]}


def test_a_required_check_stands_between_a_lot_and_its_acceptance(oledqc):
    open_lot(oledqc, PAPER)
    assert "checks of its delivery are made: paper" in oledqc.refusal("lot", "record", "L", *CLEAN)
    oledqc.run("lot", "check", "L", "--pass", "paper")
    assert oledqc.json("lot", "record", "L", *CLEAN)["verdict"] == "accepted"
    assert "lot reopen" in oledqc.refusal("lot", "check", "L", "--fail", "paper", *TORN)
    open_lot(oledqc, PAPER, lot="BAD")
    oledqc.run("lot", "record", "BAD", "--major", 9, "--minor", 0, status=1)


def test_a_failure_rejects_on_the_notice_too_and_tightens_nothing(oledqc):
    for lot in "AB":
        open_lot(oledqc, PAPER, lot=lot)
        assert "give a reason" in oledqc.refusal("lot", "check", lot, "--fail", "paper")
        oledqc.run("lot", "check", lot, "--fail", "paper", *TORN)
        assert oledqc.json("lot", "record", lot, *CLEAN, status=1)["grounds"][0]["name"] == "paper"
    assert oledqc.severities() == ["normal", "normal"] and oledqc.json("db", "check")["sound"]
    oledqc.run("report", "notice", "A", "--language", "zh_CN", "-o", "notice.html")
    notice = (oledqc.folder / "notice.html").read_text()
    for words in "Paper", "(contract 4): It is torn", "到货检查不合格", "Put the delivery right":
        assert words in notice
    assert oledqc.json("report", "lots")["tables"]["lot_register"]["rows"][0]["notes"].endswith("failed paper")


@pytest.mark.parametrize("cure", [("check", "L", "--pass", "paper"), ("waive", "L", "paper")])
def test_a_failure_can_be_put_right_or_waived_but_not_without_a_word(oledqc, cure):
    open_lot(oledqc, PAPER)
    oledqc.run("lot", "check", "L", "--fail", "paper", *TORN)
    assert "reason" in oledqc.refusal("lot", *cure)
    oledqc.run("lot", *cure, "--reason", "A copy came")
    lot = oledqc.json("lot", "record", "L", *CLEAN)
    assert [event["reason"] for event in lot["events"]] == ["It is torn", "A copy came"]
    assert any("waived" in remark for remark in lot["remarks"]) == (cure[0] == "waive")


def test_a_refused_entry_stores_none_of_the_others(oledqc):
    oledqc.open_lot("L")
    assert "did you mean 'label'" in oledqc.refusal("lot", "check", "L", "--pass", "packaging", "--pass", "lable")
    assert "twice" in oledqc.refusal("lot", "check", "L", "--pass", "label", "--fail", "label", *TORN)
    assert oledqc.json("lot", "show", "L")["events"] == []


def test_the_inspection_asks_first_and_can_reject_before_any_unit(oledqc):
    open_lot(oledqc, PAPER, "--virtual")
    assert "It is signed." in oledqc.refusal("lot", "inspect", "L", "--virtual", keys="\n\nq", status=4)
    lot = oledqc.json("lot", "inspect", "L", "--virtual", "--curtail", keys="nUnsigned\n", status=1)
    assert (lot["units_inspected"], lot["delivery_checks"][0]["detail"]) == (0, "Unsigned")
    assert oledqc.json("db", "check")["sound"]
    oledqc.run("report", "lot", "L", "-o", "lot.xlsx")


def test_a_sample_that_passes_waits_for_a_check_that_nobody_could_make(oledqc):
    open_lot(oledqc, AGE, "--virtual", size=2)
    assert "are made: age" in oledqc.json("lot", "inspect", "L", *VIRTUAL, status=4)["error"]
    oledqc.run("lot", "check", "L", keys="y")
    assert oledqc.json("lot", "inspect", "L", *VIRTUAL)["units_inspected"] == 2


def test_the_shipped_checks_hold_no_lot_up_and_the_page_says_which_were_made(oledqc):
    lot = oledqc.record("L", 0, 0, "--date-code", "2301")
    assert lot["verdict"] == "accepted" and "does not reject" in lot["remarks"][0]
    lot = oledqc.json("lot", "check", "L", keys="nOne carton is wet\nys")
    assert results(lot) == {"packaging": "fail", "label": "pass", "certificate": "not-made", "shelf-life": "fail"}
    oledqc.run("report", "lot", "L", "--short", "-o", "page.html")
    page = (oledqc.folder / "page.html").read_text()
    for words in "passed: Label against the order.", "Not checked by hand: Certificate of conformance.", "is wet":
        assert words in page


WEEK_31 = datetime.date.fromisocalendar(2024, 31, 7)


@pytest.mark.parametrize(
    "code, form, last_day",
    [("2431", "YYWW", WEEK_31), ("3124", "WWYY", WEEK_31), ("202431", "YYWW", WEEK_31), ("24w31", "YYMM", WEEK_31),
     ("2101", "YYWW", datetime.date.fromisocalendar(2021, 1, 7)), ("2408", "YYMM", datetime.date(2024, 8, 31)),
     ("2024-04", "YYWW", datetime.date(2024, 4, 30)), ("240400", "YYWW", datetime.date(2024, 4, 30)),
     ("240815", "YYWW", datetime.date(2024, 8, 15)), ("20240815", "YYWW", datetime.date(2024, 8, 15)),
     ("2502, 2431", "YYWW", WEEK_31), ("2502 2431", "YYWW", WEEK_31)],
)
def test_the_shelf_life_runs_from_the_last_day_that_the_code_can_mean(oledqc, code, form, last_day):
    end = last_day.replace(year=last_day.year + 1)
    lot = open_lot(oledqc, AGE + f"date_code = {form}\n", "--date-code", code, "--received", end)
    late = oledqc.json("lot", "amend", "L", "--received", end + datetime.timedelta(1), "--reason", "A day later")
    assert (results(lot), results(late)) == ({"age": "pass"}, {"age": "fail"})


@pytest.mark.parametrize("code", ["2024", "2453", "2460", "2540", "A7", "01/02/2025", "2502, K9", "241301"])
def test_a_code_without_one_reading_goes_to_a_person(oledqc, code):
    assert results(open_lot(oledqc, AGE, "--date-code", code, "--received", "2025-06-01")) == {"age": "not-made"}
    assert results(oledqc.json("lot", "check", "L", "--pass", "age")) == {"age": "pass"}


def test_a_date_code_is_not_overruled_and_an_amended_one_changes_no_verdict(oledqc):
    open_lot(oledqc, AGE, "--date-code", "2301", "--received", "2025-06-01")
    assert "the date code decides" in oledqc.refusal("lot", "check", "L", "--pass", "age", *TORN)
    oledqc.run("lot", "record", "L", *CLEAN, status=1)
    lot = oledqc.json("lot", "amend", "L", "--date-code", "2501", "--reason", "Misread")
    assert lot["verdict"] == "rejected" and "2301" in lot["remarks"][0] and oledqc.json("db", "check")["sound"]
    assert "the check 'Age' had failed" in lot["events"][0]["subject"]
    oledqc.run("lot", "reopen", "L", "--reason", "Misread")
    oledqc.run("lot", "record", "L", *CLEAN)
    assert "reopen the lot" in oledqc.json("lot", "amend", "L", "--date-code", "2301", *TORN)["remarks"][0]


@pytest.mark.parametrize("accept, status, severity", [(0, 1, "tightened"), (1, 0, "normal")])
def test_a_measured_value_has_an_acceptance_number_of_its_own(oledqc, accept, status, severity):
    gap = f"[measured gap]\nunit = mm\nmax = 2\nsample = 2\naccept = {accept}\norigin = 1.4\n"
    for lot in "AB":
        opened = open_lot(oledqc, gap, "--virtual", "--major-aql", "10", "--minor-aql", "10", lot=lot, size=20)
        assert opened["classes"][0]["ac"] == 1
        oledqc.run("lot", "inspect", lot, *VIRTUAL, *faults("1:measured=gap,2.1"), status=status)
    assert oledqc.severities("--virtual") == [severity, "normal"] and oledqc.json("db", "check")["sound"]
    with closing(sqlite3.connect(oledqc.db)) as db:
        assert db.execute("SELECT name, class FROM rejection_grounds").fetchall() == [
            ("measured gap", "major")] * 2 * status


def test_a_log_of_earlier_lots_is_not_held_to_them(oledqc):
    (oledqc.folder / "log.csv").write_text(
        f"lot,date,supplier,part,size,major,minor,date code\nOLD,2025-01-05,Other,{N096},810,0,0,1901\n")
    oledqc.run("lot", "import", "log.csv")
    lot = oledqc.json("lot", "show", "OLD")
    assert (lot["date_code"], lot["delivery_checks"], lot["remarks"]) == ("1901", [], [])


@needs_browser
def test_at_the_station(oledqc, browser):
    open_lot(oledqc, PAPER + AGE, "--virtual")
    with serving(oledqc, "--virtual", "--operator", "Inspector") as station:
        browser.driver.get(station.url + "#/lot/L")
        browser.click("It passes")
        browser.sees("As required")
        browser.audit("delivery-card")
        browser.click("Start")
        browser.sees("Check of the delivery: Age")
        browser.audit("delivery-prompt")
        browser.type("n")
        browser.sees("What is wrong?")
        browser.type("From 2019", Keys.TAB)
        browser.click("Record it")
        browser.sees("Rejection is now certain")
        assert results(station.get("/api/lot?id=L")) == {"paper": "pass", "age": "fail"}
