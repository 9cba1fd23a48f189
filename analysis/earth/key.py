"""Sliding with a shear key, and the force on the key.

Before the key, the ground shears through itself at the level of the key's foot; behind it, the base slides on the ground.
"""

from dataclasses import dataclass

from numpy import maximum, minimum, tan

from yoheki.analysis.earth.reaction import Reaction
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, taken_as


@formula("V_2", "kN/m", "Ground reaction behind the key's front face", "突起前面より後方の地盤反力")
def rest_of(V: Value, V_1: Value) -> Value:
    return V - V_1


@formula("H_k", "kN/m", "Resistance with the key", "突起を考慮した滑動抵抗力")
def keyed_resistance(c: Value, L_1: Value, Bc: Value, V_1: Value, phi: Value, V_2: Value, mu: Value) -> Value:
    return c * minimum(L_1, Bc) + V_1 * tan(phi) + V_2 * mu


@formula("R_H", "kN/m", "Resistance to sliding, with the key", "滑動に対する抵抗力（突起を考慮）")
def better_of(H_k: Value, R_0: Value) -> Value:
    return maximum(H_k, R_0)


@formula("H_t", "kN/m", "Force on the key", "突起に作用する水平力")
def key_force(H_k: Value, V_1: Value, mu: Value, H: Value) -> Value:
    return maximum(H_k - V_1 * mu, 0) * H / H_k


@dataclass(frozen=True)
class ShearKey:
    front: Step  # L1, from the toe
    depth: Step
    thickness: Step  # mm, at its root
    phi: Step  # of the ground
    cohesion: Step

    def resist(self, V: Step, H: Step, mu: Step, reaction: Reaction) -> tuple[Step, Step]:
        """The resistance, and the key's share of H: all but the friction of the base before it."""
        _, before = reaction.on_slab(self.front, toe=True)
        V_1 = taken_as(before, "V_1", "Ground reaction before the key", "突起前面より前方の地盤反力")
        lengths = {"L_1": self.front, "Bc": reaction.contact}
        H_k = keyed_resistance(c=self.cohesion, V_1=V_1, phi=self.phi, V_2=rest_of(V=V, V_1=V_1), mu=mu, **lengths)
        return H_k.citing(PRODUCT_METHOD), key_force(H_k=H_k, V_1=V_1, mu=mu, H=H).citing(PRODUCT_METHOD)
