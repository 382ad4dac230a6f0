"""Every solid in a fastening's zone is explained: as harmless, as a known void, or else as a doubt."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import hypot
from typing import NamedTuple

import numpy as np
import shapely
from shapely.errors import GEOSException

from ifc_anchors.design.types.layout import Concrete, Doubt
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.bands import bands
from ifc_anchors.ifc.geometry.plane_shapes import Area, Profile, Rectangle, joined, polygons, swollen, union
from ifc_anchors.ifc.geometry.solids import Piece, Prism, Tube
from ifc_anchors.ifc.geometry.vectors import Box, Transform, Unreadable
from ifc_anchors.ifc.measuring.seating import reach_of, window
from ifc_anchors.ifc.recognition.bodies import Body, Part
from ifc_anchors.ifc.recognition.classification import Family
from ifc_anchors.ifc.recognition.groups import Group
from ifc_anchors.ifc.recognition.natures import CONCRETES, Nature
from ifc_anchors.ifc.recognition.rods import CRACK, Rod
from ifc_anchors.ifc.recognition.stacks import TOUCH
from ifc_anchors.ifc.stated.words import Meaning, Substance, says

_CONE = 2.5
"""The radius of a cone in embedded lengths. It takes in the wider ones of splitting."""
_SPREAD = 1.5
_WIDEST_SLEEVE = 6
"""In diameters of its rod."""
_FITTINGS, _THICKEST_FITTING = Meaning.WELD | Meaning.COLLAR | Meaning.PACKER, 25
_STEELWORK = (Family.FRAME, Family.PLATE, Family.FASTENER)
_REBAR_GRADE = re.compile(r"(?<![a-z])(?:b ?st? ?|b ?|fe ?b ?|ca[ -]?)[45]\d0?(?!\d)|a ?615|a-?iiin", re.I)
_RULES = "Give it `role: ignore` in a rule if it does not weaken the concrete, or `role: void` if it does."


class Intruder(NamedTuple):
    label: str
    void: Piece
    doubt: Doubt | None
    """None for a known void."""


def zone_box(rods: Sequence[Rod], frame: Transform, thickness: float) -> Box:
    """Holds all the concrete that the fastening is measured in."""
    reach = window(rods, frame)
    return v.placed_box(frame, (-reach, -reach, TOUCH - thickness, reach, reach, -TOUCH))


class Zone:
    def __init__(
        self, group: Group, rods: Sequence[Rod], frame: Transform, concrete: Concrete, hosts: Sequence[Body]
    ) -> None:
        """The rods are those in concrete."""
        assert concrete.outline is not None
        self._group, self._rods, self._outline = group, rods, concrete.outline
        self._inward, self._hosts, self._bounds = v.inverse(frame), hosts, concrete.outline.bounds

    def intruders(self, near: Iterable[Part]) -> list[Intruder]:
        """`near` holds no part of any fastening."""
        found = [each for host in self._hosts for each in self._vague_openings(host)]
        for part in near:
            if self._may_reach(part) and not self._is_harmless(part):
                found += self._intruder(part)
        return sorted(found, key=lambda each: (each.label, each.void.box))

    def _may_reach(self, part: Part) -> bool:
        """The zone's box is far wider than a pedestal or a beam, and most of what is in it lies beside those."""
        x0, y0, _, x1, y1, _ = part.piece.box_in(self._inward)
        left, low, right, high = self._bounds
        return not (x1 < left or x0 > right or y1 < low or y0 > high)

    def _vague_openings(self, host: Body) -> Iterator[Intruder]:
        for opening in host.vague_openings:
            subject = f"The opening {opening.global_id} in {host.label} {opening.cause}."
            doubt = Doubt(subject, "a void as large as its box", "Export it with a solid shape.")
            for box in opening.boxes:
                if self._displaces(box, self._all_concrete):
                    yield Intruder(opening.global_id, box, doubt)

    def _intruder(self, part: Part) -> Iterator[Intruder]:
        body, is_known = part.body, part.nature is Nature.VOID and not self._is_round_a_rod(part)
        area = self._all_concrete if is_known else self._breakouts
        void, fault = part.piece, body.fault
        try:
            if not self._displaces(void, area):
                return
            void = _filled(void) if is_known else void
            void.spans(self._rods[0].point, self._rods[0].direction)
        except (Unreadable, GEOSException) as error:
            void, fault = _box_round(part.piece), str(error)
            if not self._displaces(void, area):
                return
        if fault:
            subject = f"{body.label} may lie in the anchors' concrete, but cannot be read: {fault}."
            remedy = "Mend its shape, or give it `role: ignore` in a rule if it does not weaken the concrete."
            yield Intruder(body.label, void, Doubt(subject, "a void as large as its box", remedy))
        else:
            subject = f"{body.label} lies in the anchors' concrete, and is not known to be harmless."
            yield Intruder(body.label, void, None if is_known else Doubt(subject, "a void", _RULES))

    def _is_harmless(self, part: Part) -> bool:
        body, nature = part.body, part.nature
        kind = body.kind
        if kind.role == "void":
            return False
        if nature in CONCRETES or (nature is not Nature.VOID and kind.substances == {Substance.CONCRETE}):
            return not kind.dissent or body in self._hosts
        if nature in (Nature.BAR, Nature.GROUND) or (body in self._hosts and nature in (Nature.STEEL, Nature.MEMBER)):
            return True
        if nature is Nature.MEMBER and getattr(body.entity, "PredefinedType", None) == "BASESLAB":
            # With no material, a raft is concrete as surely as a footing is.
            return True
        if nature is Nature.STEEL and (_is_reinforcement(body) or _is_a_fitting(part) or self._is_its_steelwork(part)):
            return True
        return self._is_a_sleeve(part)

    def _is_its_steelwork(self, part: Part) -> bool:
        """The member on the plate, a shear key under it, or a bar of the rods' cage."""
        kind = part.body.kind
        if kind.family not in _STEELWORK and Substance.STEEL not in kind.substances:
            return False
        if not self._cage.isdisjoint(part.body.wholes[:1]):
            return True
        plate = self._group.plate
        return plate is not None and v.overlap(part.piece.box_in(self._inward), self._plate_box(plate))

    def _plate_box(self, plate: Part) -> Box:
        """What only lies beside the plate does not touch this."""
        x0, y0, z0, x1, y1, _ = plate.piece.box_in(self._inward)
        return x0 + TOUCH, y0 + TOUCH, z0 - TOUCH, x1 - TOUCH, y1 - TOUCH, z0 + TOUCH

    def _is_a_sleeve(self, part: Part) -> bool:
        """What fills a rod's drill hole, or leaves play for the top of a rod that is held at its other end."""
        box = part.piece.box_in(self._inward)
        for rod, width in self._rods_within(box):
            if part.nature is not Nature.UNREAD and (width <= rod.hole or (rod.head and -box[2] < rod.head.depth)):
                return True
        return False

    def _is_round_a_rod(self, part: Part) -> bool:
        """Such a tube or pocket is usually grouted, which the model need not show."""
        return part.body.kind.role != "void" and any(self._rods_within(part.piece.box_in(self._inward)))

    def _rods_within(self, box: Box) -> Iterator[tuple[Rod, float]]:
        """Those that a narrow solid is centred on, each with its width."""
        x, y, width = (box[0] + box[3]) / 2, (box[1] + box[4]) / 2, max(v.sizes(box)[:2])
        for rod, (u, w) in zip(self._rods, self._points, strict=True):
            d = rod.diameter or 0.0
            if hypot(x - u, y - w) < d / 2 and width <= _WIDEST_SLEEVE * d:
                yield rod, width

    def _displaces(self, piece: Piece, area: Area) -> bool:
        x0, y0, z0, x1, y1, z1 = piece.box_in(self._inward)
        bottom, top = max(z0, TOUCH - max(rod.thickness for rod in self._rods)), min(z1, -TOUCH)
        if bottom >= top or not area.intersects(shapely.box(x0, y0, x1, y1)):
            return False
        form = piece.banded(self._inward)
        return any(area.intersects(form.shadow(*band)) for band in bands(form.levels, bottom, top, 0.01))

    @cached_property
    def _cage(self) -> set[Body]:
        return {whole for rod in self._rods for whole in rod.body.wholes[:1]}

    @cached_property
    def _points(self) -> list[tuple[float, float]]:
        return [v.placed(self._inward, rod.point)[:2] for rod in self._rods]

    @cached_property
    def _all_concrete(self) -> Area:
        """Less a skin, so that what only abuts it is not in it."""
        return swollen(self._outline, -TOUCH)

    @cached_property
    def _breakouts(self) -> Area:
        """The cones, and the wedges between the anchors and each edge that they could break out."""
        points = np.array(self._points)
        cones = shapely.MultiPoint(points).buffer(_CONE * max(rod.tip for rod in self._rods))
        wedges = (_wedge(points, side, reach_of(self._rods)) for side in _sides(self._outline))
        return union([cones, *filter(None, wedges)]) & self._all_concrete


