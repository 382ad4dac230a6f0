"""What checking a model and checking a design file have in common."""

import gc
import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

from ifc_anchors._cores import batched, shared
from ifc_anchors._version import __version__
from ifc_anchors.design.breakout.neighbours import Neighbourhood
from ifc_anchors.design.remedies.change import Remeasure
from ifc_anchors.design.remedies.search import can_be_helped, with_remedies
from ifc_anchors.design.types.fastening import Fastening
from ifc_anchors.design.types.findings import CODES
from ifc_anchors.design.types.results import InputFile, LoadReading, Results, Role
from ifc_anchors.design.types.verdict import Verdict
from ifc_anchors.design.verify import verify_some
from ifc_anchors.documents.errors import InputError
from ifc_anchors.project.project_file import load_project
from ifc_anchors.project.sources import parse_overrides
from ifc_anchors.reports import formats
from ifc_anchors.revisions.review import Review
from ifc_anchors.runs import design_export, transfer
from ifc_anchors.runs.files import require_no_input, require_writable, write_all

_ALLOWABLE = (*CODES["incomplete"], "no-fastenings", "unmatched-loads", "removed-fastenings")
_BATCH = 250
_help_of = attrgetter("remedies", "advice")
_DESIGN_ENDINGS = (".yaml", ".yml")

IFC_ENDINGS = (".ifc", ".ifczip")
Plan = dict[Path, Callable[[], formats.Content]]
"""The files to write, each with the function that makes its content."""


@dataclass(frozen=True)
class Options:
    config: Path | None = None
    loads: Path | None = None
    load_sign: str | None = None
    settings: Mapping[str, object] = field(default_factory=dict)
    allow: frozenset[str] = frozenset()
    suggest: bool = False
    load_up: str | None = None
    baseline: Path | None = None
    only_changes: bool = False
    accepted: Path | None = None
    all_sheets: bool = False

    def __post_init__(self) -> None:
        for code in sorted(self.allow.difference(_ALLOWABLE)):
            near = get_close_matches(code, _ALLOWABLE, n=1, cutoff=0.8)
            hint = f"did you mean {near[0]}?" if near else f"those are {', '.join(_ALLOWABLE)}"
            raise InputError("--allow", code, f"not a code that can be allowed; {hint}")
        if self.load_sign not in (None, "actions", "reactions"):
            raise InputError("--load-sign", str(self.load_sign), "must be actions or reactions")
        if self.load_up not in (None, "z", "y", "-z"):
            raise InputError("--load-up", str(self.load_up), "must be z, y or -z")
        if self.only_changes and self.baseline is None:
            raise InputError("--only-changes", "", "needs an earlier JSON result to compare with: give --baseline")


class Progress(NamedTuple):
    stage: str
    done: int
    total: int


