"""Rarer spellings of the reference scene's rod and slab, written entity by entity."""

from math import pi, sqrt

from samples.builder import solids
from samples.builder.solids import at, cylinder
from samples.builder.spelling import placement
from samples.builder.step import Typed
from tests.ifc.scenes import DEPTH, SLAB, THICKNESS, D

TOP, R = 45, D / 2
SLAB_RING = [(-250, -270), (2000, -270), (2000, 1800), (-250, 1800)]


def body(model, items, kind="SweptSolid", identifier="Body"):
    return model.step.add(
        "IfcShapeRepresentation",
        ContextOfItems=model.body_context,
        RepresentationIdentifier=identifier,
        RepresentationType=kind,
        Items=items,
    )


def plane_axes(step, x=0, y=0, along=(1, 0)):
    return step.add("IfcAxis2Placement2D", Location=step.point((x, y)), RefDirection=step.direction(along))


def polyline(step, points):
    return step.add("IfcPolyline", Points=[step.point(point) for point in points])


def bounded(step, curve):
    return step.add("IfcArbitraryClosedProfileDef", ProfileType="AREA", OuterCurve=curve)


def extruded(step, profile, place, depth, direction=(0, 0, 1)):
    return step.add(
        "IfcExtrudedAreaSolid",
        SweptArea=profile,
        Position=placement(step, place),
        ExtrudedDirection=step.direction(direction),
        Depth=step.length(depth),
    )


def composite(step, curves):
    segments = [
        step.add("IfcCompositeCurveSegment", Transition="CONTINUOUS", SameSense=True, ParentCurve=curve)
        for curve in curves
    ]
    return step.add("IfcCompositeCurve", Segments=segments, SelfIntersect=False)


def arc(step, circle, start, end):
    trims = {"Trim1": [Typed("IfcParameterValue", float(start))], "Trim2": [Typed("IfcParameterValue", float(end))]}
    return step.add(
        "IfcTrimmedCurve", BasisCurve=circle, SenseAgreement=True, MasterRepresentation="PARAMETER", **trims
    )


def _circle(step, **where):
    return step.add(
        "IfcCircleProfileDef", ProfileType="AREA", Position=plane_axes(step, **where), Radius=step.length(R)
    )


def _rod_of(step, profile):
    return extruded(step, profile, at(z=-DEPTH), DEPTH + TOP)


def rod_extruded_backwards(step):
    return extruded(step, _circle(step), at(z=TOP), DEPTH + TOP, (0, 0, -1))


def rod_with_offset_profile(step):
    return extruded(step, _circle(step, x=70, y=-30), at(-70, 30, -DEPTH), DEPTH + TOP)


def rod_bounded_by_a_circle(step):
    return _rod_of(step, bounded(step, step.add("IfcCircle", Position=plane_axes(step), Radius=step.length(R))))


def rod_of_trimmed_arcs(step):
    circle = step.add("IfcCircle", Position=plane_axes(step), Radius=step.length(R))
    return _rod_of(step, bounded(step, composite(step, [arc(step, circle, 0, pi), arc(step, circle, pi, 2 * pi)])))


def rod_of_indexed_arcs(step):
    points = step.add("IfcCartesianPointList2D", CoordList=[step.lengths(p) for p in solids.regular(D, 4)])
    arcs = [Typed("IfcArcIndex", (1, 2, 3)), Typed("IfcArcIndex", (3, 4, 1))]
    return _rod_of(step, bounded(step, step.add("IfcIndexedPolyCurve", Points=points, Segments=arcs)))


def rod_with_scaled_profile(step):
    half = step.add("IfcCircleProfileDef", ProfileType="AREA", Position=plane_axes(step), Radius=step.length(R / 2))
    double = step.add("IfcCartesianTransformationOperator2D", LocalOrigin=step.point((0, 0)), Scale=2.0)
    return _rod_of(step, step.add("IfcDerivedProfileDef", ProfileType="AREA", ParentProfile=half, Operator=double))


def rod_swept_along_segments(step):
    pieces = [polyline(step, [(0, 0, a), (0, 0, b)]) for a, b in ((TOP, -20), (-20, -DEPTH))]
    return step.add("IfcSweptDiskSolid", Directrix=composite(step, pieces), Radius=step.length(R))


def rod_as_advanced_brep(step):
    """Two half cylinders and two discs, as Revit's IFC4 export has it."""
    add, ends = step.add, (-DEPTH, TOP)
    vertex = {(x, z): add("IfcVertexPoint", VertexGeometry=step.point((x, 0, z))) for x in (R, -R) for z in ends}

    def edge(start, end, curve):
        return add("IfcEdgeCurve", EdgeStart=vertex[start], EdgeEnd=vertex[end], EdgeGeometry=curve, SameSense=True)

    def face(surface, *edges):
        loop = add("IfcEdgeLoop", EdgeList=[add("IfcOrientedEdge", EdgeElement=e, Orientation=o) for e, o in edges])
        bound = add("IfcFaceOuterBound", Bound=loop, Orientation=True)
        return add("IfcAdvancedFace", Bounds=[bound], FaceSurface=surface, SameSense=True)

    circle = {z: add("IfcCircle", Position=placement(step, at(z=z)), Radius=step.length(R)) for z in ends}
    rim = {(x, z): edge((x, z), (-x, z), circle[z]) for x, z in vertex}
    seam = {x: edge((x, -DEPTH), (x, TOP), polyline(step, [(x, 0, z) for z in ends])) for x in (R, -R)}
    side = add("IfcCylindricalSurface", Position=placement(step, at(z=-DEPTH)), Radius=step.length(R))
    top, tip = (add("IfcPlane", Position=placement(step, p)) for p in (at(z=TOP), at(z=-DEPTH, up=(0, 0, -1))))
    faces = [face(side, (rim[x, -DEPTH], True), (seam[-x], True), (rim[x, TOP], False), (seam[x], False)) for x in seam]
    faces += [face(top, *((rim[x, TOP], True) for x in seam)), face(tip, *((rim[x, -DEPTH], False) for x in seam))]
    return add("IfcAdvancedBrep", Outer=add("IfcClosedShell", CfsFaces=faces))


