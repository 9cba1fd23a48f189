"""How many metres one drawing unit is, at one section. The user decides; then dimensions; then notes and size."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.dimensions import Figure, figure_in
from yoheki.geometry.drawing.linework import METRES_PER_UNIT, Dimension
from yoheki.geometry.drawing.titles import ScaleNote
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.recognise import LOWEST, TALLEST
from yoheki.geometry.section import Point
from yoheki.geometry.structure import Hints

MM = METRES_PER_UNIT["mm"]
AGREE = 0.005  # dimensions whose ratios of text to length differ by less share a scale
ROUND_RATIOS = (1, 1.2, 1.25, 1.5, 2, 2.5, 2.54, 3, 3.048, 10 / 3, 4, 5, 6, 20 / 3, 7.5, 8, 10)
USUAL_TALLEST = 15.0  # m; a taller reading needs the file's word or its dimensions
TALLEST_LETTERS = 2.0  # m; a unit that makes the texts taller is not the drawing's
PAPER_TEXT, LARGEST_PAPER_TEXT = 1.2, 25.0  # drawing units; a note in other letters is not in paper millimetres


class Loan(NamedTuple):
    """The scale that the sheet's other sections give to one without dimensions."""

    metres: float | None  # None where they are at several scales, and nothing says which is this one's
    is_sure: bool = False  # it repeats one of them, is joined to one by the ground, or both have their scales noted


@dataclass(frozen=True)
class Clues:
    height: float  # of the section, in drawing units
    dimensions: list[Dimension]  # that measure it
    note: ScaleNote | None
    declared: str | None
    at: Point
    loan: Loan | None = None
    stated: float | None = None  # metres per drawing unit, as the file gives this view; NaN if it gives several
    zoom: float | None = None  # drawing units in a paper millimetre
    lettering: float | None = None  # the usual height of the texts around it


@dataclass(frozen=True)
class Scale:
    metres: float
    assumptions: tuple[Note, ...] = ()


def settled(hints: Hints, zoom: float | None = None) -> float | None:
    """On a sheet that was enlarged by `zoom` for reading, --scale is still the scale on paper."""
    if hints.units is None and hints.scale is None:
        return None
    return METRES_PER_UNIT[hints.units or "mm"] * (hints.scale / (zoom or 1.0) if hints.scale else 1.0)


def scale_of(clues: Clues, hints: Hints) -> Scale:
    told = settled(hints, clues.zoom)
    if told and _plausible(clues.height * told):
        return Scale(told)
    if hints.scale is not None:
        raise refusals.implausible_scale(clues.at, clues.height * (told or 0.0))
    if clues.stated is not None and math.isnan(clues.stated):
        raise refusals.several_scales(clues.at)
    scale = _from_dimensions(clues) or _without_dimensions(clues)
    if told and (scale is None or scale.metres < 2 * told or not _is_round(scale.metres / told)):
        raise refusals.implausible_scale(clues.at, clues.height * told)
    if scale is None:
        raise refusals.no_scale(clues.at, clues.height)
    return scale


def _plausible(height: float) -> bool:
    return LOWEST * 0.999 <= height <= TALLEST


def rounded_ratio(ratio: float) -> float:
    decade = 10.0 ** math.floor(math.log10(ratio))
    nearest = min((step * decade for step in ROUND_RATIOS), key=lambda value: abs(value - ratio))
    return float(f"{nearest:.12g}") if abs(nearest / ratio - 1) <= AGREE else ratio


def _is_round(ratio: float) -> bool:
    return rounded_ratio(ratio * (1 + 1e-9)) != ratio * (1 + 1e-9)


