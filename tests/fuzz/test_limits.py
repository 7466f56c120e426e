"""Input past a limit of doc/limits.md is refused in plain words, and none takes long."""
import re
import resource
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).resolve().parents[1]))
from cli.conftest import SANITIZED, SOURCE, Program  # noqa: E402
from cli.served import serving  # noqa: E402

PROFILE = (SOURCE / "fixtures/modules/zjy018.ini").read_text()
HEADER = "lot,date,supplier,part,size,major,minor\n"
ROW = "L1,2025-01-06,Example Displays,ZJY018,50,0,0"
KIB, MIB = 1 << 10, 1 << 20
# Processor time, so that a busy machine does not fail the test. The slowest case needs about 1 s.
QUICK_S = 5


@pytest.fixture
def quickly(tmp_path):
    """Runs a command on a file that holds the text, and gives what it said."""

    def run(text, *words, status=2, name="input.ini"):
        (tmp_path / name).write_text(text)
        limit = dict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (QUICK_S, QUICK_S)))
        done = Program(tmp_path).run(*words, name, status=status, **limit)
        return done.stdout + done.stderr

    return run


def numbered(form, count):
    return "".join(form.format(number) for number in range(count))


def with_value(key, value):
    """The profile, with this in front of the key's first value."""
    text, found = re.subn(f"(?m)^{key} *=", lambda match: f"{key} = {value}", PROFILE, count=1)
    assert found
    return text


