"""What every figure shares: the size of its text, its scale, and its becoming a picture."""

from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.paper import Paper
from yoheki.exporters.drafting.view import View
from yoheki.exporters.report.document import Picture
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.svg import view_svg
from yoheki.geometry.messages import Language
from yoheki.geometry.section import Point

PAGE = Paper("A4", 210, 297, 17.5, 1.9)
MARGIN = 1.0  # mm


def style_of(language: Language) -> Style:
    return Style(PAGE, language)


def scale_for(size: Point, room: Point) -> float:
    """At which `size`, in metres, fills `room`, in millimetres. A figure is read by its dimensions, not scaled off."""
    return 1000 * max(size[0] / room[0], size[1] / room[1])


def draft_for(size: Point, room: Point) -> Draft:
    return Draft(scale_for(size, room), PAGE.letter)


def picture(title: str, view: View) -> Picture:
    """`title` is empty for a view that names itself."""
    return Picture(title, view_svg(view, MARGIN), view.width + 2 * MARGIN)
