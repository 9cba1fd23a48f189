"""SXF drawings, SFC and P21. A sheet is in paper millimetres, and each partial drawing (部分図) on it has a scale."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from yoheki.geometry.cad.formats import damaged
from yoheki.geometry.cad.paper import Paper, check_expansion, stated_scale
from yoheki.geometry.drawing.linework import Circle, Dimension, Label, Leader, Stroke
from yoheki.geometry.drawing.refusals import listed
from yoheki.geometry.dxf.curves import ARC_STEP
from yoheki.geometry.dxf.flatten import Content
from yoheki.geometry.messages import Note, Text

MATHEMATICAL, GEODETIC = 1, 2  # kinds of partial drawing
HATCHES = ("fill_area_style_hatching", "fill_area_style_tiles")
FEATURE_ROLES = {
    "linear_dim": "dimension",
    "label": "leader",
    "balloon": "leader",
    **dict.fromkeys(("curve_dim", "angular_dim", "radius_dim", "diameter_dim"), "other"),
}
CALLOUT_ROLES = {"LINEAR_DIMENSION": "dimension", "LEADER_DIRECTED_CALLOUT": "leader"}


class _Role(NamedTuple):
    """What a line or a text is to the dimension or leader that it belongs to."""

    owner: int
    kind: str


def sxf_content(parsed: dict[str, Any], shown: tuple[str, ...]) -> Content:
    import ezsxf

    model, paper = parsed["model"], Paper(shown)
    if not model or not model["sheet"]:
        raise damaged(parsed["format"], "no sheet")
    placed = {each["placement_id"]: each["definition_id"] for each in model["sfig_references"]}
    blocks = {each["entity_id"]: [placed.get(n) for n in each["component_ids"]] for each in model["sfig_definitions"]}
    check_expansion(map(placed.get, model["sheet"]["component_ids"]), blocks)
    for feature in parsed["typed_features"]:
        if feature["kind"] in HATCHES:
            feature["kind"] = "fill_area_style_colour"  # only the boundary is wanted
    roles = dict(_feature_roles(parsed) if parsed["format"] == "sfc" else _callout_roles(parsed))
    faults = [str(each.get("message", each)) for each in parsed["warnings"]]
    for scale, items in _by_scale(parsed, placed, paper.work.warnings).items():
        _keep_on_sheet(parsed, items)
        drawing = ezsxf.build_drawing(parsed, curve_segments=round(math.tau / ARC_STEP))
        _add(drawing, scale, roles, paper)
        faults += [each for each in drawing.warnings if "missing" in each or "no resolved" in each]
    if faults:
        first = " ".join(faults[0].split())[:120]
        text = Text(
            f"The SXF data has faults ({first}); entities may be missing. Check the section.",
            f"SXF のデータに不備があります（{first}）。図形が欠けている場合があるため、断面を確認してください。",
        )
        paper.work.warnings.append(Note("repaired-file", text))
    return paper.enlarged()


def _by_scale(parsed: dict[str, Any], placed: dict[int, int], warnings: list[Note]) -> dict[float, list[int]]:
    """What lies on the sheet, by the denominator of its scale."""
    features = {feature["id"]: feature for feature in parsed["typed_features"]}
    figures = {each["entity_id"]: each for each in parsed["model"]["sfig_definitions"]}
    found: dict[float, list[int]] = defaultdict(list)
    surveyed = []
    for item in _on_sheet(parsed):
        figure = figures.get(placed.get(item), {})
        if figure.get("kind_flag") == GEODETIC:
            surveyed.append(figure["name"])
        elif figure.get("kind_flag") == MATHEMATICAL:
            found[stated_scale(1 / features[item]["ratio_x"], 1 / features[item]["ratio_y"])].append(item)
        else:
            found[1.0].append(item)
    if names := listed(surveyed, 5):  # their axes are swapped, and a plan read mirrored would face the wrong way
        text = Text(
            f"Partial drawings in survey coordinates were not read: {names}. Save the drawing as DXF to read them.",
            f"測地座標系の部分図は読み込んでいません: {names}。読み込むには DXF 形式で保存してください。",
        )
        warnings.append(Note("view-not-read", text))
    return found


def _records(entity: Any) -> dict[str, Any]:
    records = entity.get("records") or [entity["record"]]
    return {record["keyword"].upper(): record["parameters"] for record in records}


def _on_sheet(parsed: dict[str, Any]) -> list[int]:
    """P21 lists the bare geometry of each entity beside the entity itself."""
    items = parsed["model"]["sheet"]["component_ids"]
    if parsed["format"] == "sfc":
        return list(items)
    drawn = {each["id"] for each in parsed["entities"] if {"STYLED_ITEM", "DRAUGHTING_CALLOUT"} & set(_records(each))}
    return [item for item in items if item in drawn]


def _keep_on_sheet(parsed: dict[str, Any], items: list[int]) -> None:
    """ezsxf flattens a whole sheet and forgets the scales, so it is given one scale at a time."""
    sheet = parsed["model"]["sheet"]
    sheet["component_ids"] = items
    for entity in parsed["entities"]:
        if entity["id"] == sheet["entity_id"]:
            _records(entity)["DRAWING_SHEET_REVISION"][1] = [{"kind": "reference", "value": item} for item in items]


def _feature_roles(parsed: dict[str, Any]) -> Iterator[tuple[int, _Role]]:
    for feature in parsed["typed_features"]:
        if feature["kind"] in FEATURE_ROLES:
            yield feature["id"], _Role(feature["id"], FEATURE_ROLES[feature["kind"]])


def _callout_roles(parsed: dict[str, Any]) -> Iterator[tuple[int, _Role]]:
    """P21 gives each line and text of a dimension an entity of its own."""
    entities = {entity["id"]: _records(entity) for entity in parsed["entities"]}
    for owner, records in entities.items():
        if "DRAUGHTING_CALLOUT" in records and "STRUCTURED_DIMENSION_CALLOUT" not in records:  # which repeats the text
            kind = next((role for name, role in CALLOUT_ROLES.items() if name in records), "other")
            for part in (each["value"] for each in records["DRAUGHTING_CALLOUT"][0]):
                main = {"DIMENSION_CURVE", "LEADER_CURVE", "ANNOTATION_TEXT_OCCURRENCE"} & set(entities.get(part, ()))
                yield part, _Role(owner, kind if main else "other")


def _add(drawing: Any, scale: float, roles: dict[int, _Role], paper: Paper) -> None:
    work = paper.work
    lines: dict[_Role, list[Any]] = defaultdict(list)
    texts: dict[_Role, list[str]] = defaultdict(list)

    def visible(items: list[Any]) -> list[Any]:
        return [item for item in items if paper.shows(item.style.layer, item.style.visible)]

    for path in visible(drawing.paths):
        handle, layer, curve = str(path.source_id), path.style.layer, path.curve
        if path.source_id in roles:
            lines[roles[path.source_id]].append(path.points)
        elif curve and curve.closed and math.isclose(math.hypot(*curve.axis_u), math.hypot(*curve.axis_v)):
            work.circles.append(Circle(curve.center, math.hypot(*curve.axis_u), handle, layer))
        else:
            points, dashed = path.points + path.points[: int(path.closed)], path.style.line_type.lower() != "continuous"
            work.strokes.append(Stroke(points, handle, layer, dashed, scale=scale))
    for fill in visible(drawing.fills):
        rings = (fill.outer, *fill.holes)
        work.strokes += [Stroke(ring + ring[:1], str(fill.source_id), fill.style.layer, scale=scale) for ring in rings]
    for text in visible(drawing.texts):
        if role := roles.get(text.source_id):
            texts[role].append(text.text.strip())
        if text.text.strip() and (role is None or role.kind == "leader"):
            work.labels.append(_label(text))
    for role, words in texts.items():  # one text for each time that its part is placed, and the main line comes first
        for points, text in zip(lines[role][:: max(1, len(lines[role]) // len(words))], words, strict=False):
            if role.kind == "dimension":
                work.dimensions.append(Dimension(points[0], points[-1], text, str(role.owner)))
            elif role.kind == "leader":
                work.leaders.append(Leader(points[0], points[-1]))


def _label(text: Any) -> Label:
    """`base_point` counts 1 to 9 from the lower left of the text's box."""
    row, column = divmod(text.base_point - 1, 3)
    angle = math.radians(text.angle_deg)
    label = Label(text.text.strip(), text.anchor, text.height, text.width, angle, str(text.source_id), text.style.layer)
    return label._replace(start=label.at(-column / 2, -row / 2))
