"""Fastenings that take the same path through the formulas, with all their load cases in one set of arrays."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ifc_anchors.design.anchor_data import AnchorData
from ifc_anchors.design.areas import View, views
from ifc_anchors.design.boundary import Edge
from ifc_anchors.design.findings import Finding
from ifc_anchors.design.formulas import general
from ifc_anchors.design.formulas.notation import Value
from ifc_anchors.design.result import Figure, Term, Unit
from ifc_anchors.design.sharing import Sharing
from ifc_anchors.design.sheet import EN, Line, Sheet, cite
from ifc_anchors.design.subject import Reach, Subject

PROBE = 1000.0
"""Centric tension and centric shear of this size follow each fastening's own cases, and give its resistances."""

_UNITS: dict[Unit, tuple[str, ...]] = {
    "mm": ("d", "d_nom", "h_ef", "l_f", "h_min", "d_h", "t_h", "c_cr_N", "c_cr_sp"),
    "MPa": ("f_ck", "f_ck_cube", "tau_Rk", "tau_Rk_ucr"),
    "N": ("N_Rk_s", "V0_Rk_s", "N_Rk_p", "N0_Rk_sp"),
    "Nmm": ("M0_Rk_s",),
}
_UNIT = {name: unit for unit, names in _UNITS.items() for name in names}


def runs(starts: Value, counts: Value) -> tuple[Value, Value]:
    """All the ranges with these starts and lengths, end to end: which range each number is from, and the numbers."""
    which = np.repeat(np.arange(len(starts)), counts)
    return which, np.arange(len(which)) + (starts - np.cumsum(counts) + counts)[which]


@dataclass(eq=False)
class Job:
    """One fastening being verified among its neighbours."""

    subject: Subject
    data: AnchorData
    sharing: Sharing
    findings: list[Finding] = field(default_factory=list)
    at_edges: dict[Edge, float] = field(default_factory=dict)
    """The utilisation in shear at each edge, kept where it has neighbours."""
    _views: dict[Reach | float, list[View]] = field(default_factory=dict)

    def views(self, reach: Reach) -> list[View]:
        # The kind of area only picks c_cr: our own, and that of any rivals.
        key = reach if self.sharing.rivals else self.subject.c_cr[reach]
        if key not in self._views:
            self._views[key] = views(self.subject, self.sharing, reach)
        return self._views[key]

    @property
    def path(self) -> Hashable:
        """All that picks one formula over another."""
        subject, data, settings = self.subject, self.data, self.subject.settings
        optional = (data.N_Rk_p, data.tau_Rk, data.d_h, data.k_1, data.tabulated_cone, data.N0_Rk_sp)
        return (
            (len(subject.anchors), len(subject.bearing).bit_length(), subject.layout.plate is None),
            (subject.stands_off, subject.has_lever_arm),
            (data.method, data.kind, data.uses_psi_h_sp, data.dry_increase, data.cold_reduction),
            tuple(value is None for value in optional),
            (settings.cracked, settings.dense_reinforcement, settings.edge_reinforcement),
            settings.product if data.method == "simplified" else None,
        )


