"""An IFC model under construction. Lengths are given in millimetres, whatever unit the file is in."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from math import cos, radians, sin
from pathlib import Path

import ifcopenshell.guid
import numpy as np

from samples.builder.solids import Mapped, Matrix, Shape, Solid, Vector, at
from samples.builder.spelling import Speller, Spelling, placement
from samples.builder.step import Ref, Step, Typed

Properties = Mapping[str, Mapping[str, object]]

# Each relationship's attributes: for the one, and for the many.
_RELATIONS = {
    "IfcRelAggregates": ("RelatingObject", "RelatedObjects"),
    "IfcRelNests": ("RelatingObject", "RelatedObjects"),
    "IfcRelContainedInSpatialStructure": ("RelatingStructure", "RelatedElements"),
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelDefinesByType": ("RelatingType", "RelatedObjects"),
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition", "RelatedObjects"),
}
_VALUE_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}


@dataclass(frozen=True, eq=False)
class Part:
    ref: Ref
    global_id: str
    placement: Ref
    inverse: Matrix
    """From the building's coordinates to its own."""


@dataclass(frozen=True)
class Material:
    ref: Ref
    style: Ref | None = None


@dataclass(frozen=True)
class Kind:
    """An element type. `body` is what an occurrence shows."""

    ref: Ref
    body: Sequence[Solid]
    style: Ref | None


