"""The bars of the stem or front wall, the seat, the parapet and the corbel."""

from itertools import pairwise

from yoheki.analysis.abutments.detailing.body import FIRST, Band, Body, x_on
from yoheki.analysis.abutments.detailing.rows import Course, Kind, S, X
from yoheki.analysis.abutments.detailing.steel import BETWEEN, DISTRIBUTION, SURFACE, Mat, heaviest
from yoheki.analysis.detailing.bars.lines import Line, line_of, offset, unit
from yoheki.analysis.detailing.bars.practice import thickness
from yoheki.geometry.abutments.box import upright_spans
from yoheki.geometry.rebar import BarSpec


def lay_wall_uprights(body: Body) -> None:
    """Straight from the footing to the seat, each foot turned away from its own face."""
    faces = (("back", body.back, -1, "DE"), ("front", body.front, 1, "F"))
    top = body.seat - body.mats[f"{body.wall}.front"].inside(0.0) - 0.03
    for name, face, inwards, key in faces:
        mat = body.mats[f"{body.wall}.{name}"]
        bands = body.upright_bands(body.wall, key if body.box else name, S)
        for kind, spec, layer, zones in body.level_bars(Kind(body.wall, "main", name), bands):
            level = body.foot_level("along", layer)
            low, high = (complex(x_on(face, inwards * mat.depth(layer), y), y) for y in (level, top))
            foot = body.foot(spec, level)
            room = low.real if name == "front" else body.section.base_width - low.real
            outwards = room > foot + 2 * mat.cover + 0.1
            body.rows.lay(
                kind, spec, (low + foot * (-inwards if outwards else inwards), low, high), S, body.across(zones)
            )


def lay_wall_levels(body: Body) -> None:
    """They go straight up to the seat, as the uprights do. A widening under the parapet has surface bars besides."""
    front, back = (body.mats[f"{body.wall}.{name}"] for name in ("front", "back"))
    limits, role = (body.root + FIRST, body.under_seat), "main" if body.box else "distribution"
    thin = min(x_on(body.back, -back.inside(0.0), y) - x_on(body.front, front.inside(0.0), y) for y in limits)
    for name, mat, face, outwards in (("front", front, body.front, -1), ("back", back, body.back, 1)):
        bands: list[Band] = (
            body.level_bands(body.wall, loaded=name == "back") if body.box else [(body.steel.level(f"stem.{name}"), ())]
        )
        for kind, spec, layer, zones in body.level_bars(Kind(body.wall, role, ("level", name)), bands):
            line, ends = offset(face, outwards * mat.crossing(layer)), _ends(body, spec, layer, name, thin)
            body.lay_level(kind, spec, line, ends, Course(limits, body.root, zones))
    ends = body.hook_depth(0.0, 0) if body.box else body.side.cover, 0.0
    for face in (each for each in pairwise(body.overhang) if each[1].imag - each[0].imag > 0.1):
        line = offset(face, body.mats["parapet.back"].crossing())
        course = Course((line[0].imag + 0.1, min(line[1].imag - 0.1, body.seat - 0.1)), body.root, closed=False)
        body.lay_level(Kind(body.wall, "haunch", "haunch"), SURFACE, line, ends, course)


def _ends(body: Body, spec: BarSpec, layer: int, face: str, room: float, *, webs: bool = True) -> tuple[float, float]:
    """Round a box's corner, or hooked into its side walls; across the end of a member that has none."""
    size, lap = thickness(spec.largest), body.steel.practice.lap(spec.largest)
    if body.box and webs and face == "front":
        return body.side.crossing(layer, size), round(lap + 0.15, 2)
    if body.box and webs:
        depth = body.hook_depth(size, layer)
        return depth, -body.hook(spec, min(body.shape.side_walls) - depth, room)
    leg = round(min(room + 0.05, (room + lap) / 2 + 0.1), 2)
    return body.side.crossing(layer, size), leg if face == "front" else -leg


def lay_seat(body: Body) -> None:
    """Surface bars both ways, which lap the bars of the front face."""
    front, size = body.mats[f"{body.wall}.front"], thickness(SURFACE.largest)
    level, lap = body.seat - front.cover, body.steel.practice.lap(SURFACE.largest)
    behind = body.mats["parapet.back" if body.overhang else f"{body.wall}.back"].inside(size)
    end = body.rising[-1].real - behind
    down, corner = (complex(x_on(body.front, front.flush(size), y), y) for y in (level - lap - 0.15, level))
    body.rows.lay(Kind("seat", "secondary", "along"), SURFACE, (down, corner, complex(end, level)), S, body.across())
    edge, under = body.side.inside(size), level - size - 0.001
    line = complex(edge, under), complex(body.shape.width - edge, under)
    course = Course((corner.real + 0.08, end - 0.03), corner.real + 0.08)
    body.rows.lay(Kind("seat", "secondary", "across"), SURFACE, line, X, course)


