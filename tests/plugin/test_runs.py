from math import pi
from pathlib import Path

import pytest

from support.designs import SECTIONS, WALLS
from support.site_drawing import draw_site
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.run import turn
from yoheki.geometry.runs.sections import with_height
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever
from yoheki.plugin import check
from yoheki.plugin.jobs import read_input

EXAMPLE = WALLS / "hasshi-t-n-3.0"
SITE = WALLS.parent / "site"
HEAD = 'format = 1\nrules = "hasshi-2026"\n'
SIZE = "height = 3\nstem_root = 0.3\nbase_root = 0.3\nheel = 2\n"
LOW = cantilever(height=3.0, stem_root=0.3, base_root=0.3, toe=0.25, heel=1.7)


@pytest.fixture
def read(tmp_path):
    def read(text, source=None):
        path = tmp_path / "c.toml"
        path.write_text(HEAD + text, encoding="utf-8")
        return read_input(source or path, path, Hints())[0].structures

    return read


def stations(*rows, more=""):
    return f"[run]\n{more}\nstations = [{', '.join('{' + row + '}' for row in rows)}]\n"


def table(structure):
    return [
        (round(s.length, 3), s.base, *(round(s.base + each.height, 3) for each in s.sections), s.front_ground)
        for s in structure.run.spans
    ]


def test_the_site_example_passes_every_check():
    result = check(SITE / "site.dxf", SITE / "conditions.toml", strict=True).to_dict()
    (wall,) = result["structures"]
    assert result["ok"] and all(each["ok"] for each in wall["checks"])
    assert {"joints.spacing", "joints.corner_distance", "corner.reinforcement"} <= {
        each["id"] for each in wall["checks"]
    }
    assert wall["values"]["geometry.length"] == pytest.approx(40)


def test_stations_lay_out_a_drawn_section(read):
    rows = (
        "x=0, y=0, base=10, top=13.5, ground=10.5",
        "x=10, y=0",
        "distance=15, base=10.5",
        "x=10, y=10, top=12.5, ground=11.5",
    )
    (wall,) = read(stations(*rows, more="joints = [4]"), EXAMPLE / "section.dxf")
    assert table(wall) == [
        (4, 10, 13.5, 13.3, (10.5, 10.7)),
        (6, 10, 13.3, 13.0, (10.7, 11.0)),
        (5, 10, 13.0, 12.75, (11.0, 11.25)),
        (5, 10.5, 12.75, 12.5, (11.25, 11.5)),
    ]
    assert [span.joint_before for span in wall.run.spans] == [False, True, False, False]
    assert wall.source.format == "dxf" and {"run-front", "stem-cut-off"} <= {note.code for note in wall.assumptions}


def test_without_tops_the_section_steps_with_the_base(read):
    (wall,) = read(f"[section]\n{SIZE}" + stations("distance=0, base=1", "distance=6, base=2", "distance=9"))
    assert table(wall) == [(6, 1, 4, 4, None), (3, 2, 5, 5, None)]


def test_two_stations_at_one_place_step_the_top(read):
    rows = "distance=0, base=0, top=3", "distance=6, top=3", "distance=6, top=2", "distance=9"
    assert table(read(f"[section]\n{SIZE}" + stations(*rows))[0]) == [(6, 0, 3, 3, None), (3, 0, 2, 2, None)]


def test_named_sections_need_no_drawing(read):
    sections = f'[sections.A]\n{SIZE}[sections."低"]\n{SIZE.replace("= 3", "= 2")}'
    (wall,) = read(sections + stations('distance=0, section="A"', 'distance=5, section="低"', "distance=8"))
    assert wall.id == "W1" and table(wall) == [(5, 0, 3, 3, None), (3, 0, 2, 2, None)]


@pytest.mark.parametrize(("radius", "front", "sign"), [(10, "right", 1), (-10, "right", -1), (10, "left", -1)])
def test_an_arc_turns_by_its_sign_and_the_front(read, radius, front, sign):
    (wall,) = read(f"[section]\n{SIZE}" + stations(f"x=0, y=0, radius={radius}", "x=10, y=10", more=f'front="{front}"'))
    assert wall.run.length == pytest.approx(5 * pi, rel=1e-3)
    assert sign * turn(*wall.run.spans[:2]) > 0


