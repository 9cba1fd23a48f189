"""Redraws linework in JWW, SFC, P21 or DWG, with the libraries alone."""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest

from yoheki.geometry.dxf.read import dxf_content

ezdwg, ezjww, ezsxf = (
    pytest.importorskip(name, reason="needs yoheki[formats]") for name in ("ezdwg", "ezjww", "ezsxf")
)

FORMATS = ("jww", "sfc", "p21", "dwg")


def converted(dxf, format, paper=50, scale_at=None):
    """A DXF file on a sheet where `paper` of its units make a millimetre.

    `scale_at(point)` is the scale that the file states there; by default it is `paper`, as for a full-size drawing.
    """
    work, path = dxf_content(dxf, ()).linework, dxf.with_suffix(f".{format}")
    if format == "dwg":
        return _dwg(work, path)
    return (_jww if format == "jww" else _sxf)(work, path, paper, scale_at or (lambda _: paper))


def _jww(work, path, paper, scale_at):
    drawing, slots = ezjww.new(paper_size=1), defaultdict(dict)
    space, groups = drawing.modelspace(), drawing.options["layer_groups"]

    def on(layer, point):
        scale = scale_at(point)
        index, group = slots[scale].setdefault(layer, len(slots[scale])), list(slots).index(scale)
        groups[group]["scale"], groups[group]["layers"][index]["name"] = float(scale), layer
        return {"jwwattribs": {"layer_group": group, "layer": index}}

    def at(point):
        return point[0] / paper, point[1] / paper

    for stroke in work.strokes:
        for start, end in pairwise(stroke.points):
            space.add_line(at(start), at(end), **on(stroke.layer, start))["base"]["pen_style"] = 1 + stroke.dashed
    for circle in work.circles:
        space.add_circle(at(circle.centre), circle.radius / paper, **on(circle.layer, circle.centre))
    for a in work.labels:
        size = {"size_x": a.height / paper, "size_y": a.height / paper, "angle": round(math.degrees(a.angle)) % 360}
        space.add_text(a.text, at(a.start), at(a.at(1, 0)), **size, **on(a.layer, a.start))
    for d in work.dimensions:
        space.add_dimension(at(d.start), at(d.end), d.text, at(d.start), **on("寸法", d.start))
    drawing.saveas(path)
    return path


def _sxf(work, path, paper, scale_at):
    document, parts, layers = ezsxf.new_sfc(paper="A1"), defaultdict(list), {}
    dashed = document.add_line_type("dashed")

    def add(kind, layer, near, sizes, **fields):
        scale = scale_at(near)
        layers[layer] = layers.get(layer) or document.add_layer(layer)
        sizes = {name: (np.multiply(value, scale / paper).round(6) + 0.0).tolist() for name, value in sizes.items()}
        parts[scale].append({"kind": kind, "layer": layers[layer], **sizes, **fields})

    for s in work.strokes:
        if math.dist(*s.points[:2]) > 1e-4:
            add("polyline", s.layer, s.points[0], {"points": s.points}, line_type=dashed if s.dashed else 1)
    for c in work.circles:
        add("circle", c.layer, c.centre, {"center": c.centre, "radius": c.radius})
    for a in work.labels:
        sizes = {"anchor": a.centre, "height": a.height, "width": a.width}
        add("text", a.layer, a.start, sizes, text=a.text, base_point=5, angle=round(math.degrees(a.angle)) % 360)
    for d in work.dimensions:
        ends = dict(zip(("start_x", "start_y", "end_x", "end_y", "text_x", "text_y"), d.start + d.end * 2, strict=True))
        add("linear_dimension", "寸法", d.start, ends, text=d.text)
    document.extend(
        {
            "kind": "partial_drawing",
            "name": f"図{scale}",
            "scale": (round(1 / scale, 14),) * 2,
            "layer": 0,
            "elements": e,
        }
        for scale, e in parts.items()
    )
    return saved_sxf(document, path)


def saved_sxf(document, path):
    path.write_bytes(document.to_bytes() if path.suffix == ".sfc" else document.to_p21_bytes())
    return path


def _dwg(work, path):
    drawing = ezdwg.new()
    space = drawing.modelspace()
    drawing.linetypes["BROKEN"] = {"dashes": [2.0, -1.0]}

    def on(layer):
        drawing.layers.setdefault(layer, {"color_index": 7})
        return {"layer": layer}

    for s in work.strokes:
        style = on(s.layer) | ({"linetype": "BROKEN"} if s.dashed else {})
        space.add_line(*s.points, **style) if len(s.points) == 2 else space.add_lwpolyline(s.points, **style)
    for c in work.circles:
        space.add_circle(c.centre, c.radius, **on(c.layer))
    for a in work.labels:
        space.add_text(a.text, a.start, a.height, rotation=math.degrees(a.angle), **on(a.layer))
    for d in work.dimensions:
        space.add_aligned_dim(d.start, d.end, 0.0, text=d.text)
    drawing.save(path)
    return path
