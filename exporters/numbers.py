"""Numbers as people read them."""

from math import degrees, isfinite

from yoheki.analysis.record import Check
from yoheki.analysis.steps import Step

DECIMALS = {"mm": 1, "mm²": 1, "rad": 2, "kg": 0, "kN/m³": 1}
MOST_DECIMALS = 12


def shown(step: Step) -> tuple[float, str]:
    """The value and the unit to print: angles are in degrees."""
    return (degrees(float(step)), "°") if step.unit == "rad" else (float(step), step.unit)


def decimals_of(step: Step) -> int:
    whole = not step.unit and float(step).is_integer() and step.symbol.startswith("n")
    return 0 if whole else DECIMALS.get(step.unit, 3)


def compared(check: Check) -> tuple[str, str]:
    """A check's result and limit, with as many decimals as it takes for a failure to look like one."""
    if check.result is None or check.limit is None:
        return "", ""
    value, limit = shown(check.result)[0], shown(check.limit)[0]
    places = max(decimals_of(check.result), decimals_of(check.limit))
    while check.failed and places < MOST_DECIMALS and rounded(value, places) == rounded(limit, places):
        places += 1
    return fixed(value, places), fixed(limit, places)


def rounded(value: float, places: int) -> float:
    """Half goes up, as by hand: 2.675 is 2.68, although the nearest float is just below it."""
    return round(value * (1 + 1e-14), places) + 0.0


def fixed(value: float, places: int) -> str:
    return f"{rounded(value, places):.{places}f}" if isfinite(value) else "—"


def utilisation_text(check: Check) -> str:
    """Two decimals; a failure never reads 1.00."""
    ratio = check.utilisation
    if ratio is None:
        return "—"
    return f"{max(ratio, 1.01) if check.failed and ratio > 1 else ratio:.2f}"
