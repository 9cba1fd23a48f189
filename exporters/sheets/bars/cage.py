"""Every bar of a pour as straight legs, for cutting and projecting many at once."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from yoheki.analysis.detailing.schedule import ScheduleRow, schedule
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.bars import BarGroup, BarShape
from yoheki.geometry.mesh import Array


class Cage:
    def __init__(self, groups: Sequence[BarGroup]) -> None:
        self.groups = tuple(groups)
        self.schedule = schedule(groups)
        self.bars: list[tuple[BarShape, Array]] = []
        legs, owners, bars = [], [], []
        for index, group in enumerate(groups):
            for row in group.rows:
                corners = np.array(row.shape.corners)[None] + row.offsets[:, None]
                legs.append(np.stack([corners[:, :-1], corners[:, 1:]], axis=2).reshape(-1, 2, 3))
                bars.append(np.repeat(len(self.bars) + np.arange(len(corners)), corners.shape[1] - 1))
                owners.append(np.full(len(legs[-1]), index))
                self.bars += [(row.shape, offset) for offset in row.offsets]
        self.legs: Array = np.concatenate(legs)  # (n, 2, 3), from corner to corner
        self.group_of: NDArray[np.int64] = np.concatenate(owners)  # for each leg
        self.bar_of: NDArray[np.int64] = np.concatenate(bars)

    def having(self, *, role: str = "", member: str = "") -> NDArray[np.bool_]:
        """For each leg, whether its bar has that role or is in that member."""
        return np.array([group.role == role or group.member == member for group in self.groups])[self.group_of]


def short_name(group: BarGroup) -> str:
    return f"{group.mark} {group.size.name}" + (f"@{group.pitch:.0f}" if group.pitch else "")


def full_name(row: ScheduleRow, style: Style) -> str:
    """Such as `W1 41-D16×3500`."""
    mean = style.say(" (mean)", "(平均)") if row.varies else ""
    return f"{row.group.mark} {row.group.count}-{row.group.size.name}×{row.length}{mean}"


def distances_to(points: Array, segments: Array) -> Array:
    """From each point to each segment."""
    (x, y), (dx, dy) = (points[:, None] - segments[:, 0]).transpose(2, 0, 1), (segments[:, 1] - segments[:, 0]).T
    along = np.clip((x * dx + y * dy) / np.maximum(dx * dx + dy * dy, 1e-12), 0, 1)
    return np.asarray(np.hypot(x - along * dx, y - along * dy))


def clear_points(own: Array, others: Array, outline: Any) -> Array:
    """Points on the segments `own` that an arrow can mean only them by: away from `others`, and near the outline."""
    own = own[np.unique(np.linspace(0, len(own) - 1, 12).round().astype(int))]
    shares = np.linspace(0.03, 0.97, 24)[:, None, None]
    points = (own[:, 0] + shares * (own[:, 1] - own[:, 0])).transpose(1, 0, 2).reshape(-1, 2)
    if len(others):
        clearance = np.minimum(distances_to(points, others).min(axis=1), 0.07)
        points = points[clearance >= 0.75 * clearance.max()]
    depth = shapely.distance(shapely.points(points), outline.boundary)
    return np.array(
        [points[part[np.argmin(depth[part])]] for part in np.array_split(np.arange(len(points)), min(6, len(points)))]
    )
