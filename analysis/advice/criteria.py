"""Where each kind of wall is used, by 5-1-3 of the forest-road standard. None is an answer that the site leaves open."""

from collections.abc import Callable
from dataclasses import dataclass

from yoheki.analysis.conditions.advice import AdviceSite
from yoheki.geometry.messages import Text

FILL_HEIGHT, CUT_HEIGHT, TIGHT_RADIUS = 5.0, 7.0, 30.0  # m, 5-1-3 2 1)
Test = Callable[[AdviceSite], bool | None]


@dataclass(frozen=True)
class Criterion:
    text: Text
    keys: tuple[str, ...]  # of the conditions that answer it
    test: Test
    needed: bool = True  # else it only speaks for the kind


def _no(key: str, en: str, ja: str) -> Criterion:
    return Criterion(Text(en, ja), (key,), lambda site: None if (fact := getattr(site, key)) is None else not fact)


def _yes(key: str, en: str, ja: str, *, needed: bool = False) -> Criterion:
    return Criterion(Text(en, ja), (key,), lambda site: getattr(site, key), needed)


def _stream(en: str, ja: str, *values: str, needed: bool = True) -> Criterion:
    return Criterion(Text(en, ja), ("stream",), lambda site: site.stream and site.stream in values, needed)


def _low(site: AdviceSite) -> bool | None:
    if site.height <= FILL_HEIGHT or site.height > CUT_HEIGHT:
        return site.height <= FILL_HEIGHT
    return None if site.retains is None else site.retains == "cut"


def _tall(site: AdviceSite) -> bool | None:
    return None if (low := _low(site)) is None else not low


def _curve(site: AdviceSite) -> bool | None:
    return None if site.radius is None else not 0 < site.radius <= TIGHT_RADIUS


def _replaceable(site: AdviceSite) -> bool | None:
    return True if site.earth_pressure is False else site.maintained


DRY = _no("groundwater", "Little or no groundwater or seepage", "湧水・地下水・浸透水の影響が少ないこと")
NO_FLOW = _stream("No stream acts on it", "渓流・河川の流水の影響を受けないこと", "none")
NO_IMPACT = _stream("No heavy impact of debris or boulders", "土石流や石礫の強い衝撃を受けないこと", "none", "flow")
IMPACT = _stream(
    "It bears the impact of debris and boulders",
    "土石流や石礫の強い衝撃が想定される箇所に適する",
    "impact",
    needed=False,
)
CURVE = Criterion(
    Text("No outer curve of about 30 m radius or less", "半径 30 m 程度以下の外カーブでないこと"), ("radius",), _curve
)
LOW = Criterion(
    Text("At most 5 m high in fill, or 7 m in cut", "直高が盛土部で 5.0 m 以下、切土部で 7.0 m 以下であること"),
    ("height", "retains"),
    _low,
)
TALL = Criterion(
    Text("It serves where a block wall is too tall", "ブロック積の適用高さを超える箇所に適する"),
    ("height", "retains"),
    _tall,
    False,
)
UNIT_CURVE = Criterion(
    Text("The units neither overlap nor gape on the curve", "曲線部で控え部分の重なりや開き過ぎが生じないこと"),
    ("radius",),
    lambda site: True if site.radius == 0 else None,
)
IN_THE_DRY = _no("under_water", "Not built under water", "水中施工とならないこと")
ROOM = _no("narrow", "The digging behind spares the cut slope", "背面方向の床掘りが切土のり面に影響しないこと")
NARROW = _yes("narrow", "It needs the least digging behind", "背面方向の床掘り幅を小さくしたい箇所に適する")
NARROWER = _yes(
    "narrow",
    "It needs less digging than precast units or counterforts",
    "プレキャストL型・控え壁式より背面方向の床掘り幅が小さい",
)
LEVEL = _no("steep_grade", "The road is not steep", "縦断勾配が急でないこと")
CRANE = _yes("crane", "A crane can reach the site", "クレーンの搬入と設置ができること", needed=True)
REPLACEABLE = Criterion(
    Text("Decayed members can be replaced, or it only weights a toe", "腐朽時に部材を交換できるか、のり尻の押えのみであること"),
    ("maintained", "earth_pressure"),
    _replaceable,
)  # fmt: skip
ROCK = _yes("rock_digging", "It avoids much digging in rock", "他の形式では大規模な岩掘削となる箇所に適する")
FIRM = _no("soft_ground", "Good ground", "基礎地盤が良好であること")
NO_OUTFALL = _no("surface_water", "No drain or road water discharges on it", "排水の流末や路面水の影響がないこと")
NO_ACID = Criterion(
    Text("No acid ground or water, if its members are steel", "鋼製部材を用いる場合は酸性の地盤・流水がないこと"),
    ("acid",),
    lambda site: True if site.acid is False else None,
)
SOFT = _yes("soft_ground", "It stays useful if weak ground deforms it", "支持力が小さく変状が生じても機能を保てる")
DRAINS = _yes("groundwater", "It lets groundwater out", "地下水・浸透水を排除する必要がある箇所に適する")
HOLDS = _yes("earth_pressure", "It holds a slope directly", "のり面の崩壊を直接防止する箇所に適する")
TOE_ONLY = Criterion(
    Text("It weights the toe of a slope with no calculation", "設計計算を要しないのり尻の押えに適する"),
    ("earth_pressure",),
    lambda site: site.earth_pressure is False,
    False,
)
UNLOADED = _no("earth_pressure", "No earth pressure need be considered", "背面の土圧を考慮する必要がないこと")

