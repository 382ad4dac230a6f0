"""The ways in which IFC can spell one solid."""

from collections.abc import Sequence
from math import tau
from typing import Literal

import numpy as np

from samples.builder import solids
from samples.builder.solids import Matrix, Mesh, Prism, Profile, Ring, Shape, Solid, at
from samples.builder.step import Ref, Step

Spelling = Literal["extrusion", "swept", "revolved", "csg", "brep", "surface", "triangles", "loose", "polygons"]
"""`swept`, `revolved` and `csg` extrude what they cannot spell. `loose` triangles share no vertices."""

_MESHED = ("brep", "surface", "triangles", "loose", "polygons")
_REPRESENTATION_TYPES = {
    "IfcExtrudedAreaSolid": "SweptSolid",
    "IfcRevolvedAreaSolid": "SweptSolid",
    "IfcSweptDiskSolid": "AdvancedSweptSolid",
    "IfcCsgSolid": "CSG",
    "IfcBooleanResult": "CSG",
    "IfcBooleanClippingResult": "Clipping",
    "IfcFacetedBrep": "Brep",
    "IfcShellBasedSurfaceModel": "SurfaceModel",
    "IfcTriangulatedFaceSet": "Tessellation",
    "IfcPolygonalFaceSet": "Tessellation",
    "IfcMappedItem": "MappedRepresentation",
}
Item = tuple[str, dict[str, object]]


def placement(step: Step, matrix: Matrix) -> Ref:
    x, _, z, origin = matrix[:3].T.tolist()
    return step.shared(
        "IfcAxis2Placement3D", Location=step.point(origin), Axis=step.direction(z), RefDirection=step.direction(x)
    )


