"""Sizing a run: its blocks are grouped by height, and each group has the cheapest section that its tallest needs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise
from math import inf

import numpy as np

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.size import TALLEST, Size
from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.detailing.bends import bends_of
from yoheki.analysis.detailing.blocks import divide, names_of
from yoheki.analysis.detailing.model import Block, WallDesign
from yoheki.analysis.detailing.site import run_on_site
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.sizing.choice import Task, find, with_limits
from yoheki.analysis.sizing.model import Judge, Option, Sizing
from yoheki.analysis.sizing.search import Candidate
from yoheki.analysis.sizing.shapes import STEP, rounded_up, section_from
from yoheki.analysis.sizing.wall import price_notes, size_of
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.run import Run
from yoheki.geometry.runs.chain import greatest_exposed
from yoheki.geometry.runs.sections import with_height
from yoheki.geometry.structure import Structure

MOST_HEIGHTS = 12  # at which a section is tried
# The run under these sections, with the name of the section that starts at each block's distance.
LayOut = Callable[[Mapping[str, SectionSize], Sequence[tuple[float, str]]], tuple[Structure, Conditions]]


@dataclass(frozen=True)
class _Run:
    structure: Structure
    conditions: Conditions
    rules: RuleSet
    judge: Judge
    blocks: Sequence[Block]

    def task(self, blocks: Sequence[Block]) -> Task:
        spans = [span for block in blocks for span in block.spans]
        whole = greatest_exposed(span for block in self.blocks for span in block.spans)
        height, lowest = max(map(_height, blocks)), min(map(_lowest, blocks))
        confirm = partial(self._confirm, blocks)
        return Task(
            self.structure.id, self.conditions, self.rules, height, greatest_exposed(spans), confirm, lowest, whole
        )

    def _confirm(self, blocks: Sequence[Block], task: Task, size: SectionSize) -> WallDesign:
        """Those blocks by themselves."""
        section = section_from(size)
        spans = [
            replace(
                span,
                sections=(with_height(section, span.sections[0].height), with_height(section, span.sections[1].height)),
                joint_before=not index,
            )
            for block in blocks
            for index, span in enumerate(block.spans)
        ]
        assert task.conditions.backfill is not None
        backfill = task.conditions.backfill.model_copy(update={"drainage": task.basis.drainage})
        conditions = task.conditions.model_copy(update={"section": size, "backfill": backfill})
        return self.judge(replace(self.structure, section=section, run=Run(tuple(spans))), conditions)


def size_run(outline: Structure, conditions: Conditions, rules: RuleSet, judge: Judge, lay_out: LayOut) -> Sizing:
    """`outline` is the run with any section: only its plan and its levels count."""
    size, spans = size_of(conditions), run_on_site(outline, conditions)[0].spans
    _require_levels(Run(spans))
    run = _Run(outline, conditions, rules, judge, divide(spans, bends_of(spans, rules), rules))
    groups, examined = _groups(run, size)
    sections: dict[str, SectionSize] = {}
    starts: list[tuple[float, str]] = []
    warnings: dict[Note, None] = {}
    for number, blocks in enumerate(groups, 1):
        found = find(task := run.task(blocks), size, 1)
        if not found.options:
            assert found.reason is not None
            place = names_of(blocks) + Text(f" (H = {task.height:g} m): ", f"（H = {task.height:g} m）：")
            return replace(with_limits(found, task), reason=place + found.reason + _more_sections(task, size))
        (sections[f"S{number}"],) = found.options[0].sections.values()
        starts += [(block.start, f"S{number}") for block in blocks]
        examined, warnings = examined + found.examined, warnings | dict.fromkeys(found.warnings)
    design = judge(*lay_out(sections, sorted(starts)))
    notes = (_grouping(groups, size), *price_notes(size.prices))
    if design.ok:
        return Sizing(outline.id, size, (Option(design, size),), examined, notes, tuple(warnings))
    reason = Text(
        "Each section passes in its own blocks, but the run as a whole does not.",
        "各断面はそれぞれのブロックでは成立しますが、擁壁全体では不合格の項目があります。",
    )
    return Sizing(outline.id, size, (), examined, reason=reason, failed=tuple(c for c in design.checks if c.failed))


def _height(block: Block) -> float:
    return rounded_up(max(section.height for span in block.spans for section in span.sections))


def _lowest(block: Block) -> float:
    return min(section.height for span in block.spans for section in span.sections)


def _require_levels(run: Run) -> None:
    if any(span.front_ground is None for span in run.spans):
        cause = Text("The front ground is unknown.", "前面地盤の位置が不明です。")
        remedy = Text("Give ground, or wall.embedment.", "ground か wall.embedment を指定してください。")
        raise bad_condition("run.stations", cause, remedy)
    if greatest_exposed(run.spans) > TALLEST + 1e-6:
        cause = Text(f"Walls over {TALLEST} m are not sized.", f"地上高 {TALLEST} m を超える擁壁は対象外です。")
        raise bad_condition("run.stations", cause, Text("Check the levels.", "標高を確認してください。"))


def _groups(run: _Run, size: Size) -> tuple[list[list[Block]], int]:
    """The cheapest division of the blocks into bands of height, the tallest first, by dynamic programming."""
    heights = sorted(set(map(_height, run.blocks)))
    picks = np.linspace(len(heights) - 1, 0, min(len(heights), MOST_HEIGHTS)).round().astype(int)
    tops = [0.0, *sorted(heights[index] for index in set(picks.tolist()))]

    def between(low: int, high: int) -> list[Block]:
        return [block for block in run.blocks if tops[low] < _height(block) <= tops[high]]

    if size.sections == 1 or len(tops) == 2:
        return [between(0, len(tops) - 1)], 0
    searches = {top: run.task(between(top - 1, top)).search(size) for top in range(1, len(tops))}
    cheapest = {top: next(iter(search), None) for top, search in searches.items()}

    @cache
    def best(top: int, sections: int) -> tuple[tuple[int, float], tuple[int, ...]]:
        if not top or not sections:
            return (0, 0.0) if not top else (len(run.blocks) + 1, inf), (top,)
        splits = []
        for low in range(top):
            (misfits, cost), bounds = best(low, sections - 1)
            more, dearer = _band(cheapest[top], between(low, top), size)
            splits.append(((misfits + more, round(cost + dearer)) if cost < inf else (misfits, inf), (*bounds, top)))
        return min(splits, key=lambda split: (split[0], len(split[1])))

    bounds = best(len(tops) - 1, size.sections)[1]
    bands = [between(low, high) for low, high in pairwise(bounds)]
    return bands[::-1], sum(search.examined for search in searches.values())


def _band(candidate: Candidate | None, blocks: Sequence[Block], size: Size) -> tuple[int, float]:
    """How many blocks the section does not suit, and what they all cost with it."""
    if candidate is None:
        return len(blocks), 0.0
    shape = candidate.shape.size()
    stem = 2 * size.prices.formwork + (shape.stem_top or shape.stem_root) * size.prices.concrete
    cost = sum(block.length * (candidate.cost - stem * (shape.height - _height(block))) for block in blocks)
    return sum(_lowest(block) < shape.base_root + shape.haunch + STEP for block in blocks), cost


def _more_sections(task: Task, size: Size) -> Text:
    if task.lowest is None or task.lowest > task.height / 3:
        return Text("", "")
    return Text(
        f" Its base and haunch must also fit under the lowest top, at {task.lowest:.2f} m: allow more than "
        f"{size.sections} in size.sections, or add joints.",
        f"底版とハンチは最も低い天端（{task.lowest:.2f} m）にも収める必要があります。"
        f"size.sections を {size.sections} より増やすか、目地を追加してください。",
    )


def _grouping(groups: Sequence[Sequence[Block]], size: Size) -> Note:
    text = Text(
        f"The blocks are grouped by height under {len(groups)} of at most {size.sections} sections, and their bars are "
        "chosen block by block. Set size.sections.",
        f"ブロックを高さ別に {len(groups)} 種類（上限 {size.sections} 種類）の断面にまとめ、鉄筋はブロックごとに選定しました"
        "（size.sections で指定）。",
    )
    return Note("size-sections", text)
