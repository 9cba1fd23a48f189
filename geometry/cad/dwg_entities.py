"""One entity as ezdwg decodes it, added to an ezdxf layout."""

from typing import Any

Values = dict[str, Any]

SAME_NAMES = {
    "LINE": ("start", "end"),
    "ARC": ("center", "radius", "start_angle", "end_angle"),
    "CIRCLE": ("center", "radius"),
    "3DSOLID": (),  # its data is not decoded, so it is reported as a solid that was not read
}
PLACEMENT = ("insert", "xscale", "yscale", "zscale", "rotation")
ARRAY = ("column_count", "row_count", "column_spacing", "row_spacing")
DIMENSIONS = {"LINEAR": 0, "ALIGNED": 1}
FRAME = 16  # a vertex of a spline's frame, which is not drawn
UP = (0.0, 0.0, 1.0)


def _taken(values: Values, *names: str) -> Values:
    return {name: values[name] for name in names if values.get(name) is not None}


def _plane(values: Values) -> Values:
    normal = tuple(values.get("extrusion") or UP)
    return {"extrusion": normal} if normal != UP and any(normal) else {}


def text_attributes(values: Values) -> Values:
    names = ("text", "insert", "align_point", "height", "rotation", "width", "halign", "valign")
    return _taken(values, *names) | _plane(values)


def add_entity(space: Any, kind: str, values: Values, common: Values) -> list[Any]:
    if kind in SAME_NAMES:
        plane = _plane(values) if kind in ("ARC", "CIRCLE") else {}
        return [space.new_entity(kind, common | plane | _taken(values, *SAME_NAMES[kind]))]
    if kind in ("INSERT", "MINSERT"):
        placement = _taken(values, *PLACEMENT, *ARRAY) | _plane(values)
        return [space.new_entity("INSERT", common | placement | {"name": values.get("name") or "_"})]
    if kind in ("TEXT", "MTEXT", "DIMENSION", "LEADER"):
        return _annotation(space, kind, values, common)
    if kind in ("3DFACE", "POLYLINE_PFACE", "POLYLINE_MESH"):
        return [_surface(space, kind, values, common)]
    return _curves(space, kind, values, common)


def _curves(space: Any, kind: str, values: Values, common: Values) -> list[Any]:
    flat, points, closed = common | _plane(values), values.get("points") or [], bool(values.get("closed"))
    if kind == "HATCH":
        rings = [[point[:2] for point in path["points"]] for path in values["paths"]]
        return [space.add_lwpolyline(ring, "xy", close=True, dxfattribs=flat) for ring in rings]
    if kind == "ELLIPSE":
        shape = {"ratio": values["axis_ratio"], "start_param": values["start_angle"], "end_param": values["end_angle"]}
        return [space.new_entity(kind, flat | shape | _taken(values, "center", "major_axis"))]
    if kind in ("SOLID", "TRACE"):
        return [space.add_solid(points, flat)]
    if kind in ("SPLINE", "POLYLINE_3D"):
        return [_spline(space, values, common) or space.add_polyline3d(points, close=closed, dxfattribs=common)]
    bulges = [*(values.get("bulges") or ()), *[0.0] * len(points)]
    flags = [*(values.get("vertex_flags") or ()), *[0] * len(points)]
    corners = [
        (*point[:2], bulge) for point, bulge, flag in zip(points, bulges, flags, strict=False) if not flag & FRAME
    ]
    return [space.add_lwpolyline(corners, "xyb", close=closed, dxfattribs=flat)]


def _spline(space: Any, values: Values, common: Values) -> Any:
    controls, knots, weights = (values.get(name) or [] for name in ("control_points", "knots", "weights"))
    if not controls or len(knots) != len(controls) + values["degree"] + 1:
        return space.add_spline(values["fit_points"], 3, common) if len(values.get("fit_points") or ()) > 2 else None
    return space.add_rational_spline(controls, weights or [1.0] * len(controls), values["degree"], knots, common)


def _annotation(space: Any, kind: str, values: Values, common: Values) -> list[Any]:
    if kind == "TEXT":
        return [space.new_entity(kind, common | text_attributes(values))]
    if kind == "MTEXT":
        layout = _taken(values, "insert", "char_height", "attachment_point", "rotation", "line_spacing_factor")
        return [space.add_mtext(values.get("raw_text") or values["text"], common | layout)]
    if kind == "LEADER":
        leader = space.new_entity(kind, common)
        leader.set_vertices(values["points"])
        return [leader]
    if values["dimtype"] not in DIMENSIONS:
        return []
    names = ("defpoint", "defpoint2", "defpoint3", "text", *(["angle"] if values["dimtype"] == "LINEAR" else []))
    own = {"dimtype": DIMENSIONS[values["dimtype"]], "geometry": values.get("anonymous_block_name") or "_"}
    return [space.new_entity(kind, common | own | _plane(values) | _taken(values, *names))]


def _surface(space: Any, kind: str, values: Values, common: Values) -> Any:
    if kind == "3DFACE":
        return space.add_3dface(values["points"], common)
    mesh = space.add_mesh(common)
    if kind == "POLYLINE_PFACE":
        mesh.vertices = values["vertices"]
        mesh.faces = [[abs(index) - 1 for index in face if index] for face in values["faces"]]
    else:
        rows, row = values["m_vertex_count"], values["n_vertex_count"]
        corners = [at for at in range(min((rows - 1) * row, len(values["points"]))) if (at + 1) % row]
        mesh.vertices, mesh.faces = values["points"], [[at, at + 1, at + row + 1, at + row] for at in corners]
    return mesh
