"""Abutments that the conditions describe, or whose width they give."""

from dataclasses import asdict, replace

import pytest

from support.abutment_files import Views, misfit
from support.abutments import INVERTED_T, PUBLISHED, inverted_t_abutment, structure_of
from support.drafting import Figure
from yoheki.exporters.picture import picture_bytes
from yoheki.exporters.words import DIMENSIONS
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints
from yoheki.plugin.jobs import read_input

HEAD = 'format = 1\nrules = "highway-bridge-2012"\n'
T = inverted_t_abutment()


def described(folder, size):
    values = {key: list(value) if key == "cells" else value for key, value in asdict(size).items() if value}
    path = folder / "橋台.toml"
    path.write_text(HEAD + "[abutment_size]\n" + "".join(f"{k} = {v}\n" for k, v in values.items()), encoding="utf-8")
    return read_input(path, None, Hints())[0].structures[0]


def with_width(folder, views, width):
    path = folder / "conditions.toml"
    path.write_text(f"{HEAD}[abutment]\ndead_reaction = 2000\nwidth = {width}\n", encoding="utf-8")
    return read_input(views.save(folder), path, Hints())[0].structures[0]


@pytest.mark.parametrize("size", [PUBLISHED, INVERTED_T], ids=["box", "inverted T"])
def test_an_abutment_by_its_dimensions(tmp_path, size):
    found = described(tmp_path, size)
    assert found.id == "A1" and misfit(found, structure_of(size)) == 0
    assert found.dimensions().keys() <= DIMENSIONS.keys()
    assert "Horizontal section" in picture_bytes([found], ".svg", "en").decode()


@pytest.mark.parametrize(
    ("size", "change", "key"),
    [
        (PUBLISHED, {"width": 21.0}, "width"),
        (PUBLISHED, {"seat_level": 16.0}, "seat_level"),
        (PUBLISHED, {"seat_depth": 0}, "seat_depth"),
        (PUBLISHED, {"base_width": 5.0}, "base_width"),
        (PUBLISHED, {"top_slab": 0}, "top_slab"),
        (PUBLISHED, {"corbel_depth": 2.5}, "corbel_depth"),
        (INVERTED_T, {"rear_wall": 0.7}, "rear_wall"),
        (INVERTED_T, {"corbel_level": None}, "corbel_level"),
    ],
)
def test_dimensions_that_make_no_abutment(tmp_path, size, change, key):
    with pytest.raises(YohekiError) as caught:
        described(tmp_path, replace(size, **change))
    assert caught.value.code == "bad-conditions" and f"abutment_size.{key}" in str(caught.value)


def test_the_conditions_give_the_width_that_no_plan_shows(tmp_path):
    views = Views(replace(T, piles=None))
    views.plan = Figure()
    found = with_width(tmp_path, views, 11.0)
    assert found.dimensions()["volume"] == pytest.approx(21.105 * 11) and not found.warnings


def test_a_stem_narrower_than_the_pile_plan(tmp_path):
    views = Views(T)
    views.plan = Figure()
    found = with_width(tmp_path, views, 10.0)
    assert (found.abutment.overhangs, found.piles.columns) == ((0.5, 0.5), (-4, 0, 4))


def test_a_width_that_contradicts_the_plan(tmp_path):
    with pytest.raises(YohekiError, match="11.000 m wide in the input, not 12.000"):
        with_width(tmp_path, Views(T), 12.0)
