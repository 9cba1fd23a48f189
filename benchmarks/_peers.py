"""Other programs to measure against. Each is installed in an environment of its own, never as a dependency."""

import os
import re
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Sequence
from pathlib import Path

HOME = Path(os.environ.get("YOHEKI_PEERS") or Path(tempfile.gettempdir()) / "yoheki-peers")


def peer_python(*requirements: str) -> Path:
    """The interpreter of an environment that holds `requirements`, which is made on first use."""
    folder = HOME / re.sub(r"[^\w.]+", "-", "+".join(requirements))
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not (ready := folder / "ready").exists():
        print(f"Installing {', '.join(requirements)} in {folder}", file=sys.stderr)
        venv.create(folder, clear=True, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *requirements], check=True)
        ready.touch()
    return python


def cpu_seconds(command: Sequence[str | Path]) -> float:
    """User and system time of a whole process. Windows does not count a child's, so there it is the time elapsed."""

    def clock() -> float:
        times = os.times()
        return time.perf_counter() if sys.platform == "win32" else times.children_user + times.children_system

    # Bytecode is cached for both sides, as it is for an installed package.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(HOME / "bytecode")}
    start = clock()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=environment)
    return clock() - start
