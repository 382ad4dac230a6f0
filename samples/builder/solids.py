"""Solids in millimetres, described apart from how a file spells them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import cos, radians, sin, tau

import numpy as np
import shapely
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Vector = Sequence[float]
Ring = Sequence[tuple[float, float]]
Face = list[list[int]]
"""Rings of vertex numbers: the outer one, anticlockwise seen from outside, then the holes."""


def at(x: float = 0, y: float = 0, z: float = 0, *, up: Vector = (0, 0, 1), along: Vector = (1, 0, 0)) -> Matrix:
    """A placement whose Z axis is `up`, and whose X axis is as near to `along` as can be."""
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    if (up, along) != ((0, 0, 1), (1, 0, 0)):
        k = _unit(up)
        i = _unit(np.asarray(along) - k * (k @ np.asarray(along)))
        matrix[:3, :3] = np.column_stack([i, np.cross(k, i), k])
    return matrix


def turn(degrees: float, about: Vector = (0, 0, 1)) -> Matrix:
    k, angle = _unit(about), radians(degrees)
    matrix = np.eye(4)
    matrix[:3, :3] = cos(angle) * np.eye(3) + sin(angle) * np.cross(np.eye(3), k) + (1 - cos(angle)) * np.outer(k, k)
    return matrix


def scale(x: float, y: float, z: float) -> Matrix:
    return np.diag([float(x), y, z, 1.0])


def regular(diameter: float, sides: int, x: float = 0, y: float = 0) -> Ring:
    """A polygon with its corners on the circle."""
    angles = [tau * side / sides for side in range(sides)]
    return [(x + diameter / 2 * cos(angle), y + diameter / 2 * sin(angle)) for angle in angles]


def corners(width: float, depth: float) -> Ring:
    return [(-width / 2, -depth / 2), (width / 2, -depth / 2), (width / 2, depth / 2), (-width / 2, depth / 2)]


@dataclass(frozen=True)
class Outline:
    outer: Ring
    holes: Sequence[Ring] = ()

    def rings(self, sides: int) -> list[Ring]:
        return [self.outer, *self.holes]


@dataclass(frozen=True)
class Rectangle:
    width: float
    depth: float

    def rings(self, sides: int) -> list[Ring]:
        return [corners(self.width, self.depth)]


@dataclass(frozen=True)
class Circle:
    diameter: float
    bore: float = 0

    def rings(self, sides: int) -> list[Ring]:
        return [regular(diameter, sides) for diameter in (self.diameter, self.bore) if diameter]


@dataclass(frozen=True)
class ISection:
    width: float
    depth: float
    web: float
    flange: float

    def rings(self, sides: int) -> list[Ring]:
        x, y, w, inner = self.width / 2, self.depth / 2, self.web / 2, self.depth / 2 - self.flange
        half = [(x, -y), (x, -inner), (w, -inner), (w, inner), (x, inner), (x, y)]
        return [half + [(-a, -b) for a, b in half]]


Profile = Outline | Rectangle | Circle | ISection


@dataclass(frozen=True, eq=False)
class Prism:
    """A profile between two heights on the Z axis of its placement."""

    profile: Profile
    bottom: float
    top: float
    place: Matrix = field(default_factory=at)


@dataclass(frozen=True, eq=False)
class Bar:
    """A round bar along a line that does not bend out of the XZ plane."""

    path: Sequence[Vector]
    diameter: float


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Matrix
    faces: list[Face]


@dataclass(frozen=True, eq=False)
class Clipped:
    """What lies on the side that `normal` points to is cut away."""

    solid: "Solid"
    point: Vector
    normal: Vector


@dataclass(frozen=True, eq=False)
class Boolean:
    first: "Solid"
    operator: str
    second: "Solid"


@dataclass(frozen=True, eq=False)
class Shape:
    """Solids that are written once, however often they are mapped."""

    solids: Sequence["Solid"]
    origin: Matrix = field(default_factory=at)


@dataclass(frozen=True, eq=False)
class Mapped:
    """`place` may also scale and mirror."""

    shape: Shape
    place: Matrix = field(default_factory=at)


Solid = Prism | Bar | Mesh | Clipped | Boolean | Mapped


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Prism:
    return Prism(Rectangle(x[1] - x[0], y[1] - y[0]), z[0], z[1], at(sum(x) / 2, sum(y) / 2))


def cylinder(diameter: float, bottom: float, top: float, x: float = 0, y: float = 0, *, bore: float = 0) -> Prism:
    return Prism(Circle(diameter, bore), bottom, top, at(x, y))


def mesh(solid: Prism | Bar | Mesh, sides: int) -> Mesh:
    """Circles become polygons with this many sides."""
    if isinstance(solid, Mesh):
        return solid
    if isinstance(solid, Bar):
        return loft(_bar_sections(solid, sides))
    outer, *holes = solid.profile.rings(sides)
    rings = [_wound(outer, anticlockwise=True), *(_wound(hole, anticlockwise=False) for hole in holes)]
    flat = [point for ring in rings for point in ring]
    points = np.array([(x, y, z, 1.0) for z in (solid.bottom, solid.top) for x, y in flat]) @ solid.place.T
    return Mesh(points[:, :3], _skin([len(ring) for ring in rings], 2))


def loft(sections: Sequence[Matrix]) -> Mesh:
    """The solid through these sections, each anticlockwise seen from the next."""
    return Mesh(np.vstack(sections), _skin([len(sections[0])], len(sections)))


def triangles(solid: Mesh) -> list[list[int]]:
    return [triangle for face in solid.faces for triangle in _triangulate(solid.vertices, face)]


def _skin(ring_sizes: list[int], sections: int) -> list[Face]:
    count = sum(ring_sizes)
    rings = [list(range(start, end)) for start, end in pairwise(np.cumsum([0, *ring_sizes]).tolist())]
    faces = [[ring[::-1] for ring in rings], [[i + count * (sections - 1) for i in ring] for ring in rings]]
    for low in range(0, count * (sections - 1), count):
        for ring in rings:
            faces += [[[low + a, low + b, low + count + b, low + count + a]] for a, b in pairwise([*ring, ring[0]])]
    return faces


def _bar_sections(bar: Bar, sides: int) -> list[Matrix]:
    path = np.array(bar.path, dtype=float)
    legs = [_unit(end - start) for start, end in pairwise(path)]
    circle = np.array(regular(bar.diameter, sides))
    sections = []
    for point, before, after in zip(path, [legs[0], *legs], [*legs, legs[-1]], strict=True):
        mitre = _unit(before + after)
        across = np.cross((0, 1, 0), mitre) / (mitre @ before)
        sections.append(point + np.outer(circle[:, 0], across) + np.outer(circle[:, 1], (0, 1, 0)))
    return sections


def _triangulate(vertices: Matrix, face: Face) -> list[list[int]]:
    outer = vertices[face[0]]
    normal = np.cross(outer, np.roll(outer, -1, axis=0)).sum(axis=0)
    kept = np.delete(np.arange(3), np.abs(normal).argmax())
    numbers = {tuple(vertices[i, kept]): i for ring in face for i in ring}
    polygon = shapely.Polygon(outer[:, kept], [vertices[ring][:, kept] for ring in face[1:]])
    found = []
    for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(polygon)):
        a, b, c = (numbers[tuple(point)] for point in shapely.get_coordinates(triangle)[:3])
        found.append(
            [a, b, c] if np.cross(vertices[b] - vertices[a], vertices[c] - vertices[a]) @ normal > 0 else [a, c, b]
        )
    return found


def _wound(ring: Ring, *, anticlockwise: bool) -> Ring:
    return ring if shapely.LinearRing(ring).is_ccw == anticlockwise else ring[::-1]


def _unit(vector: Vector | Matrix) -> Matrix:
    return np.asarray(np.divide(vector, np.linalg.norm(vector)), dtype=float)
