"""A structure as someone modelled it, with its findings. Coordinates are in the structure's frame, in metres."""

from dataclasses import dataclass

from yoheki.analysis.design import Design
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.mesh import Mesh


@dataclass(frozen=True, eq=False)
class ReviewDesign(Design):
    """A check's `spot` says where it was measured. Without one, it concerns `structure.source.global_ids`."""

    solid: Mesh
    bars: tuple[BarGroup, ...] = ()  # `mark` is the element's name; several groups may share a `global_id`
    pipes: tuple[Pipe, ...] = ()
