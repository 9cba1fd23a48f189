"""A run divided into blocks, with their corners. Blocks of one shape name the first of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

from yoheki.analysis.detailing.bends import Bend
from yoheki.analysis.detailing.joints import place_joints
from yoheki.analysis.detailing.model import Block, Corner
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span, turn
from yoheki.geometry.runs.chain import bend, distances, embedment_at, pours, with_joints
from yoheki.geometry.runs.sections import SAME

NEAR = 10.0  # m beyond a pour's ends, within which a bend may still keep a joint away


def divide(spans: Sequence[Span], bends: Sequence[Bend], rules: RuleSet) -> list[Block]:
    spacing, start = float(rules.setting("joint_spacing")), 0.0
    parts: list[tuple[float, tuple[Span, ...]]] = []
    for pour in pours(spans):
        length, first = sum(span.length for span in pour), start
        nearby = bends_between(bends, start - NEAR, start + length + NEAR)
        joints = [place - first for place in place_joints(start, start + length, spacing, nearby)]
        for part in pours(with_joints(pour, joints)):
            parts.append((start, part))
            start += sum(span.length for span in part)
    blocks, originals = [], dict[Hashable, str]()
    for index, (start, part) in enumerate(parts):
        before, after = parts[index - 1][1][-1], parts[(index + 1) % len(parts)][1][0]
        mitres = bend(before, part[0]), bend(part[-1], after)
        block = Block(f"B{index + 1}", start, part, _corners(part, start, bends), mitres=mitres)
        original = originals.setdefault(_shape(block), block.name)
        blocks.append(block if original == block.name else replace(block, same_as=original))
    return blocks


def bends_between(bends: Sequence[Bend], low: float, high: float) -> Sequence[Bend]:
    def distance(bend: Bend) -> float:
        return bend.distance

    return bends[bisect_left(bends, low, key=distance) : bisect_right(bends, high, key=distance)]


def _corners(spans: Sequence[Span], start: float, bends: Sequence[Bend]) -> tuple[Corner, ...]:
    """A fillet is cut short where a leg has no room for it."""
    marks = distances(spans, start)
    inside = bends_between(bends, marks[0] + SAME, marks[-1] - SAME)
    stops = [marks[0], *(each.distance for each in inside if each.clearance), marks[-1]]
    found = []
    for each in inside:
        after = min(range(len(spans) - 1), key=lambda index: abs(marks[index + 1] - each.distance))
        room = min(abs(stop - each.distance) for stop in stops if stop != each.distance) - each.faces
        leg = min(float(each.leg or 0), round(room, 3))
        found.append(Corner(after, leg if leg > 0.01 else 0.0))
    return tuple(found)


def _shape(block: Block) -> Hashable:
    """Equal for blocks that one rigid motion takes into each other, ground and all."""
    spans = tuple(
        (round(span.length, 5), span.sections, embedment_at(span, 0), embedment_at(span, span.length))
        for span in block.spans
    )
    turns = (*block.mitres, *(turn(before, after) for before, after in pairwise(block.spans)))
    return spans, tuple(round(angle, 6) for angle in turns), block.corners


def names_of(blocks: Sequence[Block]) -> Text:
    """Such as "B1, B3-B7"."""
    groups: list[list[Block]] = []
    for block in blocks:
        if groups and int(block.name[1:]) == int(groups[-1][-1].name[1:]) + 1:
            groups[-1].append(block)
        else:
            groups.append([block])

    def spelt(comma: str, dash: str) -> str:
        return comma.join(
            f"{group[0].name}{dash}{group[-1].name}" if len(group) > 2 else comma.join(each.name for each in group)
            for group in groups
        )

    return Text(spelt(", ", "-"), spelt("、", "〜"))
