"""Gravity, masonry and stacked walls: from the dimensions in a conditions file, and by their titles."""

import re
from itertools import pairwise

from yoheki.analysis.conditions.body import BodySize
from yoheki.analysis.conditions.fields import plain
from yoheki.analysis.conditions.model import bad_condition
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls import bodies, match_gravity
from yoheki.geometry.walls.bodies import Course, body_section
from yoheki.geometry.walls.gravity import STACKED, GravitySection, WallSection

KINDS = (*match_gravity.KINDS, *bodies.KINDS)
LEAST_BEARING = 0.1  # m by which a course rests on the one below
CONCRETE = r"[LT][型形]|重力式|もたれ式コンクリート"  # a title that names one of these means it
TITLES = {
    "mixed": r"混合擁壁|mixed wall",
    "reinforced-soil": r"補強土|reinforced[- ](soil|earth)",
    "gabion": r"かご|カゴ|籠|gabion",
    "crib": r"井げた|井桁|\bcrib",
    "frame": r"枠組|鋼製枠",
    "timber": r"木製|丸太|timber",
    "sandbag": r"土のう|土嚢|sandbag",
    "masonry": r"練り?積|間知|ブロック積|ブロック擁壁|石積|masonry",
}


def titled_kind(structure: Structure) -> tuple[str, Note] | None:
    """What a section's title says that it is made of, with the assumption."""
    name = plain(structure.name)
    if not isinstance(structure.section, WallSection) or re.search(CONCRETE, name):
        return None
    kind = next((kind for kind, words in TITLES.items() if re.search(words, name, re.IGNORECASE)), None)
    text = Text(
        f"The kind is {kind}, from the title “{structure.name}”. Set wall.type.",
        f"名称「{structure.name}」から形式を {kind} としました（wall.type で指定）。",
    )
    return (kind, Note("section-kind", text)) if kind else None


def body_of(size: BodySize, kind: str | None) -> GravitySection:
    if kind is None or kind not in KINDS:
        cause = Text("[body_size] needs the kind of wall.", "[body_size] には擁壁の形式の指定が必要です。")
        known = ", ".join(KINDS)
        raise bad_condition(
            "wall.type", cause, Text(f"Set one of: {known}.", f"{known} のいずれかを指定してください。")
        )
    courses = [Course(c.height, c.width, c.top_width or c.width, c.setback, c.front_batter) for c in size.courses]
    faults = (
        (
            kind == "mixed" and len(courses) != 2,
            "courses",
            Text("A mixed wall has two courses: concrete, then masonry.", "混合擁壁は、コンクリート部と積み部の2段で指定します。"),
        ),
        (
            courses[0].setback > 0,
            "courses",
            Text("The lowest course has no setback: that is toe.", "最下段の後退量は toe で指定します。"),
        ),
        (
            any(upper.setback > lower.top_width - LEAST_BEARING for lower, upper in pairwise(courses)),
            "courses",
            Text("A course does not rest on the one below.", "下の段に載っていない段があります。"),
        ),
        (
            not 0.5 <= size.base_root + sum(course.height for course in courses) <= 30,
            "courses",
            Text("The wall must be 0.5 to 30 m high.", "全高は 0.5〜30 m としてください。"),
        ),
        (
            bool(size.base_root) != bool(size.toe or size.heel),
            "base_root",
            Text("A footing needs base_root, and toe or heel.", "フーチングには base_root と、toe または heel が必要です。"),
        ),
        (
            kind in STACKED and size.base_root > 0,
            "base_root",
            Text("A stacked wall has no footing: give it as a course.", "積上げ式の擁壁の基礎は、最下段として指定します。"),
        ),
    )  # fmt: skip
    for found, key, cause in faults:
        if found:
            remedy = Text("Check the dimensions, which are in metres.", "寸法（単位は m）を確認してください。")
            raise bad_condition(f"body_size.{key}", cause, remedy)
    return body_section(kind, courses, size.base_root, size.toe, size.heel)
