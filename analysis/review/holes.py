"""The weep holes that a model has: their number, bore and height, and the bars that they meet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from yoheki.analysis.detailing.drainage.checks import REACH, count_checks, pipe_checks
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import Chapter, Check, Record, judge, not_made
from yoheki.analysis.review.layout import Cage, Face, Places, faces_of, in_concrete, in_span, named, nearest_spans
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import given
from yoheki.geometry.bars import Pipe
from yoheki.geometry.clearance import gaps_between, pipe_rods, segment_distance
from yoheki.geometry.embedded import Embedded, Hole
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.runs.chain import embedment_at, section_at
from yoheki.geometry.runs.sections import stem_foot
from yoheki.geometry.tubes import WIDEST, contains
from yoheki.geometry.walls.gravity import WallSection

FLUSH = 0.002  # m within which a hole's end is on a face
NO_HOLES = Text("The model has no weep holes in this structure.", "この構造物には水抜穴がモデル化されていません。")
TITLES = {
    "drainage.count": (Text("Number of weep holes", "水抜穴の数"), "weep_area"),
    "drainage.diameter": (Text("Bore of the weep holes", "水抜穴の内径"), "weep_bore"),
    "drainage.height": (Text("Height of the lowest weep holes", "最下段の水抜穴の高さ"), "weep_height"),
    "drainage.clearance": (Text("Weep holes clear of the bars", "水抜穴と鉄筋のあき"), None),
}
REMEDIES = {
    "drainage.count": Text("Add weep holes above the front ground.", "前面地盤より上に水抜穴を追加してください。"),
    "drainage.diameter": Text("Use a larger bore.", "内径を大きくしてください。"),
    "drainage.height": Text("Add a row just above the front ground.", "前面地盤のすぐ上に水抜穴を設けてください。"),
    "drainage.clearance": Text("Move the hole, or spread the bars.", "水抜穴を移動するか、鉄筋をずらしてください。"),
}


def _unmade(id: str, reason: Text, rules: RuleSet) -> Check:
    title, rule = TITLES[id]
    return not_made(id, title, (rule and rules.setting(rule).clause) or PRODUCT_DEFAULT, reason)


def hole_record(
    held: Embedded, pours: Sequence[Block], cage: Cage, no_bars: Text | None, places: Places, rules: RuleSet
) -> tuple[Record, tuple[Pipe, ...]]:
    """With the holes that go through. `no_bars` says why they cannot all be cleared of the bars."""
    record = Record(Chapter(Text("Weep holes as modelled", "モデルの水抜穴")))
    pipes, blind = _pipes(held, places.spans)
    draining = [pipe for pipe in pipes if not places.spans or _above(pipe, places.spans[pipe.span]) > -pipe.bore / 2]
    count = given("n_w", len(draining), "", "Weep holes that drain", "有効な水抜穴の数")
    record.publish("drainage", count=count)
    if not pipes and not blind:
        record.body.add(*(_unmade(id, _unread(held) or NO_HOLES, rules) for id in TITLES))
        return record, ()
    faces = [(pour, face) for pour in pours for face in faces_of(pour)]
    record.body.add(count)
    for pour, face in faces:
        name = f"{pour.name} ({[each for other, each in faces if other.name == pour.name].index(face) + 1})"
        record.body.add(*_face_checks(face, name if len(faces) > 1 else "", draining, held.solid, places, rules))
    if not faces:
        reason = Text(
            "The face to be drained is not known for this kind.", "この形式では、排水すべき壁面を特定できません。"
        )
        record.body.add(*(_unmade(id, reason, rules) for id in ("drainage.count", "drainage.height")))
    record.body.add(*_pipe_checks(pipes, cage, no_bars, places, rules))
    record.body.revise(lambda check: replace(check, remedy=REMEDIES[check.id]))
    if unread := _unread(held):  # those may be too small, or be the holes that are missed
        is_sure = {"drainage.count": True, "drainage.height": True}
        record.body.revise(
            lambda check: check if check.passed == (check.id in is_sure) else _unmade(check.id, unread, rules)
        )
    _note(record, held, blind, len(pipes) - len(draining), places)
    return record, tuple(pipes)


def _unread(held: Embedded) -> Text | None:
    if not held.unread_pipes:
        return None
    names = ", ".join(dict.fromkeys(each.name for each in held.unread_pipes[:5]))
    return Text(f"The shapes of some pipes could not be read: {names}.", f"形状を読み取れない管があります（{names}）。")


def _note(record: Record, held: Embedded, blind: int, buried: int, places: Places) -> None:
    if blind or buried:
        record.warn(
            "holes-not-counted",
            f"Holes are not counted that do not go through the wall ({blind}) or come out below the front ground ({buried}).",
            f"壁を貫通していない穴（{blind} 箇所）と、前面地盤より下に出る穴（{buried} 箇所）は数えていません。",
        )
    if not any(hole.tube.inner for hole in held.holes) or any(h.is_pipe and not h.tube.inner for h in held.holes):
        record.assume(
            "bore-as-drawn",
            "A hole with no hollow pipe in it has the bore that is drawn. Model the pipe with its wall to have that judged.",
            "中空の管がない水抜穴は、モデルの径を内径としました（管の肉厚をモデル化すると、その内径で判定します）。",
        )


def _pipes(held: Embedded, spans: Sequence[Span]) -> tuple[list[Pipe], int]:
    """One for each place where a pipe, an opening or a bore crosses the wall; and how many places go only partway."""
    places: list[list[Hole]] = []
    lines = np.empty((0, 2, 3))
    for hole in (hole for hole in held.holes if 2 * hole.tube.radius <= WIDEST and _lies_across(hole, spans)):
        start, end = hole.tube.points[[0, -1]]
        if len(same := np.flatnonzero(segment_distance(start, end, lines[:, 0], lines[:, 1]) < hole.tube.radius)):
            places[same[0]].append(hole)
        else:
            places.append([hole])
            lines = np.concatenate([lines, [[start, end]]])
    found = [_through(holes, spans) if spans else _in_solid(holes, held.solid) for holes in places]
    return [pipe for pipe in found if pipe], found.count(None) if spans else 0


def _lies_across(hole: Hole, spans: Sequence[Span]) -> bool:
    ends = hole.tube.points[[0, -1]]
    if not spans:
        return bool(abs(ends[1, 2] - ends[0, 2]) < 0.5 * np.linalg.norm(ends[1] - ends[0]))
    span = spans[nearest_spans(spans, ends.mean(axis=0)[None])[0][0]]
    first, last = in_span(span, ends)
    low, high = sorted((first[1], last[1]))
    top, width = max(each.height for each in span.sections), span.sections[0].base_width
    is_beside = -0.1 < first[0] < span.length + 0.1 and 0 < first[2] < top and low < width and high > 0
    return bool(is_beside and high - low > 0.7 * np.linalg.norm(last - first))


def _pipe(holes: Sequence[Hole], ends: Array, span: int, along: float) -> Pipe:
    """Pipes come first, and so name the hole."""
    bore = min(hole.tube.inner or hole.tube.radius for hole in holes)
    outside = max(hole.tube.radius for hole in holes if hole.is_pipe == holes[0].is_pipe)
    outlet, inlet = ((x, y, z) for x, y, z in ends.round(6).tolist())
    return Pipe(outlet, inlet, round(2 * bore, 4), round(2 * outside, 4), span, along, holes[0].global_id)


def _through(holes: Sequence[Hole], spans: Sequence[Span]) -> Pipe | None:
    ends = holes[0].tube.points[[0, -1]]
    (index,), ((along, _, _),) = nearest_spans(spans, ends.mean(axis=0)[None])
    span, along = spans[index], min(max(along, 0.0), spans[index].length)
    section, (first, last) = section_at(span, along), in_span(span, ends)
    assert isinstance(section, WallSection)
    shares = np.array([0.0, 1.0])
    for _ in range(4):  # where the axis meets each face, whose place depends on the level
        front, back = first[2] + shares * (last[2] - first[2])
        faces = np.array([section.front_x(front), section.back_x(back)]) - reference_x(section)
        shares = (faces - first[1]) / (last[1] - first[1])
    reach = np.concatenate([in_span(span, hole.tube.points)[:, 1] for hole in holes])
    # A pipe that is cut square to its axis may meet a face with its rim alone.
    radius, fall = holes[0].tube.radius, abs((last[2] - first[2]) / (last[1] - first[1]))
    short = [
        FLUSH + radius * fall + abs(float(face(level + radius) - face(level)))
        for face, level in ((section.front_x, front), (section.back_x, back))
    ]
    if reach.min() > faces[0] + short[0] or reach.max() < faces[1] - short[1] or front > section.height:
        return None
    return _pipe(holes, ends[0] + shares[:, None] * (ends[1] - ends[0]), int(index), float(along))


def _in_solid(holes: Sequence[Hole], solid: Mesh) -> Pipe | None:
    ends = holes[0].tube.points[[0, -1]]
    above = ends[0] + np.linspace(0, 1, 9)[:, None] * (ends[1] - ends[0]) + (0, 0, 1.5 * holes[0].tube.radius)
    return _pipe(holes, ends, 0, 0.0) if not holes[-1].is_pipe or contains(solid, above).any() else None


def _above(pipe: Pipe, span: Span, *, haunch: bool = False) -> float:
    """The height of its invert above the front ground, or above the haunch where that is higher."""
    section, ground = section_at(span, pipe.along), embedment_at(span, pipe.along) or 0.0
    assert isinstance(section, WallSection)
    return pipe.outlet[2] - pipe.bore / 2 - span.base - max(ground, stem_foot(section) if haunch else 0.0)


def _face_checks(
    face: Face, name: str, pipes: Sequence[Pipe], solid: Mesh, places: Places, rules: RuleSet
) -> Iterator[Check]:
    # A pour's spans are the run's, made to meet exactly, so each is known by its end.
    indices = [at for at, span in enumerate(places.spans) if span.end in {each.end for each in face.spans}]
    own, label = [pipe for pipe in pipes if pipe.span in indices], Text(f" {name}", f" {name}") if name else ""
    spans = in_concrete(face.spans, face.turns, solid)
    (check,) = count_checks([range(len(spans))], spans, [replace(pipe, span=0) for pipe in own], rules)
    middle = face.point(face.marks[-1] / 2, 0.0, 0.6 * face.spans[0].sections[0].height)
    yield places.put(replace(check, title=check.title + label), middle)
    if not own:
        return
    if any(span.front_ground is None for span in face.spans):
        reason = Text(
            "The front ground is unknown. Set wall.embedment.",
            "前面地盤の位置が不明です。wall.embedment を指定してください。",
        )
        yield _unmade("drainage.height", reason, rules)
        return
    height, lowest = min(
        ((_above(pipe, places.spans[pipe.span], haunch=True), pipe) for pipe in own), key=lambda p: p[0]
    )
    en, ja = "Lowest invert above the front ground or the haunch", "前面地盤またはハンチ上端から最下段の管底までの高さ"
    limit, title = rules.setting("weep_height"), TITLES["drainage.height"][0] + label
    result = given("h_w", round(max(height, 0.0), 3), "m", en, ja)
    check = judge("drainage.height", title, result, "<=", limit, limit.clause or PRODUCT_DEFAULT)
    yield places.put(check, np.array(lowest.outlet), [("", lowest.global_id)])


def _pipe_checks(
    pipes: Sequence[Pipe], cage: Cage, no_bars: Text | None, places: Places, rules: RuleSet
) -> Iterator[Check]:
    if not pipes:
        return
    bore, clear = pipe_checks(pipes, cage.groups, cage.rods, rules)
    ordered = sorted(pipes, key=lambda pipe: pipe.bore)
    small = [pipe for pipe in ordered if 1000 * pipe.bore < float(bore.limit or 0) - 1e-6] or ordered[:1]
    yield places.put(bore, np.array([pipe.outlet for pipe in small]), [("", pipe.global_id) for pipe in small])
    if no_bars and not clear.failed:
        yield _unmade("drainage.clearance", no_bars, rules)
        return
    gaps = gaps_between(pipe_rods(pipes), cage.rods, REACH)
    order = np.argsort(gaps.clear.round(4), kind="stable")
    order = order[: max(int((np.round(1000 * gaps.clear) < float(clear.limit or 0)).sum()), 1)]
    met = [pipes[at] for at in dict.fromkeys(gaps.first.owners[order].tolist())]
    elements = [*named(cage.groups, gaps.second.groups[order].tolist()), *(("", pipe.global_id) for pipe in met)]
    yield places.put(clear, [np.mean([pipe.outlet, pipe.inlet], axis=0) for pipe in met], elements)