def lay_parapet(body: Body) -> None:
    steel, height = body.steel, body.section.height
    front, back = body.mats["parapet.front"], body.mats["parapet.back"]
    rising = [each.layers for each in steel.zones("front_wall", "D", "E")] if body.overhang else []
    for layer, spec in enumerate(heaviest(steel.bars("parapet", "back"), *rising)):
        x = body.parapet_back[0].real - back.depth(layer)
        below = _haunch(body, back, layer, x) or _battered(body, spec, layer, x) or _anchored(body, spec, x)
        line = (*below, complex(x, height - front.inside(0.0)))
        body.rows.lay(Kind("parapet", "main", ("back", layer)), spec, line, S, body.across())
    for layer, spec in enumerate(steel.bars("parapet", "front")):
        corner = complex(body.parapet_front[0].real + front.depth(layer), height - front.depth(layer))
        over = [] if layer else [complex(body.parapet_back[0].real - back.cover, corner.imag)]
        line = (*_anchored(body, spec, corner.real), corner, *over)
        body.rows.lay(Kind("parapet", "main", ("front", layer)), spec, line, S, body.across())
    room = body.parapet_back[0].real - body.parapet_front[0].real - front.inside(0.0) - back.inside(0.0)
    top, slab = height - front.crossing() - 0.03, body.box.ceiling - FIRST if body.box else body.seat
    for name, mat, face, inwards in (("front", front, body.parapet_front, 1), ("back", back, body.parapet_back, -1)):
        bands = [(steel.level(f"parapet.{name}"), ())]
        for kind, spec, layer, _ in body.level_bars(Kind("parapet", "distribution", ("level", name)), bands):
            line = offset(face, -inwards * mat.crossing(layer))
            for webs, zone in ((True, (0.0, slab)), (False, (slab, height))):
                ends = _ends(body, spec, layer, name, room, webs=webs)
                ends = (ends[0], 0.0 if name == "back" else room + 0.05) if not webs else ends
                body.lay_level(kind, spec, line, ends, Course((body.seat + 0.02, top), body.root, (zone,)))


def _haunch(body: Body, mat: Mat, layer: int, x: float) -> Line:
    """Under an overhang the back bars follow it down, and run on to the front of the wall."""
    if not body.overhang:
        return ()
    line = offset((*body.overhang[:-1], body.overhang[-1], body.overhang[-1] + 1j), mat.depth(layer))[:-1]
    way, stop = (
        unit(line[1] - line[0]),
        x_on(body.front, body.mats[f"{body.wall}.front"].inside(mat.outer), line[0].imag),
    )
    return line[0] - way * min((line[0].real - stop) / max(way.real, 0.1), 1.5), *line[1:-1], complex(x, line[-1].imag)


def _battered(body: Body, spec: BarSpec, layer: int, x: float) -> Line:
    """Where the back goes on down as a batter the bars follow it, so that they stay outside the level bars."""
    low, high = body.back
    if low.real < high.real + 0.01 or abs(high - complex(body.parapet_back[0].real, body.seat)) > 0.02:
        return ()
    depth, end = body.mats[f"{body.wall}.back"].depth(layer), body.seat - body.steel.practice.anchorage(spec.largest)
    return complex(x_on(body.back, -depth, end), end), complex(x, body.seat)


def _anchored(body: Body, spec: BarSpec, x: float) -> Line:
    """Below the seat: straight where the concrete is deep enough, else bent towards the front."""
    size, mat = spec.largest, body.mats["parapet.back"]
    floor = next((low for low, high in upright_spans(body.section.polygon, x) if high > body.seat), 0.0)
    floor, end = floor + 1.5 * mat.inside(thickness(size)), body.seat - body.steel.practice.anchorage(size) - 0.005
    if end >= floor:
        return (complex(x, end),)
    return complex(x - body.steel.tail(size, body.seat - floor), floor), complex(x, floor)


def corbel_line(body: Body, depth: float) -> Line:
    """Along its top to its tip, and back down its underside."""
    outline = sorted(body.section.corbel, key=lambda point: (point[1], point[0]))
    top = outline[-1][1]
    points = [*(point for point in outline if point[1] < top), outline[-1], (outline[0][0], top)]
    return offset(line_of(points), depth)[::-1]


def lay_corbel(body: Body) -> None:
    """Its bars are anchored down the front of the parapet. One that carries no slab has surface bars."""
    if not body.section.corbel:
        return
    steel, front, root = body.steel, body.mats["parapet.front"], body.parapet_back[0].real
    layers = steel.bars("corbel", "top") or (SURFACE,)
    mat = steel.corbel
    for layer, spec in enumerate(layers):
        line = corbel_line(body, mat.depth(layer))
        x = body.parapet_front[0].real + front.inside(thickness(spec.largest)) + layer * mat.spacing + 0.04
        start, way = complex(x, line[0].imag), unit(line[-1] - line[-2])
        end = line[-1] + way * min(
            (x + 0.05 - line[-1].real) / min(way.real, -0.1), steel.practice.anchorage(spec.largest)
        )
        rest = (line[1],) if layer else (*line[1:-1], end)
        bar = (start - 1j * steel.tail(spec.largest, root - x), start, *rest)
        course = body.across()
        course = Course(course.limits, course.origin + 2 * BETWEEN)
        body.rows.lay(
            Kind("corbel", "main" if steel.bars("corbel", "top") else "secondary", layer), spec, bar, S, course
        )
    line, edge = corbel_line(body, mat.crossing()), body.side.inside(mat.inner)
    ends = complex(edge, line[0].imag), complex(body.shape.width - edge, line[0].imag)
    last = line[1].real - steel.practice.radius(layers[0].largest)
    body.rows.lay(
        Kind("corbel", "distribution", "top"), DISTRIBUTION[0], ends, X, Course((min(root, last), last), last)
    )


def lay_stem_ends(body: Body) -> None:
    """Upright surface bars in each end face of a stem."""
    size, front, back = thickness(SURFACE.largest), body.mats["stem.front"], body.mats["stem.back"]
    bottom, top = body.root - body.steel.practice.anchorage(SURFACE.largest), body.seat - front.inside(0.0)
    bottom = max(bottom, body.foot_level("across"))
    low = max(x_on(body.front, front.inside(size) + 0.05, y) for y in (bottom, top))
    high = min(x_on(body.back, -back.inside(size) - 0.05, y) for y in (bottom, top))
    for s in (body.side.cover, body.shape.width - body.side.cover):
        line = complex(s, bottom), complex(s, top)
        body.rows.lay(Kind("stem", "end", "ends"), SURFACE, line, X, Course((low, high), BETWEEN))
