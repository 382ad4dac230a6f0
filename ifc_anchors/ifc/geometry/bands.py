"""A solid seen along Z, as a stack of bands. Within a band, which no level face divides, only slopes change it."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Protocol

import numpy as np

from ifc_anchors.ifc.geometry.plane_shapes import NOTHING, Area, union
from ifc_anchors.ifc.geometry.polyhedra import Polyhedron
from ifc_anchors.ifc.geometry.vectors import Floats

_NO_SLOPES = np.empty((0, 2))


class Banded(Protocol):
    @property
    def levels(self) -> Sequence[float]:
        """The heights of the level faces."""

    @property
    def slopes(self) -> Floats:
        """The bottom and top of each sloping face."""

    def section(self, z: float) -> Area: ...

    def core(self, bottom: float, top: float) -> Area:
        """What is solid at every height of a band."""

    def shadow(self, bottom: float, top: float) -> Area:
        """What is solid at some height of a band."""


class Column:
    """The same area from bottom to top."""

    slopes = _NO_SLOPES

    def __init__(self, area: Area, bottom: float, top: float) -> None:
        self._area, self.levels = area, (bottom, top)

    def section(self, z: float) -> Area:
        return self._area if self.levels[0] <= z < self.levels[1] else NOTHING

    def core(self, bottom: float, top: float) -> Area:
        return self.section((bottom + top) / 2)

    shadow = core


class Faceted:
    def __init__(self, surface: Polyhedron) -> None:
        self._surface = surface
        self.levels, self.slopes = surface.levels, surface.slopes
        self._last: tuple[tuple[float, float], tuple[Area, Area]] | None = None

    def section(self, z: float) -> Area:
        return self._surface.section(z)

    def core(self, bottom: float, top: float) -> Area:
        middle, swept = self._band(bottom, top)
        return middle - swept

    def shadow(self, bottom: float, top: float) -> Area:
        middle, swept = self._band(bottom, top)
        return middle | swept

    def _band(self, bottom: float, top: float) -> tuple[Area, Area]:
        # A band's shadow is asked for right after its core.
        if self._last is None or self._last[0] != (bottom, top):
            self._last = (bottom, top), (self.section((bottom + top) / 2), self._surface.swept(bottom, top))
        return self._last[1]


class Carved:
    """Subtracts in the plane, which cannot fail the way that a boolean of solids does."""

    def __init__(self, whole: Banded, voids: Sequence[Banded]) -> None:
        self._whole, self._voids = whole, voids

    @cached_property
    def levels(self) -> list[float]:
        return sorted({z for form in (self._whole, *self._voids) for z in form.levels})

    @cached_property
    def slopes(self) -> Floats:
        return np.vstack([form.slopes for form in (self._whole, *self._voids)])

    def section(self, z: float) -> Area:
        return self._whole.section(z) - union(void.section(z) for void in self._voids)

    def core(self, bottom: float, top: float) -> Area:
        return self._whole.core(bottom, top) - union(void.shadow(bottom, top) for void in self._voids)

    def shadow(self, bottom: float, top: float) -> Area:
        return self._whole.shadow(bottom, top) - union(void.core(bottom, top) for void in self._voids)


def bands(levels: Sequence[float], bottom: float, top: float, thinnest: float) -> list[tuple[float, float]]:
    """From the top down. Thinner ones are noise: a crack between two elements, a skin that a cut left."""
    heights = [top, *sorted((z for z in levels if bottom < z < top), reverse=True), bottom]
    found = [(low, high) for high, low in pairwise(heights) if high - low > thinnest]
    return found or [(bottom, top)]
