"""The pressures on a wall of a box, and the forces that they give in a slab that is fixed on three sides."""

from dataclasses import dataclass
from itertools import pairwise

from yoheki.analysis.abutments.members.model import NOTHING, numbered
from yoheki.analysis.abutments.pressure import Bank, at_level, between, level
from yoheki.analysis.rules.abutment import Panel, Zone
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given, taken_as, total

PRESSURE = "kN/m²"


@formula("p_h", PRESSURE, "Inertia of the wall", "壁の慣性力")
def wall_inertia(t: Value, gamma: Value, kh: Value) -> Value:
    return t * gamma * kh


@formula("p_r", PRESSURE, "Relief by the fill: half its pressure", "中詰土砂による低減（土圧の 1/2）")
def relief(p: Value) -> Value:
    return -p / 2


@formula("p_m", PRESSURE, "Mean pressure of the zone", "区間の平均荷重強度")
def mean_of_two(p_1: Value, p_2: Value) -> Value:
    return (p_1 + p_2) / 2


@formula("p_i", PRESSURE, "Share of one band in the mean", "小区間の分担")
def band_share(p_1: Value, p_2: Value, y_1: Value, y_2: Value, y_t: Value, y_b: Value) -> Value:
    return (p_1 + p_2) / 2 * (y_1 - y_2) / (y_t - y_b)


@formula("M", "kN·m/m", "Moment at the supports", "支点の曲げモーメント")
def support_moment(K_M: Value, p: Value, span: Value) -> Value:
    return K_M * p * span**2 / 10


@formula("M", "kN·m/m", "Moment at the supports of a fixed strip", "両端固定梁の支点の曲げモーメント")
def fixed_moment(p: Value, span: Value) -> Value:
    return p * span**2 / 12


@formula("S", "kN/m", "Shear at the supports of a fixed strip", "両端固定梁の支点のせん断力")
def fixed_shear(p: Value, span: Value) -> Value:
    return p * span / 2


@formula("M", "kN·m/m", "Moment at mid-span", "支間の曲げモーメント")
def span_moment(p: Value, span: Value) -> Value:
    return p * span**2 / 24


@formula("M", "kN·m/m", "Moment at mid-span, in the lowest zone", "C区間の支間の曲げモーメント")
def reduced(K_M: Value, M: Value) -> Value:
    return K_M * M


@formula("S", "kN/m", "Shear at the supports", "支点のせん断力")
def support_shear(K_S: Value, p: Value, span: Value) -> Value:
    return K_S * p * span / 2


@formula("M", "kN·m/m", "Moment at the foot", "下端の曲げモーメント")
def foot_moment(K_M: Value, p_1: Value, p_2: Value, h: Value) -> Value:
    return K_M * (p_1 * h**2 / 2 + (p_2 - p_1) * h**2 / 6)


@formula("S", "kN/m", "Shear at the foot", "下端のせん断力")
def foot_shear(K_S: Value, p_1: Value, p_2: Value, h: Value) -> Value:
    return K_S * (p_1 + p_2) * h / 2


class Frame:
    """A panel's clear span, and the levels that bound its zones."""

    def __init__(self, span: float, floor: float, ceiling: float) -> None:
        self.squat = ceiling - floor < span / 2
        rise = min(span / 2, ceiling - floor)
        self.span = given("l", span, "m", "Clear span", "内法支間")
        self.h = given("h_c", rise, "m", "Height of the lowest zone", "C区間の高さ")
        levels = (floor, floor + rise / 2, floor + rise, min(floor + 1.5 * rise, ceiling), ceiling)
        self.foot, self.low, self.knee, self.high, self.top = (level(y, str(at)) for at, y in enumerate(levels))


