"""The whole calculation of one section of a gravity, masonry or stacked wall."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.earth.cases import site_cases
from yoheki.analysis.earth.stability import Foundation
from yoheki.analysis.gravity.basis import MASONRY, BodyBasis
from yoheki.analysis.gravity.loads import Balance, balance
from yoheki.analysis.gravity.masonry import masonry_checks
from yoheki.analysis.gravity.parts import NAMES, Part, parts_of
from yoheki.analysis.gravity.verdicts import write_case
from yoheki.analysis.record import Chapter, Figure, Record, Table
from yoheki.analysis.siting.chapter import write_siting
from yoheki.analysis.siting.slopes import DesignHeight, design_height
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.walls.gravity import GravitySection


@dataclass(frozen=True, eq=False)
class BodyCalculation:
    section: GravitySection
    embedment: float | None
    basis: BodyBasis
    parts: tuple[Part, ...]  # the whole wall first
    responses: tuple[Balance, ...]  # of the whole wall; none for masonry that is judged by a table
    record: Record


def calculate_bodies(
    sections: Sequence[tuple[GravitySection, float | None]], basis: BodyBasis, run_height: float
) -> tuple[BodyCalculation, ...]:
    """The cuts of one block, each with its embedment. `run_height`, the whole wall's, brings in the earthquake."""
    if max(section.height - (embedment or 0) for section, embedment in sections) <= 0:
        cause = Text("The front ground is at or above the wall's top.", "前面地盤が擁壁の天端以上の高さにあります。")
        remedy = Text("Give it in metres above the underside.", "底版下面からの高さを m で指定してください。")
        raise bad_condition("wall.embedment", cause, remedy)
    heights = [design_height(basis, each.back[-1], each.base_width, embedment) for each, embedment in sections]
    rise = max(each.for_earthquake - float(each.exposed) for each in heights)
    cases = [] if basis.by_table else site_cases(basis, run_height + rise)
    found = []
    with np.errstate(all="ignore"):  # what has no answer becomes a value that is not finite, and fails by name
        for (section, embedment), height in zip(sections, heights, strict=True):
            basis.require_water_below(section.height)
            parts = parts_of(section, basis)[: 1 if basis.by_table else None]
            balances = [[balance(part, case, basis, _bearing(part, basis)) for part in parts] for case in cases]
            record = Record(Chapter(Text("Calculation", "構造計算")))
            wall = BodyCalculation(section, embedment, basis, tuple(parts), tuple(each[0] for each in balances), record)
            _write_shape(wall)
            for each in balances:
                write_case(record, wall, section, each, basis)
            _write_form(wall, height)
            found.append(wall)
    return tuple(found)


def _bearing(part: Part, basis: BodyBasis) -> Foundation:
    assert basis.foundation is not None
    if not part.key:
        return basis.foundation
    friction = basis.body.course_friction or np.nan
    return Foundation(given("μ_j", friction, "", "Friction between courses", "段と段の間の摩擦係数"), None)


def _write_shape(wall: BodyCalculation) -> None:
    shape = wall.record.body.chapter(Text("Section", "断面形状"))
    shape.add(Figure("body-section", Text("Dimensioned section", "断面寸法図"), wall))
    if not wall.responses:
        return
    weights = wall.record.body.chapter(Text("Weights and centroids", "自重と重心"))
    weights.add(Figure("body-blocks", Text("Weight blocks", "自重の区分"), wall))
    rows = tuple(
        (part.title, NAMES[piece.name], piece.area, piece.gamma, piece.x, piece.y)
        for part in wall.parts
        for piece in part.pieces
    )
    columns = (Text("Above", "照査位置"), Text("Block", "区分"), *map(verbatim, ("A", "γ", "x", "y")))
    weights.add(
        Text(
            "At each section, x is from the front edge of its bearing, and y is from its level.",
            "各照査位置とも、x はその底面の前端から、y はその底面から測る。",
        ),
        Table(Text("Areas and centroids", "断面積と重心"), columns, rows),
    )
    if any("soil" in piece.name for part in wall.parts for piece in part.pieces):
        wall.record.assume(
            "virtual-back",
            "The back is not one plane, so the thrust acts on the line from its foot to its top, with the friction of a "
            "wall. The soil before that line counts as weight.",
            "背面が一つの平面でないため、背面の下端と上端を結ぶ仮想背面に、壁面と同じ摩擦角で土圧を作用させました。"
            "仮想背面より前の土は重量に算入しています。",
        )


def _write_form(wall: BodyCalculation, height: DesignHeight) -> None:
    record, section, basis = wall.record, wall.section, wall.basis
    if section.kind in MASONRY:
        checks = masonry_checks(record, section, wall.embedment, height, basis)
        record.body.chapter(Text("Detailing rules", "構造細目")).add(*checks)
    write_siting(
        record, basis, height, wall.embedment, section.toe_top[-1][1] if section.toe_top else section.base_root
    )
    if wall.embedment is None:
        record.assume(
            "no-front-ground",
            "The front ground is unknown, so the whole height counts as exposed. Set wall.embedment.",
            "前面地盤の位置が不明のため、全高を地上高としました（wall.embedment で指定）。",
        )
