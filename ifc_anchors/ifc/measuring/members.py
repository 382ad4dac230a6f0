"""The concrete that a fastening is measured in, with what is known of it from earlier fastenings."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import ceil, dist

import numpy as np
import shapely

from ifc_anchors.design.types.layout import Vector
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.drilling import drilled_spans
from ifc_anchors.ifc.geometry.plane_shapes import Area, swollen
from ifc_anchors.ifc.geometry.solids import Piece, less
from ifc_anchors.ifc.geometry.spans import Span
from ifc_anchors.ifc.geometry.vectors import Box, Floats, Transform, Unreadable
from ifc_anchors.ifc.measuring.views import CHAMFER, FaceView
from ifc_anchors.ifc.recognition.bodies import Body, Part
from ifc_anchors.ifc.recognition.inventory import Inventory
from ifc_anchors.ifc.recognition.natures import CONCRETES
from ifc_anchors.ifc.recognition.rods import CRACK, Rod, thickness_at_face
from ifc_anchors.ifc.recognition.stacks import TOUCH

_TILE = 16_000.0
_MANY_CORNERS = 400
_PLUMB = 1e-6
"""An anchor that leans by less has only its exporter's noise."""


class Members:
    def __init__(self, inventory: Inventory, rods: Callable[[], Iterable[Rod]]) -> None:
        self._inventory, self._rods = inventory, rods
        self._members: dict[tuple[tuple[Part, ...], frozenset[Body]], Member] = {}
        self._neighbours: dict[Part, list[Part]] = {}
        self._solids: dict[Body, tuple[Part, ...]] = {}

    def forget_anchors(self) -> None:
        vars(self).pop("_rods_in", None)
        for member in self._members.values():
            member.forget_anchors()

    def of(self, hosts: Sequence[Body], monolithic_within: Box | None, copies: frozenset[Body]) -> "Member":
        """With a box: and the concrete in it that touches them, or touches that. Their copies are not there."""
        parts = [part for host in hosts for part in self._concrete_of(host)]
        if monolithic_within is not None:
            known = set(parts)
            for part in parts:
                joining = [each for each in self.neighbours(part) if each not in known and each.body not in copies]
                joining = [each for each in joining if v.overlap(each.box, monolithic_within)]
                known.update(joining)
                parts += joining
        key = tuple(sorted(parts, key=_by_id)) if len(parts) > 1 else tuple(parts), copies
        return self._members.get(key) or self._members.setdefault(key, Member(*key, self))

    def neighbours(self, part: Part) -> list[Part]:
        """Concrete whose box touches its box."""
        if part not in self._neighbours:
            (near,) = self._inventory.concrete.touching([v.grown(part.box, TOUCH)])
            self._neighbours[part] = [each for each in near if each.nature in CONCRETES]
        return self._neighbours[part]

    def rods_in(self, body: Body) -> Sequence[Rod]:
        return self._rods_in.get(body, ())

    @cached_property
    def _rods_in(self) -> dict[Body, list[Rod]]:
        found: dict[Body, list[Rod]] = {}
        for rod in self._rods():
            for host in {part.body for part in rod.hosts}:
                found.setdefault(host, []).append(rod)
        return found

    def _concrete_of(self, host: Body) -> tuple[Part, ...]:
        if host not in self._solids:
            self._solids[host] = tuple(part for part in host.parts if part.is_massive)
        return self._solids[host]


class Member:
    def __init__(self, parts: tuple[Part, ...], copies: frozenset[Body], members: Members) -> None:
        self.parts, self._copies, self._members = parts, copies, members
        self.pieces = [part.piece for part in parts]
        self.bodies = list(dict.fromkeys(part.body for part in parts))
        self.ids = frozenset(body.global_id for body in self.bodies)
        self._faces: dict[tuple[float, ...], Face] = {}

    def forget_anchors(self) -> None:
        self._faces = {key: face for key, face in self._faces.items() if not face.view.has_small_holes}

    def less(self, voids: Sequence[Piece], frame: Transform, radius: float) -> "Member":
        """Right only within this distance of the frame's Z, so that it costs the same in a member of any size."""
        member = Member(self.parts, self._copies, self._members)
        line = v.axis(frame, 3), v.axis(frame, 2)
        near = (p._replace(solid=p.solid.near(*v.local_line(p.transform, *line), 1.5 * radius)) for p in self.pieces)
        member.pieces = [less(piece, voids) for piece in near]
        return member

    def thickness(self, point: Vector, direction: Vector, hole: float) -> float | None:
        return thickness_at_face([s for piece in self.pieces for s in drilled_spans(piece, point, direction, hole)])

    def face(self, point: Vector, normal: Vector, direction: Vector) -> "Face":
        corner = v.placed(self.parts[0].piece.transform, v.vector(self.parts[0].piece.solid.box[:3]))
        # A face is made from its key alone, so that it does not matter which fastening asks first.
        normal = v.snapped(normal)
        inward = v.times(normal, -1.0)
        direction = inward if dist(direction, inward) < _PLUMB else v.snapped(direction)
        level = round(v.dot(v.minus(point, corner), normal), 4) + 0.0
        key = (level, *normal, *direction)
        if key not in self._faces:
            axes = v.upright(normal, v.along(corner, normal, level), v.axis(self.parts[0].piece.transform, 0))
            self._faces[key] = Face(self, axes[:6] + v.times(direction, -1.0) + axes[9:])
        return self._faces[key]

    def behind(self, point: Vector, direction: Vector) -> Body | None:
        """The other concrete that a line runs on into at this point."""
        if not self.beside:
            return None
        beyond = np.array(v.along(point, direction, TOUCH))
        boxes = self._boxes_beside
        for index in np.flatnonzero(((boxes[:, :3] <= beyond) & (beyond <= boxes[:, 3:])).all(axis=1)):
            if any(span.start <= TOUCH < span.end for span in _spans(self.beside[index].piece, point, direction)):
                return self.beside[index].body
        return None

    @cached_property
    def beside(self) -> list[Part]:
        near = (each for part in self.parts for each in self._members.neighbours(part))
        own = self._copies.union(self.bodies)
        return [part for part in dict.fromkeys(near) if part.body not in own]

    @property
    def rods(self) -> list[Rod]:
        return [rod for body in self.bodies for rod in self._members.rods_in(body)]

    @cached_property
    def _boxes_beside(self) -> Floats:
        return np.array([part.box for part in self.beside])


