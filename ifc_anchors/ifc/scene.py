"""The fastenings of some models, read as one: found once, measured on demand, and kept current through edits."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from operator import methodcaller

from ifc_anchors._cores import batched, in_halves
from ifc_anchors.catalogue.library import Catalogue
from ifc_anchors.design.types.layout import Layout
from ifc_anchors.ifc.file.model import Element, Entity, Model
from ifc_anchors.ifc.geometry import vectors as v
from ifc_anchors.ifc.measuring.changes import Change
from ifc_anchors.ifc.measuring.hosts import listed
from ifc_anchors.ifc.measuring.layouts import Measurement, Surroundings, layouts
from ifc_anchors.ifc.measuring.members import Members
from ifc_anchors.ifc.measuring.seating import window
from ifc_anchors.ifc.recognition.bodies import Body, Record, Source
from ifc_anchors.ifc.recognition.classification import Claim, Family, Role, Rules
from ifc_anchors.ifc.recognition.classifier import Classifier
from ifc_anchors.ifc.recognition.edits import existing, with_dependants
from ifc_anchors.ifc.recognition.fastenings.ignored import ignored_groups
from ifc_anchors.ifc.recognition.fastenings.left_out import Account, Accounting
from ifc_anchors.ifc.recognition.fastenings.lost_plates import note_lost_plates
from ifc_anchors.ifc.recognition.fastenings.rodless import with_rodless
from ifc_anchors.ifc.recognition.fastenings.search import Search
from ifc_anchors.ifc.recognition.groups import Group
from ifc_anchors.ifc.recognition.inventory import Inventory
from ifc_anchors.ifc.recognition.records import reading
from ifc_anchors.ifc.recognition.site import Site, place_in_files, sites_of
from ifc_anchors.ifc.recognition.stacks import RECESS, TOUCH
from ifc_anchors.ifc.shapes.alignment import alignments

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
        self._bodies: dict[tuple[int, int], Body] = {}
        self._voided: dict[str, tuple[int, int]] = {}
        """By an opening's GlobalId, what it is in: once it is deleted, the model no longer says."""
        self._groups: dict[Site, Group] = {}
        self._ignored: dict[Site, Group] = {}
        self._doubtful: list[Body] = []
        self._unmarked: set[Body] = set()

    @property
    def sites(self) -> list[Site]:
        return list(self._groups)

    @property
    def ignored_sites(self) -> list[Site]:
        """Fastenings that rules ignore. They still take their share of the concrete."""
        return list(self._ignored)

    @property
    def unmarked_rods(self) -> list[Element]:
        """They enter concrete and hold no fixture."""
        bodies = (body for body in self._unmarked if body.alive)
        return [body.element for body in sorted(bodies, key=lambda e: e.order) if body not in self._in_fastenings]

    @cached_property
    def account(self) -> Account:
        return Accounting(self._sources, self._groups, self._ignored, self._rules.roles).account(self.unmarked_rods)

    @property
    def warnings(self) -> list[str]:
        notes = list(self._alignment_notes)
        if broken := [e for e in self._doubtful if e.alive and not e.kind.insistent and not e.kind.ignored]:
            notes.append(f"These shapes cannot be read, and are doubts where they lie: {listed(broken)}.")
        return notes

    def scan(self) -> Iterator[tuple[int, int]]:
        """Yields how much is done, of how much."""
        elements = [sorted(s.model.file.by_type("IfcElement"), key=methodcaller("id")) for s in self._sources]
        count, done = sum(map(len, elements)), 0
        for source, own in zip(self._sources, elements, strict=True):
            classifier = Classifier(source.model, self._rules, self._catalogue)
            batches = batched(own, _STEP)
            read = in_halves(partial(reading, source, classifier), batches)
            for entities, records in zip(batches, read, strict=True):
                self._enter(source, entities, records)
                yield (done := done + len(entities)), 2 * count
        self._inventory = Inventory(list(self._bodies.values()))
        self._note_doubtful(self._bodies.values())
        self._members = self._new_members()
        for share in self._find(self._bodies.values()):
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
        survey = Measurement(site, self._groups[site], self._surroundings, monolithic, change)
        return layouts([survey], self._inventory)[0]

    def measure_all(self, sites: Sequence[Site], monolithic: Sequence[bool]) -> list[Layout]:
        around, pairs = self._surroundings, zip(sites, monolithic, strict=True)
        surveys = [Measurement(site, self._groups.get(site) or self._ignored[site], around, m) for site, m in pairs]
        return layouts(surveys, self._inventory)

    @property
    def _surroundings(self) -> Surroundings:
        return Surroundings(self._members, self._inventory, self._in_fastenings.__contains__)

    @cached_property
    def _in_fastenings(self) -> set[Body]:
        return set().union(*(group.belongings for group in (*self._groups.values(), *self._ignored.values())))

    def refresh(self, global_ids: Collection[str]) -> None:
        """These elements were moved, edited, added or deleted. Sites that this cannot affect stay the same objects."""
        old, new = self._read_again(set(global_ids))
        self._inventory.add(new)
        self._note_doubtful(new)
        changed = [*old, *new]
        if concrete := [body for body in changed if body.may_be_concrete or body.kind.family is Family.SHEET]:
            self._members = self._new_members()
        self._members.forget_anchors()
        # Concrete matters from afar, as an edge or a joint, and so does what lies in it. All else has to touch.
        far = {*concrete, *(body for body in changed if self._may_intrude(body))}
        reach = max((_reach(group) for group in self._groups.values()), default=RECESS) if far else RECESS
        boxes = [
            v.grown(body.placed(index).box, reach if body in far else RECESS)
            for body in changed
            for index in range(len(body.pieces))
        ]
        touched = {body for _, body, _ in self._inventory.everything.hits(boxes)}.union(changed)
        # A deleted assembly touches nothing, and its parts no longer know of it.
        gone = {body.element for body in old}
        touched.update(
            group.rods[0].body for site, group in self._groups.items() if not gone.isdisjoint(site.assemblies)
        )
        # A rod may join a cage that it does not touch.
        wholes = {whole.element for body in new if body.kind.claim for whole in body.wholes}
        cages = (
            group for site, group in self._groups.items() if not (site.plate or wholes.isdisjoint(site.assemblies))
        )
        touched.update(group.rods[0].body for group in cages)
        for _ in self._find(sorted((body for body in self._dissolve(touched) if body.alive), key=lambda e: e.order)):
            pass

    def _may_intrude(self, body: Body) -> bool:
        if body.kind.named or (body.kind.claim is Claim.DECLARED and not body.fault):
            return False
        boxes = [body.placed(index).box for index in range(len(body.pieces))]
        near = zip(boxes, self._inventory.concrete.touching(boxes), strict=True)
        return any(v.overlap(v.grown(box, -TOUCH), part.box) for box, parts in near for part in parts)

    def _enter(self, source: Source, entities: Sequence[Entity], records: Sequence[Record | None]) -> list[Body]:
        bodies = []
        for entity, record in zip(entities, records, strict=True):
            if record is not None:
                bodies.append(body := Body(source, entity, record))
                self._bodies[body.order] = source.bodies[body.order[1]] = body
                continue
            for relation in getattr(entity, "VoidsElements", ()):
                if relation[4] is not None:
                    self._voided[entity[0]] = source.number, relation[4].id()
        return bodies

    def _note_doubtful(self, bodies: Iterable[Body]) -> None:
        self._doubtful += filter(_is_unreadable, bodies)

    def _read_again(self, global_ids: set[str]) -> tuple[list[Body], list[Body]]:
        voided = (self._bodies.get(self._voided[id]) for id in global_ids & self._voided.keys())
        global_ids |= {body.global_id for body in voided if body}
        keys = [key for key, body in self._bodies.items() if body.global_id in global_ids]
        old, new = [self._bodies.pop(key) for key in keys], []
        for source in self._sources:
            if entities := with_dependants(source.model, existing(source.model, global_ids)):
                old += [body for each in entities if (body := self._bodies.pop((source.number, each.id()), None))]
                classifier = Classifier(source.model, self._rules, self._catalogue)
                new += self._enter(source, entities, reading(source, classifier)(entities))
        for body in old:
            body.alive = False
            if body.source.bodies.get(body.order[1]) is body:
                del body.source.bodies[body.order[1]]
        return old, new

    def _dissolve(self, touched: set[Body]) -> set[Body]:
        """Drops the sites that these are parts of. Returns all that has to be looked at again."""
        made_of = {site: group.belongings - _beds(group) for site, group in self._groups.items()}
        while hit := [site for site, bodies in made_of.items() if not bodies.isdisjoint(touched)]:
            for site in hit:
                touched |= made_of.pop(site)
                del self._groups[site]
        return touched

    def _find(self, bodies: Iterable[Body]) -> Iterator[float]:
        for known in ("account", "_in_fastenings"):
            vars(self).pop(known, None)
        candidates = [body for body in bodies if body.kind.may_be_an_anchor and not body.kind.ignored]
        search = Search(self._inventory)
        yield from search.run(candidates)
        self._unmarked = self._unmarked.difference(candidates).union(rod.body for rod in search.unmarked)
        claimed = [body for body in candidates if body.kind.claim]
        groups = with_rodless(search.groups, claimed, search.bolted)
        note_lost_plates(groups, self._doubtful)
        if unread := [body for body in claimed if body.doubt and body not in search.bolted]:
            reported = {body for group in groups for body in (*group.bodies, *group.lost_plates)}
            self._note_doubtful(body for body in unread if body not in reported)
        self._groups |= sites_of(groups, {site.id for site in self._groups})
        self._groups = dict(sorted(self._groups.items(), key=lambda item: place_in_files(item[1])))
        ignored = ignored_groups(self._bodies.values(), self._inventory, self._groups.values())
        self._ignored = sites_of(ignored, {site.id for site in self._groups})

    def _new_members(self) -> Members:
        return Members(self._inventory, lambda: (rod for group in self._groups.values() for rod in group.rods))


def _beds(group: Group) -> set[Body]:
    """One bed of grout may lie under many plates."""
    return {bed.part.body for rod in group.rods for bed in rod.grout}


def _is_unreadable(body: Body) -> bool:
    """As a whole, or as the rod that it may be."""
    return bool(body.fault or (body.doubt and body.kind.claim and not body.may_be_concrete))


def _reach(group: Group) -> float:
    return window(group.rods, v.shift(*group.rods[0].point))
