"""A wall on its site: the ground that the model draws in front of it, and the rules between neighbours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, permutations

import numpy as np

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.site import run_on_site
from yoheki.analysis.record import Chapter, Check, Record, Spot
from yoheki.analysis.review.layout import in_span, nearest_spans
from yoheki.analysis.siting.tiers import checks_between, tiers_between
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.run import Run, reference_x
from yoheki.geometry.runs.chain import distances, with_ground
from yoheki.geometry.runs.sections import SAME
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.gravity import WallSection

NEIGHBOURS = 30.0  # m between two walls' extents, beyond which they are not compared
ON_FACE = 0.2  # m within which a line follows a wall
MODELLED_GROUND = Note(
    "ground-from-model",
    Text(
        "The front ground follows the line that the model names so. Set wall.embedment, or ground levels in [run].",
        "前面地盤はモデルの前面地盤線によりました（wall.embedment または [run] の ground で指定）。",
    ),
)


def with_modelled_ground(structure: Structure, lines: Sequence[Array], conditions: Conditions) -> Structure:
    """Where the conditions give no ground, and the lines follow the wall's face for its whole length."""
    run = structure.run
    if not lines or not run or conditions.wall.embedment is not None or any(s.front_ground for s in run.spans):
        return structure
    pieces, marks = np.array([pair for line in lines for pair in pairwise(line)]), distances(run.spans)
    levels = []
    for piece, index, (along, u, up) in zip(pieces, *nearest_spans(run.spans, pieces.mean(axis=1)), strict=True):
        span = run.spans[index]
        ends = sorted(in_span(span, piece)[:, [0, 2]].tolist())
        is_on_face = abs(u) < ON_FACE and 0 < along < span.length and 0 <= up < span.sections[0].height + ON_FACE
        if is_on_face and ends[1][0] - ends[0][0] > SAME:
            levels.append([(round(marks[index] + s, 4), round(span.base + z, 5)) for s, z in ends])
    levels.sort()
    stops = [0.0, *(place for piece in levels for place, _ in piece), run.length]
    if any(abs(after - before) > ON_FACE for before, after in zip(stops[::2], stops[1::2], strict=True)):
        return structure
    places = np.maximum.accumulate(
        [min(marks, key=lambda m: abs(m - s)) if _is_mark(s, marks) else s for s in stops[1:-1]]
    )
    spans = with_ground(run.spans, list(zip(places.tolist(), (z for piece in levels for _, z in piece), strict=True)))
    return replace(structure, run=Run(spans), assumptions=(*structure.assumptions, MODELLED_GROUND))


def faces_away(structure: Structure, lines: Sequence[Array]) -> bool:
    """Whether the front was only assumed, and the front ground runs along what was taken for the back."""
    section, run = structure.section, structure.run
    if not lines or not run or all(note.code != "front-side" for note in structure.assumptions):
        return False
    assert isinstance(section, WallSection)
    _, local = nearest_spans(run.spans, np.vstack([(line[:-1] + line[1:]) / 2 for line in lines]))
    root = float(section.back_x(section.base_root)) - reference_x(section)
    front, back = (np.abs(local[:, 1] - u) < SAME * 10 for u in (0.0, root))
    return bool(back.any() and not front.any())


def _is_mark(place: float, marks: Sequence[float]) -> bool:
    return any(abs(mark - place) <= SAME for mark in marks)


def with_neighbours(designs: Sequence[Design], others: Sequence[Structure] = ()) -> list[Design]:
    """Each upper tier gets its checks. `others` are walls of the model that were not judged themselves."""
    walls = {
        design.structure.id: replace(design.structure, run=run_on_site(design.structure, design.conditions)[0])
        for design in designs
        if design.structure.run
    }
    walls |= {each.id: each for each in others if each.run and each.id not in walls}
    boxes = {id: _box(wall) for id, wall in walls.items()}
    judged, found = {design.structure.id: design for design in designs}, dict[str, list[Check]]()
    for lower, upper in permutations(walls.values(), 2):
        (low, high), (other_low, other_high) = boxes[lower.id], boxes[upper.id]
        design = judged.get(upper.id) or judged.get(lower.id)
        is_near = max(*(low - other_high), *(other_low - high)) < NEIGHBOURS
        if design and is_near and any(True for _ in tiers_between(lower, upper)):
            spot = Spot((), (*upper.source.global_ids, *lower.source.global_ids))
            checks = checks_between(lower, upper, design.conditions, design.rules)
            found.setdefault(design.structure.id, []).extend(replace(check, spot=spot) for check in checks)
    title = Text("Neighbouring walls", "隣接する擁壁")
    return [
        replace(design, records=(*design.records, Record(Chapter(title, [*checks]))))
        if (checks := found.get(design.structure.id, []))
        else design
        for design in designs
    ]


def _box(wall: Structure) -> tuple[np.ndarray, np.ndarray]:
    """In plan, in the world's metres."""
    assert wall.run is not None
    points = np.array([(*point, 0, 1) for span in wall.run.spans for point in (span.start, span.end)])
    plan = (points @ wall.placement.T)[:, :2] / np.linalg.norm(wall.placement[:3, 0])
    return plan.min(axis=0), plan.max(axis=0)
