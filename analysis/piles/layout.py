"""Where the piles stand: as the conditions say, else as drawn."""

from dataclasses import replace

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.piles import Piles
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.piles import PileLayout, pile_grid
from yoheki.geometry.section import Point


def pile_layout(piles: Piles, drawn: PileLayout | None = None, centre: Point = (0.0, 0.0)) -> PileLayout:
    """`centre` is the footing's, for a layout that nothing draws."""
    diameter = piles.diameter or (drawn.diameter if drawn else None)
    length = piles.length or (drawn.length if drawn else None)
    if diameter is None or length is None:
        raise missing("diameter" if diameter is None else "length")
    if drawn and piles.rows is None and piles.columns is None and piles.rake is None:
        return replace(drawn, diameter=diameter, length=length)
    rows = piles.rows or (tuple(dict.fromkeys(row.offset for row in drawn.rows)) if drawn else None)
    if drawn and piles.rows is None and piles.columns is None and rows:
        rakes = dict(zip(rows, _rakes(piles, len(rows)), strict=True))
        nearest = (min(rows, key=lambda row: abs(drawn.centre[0] - pile.x - row)) for pile in drawn.piles)
        raked = tuple(replace(pile, rake=rakes[row]) for pile, row in zip(drawn.piles, nearest, strict=True))
        return replace(drawn, diameter=diameter, length=length, piles=raked)
    if piles.rows is None or piles.columns is None:
        raise missing("rows" if piles.rows is None else "columns")
    centre = drawn.centre if drawn else centre
    return pile_grid(diameter, piles.rows, piles.columns, centre, length, _rakes(piles, len(piles.rows)))


def missing(key: str) -> YohekiError:
    cause = Text("The input does not give this value of the piles.", "杭のこの値が入力から分かりません。")
    return bad_condition(f"piles.{key}", cause, Text("Add it, in m.", "m 単位で記入してください。"))


def _rakes(piles: Piles, rows: int) -> tuple[float, ...]:
    if piles.rake is not None and len(piles.rake) != rows:
        cause = Text(
            f"There are {rows} rows, but {len(piles.rake)} angles.",
            f"杭は {rows} 列ですが、斜角が {len(piles.rake)} 個あります。",
        )
        raise bad_condition("piles.rake", cause, Text("Give one for each row.", "各列に 1 個ずつ記入してください。"))
    return piles.rake or (0.0,) * rows
