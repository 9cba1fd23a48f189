from dataclasses import replace

import numpy as np
import pytest

from support.designs import design_of
from support.runs import sample_runs
from support.solids import apart, world
from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.runs.chain import distances, piece
from yoheki.geometry.structure import Hints

RUNS = sample_runs()


def cut_at(run, distance):
    marks = distances(run.spans)
    index = int(np.searchsorted(marks, distance)) - 1
    span = piece(run.spans[index], 0, distance - marks[index])
    return (*span.end, span.base), span.sections[1]


@pytest.mark.parametrize("name", RUNS)
def test_a_written_model_reads_back_to_the_same_run(name, tmp_path):
    design = design_of(run=RUNS[name])
    without_bars = replace(design, blocks=tuple(replace(block, bars=()) for block in design.blocks))
    (tmp_path / "model.ifc").write_bytes(ifc_bytes([without_bars], None, None, "ja"))
    reading = read_ifc(tmp_path / "model.ifc", Hints())
    (found,) = reading.structures
    assert not reading.unread and not found.warnings
    assert found.run.length == pytest.approx(design.run.length, abs=1e-3)
    joints = [
        mark for mark, span in zip(distances(found.run.spans), found.run.spans, strict=False) if span.joint_before
    ]
    assert joints == pytest.approx([block.start for block in design.blocks[1:]], abs=1e-3)
    for distance in np.linspace(0.013, 0.987, 23) * design.run.length:
        (point, section), (wanted_point, wanted) = cut_at(found.run, distance), cut_at(design.run, distance)
        assert world(found, point) / 1000 == pytest.approx(wanted_point, abs=1e-3)
        assert apart(section, wanted) < 1e-3
