"""The slope that [slope] describes, with its lines from the conditions or from a drawing."""

from dataclasses import replace
from pathlib import Path

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.slope import Slope
from yoheki.analysis.slopes.site import NO_WATER
from yoheki.geometry.cad.formats import DRAWINGS, format_of
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.slopes.section import slope_section
from yoheki.geometry.structure import Hints, Source, Structure
from yoheki.plugin.conditions.read import ConditionsFile
from yoheki.plugin.files import require_file

WALLS_NOT_READ = Note(
    "walls-not-read",
    Text(
        "With [slope], only the ground is read from the drawing, and no wall is checked. "
        "A wall with its ground takes [overall] instead.",
        "[slope] があるため図面からは地盤線のみを読み取り、擁壁は照査していません。"
        "擁壁を含む全体の安定には、代わりに [overall] を用いてください。",
    ),
)


def described_slopes(file: ConditionsFile) -> tuple[Structure, ...]:
    """Those whose surface the conditions give: the shared one, and any that an override has of its own."""
    own = {name: each.slope for name, each in file.overrides.items() if each.slope != file.shared.slope}
    source = Source(str(file.document.path), "conditions")
    return tuple(
        Structure(name, slope_section(slope.surface), source)
        for name, slope in ({"S1": file.shared.slope} | own).items()
        if slope and slope.surface
    )


def drawn_slope(path: Path, hints: Hints, slope: Slope, file: ConditionsFile) -> Structure:
    try:
        if format_of(path) not in DRAWINGS:
            cause = Text("The ground is not given.", "地表面の形状がありません。")
            remedy = Text(
                "Give its points here, or give a drawing as the input.",
                "座標を記入するか、図面を入力に指定してください。",
            )
            raise bad_condition("slope.surface", cause, remedy)
        from yoheki.geometry.dxf.slope import read_slope
        from yoheki.geometry.slopes.drawn import Wanted

        require_file(path)
        tops = tuple(soil.top or "" for soil in slope.soil[1:] if not isinstance(soil.top, tuple | float))
        water = None if isinstance(slope.water, tuple | float) or slope.water in NO_WATER else slope.water or ""
        found = read_slope(path, hints, Wanted(tops, water))
        return replace(found, warnings=(*found.warnings, WALLS_NOT_READ)) if file.shared.backfill else found
    except YohekiError as error:
        raise file.located(error).in_file(str(path)) from None
