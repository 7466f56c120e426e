"""Measures speed and memory, and prints each figure beside its goal. Arguments choose the parts."""
import datetime
import itertools
import os
import random
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import openpyxl
from PIL import Image

sys.path += [str(Path(__file__).resolve().parents[1] / folder) for folder in ("cli", "usb")]
from conftest import BUILD, N096, VIRTUAL, Program, faults  # noqa: E402
from postgres import Postgres  # noqa: E402
from served import serving  # noqa: E402
from station import ALWAYS_POWERED, PASS_UNIT, Station, device  # noqa: E402
from traces import edges  # noqa: E402

CAMERA = ("--camera", "virtual")
missed: list[str] = []


def figure(
    what: str, value: float, unit: str = "", at_most: float | None = None, at_least: float | None = None
) -> None:
    goal = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}" if at_least is not None else ""
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    missed.extend([] if met else [what])
    print(f"  {what:66} {value:9.4g} {unit:8} {goal}{'' if met else '  MISSED'}", flush=True)


def timed(program: Program, *words: object) -> tuple[float, float]:
    """Seconds, and peak MB. GNU time is the parent, since a child of Python starts with Python's peak."""
    started = time.perf_counter()
    done = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *program.argv(*words)],
        cwd=program.folder,
        env=program.env,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    assert done.returncode in (0, 1), done.stderr
    return time.perf_counter() - started, int(done.stderr.split()[-1]) / 1024