def _sides(outline: Area) -> Iterator[v.Floats]:
    for ring in shapely.get_rings(np.array(polygons(outline))):
        corners = shapely.get_coordinates(ring)
        yield from np.stack([corners[:-1], corners[1:]], axis=1)


def _wedge(points: v.Floats, side: v.Floats, reach: float) -> Area | None:
    length = float(np.hypot(*(side[1] - side[0])))
    along = (side[1] - side[0]) / (length or 1.0)
    feet = side[0] + np.clip((points - side[0]) @ along, 0, length)[:, None] * along
    c_1 = np.hypot(*(points - feet).T)
    if c_1.min() > reach:
        return None
    aside = _SPREAD * c_1.min() * along
    return shapely.MultiPoint(np.vstack([points, feet + aside, feet - aside])).convex_hull


def _is_reinforcement(body: Body) -> bool:
    materials = body.source.relations.material_names(body.entity)
    is_called_so = Meaning.BAR in body.kind.words and body.kind.substances <= {Substance.STEEL}
    return is_called_so or any(says(name) & Meaning.BAR or _REBAR_GRADE.search(name) for name in materials)


def _is_a_fitting(part: Part) -> bool:
    """A weld, a washer or a template."""
    return bool(part.body.kind.words & _FITTINGS) and min(v.sizes(part.piece.solid.box)) <= _THICKEST_FITTING


def _filled(piece: Piece) -> Piece:
    """A pipe with its bore."""
    solid = piece.solid
    if isinstance(solid, Prism):
        outer = joined([shapely.Polygon(polygon.exterior) for polygon in polygons(solid.profile.area)])
        return piece if solid.profile.convex else piece._replace(solid=Prism(Profile(outer), solid.height))
    if isinstance(solid, Tube):
        return piece._replace(solid=Tube(solid.path, solid.radius, 0.0))
    # A wall of sheet metal would be taken for a crack, and closed.
    surface = solid.surface
    wall = 4 * abs(surface.volume) / np.linalg.norm(surface.normals, axis=1).sum()
    return _box_round(piece) if wall < 1.5 * CRACK else piece


def _box_round(piece: Piece) -> Piece:
    x0, y0, z0, x1, y1, z1 = v.grown(piece.solid.box, 0.01)
    solid = Prism(Rectangle(x1 - x0, y1 - y0), z1 - z0)
    return Piece(solid, v.compose(piece.transform, v.shift((x0 + x1) / 2, (y0 + y1) / 2, z0)))
