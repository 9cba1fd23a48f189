"""What the reading of solids says to people."""

from collections.abc import Sequence

from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.section import Point

_REMODEL = Text(
    "Model it as closed solids of a plain wall section, or describe the wall in the conditions file.",
    "標準的な擁壁断面の閉じた立体としてモデル化するか、条件ファイルで形状を指定してください。",
)
_FINDINGS = {
    "extra-concrete": Text(
        "The solid has concrete outside its section near {}, such as a counterfort. It is left out of the calculation.",
        "{} 付近に断面外のコンクリート（控え壁など）があります。計算には考慮していません。",
    ),
    "corner-footing": Text(
        "The footing is incomplete at the corner near {}. The corner is calculated and detailed as a full mitre.",
        "{} 付近の隅角部で底版が欠けています。計算・配筋では欠けのない隅角部として扱います。",
    ),
    "end-left-out": Text(
        "The end of the solid near {} has no wall section. It is left out of the run and is not checked.",
        "{} 付近の端部は擁壁の断面をなしていません。延長に含めず、照査していません。",
    ),
    "sloping-base": Text(
        "The underside slopes along the wall near {}. It is taken as level, at its mean height.",
        "{} 付近で底面が延長方向に傾斜しています。平均の高さで水平として扱います。",
    ),
}


def listed(names: Sequence[str], most: int = 5) -> str:
    return ", ".join([*names[:most], *(["…"] if len(names) > most else [])])


def spot(point: Point, unit: float) -> str:
    """In the file's own coordinates."""
    digits = 0 if unit < 0.005 else 2
    return f"({point[0] / unit:z.{digits}f}, {point[1] / unit:z.{digits}f})"


def finding(code: str, points: Sequence[Point], unit: float) -> Note:
    where, text = listed([spot(point, unit) for point in points]), _FINDINGS[code]
    return Note(code, Text(text.en.format(where), text.ja.format(where)))


def joined(titles: Sequence[str]) -> Note:
    text = Text(
        f"{len(titles)} elements are read as one structure: {listed(titles)}. Where whole blocks meet end to end, "
        "there is taken to be a joint. Use --layer to leave some out.",
        f"{len(titles)} 個の要素（{listed(titles)}）を1つの構造物とし、ブロックの突合せ位置を目地として扱いました。"
        "除く場合は --layer で絞り込んでください。",
    )
    return Note("parts-joined", text)


def left_out(titles: Sequence[str]) -> Note:
    text = Text(
        f"Solids that touch it are not counted as its concrete: {listed(titles)}. To count one, --select it with the wall.",
        f"接している立体（{listed(titles)}）は躯体に含めていません。含める場合は擁壁とともに --select で指定してください。",
    )
    return Note("parts-left-out", text)


def patched(area: float) -> Note:
    text = Text(
        f"The surface is open; {area:.2f} m² of flat faces were filled in. Model a closed solid to avoid this.",
        f"表面が閉じていないため、{area:.2f} m² の平面を補いました。避ける場合は閉じた立体でモデル化してください。",
    )
    return Note("mesh-closed", text)


OPEN_MESH = Note(
    "mesh-open",
    Text(
        "The surface is not one closed shell. The sections are from its cuts, and a wall's volume is from its sections.",
        "表面が1つの閉じた面になっていません。断面は切断結果から、擁壁の体積は断面から求めました。",
    ),
)
BY_SHAPE = Note(
    "wall-by-shape",
    Text(
        "Only its shape says that this solid is a wall. If it is not, choose the walls with --select or --layer.",
        "形状のみから擁壁と判断しました。擁壁でない場合は --select または --layer で対象を指定してください。",
    ),
)
MIXED_KINDS = Note(
    "mixed-kinds",
    Text(
        "The kind of section changes along the wall. The backfill is taken to stay on the same side.",
        "延長方向で断面の形式が変わります。背面土は全延長で同じ側にあるものとしました。",
    ),
)
PLAIN_ABUTMENT = Note(
    "abutment-by-name",
    Text(
        "It is named as an abutment, but no cut shows a footing, a bearing seat and a parapet. It is measured only.",
        "名称は橋台ですが、底版・橋座・胸壁のそろった断面がありません。寸法の計測のみ行いました。",
    ),
)
VARYING_ABUTMENT = Note(
    "section-varies",
    Text(
        "The abutment's section changes across its width. The one given is the typical one, where it is tallest.",
        "橋台の断面は幅方向に変化します。代表区間の最も高い断面を示しています。",
    ),
)


