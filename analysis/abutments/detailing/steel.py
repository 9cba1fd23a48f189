"""The bars of each face, and the depths at which they can really lie. Lengths are in metres."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

from yoheki.analysis.abutments.bars import MemberBars, ZoneBars
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.members.choice import Layers, area_of
from yoheki.analysis.detailing.bars.practice import TAIL, Practice, least_gap, thickness
from yoheki.geometry.rebar import SIZES, BarSize, BarSpec

TOUCH = 0.001  # between bars that cross
SHARE = 1 / 3  # of the main bars, that distribution bars have at least
SURFACE = BarSpec((SIZES["D16"],), 250)
DISTRIBUTION = sorted(
    (BarSpec((SIZES[f"D{size}"],), pitch) for size in (13, 16, 19, 22, 25, 29, 32) for pitch in (250, 125)),
    key=lambda spec: (spec.pitch < 250, spec.area),
)
BETWEEN = 0.06  # by which a row's grid is shifted, to pass between the bars of another


def largest(layers: Iterable[BarSpec]) -> float:
    return max(thickness(spec.largest) for spec in layers)


def heaviest(*sets: Layers) -> Layers:
    return max(sets, key=area_of)


def distribution(main: Layers) -> Layers:
    return (next((spec for spec in DISTRIBUTION if spec.area >= SHARE * area_of(main)), DISTRIBUTION[-1]),)


@dataclass(frozen=True)
class Mat:
    """The two ways of bars under one face. Where there are more layers, the ways alternate."""

    cover: float  # to the centre of the outer bars
    outer: float  # the largest diameter of each way
    inner: float
    layers: int
    spacing: float

    def depth(self, layer: int = 0) -> float:
        return self.cover + layer * self.spacing

    def crossing(self, layer: int = 0, diameter: float | None = None) -> float:
        """Of the inner way, or of another bar that lies against the outer bars."""
        return _whole(self.depth(layer) + (self.outer + (diameter or self.inner)) / 2 + TOUCH)

    def over(self, diameter: float) -> float:
        """Of a hook that passes outside the outer bars."""
        return self.cover - _whole((self.outer + diameter) / 2 + 2 * TOUCH)

    def flush(self, diameter: float, layer: int = 0) -> float:
        """Of another member's bar that joins the outer bars, and must also pass outside the inner ones."""
        return self.depth(layer) - max(0.0, diameter - self.outer) / 2

    def inside(self, diameter: float) -> float:
        """Of a bar that is clear of them all."""
        gap = float(least_gap(max(diameter, self.inner)))
        return _whole(self.crossing(self.layers - 1) + (self.inner + diameter) / 2 + gap + TOUCH, 0.005)


