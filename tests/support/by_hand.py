"""A cantilever wall worked by hand from the standards' texts, in plain Python and with nothing from the product.

Weights come from rectangles and triangles, section forces from integrating pressures. x runs from the toe, y from
the underside. Units are m, kN and degrees; bars and stresses are in mm and N/mm².
"""

from dataclasses import dataclass
from itertools import pairwise
from math import asin, atan, atan2, cos, radians, sin, sqrt, tan

CONCRETE = 24.0
FENCE_HEIGHT = 1.1
BARS = {13: (126.7, 40), 16: (198.6, 50), 19: (286.5, 60), 22: (387.1, 70), 25: (506.7, 80), 29: (642.4, 90)}


@dataclass(frozen=True)
class Wall:
    height: float
    stem_root: float
    stem_top: float
    base_root: float
    toe: float
    heel: float
    toe_tip: float
    heel_tip: float
    haunch: float = 0.0
    front_batter: float = 0.0

    @property
    def width(self):
        return self.toe + self.stem_root + self.heel

    @property
    def stem_height(self):
        return self.height - self.base_root

    @property
    def back_batter(self):
        return self.stem_root - self.stem_top - self.front_batter

    def front(self, y):
        return self.toe + self.front_batter * (y - self.base_root) / self.stem_height

    def back(self, y):
        return self.toe + self.stem_root - self.back_batter * (y - self.base_root) / self.stem_height

    def heel_depth(self, x):
        return self.heel_tip + (self.base_root - self.heel_tip) * (self.width - x) / self.heel


@dataclass(frozen=True)
class Site:
    rules: str
    gamma: float
    phi: float
    beta: float
    drainage: str
    mu: float
    cohesion: float
    bearing: float
    surcharge: float
    fence: float
    embedment: float
    virtual_plane: bool = False  # kanagawa offers it; hasshi-2026 always uses it
    concrete: float = 21.0
    steel: str = "SD295"
    cover: float = 60.0


@dataclass(frozen=True)
class Case:
    name: str
    kh: float = 0.0
    inertia: bool = False
    loaded: bool = True


def cases(wall, site):
    found = [Case("static")]
    exempt_up_to = {"hasshi-2026": 2, "kanagawa": 5, "nagoya": 0}[site.rules]  # nagoya's text exempts no height
    if surface(wall, site, wall.width) - site.embedment > exempt_up_to + 1e-9:
        quakes = {"large": 0.25} | ({"medium": 0.2} if site.rules == "nagoya" else {})
        for size, kh in quakes.items():
            found += [Case(f"{size}_inertia", kh, inertia=True), Case(f"{size}_pressure", kh)]
    if site.rules == "nagoya":
        found += [Case(f"{case.name}_unloaded", case.kh, case.inertia, loaded=False) for case in found]
    return found


def rectangle(x0, x1, y0, y1):
    """(area, x, y) of its centroid."""
    return (x1 - x0) * (y1 - y0), (x0 + x1) / 2, (y0 + y1) / 2


def triangle(a, b, c):
    area = abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2
    return area, (a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3


def stem_pieces(wall, level):
    top, front, back = wall.height, wall.front(wall.height), wall.back(wall.height)
    return [
        rectangle(front, back, level, top),
        triangle((wall.front(level), level), (front, level), (front, top)),
        triangle((wall.back(level), level), (back, level), (back, top)),
    ]


def haunch_piece(wall):
    x, y, size = wall.toe + wall.stem_root, wall.base_root, wall.haunch
    if not (size and wall.heel):
        return 0.0, 0.0, 0.0
    return triangle((x, y), (x + size, wall.heel_depth(x + size)), (wall.back(y + size), y + size))


def haunch_above(wall, level):
    """What stands above `level`, which is the stem's root or higher."""
    top = wall.base_root + wall.haunch
    if not wall.heel or top <= level:
        return 0.0, 0.0, 0.0
    foot, apex = wall.width - wall.heel + wall.haunch, wall.back(top)
    x = apex + (foot - apex) * (top - level) / (top - wall.heel_depth(foot))
    return triangle((wall.back(level), level), (x, level), (apex, top))


def weights(wall, site):
    """(weight, x, y) of every piece of concrete, and of the soil up to the vertical through the heel's end."""
    root, end, level, top = wall.toe + wall.stem_root, wall.width, wall.base_root, wall.height
    edge = wall.back(top)
    heel_wedge = triangle((root, wall.heel_tip), (end, wall.heel_tip), (root, level))
    haunch = haunch_piece(wall)
    concrete = [
        *stem_pieces(wall, level),
        rectangle(wall.toe, root, 0, level),
        rectangle(0, wall.toe, 0, wall.toe_tip),
        triangle((0, wall.toe_tip), (wall.toe, wall.toe_tip), (wall.toe, level)),
        rectangle(root, end, 0, wall.heel_tip),
        heel_wedge,
        haunch,
    ]
    soil = [
        rectangle(root, end, wall.heel_tip, top),
        triangle((root, level), (root, top), (edge, top)),
        triangle((edge, top), (end, top), (end, surface(wall, site, end))),
        *((-area, x, y) for area, x, y in (heel_wedge, haunch)),
    ]
    return [(CONCRETE * a, x, y) for a, x, y in concrete] + [(site.gamma * a, x, y) for a, x, y in soil]


def surface(wall, site, x):
    return wall.height + (x - wall.back(wall.height)) * tan(radians(site.beta))


def coefficient(phi, delta, alpha, beta, theta):
    """Mononobe-Okabe, which is Coulomb when θ = 0. Radians."""
    root = sqrt(sin(phi + delta) * max(sin(phi - beta - theta), 0) / (cos(alpha + delta + theta) * cos(alpha - beta)))
    return cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root) ** 2)


