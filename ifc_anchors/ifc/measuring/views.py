"""Concrete seen from one face. The face is at z = 0, the concrete below it, and the anchors are plumb."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import pairwise
from math import ceil

import numpy as np
import shapely

from ifc_anchors.catalogue.tolerance import TOLERANCE
from ifc_anchors.ifc.geometry.bands import Banded, bands
from ifc_anchors.ifc.geometry.plane_shapes import Area, joined, polygons, swollen, union
from ifc_anchors.ifc.geometry.vectors import Floats
from ifc_anchors.ifc.recognition.rods import CRACK

CHAMFER = 25.05
"""The largest that is ignored."""
_STEEP = 2.5, 8.0
"""A side that falls by the first within the second is an edge. A gentler one is a fall in the face."""
_WIDEST_DRILL_HOLE = 250
_THICKNESS_STEP, _MOST_STEPS = 20.0, 12
"""A sloping back is taken as stairs that lie within it."""


class FaceView:
    def __init__(self, forms: Sequence[Banded], drilled: Callable[[], Floats]) -> None:
        """`drilled` gives x, y and the greatest diameter of each anchor's own hole."""
        self._forms, self._drilled = forms, drilled
        self._depths = sorted({round(-z, 3) for form in forms for z in form.levels})
        self._slopes = np.vstack([form.slopes for form in forms])
        self._slope_depths = sorted((-self._slopes[:, 1]).tolist())
        self._bands: dict[tuple[float, float], Area] = {}
        self._outlines: dict[float, Area] = {}
        self.has_small_holes = False
        """If so, what is known of it holds only as long as the anchors stay."""

    def is_plain(self, start: float, end: float) -> bool:
        """Between two depths, its section stays the same."""
        if bisect_left(self._depths, start) != bisect_left(self._depths, end):
            return False
        return not self._is_sloping(start, end)

    def outline(self, depth: float) -> Area:
        """What is concrete all the way from the face to this depth. The same object for depths that do not differ."""
        if depth >= CHAMFER + CRACK and not self._is_sloping(depth - CRACK, depth):
            # Down to the next change. A round duct has no level face, so the start of a slope is one too.
            level, slope = bisect_left(self._depths, depth - CRACK), bisect_left(self._slope_depths, depth)
            changes = [*self._depths[level : level + 1], *self._slope_depths[slope : slope + 1]]
            depth = max(min(changes, default=depth), CHAMFER + CRACK)
        if depth not in self._outlines:
            if depth < CHAMFER + CRACK:
                self._outlines[depth] = self._filled(self.section(depth / 2))
            else:
                self._outlines[depth] = self._with_steps(self._filled(self._core(CHAMFER, depth)))
        return self._outlines[depth]

    @cached_property
    def face(self) -> Area:
        return self._filled(self.section(TOLERANCE))

    def section(self, depth: float) -> Area:
        return self._as_one([form.section(-depth) for form in self._forms])

    def depth_under(self, footprint: Area, start: float, end: float) -> float:
        """How far below `start` all of the footprint is concrete, up to `end`."""
        for low, high in bands([-depth for depth in self._depths], -end, -start, CRACK):
            if self._filled(self._band(low, high)).covers(footprint):
                continue
            sound, lost = high, low
            while sound - lost > 0.1 and self._is_sloping(-high, -low):
                middle = (sound + lost) / 2
                is_whole = self._filled(self._cut(middle, high)).covers(footprint)
                sound, lost = (middle, lost) if is_whole else (sound, middle)
            return -sound
        return end

    def losses(self, area: Area, start: float, end: float) -> Iterator[tuple[Area, float]]:
        """The parts of an area under which the concrete stops between two depths, each with its depth."""
        for low, high in bands([-depth for depth in self._depths], -end, -start, CRACK):
            steps = ceil(min((high - low) / _THICKNESS_STEP, _MOST_STEPS)) if self._is_sloping(-high, -low) else 1
            for top, bottom in pairwise(np.linspace(high, low, steps + 1).tolist()):
                lost = [part for part in polygons(area - self._filled(self._band(bottom, top))) if part.area > 1]
                if lost:
                    yield joined(lost), round(-top, 3)
                    area -= swollen(joined(lost), 0.01)

    def _is_sloping(self, start: float, end: float) -> bool:
        slopes = self._slopes
        return len(slopes) > 0 and bool(((slopes[:, 0] < -start) & (slopes[:, 1] > -end)).any())

    def _core(self, start: float, end: float) -> Area:
        areas = (self._band(*band) for band in bands([-depth for depth in self._depths], -end, -start, CRACK))
        return _tidy(reduce(shapely.intersection, areas))

    def _band(self, low: float, high: float) -> Area:
        if (low, high) not in self._bands:
            self._bands[low, high] = self._cut(low, high)
        return self._bands[low, high]

    def _cut(self, low: float, high: float) -> Area:
        cores = [form.core(low, high) for form in self._forms]
        if len(cores) > 1 and self._is_sloping(-high, -low):
            # Where two solids meet in a sloping face, each gives way just as the other takes over.
            shadows = [form.shadow(low, high) for form in self._forms]
            both = union(a & b for k, a in enumerate(shadows) for b in shadows[:k])
            heights = np.linspace(low + 0.01, high - 0.01, 9).tolist()
            cores.append(reduce(shapely.intersection, (self.section(-z) for z in heights), both))
        return self._as_one(cores)

    def _as_one(self, areas: Sequence[Area]) -> Area:
        found = [_tidy(area) for area in areas if not area.is_empty]
        if len(found) < 2:
            return union(found)
        return _tidy(swollen(union(swollen(area, CRACK / 2) for area in found), -CRACK / 2))

    def _with_steps(self, deep: Area) -> Area:
        """Takes away what is missing just under the face, unless it is a chamfer or a gentle fall."""
        if self.is_plain(TOLERANCE, CHAMFER + CRACK):
            return deep
        lost = deep - self._filled(self._core(TOLERANCE, CHAMFER))
        below = self._filled(self.section(CHAMFER + 2))
        # A side that goes on leaning outwards below a chamfer's depth is none.
        steps = polygons(below - swollen(self._filled(self.section(CHAMFER + 0.5)), 0.01))
        if (inland := lost & swollen(below, -CHAMFER - 0.6)).area >= 1:
            near_steep = (deep - self._filled(self._core(_STEEP[0], CHAMFER))).buffer(_STEEP[1])
            inside = swollen(deep - lost, 0.01)
            steps += [part for part in polygons(inland) if (part.boundary & inside & near_steep).length > 1]
        return _tidy(deep - (swollen(union(steps), CHAMFER + 2) & swollen(lost, 0.002))) if steps else deep

    def _filled(self, area: Area) -> Area:
        """Without the holes that were made for the anchors."""
        parts = polygons(area)
        for index, polygon in enumerate(parts):
            rings = shapely.get_rings(polygon)[1:]
            bounds = shapely.bounds(rings).reshape(-1, 4)
            small = np.flatnonzero((bounds[:, 2:] - bounds[:, :2]).max(axis=1) < _WIDEST_DRILL_HOLE)
            if not len(small):
                continue
            self.has_small_holes = True
            holes = self._drilled()
            anchors = np.asarray(shapely.points(holes[:, :2]))
            ring, anchor = shapely.STRtree(anchors).query(shapely.polygons(rings[small]), "intersects")
            is_own = shapely.hausdorff_distance(rings[small[ring]], anchors[anchor]) <= holes[anchor, 2] / 2
            parts[index] = shapely.Polygon(polygon.exterior, np.delete(rings, small[ring[is_own]]).tolist())
        return joined(parts) if parts else area


def _tidy(area: Area) -> Area:
    """Polygons only, with no corners along a straight side."""
    return joined(polygons(area.simplify(0.01)) or [shapely.Polygon()])