@dataclass(frozen=True, eq=False)
class Steel:
    basis: Basis
    members: Mapping[str, MemberBars]

    @cached_property
    def practice(self) -> Practice:
        """Laps and anchorages are also at least what the bond stress asks for."""
        rules, materials = self.basis.rules, self.basis.materials
        bond = float(materials.developed) / (4 * float(materials.bond))
        lap, anchorage = (max(float(rules.setting(name)), ceil(bond)) for name in ("lap", "anchorage"))
        return Practice(materials.grade, lap, anchorage, SIZES["D13"], float(rules.setting("bar_pitch")) / 1000)

    def tail(self, size: BarSize, straight: float) -> float:
        """From the corner to the end of a bent bar that is anchored, with `straight` before the corner."""
        radius = self.practice.radius(size)
        return _whole(max(TAIL * thickness(size) + radius, self.practice.anchorage(size) - straight + radius / 2), 0.01)

    def zones(self, member: str, *keys: str) -> list[ZoneBars]:
        found = self.members[member].zones if member in self.members else ()
        return [each for each in found if each.zone.key in keys]

    def bars(self, member: str, key: str) -> Layers:
        return next((each.layers for each in self.zones(member, key)), ())

    def level(self, face: str) -> Layers:
        """The horizontal bars of a face of the stem or of the parapet."""
        member, side = face.split(".")
        own = distribution(self.bars(member, side))
        upper = self.bars("front_wall", "A" if side == "back" else "A_mid")
        return heaviest(own, upper, *([self.bars("front_wall", "B" if side == "back" else "B_mid")] * self._low_seat))

    def across_footing(self, face: str, part: str) -> Layers:
        """Beside a box's own bars, or under and over a toe or a heel."""
        if part == "footing" and self.basis.shape.box:
            return self.bars("footing", face)
        return distribution(heaviest(*(self.bars(each, face) for each in ("toe", "heel")), (SURFACE,)))

    @cached_property
    def _low_seat(self) -> bool:
        """The front wall's zone B reaches above the seat."""
        return any(
            each.zone.extent.y[1] > self.basis.shape.section.seat_level for each in self.zones("front_wall", "B")
        )

    @cached_property
    def mats(self) -> dict[str, Mat]:
        found = {}
        for face in ("bottom", "top"):
            along = [*self.zones("toe", face), *self.zones("heel", face), *self.zones("footing", f"{face}_axial")]
            found[f"footing.{face}"] = self._mat(
                along, [self.across_footing(face, each) for each in ("footing", "toe")]
            )
            if zones := self.zones("top_slab", face):
                found[f"top_slab.{face}"] = self._mat(zones, [zones[0].layers])
        for face in (f"{member}.{side}" for member in ("stem", "parapet") for side in ("front", "back")):
            if zones := self.zones(*face.split(".")):
                rising = self.zones("front_wall", "D", "E") if face == "parapet.back" else []
                level = [self.level(face), *(each.layers for each in self.zones("front_wall", "B") if rising)]
                found[face] = self._mat([*zones, *rising], level)
        for member, loaded, other in WALLS:
            for face, upright, keys in ((loaded, "DE", "A B C"), (other, "F", "A_mid B_mid")):
                if member == "partition":
                    upright, keys = "DE", "A B C A_mid B_mid"
                if zones := self.zones(member, *upright):
                    found[f"{member}.{face}"] = self._mat(
                        zones, [each.layers for each in self.zones(member, *keys.split())]
                    )
        if not self.basis.shape.box:
            back = found["stem.back"]  # the parapet's bars come down among these
            found["stem.back"] = replace(back, outer=max(back.outer, found["parapet.back"].outer))
            ends = thickness(SURFACE.largest), max(found[f"stem.{side}"].inner for side in ("front", "back"))
            found["side_wall.outer"] = Mat(found["stem.front"].cover, *ends, 1, 0.1)
        return found

    @property
    def corbel(self) -> Mat:
        inner = thickness(DISTRIBUTION[0].largest)
        if zones := self.zones("corbel", "top"):
            return self._mat(zones, [(DISTRIBUTION[0],)])
        return Mat(min(self.mats["parapet.back"].cover, 0.1), thickness(SURFACE.largest), inner, 1, 0.1)

    def beam_depth(self, layer: int = 0) -> float:
        """Of the T-beams' bars, which stand inside the rear wall's."""
        zones = self.zones("t_beam", "side", "partition")
        size = largest(spec for each in zones for spec in each.layers)
        first = max(self.mats["rear_wall.back"].inside(size), zones[0].zone.cover / 1000)
        return first + layer * self.spacing("t_beam")

    def layer_spacing(self, member: str) -> float:
        """As drawn: members that share a face share its spacing."""
        face = "footing" if member in ("toe", "heel") else member
        return max([self.spacing(member), *(mat.spacing for name, mat in self.mats.items() if name.startswith(face))])

    def spacing(self, member: str) -> float:
        """Between the centres of a member's layers: as checked, or the least that leaves room for concrete."""
        zones = self.members[member].zones
        size = largest(spec for each in zones for spec in each.layers)
        return max(zones[0].layer_spacing / 1000, _whole(size + float(least_gap(size)) + TOUCH, 0.005))

    def _mat(self, outer: list[ZoneBars], inner: list[Layers]) -> Mat:
        if not outer:  # a footing with neither toe nor heel
            cover = self.members["stem"].zones[0].zone.cover / 1000
            return Mat(cover, thickness(SURFACE.largest), largest(spec for each in inner for spec in each), 1, 0.1)
        owners = [name for name, member in self.members.items() if any(each in member.zones for each in outer)]
        return Mat(
            min(each.zone.cover for each in outer) / 1000,
            largest(spec for each in outer for spec in each.layers),
            largest(spec for each in inner for spec in each),
            max(map(len, [*(each.layers for each in outer), *inner])),
            max(map(self.spacing, owners)),
        )


WALLS = (
    ("front_wall", "back", "front"),
    ("rear_wall", "back", "front"),
    ("side_wall", "inner", "outer"),
    ("partition", "both", "both"),
)


def _whole(metres: float, step: float = 0.001) -> float:
    return round(step * ceil(metres / step - 1e-6), 6)
