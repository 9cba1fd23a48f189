"""The choice of a kind of wall, against the items of forest-road 5-1-3."""

import json
from pathlib import Path

import pytest

from yoheki.analysis.advice.judge import advise
from yoheki.analysis.conditions.advice import AdviceSite
from yoheki.plugin.cli import main

EXAMPLE = Path(__file__).parents[3] / "fixtures" / "advice" / "conditions.toml"
FLAGS = ("groundwater", "surface_water", "under_water", "narrow", "rock_digging", "soft_ground", "acid", "steep_grade")
EASY = dict.fromkeys(FLAGS, False) | {"height": 4, "retains": "fill", "stream": "none", "radius": 0, "crane": True}
EASY |= {"maintained": True, "earth_pressure": False}


def verdicts(**site):
    return {each.kind: each.verdict for each in advise(AdviceSite(**site))}


@pytest.mark.parametrize(
    ("change", "ruled_out"),
    [
        ({}, ""),
        ({"height": 5.1}, "masonry"),
        ({"height": 7, "retains": "cut"}, ""),
        ({"height": 7.1, "retains": "cut"}, "masonry"),
        ({"radius": 30}, "masonry mixed"),
        ({"under_water": True}, "masonry mixed"),
        ({"stream": "flow"}, "precast cantilever counterfort timber reinforced-soil sandbag"),
        ({"stream": "impact"}, "masonry mixed precast cantilever counterfort timber reinforced-soil sandbag"),
        ({"groundwater": True}, "masonry mixed precast cantilever counterfort timber reinforced-soil sandbag"),
        ({"narrow": True}, "precast counterfort reinforced-soil"),
        ({"steep_grade": True}, "precast"),
        ({"crane": False}, "precast"),
        ({"soft_ground": True}, "reinforced-soil"),
        ({"surface_water": True}, "reinforced-soil"),
        ({"earth_pressure": True, "maintained": False}, "timber sandbag"),
    ],
)
def test_what_rules_each_kind_out(change, ruled_out):
    found = verdicts(**EASY | change)
    assert {kind for kind, verdict in found.items() if verdict == "unsuitable"} == set(ruled_out.split())


def test_what_is_not_said_is_not_assumed():
    assert set(verdicts(height=6).values()) == {"open"}


def test_a_mixed_wall_is_for_where_blocks_are_too_tall():
    assert [verdicts(**EASY | {"height": height})["mixed"] for height in (4, 6)] == ["not-indicated", "suits"]


def test_the_command_ranks_the_kinds_with_their_clauses(capsys):
    assert main(["advise", str(EXAMPLE), "--json"]) == 0
    best = json.loads(capsys.readouterr().out)["advice"][0]
    assert (best["kind"], best["verdict"]) == ("gravity", "suits")
    assert [each["clause"] for each in best["reasons"] if each["holds"]] == ["5-1-3 2 2)(1)", "5-1-3 2 2)(2)"]
    assert main(["advise", str(EXAMPLE), "--lang", "ja"]) == 0
    assert "重力式コンクリート擁壁: 適する" in capsys.readouterr().out
