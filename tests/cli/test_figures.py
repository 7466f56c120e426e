"""Figures that must not flatter."""
import statistics

import pytest
from conftest import VIRTUAL, faults

SPI = ("--virtual", "--bus", "spi4")


def inspect(oledqc, lot, *words, size=8):
    oledqc.open_lot(lot, *SPI, size=size)
    return oledqc.json("lot", "inspect", lot, *VIRTUAL, *words, status=None)


def test_a_unit_that_is_over_range_stays_in_the_statistics(oledqc):
    inspect(oledqc, "L", *faults("3:overcurrent=85mA"))
    tables = oledqc.json("report", "lot", "L")["tables"]
    values = [row["value"] for row in tables["measurements"]["rows"] if row["check"] == "icc" and row["max"]]
    icc = next(row for row in tables["statistics"]["rows"] if row["check"] == "icc")
    assert (icc["units"], icc["over_range"]) == (8, 1) and icc["highest"] > 80
    assert icc["ppk"] == pytest.approx((15 - statistics.mean(values)) / (3 * statistics.stdev(values)))
    currents = oledqc.json("report", "suppliers", "--simulated")["tables"]["currents"]["rows"]
    assert next(row for row in currents if row["current"] == "icc")["highest"] > 80


def test_a_curtailed_lot_is_not_taken_for_a_changed_part(oledqc):
    for number in range(3):
        inspect(oledqc, f"G{number}")
    assert inspect(oledqc, "CUT", "--curtail", *faults("1:overcurrent", "2:overcurrent", "3:overcurrent"))["curtailed"]
    assert oledqc.json("report", "suppliers", "--simulated")["flagged_lots"] == []


def test_the_suppliers_pareto_is_of_all_its_defectives(oledqc):
    inspect(oledqc, "SEEN", *faults("1:crack", "2:crack"))
    oledqc.record("ENTERED", 0, 37, "--virtual")
    rows = oledqc.json("report", "suppliers", "--simulated")["tables"]["defect_pareto"]["rows"]
    assert [(row["units"], row["cumulative_share"]) for row in rows] == [(2, pytest.approx(2 / 39)), (37, 1)]


def test_the_line_scans_categories_add_up(oledqc):
    oledqc.open_lot("L", *SPI, size=3)
    keys = "\n" * 10 + "\n4f" + "\n" * 10
    oledqc.run("lot", "inspect", "L", "--virtual", "--line-scan", *faults("3:dead"), keys=keys, status=1)
    (row,) = oledqc.json("report", "line-scan", "--simulated")["tables"]["line_scan_against_the_inspector"]["rows"]
    apart = ("part", "supply", "units_scanned", "agreement")
    assert sum(count for name, count in row.items() if name not in apart) == row["units_scanned"] == 3
    assert (row["both_found_none"], row["not_looked_at"], row["could_not_tell"]) == (1, 1, 1)
