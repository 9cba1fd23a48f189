from math import atan, cos, degrees, inf, radians, sin, tan

import numpy as np
import pytest
import shapely
from shapely import LineString, Polygon, box

from support.sites import thrust_on_face
from yoheki.analysis.earth.pressure import mononobe_okabe
from yoheki.analysis.earth.surface import StripLoad, Surface
from yoheki.analysis.earth.wedge import Face, Wedges, coulomb_angle


def test_on_plane_ground_it_is_coulomb_and_mononobe_okabe():
    rng = np.random.default_rng(7)
    for trial in range(200):
        phi, alpha, h = radians(rng.uniform(25, 45)), radians(rng.uniform(-20, 25)), rng.uniform(1, 10)
        kh, q = rng.uniform(0, 0.3) * (trial % 2), rng.uniform(0, 30)
        delta, beta = rng.uniform(0, phi), rng.uniform(0, 0.97) * (phi - atan(kh))
        loads = (StripLoad(0, inf, q),)
        found = Wedges(Surface(beyond=beta), loads, 0, np.array([[h]]), alpha, delta, phi, 18, kh).strongest()
        K = mononobe_okabe.bare(phi, delta, alpha, beta, atan(kh))
        loaded = cos(alpha) * cos(beta) / cos(alpha - beta)  # q is per metre of plan
        assert found.P.item() == pytest.approx(K * (18 * h**2 / 2 + q * h * loaded), rel=1e-7)
        if phi + delta + alpha - beta < radians(89):
            assert found.omega.item() == pytest.approx(coulomb_angle.bare(phi, delta, alpha, beta, atan(kh)), abs=1e-5)


def forces_on(piece, wedges, left, right):
    """The known force on a block, from its polygon."""
    wet = shapely.make_valid(piece).intersection(box(-1e3, -1e3, 1e3, max(wedges.water, -999))).area
    load = sum(q * max(min(right, b) - max(left, a), 0) for a, b, q in wedges.loads)
    mass = wedges.gamma * (piece.area - wet) + wedges.saturated * wet + load
    return np.array([-wedges.kh * mass, wedges.water_weight * wet - mass])


def along(angle):
    return np.array([cos(angle), sin(angle)])


def by_force_polygon(wedges, omega):
    """Cuts the blocks out with shapely, and closes each one's polygon of forces by solving two equations."""
    ground = LineString([*wedges.surface.between(wedges.start, 300), (300, -100)])
    top, foot = ground.coords[0], np.ravel(wedges.foot)
    ray = LineString([foot, foot + 400 * along(omega)])
    exits = shapely.get_coordinates(ray.intersection(ground))
    end, push, face = (
        min(exits, key=lambda point: point[0] * cos(omega) + point[1] * sin(omega)),
        np.zeros(2),
        wedges.face,
    )
    if face and not (met := LineString([foot, end]).intersection(LineString([face.foot, face.top]))).is_empty:
        end = np.array(met.coords[0])
        upper = Polygon([end, *wedges.surface.between(end[0], face.top[0])])
        directions = np.column_stack([along(face.delta_1), along(np.pi / 2 + face.epsilon - face.friction)])
        X = np.linalg.solve(directions, -forces_on(upper, wedges, end[0], face.top[0]))[0]
        push = -max(X, 0) * along(face.delta_1)
    lower = Polygon([foot, top, *wedges.surface.between(top[0], end[0])[1:], end])
    directions = np.column_stack([along(wedges.alpha + wedges.delta), along(np.pi / 2 + omega - wedges.phi)])
    return np.linalg.solve(directions, -forces_on(lower, wedges, top[0], end[0]) - push)[0]


