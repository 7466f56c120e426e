"""Grading, serial numbers, corrections and disposition."""
import pytest
from conftest import N096, VIRTUAL, faults

DEP = "DEP 256064B-W"
GOOD_UNIT = "\n" * 10


@pytest.mark.parametrize(
    "module, findings, grade",
    [
        (N096, "spot:a=0.3,b=0.2", "none"),
        (N096, "spot:a=0.3,b=0.200001", "minor"),
        (N096, "spot:a=0,3,b=0,2", "none"),
        (N096, "spot:a=0.3,b=0.2 spot:a=0.2,b=0.1", "minor"),
        (N096, "spot:a=0.1,b=0.1 " * 9 + "spot:a=0.3,b=0.2", "none"),
        (N096, "scratch:w=0.1,l=9", "none"),
        (N096, "scratch:w=0.12,l=2", "none"),
        (N096, "scratch:w=0.12,l=2.01", "minor"),
        (N096, "scratch:w=0.12,l=1.5 scratch:w=0.2,l=1", "minor"),
        (N096, "scratch:w=0.12,l=1.5 spot:a=0.3,b=0.2", "none"),
        (N096, "bubble:a=0.6,b=0.4", "none"),
        (N096, "bubble:a=0.6,b=0.5", "minor"),
        (N096, "chip:x=6,y=1", "none"),
        (N096, "chip:x=7,y=0.5", "minor"),
        (N096, "chip:x=2,y=1.1", "minor"),
        (N096, "crack", "minor"),
        (N096, "fingerprint", "minor"),
        (N096, "probe-mark", "none"),
        (DEP, "crack", "major"),
        (DEP, "fingerprint crack", "major"),
        (DEP, "pixel-off", "major"),
        (DEP, "chip:x=1,y=0.1", "minor"),
        (DEP, "scratch:w=0.03,l=20", "none"),
        (DEP, "scratch:w=0.05,l=3 " * 3, "none"),
        (DEP, "scratch:w=0.05,l=3 " * 4, "minor"),
        (DEP, "scratch:w=0.051,l=1", "minor"),
        (DEP, "scratch:w=0.04,l=3.1", "minor"),
        (DEP, "scratch:w=1,l=9,outside", "none"),
        (DEP, "bubble:a=0.5,b=0.5 " * 2, "none"),
        (DEP, "bubble:a=0.3,b=0.3 " * 3, "minor"),
        (DEP, "spot:a=0.2,b=0.1 " * 2 + "spot:a=0.2,b=0.2", "none"),
        (DEP, "spot:a=0.2,b=0.2 " * 2, "minor"),
    ],
)
def test_findings_are_graded_by_the_datasheets_criteria(oledqc, module, findings, grade):
    graded = oledqc.json("grade", "--module", module, *findings.split())
    assert (graded["class"], len(graded["reasons"])) == (grade, len(findings.split()))


@pytest.mark.parametrize("size, grade", [("0.249999", "none"), ("0.25", "minor")])
def test_a_strict_limit_leaves_its_boundary_out(oledqc, size, grade):
    profile = oledqc.edited(f"fixtures/modules/{N096.lower()}.ini", ("1 if d <= 0.25", "1 if d < 0.25"))
    assert oledqc.json("grade", "--module", profile, f"spot:a={size},b={size}")["class"] == grade


@pytest.mark.parametrize(
    "finding, words",
    [
        ("spot", "spot:a=<long diameter>,b=<short diameter>"),
        ("spot:a=0.2", "give each size once"),
        ("spot:a=1,a=2,b=1", "give each size once"),
        ("spot:a=-1,b=1", "above zero"),
        ("scrach:w=1,l=1", "did you mean 'scratch'?"),
    ],
)
def test_a_finding_that_cannot_be_graded_is_refused(oledqc, finding, words):
    assert words in oledqc.refusal("grade", "--module", N096, finding)


def small_lot(oledqc, lot="L1", size=3):
    return oledqc.open_lot(lot, "--virtual", "--bus", "spi4", size=size)


def test_a_repeated_serial_number_is_caught(oledqc):
    small_lot(oledqc)
    done = oledqc.run(
        "lot",
        "inspect",
        "L1",
        "--virtual",
        "--serials",
        keys="00417a\r\n" + GOOD_UNIT + "00417A\n\x1dB2\n" + GOOD_UNIT + "\n" + GOOD_UNIT,
    )
    assert "00417A is that of unit 1" in done.stderr
    assert [attempt["serial"] for attempt in oledqc.json("lot", "show", "L1")["attempts"]] == ["00417a", "B2", None]
    small_lot(oledqc, "L2")
    assert "tested before, as unit 2 of lot L1" in oledqc.run("lot", "inspect", "L2", *VIRTUAL, "--serial", "B2").stderr


