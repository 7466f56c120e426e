"""Prints a dump of a database with every kind of record. Run once for each release: make_dump.py >VERSION.sql"""
import sqlite3
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))
from conftest import N096, SUPPLIER, VIRTUAL, Program, faults  # noqa: E402
from postgres import Postgres  # noqa: E402

WHY = ("--reason", "for the stored example")
HEADINGS = "from to major_n major_ac major_re minor_n minor_ac minor_re"
SCRIPT = Path("/tmp/short.txt")  # Its path is stored, so it must not be a temporary folder's.


def station(folder: Path, name: str) -> Program:
    """Its first identity bears this machine's name, and is taken out of the dump."""
    (folder / name).mkdir()
    made = Program(folder / name)
    made.env.update(USER="inspector", LOGNAME="inspector")
    (folder / name / ".config/oledqc").mkdir(parents=True)
    (folder / name / "none.csv").write_text("lot,date,supplier,part,size,major,minor\n")
    made.run("lot", "import", "none.csv")
    made.run("db", "detach", name)
    unnamed = "DELETE FROM station WHERE number != (SELECT station_number FROM home)"
    database = sqlite3.connect(made.db)
    (guard,) = database.execute("SELECT sql FROM sqlite_schema WHERE name = 'station_no_delete'").fetchone()
    database.executescript(f"DROP TRIGGER station_no_delete; {unnamed}; {guard}")
    database.close()
    argv = made.argv
    made.argv = lambda *words: argv(*words, "--operator", "Inspector")
    return made


def fill(near: Program, far: Program) -> None:
    near.run("fixture", "calibrate", *VIRTUAL)
    near.open_lot("SIM", "--virtual", size=2)
    near.run("lot", "inspect", "SIM", *VIRTUAL, "--units", 1, status=4)
    near.run("lot", "void", "SIM", "--unit", 1, *WHY)
    near.run("lot", "waive", "SIM", "luminance", *WHY)
    near.run("lot", "inspect", "SIM", *VIRTUAL, "--line-scan", *faults("2:open-row=5"), status=1)
    near.open_lot("OPEN", "--virtual", size=2)
    SCRIPT.write_text("show all-on for 3 min\nrest for 1 min\n")
    near.run("burnin", "run", SCRIPT, "--id", "B", "--module", N096, "--lot", "SIM", "--serial", "S1", *VIRTUAL)
    (near.folder / "log.csv").write_text(
        f"lot,date,supplier,part,size,major,minor\nLOGGED,2025-01-05,Other,{N096},810,0,1\n"
    )
    near.run("lot", "import", "log.csv")
    near.record("BAD", 3, 0, "--house-part", "P-1")
    near.run("lot", "dispose", "BAD", "--return", 810, "--rma", "R-1", "--approver", "Quality")
    near.run("lot", "resubmit", "BAD", "AGAIN")
    near.run("lot", "record", "AGAIN", "--major", 0, "--minor", 0)
    far.record("FAR", 2)
    rows = "".join(f"GOOD-{number},2025-02-{number + 1:02},Steady,{N096},8000,0,0\n" for number in range(10))
    (far.folder / "log.csv").write_text("lot,date,supplier,part,size,major,minor\n" + rows)
    far.run("lot", "import", "log.csv")
    far.run("switching", "reduce", "--module", N096, "--supplier", "Steady", *WHY)
    assert SUPPLIER in near.run("lot", "list").stdout


def add_corrections(near: Program) -> None:
    approved = (*WHY, "--approver", "Quality")
    near.open_lot("LAX", supplier="Slipping")
    near.record("SLIP-1", 3, supplier="Slipping")
    near.record("SLIP-2", 3, supplier="Slippnig")
    near.run("supplier", "join", "Slippnig", "Slipping", *approved)
    near.open_lot("WRONG", supplier="Other", size=81)
    near.run("lot", "amend", "WRONG", "--size", 810, *WHY)
    near.run("lot", "cancel", "WRONG", *WHY)
    near.open_lot("OWN", "--plan", "zero-acceptance", "--date-code", "2431", supplier="Other")
    near.run("lot", "check", "OWN", "--pass", "packaging", "--fail", "label", *WHY)
    near.run("lot", "record", "OWN", "--major", 0, "--minor", 0, status=1)


def add_inspections(near: Program) -> None:
    camera = ("--camera", "virtual")
    near.run("fixture", "check", *VIRTUAL)
    for step in ("setup",), ("study", "--units", 2):
        near.run("camera", *step, "--module", N096, *camera, *VIRTUAL, status=None)
    critical = ("title = Exposed copper", "title = Exposed copper\nclass = critical")
    profile = near.edited("fixtures/modules/n096-2864ksweg01-h30.ini", critical)
    (near.folder / "plan.txt").write_text(f"{HEADINGS}\n1 more 1 0 1 2 0 1\n")
    near.open_lot("SEEN", "--virtual", "--plan", "plan.txt", module=profile, size=9)
    near.run("lot", "inspect", "SEEN", "--virtual", "--units", 1, keys="5b" + "\n" * 10, status=4)
    near.run("lot", "inspect", "SEEN", *VIRTUAL, *camera, "--all-checks", *faults("2:dark-pixel=40,12"), status=1)
    near.run("burnin", "run", SCRIPT, "--id", "AGED", "--module", N096, *camera, *VIRTUAL)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        near, far = station(Path(folder), "near"), station(Path(folder), "far")
        fill(near, far)
        add_corrections(near)
        add_inspections(near)
        server = Postgres()
        try:
            for each in (far, near):
                each.run("db", "sync", server.url("postgres"))
        finally:
            server.close()
        near.run("db", "backup", "backup.db")
        database = sqlite3.connect(near.folder / "backup.db")
        for pragma in ("application_id", "user_version"):
            print(f"PRAGMA {pragma} = {database.execute(f'PRAGMA {pragma}').fetchone()[0]};")
        print("\n".join(database.iterdump()))


if __name__ == "__main__":
    main()
