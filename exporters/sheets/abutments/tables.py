"""An abutment's conditions, loads and steel, as tables."""

from collections import Counter
from collections.abc import Sequence

from yoheki.analysis.abutments.detailing.design import DetailedAbutment
from yoheki.analysis.detailing.schedule import mass_by_size, schedule
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.abutments.members import Part
from yoheki.exporters.sheets.bars.schedule import bending_note
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.tables import step_value
from yoheki.exporters.words import kind_name


def conditions_table(design: DetailedAbutment, style: Style) -> list[View]:
    say, basis, language = style.say, design.basis, style.language
    site, earth = basis.site, basis.earth
    steps = (
        site.dead_reaction, site.ground_back, site.ground_front, site.fill, earth.gamma, earth.saturated,
        earth.kh, earth.kh_soil, basis.concrete_weight, basis.materials.strength,
    )  # fmt: skip
    backfill = design.conditions.backfill
    angle = backfill.friction_angle if backfill else None
    rows = [
        Row([say("Type", "形式"), kind_name(design.structure.kind)(language)]),
        Row([say("Standard", "適用基準"), f"{design.rules.title} {design.rules.edition}"]),
        *(Row([step.title(language), step_value(step)]) for step in steps if step is not None),
        *([Row([say("Friction angle of the backfill", "裏込め土のせん断抵抗角"), f"{angle:g}°"])] if angle else []),
        Row([say("Bars", "鉄筋"), basis.materials.grade]),
    ]
    columns = [Column(say("Item", "項目"), "left", 36), Column(say("Value", "条件"), "left", 30)]
    return style.table(say("Design conditions", "設計条件"), columns, rows)


def ground_table(design: DetailedAbutment, style: Style) -> list[View]:
    """Of a spread footing."""
    headings = "V (kN)", "H (kN)", "M (kN·m)", "e (m)", "q max (kN/m²)"
    columns = [
        Column(style.say("Load case", "荷重ケース"), "left", 36),
        *(Column(each, "right", 6) for each in headings),
    ]
    rows = []
    for name, whole in design.spread.items():
        forces = (fixed(float(design.values[f"{name}.{each}"]), 1) for each in "VHM")
        under = fixed(float(whole.reaction.e), 3), fixed(float(whole.reaction.q_max), 1)
        rows.append(Row([design.actions[name].case.state.title(style.language), *forces, *under]))
    return style.table(style.say("Loads and ground pressure", "作用力と地盤反力"), columns, rows)


def steel_table(design: DetailedAbutment, parts: Sequence[Part], style: Style) -> list[View]:
    say, rows = style.say, schedule(design.body.bars)
    masses = {
        part.title(style.language): mass_by_size(row for row in rows if row.group.member in part.members)
        for part in parts
    }
    masses[say("Total", "合計")] = whole = dict(sum(map(Counter, masses.values()), Counter()))
    sizes = sorted(whole)
    columns = [
        Column(say("Member", "部材"), "left"),
        *(Column(each, "right") for each in (*(size.name for size in sizes), say("All", "計"))),
    ]
    lines = [
        Row([name, *(str(each.get(size, "")) for size in sizes), str(sum(each.values()))])
        for name, each in masses.items()
    ]
    return style.table(say("Bars by member (kg)", "部材別 鉄筋集計表（kg）"), columns, lines)


def bar_notes(design: DetailedAbutment, part: Part, style: Style) -> list[View]:
    say, steel, materials = style.say, design.steel, design.basis.materials
    strength, lap = float(materials.strength), steel.practice.lap_sizes
    if part.members[0] == "t_beam":
        covers = mm(steel.beam_depth())
    else:
        depths = {
            name.split(".")[1]: mm(mat.cover) for name, mat in steel.mats.items() if name.startswith(part.members[0])
        }
        faces = {"bottom": say("bottom", "下面"), "top": say("top", "上面")}
        distinct = set(depths.values())
        covers = (
            distinct.pop()
            if len(distinct) == 1
            else say(", ", "、").join(f"{faces.get(f, f)} {c}" for f, c in depths.items())
        )
    entries = [
        say(
            f"Bars are {materials.grade}; concrete is σck = {strength:g} N/mm².",
            f"鉄筋は {materials.grade}、コンクリートは σck = {strength:g} N/mm² とする。",
        ),
        say(
            f"From the face to the centre of the outer bars: {covers} mm.",
            f"表面から外側の鉄筋中心までの距離は {covers} mm とする。",
        ),
        say(
            f"Laps are at least {lap:g} d long, and staggered. T-beams' bars and any above D32 are joined by couplers.",
            f"重ね継手の長さは {lap:g}d 以上とし、千鳥に配置する。T形梁の主鉄筋と D32 を超える鉄筋は機械式継手とする。",
        ),
        say(
            "Walls across the bridge are seen from the front. × is a spacer or a stirrup; close stirrups are shown in one "
            "strip only, and go on so throughout. ○ is a weep hole. A bar's count is that of the whole abutment.",
            "橋軸直角方向の壁は両面とも前面側から見た図である。×は幅止め筋またはスターラップで、スターラップは一部のみ図示し、"
            "全面に同様に配置する。○は水抜穴を示す。本数は橋台全体の数とする。",
        ),
        say("In a chain of pitches, @ marks a mean pitch.", "間隔寸法の @ は平均の間隔を示す。"),
    ]
    return bending_note(entries, style)