class Speller:
    def __init__(self, step: Step, context: Ref, sides: int) -> None:
        self._step = step
        self._context = context
        self._sides = sides
        self._maps: dict[tuple[Shape, Spelling], Ref] = {}

    def representation(self, body: Sequence[Solid], spelling: Spelling, style: Ref | None = None) -> Ref:
        items, kinds = [], set()
        for solid in body:
            entity, attributes = self._item(solid, spelling, style)
            items.append(self._step.add(entity, **attributes))
            kinds.add(_REPRESENTATION_TYPES[entity])
            if style and entity != "IfcMappedItem":
                self._step.add("IfcStyledItem", Item=items[-1], Styles=[style])
        return self._step.add(
            "IfcShapeRepresentation",
            ContextOfItems=self._context,
            RepresentationIdentifier="Body",
            RepresentationType=kinds.pop() if len(kinds) == 1 else "SolidModel",
            Items=items,
        )

    def map(self, shape: Shape, spelling: Spelling, style: Ref | None) -> Ref:
        if (shape, spelling) not in self._maps:
            self._maps[shape, spelling] = self._step.add(
                "IfcRepresentationMap",
                MappingOrigin=placement(self._step, shape.origin),
                MappedRepresentation=self.representation(shape.solids, spelling, style),
            )
        return self._maps[shape, spelling]

    def _item(self, solid: Solid, spelling: Spelling, style: Ref | None = None) -> Item:
        step = self._step
        match solid:
            case solids.Mapped():
                source = self.map(solid.shape, spelling, style)
                return "IfcMappedItem", {"MappingSource": source, "MappingTarget": self._operator(solid.place)}
            case solids.Clipped():
                along = np.eye(3)[np.abs(solid.normal).argmin()].tolist()
                plane = step.add("IfcPlane", Position=placement(step, at(*solid.point, up=solid.normal, along=along)))
                half = step.add("IfcHalfSpaceSolid", BaseSurface=plane, AgreementFlag=False)
                first = self._operand(solid.solid, "extrusion")
                return "IfcBooleanClippingResult", _operation(first, "DIFFERENCE", half)
            case solids.Boolean():
                first, second = self._operand(solid.first, spelling), self._operand(solid.second, spelling)
                return "IfcBooleanResult", _operation(first, solid.operator, second)
            case Prism() if spelling not in _MESHED:
                return self._prism(solid, spelling)
            case solids.Bar() if spelling not in _MESHED:
                return self._swept(solid.path, solids.Circle(solid.diameter))
        return self._meshed(solids.mesh(solid, self._sides), spelling)

    def _operand(self, solid: Solid, spelling: Spelling) -> Ref:
        entity, attributes = self._item(solid, spelling)
        return self._step.add(entity, **attributes)

    def _prism(self, prism: Prism, spelling: Spelling) -> Item:
        step, profile, height = self._step, prism.profile, prism.top - prism.bottom
        base = prism.place @ at(z=prism.bottom)
        match profile, spelling:
            case solids.Circle() as circle, "swept":
                return self._swept([(base @ (0, 0, z, 1))[:3].tolist() for z in (0, height)], circle)
            case solids.Circle(diameter, bore), "revolved":
                section = [(bore / 2, 0), (diameter / 2, 0), (diameter / 2, height), (bore / 2, height)]
                axis = step.shared("IfcAxis1Placement", Location=step.point((0, 0, 0)), Axis=step.direction((0, 1, 0)))
                position = placement(step, base @ at(up=(0, -1, 0)))
                area = self._profile(solids.Outline(section))
                return "IfcRevolvedAreaSolid", {"SweptArea": area, "Position": position, "Axis": axis, "Angle": tau}
            case solids.Circle(diameter, 0), "csg":
                size = {"Height": step.length(height), "Radius": step.length(diameter / 2)}
                root = step.add("IfcRightCircularCylinder", Position=placement(step, base), **size)
                return "IfcCsgSolid", {"TreeRootExpression": root}
            case solids.Rectangle(width, depth), "csg":
                size = dict(zip(("XLength", "YLength", "ZLength"), step.lengths((width, depth, height)), strict=True))
                root = step.add("IfcBlock", Position=placement(step, base @ at(-width / 2, -depth / 2)), **size)
                return "IfcCsgSolid", {"TreeRootExpression": root}
        return "IfcExtrudedAreaSolid", {
            "SweptArea": self._profile(profile),
            "Position": placement(step, base),
            "ExtrudedDirection": step.direction((0, 0, 1)),
            "Depth": step.length(height),
        }

    def _swept(self, path: Sequence[solids.Vector], circle: solids.Circle) -> Item:
        step = self._step
        return "IfcSweptDiskSolid", {
            "Directrix": step.add("IfcPolyline", Points=[step.point(point) for point in path]),
            "Radius": step.length(circle.diameter / 2),
            "InnerRadius": step.length(circle.bore / 2) or None,
            "StartParam": 0.0,
            "EndParam": len(path) - 1.0,
        }

    def _profile(self, profile: Profile) -> Ref:
        step = self._step
        match profile:
            case solids.Outline(outer, holes):
                entity = "IfcArbitraryProfileDefWithVoids" if holes else "IfcArbitraryClosedProfileDef"
                inner = [self._curve(hole) for hole in holes] or None
                return step.shared(entity, ProfileType="AREA", OuterCurve=self._curve(outer), InnerCurves=inner)
            case solids.Rectangle(width, depth):
                entity, sizes = "IfcRectangleProfileDef", {"XDim": width, "YDim": depth}
            case solids.Circle(diameter, 0):
                entity, sizes = "IfcCircleProfileDef", {"Radius": diameter / 2}
            case solids.Circle(diameter, bore):
                entity = "IfcCircleHollowProfileDef"
                sizes = {"Radius": diameter / 2, "WallThickness": (diameter - bore) / 2}
            case solids.ISection(width, depth, web, flange):
                entity = "IfcIShapeProfileDef"
                sizes = {"OverallWidth": width, "OverallDepth": depth, "WebThickness": web, "FlangeThickness": flange}
        position = step.shared("IfcAxis2Placement2D", Location=step.point((0, 0)))
        lengths = {name: step.length(size) for name, size in sizes.items()}
        return step.shared(entity, ProfileType="AREA", Position=position, **lengths)

    def _curve(self, ring: Ring) -> Ref:
        return self._step.shared("IfcPolyline", Points=[self._step.point(point) for point in (*ring, ring[0])])

    def _meshed(self, mesh: Mesh, spelling: Spelling) -> Item:
        if spelling == "polygons":
            faces = [self._indexed_face([[i + 1 for i in ring] for ring in face]) for face in mesh.faces]
            return "IfcPolygonalFaceSet", {"Coordinates": self._coordinates(mesh.vertices), "Faces": faces}
        if spelling in ("triangles", "loose"):
            vertices, triangles = mesh.vertices, np.array(solids.triangles(mesh))
            if spelling == "loose":
                vertices, triangles = vertices[triangles.ravel()], np.arange(triangles.size).reshape(-1, 3)
            indices = (triangles + 1).tolist()
            return "IfcTriangulatedFaceSet", {"Coordinates": self._coordinates(vertices), "CoordIndex": indices}
        points = [self._step.point(vertex) for vertex in mesh.vertices.tolist()]
        faces = [self._face([[points[i] for i in ring] for ring in face]) for face in mesh.faces]
        if spelling == "surface":
            return "IfcShellBasedSurfaceModel", {"SbsmBoundary": [self._step.add("IfcOpenShell", CfsFaces=faces)]}
        return "IfcFacetedBrep", {"Outer": self._step.add("IfcClosedShell", CfsFaces=faces)}

    def _coordinates(self, vertices: Matrix) -> Ref:
        return self._step.add("IfcCartesianPointList3D", CoordList=[self._step.lengths(v) for v in vertices.tolist()])

    def _indexed_face(self, rings: list[list[int]]) -> Ref:
        entity = "IfcIndexedPolygonalFaceWithVoids" if rings[1:] else "IfcIndexedPolygonalFace"
        return self._step.add(entity, CoordIndex=rings[0], InnerCoordIndices=rings[1:] or None)

    def _face(self, rings: list[list[Ref]]) -> Ref:
        add = self._step.add
        bounds = [
            add("IfcFaceBound" if n else "IfcFaceOuterBound", Bound=add("IfcPolyLoop", Polygon=ring), Orientation=True)
            for n, ring in enumerate(rings)
        ]
        return add("IfcFace", Bounds=bounds)

    def _operator(self, matrix: Matrix) -> Ref:
        step, entity = self._step, "IfcCartesianTransformationOperator3D"
        origin = step.point(matrix[:3, 3].tolist())
        if (matrix[:3, :3] == np.eye(3)).all():
            return step.shared(entity, LocalOrigin=origin)
        factors = np.linalg.norm(matrix[:3, :3], axis=0)
        x, y, z = (step.direction(axis) for axis in (matrix[:3, :3] / factors).T)
        first, second, third = factors.round(12).tolist()
        uneven = {} if first == second == third else {"Scale2": second, "Scale3": third}
        entity += "nonUniform" if uneven else ""
        return step.shared(entity, Axis1=x, Axis2=y, Axis3=z, LocalOrigin=origin, Scale=first, **uneven)


def _operation(first: Ref, operator: str, second: Ref) -> dict[str, object]:
    return {"Operator": operator, "FirstOperand": first, "SecondOperand": second}
