"""What was read from a plan and an elevation, and why they could not be read."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from yoheki.geometry.drawing.refusals import listed
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.runs.drawn.outline import Outline
from yoheki.geometry.runs.drawn.plan import FOLD, PlanLine
from yoheki.geometry.runs.drawn.views import unreadable
from yoheki.geometry.runs.levels import Mark

STRAIGHT = Note(
    "run-straight",
    Text(
        "There is an elevation but no plan, so the wall is straight. Set run.plan or run.stations.",
        "展開図のみで平面図がないため、直線の擁壁としました（run.plan または run.stations で指定）。",
    ),
)
NONE = Text("none", "なし")


def _figures(values: Iterable[float | None]) -> Text:
    figures = [figure for figure, _ in groupby(f"{value:.2f}" for value in values if value is not None)]
    shown = figures if len(figures) <= 12 else [*figures[:11], "…", figures[-1]]
    return Text(", ".join(shown), "、".join(shown)) if shown else NONE


def plan_read(line: PlanLine, start: str, why: Text) -> Note:
    bends = _figures(place for place, angle in line.turns if abs(angle) > FOLD)
    text = Text(
        f"The stem's front face is the {line.length:.3f} m line on layer {line.layer} from {start}, with the front on its "
        f"right ({why.en}). Bends, in m: {bends.en}. Set run.plan and run.front.",
        f"レイヤ {line.layer} の {start} を起点とする延長 {line.length:.3f} m の線を縦壁前面とし、その右側を前面としました（{why.ja}）。"
        f"折れ点（m）：{bends.ja}（run.plan、run.front で指定）。",
    )
    return Note("run-plan", text)


def _levels(marks: Sequence[Mark], joints: Sequence[float]) -> Text:
    base, top, ground = (_figures(getattr(mark, name) for mark in marks) for name in ("base", "top", "ground"))
    places = _figures(joints)
    return Text(
        f"Underside: {base.en}. Top: {top.en}. Front ground: {ground.en}. Joints, in m: {places.en}.",
        f"底版下面：{base.ja}。天端：{top.ja}。前面地盤：{ground.ja}。目地（m）：{places.ja}",
    )


def elevation_read(outline: Outline, marks: Sequence[Mark], joints: Sequence[float]) -> Note:
    size = f"{outline.length:.3f} m × {outline.height:.3f} m"
    first = Text(
        f"The elevation ({size}) is seen from the front. ", f"展開図（{size}）は前面から見た図として読み取りました。"
    )
    last = Text(
        " Set run.elevation, run.stations or run.joints.", "（run.elevation、run.stations、run.joints で指定）。"
    )
    return Note("run-elevation", first + _levels(marks, joints) + last)


def levels_read(marks: Sequence[Mark], joints: Sequence[float]) -> Note:
    first = Text("The levels are those written along the plan. ", "平面図に記入された標高を読み取りました。")
    last = Text(" Set run.stations or run.joints.", "（run.stations、run.joints で指定）。")
    return Note("run-levels", first + _levels(marks, joints) + last)


def not_read(error: YohekiError) -> Note:
    first = Text("The plan and the elevation were not read. ", "平面図・展開図は読み取っていません。")
    return Note("run-not-read", first + error.cause + Text(" ", "") + error.remedy)


def no_outline() -> YohekiError:
    return unreadable(
        Text(
            "The elevation has no closed outline about as tall as the section.",
            "展開図に、断面と同程度の高さの閉じた外形がありません。",
        ),
        Text(
            "Close it from the underside to the top, dimension it, and name its layer in run.elevation.",
            "底版下面から天端までの外形を閉じて寸法を記入し、run.elevation にレイヤを指定してください。",
        ),
    )


def several_elevations(places: Sequence[str]) -> YohekiError:
    return unreadable(
        Text(f"There is more than one elevation, at {listed(places)}.", f"展開図が複数あります（{listed(places)}）。"),
        Text(
            "Name one by its layer or handle in run.elevation.",
            "run.elevation にレイヤまたはハンドルで1つ指定してください。",
        ),
    )


def no_line() -> YohekiError:
    return unreadable(
        Text("No line of a wall was found in the plan.", "平面図に擁壁の線が見つかりません。"),
        Text("Name its layer or handle in run.plan.", "run.plan にレイヤまたはハンドルを指定してください。"),
    )


def no_levels() -> YohekiError:
    return unreadable(
        Text("Nothing shows which line of the plan is the wall.", "平面図のどの線が擁壁かを判断できません。"),
        Text("Name its layer or handle in run.plan.", "run.plan にレイヤまたはハンドルを指定してください。"),
    )


def lengths_differ(plan: float, elevation: float) -> YohekiError:
    return unreadable(
        Text(
            f"The elevation is {elevation:.3f} m long, but the nearest length in the plan is {plan:.3f} m.",
            f"展開図の延長は {elevation:.3f} m ですが、平面図で最も近い線の延長は {plan:.3f} m です。",
        ),
        Text(
            "Draw both along the stem's front face, and check their scales.",
            "どちらも縦壁前面の延長で描き、縮尺を確認してください。",
        ),
    )
