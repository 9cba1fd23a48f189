"""An abutment by its dimensions, where there is no drawing or model."""

from typing import Annotated

from pydantic import Field

from yoheki.analysis.conditions.fields import Table, number, setting

CellWidth = Annotated[float, Field(ge=1.2, le=30, strict=True)]


# fmt: off
class AbutmentDimensions(Table):
    """A box abutment where there are `cells`, else an inverted-T abutment."""

    height: float = number("From the footing's underside to the parapet's top", "全高（フーチング下面から胸壁天端まで）", "m", 2, 30)
    width: float = number("Of the body, across the bridge", "躯体の橋軸直角方向の幅", "m", 1, 100)
    base_width: float = number("Of the footing, along the bridge", "フーチングの橋軸方向の幅", "m", 1, 40)
    base_root: float = number("Thickness of the footing at the wall", "フーチングの付け根の厚さ", "m", 0.3, 5)
    toe: float = number("Length of the toe", "前趾の長さ", "m", 0, 20)
    front_wall: float = number("Thickness of the front wall or the stem, at its root", "前壁またはたて壁の基部の厚さ", "m", 0.25, 6)
    seat_level: float = number("Level of the bearing seat", "橋座面の高さ（フーチング下面から）", "m", 1, 30)
    seat_width: float = number("From the front face to the parapet", "橋座の幅（前面から胸壁まで）", "m", 0.25, 5)
    parapet_thickness: float = number("Thickness of the parapet", "胸壁の厚さ", "m", 0.2, 3)
    toe_tip: float | None = number("Thickness at the toe's tip", "前趾の先端の厚さ", "m", 0.2, 5, None)
    toe_taper: float | None = number(
        "Length that tapers, from the tip; left out, the whole toe", "前趾の先端からのテーパー長。省略時は前趾全長", "m", 0.1, 20, None
    )
    heel: float = number("Box: length of a heel behind the rear wall", "箱式：後趾の長さ", "m", 0, 20, 0.0)
    heel_tip: float | None = number("Thickness at the heel's tip", "後趾の先端の厚さ", "m", 0.2, 5, None)
    seat_depth: float = number(
        "Depth below the seat at which a thinner wall has widened to the parapet's back",
        "橋座部の高さ（壁を胸壁背面まで拡幅する範囲）", "m", 0, 10, 0.0,
    )
    seat_haunch: float | None = number(
        "Height over which it widens; left out, at 45°", "橋座部のハンチの高さ。省略時は 45°", "m", 0, 10, None
    )
    corbel_width: float = number("Projection of the corbel", "受台の張出し幅", "m", 0, 2, 0.0)
    corbel_tip: float = number("Depth of the corbel at its tip", "受台の先端の高さ", "m", 0, 2, 0.0)
    corbel_depth: float = number("Depth of the corbel at its root", "受台の付け根の高さ", "m", 0, 3, 0.0)
    corbel_level: float | None = number("Inverted T: level of the corbel's top", "逆T式：受台上面の高さ（フーチング下面から）", "m", 1, 30, None)
    cells: tuple[CellWidth, ...] = setting("Box: clear width of each cell, in m", "箱式：各中空部の内空幅（m）", (), max_length=20)
    side_wall: float = number("Box: thickness of each side wall", "箱式：側壁の厚さ", "m", 0, 4, 0.0)
    partition: float = number("Box: thickness of each partition", "箱式：隔壁の厚さ", "m", 0, 4, 0.0)
    rear_wall: float = number("Box: thickness of the rear wall", "箱式：後壁の厚さ", "m", 0, 4, 0.0)
    top_slab: float = number("Box: thickness of the top slab", "箱式：頂版の厚さ", "m", 0, 4, 0.0)
    slab_level: float | None = number(
        "Box: level of the top slab's upper face; left out, the parapet's top",
        "箱式：頂版上面の高さ（フーチング下面から）。省略時は胸壁天端", "m", 2, 30, None,
    )
    footing_overhang: float = number("Of the footing, beyond each end of the body", "フーチングの直角方向の張出し長（片側）", "m", 0, 10, 0.0)
# fmt: on
