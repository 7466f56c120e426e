"""A buyer's own plan, in the place of the standard's."""
import sqlite3
from contextlib import closing

import pytest
from conftest import N096, SUPPLIER, VIRTUAL, faults
from scipy.stats import binom
from served import serving

PLAN = """name = Plant 2, table 4
from  to    major n  major Ac  major Re  minor n  minor Ac  minor Re
2     8     all      0         1         all      0         1
9     500   6        0         1         4        1         2
501   more  29       0         1         19       1         2
"""
OWN = ("--plan", "ours.txt")


@pytest.fixture(autouse=True)
def ours(oledqc):
    (oledqc.folder / "ours.txt").write_text(PLAN)


def numbers(shown):
    return [(each["inspect"], each["ac"], each["re"]) for each in shown["classes"]]


@pytest.mark.parametrize(
    "size, expected",
    [(8, [(8, 0, 1), (8, 0, 1)]), (9, [(6, 0, 1), (4, 1, 2)]), (500, [(6, 0, 1), (4, 1, 2)]),
     (501, [(29, 0, 1), (19, 1, 2)])],
)
def test_a_lot_gets_the_plan_of_its_band(oledqc, size, expected):
    assert numbers(oledqc.json("plan", "--lot-size", size, *OWN)) == expected


def test_its_curve_is_the_binomial(oledqc):
    shown = oledqc.json("plan", "--lot-size", 810, *OWN)
    assert (shown["own_plan"], shown["level"], shown["code_letter"]) == ("Plant 2, table 4", None, None)
    for plan, (n, ac) in zip(shown["classes"], [(29, 0), (19, 1)]):
        assert (plan["aql"], plan["severity"], plan["acceptance_at_aql"]) == (None, None, None)
        assert binom.cdf(ac, n, plan["q95_percent"] / 100) == pytest.approx(0.95)
        for point in plan["oc_curve"]:
            assert point["acceptance"] == pytest.approx(binom.cdf(ac, n, point["percent_defective"] / 100))


def test_one_defective_rejects_and_the_reports_name_the_plan(oledqc):
    assert len(oledqc.open_lot("L", "--virtual", *OWN, size=100)["picks"]) == 6
    (oledqc.folder / "ours.txt").unlink()
    lot = oledqc.json("lot", "inspect", "L", *VIRTUAL, *faults("6:dark-pixel=9,9"), status=1)
    assert (lot["own_plan"], lot["units_inspected"], lot["level"]) == ("Plant 2, table 4", 6, None)
    oledqc.run("report", "lot", "L", "-o", "lot.html")
    page = (oledqc.folder / "lot.html").read_text()
    assert "own plan: Plant 2, table 4" in page and "accepts 0 and rejects at 1" in page
    assert "MIL-STD" not in page and ">normal<" not in page and "0.65<" not in page
    assert f"95 % of lots that are {100 * (1 - 0.95 ** (1 / 6)):.2f} % defective" in page
    assert numbers(oledqc.json("lot", "resubmit", "L", "AGAIN", "--size", 7))[0] == (7, 0, 1)
    assert numbers(oledqc.json("lot", "amend", "AGAIN", "--size", 90, "--reason", "Recounted"))[0] == (6, 0, 1)
    assert oledqc.json("db", "check")["sound"]
    with closing(sqlite3.connect(oledqc.db)) as db:
        assert set(db.execute("SELECT own_plan, level, aql, severity FROM lots JOIN lot_classes USING (lot_id)")) == {
            ("Plant 2, table 4", None, None, None)}


def test_it_neither_switches_nor_is_switched(oledqc):
    for lot in "AB":
        assert oledqc.record(lot, 1, 0, *OWN)["verdict"] == "rejected"
    assert oledqc.severities() == ["normal", "normal"]
    for lot in "CD":
        oledqc.record(lot, 5)
    assert oledqc.severities() == ["tightened", "normal"]
    lot = oledqc.record("E", 0, 1, *OWN)
    assert (numbers(lot)[0], lot["verdict"], lot["flag"]) == ((29, 0, 1), "accepted", None)
    assert oledqc.json("report", "suppliers")["suppliers"][0]["major"]["units"] == 3 * 29 + 2 * 80


