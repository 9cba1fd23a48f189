"""Gravity, masonry and stacked walls from drawings and models, through to the files."""

import csv
import re

import pytest

from support.bodies import EXAMPLES, drawing
from yoheki.plugin import YohekiError, build, check

MASONRY = [(0.15, 0.3), (0.8, 0.3), (1.93, 3.75), (1.53, 3.75)]
FOOTING = [(0, 0), (0.9, 0), (0.9, 0.3), (0, 0.3)]
BACKING = [(0.947, 0.75), (1.3, 0.75), (2.25, 3.75), (1.93, 3.75)]
BESIDE_MASONRY = [[(-2.5, 0.75), (0.33, 0.75)], [(1.93, 3.75), (5, 3.75)]]


def box(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


DRAWN = {
    "masonry": ([MASONRY, FOOTING, BACKING], BESIDE_MASONRY),
    "mixed": (
        [[(0, 0), (2.3, 0), (2.3, 2.5), (1.3, 2.5), (0.3, 0.5), (0, 0.5)], [(1.5, 2.5), (2.1, 2.5), (3.3, 5.5), (2.7, 5.5)]],
        [[(-2.5, 1.0), (0.55, 1.0)], [(3.3, 5.5), (7, 5.5)]],
    ),
    "gabion": (
        [box(0, 0, 1.5, 0.5), box(0.3, 0.5, 1.2, 0.5), box(0.55, 1.0, 1.2, 0.5), box(0.8, 1.5, 1.2, 0.5)],
        [[(-2.5, 0.5), (0, 0.5)], [(2.0, 2.0), (5, 2.0)]],
    ),
    "frame": (
        [box(0, 0, 2.2, 1), box(0, 1, 1.5, 1), box(0, 2, 1, 1)],
        [[(-2.5, 0.5), (0, 0.5)], [(1.0, 3.0), (5, 3.0)]],
    ),
    "crib": ([[(0, 0), (1.2, 0), (2.1, 3), (0.9, 3)]], [[(-2.5, 0.5), (0.15, 0.5)], [(2.1, 3), (5, 3)]]),
    "reinforced-soil": ([box(0, 0, 4.5, 6)], [[(-2.5, 0.5), (0, 0.5)], [(4.5, 6), (9, 6)]]),
}  # fmt: skip


def conditions_without_size(tmp_path, kind, *, typed=True):
    text = (EXAMPLES / kind / "conditions.toml").read_text(encoding="utf-8")
    text = re.sub(r"\[body_size\].*?\n\n", "", text, flags=re.DOTALL)
    path = tmp_path / "conditions.toml"
    path.write_text(text if typed else re.sub(r'type = ".*"\n', "", text), encoding="utf-8")
    return path


def same_results(found, kind):
    (expected,) = check(EXAMPLES / kind / "conditions.toml").structures
    names = [name for name in expected["values"] if name.startswith(("static", "masonry", "geometry.area"))]
    assert found["kind"] == kind
    assert {name: found["values"].get(name) for name in names} == pytest.approx(
        {name: expected["values"][name] for name in names}, rel=1e-3, abs=1e-4
    )


def test_the_forest_road_gravity_wall_agrees_with_an_independent_program():
    folder = EXAMPLES / "forest-road"
    (found,) = check(folder / "section.dxf", folder / "conditions.toml").structures
    for row in csv.DictReader((folder / "expected.csv").read_text(encoding="utf-8").splitlines()):
        assert found["values"][row["name"]] == pytest.approx(float(row["value"]), abs=float(row["tolerance"]))


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("kind", DRAWN)
def test_a_wall_drawn_in_pieces_is_the_wall_of_its_dimensions(tmp_path, kind, side):
    outlines, ground = ([[(side * x, y) for x, y in line] for line in lines] for lines in DRAWN[kind])
    path = drawing(tmp_path / "wall.dxf", outlines, ground)
    (found,) = check(path, conditions_without_size(tmp_path, kind)).structures
    same_results(found, kind)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(
    ("behind", "top"),
    [
        ([(0.8, 0.3), (1.6, 0.3), (2.4, 3.75), (1.93, 3.75)], 0.4),
        ([(0.8, 0.3), (0.9, 0.3), (2.03, 3.75), (1.93, 3.75)], 0.5),
    ],
    ids=["thick gravel", "backing concrete"],
)
def test_only_a_thin_strip_behind_masonry_is_part_of_it(tmp_path, behind, top, side):
    outlines, ground = (
        [[(side * x, y) for x, y in line] for line in lines] for lines in ([MASONRY, FOOTING, behind], BESIDE_MASONRY)
    )
    path = drawing(tmp_path / "wall.dxf", outlines, ground)
    (found,) = check(path, conditions_without_size(tmp_path, "masonry")).structures
    assert (found["values"]["geometry.toe"], found["values"]["geometry.stem_top"]) == pytest.approx((0.15, top))


def test_the_lower_part_of_a_mixed_wall_is_not_checked_alone(tmp_path):
    path = drawing(tmp_path / "wall.dxf", *DRAWN["mixed"])
    with pytest.raises(YohekiError, match="standing on the wall"):
        check(path, conditions_without_size(tmp_path, "mixed", typed=False))


@pytest.mark.parametrize(("kind", "title"), [("masonry", "練積み擁壁 断面図"), ("crib", "井げた擁壁 断面図")])
def test_a_title_names_the_kind(tmp_path, kind, title):
    path = drawing(tmp_path / "wall.dxf", *DRAWN[kind], title)
    (found,) = check(path, conditions_without_size(tmp_path, kind, typed=False)).structures
    same_results(found, kind)
    assert "section-kind" in [note["code"] for note in found["assumptions"]]


@pytest.mark.parametrize("kind", ["masonry", "gabion", "reinforced-soil"])
def test_a_built_model_reads_back_as_the_same_wall(tmp_path, kind):
    result = build(EXAMPLES / kind / "conditions.toml", out=tmp_path / "out")
    assert result.ok
    assert {"drawings.dxf", "drawings.pdf", "model.ifc", "report.pdf"} <= {path.name for path in result.files}
    (found,) = check(tmp_path / "out" / "model.ifc", conditions_without_size(tmp_path, kind)).structures
    same_results(found, kind)


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ('type = "gabion"\n', "", "wall.type"),
        ("unit_weight = 16\n", "", "body.unit_weight"),
        ("setback = 0.3", "setback = 1.5", "body_size.courses"),
        ("[body_size]\n", "[body_size]\nbase_root = 0.3\n", "body_size.base_root"),
    ],
)
def test_bad_conditions_are_refused_by_name(tmp_path, old, new, place):
    path = tmp_path / "conditions.toml"
    path.write_text(
        (EXAMPLES / "gabion" / "conditions.toml").read_text(encoding="utf-8").replace(old, new), encoding="utf-8"
    )
    with pytest.raises(YohekiError, match=place) as error:
        check(path)
    assert error.value.code == "bad-conditions"
