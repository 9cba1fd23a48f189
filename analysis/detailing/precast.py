"""A wall of precast units: each unit is a block, so that it has its own bars and weep holes."""

from collections.abc import Sequence
from math import floor

from yoheki.analysis.detailing.bends import Bend
from yoheki.analysis.record import Record
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import pours, with_joints

SHORTEST = 0.5  # m


def in_units(spans: Sequence[Span], bends: Sequence[Bend], unit: float, record: Record) -> list[Span]:
    """Whole units from the start of each level length; the last makes up the rest. A corner stays one piece."""
    found: list[Span] = []
    start = 0.0
    for pour in pours(spans):
        length = sum(span.length for span in pour)
        joints = [unit * count for count in range(1, floor((length - 0.001) / unit) + 1)]
        if joints and length - joints[-1] < SHORTEST:
            joints[-1] = (joints[-1] - unit + length) / 2
        clear = [
            at
            for at in joints
            if not any(
                abs(start + at - bend.distance) < bend.reach + float(bend.clearance) for bend in bends if bend.clearance
            )
        ]
        found += with_joints(pour, clear)
        start += length
        if len(clear) < len(joints):
            record.warn(
                "precast-corner",
                "A corner is detailed as one piece, longer than a unit. Cast it in place, or use the maker's corner unit.",
                "隅角部は製品長より長い一体の部材としています。現場打ちとするか、コーナー用の製品を用いてください。",
            )
    record.assume(
        "precast-units",
        f"The wall is of precast units {unit:g} m long, with the bars that are drawn. Lifting, transport and the joints "
        "between units are the maker's to design; a certified product holds only within its certificate.",
        f"製品長 {unit:g} m、図示の配筋のプレキャスト擁壁としました。吊上げ・運搬時の照査と製品間の連結は製造者の設計によります。"
        "大臣認定品は認定条件の範囲内で使用してください。",
    )
    return found
