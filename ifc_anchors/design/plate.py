"""Axial forces under a rigid plate: plane strain, anchors in tension only, concrete in compression only.

The strain ε = u₀ + u₁·x + u₂·y that balances the load is the one of least potential energy. That energy is convex,
so Newton's method, damped whenever a step would raise it, finds the balance if there is one. Each row of the
arrays is one load case of one fastening.
"""

from typing import NamedTuple

import numpy as np

from ifc_anchors.design.formulas.notation import Value

E_s = 210_000.0
E_c = 30_000.0

_BALANCED = 1e-10
_MOST_STEPS = 200
_RUNAWAY = 1e12


class Balance(NamedTuple):
    N: Value
    """On each anchor."""
    C: Value
    """The concrete's resultant, and its moments C·x and C·y."""
    found: Value


def balance(x: Value, y: Value, A_s: Value, sides: Value, load: Value) -> Balance:
    """`sides`: the bearing area's, as x₁, y₁, x₂, y₂, clockwise. `load`: ΣN, ΣN·x and ΣN·y."""
    # Lengths, stiffness and load are scaled to about 1, so that one tolerance serves every plate.
    size = np.maximum(np.hypot(x, y).max(axis=1), np.abs(sides).max(axis=(1, 2), initial=1.0))
    arms = np.stack([np.ones_like(size), size, size], axis=1)
    scale = np.maximum(np.linalg.norm(load / arms, axis=1), 1e-30)
    F = load / arms / scale[:, None]
    points = np.stack([np.ones_like(x), x / size[:, None], y / size[:, None]], axis=2)
    sides = sides / size[:, None, None]
    ratio = E_c * size**2 / (E_s * A_s)

    def stiffness(u: Value, rows: Value) -> Value:
        at = points[rows]
        stretched = at * (at @ u[:, :, None] > 0)
        return stretched.transpose(0, 2, 1) @ at + ratio[rows, None, None] * _pressed(u, sides[rows])

    u = _solve(points.transpose(0, 2, 1) @ points + 1e-2 * np.eye(3), F)
    rows = np.arange(len(F))
    K = stiffness(u, rows)
    damping = np.full(len(F), 1e-4)
    found = np.zeros(len(F), dtype=bool)
    for _ in range(_MOST_STEPS):
        resisted = _times(K[rows], u[rows])
        residual = F[rows] - resisted
        found[rows] = np.abs(residual).max(axis=1) < _BALANCED * (1 + np.abs(u[rows]).max(axis=1).clip(max=1e3))
        going = ~found[rows] & (np.abs(u[rows]).max(axis=1) < _RUNAWAY)
        energy = (u[rows] * (resisted / 2 - F[rows])).sum(axis=1)[going]
        rows, residual = rows[going], residual[going]
        if not len(rows):
            break
        tried = u[rows] + _solve(K[rows] + damping[rows, None, None] * np.eye(3), residual)
        K_tried = stiffness(tried, rows)
        lower = (tried * (_times(K_tried, tried) / 2 - F[rows])).sum(axis=1) <= energy + 1e-9 * np.abs(energy)
        u[rows[lower]], K[rows[lower]] = tried[lower], K_tried[lower]
        damping[rows] = np.maximum(damping[rows] * np.where(lower, 0.2, 10), 1e-12)

    N = np.maximum(_times(points, u), 0) * scale[:, None]
    C = -_times(ratio[:, None, None] * _pressed(u, sides), u) * arms * scale[:, None]
    return Balance(N, C, found)


def _times(matrices: Value, vectors: Value) -> Value:
    return np.einsum("rij,rj->ri", matrices, vectors)


def _solve(matrices: Value, vectors: Value) -> Value:
    return np.linalg.solve(matrices, vectors[:, :, None])[:, :, 0]


def _pressed(u: Value, sides: Value) -> Value:
    """∫ [1 x y]ᵀ[1 x y] dA over the part of the bearing area where ε < 0.

    Each side is cut at the neutral axis and makes a triangle with a point on that axis. The stretches of the axis
    that close the outline then add nothing, whatever the outline's shape.
    """
    x_1, y_1, x_2, y_2 = sides.transpose(2, 0, 1)
    u_0, u_x, u_y = u.T[:, :, None]
    e_1, e_2 = u_0 + u_x * x_1 + u_y * y_1, u_0 + u_x * x_2 + u_y * y_2
    crosses = (e_1 < 0) != (e_2 < 0)
    share = np.divide(e_1, e_1 - e_2, out=np.zeros_like(e_1), where=crosses)
    x_0, y_0 = x_1 + share * (x_2 - x_1), y_1 + share * (y_2 - y_1)
    count = np.maximum(crosses.sum(axis=1, keepdims=True), 1)
    x_p, y_p = (x_0 * crosses).sum(axis=1, keepdims=True) / count, (y_0 * crosses).sum(axis=1, keepdims=True) / count
    x_1, y_1 = np.where(e_1 < 0, x_1, x_0), np.where(e_1 < 0, y_1, y_0)
    x_2, y_2 = np.where(e_2 < 0, x_2, x_0), np.where(e_2 < 0, y_2, y_0)

    area = ((y_1 - y_p) * (x_2 - x_p) - (x_1 - x_p) * (y_2 - y_p)) / 2
    x, y = x_1 + x_2 + x_p, y_1 + y_2 + y_p
    moments = np.empty((len(u), 3, 3))
    moments[:, 0, 0] = area.sum(axis=1)
    moments[:, 0, 1] = moments[:, 1, 0] = (area * x).sum(axis=1) / 3
    moments[:, 0, 2] = moments[:, 2, 0] = (area * y).sum(axis=1) / 3
    moments[:, 1, 1] = (area * (x_1 * x_1 + x_2 * x_2 + x_p * x_p + x * x)).sum(axis=1) / 12
    moments[:, 2, 2] = (area * (y_1 * y_1 + y_2 * y_2 + y_p * y_p + y * y)).sum(axis=1) / 12
    moments[:, 1, 2] = moments[:, 2, 1] = (area * (x_1 * y_1 + x_2 * y_2 + x_p * y_p + x * y)).sum(axis=1) / 12
    return moments
