"""Reading many different walls in one IFC file, against opening and meshing it with IfcOpenShell."""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.structure import Hints

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.ifc import Model
from support.solids import stem_and_footing
from support.walls import random_wall

WALLS = 1000
REPEATS = 3


def site(folder: Path, in_parts: bool) -> Path:
    rng, model = np.random.default_rng(0), Model()
    for number in range(WALLS):
        section, length = random_wall(rng), rng.uniform(4, 20)
        place = {"angle": rng.uniform(0, 360), "at": (50 * (number % 40), 50 * (number // 40), 0)}
        for outline in stem_and_footing(section) if in_parts else [section.outline]:
            model.add(model.extrusion(outline, 0, length), name=f"擁壁 {number + 1}", **place)
    return model.save(folder)


def mesh(path: Path) -> None:
    file, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for element in file.by_type("IfcElement"):
        ifcopenshell.geom.create_shape(settings, element)


def read(path: Path) -> None:
    assert len(read_ifc(path, Hints()).structures) == WALLS


def seconds(job: Callable[[Path], None], path: Path) -> float:
    start = time.process_time()
    job(path)
    return time.process_time() - start


def main() -> None:
    for title, in_parts in (("one extrusion each", False), ("stem and footing apart", True)):
        with tempfile.TemporaryDirectory() as folder:
            path = site(Path(folder), in_parts)
            meshing, reading = np.min([(seconds(mesh, path), seconds(read, path)) for _ in range(REPEATS)], axis=0)
        print(f"{WALLS} walls, {title}: read {reading:.2f} s, meshed {meshing:.2f} s, {reading / meshing:.1f} x")


if __name__ == "__main__":
    main()
