"""Elastic plates."""

import numpy as np

POISSON = 0.15
TERMS = np.arange(1, 200, 2)


def centre_moments(span: float, length: float, poisson: float = POISSON) -> tuple[float, float]:
    """Mx along `span` and My, at the centre of a simply supported plate under a unit load, by Navier's series."""
    m, n = TERMS[:, None], TERMS[None, :]
    across, along = (m / span) ** 2, (n / length) ** 2
    waves = 16 / np.pi**4 * (-1.0) ** ((m + n) // 2 - 1) / (m * n * (across + along) ** 2)
    return float(np.sum(waves * (across + poisson * along))), float(np.sum(waves * (along + poisson * across)))
