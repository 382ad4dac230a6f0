"""An element with its solids, and what each of them can be to an anchor."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ifc_anchors.ifc.file.attributes import raw
from ifc_anchors.ifc.file.model import Element, Entity, Model
from ifc_anchors.ifc.file.relations import relations
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.plane_shapes import Rectangle
from ifc_anchors.ifc.geometry.solids import Piece, Prism, less
from ifc_anchors.ifc.geometry.vectors import Box, Transform, Unreadable
from ifc_anchors.ifc.recognition.classification import Kind
from ifc_anchors.ifc.recognition.layers import is_layered, other_layers, substances_by_item
from ifc_anchors.ifc.recognition.mishaps import cause_of
from ifc_anchors.ifc.recognition.natures import CONCRETES, dimensions, nature_of
from ifc_anchors.ifc.recognition.natures import Nature as Nature
from ifc_anchors.ifc.shapes.representations import BodyReader
from ifc_anchors.ifc.stated.words import Substance

_VAGUE = 1.0
"""Gives a volume to the box round a shape that has none."""

Record = tuple[int, str, Kind, Transform, Sequence[Piece], str | None]
"""An element's step id, GlobalId, kind, axes, solids, and why those are only boxes. Deleted, it cannot be asked."""


class Source:
    """One of the run's models."""

    def __init__(self, model: Model, number: int, alignment: Transform) -> None:
        self.model, self.number, self._alignment = model, number, alignment
        self.relations = relations(model)
        self.bodies: dict[int, Body] = {}
        """By step id."""
        self.nature = cache(nature_of)

    def reader(self) -> BodyReader:
        """A new one. Of shapes that are all but equal, a reader keeps the first that it meets."""
        return BodyReader(self.model, self._alignment)


class VagueOpening(NamedTuple):
    """One that is known only by the boxes that hold it."""

    global_id: str
    cause: str
    boxes: Sequence[Piece]


