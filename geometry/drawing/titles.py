"""A view's title and scale note."""

from typing import NamedTuple

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.sheet import Box, Sheet, distance_to, grown, size_of

LONGEST_TITLE = 48
BELOW = 1.6  # Japanese drawings put the title above its view, so one below counts as this much further away


class ScaleNote(NamedTuple):
    denominator: float
    text: str
    height: float
    beside: bool = False  # it stands with the view's own title


class Title(NamedTuple):
    name: str
    label: Label | None = None

    @property
    def is_other_view(self) -> bool:
        """A plan, an elevation or a bending diagram, whose shapes are not sections."""
        return bool(words.OTHER_VIEW.search(self.name)) and not words.SECTION_VIEW.search(self.name)

    @property
    def names_a_section(self) -> bool:
        return not self.is_other_view and any(
            p.search(self.name) for p in (words.SECTION_VIEW, words.STRUCTURE, words.BAR_VIEW)
        )


def title_of(sheet: Sheet, box: Box) -> Title:
    size = size_of(box)
    options = [
        (_remoteness(label, box) * (1.0 if _names_a_view(name) else 2.0) / label.height, name, label)
        for label in sheet.labels_in(grown(box, 1.3 * size))
        if _is_title(name := _without_scale(label)) and _remoteness(label, box) <= 1.6 * size
    ]
    return Title(*min(options)[1:]) if options else Title("")


def _remoteness(label: Label, box: Box) -> float:
    x, y = label.centre
    aside = max(box[0] - x - label.width / 2, 0, x - label.width / 2 - box[2])
    if box[1] <= y <= box[3]:
        return size_of(box) + 2 * aside
    return (y - box[3] if y > box[3] else BELOW * (box[1] - y)) + 3 * aside + 0.2 * size_of(box)


def _without_scale(label: Label) -> str:
    return " ".join(words.SCALE_NOTE.sub(" ", label.plain).split())


def _names_a_view(text: str) -> bool:
    return any(pattern.search(text) for pattern in (words.SECTION_VIEW, words.OTHER_VIEW, words.BAR_VIEW))


def _is_title(text: str) -> bool:
    sentence = len(text) > LONGEST_TITLE or text.endswith(("。", ".")) or "@" in text
    named = words.SECTION_VIEW.search(text) or words.OTHER_VIEW.search(text) or words.STRUCTURE.search(text)
    return not sentence and not text.startswith(("※", "注")) and bool(named or words.TITLE.search(text))


def scale_notes(labels: list[Label]) -> list[tuple[Label, ScaleNote]]:
    found = [
        (label, words.SCALE_NOTE.search(label.plain)) for label in labels if "1" in label.text or "１" in label.text
    ]
    return [(a, ScaleNote(float(m[1]), m[0].strip(" ()"), a.height)) for a, m in found if m and float(m[1])]


def scale_note_of(notes: list[tuple[Label, ScaleNote]], box: Box, title: Title) -> ScaleNote | None:
    """The note in or beside the title, else the sheet's only scale."""
    if title.label:
        (x, y), reach = title.label.centre, title.label.width + 6 * title.label.height
        beside = [(distance_to((x, y, x, y), label.centre), note) for label, note in notes]
        if near := [option for option in beside if option[0] <= reach]:
            return min(near)[1]._replace(beside=True)
    if len({note.denominator for _, note in notes}) == 1:
        return notes[0][1]
    near = [(_remoteness(label, box), note) for label, note in notes if _remoteness(label, box) <= size_of(box)]
    return min(near)[1] if near else None
