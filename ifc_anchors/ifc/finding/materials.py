"""What an element is made of, by its materials and its standard properties."""

from ifc_anchors.ifc.facts import Facts, materials_in
from ifc_anchors.ifc.finding.words import Stuff, stuff_named
from ifc_anchors.ifc.model import Entity

CONCRETE_SETS = ("Pset_ConcreteElementGeneral", "Pset_MaterialConcrete", "Pset_PrecastConcreteElementGeneral")


def stuff_of(material: Entity | None) -> Stuff:
    """Of one IfcMaterial."""
    if material is None:
        return Stuff.UNSTATED
    stuff = stuff_named(str(material[0] or ""))
    if stuff not in (Stuff.UNSTATED, Stuff.OTHER):
        return stuff
    if (category := stuff_named(str(getattr(material, "Category", None) or ""))) is not Stuff.UNSTATED:
        stuff = category
    if stuff in (Stuff.UNSTATED, Stuff.OTHER) and any(map(_is_about_concrete, _property_sets(material))):
        return Stuff.CONCRETE
    return stuff


def stuffs_in(association: Entity) -> frozenset[Stuff]:
    return frozenset(map(stuff_of, materials_in(association)))


def said_to_be_concrete(known: Facts) -> frozenset[int]:
    """Step ids of the elements whose properties say so."""
    classed = {
        key
        for key in known.having("AnchorDesign")
        for name in known.spellings("AnchorDesign")
        if known.value(known.file.by_id(key), name, "ConcreteClass")
    }
    return frozenset(classed.union(*(known.having(name) for name in CONCRETE_SETS)))


def _property_sets(material: Entity) -> list[Entity]:
    return [each for each in material.file.get_inverse(material) if each.is_a("IfcMaterialProperties")]


def _is_about_concrete(pset: Entity) -> bool:
    return pset.is_a("IfcMechanicalConcreteMaterialProperties") or getattr(pset, "Name", None) in CONCRETE_SETS
