"""A whole wall from a seed: its bodies, its legs, and the run that they make."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import accumulate
from math import dist, tan

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.messages import Note
from yoheki.geometry.recognise import Recognised
from yoheki.geometry.run import Run, Span, straight_run, turn
from yoheki.geometry.section import Point
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import TOUCH, cut
from yoheki.geometry.solids.found import Found, backdrop
from yoheki.geometry.solids.gaps import Completion
from yoheki.geometry.solids.legs import GENTLE, Leg
from yoheki.geometry.solids.prism import Prism
from yoheki.geometry.solids.scene import Scene
from yoheki.geometry.solids.seed import Seed
from yoheki.geometry.solids.stretch import Cut, Stretch, parted
from yoheki.geometry.solids.survey import Survey
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.outline import crossing

Course = list[tuple[Leg, Stretch]]


def prism_wall(prism: Prism, known: Recognised) -> Found:
    is_left = known.front == "left"
    axis = prism.axis if is_left else prism.axis.reversed()
    frame = Axis(prism.axis.world(prism.start if is_left else prism.end, known.origin[0]), axis.direction)
    section, bodies = known.section, [piece.body for piece in prism.members]
    touching = [piece.body for piece in prism.others if piece.shape.distance(prism.shape) <= TOUCH]
    shapes = [piece.shape for piece in (*prism.members, *prism.others)]
    return Found(
        section,
        bodies,
        frame,
        known.origin[1],
        known.front,
        bodies[0].hull if len(bodies) == 1 else shapely.union_all([body.hull for body in bodies]).buffer(TOUCH),
        straight_run(section, round(prism.end - prism.start, 5)),
        backdrop=backdrop(shapes, known.origin, known.front),
        assumptions=known.assumptions + _left_out(touching),
        warnings=known.warnings,
    )


def traced_wall(scene: Scene, seed: Seed, legs: list[Leg], hints: Hints, unit: float) -> Found:
    bodies, strangers = _bodies(scene, seed, legs)
    course, findings = _course(seed, legs, bodies, hints, unit)
    leg, tallest = max(_cuts(course), key=lambda pair: round(pair[1].known.section.height, 4))
    first_leg, first = course[0]
    toe = (tallest if leg is first_leg else first.start).known.origin[0]
    frame = Axis(first_leg.axis.world(first.start.s, toe), first_leg.axis.direction)
    base = min(each.base for _, each in _cuts(course))
    run = _run(course, frame, base)
    warnings = [note for _, each in _cuts(course) for note in each.known.warnings]
    warnings += [notes.finding(code, points, unit) for code, points in findings.items()]
    if len({section.kind for span in run.spans for section in span.sections}) > 1:
        warnings.append(notes.MIXED_KINDS)
    inside = Station(tallest.s + (TOUCH if any(tallest is stretch.start for _, stretch in course) else -TOUCH))
    return Found(
        run.tallest,
        bodies,
        frame,
        base,
        seed.known.front,
        _footprint(course),
        run,
        backdrop=backdrop([cut(body, leg.axis, inside) for body in (*bodies, *strangers)], tallest.known.origin),
        assumptions=seed.known.assumptions + _left_out(strangers),
        warnings=tuple(warnings),
    )


def _left_out(bodies: list[Body]) -> tuple[Note, ...]:
    return (notes.left_out(list(dict.fromkeys(body.part.title for body in bodies))),) if bodies else ()


def _cuts(course: Course) -> list[tuple[Leg, Cut]]:
    return [(leg, each) for leg, stretch in course for each in (stretch.start, stretch.end)]


def _bodies(scene: Scene, seed: Seed, legs: list[Leg]) -> tuple[list[Body], list[Body]]:
    """The wall's own, and those that merely touch it: each neighbour of a stem is cut where it lies beside it."""
    own = dict.fromkeys(foot.body for leg in legs for foot in leg.feet)
    own |= dict.fromkeys(piece.body for piece in seed.probe.members)
    touching: dict[Body, None] = {}
    for foot in (foot for leg in legs for foot in leg.feet):
        for other in scene.neighbours(foot.body):
            along = foot.axis.local(other.vertices)[:, 0]
            low, high = max(along.min(), 0.0), min(along.max(), foot.length)
            if other in own or high - low < 2 * TOUCH:
                continue
            if probe := scene.probe(foot.body, foot.axis, low + 0.47 * (high - low)):
                own |= dict.fromkeys(piece.body for piece in probe.members)
                touching |= dict.fromkeys(p.body for p in probe.others if p.shape.distance(probe.shape) <= TOUCH)
    return list(own), [body for body in touching if body not in own]


