"""One wall and the search of `size` against slipsurface-wall's check, and `catalogue` against `demo`: CPU time."""

import json
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from statistics import median

from _peers import cpu_seconds, peer_python

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.size import Size
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.sizing.catalogue import standard_types
from yoheki.analysis.sizing.choice import Task
from yoheki.analysis.sizing.wall import size_wall
from yoheki.geometry.structure import Source
from yoheki.plugin.sizing.sections import judge

PEER = "slipsurface-wall==0.1.0"
# Its own example with the earthquake on: as `run` checks it, and without the two searches that ours does not make.
PEER_TIMER = """
import json, time
from statistics import median
from slipsurface.wall import forms
from slipsurface.wall.engine import RetainingWall

config = forms.to_config(forms.defaults())
config["seismic"]["enabled"] = True

def timed(runs, **options):
    seconds = []
    for _ in range(runs + 1):
        start = time.process_time()
        RetainingWall(config).run(**options)
        seconds.append(time.process_time() - start)
    return median(seconds[1:])

print(json.dumps([timed(5), timed(50, with_heel=False, with_global=False)]))
"""


def seconds(job: Callable[[], object], runs: int) -> float:
    found = []
    for _ in range(runs + 1):
        start = time.process_time()
        job()
        found.append(time.process_time() - start)
    return median(found[1:])


def main() -> None:
    printed = subprocess.run([peer_python(PEER), "-c", PEER_TIMER], check=True, capture_output=True).stdout
    whole, bare = json.loads(printed)
    print(f"slipsurface-wall: {1000 * whole:.1f} ms; without slip circles and the heel's search {1000 * bare:.1f} ms")
    types, rules = {each.name: each for each in standard_types()}, built_in("hasshi-2026")
    section = Conditions.model_validate(types["T-N-3.0"].published).section
    for bars, data in (("given", types["T-N-3.0"].published), ("chosen", types["T-N-3.0"].data)):
        task = Task("", Conditions.model_validate(data), rules, 3.5, 3.0, confirm=None)
        ours = seconds(partial(task.calculate, section), 50)
        print(
            f"One wall, bars {bars}: {1000 * ours:.1f} ms, ratios {ours / whole:.2f} and {ours / bare:.2f} (target 1)"
        )
    for name in ("T-N-3.0", "T-N-5.0"):
        conditions = Conditions.model_validate(types[name].data)
        conditions = conditions.model_copy(update={"size": Size(height=conditions.size.height)})
        job = partial(size_wall, name, Source("", "conditions"), conditions, rules, partial(judge, rules))
        spent = seconds(job, 3)
        tracemalloc.start()
        examined, peak = job().examined, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        rate = examined / spent
        print(
            f"size at {name}, any kind: {examined:,} sections in {spent:.2f} s and {peak / 1e6:.0f} MB, "
            f"{rate:,.0f} a second, ratios {rate * whole:,.0f} and {rate * bare:,.0f} (target 1,000)"
        )
    with tempfile.TemporaryDirectory() as out:
        yoheki = [sys.executable, "-m", "yoheki.plugin"]
        demo = [cpu_seconds([*yoheki, "demo", "--out", out]) for _ in range(2)][-1]  # the first fills caches
        for extra in ([], ["--out", out]):
            spent = cpu_seconds([*yoheki, "catalogue", *extra])
            print(
                f"catalogue {' '.join(extra[:1])}: {spent:.1f} s, demo {demo:.1f} s, ratio {spent / demo:.2f} (target 3)"
            )


if __name__ == "__main__":
    main()