def test_a_decided_lot_changes_only_through_a_recorded_reopening(oledqc):
    small_lot(oledqc)
    oledqc.run("lot", "inspect", "L1", *VIRTUAL, *faults("2:dead"), status=1)
    void = ("lot", "void", "L1", "--unit", 2, "--reason", "Seated upside down")
    for change in (
        void,
        ("lot", "inspect", "L1", *VIRTUAL),
        ("lot", "record", "L1", "--major", 0, "--minor", 0, "--virtual"),
    ):
        assert "lot reopen" in oledqc.refusal(*change)
    oledqc.run("lot", "reopen", "L1", "--reason", "Operator error", "--operator", "QE")
    assert oledqc.json(*void)["units_inspected"] == 2
    assert "no valid result" in oledqc.refusal(*void)
    lot = oledqc.json("lot", "inspect", "L1", *VIRTUAL)
    assert [(entry["unit"], entry["verdict"], entry["void_reason"]) for entry in lot["attempts"]] == [
        (1, "pass", None),
        (2, "fail", "Seated upside down"),
        (3, "pass", None),
        (2, "pass", None),
    ]
    shown = oledqc.run("lot", "show", "L1").stdout
    assert "VOIDED: Seated upside down" in shown and "QE: reopen (rejected): Operator error" in shown


def test_the_last_unit_can_be_voided_from_the_keyboard(oledqc):
    small_lot(oledqc, size=2)
    lot = oledqc.json("lot", "inspect", "L1", "--virtual", keys="\n2f" + "vWrong key\n" + GOOD_UNIT * 2)
    assert [entry["void_reason"] for entry in lot["attempts"]] == ["Wrong key", None, None]


def test_stopping_early_is_an_explicit_choice(oledqc):
    small_lot(oledqc, size=810)
    lot = oledqc.json("lot", "inspect", "L1", *VIRTUAL, "--curtail", *faults("2:dead", "6:dead"), status=1)
    assert (lot["curtailed"], lot["units_inspected"]) == (True, 6)
    assert [entry["outcome"] for entry in lot["classes"]] == ["rejected", "undecided"]


def test_counts_cannot_replace_results_or_exceed_the_sample(oledqc):
    small_lot(oledqc)
    oledqc.run("lot", "inspect", "L1", *VIRTUAL, "--units", 1, status=4)
    assert "results from the fixture" in oledqc.refusal("lot", "record", "L1", "--virtual", "--major", 0, "--minor", 0)
    oledqc.open_lot("L2")
    assert "sample of 80" in oledqc.refusal("lot", "record", "L2", "--major", 81, "--minor", 0)


def test_a_disposition_adds_up_and_names_its_approver(oledqc):
    oledqc.open_lot("OPEN")
    oledqc.record("L1", 2)
    dispose = ("lot", "dispose", "L1", "--approver", "QM")
    assert "still open" in oledqc.refusal("lot", "dispose", "OPEN", "--stock", 810, "--approver", "QM")
    assert "add up to 800" in oledqc.refusal(*dispose, "--sort", 800)
    assert "none of it goes to stock" in oledqc.refusal(*dispose, "--stock", 810)
    assert "RMA" in oledqc.refusal(*dispose, "--return", 810)
    oledqc.run(*dispose, "--return", 808, "--scrap", 2, "--rma", "0042")
    assert "give a reason" in oledqc.refusal(*dispose, "--use-as-is", 810)
    assert oledqc.json("lot", "show", "L1")["disposition"] == {
        "stock": 0,
        "return": 808,
        "sort": 0,
        "scrap": 2,
        "use_as_is": 0,
        "rma": "0042",
        "approver": "QM",
        "reason": None,
    }
    assert oledqc.json(*dispose, "--use-as-is", 810, "--reason", "Line down")["disposition"]["use_as_is"] == 810


def test_a_lot_holds_its_paperwork(oledqc):
    lot = oledqc.open_lot(
        "00417",
        "--purchase-order",
        "PO 1",
        "--supplier-lot",
        "S9",
        "--date-code",
        "2614",
        "--received",
        "25.03.2026",
        "--house-part",
        "DSP-096",
    )
    assert [lot[key] for key in ("id", "purchase_order", "supplier_lot", "date_code", "received_on", "house_part")] == [
        "00417",
        "PO 1",
        "S9",
        "2614",
        "2026-03-25",
        "DSP-096",
    ]
    assert oledqc.open_lot("L2")["house_part"] == "DSP-096"
    assert "already" in oledqc.refusal("lot", "open", "l2", "--module", N096, "--supplier", "X", "--size", 1)