def typical(program: Program, *words: object, runs: int = 3) -> tuple[float, float]:
    return sorted(timed(program, *words) for _ in range(runs))[runs // 2]


def helper(program: Program, name: str, *words: object) -> list[float]:
    done = subprocess.run(
        [BUILD / "tests/bench" / name, *map(str, words)], env=program.env, text=True, stdout=subprocess.PIPE, check=True
    )
    return [float(word) for word in done.stdout.split()]


def thousand_lots(folder: Path) -> Program:
    """Shared by the parts. A lot of 2,000 has a sample of 125."""
    program = Program(folder.parent)
    if not program.db.exists():
        helper(program, "seed", program.db, 1000, 2000)
    return program


def wire(folder: Path) -> None:
    """Through the real libftdi1, in modelled time at 0.25 ms a round trip"""
    Image.effect_noise((128, 64), 99).save(folder / "picture.png")
    luma_ms = {}
    for bus in ("i2c", "spi4", "spi3", "8080", "6800"):
        trips, frame_ms, meter_trips = helper(Station(folder, device(bus=bus)), "wire", bus, "ft2232h")
        figure(f"{bus}: a frame's round trips", trips, at_most=2 if bus == "i2c" else 1)
        figure(f"{bus}: a frame", frame_ms, "ms")
        if bus in ("i2c", "spi4"):
            theirs = Station(folder, device(wiring=ALWAYS_POWERED, bus=bus, supply="pump"))
            cost = theirs.peer("draw", "ssd1306", bus, "picture.png", "drawn.json")
            figure(f"{bus}: luma.oled's round trips", cost["round_trips"])
            figure(f"{bus}: luma.oled's writes", cost["bulk_out_transfers"])
            figure(f"{bus}: luma.oled's frame", cost["clock_ns"] / 1e6, "ms")
            figure(f"{bus}: times as fast as luma.oled", cost["clock_ns"] / 1e6 / frame_ms, at_least=1)
            luma_ms[bus] = cost["clock_ns"] / 1e6
    fast = Program(folder).edited(
        "fixtures/ft2232h.ini", ("100 kHz\ni2c_pull_up = 10 kohm", "400 kHz\ni2c_pull_up = 2.2 kohm")
    )
    frame_ms = helper(Station(folder, device(wiring=fast)), "wire", "i2c", fast)[1]
    figure("i2c at 400 kHz: a frame", frame_ms, "ms")
    figure("i2c at 400 kHz: times as fast as luma.oled at its 100 kHz", luma_ms["i2c"] / frame_ms, at_least=10)
    figure("round trips to read all the meters", meter_trips, at_most=1)
    figure("pyftdi's round trips for one meter register", Station(folder, device()).peer("read_meter")["round_trips"])


def unit(folder: Path) -> None:
    """A good unit through the real libftdi1, in modelled time at 0.5 ms a round trip"""
    for bus in ("i2c", "spi4", "spi3", "8080", "6800"):
        station = Station(folder, device(bus=bus, round_trip="0.5ms"))
        bench = station.json("test", "--module", N096, "--bus", bus, keys=PASS_UNIT)["bench"]
        parts = " + ".join(f"{seconds:.3f} {name.split('_')[0]}" for name, seconds in bench["floor"].items())
        figure(f"{bus}: fixture time", bench["fixture_seconds"], "s", at_most=3.5)
        figure(f"{bus}: times the floor of {parts}", bench["fixture_seconds"] / bench["floor_seconds"], at_most=1.10)
        station = Station(folder, device(wiring="ft232h", bus=bus, round_trip="0.5ms", gpio_command="650ns"))
        bench = station.json("test", "--module", N096, "--bus", bus, "--fixture", "ft232h", keys=PASS_UNIT)["bench"]
        figure(f"{bus}: the same, FT232H at 650 ns a GPIO command", bench["fixture_seconds"] / bench["floor_seconds"])


def short(folder: Path) -> None:
    """How long a short is fed, in modelled time, with switches of up to 10 ms"""
    oledqc = Program(folder)
    shorts = [(N096, "vdd"), (N096, "vcc"), (N096, "vcc", "supply-limit=14mA"), ("dep-256064b-w", "vdd")]
    for wiring in ("ft2232h", "ft232h"):
        for words in ((), ("--round-trip", "0.5ms"), ("--gpio-time", "650ns")):
            fed_ms = []
            # The switch closes at another moment between two readings each time.
            for (module, rail, *more), switch_us in itertools.product(shorts, range(9000, 10001, 50)):
                bench = ("--fixture", wiring, "--switch-time", f"{switch_us}us", "--trace", "t.vcd", *words)
                oledqc.run("test", "--module", module, *VIRTUAL, *bench, *faults(f"short={rail}", *more), status=1)
                (on, _), (off, _) = edges(folder / "t.vcd")[rail.upper()][1:]
                fed_ms.append((off - on) / 1e6)
            figure(" ".join((wiring, *words)), max(fed_ms), "ms", at_most=15)


def program(folder: Path) -> None:
    """The program itself, measured"""
    oledqc = Program(folder)
    seconds, megabytes = typical(oledqc, "--version", runs=21)
    figure("start-up", 1000 * seconds, "ms")
    figure("memory at start-up", megabytes, "MB")
    for bus in ("i2c", "spi4"):
        oledqc.open_lot(bus, "--virtual", "--bus", bus, size=8000)
        seconds, megabytes = timed(oledqc, "lot", "inspect", bus, *VIRTUAL)
        figure(f"{bus}: simulated units a second, each committed", 200 / seconds)
    figure("memory while inspecting", megabytes, "MB")
    oledqc.open_lot("KEYS", "--virtual")
    with serving(oledqc, "--virtual") as station:
        station.post("/api/lot/inspect", id="KEYS")
        waits = []
        for _ in range(40):
            prompt = station.prompt()
            started = time.perf_counter()
            station.post("/api/answer", prompt=prompt["id"], answer="pass")
            while (station.get("/api/state")["prompt"] or {}).get("id") == prompt["id"]:
                pass
            waits.append(1000 * (time.perf_counter() - started))
    figure("station: from an answer to the new state, median", statistics.median(waits), "ms")
    figure("station: the same, worst of 40", max(waits), "ms", at_most=100)


def scan(folder: Path) -> None:
    """The line scan on 1,000 seeded units each, in modelled time"""
    oledqc = Program(folder)
    for module in oledqc.json("module", "list")["modules"]:
        for supply in module["supplies"]:
            name = f"{module['name']}, {supply}"
            lines, located, false_alarms, untold, mean_s, longest_s = helper(
                oledqc, "scan-trial", module["name"], supply, 1000
            )
            figure(f"{name}: of {lines:.0f} open lines, located", located, at_least=lines)
            figure(f"{name}: false alarms and cannot-tells", false_alarms + untold, at_most=2)
            figure(f"{name}: longest (mean {mean_s} s)", longest_s, "s", at_most=8 if supply == "onboard" else 4)


def camera(folder: Path) -> None:
    """The camera on 1,000 seeded units each, half of them defective, in modelled time"""
    oledqc = Program(folder)
    # A board has the glass of one of these.
    modules = [each["name"] for each in oledqc.json("module", "list")["modules"] if "board" not in each["name"]]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        scores = pool.map(lambda name: helper(oledqc, "camera-trial", name, 1, 1000), modules)
        for name, (defective, missed_units, false_alarms, untold, good_s, longest_s) in zip(modules, scores):
            figure(f"{name}: of {defective:.0f} defects, missed", missed_units, at_most=0)
            figure(f"{name}: false alarms and cannot-tells", false_alarms + untold, at_most=2)
            figure(f"{name}: longest (good units {good_s} s)", longest_s, "s", at_most=8)
    judged_ms, registered_ms = helper(oledqc, "frame-cost")
    figure("processor time to decode and judge a 1080p frame", judged_ms, "ms", at_most=50)
    figure("the same, to find the panel in one", registered_ms, "ms", at_most=50)
    sizes = []
    for lot, words in ("WARM", CAMERA), ("PLAIN", ()), ("SEEN", CAMERA):
        oledqc.open_lot(lot, "--virtual", size=200)
        oledqc.run("lot", "inspect", lot, *VIRTUAL, *words)
        sizes.append(payload_bytes(oledqc.db))
    figure("bytes that the camera adds to a good unit's record", (sizes[2] - 2 * sizes[1] + sizes[0]) / 32)
    found = oledqc.json("test", "--module", N096, *VIRTUAL, *CAMERA, *faults("dark-pixel=40,12"), status=1)
    figure("a finding's picture, as stored", len(found["camera"]["findings"][0]["picture"]) / 1000, "kB")


def payload_bytes(path: Path) -> int:
    with closing(sqlite3.connect(path)) as database:
        return int(database.execute("SELECT SUM(payload) FROM dbstat").fetchone()[0])


def multiply_by_ten(path: Path) -> None:
    """Copies every record under other ids. The copies have no seals, which no report reads."""
    database = sqlite3.connect(path)
    database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
    for (name,) in database.execute("SELECT name FROM sqlite_schema WHERE type = 'trigger'").fetchall():
        database.execute(f"DROP TRIGGER {name}")
    (last,) = database.execute("SELECT MAX(record_id) FROM evidence").fetchone()
    for (table,) in database.execute(
        "SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'seal'"
    ).fetchall():
        columns = [row[1] for row in database.execute(f"PRAGMA table_info({table})")]
        for copy in range(1, 10 if "record_id" in columns else 0):
            shifted = ", ".join(f"{name} + {copy}000000" if name.endswith("_id") else name for name in columns)
            database.execute(f"INSERT INTO {table} SELECT {shifted} FROM {table} WHERE record_id <= {last}")
    database.commit()
    database.close()


def openpyxl_seconds(sheets: dict[str, list[tuple[object, ...]]], path: Path) -> float:
    started = time.perf_counter()
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return time.perf_counter() - started


def reports(folder: Path) -> None:
    """Reports, measured"""
    words = ("report", "suppliers", "--simulated", "-o", "suppliers.xlsx")
    thousand, oledqc = thousand_lots(folder), Program(folder)
    figure("supplier report on 1,000 lots, 125,000 units", typical(thousand, *words)[0], "s", at_most=0.5)
    oledqc.db.write_bytes(thousand.db.read_bytes())
    multiply_by_ten(oledqc.db)
    seconds, megabytes = typical(oledqc, *words)
    figure("supplier report on ten times that", seconds, "s", at_most=2)
    figure("its memory", megabytes, "MB", at_most=100)
    oledqc.db.unlink()
    helper(oledqc, "seed", oledqc.db, 1, 600000)
    seconds = typical(oledqc, "report", "lot", "L-0", "-o", "lot.xlsx")[0]
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(folder / "lot.xlsx")}
    theirs = sorted(openpyxl_seconds(sheets, folder / "theirs.xlsx") for _ in range(3))[1]
    figure("a 1,250-unit lot's workbook: query, write, verify and sync", seconds, "s")
    figure(f"times as fast as openpyxl writes the bare cells ({theirs:.2f} s)", theirs / seconds, at_least=5)


