import pytest

from support.outlines import assert_measures, codes, mm, placed
from yoheki.geometry.recognise import recognise

# fmt: off
ABUTMENTS = {
    "corbel": (
        mm(0, 0, 6000, 0, 6000, 1200, 3200, 1200, 3200, 6500, 3700, 7000, 3700, 7300, 3200, 7300, 3200, 8000,
           2700, 8000, 2700, 6000, 1500, 6000, 1500, 1200, 0, 1000),
        "inverted-T-abutment", ["stem", "footing", "parapet", "corbel"],
        dict(toe=1500, heel=2800, base_root=1200, toe_tip=1000, stem_root=1700, seat_level=6000, seat_width=1200,
             parapet_height=2000, parapet_thickness=500, corbel_width=500, corbel_depth=800)),
    "longer toe, falling seat and plinth": (
        mm(0, 0, 5000, 0, 5000, 1000, 4000, 1000, 4000, 7500, 3300, 7500, 3300, 6700, 3000, 6715, 3000, 6950,
           2400, 6950, 2400, 6745, 2100, 6760, 2100, 1000, 0, 1000),
        "inverted-T-abutment", ["stem", "footing", "parapet"],
        dict(toe=2100, heel=1000, seat_level=6760, seat_width=1200, parapet_height=800)),
    "stem widening under the seat": (
        mm(0, 0, 5500, 0, 5500, 1000, 2200, 1000, 2200, 4500, 2900, 5200, 2900, 7500, 2400, 7500, 2400, 6000,
           1200, 6000, 1200, 1000, 0, 1000),
        "inverted-T-abutment", ["stem", "footing", "parapet"], dict(stem_root=1000, corbel_width=None)),
    "no footing": (
        mm(0, 0, 1600, 0, 1600, 8000, 400, 8000, 400, 6400, 0, 6400),
        "seat-abutment", ["stem", "parapet"], dict(seat_width=400, parapet_thickness=1200, base_root=None)),
    "bank seat": (
        mm(0, 0, 1500, 0, 1500, 2000, 1100, 2000, 1100, 1000, 0, 1000),
        "seat-abutment", ["stem", "parapet"], dict(seat_level=1000, seat_width=1100)),
    "three footing steps": (
        mm(0, 0, 4400, 0, 4400, 400, 4100, 400, 4100, 800, 3800, 800, 3800, 1200, 3500, 1200, 2100, 5000, 2100, 5800,
           1700, 5800, 1700, 5000, 1000, 5000, 900, 1200, 600, 1200, 600, 800, 300, 800, 300, 400, 0, 400),
        "gravity-abutment", ["stem", "footing", "parapet"],
        dict(toe=900, heel=900, base_root=1200, stem_root=2600, seat_width=700)),
}
# fmt: on


@pytest.mark.parametrize("name", ABUTMENTS)
def test_the_seat_gives_the_front_and_the_members_are_measured(name):
    outline, kind, members, expected = ABUTMENTS[name]
    found, mirrored = recognise(outline), recognise(placed(outline, True, (3.5e6, 412.3)))
    assert (found.section.kind, found.front, found.needs_evidence) == (kind, "left", kind == "seat-abutment")
    assert (mirrored.section, mirrored.front) == (found.section, "right")
    assert list(found.section.members()) == members
    assert codes(found.assumptions) == []
    assert_measures(found.section, **expected)


def test_an_abutment_is_no_wall_when_seen_from_behind():
    assert all(recognise(outline, "right") is None for outline, *_ in ABUTMENTS.values())


def test_a_step_on_the_heel_side_of_a_stem_is_no_seat():
    outline = mm(0, 0, 4500, 0, 4500, 700, 1400, 700, 1400, 4500, 1000, 4500, 1000, 7000, 600, 7000, 600, 700, 0, 700)
    assert recognise(outline).section.kind == "T"
    assert recognise(outline, kind="inverted-T-abutment").front == "right"
