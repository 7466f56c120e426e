"""Switches that take their time, supplies that sag and capacitors that hold their charge."""
import pytest
from conftest import N096, VIRTUAL, faults
from traces import edges, times, written_bytes
from units import ASI, DEP, MS, RELEASED_WIRINGS, SH1106_FILE, codes, reading, traced, unit, with_ina226

FT2232H = "fixtures/ft2232h.ini"


def fed_ns(changes, rail):
    (on,), (off,) = times(changes, rail, "1"), times(changes, rail, "0")
    return off - on


@pytest.mark.parametrize("fixture", ["ft2232h", "ft232h", *RELEASED_WIRINGS], ids=str)
@pytest.mark.parametrize(
    "module, supply, rail",
    [
        (N096, "external", "vdd"),
        (N096, "external", "vcc"),
        (N096, "pump", "vbat"),
        ("ZJY018", "pump", "vbat"),
        (DEP, "onboard", "vdd"),
        (DEP, "onboard", "vcc"),
    ],
)
def test_a_short_is_off_within_15_ms(oledqc, fixture, module, supply, rail):
    for switch_time in ("0.1ms", "1.5ms", "5ms", "9.7ms", "10ms"):
        words = ("--fixture", fixture, "--supply", supply, "--switch-time", switch_time, "--trace", "t.vcd")
        result = unit(oledqc, *words, *faults(f"short={rail}"), module=module, status=1)
        assert (codes(result), result["bench"]["violations"]) == ({"short"}, [])
        assert fed_ns(edges(oledqc.folder / "t.vcd"), rail.upper()) <= 15 * MS, switch_time


@pytest.mark.parametrize("limit", ["2mA", "14mA", "60mA"])
def test_a_short_behind_a_supply_in_its_limit_is_still_a_short(oledqc, limit):
    assert codes(unit(oledqc, *faults("short", f"supply-limit={limit}"), "--trace", "t.vcd", status=1)) == {"short"}
    assert fed_ns(edges(oledqc.folder / "t.vcd"), "VCC") <= 15 * MS


@pytest.mark.parametrize("switch_time", ["0.1ms", "1ms", "2ms", "3.3ms", "7ms", "10ms"])
def test_inrush_and_bounce_are_no_short_on_the_coarser_meter(oledqc, switch_time):
    result = unit(oledqc, "--bus", "spi4", "--fixture", with_ina226(oledqc), "--switch-time", switch_time, status=4)
    assert (codes(result), result["bench"]["violations"]) == (set(), [])


def test_a_large_capacitor_is_given_its_time(oledqc):
    for supply in ("[supply vdd]", "[supply vcc]"):
        wiring = oledqc.edited(FT2232H, (supply, supply + "\ncapacitance = 47 uF"))
        assert unit(oledqc, "--fixture", wiring)["bench"]["violations"] == []


def test_switches_take_the_wirings_time_and_signals_wait_for_vdd(oledqc):
    closed_at = {}
    for ms in (2, 30):
        wiring = oledqc.edited(FT2232H, ("switch_time = 10 ms", f"switch_time = {ms} ms"))
        changes = edges(traced(oledqc, "--bus", "spi4", "--fixture", wiring, status=4))
        closed_at[ms] = times(changes, "VDD", "1")[0]
        # 100 ohm into 4.7 uF reaches 95 % in 1.4 ms.
        assert times(changes, "RES", "1")[0] - closed_at[ms] > 1.4 * MS
    assert closed_at[30] - closed_at[2] == 28 * MS


@pytest.mark.parametrize("switch_time", ["14ms", "20ms", "45ms"])
def test_switches_that_are_slower_than_the_wiring_says_are_found_before_any_signal(oledqc, switch_time):
    result = unit(oledqc, "--bus", "spi4", "--switch-time", switch_time, *faults("overcurrent=20mA"), status=3)
    assert "raise switch_time" in result["error"] and result["bench"]["violations"] == []


def test_a_ready_made_boards_sagging_supply_is_no_defect(oledqc):
    result = unit(oledqc, "--fixture", "breakout", *faults("supply-limit=5mA"), status=3)
    assert result["defects"] == [] and "supply sags" in result["error"]


@pytest.mark.parametrize("module, supply, rail", [(N096, "external", "VCC"), (DEP, "onboard", "VCC")])
def test_a_lit_reading_over_range_ends_the_test_before_any_prompt(oledqc, module, supply, rail):
    fault = "overcurrent=3A" if module == DEP else "overcurrent=200mA"
    words = ("--module", module, "--virtual", "--bus", "spi4", *faults(fault), "--trace", "t.vcd")
    done = oledqc.run("test", *words, keys="\n", status=1)
    assert "the power was cut" in done.stdout and "[Enter] pass" not in done.stderr
    changes = edges(oledqc.folder / "t.vcd")
    frame_sent, display_off = times(changes, "CS", "1")[-2:]
    # Within the one reading of 133 ms.
    assert display_off - frame_sent < 150 * MS and times(changes, rail, "0")[0] - display_off < 12 * MS


