"""Surfaces of plane faces. A face is kept as the edges of its rings, so holes and hollows need no triangles."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain

import numpy as np
import shapely

from ifc_anchors.ifc.geometry.plane_shapes import NOTHING, Area, union, valid
from ifc_anchors.ifc.geometry.vectors import Floats, Ints, Transform, Unreadable, placed_points

Ring = list[list[float]]

_NOISE = 0.02
"""A face that leaves a level or a plumb line by less than this is taken to lie on it."""


class Polyhedron:
    """Edges run from `start` to `end`, ring after ring and face after face, with each face's outer ring first."""

    def __init__(self, vertices: Floats, start: Ints, end: Ints, ring: Ints, face: Ints) -> None:
        self.vertices, self.start, self.end, self.ring, self.face = vertices, start, end, ring, face

    @classmethod
    def of_faces(cls, vertices: Floats, faces: Sequence[Sequence[Sequence[int]]]) -> "Polyhedron":
        rings = list(chain.from_iterable(faces))
        lengths = np.fromiter(map(len, rings), np.intp, len(rings))
        start = np.fromiter(chain.from_iterable(rings), np.intp)
        if not len(start) or lengths.min() < 1 or start.min() < 0 or start.max() >= len(vertices):
            raise Unreadable("a face has no corners, or names one that does not exist")
        following, last = np.arange(1, len(start) + 1), np.cumsum(lengths) - 1
        following[last] -= lengths
        ring = np.repeat(np.arange(len(rings)), lengths)
        face = np.repeat(np.arange(len(faces)), [len(each) for each in faces])[ring]
        return cls(vertices, start, start[following], ring, face)

    @classmethod
    def of_triangles(cls, vertices: Floats, triangles: Ints) -> "Polyhedron":
        if not len(triangles) or triangles.min() < 0 or triangles.max() >= len(vertices):
            raise Unreadable("a mesh has no faces, or names a corner that does not exist")
        face = np.repeat(np.arange(len(triangles)), 3)
        return cls(vertices, triangles.ravel(), triangles[:, [1, 2, 0]].ravel(), face, face)

    @classmethod
    def of_all(cls, parts: Sequence["Polyhedron"]) -> "Polyhedron":
        counts = np.cumsum(
            [(0, 0, 0, 0), *((*[len(p.vertices)] * 2, p.ring[-1] + 1, p.face[-1] + 1) for p in parts)], 0
        )
        columns = [np.array([p.start, p.end, p.ring, p.face]) + n[:, None] for p, n in zip(parts, counts, strict=False)]
        return cls(np.vstack([part.vertices for part in parts]), *np.hstack(columns))

    def moved(self, transform: Transform) -> "Polyhedron":
        return Polyhedron(placed_points(transform, self.vertices), self.start, self.end, self.ring, self.face)

    def shells(self) -> list["Polyhedron"]:
        """The parts that share no corner, with corners at one place made one."""
        if not np.isfinite(self.vertices).all():
            raise Unreadable("a coordinate is not a number")
        rounded = np.round(self.vertices, 3)
        order = np.lexsort(rounded.T)
        is_new = np.concatenate([[True], (rounded[order[1:]] != rounded[order[:-1]]).any(axis=1)])
        number = np.empty(len(order), np.intp)
        number[order] = np.cumsum(is_new) - 1
        vertices, start, end = self.vertices[order[is_new]], number[self.start], number[self.end]
        label = _connected(len(vertices), start, start[self._firsts][self.face])[start]
        edges = np.argsort(label, kind="stable")
        shells = []
        for own in np.split(edges, np.flatnonzero(np.diff(label[edges])) + 1):
            used = np.unique(start[own])
            ends = (np.searchsorted(used, start[own]), np.searchsorted(used, end[own]))
            shells.append(Polyhedron(vertices[used], *ends, _renumbered(self.ring[own]), _renumbered(self.face[own])))
        return shells

    @property
    def closed(self) -> bool:
        low, high = self._undirected
        keys = np.sort((low * len(self.vertices) + high)[low != high])
        return len(keys) % 2 == 0 and bool((keys[::2] == keys[1::2]).all())

    @property
    def volume(self) -> float:
        """Negative where the faces look inwards."""
        corners = self.vertices[self.start[self._firsts]] - self.vertices[0]
        return float((corners * self.normals).sum() / 6)

    @cached_property
    def normals(self) -> Floats:
        """One for each face, as long as twice its area."""
        first = self.vertices[self.start[self._firsts]][self.face]
        (ax, ay, az), (bx, by, bz) = (self.vertices[self.start] - first).T, (self.vertices[self.end] - first).T
        products = np.column_stack([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
        return np.add.reduceat(products, self._firsts)

    def piercings(self, x: float, y: float) -> tuple[Floats, Floats]:
        """The heights at which a plumb line meets a face, rising, and the normals of those faces."""
        ax, ay, bx, by, face = self._plan_edges
        k = np.flatnonzero((ay > y) != (by > y))
        beyond = k[ax[k] + (y - ay[k]) / (by[k] - ay[k]) * (bx[k] - ax[k]) > x]
        faces = np.flatnonzero(np.bincount(face[beyond]) & 1)
        n, corner = self.normals[faces], self.vertices[self.start[self._firsts[faces]]]
        z = corner[:, 2] - (n[:, 0] * (x - corner[:, 0]) + n[:, 1] * (y - corner[:, 1])) / n[:, 2]
        order = np.argsort(z)
        return z[order], n[order]

    def section(self, z: float) -> Area:
        low, high = self._undirected
        above = self.vertices[:, 2] > z
        cut = np.flatnonzero(above[low] != above[high])
        if not len(cut):
            return NOTHING
        a, b, face = self.vertices[low[cut]], self.vertices[high[cut]], self.face[cut]
        points = a[:, :2] + ((z - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None] * (b[:, :2] - a[:, :2])
        normals = self.normals[face]
        order = np.lexsort((points[:, 0] * normals[:, 1] - points[:, 1] * normals[:, 0], face))
        return enclosed(np.round(points[order], 6).reshape(-1, 2, 2))

    @cached_property
    def levels(self) -> list[float]:
        """The heights of the level faces."""
        bottom, top = self._heights
        return [float(z) for z in np.unique(np.round(top[top - bottom <= _NOISE], 2))]

    @cached_property
    def slopes(self) -> Floats:
        """The bottom and top of each face that is neither level nor plumb."""
        bottom, top = self._heights
        return np.column_stack([bottom, top])[self._sloping]

    def swept(self, bottom: float, top: float) -> Area:
        """The plan of the sloping faces between two heights."""
        within = (self.slopes[:, 0] < top) & (self.slopes[:, 1] > bottom)
        plans = [_plan(self._sloping_rings[k], bottom, top) for k in np.flatnonzero(within).tolist()]
        # A little larger, so that rounding leaves no hairline between one face and the next.
        return union(shapely.buffer(np.array(plans, dtype=object), 0.002, join_style="mitre").tolist())

    @cached_property
    def _sloping_rings(self) -> list[list[Ring]]:
        faces: dict[int, dict[int, Ring]] = {face: {} for face in self._sloping.tolist()}
        edges = np.flatnonzero(np.isin(self.face, self._sloping))
        corners = self.vertices[self.start[edges]].tolist()
        for face, ring, corner in zip(self.face[edges].tolist(), self.ring[edges].tolist(), corners, strict=True):
            faces[face].setdefault(ring, []).append(corner)
        return [list(rings.values()) for rings in faces.values()]

    @cached_property
    def _firsts(self) -> Ints:
        return np.flatnonzero(np.concatenate([[True], self.face[1:] != self.face[:-1]]))

    @cached_property
    def _undirected(self) -> tuple[Ints, Ints]:
        """The same from both faces of an edge, so that both round alike."""
        return np.minimum(self.start, self.end), np.maximum(self.start, self.end)

    @cached_property
    def _plan_edges(self) -> tuple[Floats, Floats, Floats, Floats, Ints]:
        """Of the faces that have an area in plan."""
        seen = np.abs(self.normals[self.face, 2]) > 1e-9
        low, high = (ends[seen] for ends in self._undirected)
        x, y = self.vertices[:, 0], self.vertices[:, 1]
        return x[low], y[low], x[high], y[high], self.face[seen]

    @cached_property
    def _heights(self) -> tuple[Floats, Floats]:
        z = self.vertices[self.start, 2]
        return np.minimum.reduceat(z, self._firsts), np.maximum.reduceat(z, self._firsts)

    @cached_property
    def _sloping(self) -> Ints:
        (bottom, top), n = self._heights, self.normals
        height = top - bottom
        return np.flatnonzero((height > _NOISE) & (np.abs(n[:, 2]) * height > _NOISE * np.hypot(n[:, 0], n[:, 1])))


def _renumbered(numbers: Ints) -> Ints:
    return np.concatenate([[0], np.cumsum(numbers[1:] != numbers[:-1])])


def _connected(count: int, first: Ints, second: Ints) -> Ints:
    """A label for each node, the same for those that links join."""
    label = np.arange(count)
    while ((a := label[first]) != (b := label[second])).any():
        np.minimum.at(label, np.maximum(a, b), np.minimum(a, b))
        while ((parent := label[label]) != label).any():
            label = parent
    return label


def _plan(face: list[Ring], bottom: float, top: float) -> Area:
    kept = [_between(ring, bottom, top) for ring in face]
    if len(kept[0]) < 3:
        return NOTHING
    outer, *holes = (valid(shapely.polygons(ring)) for ring in kept if len(ring) >= 3)
    return outer - union(holes) if holes else outer


def _between(ring: Ring, bottom: float, top: float) -> Ring:
    """The plan of the part of a ring that lies between two heights."""
    for limit, sign in ((bottom, 1), (top, -1)):
        kept = []
        for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
            over_a, over_b = sign * (a[2] - limit), sign * (b[2] - limit)
            if over_a >= 0:
                kept.append(a)
            if over_a * over_b < 0:
                kept.append([p + over_a / (over_a - over_b) * (q - p) for p, q in zip(a, b, strict=True)])
        ring = kept
    return [point[:2] for point in ring]


def enclosed(segments: Floats) -> Area:
    """What lies inside an odd number of the rings that these segments form."""
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not len(segments):
        return NOTHING
    lines = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(segments)))
    if lines.is_closed and lines.is_simple:
        area: Area = shapely.build_area(lines)
        return area.simplify(1e-4)
    ends = shapely.get_coordinates(lines.boundary)
    if len(ends):
        segments = np.concatenate([segments, _bridges(ends)])
    noded = shapely.union_all(shapely.linestrings(segments), grid_size=1e-3)
    (ax, ay), (bx, by) = segments[:, 0].T, segments[:, 1].T
    inside = []
    for cell in shapely.get_parts(shapely.polygonize(shapely.get_parts(noded))):
        x, y = shapely.get_coordinates(cell.representative_point())[0]
        k = (ay > y) != (by > y)
        if np.count_nonzero(ax[k] + (y - ay[k]) / (by[k] - ay[k]) * (bx[k] - ax[k]) > x) % 2:
            inside.append(cell)
    return union(inside).simplify(2e-3)


def _bridges(ends: Floats) -> Floats:
    """Across the cracks that an exporter's rounding leaves between faces."""
    left, bridges = list(ends), []
    while left:
        end = left.pop()
        gaps = np.hypot(*(np.array(left) - end).T) if left else np.array([np.inf])
        if gaps.min() > 0.5:
            raise Unreadable("its surface is not closed")
        bridges.append([end, left.pop(int(gaps.argmin()))])
    return np.array(bridges)
