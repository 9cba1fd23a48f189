"""Keys that belong to another kind of structure. One file may serve several kinds, so most are warnings."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from pydantic import BaseModel

from yoheki.analysis.conditions.abutment import AbutmentRebar
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.wall import Rebar
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.messages import Note, Text

ABUTMENT_KEYS = (
    "abutment",
    "backfill.peak_friction_angle",
    "loads.kh_soil",
    *(f"rebar.{name}" for name in AbutmentRebar.model_fields),
    *(f"case.{name}" for name in ("live_reaction", "horizontal_reaction", "surcharge", "water")),
)
WALL_KEYS = (
    "wall.type",
    "wall.embedment",
    "wall.length",
    "run",
    "overall",
    "siting",
    "body",
    "excavation",
    "precast",
    "counterforts",
    "ground.firm",
    "backfill.pressure_plane",
    "loads.surcharge",
    "loads.fence",
    "loads.fence_height",
    "ground.soil_class",
    "piles.spacing",
)
BEYOND_PILES = ("loads", "water", "ground", "piles.spacing")
WALL_BARS = tuple(f"rebar.{name}" for name in Rebar.model_fields if name not in AbutmentRebar.model_fields)


def unused_by_others(conditions: Conditions) -> list[Note]:
    """For a structure that is not an abutment."""
    piles_alone = conditions.piles is not None and conditions.backfill is None
    keys = (*ABUTMENT_KEYS, *(BEYOND_PILES if piles_alone else ("case",)))
    return _unused(key for key in keys if _is_given(conditions, key))


def require_abutment_loads(conditions: Conditions) -> None:
    """A load that would be dropped is an error, not a warning."""
    if conditions.backfill and conditions.backfill.slope:
        cause = Text("An abutment is calculated under a level road.", "橋台は背面の地表面を水平として計算します。")
        raise bad_condition("backfill.slope", cause, Text("Set it to 0.", "0 としてください。"))
    for key in ("water", "loads.strip", *(f"backfill.{name}" for name in ("surface", "cut", "method", "coefficient"))):
        if _is_given(conditions, key):
            cause = Text("This is for walls only.", "これは擁壁にのみ指定できます。")
            raise bad_condition(key, cause, Text("Remove it.", "削除してください。"))
    if any(_is_given(conditions, f"case.{name}") for name in "VHM"):
        cause = Text("V, H and M are for a pile group alone.", "V、H、M は杭基礎のみの計算に用います。")
        remedy = Text(
            "Remove them: an abutment's loads are calculated.", "削除してください。橋台の作用力は自動で計算します。"
        )
        raise bad_condition("case", cause, remedy)
    if conditions.loads.surcharge and conditions.case and not any(case.surcharge for case in conditions.case):
        cause = Text("An abutment takes its surcharge from each case.", "橋台の地表面荷重はケースごとに指定します。")
        raise bad_condition("loads.surcharge", cause, Text("Move it into a [[case]].", "[[case]] に記入してください。"))


def unused_by_abutment(conditions: Conditions, shape: Abutment, members: Mapping[str, Collection[str]]) -> list[Note]:
    """`members` has the keys of the bars that each member of this abutment has."""
    keys = list(WALL_KEYS)
    keys += ["ground"] if conditions.piles else []
    keys += [] if any(case.seismic for case in conditions.case) else ["loads.kh", "loads.kh_soil"]
    keys += ["abutment.approach_slab"] if shape.box or not shape.section.corbel else []
    keys += ["abutment.pavement"] if not (shape.box or shape.section.corbel) else []
    keys += [] if shape.box else ["abutment.t_beam_share"]
    keys += ["abutment.t_beam_share.partition"] if shape.box and not shape.partitions else []
    return _unused([*(key for key in keys if _is_given(conditions, key)), *_idle_bars(conditions, members)])


def _idle_bars(conditions: Conditions, members: Mapping[str, Collection[str]]) -> Iterator[str]:
    for name in sorted(conditions.rebar.model_fields_set - {"cover_to_centre", "bottom_cover_to_centre"}):
        if name not in members:
            yield f"rebar.{name}"
        else:
            own = getattr(conditions.rebar, name).model_fields_set - {"stirrups", "layer_spacing"}
            yield from (f"rebar.{name}.{key}" for key in sorted(own) if key not in members[name])


def _is_given(table: BaseModel | tuple[BaseModel, ...] | None, key: str) -> bool:
    if isinstance(table, tuple):
        return any(_is_given(each, key) for each in table)
    name, _, rest = key.partition(".")
    if table is None or name not in table.model_fields_set or (value := getattr(table, name)) is None:
        return False
    return not rest or _is_given(value, rest)


def _unused(keys: Iterable[str]) -> list[Note]:
    if not (names := ", ".join(keys)):
        return []
    text = Text(
        f"These keys do not apply to this structure, and are not used: {names}.",
        f"次のキーはこの構造物には適用されないため、使用していません：{names}。",
    )
    return [Note("unused-keys", text)]
