"""Active earth pressure on a plane, under a plane surface.

α is the plane's angle from the vertical, positive where the soil overhangs it; β is the rise of the surface.
"""

from numpy import arcsin, arctan, cos, minimum, sin, sqrt, tan

from yoheki.analysis.steps import Value, formula


@formula("θ", "rad", "Seismic angle", "地震時合成角")
def seismic_angle(kh: Value) -> Value:
    return arctan(kh)


@formula("K_A", "", "Active pressure coefficient (Coulomb)", "主働土圧係数（クーロン）")
def coulomb(phi: Value, delta: Value, alpha: Value, beta: Value) -> Value:
    return cos(phi - alpha) ** 2 / (
        cos(alpha) ** 2
        * cos(alpha + delta)
        * (1 + sqrt(sin(phi + delta) * sin(phi - beta) / (cos(alpha + delta) * cos(alpha - beta)))) ** 2
    )


@formula("K_EA", "", "Seismic active pressure coefficient (Mononobe-Okabe)", "地震時主働土圧係数（岡部・物部式）")
def mononobe_okabe(phi: Value, delta: Value, alpha: Value, beta: Value, theta: Value) -> Value:
    return cos(phi - alpha - theta) ** 2 / (
        cos(theta)
        * cos(alpha) ** 2
        * cos(alpha + delta + theta)
        * (1 + sqrt(sin(phi + delta) * sin(phi - beta - theta) / (cos(alpha + delta + theta) * cos(alpha - beta)))) ** 2
    )


@formula("K_A", "", "Active pressure coefficient, with sin(φ − β) = 0", "主働土圧係数（sin(φ − β) = 0）")
def coulomb_steep(phi: Value, delta: Value, alpha: Value) -> Value:
    return cos(phi - alpha) ** 2 / (cos(alpha) ** 2 * cos(alpha + delta))


@formula(
    "K_EA",
    "",
    "Seismic active pressure coefficient, with sin(φ − β − θ) = 0",
    "地震時主働土圧係数（sin(φ − β − θ) = 0）",
)
def mononobe_okabe_steep(phi: Value, delta: Value, alpha: Value, theta: Value) -> Value:
    return cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta))


@formula("β_E", "rad", "Slope of the surface, with the seismic angle", "地表面勾配と地震時合成角の和")
def tilted_slope(beta: Value, theta: Value) -> Value:
    return beta + theta


@formula("", "", "The surface stands by itself", "地表面が自立する")
def surface_stands(beta: Value, phi: Value) -> Value:
    return beta <= phi


@formula("δ", "rad", "Wall friction angle, with a drainage mat", "壁面摩擦角（透水マット）")
def friction_on_mat(phi: Value) -> Value:
    return phi / 2


@formula("δ", "rad", "Wall friction angle, with gravel", "壁面摩擦角（砕石）")
def friction_on_gravel(phi: Value) -> Value:
    return 2 * phi / 3


@formula("δ_E", "rad", "Seismic wall friction angle", "地震時の壁面摩擦角")
def seismic_friction_on_wall(phi: Value) -> Value:
    return phi / 2


@formula("δ", "rad", "Friction angle on the virtual back", "仮想背面の壁面摩擦角")
def friction_on_soil(beta: Value, phi: Value) -> Value:
    return minimum(beta, phi)


@formula("Δ", "rad", "Auxiliary angle", "補助角")
def auxiliary_angle(beta: Value, theta: Value, phi: Value) -> Value:
    return arcsin(sin(beta + theta) / sin(phi))


@formula("δ_E", "rad", "Seismic friction angle on the virtual back", "仮想背面の地震時壁面摩擦角")
def seismic_friction_on_soil(phi: Value, theta: Value, Delta: Value, beta: Value) -> Value:
    return arctan(sin(phi) * sin(theta + Delta - beta) / (1 - sin(phi) * cos(theta + Delta - beta)))


@formula("P_A", "kN/m", "Thrust of the soil", "背面土による土圧")
def soil_thrust(K: Value, gamma: Value, h: Value) -> Value:
    return K * gamma * h**2 / 2


@formula("ΔP_A", "kN/m", "Thrust of the surcharge", "積載荷重による土圧")
def surcharge_thrust(K: Value, q: Value, h: Value) -> Value:
    return K * q * h


@formula("P_H", "kN/m", "Horizontal part", "水平成分")
def horizontal_part(P: Value, alpha: Value, delta: Value) -> Value:
    return P * cos(alpha + delta)


@formula("P_V", "kN/m", "Vertical part", "鉛直成分")
def vertical_part(P: Value, alpha: Value, delta: Value) -> Value:
    return P * sin(alpha + delta)


@formula("y", "m", "Height of the soil's thrust", "背面土による土圧の作用高さ")
def third_of(h: Value) -> Value:
    return h / 3


@formula("y", "m", "Height of the surcharge's thrust", "積載荷重による土圧の作用高さ")
def half_of(h: Value) -> Value:
    return h / 2


@formula("x", "m", "Point on the back face", "背面上の作用位置")
def point_on_face(x_0: Value, y: Value, alpha: Value) -> Value:
    return x_0 - y * tan(alpha)
