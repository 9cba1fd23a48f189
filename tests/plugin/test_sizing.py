import json
import tomllib
from functools import partial

import pytest
import tomli_w

from support.designs import WALLS
from support.sizing import EXAMPLES, written
from yoheki.analysis.sizing.catalogue import standard_types
from yoheki.plugin import api
from yoheki.plugin.cli import main
from yoheki.plugin.sizing import sections as sizing

FEW = ("T-N-3.0", "L-N0-1.0", "逆L-S-1.0")
PUBLISHED = WALLS / "hasshi-t-n-3.0"


def geometry(structure):
    return {name: value for name, value in structure["values"].items() if name.startswith("geometry.")}


def test_a_sized_wall_passes_from_its_conditions_and_from_its_drawing(tmp_path):
    result = api.size(EXAMPLES / "wall.toml", tmp_path)
    (wall,) = result.structures
    best = wall["sizing"]["options"][0]
    assert result.ok and len(wall["sizing"]["options"]) == 4 and best["governing"]["id"] == wall["governing"]
    values, width = wall["values"], best["section"]["base_width"]
    by_hand = 25000 * values["quantities.concrete"] + 8000 * values["quantities.formwork"]
    assert best["cost"] == pytest.approx((by_hand + 180 * values["quantities.rebar_mass"]) / 10 + 6000 * width, abs=1)
    (typed,) = api.check(tmp_path / "sized.toml", strict=True).structures
    assert typed["ok"] and typed["values"] == values
    (drawn,) = api.check(tmp_path / "section.dxf", tmp_path / "sized.toml", strict=True).structures
    assert drawn["ok"] and geometry(drawn) == pytest.approx(geometry(wall), abs=0.001)


def test_an_impossible_wall_exits_with_1_and_writes_nothing(tmp_path, capsys):
    path = written(tmp_path, size={"height": 1.5, "type": "L", "base_width": 0.8})
    assert main(["size", str(path), "--out", str(tmp_path / "out"), "--lang", "en"]) == 1
    assert "Without size.base_width" in capsys.readouterr().out and not (tmp_path / "out").exists()
    assert main(["size", str(path), "--json"]) == 1
    (wall,) = json.loads(capsys.readouterr().out)["structures"]
    assert (wall["ok"], wall["values"], wall["sizing"]["options"]) == (False, {}, [])


def test_several_walls_under_a_rule_set_of_the_users(tmp_path):
    (tmp_path / "own.toml").write_text('format = 1\nextends = "hasshi-2026"\ntitle = "Own"\n', encoding="utf-8")
    walls = {"east": {"size": {"height": 1.0}}, "west": {"size": {"height": 1.2}}}
    api.size(written(tmp_path, rules="own.toml", size={"type": "L"}, walls=walls), tmp_path / "出力")
    result = api.check(tmp_path / "出力" / "sized.toml")
    assert result.ok
    assert {each["id"]: each["values"]["geometry.height"] for each in result.structures} == {"east": 1.35, "west": 1.55}


