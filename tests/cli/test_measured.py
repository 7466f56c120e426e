"""Values that a person measures on a small sample, and types or has a caliper type."""
import sqlite3
import statistics
from contextlib import closing

import pytest
from browsing import needs_browser
from conftest import N096, SOURCE, VIRTUAL, faults
from selenium.webdriver import Keys
from served import serving
from terminal import Terminal

GAP = "[measured gap]\nunit = mm\nmin = 26.4\nmax = 27.005\nsample = 3\norigin = 1.4\n"
GLOW = "[measured glow]\nunit = cd/m²\nmin = 100\npattern = all-on\nsample = 1\norigin = 3.1\n"
REST = "\n" * 10  # Seated, and nine patterns.


def profile(oledqc, sections=GAP):
    path = oledqc.folder / "ours.ini"
    path.write_text((SOURCE / "fixtures/modules/zjy018.ini").read_text() + sections)
    return path


def keyed(oledqc, keys, sections=GAP):
    return oledqc.json("test", "--module", profile(oledqc, sections), "--virtual", keys=keys, status=None)


def by_hand(unit):
    return [(m["name"], m["value"], m["unit"], m["result"]) for m in unit["measurements"] if "measured" in m["name"]]


def stored(oledqc):
    query = "SELECT unit, value FROM measurements WHERE valid AND name = 'measured gap' ORDER BY unit"
    with closing(sqlite3.connect(oledqc.db)) as db:
        return dict(db.execute(query))


@pytest.mark.parametrize(
    "typed, value, result",
    [("26.4", 26.4, "pass"), ("26.399", 26.399, "fail"), ("27,005", 27.005, "pass"), ("27.006 MM", 27.006, "fail"),
     ("+026.70mm", 26.7, "pass"), ("２６。５", 26.5, "pass")],
)
def test_both_limits_hold_to_the_last_digit(oledqc, typed, value, result):
    unit = keyed(oledqc, typed + "\n" + REST)
    assert (by_hand(unit), unit["verdict"]) == ([("measured gap", value, "mm", result)], result)


@pytest.mark.parametrize(
    "slip, words",
    [("1.051in", "no reading in mm"), ("1.051", "looks like inches"), ("0.00", "above zero"), ("", "is required")],
)
def test_a_slip_is_asked_for_again_and_is_no_defect(oledqc, slip, words):
    done = oledqc.run("test", "--module", profile(oledqc), "--virtual", keys=f"{slip}\n26.7\n" + REST)
    assert words in done.stderr and "26.7 mm" in done.stdout


def test_a_lit_value_is_taken_under_power_and_not_of_a_dead_unit(oledqc):
    done = oledqc.run("test", "--module", profile(oledqc, GLOW), "--virtual", keys=REST + "99.5 cd/m2\n", status=1)
    assert done.stderr.index("Measure it lit") < done.stderr.index("Safe to unplug")
    assert "Glow out of limits (3.1), 99.5 cd/m2, below the minimum of 100 cd/m2" in done.stdout
    dead = oledqc.json("test", "--module", profile(oledqc, GLOW), *VIRTUAL, *faults("dead"), status=1)
    assert by_hand(dead) == [] and "measured" in [each["name"] for each in dead["open_checks"]]


def test_a_failure_outlasts_findings_a_fresh_start_and_a_pause(oledqc):
    unit = keyed(oledqc, "28\n" + "5b" + "\nb" + REST)
    assert (by_hand(unit)[0][1], [each["code"] for each in unit["defects"]]) == (28, ["measured gap"])
    assert len(by_hand(unit)) == 1 and keyed(oledqc, "28\nq")["verdict"] == "fail"


def test_going_back_withdraws_a_failure_on_record(oledqc):
    unit = keyed(oledqc, "28\nb\n26.8\n26.9\n" + REST, GAP + GAP.replace("gap", "rim"))
    assert (unit["verdict"], [each[1] for each in by_hand(unit)]) == ("pass", [26.8, 26.9])
    assert unit["withdrawn"][0]["why"] == "28 mm, taken back by the inspector"


def test_the_small_sample_is_spread_and_joins_the_statistics(oledqc):
    oledqc.open_lot("L", "--virtual", module=profile(oledqc), size=9)
    typed = {1: 26.5, 4: 26.705, 7: 26.9}
    keys = "".join((f"{typed[unit]}\n" if unit in typed else "") + REST for unit in range(1, 10))
    oledqc.run("lot", "inspect", "L", "--virtual", keys=keys)
    assert stored(oledqc) == typed
    tables = oledqc.json("report", "lot", "L")["tables"]
    (row,) = [row for row in tables["statistics"]["rows"] if row["check"] == "measured gap"]
    mean, deviation = statistics.mean(typed.values()), statistics.stdev(typed.values())
    assert (row["units"], row["in"]) == (3, "mm")
    assert (row["mean"], row["ppk"]) == pytest.approx((mean, (mean - 26.4) / (3 * deviation)), rel=1e-4)
    assert sum(row["units"] for row in tables["histograms"]["rows"] if row["check"] == "measured gap") == 3
    oledqc.run("report", "lot", "L", "--short", "-o", "page.html")
    assert "26.4 to 27.005 mm" in (oledqc.folder / "page.html").read_text()
    for words in ("reopen", "L"), ("void", "L", "--unit", 4):
        oledqc.run("lot", *words, "--reason", "Measured askew")
    oledqc.run("lot", "inspect", "L", "--virtual", keys="26.6\n" + REST)
    assert stored(oledqc) == {**typed, 4: 26.6} and oledqc.json("db", "check")["sound"]


