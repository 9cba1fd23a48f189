"""The bars of a counterfort wall as placed: their anchorage, and the lengthwise bars that the spans count on."""

from collections.abc import Iterator

import numpy as np
import shapely

from yoheki.analysis.detailing.bars.spacing import length_check
from yoheki.analysis.detailing.model import BAR_ROLES, Block
from yoheki.analysis.record import Check, judge
from yoheki.analysis.rules.model import PRODUCT_METHOD, RuleSet
from yoheki.analysis.steps import given
from yoheki.analysis.walls.counterforts.verdicts import STRIPS, TITLES
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text
from yoheki.geometry.runs.ribs import RibPlane, rib_at

REMEDY = Text("Use smaller bars, or thicken the slabs.", "鉄筋径を小さくするか、縦壁・底版を厚くしてください。")


def counterfort_checks(block: Block, rules: RuleSet) -> Iterator[Check]:
    planes = [rib_at(block.spans, station) for station in block.ribs]
    for group in (group for group in block.bars if planes and group.member == "counterfort"):
        lines = [
            line[:: -1 if end else 1]
            for line in group.centre_lines()
            for end in range(1 + (group.role != "counterfort"))
        ]
        length = min(_embedded(line, planes) for line in lines)
        title = BAR_ROLES[group.role] + Text(": anchorage", "の定着長")
        yield length_check("anchorage", title, group.mark, length, group.size.number, rules, REMEDY)
    for member in STRIPS if planes else ():
        yield _strip_as_placed(block, member, rib_at(block.spans, (block.ribs[0] + block.ribs[1]) / 2))


def _local(plane: RibPlane, points: Array) -> Array:
    """(beside the plane, x, y)."""
    return np.asarray((points - plane.point(0, 0, 0)) @ plane.span.frame[:3, :3])


def _embedded(line: Array, planes: list[RibPlane]) -> float:
    """The length of a bar's last end that lies within the stem or the base."""
    plane = min(planes, key=lambda each: abs(_local(each, line)[:, 0].mean()))
    along = np.append(0, np.linalg.norm(np.diff(line[::-1], axis=0), axis=1).cumsum())
    at = np.arange(0, along[-1], 0.002)
    x, y = (np.interp(at, along, column) for column in _local(plane, line[::-1]).T[1:])
    outside = ~shapely.contains_xy(plane.section.polygon, x, y)
    return float(at[outside.argmax()] if outside.any() else along[-1])


def _strip_as_placed(block: Block, member: str, plane: RibPlane) -> Check:
    """Bars are moved or left out where others are in their way, so those of each face are counted."""
    wall, section = block.calculations[0], plane.section
    points = []
    for group in (group for group in block.bars if group.role == "distribution"):
        for line in (_local(plane, line) for line in group.centre_lines()):
            points += [line[0, 1:]] if line[:, 0].min() <= 0 < line[:, 0].max() else []
    x, y = np.reshape(points, (-1, 2)).T
    if member == "stem":
        own, at, length = y > section.base_root, y - section.base_root, section.stem_height
        face = x > (section.front_x(y) + section.back_x(y)) / 2
    else:
        at, length = x - section.heel_top[0][0], section.heel
        own, face = (at > 0) & (y < section.heel_thickness(x)), y > section.heel_thickness(x) / 2
    pitch = max(_mean_pitch(at[own & side], length) for side in (face, ~face))
    spec = wall.reinforcement.bars[STRIPS[member]]
    stresses = [
        check.utilisation or 0.0
        for each in block.calculations
        for check in each.record.checks
        if check.id.endswith((f"{member}_span.sigma_s", f"{member}_span.As_required"))
    ]
    result = given(
        "s", round(1000 * pitch), "mm", "Mean pitch as placed, on the worse face", "配筋上の平均間隔（大きい側の面）"
    )
    most = spec.pitch / max([0.5, *stresses])
    limit = given("s_max", most, "mm", "Pitch at which the bars reach their stress", "許容応力度に達する間隔")
    title = TITLES[f"{member}_span"] + Text(" with the bars as placed", "の配筋後の鉄筋量")
    remedy = Text(
        f"Use larger bars for rebar.{STRIPS[member]}.", f"rebar.{STRIPS[member]} の鉄筋量を増やしてください。"
    )
    return judge(f"{member}_span.as_placed", title, result, "<=", limit, PRODUCT_METHOD, remedy)


def _mean_pitch(places: Array, length: float) -> float:
    """Lapped bars count once."""
    ordered = np.sort(places)
    count = 1 + int((np.diff(ordered) > 0.05).sum()) if len(ordered) else 0
    return length / (count + 0.5) if count else length