class Body:
    __slots__ = (
        *("_parts", "_voids", "alive", "doubt", "entity", "fault", "global_id", "kind"),
        *("order", "pieces", "placement", "source", "vague_openings"),
    )

    def __init__(self, source: Source, entity: Entity, record: Record) -> None:
        self.source, self.entity, self.alive = source, entity, True
        step_id, self.global_id, self.kind, self.placement, self.pieces, self.fault = record
        self.order = source.number, step_id
        self.doubt: str | None = None
        """Why the solids that it has may be too large."""
        self.vague_openings: Sequence[VagueOpening] = ()
        """Known once its parts have been shaped."""
        self._parts: dict[int, Part] | None = None
        self._voids: list[Piece] | None = None

    @property
    def element(self) -> Element:
        return Element(self.source.model, self.order[1], self.entity)

    @property
    def label(self) -> str:
        name = self.element.name
        return f'"{name}" ({self.global_id})' if name else self.global_id

    @property
    def wholes(self) -> list["Body"]:
        """The assemblies that it is a part of, nearest first."""
        known = self.source.bodies
        return [body for whole in self.source.relations.assemblies(self.entity) if (body := known.get(whole.id()))]

    @property
    def parts(self) -> list["Part"]:
        return [self.part(index) for index in range(len(self.pieces))]

    def part(self, index: int) -> "Part":
        if self._parts is None:
            self._parts = {}
        return self._parts.get(index) or self._parts.setdefault(index, Part(self, index))

    def placed(self, index: int) -> Piece:
        solid, own, item = self.pieces[index]
        return Piece(solid, v.compose(self.placement, own), item)

    @property
    def may_be_concrete(self) -> bool:
        return self.source.nature(self.kind, None) in CONCRETES

    @property
    def is_whole(self) -> bool:
        """Nothing is cut from its solids."""
        return not self._cuts()

    def shaped(self, index: int) -> tuple[Piece, Nature]:
        """A piece less its openings and, if it is concrete, less the other layers."""
        piece = self.placed(index)
        if self.fault:
            return piece, Nature.UNREAD
        try:
            return self._shaped(piece)
        except Exception as error:
            self.doubt = cause_of(error)
            return piece, self.source.nature(self.kind, piece.solid)

    def _shaped(self, piece: Piece) -> tuple[Piece, Nature]:
        nature = self.source.nature(self.kind, piece.solid)
        if len(self.kind.substances) > 1 and nature is Nature.CONCRETE:
            nature = self._among_others(piece)
        return less(piece, voids) if (voids := self._cuts()) else piece, nature

    def _cuts(self) -> list[Piece]:
        if self._voids is None:
            try:
                self._voids = self._openings() + (self._layers() if self.may_be_concrete else [])
            except Exception as error:
                self._voids, self.doubt = [], cause_of(error)
        return self._voids

    def _openings(self) -> list[Piece]:
        known, entity = self.source.relations, self.entity
        openings = known.openings(entity)
        if (not self.kind.claim or self.may_be_concrete) and known.parent(entity) is not None:
            openings = [*openings, *(each for whole in known.assemblies(entity) for each in known.openings(whole))]
        if not openings:
            return []
        reader = self.source.reader()
        return [void for opening in openings for void in self._opening(reader, opening)]

    def _opening(self, reader: BodyReader, opening: Entity) -> list[Piece]:
        try:
            if (voids := reader.placed(raw(opening))) or opening[6] is None:
                return voids
            cause, is_broken = "has no solid shape", False
        except Unreadable as error:
            cause, is_broken = f"cannot be read: {error}", True
        if self.may_be_concrete and (boxes := reader.whereabouts(raw(opening))):
            self.vague_openings = [*self.vague_openings, VagueOpening(opening[0], cause, boxes_for(boxes))]
        elif is_broken:
            self.doubt = f"its opening {opening[0]} {cause}"
        return []

    def _layers(self) -> list[Piece]:
        association = self.source.relations.material(self.entity)
        if not is_layered(association):
            return []
        try:
            placed = [self.placed(index) for index in range(len(self.pieces))]
            vouched = self.kind.role == "concrete"
            return other_layers(self.source.model, association, self.placement, placed, is_vouched_for=vouched)
        except (Unreadable, TypeError, KeyError) as error:
            self._suspect(str(error) if isinstance(error, Unreadable) else "its layers are damaged")
            return []

    def _among_others(self, piece: Piece) -> Nature:
        model, entity = self.source.model, self.entity
        association = relations(model).material(entity)
        if is_layered(association):
            return Nature.CONCRETE
        substance = substances_by_item(model, entity, association, {piece.item}).get(piece.item)
        only_reinforced = self.kind.substances <= {Substance.CONCRETE, Substance.STEEL}
        if substance is None and only_reinforced:
            is_slight = len(self.pieces) > 1 and dimensions(piece.solid)[0] < 60
            return Nature.STEEL if is_slight else Nature.CONCRETE
        if substance is None or (len(self.pieces) == 1 and not only_reinforced):
            self._suspect("it has several materials, and does not say which part of it is the concrete")
            return Nature.CONCRETE
        return _NATURES.get(substance, Nature.STEEL)

    def _suspect(self, reason: str) -> None:
        if self.kind.role != "concrete":
            self.doubt = f"{reason}. If all of it is concrete, give it `role: concrete` in a rule"


class Part:
    """One solid of an element, in its place."""

    __slots__ = ("_shaped", "body", "index")

    def __init__(self, body: Body, index: int) -> None:
        self.body, self.index = body, index
        self._shaped: tuple[Piece, Nature] | None = None

    @property
    def piece(self) -> Piece:
        return (self._shaped or self._shape())[0]

    @property
    def nature(self) -> Nature:
        return (self._shaped or self._shape())[1]

    def _shape(self) -> tuple[Piece, Nature]:
        """Not before it is needed: most parts are nuts and washers, which never are."""
        self._shaped = self.body.shaped(self.index)
        return self._shaped

    @property
    def order(self) -> tuple[int, int, int]:
        return *self.body.order, self.index

    @property
    def is_massive(self) -> bool:
        return self.nature in (*CONCRETES, Nature.MEMBER)

    @property
    def box(self) -> Box:
        return self.piece.box


_NATURES = {
    Substance.CONCRETE: Nature.CONCRETE,
    Substance.GROUT: Nature.GROUT,
    Substance.SCREED: Nature.FILL,
    Substance.FILL: Nature.FILL,
    Substance.SOIL: Nature.GROUND,
}


def boxes_for(boxes: Sequence[Box], placement: Transform = v.IDENTITY) -> list[Piece]:
    """Solids that stand for what is known only by where it is. They are in the placement's axes."""
    pieces, inward = [], v.inverse(placement)
    for x0, y0, z0, x1, y1, z1 in (v.grown(box, _VAGUE) for box in boxes):
        solid = Prism(Rectangle(x1 - x0, y1 - y0), z1 - z0)
        pieces.append(Piece(solid, v.compose(inward, v.shift((x0 + x1) / 2, (y0 + y1) / 2, z0))))
    return pieces
