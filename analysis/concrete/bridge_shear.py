"""Shear in bridge substructures: the mean stress, the factors on τa1, and stirrups. Sizes are in mm, forces in kN."""

from bisect import bisect_right

from numpy import maximum, minimum

from yoheki.analysis.rules.bridge import BridgeConcrete, Curve
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text


@formula("τ_m", "N/mm²", "Mean shear stress", "平均せん断応力度")
def mean_shear(S: Value, b: Value, d: Value) -> Value:
    return S * 10**3 / (b * d)


@formula("p_t", "%", "Ratio of the tension bars", "軸方向引張鉄筋比")
def tension_ratio(As: Value, b: Value, d: Value) -> Value:
    return 100 * As / (b * d)


@formula("", "", "", "")
def interpolated(x: Value, x_1: Value, x_2: Value, y_1: Value, y_2: Value) -> Value:
    return y_1 + (y_2 - y_1) * (x - x_1) / (x_2 - x_1)


@formula("C_N", "", "Factor for axial compression", "軸方向圧縮力による補正係数")
def axial_factor(M_0: Value, M: Value) -> Value:
    return minimum(1 + maximum(M_0, 0) / M, 2)


@formula("τ_a1", "N/mm²", "Allowable shear of the concrete, with its factors", "補正後の許容せん断応力度")
def allowable_shear(C_e: Value, C_pt: Value, tau_a: Value) -> Value:
    return C_e * C_pt * tau_a


@formula("τ_a1", "N/mm²", "Allowable shear of the concrete, with its factors", "補正後の許容せん断応力度")
def allowable_shear_with(C_e: Value, C_pt: Value, C: Value, tau_a: Value) -> Value:
    """`C` is the factor for axial compression, or that for a footing's shear span."""
    return C_e * C_pt * C * tau_a


@formula("S_ca", "kN", "Shear that the concrete carries", "コンクリートが負担するせん断力")
def concrete_share(tau_a1: Value, b: Value, d: Value) -> Value:
    return tau_a1 * b * d / 10**3


@formula("A_w", "mm²", "Required area of one set of stirrups", "斜引張鉄筋の必要断面積")
def stirrup_area(S: Value, S_ca: Value, s: Value, sigma_sa: Value, d: Value) -> Value:
    return 1.15 * maximum(S - S_ca, 0) * 10**3 * s / (sigma_sa * d)


def depth_factor(d: Step, method: BridgeConcrete) -> Step:
    return _read(method.depth_factor, d, "C_e", Text("Factor for the effective depth", "有効高に関する補正係数"))


def steel_factor(p_t: Step, method: BridgeConcrete) -> Step:
    """Below the table's first point its first line goes on, which lowers the factor."""
    title = Text("Factor for the tension bars", "引張鉄筋比に関する補正係数")
    return _read(method.steel_factor, p_t, "C_pt", title, extend_below=True)


def span_factor(ratio: Step, method: BridgeConcrete) -> Step:
    """`ratio` is a/d."""
    return _read(method.span_factor, ratio, "C_dc", Text("Factor for the shear span", "せん断スパン比に関する補正係数"))


def _read(curve: Curve, x: Step, symbol: str, title: Text, *, extend_below: bool = False) -> Step:
    """For one value of `x`."""

    def point(index: int, number: int) -> tuple[Step, Step]:
        return (
            given(f"x_{number}", curve.x[index], x.unit, "Entry of the table", "表の区分値").citing(curve.citation),
            given(f"C_{number}", curve.y[index], "", "Factor in the table", "表の補正係数").citing(curve.citation),
        )

    above = bisect_right(curve.x, float(x))
    if above == len(curve.x) or (above == 0 and not extend_below):
        end = given(symbol, curve.y[-1 if above else 0], "", title.en, title.ja)
        return end.citing(curve.citation)
    (x_1, y_1), (x_2, y_2) = point(max(above, 1) - 1, 1), point(max(above, 1), 2)
    return interpolated(x=x, x_1=x_1, x_2=x_2, y_1=y_1, y_2=y_2).named(symbol, title).citing(curve.citation)