def write_log(path: Path, rows: int) -> None:
    """One supplier at about its AQL, whose lots go in and out of tightened inspection."""
    draw = random.Random(1)
    lines = ["lot,date,supplier,part,size,major,minor"]
    for row in range(rows):
        day = datetime.date(2000, 1, 1) + datetime.timedelta(days=9000 * row // rows)
        lines.append(f"L{row},{day},Invented supplier,{N096},810,{draw.choices((0, 1, 2), (90, 7, 3))[0]},{row % 2}")
    path.write_text("\n".join(lines))


def growth(folder: Path) -> None:
    """Commands on 10,000 and 100,000 lots of one supplier, measured"""
    source = ("--module", N096, "--supplier", "Invented supplier")
    commands = {
        "a dry run": ("lot", "import", "log.csv", "--dry-run"),
        "import": ("lot", "import", "log.csv"),
        "the same file again": ("lot", "import", "log.csv"),
        "lot open": ("lot", "open", "NEW", *source, "--size", 810),
        "lot record": ("lot", "record", "NEW", "--major", 0, "--minor", 0),
        "switching show": ("switching", "show", *source),
        "lot list": ("lot", "list"),
        "report lots": ("report", "lots", "-o", "lots.csv"),
        "report suppliers": ("report", "suppliers", "-o", "suppliers.xlsx"),
        "db check": ("db", "check"),
    }
    costs = []
    for rows in (10000, 100000):
        (folder / str(rows)).mkdir()
        oledqc = Program(folder / str(rows))
        write_log(oledqc.folder / "log.csv", rows)
        costs.append({name: timed(oledqc, *words) for name, words in commands.items()})
    for name, (seconds, megabytes) in costs[1].items():
        is_goal = name == "import"
        figure(f"{name}, 100,000 lots", seconds, "s", at_most=30 if is_goal else None)
        figure("  its memory", megabytes, "MB", at_most=150 if is_goal else None)
        figure("  times as long as for 10,000", seconds / costs[0][name][0], at_most=12 if is_goal else 20)


def burnin(folder: Path) -> None:
    """Burn-in, measured"""
    oledqc = Program(folder)
    seconds, megabytes = timed(oledqc, "burnin", "run", "high-temp-240h", "--id", "1", "--module", N096, *VIRTUAL)
    figure("240 virtual hours", seconds, "s", at_most=20)
    figure("their memory", megabytes, "MB")
    (folder / "long.txt").write_text("show all-on for 2400 h")
    longer = timed(oledqc, "burnin", "run", "./long.txt", "--id", "2", "--module", N096, *VIRTUAL)[1]
    figure("memory at ten times the length, as a multiple", longer / megabytes, at_most=1.1)
    station = Station(folder, device(), time="real")
    with station.running("burnin", "run", "./long.txt", "--id", "3", "--module", N096, "--unattended") as process:
        while "baseline" not in process.stderr.readline():
            assert process.poll() is None
        time.sleep(2)

        def cpu_s() -> float:
            return int(Path(f"/proc/{process.pid}/schedstat").read_text().split()[0]) / 1e9

        before = cpu_s()
        time.sleep(10)
        figure("processor use between samples, on the real clock", 100 * (cpu_s() - before) / 10, "%", at_most=1)


def sync(folder: Path) -> None:
    """Sync with a PostgreSQL on this machine, measured"""
    thousand, other, server = thousand_lots(folder), Program(folder), Postgres(durable=True)
    try:
        words = ("db", "sync", server.url("postgres"), "--simulated")
        figure("125,000 units up", timed(thousand, *words)[0], "s", at_most=60)
        figure("with nothing new", typical(thousand, *words)[0], "s", at_most=0.5)
        figure("125,000 units down to a new station", timed(other, *words)[0], "s")
        figure("db check of them", timed(other, "db", "check")[0], "s")
    finally:
        server.close()


def main() -> int:
    parts = {part.__name__: part for part in (wire, unit, short, program, scan, camera, reports, growth, burnin, sync)}
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory(dir=BUILD) as top:
        for name in sys.argv[1:] or parts:
            print(parts[name].__doc__, flush=True)
            (Path(top) / name).mkdir()
            parts[name](Path(top) / name)
    print(f"Missed: {'; '.join(missed)}" if missed else "Every goal was met.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