class Model:
    def __init__(
        self,
        name: str,
        *,
        schema: str = "IFC4",
        unit: str = "mm",
        spelling: Spelling = "extrusion",
        sides: int = 24,
        site: Matrix | None = None,
        world: Matrix | None = None,
        compact: bool = True,
    ) -> None:
        """`site` places the whole building, and `world` is the context's WorldCoordinateSystem."""
        self.name = name
        self.spelling = spelling
        self.step = step = Step("IFC4X3_ADD2" if schema == "IFC4X3" else schema, unit, compact=compact)
        self._old = schema == "IFC2X3"
        self._owner = self._owner_history() if self._old else None
        self._relations: dict[tuple[str, Ref], list[Ref]] = defaultdict(list)
        self._sets: dict[str, Ref] = {}
        self.context = step.add(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=step.length(0.01),
            WorldCoordinateSystem=placement(step, at() if world is None else world),
        )
        self.body_context = step.add(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=self.context,
            TargetView="MODEL_VIEW",
        )
        self.speller = Speller(step, self.body_context, sides)
        project = self._root(
            "IfcProject", name, RepresentationContexts=[self.context], UnitsInContext=self._units(unit)
        )
        position = step.add("IfcLocalPlacement", RelativePlacement=placement(step, at() if site is None else site))
        ground = self._root("IfcSite", "Site", ObjectPlacement=position, CompositionType="ELEMENT")
        self.relate("IfcRelAggregates", project, ground)
        self._building = self._spatial("IfcBuilding", name, at(), Part(ground, self._id(ground), position, at()))
        self._storey = self._building

    def storey(self, name: str, elevation: float) -> None:
        """The elements that follow are in this storey."""
        height = self.step.length(elevation)
        self._storey = self._spatial("IfcBuildingStorey", name, at(z=elevation), self._building, Elevation=height)

    def georeference(self, origin: Vector, degrees: float = 0, unit: str = "m") -> None:
        """The model's origin lies here on the map (in mm), and its X axis is turned from the east by this angle."""
        step, per_unit = self.step, {"m": 1000.0, "mm": 1.0}[unit]
        target = step.add("IfcProjectedCRS", Name="EPSG:25832", MapUnit=self._metric(unit))
        step.add(
            "IfcMapConversion",
            SourceCRS=self.context,
            TargetCRS=target,
            Eastings=origin[0] / per_unit,
            Northings=origin[1] / per_unit,
            OrthogonalHeight=origin[2] / per_unit,
            XAxisAbscissa=cos(radians(degrees)),
            XAxisOrdinate=sin(radians(degrees)),
            Scale=step.mm_per_unit / per_unit,
        )

    def material(self, name: str, colour: Vector | None = None, category: str | None = None) -> Material:
        ref = self.step.shared("IfcMaterial", Name=name, Category=category)
        return Material(ref, None if colour is None else self.style(name, colour))

    def style(self, name: str, colour: Vector = (0.5, 0.5, 0.5)) -> Ref:
        shared = self.step.shared
        rgb = shared("IfcColourRgb", Red=float(colour[0]), Green=float(colour[1]), Blue=float(colour[2]))
        shading = shared("IfcSurfaceStyleShading", SurfaceColour=rgb)
        style = shared("IfcSurfaceStyle", Name=name, Side="BOTH", Styles=[shading])
        return shared("IfcPresentationStyleAssignment", Styles=[style]) if self._old else style

    def layers(
        self,
        layers: Sequence[tuple[str, float]],
        axis: str | None = "AXIS3",
        sense: str = "POSITIVE",
        offset: float = 0,
    ) -> Material:
        """Materials and their thicknesses. With no axis, a bare layer set that does not say where they lie."""
        step = self.step
        refs = [
            step.add("IfcMaterialLayer", Material=self.material(name).ref, LayerThickness=step.length(thickness))
            for name, thickness in layers
        ]
        ref = step.add("IfcMaterialLayerSet", MaterialLayers=refs)
        if axis is None:
            return Material(ref)
        usage = {"LayerSetDirection": axis, "DirectionSense": sense, "OffsetFromReferenceLine": step.length(offset)}
        return Material(step.add("IfcMaterialLayerSetUsage", ForLayerSet=ref, **usage))

    def kind(
        self,
        entity: str,
        name: str,
        body: Sequence[Solid] = (),
        *,
        material: Material | None = None,
        properties: Properties | None = None,
        predefined: str = "NOTDEFINED",
    ) -> Kind:
        shape, style = Shape(body), material.style if material else None
        ref = self._root(
            entity,
            name,
            HasPropertySets=[self._property_set(*item) for item in (properties or {}).items()] or None,
            RepresentationMaps=[self.speller.map(shape, self.spelling, style)] if body else None,
            PredefinedType=predefined if self.step.has(entity, "PredefinedType") else None,
        )
        if material:
            self.relate("IfcRelAssociatesMaterial", material.ref, ref)
        return Kind(ref, [Mapped(shape)] if body else [], style)

    def element(
        self,
        entity: str,
        name: str | None,
        body: Sequence[Solid] = (),
        place: Matrix | None = None,
        *,
        material: Material | None = None,
        kind: Kind | None = None,
        parent: Part | None = None,
        properties: Properties | None = None,
        spelling: Spelling | None = None,
        style: Ref | None = None,
        attributes: Mapping[str, object] | None = None,
        representations: Sequence[Ref] = (),
    ) -> Part:
        """`place` is in the building's coordinates. Finished `representations` take the place of `body`."""
        body = body or (kind.body if kind else ())
        style = style or (material.style if material else None) or (kind.style if kind else None)
        if body and not representations:
            representations = [self.speller.representation(body, spelling or self.spelling, style)]
        shape = self.step.add("IfcProductDefinitionShape", Representations=representations) if representations else None
        part = self._placed(entity, name, place, parent or self._storey, Representation=shape, **(attributes or {}))
        if parent is None:
            self.relate("IfcRelContainedInSpatialStructure", self._storey.ref, part.ref)
        elif entity != "IfcOpeningElement":
            self.relate("IfcRelAggregates", parent.ref, part.ref)
        if material:
            self.relate("IfcRelAssociatesMaterial", material.ref, part.ref)
        if kind:
            self.relate("IfcRelDefinesByType", kind.ref, part.ref)
        self.describe(part, properties or {})
        return part

    def assembly(self, name: str, place: Matrix | None = None, tag: str | None = None) -> Part:
        attributes = {"Tag": tag, "PredefinedType": "NOTDEFINED"}
        return self.element("IfcElementAssembly", name, place=place, attributes=attributes)

    def opening(self, host: Part, solid: Solid, place: Matrix | None = None, name: str = "Opening") -> Part:
        void = self.element("IfcOpeningElement", name, [solid], place, parent=host)
        self._root("IfcRelVoidsElement", None, RelatingBuildingElement=host.ref, RelatedOpeningElement=void.ref)
        return void

    def describe(self, part: Part, properties: Properties) -> None:
        """Elements that are given equal property sets share them."""
        for name, values in properties.items():
            key = repr((name, values))
            if key not in self._sets:
                self._sets[key] = self._property_set(name, values)
            self.relate("IfcRelDefinesByProperties", self._sets[key], part.ref)

    def properties(self, values: Mapping[str, object]) -> list[Ref]:
        typed = {name: v if isinstance(v, Typed) else Typed(_VALUE_TYPES[type(v)], v) for name, v in values.items()}
        return [self.step.add("IfcPropertySingleValue", Name=name, NominalValue=v) for name, v in typed.items()]

    def relate(self, relation: str, one: Ref, other: Ref) -> None:
        self._relations[relation, one].append(other)

    def text(self) -> str:
        for (relation, one), many in self._relations.items():
            relating, related = _RELATIONS[relation]
            self._root(relation, None, **{relating: one, related: many})
        self._relations.clear()
        return self.step.text(self.name)

    def save(self, path: Path) -> Path:
        path.write_bytes(self.text().encode("ascii"))
        return path

    def _id(self, ref: Ref) -> str:
        return str(ifcopenshell.guid.compress(sha256(f"{self.name} {ref}".encode()).hexdigest()[:32]))

    def _root(self, entity: str, name: str | None, **attributes: object) -> Ref:
        return self.step.add(
            entity, GlobalId=self._id(self.step.next), OwnerHistory=self._owner, Name=name, **attributes
        )

    def _placed(self, entity: str, name: str | None, place: Matrix | None, on: Part, **attributes: object) -> Part:
        place = at() if place is None else place
        relative = placement(self.step, on.inverse @ place)
        position = self.step.add("IfcLocalPlacement", PlacementRelTo=on.placement, RelativePlacement=relative)
        ref = self._root(entity, name, ObjectPlacement=position, **attributes)
        return Part(ref, self._id(ref), position, np.linalg.inv(place).astype(float))

    def _spatial(self, entity: str, name: str, place: Matrix, on: Part, **attributes: object) -> Part:
        part = self._placed(entity, name, place, on, CompositionType="ELEMENT", **attributes)
        self.relate("IfcRelAggregates", on.ref, part.ref)
        return part

    def _property_set(self, name: str, values: Mapping[str, object]) -> Ref:
        return self._root("IfcPropertySet", name, HasProperties=self.properties(values))

    def _metric(self, unit: str) -> Ref:
        return self.step.shared(
            "IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI" if unit == "mm" else None, Name="METRE"
        )

    def _units(self, unit: str) -> Ref:
        add = self.step.add
        length = self._metric(unit)
        if unit not in ("mm", "m"):
            metres = Typed("IfcLengthMeasure", round(self.step.mm_per_unit / 1000, 9))
            factor = add("IfcMeasureWithUnit", ValueComponent=metres, UnitComponent=length)
            others = ("Mass", "Time", "ElectricCurrent", "ThermodynamicTemperature", "AmountOfSubstance")
            zeros = {f"{name}Exponent": 0 for name in (*others, "LuminousIntensity")}
            exponents = add("IfcDimensionalExponents", LengthExponent=1, **zeros)
            length = add(
                "IfcConversionBasedUnit",
                Dimensions=exponents,
                UnitType="LENGTHUNIT",
                Name=unit,
                ConversionFactor=factor,
            )
        return add("IfcUnitAssignment", Units=[length, add("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")])

    def _owner_history(self) -> Ref:
        add = self.step.add
        maker = add("IfcOrganization", Name="ifc-anchors")
        user = add(
            "IfcPersonAndOrganization", ThePerson=add("IfcPerson", FamilyName="Undefined"), TheOrganization=maker
        )
        names = {"ApplicationFullName": "ifc-anchors samples", "ApplicationIdentifier": "ifc-anchors"}
        program = add("IfcApplication", ApplicationDeveloper=maker, Version="1", **names)
        return add(
            "IfcOwnerHistory", OwningUser=user, OwningApplication=program, ChangeAction="NOCHANGE", CreationDate=0
        )
