"""Vectors, transforms and boxes as plain tuples, which one at a time are many times quicker than arrays."""

from collections.abc import Iterable, Sequence
from math import hypot
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ifc_anchors.design.types.layout import Vector as Vector

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Transform: TypeAlias = tuple[float, ...]
"""Twelve numbers: the X, Y and Z axes, then the origin."""
Box: TypeAlias = tuple[float, ...]
"""Six numbers: the low corner, then the high one."""

X, Y, Z, ORIGIN = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0), (0.0, 0.0, 0.0)
IDENTITY: Transform = X + Y + Z + ORIGIN


class Unreadable(Exception):
    """A shape that cannot be measured with confidence. The message says why."""


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def along(point: Vector, direction: Vector, distance: float) -> Vector:
    return point[0] + distance * direction[0], point[1] + distance * direction[1], point[2] + distance * direction[2]


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def times(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def unit(a: Vector) -> Vector:
    length = hypot(*a)
    if not length > 1e-12:
        raise Unreadable("a direction has no length")
    return a[0] / length, a[1] / length, a[2] / length


def vector(values: Iterable[float]) -> Vector:
    x, y, z = map(float, values)
    return x, y, z


def upright(z: Vector, origin: Vector = ORIGIN, x: Vector = X) -> Transform:
    """Right-handed axes around the unit vector z, with the first as near to x as can be."""
    first = along(x, z, -dot(x, z))
    if dot(first, first) < 1e-12:
        other = Y if abs(z[1]) < 0.9 else X
        first = along(other, z, -dot(other, z))
    first = unit(first)
    return first + cross(z, first) + z + origin


def axis(t: Transform, index: int) -> Vector:
    """0 to 2 are the axes, 3 is the origin."""
    return t[3 * index], t[3 * index + 1], t[3 * index + 2]


def turned(t: Transform, v: Vector) -> Vector:
    x, y, z = v
    return t[0] * x + t[3] * y + t[6] * z, t[1] * x + t[4] * y + t[7] * z, t[2] * x + t[5] * y + t[8] * z


def placed(t: Transform, p: Vector) -> Vector:
    a, b, c, d, e, f, g, h, i, u, v, w = t
    x, y, z = p
    return a * x + d * y + g * z + u, b * x + e * y + h * z + v, c * x + f * y + i * z + w


def local_line(t: Transform, point: Vector, direction: Vector) -> tuple[Vector, Vector]:
    """A line in the axes of a transform that neither scales nor shears."""
    a, b, c, d, e, f, g, h, i, u, v, w = t
    x, y, z = point[0] - u, point[1] - v, point[2] - w
    p, q, r = direction
    return (
        (a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z),
        (a * p + b * q + c * r, d * p + e * q + f * r, g * p + h * q + i * r),
    )


def compose(outer: Transform, inner: Transform) -> Transform:
    if inner is IDENTITY:
        return outer
    if outer is IDENTITY:
        return inner
    a, b, c, d, e, f, g, h, i, u, v, w = outer
    A, B, C, D, E, F, G, H, J, x, y, z = inner
    u, v, w = a * x + d * y + g * z + u, b * x + e * y + h * z + v, c * x + f * y + i * z + w
    if A == E == J == 1 and not (B or C or D or F or G or H):
        return a, b, c, d, e, f, g, h, i, u, v, w
    return (
        *(a * A + d * B + g * C, b * A + e * B + h * C, c * A + f * B + i * C),
        *(a * D + d * E + g * F, b * D + e * E + h * F, c * D + f * E + i * F),
        *(a * G + d * H + g * J, b * G + e * H + h * J, c * G + f * H + i * J),
        *(u, v, w),
    )


def inverse(t: Transform) -> Transform:
    x, y, z = axis(t, 0), axis(t, 1), axis(t, 2)
    rows = cross(y, z), cross(z, x), cross(x, y)
    volume = dot(x, rows[0])
    linear = tuple(row[k] / volume for k in range(3) for row in rows)
    return linear + times(turned(linear, axis(t, 3)), -1.0)


def is_rigid(t: Transform) -> bool:
    """It may mirror, but it neither scales nor shears."""
    x, y, z = axis(t, 0), axis(t, 1), axis(t, 2)
    errors = (dot(x, x) - 1, dot(y, y) - 1, dot(z, z) - 1, dot(x, y), dot(y, z), dot(z, x))
    return max(map(abs, errors)) < 1e-8


def snapped(direction: Vector) -> Vector:
    """As `rounded`, and fine enough to be used in its place: off by a nanometre in 100 m."""
    x, y, z = direction
    return round(x * 1e11) / 1e11, round(y * 1e11) / 1e11, round(z * 1e11) / 1e11


def rounded(t: Transform) -> Transform:
    """Without the noise of its last digits, so that equal places are equal keys."""
    return (*[round(value * 1e8) / 1e8 for value in t[:9]], *[round(value * 1e3) / 1e3 for value in t[9:]])


def shift(x: float, y: float, z: float) -> Transform:
    return (*X, *Y, *Z, x, y, z)


def placed_points(t: Transform, points: Floats) -> Floats:
    matrix = np.array(t).reshape(4, 3)
    result: Floats = points @ matrix[:3] + matrix[3]
    return result


def box_of(points: Floats) -> Box:
    return (*points.min(axis=0).tolist(), *points.max(axis=0).tolist())


def box_around(boxes: Sequence[Box]) -> Box:
    return box_of(np.array(boxes).reshape(-1, 3))


def placed_box(t: Transform, box: Box) -> Box:
    x0, y0, z0, x1, y1, z1 = box
    x, y, z = placed(t, ((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2))
    a, b, c = (x1 - x0) / 2, (y1 - y0) / 2, (z1 - z0) / 2
    u = abs(t[0]) * a + abs(t[3]) * b + abs(t[6]) * c
    v = abs(t[1]) * a + abs(t[4]) * b + abs(t[7]) * c
    w = abs(t[2]) * a + abs(t[5]) * b + abs(t[8]) * c
    return x - u, y - v, z - w, x + u, y + v, z + w


def placed_boxes(transforms: Floats, boxes: Floats) -> Floats:
    """`placed_box` for many at once."""
    matrices = transforms.reshape(-1, 4, 3)
    middle = np.einsum("nij,ni->nj", matrices[:, :3], (boxes[:, :3] + boxes[:, 3:]) / 2) + matrices[:, 3]
    half = np.einsum("nij,ni->nj", np.abs(matrices[:, :3]), (boxes[:, 3:] - boxes[:, :3]) / 2)
    return np.hstack([middle - half, middle + half])


def box_between(a: Vector, b: Vector, margin: float) -> Box:
    (x0, y0, z0), (x1, y1, z1) = a, b
    if x0 > x1:
        x0, x1 = x1, x0
    if y0 > y1:
        y0, y1 = y1, y0
    if z0 > z1:
        z0, z1 = z1, z0
    return x0 - margin, y0 - margin, z0 - margin, x1 + margin, y1 + margin, z1 + margin


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] - margin, box[3] + margin, box[4] + margin, box[5] + margin


def sizes(box: Box) -> Vector:
    return box[3] - box[0], box[4] - box[1], box[5] - box[2]


def overlap(a: Box, b: Box) -> bool:
    return a[0] <= b[3] and b[0] <= a[3] and a[1] <= b[4] and b[1] <= a[4] and a[2] <= b[5] and b[2] <= a[5]
