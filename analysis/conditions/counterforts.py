"""Counterforts behind the stem of an L or T wall."""

from yoheki.analysis.conditions.fields import Bars, Table, number, setting


class CounterfortSize(Table):
    """Whatever is left out is as drawn or modelled; bars are chosen."""

    spacing: float | None = number("Greatest distance between centres", "控え壁の最大間隔（中心間）", "m", 1, 10, None)
    thickness: float | None = number("Thickness", "控え壁の厚さ", "m", 0.25, 1.2, None)
    drop: float | None = number(
        "From the wall's top to the counterfort's", "天端から控え壁上端までの距離", "m", 0, 7, None
    )
    set_back: float | None = number(
        "From the heel's end to its foot", "かかと版先端から控え壁下端までの距離", "m", 0, 7, None
    )
    main: str | None = setting(
        'Bars along the sloping back, such as "4-D25"',
        '背面の主鉄筋（例 "4-D25"）',
        None,
        pattern=r"^([2-9]|1[0-9])-D(13|16|19|22|25|29|32)$",
    )
    stem_ties: Bars | None = setting("Level ties into the stem, on each face", "縦壁との結合鉄筋（水平、各面）", None)
    heel_ties: Bars | None = setting(
        "Upright ties into the heel, on each face", "かかと版との結合鉄筋（鉛直、各面）", None
    )
