"""A sound wall with its bars and holes, written by hand as someone else's model, in which to plant defects."""

from dataclasses import dataclass, field, replace

import numpy as np

from support.designs import WALLS
from support.ifc import Model
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever
from yoheki.plugin.reviewing import review_job

SECTION = cantilever(height=3.0, toe=0.5, heel=2.0, stem_root=0.35, base_root=0.35, haunch=0.35)
LENGTH = 6.0
CONDITIONS = (WALLS / "hasshi-t-n-3.0" / "conditions.toml").read_text(encoding="utf-8").partition("[rebar]")[0]
CONDITIONS = CONDITIONS.replace("[ground]", "[ground]\nsoil_class = 2")


@dataclass(frozen=True)
class Bars:
    size: int
    line: tuple
    offsets: tuple


def across(size, *corners, pitch=0.2, first=0.1):
    """A row of bars whose corners are in the section's plane."""
    return Bars(size, tuple((0, *each) for each in corners), tuple((x, 0, 0) for x in np.arange(first, LENGTH, pitch)))


def along(places, start=0.07, end=LENGTH - 0.07):
    return Bars(13, ((start, 0, 0), (end, 0, 0)), tuple((0, *each) for each in places))


RAILS = [(0.76, z) for z in np.arange(0.43, 2.95, 0.25)]
SOUND = {
    "W1": across(16, (0.78, 2.93), (0.78, 0.07), (0.07, 0.07)),
    "W2": across(13, (0.57, 2.93), (0.57, 0.07)),
    "F1": across(16, (2.78, 0.28), (0.07, 0.28), first=0.12),
    "F2": across(13, (2.78, 0.07), (0.3, 0.07), first=0.12),
    "W3": along(RAILS),
    "F3": along([(y, 0.26) for y in np.arange(0.08, 2.8, 0.245)]),
}
LOW, HIGH = [(x, 0.8) for x in (1.0, 3.0, 5.0)], [(x, 1.8) for x in (2.0, 4.0)]


@dataclass(frozen=True)
class Wall:
    bars: dict = field(default_factory=lambda: dict(SOUND))
    holes: tuple = (*LOW, *HIGH)
    ends: tuple = (0.0, LENGTH)  # of its elements

    def changed(self, **bars):
        return replace(self, bars={name: each for name, each in (self.bars | bars).items() if each})

    def into(self, model, **place):
        blocks = [
            model.add(model.extrusion(SECTION.outline, start, end), name="擁壁", **place)
            for start, end in zip(self.ends, self.ends[1:], strict=False)
        ]
        for x, z in self.holes:
            model.void(blocks[int(np.searchsorted(self.ends, x)) - 1], model.bore(x, z))
        for name, bars in self.bars.items():
            model.add(
                *copies(model, disk(model, bars.line, bars.size), bars.offsets),
                kind="IfcReinforcingBar",
                name=name,
                **place,
            )
        return model

    def model(self, schema="IFC4", unit="mm", **place):
        return self.into(Model(schema, unit), **place)


def disk(model, line, size):
    curve = model.new("IfcPolyline", [model.point(point) for point in line])
    return model.new("IfcSweptDiskSolid", curve, model.lengths(size / 2000))


def copies(model, item, offsets):
    source = model.new("IfcRepresentationMap", model.axes(), model.shape(item))
    moves = (model.new("IfcCartesianTransformationOperator3D", LocalOrigin=model.point(each)) for each in offsets)
    return [model.new("IfcMappedItem", source, move) for move in moves]


def conditions_in(folder, text=CONDITIONS):
    (folder / "conditions.toml").write_text(text, encoding="utf-8")
    return folder / "conditions.toml"


def reviewed(model, folder, text=CONDITIONS):
    job = review_job(model.save(folder), conditions_in(folder, text), Hints())
    assert not job.errors
    return job.designs


def failed(design):
    return {check.id for check in design.checks if check.failed}


def unmade(design):
    return {check.id for check in design.checks if check.ok is None}


def failure(design, id):
    return next(check for check in design.checks if check.id == id and check.failed)
