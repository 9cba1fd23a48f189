"""Ordinary bars that a designer gives must not fail by the way that they are laid out."""

import pytest

from support.designs import design_of
from yoheki.geometry.walls.cantilever import cantilever

WALL = dict(height=3.0, toe=0.6, heel=2.1, stem_root=0.35, stem_top=0.2, base_root=0.35)
NO_BARS = dict.fromkeys(("stem_base", "stem_upper", "heel_base", "heel_outer", "toe_base"))


@pytest.mark.parametrize(
    ("rules", "rebar"),
    [
        ("nagoya", dict(stem_base="D19@150", stem_upper="D16@150")),  # the lapped bars would do from the root
        ("nagoya", dict(stem_cover=45, base_cover=70)),
        ("kanagawa", dict(stem_cover=40, base_cover=60)),
        ("hasshi-2026", dict(stem_base="D16@150", stem_upper="D16@300", heel_base="D16@150")),
    ],
)
def test_no_check_of_the_bars_fails(rules, rebar):
    section = cantilever(**WALL, haunch=0.35 * (rules == "hasshi-2026"))
    design = design_of(section=section, rules=rules, rebar=NO_BARS | rebar)
    assert [check.id for check in design.checks if check.failed and not check.case] == []