class Run(ABC):
    """Reads the project file and the settings when it is made, and leaves the rest to `steps`."""

    def __init__(self, options: Options, config: Path | None, name: str) -> None:
        self.options = options
        self.project = load_project(config)
        self.catalogue = self.project.catalogue
        self.overrides = parse_overrides(options.settings, self.catalogue)
        self.config = config
        self._name = self.project.name or name
        self._read: dict[Path, InputFile] = {}
        self._fastenings: list[Fastening] = []
        self._neighbourhood = Neighbourhood(self._fastenings)
        self._verdicts: dict[str, Verdict] = {}
        if config is not None:
            self._note_input("project", config)
        accepted = options.accepted or self.project.accepted
        self._review = Review(options.baseline, accepted) if options.baseline or accepted else None
        if accepted is not None:
            self._note_input("acceptance", accepted)

    @abstractmethod
    def steps(self) -> Iterator[Progress]:
        """Do the work, pausing often enough to show progress or to be abandoned."""

    def run(self) -> Results:
        # A run keeps nearly all that it makes, so the collector would only walk it again and again.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            for _ in self.steps():
                pass
        finally:
            if was_collecting:
                gc.enable()
        return self.results

    @property
    def results(self) -> Results:
        verdicts = (self._verdicts.get(fastening.layout.id) for fastening in self._fastenings)
        results = Results(
            verdicts=tuple(verdict for verdict in verdicts if verdict is not None),
            project=self._name,
            inputs=self._inputs(),
            warnings=(*self.catalogue.warnings, *self._warnings()),
            allowed=self.options.allow,
            version=__version__,
            all_sheets=self.options.all_sheets,
            only_changes=self.options.only_changes,
            load_reading=self._load_reading(),
            title_block=self.project.title_block,
            **self._facts(),
        )
        whole = len(results.verdicts) == len(self._fastenings)
        return self._review.applied(results, whole=whole) if self._review else results

    def suggest(self, id: str) -> Verdict:
        """Add remedies to a fastening's verdict, if it fails."""
        verdict = self._verdicts[id]
        self._verdicts[id] = with_remedies(verdict, self._neighbourhood, self.catalogue, self._remeasure(verdict))
        return self._verdicts[id]

    @abstractmethod
    def _remeasure(self, verdict: Verdict) -> Remeasure: ...

    def plan(self, paths: Sequence[Path]) -> Plan:
        """Refuse outputs that cannot be written. Call it before the work, and `write` after."""
        plan: Plan = {}
        inputs = self.project.side_files | {path: read.role for path, read in self._read.items()}
        if self.options.baseline:
            inputs[self.options.baseline] = "baseline"
        for path in paths:
            for target, render in self._plan_one(path).items():
                require_writable(target)
                require_no_input(target, inputs)
                plan[target] = render
        return plan

    def write(self, plan: Plan) -> None:
        write_all(plan)

    def _plan_one(self, path: Path) -> Plan:
        ending = path.suffix.lower()
        if ending in IFC_ENDINGS:
            return self._plan_models(path)
        if ending in _DESIGN_ENDINGS:
            return {path: lambda: design_export.render(self.results, self.project)}
        if ending not in formats.RENDERERS:
            endings = ", ".join([*formats.RENDERERS, *_DESIGN_ENDINGS, *IFC_ENDINGS])
            raise InputError(path, "", f"the ending picks the format, and must be one of {endings}")
        formats.require(path)
        return {path: partial(self._render, ending)}

    def _render(self, ending: str) -> formats.Content:
        return formats.RENDERERS[ending](self.results)

    @abstractmethod
    def _plan_models(self, path: Path) -> Plan: ...

    def _inputs(self) -> tuple[InputFile, ...]:
        return tuple(self._read.values())

    def _warnings(self) -> tuple[str, ...]:
        return ()

    def _load_reading(self) -> LoadReading | None:
        return None

    def _facts(self) -> dict[str, Any]:
        """The fields of `Results` that only one kind of run can fill."""
        return {}

    def _note_input(self, role: Role, path: Path) -> None:
        with path.open("rb") as stream:
            self._read[path] = InputFile(role, path.name, hashlib.file_digest(stream, "sha256").hexdigest())

    def _use(self, fastenings: list[Fastening]) -> None:
        self._fastenings = fastenings
        self._neighbourhood = Neighbourhood(fastenings)

    def _verify(self, indices: Sequence[int]) -> Iterator[Progress]:
        verify = partial(verify_some, neighbourhood=self._neighbourhood)

        def unpack(batch: Sequence[int], packed: Sequence[transfer.PackedVerdict]) -> list[Verdict]:
            return transfer.unpack(packed, [self._fastenings[i] for i in batch], lambda k: verify([batch[k]])[0])

        yield Progress("Verifying", done := 0, len(indices))
        for verdicts in shared(verify, batched(indices, _BATCH), transfer.pack, unpack, portable=True):
            self._verdicts.update((verdict.fastening.layout.id, verdict) for verdict in verdicts)
            yield Progress("Verifying", done := done + len(verdicts), len(indices))

    def _suggest_all(self) -> Iterator[Progress]:
        failing = [id for id, verdict in self._verdicts.items() if self.options.suggest and can_be_helped(verdict)]
        if not failing:
            return
        yield Progress("Finding remedies", 0, len(failing))
        found = shared(lambda id: _help_of(self.suggest(id)), failing)
        for done, (id, (remedies, advice)) in enumerate(zip(failing, found, strict=True), 1):
            self._verdicts[id] = replace(self._verdicts[id], remedies=remedies, advice=advice)
            yield Progress("Finding remedies", done, len(failing))
