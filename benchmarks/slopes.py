"""Slip circles a second, against pyslope's: the same slope, the same circles and 50 slices, in CPU time."""

import json
import subprocess
import time
from math import radians

import numpy as np
from _peers import peer_python

from yoheki.analysis.slopes.profile import Profile, Stratum
from yoheki.analysis.slopes.trials import Problem
from yoheki.geometry.messages import verbatim

PEER = "pyslope==1.4.0"
TARGETS = {"fellenius": 20, "bishop": 10}
RUNS = 5
REPEATS = 10  # of the peer's circles, so that our time is long enough to measure
# Its own search supplies the circles. Bishop's tolerance is its default, which is looser than ours.
THEIRS = """
import json, time
from pyslope import Material, Slope

slope = Slope(height=10, angle=None, length=15)
slope.set_materials(Material(unit_weight=18, friction_angle=30, cohesion=10, depth_to_bottom=60))
slope.update_analysis_options(slices=50, iterations=2000)
slope._set_entry_exit_planes()
circles = [(each["c_x"], each["c_y"], each["radius"]) for each in slope._search]
found = {"circles": circles, "top": slope.get_top_coordinates(), "bottom": slope.get_bottom_coordinates()}
methods = {"fellenius": slope._analyse_circular_failure_ordinary, "bishop": slope._analyse_circular_failure_bishop}
for name, method in methods.items():
    start = time.process_time()
    found[name] = {"Fs": [method(*circle) for circle in circles], "seconds": time.process_time() - start}
print(json.dumps(found))
"""


def main() -> None:
    python = peer_python(PEER)
    rates: dict[str, list[tuple[float, float]]] = {method: [] for method in TARGETS}
    misses = {}
    for _ in range(RUNS):
        peer = json.loads(subprocess.run([python, "-c", THEIRS], check=True, capture_output=True).stdout)
        top, bottom, circles = peer["top"], peer["bottom"], np.array(peer["circles"])
        surface = np.array([(top[0] - 200, top[1]), top, bottom, (bottom[0] + 200, bottom[1])], dtype=float)
        profile = Profile(surface, (Stratum(verbatim("soil"), 18, 18, 10, radians(30)),))
        for method in ("fellenius", "bishop"):
            start = time.process_time()
            ours = Problem(profile, method).trials(np.tile(circles, (REPEATS, 1))).Fs
            seconds, theirs = time.process_time() - start, np.array(peer[method]["Fs"], dtype=float)
            rates[method].append(  # only circles that gave an answer count
                (np.isfinite(ours).sum() / seconds, np.isfinite(theirs).sum() / peer[method]["seconds"])
            )
            misses[method] = np.nanmedian(np.abs(ours[: len(theirs)] / theirs - 1))
    for method, target in TARGETS.items():
        ours, theirs = np.median(rates[method], axis=0)
        print(
            f"{method:10}{ours:9,.0f} circles/s, pyslope {theirs:6,.0f}: {ours / theirs:.0f} times. Target {target}: "
            f"{'reached' if ours >= target * theirs else 'not reached'}. Median difference of Fs {misses[method]:.2%}."
        )


if __name__ == "__main__":
    main()
