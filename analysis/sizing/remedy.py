"""The smallest change with which a cantilever wall passes: its bars, else the fewest and smallest dimensions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np
from pydantic import ValidationError

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.size import Prices
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.sizing.choice import of_the_site
from yoheki.analysis.sizing.cost import Estimator
from yoheki.analysis.sizing.model import Judge
from yoheki.analysis.sizing.screen import Screen, needed_haunch, proportioned, takes_arrays
from yoheki.analysis.sizing.search import FEW_STATIONS
from yoheki.analysis.sizing.shapes import STEP, Shapes, reads_one_way, rounded_up, section_from, steps_down, steps_up
from yoheki.analysis.sizing.wall import COVERS, shortfall, with_bars
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.analysis.walls.reinforcement import OPPOSITE, TITLES
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.rebar import BarSpec
from yoheki.geometry.run import Run
from yoheki.geometry.runs.chain import greatest_exposed
from yoheki.geometry.runs.sections import alike
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.cantilever import CantileverSection

BAR_KEYS = (*TITLES, *COVERS, "double_layer")
MOST_BLOCKS = 4  # shapes of block, each of which every trial must detail
MOST_DESIGNS = 5  # whole designs that may be spent on one wall
MOST_SECTIONS = 40_000  # that may be examined
THICKER = 10  # steps
AT_ONCE = 2048
IN_FULL = 64  # of which the members are examined at once
Setting = float | bool | BarSpec | None


@dataclass(frozen=True)
class Change:
    key: str  # as in a conditions file
    old: Setting
    new: Setting


@dataclass(frozen=True, eq=False)
class Remedy:
    changes: tuple[Change, ...]
    design: WallDesign  # with them made; it has passed


def smallest_change(design: WallDesign, judge: Judge) -> Remedy | None:
    """None where the wall passes, where nothing this simple mends it, and where finding out would take long."""
    if design.ok or design.piles or design.basis.ribs or _shapes_of_block(design) > MOST_BLOCKS:
        return None
    try:
        return _Mender(design, judge).mend()
    except (
        YohekiError,
        ValidationError,
    ):  # the changed wall is beyond what can be calculated; the verdict on the real one stands
        return None


class _Mender:
    def __init__(self, design: WallDesign, judge: Judge) -> None:
        self.design, self.judge, self.left = design, judge, max(MOST_DESIGNS // _shapes_of_block(design), 2)
        self.shape = _as_dimensions(design)

    def mend(self) -> Remedy | None:
        design, shape, conditions = self.design, self.shape, self.design.conditions
        failed = [check for check in design.checks if check.failed]
        deeper = rounded_up(shortfall(failed)) if _can_be_lowered(design) else 0.0
        if of_the_site(
            tuple(check for check in failed if check.id != "rebar.size" and not (deeper and shortfall([check])))
        ):
            return None
        if not deeper and (found := self._by_bars(design, ())):
            return found
        if shape is None or not self.left or not takes_arrays(design.basis):
            return None
        changes: tuple[Change, ...] = ()
        embedment = design.blocks[0].calculations[0].embedment
        if deeper and embedment is not None:
            changes = (Change("wall.embedment", embedment, round(embedment + deeper, 6)),)
            wall = conditions.wall.model_copy(update={"embedment": changes[0].new})
            conditions = conditions.model_copy(update={"wall": wall})
        for larger in self._larger(replace(shape, height=shape.height + deeper)):
            old, new = (each.size().model_dump() for each in (shape, larger))
            sized = [Change(f"section.{key}", old[key], new[key]) for key in old if old[key] != new[key]]
            if not sized:
                continue
            structure = _reshaped(design.structure, section_from(larger.size()))
            if found := self._by_bars(self._judged(structure, conditions), (*changes, *sized)):
                return found
            if not self.left:
                break
        return None

    def _judged(self, structure: Structure, conditions: Conditions) -> WallDesign:
        self.left -= 1
        found = self.judge(structure, conditions)
        if any(check.failed and check.id == "rebar.clear_spacing" for check in found.checks):
            self.left = 0  # crowded bars are slow to place, and no small change thins them
        return found

    def _by_bars(self, design: WallDesign, changes: tuple[Change, ...]) -> Remedy | None:
        """Frees the stated bars that are to blame, and then those that this shows up."""
        stated, freed = self.design.conditions.rebar, set[str]()
        while not design.ok:
            more = {key for key in _blamed(design) if getattr(stated, key) is not None} - freed
            if not (more and self.left) or any(
                _is_of_the_concrete(check.id) for check in design.checks if check.failed
            ):
                return None
            freed |= more
            design = self._judged(design.structure, _with_chosen(design, freed))
        pairs = ((key, getattr(stated, key), getattr(design.conditions.rebar, key)) for key in BAR_KEYS)
        return Remedy((*changes, *(Change(f"rebar.{key}", old, new) for key, old, new in pairs if old != new)), design)

    def _larger(self, shape: Shapes) -> Iterator[Shapes]:
        """Those that pass on arrays with some bars, by the number of dimensions changed and then by their sum."""
        basis, rebar = self.design.basis, self.design.conditions.rebar
        rebar = rebar.model_copy(update=dict.fromkeys(TITLES))
        basis = replace(basis, conditions=basis.conditions.model_copy(update={"rebar": rebar}))
        screen = Screen(basis, Estimator.of(basis, Prices()), greatest_exposed(self.design.run.spans))
        names = [*(name for name in shape.lengths if name != "stem"), "stem_root", "base_root"]
        for count in range(len(names) + 1):
            shapes = Shapes.joined([_grown(shape, chosen) for chosen in combinations(names, count)])
            haunch = needed_haunch(basis, shapes.stem_root) * (shapes.heel > 0)
            least = float(basis.rules.limit("haunch_ratio") or 0.0) * shapes.stem_root * (shapes.heel > 0)
            shapes = replace(shapes, haunch=np.where(shapes.haunch < least - 1e-9, haunch, shapes.haunch))
            shapes = shapes[proportioned(shapes, basis) & (reads_one_way(shapes) | (count == 0))]
            added = sum(getattr(shapes, name) - getattr(shape, name) for name in (*names, "haunch"))
            order = np.lexsort((screen.estimator.cost(shapes, {}), np.round(added, 6)))
            for start in range(0, min(len(order), MOST_SECTIONS - screen.examined), AT_ONCE):
                yield from _passing(shapes[order[start : start + AT_ONCE]], screen)


def _passing(shapes: Shapes, screen: Screen) -> Iterator[Shapes]:
    if len(shapes := shapes[screen.stable(shapes)[0]]):
        shapes = shapes[np.isfinite(screen.cost(shapes, 1))]
    for start in range(0, len(shapes), IN_FULL):
        part = shapes[start : start + IN_FULL]
        yield from (part[[index]] for index in np.flatnonzero(np.isfinite(screen.cost(part, FEW_STATIONS))))


def _shapes_of_block(design: WallDesign) -> int:
    return sum(not block.same_as for block in design.blocks)


def _grown(shape: Shapes, names: tuple[str, ...]) -> Shapes:
    """Every way of enlarging those dimensions. A member of even thickness stays so."""
    slabs = [name for name in names if name in ("toe", "heel")]
    longer = int(steps_up(max(float(shape.height[0]), 2.0)))
    if slabs:
        longer = min(longer, int((MOST_SECTIONS / THICKER ** (len(names) - len(slabs))) ** (1 / len(slabs))))
    steps = [
        steps_down(getattr(shape, name)[0]) + 1 + np.arange(longer if name in slabs else THICKER) for name in names
    ]
    columns = vars(shape) | {name: STEP * each.ravel() for name, each in zip(names, np.meshgrid(*steps), strict=True)}
    for root, tip in (("stem_root", "stem_top"), *product(["base_root"], ["toe_tip", "heel_tip"])):
        if abs(getattr(shape, tip) - getattr(shape, root))[0] < 1e-6:
            columns[tip] = columns[root]
    return Shapes.of(**columns)


def _as_dimensions(design: WallDesign) -> Shapes | None:
    """Where the wall has one section, and `[section]` can describe it."""
    section = design.structure.section
    if not isinstance(section, CantileverSection) or section.key:
        return None
    if not all(alike(section, each) for span in design.run.spans for each in span.sections):
        return None
    found = {"toe_tip": section.base_root, "heel_tip": section.base_root} | section.dimensions()
    found["haunch"] = found.get("haunch_width", 0.0)
    shape = Shapes.of(**{name: round(found[name], 4) for name in Shapes.__dataclass_fields__})
    try:
        return shape if alike(section, section_from(shape.size())) else None
    except ValueError:  # outside the ranges of `[section]`
        return None


def _can_be_lowered(design: WallDesign) -> bool:
    """Whatever else is measured from the underside would have to move too."""
    conditions = design.conditions
    return not (design.structure.run or conditions.water or conditions.overall or conditions.siting.lower_wall)


def _reshaped(structure: Structure, section: CantileverSection) -> Structure:
    """The ground keeps its place against the stem."""
    old, ground = structure.section, structure.ground
    assert isinstance(old, CantileverSection)
    behind, up = section.stem_back[-1][0] - old.stem_back[-1][0], section.height - old.height
    front = tuple((x + section.toe - old.toe, y + up) for x, y in ground.front)
    ground = replace(ground, front=front, back=tuple((x + behind, y + up) for x, y in ground.back))
    run = structure.run and Run(tuple(replace(span, sections=(section, section)) for span in structure.run.spans))
    return replace(structure, section=section, run=run, solid=None, ground=ground, measures={})


def _is_of_the_concrete(id: str) -> bool:
    return (
        id.rpartition(".")[2] in ("overturning", "eccentricity", "sliding", "bearing", "thickness")
        or id == "haunch.size"
    )


def _blamed(design: WallDesign) -> set[str]:
    """The keys of `[rebar]` that the failures point to."""
    keys, rebar = set[str](), design.conditions.rebar
    failed = [check for check in design.checks if check.failed]
    for check in failed:
        parts = check.id.split(".")
        named = set(parts) & set(BAR_KEYS)
        if "reverse" in parts:
            named = {"double_layer", *(OPPOSITE[key.partition("_")[0]] for key in named)}
        elif check.id == "rebar.cover":
            named = set(COVERS)
        elif check.id in ("rebar.size", "rebar.pitch") and check.limit:
            specs = {key: spec for key in TITLES if (spec := getattr(rebar, key))}
            small = {key for key, spec in specs.items() if min(spec.sizes).number < float(check.limit)}
            wide = {key for key, spec in specs.items() if spec.pitch > float(check.limit)}
            named = small if check.id == "rebar.size" else wide
        keys |= named
    members = {check.id.partition(".")[0] for check in failed}
    return keys or {key for key in TITLES if key.partition("_")[0] in members} or set(TITLES)


def _with_chosen(design: WallDesign, keys: set[str]) -> Conditions:
    """The conditions with those keys as the product would choose them for all the cuts together."""
    conditions, basis = design.conditions, design.basis
    rebar = conditions.rebar.model_copy(update=dict.fromkeys(keys))
    covers = {
        key: replace(cover, value=max(cover.value, basis.rules.setting(rule).value))
        for key, rule in zip(COVERS, ("cover_soil", "cover_base"), strict=True)
        if key in keys and (cover := getattr(basis, key))
    }
    free = replace(basis, conditions=basis.conditions.model_copy(update={"rebar": rebar}), **covers)
    cuts = dict.fromkeys((wall.section, wall.embedment) for block in design.blocks for wall in block.calculations)
    walls = calculate_walls(list(cuts), free, greatest_exposed(design.run.spans))
    return conditions.model_copy(update={"rebar": with_bars(rebar, walls, keys)})
