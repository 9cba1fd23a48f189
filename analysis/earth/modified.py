"""The modified Mononobe-Okabe method, on a vertical plane under a level surface.

A slip plane forms at the soil's peak strength and then slides at its residual strength. The first forms without an
earthquake; another forms once the intact soil would push harder than the wedge that slides already.
"""

import numpy as np
from numpy import cos, tan

from yoheki.analysis.steps import Value, formula

ANGLES = np.radians(np.arange(5, 89.99, 0.05))
SHAKING = np.arange(0, 1, 0.002)


@formula(
    "K_EA",
    "",
    "Seismic active pressure coefficient (modified Mononobe-Okabe)",
    "地震時主働土圧係数（修正物部・岡部法）",
)
def pressure_line(a: Value, b: Value, kh: Value) -> Value:
    return a + b * kh


@formula(
    "K_EA",
    "",
    "Seismic active pressure coefficient (modified Mononobe-Okabe)",
    "地震時主働土圧係数（修正物部・岡部法）",
)
def on_slip_plane(theta_s: Value, phi: Value, delta: Value, kh: Value) -> Value:
    return cos(theta_s - phi) * (tan(theta_s - phi) + kh) / (tan(theta_s) * cos(theta_s - phi - delta))


def slip_plane(peak: float, residual: float, delta: float, kh: float) -> float:
    """The angle of the plane that pushes hardest at `kh`: of the first two, and of any more that form by then."""
    planes: list[float] = []
    for shaking in SHAKING:
        if len(planes) >= 2 and shaking > kh:
            break
        # A wedge flatter than this would need an infinite thrust, of the wrong sign.
        trial = ANGLES[cos(ANGLES - peak - delta) > 0.05]
        intact = on_slip_plane.bare(trial, peak, delta, shaking)
        if not planes or intact.max() > on_slip_plane.bare(planes[-1], residual, delta, shaking):
            planes.append(float(trial[intact.argmax()]))
    return max(planes, key=lambda angle: float(on_slip_plane.bare(angle, residual, delta, kh)))
