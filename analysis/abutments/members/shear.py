"""The shear of one section in one state."""

from numpy import maximum, minimum

from yoheki.analysis.concrete import bridge_shear as f
from yoheki.analysis.concrete.bridge import BridgeAllowable
from yoheki.analysis.concrete.bridge_bending import Cracked
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given


@formula(
    "A_w",
    "mm²",
    "Required area of one set of stirrups, in a short span",
    "斜引張鉄筋の必要断面積（せん断スパンによる補正後）",
)
def in_short_span(A_w: Value, r: Value) -> Value:
    """A steep crack crosses fewer stirrups."""
    return A_w / minimum(maximum(r, 0.5) / 2.5, 1)


class Shear:
    def __init__(self, section: Cracked, S: Step, span_ratio: Step | None, limits: BridgeAllowable) -> None:
        self.S, self.b, self.d, self.span_ratio, self.limits = S, section.shape.b, section.d, span_ratio, limits
        method = section.materials.method
        self.tau = f.mean_shear(S=S, b=self.b, d=self.d)
        factors = {
            "C_e": f.depth_factor(self.d, method),
            "C_pt": f.steel_factor(f.tension_ratio(As=section.As, b=self.b, d=self.d), method),
            "tau_a": limits.shear,
        }
        if span_ratio is None:
            self.tau_a1 = f.allowable_shear(**factors)
        else:
            self.tau_a1 = f.allowable_shear_with(**factors, C=f.span_factor(span_ratio, method))

    @property
    def needs_stirrups(self) -> bool:
        return bool(self.tau.value > self.tau_a1.value)

    def required(self, pitch: float) -> Step:
        """The area of each set of stirrups."""
        s = given("s_w", pitch, "mm", "Spacing of the stirrups", "スターラップの間隔")
        S_ca = f.concrete_share(tau_a1=self.tau_a1, b=self.b, d=self.d)
        area = f.stirrup_area(S=self.S, S_ca=S_ca, s=s, sigma_sa=self.limits.tension, d=self.d)
        if self.span_ratio is None:
            return area
        return in_short_span(A_w=area.named("A_w0"), r=self.span_ratio).citing(PRODUCT_DEFAULT)
