"""Why a drawing, or one section of it, is not read. Coordinates are the drawing's own."""

from collections.abc import Iterable

from yoheki.geometry.drawing.linework import Dimension
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.section import Point

SET_SCALE = Text(
    "Give --units (mm, cm, m, in or ft), and --scale for a view in paper size, such as --scale 50.",
    "--units（mm、cm、m、in、ft）を指定してください。図寸で描かれた図は --scale 50 のように縮尺も指定してください。",
)
NAME_OUTLINE = Text(
    "Close the outline in the CAD program, or name its lines with --layer or --select HANDLE.",
    "CAD で外形線を閉じるか、--layer または --select（ハンドル）で外形線を指定してください。",
)


def coordinates(point: Point) -> str:
    return "({}, {})".format(*(f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".") for value in point))


def listed(names: Iterable[str], most: int = 20) -> str:
    names = list(names)
    return ", ".join(names[:most]) + (", …" if len(names) > most else "")


def _near(point: Point) -> Text:
    return Text(f"near {coordinates(point)}", f"{coordinates(point)} 付近")


def no_structure() -> YohekiError:
    return YohekiError(
        "no-structure",
        Text(
            "No outline is shaped like a retaining wall or an abutment.", "擁壁または橋台の形をした外形線がありません。"
        ),
        Text(
            "Check that the file holds an upright cross-section with a level underside. "
            "For unusual proportions, name the kind in wall.type.",
            "底面が水平な断面図が正立で描かれているか確認してください。特殊な形状の場合は wall.type で形式を指定してください。",
        ),
    )


def unconfirmed(at: Point) -> YohekiError:
    option = f"--select={coordinates(at)[1:-1].replace(' ', '')}"
    return YohekiError(
        "no-structure",
        Text(
            "An outline could be a wall, but no ground line or title shows that it is a wall's section.",
            "擁壁とも読める外形がありますが、断面図であることを示す地盤線や図名がありません。",
        ),
        Text(f"If it is one, give {option}.", f"擁壁の断面であれば {option} を指定してください。"),
        place=_near(at),
    )


def other_kind(at: Point, found: str, told: str | None) -> YohekiError:
    en, ja = (f"kind {told} or ", f"形式 {told} または") if told else ("", "")
    return YohekiError(
        "no-structure",
        Text(
            f"The section reads as kind {found}, which contradicts the given {en}front side.",
            f"断面は {found} 形式と読み取れ、指定の{ja}前面の向きと一致しません。",
        ),
        Text("Correct wall.type or the front side.", "wall.type または前面の向きを修正してください。"),
        place=_near(at),
    )


def carries_another(at: Point) -> YohekiError:
    return YohekiError(
        "no-structure",
        Text("Another body is drawn standing on the wall.", "擁壁の上に別の壁体が描かれています。"),
        Text(
            'Set wall.type: "mixed" or a stacked kind if it is part of the wall, else "gravity".',
            'wall.type を指定してください（擁壁の一部なら "mixed" や積上げ式の形式、別の物なら "gravity"）。',
        ),
        place=_near(at),
    )


def hollow(at: Point) -> YohekiError:
    return YohekiError(
        "no-structure",
        Text(
            "The section has a large opening, so it is not a solid wall or abutment.",
            "断面内に大きな空洞があるため、充実断面の擁壁・橋台としては読み取れません。",
        ),
        Text(
            "If the inner figure is not an opening, name the outline's layer with --layer.",
            "内側の図形が空洞でなければ、--layer で外形線のレイヤを指定してください。",
        ),
        place=_near(at),
    )


def open_outline(start: Point, end: Point, metres: float, others: int = 0) -> YohekiError:
    size, one, other = f"{metres * 1000:,.0f} mm", coordinates(start), coordinates(end)
    more = Text(f" and {others} more", f"（ほか {others} 箇所）") if others else Text("", "")
    return YohekiError(
        "open-outline",
        Text(
            f"The wall's outline does not close: it has a gap of {size} from {one} to {other}{more.en}.",
            f"擁壁の外形線が閉じていません。{one} から {other} まで {size} の隙間があります{more.ja}。",
        ),
        Text("Join the lines in the CAD program.", "CAD で線をつないでください。"),
        place=_near(start),
    )


def bars_only(at: Point) -> YohekiError:
    return YohekiError(
        "open-outline",
        Text(
            "A loop of bars was found, but no closed concrete outline around it.",
            "鉄筋と見られる線はありますが、それを囲むコンクリートの外形線が閉じていません。",
        ),
        NAME_OUTLINE,
        place=_near(at),
    )


