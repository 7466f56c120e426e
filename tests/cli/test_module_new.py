"""A first profile for a controller and a size."""
import pytest
from conftest import VIRTUAL, faults
from units import codes, unit

SIZES = dict(
    sh1106="128x64",
    sh1107="64x128",
    ssd1305="128x32",
    ssd1306="72x40",
    ssd1309="128x64",
    ssd1315="64x8",
    ssd1316="128x32",
    ssd1317="96x96",
    ssd1322="256x64",
    ssd1325="128x80",
    ssd1327="96x96",
    ssd1331="96x64",
    ssd1351="128x96",
    ssd1362="256x64",
)


def new(oledqc, controller, size, *words):
    oledqc.run("module", "new", "--controller", controller, "--size", size, "-o", "new.ini", *words)
    return oledqc.folder / "new.ini"


@pytest.mark.parametrize("controller", SIZES)
def test_it_passes_a_good_unit_and_fails_a_dead_one(oledqc, controller):
    profile = new(oledqc, controller, SIZES[controller])
    found = oledqc.json("module", "check", profile)
    assert f"{found['width']}x{found['height']}" == SIZES[controller]
    result = unit(oledqc, module=profile)
    assert (result["verdict"], result["bench"]["violations"]) == ("pass", [])
    assert "no-display" in codes(unit(oledqc, *faults("dead"), module=profile, status=1))


def test_every_supported_controller_is_tried(oledqc):
    message = oledqc.refusal("module", "new", "--controller", "ssd1353", "--size", "160x128", "-o", "new.ini")
    assert set(message.split("these are: ")[1].strip().split(", ")) == set(SIZES)


def test_a_lot_on_unconfirmed_figures_says_so_until_each_has_an_origin(oledqc):
    profile = new(oledqc, "SSD1327", "128 X 128", "--part", "EXAMPLE-150G")
    opening = "--supplier", "Example Displays", "--size", 8, "--virtual", "--module", profile
    assert (
        "not confirmed from the datasheet: [module], [rail], [supply], [limit],"
        in oledqc.run("lot", "open", "L1", *opening).stdout
    )
    oledqc.run("lot", "inspect", "L1", *VIRTUAL)
    oledqc.run("report", "lot", "L1", "--short", "-o", "page.html")
    assert "not confirmed from the datasheet" in (oledqc.folder / "page.html").read_text()
    profile.write_text(profile.read_text().replace("\norigin = unconfirmed", "\norigin = 3.2"))
    assert oledqc.json("lot", "open", "L2", *opening)["remarks"] == []


@pytest.mark.parametrize(
    "controller, size, words",
    [
        ("ssd1331", "128x128", "to 96x64 pixels"),
        ("ssd1322", "250x64", "multiple of 4"),
        ("sh1107", "1.3", "such as 128x64"),
    ],
)
def test_a_size_that_cannot_be_is_refused(oledqc, controller, size, words):
    assert words in oledqc.refusal("module", "new", "--controller", controller, "--size", size, "-o", "new.ini")
    assert not (oledqc.folder / "new.ini").exists()


def test_an_edited_profile_is_not_overwritten(oledqc):
    new(oledqc, "sh1107", "128x128").write_text("mine")
    assert "exists already" in oledqc.refusal(
        "module", "new", "--controller", "sh1107", "--size", "64x128", "-o", "new.ini"
    )
    assert (oledqc.folder / "new.ini").read_text() == "mine"


@pytest.mark.parametrize("module, says", [("dep-256064b-w", True), ("enh-ob0096096a", True), ("zjy018", False)])
def test_a_lot_of_a_shipped_module_says_what_its_datasheet_leaves_open(oledqc, module, says):
    assert any("not confirmed" in remark for remark in oledqc.open_lot("L", module=module)["remarks"]) == says