class Push:
    """What presses on a wall one way. Soil on its other side is not counted on, unless it is `easing`."""

    def __init__(self, bank: Bank | None, inertia: Step | None, easing: Bank | None = None) -> None:
        self.bank, self.inertia, self.easing = bank, inertia, easing
        self._points: dict[tuple[float, bool], Step] = {}

    def at(self, y: Step, *, bare: bool = False) -> Step:
        """`bare` is just above the surface of the soil."""
        if (key := (float(y), bare)) not in self._points:
            terms = self.bank.horizontal(y) if self.bank and not bare else []
            if terms and self.easing and (p := self.easing.soil(y, self.easing.coefficient.horizontal)):
                terms.append(relief(p=p))
            terms += [self.inertia] if self.inertia else []
            whole = total(
                at_level("w_", y), terms, PRESSURE, f"Pressure at {key[0]:.3f} m", f"高さ {key[0]:.3f} m の荷重強度"
            )
            self._points[key] = terms[0] if len(terms) == 1 else whole
        return self._points[key]

    def mean(self, top: Step, bottom: Step) -> Step:
        kinks = [y for bank in (self.bank, self.easing) if bank for y in bank.kinks]
        highest = max((float(y) for y in self.bank.kinks), default=0.0) if self.bank else 0.0
        bands = []
        for y_1, y_2 in pairwise(between(top, bottom, kinks)):
            bare = float(y_2) >= highest
            bands.append((self.at(y_1, bare=bare), self.at(y_2, bare=bare), y_1, y_2))
        if len(bands) == 1:
            p_1, p_2 = bands[0][:2]
            return p_1 if p_1 is p_2 else mean_of_two(p_1=p_1, p_2=p_2)
        shares = (band_share(p_1=a, p_2=b, y_1=y_1, y_2=y_2, y_t=top, y_b=bottom) for a, b, y_1, y_2 in bands)
        return total("p_m", numbered("Δp", shares), PRESSURE, "Mean pressure of the zone", "区間の平均荷重強度")


@dataclass(frozen=True)
class Forces:
    M: Step
    S: Step | None = None


def lowest_strip(frame: Frame, push: Push) -> dict[str, Forces]:
    """At the bottom of zone A. In a tall panel the pressure there is nearly twice the zone's mean."""
    p = push.at(frame.high)
    if frame.high.value >= frame.top.value or p.value <= push.mean(frame.top, frame.knee).value + NOTHING:
        return {}
    load = {"p": p, "span": frame.span}
    M, S, mid = (each(**load).citing(PRODUCT_DEFAULT) for each in (fixed_moment, fixed_shear, span_moment))
    return {"A": Forces(M, S), "A_mid": Forces(mid)}


def panel_forces(frame: Frame, push: Push, rule: Panel) -> dict[str, Forces]:
    """By zone. A panel lower than half its span takes no reduction: it is as much a cantilever as a plate."""

    def factors(name: str) -> tuple[Step, Step]:
        zone: Zone = Zone(moment=1.0, shear=1.0) if frame.squat else getattr(rule, name)
        clause = PRODUCT_DEFAULT if frame.squat else rule.citation
        return (
            given(
                "K_M", zone.moment, "", f"Factor on the moment, {name}", f"曲げモーメントの補正係数（{name}部）"
            ).citing(clause),
            given("K_S", zone.shear, "", f"Factor on the shear, {name}", f"せん断力の補正係数（{name}部）").citing(
                clause
            ),
        )

    means = {
        "A": push.mean(frame.top, frame.knee),
        "B": push.mean(frame.high, frame.low),
        "C": push.mean(frame.knee, frame.foot),
    }
    if frame.squat:
        means["A"] = taken_as(means["B"], "p_m", "Mean pressure of the zone", "区間の平均荷重強度")
    found = {}
    for name, p in means.items():
        K_M, K_S = factors(name)
        found[name] = Forces(
            support_moment(K_M=K_M, p=p, span=frame.span), support_shear(K_S=K_S, p=p, span=frame.span)
        )
        found[f"{name}_mid"] = Forces(span_moment(p=p, span=frame.span))
    # Soil or water that stays below zone B bends the span all the same.
    lowest = found.pop("C_mid").M.named("M_C")
    found["B_mid"] = max(found["B_mid"], Forces(reduced(K_M=factors("C")[0], M=lowest)), key=lambda each: float(each.M))
    foot = {"p_1": push.at(frame.knee), "p_2": push.at(frame.foot), "h": frame.h}
    for name in "DE":
        K_M, K_S = factors(name)
        found[name] = Forces(foot_moment(K_M=K_M, **foot), foot_shear(K_S=K_S, **foot))
    return found
