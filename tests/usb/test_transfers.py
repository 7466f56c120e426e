"""The faults that other MPSSE programs have had at the level of USB."""
import random

import pytest

from station import ALWAYS_POWERED, CHIPS, PASS_UNIT, TEST, Station, device, glass

LOOPBACK_ON, SHIFT_BOTH_WAYS, SEND_IMMEDIATE = b"\x84", b"\x31", b"\x87"


def always_powered(folder, chip):
    path = folder / f"{chip}-board.ini"
    path.write_text(ALWAYS_POWERED.read_text().replace("chip = ft232h", f"chip = {chip}"))
    return path


@pytest.mark.parametrize("chip", CHIPS)
def test_i2c_frame_takes_one_round_trip(tmp_path, chip):
    wiring = always_powered(tmp_path, chip)
    station = Station(tmp_path, device(wiring=wiring, supply="pump"))
    station.probe("frames", wiring, 0, "FAKE1")
    before = station.report()
    station.probe("frames", wiring, 10, "FAKE1")
    after = station.report()
    assert after["bulk_in_bytes"] - before["bulk_in_bytes"] >= 10 * 1026  # an ACK for every byte
    assert after["round_trips"] - before["round_trips"] == 10
    assert after["bulk_out_transfers"] - before["bulk_out_transfers"] == 10
    assert (after["latency_waits"], after["violations"]) == (0, [])


@pytest.mark.parametrize("chip", CHIPS)
@pytest.mark.parametrize("byte", [0, 1, 57, 509, 510, 1020, 1025])
def test_nack_is_reported_at_its_byte(tmp_path, chip, byte):
    wiring = always_powered(tmp_path, chip)
    station = Station(tmp_path, device(wiring=wiring, faults=[f"nack={byte}"]))
    assert station.probe("frames", wiring, 1, "FAKE1", status=1).stderr.endswith(f"3C at byte {byte}\n")


@pytest.mark.parametrize("wiring", CHIPS)
@pytest.mark.parametrize("bus", ["i2c", "spi4", "8080"])
def test_no_read_of_a_unit_waits_for_the_latency_timer(tmp_path, wiring, bus):
    station = Station(tmp_path, device(wiring=wiring, bus=bus))
    station.run(*TEST, "--fixture", wiring, "--bus", bus, keys=PASS_UNIT)
    assert station.report()["latency_waits"] == 0


@pytest.mark.parametrize("wiring", CHIPS)
@pytest.mark.parametrize("flags", [(), ("chatter",)], ids=["plain", "between status-only packets"])
@pytest.mark.parametrize("size", [509, 510, 511, 1020, 1021, 4080, 4097, 65536])
def test_reply_arrives_intact(tmp_path, wiring, flags, size):
    data = random.Random(size).randbytes(size)
    commands = tmp_path / "commands"
    commands.write_bytes(LOOPBACK_ON + SHIFT_BOTH_WAYS + (size - 1).to_bytes(2, "little") + data + SEND_IMMEDIATE)
    station = Station(tmp_path, device(*flags, wiring=wiring))
    assert bytes.fromhex(station.probe("exchange", wiring, commands, size).stdout) == data


def test_eight_bridges_are_driven_from_eight_threads(tmp_path):
    station = Station(tmp_path, *[device(wiring=ALWAYS_POWERED, supply="pump")] * 8)
    station.probe("frames", ALWAYS_POWERED, 20, *(f"FAKE{number}" for number in range(1, 9)))
    assert len(station.reports()) == 8
    for fill, report in enumerate(station.reports(), 1):
        # SSD1306: a byte is eight rows of one column, with bit 0 at the top.
        assert glass(report) == b"".join(bytes([255 * (fill >> y % 8 & 1)]) * 128 for y in range(64))
        assert report["violations"] == []
