"""One database, and several processes and users."""
import fcntl
import os
import shutil
import signal
import sqlite3
import struct
import subprocess
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from conftest import BUILD, N096, SOURCE, SUPPLIER, VIRTUAL, Program

OPEN = ("lot", "open", "NEW", "--module", N096, "--supplier", SUPPLIER, "--size", 810)
LOG = f"lot,date,supplier,part,size,major,minor\nA,2025-01-05,{SUPPLIER},{N096},810,2,0\n"
READERS = [("lot", "list"), ("lot", "show", "L"), ("db", "check"), ("report", "lot", "L"), ("report", "suppliers")]
OWNER, GUEST = 1, 65534  # daemon and nobody
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as two users")


@contextmanager
def writing(oledqc):
    """Holds the writers' lock as a process of release 1.0.0 does."""
    with open(f"{oledqc.db}-lock", "r+") as lock:
        fcntl.fcntl(lock, fcntl.F_OFD_SETLKW, struct.pack("hhqqi", fcntl.F_WRLCK, 0, 0, 1, 0))
        yield


def read_line_with(process, words):
    while words not in (line := process.stderr.readline()):
        assert line, f"it ended before {words!r}"
    return line


def test_a_wait_says_who_is_writing_and_ends_when_they_do(oledqc):
    oledqc.record("L")
    with closing(sqlite3.connect(oledqc.db, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        first = oledqc.start("lot", "reopen", "L", "--reason", "secret")
        read_line_with(first, "Waiting for a program other than oledqc")
        second = oledqc.start(*OPEN)
        assert f"'oledqc lot reopen' (process {first.pid} of " in read_line_with(second, "Waiting for")
    assert [(each.communicate(), each.returncode)[1] for each in (first, second)] == [0, 0]


def test_a_wait_ends_by_itself_and_readers_and_dry_runs_have_none(oledqc):
    oledqc.record("L", 2)
    (oledqc.folder / "log.csv").write_text(LOG + f"B,2025-01-06,{SUPPLIER},{N096},810,2,0\n" * 2)
    with writing(oledqc):
        for words in READERS:
            assert "Waiting" not in oledqc.run(*words).stderr
        tried = oledqc.json("lot", "import", "log.csv", "--dry-run")
        assert "another process is writing to the database" in oledqc.refusal(*OPEN, status=3)
    assert {**tried, "dry_run": False} == oledqc.json("lot", "import", "log.csv")
    assert (tried["imported"], tried["already_there"]) == (2, 1)


def test_an_inspection_waits_to_store_its_unit_until_a_signal(oledqc):
    oledqc.open_lot("L", "--virtual", size=2)
    process = oledqc.start("lot", "inspect", "L", "--virtual")
    process.stdin.write("\n" * 10)
    process.stdin.flush()
    read_line_with(process, "Unit 1: PASS")
    with writing(oledqc):
        process.stdin.write("\n" * 10)
        process.stdin.flush()
        read_line_with(process, "Waiting for")
        process.send_signal(signal.SIGTERM)
        assert "nothing was stored" in process.communicate(timeout=20)[1] and process.returncode == 4


@pytest.mark.parametrize(
    "words",
    [
        *READERS,
        ("switching", "show", "--module", N096, "--supplier", SUPPLIER),
        ("burnin", "list"),
        ("burnin", "show", "B"),
        ("burnin", "resume"),
        ("report", "lots", "-o", "lots.xlsx"),
        ("lot", "reopen", "L", "--reason", "x"),
        ("db", "sync", "service=oledqc", "--must-exist"),
    ],
    ids=" ".join,
)
def test_a_mistyped_path_is_named_and_nothing_is_made(oledqc, words):
    assert "there is no database typo/qc.db" in oledqc.refusal(*words, "--db", "typo/qc.db")
    assert not list(oledqc.folder.iterdir())


def test_before_the_first_lot_lists_tests_and_dry_runs_work_and_make_nothing(oledqc):
    (oledqc.folder / "log.csv").write_text(LOG)
    for words in (("lot", "list"), ("lot", "import", "log.csv", "--dry-run"), ("test", "--module", N096, *VIRTUAL)):
        assert "there is no database" in oledqc.run(*words).stderr
    assert [path.name for path in oledqc.folder.iterdir()] == ["log.csv"]


def first_release(path):
    with closing(sqlite3.connect(path)) as db:
        db.executescript((SOURCE / "tests/releases/1.0.0.sql").read_text() + "PRAGMA journal_mode = WAL")
    return path.read_bytes()


def test_an_older_file_is_not_upgraded_by_a_dry_run_nor_by_a_reader_behind_a_writer(oledqc):
    before = first_release(oledqc.db)
    (oledqc.folder / "log.csv").write_text(LOG.replace(SUPPLIER, "Another"))
    assert oledqc.json("lot", "import", "log.csv", "--dry-run")["imported"] == 1
    Path(f"{oledqc.db}-lock").touch()
    with writing(oledqc):
        assert "BAD" in oledqc.run("lot", "list").stdout
    assert oledqc.db.read_bytes() == before and not list(oledqc.folder.glob("*.backup"))


def test_a_reader_leaves_an_empty_file_empty(oledqc):
    oledqc.db.touch()
    assert oledqc.json("lot", "list")["lots"] == []
    assert [path.stat().st_size for path in oledqc.folder.iterdir()] == [0]


class User(Program):
    """Runs a copy of the program that every user can reach."""

    def __init__(self, top, uid):
        super().__init__(top / "shared")
        self.top, self.ids = top, dict(user=uid, group=uid, extra_groups=[])
        self.env.update(OLEDQC_DATA=str(top), HOME="/nonexistent")

    def argv(self, *words):
        return [str(self.top / "oledqc"), *map(str, words)]

    def run(self, *words, **options):
        return super().run(*words, **self.ids, **options)

    def start(self, *words):
        return super().start(*words, **self.ids)


@pytest.fixture
def users():
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        shutil.copy(BUILD / "oledqc", top)
        for folder in ("fixtures", "patterns", "reports"):
            shutil.copytree(SOURCE / folder, top / folder)
        (top / "shared").mkdir()
        subprocess.run(["chmod", "-R", "a+rX", top], check=True)
        (top / "shared").chmod(0o1777)
        yield User(top, OWNER), User(top, GUEST)


def owners(folder):
    return {path.stat().st_uid for path in folder.iterdir()}


@as_root
def test_another_users_reading_leaves_nothing_behind(users):
    owner, guest = users
    owner.record("L")
    for words in READERS:
        guest.run(*words)
    assert "cannot write to the database" in guest.refusal(*OPEN, status=3)
    assert owners(owner.folder) == {OWNER}
    owner.open_lot("BUSY", "--virtual")
    with owner.start("lot", "inspect", "BUSY", "--virtual") as process:
        process.stdin.write("\n" * 10)
        process.stdin.flush()
        read_line_with(process, "Unit 1: PASS")
        assert guest.json("lot", "show", "BUSY")["units_inspected"] == 1
        process.kill()
    assert guest.json("lot", "show", "BUSY")["units_inspected"] == 1
    owner.run(*OPEN)
    assert owners(owner.folder) == {OWNER}


@as_root
def test_root_does_not_upgrade_another_users_file_by_reading_it(oledqc):
    before = first_release(oledqc.db)
    os.chown(oledqc.db, OWNER, OWNER)
    assert "BAD" in oledqc.run("lot", "list").stdout
    assert oledqc.db.read_bytes() == before and owners(oledqc.folder) == {OWNER}


@as_root
def test_the_file_that_a_guest_is_reading_stays_as_it_is(users):
    owner, guest = users
    rows = "".join(f"L{number},2025-01-05,{SUPPLIER},{N096},810,0,0\n" for number in range(300))
    (owner.top / "log.csv").write_text(LOG + rows)
    owner.run("lot", "import", owner.top / "log.csv")
    before = owner.db.read_bytes()
    with guest.start("lot", "list", "--json") as reading:
        reading.stdout.read(1)  # The rest does not fit the pipe, so it is still at work.
        owner.run(*OPEN)
        assert owner.db.read_bytes() == before
        reading.communicate()
    assert guest.json("lot", "show", "NEW")["verdict"] == "open"


@as_root
@pytest.mark.parametrize("state", ["closed", "with its log", "release 1.0.0"])
def test_an_archived_copy_can_be_listed_checked_and_reported_on(users, state):
    owner, _ = users
    archive = owner.top / "archive #1?"
    archive.mkdir()
    if state == "release 1.0.0":
        first_release(archive / "qc.db")
    else:
        owner.record("L")
        with closing(sqlite3.connect(owner.db)) as reader:
            if state == "with its log":
                reader.execute("SELECT * FROM lots").fetchall()
            owner.record("BAD", 3)
            for path in owner.folder.iterdir():
                if path.name in ("qc.db", "qc.db-wal"):
                    shutil.copy(path, archive)
    files = {path: path.read_bytes() for path in archive.iterdir()}
    assert len(files) == 1 + (state == "with its log")
    there = ("--db", archive / "qc.db")
    assert "BAD" in [lot["id"] for lot in owner.json("lot", "list", *there)["lots"]]
    assert owner.json("db", "check", *there)["sound"]
    assert owner.json("report", "lot", "BAD", "-o", "bad.xlsx", *there)["verdict"] == "rejected"
    assert {path: path.read_bytes() for path in archive.iterdir()} == files
