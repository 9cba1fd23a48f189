"""The cuts of a block that could govern, and their calculations. Each distinct set of cuts is calculated once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.calculation import WallCalculation, calculate_walls
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import distances, embedment_at, reaches, section_at
from yoheki.geometry.runs.sections import alike, with_height
from yoheki.geometry.section import Section
from yoheki.geometry.walls.cantilever import CantileverSection

TALLEST = Text("tallest section", "最大高さの断面")
LOWEST = Text("lowest section", "最小高さの断面")
EXPOSED = Text("greatest exposed height", "地上高が最大の断面")
SHALLOW = Text("least embedment", "根入れが最小の断面")
MARGIN = Text("least embedment for its height", "高さに対する根入れが最小の断面")
CHANGING = Text("changing section", "変化区間の断面")
INNER_CUTS = 3  # in each length whose base changes, since the worst may then lie between its ends


@dataclass(frozen=True)
class Cut:
    section: CantileverSection
    embedment: float | None
    reason: Text = TALLEST

    @property
    def exposed(self) -> float:
        return self.section.height - (self.embedment or 0)


def governing_cuts(spans: Sequence[Span], basis: Basis) -> tuple[Cut, ...]:
    """The tallest first. Heights and levels are linear along a span, so their extremes lie at the spans' ends."""
    ends = [_cut(span, along) for span in spans for along in (0.0, span.length)]
    shallowest: dict[Section, Cut] = {}
    for cut in sorted(ends, key=lambda cut: (cut.embedment is not None, cut.embedment or 0)):
        shallowest.setdefault(cut.section, cut)
    options = sorted(shallowest.values(), key=lambda cut: -cut.section.height)
    ratios = [basis.rules.limit(name) for name in ("embedment_ratio", "embedment_ratio_class_3")]
    picks = [
        (options[0], TALLEST),
        (min(options, key=lambda cut: cut.section.height), LOWEST),
        (max(options, key=lambda cut: round(cut.exposed, 6)), EXPOSED),
        (min(options, key=lambda cut: cut.embedment or 0), SHALLOW),
        *((min(options, key=lambda cut: _margin(cut, float(ratio))), MARGIN) for ratio in ratios if ratio),
        *((cut, CHANGING) for cut in _where_the_shape_changes(spans, options[0].section)),
    ]
    found: dict[Section, Cut] = {}
    for cut, reason in picks:
        found.setdefault(cut.section, replace(shallowest.get(cut.section, cut), reason=reason))
    return tuple(sorted(found.values(), key=lambda cut: -cut.section.height))


def _margin(cut: Cut, ratio: float) -> float:
    return round((cut.embedment or 0) - ratio * cut.exposed, 6)


def _cut(span: Span, along: float) -> Cut:
    section = section_at(span, along)
    assert isinstance(section, CantileverSection)
    return Cut(section, embedment_at(span, along))


def _where_the_shape_changes(spans: Sequence[Span], tallest: CantileverSection) -> list[Cut]:
    """Along each length that is not just the tallest section cut off lower."""
    marks, start, found = distances(spans), 0.0, []
    for first, last, length in reaches(spans):
        if not (_is_cut_off(tallest, first) and _is_cut_off(tallest, last)):
            count = 1 if _same_base(first, last) else INNER_CUTS + 1
            for place in (start + length * step / count for step in range(count + 1)):
                index = max(n for n, mark in enumerate(marks[:-1]) if mark <= place + 1e-9)
                found.append(_cut(spans[index], place - marks[index]))
        start += length
    return found


def _is_cut_off(tallest: CantileverSection, section: Section) -> bool:
    try:
        return alike(with_height(tallest, section.height), section)
    except ValueError:
        return False


def _same_base(a: Section, b: Section) -> bool:
    one, other = a.dimensions(), b.dimensions()
    names = (one.keys() | other.keys()) - {"height", "area", "stem_top", "front_batter"}
    return all(abs(one.get(name, 0) - other.get(name, 0)) < 0.002 for name in names)


def calculate_blocks(blocks: Sequence[Block], basis: Basis, run_height: float) -> list[Block]:
    cuts: dict[str, tuple[Cut, ...]] = {}
    users: dict[tuple[Cut, ...], list[Block]] = {}
    for block in blocks:
        cuts[block.name] = cuts[block.same_as] if block.same_as else governing_cuts(block.spans, basis)
        users.setdefault(cuts[block.name], []).append(block)
    done = {}
    for each, sharing in users.items():
        done[each] = calculate_walls([(cut.section, cut.embedment) for cut in each], basis, run_height)
        if len(blocks) > 1 or len(each) > 1:
            for cut, calculation in zip(each, done[each], strict=True):
                _name(calculation, cut, names_of(sharing), alone=len(each) == 1)
    return [replace(block, calculations=done[cuts[block.name]]) for block in blocks]


def _name(calculation: WallCalculation, cut: Cut, blocks: Text, *, alone: bool) -> None:
    record, height = calculation.record, f"H = {cut.section.height:.3f} m"
    record.place = blocks if alone else blocks + Text(f", {height}", f"（{height}）")
    record.assumptions = [
        replace(note, text=blocks + Text(": ", "：") + note.text) if note.code == "bars-chosen" else note
        for note in record.assumptions
    ]
    reason = Text("", "") if alone else cut.reason + Text(", ", "、")
    record.body.title += Text(f": {blocks.en} ({reason.en}{height})", f"　{blocks.ja}（{reason.ja}{height}）")
