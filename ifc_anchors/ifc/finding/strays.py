"""Elements that are declared to be anchors but hold no rod. They are listed, with the reason."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifc_anchors.design.findings import Finding
from ifc_anchors.ifc.facts import facts
from ifc_anchors.ifc.finding.entries import LARGEST_PLATE, Entry, Nature
from ifc_anchors.ifc.finding.groups import Group
from ifc_anchors.ifc.finding.reading import Family
from ifc_anchors.ifc.finding.rods import Rod
from ifc_anchors.ifc.finding.stacks import TOUCH
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.vectors import Box

_MOST_ANCESTORS = 100


def with_strays(groups: list[Group], candidates: Sequence[Entry], bolted: set[Entry]) -> list[Group]:
    """Each joins the plate that it sticks through, or stands alone. One that is not declared can only join."""
    strays = [entry for entry in candidates if (entry.kind.insistent or entry.doubt) and entry not in bolted]
    if not strays:
        return groups
    used = bolted.union(*(group.entries for group in groups))
    used.update(part.entry for group in groups for rod in group.rods for part in rod.hosts)
    used.update(each.part.entry for group in groups for rod in group.rods for each in (*rod.plates, *rod.grout))
    strays = [entry for entry in strays if entry not in used and _is_anchor_like(entry)]
    # A whole is answered for by its parts.
    answered = {key for entry in (*used, *(each for each in strays if each.kind.insistent)) for key in _wholes(entry)}
    touched = {part.entry: group for group in groups for part in group.around}
    alone = []
    for entry in strays:
        if entry.order in answered or _is_only_a_holder(entry):
            continue
        box = _box(entry)
        middle = v.axis(entry.placement, 3) if box is None else v.vector(np.add(box[:3], box[3:]) / 2)
        cause = entry.fault or entry.doubt or ("it holds no round rod" if entry.pieces else "it has no solid shape")
        finding = Finding("geometry", f"Anchor {entry.label} cannot be measured: {cause}.")
        rod = Rod(entry, middle, (0.0, 0.0, -1.0), finding=finding, order=(*entry.order, 0))
        if (group := touched.get(entry)) and box and _sticks_through(box, group):
            group.rods.append(rod)
        elif entry.kind.insistent:
            alone.append(Group([rod]))
    return groups + alone


def _is_anchor_like(entry: Entry) -> bool:
    """A wall may be "veneer with anchors", and a column may carry the design of its base."""
    kind = entry.kind
    if kind.family is Family.FASTENER or kind.role == "anchor" or not entry.pieces:
        return True
    box = _box(entry)
    is_small = kind.named and kind.family not in (Family.SHEET, Family.FOUNDATION, Family.COVERING)
    is_small = is_small or (box is not None and max(v.sizes(box)) < LARGEST_PLATE)
    return is_small and any(part.nature is Nature.STEEL for part in entry.parts)


def _is_only_a_holder(entry: Entry) -> bool:
    """A shapeless slab or assembly that carries `AnchorDesign` for others."""
    kind = entry.kind
    if kind.family is Family.FASTENER or kind.role == "anchor":
        return False
    is_member = kind.family in (Family.SHEET, Family.FOUNDATION) or entry.may_be_concrete
    return not entry.pieces and (is_member or (not kind.named and not entry.fault))


def _wholes(entry: Entry) -> Iterator[tuple[int, int]]:
    known, entity = facts(entry.source.model), entry.entity
    for _ in range(_MOST_ANCESTORS):
        if (entity := known.parent(entity)) is None or entity.id() == entry.order[1]:
            return
        yield entry.source.number, entity.id()


def _box(entry: Entry) -> Box | None:
    boxes = [part.box for part in entry.parts]
    return v.box_around(boxes) if boxes else None


def _sticks_through(box: Box, group: Group) -> bool:
    plate = group.plate
    return plate is not None and v.overlap(box, v.grown(plate.box, -TOUCH))