def long_value(piece):
    """As much of it as a file has room for, on continued lines."""
    return ("\n  " + piece * (15000 // len(piece.encode()))) * 16 + "\n  "


PROFILES = {
    "over the limit of 256 KiB": "#\n" * (128 * KIB + 1),
    ":1: the line is over 16000 bytes": "#" * 16001,
    ":501: more than 500 sections": numbered("[s{}]\n", 501),
    ":102: more than 100 keys": "[module]\n" + numbered("k{} = 1\n", 101),
    ":2: this section stands twice": "[module]\n" * 20000,
    ":3: 'part' is already set on line 2": "[module]\n" + "part = 1\n" * 20000,
    ":1: expected '[section]'": "[" * 16000,
    "init has over 256 bytes": with_value("init", long_value("E3 ")),
    "at most 24 steps": with_value("power_up", long_value("wait 1 ms, ")),
    "at most 10 s": with_value("power_up", "wait 10001 ms,"),
    "at most 4 bands": with_value("colour", "red 1, " * 4),
    "at most 24 cosmetic criteria": PROFILE + numbered("[cosmetic k{}]\norigin = house\n", 25),
    "at most 6 rules of 3 conditions": with_value("ignore", "always\n  " * 7),
    "is not a condition": with_value("ignore", long_value("≤")),
}


@pytest.mark.parametrize("message", PROFILES)
def test_a_profile_past_a_limit_is_refused(quickly, message):
    assert message in quickly(PROFILES[message], "module", "check")


def test_a_profile_within_the_limits_is_read(quickly):
    for text in (with_value("power_up", long_value(",")), PROFILE + "#" * 16000):
        assert "is a sound profile" in quickly(text, "module", "check", status=0)


@pytest.mark.parametrize("count, status, message", [(64, 0, "p63"), (65, 2, "at most 64 patterns")])
def test_a_set_has_at_most_64_patterns(quickly, tmp_path, count, status, message):
    (tmp_path / "set.ini").write_text(numbered("[pattern p{}]\ndraw = border\nlook_for = It\n", count))
    profile = re.sub(r"(?m)^set *=.*\n", "", PROFILE).replace("[patterns]", "[patterns]\nset = set.ini")
    assert message in quickly(profile, "pattern", "list", "--module", status=status)


def test_a_picture_has_at_most_4_mib(quickly):
    words = ("pattern", "show", "--module", "ZJY018")
    assert "over the limit of 4096 KiB" in quickly("P1" + " " * 4 * MIB, *words, name="a.pbm")
    assert "the panel is 128x32" in quickly("P4 2000000000 2000000000 ", *words, name="a.pbm")


SHOW = "show all-on for 1 s\n"
SCRIPTS = {
    ":9: repeats nest at most 8 deep": "repeat 2\n" * 20000,
    ":11: the script comes to over 1000000 steps": "repeat 1000000\n" * 8 + SHOW + "end\n" * 8,
    ":3: the script comes to over 1000000 steps or 3650 days": "repeat 3651\nsleep 1 d\nend\n",
    ":1: the count must be a whole number from 1 to 1000000": "repeat 99999999999999999999\n",
    ":1: a cycle holds at most 16 patterns": f"cycle {'all-on,' * 17} every 1 s for 1 h\n",
    "in at most 500 bytes": "cycle" + " every a" * 30000,
    "over the limit of 256 KiB": SHOW * 14000,
}


@pytest.mark.parametrize("message", SCRIPTS)
def test_a_script_past_a_limit_is_refused(quickly, message):
    words = ("burnin", "run", "--id", "B1", "--module", "ZJY018", "--virtual", "--unattended")
    assert message in quickly(SCRIPTS[message], *words, name="script.txt")


def test_an_endless_file_is_refused(tmp_path):
    assert "over the limit of 65536 KiB" in Program(tmp_path).refusal("lot", "import", "/dev/zero")


ACCENTS = "a" + "\u0301\u0323" * 100_000
LOGS = {
    "over 1100000 lines": HEADER + "\n" * 1_100_000,
    "no header row was found in the first 30 rows": ("a," * 1000 + "\n") * 30 + HEADER,
    "no column for 'minor'": HEADER.replace("minor", "," * 994 + "minor"),
    "line 2: a value in it is over 1000 bytes": HEADER + ROW.replace("2025-01-06", ACCENTS),
    "line 3: a value in it is over 1000 bytes": f"{HEADER}{ROW}\n{ROW}{'0' * MIB}",
    "line 2: a quote is opened and never closed": HEADER + '"' + "a\n" * 100_000,
    "line 2: the lot's id is over 120 characters": HEADER + ROW.replace("L1", "é" * 121),
    "1000 bad rows, and the rest was not checked": HEADER + "x\n" * 20_000,
}


@pytest.mark.parametrize("message", LOGS)
def test_a_log_past_a_limit_is_refused(quickly, message):
    said = quickly(LOGS[message], "lot", "import", name="log.csv")
    assert message in said and len(said) < 100 * KIB


def test_a_row_of_60_mb_is_refused_in_little_memory(tmp_path):
    (tmp_path / "log.csv").write_text(f"{HEADER}{ROW}\n" + "," * 60_000_000)
    limit = {} if SANITIZED else dict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (256 * MIB, 256 * MIB)))
    assert "line 3 is over 4096 KiB" in Program(tmp_path).refusal("lot", "import", "log.csv", **limit)


@pytest.mark.parametrize("text", ["a " * (MIB // 2), ACCENTS], ids=["words", "accents"])
def test_a_long_title_or_note_is_passed_over(quickly, text):
    log = f"{text}\n{HEADER.strip()},notes\n{ROW},{text}\n"
    assert "Imported 1 lot;" in quickly(log, "lot", "import", name="log.csv", status=0)


def test_a_request_may_not_nest_deeply_or_repeat_a_key(tmp_path):
    def nested(depth):
        return '{"text": "Q1", "more": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}"

    with serving(Program(tmp_path), "--virtual") as station:
        assert station.call("POST", "/api/scan", nested(2048), 200)["form"] == {"size": "1"}
        for body in (nested(2049), "[" * 16384, '{"text": "Q1", "text": "Q2"}'):
            assert "one JSON object" in station.call("POST", "/api/scan", body, 400)["error"]
        assert station.request("GET", "/api/state", X_Long="a" * 32 * KIB).status == 431
