from dataclasses import replace

import pytest

from support.sizing import sized
from yoheki.analysis.record import Chapter, Record, failure
from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.sizing.sections import judge

LOW = {"height": 1.5}


def section_of(sizing):
    return sizing.options[0].design.conditions.section


def failing_where(rejects):
    """The whole design, with one more check that the arrays know nothing of."""

    def stricter(rules, structure, conditions):
        design, words = judge(rules, structure, conditions), Text("", "")
        record = Record(Chapter(words, [failure("other", words, words, words)] if rejects(conditions.section) else []))
        return replace(design, records=(record, *design.records))

    return stricter


def test_options_pass_keep_the_limits_and_rise_in_cost():
    found = sized(3, size={"height": 2.5, "boundary_front": 0.3, "boundary_back": 1.9, "base_width": 2.15})
    assert [round(each.cost) for each in found.options] == sorted(round(each.cost) for each in found.options)
    assert len(found.options) == 3 and not found.warnings
    for option in found.options:
        size = option.design.conditions.section
        assert all(check.passed for check in option.design.checks)
        assert size.toe <= 0.3 and size.stem_root + size.heel <= 1.9 + 1e-9
        assert option.design.structure.section.base_width <= 2.15 + 1e-9
        assert all(round(1000 * value, 6) % 50 == 0 for value in size.model_dump(exclude_none=True).values())


@pytest.mark.parametrize(("soil_class", "embedment"), [(2, 0.35), (3, 0.45), (None, 0.45)])
def test_the_embedment_is_the_least_for_the_ground(soil_class, embedment):
    assert section_of(sized(size=LOW, ground={"soil_class": soil_class})).height == pytest.approx(1.5 + embedment)


def test_under_a_slope_the_embedment_follows_the_design_height():
    found = sized(size={"height": 2.3, "type": "L"}, backfill={"slope": 8}, siting={"soil": "firm-soil"})
    design = found.options[0].design
    assert design.conditions.wall.embedment >= 0.15 * float(design.values["siting.design_height"]) > 0.35


def test_dear_bars_buy_a_thicker_section():
    cheap, dear = (sized(size={"height": 3.0, "type": "L", "prices": {"rebar": price}}) for price in (10.0, 2000.0))
    assert dear.options[0].amounts.rebar < cheap.options[0].amounts.rebar
    assert dear.options[0].amounts.concrete > cheap.options[0].amounts.concrete
    assert "rebar =" not in dear.assumptions[-1].text.en and "concrete = 25,000" in dear.assumptions[-1].text.en


def test_a_section_that_fails_the_whole_design_is_never_returned():
    first = section_of(sized(size=LOW))
    assert section_of(sized(judge=failing_where(lambda size: size == first), size=LOW)) != first
    none = sized(judge=failing_where(lambda size: True), size={"height": 0.6})
    assert not none.options and [check.id for check in none.failed] == ["other"]


def test_where_the_stems_bars_fill_the_toe_the_distribution_bars_follow():
    rejected = []

    def watching(*arguments):
        design = judge(*arguments)
        rejected.extend(check.id for check in design.checks if check.failed)
        return design

    changes = {"ground": {"allowable_bearing": 400}, "backfill": {"drainage": "gravel"}}
    rebar = (
        sized(judge=watching, size={"height": 6.5, "type": "inverted-L"}, **changes).options[0].design.conditions.rebar
    )
    assert rebar.base_distribution.area >= rebar.toe_base.area / 6 and "rebar.base_distribution" not in rejected


def test_it_names_the_limit_in_the_way():
    found = sized(size={"height": 2.0, "type": "L", "boundary_front": 0.0, "boundary_back": 1.2})
    assert not found.options
    assert [limit.keys for limit in found.limits] == [("size.boundary_back",)]
    assert found.limits[0].section.heel > 1.2 and any(check.id == "static.sliding" for check in found.failed)


def test_no_room_at_all():
    found = sized(size={"height": 3.0, "type": "L", "base_width": 0.4})
    assert "no room" in found.reason.en and ("size.base_width",) in [limit.keys for limit in found.limits]


def test_a_fault_of_the_site_is_not_blamed_on_a_limit():
    found = sized(size=LOW | {"type": "L"}, wall={"embedment": 0.2})
    assert [check.id for check in found.failed] == ["embedment.depth"] and not found.limits


def test_a_strip_load_takes_the_slow_path_and_counts():
    size = {"height": 1.0, "type": "L"}
    loaded = sized(size=size, loads={"strip": [{"start": 1.0, "pressure": 40.0}]})
    assert section_of(loaded).heel > section_of(sized(size=size)).heel
    assert [note.code for note in loaded.warnings] == ["size-not-exhaustive"]


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"size": None}, "[size]"),
        ({"size": {}}, "size.height"),
        ({"wall": {"type": "gravity"}}, "wall.type"),
        ({"wall": {"type": "L"}, "size": LOW | {"type": "T"}}, "size.type"),
        ({"precast": {"length": 2.0}}, "[precast]"),
        ({"rules": "nagoya"}, "wall.embedment"),
    ],
)
def test_what_cannot_be_sized_is_refused_by_name(changes, place):
    with pytest.raises(YohekiError) as caught:
        sized(**changes)
    assert (caught.value.code, caught.value.place.en) == ("bad-conditions", place)