def _text_unit(figure: Figure, length: float, clues: Clues) -> float | None:
    """Metres per unit of a dimension's text: the usual reading that makes the section a wall's size."""
    if figure.metres:
        return figure.metres
    ratio = figure.value / length
    declared = METRES_PER_UNIT.get(clues.declared or "", math.nan)
    in_millimetres = clues.height * ratio * MM
    in_centimetres = (
        abs(ratio * 0.01 / declared - 1) < 0.05
        and clues.declared in ("cm", "m")
        and _plausible(clues.height * declared)
    )
    if in_centimetres and clues.declared == "m" and _plausible(in_millimetres):
        # Metres dimensioned in centimetres, or paper at 1:100 dimensioned in millimetres
        if clues.lettering is not None and clues.lettering < PAPER_TEXT:
            return 0.01
        if in_millimetres < 1.0:
            raise refusals.no_scale(clues.at, clues.height)
    if 1.0 <= in_millimetres <= TALLEST:
        return MM
    if in_centimetres:
        return 0.01
    return next((unit for unit in (MM, 1.0) if _plausible(clues.height * ratio * unit)), None)


def _from_dimensions(clues: Clues) -> Scale | None:
    readings: list[tuple[float, float, Dimension]] = []  # metres per drawing unit, its uncertainty
    for dimension in clues.dimensions:
        if (figure := figure_in(dimension.text)) and (unit := _text_unit(figure, dimension.length, clues)):
            slack = AGREE + min(figure.step / figure.value / 2, 0.05)
            readings.append((figure.value * unit / dimension.length, slack, dimension))
    if not readings:
        return None
    groups = [[other for other in readings if abs(other[0] / ratio - 1) <= other[1]] for ratio, _, _ in readings]
    best = max(groups, key=lambda group: (len(group) + 0.5 * _is_round(_ratio(group)), _span(group)))
    rest = [reading for reading in readings if reading not in best]
    metres = rounded_ratio(_ratio(best))
    if _has_no_single_scale(best, rest):
        raise refusals.mixed_scales(clues.at, max(best, key=lambda r: r[2].length)[2], rest[0][2])
    if not _is_round(metres) and len(best) == 1:
        plain = _without_dimensions(clues)  # one odd figure is more often an edited text than an odd scale
        if plain and 0.5 < plain.metres / metres < 2:
            return plain
        raise refusals.no_scale(clues.at, clues.height)
    if not _plausible(clues.height * metres):
        return None
    return _assumed(metres, Text("by its dimension texts", "寸法値による"), clues.zoom)


def _ratio(group: list[tuple[float, float, Dimension]]) -> float:
    longest = sorted(group, key=lambda reading: -reading[2].length)[:3]
    return median(reading[0] for reading in longest)


def _span(group: list[tuple[float, float, Dimension]]) -> float:
    return sum(reading[2].length for reading in group)


def _has_no_single_scale(
    best: list[tuple[float, float, Dimension]], rest: list[tuple[float, float, Dimension]]
) -> bool:
    """Too many dimensions disagree, or heights and widths each keep to a scale of their own."""
    if not rest:
        return False
    metres = _ratio(best)
    if len(rest) > len(best) or (len(rest) == len(best) and not _is_round(metres)):
        return True

    def upright(dimension: Dimension) -> bool:
        return abs(dimension.end[1] - dimension.start[1]) > 0.7 * dimension.length

    directions = {upright(dimension) for _, _, dimension in best}
    across = [ratio for ratio, _, dimension in rest if upright(dimension) not in directions]
    stretched = bool(across) and max(across) / min(across) < 1 + 2 * AGREE
    return stretched and (len(across) > 1 or _is_round(across[0]) or abs(across[0] / metres - 1) > 0.25)


def _as_stated(clues: Clues, stated: float, zoom: float) -> Scale | None:
    """A view left at 1:1 may have been drawn small by hand; any other must not contradict its scale note."""
    note, scale = clues.note, stated * zoom / MM
    if math.isclose(scale, 1) and note and not _plausible(clues.height * stated):
        stated *= note.denominator
        why = Text(f"by the note {note.text}", f"縮尺の表記「{note.text}」による")
    elif note and note.beside and scale > 1.001 and not math.isclose(scale, note.denominator, rel_tol=AGREE):
        raise refusals.contradicted_scale(clues.at, scale, note.text)
    else:
        why = Text("as its layer group or partial drawing is set", "レイヤグループまたは部分図の縮尺による")
    return _assumed(stated, why, zoom) if _plausible(clues.height * stated) else None


