"""One load case written into the record, with its checks."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from yoheki.analysis.concrete.slab import Slab, comparisons
from yoheki.analysis.earth.stability import OUTSIDE_BASE, WIDEN, stability_checks
from yoheki.analysis.earth.thrust import Pressure
from yoheki.analysis.record import Chapter, Check, Figure, Record, failure, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cuts import NAMES, WallCuts
from yoheki.analysis.walls.forces import Forces, reversed_moment
from yoheki.analysis.walls.response import Response
from yoheki.geometry.messages import Text

NO_WEDGE = Text(
    "The backfill is too steep for the pressure formula to have an answer in this case.",
    "背面の勾配が急なため、このケースでは土圧公式の解がありません。",
)
NO_DEPTH = Text("The cover leaves the section no effective depth.", "かぶりが大きく、有効高さが残りません。")
FLATTEN = Text(
    "Flatten the backfill, or use a soil with more friction.",
    "背面の勾配を緩くするか、内部摩擦角の大きい土を用いてください。",
)

Slabs = dict[str, tuple[Slab, Slab | None]]  # by design section: with the main bars, and with those of the other face


def write_case(
    record: Record,
    response: Response,
    cuts: WallCuts,
    slabs: Slabs,
    basis: Basis,
    subject: object,
    more: Callable[[Chapter], None] | None = None,
) -> None:
    """`subject` is what the case's figures are drawn from. `more` writes further members."""
    case, whole = response.case, response.stability
    chapter = record.body.chapter(case.title)
    record.publish(case.name, K=response.pressure.K, K_stem=response.on_stem.pressure.K)
    if wedge := response.thrust.wedge:
        record.publish(case.name, slip_angle=wedge.omega, P=wedge.P)
    allowed = case.allowable
    chapter.chapter(Text("Allowable stresses", "許容応力度")).add(allowed.compression, allowed.shear, allowed.bond)
    thrust = chapter.chapter(Text("Earth pressure", "土圧"))
    thrust.add(_plane_text(basis), *response.thrust.working())
    thrust.add(*(part for load in whole.loads if "thrust" in load.key for part in (load.H, load.V, load.y) if part))
    loads = chapter.chapter(Text("Loads", "荷重の集計"))
    loads.add(Figure("loads", Text("Pressures and forces", "土圧と荷重"), (subject, response)), whole.table)
    stable = _write_support(record, chapter, response, basis, subject)
    for name, cut in cuts.sections.items():
        section = chapter.chapter(NAMES[name])
        if cut.member == "stem" or response.stands:
            _write_section(record, section, name, response, slabs[name])
        else:
            clause = case.level.stresses.citation
            section.add(not_made(f"{case.name}.{name}.sigma_s", case.title + " " + NAMES[name], clause, OUTSIDE_BASE))
    if more:
        more(chapter)
    if response.key:
        _write_section(record, chapter.chapter(NAMES["key"]), "key", response, slabs["key"])
    if not response.stands and case.level.bearing is None:
        title = case.title + Text(" resultant", " 合力の作用位置")
        stable.add(failure(f"{case.name}.resultant", title, basis.rules.clause("ground_reaction"), OUTSIDE_BASE, WIDEN))
    _judge_wedge(record, chapter, thrust, response, basis)
    chapter.revise(lambda check: replace(check, case=case.title))


def _write_support(record: Record, chapter: Chapter, response: Response, basis: Basis, subject: object) -> Chapter:
    case, whole = response.case, response.stability
    if response.piles:
        found = response.piles.reactions
        record.publish(case.name, V=whole.V, H=whole.H, Mr=whole.Mr, Mo=whole.Mo)
        piled = chapter.chapter(Text("Pile reactions", "杭反力"))
        piled.add(found.load.V, found.load.H, found.load.M, found.dx, found.dy, found.rotation, found.table)
        return piled
    assert basis.foundation is not None
    record.publish(case.name, **whole.values())
    stable = chapter.chapter(Text("Stability", "安定性の照査"))
    stable.add(*stability_checks(case.name, case.title, whole, basis.foundation, case.level))
    if whole.without_key and case.level.sliding:
        least, title = basis.rules.setting("sliding_without_key"), Text(" sliding without the key", " 滑動（突起なし）")
        id, clause = f"{case.name}.sliding_without_key", least.clause or PRODUCT_DEFAULT
        stable.add(judge(id, case.title + title, whole.without_key, ">=", least, clause, WIDEN))
        most, needed = basis.foundation.resistance_limit, case.level.sliding.limit
        if most and most.value * whole.V.value / whole.H.value < needed <= whole.sliding.value:
            record.warn(
                "key-above-limit",
                f"{case.title.en}: sliding passes only because the limit of {float(most):g} V, which is set for the "
                "base's friction, is not applied to the resistance with the key. Confirm that with the authority.",
                f"{case.title.ja}：底面の滑動抵抗力の上限（鉛直荷重の {float(most):g} 倍）を、突起を考慮した抵抗力には適用しないことで"
                "滑動を満足しています。取扱いを許可権者に確認してください。",
            )
    if response.stands:
        stable.add(whole.reaction.q_max, whole.reaction.q_min)
        stable.add(Figure("reaction", Text("Ground reaction", "地盤反力"), (subject, response)))
    return stable


