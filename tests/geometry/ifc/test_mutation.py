import subprocess
import sys
from importlib.resources import files
from pathlib import Path

from support import ifc_mutation


def test_damaged_models_are_read_or_refused_by_name(tmp_path):
    models = sorted(Path(str(files("yoheki.fixtures") / "models")).parent.glob("**/*.ifc"))
    command = [sys.executable, "-P", "-W", "error", ifc_mutation.__file__, tmp_path / "model.ifc", "0", "400", *models]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stdout[-20:] + done.stderr
    outcomes = {line.split()[1] for line in done.stdout.splitlines()}
    assert (
        {"1", "damaged-file"} <= outcomes <= {"1", "2", "damaged-file", "no-structure", "open-outline", "unknown-scale"}
    )
