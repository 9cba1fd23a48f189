"""Sites and small walls for the tests of earth pressure and siting."""

from math import radians, tan

from support.designs import conditions_of
from yoheki.analysis.earth.cases import site_cases
from yoheki.analysis.earth.planes import Plane, earth_thrust
from yoheki.analysis.earth.site import site_of
from yoheki.analysis.earth.soils import with_named_soils
from yoheki.analysis.earth.surface import Surface
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.steps import given
from yoheki.analysis.walls.basis import wall_basis
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.analysis.walls.ground import backfill_surface
from yoheki.geometry.structure import GroundLines, Source, Structure
from yoheki.geometry.walls.cantilever import cantilever

BLOCK = cantilever(height=4, stem_root=0.4, base_root=0.5, toe=0.6, heel=2.0)  # B = 3, top back edge at x = 1
PLAIN = dict(
    wall=dict(embedment=1.0, type=None),
    backfill=dict(unit_weight=18, friction_angle=30, drainage="gravel", slope=None),
    ground=dict(allowable_bearing=300, friction_angle=30, cohesion=None, soil_class=1),
    loads=dict(surcharge=10, fence=None, fence_height=None),
    materials=dict(concrete=24, steel="SD345"),
    rebar=None,
)


def plain_conditions(rules, **changes):
    tables = PLAIN | {name: (PLAIN.get(name) or {}) | change for name, change in changes.items()}
    return with_named_soils(conditions_of(rules=rules, **tables), built_in(rules))


def structure_of(section=BLOCK, ground=GroundLines()):  # noqa: B008
    return Structure("W1", section, Source("wall.toml", "conditions"), ground=ground)


def calculated(rules="hasshi-2026", section=BLOCK, drawn=GroundLines(), **changes):  # noqa: B008
    """One section, with no bars placed. Its record holds the notes and checks of the site as well."""
    conditions = plain_conditions(rules, **changes)
    surface, _, _ = backfill_surface(structure_of(section, drawn), conditions, built_in(rules))
    basis = wall_basis(conditions, built_in(rules), surface, section.height - conditions.wall.embedment)
    (wall,) = calculate_walls([(section, conditions.wall.embedment)], basis)
    wall.record.warnings += basis.record.warnings
    wall.record.body.add(*basis.record.checks)
    return wall


def values_of(wall):
    return {name: float(step) for name, step in wall.record.values.items()}


def checks_of(wall):
    return {check.id: check for check in wall.record.checks}


def thrust_on_face(rules, case, height, alpha=0.0, surface=Surface(), **changes):  # noqa: B008
    """On a back face whose foot is the rear end of the base; `alpha` is in degrees."""
    site = site_of(plain_conditions(rules, **changes), built_in(rules), surface, height, cohesion=False)
    (found,) = (each for each in site_cases(site, height) if each.name == case)
    lean = given("α", radians(alpha), "rad", "", "")
    plane = Plane((0.0, height), height * tan(radians(alpha)), lean, given("H", height, "m", "", ""))
    return earth_thrust(site, found, plane)
