"""Gives a model's bars, pipes, holes and joint fillers to the structures that they lie in."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

import numpy as np
import shapely

from yoheki.geometry.bars import BarGroup, BarRow
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.rebar import SIZES, BarSize
from yoheki.geometry.solids.found import union_of
from yoheki.geometry.solids.repair import joined, shells
from yoheki.geometry.structure import Structure
from yoheki.geometry.tubes import TracedShape, Tube, bores_of, contains

SAMPLES = (np.arange(7) + 0.5) / 7  # of a bar's length
ON_FACE = 0.03  # m outside the concrete, within which a bar is still its own
AROUND = np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])
SAME_SIZE = 0.45  # mm
RIBS = 1.2  # a bar may be drawn this much thicker than its name, over its ribs
STEEL = 7.85e-3  # kg/m for each mm²


@dataclass(frozen=True, eq=False)
class Element:
    """In the world, in metres. One that has no tubes could not be read as such; its mesh then says where it is."""

    id: str
    name: str
    tubes: tuple[Tube, ...] = ()
    nominal: float | None = None  # the diameter that it states, in the file's unit or, wrongly, in mm
    mesh: Mesh | None = None


@dataclass(frozen=True)
class Contents:
    metres: float  # the file's unit
    bars: tuple[Element, ...] = ()
    openings: tuple[Element, ...] = ()
    pipes: tuple[Element, ...] = ()
    fillers: tuple[Element, ...] = ()
    concrete: tuple[Element, ...] = ()  # added by this product at corners
    ground: tuple[Array, ...] = ()  # lines that are named as the front ground


@dataclass(frozen=True, eq=False)
class Hole:
    tube: Tube
    global_id: str
    is_pipe: bool


@dataclass(frozen=True, eq=False)
class Embedded:
    """What one structure holds, in its own frame."""

    solid: Mesh  # with added concrete, and without the walls of its holes
    bars: tuple[BarGroup, ...] = ()
    holes: tuple[Hole, ...] = ()  # a pipe and its opening are two
    fillers: tuple[Mesh, ...] = ()
    unread_bars: tuple[Element, ...] = ()
    unread_pipes: tuple[Element, ...] = ()
    stray: tuple[Element, ...] = ()  # bars beside it that lie mostly outside every structure
    mismatched: tuple[Element, ...] = ()  # bars that state one diameter and are drawn with another
    doubled: int = 0  # bars that lie within another, and are counted once
    ground: tuple[Array, ...] = ()


def embedded_in(structures: Sequence[Structure], contents: Contents) -> list[Embedded]:
    sites = [_Site(structure, contents) for structure in structures]
    tubes = [(element, tube) for element in contents.bars for tube in element.tubes]
    samples = np.array([_samples(tube) for _, tube in tubes]).reshape(-1, len(SAMPLES), 3)
    shares = np.array([site.shares(samples) for site in sites])
    if (out := shares.max(axis=0) <= 0.5).any():  # one that lies along a face, outside it, has no cover at all
        shares[:, out] = [site.shares(samples[out], ON_FACE * AROUND) for site in sites]
    owners = _owners(shares, [len(each.tubes) for each in contents.bars])
    loose = list(dict.fromkeys(element for (element, _), owner in zip(tubes, owners, strict=True) if owner < 0))
    return [
        site.embedded([tubes[at] for at in np.flatnonzero(owners == index)], loose) for index, site in enumerate(sites)
    ]


def ground_at(structure: Structure, contents: Contents) -> tuple[Array, ...]:
    """The model's lines of front ground, in the structure's frame."""
    matrix = _to_local(structure, contents)
    return tuple(line @ matrix[:3, :3].T + matrix[:3, 3] for line in contents.ground)


def _to_local(structure: Structure, contents: Contents) -> Array:
    return np.asarray(np.linalg.inv(structure.placement) @ np.diag([1 / contents.metres] * 3 + [1.0]))


def _samples(tube: Tube) -> Array:
    marks = np.r_[0, np.cumsum(np.linalg.norm(np.diff(tube.points, axis=0), axis=1))]
    return np.column_stack([np.interp(SAMPLES * marks[-1], marks, column) for column in tube.points.T])


def _owners(shares: Array, counts: Sequence[int]) -> np.ndarray:
    """A dowel or a pile's bar only reaches in. A bar that has strayed from its group stays with the group."""
    owners = np.where(shares.max(axis=0) > 0.5, shares.argmax(axis=0), -1)
    for group in np.split(owners, np.cumsum(counts, dtype=int)[:-1]):
        if 2 * (group >= 0).sum() > len(group):
            group[group < 0] = np.bincount(group[group >= 0]).argmax()
    return owners


