"""Design conditions in the words of a drawing's notes or a model's properties."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from math import degrees

from yoheki.geometry.messages import Text
from yoheki.geometry.structure import Statement, Structure
from yoheki.plugin.conditions.callouts import bar_callouts
from yoheki.plugin.conditions.faults import table_model, unit_of

GRAVITY = 9.80665
NUMBER = r"(\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d*\.?\d+)"
# By the key's own unit: what may follow the number, and the factor that it implies.
UNITS: dict[str, dict[str, float]] = {
    "kN/m²": {
        "kn/m2": 1,
        "kpa": 1,
        "tf/m2": GRAVITY,
        "t/m2": GRAVITY,
        "n/mm2": 1000,
        "mpa": 1000,
        "mn/m2": 1000,
        "n/m2": 1e-3,
        "pa": 1e-3,
    },
    "kN/m³": {"kn/m3": 1, "tf/m3": GRAVITY, "t/m3": GRAVITY, "g/cm3": GRAVITY, "kg/m3": GRAVITY / 1000, "n/m3": 1e-3},
    "kN/m": {"kn/m": 1, "n/m": 1e-3},
    "N/mm²": {
        "n/mm2": 1,
        "mpa": 1,
        "kgf/cm2": GRAVITY / 100,
        "kg/cm2": GRAVITY / 100,
        "kn/m2": 1e-3,
        "kpa": 1e-3,
        "pa": 1e-6,
    },
    "°": {"°": 1, "度": 1, "゜": 1, "deg": 1, "rad": degrees(1)},
    "mm": {"mm": 1, "cm": 10, "m": 1000},
    "m": {"mm": 1e-3, "cm": 1e-2, "m": 1},
    "": {},
}
_UNIT = re.compile(r"\s*([a-z]+(?:\s*/\s*[a-z]+\^?[23]?)?|°|度|゜)")
_BRACKETED_UNIT = re.compile(r"[(\[]\s*([a-z]+(?:/[a-z]+\^?[23]?)?|°|度)\s*[)\]]")
_KEYED = re.compile(r"(wall|backfill|ground|loads|materials|rebar|weep_holes)\.([a-z_]+): (.+)")
SOILS = {
    "backfill": r"背面土|背面地盤|裏込|埋戻|埋め戻|盛土|back_?\s?fill",
    "ground": r"基礎地盤|支持地盤|支持層|基礎底面|底面|foundation|ground|subsoil",
    "concrete": r"コンクリート|躯体|く体|concrete|γ_?c",
}


@dataclass(frozen=True)
class Term:
    key: str  # with "*" for the soil that the context names
    words: str
    unit: str


TERMS = (
    Term(
        "ground.allowable_bearing",
        r"地耐力|許容支持力度?|許容地盤反力度?|地盤の許容応力度|allowable\W?bearing\w*|bearing\W?capacity|(?<![a-z])qa(?=\s*[=:≧≥])",
        "kN/m²",
    ),
    Term("ground.friction_coefficient", r"摩擦係数|friction\W?coefficient|μ(?=\s*=)", ""),
    Term(
        "*.friction_angle",
        r"内部摩擦角度?|せん断抵抗角|(?<!wall)(?<!wall )friction\W?angle|φ(?=\s*=\s*[\d.]+\s*[°度])",
        "°",
    ),
    Term("*.unit_weight", r"単位(?:体積)?重量|unit\W?weight|γ_?[st]?(?=\s*=)", "kN/m³"),
    Term("*.cohesion", r"粘着力|cohesion", "kN/m²"),
    Term("backfill.slope", r"地表面(?:勾配|傾斜角)", "°"),
    Term("loads.surcharge", r"(?:積載|上載|表面載|載)荷重|surcharge", "kN/m²"),
    Term("loads.fence", r"フェンス荷重|fence(?:\W?load)?(?!\W?height)", "kN/m"),
    Term("loads.kh", r"設計水平震度|(?<![a-z])kh(?=\s*[=:])", ""),
    Term(
        "materials.concrete",
        r"設計基準強度|compressive\W?strength|concrete\W?strength|(?<![a-z])fc(?![a-z])|σ_?(?:ck|28)|^concrete(?=\s*:)",
        "N/mm²",
    ),
    Term("wall.embedment", r"根入れ?(?:深さ|長さ?)?|embedment", "m"),
    Term("rebar.*_cover", r"純?(?:かぶり|被り)厚?さ?|(?<![a-z])(?:stem|base|concrete|clear)?\W?cover", "mm"),
)
_ANY_TERM = re.compile("|".join(f"(?P<t{index}>{term.words})" for index, term in enumerate(TERMS)))
# Values for another purpose than the key's: a limit for the short term, blinding concrete, a cover to the bar's centre.
_OTHER_PURPOSE = re.compile(
    r"短期|地震時|極限|short\W?term|ultimate|捨て?コン|均し|止水|blinding|芯かぶり|中心まで|水中"
)


@dataclass(frozen=True)
class Finding:
    key: str
    value: float | str
    text: str  # as it stands in the file
    place: Text


def findings(structure: Structure) -> list[Finding]:
    found = []
    for statement in structure.statements:
        values = [*_values(statement), *bar_callouts(_plain(statement.text), statement.target, structure.section)]
        found += [Finding(key, value, statement.text, statement.place) for key, value in values]
    return found


def _plain(text: str) -> str:
    return (
        unicodedata.normalize("NFKC", text.replace("゜", "°").replace("º", "°"))
        .casefold()
        .replace("ϕ", "φ")
        .replace("ø", "φ")
        .replace("_", " ")
    )


def _values(statement: Statement) -> Iterator[tuple[str, float | str]]:
    if keyed := _KEYED.fullmatch(statement.text):
        yield from _by_key(*keyed.groups())
        return
    text, heading = _plain(statement.text[:500]), _plain(statement.heading)
    yield from _names(text)
    terms = list(_ANY_TERM.finditer(text))
    start = 0
    for index, match in enumerate(terms):
        term = TERMS[int(str(match.lastgroup)[1:])]
        rest = text[match.end() : terms[index + 1].start() if index + 1 < len(terms) else None]
        number = re.search(rf"(?<![a-z\d.σ]){NUMBER}", _BRACKETED_UNIT.sub(lambda unit: " " * len(unit[0]), rest))
        if number is None:
            continue
        lead, start = text[start : match.end() + number.start()], match.end() + number.end()
        if term.key != "loads.kh" and _OTHER_PURPOSE.search(f"{heading} {lead}"):
            continue
        if (value := _converted(term, number[1], rest[: number.start()], rest[number.end() :])) is not None:
            yield from ((key, value) for key in _keys(term, text[: match.end() + number.start()], heading))


def _by_key(table: str, name: str, written: str) -> Iterator[tuple[str, float | str]]:
    """A property named after a key of the conditions, as in the product's own models."""
    field = table_model(table).model_fields.get(name)
    number = re.match(NUMBER, written)
    if field is None or written in ("True", "False"):
        return
    if number is None or "BarSpec" in str(field.annotation):
        yield f"{table}.{name}", written
    elif (
        value := _converted(Term("", "", unit_of(field)), number[1], "", _plain(written[number.end() :]))
    ) is not None:
        yield f"{table}.{name}", value