class Batch:
    """Arrays have a row for each load case of each fastening, and a column for each anchor."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        self.jobs = jobs
        self.subject, self.data, self.settings = jobs[0].subject, jobs[0].data, jobs[0].subject.settings
        """The first fastening's. They speak for all only in what `Job.path` lists."""
        self.standard = self._standard()
        self.counts = np.array([len(job.subject.fastening.loads.names) + 2 for job in jobs])
        self.starts = np.cumsum(self.counts) - self.counts
        self.owner = np.repeat(np.arange(len(jobs)), self.counts)
        self.tension_probes = self.starts + self.counts - 2
        self.shear_probes = self.tension_probes + 1
        self.is_case = np.ones(len(self.owner), dtype=bool)
        self.is_case[self.tension_probes] = self.is_case[self.shear_probes] = False
        self.loads = np.zeros((len(self.owner), 6))
        self.loads[self.is_case] = np.concatenate([job.subject.fastening.loads.forces for job in jobs])
        self.x, self.y = self.each(lambda job: job.subject.anchors).transpose(2, 0, 1)
        self.n = self.x.shape[1]
        self._columns: dict[str, Value] = {}

    def _standard(self) -> str:
        # A simplified method falls back on the standard that its sheet was made from.
        product = self.subject.fastening.product
        if (product.file.method if product and self.data.method == "simplified" else self.data.method) == "en1992-4":
            return EN
        return "TR 029" if self.data.tau_Rk is not None else "ETAG 001 Annex C"

    @property
    def en(self) -> bool:
        return self.standard == EN

    def each(self, value: Callable[[Job], object]) -> Value:
        """A value of each fastening, repeated for its rows."""
        return np.array([value(job) for job in self.jobs], dtype=float)[self.owner]

    def column(self, name: str) -> Value:
        """A field of AnchorData, for each row."""
        if name not in self._columns:
            self._columns[name] = self.each(lambda job: getattr(job.data, name))
        return self._columns[name]

    @cached_property
    def c(self) -> Value:
        return self.each(lambda job: job.subject.c)

    @cached_property
    def h(self) -> Value:
        return self.each(lambda job: job.subject.layout.concrete and job.subject.layout.concrete.thickness)

    @cached_property
    def alpha_sus(self) -> Value:
        alpha = self.each(lambda job: job.subject.settings.sustained)
        for job, start in zip(self.jobs, self.starts.tolist(), strict=True):
            if (stated := job.subject.fastening.loads.sustained) is not None:
                np.copyto(alpha[start : start + len(stated)], stated, where=~np.isnan(stated))
        return alpha

    def spread(self, owners: Value) -> tuple[Value, Value]:
        """Pairs each item, given by its fastening, with each of that fastening's rows: item and row indices."""
        return runs(self.starts[owners], self.counts[owners])

    def case_name(self, row: int) -> str:
        owner = self.owner[row]
        return str(self.jobs[owner].subject.fastening.loads.names[row - self.starts[owner]])

    def report(self, where: Value, code: str, message: str) -> None:
        """Give a finding to each fastening that has a load case in these rows."""
        rows = np.flatnonzero(where & self.is_case)
        owners, firsts, counts = np.unique(self.owner[rows], return_index=True, return_counts=True)
        for owner, row, count in zip(owners.tolist(), rows[firsts].tolist(), counts.tolist(), strict=True):
            more = f" and {count - 1} more" if count > 1 else ""
            self.jobs[owner].findings.append(Finding(code, f"Case {self.case_name(row)}{more}: {message}"))


class Calculation(Sheet):
    """A sheet for some rows of a batch."""

    def __init__(self, batch: Batch, rows: Value) -> None:
        super().__init__(batch.standard)
        self.batch = batch
        self.rows = rows

    def cite(self, en: str, etag: str = "") -> str:
        return cite(self.standard, en, etag)

    def product(self, *names: str, **renamed: str) -> None:
        """Enter fields of AnchorData, under their own names or as symbol="field"."""
        for symbol, name in (*zip(names, names, strict=True), *renamed.items()):
            if symbol not in self:
                self.add(Line(symbol, _UNIT.get(name, ""), "", "product", name), self.batch.column(name)[self.rows])

    def concrete_strength(self) -> None:
        self.product("f_ck" if self.batch.en else "f_ck_cube")
        self.use(f_ck="f_ck" if self.batch.en else "f_ck_cube")

    def by_cracking(self, clause: str, **values: tuple[float, float]) -> None:
        """Enter factors that are given for cracked and for uncracked concrete."""
        cracked = self.batch.settings.cracked
        source = f"{clause}, {'cracked' if cracked else 'uncracked'} concrete"
        self.given("", source, **{symbol: pair[0 if cracked else 1] for symbol, pair in values.items()})

    def design_value(self, R_k: str, gamma_M: str, *, dry_helps: bool = False) -> Value:
        """Enter the design resistance of a characteristic one."""
        data, symbol = self.batch.data, R_k.replace("_Rk_", "_Rd_")
        factor = data.cold_reduction * (data.dry_increase if dry_helps else 1.0)
        if factor != 1:
            self.given("", "the maker's factor for the concrete's state when the anchor is set", f_setting=factor)
        self.let(general.R_d if factor == 1 else general.R_d__adjusted, symbol=symbol, R_k=R_k, gamma_M=gamma_M)
        return self[symbol]


@dataclass(slots=True, eq=False)
class Trials:
    """Ways in which one mode can fail: each is a load case with one anchor, group or edge. The worst governs."""

    mode: str
    clause: str
    rows: Value
    action: Value
    resistance: Value
    terms: Sheet | Callable[[int], Sequence[Term]]
    figures: Callable[[int], tuple[Figure | None, Figure | None]] | None = None
    """A trial's area and edge."""
    yields: Value = False
    """The trials that give way to another that is just as bad."""
    utilisation: Value = field(init=False)

    def __post_init__(self) -> None:
        # Anything but a finite, positive resistance holds nothing, so that no NaN can pass.
        holds = np.isfinite(self.resistance) & (self.resistance > 0) & np.isfinite(self.action)
        self.utilisation = np.where(self.action == 0, 0.0, np.where(holds, self.action / self.resistance, np.inf))
