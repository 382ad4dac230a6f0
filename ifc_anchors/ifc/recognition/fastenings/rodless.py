"""Elements that are declared to be anchors but hold no rod. They are listed, with the reason."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifc_anchors.design.types.findings import Finding
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.vectors import Box
from ifc_anchors.ifc.recognition.bodies import Body
from ifc_anchors.ifc.recognition.classification import Claim, Family
from ifc_anchors.ifc.recognition.groups import Group
from ifc_anchors.ifc.recognition.natures import LARGEST_PLATE, Nature
from ifc_anchors.ifc.recognition.rods import Rod
from ifc_anchors.ifc.recognition.stacks import TOUCH
from ifc_anchors.ifc.stated.words import Meaning


def with_rodless(groups: list[Group], candidates: Sequence[Body], bolted: set[Body]) -> list[Group]:
    """Each joins the plate that it sticks through, or stands alone. One that is not declared can only join."""
    rodless = [body for body in candidates if body not in bolted and (_insists(body) or body.doubt or body.fault)]
    if not rodless:
        return groups
    used = bolted.union(*(group.belongings for group in groups))
    used.update(part.body for group in groups for rod in group.rods for part in rod.hosts)
    # A sleeve round a rod is no anchor of its own.
    beside = {part.body for group in groups for rod in group.rods for part in rod.others}
    rodless = [e for e in rodless if e not in used and _is_anchor_like(e) and (_is_sure(e) or e not in beside)]
    # A whole is answered for by its parts.
    answered = {key for body in (*used, *(each for each in rodless if _insists(each))) for key in _wholes(body)}
    touched = {part.body: group for group in groups for part in group.around}
    alone = []
    for body in rodless:
        if body.order in answered or _is_only_a_holder(body):
            continue
        box = _box(body)
        middle = v.axis(body.placement, 3) if box is None else v.vector(np.add(box[:3], box[3:]) / 2)
        cause = body.fault or body.doubt or ("it holds no round rod" if body.pieces else "it has no solid shape")
        finding = Finding("geometry", f"Anchor {body.label} cannot be measured: {cause}.")
        rod = Rod(body, middle, (0.0, 0.0, -1.0), finding=finding, order=(*body.order, 0))
        if (group := touched.get(body)) and box and _sticks_through(box, group):
            group.rods.append(rod)
        elif _insists(body):
            alone.append(Group([rod]))
    return groups + alone


def _insists(body: Body) -> bool:
    """A "sleeve anchor" that is a fastener by its class is one, though an "anchor sleeve" reads the same."""
    kind = body.kind
    is_fastener = kind.family is Family.FASTENER and kind.named and not kind.words & (Meaning.COLLAR | Meaning.PLATE)
    return kind.insistent or (is_fastener and kind.claim is Claim.DECLARED and _is_slender(body))


def _is_slender(body: Body) -> bool:
    sizes = [sorted(v.sizes(piece.solid.box)) for piece in body.pieces]
    return any(most > 3 * middle for _, middle, most in sizes)


def _is_sure(body: Body) -> bool:
    return bool(body.kind.insistent or body.doubt or body.fault)


def _is_anchor_like(body: Body) -> bool:
    """A wall may be "veneer with anchors", and a column may carry the design of its base."""
    kind, box = body.kind, _box(body)
    if kind.family is Family.FASTENER or kind.role == "anchor":
        return True
    if kind.borrowed:
        # A membrane or a bracket may be of a material that is called after anchors.
        return bool(body.fault) or (_is_slender(body) and box is not None and max(v.sizes(box)) < LARGEST_PLATE)
    if box is None or body.fault:
        return True
    is_small = kind.named and kind.family not in (Family.SHEET, Family.FOUNDATION, Family.COVERING)
    is_small = is_small or max(v.sizes(box)) < LARGEST_PLATE
    return is_small and any(part.nature is Nature.STEEL for part in body.parts)


def _is_only_a_holder(body: Body) -> bool:
    """A slab or an assembly that has no shape, and carries a name or `AnchorDesign` for others."""
    kind = body.kind
    if kind.family is Family.FASTENER or kind.role == "anchor" or (body.pieces and not body.fault):
        return False
    is_member = kind.family in (Family.SHEET, Family.FOUNDATION) or body.may_be_concrete
    return is_member or (not body.fault and (not kind.named or body.entity.is_a("IfcElementAssembly")))


def _wholes(body: Body) -> Iterator[tuple[int, int]]:
    return ((body.source.number, whole.id()) for whole in body.source.relations.assemblies(body.entity))


def _box(body: Body) -> Box | None:
    boxes = [part.box for part in body.parts]
    return v.box_around(boxes) if boxes else None


def _sticks_through(box: Box, group: Group) -> bool:
    plate = group.plate
    return plate is not None and v.overlap(box, v.grown(plate.box, -TOUCH))
