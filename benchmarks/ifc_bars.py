"""Writing 10,000 bars to IFC, against the bare entities that they need and against replacing them on a second run."""

import tempfile
import time
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import ifcopenshell
import numpy as np

from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.geometry.structure import Hints
from yoheki.plugin.jobs import run_job

MARKS, EACH = 40, 250


def timed(work):
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def crowded(design):
    block = design.blocks[0]
    row = replace(block.bars[0].rows[0], offsets=np.outer(np.linspace(0, 9, EACH), (1, 0, 0)))
    bars = tuple(replace(block.bars[0], mark=f"W{number}", rows=(row,)) for number in range(MARKS))
    return replace(design, blocks=(replace(block, bars=bars),))


def bare():
    new = ifcopenshell.file().create_entity
    for number in range(MARKS * EACH):
        move = new("IfcCartesianTransformationOperator3D", None, None, new("IfcCartesianPoint", (number, 0.0, 0.0)))
        new("IfcMappedItem", None, move)


def main():
    example = Path(str(files("yoheki.fixtures"))) / "walls" / "hasshi-t-n-3.0"
    source = example / "model.ifc"
    designs = [crowded(run_job(source, example / "conditions.toml", Hints()).designs[0])]
    floor = timed(bare)[0]
    first, data = timed(lambda: ifc_bytes(designs, source, None, "ja"))
    with tempfile.TemporaryDirectory() as folder:
        written = Path(folder) / "model.ifc"
        written.write_bytes(data)
        second = timed(lambda: ifc_bytes(designs, written, None, "ja"))[0]
    print(
        f"{MARKS * EACH:,} bars: {first:.2f} s of CPU, {len(data) / 1e6:.1f} MB, {first / floor:.1f} × the bare entities"
    )
    print(f"replacing them: {second / first:.1f} × the first run")


if __name__ == "__main__":
    main()
