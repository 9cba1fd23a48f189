import numpy as np
import pytest
from shapely import Point, Polygon, union_all

from support.outlines import assert_tiled, codes, mm, placed, roughened
from support.walls import random_wall
from yoheki.geometry.recognise import recognise
from yoheki.geometry.walls.outline import NOISE


def block(left, bottom, right, top):
    return mm(left, bottom, right, bottom, right, top, left, top)


L_WALL = mm(0, 0, 2400, 0, 2400, 300, 300, 300, 300, 3000, 0, 3000)
T_WALL = mm(0, 0, 2400, 0, 2400, 300, 800, 300, 800, 3000, 500, 3000, 500, 300, 0, 300)
GRAVITY = mm(0, 0, 1600, 0, 1600, 2000, 1200, 2000)

# fmt: off
DECOYS = {
    "building wall": block(0, 0, 400, 3000),
    "title-block cell": block(0, 0, 2000, 800),
    "wall on a strip footing": block(0, 0, 800, 250) | block(300, 0, 500, 3000),
    "wall on an edge footing": block(0, 0, 500, 250) | block(0, 0, 200, 3000),
    "U ditch": block(0, 0, 1300, 1200) - block(150, 150, 1150, 1200),
    "U ditch with a low side": block(0, 0, 2000, 2000) - block(200, 200, 1800, 2000) - block(900, 700, 2000, 2000),
    "box culvert": block(0, 0, 3000, 2500) - block(300, 300, 2700, 2200),
    "kerb": mm(0, 0, 205, 0, 180, 250, 0, 250),
    "kerb and gutter": mm(0, 0, 665, 0, 665, 120, 165, 100, 150, 270, 0, 270),
    "steel angle": block(0, 0, 600, 25) | block(0, 0, 25, 900),
    "steel tee": block(0, 0, 400, 30) | block(190, 0, 210, 700),
    "T beam": block(0, 1200, 1500, 1400) | block(600, 0, 900, 1400),
    "I beam": union_all([block(0, 0, 700, 200), block(250, 0, 450, 1400), block(0, 1200, 700, 1400)]),
    "shallow I beam": union_all([block(0, 0, 500, 150), block(175, 0, 325, 900), block(0, 750, 500, 900)]),
    "upside-down L": mm(0, 0, 300, 0, 300, 2700, 2400, 2700, 2400, 3000, 0, 3000),
    "soil wedge": mm(0, 0, 2000, 3000, 0, 3000),
    "spoil heap": mm(0, 0, 3000, 0, 1000, 2000),
    "backfill in an excavation": mm(0, 0, 2000, 0, 3500, 2700, 0, 2700),
    "embankment": mm(0, 0, 10000, 0, 7000, 2000, 3000, 2000),
    "elevation of a wing": mm(0, 0, 13900, 0, 13900, 2000, 0, 9200),
    "elevation of a short wing": mm(0, 0, 3000, 0, 3000, 2000, 0, 4000),
    "drainage layer": mm(0, 0, 300, 0, 200, 2500, -100, 2500),
    "blinding": block(0, 0, 2600, 100),
    "L with blinding": L_WALL | block(-100, -50, 2500, 0),
    "L with blinding in front only": L_WALL | block(-100, -100, 2400, 0),
    "L with blinding behind only": L_WALL | block(0, -100, 2500, 0),
    "T with gravel": T_WALL | block(-100, -200, 2500, 0),
    "T with blinding and gravel": union_all([T_WALL, block(-100, -50, 2500, 0), block(-200, -250, 2600, -50)]),
    "gravity wall with gravel": GRAVITY | block(-100, -200, 1700, 0),
    "T with its backfill": T_WALL | block(800, 300, 2400, 3000),
    "T with most of its backfill": T_WALL | block(800, 300, 2400, 2700),
    "T with a wedge of soil": T_WALL | mm(800, 300, 2400, 300, 3900, 3000, 800, 3000),
    "L with the soil in front": L_WALL | block(-1500, 200, 0, 600),
    "L with its drainage layer": L_WALL | block(300, 600, 600, 2700),
    "arrow": mm(400, 0, 600, 0, 600, 1500, 1000, 1500, 500, 2200, 0, 1500, 400, 1500),
    "stairs": union_all([block(280 * step, 0, 2240, 180 * (step + 1)) for step in range(8)]),
    "steep stairs": union_all([block(220 * step, 0, 1980, 220 * (step + 1)) for step in range(8)]),
    "three steps": union_all([block(300 * step, 0, 900, 200 * (step + 1)) for step in range(3)]),
    "pipe": Point(0, 0).buffer(0.6),
    "nothing": Polygon(),
}
# fmt: on