def pressure_on(plane, wall, site, case):
    """K, and the angle of the thrust below the horizontal."""
    phi, beta = radians(site.phi), radians(site.beta)
    theta = 0.0 if case.inertia else atan(case.kh)
    if plane == "stem":
        alpha = atan(wall.back_batter / wall.stem_height)
        delta = 2 * phi / 3 if site.drainage == "gravel" and not theta else phi / 2
    elif beta + theta >= phi:
        alpha, delta = 0.0, phi
    elif theta:
        turn = theta + asin(sin(beta + theta) / sin(phi)) - beta
        alpha, delta = 0.0, atan2(sin(phi) * sin(turn), 1 - sin(phi) * cos(turn))
    else:
        alpha, delta = 0.0, beta
    return coefficient(phi, delta, alpha, beta, theta), alpha + delta


def integral(function, start, end, kinks=()):
    """Two-point Gauss on each piece between kinks: exact for cubics."""
    stops = sorted({start, end, *(x for x in kinks if start < x < end)})
    spans = [((a + b) / 2, (b - a) / 2) for a, b in pairwise(stops)]
    return sum(half * function(middle + side * half / sqrt(3)) for middle, half in spans for side in (-1, 1))


def surcharge_in(site, case):
    return site.surcharge if case.loaded else 0.0


def actions(wall, site, case):
    """K of the plane for stability, and every force as (V, x, H, y)."""
    q, kh, edge = surcharge_in(site, case), case.kh if case.inertia else 0.0, wall.back(wall.height)
    forces = [(weight, x, kh * weight, y) for weight, x, y in weights(wall, site)]
    load, middle = q * (wall.width - edge), (wall.width + edge) / 2
    forces.append((load, middle, 0.0 if site.rules == "nagoya" else kh * load, surface(wall, site, middle)))
    if not case.kh:
        forces.append((0.0, 0.0, site.fence, wall.height + FENCE_HEIGHT))
    virtual = site.virtual_plane or site.rules == "hasshi-2026"
    K, angle = pressure_on("virtual" if virtual else "stem", wall, site, case)
    height = surface(wall, site, wall.width) if virtual else wall.height
    for thrust, y in ((K * site.gamma * height**2 / 2, height / 3), (K * q * height, height / 2)):
        vertical = thrust * sin(angle) if virtual or site.rules == "nagoya" else 0.0
        forces.append((vertical, wall.width if virtual else wall.back(y), thrust * cos(angle), y))
    return K, forces


def ground_pressure(V, d, B):
    """The pressure as a function of x, and the ends of the contact."""
    if d < B / 3:
        return (lambda x: max(0.0, 2 * V / (3 * d) * (1 - x / (3 * d)))), (0.0, 3 * d)
    if d > 2 * B / 3:
        reach = 3 * (B - d)
        return (lambda x: max(0.0, 2 * V / reach * (1 - (B - x) / reach))), (B - reach, B)
    return (lambda x: V / B + 12 * V * (d - B / 2) * (x - B / 2) / B**3), (0.0, B)


def stem_forces(wall, site, case, level):
    K, angle = pressure_on("stem", wall, site, case)

    def pressure(y):
        return K * cos(angle) * (site.gamma * (wall.height - y) + surcharge_in(site, case))

    S = integral(pressure, level, wall.height)
    M = integral(lambda y: pressure(y) * (y - level), level, wall.height)
    pushes = [] if case.kh else [(site.fence, wall.height + FENCE_HEIGHT)]
    if case.inertia:
        pieces = stem_pieces(wall, level)
        if site.rules != "kanagawa":
            pieces.append(haunch_above(wall, level))
        pushes += [(case.kh * CONCRETE * area, y) for area, _, y in pieces]
    return M + sum(push * (y - level) for push, y in pushes), S + sum(push for push, _ in pushes)