def _course(
    seed: Seed, legs: list[Leg], bodies: list[Body], hints: Hints, unit: float
) -> tuple[Course, dict[str, list[Point]]]:
    course: Course = []
    findings: dict[str, list[Point]] = {}
    hulls = shapely.STRtree([body.hull for body in bodies])
    lines = shapely.STRtree([leg.line for leg in legs])
    surveys = []
    for index, leg in enumerate(legs):
        reach = 2 * seed.known.section.base_width + 1
        others = [legs[other].line for other in lines.query(leg.line, "dwithin", 2 * reach) if other != index]
        near = [bodies[other] for other in sorted(hulls.query(leg.line, "dwithin", reach))]
        surveys.append(Survey(leg, shapely.MultiLineString(others), near, seed, hints))
    stretches = [survey.stretches() for survey in surveys]
    for index, (survey, (previous, following)) in enumerate(zip(surveys, _neighbours(legs, stretches), strict=True)):
        completion = Completion(survey, unit, previous, following)
        filled = completion.filled(stretches[index], Cut(0.0, seed.known))
        # Elements that meet at a sharp corner are only how a corner is modelled.
        if course and filled and abs(survey.leg.start.skew) < tan(GENTLE / 2):
            is_joint = filled[0].joint_before or parted(course[-1][1].end.bodies, filled[0].start.bodies)
            filled[0] = replace(filled[0], joint_before=is_joint)
        course += [(survey.leg, stretch) for stretch in filled]
        for code, point in completion.findings:
            findings.setdefault(code, []).append(point)
    for leg, stretch in course:
        if abs(stretch.start.base - stretch.end.base) > TOUCH:
            findings.setdefault("sloping-base", []).append(leg.axis.world(stretch.start.s, 0.0))
    if not course:
        raise notes.unknown_section()
    return course, findings


def _neighbours(legs: list[Leg], stretches: list[list[Stretch]]) -> list[tuple[Stretch | None, Stretch | None]]:
    """For each leg, the last stretch before it and the first after it, as if the run were straight."""
    starts = accumulate((leg.end.s - leg.start.s for leg in legs), initial=0.0)
    shifts = [start - leg.start.s for leg, start in zip(legs, starts, strict=False)]
    read = [index for index, each in enumerate(stretches) if each]
    found = []
    for index, shift in enumerate(shifts):
        before, after = read[: bisect_left(read, index)][-1:], read[bisect_right(read, index) :][:1]
        previous = next((stretches[other][-1].moved(shifts[other] - shift) for other in before), None)
        following = next((stretches[other][0].moved(shifts[other] - shift) for other in after), None)
        found.append((previous, following))
    return found


def _run(course: Course, frame: Axis, base: float) -> Run:
    def placed(leg: Leg, at: Cut) -> Point:
        x, y, _ = frame.local(np.array([*leg.axis.world(at.s, at.y), 0.0])).tolist()
        return x, y

    spans = [
        Span(
            placed(leg, stretch.start),
            placed(leg, stretch.end),
            round((stretch.start.base + stretch.end.base) / 2 - base, 4),
            (stretch.start.known.section, stretch.end.known.section),
            joint_before=stretch.joint_before,
        )
        for leg, stretch in course
    ]
    for index in range(len(spans) - 1):
        before, after = spans[index : index + 2]
        if abs(turn(before, after)) >= GENTLE or dist(before.end, after.start) < TOUCH:
            is_sharp = abs(turn(before, after)) >= GENTLE
            corner = crossing(before.start, before.end, after.start, after.end) if is_sharp else before.end
            spans[index : index + 2] = replace(before, end=corner), replace(after, start=corner)
    return Run(tuple(replace(span, start=_rounded(span.start), end=_rounded(span.end)) for span in spans))


def _rounded(point: Point) -> Point:
    return round(point[0], 4) + 0.0, round(point[1], 4) + 0.0


def _footprint(course: Course) -> BaseGeometry:
    """With a margin, and with the outer sides of corners."""
    patches = []
    for leg, stretch in course:
        sides = np.r_[stretch.start.ring[:, 0], stretch.end.ring[:, 0]]
        left, right = float(sides.min()), float(sides.max())
        over = max(abs(leg.start.skew), abs(leg.end.skew)) * max(-left, right)
        ends = (stretch.start.s - over, stretch.end.s + over)
        corners = [(ends[0], left), (ends[1], left), (ends[1], right), (ends[0], right)]
        patches.append(shapely.Polygon([leg.axis.world(*corner) for corner in corners]))
    return shapely.union_all(shapely.buffer(patches, 0.5, join_style="mitre"))
