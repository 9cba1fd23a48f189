"""A bridge abutment: what it carries, and its bars. Levels are above the underside of the footing."""

import re
from typing import Annotated, Any, Literal

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from yoheki.analysis.conditions.fields import PITCH_RANGE, Table, _bars, number, one_of, plain, setting
from yoheki.analysis.conditions.piles import fault
from yoheki.geometry.rebar import BarSpec, Stirrups, parse_bars

MOST_LAYERS = 3
Position = Literal["parapet-front", "parapet-back", "virtual-back"]


def _layers(value: Any) -> tuple[BarSpec, ...]:
    listed = value if isinstance(value, list | tuple) else [value]
    if not 1 <= len(listed) <= MOST_LAYERS:
        raise fault(f"Give 1 to {MOST_LAYERS} layers of bars.", f"鉄筋は 1〜{MOST_LAYERS} 段で指定してください。")
    return tuple(map(_bars, listed))


def _stirrups(value: Any) -> Stirrups:
    if isinstance(value, Stirrups):
        return value
    match = re.fullmatch(r"([1-9]\d?) *[-−ー×xX] *(.+)", str(plain(value)))
    try:
        spec = parse_bars(match[2] if match else "")
    except ValueError:
        spec = None
    if not match or spec is None or len(spec.sizes) > 1 or not PITCH_RANGE[0] <= spec.pitch <= PITCH_RANGE[1]:
        raise fault(
            'Stirrups are written as legs, size and spacing, such as "4-D13@500".',
            'スターラップは "4-D13@500" のように本数、径、間隔で書いてください。',
        )
    return Stirrups(int(match[1]), spec.largest, spec.pitch)


Layers = Annotated[
    tuple[BarSpec, ...],
    PlainValidator(_layers),
    PlainSerializer(lambda layers: [str(each) for each in layers]),
    WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}}),
]
Links = Annotated[Stirrups, PlainValidator(_stirrups), PlainSerializer(str), WithJsonSchema({"type": "string"})]


class Pavement(Table):
    thickness: float = number("Of all that lies on the slab", "版上の舗装厚（路盤を含む）", "m", 0, 10)
    unit_weight: float = number("Its mean unit weight", "その平均単位体積重量", "kN/m³", 10, 26)


class ApproachSlab(Table):
    length: float = number("Length along the road", "踏掛版の長さ", "m", 1, 20)
    thickness: float = number("Thickness", "踏掛版の厚さ", "m", 0.1, 1.5)


class Shares(Table):
    side: float | None = number("Width that a side wall carries", "側壁の分担幅", "m", 0.1, 100, None)
    partition: float | None = number("Width that a partition carries", "隔壁の分担幅", "m", 0.1, 100, None)


# fmt: off
class AbutmentSite(Table):
    dead_reaction: float = number("Dead load of the superstructure", "上部工の死荷重反力", "kN", 0, 1e6)
    width: float | None = number(
        "Across the bridge, where a drawing has no plan of an inverted-T abutment",
        "橋台幅（逆T式橋台の図面に平面図がない場合）", "m", 1, 100, None,
    )
    bearing_offset: float | None = number(
        "Bearings behind the front face; left out, the middle of the seat",
        "前面から支承位置までの距離。省略時は橋座の中央", "m", 0, 10, None,
    )
    bearing_height: float = number(
        "Horizontal reaction above the seat", "橋座面から上部工水平反力の作用位置までの高さ", "m", 0, 10, 0.0
    )
    ground_back: float | None = number(
        "Level of the road behind; left out, the parapet's top",
        "背面の地表面の高さ（フーチング下面から）。省略時は胸壁天端", "m", 0.5, 60, None,
    )
    ground_front: float | None = number(
        "Level of the ground in front; left out, no soil on the toe",
        "前面の地表面の高さ（フーチング下面から）。省略時は前面土砂なし", "m", 0, 60, None,
    )
    fill_inside: float | None = number(
        "Level of the fill in the cells; left out, empty",
        "中詰土砂の上面の高さ（フーチング下面から）。省略時は中空", "m", 0, 60, None,
    )
    surcharge_from: Annotated[Position, one_of("parapet-front", "parapet-back", "virtual-back")] | None = setting(
        "Where the surcharge begins; left out, each of the three in turn",
        "地表面活荷重の載荷開始位置（胸壁前面、胸壁背面、仮想背面）。省略時は 3 通りすべて", None,
    )
    pavement: Pavement | None = setting(
        "On the top slab or the approach slab; left out, backfill up to the road",
        "頂版または踏掛版上の舗装。省略時は地表面まで裏込め土", None,
    )
    approach_slab: ApproachSlab | None = setting(
        "On the corbel of an inverted-T abutment", "逆T式橋台の受台に載る踏掛版", None
    )
    submerged: bool | None = setting(
        "Take the allowable stress of bars under water, in every member", "全部材に水中部材の鉄筋の許容応力度を用いる", None, strict=True
    )
    t_beam_share: Shares = Shares.blank()


