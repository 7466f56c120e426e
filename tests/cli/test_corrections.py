"""Amending, cancelling and joining: every slip can be put right, and none is a quiet way out of a rejection."""
import sqlite3

from conftest import N096, SUPPLIER, VIRTUAL, faults

WHY = ("--reason", "A slip")
APPROVED = (*WHY, "--approver", "Quality manager")
MISSPELT = "Exmaple Displays"


def query(oledqc, sql):
    with sqlite3.connect(oledqc.db) as db:
        return db.execute(sql).fetchall()


def plans(lot):
    return [(each["severity"], each["n"], each["ac"], each["re"]) for each in lot["classes"]]


def test_a_new_size_brings_its_plan_everywhere(oledqc):
    oledqc.open_lot("L", size=81)
    lot = oledqc.json("lot", "amend", "L", "--size", 810, *WHY)
    assert (lot["size"], lot["code_letter"], len(lot["picks"])) == (810, "J", 80)
    assert plans(lot) == [("normal", 80, 1, 2), ("normal", 80, 2, 3)]
    assert query(oledqc, "SELECT size, code_letter FROM lots") == [(810, "J")]
    assert query(oledqc, "SELECT n, ac, re FROM lot_classes ORDER BY class") == [(80, 1, 2), (80, 2, 3)]
    assert oledqc.json("lot", "record", "L", "--major", 1, "--minor", 2)["verdict"] == "accepted"
    trail = oledqc.json("report", "lot", "L")["tables"]["audit_trail"]["rows"]
    assert trail[0]["detail"].startswith("81 units") and trail[1]["what"] == "amend (size 81 to 810)"
    assert oledqc.json("db", "check")["sound"]


def test_paperwork_can_be_completed_or_cleared_at_any_time(oledqc):
    oledqc.record("L", 2, 0, "--date-code", "2601")
    words = ("--purchase-order", "4417", "--date-code", "-", "--received", "2026-01-05", "--house-part", "P-1")
    lot = oledqc.json("lot", "amend", "L", *words, *WHY)
    assert [lot[key] for key in ("purchase_order", "date_code", "received_on", "house_part", "verdict")] == [
        "4417", None, "2026-01-05", "P-1", "rejected"]
    assert oledqc.json("lot", "amend", "L", "--supplier-lot", "S9", *WHY)["purchase_order"] == "4417"
    assert [lot["id"] for lot in oledqc.json("lot", "list", "--until", "2026-01-05")["lots"]] == ["L"]
    assert "changes nothing" in oledqc.refusal("lot", "amend", "L", "--supplier", SUPPLIER.upper(), *WHY)
    assert "cancel" in oledqc.refusal("lot", "amend", "L", "--module", "ZJY018", *WHY)


def test_a_result_makes_anything_but_paperwork_need_an_approver(oledqc):
    oledqc.open_lot("L", "--virtual", size=200)
    oledqc.run("lot", "inspect", "L", *VIRTUAL, "--units", 3, *faults("1:dead"), status=4)
    oledqc.run("lot", "void", "L", "--unit", 1, *WHY)
    for words in (("amend", "L", "--size", 100), ("amend", "L", "--supplier", "Other"), ("cancel", "L")):
        assert "needs an approver" in oledqc.refusal("lot", *words, *WHY)
    assert "unit 3 of lot L has a result" in oledqc.refusal("lot", "amend", "L", "--size", 2, *APPROVED)
    assert oledqc.json("lot", "amend", "L", "--size", 3, *APPROVED)["events"][-1]["approver"] == "Quality manager"
    oledqc.run("lot", "inspect", "L", *VIRTUAL)
    assert "reopen it first" in oledqc.refusal("lot", "amend", "L", "--size", 4, *APPROVED)


def test_a_new_supplier_takes_the_lot_into_its_history(oledqc):
    oledqc.record("A", 2)
    oledqc.record("B", 2, supplier=MISSPELT)
    oledqc.open_lot("C", supplier=MISSPELT)
    assert oledqc.severities() == ["normal", "normal"]
    assert plans(oledqc.json("lot", "amend", "B", "--supplier", SUPPLIER.lower(), *APPROVED))[0][0] == "normal"
    assert oledqc.severities() == ["tightened", "normal"]
    lot = oledqc.json("lot", "amend", "C", "--supplier", SUPPLIER, *WHY)
    assert (lot["supplier"], plans(lot)[0]) == (SUPPLIER, ("tightened", 125, 1, 2))
    assert [each["supplier"] for each in oledqc.json("report", "suppliers")["suppliers"]] == [SUPPLIER]


def test_a_reopened_lot_keeps_its_severity_with_a_new_size(oledqc):
    oledqc.record("A", 2)
    oledqc.record("B", 2)
    oledqc.run("lot", "reopen", "B", *WHY)
    assert plans(oledqc.json("lot", "amend", "B", "--size", 2000, *APPROVED))[0] == ("normal", 125, 2, 3)


