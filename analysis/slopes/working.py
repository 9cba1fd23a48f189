"""One circle slice by slice, as a checker follows it."""

from dataclasses import dataclass, replace

import numpy as np

from yoheki.analysis.conditions.slope import Method
from yoheki.analysis.record import Cell, Chapter, Table
from yoheki.analysis.slopes import formulas
from yoheki.analysis.slopes.slices import Slices, divisions, slices_of
from yoheki.analysis.slopes.trials import Problem, Trials
from yoheki.analysis.steps import Step, given, total
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, verbatim

LEGEND = Text(
    "x is the middle of a slice, b its width, h its height there, l the chord at its base and α the slope of that "
    "chord. W is its weight, Q the surcharge on it, u the pore pressure, and y_G the depth of its centroid below the "
    "circle's centre. c and φ are those of the soil at the base.",
    "x は分割片の中央の位置、b は幅、h は中央の高さ、l はすべり面（弦）の長さ、α はその傾き、W は重量、Q は上載荷重、"
    "u は間げき水圧、yG は円弧の中心から重心までの鉛直距離、c・φ はすべり面の土の定数である。",
)


@dataclass(frozen=True, eq=False)
class Working:
    resisting: Step
    driving: Step
    Fs: Step
    edges: Array  # x of the slices' sides
    depth: float
    limited: int  # slices whose m_α is held at its least value


def work_circle(problem: Problem, trial: Trials, kh: Step | None, radius: Step, clause: Text, into: Chapter) -> Working:
    columns = _columns(problem, trial)
    shared = {"kh": kh or given("k_h", 0, "", "Horizontal seismic coefficient", "設計水平震度"), "r": radius}
    shared["F"] = given("F_0", trial.Fs[0], "", "Safety factor of the last iteration", "反復計算で収束した安全率")
    forces = _forces(problem.method, columns | shared)
    sample = int(np.argmax(forces[-1].value))
    example = _forces(problem.method, {name: _one(step, sample) for name, step in columns.items()} | shared)
    into.chapter(Text(f"The formulas, on slice {sample + 1}", f"計算式（分割片 No.{sample + 1} の例）")).add(
        *(step.citing(clause) for step in example)
    )
    shown = ["x", "b", "h", "length", "alpha", "W"]
    shown += [name for name in ("Q", "u") if columns[name].value.any()] + ["y_G"] * (kh is not None)
    shown += ["c", "phi"] if len(problem.profile.strata) > 1 else []
    table, S, T = _table([*(columns[name] for name in shown), *forces])
    into.chapter(table.title).add(LEGEND, table)
    x, b = columns["x"].value, columns["b"].value
    limited = int(np.sum(forces[0].value == formulas.LEAST_M)) if problem.method == "bishop" else 0
    Fs = formulas.slip_safety(S=S, T=T).citing(clause)
    return Working(S, T, Fs, np.append(x - b / 2, trial.right), float(columns["h"].value.max()), limited)


def _columns(problem: Problem, trial: Trials) -> dict[str, Step]:
    cuts = divisions(problem.profile, trial.circles, trial.left, trial.right, problem.slices)
    padded = slices_of(problem.profile, trial.circles, cuts, problem.slices, seismic=bool(problem.kh))
    real = padded.b[0] > 1e-7
    cut = Slices._make(np.broadcast_to(each, padded.b.shape)[0, real] for each in padded)
    return {
        "x": given("x", cut.x, "m", "Middle of the slice", "分割片の位置"),
        "b": given("b", cut.b, "m", "Width", "分割片の幅"),
        "h": given("h", cut.h, "m", "Height", "分割片の高さ"),
        "length": given("l", cut.length, "m", "Length of the base", "すべり面の長さ"),
        "alpha": given("α", np.arctan2(cut.sin, cut.cos), "rad", "Slope of the base", "すべり面の傾き"),
        "sin": given("sin α", cut.sin, "", "Sine of the base's slope", "すべり面の傾きの正弦"),
        "cos": given("cos α", cut.cos, "", "Cosine of the base's slope", "すべり面の傾きの余弦"),
        "W": given("W", cut.W, "kN/m", "Weight", "分割片の重量"),
        "Q": given("Q", cut.Q, "kN/m", "Surcharge on the slice", "分割片の上載荷重"),
        "u": given("u", cut.u, "kN/m²", "Pore pressure", "間げき水圧"),
        "y_G": given("y_G", cut.y_G, "m", "Centroid below the centre", "円弧の中心から重心までの鉛直距離"),
        "c": given("c", cut.c, "kN/m²", "Cohesion", "粘着力"),
        "phi": given("φ", np.arctan(cut.tan_phi), "rad", "Friction angle", "内部摩擦角"),
        "tan_phi": given("tan φ", cut.tan_phi, "", "Tangent of the friction angle", "内部摩擦角の正接"),
    }


def _forces(method: Method, steps: dict[str, Step]) -> tuple[Step, Step, Step]:
    """The normal force, or Bishop's divisor; the resisting force; the driving force."""

    def pick(names: str) -> dict[str, Step]:
        return {name: steps[name] for name in names.split()}

    seismic = bool(steps["kh"].value)
    T = formulas.seismic_driving(**pick("W Q sin kh y_G r")) if seismic else formulas.driving(**pick("W Q sin"))
    if method == "bishop":
        m = formulas.bishop_divisor(**pick("sin cos tan_phi F"))
        return m, formulas.bishop_resisting(**pick("c b W Q u tan_phi"), m=m), T
    normal, span = (formulas.ordinary_normal, "length") if method == "fellenius" else (formulas.modified_normal, "b")
    N = normal(**pick(f"W Q sin cos kh u {span}"))
    return N, formulas.resisting(**pick("c length tan_phi"), N=N), T


def _one(column: Step, index: int) -> Step:
    return replace(column, value=column.value[index], formula=None, inputs={})


def _table(columns: list[Step]) -> tuple[Table, Step, Step]:
    rows = [[_one(column, index) for column in columns] for index in range(len(columns[0].value))]
    S = total("ΣS", (row[-2] for row in rows), "kN/m", "Sum of the resisting forces", "滑動抵抗力の合計")
    T = total("ΣT", (row[-1] for row in rows), "kN/m", "Sum of the driving forces", "滑動力の合計")
    blank: list[Cell] = [None] * (len(columns) - 2)
    table = Table(
        Text("Slices", "分割片の計算表"),
        tuple(map(verbatim, ("No.", *(column.symbol for column in columns)))),
        tuple((verbatim(str(number)), *row) for number, row in enumerate(rows, 1)),
        (Text("Sum", "計"), *blank, replace(S, symbol=""), replace(T, symbol="")),
    )
    return table, replace(S, inputs={}), replace(T, inputs={})
