"""What is drawn on the concrete for one fastening, in Blender's coordinates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from mathutils.geometry import tessellate_polygon

from . import adapter, library
from .kinds import Points


@dataclass(frozen=True)
class Figure:
    centre: Points
    cone_outline: list[Points]
    """Closed rings."""
    cone_triangles: list[Points]
    edge_distances: list[tuple[Points, str]]
    """From an anchor to its nearest edge, with the measure."""


def figure_of(verdict: library.Verdict) -> Figure | None:
    layout = verdict.fastening.layout
    if layout.concrete is None:
        return None
    outline, triangles = [], []
    area = verdict.cone_area
    for polygon in getattr(area, "geoms", [area]):
        if polygon is None or polygon.is_empty or polygon.geom_type != "Polygon":
            continue
        rings = [np.array(ring.coords) for ring in (polygon.exterior, *polygon.interiors)]
        outline += [in_scene(layout, ring) for ring in rings]
        corners = in_scene(layout, np.vstack([ring[:-1] for ring in rings]))
        triangles += [corners[list(each)] for each in tessellate_polygon([ring[:-1].tolist() for ring in rings])]
    lines = [(in_scene(layout, line), library.display.mm(length)) for line, length in _edge_lines(layout)]
    return Figure(in_scene(layout, [(0, 0)])[0], outline, triangles, lines)


def in_scene(layout: library.Layout, points: Points | Sequence[tuple[float, float]], height: float = 0.0) -> Points:
    """Points in the fastening's axes, in mm. Blender's floats are too coarse until the false origin is taken off."""
    metres = np.array([layout.frame.point(x, y, height) for x, y in points]) / 1000
    matrix = adapter.to_scene()
    return np.asarray(metres @ matrix[:3, :3].T + matrix[:3, 3])


def _edge_lines(layout: library.Layout) -> Iterator[tuple[Points, float]]:
    import shapely

    if layout.concrete is None or layout.concrete.outline is None:
        return
    boundary = layout.concrete.outline.boundary
    measured = [(anchor.edge_distance, anchor.x, anchor.y) for anchor in layout.embedded if anchor.edge_distance]
    directions: list[Points] = []
    for distance, x, y in sorted(measured):
        line = shapely.get_coordinates(shapely.shortest_line(shapely.Point(x, y), boundary))
        # The outline of a large member is cut off short of its edges.
        if len(line) < 2 or abs(np.linalg.norm(line[1] - line[0]) - distance) > 1:
            continue
        # To each side, the nearest anchor's alone.
        direction = (line[1] - line[0]) / distance
        if all(direction @ other < 0.9 for other in directions):
            directions.append(direction)
            yield line, distance
