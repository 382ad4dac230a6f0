"""Groups of anchors whose projected areas join, with those areas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from ifc_anchors.design.areas import View
from ifc_anchors.design.batch import Batch
from ifc_anchors.design.formulas.notation import Value
from ifc_anchors.design.plane import IN_LINE
from ifc_anchors.design.result import Figure
from ifc_anchors.design.subject import Reach

_MOST_FOR_RECTANGLES = 16
"""With more anchors, the table of cells outgrows the polygons' cost."""
_NO_WALLS = (-np.inf, np.inf, -np.inf, np.inf)
_NOISE = 1e-6


@dataclass(frozen=True, slots=True, eq=False)
class Groups:
    """One entry for each load case, turn of the squares and group. Coordinates run along the squares."""

    views: Sequence[View]
    alone: bool
    """Each is one anchor, between virtual edges midway to the others."""
    view: Value
    rows: Value
    members: Value
    x: Value
    y: Value
    cos: Value
    sin: Value
    walls: Value
    plain: Value
    c_cr: Value
    c: Value

    def __len__(self) -> int:
        return len(self.rows)

    def where(self, chosen: Value) -> "Groups":
        if chosen.all():
            return self
        return replace(self, **{field.name: getattr(self, field.name)[chosen] for field in fields(self)[2:]})

    def parted(self, flag: Value) -> Iterator[tuple[bool, "Groups"]]:
        for value in (False, True):
            if (chosen := flag == value).any():
                yield value, self.where(chosen)

    @property
    def n(self) -> Value:
        return self.members.sum(axis=1)

    def arms(self) -> tuple[Value, Value]:
        """Each anchor's offset from the group's centroid."""
        share = self.members / self.n[:, None]
        x, y = (values - (values * share).sum(axis=1, keepdims=True) for values in (self.x, self.y))
        return x, y

    def gaps(self) -> tuple[Value, Value]:
        """Between neighbouring lines of anchors, in x and in y; padded with zeros."""
        x, y = (np.diff(np.sort(self._members_only(values), axis=1), axis=1) for values in (self.x, self.y))
        return x, y

    def mean_spacing(self) -> Value:
        """The mean of s_1 and s_2; for anchors on no grid, at least the mean distance to the nearest."""
        means = [gaps.sum(axis=1) / np.maximum((gaps > IN_LINE).sum(axis=1), 1) for gaps in self.gaps()]
        on_grid = (means[0] + means[1]) / np.maximum((means[0] > IN_LINE) * 1 + (means[1] > IN_LINE), 1)
        apart = np.hypot(self.x[:, :, None] - self.x[:, None], self.y[:, :, None] - self.y[:, None])
        others = self.members[:, None] & ~np.eye(self.x.shape[1], dtype=bool)
        nearest = apart.min(axis=2, where=others, initial=np.inf)
        return np.maximum(on_grid, np.where(self.members & np.isfinite(nearest), nearest, 0).sum(axis=1) / self.n)

    def wall_distances(self) -> Value:
        """To the four sides of the concrete, where that is a rectangle within c_cr."""
        x, y = self._members_only(self.x), self._members_only(self.y)
        bounds = np.stack([x.min(axis=1), x.max(axis=1), y.min(axis=1), y.max(axis=1)], axis=1)
        return np.abs(self.walls - bounds)

    def area(self, c_cr: Value) -> Value:
        plain = self.plain & (self.x.shape[1] <= _MOST_FOR_RECTANGLES)
        if self.alone:
            plain &= self._on_full_grid()
        area = np.empty(len(self))
        area[plain] = self.where(plain)._rectangles(c_cr[plain])
        known: dict[tuple[int, float, bytes], float] = {}
        for index in np.flatnonzero(~plain).tolist():
            key = (int(self.view[index]), float(c_cr[index]), self.members[index].tobytes())
            if key not in known:
                known[key] = self.figure(index, c_cr)().area
            area[index] = known[key]
        return area

    def figure(self, index: int, c_cr: Value) -> Figure:
        members = [anchor for anchor, member in enumerate(self.members[index].tolist()) if member]
        return partial(self.views[self.view[index]].region, members, float(c_cr[index]), alone=self.alone)

    def _members_only(self, values: Value) -> Value:
        """With the others put where the first member is, so that they add nothing."""
        return np.where(self.members, values, np.take_along_axis(values, self.members.argmax(axis=1)[:, None], 1))

    def _on_full_grid(self) -> Value:
        lines = [1 + (np.diff(np.sort(values, axis=1), axis=1) > 1e-3).sum(axis=1) for values in (self.x, self.y)]
        return lines[0] * lines[1] == self.x.shape[1]

    def _rectangles(self, c_cr: Value) -> Value:
        """The union's area, from the cells that the squares' sides cut the plane into."""
        widths, covers = [], []
        for values, least, most in ((self.x, *self.walls.T[:2]), (self.y, *self.walls.T[2:])):
            own = self._members_only(values)
            if self.alone:
                midway, apart = (values + own) / 2, values - own
                least = np.maximum(least, midway.max(axis=1, where=apart < -1e-3, initial=-np.inf))
                most = np.minimum(most, midway.min(axis=1, where=apart > 1e-3, initial=np.inf))
            starts = np.maximum(own - c_cr[:, None], least[:, None])
            ends = np.minimum(own + c_cr[:, None], most[:, None])
            cuts = np.sort(np.concatenate([starts, ends], axis=1), axis=1)
            middles = (cuts[:, 1:] + cuts[:, :-1]) / 2
            inside = (starts[:, None] < middles[:, :, None]) & (middles[:, :, None] < ends[:, None])
            widths.append(np.diff(cuts, axis=1))
            covers.append(inside @ (1 << np.arange(own.shape[1])))  # a bit for each square over the strip
        covered = (covers[0][:, :, None] & covers[1][:, None]) != 0
        return (np.einsum("gij,gj->gi", covered, widths[1]) * widths[0]).sum(axis=1)


