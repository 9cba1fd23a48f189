"""What the tests of the hosts share: one wall, its conditions, and a way to run a script in a real host."""

import json
import os
import shutil
import signal
import subprocess

import pytest

from support.designs import WALLS

EXAMPLE = WALLS / "nagoya-l-3.5"
OUTLINE = [(0, 0), (2700, 0), (2700, 350), (300, 350), (300, 3500), (0, 3500)]  # mm
PASSING = (EXAMPLE / "conditions.toml").read_text(encoding="utf-8")
FAILING = PASSING.replace("allowable_bearing = 150", "allowable_bearing = 100")  # it needs the published 148 kN/m²
AWKWARD = "擁壁 表 & 100% (案)!"  # 表 ends in a backslash in cp932


def require(*programs):
    if missing := [name for name in programs if not shutil.which(name)]:
        (pytest.fail if os.environ.get("YOHEKI_NEED_HOSTS") else pytest.skip)(f"not installed: {', '.join(missing)}")


def run_in_host(command, folder, **variables):
    """The script finds its folder in YOHEKI_TEST, and leaves what it saw there. The host gets a home of its own."""
    (folder / "passing.toml").write_text(PASSING, encoding="utf-8")
    (folder / "failing.toml").write_text(FAILING, encoding="utf-8")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "PYTHON"))}
    # A distribution's host takes its library from the first Python on the path, which must be the distribution's too.
    inherited["PATH"] = os.pathsep.join([os.path.dirname(shutil.which(command[0])), inherited["PATH"]])
    environment = inherited | {"HOME": str(folder), "LC_ALL": "C.UTF-8", "YOHEKI_TEST": str(folder)} | variables
    with (folder / "log").open("wb") as log:
        host = subprocess.Popen(command, env=environment, stdout=log, stderr=log, start_new_session=True)
        try:
            host.wait(900)
        except BaseException:
            os.killpg(host.pid, signal.SIGKILL)
            raise
    seen = folder / "seen.json"
    assert seen.exists(), (folder / "log").read_text(encoding="utf-8", errors="replace")
    found = json.loads(seen.read_bytes())
    assert "crash" not in found, found["crash"]
    return found
