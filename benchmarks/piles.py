"""One pile against openpile, and one circular section against concreteproperties: CPU time of a call, once warm.

Both are the published abutment's: a 1.2 m pile, 27.5 m long in five layers, with its head hinged; and its section.
"""

import json
import os
import subprocess
import time
from collections.abc import Callable
from math import pi
from statistics import median
from typing import Any

import numpy as np
from _peers import peer_python

from yoheki.analysis.concrete.circle import Ring, circle
from yoheki.analysis.piles.beam import Beam
from yoheki.analysis.steps import given
from yoheki.geometry.rebar import SIZES

OPENPILE = ("openpile==1.0.3", "pandas<3")
CONCRETEPROPERTIES = ("concreteproperties==0.7.0",)  # the last for Python 3.11
TARGET = 100
E, D, H, N, M = 25e6, 1.2, 559.916, -1165.334, 897.352
LAYERS = [(4.0, 18655.258), (2.0, 18655.258), (6.0, 29848.413), (7.0, 22386.310), (8.5, 52234.722)]  # m, kN/m³
MESH = 0.5  # m, openpile's default

PEER_TIMER = """
import json, sys, time
from statistics import median

def timed(job):
    result, seconds = job(), []  # the first call compiles
    for _ in range(5):
        start = time.process_time()
        job()
        seconds.append(time.process_time() - start)
    return median(seconds), result

given = json.loads(sys.argv[1])
"""
PEER_PILE = """
from typing import ClassVar
import numpy as np
from openpile.construct import CircularPileSection, Layer, Model, Pile, SoilProfile
from openpile.materials import PileMaterial
from openpile.soilmodels import LateralModel
from openpile.winkler import winkler

class Linear(LateralModel):
    k: float
    p_multiplier: ClassVar[float] = 1.0
    y_multiplier: ClassVar[float] = 1.0
    m_multiplier: ClassVar[float] = 1.0
    t_multiplier: ClassVar[float] = 1.0
    spring_signature: ClassVar[np.ndarray] = np.array([True, False, False, False])

    def py_spring_fct(self, output_length=15, **_):
        y = np.linspace(0, 1, output_length)
        return y, self.k * y

def model():
    levels = (-np.cumsum([0, *(h for h, _ in given["layers"])])).tolist()
    section = CircularPileSection(top=0, bottom=levels[-1], diameter=given["D"])
    material = PileMaterial.custom(unitweight=24.5, young_modulus=given["E"], poisson_ratio=0.2)
    layers = [
        Layer(name="", top=top, bottom=bottom, weight=18, lateral_model=Linear(k=k * given["D"]))
        for top, bottom, (_, k) in zip(levels, levels[1:], given["layers"])
    ]
    made = Model(
        name="", pile=Pile(name="", material=material, sections=[section]), coarseness=given["mesh"],
        soil=SoilProfile(name="", top_elevation=0, water_line=0, layers=layers), element_type="EulerBernoulli",
        distributed_moment=False, base_shear=False, base_moment=False, distributed_axial=False, base_axial=False,
    )
    made.set_support(elevation=levels[-1], Ty=True, Tz=True)
    made.set_pointload(elevation=0, Py=given["H"])
    return made

def solve(made):
    return float(winkler(made).forces["M [kNm]"].abs().max())

ready = model()
print(json.dumps({"building and solving": timed(lambda: solve(model())), "solving only": timed(lambda: solve(ready))}))
"""
PEER_SECTION = """
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar_circular_array
from concreteproperties.results import MomentCurvatureResults
from sectionproperties.pre.library import circular_section_by_area

block = profiles.RectangularStressBlock(compressive_strength=24, alpha=0.85, gamma=0.8, ultimate_strain=0.0035)
concrete = Concrete("concrete", 2.45e-6, profiles.ConcreteLinearNoTension(given["Es"] / 15), "grey", block, 0.0)
steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(295, given["Es"], 0.05), "black")
shape = circular_section_by_area(area=given["area"], n=32, material=concrete)
for count, area, radius in given["rings"]:
    shape = add_bar_circular_array(shape, area=area, material=steel, n_bar=count, r_array=radius)
section = ConcreteSection(shape)
curve = MomentCurvatureResults(default_units=section.default_units, theta=0, n_target=given["N"] * 1e3)

def solve():
    found = section.calculate_service_stress(curve, m=0, kappa=given["curvature"])
    return -float(min(found.lumped_reinforcement_stresses))

print(json.dumps({"service stress, curvature given": timed(solve)}))
"""


def peer(requirements: tuple[str, ...], script: str, **inputs: Any) -> dict[str, tuple[float, float]]:
    command = [str(peer_python(*requirements)), "-c", PEER_TIMER + script, json.dumps(inputs)]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1"}  # idle threads burn CPU time
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=one_thread).stdout
    found: dict[str, tuple[float, float]] = json.loads(output.splitlines()[-1])
    return found


def timed(job: Callable[[], float], calls: int = 300) -> tuple[float, float]:
    result, seconds = job(), []
    for _ in range(5):
        start = time.process_time()
        for _ in range(calls):
            job()
        seconds.append((time.process_time() - start) / calls)
    return median(seconds), result


def our_pile() -> float:
    """Displacement, moment and shear at the peer's nodes."""
    beam = Beam(E * pi * D**4 / 64, [h for h, _ in LAYERS], [k * D for _, k in LAYERS], "hinged")
    _, moments, _ = beam.loaded(H, 0).at(np.arange(0, beam.faces[-1] + MESH / 2, MESH))
    return float(np.abs(moments).max())


def show(title: str, ours: tuple[float, float], name: str, theirs: dict[str, tuple[float, float]]) -> None:
    print(f"{title}\n  {'yoheki':54}{1e3 * ours[0]:10.3f} ms {ours[1]:10.2f}")
    for job, (seconds, result) in theirs.items():
        ratio = seconds / ours[0]
        verdict = "reached" if ratio >= TARGET else "not reached"
        print(f"  {f'{name}, {job}':54}{1e3 * seconds:10.3f} ms {result:10.2f}   {ratio:.0f} × ({TARGET} × {verdict})")


def main() -> None:
    theirs = peer(OPENPILE, PEER_PILE, layers=LAYERS, D=D, E=E, H=H, mesh=MESH)
    show("One pile: CPU time, and the greatest moment at the nodes in kN·m", timed(our_pile), "openpile", theirs)

    rings = [Ring(24, SIZES["D35"], 450), Ring(12, SIZES["D35"], 350)]
    section = circle(1e3 * D, rings, given("n", 15, "", "", ""))
    forces = given("N", N, "kN", "", ""), given("M", M, "kN·m", "", "")
    found, Es = section.stresses(*forces), 2e5
    assert found.x is not None
    # The peer gets a curvature from a whole moment-curvature analysis. It is spared that, and given ours.
    curvature = float(found.sigma_c) / (Es / 15) / float(found.x)
    bars = [(ring.count, ring.size.area, ring.radius) for ring in rings]
    theirs = peer(
        CONCRETEPROPERTIES, PEER_SECTION, area=pi * (500 * D) ** 2, rings=bars, N=N, Es=Es, curvature=curvature
    )
    ours = timed(lambda: float(section.stresses(*forces).sigma_s))
    show("One section: CPU time, and the bars' tension in N/mm²", ours, "concreteproperties", theirs)


if __name__ == "__main__":
    main()
