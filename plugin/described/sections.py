"""A section from the dimensions in a conditions file."""

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.wall import SectionSize
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection, cantilever
from yoheki.geometry.walls.keyed import with_key


def section_of(size: SectionSize) -> CantileverSection:
    thickest = max(size.base_root, size.toe_tip or 0, size.heel_tip or 0)
    faults = (
        (
            not size.toe and not size.heel,
            "heel",
            Text("A wall needs a toe or a heel.", "つま先版かかかと版が必要です。"),
        ),
        (
            thickest + size.haunch >= size.height,
            "height",
            Text("The base and the haunch reach the top.", "底版とハンチが天端に達しています。"),
        ),
        (
            size.haunch > 0 and size.haunch >= size.heel,
            "haunch",
            Text("The haunch is not shorter than the heel.", "ハンチがかかと版に収まりません。"),
        ),
        (
            size.front_batter + (size.stem_top or size.stem_root) > size.stem_root + size.heel + 1e-9,
            "stem_top",
            Text("The stem's top lies behind the base.", "縦壁の天端が底版より背面側に出ています。"),
        ),
        (
            bool(size.key_depth) != bool(size.key_width),
            "key_width",
            Text("A key needs both its depth and its width.", "突起には高さと幅の両方が必要です。"),
        ),
        (
            size.key_position + size.key_width > size.toe + size.stem_root + size.heel + 1e-9,
            "key_position",
            Text("The key lies beyond the base.", "突起が底版の外に出ています。"),
        ),
    )
    for found, key, cause in faults:
        if found:
            raise bad_condition(
                f"section.{key}",
                cause,
                Text("Check the dimensions, which are in metres.", "寸法（単位は m）を確認してください。"),
            )
    section = cantilever(**size.model_dump(exclude={"key_depth", "key_width", "key_position"}))
    return with_key(section, size.key_position, size.key_width, size.key_depth) if size.key_depth else section
