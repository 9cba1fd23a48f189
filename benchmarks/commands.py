"""Whole commands against the least that they must do, and how `build` grows with a wall's length."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from _peers import cpu_seconds
from read_ifc import WALLS, site

RUNS = 5
FIXTURES = Path(__file__).parents[1] / "fixtures"
EXAMPLE = FIXTURES / "walls" / "hasshi-t-n-3.0"
OPEN_DXF = "import sys, ezdxf, shapely; ezdxf.readfile(sys.argv[1])"
MESH_IFC = """
import sys, ifcopenshell, ifcopenshell.geom, shapely
model, settings = ifcopenshell.open(sys.argv[1]), ifcopenshell.geom.settings()
for element in model.by_type("IfcElement"):
    ifcopenshell.geom.create_shape(settings, element)
"""
# Random walls may fail their checks; only exit 2 means that the work was not done.
YOHEKI = "import sys; from yoheki.plugin.cli import main; sys.exit(main() == 2)"
RUN = """
[section]
height = 3.5
toe = 0.25
heel = 2.2
stem_root = 0.35
base_root = 0.35
haunch = 0.35

[run]
stations = [
  {{ x = 0, y = 0, base = 0, top = 3.5, ground = 0.65 }},
  {{ x = {length}, y = 0, base = 0, top = 3.5, ground = {end} }},
]
"""

Command = Sequence[str | Path]


def python(*arguments: str | Path) -> Command:
    return [sys.executable, "-c", *arguments]


def ratio(ours: Command, against: Command, runs: int = RUNS) -> float:
    rounds = [(cpu_seconds(ours), cpu_seconds(against)) for _ in range(runs + 1)][1:]  # the first fills caches
    return median(each[0] for each in rounds) / median(each[1] for each in rounds)


def cost(command: Command) -> tuple[float, float]:
    """CPU seconds and peak megabytes of one process. Needs POSIX."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {command}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def one_file() -> None:
    conditions = EXAMPLE / "conditions.toml"
    for name, least in (("section.dxf", OPEN_DXF), ("model.ifc", MESH_IFC)):
        found = ratio(
            python(YOHEKI, "check", EXAMPLE / name, "--conditions", conditions), python(least, EXAMPLE / name)
        )
        print(f"check of {name}: {found:.1f} × opening it (target 1.5)")
    print(f"--help: {ratio(python(YOHEKI, '--help'), python('import typer'), 15):.1f} × importing typer (target 2)")


def many_walls(folder: Path) -> None:
    model, conditions = site(folder, in_parts=False), folder / "many.toml"
    conditions.write_text((FIXTURES / "site" / "conditions.toml").read_text(encoding="utf-8"), encoding="utf-8")
    seconds, memory = cost(python(YOHEKI, "check", model, "--conditions", conditions, "--json"))
    meshing = cost(python(MESH_IFC, model))[0]
    print(f"check of {WALLS} walls: {seconds / meshing:.1f} × meshing them (target 5), {memory:.0f} MB (target 1000)")


def long_run(folder: Path) -> None:
    conditions = (FIXTURES / "site" / "conditions.toml").read_text(encoding="utf-8")
    for name, end in (("repeated blocks", 0.65), ("every block different", 1.15)):
        costs = []
        for length in (100, 1000):
            (folder / "run.toml").write_text(conditions + RUN.format(length=length, end=end), encoding="utf-8")
            costs.append(cost(python(YOHEKI, "build", folder / "run.toml", "--out", folder / "out")))
        time, memory = (long / short for short, long in zip(*costs, strict=True))
        print(f"build of 1,000 m over 100 m, {name}: {time:.1f} × time (target 12), {memory:.1f} × memory (target 10)")


def main() -> None:
    one_file()
    if hasattr(os, "wait4"):
        with tempfile.TemporaryDirectory() as name:
            many_walls(Path(name))
            long_run(Path(name))


if __name__ == "__main__":
    main()
