"""A member before it has bars: its sections, and the forces that each must carry."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from yoheki.analysis.abutments.bars import Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import State
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.record import Figure, Table
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text

COVER = 150.0  # mm, to the centre of the bars
ABOVE_PILES = 100.0  # mm, from their heads to the centre of the bottom bars
LAYER_SPACING = 100.0  # mm
NOTHING = 1e-9  # a force or a pressure that is only noise


@formula("", "", "", "")
def magnitude(a: Value) -> Value:
    return abs(a)


def size_of(force: Step) -> Step:
    if force.value >= 0:
        return force
    return Step(
        f"{force.symbol}_d",
        abs(force.value),
        force.unit,
        force.title + Text(", its size", "の絶対値"),
        magnitude,
        {"a": force},
    )


@dataclass(frozen=True, eq=False)
class Demand:
    """Magnitudes, which put the section's bars in tension."""

    state: State
    M: Step | None = None
    S: Step | None = None
    span_ratio: Step | None = None  # a/d, in a footing


@dataclass(frozen=True, eq=False)
class Place:
    """A section to check. The two faces of one cut share a name, and no state."""

    name: str  # in the results
    title: Text
    key: str  # of its bars
    shape: Slice
    demands: list[Demand]


@dataclass(frozen=True, eq=False)
class Member:
    name: str  # as under [rebar]
    title: Text
    zones: list[Zone]
    places: list[Place]
    working: list[Step | Table | Figure | Text] = field(default_factory=list)  # printed before its sections
    values: dict[str, Step] = field(default_factory=dict)
    companions: dict[str, tuple[str, float]] = field(default_factory=dict)  # chosen bars are at least a share of others
    layer_spacing: float = LAYER_SPACING


def numbered(letter: str, terms: Iterable[Step]) -> list[Step]:
    """The terms of a sum, each with a symbol of its own."""
    return [term.named(f"{letter}_{number}") for number, term in enumerate(terms, 1)]


def thickness(metres: float) -> Step:
    return given("h", 1000 * metres, "mm", "Depth of the section", "部材高")


def cover_in(basis: Basis, metres: float) -> Step:
    """For a member of this least thickness."""
    cover = basis.conditions.rebar.cover_to_centre
    if cover is None:
        cover = min(COVER, 10 * (100 * metres // 3))
        basis.record.assume(
            "default-cover",
            f"Main bars are centred {COVER:g} mm from each face, or a third of a thinner member. Set rebar.cover_to_centre.",
            f"主鉄筋の中心は表面から {COVER:g} mm（薄い部材では厚さの 1/3）としました（rebar.cover_to_centre で指定）。",
        )
    return given("c", cover, "mm", "From the face to the centre of the bars", "表面から主鉄筋中心までの距離")


def footing_covers(basis: Basis, piles: PileFoundation | None, metres: float) -> dict[Face, Step]:
    top, bottom = cover_in(basis, metres), basis.conditions.rebar.bottom_cover_to_centre
    if bottom is None and piles:
        stated = basis.conditions.piles.connection.embedment if basis.conditions.piles else None
        heads = 1000 * (stated or piles.layout.embedment or piles.group.pile.method.head.embedment)
        bottom = max(float(top), heads + ABOVE_PILES)
        basis.record.assume(
            "default-bottom-cover",
            f"The footing's bottom bars are centred {bottom:g} mm up, clear of the pile heads. Set rebar.bottom_cover_to_centre.",
            f"フーチング下面の主鉄筋の中心は、杭頭を避けて下面から {bottom:g} mm としました（rebar.bottom_cover_to_centre で指定）。",
        )
    return {"bottom": top if bottom is None else given("c", bottom, "mm", top.title.en, top.title.ja), "top": top}


def slice_of(basis: Basis, metres: float) -> Slice:
    return Slice(thickness(metres), cover_in(basis, metres))