class Water(Table):
    back: float = number("Level behind", "背面水位（フーチング下面から）", "m", 0, 60, 0.0)
    front: float = number("Level in front", "前面水位（フーチング下面から）", "m", 0, 60, 0.0)
    inside: float = number("Level in the cells", "内部水位（フーチング下面から）", "m", 0, 60, 0.0)


class MemberRebar(Table):
    stirrups: Links | None = setting(
        'Legs in one metre (in the web, for a T-beam), size and spacing, such as "4-D13@500"',
        'スターラップ。1 m 当たり（T形梁はウェブ内）の本数、径、間隔（"4-D13@500" など）', None,
    )


class SlabRebar(MemberRebar):
    top: Layers | None = setting("Upper face; a list gives layers, outermost first", "上面の主鉄筋（配列は外側からの段）", None)
    bottom: Layers | None = setting("Lower face", "下面の主鉄筋", None)


class CorbelRebar(MemberRebar):
    top: Layers | None = setting("Upper face", "上面の主鉄筋", None)


class FloorRebar(SlabRebar):
    top_axial: Layers | None = setting("Upper face, along the bridge", "上面の橋軸方向鉄筋", None)
    bottom_axial: Layers | None = setting("Lower face, along the bridge", "下面の橋軸方向鉄筋", None)


class UprightRebar(MemberRebar):
    front: Layers | None = setting("Vertical, in the front face", "前面の鉛直鉄筋", None)
    back: Layers | None = setting("Vertical, in the back face", "背面の鉛直鉄筋", None)


class PanelRebar(MemberRebar):
    A: Layers | None = setting("Horizontal at the supports, upper zone", "A部（上部の支点、水平鉄筋）", None)
    A_mid: Layers | None = setting("Horizontal at mid-span, upper zone", "A′部（上部の支間、水平鉄筋）", None)
    B: Layers | None = setting("Horizontal at the supports, middle zone", "B部（中部の支点、水平鉄筋）", None)
    B_mid: Layers | None = setting("Horizontal at mid-span, below the upper zone", "B′部（中・下部の支間、水平鉄筋）", None)
    C: Layers | None = setting("Horizontal at the supports, lowest zone", "C部（下部の支点、水平鉄筋）", None)
    D: Layers | None = setting("Vertical, near the supports", "D部（下端の支点寄り、鉛直鉄筋）", None)
    E: Layers | None = setting("Vertical, at mid-span", "E部（下端の中央、鉛直鉄筋）", None)
    F: Layers | None = setting("Vertical, in the face opposite to D and E", "F部（D・E部の反対面、鉛直鉄筋）", None)


class BeamRebar(MemberRebar):
    side: Layers | None = setting("At the rear end of a side wall", "側壁の後壁側の主鉄筋", None)
    partition: Layers | None = setting("At the rear end of a partition", "隔壁の後壁側の主鉄筋", None)
    layer_spacing: float | None = number("Between layers, centre to centre", "段の中心間隔", "mm", 20, 500, None)


class AbutmentRebar(Table):
    cover_to_centre: float | None = number(
        "Abutment: from each face to the centre of its main bars",
        "橋台：表面から主鉄筋中心までの距離", "mm", 40, 400, None,
    )
    bottom_cover_to_centre: float | None = number(
        "Abutment: the same under the footing; left out, clear of the pile heads",
        "橋台：フーチング下面から主鉄筋中心までの距離。省略時は杭頭を避ける位置", "mm", 40, 1200, None,
    )
    top_slab: SlabRebar = SlabRebar.blank()
    parapet: UprightRebar = UprightRebar.blank()
    corbel: CorbelRebar = CorbelRebar.blank()
    front_wall: PanelRebar = PanelRebar.blank()
    rear_wall: PanelRebar = PanelRebar.blank()
    side_wall: PanelRebar = PanelRebar.blank()
    partition: PanelRebar = PanelRebar.blank()
    t_beam: BeamRebar = BeamRebar.blank()
    stem: UprightRebar = UprightRebar.blank()
    toe: SlabRebar = SlabRebar.blank()
    heel: SlabRebar = SlabRebar.blank()
    footing: FloorRebar = FloorRebar.blank()
# fmt: on