_BLOCK = (DRY, NO_IMPACT, CURVE, LOW, IN_THE_DRY)
# The kind's name, and each criterion with its item in the clause.
KINDS: dict[str, tuple[Text, tuple[tuple[str, Criterion], ...]]] = {
    "masonry": (
        Text("Block or stone wall", "コンクリートブロック擁壁・石積擁壁"),
        tuple((f"1)({n})", each) for n, each in enumerate(_BLOCK, 1)),
    ),
    "gravity": (Text("Gravity wall", "重力式コンクリート擁壁"), (("2)(1)", NARROW), ("2)(2)", IMPACT))),
    "precast": (
        Text("Precast L wall", "プレキャストL型擁壁"),
        tuple((f"3)({n})", each) for n, each in enumerate((ROOM, UNIT_CURVE, NO_FLOW, DRY, LEVEL, CRANE), 1)),
    ),
    "cantilever": (
        Text("Cantilever wall", "片持ばり式鉄筋コンクリート擁壁"),
        (("4)(1)", NARROWER), ("4)(2)", NO_FLOW), ("4)(3)", DRY)),
    ),
    "counterfort": (
        Text("Counterfort wall", "控え壁式鉄筋コンクリート擁壁"),
        (("5)(1)", ROOM), ("5)(2)", NO_FLOW), ("5)(3)", DRY)),
    ),
    "timber": (
        Text("Timber wall", "木製擁壁"),
        (("6)(1)", DRY), ("6)(1)", NO_FLOW), ("6)(2)", TOE_ONLY), ("6)(3)", REPLACEABLE)),
    ),
    "mixed": (
        Text("Mixed wall", "混合擁壁"),
        (*(("7)(1)", each) for each in _BLOCK if each is not LOW), ("7)(1)", TALL), ("7)(2)", ROCK)),
    ),
    "reinforced-soil": (
        Text("Reinforced-soil wall", "補強土擁壁"),
        tuple((f"8)({n})", each) for n, each in enumerate((FIRM, ROOM, NO_FLOW, DRY, NO_OUTFALL, NO_ACID), 1)),
    ),
    "gabion": (Text("Gabion wall", "かご擁壁"), (("9)(1)", TOE_ONLY), ("9)(2)", SOFT), ("9)(3)", DRAINS))),
    "frame": (
        Text("Frame wall of steel or concrete", "枠組擁壁（鋼製・コンクリート製）"),
        (("10)(1)", HOLDS), ("10)(2)", SOFT), ("10)(3)", DRAINS)),
    ),
    "crib": (
        Text("Concrete crib wall", "井げた擁壁（コンクリート製）"),
        (("11)(1)", HOLDS), ("11)(2)", SOFT), ("11)(3)", DRAINS)),
    ),
    "sandbag": (Text("Sandbag wall", "土のう擁壁"), (("12)(1)", UNLOADED), ("12)(2)", NO_FLOW), ("12)(3)", DRY))),
}
