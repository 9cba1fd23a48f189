"""From the ranked sections to those that pass the whole design, or to the reason why none does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.size import Size
from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.record import Check
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.sizing.cost import Estimator
from yoheki.analysis.sizing.descent import Descent
from yoheki.analysis.sizing.grid import Grid
from yoheki.analysis.sizing.model import Limit, Option, Sizing
from yoheki.analysis.sizing.screen import Screen, takes_arrays
from yoheki.analysis.sizing.search import Search
from yoheki.analysis.sizing.shapes import STEP, section_from
from yoheki.analysis.walls.basis import Basis, wall_basis
from yoheki.analysis.walls.calculation import WallCalculation, calculate_walls
from yoheki.analysis.walls.ground import backfill_surface
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.structure import Source, Structure
from yoheki.geometry.walls.cantilever import cantilever

ROOM = ("base_width", "boundary_front", "boundary_back", "type", "least_thickness")
IN_TURN = 12  # sections that may fail the whole design before dearer ones are tried by leaps
LEAPS = 10
LEAP = 0.015  # of the cost, times the number of the leap
OF_THE_SITE = ("embedment.depth", "concrete.", "drainage.mat_height", "drainage.diameter", "siting.", "rebar.size")
NOT_PROVEN = Note(
    "size-not-exhaustive",
    Text(
        "Not every section was tried: trial wedges, water and strip loads are calculated one section at a time, a wall "
        "over 9 m has longer steps, and after many failures of the whole design the search leaps. A cheaper section may pass.",
        "全断面は調べていません（試行くさび法・水位・部分載荷では1断面ずつ計算し、全高 9 m 超や詳細設計の不合格が続く場合は候補を間引きます）。"
        "より安い断面が成立する可能性があります。",
    ),
)


@dataclass(frozen=True, eq=False)
class Task:
    """One section to find."""

    name: str
    conditions: Conditions
    rules: RuleSet
    height: float
    exposed: float
    confirm: Callable[["Task", SectionSize], WallDesign]
    lowest: float | None = None  # in a run, the height to which the stem is cut down
    run_height: float = 0.0  # and the greatest exposed height of the whole wall

    @property
    def embedment(self) -> float:
        return round(self.height - self.exposed, 6)

    @cached_property
    def basis(self) -> Basis:
        any_wall = cantilever(height=self.height, stem_root=STEP, base_root=STEP, heel=STEP)
        surface, _, _ = backfill_surface(Structure("", any_wall, Source("", "")), self.conditions, self.rules)
        return wall_basis(self.conditions, self.rules, surface, max(self.exposed, self.run_height))

    def calculate(self, size: SectionSize) -> WallCalculation:
        return calculate_walls([(section_from(size), self.embedment)], self.basis, self.run_height)[0]

    def search(self, size: Size) -> Search | Descent:
        basis = self.basis
        estimator, grid = (
            Estimator.of(basis, size.prices),
            Grid.of(basis, size, self.height, self.embedment, self.lowest),
        )
        if not takes_arrays(basis):
            return Descent(self.calculate, estimator, grid)
        exposed = max(self.exposed, self.run_height) if basis.method.height_of_whole_run else self.exposed
        return Search(Screen(basis, estimator, exposed), grid)


def find(task: Task, size: Size, count: int) -> Sizing:
    """The first `count` sections that pass, in the order of their measured cost."""
    search, options, rejected = task.search(size), list[Option](), list[WallDesign]()
    for candidate in search:
        design = task.confirm(task, candidate.shape.size())
        if design.ok:
            options.append(Option(design, size))
        else:
            rejected.append(design)
        if len(options) == count or len(rejected) > IN_TURN + (0 if options else LEAPS) or of_the_site(_failed(design)):
            break
        if not design.ok and len(rejected) > IN_TURN:
            search.least = candidate.cost * (1 + LEAP * (len(rejected) - IN_TURN))
    found = Sizing(task.name, size, tuple(sorted(options, key=lambda each: round(each.cost))), search.examined)
    if search.least or not (search.exhaustive or (isinstance(search, Search) and not options)):
        found = replace(found, warnings=(NOT_PROVEN,))
    if options:
        return found
    if not rejected and search.nearest is not None:
        rejected.append(task.confirm(task, search.nearest.size()))
    nearest = min(reversed(rejected), key=lambda design: len(_failed(design)), default=None)
    failed = _failed(nearest) if nearest else ()
    return replace(found, reason=_reason(search.grid, nearest, failed), failed=failed)


def with_limits(found: Sizing, task: Task) -> Sizing:
    """Which of the user's limits stand in the way: each by itself, else all of them together."""
    if found.options or of_the_site(found.failed):
        return found
    keys = [f"size.{key}" for key in ROOM if getattr(found.size, key) is not None]
    keys += ["rebar"] if any(getattr(task.conditions.rebar, key) for key in TITLES) else []
    limits: list[Limit] = []
    for group in chain(((key,) for key in keys), [tuple(keys)] if len(keys) > 1 else []):
        if len(group) > 1 and limits:
            break
        size = found.size.model_copy(update={key: None for key in ROOM if f"size.{key}" in group})
        rebar = task.conditions.rebar.model_copy(update=dict.fromkeys(TITLES) if "rebar" in group else {})
        freed = replace(task, conditions=task.conditions.model_copy(update={"rebar": rebar}))
        limits += [Limit(group, *each.sections.values()) for each in find(freed, size, 1).options]
    return replace(found, limits=tuple(limits))


def of_the_site(failed: tuple[Check, ...]) -> bool:
    """Whether a failure is one that no section can mend."""
    return any(check.id.startswith(OF_THE_SITE) or check.id.endswith(".earth_pressure") for check in failed)


def _failed(design: WallDesign) -> tuple[Check, ...]:
    return tuple(check for check in design.checks if check.failed)


def _reason(grid: Grid, nearest: WallDesign | None, failed: tuple[Check, ...]) -> Text:
    if nearest is None:
        return Text(
            "The limits leave no room for a section with the thicknesses, the haunch and the cover of soil that the rules ask for.",
            "制限の範囲内には、基準の部材厚・ハンチ・土かぶりを満たす断面が入りません。",
        )
    if of_the_site(failed):
        return Text(
            "The conditions fail a check that no section can mend.", "断面寸法では解消できない不合格の項目があります。"
        )
    widest, thickest, width = STEP * grid.widest, STEP * grid.thickest, nearest.structure.section.base_width
    return Text(
        f"No section passes with a base of up to {widest:.2f} m and members of up to {thickest:.2f} m. "
        f"The nearest, with a base of {width:.2f} m, fails these checks.",
        f"底版幅 {widest:.2f} m 以下、部材厚 {thickest:.2f} m 以下では成立する断面がありません。"
        f"最も惜しい断面（底版幅 {width:.2f} m）の不合格項目を示します。",
    )