def random_site(rng, trial):
    xs, h = np.cumsum(rng.uniform(0.4, 3, 4)), rng.uniform(2, 6)
    surface = Surface(((0.0, 0.0), *zip(xs.tolist(), rng.uniform(0, 0.7 * xs).tolist(), strict=True)))
    loads = tuple(StripLoad(a, a + rng.uniform(0.2, 3), rng.uniform(5, 120)) for a in rng.uniform(0, 6, 2))
    start, alpha = (rng.uniform(0.5, 2), 0.0) if trial % 2 else (0.0, rng.uniform(-0.2, 0.3))
    water = dict(water=-rng.uniform(0, h), saturated=20, water_weight=9.8) if trial % 3 == 0 else {}
    heights, face = np.array([[h + surface.rise(start)]]), None
    if trial % 4 > 1:
        foot, epsilon = (start + h * tan(alpha) + rng.uniform(0.1, 1), -h), radians(rng.uniform(55, 70))
        face = Face(foot, surface.meeting(foot, epsilon), epsilon, 0.4, 0.1, 0.0)
    return Wedges(
        surface, loads, start, heights, alpha, 0.35, radians(35), 18, rng.choice([0, 0.15]), face=face, **water
    )


@pytest.mark.parametrize("trial", range(16))
def test_on_broken_ground_it_is_the_greatest_of_a_brute_force_search(trial):
    wedges = random_site(np.random.default_rng(trial), trial)
    found = wedges.strongest()
    assert by_force_polygon(wedges, found.omega.item()) == pytest.approx(found.P.item(), rel=1e-6)
    searched = max(by_force_polygon(wedges, omega) for omega in np.radians(np.arange(3, 78, 0.3)))
    assert searched * (1 - 1e-9) <= found.P.item()


def test_the_maximum_at_the_edge_of_a_heavy_strip_is_found_exactly():
    strip = StripLoad(1.0, 1.1, 2000)
    found = Wedges(Surface(), (strip,), 0, np.array([[4.0]]), 0, 0, radians(30), 18).strongest()
    omega = atan(4 / 1.1)
    assert found.P.item() == pytest.approx((18 * 4 * 1.1 / 2 + 200) * tan(omega - radians(30)), rel=1e-6)


def test_a_slope_without_end_that_cannot_stand_has_no_answer():
    def thrust(slope):
        return Wedges(Surface.sloping(slope), (), 0, np.array([[4.0]]), 0, 0, radians(30), 18).strongest().P.item()

    assert thrust(30.5) == inf
    assert thrust(30) == pytest.approx(18 * 8 * cos(radians(30)) ** 2, rel=0.01)


def test_the_record_holds_the_winning_wedge_and_its_neighbours():
    wedge = thrust_on_face("road-earthworks-2012", "static", 4).wedge
    thrusts = [float(row[3]) for row in wedge.trials.rows]
    assert len(thrusts) == 7
    assert max(thrusts) == thrusts[3] == pytest.approx(float(wedge.P))
    assert float(wedge.P) == pytest.approx(0.29731 * (18 * 8 + 40), rel=1e-4)  # Coulomb, φ = 30°, δ = 20°
    assert float(wedge.y) == pytest.approx(4 / 3)
    assert wedge.slip[1] == pytest.approx((4 / tan(float(wedge.omega)), 4))


def test_where_the_surcharge_acts_at_half_height_the_wedge_has_coulombs_moment():
    wedge = thrust_on_face("forest-road", "static", 4, backfill=dict(method="trial-wedge")).wedge
    assert float(wedge.y) == pytest.approx(4 / 3 * (4 + 3 * 10 / 18) / (4 + 2 * 10 / 18))  # 5-2-3 1 1) ウ


def test_a_cut_face_lowers_the_thrust_unless_it_is_far_away():
    def thrust(clearance):
        cut = dict(clearance=clearance, angle=73.3)
        return thrust_on_face("forest-road", "static", 5, backfill=dict(cut=cut)).wedge

    free = 0.29731 * (18 * 12.5 + 50)
    assert float(thrust(0.5).P) < 0.97 * free
    assert len(thrust(0.5).slip) == 3
    assert float(thrust(6).P) == pytest.approx(free, rel=1e-4)


def test_forest_road_keeps_the_slip_line_against_a_face_no_flatter_than_coulombs():
    backfill = dict(cut=dict(clearance=0.5, angle=60), friction_angle=30)
    limited, free = (
        degrees(float(thrust_on_face(rules, "static", 5, backfill=backfill).wedge.omega))
        for rules in ("forest-road", "road-earthworks-2012")
    )
    assert free < 55.9 < limited  # Coulomb's angle for φ = 30° and δ = 20° is 55.98°
