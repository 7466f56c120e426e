"""What reaches the module's pins, against the datasheets."""
import signal

import pytest
from conftest import N096, VIRTUAL, faults
from traces import edges, times, written_bytes
from units import MS, RELEASED_WIRINGS, traced, unit

# Section 4.4 of each datasheet, without the closing AF.
N096_INIT = "AE 00 10 40 B0 81 CF A1 A6 A8 3F C8 D3 00 D5 80 D9 F1 DA 12 DB 30 8D "
ASI_INIT = "AE 00 10 40 B0 81 B0 A1 A4 A6 A8 3F C8 D3 00 D5 90 D9 22 DA 12 DB 30 8D "
ZJY_INIT = "AE 00 10 40 B0 81 45 A1 A6 A8 1F C8 D3 00 D5 80 D9 22 DA 12 DB 20 8D "
ENH_INIT = "AE D5 E1 A8 5F D3 00 40 A1 C8 DA 12 81 67 D9 22 DB 20 A4 A6 B0"


@pytest.mark.parametrize(
    "module, bus, supply, init",
    [
        *((N096, bus, "external", N096_INIT + "10") for bus in ("i2c", "spi3", "spi4", "8080", "6800")),
        (N096, "spi4", "pump", N096_INIT + "14"),
        ("ASI-O-096FAJLI60/V", "spi4", "external", ASI_INIT + "10"),
        ("ASI-O-096FAJLI60/V", "spi3", "pump", ASI_INIT + "14"),
        ("ZJY018", "i2c", "external", ZJY_INIT + "10"),
        ("ZJY018", "i2c", "pump", ZJY_INIT + "15"),
        ("ENH-OB0096096A", "spi4", "external", ENH_INIT),
    ],
)
def test_sigrok_reads_the_datasheets_init(oledqc, module, bus, supply, init):
    stream = written_bytes(traced(oledqc, "--bus", bus, "--supply", supply, module=module, status=4), bus)
    expected = bytes.fromhex(init)
    assert stream[: len(expected)] == [(False, byte) for byte in expected]
    lit = stream.index((False, 0xAF))
    assert [byte for is_data, byte in stream[:lit] if is_data][-512:] == [0] * 512
    assert bytes([0xFF, 0x00] * 48) in bytes(byte for is_data, byte in stream[lit:] if is_data)


def test_the_ssd1322_gets_its_arguments_as_data(oledqc):
    stream = written_bytes(traced(oledqc, "--bus", "spi4", module="DEP 256064B-W", status=4), "spi4")
    assert stream[:7] == [
        (False, 0xFD),
        (True, 0x12),
        (False, 0xAE),
        (False, 0xB3),
        (True, 0xC1),
        (False, 0xCA),
        (True, 0x3F),
    ]


def assert_ordered_power(trace, panel="VCC"):
    changes = edges(trace)
    (vdd_on,), (vdd_off,) = times(changes, "VDD", "1"), times(changes, "VDD", "0")
    (panel_on,), (panel_off,) = times(changes, panel, "1"), times(changes, panel, "0")
    assert vdd_on < panel_on < panel_off <= vdd_off - 100 * MS
    for wire in changes.keys() - {"VDD"}:
        assert all(vdd_on <= at < vdd_off for at, level in changes[wire] if level == "1"), wire
        assert changes[wire][-1][1] != "1"
    return changes


@pytest.mark.parametrize(
    "module, supply, panel, before_reset",
    [
        (N096, "external", "VCC", False),
        (N096, "pump", "VBAT", True),
        ("ZJY018", "pump", "VBAT", False),
        ("DEP 256064B-W", "onboard", "VCC", False),
    ],
)
def test_rails_follow_each_datasheets_order(oledqc, module, supply, panel, before_reset):
    changes = assert_ordered_power(traced(oledqc, "--supply", supply, module=module, status=4), panel)
    assert (times(changes, panel, "1")[0] < times(changes, "RES", "0")[0]) == before_reset


@pytest.mark.parametrize("fault, status", [("meter-silent", 3), ("meter-frozen", 3), ("no-reply", 3), ("short", 1)])
@pytest.mark.parametrize("fixture", ["ft2232h", "ft232h"])
def test_power_down_runs_after_an_error(oledqc, fixture, fault, status):
    assert_ordered_power(traced(oledqc, "--fixture", fixture, *faults(fault), status=status))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_power_down_runs_after_a_signal(oledqc, number):
    process = oledqc.start("test", "--module", N096, "--virtual", "--bus", "spi4", "--trace", "t.vcd")
    process.stdin.write("\n")
    process.stdin.flush()
    assert any("1/9 all-on" in line for line in process.stderr)
    process.send_signal(number)
    assert process.wait(timeout=60) == 4
    process.communicate()
    assert_ordered_power(oledqc.folder / "t.vcd")
    assert written_bytes(oledqc.folder / "t.vcd", "spi4")[-1] == (False, 0xAE)