def _through_point_index(step, solid):
    mesh = solids.mesh(solid, 24)
    count = len(mesh.vertices)
    points = step.add("IfcCartesianPointList3D", CoordList=[step.lengths(v) for v in mesh.vertices[::-1]])
    triangles = [[i + 1 for i in triangle] for triangle in solids.triangles(mesh)]
    return step.add(
        "IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=triangles, PnIndex=list(range(count, 0, -1))
    )


def _reversed_bounds(step, solid):
    """A face-based surface model in which every other loop is written backwards, and says so."""
    mesh, faces = solids.mesh(solid, 24), []
    for number, (ring,) in enumerate(mesh.faces):
        points = [step.point(mesh.vertices[i]) for i in (ring[::-1] if number % 2 else ring)]
        bound = step.add("IfcFaceBound", Bound=step.add("IfcPolyLoop", Polygon=points), Orientation=not number % 2)
        faces.append(step.add("IfcFace", Bounds=[bound]))
    return step.add("IfcFaceBasedSurfaceModel", FbsmFaces=[step.add("IfcConnectedFaceSet", CfsFaces=faces)])


def rod_through_point_index(step):
    return _through_point_index(step, cylinder(D, -DEPTH, TOP))


def rod_with_reversed_bounds(step):
    return _reversed_bounds(step, cylinder(D, -DEPTH, TOP))


def slab_through_point_index(step):
    return _through_point_index(step, SLAB)


def slab_with_reversed_bounds(step):
    return _reversed_bounds(step, SLAB)


def slab_extruded_backwards(step):
    return extruded(step, bounded(step, polyline(step, [*SLAB_RING, SLAB_RING[0]])), at(), THICKNESS, (0, 0, -1))


def slab_with_turned_profile(step):
    size = {"XDim": step.length(2070), "YDim": step.length(2250)}
    profile = step.add(
        "IfcRectangleProfileDef", ProfileType="AREA", Position=plane_axes(step, 875, 765, (0, 1)), **size
    )
    return extruded(step, profile, at(z=-THICKNESS), THICKNESS)


def slab_extruded_obliquely(step):
    """Its section runs along y, but is drawn in a plane at 45 degrees. Only the far end is skew."""
    ring = [(x * sqrt(2), z) for x, z in ((-250, -THICKNESS), (2000, -THICKNESS), (2000, 0), (-250, 0))]
    place = at(0, -2400, up=(1, -1, 0), along=(1, 1, 0))
    long = extruded(step, bounded(step, polyline(step, [*ring, ring[0]])), place, 4500, (1, 0, -1))
    plane = step.add("IfcPlane", Position=placement(step, at(y=-270, up=(0, 1, 0))))
    return _clip(step, long, step.add("IfcHalfSpaceSolid", BaseSurface=plane, AgreementFlag=True))


def slab_with_indexed_outline(step):
    points = step.add("IfcCartesianPointList2D", CoordList=[step.lengths(p) for p in SLAB_RING[::-1]])
    lines = [Typed("IfcLineIndex", (3, 4, 1)), Typed("IfcLineIndex", (1, 2, 3))]
    curve = step.add("IfcIndexedPolyCurve", Points=points, Segments=lines)
    return extruded(step, bounded(step, curve), at(z=-THICKNESS), THICKNESS)


def slab_of_two_profiles(step):
    halves = [[(a, -270), (b, -270), (b, 1800), (a, 1800), (a, -270)] for a, b in ((-250, 30), (30, 2000))]
    profiles = [bounded(step, polyline(step, half)) for half in halves]
    both = step.add("IfcCompositeProfileDef", ProfileType="AREA", Profiles=profiles)
    return extruded(step, both, at(z=-THICKNESS), THICKNESS)


def slab_cut_by_bounded_half_space(step):
    ring = [(-900, -270), *SLAB_RING[1:3], (-900, 1800), (-900, -270)]
    wide = extruded(step, bounded(step, polyline(step, ring)), at(z=-THICKNESS), THICKNESS)
    cutter = step.add(
        "IfcPolygonalBoundedHalfSpace",
        BaseSurface=step.add("IfcPlane", Position=placement(step, at(z=-THICKNESS - 50))),
        AgreementFlag=False,
        Position=placement(step, at()),
        PolygonalBoundary=polyline(step, [(-999, -400), (-250, -400), (-250, 1900), (-999, 1900), (-999, -400)]),
    )
    return _clip(step, wide, cutter)


def _clip(step, solid, half_space):
    return step.add("IfcBooleanClippingResult", Operator="DIFFERENCE", FirstOperand=solid, SecondOperand=half_space)


RODS = [value for name, value in list(globals().items()) if name.startswith("rod_")]
SLABS = [value for name, value in list(globals().items()) if name.startswith("slab_")]
