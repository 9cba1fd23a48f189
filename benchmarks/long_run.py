"""How the time and the memory of a design grow with the wall's length, on level and on rising ground."""

import time
import tomllib
import tracemalloc
from importlib.resources import files

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.detailing.design import design_wall
from yoheki.analysis.rules.combine import built_in
from yoheki.geometry.runs.stations import Level, run_from_levels
from yoheki.geometry.structure import Source, Structure
from yoheki.geometry.walls.cantilever import cantilever

SECTION = cantilever(height=3.5, toe=0.25, stem_root=0.35, base_root=0.35, heel=2.2, haunch=0.35)


def cost(length: float, rise: float, conditions: Conditions) -> tuple[float, int]:
    """CPU seconds and peak bytes. Where the ground rises, no two blocks are alike."""
    levels = [Level(0, 0, 3.5, 0.65, SECTION), Level(length, 0, 3.5, 0.65 + rise, SECTION)]
    run = run_from_levels([(0, 0), (length, 0)], levels)
    structure, rules = Structure("W1", SECTION, Source("", "conditions"), run=run), built_in(conditions.rules)
    start = time.process_time()
    design_wall(structure, conditions, rules)
    seconds = time.process_time() - start
    tracemalloc.start()
    design_wall(structure, conditions, rules)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def main() -> None:
    text = (files("yoheki.fixtures") / "site" / "conditions.toml").read_text(encoding="utf-8")
    conditions = Conditions.model_validate(tomllib.loads(text))
    cost(5, 0, conditions)
    for name, rise in (("repeated blocks", 0.0), ("distinct blocks", 0.5)):
        short, long = (cost(length, rise, conditions) for length in (100, 1000))
        print(f"{name}: 1,000 m over 100 m, {long[0] / short[0]:.1f} × time, {long[1] / short[1]:.1f} × memory")


if __name__ == "__main__":
    main()