def test_a_cancelled_lot_frees_its_id_leaves_every_rate_and_stays_in_the_register(oledqc):
    oledqc.record("A", 2)
    oledqc.record("L", 3)
    assert oledqc.json("lot", "cancel", "L", *APPROVED)["verdict"] == "cancelled"
    assert oledqc.severities()[0] == "normal"
    assert "is cancelled" in oledqc.refusal("lot", "record", "L", "--major", 0, "--minor", 0)
    assert "is cancelled" in oledqc.refusal("lot", "dispose", "L", "--scrap", 810, "--approver", "Q")
    oledqc.record("L", module="ZJY018")
    assert [oledqc.json("lot", "show", name)["verdict"] for name in ("L", "L~1")] == ["accepted", "cancelled"]
    score = next(each for each in oledqc.json("report", "suppliers")["suppliers"] if each["part"] == N096)
    assert (score["lots"], score["major"]["defectives"]) == (1, 2)
    register = oledqc.json("report", "lots")
    assert register["lots"][1]["notes"] == "cancelled while rejected, approved by Quality manager: A slip"
    assert register["tables"]["totals"]["rows"][0]["units_received"] == 2 * 810
    assert query(oledqc, "SELECT SUM(defectives) FROM lot_classes") == [(2,)]
    assert [lot["reference"] for lot in oledqc.json("lot", "list", "--verdict", "cancelled")["lots"]] == ["L~1"]
    assert not oledqc.json("lot", "list", "--verdict", "open")["lots"]
    assert "another lot has taken the id" in oledqc.refusal("lot", "reopen", "L~1", *WHY)
    assert oledqc.json("db", "check")["sound"]


def test_a_cancellation_can_be_undone(oledqc):
    oledqc.open_lot("L", "--virtual", size=2)
    oledqc.run("lot", "inspect", "L", *VIRTUAL, *faults("1:dead"), status=1)
    assert not any(each["valid"] for each in oledqc.json("lot", "cancel", "L", *APPROVED)["attempts"])
    assert query(oledqc, "SELECT SUM(valid) FROM attempts") == [(0,)]
    oledqc.run("lot", "reopen", "L", *WHY)
    assert len(oledqc.json("lot", "inspect", "L", *VIRTUAL, status=1)["attempts"]) == 2


def test_resubmission_rests_on_a_lot_that_is_still_there(oledqc):
    oledqc.record("L", 2)
    oledqc.run("lot", "dispose", "L", "--scrap", 810, "--approver", "Q")
    assert "was scrapped" in oledqc.refusal("lot", "resubmit", "L", "R")
    oledqc.run("lot", "dispose", "L", "--sort", 810, *APPROVED)
    oledqc.run("lot", "resubmit", "L", "R")
    assert "cancel that first" in oledqc.refusal("lot", "cancel", "L", *APPROVED)
    assert "cannot have 811" in oledqc.refusal("lot", "amend", "R", "--size", 811, *WHY)
    oledqc.run("lot", "cancel", "R", *WHY)
    oledqc.run("lot", "resubmit", "L", "R2")
    assert "stays cancelled" in oledqc.refusal("lot", "reopen", "R", *WHY)


def test_a_misspelt_name_is_joined_to_its_supplier_and_can_be_parted_again(oledqc):
    oledqc.record("A", 2)
    oledqc.record("B", 2, supplier=MISSPELT)
    assert "needs an approver" in oledqc.refusal("supplier", "join", MISSPELT, SUPPLIER, *WHY)
    assert "no lot has" in oledqc.refusal("supplier", "join", "Nobody", SUPPLIER, *APPROVED)
    assert oledqc.json("supplier", "join", MISSPELT, SUPPLIER, *APPROVED)["lots"] == 2
    lot = oledqc.open_lot("C", supplier=MISSPELT)
    assert (lot["supplier"], plans(lot)[0][0]) == (SUPPLIER, "tightened")
    oledqc.run("supplier", "join", SUPPLIER, "Example Displays Ltd", *APPROVED)
    assert query(oledqc, "SELECT DISTINCT supplier FROM lots") == [("Example Displays Ltd",)]
    oledqc.run("supplier", "join", MISSPELT, MISSPELT, *APPROVED)
    assert [lot["id"] for lot in oledqc.json("lot", "list", "--supplier", MISSPELT)["lots"]] == ["B", "C"]
    assert oledqc.severities()[0] == "normal" and oledqc.json("db", "check")["sound"]


def test_importing_a_log_again_undoes_no_correction(oledqc):
    rows = "".join(f"{lot},2025-01-05,{MISSPELT},{N096},810,2,0\n" for lot in "AB")
    (oledqc.folder / "log.csv").write_text("lot,date,supplier,part,size,major,minor\n" + rows)
    oledqc.run("lot", "import", "log.csv")
    oledqc.run("lot", "amend", "A", "--supplier", "Other", *APPROVED)
    oledqc.run("lot", "cancel", "B", *APPROVED)
    oledqc.run("lot", "import", "log.csv")
    assert query(oledqc, "SELECT supplier, verdict FROM lots ORDER BY lot") == [
        ("Other", "rejected"), (MISSPELT, "cancelled")]


def test_reopening_hides_no_rejection(oledqc):
    oledqc.record("L", 57)
    oledqc.run("lot", "reopen", "L", *WHY)
    assert oledqc.json("report", "suppliers")["suppliers"][0]["major"]["defectives"] == 57
    (remark,) = oledqc.json("lot", "record", "L", "--major", 0, "--minor", 0)["remarks"]
    assert remark.startswith("Earlier, this lot was rejected on") and remark.endswith("with 57 major and 0 minor.")
    assert "reopened after a rejection" in oledqc.json("report", "lots")["lots"][0]["notes"]
    assert query(oledqc, "SELECT major, in_force FROM decisions ORDER BY decision_id") == [(57, 0), (0, 1)]
