"""Finds the fastenings among some of the inventory's elements."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import groupby

from ifc_anchors.ifc.facts import facts
from ifc_anchors.ifc.finding.entries import Entry, Nature
from ifc_anchors.ifc.finding.groups import Group, Plates
from ifc_anchors.ifc.finding.inventory import Inventory, Shelf
from ifc_anchors.ifc.finding.legs import legs_of
from ifc_anchors.ifc.finding.reading import Claim, Family
from ifc_anchors.ifc.finding.repeats import Repeats
from ifc_anchors.ifc.finding.rods import Rod, rod_of
from ifc_anchors.ifc.finding.stacks import TOUCH, Fittings, Shank, Stack, coaxial
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.geometry.vectors import Unreadable
from ifc_anchors.ifc.shapes.limits import ANCHORS_PER_PLATE, refusal

_STEP = 2000
_AROUND_PLATE = 5.0


class Search:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._plates = Plates()
        self._fittings: Fittings = {}
        self._examined: set[Entry] = set()
        self.bolted: set[Entry] = set()
        """Those that hold a rod, or are fitted to one."""

    @property
    def groups(self) -> list[Group]:
        return self._plates.groups

    def run(self, candidates: Sequence[Entry]) -> Iterator[float]:
        """Yields the share that is done."""
        shanks = self._shanks(self._worth_a_look(candidates))
        rods: list[Rod] = []
        stacks = coaxial(shanks)
        for start in range(0, len(stacks), _STEP):
            yield start / len(stacks)
            self._examine(stacks[start : start + _STEP], rods)
        rods = _one_way_each(rods)
        self._plates.settle([rod for rod in rods if rod.hosts and (rod.declared or _is_an_anchor(rod))])
        self._look_around()
        # A bolt that misses the concrete altogether has not been looked at, but its plate's other bolts may be anchors.
        fellows = dict.fromkeys(part.entry for group in self.groups for part in group.around)
        late = [entry for entry in fellows if entry.kind.claim and entry not in self._examined]
        loose = [rod for rod in rods if not rod.hosts]
        self._examine(coaxial(self._shanks(late)), loose)
        # One with a finding is at concrete that cannot be measured, so it may well enter it.
        loose = [rod for rod in loose if not self._plates.adopt(rod) and (rod.declared or rod.finding)]
        count = len(self.groups)
        self._plates.settle(_reportable(loose, rods))
        self._look_around(count)
        self._plates.join_halves()
        for group in self.groups:
            if len(group.rods) > ANCHORS_PER_PLATE and (plate := group.plate):
                cause = f"has {len(group.rods):,} anchors, and the limit for one plate is {ANCHORS_PER_PLATE}"
                raise refusal(plate.entry.source.model, plate.entry.entity, cause)

    def _worth_a_look(self, candidates: Sequence[Entry]) -> list[Entry]:
        """Most bolts are nowhere near concrete."""
        shelf = Shelf([entry for entry in candidates if entry.kind.claim is Claim.POSSIBLE])
        owners = shelf.owners.tolist()
        near = {shelf.entries[owners[row]] for row, _, _ in self._inventory.concrete.hits(shelf.boxes)}
        return [entry for entry in candidates if entry.kind.claim is Claim.DECLARED or entry in near]

    def _shanks(self, entries: Iterable[Entry]) -> list[Shank]:
        shanks: list[Shank] = []
        # Of a shape that many elements share, which solids hold a shank.
        holding: dict[Hashable, Iterable[int]] = {}
        for entry in entries:
            self._examined.add(entry)
            shape = entry.kind, id(entry.pieces), None if entry.is_whole else entry
            own = [shank for i in holding.get(shape, range(len(entry.pieces))) for shank in _shanks_in(entry, i)]
            if not entry.doubt:
                holding[shape] = dict.fromkeys([shank.part.index for shank in own])
            if own:
                self.bolted.add(entry)
                shanks += own
        for shank, near in zip(shanks, self._inventory.everything.touching([s.box for s in shanks]), strict=True):
            shank.near = near
        return shanks

    def _examine(self, stacks: Iterable[Sequence[Shank]], rods: list[Rod]) -> None:
        repeats = Repeats()
        for shanks in stacks:
            if rod := repeats.rod_of(shanks):
                rods.append(rod)
                continue
            stack = Stack(shanks, self._fittings)
            if (rod := rod_of(stack)) is not None and (rod.declared or not _is_a_hole(stack)):
                rods.append(rod)
                repeats.remember(stack, rod)
            self.bolted.update(part.entry for _, part in stack.segments)

    def _look_around(self, first: int = 0) -> None:
        plated = [(group, plate) for group in self.groups[first:] if (plate := group.plate)]
        around = self._inventory.everything.touching([v.grown(plate.box, _AROUND_PLATE) for _, plate in plated])
        for (group, _), parts in zip(plated, around, strict=True):
            group.around = parts


def _shanks_in(entry: Entry, index: int) -> list[Shank]:
    part = entry.part(index)
    if part.nature not in (Nature.STEEL, Nature.BAR):
        return []
    try:
        legs = legs_of(part.piece.solid)
    except Unreadable as error:
        entry.doubt = str(error)
        return []
    return [Shank(part, leg, len(legs) - 1) for leg in legs]


def _is_a_hole(stack: Stack) -> bool:
    """Tekla writes a group of mere holes as bolts with no nuts, and draws them with no heads."""
    entry = stack.shank.part.entry
    if entry.kind.family is not Family.FASTENER or any(part.entry is not entry for part in stack.parts):
        return False
    own = {round(segment.diameter) for segment, part in stack.segments if part.entry is entry}
    known = facts(entry.source.model)
    nuts = (known.value(entry.entity, name, "Nut count") for name in ("Tekla Fastener", "Tekla Bolt"))
    return len(own) == 1 and not stack.bends and 0 in nuts


def _is_an_anchor(rod: Rod) -> bool:
    """For one that only its class speaks for."""
    if rod.normal is None and not rod.plates and rod.top > -TOUCH:
        return False
    # A stud that ends on a beam's flange is welded to it.
    return not any(
        rod.top > each.end - TOUCH and each.part.entry.kind.family is Family.FRAME for each in rod.plates[:1]
    )


def _one_way_each(rods: list[Rod]) -> list[Rod]:
    """Of a bent bar, the leg that enters the concrete, and any that lie beside it like those of a U-bolt."""
    kept: list[Rod] = []
    for _, same in groupby(sorted(rods, key=lambda rod: rod.order), lambda rod: rod.order):
        legs = list(same)
        if len(legs) > 1:
            best = max(legs, key=lambda rod: (bool(rod.normal), bool(rod.plates), not rod.finding, -rod.top, rod.tip))
            legs = [rod for rod in legs if rod is best or _is_beside(rod, best)]
        kept += legs
    return kept


def _is_beside(rod: Rod, best: Rod) -> bool:
    if abs(v.dot(rod.direction, best.direction)) < 0.99:
        return False
    return bool(rod.normal) or rod.tip - rod.top > 0.9 * (best.tip - best.top)


def _reportable(loose: Sequence[Rod], rods: Sequence[Rod]) -> list[Rod]:
    """An element that is called an anchor may hold other rods too: a railing's balusters, a bracket's steel bolts."""
    telling: dict[Entry, list[Rod]] = {}
    wanted = {rod.entry for rod in loose}
    for rod in rods:
        if rod.entry in wanted:
            telling.setdefault(rod.entry, []).append(rod)
    sizes = {}
    for entry, own in telling.items():
        best = [rod for rod in own if rod.hosts] or [rod for rod in own if rod.plates] or own
        sizes[entry] = {(round(rod.diameter or 0), round(rod.tip - rod.top)) for rod in best}
    return [
        rod
        for rod in loose
        if any(
            abs(d - (rod.diameter or 0)) <= 1 and 0.6 < length / (rod.tip - rod.top) < 1.6
            for d, length in sizes.get(rod.entry, ())
        )
        or rod.entry not in sizes
    ]
