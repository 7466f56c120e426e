"""Where the program is, and the environment of a user who has never run it."""
import os
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("OLEDQC_BUILD", SOURCE / "build")).resolve()


def environment(home, programs):
    """`programs` is the folder that holds oledqc."""
    foreign = ("XDG_", "OLEDQC_", "MAKE", "MFLAGS", "MAN")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(foreign)}
    path = f"{programs}:{os.environ['PATH']}"
    return dict(kept, HOME=str(home), XDG_CONFIG_DIRS=str(home / "etc"), PATH=path, LC_ALL="C.UTF-8")
