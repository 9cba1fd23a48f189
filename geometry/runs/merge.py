"""Several sections as one structure."""

from collections.abc import Sequence
from dataclasses import replace
from math import atan2

from yoheki.geometry.run import Run, Span
from yoheki.geometry.runs.chain import reaches
from yoheki.geometry.runs.sections import alike, blend
from yoheki.geometry.section import Point, Section
from yoheki.geometry.structure import GroundLines, Structure


def merged(parts: Sequence[Structure], origin: Structure | None, run: Run) -> Structure:
    """It has the id and the source of `origin`, else of the first part that comes from a drawing."""
    main = origin or min(parts, key=lambda part: part.source.format == "conditions")
    handles = dict.fromkeys(handle for part in (main, *parts) for handle in part.source.handles)
    layers = dict.fromkeys(layer for part in (main, *parts) for layer in part.source.layers)
    # A leader's target is in its own section's frame.
    statements = [*main.statements, *(each for part in parts for each in part.statements if each.target is None)]
    return replace(
        main,
        name=main.name if list(parts) == [main] else "",
        section=run.tallest,
        source=replace(main.source, handles=tuple(handles), layers=tuple(layers)),
        run=run,
        ground=_ground(parts, run.tallest),
        statements=tuple(dict.fromkeys(statements)),
        backdrop=main.backdrop if alike(main.section, run.tallest) else (),
        assumptions=tuple(dict.fromkeys(note for part in parts for note in part.assumptions)),
        warnings=tuple(dict.fromkeys(note for part in parts for note in part.warnings)),
    )


def is_cut_of(spans: Sequence[Span], section: Section) -> bool:
    """Whether the wall has this section somewhere."""
    for first, last, _ in reaches(spans):
        rise = last.height - first.height
        if alike(blend(first, last, (section.height - first.height) / rise if rise else 0.0), section):
            return True
    return False


def _ground(parts: Sequence[Structure], tallest: Section) -> GroundLines:
    """The shallowest front and the steepest back that are drawn, the back carried to the tallest section's top."""
    front = min((part.ground.front for part in parts if part.ground.front), key=lambda line: line[0][1], default=())
    steepest = max(parts, key=lambda part: (_steepness(part), bool(part.ground.back)))
    (x0, y0), (x1, y1) = _crest(steepest.section), _crest(tallest)
    return GroundLines(front, tuple((x - x0 + x1, y - y0 + y1) for x, y in steepest.ground.back))


def _crest(section: Section) -> Point:
    return max(x for x, y in section.outline if y > section.height - 0.01), section.height


def _steepness(part: Structure) -> float:
    x0, y0 = _crest(part.section)
    return max((atan2(y - y0, x - x0) for x, y in part.ground.back if y > y0 + 0.01), default=0.0)
