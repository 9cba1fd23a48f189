"""The cuts of a block that could govern, and their calculations. Each distinct set of cuts is calculated once."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import Any, TypeVar

from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.calculation import WallCalculation, calculate_walls
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import distances, embedment_at, reaches, section_at
from yoheki.geometry.section import Section
from yoheki.geometry.walls.gravity import WallSection

C = TypeVar("C", WallCalculation, BodyCalculation)

TALLEST = Text("tallest section", "最大高さの断面")
LOWEST = Text("lowest section", "最小高さの断面")
EXPOSED = Text("greatest exposed height", "地上高が最大の断面")
SHALLOW = Text("least embedment", "根入れが最小の断面")
MARGIN = Text("least embedment for its height", "高さに対する根入れが最小の断面")
CHANGING = Text("changing section", "変化区間の断面")
TRIAL = Text("intermediate section", "中間の断面")
# Eccentricity and a heel's reverse moment can peak at a middling height, so a changing section is tried all along.
TRIAL_STEP = 0.25  # m of height
MOST_TRIALS = 8  # intervals in one length
NEGLIGIBLE = 0.5  # utilisation


@dataclass(frozen=True)
class Cut:
    section: WallSection
    embedment: float | None
    reason: Text = TALLEST

    @property
    def exposed(self) -> float:
        return self.section.height - (self.embedment or 0)


def governing_cuts(spans: Sequence[Span], rules: RuleSet) -> tuple[Cut, ...]:
    """The tallest first. Heights and levels are linear along a span, so their extremes are at its ends."""
    ends = [_cut(span, along) for span in spans for along in (0.0, span.length)]
    shallowest: dict[Section, Cut] = {}
    for cut in sorted(ends, key=lambda cut: (cut.embedment is not None, cut.embedment or 0)):
        shallowest.setdefault(cut.section, cut)
    options = sorted(shallowest.values(), key=lambda cut: -cut.section.height)
    ratios = [rules.limit(name) for name in ("embedment_ratio", "embedment_ratio_class_3")]
    picks = [
        (options[0], TALLEST),
        (min(options, key=lambda cut: cut.section.height), LOWEST),
        (max(options, key=lambda cut: round(cut.exposed, 6)), EXPOSED),
        (min(options, key=lambda cut: cut.embedment or 0), SHALLOW),
        *((min(options, key=lambda cut: _margin(cut, float(ratio))), MARGIN) for ratio in ratios if ratio),
        *_along_changes(spans),
    ]
    found: dict[Section, Cut] = {}
    for cut, reason in picks:
        found.setdefault(cut.section, replace(shallowest.get(cut.section, cut), reason=reason))
    return tuple(sorted(found.values(), key=lambda cut: -cut.section.height))


def _margin(cut: Cut, ratio: float) -> float:
    return round((cut.embedment or 0) - ratio * cut.exposed, 6)


def _cut(span: Span, along: float) -> Cut:
    section = section_at(span, along)
    assert isinstance(section, WallSection)
    return Cut(section, embedment_at(span, along))


def _along_changes(spans: Sequence[Span]) -> list[tuple[Cut, Text]]:
    """Cuts at the ends of each length whose section changes, and trials between them."""
    marks, start, found = distances(spans), 0.0, []
    for first, last, length in reaches(spans):
        same_base = _same_base(first, last)
        count = min(ceil(abs(first.height - last.height) / TRIAL_STEP), MOST_TRIALS) if same_base else MOST_TRIALS
        for step in range(count + 1 if count else 0):
            place = start + length * step / count
            index = min(bisect_right(marks, place + 1e-9), len(spans)) - 1
            reason = TRIAL if same_base or 0 < step < count else CHANGING
            found.append((_cut(spans[index], place - marks[index]), reason))
        start += length
    return sorted(found, key=lambda each: each[1] == TRIAL)


def worth_reporting(cuts: Sequence[Cut], calculations: Sequence[C]) -> list[int]:
    """A trial stays only where it is the worst for some check, and that check matters."""
    worst: dict[str, tuple[tuple[bool, float], int]] = {}
    for index in sorted(range(len(cuts)), key=lambda index: cuts[index].reason == TRIAL):
        for check in calculations[index].record.checks:
            severity = check.failed, round(check.utilisation or 0, 6)
            if severity > worst.get(check.id, ((False, NEGLIGIBLE), 0))[0]:
                worst[check.id] = severity, index
    governing = {index for _, index in worst.values()}
    return [index for index, cut in enumerate(cuts) if cut.reason != TRIAL or index in governing]


def _same_base(a: Section, b: Section) -> bool:
    one, other = a.dimensions(), b.dimensions()
    names = (one.keys() | other.keys()) - {"height", "area", "stem_top", "front_batter"}
    return all(abs(one.get(name, 0) - other.get(name, 0)) < 0.002 for name in names)


def calculate_blocks(blocks: Sequence[Block], basis: Basis, run_height: float) -> list[Block]:
    found = calculate_cuts(blocks, basis.rules, lambda cuts: calculate_walls(cuts, basis, run_height))
    return [replace(block, calculations=each) for block, each in zip(blocks, found, strict=True)]


def calculate_cuts(
    blocks: Sequence[Block], rules: RuleSet, calculate: Callable[[Sequence[tuple[Any, float | None]]], tuple[C, ...]]
) -> list[tuple[C, ...]]:
    """For each block. `calculate` takes a block's sections with their embedments."""
    cuts: dict[str, tuple[Cut, ...]] = {}
    users: dict[tuple[Cut, ...], list[Block]] = {}
    for block in blocks:
        cuts[block.name] = cuts[block.same_as] if block.same_as else governing_cuts(block.spans, rules)
        users.setdefault(cuts[block.name], []).append(block)
    done = {}
    for each, sharing in users.items():
        tried = calculate([(cut.section, cut.embedment) for cut in each])
        kept = worth_reporting(each, tried)
        done[each] = tuple(tried[index] for index in kept)
        for index in kept if len(blocks) > 1 or len(kept) > 1 else ():
            name_cut(tried[index], each[index], names_of(sharing), alone=len(kept) == 1)
    return [done[cuts[block.name]] for block in blocks]


def name_cut(calculation: C, cut: Cut, blocks: Text, *, alone: bool) -> None:
    record, height = calculation.record, f"H = {cut.section.height:.3f} m"
    record.place = blocks if alone else blocks + Text(f", {height}", f"（{height}）")
    record.assumptions = [
        replace(note, text=blocks + Text(": ", "：") + note.text) if note.code == "bars-chosen" else note
        for note in record.assumptions
    ]
    reason = Text("", "") if alone else cut.reason + Text(", ", "、")
    record.body.title += Text(f": {blocks.en} ({reason.en}{height})", f"　{blocks.ja}（{reason.ja}{height}）")