def heel_forces(wall, site, case, ground, contact, cut):
    """Downward loads, and so tension on top, are positive."""

    def net(x):
        depth = wall.heel_depth(x)
        soil = site.gamma * (surface(wall, site, x) - depth)
        return soil + CONCRETE * depth + surcharge_in(site, case) - ground(x)

    return integral(lambda x: net(x) * (x - cut), cut, wall.width, contact), integral(net, cut, wall.width, contact)


def toe_forces(wall, ground, contact):
    """Upward loads, and so tension underneath, are positive."""

    def net(x):
        return ground(x) - CONCRETE * (wall.toe_tip + (wall.base_root - wall.toe_tip) * x / wall.toe)

    return integral(lambda x: net(x) * (wall.toe - x), 0, wall.toe, contact), integral(net, 0, wall.toe, contact)


def section_forces(wall, site, case, ground, contact):
    """(M, S, thickness) by design section."""
    levels = {"stem_base": wall.base_root}
    if site.rules != "nagoya":
        levels["stem_upper"] = wall.height - (wall.height / 3 if site.rules == "kanagawa" else wall.stem_height / 2)
    found = {name: (*stem_forces(wall, site, case, y), wall.back(y) - wall.front(y)) for name, y in levels.items()}
    if wall.toe:
        found["toe_base"] = (*toe_forces(wall, ground, contact), wall.base_root)
    if not wall.heel:
        return found
    M, S = heel_forces(wall, site, case, ground, contact, wall.width - wall.heel)
    stem_M = found["stem_base"][0]
    if site.rules == "nagoya":
        K, angle = pressure_on("stem", wall, site, case)
        thrust = K * wall.stem_height * (site.gamma * wall.stem_height / 2 + surcharge_in(site, case))
        return found | {"heel_base": (stem_M, S + thrust * sin(angle), wall.base_root)}
    found["heel_base"] = (min(M, stem_M) if site.rules == "hasshi-2026" else M, S, wall.base_root)
    cut = wall.width - wall.heel / (2 if site.rules == "hasshi-2026" else 3)
    return found | {"heel_outer": (*heel_forces(wall, site, case, ground, contact, cut), wall.heel_depth(cut))}


def stresses(M, S, thickness, cover, size, pitch):
    """The cracked section, n = 15, from the balance of its forces."""
    area, d = BARS[size][0] * 1000 / pitch, 1000 * thickness - cover - size / 2
    x = (-15 * area + sqrt((15 * area) ** 2 + 2000 * 15 * area * d)) / 1000
    arm = d - x / 3
    tension = abs(M) * 1e6 / arm
    return {"sigma_c": 2 * tension / (1000 * x), "sigma_s": tension / area, "tau": abs(S) / arm}


def allowable(site, case, size):
    Fc, yield_point = site.concrete, int(site.steel[2:])
    shear = Fc / 30 if Fc <= 21 else 0.49 + Fc / 100
    factor = 1 if not case.kh else 3 if site.rules == "nagoya" and case.name.startswith("large") else 2
    if case.kh:
        steel = yield_point
    elif yield_point == 295:
        steel = 196 if site.rules == "kanagawa" else 195
    else:
        steel = 215 if size < 29 else 195
    return {"sigma_c": factor * Fc / 3, "sigma_s": steel, "tau": factor * shear}


def work_case(wall, site, case):
    """Stability and section forces, named as the product names them. The latter need a resultant within the base."""
    K, forces = actions(wall, site, case)
    V, H = sum(force[0] for force in forces), sum(force[2] for force in forces)
    Mr, Mo = sum(v * x for v, x, _, _ in forces), sum(h * y for _, _, h, y in forces)
    B, d = wall.width, (Mr - Mo) / V
    K_stem = pressure_on("stem", wall, site, case)[0]
    found = {"K": K, "K_stem": K_stem, "V": V, "H": H, "Mr": Mr, "Mo": Mo, "e": B / 2 - d, "overturning": Mr / Mo}
    if not 0 < d < B:
        return found, {}
    ground, contact = ground_pressure(V, d, B)
    resistance = V * site.mu if site.rules == "nagoya" else V * min(site.mu, 0.6)
    if site.rules != "nagoya":
        resistance += site.cohesion * (contact[1] - contact[0])
    if site.rules == "kanagawa":
        resistance = min(resistance, 0.6 * V)
    ends = ground(0), ground(B)
    found |= {"sliding": resistance / H, "q_max": max(ends), "q_min": min(ends)}
    return found, section_forces(wall, site, case, ground, contact)
