import numpy as np
import pytest

from support.solids import (
    apart,
    codes,
    placed,
    prism,
    read_solids,
    rectangle,
    soup,
    stem_and_footing,
    swept,
    union,
    without,
    world,
)
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.solids.part import Part, Role
from yoheki.geometry.solids.roles import role_of
from yoheki.geometry.walls.cantilever import cantilever

T = cantilever(height=3.0, stem_root=0.3, base_root=0.35, toe=0.4, heel=1.6, haunch=0.3)
WALL = prism(T.outline)
GRAVITY = ((0, 0), (1.6, 0), (0.4, 2.4), (0, 2.4))
ABUTMENT = ((0, 0), (6, 0), (6, 1.2), (3.3, 1.2), (3.3, 8), (2.8, 8), (2.8, 6), (1.5, 6), (1.5, 1.2), (0, 1.2))


def refusal(*solids, **hints):
    with pytest.raises(YohekiError) as caught:
        read_solids(*solids, **hints)
    return caught.value


def the_wall(*solids, **hints):
    reading = read_solids(*solids, **hints)
    (found,) = reading.structures
    assert not reading.unread
    assert apart(found.section, T) < 1e-3
    assert found.run.length == pytest.approx(10, abs=1e-3)
    assert found.measures["volume"] == pytest.approx(16.45, rel=2e-3)  # 10 × (2.3 × 0.35 + 0.3 × 2.65 + 0.045)
    return found


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("angle", [0, 90, 217])
def test_the_placement_puts_the_solid_back_with_the_backfill_at_plus_y(angle, mirrored):
    mesh = placed(WALL, angle, (3.5e6, 5.8e6, 47), mirrored)
    found = the_wall(mesh)
    assert world(found, found.solid.vertices) - mesh.vertices == pytest.approx(0, abs=1e-6)
    assert np.linalg.det(found.placement) == pytest.approx(1)
    assert {*map(tuple, found.solid.vertices[:, 1:].round(5))} == {*T.outline}


def test_loose_doubled_and_inside_out_triangles():
    rng = np.random.default_rng(1)
    the_wall(Mesh(WALL.vertices, WALL.faces[:, ::-1]))
    loose = soup(Mesh(WALL.vertices, np.vstack([WALL.faces, WALL.faces[:5]])), rng)
    the_wall(Mesh(loose.vertices + rng.uniform(-1e-4, 1e-4, loose.vertices.shape), loose.faces))


def test_a_corner_that_lies_on_another_triangles_edge():
    a, b, c = WALL.faces[-1]
    vertices = np.vstack([WALL.vertices, (WALL.vertices[a] + WALL.vertices[b]) / 2])
    middle = len(WALL.vertices)
    assert not the_wall(Mesh(vertices, np.vstack([WALL.faces[:-1], [(a, middle, c), (middle, b, c)]]))).warnings


def test_missing_faces_are_filled_in_and_said_to_be():
    corners = WALL.vertices[WALL.faces]
    is_end, is_bottom = np.ptp(corners[..., 0], axis=1) == 0, corners[..., 2].max(axis=1) == 0
    assert "mesh-closed" in codes(the_wall(Mesh(WALL.vertices, WALL.faces[~is_end])).assumptions)
    assert "mesh-open" in codes(the_wall(Mesh(WALL.vertices, WALL.faces[~is_end & ~is_bottom])).warnings)


def test_a_surface_that_no_cut_closes_is_refused():
    half = WALL.faces[WALL.vertices[WALL.faces][..., 1].max(axis=1) < 0.8]
    assert refusal(("擁壁", Mesh(WALL.vertices, half))).code in ("open-outline", "no-structure")


def test_a_soup_of_stem_and_footing_with_a_face_between_them():
    stem, footing = prism(rectangle(0, 0.35, 0.3, 3)), prism(((0, 0), (2, 0), (2, 0.35), (0.3, 0.35), (0, 0.35)))
    both = Mesh(np.vstack([stem.vertices, footing.vertices]), np.vstack([stem.faces, footing.faces + 8]))
    (found,) = read_solids(soup(both, np.random.default_rng(2))).structures
    assert (found.kind, found.section.polygon.area, found.run.length) == ("L", pytest.approx(1.495), 10)


