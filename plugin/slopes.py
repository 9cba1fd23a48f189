"""The slope that [slope] describes, with its lines from the conditions or from a drawing."""

from pathlib import Path

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.slope import Slope
from yoheki.analysis.slopes.site import NO_WATER
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.slopes.section import slope_section
from yoheki.geometry.structure import Hints, Source, Structure
from yoheki.plugin.conditions.read import ConditionsFile
from yoheki.plugin.files import require_file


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
        if path.suffix.casefold() != ".dxf":
            cause = Text("The ground is not given.", "地表面の形状がありません。")
            remedy = Text(
                "Give its points here, or give a DXF drawing as the input.",
                "座標を記入するか、DXF 図面を入力に指定してください。",
            )
            raise bad_condition("slope.surface", cause, remedy)
        from yoheki.geometry.dxf.slope import read_slope
        from yoheki.geometry.slopes.drawn import Wanted

        require_file(path)
        tops = tuple(soil.top or "" for soil in slope.soil[1:] if not isinstance(soil.top, tuple | float))
        water = None if isinstance(slope.water, tuple | float) or slope.water in NO_WATER else slope.water or ""
        return read_slope(path, hints, Wanted(tops, water))
    except YohekiError as error:
        raise file.located(error).in_file(str(path)) from None
