"""A second, independent reader. Viewers disagree on swept disks, and IfcOpenShell forgives errors in them."""

import json
import os
import shutil
import subprocess
from math import pi
from pathlib import Path

import numpy as np
import pytest

from support import runs
from support.designs import SECTIONS, design_of
from support.ifc import Model
from support.written import SCHEMAS, bounds, designs_in, opened, saved, sparse
from yoheki.exporters.ifc.write import ifc_bytes

MODULES, NODE = os.environ.get("YOHEKI_WEB_IFC"), shutil.which("node")
pytestmark = pytest.mark.skipif(
    not (MODULES and NODE), reason="needs node, and YOHEKI_WEB_IFC set to a node_modules folder that holds web-ifc"
)


def assert_shows_the_bars(data, design, to_world, folder):
    script = Path(__file__).with_name("web_ifc_meshes.cjs")
    command = [NODE, str(script), MODULES, str(saved(data, folder / "shown.ifc"))]
    shown = json.loads(subprocess.run(command, capture_output=True, check=True).stdout.splitlines()[-1])
    file, groups = opened(data), [group for block in design.blocks for group in block.bars]
    assert groups and all(str(each.id()) in shown for each in file.by_type("IfcWall") + file.by_type("IfcFlowSegment"))
    for bar, group in zip(file.by_type("IfcReinforcingBar"), groups, strict=True):
        diameter = group.size.diameter / 1000
        for mesh, line in zip(shown[str(bar.id())], group.centre_lines(), strict=True):
            expected = bounds(line @ to_world[:3, :3].T + to_world[:3, 3])
            assert np.abs(mesh["bounds"] - expected).max() < 0.6 * diameter
            skin = pi * diameter * np.linalg.norm(np.diff(line, axis=0), axis=1).sum()
            assert mesh["area"] == pytest.approx(skin, rel=0.04)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_shows_hooks_and_bends_in_every_schema(schema, tmp_path):
    design = sparse(design_of(run=runs.stepped()))
    assert_shows_the_bars(ifc_bytes([design], None, schema, "ja"), design, np.eye(4), tmp_path)


def test_shows_every_bar_of_a_corner(tmp_path):
    design = design_of(run=runs.corner(first=4, second=4))
    assert_shows_the_bars(ifc_bytes([design], None, None, "ja"), design, np.eye(4), tmp_path)


def test_shows_the_bars_in_a_source_in_metres_and_degrees(tmp_path):
    model = Model("IFC2X3", "m")
    radian, metre = model.units.Units
    size = model.new("IfcMeasureWithUnit", model.new("IfcPlaneAngleMeasure", pi / 180), radian)
    powers = model.new("IfcDimensionalExponents", *[0] * 7)
    model.units.Units = [metre, model.new("IfcConversionBasedUnit", powers, "PLANEANGLEUNIT", "DEGREE", size)]
    model.add(model.extrusion(SECTIONS["hasshi-t-n-3.0"].outline), name="擁壁", angle=40.0, at=(300, -200, 12))
    source = model.save(tmp_path)
    design = sparse(designs_in(source)[0])
    assert_shows_the_bars(ifc_bytes([design], source, None, "ja"), design, design.structure.placement, tmp_path)
