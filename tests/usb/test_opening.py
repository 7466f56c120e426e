"""Finding, choosing and opening a bridge."""
import pytest

from station import Station, device


def driven(station):
    return [report["bulk_out_transfers"] > 0 for report in station.reports()]


@pytest.mark.parametrize("devices, words, phrases", [
    ([], [], ["no FT2232H bridge was found", "--virtual"]),
    ([device(wiring="ft232h")], [], ["no FT2232H bridge was found, only FT232H FAKE1 at 1:2", "--fixture"]),
    ([device("no-permission")], [], ["no permission", "1:2", "60-oledqc.rules"]),
    ([device("no-permission"), device()], ["--bridge", "FAKE1"], ["no permission", "1:2"]),
    ([device("claimed")], [], ["FAKE1 is in use by another program"]),
    ([device(), device()], [], ["several bridges", "FAKE1 at 1:2", "FAKE2 at 1:3", "--bridge"]),
    ([device(serial="TWIN"), device(serial="TWIN")], ["--bridge", "TWIN"], ["several bridges", "BUS:ADDRESS"]),
    ([device()], ["--bridge", "FT9"], ["no FT2232H bridge FT9 was found", "FAKE1"]),
    ([device("ft2232c")], [], ["older FT2232C"]),
], ids=["none", "other chip", "no permission", "serial unreadable", "in use", "several", "twins", "absent", "old"])
def test_refusal_names_the_cause_and_drives_nothing(tmp_path, devices, words, phrases):
    station = Station(tmp_path, *devices)
    message = station.refusal("fixture", "off", *words, status=3)
    assert [phrase for phrase in phrases if phrase not in message] == [], message
    assert not any(driven(station))


@pytest.mark.parametrize("devices, words, chosen", [
    ([device()] * 8, ["--bridge", "FAKE6"], 5),
    ([device()] * 3, ["--bridge", "1:3"], 1),
    ([device()] * 3, ["--bridge", "001:004"], 2),
    ([device(serial="")], [], 0),
    ([device(serial="")] * 2, ["--bridge", "1:3"], 1),
    ([device("no-permission"), device()], ["--bridge", "FAKE2"], 1),
    ([device("claimed"), device()], ["--bridge", "FAKE2"], 1),
    ([device(wiring="ft232h"), device()], [], 1),
], ids=["serial", "place", "as lsusb prints it", "no serial", "place without serial", "after a forbidden one",
        "after a busy one", "by chip"])
def test_only_the_chosen_bridge_is_driven(tmp_path, devices, words, chosen):
    station = Station(tmp_path, *devices)
    assert station.json("fixture", "off", *words)["safe_to_unplug"]
    assert driven(station) == [index == chosen for index in range(len(devices))]