def test_twelve_volts_never_reach_an_n096(oledqc):
    changes = edges(traced(oledqc, *faults("wrong-voltage=12V"), status=3))
    assert not any(times(changes, rail, "1") for rail in ("VDD", "VBAT", "VCC"))
    assert "is at 12 V, but N096-2864KSWEG01-H30 takes 8.5 V to 9.5 V" in oledqc.refusal(
        "test", "--module", N096, *VIRTUAL, *faults("wrong-voltage=12V"), status=3
    )


@pytest.mark.parametrize("bus, wire, idle", [("spi4", "CS", "1"), ("8080", "WR", "1"), ("6800", "RD", "0")])
def test_no_strobe_moves_before_the_reset(oledqc, bus, wire, idle):
    changes = edges(traced(oledqc, "--bus", bus, status=4))
    released = times(changes, "RES", "1")[1]
    assert [level for at, level in changes[wire] if at <= released] == ["z", idle]
    assert [level for at, level in changes["RES"]] == ["z", "1", "0", "1", "z"]


@pytest.mark.parametrize("gpio_time", ["50ns", "650ns"])
def test_the_i2c_clock_is_400_khz_and_sda_holds(oledqc, gpio_time):
    fast = oledqc.edited(
        "fixtures/ft2232h.ini", ("100 kHz\ni2c_pull_up = 10 kohm", "400 kHz\ni2c_pull_up = 2.2 kohm")
    )
    changes = edges(traced(oledqc, "--fixture", fast, "--gpio-time", gpio_time, status=4))
    rises, falls = times(changes, "D0", "1"), times(changes, "D0", "0")
    periods = sorted(later - earlier for earlier, later in zip(rises, rises[1:]))
    assert periods[0] == periods[len(periods) // 2] == 2500
    moments = sorted([(at, "fall") for at in falls] + [(at, "sda") for at, _ in changes["D1"][2:-1]])
    assert min(b[0] - a[0] for a, b in zip(moments, moments[1:]) if a[1] != b[1]) >= 300


def test_the_clock_follows_the_profiles_timing_table(oledqc):
    slow = oledqc.edited("fixtures/modules/n096-2864ksweg01-h30.ini", ("cycle = 100 ns", "cycle = 250 ns"))
    rises = times(edges(traced(oledqc, "--bus", "spi4", module=slow, status=4)), "D0", "1")
    assert 250 <= min(later - earlier for earlier, later in zip(rises, rises[1:])) < 284


def test_the_modules_i2c_rate_is_the_wirings(oledqc):
    for wiring in ("ft2232h", *RELEASED_WIRINGS):
        rises = times(edges(traced(oledqc, "--fixture", wiring, status=4)), "D0", "1")
        assert min(later - earlier for earlier, later in zip(rises, rises[1:])) == 10_000


def test_pull_ups_that_are_too_weak_for_the_rate_are_refused(oledqc):
    """0.847 x 10 kohm x 50 pF."""
    wiring = oledqc.edited("fixtures/ft2232h.ini", ("i2c_rate = 100 kHz", "i2c_rate = 400 kHz"))
    message = oledqc.refusal("test", "--module", N096, *VIRTUAL, "--fixture", wiring)
    assert "rise in 423 ns, but 400 kHz allows 300 ns" in message


@pytest.mark.parametrize("fixture", ["ft2232h", "ft232h"])
@pytest.mark.parametrize("rate, pull_up", [("400 kHz", "6.8 kohm"), ("100 kHz", "22 kohm"), ("10 kHz", "22 kohm")])
def test_the_slowest_rise_that_a_rate_allows_breaks_no_rule(oledqc, fixture, rate, pull_up):
    wiring = oledqc.edited(
        f"fixtures/{fixture}.ini",
        ("i2c_rate = 400 kHz\ni2c_pull_up = 2.2 kohm", "i2c_pull_up = 3.5 kohm"),
        ("i2c_rate = 100 kHz\ni2c_pull_up = 10 kohm", f"i2c_rate = {rate}\ni2c_pull_up = {pull_up}"),
    )
    assert unit(oledqc, "--fixture", wiring, "--gpio-time", "50ns")["bench"]["violations"] == []
