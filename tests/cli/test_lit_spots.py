"""Section 10.2 of the DEP's datasheet: dim and bright spots are minor, and graded by their mean diameter."""
import pytest
from browsing import needs_browser
from conftest import N096, VIRTUAL, faults
from selenium.webdriver import Keys
from served import serving

DEP = "DEP 256064B-W"
REST = "\n" * 12


def spot(size):
    return f"s{size}\n{size}\n"


def keyed(oledqc, keys, *words):
    return oledqc.json("test", "--module", DEP, "--virtual", *words, keys=keys + REST, status=None)


@pytest.mark.parametrize(
    "sizes, grade",
    [([0.1] * 4, "none"), ([0.15] * 2, "none"), ([0.15] * 3, "minor"), ([0.2], "none"), ([0.2] * 2, "minor"),
     ([0.21], "minor")],
)
def test_the_datasheets_table(oledqc, sizes, grade):
    unit = keyed(oledqc, "\n" + "".join(map(spot, sizes)))
    assert (unit["verdict"], unit["class"]) == ("pass" if grade == "none" else "fail", grade)
    assert [each["pattern"] for each in unit["allowed_findings"] + unit["defects"]] == ["all-on"] * len(sizes)


@pytest.mark.parametrize("unlit_key", "s2")  # The second is that of release 1.0.0.
def test_dust_and_spots_at_any_pattern_count_together(oledqc, unlit_key):
    unit = keyed(oledqc, unlit_key + "0.15\n0.15\n\n" + spot(0.15) + "\n" + spot(0.12))
    assert [each["pattern"] for each in unit["allowed_findings"]] == [None, "all-on"]
    assert [(each["class"], "number 3 of 2" in each["detail"]) for each in unit["defects"]] == [("minor", True)]


def test_back_takes_a_spot_back_on_record_and_going_back_a_pattern_does_not(oledqc):
    unit = keyed(oledqc, "\n" + spot(0.3) + "b")
    assert (unit["verdict"], [each["code"] for each in unit["withdrawn"]]) == ("pass", ["spot"])
    assert keyed(oledqc, "\n" + spot(0.3) + "\nb")["class"] == "minor"


def test_a_darker_pixel_stays_major_and_other_modules_have_no_such_key(oledqc):
    assert keyed(oledqc, "\n" + spot(0.3) + "4")["class"] == "major"
    assert "[s]" not in oledqc.run("test", "--module", N096, "--virtual", keys=REST).stderr.split("POWERED")[1]
    assert "unlit unit alone" in oledqc.refusal("test", "--module", N096, *VIRTUAL, *faults("lit-mark=spot:a=1,b=1"))


def test_the_cameras_dim_pixel_can_be_graded_as_a_spot(oledqc):
    keys = "\n" + "\n" * 11 + spot(0.29)  # The patterns, and a wipe.
    unit = keyed(oledqc, keys, "--camera", "virtual", *faults("dim-pixel=40,12"))
    assert (unit["class"], [each["code"] for each in unit["defects"]]) == ("minor", ["spot"])
    assert "by its size" in unit["withdrawn"][0]["why"]


def test_in_a_lot_they_count_as_minor(oledqc):
    oledqc.open_lot("L", "--virtual", module=DEP, size=3)
    marks = faults("1:lit-mark=spot:a=0.3,b=0.2", "2:lit-mark=spot:a=0.1,b=0.1")
    lot = oledqc.json("lot", "inspect", "L", *VIRTUAL, *marks, status=1)
    assert [each["defectives"] for each in lot["classes"]] == [0, 1] and oledqc.json("db", "check")["sound"]


@needs_browser
def test_at_the_station(oledqc, browser):
    oledqc.open_lot("L", "--virtual", module=DEP, size=3)
    with serving(oledqc, "--virtual", *faults("1:lit-mark=spot:a=0.3,b=0.2")) as station:
        station.post("/api/lot/inspect", id="L")
        station.answer()
        assert "unlit" in station.post("/api/answer", 400, prompt=station.prompt()["id"], answer="finding",
                                       text="crack")["error"]
        browser.driver.get(station.url + "#/inspection")
        browser.sees("On the virtual unit you see")
        browser.type("s")
        browser.sees("Long diameter")
        browser.type("0.3", Keys.TAB, "0.2", Keys.ENTER)
        browser.sees("MINOR defect")
        browser.audit("lit-spot")
        assert station.prompt()["step"] == 1
