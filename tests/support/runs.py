"""Runs for tests. Give one to `support.designs.design_of(run=...)`."""

from math import cos, radians, sin

from support.designs import SECTIONS
from yoheki.geometry.runs.stations import Level, arc, plan_distances, run_from_levels

SECTION = SECTIONS["hasshi-t-n-3.0"]


def run_of(plan, levels=None, section=SECTION):
    """`levels` are (distance, base, top, ground); a distance of None is the end."""
    length = plan_distances(plan)[-1]
    levels = levels or [(place, 0.0, section.height, 0.5) for place in (0.0, None)]
    return run_from_levels(plan, [Level(length if at is None else at, *rest, section) for at, *rest in levels])


def legs(first, *turns_and_lengths):
    """A plan from its first length, then a turn in degrees (positive towards the backfill) and a length, in turn."""
    points, heading = [(0.0, 0.0), (float(first), 0.0)], 0.0
    for angle, length in zip(turns_and_lengths[::2], turns_and_lengths[1::2], strict=True):
        heading += radians(angle)
        x, y = points[-1]
        points.append((round(x + length * cos(heading), 9), round(y + length * sin(heading), 9)))
    return points


def straight(length=10.0, section=SECTION):
    return run_of(legs(length), section=section)


def corner(turn=90.0, first=8.0, second=7.0, section=SECTION):
    """A positive turn is an outside corner, where the heels overlap; with a negative one they fan out."""
    return run_of(legs(first, turn, second), section=section)


def stepped(section=SECTION):
    """The base steps up 0.5 m at 8 m, under a level top."""
    top = section.height
    levels = [(0, 0.0, top, 0.5), (8, 0.5, top, 1.0), (None, 0.5, top, 1.2)]
    return run_of(legs(16), levels, section)


def sloping(length=10.0, drop=1.0, section=SECTION):
    return run_of(legs(length), [(0, 0.0, section.height, 0.5), (None, 0.0, section.height - drop, 0.5)], section)


def curve(radius=12.0, degrees=60.0, section=SECTION):
    """A positive radius curves towards the backfill."""
    end = abs(radius) * sin(radians(degrees)), radius * (1 - cos(radians(degrees)))
    return run_of([(0.0, 0.0), *arc((0.0, 0.0), end, radius)], section=section)


def site(section=SECTION):
    """40 m, with a corner, a step and a sloping top."""
    top = section.height
    levels = [(0, 0.0, top, 0.5), (14, 0.0, top, 0.5), (26, 0.5, top, 1.0), (None, 0.5, top - 0.6, 1.2)]
    return run_of(legs(14, 90, 26), levels, section)


def sample_runs():
    return {
        "straight": straight(),
        "outside corner": corner(90),
        "inside corner": corner(-90),
        "stepped": stepped(),
        "sloping": sloping(),
        "curve": curve(),
        "inside curve": curve(-12),
        "site": site(),
    }


def random_run(rng, section=SECTION):
    """One to three legs of 6-15 m, bending either way; perhaps a curve, a step and a sloping top."""
    steps, side = [round(rng.uniform(6, 15), 1)], rng.choice([-1, 1])
    for _ in range(rng.integers(3)):
        steps += [side * float(rng.choice([20, 45, 60, 75, 90, 90, 110, 120])), round(rng.uniform(6, 15), 1)]
        side = -side  # never a spiral, which would run into itself
    plan = legs(*steps)
    if rng.random() < 0.25:
        plan = [*plan[:-1], *arc(plan[-2], plan[-1], float(rng.choice([-1, 1]) * rng.uniform(20, 40)))]
    top, spare = section.height, section.height - max(1.0, 3 * section.base_root)
    rise, drop = (round(rng.uniform(0.1, 0.3) * spare, 2) if rng.random() < 0.5 and spare > 0 else 0.0 for _ in "ab")
    ground = max(0.5, section.base_root + 0.1)
    middle = round(plan_distances(plan)[-1] * rng.uniform(0.3, 0.7), 1)
    levels = [(0, 0.0, top, ground), (middle, rise, top, ground + rise), (None, rise, top - drop, ground + rise)]
    return run_of(plan, levels, section)
