"""An abutment's quantities (数量計算書)."""

from collections.abc import Iterator

import numpy as np

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.detailing.measures import FORMED
from yoheki.analysis.detailing.model import Block, Quantity
from yoheki.analysis.detailing.quantities import NOTHING, bed_quantities, pipe_quantities, steel_quantities
from yoheki.analysis.steps import given, total
from yoheki.geometry.clearance_faces import normals_of
from yoheki.geometry.messages import Text, verbatim

RULES = Text(
    "Bars, drain holes and pile heads are not deducted from the concrete. Faces steeper than 30° and all soffits are "
    "formed, inside the cells too. Nothing is added for waste, and falsework is not measured.",
    "コンクリートから鉄筋・水抜穴・杭頭の体積は控除しない。型枠は中空部を含め、勾配 30° を超える面と下面に計上する。"
    "ロスと支保工は含まない。",
)


def body_quantities(block: Block, basis: Basis, couplers: int) -> Iterator[Quantity]:
    shape, bedding = basis.shape, basis.conditions.bedding
    footing = sum(mass.volume for name, mass in shape.masses().items() if name in ("footing", "key"))
    volumes = (
        given("V_f", footing, "m³", "Footing", "フーチング"),
        given("V_b", shape.mass().volume - footing, "m³", "Body", "躯体"),
    )
    strength = verbatim(f"σck = {float(basis.materials.strength):g} N/mm²")
    yield Quantity("concrete", strength, total("V_c", volumes, "m³", "Concrete", "コンクリート"))
    triangles, upwards = shape.mesh.vertices[shape.mesh.faces], normals_of(shape.mesh)[:, 2]
    areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1) / 2
    above = triangles[..., 2].max(axis=1) > 1e-6
    faces = (
        given("A_w", areas[above & (np.abs(upwards) < FORMED)].sum(), "m²", "Steep faces", "側面"),
        given("A_s", areas[above & (upwards <= -FORMED)].sum(), "m²", "Soffits", "下面"),
    )
    yield Quantity("formwork", NOTHING, total("A_f", faces, "m²", "Formwork", "型枠"))
    yield from steel_quantities([[block]], basis.materials.grade)
    if couplers:
        yield Quantity("couplers", NOTHING, given("n_c", couplers, "", "Couplers", "機械式継手"))
    yield from pipe_quantities([[block]])
    bed = (shape.section.base_width + 2 * bedding.overhang) * (shape.footing_width + 2 * bedding.overhang)
    yield from bed_quantities(given("A_b", bed, "m²", "Area of the bed", "基礎材の面積"), bedding)