def test_many_files_have_a_row_each(tmp_path):
    for name, room in (("a", 2.0), ("b", 0.4)):
        written(tmp_path, size={"height": 1.0, "type": "L", "base_width": room}).rename(tmp_path / f"{name}.toml")
    result = api.batch("size", tmp_path, summary=tmp_path / "all.csv")
    rows = (tmp_path / "all.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert result.exit_code == 1 and [row.split(",")[3] for row in rows] == ["OK", "NG"]


@pytest.mark.parametrize("front", ["right", "left"])
def test_a_run_is_sized_block_by_block(tmp_path, front):
    (run,) = api.size(written(tmp_path, "run", run={"front": front}), tmp_path).structures
    high, low = run["sizing"]["options"][0]["sections"].values()
    tallest, lowest = ("B1", "B3") if front == "right" else ("B3", "B1")
    assert high["height"] == 3.0 and tallest in high["blocks"] and lowest in low["blocks"]
    assert low["base_width"] < high["base_width"] and len(high["blocks"] + low["blocks"]) == 3
    (again,) = api.check(tmp_path / "sized.toml").structures
    assert again["ok"] and again["values"] == run["values"]


def test_a_top_that_rises_over_one_base(tmp_path):
    stations = [{"distance": 0, "base": 10, "top": 10.8, "ground": 10.4}, {"distance": 12, "top": 12.4}]
    (run,) = api.size(written(tmp_path, "run", run={"stations": stations})).structures
    (section,) = run["sizing"]["options"][0]["sections"].values()
    assert run["ok"] and section["height"] == 2.4 and section["base_root"] + section["haunch"] < 0.8


def test_fewer_sections_cost_more(tmp_path):
    def best(sections):
        path = written(tmp_path, "run", size={"type": "L", "sections": sections})
        return api.size(path).structures[0]["sizing"]["options"][0]

    one, three = best(1), best(3)
    assert (len(one["sections"]), len(three["sections"])) == (1, 3) and three["cost"] < one["cost"]


def test_the_standard_types_are_those_of_the_table():
    types = {each.name: each.data for each in standard_types()}
    assert len(types) == 54 and sum(data["size"]["type"] == "inverted-L" for data in types.values()) == 12
    assert all((data["loads"]["fence"] == 1) == (data["size"]["height"] >= 2) for data in types.values())
    assert types["L-N-2.0"]["ground"] == {
        "allowable_bearing": 100,
        "cohesion": 25,
        "friction_angle": 5,
        "soil_class": 2,
    }
    assert types["T-N0-2.0"]["ground"]["friction_coefficient"] == 0.3
    assert types["T-S-4.0"]["ground"]["allowable_bearing"] == 180 and types["T-S-4.0"]["backfill"]["unit_weight"] == 17
    example = tomllib.loads((PUBLISHED / "conditions.toml").read_text(encoding="utf-8"))
    for table in ("backfill", "ground", "loads", "materials"):
        assert example[table].items() <= types["T-N-3.0"][table].items()


def test_the_catalogue_and_its_drawings(tmp_path, monkeypatch, capsys):
    few = [each for each in standard_types() if each.name in FEW]
    monkeypatch.setattr(sizing, "size_types", partial(sizing.size_types, few))
    assert main(["catalogue", "--out", str(tmp_path), "--lang", "en"]) == 0
    printed = capsys.readouterr().out
    assert "not the official" in printed and "Published" in printed
    walls = {each["id"]: each for each in json.loads((tmp_path / "results.json").read_bytes())["structures"]}
    assert walls.keys() == set(FEW)
    for name, wall in walls.items():
        drawing, conditions = tmp_path / f"{name}.dxf", tmp_path / f"{name}.toml"
        assert "not-official" in [note["code"] for note in wall["warnings"]]
        assert all(b"not the official" in path.read_bytes() for path in (drawing, conditions))
        (drawn,) = api.check(drawing, conditions, strict=True).structures
        assert drawn["ok"] and geometry(drawn) == pytest.approx(geometry(wall), abs=0.001)
    published = walls["T-N-3.0"]["sizing"]["published"]
    assert published["ok"] and published["per_metre"]["concrete"] == pytest.approx(
        1.068 + 0.615 + 0.075 + 0.061, abs=0.001
    )


def mended(tmp_path, **changes):
    """The published wall under other conditions: what is offered, and whether the user's making it passes."""
    data = next(each.published for each in standard_types() if each.published)
    data = data | {table: data[table] | values for table, values in changes.items()}
    path = tmp_path / "wall.toml"

    def check():
        path.write_text(tomli_w.dumps(data), encoding="utf-8")
        return api.check(path).structures[0]

    first = check()
    offered = {each["key"]: each["to"] for each in first.get("smallest_change", {}).get("changes", [])}
    for key, value in offered.items():
        table, name = key.split(".")
        data[table] = data[table] | {name: value}
    assert not first["ok"] and check()["ok"] == bool(offered)
    return offered


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({"rebar": {"stem_base": "D13@250"}}, {"rebar.stem_base"}),
        ({"rebar": {"stem_cover": 40.0}}, {"rebar.stem_cover"}),
        ({"rebar": {"double_layer": False}}, {"rebar.double_layer"}),
        ({"section": {"haunch": 0.2}}, {"section.haunch"}),
        ({"materials": {"concrete": 15.0}}, set()),
    ],
)
def test_check_offers_only_what_is_at_fault(tmp_path, changes, keys):
    assert mended(tmp_path, **changes).keys() == keys


def test_the_change_of_a_dimension_is_the_smallest(tmp_path):
    weaker = {"allowable_bearing": 90}
    ((key, toe),) = mended(tmp_path, ground=weaker).items()
    assert key == "section.toe"
    assert mended(tmp_path, ground=weaker, section={"toe": round(toe - 0.05, 2)})  # one step less still fails


def test_a_shallow_base_is_lowered(tmp_path):
    offered = mended(tmp_path, wall={"embedment": 0.4}, section={"height": 3.4})
    assert offered == {"wall.embedment": 0.45, "section.height": 3.45}


def test_the_offer_is_on_the_terminal_for_a_drawn_wall(tmp_path, capsys):
    conditions = tmp_path / "weak.toml"
    text = (PUBLISHED / "conditions.toml").read_text(encoding="utf-8")
    conditions.write_text(text.replace("= 120", "= 90"), encoding="utf-8")
    assert main(["check", str(PUBLISHED / "section.dxf"), "--conditions", str(conditions), "--lang", "en"]) == 1
    assert "Smallest change: section.toe 0.25 →" in capsys.readouterr().out
    assert "smallest_change" not in api.check(PUBLISHED / "section.dxf", PUBLISHED / "conditions.toml").structures[0]
