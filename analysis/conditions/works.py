"""What is built with the wall: its drainage and its bed. Values that no rule set gives are the product's defaults."""

from yoheki.analysis.conditions.fields import Table, number


class WeepHoles(Table):
    bore: float | None = number(
        "Inside diameter; left out, the rule set's least", "内径。省略時は基準の最小値", "mm", 20, 300, None
    )
    area: float | None = number(
        "Face area for each hole; left out, the rule set's",
        "1箇所当たりの壁面積。省略時は基準の値",
        "m²",
        0.25,
        20,
        None,
    )
    fall: float | None = number(
        "Fall towards the front; left out, the rule set's or 2",
        "前面への勾配。省略時は基準の値または 2",
        "%",
        0.5,
        20,
        None,
    )


class Bedding(Table):
    blinding: float = number("Thickness of the blinding concrete", "捨てコンクリートの厚さ", "m", 0, 0.5, 0.05)
    gravel: float = number("Thickness of the gravel under it", "基礎砕石の厚さ", "m", 0, 1, 0.15)
    overhang: float = number("How far both reach beyond the base", "底版からの張出し幅", "m", 0, 1, 0.1)
