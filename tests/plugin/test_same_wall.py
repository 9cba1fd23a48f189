"""However a wall is drawn or modelled, it gets the same result."""

import ezdxf
import ifcopenshell
import numpy as np
import pytest

from support.designs import WALLS
from support.walls import random_wall
from yoheki.plugin import check

CONDITIONS = """format = 1
rules = "{rules}"
wall = {{ embedment = 0.6, length = 10 }}
backfill = {{ unit_weight = 18, friction_angle = 30 }}
ground = {{ friction_coefficient = 0.5, allowable_bearing = 300 }}
"""


def drawn(path, outline):
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline(outline.tolist(), close=True)
    drawing.saveas(path)
    return path


def modelled(path, outline, heading):
    model = ifcopenshell.open(WALLS / "nagoya-l-3.5" / "model.ifc")
    points = [model.create_entity("IfcCartesianPoint", point) for point in outline.tolist()]
    model.by_type("IfcPolyline")[0].Points = [*points, points[0]]
    placement = model.by_type("IfcWall")[0].ObjectPlacement.RelativePlacement
    placement.RefDirection.DirectionRatios = (float(np.cos(heading)), float(np.sin(heading)), 0.0)
    placement.Location.Coordinates = (-12_345_678.0, 34_567_890.0, 41_000.0)
    model.write(str(path))
    return path


@pytest.mark.parametrize("seed", range(6))
def test_mirrored_moved_or_modelled_it_is_the_same_wall(tmp_path, seed):
    rng = np.random.default_rng(seed)
    wall = random_wall(rng)
    while wall.kind == "T" and wall.heel <= wall.toe:  # nothing here would say which side is the front
        wall = random_wall(rng)
    conditions = tmp_path / "conditions.toml"
    text = CONDITIONS.format(rules=("hasshi-2026", "kanagawa", "nagoya")[seed % 3])
    conditions.write_text(text.replace("length", f'type = "{wall.kind}", length'), encoding="utf-8")
    outline = 1000 * np.array(wall.outline)
    files = [
        drawn(tmp_path / "plain.dxf", outline),
        drawn(tmp_path / "mirrored.dxf", outline * (-1, 1) + rng.uniform(-5e7, 5e7, 2)),
        modelled(tmp_path / "model.ifc", outline, rng.uniform(0, 2 * np.pi)),
    ]
    plain, *others = (check(file, conditions).structures[0] for file in files)
    assert plain["values"]["geometry.area"] == pytest.approx(wall.polygon.area, rel=1e-4)
    for other in others:
        assert {name: other["values"][name] for name in plain["values"]} == pytest.approx(
            plain["values"], rel=1e-3, abs=1e-3
        )
        assert [(each["id"], each["ok"]) for each in other["checks"]] == [
            (each["id"], each["ok"]) for each in plain["checks"]
        ]