@pytest.mark.parametrize("name", DECOYS)
def test_decoys_are_refused(name):
    assert [recognise(DECOYS[name], front) for front in (None, "left", "right")] == [None] * 3


@pytest.mark.parametrize("name", [name for name in DECOYS if " with " in name])
def test_naming_the_kind_does_not_admit_a_wall_merged_with_its_surroundings(name):
    assert [recognise(DECOYS[name], kind=kind) for kind in ("L", "T", "inverted-L")] == [None] * 3


def test_a_house_foundation_needs_evidence():
    assert recognise(block(0, 0, 450, 150) | block(150, 0, 300, 750)).needs_evidence


@pytest.mark.parametrize(
    ("outline", "front", "kind", "expected"),
    [
        (L_WALL, None, None, ("L", "left", True)),
        (L_WALL, None, "L", ("L", "left", False)),
        (L_WALL, None, "inverted-L", ("inverted-L", "right", False)),
        (L_WALL, "right", None, ("inverted-L", "right", False)),
        (T_WALL, None, "T", ("T", "left", True)),
        (T_WALL, "right", "T", ("T", "right", False)),
    ],
)
def test_the_front_is_assumed_only_where_nothing_settles_it(outline, front, kind, expected):
    found = recognise(outline, front, kind)
    assert (found.section.kind, found.front, "front-side" in codes(found.assumptions)) == expected


@pytest.mark.parametrize(("front", "kind"), [(None, "T"), ("right", "L"), (None, "gravity"), (None, "seat-abutment")])
def test_a_kind_that_contradicts_the_shape_is_refused(front, kind):
    assert recognise(L_WALL, front, kind) is None


def with_square_haunch(wall):
    """The wall's outline with its haunch drawn as a right triangle with level and plumb legs."""
    (x, y), haunch = wall.haunch.corner, wall.haunch
    moved = {haunch.on_base: (x + haunch.width, y), haunch.on_stem: (x, y + haunch.height)}
    return Polygon([moved.get(point, point) for point in wall.outline])


@pytest.mark.parametrize(("noise", "tolerance"), [(0.0, 1e-9), (0.00001, 1e-9), (0.0003, 0.001)])
def test_random_walls_are_recovered_wherever_and_however_they_are_drawn(noise, tolerance):
    rng = np.random.default_rng(20)
    for _ in range(200):
        wall = random_wall(rng, margin=NOISE + 2 * noise)  # any nearer, noise makes both corners round
        mirror, shift = rng.random() < 0.5, rng.uniform(-1e5, 1e5, 2)
        outline = with_square_haunch(wall) if wall.haunch and rng.random() < 0.5 else wall.polygon
        found = recognise(roughened(placed(outline, mirror, shift, rng.integers(6)), rng, noise), kind=wall.kind)
        assert found.front == ("right" if mirror else "left")
        assert found.origin == pytest.approx(shift, abs=0.001)
        assert found.section.polygon.hausdorff_distance(outline) < 0.001 + 2 * noise
        expected = wall.dimensions() | {"area": found.section.polygon.area}
        assert found.section.dimensions() == pytest.approx(expected, abs=tolerance)
        assert_tiled(found.section)


def test_whatever_is_recognised_among_distorted_walls_is_the_outline_as_drawn():
    rng, count = np.random.default_rng(21), 0
    for _ in range(600):
        points = np.array(roughened(random_wall(rng).polygon, rng, 0.0).exterior.coords[:-1])
        points += np.round(rng.normal(0, 0.3, points.shape), 2) * (rng.random(points.shape) < 0.08)
        if found := recognise(Polygon(points)):
            count += 1
            back = placed(found.section.polygon, found.front == "right", found.origin)
            assert back.buffer(0.003).contains(Polygon(points).buffer(-0.003))
            assert Polygon(points).buffer(0).buffer(0.003).contains(back.buffer(-0.003))
            assert_tiled(found.section)
    assert count > 100
