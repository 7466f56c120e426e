"""The fuzz targets keep their contract on the seeds, and the seeds get past the first checks."""
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent))
from cli.conftest import BUILD  # noqa: E402

# They need a unit's result, a free fixture or a prompt, and the target has none.
REFUSED_ROUTES = ["/api/lot/void", "/api/lot/inspect", "/api/fixture/check", "/api/answer"]


def test_each_seed_is_accepted(tmp_path):
    command = [HERE / "run", BUILD / "tests/fuzz/replay", "replay"]
    lines = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()
    requests = (HERE / "seeds/request.lines").read_text().splitlines()
    refused = [requests[int(line[-2:])].split()[1] for line in lines if line.startswith("refused request/")]
    assert refused == REFUSED_ROUTES
    assert sum(line.startswith("accepted ") for line in lines) == len(lines) - len(refused) > 30