def groups(batch: Batch, reach: Reach, c_cr: Value, loaded: Value, *, alone: bool = False) -> Groups:
    """Of the `loaded` anchors in each row. Anchors farther apart than s_cr form separate groups."""
    owners = np.unique(batch.owner[loaded.any(axis=1)]).tolist()
    pairs = [(owner, view) for owner in owners for view in batch.jobs[owner].views(reach)]
    views = [view for _, view in pairs]
    view, rows = batch.spread(np.array([owner for owner, _ in pairs], dtype=int))
    table = np.array([(v.cos, v.sin, v.plain, *(v.walls or _NO_WALLS)) for v in views]).reshape(-1, 7)[view]
    cos, sin = table[:, :1], table[:, 1:2]
    x, y = batch.x[rows] * cos + batch.y[rows] * sin, batch.y[rows] * cos - batch.x[rows] * sin

    loaded, everyone = loaded[rows], np.arange(batch.n)
    leader = np.broadcast_to(everyone, x.shape)
    if not alone:
        apart = np.maximum(np.abs(x[:, :, None] - x[:, None]), np.abs(y[:, :, None] - y[:, None]))
        joined = (apart <= 2 * c_cr[rows, None, None] + _NOISE) & loaded[:, None] & loaded[:, :, None]
        while not np.array_equal(leader, least := np.where(joined, leader[:, None], leader[:, :, None]).min(axis=2)):
            leader = least
    index, first = np.nonzero(loaded & (leader == everyone))
    members = leader[index] == first[:, None]
    rows, table = rows[index], table[index]
    c = batch.c[rows].min(axis=1, where=members, initial=np.inf)
    cos, sin, plain, walls = table[:, 0], table[:, 1], table[:, 2] > 0, table[:, 3:]
    return Groups(views, alone, view[index], rows, members, x[index], y[index], cos, sin, walls, plain, c_cr[rows], c)