class _Site:
    def __init__(self, structure: Structure, contents: Contents) -> None:
        assert structure.solid is not None
        self._contents, self._host = contents, next(iter(structure.source.global_ids), "")
        self._to_local, self._ground = _to_local(structure, contents), ground_at(structure, contents)
        self._box = structure.solid.vertices.min(axis=0) - 0.01, structure.solid.vertices.max(axis=0) + 0.01
        added = [shell.mesh for mesh in self._meshes(contents.concrete) for shell in shells(mesh.vertices, mesh.faces)]
        parts = [structure.solid, *(mesh for mesh in added if _touches(mesh, structure.solid))]
        self._whole = (union_of(parts) or Mesh(*joined(parts))) if len(parts) > 1 else structure.solid

    def shares(self, samples: Array, steps: Array = AROUND[:1]) -> Array:
        """Of each bar, how much is in the concrete, or one of the `steps` from it."""
        points = (self._local(samples.reshape(-1, 1, 3)) + steps).reshape(-1, 3)
        inside = ((points > self._box[0]) & (points < self._box[1])).all(axis=1)
        inside[inside] = contains(self._whole, points[inside])
        return np.asarray(inside.reshape(-1, len(SAMPLES), len(steps)).any(axis=2).mean(axis=1))

    def embedded(self, bars: Sequence[tuple[Element, Tube]], loose: Sequence[Element]) -> Embedded:
        contents, (bores, surface) = self._contents, bores_of(self._whole)
        holes = [
            Hole(tube.transformed(self._to_local), element.id, elements is contents.pipes)
            for elements in (contents.pipes, contents.openings)
            for element in elements
            for tube in element.tubes
            if self._is_near(tube.points)
        ]
        groups, mismatched, doubled = self._groups(bars)
        return Embedded(
            surface,
            groups,
            (*holes, *(Hole(tube, self._host, False) for tube in bores)),
            tuple(self._meshes(contents.fillers)),
            tuple(filter(self._may_hold, contents.bars)),
            tuple(filter(self._may_hold, contents.pipes)),
            tuple(each for each in loose if any(self._is_near(tube.points) for tube in each.tubes)),
            mismatched,
            doubled,
            self._ground,
        )

    def _groups(self, bars: Sequence[tuple[Element, Tube]]) -> tuple[tuple[BarGroup, ...], tuple[Element, ...], int]:
        rows: dict[tuple[Element, BarSize], dict[bytes, list[Array]]] = {}
        doubles, mismatched = _doubles([tube for _, tube in bars]), dict[Element, None]()
        for element, tube in (bar for index, bar in enumerate(bars) if index not in doubles):
            points = self._local(tube.points).round(6)
            size, agrees = size_of(2000 * tube.radius, element.nominal, self._contents.metres)
            mismatched |= {} if agrees else {element: None}
            form = ((points - points[0]).round(5) + 0.0).tobytes()
            rows.setdefault((element, size), {}).setdefault(form, []).append(points)
        groups = tuple(
            BarGroup(element.name, "", "", tuple(_row(size, each) for each in forms.values()), global_id=element.id)
            for (element, size), forms in rows.items()
        )
        return groups, tuple(mismatched), len(doubles)

    def _local(self, points: Array) -> Array:
        return np.asarray(points @ self._to_local[:3, :3].T + self._to_local[:3, 3])

    def _is_near(self, points: Array) -> bool:
        local = self._local(points)
        return bool((local.max(axis=0) > self._box[0]).all() and (local.min(axis=0) < self._box[1]).all())

    def _may_hold(self, element: Element) -> bool:
        return not element.tubes and (element.mesh is None or self._is_near(element.mesh.vertices))

    def _meshes(self, elements: Sequence[Element]) -> list[Mesh]:
        meshes = (each.mesh for each in elements if each.mesh and self._is_near(each.mesh.vertices))
        return [mesh.transformed(self._to_local) for mesh in meshes]


def _doubles(tubes: Sequence[Tube]) -> set[int]:
    """The bars whose centre line stays inside an earlier one, from end to end."""
    if not tubes:
        return set()
    lines = np.array([[tube.points[0], *_samples(tube), tube.points[-1]] for tube in tubes])
    radii, middles = np.array([tube.radius for tube in tubes]), lines[:, lines.shape[1] // 2]
    plan = np.asarray(shapely.points(middles[:, :2]))
    first, later = shapely.STRtree(plan).query(plan, "dwithin", radii.max())
    near = (first < later) & (np.abs(middles[first, 2] - middles[later, 2]) < radii[first])
    first, later = first[near], later[near]
    apart = [np.linalg.norm(lines[first] - lines[later, ::sense], axis=2).max(axis=1) for sense in (1, -1)]
    return set(later[np.minimum(*apart) < radii[first]].tolist())


def _touches(piece: Mesh, solid: Mesh) -> bool:
    centres = piece.vertices[piece.faces].mean(axis=1)
    return bool(contains(solid, (centres[:, None] + 0.005 * AROUND[1:]).reshape(-1, 3)).any())


def _row(size: BarSize, lines: Sequence[Array]) -> BarRow:
    corners = tuple((x, y, z) for x, y, z in lines[0].tolist())
    return BarRow(TracedShape(size, corners), np.array([line[0] - lines[0][0] for line in lines]))


def size_of(drawn: float, nominal: float | None, metres: float) -> tuple[BarSize, bool]:
    """From the drawn diameter in mm, and whether the stated one agrees. Where they differ, the smaller counts."""
    agrees, diameter = True, drawn
    if nominal and nominal > 0:
        stated = min((1000 * nominal * metres, nominal), key=lambda each: abs(np.log(each / drawn)))
        agrees = 0.94 * stated <= drawn <= RIBS * stated
        diameter = stated if agrees or 0.5 * drawn < stated < drawn else drawn
    for size in SIZES.values():
        if min(abs(diameter - size.number), abs(diameter - size.diameter)) <= SAME_SIZE:
            return size, agrees
    diameter = max(round(diameter, 1), 1.0)
    area = pi * diameter**2 / 4
    return BarSize(round(diameter), diameter, area, pi * diameter, STEEL * area), agrees