def test_a_log_that_was_kept_under_it(oledqc):
    rows = "".join(f"P{day},2025-01-0{day},{SUPPLIER},{N096},810,1,0,29,rejected\n" for day in (1, 2, 3))
    (oledqc.folder / "log.csv").write_text("lot,date,supplier,part,size,major,minor,sample,verdict\n" + rows)
    assert oledqc.json("lot", "import", "log.csv", *OWN)["flags"] == []
    assert oledqc.severities() == ["normal", "normal"] and oledqc.json("db", "check")["sound"]


def test_a_profile_can_name_one_and_an_option_asks_for_the_standard(oledqc):
    naming = ("plan = single", "own_plan = zero-acceptance")
    profile = oledqc.edited("fixtures/modules/zjy018.ini", naming)
    assert oledqc.open_lot("A", module=profile)["own_plan"] == "Example zero-acceptance plan"
    assert oledqc.open_lot("B", "--level", "II", module=profile)["code_letter"] == "J"
    assert "give one of the two" in oledqc.refusal("plan", "--lot-size", 9, "--level", "I", *OWN)
    profile = oledqc.edited("fixtures/modules/zjy018.ini", ("plan = single", "own_plan = zero-aceptance"))
    assert "did you mean 'zero-acceptance'" in oledqc.refusal("module", "check", profile)


def test_the_station_takes_a_name_but_no_file(oledqc):
    form = dict(id="L", supplier=SUPPLIER, module=N096, size="810")
    with serving(oledqc, "--virtual") as station:
        assert station.get("/api/station")["plans"] == ["zero-acceptance"]
        assert "there is no plan" in station.post("/api/lot/open", 400, plan="ours.txt", **form)["error"]
        assert numbers(station.post("/api/lot/open", plan="zero-acceptance", **form)) == [(48, 0, 1), (30, 0, 1)]


def test_as_a_spreadsheet_saves_it_with_the_columns_in_another_order(oledqc):
    saved = 'Name;"Plant 2";;\r\nFrom;To;Minor n;Minor Ac;Minor Re;Major n;Major Ac;Major Re\r\n2;More;9;1;2;7;0;1\r\n'
    (oledqc.folder / "ours.txt").write_bytes(saved.encode("utf-16"))
    shown = oledqc.json("plan", "--lot-size", 50, *OWN)
    assert (shown["own_plan"], numbers(shown)) == ("Plant 2", [(7, 0, 1), (9, 1, 2)])


def test_bands_may_be_written_as_ranges(oledqc):
    (oledqc.folder / "ours.txt").write_text(PLAN.replace("9     500", "9 – 500").replace("501   more", "501+"))
    assert [numbers(oledqc.json("plan", "--lot-size", size, *OWN))[0][0] for size in (500, 9000)] == [6, 29]


def test_a_lot_that_is_smaller_than_its_re_is_refused(oledqc):
    (oledqc.folder / "ours.txt").write_text(PLAN.replace("all      0         1", "20 2 3", 1))
    assert "could never reject a lot of 2" in oledqc.refusal("plan", "--lot-size", 2, *OWN)
    assert numbers(oledqc.json("plan", "--lot-size", 3, *OWN))[0] == (3, 2, 3)


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("501   more", "502   more", "line 5: this band begins at 502, and the one above ends at 500"),
        ("501   more", "500   more", "without a gap or an overlap"),
        ("more", "1,200", "write 1200 without a separator"),
        ("more", "1.200", "not '1.200'"),
        ("more", "800", "ends at lots of 800, and this one has 810"),
        ("29       0         1", "29       0         2", "make Re one more than Ac"),
        ("29       0         1", "1        1         2", "could never reject"),
        ("29", "all", "'all' is for lots of up to 10000"),
        ("  minor Re", "", "the heading 'minor_re' is missing"),
        ("from  to", "# from  to", "'2' is no heading"),
    ],
)
def test_a_slip_is_refused_with_its_cure(oledqc, old, new, words):
    (oledqc.folder / "ours.txt").write_text(PLAN.replace(old, new))
    assert words in oledqc.refusal("lot", "open", "L", "--module", N096, "--supplier", SUPPLIER, "--size", 810, *OWN)
