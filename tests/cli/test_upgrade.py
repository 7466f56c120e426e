"""What release 1.0.0 stored keeps its verdicts and digests, and is read by today's rules."""
import sqlite3
from contextlib import closing

import pytest
from conftest import N096, SOURCE, VIRTUAL

PRINTED_DIGEST = "cf16bb74e99416f0d053b296a934f88f1042e47a2b1991fe7b6b14e2b27ea947"  # by 1.0.0, for the lot ESCAPE


@pytest.fixture
def released(oledqc):
    with closing(sqlite3.connect(oledqc.db)) as db:
        db.executescript((SOURCE / "tests/releases/1.0.0-slips.dump").read_text())
    return oledqc


def test_a_lot_keeps_its_verdict_and_digest_and_its_page_says_what_escaped(released):
    assert released.json("db", "check", "--digest", PRINTED_DIGEST)["sound"]
    assert (released.folder / "qc.db.format-1.backup").exists()
    report = released.json("report", "lot", "ESCAPE")
    assert (report["verdict"], report["tables"]["inspection"]["rows"][0]["evidence_digest"]) == (
        "accepted", PRINTED_DIGEST)
    assert [each["unit"] for each in report["not_counted"]] == [4, 6] and "they reject it" in report["remarks"][0]
    assert report["tables"]["units"]["rows"][3]["counted"] == "no: beyond the major sample"
    released.run("lot", "reopen", "ESCAPE", "--reason", "Counted afresh")
    assert len(released.json("lot", "inspect", "ESCAPE", *VIRTUAL, status=1)["attempts"]) == 8
    assert released.json("db", "check", "--digest", PRINTED_DIGEST)["sound"]


@pytest.mark.parametrize(
    "supplier, severity, reason",
    [
        ("Set back", "normal", "a rejection on reduced inspection (lot HIDDEN)"),
        ("Mixed", "normal", "does not earn it"),
        ("Printed", "reduced", "approved"),
        ("No counts", "tightened", "N0, N1"),
        ("East", "tightened", "corrective action recorded"),
        ("Backdated", "tightened", "D0, D5"),
    ],
)
def test_its_histories_are_put_right(released, supplier, severity, reason):
    major = released.json("switching", "show", "--module", N096, "--supplier", supplier)["classes"][0]
    assert major["severity"] == severity and reason in major["reason"]


def test_its_doubtful_lots_are_flagged_at_once(released):
    flags = {lot["id"]: lot["flag"] for lot in released.json("lot", "list")["lots"] if lot["source"] != "imported"}
    assert "calls for tightened" in flags.pop("LAX") and "were not counted" in flags.pop("ESCAPE")
    assert not any(flags.values())
