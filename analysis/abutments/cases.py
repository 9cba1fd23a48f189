"""The load cases of an abutment, each with its surcharge in one position."""

from dataclasses import dataclass

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.site import inside_level, require_level
from yoheki.analysis.conditions.abutment import Position
from yoheki.analysis.conditions.cases import Case
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text

POSITIONS: dict[Position, str] = {"parapet-front": "a", "parapet-back": "b", "virtual-back": "c"}


@dataclass(frozen=True)
class State:
    """What a result is named by, and which allowable stresses it has."""

    name: str
    title: Text
    seismic: bool = False

    def variant(self, name: str, title: Text) -> "State":
        return State(f"{self.name}_{name}", self.title + title, self.seismic)


STATIC, SEISMIC = State("static", Text("Static", "常時")), State("seismic", Text("Seismic", "地震時"), True)


@dataclass(frozen=True, eq=False)
class Loading:
    """Whatever is None does not act."""

    state: State
    live: Step | None = None
    horizontal: Step | None = None
    surcharge: Step | None = None
    surcharge_from: float = 0.0  # x
    back_water: Step | None = None
    front_water: Step | None = None
    inside_water: Step | None = None


def loadings(basis: Basis) -> list[Loading]:
    cases, position = basis.conditions.case, basis.site.given.surcharge_from
    if not cases:
        cause = Text("An abutment needs a list of load cases.", "橋台には荷重ケースの指定が必要です。")
        remedy = Text('Add [[case]] tables, each with a name = "…".', 'name = "…" を持つ [[case]] を記入してください。')
        raise bad_condition("case", cause, remedy)
    found = []
    for case in cases:
        state = State(case.name, case.heading, case.seismic)
        if position or not case.surcharge:
            found.append(_loading(basis, case, state, position or "virtual-back"))
        else:
            found += [
                _loading(basis, case, state.variant(mark, Text(f" {mark}", f" {mark}")), each)
                for each, mark in POSITIONS.items()
            ]
    names = [each.state.name for each in found]
    if twice := next((name for name in names if names.count(name) > 1), None):
        cause = Text(
            f"{twice} also names a position of the surcharge.", f"{twice} は活荷重の載荷位置の名前と重複します。"
        )
        raise bad_condition("case", cause, Text("Rename the case.", "ケース名を変更してください。"))
    if len(found) > len(cases):
        basis.record.assume(
            "surcharge-positions",
            "Each case with a surcharge is calculated three times: loaded from the parapet's front (a), from its back "
            "(b), and from the virtual back (c). Set abutment.surcharge_from for one of them.",
            "地表面荷重のあるケースは、胸壁前面から (a)、胸壁背面から (b)、仮想背面から (c) の 3 通りで計算しました"
            "（abutment.surcharge_from で 1 つに指定）。",
        )
    return found


def parapet_faces(basis: Basis) -> tuple[float, float]:
    """x of its front and its back, at the top."""
    section = basis.shape.section
    front = section.parapet_front[-1][0]
    return front, round(front + section.parapet_thickness, 9)


def _loading(basis: Basis, case: Case, state: State, position: Position) -> Loading:
    if case.seismic and case.horizontal_reaction is None:
        cause = Text(
            f"The seismic case {case.name} has no horizontal_reaction, and loads are never assumed.",
            f"地震時のケース {case.name} に horizontal_reaction がありません。荷重は仮定しません。",
        )
        raise bad_condition("case", cause, Text("Add it; it may be 0.", "記入してください（0 も可）。"))
    water, section = case.water, basis.shape.section
    require_level("case.water.back", water.back, float(basis.site.ground_back), Text("the road", "背面の地表面"))
    require_level("case.water.front", water.front, section.seat_level, Text("the seat", "橋座面"))
    inside = inside_level(basis.shape, "case.water.inside", water.inside, basis.record)
    starts = dict(zip(POSITIONS, (*parapet_faces(basis), section.base_width), strict=True))

    def acting(symbol: str, value: float | None, unit: str, en: str, ja: str) -> Step | None:
        return given(symbol, value, unit, en, ja) if value else None

    return Loading(
        state,
        acting("R_L", case.live_reaction, "kN", "Live load of the superstructure", "上部工の活荷重反力"),
        acting("R_H", case.horizontal_reaction, "kN", "Horizontal load of the superstructure", "上部工の水平反力"),
        acting("q", case.surcharge, "kN/m²", "Surcharge", "地表面載荷荷重"),
        starts[position],
        acting("y_wb", water.back, "m", "Water level behind", "背面水位"),
        acting("y_wf", water.front, "m", "Water level in front", "前面水位"),
        acting("y_wi", inside, "m", "Water level in the cells", "内部水位"),
    )