def patchwork(at: Point) -> YohekiError:
    cause = Text(
        "The wall's outline closes only by way of dimension lines or the lines of other layers.",
        "擁壁の外形線は、寸法線や他のレイヤの線を経由しないと閉じません。",
    )
    return YohekiError("open-outline", cause, NAME_OUTLINE, place=_near(at))


def ambiguous(at: Point, areas: tuple[float, float], handles: tuple[str, str]) -> YohekiError:
    (one, other), choices = areas, " / ".join(f"--select {handle}" for handle in handles if handle)
    return YohekiError(
        "ambiguous-outline",
        Text(
            f"The lines can be read as two different walls, of {one:.3f} m² and {other:.3f} m².",
            f"外形線が 2 通りに読み取れます（断面積 {one:.3f} m² と {other:.3f} m²）。",
        ),
        Text(
            f"Name a line of the right one ({choices or '--select HANDLE'}), give its layer with --layer, "
            "or draw it as one closed polyline.",
            f"正しい外形の線を指定する（{choices or '--select ハンドル'}）か、--layer でレイヤを指定するか、"
            "外形を 1 本の閉じたポリラインで描いてください。",
        ),
        place=_near(at),
    )


def no_scale(at: Point, height: float) -> YohekiError:
    cause = Text(
        f"A section is {height:.5g} drawing units high, and no dimension or note settles its scale.",
        f"断面の高さは図面上で {height:.5g} ですが、縮尺を決められる寸法や表記がありません。",
    )
    return YohekiError("unknown-scale", cause, SET_SCALE, place=_near(at))


def implausible_scale(at: Point, height: float) -> YohekiError:
    cause = Text(
        f"With the given unit and scale the section would be {height:.4g} m high.",
        f"指定の単位と縮尺では、断面の高さが {height:.4g} m になります。",
    )
    remedy = Text(
        "Correct --units or --scale. A drawing at full size needs no --scale, whatever its title says.",
        "--units または --scale を見直してください。実寸で描かれた図面には、縮尺の表記があっても --scale は不要です。",
    )
    return YohekiError("unknown-scale", cause, remedy, place=_near(at))


def mixed_scales(at: Point, one: Dimension, other: Dimension) -> YohekiError:
    cause = Text(
        f"The section has no single scale: {one.text} is drawn {one.length:.5g} long, and {other.text} is drawn "
        f"{other.length:.5g} long.",
        f"断面図の縮尺が一定ではありません。寸法値 {one.text} の長さは {one.length:.5g}、"
        f"{other.text} の長さは {other.length:.5g} です。",
    )
    remedy = Text(
        "Redraw it to scale, or give --units and --scale to use the lines as drawn.",
        "縮尺どおりに描き直すか、--units と --scale を指定して作図どおりに読み込んでください。",
    )
    return YohekiError("unknown-scale", cause, remedy, place=_near(at))


def several_scales(at: Point) -> YohekiError:
    cause = Text(
        "The section has no single scale: its lines lie in layer groups of different scales, "
        "or its widths and heights are scaled differently.",
        "断面図の縮尺が一定ではありません。縮尺の異なるレイヤグループにまたがっているか、縦横の縮尺が異なります。",
    )
    remedy = Text(
        "Put it at one scale, or give --scale to use the lines as they lie on the paper.",
        "1 つの縮尺にそろえるか、--scale を指定して用紙上の形どおりに読み込んでください。",
    )
    return YohekiError("unknown-scale", cause, remedy, place=_near(at))


def contradicted_scale(at: Point, stated: float, note: str) -> YohekiError:
    cause = Text(
        f"The file sets the section at 1:{stated:g}, its title says {note}, and no dimension settles which is right.",
        f"断面図の縮尺の設定は 1:{stated:g}、表記は「{note}」で、どちらが正しいかを決められる寸法がありません。",
    )
    remedy = Text("Give the right one with --scale.", "--scale で正しい縮尺を指定してください。")
    return YohekiError("unknown-scale", cause, remedy, place=_near(at))


def crowded() -> YohekiError:
    return YohekiError(
        "too-large",
        Text(
            "The drawing has too many tangled lines to search all of it for walls.",
            "交錯する線が多すぎるため、図面全体から擁壁を探すことができません。",
        ),
        Text(
            "Name the outline's layer with --layer, or copy the sections into a new drawing.",
            "--layer で外形線のレイヤを指定するか、断面図だけを新しい図面にコピーしてください。",
        ),
    )


def bad_selection(option: str, value: str, choices: Iterable[str]) -> YohekiError:
    known = listed(choices)
    return YohekiError(
        "bad-selection",
        Text(
            f"{option} {value} matches nothing in the drawing.", f"{option} {value} に該当するものが図面にありません。"
        ),
        Text(f"Choose from: {known}.", f"次の中から指定してください: {known}。"),
    )
