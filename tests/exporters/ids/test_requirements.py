"""The IDS file, run with ifctester."""

from importlib.resources import files

import ifcopenshell
import pytest
from ifctester import ids
from xmlschema import XMLSchema

from support.designs import WALLS, design_of
from support.written import SCHEMAS, opened, sparse
from yoheki.exporters.ids.write import ids_bytes
from yoheki.exporters.ifc.write import ifc_bytes

BARE = WALLS.parent / "models" / "parts.ifc"


@pytest.fixture(scope="module")
def design():
    return sparse(design_of())


@pytest.fixture(scope="module")
def local_schema():
    """Left to itself, ifctester asks the W3C's server for schemas that xmlschema has on disk."""
    return XMLSchema(str(files("ifctester") / "ids.xsd"), allow="local")


@pytest.fixture
def unmet(tmp_path, local_schema, monkeypatch):
    monkeypatch.setattr(ids, "schema", local_schema)

    def run(model, kinds=()):
        (tmp_path / "requirements.ids").write_bytes(ids_bytes(kinds))
        requirements = ids.open(tmp_path / "requirements.ids", validate=True)
        requirements.validate(model)
        return {each.name.split(" / ")[0] for each in requirements.specifications if not each.status}

    return run


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_products_own_model_meets_it(unmet, design, schema):
    assert unmet(opened(ifc_bytes([design], None, schema, "ja"))) == set()


def test_a_bare_model_does_not(unmet):
    assert unmet(ifcopenshell.open(BARE)) == {"Walls, footings and piles", "Reinforcing bars"}


def test_a_bar_needs_its_diameter(unmet, design):
    model = opened(ifc_bytes([design], None, None, "ja"))
    model.by_type("IfcReinforcingBar")[0].NominalDiameter = None
    assert unmet(model) == {"Reinforcing bars"}


def test_bars_are_not_demanded_of_plain_concrete_alone(unmet):
    assert "Reinforcing bars" not in unmet(ifcopenshell.open(BARE), ["gravity", "mixed", "gabion"])
    assert "Reinforcing bars" in unmet(ifcopenshell.open(BARE), ["gravity", "T"])