def _converted(term: Term, digits: str, before: str, after: str) -> float | None:
    if re.match(r"\s*(?:[~〜:/×*]\s*\d|h(?![a-z]))", after) or re.search(
        r"tan|-$", before
    ):  # a range, a ratio, a formula
        return None
    value = float(digits.replace(",", ""))
    written = _UNIT.match(after) or _BRACKETED_UNIT.search(before) or _BRACKETED_UNIT.match(after.lstrip())
    if written is None or not term.unit:
        return value / 1000 if term.unit == "m" and value > 20 else value  # drawings are dimensioned in millimetres
    factor = UNITS.get(term.unit, {}).get(re.sub(r"[\s^]", "", written[1]))
    return None if factor is None else round(value * factor, 4)


def _keys(term: Term, lead: str, heading: str) -> list[str]:
    if term.key == "rebar.*_cover":
        members = [
            name
            for name, words in (("stem", "縦壁|たて壁|竪壁|stem"), ("base", "底版|底盤|基礎|base"))
            if re.search(words, lead)
        ]
        return [f"rebar.{name}_cover" for name in members[-1:] or ("stem", "base")]
    if not term.key.startswith("*"):
        return [term.key]
    name = term.key[2:]
    soil = _last_named(lead) or _last_named(heading)
    if soil is None:  # only the backfill has a unit weight; any other value may be either soil's
        return [f"{'backfill' if name == 'unit_weight' else '?'}.{name}"]
    known = {"backfill": ("unit_weight", "friction_angle"), "ground": ("friction_angle", "cohesion")}
    return [f"{soil}.{name}"] if name in known.get(soil, ()) else []


def _last_named(text: str) -> str | None:
    places = {soil: [match.start() for match in re.finditer(words, text)] for soil, words in SOILS.items()}
    return max((soil for soil in places if places[soil]), key=lambda soil: places[soil][-1], default=None)


def _names(text: str) -> Iterator[tuple[str, str]]:
    for grade in re.findall(r"(?<![a-z])sd\s?(295|345|390|490)", text):
        yield "materials.steel", f"SD{grade}"
    if re.search(r"使用可|又は|または", text):  # an option, not a choice
        return
    if re.search(r"透水マット|drainage\W*mat", text):
        yield "backfill.drainage", "mat"
    elif re.search(r"透水層.*(?:砕石|砂利|栗石)|裏込め?(?:砕石|栗石)|drainage\W*gravel", text):
        yield "backfill.drainage", "gravel"
