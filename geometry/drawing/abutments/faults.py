"""Why an abutment's views are not read."""

from collections.abc import Sequence

from yoheki.geometry.abutments.notes import millimetres
from yoheki.geometry.drawing.refusals import coordinates
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.section import Point

SIDE = Text("side section", "側面断面図")
HORIZONTAL = Text("horizontal section", "水平断面図")
PLAN = Text("plan", "平面図")
PILE_PLAN = Text("pile plan", "杭配置図")
BASE = Text("The footing's length along the bridge", "フーチングの橋軸方向の長さ")
WIDTH = Text("The footing's width", "フーチングの直角方向の幅")
_TYPE_IT = Text(
    ", or give the abutment's dimensions in [abutment_size].", "か、[abutment_size] に橋台の寸法を記入してください。"
)


def _error(code: str, cause: Text, remedy: Text, at: Point) -> YohekiError:
    return YohekiError(code, cause, remedy, place=Text(f"near {coordinates(at)}", f"{coordinates(at)} 付近"))


def disagreement(what: Text, one: tuple[Text, float], other: tuple[Text, float], at: Point) -> YohekiError:
    (a, first), (b, second) = ((view, millimetres(length)) for view, length in (one, other))
    cause = Text(
        f"{what.en} is {first} in the {a.en}, but {second} in the {b.en}.",
        f"{what.ja}が、{a.ja}では {first}、{b.ja}では {second} です。",
    )
    remedy = Text("Make the views agree, and draw them at one scale.", "各図の寸法と縮尺をそろえてください。")
    return _error("views-disagree", cause, remedy, at)


def no_horizontal_section(at: Point) -> YohekiError:
    cause = Text(
        "This is the side section of a box abutment, but no horizontal section shows its cells and side walls.",
        "箱式橋台の側面断面図ですが、中空部と側壁を示す水平断面図がありません。",
    )
    remedy = Text("Draw one with square corners at the same scale", "同じ縮尺の水平断面図（斜角なし）を描く")
    return _error("missing-view", cause, remedy + _TYPE_IT, at)


def cells_in_plan_only(at: Point) -> YohekiError:
    cause = Text(
        "The plan shows cells, but the side section has no closed cell.",
        "平面図には中空部がありますが、側面断面図に閉じた中空部がありません。",
    )
    return _error("views-disagree", cause, Text("Close the cell's outline", "中空部の外形線を閉じる") + _TYPE_IT, at)


def several_plans(places: Sequence[Point], at: Point) -> YohekiError:
    where = ", ".join(map(coordinates, places))
    cause = Text(
        f"Several plans fit this abutment's side section, and they differ: at {where}.",
        f"この橋台の側面図に合う平面図が複数あり、内容が異なります：{where}。",
    )
    return _error("ambiguous-views", cause, Text("Remove the others", "不要な図を削除する") + _TYPE_IT, at)


def unknown_pile_front(at: Point) -> YohekiError:
    cause = Text(
        "The rows of piles are not symmetric, and nothing shows which edge of the pile plan is the front.",
        "杭列が非対称ですが、杭配置図のどちら側が前面か判別できません。",
    )
    remedy = Text("Write 前面 or Front beside that edge.", "前面側の辺の外に「前面」と記入してください。")
    return _error("ambiguous-views", cause, remedy, at)


def seat_elsewhere(at: Point) -> YohekiError:
    cause = Text(
        "The box abutment's bearing seat is not on the side given as the front.",
        "箱式橋台の橋座が、前面として指定された側にありません。",
    )
    remedy = Text("Correct or remove --front and wall.front.", "--front と wall.front を修正または削除してください。")
    return _error("no-structure", cause, remedy, at)
