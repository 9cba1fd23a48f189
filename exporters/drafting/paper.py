"""Paper sizes, and the room that they leave inside the border."""

from dataclasses import dataclass

from yoheki.exporters.drafting.items import Box

TITLE_BLOCK = (100.0, 60.0)
ALARM_HEIGHT = 14.0  # kept free above the title block


@dataclass(frozen=True)
class Paper:
    name: str
    width: float
    height: float
    margin: float
    letter: float  # the height of ordinary text

    @property
    def frame(self) -> Box:
        return self.margin, self.margin, self.width - self.margin, self.height - self.margin

    @property
    def gap(self) -> float:
        """The least distance between views."""
        return 3 * self.letter

    @property
    def corner(self) -> Box:
        """What the title block and an alarm above it take."""
        _, bottom, right, _ = self.frame
        return right - TITLE_BLOCK[0], bottom, right, bottom + TITLE_BLOCK[1] + ALARM_HEIGHT

    def holds(self, width: float, height: float) -> bool:
        """Above the title block, or beside it."""
        across, down = self.room
        beside = width <= across - TITLE_BLOCK[0] and height <= down + TITLE_BLOCK[1] + ALARM_HEIGHT
        return beside or (width <= across and height <= down)

    @property
    def room(self) -> tuple[float, float]:
        """The size of a view that is sure to fit."""
        left, _, right, top = self.frame
        return right - left - 2 * self.gap, top - self.corner[3] - 2 * self.gap


PAPERS = {
    paper.name: paper
    for paper in (
        Paper("A0", 1189, 841, 20, 3.5),
        Paper("A1", 841, 594, 20, 2.5),
        Paper("A2", 594, 420, 10, 2.5),
        Paper("A3", 420, 297, 10, 1.8),
    )
}
