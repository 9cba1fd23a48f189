"""One defect at a time in a sound model: it is found, and nothing else is."""

from dataclasses import replace

import pytest
from pytest import approx

from support.ifc import Model
from support.review import (
    CONDITIONS,
    HIGH,
    LOW,
    RAILS,
    SECTION,
    SOUND,
    Wall,
    across,
    along,
    failed,
    failure,
    reviewed,
    unmade,
)


@pytest.fixture
def review(tmp_path):
    return lambda wall, text=CONDITIONS: reviewed(wall.model(), tmp_path, text)[0]


def only_stresses_of(member, ids):
    return bool(ids) and all(f".{member}_" in id or id == f"{member}.as_placed" for id in ids)


def test_the_sound_wall_passes_with_the_steel_counted_by_hand(review):
    design = review(Wall())
    assert not failed(design) and not unmade(design)
    values = {name: float(step) for name, step in design.values.items()}
    assert values["stem_base.As"] == values["stem_base.As_anchored"] == approx(198.6 / 0.2)
    assert values["stem_base.d"] == values["heel_base.d"] == approx(280)
    assert values["drainage.count"] == 5
    roles = {group.mark: group.role for group in design.bars}
    assert (roles["W1"], roles["W2"], roles["W3"]) == ("main", "secondary", "distribution")


def test_main_bars_on_the_wrong_face(review):
    back = across(13, (0.78, 2.93), (0.78, 0.07), (0.07, 0.07))
    design = review(Wall().changed(W1=across(16, (0.57, 2.93), (0.57, 0.07)), W2=back))
    assert float(design.values["stem_base.As"]) == approx(126.7 / 0.2)
    assert only_stresses_of("stem", failed(design))
    assert failure(design, "static.stem_base.sigma_s").place.en.startswith("W2:")


def test_bars_on_the_front_alone_count_at_their_real_depth(review):
    design = review(
        Wall().changed(
            W1=across(16, (0.57, 2.93), (0.57, 0.07), (1.3, 0.07)),
            W2=None,
            F2=across(13, (2.78, 0.07), (0.07, 0.07), first=0.12),
        )
    )
    assert float(design.values["stem_base.d"]) == approx(70)
    assert only_stresses_of("stem", failed(design) - {"rebar.double_layer"})


@pytest.mark.parametrize(("mark", "found"), [("W2", "rebar.double_layer"), ("F3", "rebar.base_distribution")])
def test_a_missing_group(review, mark, found):
    assert failed(review(Wall().changed(**{mark: None}))) == {found}


def test_missing_main_bars(review):
    ids = failed(review(Wall().changed(F1=None)))
    assert "static.heel_base.sigma_s" in ids and only_stresses_of(
        "heel", ids - {"rebar.double_layer", "rebar.anchorage"}
    )


def test_a_thin_stretch_is_not_hidden_by_the_average(review):
    offsets = tuple(each for each in SOUND["W1"].offsets if not 2.8 < each[0] < 3.2)
    design = review(Wall().changed(W1=replace(SOUND["W1"], offsets=offsets)))
    # Three bars' worth in the metre round the gap, less half a pitch; the average would be 927.
    assert float(design.values["stem_base.As_anchored"]) == approx(3 * 198.6 / 0.9, abs=0.01)
    assert float(design.values["stem_base.As"]) == approx(28 * 198.6 / 5.9, abs=0.01)  # less half a pitch too
    gap = failure(design, "rebar.pitch")
    assert float(gap.result) == 600 and gap.spot.points[0][0] == approx(3.0)
    assert "static.stem_base.sigma_s" in failed(design)


@pytest.mark.parametrize(("overlap", "aside"), [(0.3, 0.013), (0.0, 0.0), (-0.1, 0.0), (0.3, 0.1)])
def test_a_short_lap(review, overlap, aside):
    second = along([(y, z - aside) for y, z in RAILS], start=2.5 - overlap)
    design = review(Wall(holes=()).changed(W3=along(RAILS, end=2.5), W4=second))
    assert failed(design) == {"rebar.lap"}
    check = failure(design, "rebar.lap")
    assert (float(check.result), float(check.limit)) == (approx(1000 * max(overlap, 0)), 520)
    assert set(check.spot.global_ids) == {group.global_id for group in design.bars if group.mark in ("W3", "W4")}


@pytest.mark.parametrize(("top", "found"), [(0.99, False), (0.8, True)])
def test_starter_bars_are_lapped_and_the_bars_on_them_need_no_anchorage(review, top, found):
    starter = across(16, (0.78, top), (0.78, 0.07), (0.07, 0.07))
    design = review(Wall().changed(W1=starter, W5=across(16, (0.78, 2.93), (0.78, 0.35), first=0.116)))
    assert ("rebar.lap" in failed(design)) == found
    assert found or not failed(design)
    assert found or float(design.values["stem_base.As"]) == approx(198.6 / 0.2)


def test_a_short_anchorage(review):
    design = review(Wall().changed(F1=across(16, (2.78, 0.28), (0.25, 0.28), first=0.12)))
    assert float(failure(design, "rebar.anchorage").result) == 600
    assert float(design.values["heel_base.As_anchored"]) == approx(993 * 600 / 640, rel=1e-3)
    assert failed(design) == {"rebar.anchorage"}


def test_thin_cover(review):
    design = review(Wall().changed(W2=across(13, (0.535, 2.93), (0.535, 0.4), (0.57, 0.07))))
    assert failed(design) == {"rebar.cover"}
    check = failure(design, "rebar.cover")
    assert float(check.result) == approx(28.5, abs=0.5) and check.place.en.startswith("W2:")


