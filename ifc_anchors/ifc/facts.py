"""What a model's relationships say about its elements, indexed in bulk on first use.

Attributes are read by position, which is several times quicker than by name and the same in every schema.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from weakref import WeakKeyDictionary

from ifc_anchors.catalogue.errors import InputError
from ifc_anchors.ifc.model import Entity, IfcFile, Model

_known: "WeakKeyDictionary[Model, Facts]" = WeakKeyDictionary()


def facts(model: Model) -> "Facts":
    known = _known.get(model)
    if known is None:
        known = _known[model] = Facts(model.file, model.name)
    return known


class Facts:
    def __init__(self, file: IfcFile, name: str) -> None:
        self._file, self._name = file, name
        self.edited = False
        """The open model may no longer be what its file holds."""

    def forget(self) -> None:
        """The model was edited."""
        file, name = self._file, self._name
        vars(self).clear()
        self._file, self._name, self.edited = file, name, True

    def type_of(self, entity: Entity) -> Entity | None:
        return self._types.get(entity.id())

    def material(self, entity: Entity) -> Entity | None:
        """The material, list, set or usage that is associated with the element, else with its type."""
        key = entity.id()
        found = self._materials.get(key)
        if found is None and (kind := self._types.get(key)) is not None:
            return self._materials.get(kind.id())
        return found

    def material_names(self, entity: Entity) -> tuple[str, ...]:
        """Of each material that the element is made of, each once."""
        material = self.material(entity)
        if material is None:
            return ()
        key = material.id()
        if key not in self._material_names:
            self._material_names[key] = tuple(dict.fromkeys(str(m[0]) for m in materials_in(material) if m[0]))
        return self._material_names[key]

    def parent(self, entity: Entity) -> Entity | None:
        """What the element is aggregated or nested in."""
        return self._parents.get(entity.id())

    def parts(self, entity: Entity) -> Sequence[Entity]:
        return self._parts.get(entity.id(), ())

    def openings(self, entity: Entity) -> Sequence[Entity]:
        return self._openings.get(entity.id(), ())

    def storey(self, entity: Entity) -> Entity | None:
        """The storey that contains the element, or its parent, or its space."""
        seen = set()
        while entity is not None and (key := entity.id()) not in seen:
            if key in self._storeys:
                return entity
            seen.add(key)
            container = self._containers.get(key)
            entity = self._parents.get(key) if container is None else container
        return None

    def psets(self, entity: Entity) -> dict[str, Entity]:
        """The element's or the type's own property sets, by name."""
        if entity.is_a("IfcTypeObject"):
            sets = entity[5] or ()
        else:
            relations = (r for r in entity.IsDefinedBy if r.is_a("IfcRelDefinesByProperties"))
            sets = [pset for relation in relations for pset in sets_of(relation)]
        return {str(pset[2]): pset for pset in sets if pset.is_a("IfcPropertySet")}

    @property
    def pset_names(self) -> Sequence[str]:
        return list(self._definitions)

    def carriers(self, pset_name: str) -> Mapping[int, Sequence[Entity]]:
        """The sets of this name, by the step id of the element or type that carries them. It may have several."""
        if pset_name not in self._carriers:
            carriers = defaultdict(list)
            for pset, holder in self._definitions.get(pset_name, ()):
                for entity in (holder,) if holder.is_a("IfcTypeObject") else self._listed(holder, 4):
                    carriers[entity.id()].append(pset)
            self._carriers[pset_name] = dict(carriers)
        return self._carriers[pset_name]

    def having(self, pset_name: str) -> frozenset[int]:
        """Step ids of the elements that carry the set, themselves or by their type. The name's case is ignored."""
        if pset_name not in self._having:
            names = [name for name in self._definitions if name.strip().lower() == pset_name.lower()]
            own = {key for name in names for key in self.carriers(name)}
            typed = {key for key, kind in self._types.items() if kind.id() in own} if own else set()
            types = {kind.id() for kind in self._file.by_type("IfcTypeObject")} if own else set()
            self._having[pset_name] = frozenset((own | typed) - types)
        return self._having[pset_name]

    def value(self, entity: Entity, pset_name: str, name: str) -> object:
        """A property's value as the file has it: the element's own, else its type's, else None."""
        carriers = self.carriers(pset_name)
        for holder in (entity, self.type_of(entity)) if carriers else ():
            for pset in () if holder is None else carriers.get(holder.id(), ()):
                key = pset.id()
                if key not in self._values:
                    self._values[key] = {prop[0]: first_value(prop) for prop in pset[4] or ()}
                if (value := self._values[key].get(name)) is not None:
                    return value
        return None

    @cached_property
    def _types(self) -> dict[int, Entity]:
        return self._one_for_many("IfcRelDefinesByType")

    @cached_property
    def _materials(self) -> dict[int, Entity]:
        return self._one_for_many("IfcRelAssociatesMaterial")

    @cached_property
    def _containers(self) -> dict[int, Entity]:
        return self._one_for_many("IfcRelContainedInSpatialStructure")

    @cached_property
    def _storeys(self) -> set[int]:
        return {storey.id() for storey in self._file.by_type("IfcBuildingStorey")}

    @cached_property
    def _decompositions(self) -> list[tuple[Entity, Sequence[Entity]]]:
        relations = (*self._file.by_type("IfcRelNests"), *self._file.by_type("IfcRelAggregates"))
        return [(whole, self._listed(relation, 5)) for relation in relations if (whole := relation[4]) is not None]

    @cached_property
    def _parents(self) -> dict[int, Entity]:
        return {part.id(): whole for whole, parts in self._decompositions for part in parts}

    @cached_property
    def _parts(self) -> dict[int, list[Entity]]:
        found: dict[int, list[Entity]] = defaultdict(list)
        for whole, parts in self._decompositions:
            found[whole.id()].extend(parts)
        return dict(found)

    @cached_property
    def _openings(self) -> dict[int, list[Entity]]:
        found = defaultdict(list)
        for relation in self._file.by_type("IfcRelVoidsElement"):
            if (element := relation[4]) is not None and (opening := relation[5]) is not None:
                found[element.id()].append(opening)
        return dict(found)

    @cached_property
    def _definitions(self) -> dict[str, list[tuple[Entity, Entity]]]:
        """Each property set under its name, with the relationship or the type that holds it."""
        found = defaultdict(list)
        pairs = [(pset, r) for r in self._file.by_type("IfcRelDefinesByProperties") for pset in sets_of(r)]
        pairs += [(pset, kind) for kind in self._file.by_type("IfcTypeObject") for pset in self._listed(kind, 5)]
        for pset, holder in pairs:
            if pset.is_a() == "IfcPropertySet":
                found[str(pset[2] or "")].append((pset, holder))
        return dict(found)

    @cached_property
    def _material_names(self) -> dict[int, tuple[str, ...]]:
        return {}

    @cached_property
    def _carriers(self) -> dict[str, dict[int, list[Entity]]]:
        return {}

    @cached_property
    def _having(self) -> dict[str, frozenset[int]]:
        return {}

    @cached_property
    def _values(self) -> dict[int, dict[str, object]]:
        return {}

    def _one_for_many(self, relationship: str) -> dict[int, Entity]:
        found = {}
        for relation in self._file.by_type(relationship):
            if (one := relation[5]) is not None:
                for entity in self._listed(relation, 4):
                    found[entity.id()] = one
        return found

    def _listed(self, holder: Entity, index: int) -> Sequence[Entity]:
        members = holder[index] or ()
        if not isinstance(members, tuple) or (members and isinstance(members[0], str | float | int | tuple)):
            place = f"#{holder.id()} ({holder.is_a()})"
            raise InputError(self._name, place, f"is damaged: {holder.attribute_name(index)} is not a list of objects")
        return members


def sets_of(relation: Entity) -> Sequence[Entity]:
    """What an IfcRelDefinesByProperties hands out: one set or, since IFC4, several."""
    definition = relation[5]
    if definition is None or isinstance(definition, tuple):
        return definition or ()
    return (definition,) if definition.id() else tuple(definition[0])


def first_value(prop: Entity) -> object:
    """Of a single, enumerated or list property."""
    if prop.is_a() not in ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue", "IfcPropertyListValue"):
        return None
    value = prop[2]
    if isinstance(value, tuple):
        value = value[0] if value else None
    return value[0] if hasattr(value, "is_a") else value


def materials_in(material: Entity) -> Iterator[Entity]:
    """Each IfcMaterial of a material, a list, a set, a usage, or a layer, profile or constituent."""
    if material is None:
        return
    if material.is_a("IfcMaterial"):
        yield material
        return
    for name in ("Materials", "MaterialLayers", "MaterialProfiles", "MaterialConstituents"):
        for member in getattr(material, name, None) or ():
            yield from materials_in(member)
    for name in ("Material", "ForLayerSet", "ForProfileSet"):
        yield from materials_in(getattr(material, name, None))