def _plane_text(basis: Basis) -> Text:
    if basis.plane == "virtual":
        return Text(
            "For stability, the thrust acts on the vertical through the heel's end.",
            "安定計算の土圧は、かかと版先端を通る鉛直仮想背面に作用させます。",
        )
    text = Text(
        "For stability, the thrust acts on the stem's back face, over the full height.",
        "安定計算の土圧は、縦壁背面に全高にわたって作用させます。",
    )
    return (
        text
        if basis.method.vertical_thrust_on_stem
        else text + Text(" Its vertical part is left out.", "鉛直成分は見込みません。")
    )


def _write_section(
    record: Record, chapter: Chapter, name: str, response: Response, slabs: tuple[Slab, Slab | None]
) -> None:
    case, forces = response.case, response.sections[name]
    prefix, title = f"{case.name}.{name}", case.title + " " + NAMES[name]
    record.publish(prefix, M=forces.M, S=forces.S)
    if forces.own is not None:
        record.publish(prefix, M_own=forces.own)
        chapter.add(forces.own)
    chapter.add(forces.M, forces.S)
    chapter.add(*_stress_checks(record, prefix, title, slabs[0], forces, response))
    if again := response.under_thrust.get(name):
        part = chapter.chapter(Text("With the vertical thrust on the heel", "土圧の鉛直成分を載荷した場合"))
        record.publish(f"{prefix}.with_thrust", M=again.M, S=again.S)
        loaded = title + Text(", with the vertical thrust", "（土圧の鉛直成分を載荷）")
        part.add(again.M, again.S, *_stress_checks(record, f"{prefix}.with_thrust", loaded, slabs[0], again, response))
    least = forces.own
    if (bent := response.with_heads.get(name)) and bent.own and least:
        part = chapter.chapter(Text("With the forces at the pile heads", "杭頭の曲げと水平力を考慮した場合"))
        record.publish(f"{prefix}.with_heads", M=bent.M, M_own=bent.own)
        part.add(bent.own)
        if bent.M.value > forces.M.value:
            named = title + Text(", with the pile heads", "（杭頭の曲げを考慮）")
            part.add(bent.M, *_stress_checks(record, f"{prefix}.with_heads", named, slabs[0], bent, response))
        least, chapter = min(least, bent.own, key=float), part
    if least is not None and np.any(least.value < 0):
        back = Forces(reversed_moment(M=least), forces.S)
        title += Text(", other face", "（反対側の引張）")
        record.publish(f"{prefix}.reverse", M=back.M)
        if slabs[1] is not None:
            chapter.add(back.M, *_stress_checks(record, f"{prefix}.reverse", title, slabs[1], back, response))
        else:
            reason = Text("The moment puts a face with no bars in tension.", "鉄筋のない側が引張となります。")
            remedy = Text("Set rebar.double_layer = true.", "rebar.double_layer = true としてください。")
            chapter.add(failure(f"{prefix}.reverse.sigma_s", title, case.level.stresses.citation, reason, remedy))


def _stress_checks(
    record: Record, prefix: str, title: Text, slab: Slab, forces: Forces, response: Response
) -> Iterator[Check]:
    clause = response.case.level.stresses.citation
    if np.any(slab.d.value <= 0):
        remedy = Text("Thicken the member or reduce the cover.", "部材を厚くするか、かぶりを小さくしてください。")
        yield failure(f"{prefix}.sigma_s", title, clause, NO_DEPTH, remedy)
        return
    for each in comparisons(slab, forces.M, forces.S, response.case.allowable):
        record.values[f"{prefix}.{each.name}"] = each.result
        cited = (each.name == "bond" and each.limit.clause) or clause  # not every standard has a bond stress
        yield judge(
            f"{prefix}.{each.name}", title + " " + each.title, each.result, "<=", each.limit, cited, each.remedy
        )


def _judge_wedge(record: Record, chapter: Chapter, thrust: Chapter, response: Response, basis: Basis) -> None:
    """Where Coulomb's wedge has no answer, follow the rule set; if it is silent, nothing in this case may pass."""
    case, phi = response.case, basis.soil.phi
    planes: list[Pressure] = [response.pressure, response.on_stem.pressure]
    sound = all(np.isfinite(plane.K.value) and plane.K.value > 0 for plane in planes)
    slope: Step = response.pressure.slope
    if sound and not slope.value > phi.value:
        return
    clause, title = basis.rules.clause("earth_pressure"), case.title + Text(" earth pressure", " 土圧公式の適用")
    # A slope that cannot stand even without an earthquake is beyond the rule: more of it would only add weight.
    if sound and basis.method.steep_backfill == "zero-root" and basis.soil.beta.value <= phi.value:
        record.warn(
            "steep-backfill",
            f"{case.title.en}: φ − β − θ < 0, so the root in the coefficient is taken as 0.",
            f"{case.title.ja}：φ − β − θ < 0 のため、基準に従い土圧係数の根号内を 0 としました。背面の斜面自体の安定を別途確認してください。",
        )
        return
    chapter.revise(
        lambda check: check if sound and check.failed else not_made(check.id, check.title, check.clause, NO_WEDGE)
    )
    id = f"{case.name}.earth_pressure"
    check = (
        judge(id, title, slope, "<=", phi, clause, FLATTEN) if sound else failure(id, title, clause, NO_WEDGE, FLATTEN)
    )
    thrust.add(replace(check, reason=NO_WEDGE))