def test_a_bar_ends_square_so_its_whole_distance_is_cover(review):
    assert not failed(review(Wall().changed(W3=along(RAILS, start=0.06))))
    assert failed(review(Wall().changed(W3=along(RAILS, start=0.039)))) == {"rebar.cover"}


def test_a_thin_bar(review):
    assert failed(review(Wall().changed(W2=replace(SOUND["W2"], size=10)))) == {"rebar.size"}


def test_a_missing_row_of_holes(review):
    assert failed(review(Wall(holes=tuple(LOW)))) == {"drainage.count"}
    raised = [(x, 2.3) for x, _ in LOW]
    assert failed(review(Wall(holes=(*raised, *HIGH)))) == {"drainage.height"}


def test_a_hole_below_the_ground_does_not_count(review):
    design = review(Wall(holes=(*LOW, HIGH[0], (4.0, 0.4))), CONDITIONS.replace("embedment = 0.5", "embedment = 0.55"))
    assert float(design.values["drainage.count"]) == 4 and "drainage.count" in failed(design)


def test_a_hole_through_a_bar(review):
    design = review(Wall(holes=(*LOW, HIGH[0], (4.1, 1.8))))
    assert failed(design) == {"drainage.clearance"}
    assert failure(design, "drainage.clearance").spot.points[0][0] == approx(4.1)


def test_with_no_bars_or_holes_nothing_is_filled_in(review):
    design = review(Wall({}, ()), CONDITIONS + '[rebar]\nstem_base = "D25@125"\n[run]\njoints = [3.0]\n')
    wanted = {
        "rebar.cover",
        "rebar.pitch",
        "rebar.lap",
        "static.stem_base.sigma_s",
        "drainage.count",
        "drainage.diameter",
    }
    assert wanted <= unmade(design) and not failed(design)
    assert not [check.id for check in design.checks if check.passed and ("rebar." in check.id or "_base." in check.id)]
    assert not [name for name in design.values if name.endswith((".As", ".sigma_s"))]
    assert "design-keys-ignored" in {note.code for note in design.warnings}
    assert float(next(check for check in design.checks if check.id == "joints.spacing").result) == 6


@pytest.mark.parametrize(("bars", "longest"), [({}, 3.6), (SOUND, 6.0)])
def test_elements_that_bars_run_through_have_no_joint(review, bars, longest):
    design = review(Wall(dict(bars), ends=(0.0, 2.4, 6.0)))
    assert float(next(check for check in design.checks if check.id == "joints.spacing").result) == approx(longest)


def test_cover_at_a_joint_between_blocks_that_touch(review):
    halves = {
        f"{name}{side}": replace(SOUND[name], line=((start, 0, 0), (end, 0, 0)))
        for name in ("W3", "F3")
        for side, (start, end) in enumerate(((0.07, 2.38), (2.47, 5.93)))
    }
    design = review(Wall(ends=(0.0, 2.4, 6.0)).changed(W3=None, F3=None, **halves))
    assert failed(design) == {"rebar.cover"} and float(failure(design, "rebar.cover").result) == 20


@pytest.mark.parametrize("mark", ["W2", "W3"])
def test_a_row_that_stops_short_keeps_its_pitch(review, mark):
    design = review(Wall().changed(**{mark: replace(SOUND[mark], offsets=SOUND[mark].offsets[2:])}))
    assert failed(design) == {"rebar.edge"}
    assert float(failure(design, "rebar.edge").result) == {"W2": 500, "W3": 580}[mark]


def test_a_bar_drawn_within_another_adds_no_steel(review):
    design = review(Wall().changed(W9=across(16, (0.07, 0.07), (0.78, 0.07), (0.78, 2.927), first=0.102)))
    assert float(design.values["stem_base.As_anchored"]) == approx(198.6 / 0.2)
    assert "bars-doubled" in {note.code for note in design.warnings}


def test_a_row_just_outside_the_face_has_no_cover(review):
    design = review(Wall().changed(W9=across(13, (0.497, 2.93), (0.497, 0.5))))
    assert failure(design, "rebar.cover").place.en.startswith("W9:")


@pytest.mark.parametrize(("short", "count"), [(0.0, 5), (0.015, 4)])
def test_a_hole_must_reach_the_back(short, count, tmp_path):
    model = Wall().model()
    model.file.by_type("IfcOpeningElement")[0].Representation.Representations[0].Items[0].Depth = 1350 - 1000 * short
    assert float(reviewed(model, tmp_path)[0].values["drainage.count"]) == count


def test_an_opening_that_voids_nothing_is_no_hole(tmp_path):
    model = Wall().model()
    model.file.remove(model.file.by_type("IfcRelVoidsElement")[0])
    assert failed(reviewed(model, tmp_path)[0]) == {"drainage.count"}


@pytest.mark.parametrize(("length", "ids"), [(20.0, set()), (20.01, {"joints.spacing", "drainage.count"})])
def test_an_open_joint_is_no_part_of_a_block(length, ids, tmp_path):
    model = Model()
    for start in (0.0, length + 0.02):  # 20 m by 2.4 m needs exactly 16 holes
        block = model.add(model.extrusion(SECTION.outline, start, start + length), name="擁壁")
        for index in range(16):
            model.void(block, model.bore(start + 0.6 + 1.25 * index, 0.9))
    (design,) = reviewed(model, tmp_path, CONDITIONS.replace("embedment = 0.5", "embedment = 0.6"))
    assert failed(design) == ids