@pytest.mark.parametrize(
    "module, supply, draws, limit",
    [
        (N096, "external", "30mA", "14mA"),
        (N096, "external", "15.3mA", "14.9mA"),
        (N096, "external", "9mA", "5mA"),
        (N096, "pump", "40mA", "30mA"),
        (DEP, "onboard", "430mA", "400mA"),
    ],
)
def test_a_sagging_supply_is_neither_a_pass_nor_a_defect(oledqc, module, supply, draws, limit):
    words = ("--supply", supply, *faults(f"overcurrent={draws}", f"supply-limit={limit}"))
    result = unit(oledqc, *words, module=module, status=3)
    assert result["defects"] == [] and "sags from" in result["error"] and "current limit" in result["error"]


def test_a_sagging_supply_can_still_prove_too_much_current(oledqc):
    result = unit(oledqc, *faults("overcurrent=30mA", "supply-limit=20mA"), status=1)
    assert codes(result) == {"overcurrent"} and reading(result, "icc")["over_range"]


@pytest.mark.parametrize("limit, status", [("14mA", 0), ("0.5mA", 3)])
def test_a_supply_that_charges_slowly_is_not_taken_for_a_short(oledqc, limit, status):
    assert unit(oledqc, *faults(f"supply-limit={limit}"), status=status)["defects"] == []


def test_a_declared_resistance_is_no_sag_and_the_loaded_voltage_is_on_record(oledqc):
    wiring = oledqc.edited(FT2232H, ("[supply vcc]", "[supply vcc]\nresistance = 10 ohm"))
    result = unit(oledqc, "--fixture", wiring)
    volts = {entry["pattern"]: entry["value"] for entry in result["measurements"] if entry["name"] == "vcc"}
    assert volts[None] - volts["all-on"] == pytest.approx(10 * reading(result, "icc")["value"], rel=0.02)


@pytest.mark.parametrize("draws, volts, result", [(14.2, 9.45, "pass"), (16, 8.6, "fail")])
def test_a_supply_off_the_test_voltage_changes_no_verdict(oledqc, draws, volts, result):
    """The SSD1306's IREF, and so the panel's current, goes with VCC - 2.5 V."""
    icc = reading(unit(oledqc, *faults(f"overcurrent={draws}mA", f"wrong-voltage={volts}V"), status=None), "icc")
    scale = (volts - 2.5) / (9 - 2.5)
    assert (icc["value"], icc["max"]) == pytest.approx((1e-3 * draws * scale, 15e-3 * scale), rel=0.01)
    assert icc["result"] == result and "off its test voltage" in icc["origin"]


@pytest.mark.parametrize("module, off", [(N096, "8D 10"), (ASI, "8D 10"), (SH1106_FILE, "AD 8A")])
def test_the_pump_is_turned_off_after_the_display(oledqc, module, off):
    stream = written_bytes(traced(oledqc, "--bus", "spi4", "--supply", "pump", module=module, status=4), "spi4")
    commands = bytes(byte for is_data, byte in stream if not is_data)
    assert commands[commands.rindex(0xAF):].endswith(bytes.fromhex(f"AE {off}") * 2)


def test_an_ssd1316s_pump_gets_500_ms_also_when_the_test_is_paused(oledqc):
    test = ("test", "--module", "ZJY018", "--virtual", "--supply", "pump", "--trace", "t.vcd")
    assert oledqc.json(*test, keys="\nq", status=4)["bench"]["violations"] == []
    changes = edges(oledqc.folder / "t.vcd")
    vbat_off = times(changes, "VBAT", "0")[0]
    assert vbat_off - max(at for at in times(changes, "D0", "0") if at < vbat_off) >= 500 * MS


@pytest.mark.parametrize("wiring", RELEASED_WIRINGS, ids=str)
def test_a_wiring_without_a_bleeder_passes_units_and_is_never_called_safe(oledqc, wiring):
    done = oledqc.run("test", "--module", N096, "--virtual", "--fixture", wiring, keys="\n" * 10)
    assert "has no bleeder" in done.stderr and "may still be charged" in done.stderr
    assert "Safe to unplug" not in done.stderr
    assert oledqc.json("fixture", "off", *VIRTUAL, "--fixture", wiring)["discharged"] is False
    assert "Safe to unplug" in oledqc.run("test", "--module", N096, "--virtual", keys="\n" * 10).stderr
