"""An index of boxes in three dimensions. Shapely's has two, in which every floor of a tower lies on every other."""

import numpy as np

from ifc_anchors.ifc.geometry.vectors import Floats, Ints

_FAN = 8
_BATCH = 2048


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
                row, child = np.nonzero((level[node] <= limits[query]).all(axis=1))
                query, node = query[row], node[row] * _FAN + child
            asked.append(query)
            found.append(self._order[node])
        return np.concatenate(asked), np.concatenate(found)


def _nearby_first(boxes: Floats) -> Ints:
    """Along a Z-order curve, each class of size on its own so that a slab does not swell the nodes of bolts."""
    if not len(boxes):
        return np.empty(0, np.intp)
    middles = (boxes[:, :3] + boxes[:, 3:]) / 2
    cells = ((middles - middles.min(axis=0)) / 64).astype(np.int64)
    code = np.zeros(len(boxes), np.int64)
    for bit in range(min(int(cells.max()).bit_length(), 20)):
        code |= (((cells >> bit) & 1) @ np.array([1, 2, 4])) << (3 * bit)
    size_class = np.digitize((boxes[:, 3:] - boxes[:, :3]).max(axis=1), (1500, 12000))
    return np.lexsort((code, size_class))