def test_a_wall_of_stem_lifts_toe_heel_and_haunch():
    boxes = [(0.4, 0, 0.7, 1.5), (0.4, 1.5, 0.7, 3), (0, 0, 0.4, 0.35), (0.7, 0, 2.3, 0.35)]
    haunch = prism(((0.7, 0.35), (1.0, 0.35), (0.7, 0.65)))
    gravel = prism(rectangle(-0.1, -0.2, 2.4, 0))
    assert len(the_wall(*(prism(rectangle(*box)) for box in boxes), haunch, gravel).source.global_ids) == 5


@pytest.mark.parametrize("split", [False, True])
def test_unnamed_blinding_gravel_soil_piles_and_posts_are_not_concrete(split):
    clutter = [
        prism(rectangle(-0.1, -0.1, 2.4, 0)),
        prism(rectangle(-0.1, -0.3, 2.4, -0.1)),
        prism(((1.0, 0.35), (2.3, 0.35), (3.5, 3), (0.7, 3), (0.7, 0.65))),
        prism(rectangle(-3, 0.35, 0.4, 0.8)),
        prism(rectangle(1, -6, 1.4, 0), 4.5, 4.9),
        prism(rectangle(0.5, 3, 0.6, 4.1), 4.65, 4.75),
    ]
    found = the_wall(*(map(prism, stem_and_footing(T)) if split else [WALL]), *clutter)
    assert "parts-left-out" in codes(found.assumptions)


def test_a_duplicate_is_not_a_second_wall():
    the_wall(WALL, WALL)


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("鉄筋コンクリート擁壁", Role.WALL),
        ("盛土部Ｌ型擁壁（水抜穴付き）", Role.WALL),
        ("Basic Wall:Retaining - 300mm", Role.WALL),
        ("Retaining wall with weep holes", Role.WALL),
        ("擁壁 底版", Role.FOOTING),
        ("擁壁基礎砕石", Role.DOUBTFUL),
        ("A1橋台 翼壁", Role.ABUTMENT),
        ("均しｺﾝｸﾘｰﾄ", Role.FOREIGN),
        ("Laermschutzwand", Role.FOREIGN),
        ("1号ブロック", Role.UNKNOWN),
    ],
)
def test_what_a_name_says(name, role):
    assert role_of(Part(WALL.vertices, WALL.faces, name=name)) is role


@pytest.mark.parametrize(
    "boxes",
    [
        [(0, 0, 0.2, 3)],
        [(0, 0, 6, 0.3), (0, 0.3, 0.2, 3), (5.8, 0.3, 6, 3)],
        [(0, 0, 1.2, 0.3), (0.5, 0.3, 0.7, 3), (0.5, 3, 6, 3.2)],
        [(0, 0, 3, 0.3), (0, 0.3, 0.3, 2.5), (2.7, 0.3, 3, 2.5), (0, 2.5, 3, 2.8)],
    ],
    ids=["plain wall", "slab with two walls", "wall under a floor", "culvert"],
)
def test_buildings_and_culverts_are_no_retaining_walls(boxes):
    solids = [prism(rectangle(*box)) for box in boxes]
    assert refusal(*solids).code == refusal(union(*solids)).code == "no-structure"


def test_a_gravity_wall_but_not_a_plate_of_that_shape():
    (found,) = read_solids(prism(GRAVITY)).structures
    assert (found.kind, found.run.length) == ("gravity", 10)
    assert "wall-by-shape" in codes(found.assumptions)
    assert refusal(("擁壁", prism(GRAVITY, 0, 0.3))).code == "no-structure"


def test_a_named_wall_that_cannot_be_read_is_listed():
    reading = read_solids(WALL, ("2号擁壁", placed(prism(rectangle(0, 0, 0.3, 3)), at=(0, 20, 0))))
    assert [error.place.en for error in reading.unread] == ["2号擁壁 (id1)"]


