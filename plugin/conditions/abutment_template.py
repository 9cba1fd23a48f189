"""What a new conditions file says for an abutment, beyond its plain tables."""

from yoheki.geometry.messages import Language, Text

RULES = "highway-bridge-2012"
CASES = (
    Text(
        "One [[case]] for each load case. Fill in the loads; water levels are above the footing's underside.",
        "荷重ケースごとに [[case]] を記入します。水位はフーチング下面からの高さです。",
    ),
    (
        "[[case]]",
        'name = "static"',
        "live_reaction =",
        "surcharge =",
        "water = { back = _, front = _, inside = _ }",
        "[[case]]",
        'name = "seismic"',
        "seismic = true",
        "horizontal_reaction =",
    ),
)
BARS = Text(
    "Bars that are left out are chosen. For those of each member, and for [piles], see docs/abutments.md and docs/piles.md.",
    "省略した鉄筋は自動で選定します。部材ごとの鉄筋と [piles] は docs/abutments.md、docs/piles.md を参照してください。",
)


def closing_lines(language: Language) -> list[str]:
    return ["", f"# {CASES[0](language)}", *(f"# {line}" for line in CASES[1]), "", f"# {BARS(language)}"]
