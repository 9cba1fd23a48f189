"""Times reading a wall from a crowded sheet against the time that ezdxf takes to load that sheet.

python benchmarks/read_dxf.py [ENTITIES ...]
"""

import random
import sys
import tempfile
import time
from pathlib import Path

import ezdxf

from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.structure import Hints

WALL = [(0, 0), (2700, 0), (2700, 350), (300, 350), (300, 3500), (0, 3500)]
SPACING = 1500  # mm between neighbours, so that the sheet grows and its density stays the same


def write_sheet(path: Path, entities: int) -> None:
    """A wall of loose lines in the middle of lines, polylines, boxes, arcs, circles and texts, all on one layer."""
    rng, document = random.Random(1), ezdxf.new("R2018", units=4)
    space, half = document.modelspace(), SPACING * entities**0.5 / 2
    for start, end in zip(WALL, WALL[1:] + WALL[:1], strict=True):
        space.add_line(start, end)
    for index in range(entities):
        x, y = rng.uniform(-half, half), rng.uniform(-half, half)
        dx, dy = rng.uniform(-2000, 2000), rng.uniform(-2000, 2000)
        match index % 10:
            case 0:
                space.add_text(f"{rng.uniform(0, 99):.2f}", height=125).set_placement((x, y))
            case 1:
                space.add_circle((x, y), 300)
            case 2:
                space.add_lwpolyline([(x, y), (x + dx, y), (x + dx, y + dy), (x, y + dy)], close=True)
            case 3:
                space.add_lwpolyline([(x + step * dx / 2, y + rng.uniform(-500, 500)) for step in range(5)])
            case 4:
                space.add_arc((x, y), 800, dx % 360, dx % 360 + 45)
            case 5:
                space.add_line((x, y), (x + dx, y))
            case 6:
                space.add_line((x, y), (x, y + dy))
            case _:
                space.add_line((x, y), (x + dx, y + dy))
    document.saveas(path)


def main() -> None:
    print("entities  ezdxf s  yoheki s  ratio  walls  unread")
    for entities in [int(argument) for argument in sys.argv[1:]] or [50_000, 200_000]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "sheet.dxf"
            write_sheet(path, entities)
            start = time.process_time()
            ezdxf.readfile(path)
            middle = time.process_time()
            reading = read_dxf(path, Hints())
            loading, ours = middle - start, time.process_time() - middle
        found = f"{len(reading.structures):5}  {len(reading.unread):6}"
        print(f"{entities:8}  {loading:7.1f}  {ours:8.1f}  {ours / loading:5.2f}  {found}")


if __name__ == "__main__":
    main()
