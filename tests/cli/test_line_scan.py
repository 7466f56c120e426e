"""Finding lines by their current. What was injected is the truth."""
import random
import sqlite3

import pytest
from conftest import N096, VIRTUAL, faults

PANELS = [
    (N096, "external", 128, 64),
    (N096, "pump", 128, 64),
    ("asi-o-096fajli60-v", "external", 128, 64),
    ("asi-o-096fajli60-v", "pump", 128, 64),
    ("enh-ob0096096a", "external", 96, 96),
    ("zjy018", "external", 128, 32),
    ("zjy018", "pump", 128, 32),
    ("dep-256064b-w", "onboard", 256, 64),
]


def scan(oledqc, *words, module=N096):
    return oledqc.json("test", "--module", module, *VIRTUAL, "--line-scan", *words, status=None)


def found(result):
    return {f"{line['state']}-{line['axis']}={line['position']}" for line in result["line_scan"]["lines"]}


@pytest.mark.parametrize("module, supply, width, height", PANELS)
def test_open_lines_are_named_exactly_and_in_time(oledqc, module, supply, width, height):
    chance = random.Random(module + supply)
    for seed, rows, columns in (
        (1, [], []),
        (2, [0, height - 1], [0, width - 1]),
        (3, sorted(chance.sample(range(height), 4)), sorted(chance.sample(range(width), 5))),
    ):
        injected = [f"open-row={row}" for row in rows] + [f"open-column={column}" for column in columns]
        result = scan(oledqc, "--supply", supply, "--seed", seed, *faults(*injected), module=module)
        assert (result["line_scan"]["open_rows"], result["line_scan"]["open_columns"]) == (rows, columns)
        assert found(result) == set(injected) and result["bench"]["violations"] == []
        assert result["line_scan"]["seconds"] <= (8 if width == 256 else 4)


@pytest.mark.parametrize("module, supply, width, height", PANELS[1::3])
def test_weak_and_strong_lines_are_told_from_open_ones(oledqc, module, supply, width, height):
    injected = {"weak-row=5", "strong-row=20", "open-row=13", "weak-column=7", "strong-column=8", "open-column=9"}
    assert found(scan(oledqc, "--supply", supply, *faults(*injected), module=module)) == injected


@pytest.mark.parametrize("count", [3, 4, 5, 8])
def test_a_band_of_weak_rows_is_named_whole(oledqc, count):
    injected = {f"weak-row={row}" for row in range(10, 10 + count)}
    assert found(scan(oledqc, "--bus", "spi4", *faults(*injected))) == injected


def test_half_the_rows_may_be_open(oledqc):
    assert found(scan(oledqc, *faults("odd-rows-dark"))) == {f"open-row={row}" for row in range(1, 64, 2)}


@pytest.mark.parametrize("words", [faults("dead"), ["--fixture", "breakout", *faults("open-column=9")]])
def test_too_weak_a_signal_is_no_finding(oledqc, words):
    result = scan(oledqc, *words)["line_scan"]
    assert not result["columns_told"] and result["open_columns"] == [] and "too small" in result["cannot_tell"]


def blind_inspector(oledqc, module, *words, answer="\n", status=0):
    """Passes the unit and its nine patterns, and then gives one more answer."""
    oledqc.open_lot("L", "--virtual", size=1, module=module)
    done = oledqc.run(
        "lot", "inspect", "L", "--virtual", *words, *faults("open-row=17"), keys="\n" * 10 + answer, status=status
    )
    return done.stderr, sqlite3.connect(oledqc.db).execute("SELECT agreement FROM line_scans").fetchall()


def test_in_a_lot_the_inspector_may_deny_the_scan(oledqc):
    said, agreement = blind_inspector(oledqc, N096, "--line-scan")
    assert "row 17" in said and agreement == [("scan-only",)]
    (row,) = oledqc.json("report", "line-scan", "--simulated")["tables"]["line_scan_against_the_inspector"]["rows"]
    assert (row["false_alarms"], row["agreement"]) == (1, 0)


def test_a_profile_can_make_the_scan_decisive(oledqc):
    profile = oledqc.edited(
        "fixtures/modules/n096-2864ksweg01-h30.ini", ("[patterns]", "[patterns]\nline_scan = decides")
    )
    blind_inspector(oledqc, profile, status=1)
    defects = sqlite3.connect(oledqc.db).execute("SELECT code, found_by, y FROM defects").fetchall()
    assert defects == [("missing-line", "fixture", 17)]


def test_agreement_is_kept_for_each_unit(oledqc):
    oledqc.open_lot("L", "--virtual", size=3)
    oledqc.run("lot", "inspect", "L", *VIRTUAL, "--line-scan", *faults("2:open-column=40", "3:dead"), status=1)
    query = "SELECT agreement FROM line_scans ORDER BY unit"
    assert sqlite3.connect(oledqc.db).execute(query).fetchall() == [("neither",), ("both",), (None,)]
    (line,) = oledqc.json("report", "lot", "L")["tables"]["suspect_lines"]["rows"]
    assert (line["unit"], line["line"], line["number"], line["inspector"]) == (2, "column", 40, "confirmed")


@pytest.mark.parametrize("bus", ["i2c", "spi3", "spi4", "8080", "6800"])
def test_a_unit_takes_little_more_than_its_floor(oledqc, bus):
    """In the bench's own time, which the machine's speed does not touch."""
    bench = oledqc.json("test", "--module", N096, *VIRTUAL, "--bus", bus, "--round-trip", "0.5ms")["bench"]
    assert bench["floor_seconds"] < bench["fixture_seconds"] <= 1.10 * bench["floor_seconds"] < 4
