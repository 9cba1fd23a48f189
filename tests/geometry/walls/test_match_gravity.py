import pytest

from support.outlines import assert_measures, codes, mm, placed
from yoheki.geometry.recognise import recognise

# fmt: off
WALLS = {
    "footing step": (
        mm(0, 0, 2300, 0, 2300, 4000, 1900, 4000, 300, 500, 0, 500), "gravity", False,
        dict(toe=300, base_root=500, stem_root=2000, stem_top=400, front_batter=1600, back_batter=0)),
    "trapezoid": (
        mm(0, 0, 1600, 0, 1400, 2000, 1000, 2000), "gravity", True,
        dict(toe=0, base_root=None, stem_root=1600, front_batter=1000, back_batter=200)),
    "toe and heel": (
        mm(0, 0, 2500, 0, 2500, 500, 2000, 500, 900, 3500, 500, 3500, 300, 500, 0, 500), "gravity", False,
        dict(toe=300, heel=500, stem_root=1700)),
    "leaning slab": (
        mm(0, 0, 900, 0, 2500, 4000, 2000, 4000), "leaning", True,
        dict(stem_top=500, front_batter=2000, back_batter=-1600)),
    "leaning on a footing": (
        mm(0, 0, 1500, 0, 1500, 600, 3000, 5600, 2550, 5600, 400, 600, 0, 600), "leaning", True,
        dict(toe=400, base_root=600, stem_root=1100, stem_top=450)),
}
# fmt: on


@pytest.mark.parametrize("name", WALLS)
def test_kind_and_dimensions(name):
    outline, kind, needs_evidence, expected = WALLS[name]
    found, mirrored = recognise(outline), recognise(placed(outline, True, (7.1, -3.3)))
    assert (found.section.kind, found.front, found.needs_evidence) == (kind, "left", needs_evidence)
    assert (mirrored.section, mirrored.front) == (found.section, "right")
    assert ("front-side" in codes(found.assumptions)) == (kind == "gravity")
    assert_measures(found.section, **expected)


def test_a_wall_cannot_lean_away_from_its_backfill():
    assert recognise(WALLS["leaning slab"][0], "right") is None


@pytest.mark.parametrize(("heel", "kind"), [(400, "gravity"), (1000, "T"), (2000, "T")])
def test_a_thick_wall_is_a_cantilever_once_its_slabs_are_half_its_base(heel, kind):
    end = 1500 + heel
    outline = mm(0, 0, end, 0, end, 600, 1500, 600, 700, 4600, 300, 4600, 300, 600, 0, 600)
    found = recognise(outline)
    assert found.section.kind == kind
    assert ("section-kind" in codes(found.assumptions)) == (heel < 2000)
    assert recognise(outline, kind="T").section.kind == "T"
