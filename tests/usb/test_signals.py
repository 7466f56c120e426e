"""However a run ends, the socket is powered down in order."""
import signal

import pytest

from station import (BRIDGE_SWITCHES, CHIPS, PASS_UNIT, TEST, Station, assert_ordered_power_down, assert_safe, device,
                     finish, glass, light, rail_edges)

WIRINGS = pytest.mark.parametrize("wiring", [*CHIPS, BRIDGE_SWITCHES], ids=[*CHIPS, "bridge switches"])


@WIRINGS
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_signal_while_lit(tmp_path, wiring, name):
    trace = tmp_path / "pins.vcd"
    station = Station(tmp_path, device(wiring=wiring, trace=trace))
    # Under nohup, the program would inherit an ignored SIGHUP and honour that.
    usual = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    with station.running(*TEST, "--fixture", wiring) as process:
        signal.signal(signal.SIGHUP, usual)
        light(process)
        lit = station.request()
        assert lit["rails_on"] == ["vdd", "vcc"] and any(glass(lit))
        process.send_signal(getattr(signal, name))
        process.wait()  # with its input still open, so that only the signal can have ended it
        assert "Safe to unplug" in finish(process, 4)[1]
    assert_safe(station.report())
    assert_ordered_power_down(rail_edges(trace, lit["clock_ns"]))


@WIRINGS
def test_withheld_reply(tmp_path, wiring):
    trace = tmp_path / "pins.vcd"
    station = Station(tmp_path, device(wiring=wiring, faults=["no-reply"], trace=trace))
    result = station.json(*TEST, "--fixture", wiring, keys=PASS_UNIT, status=3)
    assert (result["verdict"], result["defects"]) == ("error", [])
    assert "did not answer in time" in result["error"]
    assert_safe(station.report())
    _, vcc_on, *down = rail_edges(trace, 0)
    assert_ordered_power_down(down)
    # On the bench's clock. libftdi1's own time-out is 5 s, and status-only packets keep it from firing.
    assert down[0][2] - vcc_on[2] < 5e9


def test_slow_host_does_not_drop_rails_on_bridge_pins_together(tmp_path):
    """A late reply must not be taken for a stopped engine: the restart would release every switch."""
    trace = tmp_path / "pins.vcd"
    station = Station(tmp_path, device(wiring=BRIDGE_SWITCHES, faults=["no-reply"], round_trip="110ms", trace=trace))
    station.run(*TEST, "--fixture", BRIDGE_SWITCHES, keys=PASS_UNIT, status=3)
    assert_ordered_power_down(rail_edges(trace, 0)[2:])


def test_unplugged_bridge_is_never_called_safe(tmp_path):
    station = Station(tmp_path, device(faults=["unplug"]))
    message = station.refusal(*TEST, keys=PASS_UNIT, status=3)
    assert "MAY STILL BE POWERED" in message and "Safe to unplug" not in message
    assert station.report()["rails_on"] == ["vdd", "vcc"]
