"""One load case of a pile group written into the record, with its checks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from numpy import maximum

from yoheki.analysis.concrete.circle import Circle
from yoheki.analysis.concrete.slab import Comparison
from yoheki.analysis.piles.body import axial_comparison
from yoheki.analysis.piles.head import MORE_PILES, PUNCHING, Joint
from yoheki.analysis.piles.model import PileGroup
from yoheki.analysis.piles.reactions import RowReaction
from yoheki.analysis.piles.steel import Body, Loaded, head_stresses
from yoheki.analysis.record import Chapter, Check, Figure, Record, judge, not_made
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text

NOTABLE = 0.01  # of utilisation
LONGER = Text(
    "Use longer or larger piles, or more of them.", "杭を長くする、杭径を大きくする、または本数を増やしてください。"
)
PILE, BODY, HEAD = Text("Piles", "杭"), Text("Pile body", "杭体"), Text("Pile head", "杭頭結合部")
VIRTUAL = Text("Virtual section", "仮想鉄筋コンクリート断面")
FACTORY_MADE = Text(
    "Only a cast-in-place pile's section is calculated. Check these forces against the maker's limits.",
    "断面計算は場所打ち杭のみに対応しています。この断面力を製品の許容値と照合してください。",
)
NO_HEAD_BARS = Text(
    "No head bars are given in piles.connection.bars.", "杭頭補強鉄筋（piles.connection.bars）が指定されていません。"
)


@formula("P_t", "kN", "Pull on a pile", "引抜き力")
def pull(P_N: Value) -> Value:
    return maximum(-P_N, 0)


@formula("δ", "mm", "Horizontal displacement", "水平変位")
def displacement(dx: Value) -> Value:
    return abs(dx)


@formula("M_t", "kN·m", "Size of the moment at the head", "杭頭曲げモーメントの大きさ")
def size_at_head(M: Value) -> Value:
    return abs(M)


@dataclass(frozen=True)
class CaseWriter:
    record: Record
    group: PileGroup
    case: Loaded
    joint: Joint
    body: Body | None
    head: Circle | None

    def write(self, *, with_figure: bool) -> None:
        load = self.case.reactions.load
        chapter = self.record.body.chapter(load.title)
        self._reactions(chapter.chapter(Text("Reactions and displacement", "杭反力と変位")))
        self._forces(chapter.chapter(Text("Forces with depth", "地中部の断面力")), with_figure=with_figure)
        self._body(chapter)
        self._head(chapter)
        chapter.revise(lambda check: replace(check, case=load.title))

    @property
    def _extremes(self) -> tuple[RowReaction, RowReaction]:
        rows = self.case.reactions.rows
        return max(rows, key=lambda row: float(row.axial)), min(reversed(rows), key=lambda row: float(row.axial))

    def _publish(self, member: str, **steps: Step) -> None:
        self.record.publish(f"{self.case.reactions.load.name}.{member}", **steps)

    def _checks(self, member: str, title: Text, found: Iterable[Comparison], clause: Text) -> Iterator[Check]:
        load = self.case.reactions.load
        for each in found:
            self._publish(member, **{each.name: each.result})
            cited = PRODUCT_DEFAULT if each.limit.clause == PRODUCT_DEFAULT else clause
            named = load.title + " " + title + " " + each.title
            yield judge(f"{load.name}.{member}.{each.name}", named, each.result, "<=", each.limit, cited, each.remedy)

    def _not_made(self, name: str, title: Text, clause: Text, reason: Text) -> Check:
        load = self.case.reactions.load
        return not_made(f"{load.name}.{name}", load.title + " " + title, clause, reason)

    def _reactions(self, chapter: Chapter) -> None:
        found, method, (most, least) = self.case.reactions, self.group.pile.method, self._extremes
        load, capacity = found.load, self.group.capacity[found.load.state]
        chapter.add(load.V, load.H, load.M, found.dx, found.dy, found.rotation, found.table)
        self._publish("piles", dx=found.dx, dy=found.dy, rotation=found.rotation, PN_max=most.axial, PN_min=least.axial)
        M_t = size_at_head(M=max((row.moment for row in found.rows), key=_size))
        self._publish("piles", PH=max((row.shear for row in found.rows), key=_size), Mt=M_t)
        for row in found.rows:
            self._publish(f"piles.row{row.number}", PN=row.axial, PH=row.shear, Mt=row.moment)
        limit = given("δ_a", method.displacement.limit, "mm", "Allowable displacement", "許容変位")
        for name, title, result, allowed, rule in (
            ("push", Text("push", "押込み力"), most.axial, capacity.push, method.push),
            ("pull", Text("pull", "引抜き力"), pull(P_N=least.axial), capacity.pull, method.pull),
            ("displacement", Text("displacement", "水平変位"), displacement(dx=found.dx), limit, method.displacement),
        ):
            remedy = MORE_PILES if name == "displacement" else LONGER
            chapter.add(*self._checks("piles", PILE, [Comparison(name, title, result, allowed, remedy)], rule.citation))

    def _forces(self, chapter: Chapter, *, with_figure: bool) -> None:
        row = max(self.case.reactions.rows, key=lambda row: float(self.case.bendings[row].M))
        worst = self.case.bendings[row]
        half = worst.half_moment_depth()
        if len(set(self.case.bendings.values())) > 1:
            chapter.add(
                Text(
                    f"Row {row.number} has the greatest moment.",
                    f"曲げモーメントが最大となる {row.number} 列目を示します。",
                )
            )
        if with_figure:
            chapter.add(
                Figure("pile-forces", Text("Displacement, moment and shear", "変位・曲げモーメント・せん断力"), worst)
            )
        chapter.add(worst.M_hinged, worst.hinged_depth, worst.M, half, worst.S)
        self._publish("piles", M_hinged=worst.M_hinged, M_hinged_depth=worst.hinged_depth, half_moment_depth=half)
        self._publish("piles", M=worst.M, S=worst.S)

    def _places(self, compare: Callable[[RowReaction], Sequence[Comparison]]) -> list[tuple[str, Text, RowReaction]]:
        """The rows of the greatest and least axial force, and any other that fails worse, or is notably worse."""
        most, least = self._extremes
        places = [
            ("at_PN_max", Text(" (greatest N)", "（軸力最大）"), most),
            ("at_PN_min", Text(" (least N)", "（軸力最小）"), least),
        ]
        worst: dict[str, tuple[float, RowReaction]] = {}
        for row in (most, least, *self.case.reactions.rows):
            for each in compare(row):
                ratio, known = float(each.result) / float(each.limit), worst.get(each.name, (-1.0, row))[0]
                if ratio > known + (1e-9 if ratio > 1 or row in (most, least) else NOTABLE):
                    worst[each.name] = ratio, row
        others = sorted({row for _, row in worst.values()} - {most, least}, key=lambda row: row.number)
        return places + [
            (f"row{row.number}", Text(f" (row {row.number})", f"（{row.number} 列目）"), row) for row in others
        ]

    def _body(self, case: Chapter) -> None:
        body, clause = self.body, self.group.pile.method.section.citation
        if body is None:
            case.chapter(BODY).add(self._not_made("piles.section", BODY, clause, FACTORY_MADE))
            return
        needed = any(body.shear(self.case, row).needs_hoops for row in self.case.reactions.rows)
        hoops = body.hoops if needed else None

        def compare(row: RowReaction) -> list[Comparison]:
            return [*body.stresses(self.case, row), *body.shear(self.case, row).comparisons(hoops)]

        for name, where, row in self._places(compare):
            chapter, member, shear = case.chapter(BODY + where), f"piles.{name}", body.shear(self.case, row)
            found = body.stresses(self.case, row)
            if name == "at_PN_max":
                found.append(axial_comparison(body.section, row.axial, shear.allowed))
            chapter.add(row.axial, self.case.bendings[row].M, *self._checks(member, BODY + where, found, clause))
            cited = body.materials.method.shear.citation
            chapter.add(shear.tau_a1, *self._checks(member, BODY + where, shear.comparisons(hoops), cited))
            self._publish(member, tau_a1=shear.tau_a1)

    def _head(self, case: Chapter) -> None:
        clause, section = self.group.pile.method.head.citation, self.head
        found, chapter = list(self.joint.comparisons(self.case.reactions)), case.chapter(HEAD)
        chapter.add(*self._checks("pile_head", HEAD, found, clause))
        for name, (title, key) in PUNCHING.items():
            if all(each.name != name for each in found):
                reason = Text(
                    f"The footing is unknown. Set piles.connection.{key}.",
                    f"フーチングの寸法が不明です（piles.connection.{key} で指定）。",
                )
                chapter.add(self._not_made(f"pile_head.{name}", HEAD + " " + title, clause, reason))
        if section is None:
            chapter.add(self._not_made("pile_head.section", VIRTUAL, clause, NO_HEAD_BARS))
            return
        for name, where, row in self._places(lambda row: head_stresses(self.joint, section, self.case, row)):
            stresses = head_stresses(self.joint, section, self.case, row)
            case.chapter(VIRTUAL + where).add(*self._checks(f"pile_head.{name}", VIRTUAL + where, stresses, clause))


def _size(step: Step) -> float:
    return abs(float(step))