def test_the_front_is_the_one_given_as_the_cut_is_viewed():
    (found,) = read_solids(WALL).structures
    other = {"left": "right", "right": "left"}[found.drawn_front]
    (turned,) = read_solids(WALL, front=other).structures
    assert (found.section.toe, turned.section.toe, turned.drawn_front) == (0.4, 1.6, other)
    assert "front-side" not in codes(turned.assumptions)


def test_a_kind_that_the_solid_contradicts():
    assert "type or front" in str(refusal(WALL, kind="gravity"))


@pytest.mark.parametrize("token", ["W2", "w2", "id1", "２号", "5,21", "5.0, 21.0, 1.0"])
def test_selection_keeps_the_id(token):
    solids = [(f"{n + 1}号", placed(WALL, at=(0, 20 * n, 0))) for n in range(3)]
    assert [(each.id, each.name) for each in read_solids(*solids, select=(token,)).structures] == [("W2", "2号")]


def test_a_selection_that_matches_nothing_lists_what_there_is():
    error = refusal(("1号", WALL), select=("500,500",))
    assert error.code == "bad-selection"
    assert "W1 1号" in str(error)


def test_selecting_a_solid_overrules_its_name():
    solids = [("側溝", placed(WALL, at=(0, 20, 0))), WALL]
    assert [each.source.global_ids for each in read_solids(*solids).structures] == [("id1",)]
    assert [each.id for each in read_solids(*solids, select=("id0", "id1")).structures] == ["W1", "W2"]
    assert read_solids(*solids, select=("id0",)).structures[0].id == "W2"


def test_millimetres_taken_for_metres():
    assert refusal(Mesh(WALL.vertices * 1000, WALL.faces)).code == "unknown-scale"


@pytest.mark.parametrize("merge", [True, False])
def test_an_abutment_with_wings(merge):
    wing = ((3.3, 1.2), (6, 1.2), (6, 4), (9.3, 7), (9.3, 8), (3.3, 8))
    solids = [
        placed(mesh, 33, (900, 40, 5)) for mesh in (prism(ABUTMENT, 0, 11), prism(wing, 0, 0.6), prism(wing, 10.4, 11))
    ]
    (found,) = read_solids(*([union(*solids)] if merge else solids)).structures
    assert (found.id, found.kind, found.section.height) == ("A1", "inverted-T-abutment", 8)
    volume = 11 * (6 * 1.2 + 1.8 * 4.8 + 0.5 * 2) + 2 * 0.6 * (2.7 * 6.8 + 3.3 * 2.5)
    expected = {"volume": volume, "width": 11, "skew": 90, "wing_count": 2, "wing_length": 6, "wing_thickness": 0.6}
    assert {name: found.measures[name] for name in expected} == pytest.approx(expected, abs=1e-3)


def test_a_skew_abutment():
    shear = np.eye(4)
    shear[0, 1] = 1 / np.tan(np.radians(70))
    (found,) = read_solids(prism(ABUTMENT, 0, 11).transformed(shear)).structures
    assert (found.measures["skew"], found.measures["width"], found.section.base_width) == (70, 11, 6)


def test_a_hollow_abutment_is_not_taken_for_a_solid_one():
    outline = ((0, 0), (7, 0), (7, 8), (2.2, 8), (2.2, 6), (1, 6), (1, 1), (0, 1))
    box, cell = prism(outline, 0, 11), prism(rectangle(2.8, 1.2, 6.2, 7.2), 0.8, 10.2)
    assert read_solids(("橋台", without(box, cell))).structures[0].kind == "box-abutment"


def test_a_wall_beside_an_abutment_is_its_own_structure():
    beside = swept([(11.02, 1.1), (20, 1.1)], [T.outline] * 2)
    reading = read_solids(("A1橋台", prism(ABUTMENT, 0, 11)), ("擁壁", beside))
    assert [(each.id, each.source.global_ids) for each in reading.structures] == [("W1", ("id1",)), ("A1", ("id0",))]
