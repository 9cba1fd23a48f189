"""Bar call-outs, each given to a layer by its words or by where its leader points."""

import re
from collections.abc import Iterator

from yoheki.geometry.rebar import parse_bars
from yoheki.geometry.section import Point, Section
from yoheki.geometry.walls.cantilever import CantileverSection

_BARS = re.compile(
    r"(?<![a-z])d\s?\d\d(?:\s*[+,・、]\s*d\d\d)?\s*[-−ー‐]?\s*(?:(?:@|ctc|ピッチ)\s*\d{2,3}|\d{2,3}\s*@)(?!\d)"
)
_WORDS = (  # the first that fits
    ("stem_distribution", r"(?:縦壁|たて壁|竪壁|stem).*(?:配力|横筋|distribution)|横筋"),
    ("base_distribution", r"(?:底版|底盤|かかと|つま先|base).*(?:配力|distribution)"),
    ("distribution", r"配力|distribution"),
    ("haunch", r"ハンチ|haunch"),
    ("?", r"幅止|組立|隅角|spacer"),
    ("stem_front", r"前面|stem front"),
    ("heel_bottom", r"かかと.*(?:下側|下端|下面)|heel bottom"),
    ("toe_top", r"つま先.*(?:上側|上端|上面)|toe top"),
    ("?", r"用心"),
    ("stem_upper", r"(?:縦壁|たて壁|竪壁).*(?:上部|中央|中間|段落)|stem upper"),
    ("heel_outer", r"かかと.*(?:先端|中央|中間|段落)|heel outer"),
    ("stem_base", r"縦壁|たて壁|竪壁|縦筋|stem"),
    ("heel_base", r"かかと|踵|底[版盤].*(?:上側|上端|上面)|heel"),
    ("toe_base", r"つま先|爪先|toe"),
)
REACH = 0.03  # m: how far outside the outline a leader may end


def bar_callouts(text: str, target: Point | None, section: Section) -> Iterator[tuple[str, str]]:
    """Keys and values; the key is `rebar.?` where nothing says which layer is meant. `text` is in lower case."""
    start = 0
    matches = list(_BARS.finditer(text))
    for match in matches:
        words = text if len(matches) == 1 else text[start : match.start()]
        start = match.end()
        try:
            spec = parse_bars(match[0])
        except ValueError:
            continue
        yield from ((f"rebar.{key}", str(spec)) for key in _layers(words, target, section))


def _layers(words: str, target: Point | None, section: Section) -> list[str]:
    named = next((key for key, pattern in _WORDS if re.search(pattern, words)), None)
    pointed = _layer_at(target, section) if target and isinstance(section, CantileverSection) else None
    if named == "distribution":
        members = ["stem", "base"] if pointed is None else ["stem" if pointed.startswith("stem") else "base"]
        return [f"{member}_distribution" for member in members]
    if named in ("stem_base", "heel_base") and pointed and pointed[:4] == named[:4]:
        return [pointed]
    return [named or pointed or "?"]


def _layer_at(point: Point, wall: CantileverSection) -> str | None:
    from shapely import Point as Dot

    if wall.polygon.distance(Dot(point)) > REACH:
        return None
    x, y = point
    front, back = float(wall.front_x(y)), float(wall.back_x(y))
    if y > wall.base_root and front - REACH <= x <= back + 1e-3:
        if x < (front + back) / 2:
            return "stem_front"
        return "stem_upper" if y > wall.base_root + wall.stem_height / 2 else "stem_base"
    if wall.haunch and wall.haunch.polygon.distance(Dot(point)) < 1e-3:
        return "haunch"
    if wall.heel and x > back:
        if y < float(wall.heel_thickness(x)) / 2:
            return "heel_bottom"
        return "heel_outer" if x > wall.base_width - wall.heel / 2 else "heel_base"
    if wall.toe and x < front:
        return "toe_base" if y < float(wall.toe_thickness(x)) / 2 else "toe_top"
    return None
