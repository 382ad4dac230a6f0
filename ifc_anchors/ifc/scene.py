"""The fastenings of some models, read as one: found once, measured on demand, and kept current through edits."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from operator import methodcaller

from ifc_anchors._cores import batched, shared
from ifc_anchors.catalogue.library import Catalogue
from ifc_anchors.design.layout import Layout
from ifc_anchors.ifc.finding.edits import existing, with_dependants
from ifc_anchors.ifc.finding.entries import Entry, Record, Source
from ifc_anchors.ifc.finding.groups import Group
from ifc_anchors.ifc.finding.inventory import Inventory
from ifc_anchors.ifc.finding.lost_plates import note_lost_plates
from ifc_anchors.ifc.finding.reading import Family, Reading, Rules
from ifc_anchors.ifc.finding.search import Search
from ifc_anchors.ifc.finding.sites import owner_of, site_of
from ifc_anchors.ifc.finding.stacks import RECESS
from ifc_anchors.ifc.finding.strays import with_strays
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.measuring.hosts import listed
from ifc_anchors.ifc.measuring.layouts import Change, Survey, layouts
from ifc_anchors.ifc.measuring.members import Members
from ifc_anchors.ifc.measuring.setting import window
from ifc_anchors.ifc.model import Element, Entity, Model
from ifc_anchors.ifc.shapes.alignment import alignments
from ifc_anchors.ifc.site import Role, Site

_STEP = 2000


class Scene:
    def __init__(
        self,
        models: Sequence[Model],
        roles: Mapping[Element, Role],
        catalogue: Catalogue,
        ruled: Mapping[Element, Collection[str]] | None = None,
    ) -> None:
        """`ruled`: the settings that rules give each element. Both mappings are read again by `refresh`."""
        self._rules, self._catalogue = Rules(roles, {} if ruled is None else ruled), catalogue
        transforms, self._alignment_notes = alignments(models)
        self._sources = [Source(*each) for each in zip(models, range(len(models)), transforms, strict=True)]
        self._entries: dict[tuple[int, int], Entry] = {}
        self._voided: dict[str, tuple[int, int]] = {}
        """By an opening's GlobalId, what it is in: once it is deleted, the model no longer says."""
        self._groups: dict[Site, Group] = {}
        self._doubtful: list[Entry] = []

    @property
    def sites(self) -> list[Site]:
        return list(self._groups)

    @property
    def warnings(self) -> list[str]:
        notes, entries = list(self._alignment_notes), [entry for entry in self._doubtful if entry.alive]
        if broken := [entry for entry in entries if _is_unreadable(entry) and not entry.kind.insistent]:
            notes.append(f"Left out, since their shapes cannot be read: {listed(broken)}.")
        if other := [e for e in entries if e.kind.named and not e.kind.claim and e.kind.role is None]:
            sorts = "as lifting inserts, studs, reinforcement or pipes. A rule with `role: anchor` brings them in"
            notes.append(f"Called anchors, but left out {sorts}: {listed(other)}.")
        return notes

    def scan(self) -> Iterator[tuple[int, int]]:
        """Yields how much is done, of how much."""
        elements = [sorted(s.model.file.by_type("IfcElement"), key=methodcaller("id")) for s in self._sources]
        count, done = sum(map(len, elements)), 0
        for source, own in zip(self._sources, elements, strict=True):
            reading = Reading(source.model, self._rules, self._catalogue)
            batches = batched(own, _STEP)
            for entities, records in zip(batches, shared(partial(_records, source, reading), batches), strict=True):
                self._enter(source, entities, records)
                yield (done := done + len(entities)), 2 * count
        self._inventory = Inventory(list(self._entries.values()))
        self._note_doubtful(self._entries.values())
        self._members = self._new_members()
        for share in self._find([entry for entry in self._entries.values() if entry.kind.claim]):
            yield count + int(share * count), 2 * count

    def measure(
        self,
        site: Site,
        *,
        monolithic: bool,
        move: tuple[float, float] = (0, 0),
        embedded_length: float | None = None,
        diameter: float | None = None,
    ) -> Layout:
        """The last three: as if the model had been changed so. `move` is in the fastening's axes."""
        change = Change((move[0], move[1]), embedded_length, diameter)
        return layouts([Survey(site, self._groups[site], self._members, self._inventory, monolithic, change)])[0]

    def measure_all(self, sites: Sequence[Site], monolithic: Sequence[bool]) -> list[Layout]:
        pairs = zip(sites, monolithic, strict=True)
        return layouts([Survey(site, self._groups[site], self._members, self._inventory, each) for site, each in pairs])

    def refresh(self, global_ids: Collection[str]) -> None:
        """These elements were moved, edited, added or deleted. Sites that this cannot affect stay the same objects."""
        old, new = self._read_again(set(global_ids))
        self._inventory.add(new)
        self._note_doubtful(new)
        changed = [*old, *new]
        if concrete := [entry for entry in changed if entry.may_be_concrete or entry.kind.family is Family.SHEET]:
            self._members = self._new_members()
        self._members.forget_anchors()
        # Concrete matters from afar, as an edge or a joint. All else has to touch.
        reach = max((_reach(group) for group in self._groups.values()), default=RECESS) if concrete else RECESS
        boxes = [
            v.grown(entry.placed(index).box, reach if entry in concrete else RECESS)
            for entry in changed
            for index in range(len(entry.pieces))
        ]
        touched = {entry for _, entry, _ in self._inventory.everything.hits(boxes)}.union(changed)
        # A deleted assembly touches nothing, and its parts no longer know of it.
        gone = {entry.element for entry in old}
        touched.update(
            group.rods[0].entry for site, group in self._groups.items() if not gone.isdisjoint(site.assemblies)
        )
        candidates = self._dissolve(touched)
        for _ in self._find(sorted((e for e in candidates if e.alive and e.kind.claim), key=lambda e: e.order)):
            pass

    def _enter(self, source: Source, entities: Sequence[Entity], records: Sequence[Record | None]) -> list[Entry]:
        entries = []
        for entity, record in zip(entities, records, strict=True):
            if record is not None:
                entries.append(entry := Entry(source, entity, record))
                self._entries[entry.order] = entry
                continue
            for relation in getattr(entity, "VoidsElements", ()):
                if relation[4] is not None:
                    self._voided[entity[0]] = source.number, relation[4].id()
        return entries

    def _note_doubtful(self, entries: Iterable[Entry]) -> None:
        self._doubtful += [e for e in entries if _is_unreadable(e) or (e.kind.named and not e.kind.claim)]

    def _read_again(self, global_ids: set[str]) -> tuple[list[Entry], list[Entry]]:
        voided = (self._entries.get(self._voided[id]) for id in global_ids & self._voided.keys())
        global_ids |= {entry.global_id for entry in voided if entry}
        keys = [key for key, entry in self._entries.items() if entry.global_id in global_ids]
        old, new = [self._entries.pop(key) for key in keys], []
        for source in self._sources:
            source.forget()
            if entities := with_dependants(source.model, existing(source.model, global_ids)):
                old += [entry for each in entities if (entry := self._entries.pop((source.number, each.id()), None))]
                reading = Reading(source.model, self._rules, self._catalogue)
                new += self._enter(source, entities, _records(source, reading, entities))
        for entry in old:
            entry.alive = False
        return old, new

    def _dissolve(self, touched: set[Entry]) -> set[Entry]:
        """Drops the sites that these are parts of. Returns all that has to be looked at again."""
        made_of = {site: group.entries for site, group in self._groups.items()}
        while hit := [site for site, entries in made_of.items() if not entries.isdisjoint(touched)]:
            for site in hit:
                touched |= made_of.pop(site)
                del self._groups[site]
        return touched

    def _find(self, candidates: Sequence[Entry]) -> Iterator[float]:
        search = Search(self._inventory)
        yield from search.run(candidates)
        groups = with_strays(search.groups, candidates, search.bolted)
        note_lost_plates(groups, self._doubtful)
        if unread := [entry for entry in candidates if entry.doubt and entry not in search.bolted]:
            reported = {entry for group in groups for entry in (*group.entries, *group.lost_plates)}
            self._note_doubtful(entry for entry in unread if entry not in reported)
        for group in groups:
            group.rods.sort(key=lambda rod: rod.order)
        taken = {site.id for site in self._groups}
        counts: Counter[str] = Counter()
        for group in sorted(groups, key=_order):
            name = id = owner_of(group).global_id
            while id in taken:
                counts[name] += 1
                id = f"{name}/{counts[name] + 1}"
            taken.add(id)
            self._groups[site_of(group, id)] = group
        self._groups = dict(sorted(self._groups.items(), key=lambda item: _order(item[1])))

    def _new_members(self) -> Members:
        return Members(self._inventory, lambda: (rod for group in self._groups.values() for rod in group.rods))


def _records(source: Source, reading: Reading, entities: Sequence[Entity]) -> list[Record | None]:
    """None for an opening, and for what a rule leaves out."""
    kinds, nothing = list(map(reading.kind, entities)), Family.NOTHING
    return [
        None if kind.family is nothing or kind.role == "ignore" else source.record(entity, kind)
        for entity, kind in zip(entities, kinds, strict=True)
    ]


def _is_unreadable(entry: Entry) -> bool:
    """As a whole, or as the rod that it may be."""
    return bool(entry.fault or (entry.doubt and entry.kind.claim and not entry.may_be_concrete))


def _order(group: Group) -> tuple[int, ...]:
    return *owner_of(group).order, *group.rods[0].order


def _reach(group: Group) -> float:
    return window(group.rods, v.shift(*group.rods[0].point))
