"""Slopes through `check` and `build`."""

import re

import ezdxf
import pytest

from support.slopes import BOUNDARIES, SLOPES, SURFACE, WATER
from yoheki.plugin import YohekiError, build, check

DRAWN = SLOPES / "drawn-fill"


def test_a_drawn_slope_builds_its_sheet_and_report(tmp_path):
    result = build(DRAWN / "section.dxf", DRAWN / "conditions.toml", tmp_path)
    (slope,) = result.structures
    assert result.ok and slope["kind"] == "slope"
    names = {"results.json", "drawings.dxf", "drawings.pdf", "report.pdf", "report.html"}
    assert {path.name for path in result.files} == names
    space = ezdxf.readfile(tmp_path / "drawings.dxf").modelspace()
    assert {"D-DCR-SLIP", "D-DCR-CONT", "D-BGD-WATR", "D-BGD-SOIL"} <= {each.dxf.layer for each in space}
    texts = [each.dxf.text for each in space.query("TEXT")]
    assert any(text.startswith(f"Fs={slope['values']['static.Fs']:.3f}") for text in texts)


def test_drawn_and_typed_lines_agree(tmp_path):
    def typed(line):
        return str([list(point) for point in line])

    text = (DRAWN / "conditions.toml").read_text(encoding="utf-8")
    for name, line in zip(("砂質土", "砂礫"), BOUNDARIES, strict=True):
        text = text.replace(f'"{name}",', f'"{name}", top = {typed(line)},')
    (tmp_path / "typed.toml").write_text(
        f"{text}surface = {typed(SURFACE)}\nwater = {typed(WATER)}\n", encoding="utf-8"
    )
    drawn = check(DRAWN / "section.dxf", DRAWN / "conditions.toml")
    assert check(tmp_path / "typed.toml").structures[0]["values"] == drawn.structures[0]["values"]


def test_conditions_alone_need_the_surface():
    with pytest.raises(YohekiError, match=r"slope\.surface"):
        check(DRAWN / "conditions.toml")


def test_a_wall_on_a_slope_has_the_check_among_its_own():
    (wall,) = check(SLOPES / "wall-on-slope" / "conditions.toml").structures
    assert wall["ok"]
    assert {"static.overall", "large.overall", "static.sliding"} <= {each["id"] for each in wall["checks"]}


def test_the_manuals_example_runs(tmp_path):
    page = (SLOPES.parents[1] / "docs" / "slopes.md").read_text(encoding="utf-8")
    (tmp_path / "slope.toml").write_text(re.findall(r"```toml\n(.*?)```", page, re.DOTALL)[0], encoding="utf-8")
    (slope,) = check(tmp_path / "slope.toml").structures
    assert slope["values"]["large.Fs"] < slope["values"]["static.Fs"] <= slope["values"]["static.circle1.Fs"]
