"""What is printed can be repeated by hand."""

import random
import re
from decimal import Decimal

import numpy as np
import pytest
import shapely

from support.designs import design_of
from support.reports import RELATIONS, document_of, keyed, lines_of, number_in, page_of, split, substitutions, words
from support.runs import corner
from yoheki.geometry.walls.cantilever import cantilever


def odd_wall(seed):
    """Nothing about it is round."""
    between = random.Random(seed).uniform
    section = cantilever(
        height=between(2.6, 6),
        toe=between(0.2, 1.2),
        heel=between(1, 4),
        stem_root=between(0.35, 0.6),
        stem_top=between(0.2, 0.3),
        base_root=between(0.35, 0.6),
        heel_tip=between(0.2, 0.3),
        haunch=between(0.2, 0.5),
    )
    return design_of(
        section=section,
        rules=("hasshi-2026", "kanagawa", "nagoya")[seed % 3],
        backfill=dict(unit_weight=between(15, 20), friction_angle=between(25, 38), slope=between(0, 15)),
        loads=dict(surcharge=between(3, 20), kh=between(0.25, 0.3)),
        materials=dict(concrete=between(18, 30)),
        wall=dict(length=3),
    )


WALLS = {
    "published": design_of,
    "failing": lambda: design_of("hasshi-short-heel"),
    "toppling": lambda: design_of(section=cantilever(height=5, heel=0.5, toe=0.2, stem_root=0.3, base_root=0.3)),
    "corner": lambda: design_of(run=corner()),
    **{f"odd-{seed}": lambda seed=seed: odd_wall(seed) for seed in range(5)},
}


@pytest.fixture(scope="module", params=WALLS)
def page(request):
    return page_of(document_of(WALLS[request.param](), language="en"))


def tables(page, last_title):
    for table in page.iter("table"):
        if (titles := [words(each) for each in table.iter("th")]) and titles[-1].startswith(last_title):
            yield [[number_in(each) or words(each) for each in row] for row in table.find("tbody")]


def test_every_substitution_gives_its_printed_result(page):
    found = list(substitutions(page))
    assert len(found) > 100
    assert [text for text, ours, result, place in found if not abs(ours - result) <= place * 1.0001] == []


def test_every_branch_reads_as_true(page):
    branches = [(words(line), parts[1]) for line, items in lines_of(page) if len(parts := split(items, "⋯")) == 2]
    assert branches
    assert [text for text, numbers in branches if keyed(numbers) is not True] == []


def test_every_comparison_is_true_as_printed(page):
    compared = 0
    for line, items in lines_of(page):
        if len(sides := split(items, *RELATIONS)) == 2 and line.find("div[@class='verdict']") is not None:
            sign = next(item for item in items if item.tag == "mo" and item.text in RELATIONS)
            result, limit = (split(side, "=")[-1][0] for side in sides)
            assert keyed([result, sign, limit]), words(line)
            if not words(line).endswith("not made"):
                assert (sign.text in "<>") == words(line).endswith("NG"), words(line)
            compared += 1
    assert compared > 20


def test_columns_add_up_exactly(page):
    found = [*tables(page, "W·y"), *tables(page, "H·y")]
    assert len(found) >= 4
    for rows in found:
        for *cells, total in list(zip(*rows, strict=True))[1:]:
            if total != "—":
                assert sum(Decimal(each) for each in cells if each != "—") == Decimal(total)


@pytest.mark.parametrize(
    ("last_title", "products"), [("W·y", [(1, 2, 3), (3, 4, 6), (3, 5, 7)]), ("H·y", [(1, 3, 5), (2, 4, 6)])]
)
def test_rows_multiply_out(page, last_title, products):
    for rows in tables(page, last_title):
        for a, b, product in ([row[index] for index in each] for row in rows[:-1] for each in products):
            if product != "—":
                assert abs(Decimal(a) * Decimal(b) - Decimal(product)) <= Decimal(1).scaleb(
                    Decimal(product).as_tuple()[2]
                )


def test_the_corners_of_a_block_give_its_area_and_centroid(page):
    (corners,), (weights,) = tables(page, "Corners"), tables(page, "W·y")
    for (name, text), row in zip(corners, weights[:-1], strict=True):
        ring = shapely.LinearRing(np.array(re.findall(r"\(([\d.]+),\s([\d.]+)\)", text), dtype=float))
        block = shapely.Polygon(ring)
        assert name == row[0] and ring.is_ccw
        assert [block.area, *block.centroid.coords[0]] == pytest.approx([float(row[i]) for i in (1, 4, 5)], abs=6e-4)
