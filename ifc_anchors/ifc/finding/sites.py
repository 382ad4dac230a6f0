"""Names a group's elements for the rest of the program."""

from collections.abc import Iterable

from ifc_anchors.ifc.facts import facts
from ifc_anchors.ifc.finding.entries import Entry
from ifc_anchors.ifc.finding.groups import Group
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.model import Element
from ifc_anchors.ifc.site import Site

_LARGEST_BED = 3000
"""Grout that is longer than this serves more than one plate, and does not move with it."""


def owner_of(group: Group) -> Entry:
    """The element that a fastening is called after."""
    return plate.entry if (plate := group.plate) else group.rods[0].entry


def site_of(group: Group, id: str) -> Site:
    plate = part.entry if (part := group.plate) else None
    fasteners = dict.fromkeys([rod.entry for rod in group.rods])
    hosts = dict.fromkeys([part.entry for rod in group.rods for part in rod.hosts])
    fittings = [entry for rod in group.rods for entry in rod.fittings]
    beds = (bed.part for rod in group.rods for bed in rod.grout)
    fittings += [bed.entry for bed in beds if max(v.sizes(bed.piece.solid.box)) < _LARGEST_BED]
    accessories = [entry for entry in dict.fromkeys(fittings) if entry is not plate and entry not in fasteners]
    return Site(
        id,
        plate.element if plate else None,
        tuple([entry.element for entry in fasteners]),
        tuple([entry.element for entry in hosts]),
        assemblies_of([e.element for e in (*fasteners, plate) if e and e.source.facts.parent(e.entity) is not None]),
        tuple([entry.element for entry in accessories if entry not in hosts]),
    )


def assemblies_of(parts: Iterable[Element]) -> tuple[Element, ...]:
    """Nearest first."""
    found: dict[Element, None] = {}
    generation = list(parts)
    while generation:
        parents = ((each.model, facts(each.model).parent(each.entity)) for each in generation)
        wholes = [
            Element.of(model, whole) for model, whole in parents if whole is not None and whole.is_a("IfcElement")
        ]
        generation = [whole for whole in dict.fromkeys(wholes) if whole not in found]
        found.update(dict.fromkeys(generation))
    return tuple(found)
