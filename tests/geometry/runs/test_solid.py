from dataclasses import replace
from math import radians, tan

import numpy as np
import pytest
import shapely
import trimesh

from support import runs
from support.walls import random_wall
from yoheki.geometry.run import Span
from yoheki.geometry.run import turn as turn_between
from yoheki.geometry.runs.plan import footprint
from yoheki.geometry.runs.sections import blend, with_height
from yoheki.geometry.runs.solid import pour_solid
from yoheki.geometry.walls.cantilever import cantilever

# A stem 0.3 × 2.6 on a slab 2.5 × 0.4, with a toe of 0.5 and a heel of 1.7.
PLAIN = cantilever(height=3, stem_root=0.3, base_root=0.4, toe=0.5, heel=1.7)


def closed_volume(mesh):
    solid = trimesh.Trimesh(mesh.vertices, mesh.faces, process=False)
    assert solid.is_volume and solid.euler_number == 2
    return solid.volume


@pytest.mark.parametrize(("turn", "stem", "slab"), [(90, 14.7, 13.5), (-90, 15.3, 16.5)])
def test_a_right_angle_has_its_centre_lines_volume_and_a_fillet(turn, stem, slab):
    mesh = pour_solid(runs.corner(turn, section=PLAIN).spans, {0: 0.5})
    assert closed_volume(mesh) == pytest.approx(0.78 * stem + 1.0 * slab + 0.5**2 / 2 * 2.6)


def test_a_fillet_in_front_of_a_wall_with_no_toe_stands_on_the_bed():
    wall = cantilever(height=3, stem_root=0.3, base_root=0.4, heel=1.7)
    spans = runs.corner(-90, section=wall).spans
    assert closed_volume(pour_solid(spans, {0: 0.6})) - pour_solid(spans).volume == pytest.approx(0.6**2 / 2 * 3)


def test_a_leg_shorter_than_the_heel_leaves_the_other_legs_heel_whole():
    spans = runs.corner(90, 8, 1, PLAIN).spans
    slab = 7.7 * 2.5 + 0.8 * 1.5  # up to the short stem's back, then under that stem and its toe
    assert closed_volume(pour_solid(spans)) == pytest.approx(0.4 * slab + 0.78 * 8.7, abs=1e-3)
    assert footprint(spans).area == pytest.approx(slab, abs=1e-3)


def test_heels_do_not_come_out_through_the_opposite_face():
    spans = runs.run_of(runs.legs(8, 90, 1.2, 90, 8), section=PLAIN).spans
    slab, stem = 8.5 * 2.2, 2 * 8 + 0.6
    assert closed_volume(pour_solid(spans)) == pytest.approx(0.4 * slab + 0.78 * stem, abs=1e-3)


@pytest.mark.parametrize("radius", [12, -12])
def test_a_curve_follows_pappus(radius):
    centroid = (0.78 * 0.15 + 1.0 * 0.75) / 1.78
    spans = runs.curve(radius, 60, PLAIN).spans
    volume = closed_volume(pour_solid(spans, mitres=(turn_between(*spans[:2]),) * 2))  # with radial ends
    assert volume == pytest.approx(1.78 * abs(radius - centroid) * radians(60), rel=1e-3)


def test_a_curve_tighter_than_the_heel_is_still_one_solid():
    assert closed_volume(pour_solid(runs.curve(1.5, 90, PLAIN).spans)) > 0.78 * 1.35 * radians(90)


def test_a_joint_on_a_bend_is_mitred():
    volume = closed_volume(pour_solid(runs.straight(5, PLAIN).spans, mitres=(0, radians(40))))
    assert volume == pytest.approx(1.78 * 5 - (0.78 * 0.15 + 0.75) * tan(radians(20)))


def test_a_warped_stem_has_the_prismoids_volume():
    tall, low = (
        cantilever(height=height, stem_root=root, stem_top=0.2, base_root=0.4, heel=2.4 - root)
        for height, root in ((4.4, 0.5), (2.4, 0.3))
    )
    stem = (0.35 * 4 + 4 * 0.3 * 3 + 0.25 * 2) / 6
    assert closed_volume(pour_solid([Span((0, 0), (6, 0), 0, (tall, low))])) == pytest.approx(6 * (stem + 0.96))


def test_sections_with_different_corners_are_joined():
    haunched = cantilever(height=3, stem_root=0.3, base_root=0.4, toe=0.5, heel=1.7, haunch=0.3)
    volume = closed_volume(pour_solid([Span((0, 0), (6, 0), 0, (haunched, PLAIN))]))
    assert volume == pytest.approx(6 * 1.78 + 0.045 * 6 / 3)
    assert blend(haunched, PLAIN, 0.5).haunch.width == pytest.approx(0.15)


def test_an_outline_may_start_at_any_corner():
    turned = replace(PLAIN, outline=PLAIN.outline[3:] + PLAIN.outline[:3])
    assert closed_volume(pour_solid([Span((0, 0), (6, 0), 0, (PLAIN, turned))])) == pytest.approx(6 * 1.78)


def test_a_lower_section_keeps_its_faces_and_a_taller_its_top():
    wall = cantilever(height=4.4, stem_root=0.5, stem_top=0.3, base_root=0.4, heel=2)
    low, tall = with_height(wall, 2.4), with_height(wall, 5.4)
    assert (low.stem_top, low.polygon.area) == pytest.approx((0.4, 1 + 0.45 * 2))
    assert (tall.stem_top, tall.polygon.area) == pytest.approx((0.3, 1 + 0.4 * 5))
    with pytest.raises(ValueError):
        with_height(wall, 0.4)


@pytest.mark.parametrize("seed", range(20))
def test_any_two_legs_make_one_solid_that_covers_its_footprint(seed):
    rng = np.random.default_rng(seed)
    wall, turn = random_wall(rng), rng.choice([-1, 1]) * rng.uniform(5, 125)
    spans = runs.corner(turn, rng.uniform(3, 9), rng.uniform(1.6, 6), wall).spans
    mesh = pour_solid(spans)
    assert closed_volume(mesh) > 0
    shadow = shapely.union_all(shapely.make_valid(shapely.polygons(mesh.vertices[mesh.faces][..., :2])), grid_size=1e-6)
    assert shadow.symmetric_difference(footprint(spans)).area < 1e-2
