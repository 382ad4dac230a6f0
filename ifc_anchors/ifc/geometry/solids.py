"""The kinds of solid, each in its own axes. A `Piece` puts one in its place."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple, NoReturn

import numpy as np
import shapely

from ifc_anchors.design.types.layout import Vector
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.bands import Banded, Carved, Column, Faceted
from ifc_anchors.ifc.geometry.box_tree import BoxRow
from ifc_anchors.ifc.geometry.plane_shapes import Profile, Rectangle, circle, flat, polygons
from ifc_anchors.ifc.geometry.polyhedra import Polyhedron
from ifc_anchors.ifc.geometry.spans import Span, merged, without
from ifc_anchors.ifc.geometry.vectors import Box, Floats, Transform, Unreadable

_PARALLEL = 0.01
"""The most that a prism may drift sideways over its height, and still be taken as parallel to a line."""
_AXES = tuple(enumerate((v.X, v.Y, v.Z)))
_ASIDE = (1.3e-5, 0.7e-5)
"""Keeps a line out of the plane of a face, which is where models like to put it."""
TWO_READINGS = "its StartParam and EndParam may mean the whole of its curve, or only a part"


class Solid(ABC):
    box: Box
    other_reading: "Solid | None" = None
    """A smaller solid that the file may mean instead: see `TWO_READINGS`."""

    @abstractmethod
    def spans(self, point: Vector, direction: Vector) -> list[Span]:
        """Where a line is inside, rising."""

    @abstractmethod
    def banded(self, transform: Transform) -> Banded: ...

    @abstractmethod
    def stretched(self, transform: Transform) -> "Solid":
        """With a transform that scales or shears worked into it."""

    @property
    @abstractmethod
    def surface(self) -> Polyhedron:
        """Before anything is cut from it."""

    def near(self, point: Vector, direction: Vector, radius: float) -> "Solid":
        """A solid that is the same within this distance of a line, and may be simpler."""
        return self

    def may_be_drilled(self, point: Vector, direction: Vector) -> bool:
        """Whether a line may run down a hole in it."""
        return True


class Piece(NamedTuple):
    solid: Solid
    transform: Transform
    """It may mirror, but it neither scales nor shears."""
    item: int = 0
    """The step id of what it was read from."""

    @property
    def box(self) -> Box:
        return v.placed_box(self.transform, self.solid.box)

    def box_in(self, inward: Transform) -> Box:
        """In the axes that `inward` leads into."""
        return v.placed_box(v.compose(inward, self.transform), self.solid.box)

    def spans(self, point: Vector, direction: Vector) -> list[Span]:
        return self.outside(self.solid.spans(*v.local_line(self.transform, point, direction)))

    def outside(self, spans: list[Span]) -> list[Span]:
        """Turns spans of the solid into those of the piece."""
        found = []
        for start, end, first, last in spans:
            turned = v.turned(self.transform, first)
            found.append(Span(start, end, turned, turned if last is first else v.turned(self.transform, last)))
        return found

    def banded(self, transform: Transform) -> Banded:
        return self.solid.banded(v.compose(transform, self.transform))

    def moved(self, transform: Transform) -> "Piece":
        """By any transform at all."""
        whole = v.compose(transform, self.transform)
        if v.is_rigid(whole):
            return Piece(self.solid, whole, self.item)
        x, y, z = (v.axis(whole, index) for index in range(3))
        if not abs(v.dot(v.cross(x, y), z)) > 1e-18:
            raise Unreadable("it is scaled to nothing")
        rigid = v.upright(v.unit(z), v.axis(whole, 3), v.unit(x))
        stretch = tuple(round(value, 12) for value in v.compose(v.inverse(rigid), whole)[:9])
        return Piece(self.solid.stretched(stretch + v.ORIGIN), rigid, self.item)


class Faces(Solid):
    """Whatever answers from its surface."""

    _seen: tuple[Vector, Transform, Polyhedron] | None = None
    """The surface as the last line saw it. The next is likely to be parallel."""

    def spans(self, point: Vector, direction: Vector) -> list[Span]:
        if not through_box(self.box, point, direction):
            return []
        along = v.snapped(direction)
        if self._seen is None or self._seen[0] != along:
            frame = v.upright(along, v.vector(self.box[:3]))
            self._seen = along, frame, self.surface.moved(v.inverse(frame))
        _, frame, surface = self._seen
        x, y, height = v.local_line(frame, point, direction)[0]
        heights, normals = surface.piercings(x + _ASIDE[0], y + _ASIDE[1])
        if len(heights) % 2:
            raise Unreadable("its surface is not closed")
        z, n = (heights - height).tolist(), [v.unit(v.turned(frame, normal)) for normal in normals.tolist()]
        return merged([Span(z[k], z[k + 1], n[k], n[k + 1]) for k in range(0, len(z), 2)], 0.01)

    def banded(self, transform: Transform) -> Banded:
        return Faceted(self.surface.moved(transform))

    def stretched(self, transform: Transform) -> Solid:
        mesh = Mesh(self.surface.moved(transform))
        mesh.other_reading = self.other_reading and self.other_reading.stretched(transform)
        return mesh


class Mesh(Faces):
    def __init__(self, surface: Polyhedron) -> None:
        self._surface = surface
        self.box = v.box_of(surface.vertices)

    @property
    def surface(self) -> Polyhedron:
        return self._surface


class Deferred(Faces):
    """One that is costly to mesh. Until something comes near it, a box that surely holds it will do."""

    def __init__(self, box: Box, mesh: Callable[[], Polyhedron]) -> None:
        self.box, self._mesh = box, mesh

    def __reduce__(self) -> NoReturn:
        raise TypeError("it would take its whole model along")

    @cached_property
    def surface(self) -> Polyhedron:
        return self._mesh()


class Prism(Faces):
    """A profile, from z = 0 up."""

    def __init__(self, profile: Profile, height: float) -> None:
        self.profile, self.height = profile, height
        x0, y0, x1, y1 = profile.bounds
        self.box = (x0, y0, 0.0, x1, y1, height)

    def is_along(self, direction: Sequence[float]) -> bool:
        sideways = abs(direction[0]) + abs(direction[1])
        return sideways < 0.01 and sideways * self.height < _PARALLEL

    def spans(self, point: Vector, direction: Vector) -> list[Span]:
        if self.is_along(direction):
            (x, y, z), (dx, dy, dz) = point, direction
            start, end = -z / dz, (self.height - z) / dz
            if not self.profile.contains(x + dx * start, y + dy * start):
                return []
            return [Span(start, end, v.Z, v.Z) if dz > 0 else Span(end, start, v.Z, v.Z)]
        if isinstance(self.profile, Rectangle):
            return through_box(self.box, point, direction)
        return super().spans(point, direction)

    def may_be_drilled(self, point: Vector, direction: Vector) -> bool:
        return not self.profile.convex and not (self.is_along(direction) and self.spans(point, direction))

    def banded(self, transform: Transform) -> Banded:
        t, (x0, y0, _, x1, y1, height) = transform, self.box
        if abs(t[2]) * (x1 - x0) + abs(t[5]) * (y1 - y0) < _PARALLEL and self.is_along(t[6:9]):
            bottom = v.placed(t, ((x0 + x1) / 2, (y0 + y1) / 2, 0.0))[2]
            return Column(flat(self.profile.area, t), *sorted((bottom, bottom + t[8] * height)))
        return super().banded(transform)

    def stretched(self, transform: Transform) -> Solid:
        t = transform
        if max(abs(t[2]), abs(t[5]), abs(t[6]), abs(t[7])) > 1e-9 or t[8] <= 0 or any(t[9:]):
            return super().stretched(transform)
        return Prism(Profile(flat(self.profile.area, t)), self.height * t[8])

    @cached_property
    def surface(self) -> Polyhedron:
        parts = []
        for polygon in polygons(self.profile.area):
            polygon = shapely.geometry.polygon.orient(polygon)
            rings = [shapely.get_coordinates(ring)[:-1] for ring in (polygon.exterior, *polygon.interiors)]
            plan = np.vstack(rings)
            vertices = np.vstack([np.column_stack([plan, np.full(len(plan), z)]) for z in (0.0, self.height)])
            parts.append(skinned(vertices, [len(ring) for ring in rings]))
        return parts[0] if len(parts) == 1 else Polyhedron.of_all(parts)


class Tube(Faces):
    """A disc swept along a polyline."""

    def __init__(self, path: Floats, radius: float, inner: float) -> None:
        self.path = path[np.concatenate([[True], np.linalg.norm(np.diff(path, axis=0), axis=1) > 1e-3])]
        if len(self.path) < 2 or not radius > inner:
            raise Unreadable("a swept disk has no length or no radius")
        self.radius, self.inner = radius, inner
        self.box = v.grown(v.box_of(path), 1.5 * radius)

    @cached_property
    def surface(self) -> Polyhedron:
        legs = np.diff(self.path, axis=0)
        legs /= np.linalg.norm(legs, axis=1)[:, None]
        rings = [circle(self.radius), *([circle(self.inner)[::-1]] if self.inner else [])]
        first = v.vector(legs[0])
        # With a corner in the plane of the first bend, the outside of a hook is where the true circle has it.
        bend = next((v.vector(leg) for leg in legs if abs(leg @ legs[0]) < 0.999), v.X)
        frame = np.array(v.upright(first, v.vector(self.path[0]), bend)).reshape(4, 3)
        sections = [np.vstack(rings) @ frame[:2] + frame[3]]
        for corner, before, after in zip(self.path[1:], legs, [*legs[1:], legs[-1]], strict=True):
            mitre = before + after if before @ after > -0.9 else before
            sections.append(sections[-1] + np.outer((corner - sections[-1]) @ mitre / (before @ mitre), before))
        return skinned(np.vstack(sections), [len(ring) for ring in rings])


class Cut(Solid):
    """A solid less its voids, which are placed in its axes."""

    def __init__(self, whole: Solid, voids: Sequence[Piece]) -> None:
        self.whole, self.voids, self.box = whole, voids, whole.box
        self.other_reading = whole.other_reading and Cut(whole.other_reading, voids)

    def spans(self, point: Vector, direction: Vector) -> list[Span]:
        spans = self.whole.spans(point, direction)
        for void in self.voids if spans else ():
            spans = without(spans, void.spans(point, direction))
        return spans

    def near(self, point: Vector, direction: Vector, radius: float) -> Solid:
        whole = self.whole.near(point, direction, radius)
        through = through_box(self.box, point, direction) or through_box(v.grown(self.box, radius), point, direction)
        if not through:
            return whole
        ends = v.along(point, direction, through[0].start), v.along(point, direction, through[0].end)
        close = self._index.touching(v.box_between(*ends, radius))
        return Cut(whole, [self.voids[index] for index in close]) if close else whole

    def banded(self, transform: Transform) -> Banded:
        return Carved(self.whole.banded(transform), [void.banded(transform) for void in self.voids])

    def stretched(self, transform: Transform) -> Solid:
        return Cut(self.whole.stretched(transform), [void.moved(transform) for void in self.voids])

    @property
    def surface(self) -> Polyhedron:
        return self.whole.surface

    @cached_property
    def _index(self) -> BoxRow:
        return BoxRow([void.box for void in self.voids])


def less(piece: Piece, voids: Sequence[Piece]) -> Piece:
    """Both are placed in the same axes."""
    inward, box = v.inverse(piece.transform), v.grown(piece.solid.box, 0.01)
    placed = (Piece(void.solid, v.compose(inward, void.transform)) for void in voids)
    cutting = [void for void in placed if v.overlap(void.box, box)]
    return Piece(Cut(piece.solid, cutting), piece.transform, piece.item) if cutting else piece


def through_box(box: Box, point: Vector, direction: Vector) -> list[Span]:
    start, end, first, last = -inf, inf, v.Z, v.Z
    for k, normal in _AXES:
        low, high, at, step = box[k], box[k + 3], point[k], direction[k]
        if -1e-12 < step < 1e-12:
            if not low <= at <= high:
                return []
            continue
        enters, leaves = (
            ((low - at) / step, (high - at) / step) if step > 0 else ((high - at) / step, (low - at) / step)
        )
        if enters > start:
            start, first = enters, normal
        if leaves < end:
            end, last = leaves, normal
    return [Span(start, end, first, last)] if start < end else []


def skinned(vertices: Floats, ring_sizes: list[int], twisted: bool = False) -> Polyhedron:
    """Over vertices that are a run of sections, each made of the same rings."""
    count = sum(ring_sizes)
    rings = [list(range(start, end)) for start, end in pairwise(np.cumsum([0, *ring_sizes]).tolist())]
    last = len(vertices) - count
    faces = [[ring[::-1] for ring in rings], [[last + corner for corner in ring] for ring in rings]]
    sides = [(a, b) for ring in rings for a, b in pairwise([*ring, ring[0]])]
    quads = [[k + a, k + b, k + count + b, k + count + a] for k in range(0, last, count) for a, b in sides]
    faces += [[half] for q in quads for half in (q[:3], [*q[2:], q[0]])] if twisted else [[quad] for quad in quads]
    return Polyhedron.of_faces(vertices, faces)
