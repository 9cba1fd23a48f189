"""Gravity, masonry and stacked walls for tests: designs from the examples, drawings, and Coulomb by hand."""

import tomllib
from math import atan, cos, radians, sin, sqrt
from pathlib import Path

import ezdxf

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.combine import built_in
from yoheki.geometry.structure import Source, Structure
from yoheki.plugin.described.bodies import body_of
from yoheki.plugin.described.runs import with_run
from yoheki.plugin.jobs import design

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "gravity"


def designed(example, **changes):
    """The example's design. A table in `changes` is laid over its own, and None removes a key or a table."""
    data = tomllib.loads((EXAMPLES / example / "conditions.toml").read_text(encoding="utf-8"))
    for name, change in changes.items():
        data[name] = data.get(name, {}) | change if isinstance(change, dict) else change
    conditions = Conditions.model_validate(_without_none(data))
    wall = Structure("W1", body_of(conditions.body_size, conditions.wall.type), Source("test", "conditions"))
    return design(with_run((wall,), conditions, Path("test"))[0], conditions, built_in(conditions.rules))


def _without_none(table):
    return {k: _without_none(v) if isinstance(v, dict) else v for k, v in table.items() if v is not None}


def values_of(found):
    return {name: float(step) for name, step in found.values.items()}


def checks_of(found):
    return {check.id: check for check in found.checks}


def thrust_by_hand(gamma, phi, q, height, lean, kh=0.0, delta=None):
    """Horizontal and vertical parts of the soil's thrust and the surcharge's, on a back that steps `lean` for each metre down."""
    phi, alpha, theta = radians(phi), atan(lean), atan(kh)
    delta = (phi / 2 if kh else 2 * phi / 3) if delta is None else radians(delta)
    root = sqrt(sin(phi + delta) * sin(phi - theta) / (cos(alpha + delta + theta) * cos(alpha)))
    K = cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root) ** 2)
    return [(P * cos(alpha + delta), P * sin(alpha + delta)) for P in (K * gamma * height**2 / 2, K * q * height)]


def sums_by_hand(weights, thrusts, height, foot, lean, surcharge_at=1 / 2):
    """V, H, Mr and Mo. `weights` are (W, x); the back's foot is `foot` from the front edge."""
    arms = height / 3, height * surcharge_at
    V = sum(W for W, _ in weights) + sum(v for _, v in thrusts)
    Mr = sum(W * x for W, x in weights) + sum(v * (foot - lean * y) for (_, v), y in zip(thrusts, arms, strict=True))
    return V, sum(h for h, _ in thrusts), Mr, sum(h * y for (h, _), y in zip(thrusts, arms, strict=True))


def drawing(path, outlines, ground=(), title=""):
    """Closed outlines and open ground lines, in metres, on a sheet with a frame."""
    document = ezdxf.new("R2018")
    document.units = ezdxf.units.MM
    space = document.modelspace()
    frame = [(-6, -4), (15, -4), (15, 11), (-6, 11)]
    for lines, layer, closed in (([*outlines], "STR", True), (ground, "地盤", False), ([frame], "0", True)):
        for line in lines:
            space.add_lwpolyline([(1000 * x, 1000 * y) for x, y in line], close=closed, dxfattribs={"layer": layer})
    if title:
        top = max(y for line in outlines for _, y in line)
        space.add_text(title, height=250, dxfattribs={"insert": (0, 1000 * top + 900)})
    document.saveas(path)
    return path
