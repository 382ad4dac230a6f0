"""Reads those of a model's elements that can matter to a fastening."""

from collections.abc import Callable, Sequence

from ifc_anchors.documents.errors import InputError
from ifc_anchors.ifc.file.attributes import get, id_of, raw
from ifc_anchors.ifc.file.model import Entity
from ifc_anchors.ifc.geometry.vectors import IDENTITY, Unreadable
from ifc_anchors.ifc.recognition.bodies import Record, Source, boxes_for
from ifc_anchors.ifc.recognition.classification import UNKNOWN, Family, Kind
from ifc_anchors.ifc.recognition.classifier import Classifier
from ifc_anchors.ifc.recognition.mishaps import cause_of
from ifc_anchors.ifc.recognition.natures import Nature
from ifc_anchors.ifc.shapes.representations import BodyReader
from ifc_anchors.ifc.stated.words import Meaning, Substance


def reading(source: Source, classifier: Classifier) -> Callable[[Sequence[Entity]], list[Record | None]]:
    """A function whose records share their solids where those are equal."""
    reader = source.reader()
    return lambda entities: [_record(source, reader, classifier, entity) for entity in entities]


def _record(source: Source, reader: BodyReader, classifier: Classifier, entity: Entity) -> Record | None:
    """None for what cannot matter."""
    kind = UNKNOWN
    try:
        kind = classifier.kind(entity)
        return _read(reader, entity, kind) if _may_matter(source, entity, kind) else None
    except Exception as error:
        # Ignoring an element is the way past a limit that it breaks.
        return (
            None if kind.ignored and isinstance(error, InputError) else _unread(reader, entity, kind, cause_of(error))
        )


def _read(reader: BodyReader, entity: Entity, kind: Kind) -> Record:
    try:
        placement, pieces = reader.read(bare := raw(entity))
    except Unreadable as error:
        return _unread(reader, entity, kind, str(error))
    return id_of(bare), str(get(bare, 0)), kind, placement, pieces, None


def _unread(reader: BodyReader, entity: Entity, kind: Kind, fault: str) -> Record:
    bare = raw(entity)
    placement = reader.placement(bare) or IDENTITY
    pieces = boxes_for(reader.whereabouts(bare) or (), placement)
    return id_of(bare), str(get(bare, 0)), kind, placement, pieces, fault


def _may_matter(source: Source, entity: Entity, kind: Kind) -> bool:
    family = kind.family
    if kind.ignored:
        return bool(kind.claim or kind.named or (kind.unmarked and source.nature(kind, None) is Nature.STEEL))
    if family is Family.OPENING:
        # Others are cut from their elements. One file may void a slab whose shape is in another.
        voided = [relation[4] for relation in entity.VoidsElements if relation[4] is not None]
        return all(_is_shapeless(each) and not source.relations.parts(each) for each in voided)
    if family is Family.NOTHING:
        return kind.role == "void" or bool(kind.words & (Meaning.VOID | Meaning.PROVISION))
    return family is not Family.GROUND or bool(kind.claim or kind.role or Substance.CONCRETE in kind.substances)


def _is_shapeless(entity: Entity) -> bool:
    shapes = () if entity[6] is None else entity[6][2]
    return all(str(shape[1]).lower() in ("axis", "box", "boundingbox", "footprint") for shape in shapes)