def _without_dimensions(clues: Clues) -> Scale | None:
    if clues.stated and clues.zoom:
        return _as_stated(clues, clues.stated, clues.zoom)
    height, note, declared = clues.height, clues.note, clues.declared
    by_size = Text("by the size of the section", "断面の大きさによる")
    by_file = Text("as the file declares", "ファイルの単位設定による")
    options: list[tuple[float, Text]] = []
    if loan := clues.loan:
        if loan.metres is None:
            return None
        if height * loan.metres < LOWEST * 0.999 and (loan.is_sure or not (note and note.beside)):
            return None  # a detail of those sections, whatever another unit would make of it
        options.append((loan.metres, Text("as in the sheet's other sections", "同じ図面の他の断面による")))
    if declared == "cm" and height * 0.01 <= USUAL_TALLEST:
        options.append((0.01, by_file))
    options.append((MM, by_file if declared == "mm" else by_size))
    if note and PAPER_TEXT <= note.height <= LARGEST_PAPER_TEXT:
        options.append((MM * note.denominator, Text(f"by the note {note.text}", f"縮尺の表記「{note.text}」による")))
    if declared in ("cm", "m", "ft"):  # inches are what many programs declare by default
        options.append((METRES_PER_UNIT[declared], by_file))
    if height <= USUAL_TALLEST:
        options.append((1.0, by_size))
    # Some drawings in metres keep their program's default letters, but those are still far smaller than a wall.
    letters = clues.lettering if clues.lettering and clues.lettering > height / 2 else 0.0
    fitting = (option for option in options if letters * option[0] <= TALLEST_LETTERS)
    return next((_assumed(metres, why) for metres, why in fitting if _plausible(height * metres)), None)


def _assumed(metres: float, why: Text, zoom: float | None = None) -> Scale:
    if zoom:
        ratio = f"1:{metres * zoom / MM:.5g}"
        text = Text(
            f"The view's scale is taken as {ratio}, {why.en}. Set --scale to override this.",
            f"図の縮尺は {ratio} としました（{why.ja}）。変更する場合は --scale を指定してください。",
        )
        return Scale(metres, (Note("scale", text),))
    unit = next((name for name, size in METRES_PER_UNIT.items() if math.isclose(size, metres)), None)
    if unit:
        text = Text(
            f"The drawing is taken to be at full size in {unit}, {why.en}. Set --units or --scale to override this.",
            f"図面は実寸、単位は {unit} としました（{why.ja}）。変更する場合は --units または --scale を指定してください。",
        )
        return Scale(metres, (Note("unit", text),))
    ratio = f"{metres / MM:.5g}"
    text = Text(
        f"One drawing unit is taken as {ratio} mm, {why.en}. Set --scale or --units to override this.",
        f"図面上の 1 単位を {ratio} mm としました（{why.ja}）。変更する場合は --scale または --units を指定してください。",
    )
    return Scale(metres, (Note("scale", text),))


def disagreements(dimensions: list[Dimension], metres: float, in_file: Callable[[Point], Point]) -> tuple[Note, ...]:
    """A warning for each dimension whose text is not its drawn length in any usual unit."""
    notes = []
    for dimension in dimensions:
        figure, drawn = figure_in(dimension.text), dimension.length * metres
        if figure is None:
            continue
        units = (figure.metres,) if figure.metres else (MM, 0.01, 1.0)
        if all(abs(figure.value * unit - drawn) > max(0.0015, min(figure.step * unit / 2, 0.05)) for unit in units):
            place, length = refusals.coordinates(in_file(dimension.start)), f"{drawn / MM:,.0f} mm"
            text = Text(
                f"The dimension at {place} reads {dimension.text}, but {length} is drawn. The drawn length is used.",
                f"{place} の寸法値は {dimension.text} ですが、作図された長さは {length} です。作図された長さを採用しました。",
            )
            notes.append(Note("dimension-mismatch", text))
    return tuple(dict.fromkeys(notes))