def test_survey_coordinates_go_to_the_placement(read):
    (wall,) = read(f"[section]\n{SIZE}" + stations("x=-35000, y=-62000", "x=-34990, y=-62000"))
    assert wall.run.spans[0].end == (10, 0) and list(wall.placement[:2, 3]) == [-35000, -62000]


def test_a_model_takes_joints_and_ground_levels(read):
    (wall,) = read(
        stations("distance=0, ground=0.5", "distance=10, ground=1", more="joints = [4]"), EXAMPLE / "model.ifc"
    )
    assert [(span.front_ground, span.joint_before) for span in wall.run.spans] == [
        ((0.5, 0.7), False),
        ((0.7, 1), True),
    ]
    with pytest.raises(YohekiError, match="its own plan"):
        read(stations("x=0, y=0", "x=5, y=0"), EXAMPLE / "model.ifc")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (stations("x=0, y=0"), "0 m long"),
        (stations("x=0, y=0", "x=20000, y=0"), "in metres"),
        (stations("x=0", "x=5, y=0"), "x, y / distance"),
        (stations("x=0, y=0, radius=2", "x=9, y=0"), "cannot reach"),
        (stations("x=0, y=0", "x=9, y=0, radius=20"), "starts no arc"),
        (stations("x=0, y=0", "distance=12", "x=9, y=0"), "out of order"),
        (stations("x=0, y=0", "x=9, y=0", "x=1, y=0.1"), "doubles back"),
        (stations("distance=0, base=0, top=3", "distance=9, top=0.2"), "9.000 m along"),
        (stations("distance=0, base=0, top=103", "distance=9"), "can be only"),
        (stations("distance=0, base=0, ground=10", "distance=9"), "above the top"),
        (stations('distance=0, section="Z"', "distance=9"), "exactly one section"),
        (stations("distance=0", "distance=9", more="joints = [12]"), "beyond"),
        (stations("distance=0, tpo=3", "distance=9"), "Did you mean top"),
        ('[run]\nplan = "wall"', "names lines in a drawing"),
        ("[run]\njoints = [4]", "wall.length"),
    ],
)
def test_bad_stations_are_refused_by_name(read, text, words):
    with pytest.raises(YohekiError, match=words) as caught:
        read(f"[section]\n{SIZE}{text}")
    assert Path(caught.value.file).name == "c.toml"


def test_several_drawn_sections_become_one_wall(read, tmp_path):
    sections = ("タイプA 断面図", SECTIONS["hasshi-t-n-3.0"]), ("タイプB 断面図", LOW)
    path = draw_site(tmp_path / "site.dxf", sections=sections)
    (wall,) = read("", path)
    assert [span.sections[0].base_width for span in wall.run.spans] == pytest.approx([2.25, 2.65, 2.65, 2.65])
    assert "run-sections" in {note.code for note in wall.assumptions}
    with pytest.raises(YohekiError, match="one of the sections of a run"):
        read("[walls.W2.loads]\nsurcharge = 20", path)


def test_a_further_cut_through_the_wall_is_no_second_wall(read, tmp_path):
    tall = SECTIONS["hasshi-t-n-3.0"]
    sections = ("A-A断面", tall), ("B-B断面", with_height(tall, 2.7)), ("C-C断面", with_height(LOW, 2.0))
    walls = read("", draw_site(tmp_path / "site.dxf", sections=sections))
    assert [(wall.id, wall.run is not None) for wall in walls] == [("W1", True), ("W3", False)]


def test_stations_may_lie_on_the_drawn_plan(read):
    (wall,) = read(stations("distance=0, base=5, top=8, ground=5.6"), SITE / "site.dxf")
    assert table(wall) == [(26, 5, 8, 8, (5.6, 5.6)), (14, 5, 8, 8, (5.6, 5.6))]


def test_views_that_disagree_are_refused_unless_the_length_is_given(read, tmp_path):
    path = draw_site(tmp_path / "site.dxf", plan=((0, 0), (26, 0), (26, 12)))
    with pytest.raises(YohekiError, match=r"site\.dxf.*40\.000 m long"):
        read("", path)
    (wall,) = read("[wall]\nlength = 8", path)
    assert wall.run is None and "run-not-read" in {note.code for note in wall.warnings}
