"""The camera of a viewpoint, and what it sees."""

from dataclasses import dataclass
from math import radians, tan

import numpy as np

from yoheki.exporters.scene.focus import FIELD_OF_VIEW, Focus
from yoheki.geometry.mesh import Array

WIDTH, HEIGHT = 800, 600  # pixels
FOCAL_LENGTH = HEIGHT / 2 / tan(radians(FIELD_OF_VIEW / 2))
NEAREST = 0.1  # m
FILLED = 0.9  # of the picture


@dataclass(frozen=True, eq=False)
class Camera:
    position: Array
    axes: Array  # its rows are right, up and forwards

    def seen(self, points: Array) -> Array:
        """From the camera, along its axes."""
        return np.asarray((points - self.position) @ self.axes.T)


def camera_on(focus: Focus) -> Camera:
    """Just far enough away to see every corner."""
    right = np.cross((0, 0, 1), focus.eye)
    right /= np.linalg.norm(right)
    axes = np.array([right, np.cross(focus.eye, right), -focus.eye])
    centre = (focus.corners.min(axis=0) + focus.corners.max(axis=0)) / 2
    spokes = (focus.corners - centre) @ axes.T
    needed = (np.abs(spokes[:, :2]) * 2 * FOCAL_LENGTH / FILLED / (WIDTH, HEIGHT)).max(axis=1) - spokes[:, 2]
    return Camera(centre + focus.eye * max(needed.max(), 1.0), axes)


def pixels(seen: Array) -> Array:
    return np.asarray(seen[..., :2] / seen[..., 2:] * (FOCAL_LENGTH, -FOCAL_LENGTH) + (WIDTH / 2, HEIGHT / 2))


def in_front(segments: Array) -> Array:
    """Of segments (n, 2, 3) as seen, the parts that are before the camera."""
    kept = segments[segments[:, :, 2].max(axis=1) > NEAREST].copy()
    for end in (0, 1):
        behind = kept[:, end, 2] < NEAREST
        near, far = kept[behind, end], kept[behind, 1 - end]
        kept[behind, end] = near + (far - near) * (NEAREST - near[:, 2:]) / (far[:, 2:] - near[:, 2:])
    return np.asarray(kept)