def abutment_front(side: str) -> Note:
    text = Text(
        f"The front is taken to be on the {side}, away from the wings. Set --front or wall.front to override this.",
        f"前面を翼壁と反対の{'左' if side == 'left' else '右'}側としました。"
        "変更する場合は --front または wall.front を指定してください。",
    )
    return Note("front-side", text)


def irregular(point: Point, unit: float) -> YohekiError:
    cause = Text(
        f"Near {spot(point, unit)} the wall has an opening, a notch or a section that is not understood.",
        f"{spot(point, unit)} 付近に開口・切欠き、または認識できない断面があります。",
    )
    return YohekiError("no-structure", cause, _REMODEL)


def unknown_section() -> YohekiError:
    cause = Text(
        "It looks like, or is named as, a wall or an abutment, but no cut through it shows the section of one.",
        "名称または形状は擁壁・橋台のようですが、該当する断面が得られません。",
    )
    return YohekiError("no-structure", cause, _REMODEL)


def hollow() -> YohekiError:
    cause = Text(
        "It is hollow, but no cut shows a box abutment: a seat, a parapet, and one closed cell with a level ceiling.",
        "中空断面ですが、橋座・胸壁と、天井が水平な閉じた中空部をもつ箱式橋台の断面がありません。",
    )
    return YohekiError("no-structure", cause, Text("Select another structure.", "ほかの構造物を指定してください。"))


def open_surface() -> YohekiError:
    cause = Text("Its surface has gaps, so that no cut through it closes.", "表面に隙間があり、断面が閉じません。")
    return YohekiError("open-outline", cause, _REMODEL)


def no_solid() -> YohekiError:
    return YohekiError("no-structure", Text("It has no solid.", "立体形状がありません。"), _REMODEL)


def against_hints() -> YohekiError:
    cause = Text(
        "Its section is not of the type or front that was given.", "断面が指定の形式・前面の向きと一致しません。"
    )
    remedy = Text(
        "Check wall.type and --front, or leave them out.", "wall.type と --front を確認するか、指定を外してください。"
    )
    return YohekiError("no-structure", cause, remedy)


def nothing_found(count: int) -> YohekiError:
    cause = Text(
        f"None of its {count} solids is shaped like a retaining wall or an abutment.",
        f"{count} 個の立体に、擁壁・橋台の形をしたものがありません。",
    )
    remedy = Text(
        "Export the wall with its footing, name it with --select, or check --units.",
        "擁壁を底版とともに書き出すか、--select で指定するか、--units を確認してください。",
    )
    return YohekiError("no-structure", cause, remedy)


def implausible(height: float) -> YohekiError:
    cause = Text(
        f"In the unit as declared, its solids are about {height:g} m high.",
        f"定義された単位では、立体の高さが約 {height:g} m になります。",
    )
    return YohekiError(
        "unknown-scale", cause, Text("Give the true unit with --units.", "--units で正しい単位を指定してください。")
    )


def bad_selection(wanted: str, known: Sequence[str]) -> YohekiError:
    cause = Text(f"Nothing matches '{wanted}'.", f"「{wanted}」に該当するものがありません。")
    remedy = Text(f"There are: {listed(known, 12) or 'none'}.", f"候補: {listed(known, 12) or 'なし'}。")
    return YohekiError("bad-selection", cause, remedy)
