"""The lightest bars that a member's sections allow. Sizes and pitches are the product's defaults."""

from collections.abc import Sequence

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.members.model import Demand, Member, Place
from yoheki.analysis.abutments.members.shear import Shear
from yoheki.analysis.concrete.bridge_bending import Cracked
from yoheki.analysis.conditions.model import bad_condition
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import SIZES, BarSpec, Stirrups

Layers = tuple[BarSpec, ...]


def _sets(numbers: Sequence[int], pitch: float, count: int = 1) -> list[Layers]:
    return [(BarSpec((SIZES[f"D{number}"],), pitch),) * count for number in numbers]


def area_of(layers: Layers) -> float:
    return sum(spec.area for spec in layers)


CANDIDATES = sorted(
    [
        *_sets((16, 19, 22, 25, 29, 32), 250),
        *_sets((19, 22, 25, 29, 32, 35, 38), 125),
        *_sets((29, 32, 35, 38, 41), 125, 2),
        *_sets((38, 41), 125, 3),
    ],
    key=area_of,
)
STIRRUP_SIZES = (13, 16, 19, 22, 25, 29)
STIRRUP_PITCHES = (500, 250, 125)  # mm, and at most half the effective depth
LEG_SPACING = 250.0  # mm, at the closest


def main_bars(basis: Basis, member: Member) -> tuple[dict[str, Layers], set[str]]:
    """By key, and the keys that were chosen."""
    table = getattr(basis.conditions.rebar, member.name)
    found: dict[str, Layers] = {}
    chosen = set()
    for key in sorted(dict.fromkeys(zone.key for zone in member.zones), key=lambda key: key in member.companions):
        places = [place for place in member.places if place.key == key]
        own = getattr(table, key)
        fitting = [each for each in ([own] if own else CANDIDATES) if _fits(member, places, each)]
        if not fitting:
            cause = Text(
                f"The bars of {member.name}.{key} reach past the middle of the member.",
                f"{member.name}.{key} の鉄筋が部材厚の中央を越えます。",
            )
            remedy = Text(
                "Lessen the cover or the layers, or thicken it.", "かぶりか段数を減らすか、部材を厚くしてください。"
            )
            raise bad_condition("rebar.cover_to_centre", cause, remedy)
        if own is None:
            other, share = member.companions.get(key, (key, 0.0))
            least = share * area_of(found.get(other, ()))
            own = _lightest(basis, member, places, [each for each in fitting if area_of(each) >= least] or fitting[-1:])
            chosen.add(key)
        found[key] = own
    return found, chosen


def _fits(member: Member, places: Sequence[Place], layers: Layers) -> bool:
    inwards = (len(layers) - 1) * member.layer_spacing
    return all(float(place.shape.cover) + inwards <= float(place.shape.h) / 2 for place in places)


def _lightest(basis: Basis, member: Member, places: Sequence[Place], candidates: Sequence[Layers]) -> Layers:
    """Where no bars can spare the concrete, those that the steel needs: the check then asks for a thicker member."""
    worst = [(place, demand) for place in places for demand in _greatest_moments(place)]
    enough = None
    for layers in candidates:
        if any(_hopeless(basis, place, demand, layers) for place, demand in worst):
            continue
        steel, concrete = True, True
        for place, demand in worst:
            section = Cracked(place.shape, layers, member.layer_spacing, basis.materials)
            steel &= bool(section.least_steel(demand.M, basis.method.least_steel).value <= section.As.value)
            if demand.M is not None:
                limits, (sigma_c, sigma_s) = (
                    basis.materials.allowable(seismic=demand.state.seismic),
                    section.stresses(demand.M),
                )
                steel &= bool(sigma_s.value <= limits.tension.value)
                concrete &= bool(sigma_c.value <= limits.compression.value)
        if steel and concrete:
            return layers
        if steel:
            enough = enough or layers
    return enough or candidates[-1]


def _greatest_moments(place: Place) -> list[Demand]:
    levels = ([each for each in place.demands if each.state.seismic == seismic] for seismic in (False, True))
    return [max(demands, key=lambda each: float(each.M or 0)) for demands in levels if demands]


def _hopeless(basis: Basis, place: Place, demand: Demand, layers: Layers) -> bool:
    """Even with the whole depth as its lever."""
    shape, stress = place.shape, float(basis.materials.allowable(seismic=demand.state.seismic).tension)
    return area_of(layers) * float(shape.b) / 1000 * stress * float(shape.h) < 1e6 * float(demand.M or 0)


def lightest_stirrups(shears: Sequence[Shear]) -> Stirrups | None:
    if not (needy := [shear for shear in shears if shear.needs_stirrups]):
        return None
    depth, width = (min(sizes) for sizes in zip(*((float(each.d), float(each.b)) for each in needy), strict=True))
    pitches = [pitch for pitch in STIRRUP_PITCHES if pitch <= depth / 2] or STIRRUP_PITCHES[-1:]
    counts = [2, 4] if width >= 3 * LEG_SPACING else [2]
    candidates = [
        Stirrups(legs, SIZES[f"D{size}"], pitch) for pitch in pitches for legs in counts for size in STIRRUP_SIZES
    ]
    candidates.sort(key=lambda each: (each.area / each.pitch, -each.pitch, each.legs))
    rate = max(float(shear.required(1000)) for shear in needy) / 1000
    return next((each for each in candidates if each.area >= rate * each.pitch), candidates[-1])
