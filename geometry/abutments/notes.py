"""What is said about abutments and piles, whichever file they come from."""

from collections.abc import Iterable

from yoheki.geometry.messages import Note, Text

NO_WIDTH = Note(
    "abutment-width",
    Text(
        "No plan gives the abutment's width. Draw the footing's plan, or set abutment.width.",
        "橋台幅を示す平面図がありません。フーチングの平面図を描くか、abutment.width を指定してください。",
    ),
)
WIDTH_OF_FOOTING = Note(
    "abutment-width",
    Text(
        "The plan shows no stem, which is taken to be as wide as the footing. Set abutment.width to override this.",
        "平面図にたて壁がないため、フーチングと同じ幅としました。変更する場合は abutment.width を指定してください。",
    ),
)
SQUARE = Note(
    "abutment-square",
    Text(
        "With no plan, the abutment is taken to be square and without wings. Give a model to override this.",
        "平面図がないため、翼壁のない直橋台としました。変更する場合は 3D モデルを入力してください。",
    ),
)
PLUMB_PILES = Note(
    "pile-rake",
    Text(
        "The piles are read from a plan, and are taken to be plumb. Set piles.rake to override this.",
        "杭は平面図から読み取り、直杭としました。斜杭の場合は piles.rake を指定してください。",
    ),
)


def millimetres(*lengths: float) -> str:
    return " / ".join(f"{length * 1000:,.0f}" for length in lengths) + " mm"


def not_in_body(wings: int, skew: float) -> tuple[Note, ...]:
    wing_text = Text(
        f"Wings ({wings}) are measured only. They are in none of the members and weights.",
        f"翼壁（{wings} 基）は寸法の計測のみで、部材と重量には含めていません。",
    )
    skew_text = Text(
        f"The abutment is skewed at {skew:g}°. Its members are those of a square one with the same section and width.",
        f"斜角 {skew:g}° の橋台です。部材は同じ断面と幅の直橋台として求めています。",
    )
    notes = ((wings, Note("abutment-wings", wing_text)), (skew < 89.9, Note("abutment-skew", skew_text)))
    return tuple(note for applies, note in notes if applies)


def departures(surplus: float, shortfall: float) -> Note:
    text = Text(
        f"The model has {surplus:.2f} m³ outside the members that were measured, and lacks {shortfall:.2f} m³ of "
        "them: wings, plinths, crossfall, haunches in plan or openings. The weights are those of the members.",
        f"モデルには計測した部材の外側に {surplus:.2f} m³ の部分があり、内側に {shortfall:.2f} m³ の欠損があります"
        "（翼壁、台座、横断勾配、平面ハンチ、開口など）。重量は計測した部材から求めます。",
    )
    return Note("abutment-simplified", text)


def not_a_prism(shortfall: float) -> Note:
    text = Text(
        f"The model lacks {shortfall:.1f} m³ of a body with this section throughout, so it is measured only.",
        f"この断面が全幅に続く躯体に比べ、モデルは {shortfall:.1f} m³ 小さいため、寸法の計測のみ行いました。",
    )
    return Note("abutment-irregular", text)


def piles_unread(cause: Text) -> Note:
    text = Text("The piles were not read: ", "杭を読み取れませんでした（") + cause
    remedy = Text(
        ". Give piles.diameter, piles.rows and piles.columns.",
        "）。piles.diameter、piles.rows、piles.columns を指定してください。",
    )
    return Note("piles-unread", text + remedy)


def mixed_diameters(diameters: Iterable[float]) -> Note:
    sizes = millimetres(*sorted(set(diameters)))
    return piles_unread(Text(f"their diameters differ, {sizes}", f"杭径が一定ではありません：{sizes}"))


def mixed_lengths(shortest: float, longest: float) -> Note:
    text = Text(
        f"The piles are {shortest:g} to {longest:g} m long, and the shortest is taken for all. "
        "Set piles.length to override this.",
        f"杭長は {shortest:g}〜{longest:g} m で、すべて最短の長さとしました。"
        "変更する場合は piles.length を指定してください。",
    )
    return Note("pile-length", text)
