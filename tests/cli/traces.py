"""Reads a VCD trace, by itself and through sigrok-cli's decoders."""
import re
import subprocess


def edges(path):
    """Each wire's changes as {name: [(ns, level)]}."""
    names, changes, now = {}, {}, 0
    for line in path.read_text().splitlines():
        if line.startswith("$var"):
            names[line.split()[3]] = line.split()[4]
        elif line.startswith("#"):
            now = int(line[1:])
        elif line[0] in "01z":
            changes.setdefault(names[line[1:]], []).append((now, line[0]))
    return changes


def times(changes, wire, level):
    """When a wire went to a level, apart from its state at the start."""
    return [at for at, seen in changes[wire][1:] if seen == level]


def sigrok(path, decoder, annotations):
    """The decoder's annotations. Long idle stretches are shortened, or there would be a sample for each ns."""
    # Version 0.7 aborts on its way out after the parallel decoder, so the output is what counts.
    done = subprocess.run(
        ["sigrok-cli", "-i", path, "-I", "vcd:downsample=10:compress=1000", "-P", decoder, "-A", annotations],
        capture_output=True,
        text=True,
    )
    assert done.stdout, done.stderr
    return [line.split(": ", 1)[1] for line in done.stdout.splitlines()]


def i2c_bytes(path):
    stream, control = [], None
    for note in sigrok(path, "i2c:scl=D0:sda=D1", "i2c=address-write:data-write"):
        if note.startswith("Address write"):
            assert note.endswith("3C")
            control = None
        elif found := re.fullmatch("Data write: (..)", note):
            if control is None:
                control = int(found[1], 16)
            else:
                stream.append((control == 0x40, int(found[1], 16)))
    return stream


def numbers(path, decoder, annotations):
    return [int(note, 16) for note in sigrok(path, decoder, annotations)]


def written_bytes(path, bus):
    """What the module was sent, as (is_data, byte)."""
    if bus == "i2c":
        return i2c_bytes(path)
    if bus == "spi3":
        return [
            (word > 0xFF, word & 0xFF) for word in numbers(path, "spi:clk=D0:mosi=D1:cs=CS:wordsize=9", "spi=mosi-data")
        ]
    if bus == "spi4":
        decoder = "spi:clk=D0:mosi=D1:miso=DC:cs=CS"
        return list(zip(map(bool, numbers(path, decoder, "spi=miso-data")), numbers(path, decoder, "spi=mosi-data")))
    strobe = "parallel:clk=WR:clock_edge=rising" if bus == "8080" else "parallel:clk=RD:clock_edge=falling"
    data = numbers(path, strobe + "".join(f":d{bit}=D{bit}" for bit in range(8)), "parallel=items")
    controls = numbers(path, strobe + ":d0=DC:d1=CS" + (":d2=WR" if bus == "6800" else ""), "parallel=items")
    return [(control == 1, byte) for control, byte in zip(controls, data) if control < 2]
