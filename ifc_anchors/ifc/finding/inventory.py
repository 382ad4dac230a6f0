"""Every solid of every model, indexed in space."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from operator import attrgetter

import numpy as np

from ifc_anchors.ifc.finding.entries import Entry, Part
from ifc_anchors.ifc.geometry.box_tree import BoxTree
from ifc_anchors.ifc.geometry.solids import Piece
from ifc_anchors.ifc.geometry.vectors import Box, Floats, Ints, placed_boxes

_FARTHEST = 1e12
"""A million kilometres. Beyond it a coordinate is damage, and has no digits left for millimetres."""
_AT_ONCE = 4096
"""Rows that stay in the processor's cache."""


class Shelf:
    """The solids of some entries, one to a row."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.entries = entries = [entry for entry in entries if entry.pieces]
        # Occurrences of a type share one list of pieces.
        firsts: dict[int, int] = {}
        distinct: list[Piece] = []
        for entry in entries:
            if id(entry.pieces) not in firsts:
                firsts[id(entry.pieces)] = len(distinct)
                distinct += entry.pieces
        counts = np.array([len(entry.pieces) for entry in entries], np.intp)
        self.owners = np.repeat(np.arange(len(entries)), counts)
        self.indices = np.arange(len(self.owners)) - np.repeat(np.cumsum(counts) - counts, counts)
        shared = np.array([firsts[id(entry.pieces)] for entry in entries], np.intp)[self.owners] + self.indices
        with np.errstate(all="ignore"):
            own = placed_boxes(_table([p.transform for p in distinct], 12), _table([p.solid.box for p in distinct], 6))
            placements, self.boxes = _table([entry.placement for entry in entries], 12), np.empty((len(shared), 6))
            for rows in (slice(start, start + _AT_ONCE) for start in range(0, len(shared), _AT_ONCE)):
                self.boxes[rows] = placed_boxes(placements[self.owners[rows]], own[shared[rows]])
        if not (sound := np.abs(self.boxes) < _FARTHEST).all():
            broken = np.unique(self.owners[~sound.all(axis=1)])
            for owner in broken:
                entries[owner].pieces, entries[owner].fault = (), "its coordinates are out of all range"
            kept = ~np.isin(self.owners, broken)
            self.owners, self.indices, self.boxes = self.owners[kept], self.indices[kept], self.boxes[kept]

    def rows(self, wanted: Callable[[Entry], bool]) -> Ints:
        return np.flatnonzero(np.array([wanted(entry) for entry in self.entries], bool)[self.owners])


class Index:
    """Of all rows of some shelves, or of those whose entry is wanted."""

    def __init__(self, wanted: Callable[[Entry], bool] | None = None) -> None:
        self._wanted = wanted
        self._trees: list[tuple[Shelf, BoxTree, Ints]] = []

    def put(self, position: int, shelf: Shelf) -> None:
        """In the place of that shelf and all later ones."""
        rows = shelf.rows(self._wanted) if self._wanted else np.arange(len(shelf.boxes))
        self._trees[position:] = [(shelf, BoxTree(shelf.boxes[rows]), rows)]

    def touching(self, boxes: Sequence[Box] | Floats) -> list[list[Part]]:
        """For each box."""
        found: list[list[Part]] = [[] for _ in range(len(boxes))]
        for number, entry, index in self.hits(boxes):
            found[number].append(entry.part(index))
        return found

    def hits(self, boxes: Sequence[Box] | Floats) -> Iterator[tuple[int, Entry, int]]:
        """The number of a box, and a solid that touches it."""
        table = boxes if isinstance(boxes, np.ndarray) else _table(boxes, 6)
        for shelf, tree, rows in self._trees:
            asked, found = tree.pairs(table)
            # By row, so that the order is the model's and not the tree's.
            order = np.lexsort((found, asked))
            asked, found = asked[order], rows[found[order]]
            owners, indices = shelf.owners[found].tolist(), shelf.indices[found].tolist()
            for number, owner, index in zip(asked.tolist(), owners, indices, strict=True):
                if (entry := shelf.entries[owner]).alive:
                    yield number, entry, index


class Inventory:
    def __init__(self, entries: Sequence[Entry]) -> None:
        self.everything, self.concrete = Index(), Index(attrgetter("may_be_concrete"))
        self._edited: list[Entry] = []
        self._put(0, entries)

    def add(self, entries: Sequence[Entry]) -> None:
        """Those that they replace are no longer `alive`."""
        self._edited = [entry for entry in (*self._edited, *entries) if entry.alive]
        self._put(1, self._edited)

    def _put(self, position: int, entries: Sequence[Entry]) -> None:
        shelf = Shelf(entries)
        self.everything.put(position, shelf)
        self.concrete.put(position, shelf)


def _table(rows: Sequence[Sequence[float]], width: int) -> Floats:
    return np.fromiter(chain.from_iterable(rows), float, len(rows) * width).reshape(-1, width)
