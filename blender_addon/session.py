"""One check of the open model, kept current while the model is edited."""

from __future__ import annotations

import traceback
from collections.abc import Collection, Generator, Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from . import adapter, library, placements
from .history import Everything
from .kinds import Entity
from .watch import Watch

_MOST_AT_ONCE = 2000
"""Checking more changed elements than this again would freeze Blender with no progress to show."""


@dataclass(frozen=True)
class Inputs:
    """What is checked beside the open model."""

    models: tuple[Path, ...] = ()
    config: Path | None = None
    loads: Path | None = None
    load_sign: str | None = None


class Parts(NamedTuple):
    """A fastening's elements by GlobalId. Entities cannot be kept: one that was deleted crashes Blender."""

    plate: tuple[str, ...]
    fasteners: tuple[str, ...]
    accessories: tuple[str, ...]
    assemblies: tuple[str, ...]
    hosts: tuple[str, ...]

    @property
    def steel(self) -> tuple[str, ...]:
        """What is selected, coloured and moved as the fastening."""
        return tuple(dict.fromkeys(self.plate + self.fasteners + self.accessories))


class Session:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.file: Any = adapter.file()
        self.watch = Watch(self.file)
        options = library.Options(config=inputs.config, loads=inputs.loads, load_sign=inputs.load_sign)
        self.checker = library.ModelChecker([self.file, *inputs.models], options, saved_as=adapter.path())
        self.table = inputs.loads or self.checker.project.loads.file
        self.results = library.Results(())
        self.verdicts: dict[str, library.Verdict] = {}
        """By id, worst first."""
        self.parts: dict[str, Parts] = {}
        self.owners: dict[str, list[str]] = {}
        """The ids of the fastenings that an element is steel of."""
        self.partial = False
        self.active = ""
        self.revision = 0
        self._stamps = {path: _stamp(path) for path in self._files()}
        self._known: dict[library.Site, Parts] = {}
        self._suggested: set[str] = set()
        self._waiting: set[str] | None = None
        self._given_up = ""
        self._outside = ""

    def steps(self, only: Collection[str] | None) -> Generator[tuple[str, int, int], None, None]:
        """The model must not be edited or saved until this has ended or is closed."""
        self.partial = only is not None
        yield from self.watch.survey()
        with self._as_seen():
            yield from self.checker.steps(only)
        self._collect()
        self.active = next(iter(self.verdicts), "")

    @property
    def stale(self) -> str:
        """Why the results may no longer hold. Empty if they do."""
        if reason := self._given_up or self._outside:
            return reason
        if self._waiting is not None:
            return "The model has changed."
        if self.watch.reshaped:
            used = {each for parts in self.parts.values() for each in (*parts.steel, *parts.hosts)}
            for each in sorted(self.watch.reshaped):
                if each in used or self.watch.voided_by(each) in used:
                    name = library.display.plain(getattr(self.watch.entity(each), "Name", None) or each)
                    return f"The new shape of {name} is not yet in the IFC model. Finish the edit, or save."
        return ""

    def notice(self, inputs: Inputs) -> None:
        """Look for changes, and check nothing yet."""
        files = [path.name for path, stamp in self._stamps.items() if _stamp(path) != stamp]
        if inputs != self.inputs:
            self._outside = "Other input files or another load sign were chosen."
        else:
            self._outside = f"{files[0]} has changed." if files else ""
        if adapter.file() is not self.watch.file:
            self._given_up = "Bonsai has loaded the model anew, as it does after Save As."
        elif self.file.transaction:
            self._outside = "Bonsai is in the middle of an edit."
        if self._given_up or self.file.transaction:
            return
        try:
            if (changed := self.watch.look()) is not None:
                self._waiting = changed | (self._waiting or set())
        except Everything:
            self._given_up = "The model's units have changed."
        except Exception as error:
            self.give_up(error)

    def catch_up(self) -> None:
        """Check again what was changed."""
        if self._waiting is None or self._given_up or self.file.transaction:
            return
        if len(self._waiting) > _MOST_AT_ONCE:
            self._given_up = f"{len(self._waiting)} elements have changed."
            return
        try:
            with self._as_seen():
                self.checker.recheck(self._waiting)
            self._waiting, self._suggested = None, set()
            self._collect()
        except Exception as error:
            self.give_up(error)

    def lacks_remedies(self, id: str) -> bool:
        return id in self.verdicts and self.verdicts[id].status == "fail" and id not in self._suggested

    def suggest(self, ids: Iterable[str]) -> None:
        wanted = list(filter(self.lacks_remedies, ids))
        if not wanted or self.stale:
            return
        try:
            with self._as_seen():
                for id in wanted:
                    self.checker.suggest(id)
            self._suggested.update(wanted)
            self._collect()
        except Exception as error:
            self.give_up(error)

    def fastenings_of(self, global_ids: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(id for each in global_ids for id in self.owners.get(each, ())))

    def entities(self, global_ids: Iterable[str]) -> list[Entity]:
        """A ValueError if one of them is not in the open model."""
        entities = [self.watch.entity(each) for each in dict.fromkeys(global_ids)]
        if any(entity is None for entity in entities):
            raise ValueError("A part of this fastening is in one of the further files. Open that file to change it.")
        return entities

    def _as_seen(self) -> AbstractContextManager[None]:
        return placements.lent(self.file, self.watch.moves)

    def _collect(self) -> None:
        self.results = self.checker.results
        self.verdicts = {verdict.fastening.layout.id: verdict for verdict in self.results.worst_first()}
        sites = {id: self.checker.site(id) for id in self.verdicts}
        self._known = {site: self._known.get(site) or _parts(site) for site in sites.values()}
        self.parts = {id: self._known[site] for id, site in sites.items()}
        self.owners = {}
        for id, parts in self.parts.items():
            for global_id in parts.steel:
                self.owners.setdefault(global_id, []).append(id)
        self.revision += 1

    def _files(self) -> list[Path]:
        products = (Path(product.path) for product in self.checker.catalogue.products.values())
        config = self.checker.config or config_beside_model()
        return [path for path in (*self.inputs.models, config, self.table, *products) if path]

    def give_up(self, error: Exception) -> None:
        """Whatever went wrong, the old verdicts must not go on looking current."""
        if not isinstance(error, library.InputError):
            traceback.print_exception(error)
        self._given_up = f"Checking again failed: {error}"


def config_beside_model() -> Path | None:
    """Where the project file is looked for if none is chosen. It need not exist."""
    model = adapter.path()
    return model.with_name("anchors.yaml") if model else None


def _parts(site: library.Site) -> Parts:
    groups = ([site.plate] if site.plate else [], site.fasteners, site.accessories, site.assemblies, site.hosts)
    return Parts(*(tuple(element.global_id for element in group) for group in groups))


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