class Face:
    """A member's view, and how it lies in the model."""

    def __init__(self, member: Member, axes: Transform) -> None:
        self._member, self.axes, self.inward = member, axes, v.inverse(axes)
        self.view = FaceView([piece.banded(self.inward) for piece in member.pieces], self._drilled)
        self._tiles: dict[tuple[int, ...], Area] = {}
        self._joints: dict[tuple[int, int], tuple[shapely.STRtree, list[Body]] | None] = {}
        self._boundaries: dict[int, Area] = {}
        self._is_intricate: dict[int, bool] = {}

    def around(self, area: Area, x: float, y: float, reach: float) -> Area:
        """One of the view's areas, within a square."""
        if id(area) not in self._is_intricate:
            self._is_intricate[id(area)] = int(shapely.get_num_coordinates(area)) > _MANY_CORNERS
        if self._is_intricate[id(area)] and reach < _TILE:
            # So that a fastening costs the same however many openings its slab has.
            column, row = int(x // _TILE), int(y // _TILE)
            if (key := (id(area), column, row)) not in self._tiles:
                self._tiles[key] = _within(area, (column + 0.5) * _TILE, (row + 0.5) * _TILE, 1.501 * _TILE)
            area = self._tiles[key]
        return _within(area, x, y, reach)

    def edge_distance(self, outline: Area, point: shapely.Point) -> float:
        """However far. Zero for a point outside."""
        if id(outline) not in self._boundaries:
            self._boundaries[id(outline)] = outline.boundary
            shapely.prepare([outline, self._boundaries[id(outline)]])
        if not outline.intersects(point):
            return 0.0
        return float(shapely.shortest_line(self._boundaries[id(outline)], point).length)

    def local_view(self, point: Vector, direction: Vector, radius: float) -> FaceView:
        """Right within this radius only, and without the openings that are elsewhere."""
        pieces = self._member.pieces
        near = [p.solid.near(*v.local_line(p.transform, point, direction), radius) for p in pieces]
        if all(solid is piece.solid for solid, piece in zip(near, pieces, strict=True)):
            return self.view
        forms = [Piece(solid, piece.transform).banded(self.inward) for solid, piece in zip(near, pieces, strict=True)]
        return FaceView(forms, self._drilled)

    def joints(self, outline: Area, depth: float) -> tuple[shapely.STRtree, list[Body]] | None:
        """The stretches of an outline's boundary that other concrete touches, and whose it is."""
        depth = ceil(depth)
        if (key := (id(outline), depth)) not in self._joints:
            lines, bodies = [], []
            boundary = outline.boundary
            shapely.prepare(boundary)
            for part in self._member.beside:
                box = part.piece.box_in(self.inward)
                if box[2] < -CRACK and box[5] > CRACK - depth:
                    other = swollen(self._plan(part, max(box[2], -depth), min(box[5], 0.0)), TOUCH)
                    if boundary.intersects(other) and (line := boundary & other).length > 2 * CHAMFER:
                        lines.append(line)
                        bodies.append(part.body)
            self._joints[key] = (shapely.STRtree(lines), bodies) if lines else None
        return self._joints[key]

    def _plan(self, part: Part, bottom: float, top: float) -> Area:
        try:
            return part.piece.banded(self.inward).section(max(top - CHAMFER - CRACK, (bottom + top) / 2))
        except Unreadable:
            return shapely.Polygon()

    def _drilled(self) -> Floats:
        plumb = v.axis(self.axes, 2)
        rods = [rod for rod in self._member.rods if abs(v.dot(rod.direction, plumb)) > 0.99]
        return np.array([(*v.placed(self.inward, rod.point)[:2], rod.hole) for rod in rods]).reshape(-1, 3)


def _by_id(part: Part) -> tuple[str, int]:
    """Unlike their order in the files, this is the same in every export."""
    return part.body.global_id, part.index


def _within(area: Area, x: float, y: float, reach: float) -> Area:
    # The odd size keeps the cut off the model's round coordinates, where this quick clipping may fail.
    reach += 0.0137
    return shapely.clip_by_rect(area, x - reach, y - reach, x + reach, y + reach)


def _spans(piece: Piece, point: Vector, direction: Vector) -> Sequence[Span]:
    try:
        return piece.spans(point, direction)
    except Unreadable:
        return ()
