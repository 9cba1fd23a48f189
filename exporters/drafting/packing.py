"""Views laid out on as few sheets as will hold them, in reading order and evenly spaced."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from yoheki.exporters.drafting.paper import Paper
from yoheki.exporters.drafting.view import View

Slot = list[float]  # left, bottom, right, top
SPREADING_ROUNDS = 12


@dataclass(frozen=True)
class Page:
    paper: Paper
    views: list[View]
    slots: list[Slot]

    @property
    def fill(self) -> float:
        """The share of the frame that views cover."""
        return _fill(self.views, self.paper)

    def laid_out(self) -> list[View]:
        slots = [list(slot) for slot in self.slots]
        for _ in range(SPREADING_ROUNDS):
            for axis in (0, 1):
                for group in reversed(_aligned(slots, axis)):
                    self._centre(group, slots, axis)
        return [view.at(slot[0], slot[3]) for view, slot in zip(self.views, slots, strict=True)]

    def _centre(self, group: list[Slot], slots: list[Slot], axis: int) -> None:
        """Moves slots together to the middle of their play along an axis."""
        frame, gap = self.paper.frame, self.paper.gap
        others = [slot for slot in slots if not any(slot is member for member in group)] + [list(self.paper.corner)]
        back = min(slot[axis] - frame[axis] for slot in group)
        on = min(frame[axis + 2] - slot[axis + 2] for slot in group)
        for slot in group:
            for other in others:
                if _abreast(slot, other, 1 - axis, gap):
                    if other[axis] > slot[axis]:
                        on = min(on, other[axis] - slot[axis + 2])
                    else:
                        back = min(back, slot[axis] - other[axis + 2])
        for slot in group:
            slot[axis] += (on - back) / 2
            slot[axis + 2] += (on - back) / 2


def pack(views: Sequence[View], paper: Paper, fullest: float = 1.0) -> list[Page] | None:
    """Each sheet takes as many of the next views as it can hold. None if a view is too large for the paper."""
    pages, start = [], 0
    while start < len(views):
        page = _arranged(views[start : start + 1], paper)
        if page is None:
            return None
        for end in range(start + 2, len(views) + 1):
            if _fill(views[start:end], paper) > fullest or (fuller := _arranged(views[start:end], paper)) is None:
                break
            page = fuller
        pages.append(page)
        start += len(page.views)
    return pages


def balanced(pages: list[Page]) -> list[Page]:
    """The same views on as many sheets, shared out so that the last is not nearly empty."""
    views, paper = [view for page in pages for view in page.views], pages[0].paper
    for slack in (1.05, 1.12, 1.2, 1.3, 1.45) if len(pages) > 1 else ():
        even = pack(views, paper, slack * _fill(views, paper) / len(pages))
        if even and len(even) == len(pages):
            return even
    return pages


def _fill(views: Sequence[View], paper: Paper) -> float:
    left, bottom, right, top = paper.frame
    return sum(view.width * view.height for view in views) / ((right - left) * (top - bottom))


def _arranged(views: Sequence[View], paper: Paper) -> Page | None:
    """In the order given if that fits, in columns or in rows, whichever leaves the more even margins."""
    given = range(len(views))
    by_size = [sorted(given, key=lambda n: -getattr(views[n], side)) for side in ("width", "height")]
    for order in (given, *by_size):
        found = [slots for by_columns in (True, False) if (slots := _slots(views, order, paper, by_columns))]
        if found:
            return Page(paper, list(views), min(found, key=lambda slots: _reach(slots, paper)))
    return None


def _reach(slots: list[Slot], paper: Paper) -> float:
    return max(max(slot[2] / paper.width, 1 - slot[1] / paper.height) for slot in slots)


def _slots(views: Sequence[View], order: Iterable[int], paper: Paper, by_columns: bool) -> list[Slot] | None:
    left, bottom, right, top = paper.frame
    gap, found = paper.gap, dict[int, Slot]()
    for index in order:
        width, height, taken = views[index].width, views[index].height, [*found.values(), list(paper.corner)]
        xs = {left + gap, *(slot[2] + gap for slot in found.values())}
        ys = {top - gap, *(slot[1] - gap for slot in found.values())}
        spots = [
            [x, y - height, x + width, y]
            for x in xs
            for y in ys
            if x + width <= right - gap and y - height >= bottom + gap
        ]
        spots.sort(key=lambda spot: (spot[0], -spot[3]) if by_columns else (-spot[3], spot[0]))
        free = (
            s for s in spots if not any(_abreast(s, other, 0, gap) and _abreast(s, other, 1, gap) for other in taken)
        )
        if (slot := next(free, None)) is None:
            return None
        found[index] = slot
    return [found[index] for index in range(len(views))]


def _abreast(one: Slot, other: Slot, axis: int, gap: float) -> bool:
    return one[axis] < other[axis + 2] + gap - 1e-6 and other[axis] < one[axis + 2] + gap - 1e-6


def _aligned(slots: list[Slot], axis: int) -> list[list[Slot]]:
    """Slots with their tops on one line, or with the same left and right sides, move as one."""
    groups: dict[tuple[float, float], list[Slot]] = {}
    for slot in slots:
        key = (round(slot[3], 3), 0.0) if axis else (round(slot[0], 3), round((slot[2] - slot[0]) / 40))
        groups.setdefault(key, []).append(slot)
    return list(groups.values())
