"""Which views of an abutment share a sheet, and the scales that they may have."""

from functools import cache

import numpy as np

from yoheki.analysis.abutments.detailing.design import DetailedAbutment
from yoheki.exporters.drafting.packing import pack
from yoheki.exporters.drafting.view import View, scale_to_fit
from yoheki.exporters.sheets.abutments import general, tables
from yoheki.exporters.sheets.abutments.bars import cut_view, face_of, face_view
from yoheki.exporters.sheets.abutments.members import Part, parts_of
from yoheki.exporters.sheets.bars.bending import bending_views
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.bars.schedule import schedule_views
from yoheki.exporters.sheets.compose import Subject, compose
from yoheki.exporters.sheets.piles.layout import pile_plan, pile_table, reactions_table
from yoheki.exporters.sheets.piles.subjects import cage_subjects
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import design_notes, summary_table
from yoheki.exporters.sheets.walls.tables import quantities_table
from yoheki.geometry.mesh import Array


def abutment_subjects(design: DetailedAbutment, style: Style) -> list[Subject]:
    parts = list(parts_of(design.shape))
    return [
        _general(design, style),
        _basis(design, parts, style),
        *(_bars(design, part, style) for part in parts),
        *cage_subjects(design.piling, style),
    ]


def _scale(design: DetailedAbutment, share: float, largest: float, style: Style) -> float:
    """At which the abutment's front takes no more than this share of the paper, either way."""
    shape, (width, height) = design.shape, style.paper.room
    size = max(shape.footing_width, shape.section.base_width), max(shape.section.height, shape.section.base_width)
    return scale_to_fit(size, (share * width, share * height), largest)


def _general(design: DetailedAbutment, style: Style) -> Subject:
    (low, high), length = design.shape.footing_span, design.shape.section.base_width
    footing = (low, 0.0), (high, 0.0), (high, length), (low, length)

    def draw(scale: float) -> list[View]:
        return [
            general.front_view(design, scale, style),
            general.side_section(design, scale, style),
            general.plan_view(design, scale, style),
            *general.cross_section(design, scale, style),
            *([pile_plan(design.piling, footing, scale, style)] if design.piling else []),
        ]

    pages = compose(draw, style.paper, _scale(design, 0.55, 30, style), _scale(design, 0.33, 50, style))
    return Subject(style.say("General arrangement", "橋台構造一般図"), pages)


def _basis(design: DetailedAbutment, parts: list[Part], style: Style) -> Subject:
    piling = design.piling
    general = style.say(
        "Dimensions are in millimetres; levels are in metres above the underside of the footing. The table shows the check "
        "that governs each part. The calculation holds them all.",
        "寸法の単位は mm、高さはフーチング下面からの m とする。照査結果は部位ごとに最も厳しい項目を示す。全項目は計算書による。",
    )
    views = [
        *tables.conditions_table(design, style),
        *(
            [*pile_table(piling, style), *reactions_table(piling, style)]
            if piling
            else tables.ground_table(design, style)
        ),
        *summary_table(style.say("Checks", "照査結果"), design.checks, style),
        *quantities_table(design, style),
        *tables.steel_table(design, parts, style),
        *design_notes(design, [general], style),
    ]
    return Subject(
        style.say("Conditions, checks and quantities", "設計条件・照査結果・数量表"),
        compose(lambda _: views, style.paper, 50, 50),
    )


def _rightwards(_: Array) -> Array:
    """Towards the backfill, or along the front: as the views show it."""
    return np.array([1.0, 1.0, 0.0])


def _bars(design: DetailedAbutment, part: Part, style: Style) -> Subject:
    cage, name = Cage([group for group in design.body.bars if group.member in part.members]), part.title(style.language)
    faces = [(layer, face) for layer in part.layers if (face := face_of(cage, layer))]
    title = style.say(f"Bar schedule ({name})", f"鉄筋質量表（{name}）")
    lists = [
        *bending_views(cage.schedule, _rightwards, style),
        *schedule_views(title, cage.schedule, design.basis.materials.grade, _rightwards, style),
        *tables.bar_notes(design, part, style),
    ]
    points = cage.legs.reshape(-1, 3)

    @cache
    def section(index: int, scale: float) -> View:
        return cut_view(design.shape, part, cage, part.cuts[index], scale, style)

    def draw(scale: float) -> list[View]:
        """The section along the bridge is larger than the faces, where it is small enough."""
        size, (width, height) = np.ptp(points[:, 1:], axis=0) + 1, style.paper.room
        near = min(scale, scale_to_fit((size[0], size[1]), (0.4 * width, 0.6 * height), 20))
        cuts = [section(index, near if cut.axis == 0 else scale) for index, cut in enumerate(part.cuts)]
        seen = [face_view(design, part, layer, face, scale, style) for layer, face in faces]
        first = 2 if len(pack(seen[:2], style.paper) or ()) == 1 else 1  # no face has a sheet to itself
        return [*seen[:first], *cuts, *seen[first:], *lists]

    smallest = _scale(design, 0.8, 50, style)
    pages = compose(draw, style.paper, max(40, smallest * (smallest > 50)), smallest)
    return Subject(style.say(f"Reinforcement ({name})", f"橋台配筋図（{name}）"), pages)
