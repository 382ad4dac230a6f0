"""Indexes of boxes in three dimensions. Shapely's has two, in which every floor of a tower lies on every other."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from ifc_anchors.ifc.geometry.vectors import Box, Floats, Ints, overlap

_FAN = 8
_BATCH = 512
_SPREAD = np.array([int("00".join(f"{number:b}"), 2) for number in range(1024)], np.int64)
"""Each number with two zeros between its bits."""


class BoxTree:
    def __init__(self, boxes: Floats) -> None:
        self._order = _nearby_first(boxes)
        # With the high corner negated, one comparison tests all six sides, and a minimum gives the box around several.
        level = np.hstack([boxes[self._order, :3], -boxes[self._order, 3:]])
        self._levels: list[Floats] = []
        while True:
            padding = np.full((-len(level) % _FAN if len(level) else _FAN, 6), np.inf)
            nodes = np.vstack([level, padding]).reshape(-1, _FAN, 6)
            self._levels.insert(0, np.ascontiguousarray(nodes.transpose(0, 2, 1)))
            if len(nodes) == 1:
                break
            level = nodes.min(axis=1)

    def pairs(self, boxes: Floats) -> tuple[Ints, Ints]:
        """The numbers of the boxes asked for, in rising order, and of the indexed boxes that they touch."""
        limits = np.hstack([boxes[:, 3:], -boxes[:, :3]])[:, :, None]
        asked, found = [np.empty(0, np.intp)], [np.empty(0, np.intp)]
        for start in range(0, len(boxes), _BATCH):
            query = np.arange(start, min(start + _BATCH, len(boxes)))
            node = np.zeros(len(query), np.intp)
            for level in self._levels:
                # A node's eight answers for one side are the bytes of one integer.
                a, b, c, d, e, f = (level[node] <= limits[query]).view(np.uint64)[:, :, 0].T
                row, child = np.divmod(np.flatnonzero((a & b & c & d & e & f).view(bool)), _FAN)
                query, node = query[row], node[row] * _FAN + child
            asked.append(query)
            found.append(self._order[node])
        return np.concatenate(asked), np.concatenate(found)


class BoxRow:
    """For one question at a time, which arrays are slow to answer. The boxes are in order along their longest run."""

    def __init__(self, boxes: Sequence[Box]) -> None:
        self._axis = axis = max(range(3), key=lambda k: max(b[k] for b in boxes) - min(b[k] for b in boxes))
        self._boxes = sorted(enumerate(boxes), key=lambda each: each[1][axis])
        self._starts = [box[axis] for _, box in self._boxes]
        self._farthest = list(accumulate((box[axis + 3] for _, box in self._boxes), max))

    def touching(self, box: Box) -> list[int]:
        first, last = bisect_left(self._farthest, box[self._axis]), bisect_right(self._starts, box[self._axis + 3])
        return sorted([number for number, each in self._boxes[first:last] if overlap(each, box)])


def _nearby_first(boxes: Floats) -> Ints:
    """Along a Z-order curve, each class of size on its own so that a slab does not swell the nodes of bolts."""
    if not len(boxes):
        return np.empty(0, np.intp)
    middles = (boxes[:, :3] + boxes[:, 3:]) / 2
    cells = ((middles - middles.min(axis=0)) / 64).astype(np.int64)
    x, y, z = (_SPREAD[cell & 1023] | _SPREAD[(cell >> 10) & 1023] << 30 for cell in cells.T)
    size_class = np.digitize(np.maximum.reduce((boxes[:, 3:] - boxes[:, :3]).T.copy()), (1500, 12000))
    return np.argsort(size_class << 60 | x | y << 1 | z << 2)
