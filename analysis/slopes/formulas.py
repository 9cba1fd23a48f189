"""The methods of slices. The surcharge Q has no inertia, and no base carries tension."""

import numpy as np

from yoheki.analysis.steps import Value, formula

LEAST_M = 0.2  # below this, Bishop's normal force on a rising base grows without bound


@formula("T", "kN/m", "Driving force", "滑動力")
def driving(W: Value, Q: Value, sin: Value) -> Value:
    return (W + Q) * sin


@formula("T", "kN/m", "Driving force", "滑動力")
def seismic_driving(W: Value, Q: Value, sin: Value, kh: Value, y_G: Value, r: Value) -> Value:
    return (W + Q) * sin + kh * W * y_G / r


@formula("N", "kN/m", "Effective normal force", "すべり面の有効垂直力")
def ordinary_normal(W: Value, Q: Value, sin: Value, cos: Value, kh: Value, u: Value, length: Value) -> Value:
    return np.maximum((W + Q) * cos - kh * W * sin - u * length, 0)


@formula("N", "kN/m", "Effective normal force", "すべり面の有効垂直力")
def modified_normal(W: Value, Q: Value, sin: Value, cos: Value, kh: Value, u: Value, b: Value) -> Value:
    return np.maximum((W + Q - u * b) * cos - kh * W * sin, 0)


@formula("S", "kN/m", "Resisting force", "滑動抵抗力")
def resisting(c: Value, length: Value, N: Value, tan_phi: Value) -> Value:
    return c * length + N * tan_phi


@formula("m_α", "", "Bishop's divisor", "ビショップ法の係数")
def bishop_divisor(sin: Value, cos: Value, tan_phi: Value, F: Value) -> Value:
    return np.maximum(cos + sin * tan_phi / F, np.minimum(cos, LEAST_M))


@formula("S", "kN/m", "Resisting force", "滑動抵抗力")
def bishop_resisting(c: Value, b: Value, W: Value, Q: Value, u: Value, tan_phi: Value, m: Value) -> Value:
    return (c * b + np.maximum(W + Q - u * b, 0) * tan_phi) / m


@formula("F_s", "", "Safety factor", "安全率")
def slip_safety(S: Value, T: Value) -> Value:
    return S / T
