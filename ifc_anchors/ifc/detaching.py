"""Taking a property set from some elements of an open model, and from no others.

IfcOpenShell's own functions edit or delete a set for all the elements that share it.
"""

from collections.abc import Collection, Iterable

import ifcopenshell.guid

from ifc_anchors.ifc.facts import members, sets_of
from ifc_anchors.ifc.instances import InModel, new_relation
from ifc_anchors.ifc.model import Entity, IfcFile


def detach(file: IfcFile, pset: Entity, step_ids: Collection[int]) -> None:
    """A set that is left to nobody is deleted."""
    for holder in _referring_to(file, pset):
        if holder.is_a("IfcRelDefinesByProperties"):
            _leave_relation(file, holder, pset, step_ids)
        elif holder.is_a("IfcTypeObject") and holder.id() in step_ids:
            holder.HasPropertySets = [other for other in holder[5] if other.id() != pset.id()] or None
    remaining = _referring_to(file, pset)
    if all(relation.is_a() == "IfcRelDefinesByTemplate" for relation in remaining):
        for relation in remaining:
            if len(relation[4]) == 1:
                file.remove(relation)
        properties = members(pset)
        file.remove(pset)
        remove_unused(file, properties)


def remove_unused(file: IfcFile, properties: Iterable[Entity]) -> None:
    for prop in {prop.id(): prop for prop in properties}.values():
        if not file.get_total_inverses(prop):
            file.remove(prop)


def _referring_to(file: IfcFile, pset: Entity) -> list[Entity]:
    # IfcOpenShell 0.9 goes on listing a relationship that once handed out several sets, and fails if it is deleted.
    return [
        holder
        for holder in file.get_inverse(pset)
        if not holder.is_a("IfcRelDefinesByProperties") or pset.id() in [each.id() for each in sets_of(holder)]
    ]


def _leave_relation(file: IfcFile, relation: Entity, pset: Entity, step_ids: Collection[int]) -> None:
    leaving = [entity for entity in relation[4] or () if entity.id() in step_ids]
    staying = [entity for entity in relation[4] or () if entity.id() not in step_ids]
    if staying and not leaving:
        return
    # One relationship may hand out several sets, and those who leave it keep the others.
    others = [other for other in sets_of(relation) if other.id() != pset.id()]
    history = relation[1]
    if staying:
        relation.RelatedObjects = staying
    elif others:
        relation.RelatingPropertyDefinition = others.pop()
    else:
        file.remove(relation)
    for other in others if leaving else ():
        InModel(file).make(new_relation(ifcopenshell.guid.new(), history, leaving, other))
