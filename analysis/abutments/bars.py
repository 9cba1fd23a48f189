"""The bars that were checked, as plain data for whatever lays them out.

Places are in the abutment's own frame, in metres: x from the toe, y above the underside, s across the bridge.
"""

from dataclasses import dataclass
from typing import Literal

from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import BarSpec, Stirrups

# A side wall has an inner and an outer face. A partition's bars lie in both of its faces.
Face = Literal["front", "back", "top", "bottom", "inner", "outer", "both"]
Direction = Literal["across", "along", "vertical"]  # along s, x and y


@dataclass(frozen=True)
class Extent:
    """The concrete that a set of bars must serve at full strength. Anchorage lies beyond it."""

    x: tuple[Span, ...]
    y: Span
    s: tuple[Span, ...]


@dataclass(frozen=True)
class Zone:
    key: str  # as under [rebar.<member>]; a key that serves two directions has two zones
    face: Face
    direction: Direction
    extent: Extent
    cover: float  # mm, from the face to the centre of the outer layer


@dataclass(frozen=True)
class ZoneBars:
    zone: Zone
    layers: tuple[BarSpec, ...]  # outermost first
    layer_spacing: float  # mm, centre to centre
    chosen: bool  # the conditions did not give them


@dataclass(frozen=True)
class MemberBars:
    """Main bars only: no distribution steel, haunch bars or ties are among them."""

    name: str  # as under [rebar]
    title: Text
    zones: tuple[ZoneBars, ...]
    stirrups: Stirrups | None  # legs in each metre of width, or in the web of a T-beam; None where none are needed

    def layers(self, key: str) -> tuple[BarSpec, ...]:
        return next(each.layers for each in self.zones if each.zone.key == key)