def test_the_page_says_where_the_small_sample_fell_short(oledqc):
    ours = profile(oledqc, GLOW.replace("sample = 1", "sample = 2"))
    oledqc.open_lot("SHORT", "--virtual", module=ours, size=2)
    oledqc.run("lot", "inspect", "SHORT", *VIRTUAL, *faults("1:dead"), status=1)
    oledqc.record("ENTERED", module=ours)
    for lot, words in ("SHORT", "Glow on 1 of its 2 units."), ("ENTERED", "Age on receipt, Glow."):
        oledqc.run("report", "lot", lot, "--short", "-o", "page.html")
        assert words in (oledqc.folder / "page.html").read_text()


def test_the_notice_says_that_such_a_reading_has_no_allowance(oledqc):
    ours = profile(oledqc, GAP.replace("min = 26.4\nmax = 27.005", "typical = 29\ntolerance = ±0.2"))
    oledqc.open_lot("L", "--virtual", module=ours, size=1)
    oledqc.run("lot", "inspect", "L", *VIRTUAL, *faults("measured=gap,29.204"), status=1)
    oledqc.run("report", "notice", "L", "-o", "notice.html")
    notice = (oledqc.folder / "notice.html").read_text()
    assert "29.204 mm, above the maximum of 29.2 mm" in notice and "with no such allowance" in notice


def test_a_fault_for_a_unit_that_is_not_measured_is_no_pass(oledqc):
    oledqc.open_lot("L", "--virtual", module=profile(oledqc), size=9)
    assert "not measured on that unit" in oledqc.refusal(
        "lot", "inspect", "L", *VIRTUAL, *faults("2:measured=gap,28"), status=3)


def test_the_shipped_values_are_taken_on_request_and_for_the_supply_in_use(oledqc):
    words = ("test", "--module", N096, "--supply", "pump", *VIRTUAL)
    assert by_hand(oledqc.json(*words)) == []
    limits = {m["name"]: (m["min"], m["max"]) for m in oledqc.json(*words, "--all-checks")["measurements"]}
    assert (limits["measured length"], limits["measured Luminance"]) == ((26.4, 27), (80, None))
    contrast = ("--all-checks", *faults("measured=contrast,1999:1"))
    unit = oledqc.json("test", "--module", "dep-256064b-w", *VIRTUAL, *contrast, status=1)
    assert unit["defects"][0]["detail"] == "1999:1, below the minimum of 2000:1"


def test_a_required_value_can_be_left_out_only_with_a_waiver(oledqc):
    oledqc.open_lot("L", "--virtual", module=profile(oledqc), size=1)
    oledqc.run("lot", "waive", "L", "measured", "--reason", "The caliper is away")
    oledqc.run("lot", "inspect", "L", "--virtual", keys="\n" + REST)
    gaps = oledqc.json("report", "lot", "L")["tables"]["inspection"]["rows"][0]["not_measured"]
    assert "no reading of: Gap; waived" in gaps


@pytest.mark.parametrize(
    "old, new, words",
    [("min = 26.4", "min = 28", "above the maximum"), ("min = 26.4", "min = 1 in", "no reading in mm"),
     ("min = 26.4\nmax = 27.005", "tolerance = 0.2", "needs 'typical'"), ("unit = mm", "unit = cd/m2", "add 'pattern"),
     ("sample = 3", "sample = 3\naccept = 3", "from 0 to 2"), ("sample = 3", "pattern = al-on", "did you mean")],
)
def test_a_slip_in_the_profile(oledqc, old, new, words):
    assert words in oledqc.refusal("module", "check", profile(oledqc, GAP.replace(old, new)))


def test_a_caliper_and_a_meter_type_at_the_terminal_where_a_scanner_does_not(oledqc):
    terminal = Terminal(oledqc, "test", "--module", profile(oledqc, GAP + GLOW), "--virtual", "--json")
    terminal.sees("Gap, mm")
    terminal.ignores("810\r", 2)
    terminal.send("27.40\r\n", 2)
    terminal.sees("[b] take back")
    terminal.type("b")
    terminal.sees("Gap, mm")
    terminal.send("+ 26.70 mm\r\n", 2)
    terminal.sees("seated, power up")
    terminal.type("\r")
    terminal.pass_patterns()
    terminal.sees("Glow, cd/m2")
    terminal.send("132\r", 2)
    unit = terminal.outcome()
    assert ([each[1] for each in by_hand(unit)], len(unit["withdrawn"])) == ([26.7, 132], 1)


@needs_browser
def test_a_caliper_types_at_the_station(oledqc, browser):
    oledqc.open_lot("L", "--virtual", module=profile(oledqc), size=2)
    with serving(oledqc, "--virtual") as station:
        station.post("/api/lot/inspect", id="L", at_keys=True)
        browser.driver.get(station.url + "#/inspection")
        browser.sees("Gap (min 26.4 mm, max 27.005 mm)")
        browser.audit("measure")
        browser.scan("27,40mm<CR>")
        browser.sees("27.4 mm, above the maximum of 27.005 mm")
        browser.type(Keys.ENTER)
        browser.sees("Seated: power up")
        assert station.prompt()["unit"]["defects"][0]["class"] == "major"
