"""The core's entrance: fastenings in, verdicts out."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from math import inf

import numpy as np

from ifc_anchors.design.areas import views
from ifc_anchors.design.batch import Batch, Job
from ifc_anchors.design.conditions import check_conditions, required_spacing
from ifc_anchors.design.displacements import displacements
from ifc_anchors.design.fastening import Fastening
from ifc_anchors.design.findings import Finding, in_order
from ifc_anchors.design.layout import TOLERANCE
from ifc_anchors.design.neighbours import Neighbourhood, Vicinity
from ifc_anchors.design.outcome import Outcome, outcomes
from ifc_anchors.design.result import Figure, Neighbour, Verdict
from ifc_anchors.design.sharing import Conflict, Rival, Sharing
from ifc_anchors.design.subject import Subject

_CONE_MODES = ("concrete-cone", "pry-out")
_MOST_NUMBERS = 2_000_000
"""In a batch's largest array, which has an entry for each case and each pair of anchors."""

Placed = tuple[Subject, Vicinity]


@dataclass(slots=True, eq=False)
class _Work:
    subject: Subject
    sharing: Sharing
    findings: list[Finding] = field(default_factory=list)
    job: Job | None = None
    outcome: Outcome = field(default_factory=Outcome)

    def utilisation(self, mode: str) -> float | None:
        """None where it is unknown."""
        checks = self.outcome.checks
        return max((check.utilisation for check in checks if check.mode == mode), default=0.0) if checks else None


def verify_all(fastenings: Sequence[Fastening]) -> list[Verdict]:
    return verify_some(range(len(fastenings)), Neighbourhood(fastenings))


def verify_some(indices: Sequence[int], neighbourhood: Neighbourhood) -> list[Verdict]:
    return verify([(neighbourhood.subject(index), neighbourhood) for index in indices])


def verify(placed: Sequence[Placed]) -> list[Verdict]:
    # Each step for all before the next, which keeps its code in the processor's cache.
    for step in ("boundary", "influence", "in_outline", "bearing"):
        for subject in (subject for subject, _ in placed if subject.data):
            getattr(subject, step)
    works = {key: _prepare(*key) for key in placed}
    # Where concrete cannot be shared out, the verdict needs the neighbour's utilisation too.
    for (_, vicinity), work in list(works.items()):
        for conflict in work.sharing.conflicts:
            if (key := (conflict.rival.subject, vicinity)) not in works:
                works[key] = _prepare(*key)
    _calculate(list(works.values()))
    for key in placed:
        work = works[key]
        work.findings += _unshared(work, [works[c.rival.subject, key[1]] for c in work.sharing.conflicts])
    return [_verdict(works[key]) for key in placed]


def _prepare(subject: Subject, vicinity: Vicinity) -> _Work:
    work = _Work(subject, Sharing(subject, vicinity.around(subject)))
    loads = subject.fastening.loads
    if not loads.names and all(finding.code != "no-loads" for finding in subject.fastening.findings):
        work.findings.append(Finding("no-loads", "No loads are given."))
    if not np.isfinite(loads.forces).all():
        work.findings.append(Finding("no-solution", "A load is not a finite number."))
    elif subject.anchors and not subject.in_outline:
        work.findings.append(Finding("outside-concrete", "An anchor stands on the concrete's edge or beyond it."))
    elif subject.data and subject.anchors and subject.layout.concrete:
        work.job = Job(subject, subject.data, work.sharing, work.findings)
    return work


def _calculate(works: Sequence[_Work]) -> None:
    by_path: dict[Hashable, list[tuple[_Work, Job]]] = {}
    for work in works:
        if work.job:
            by_path.setdefault(work.job.path, []).append((work, work.job))
    for alike in by_path.values():
        most_cases = max(len(work.subject.fastening.loads.names) for work, _ in alike) + 2
        size = max(_MOST_NUMBERS // (most_cases * len(alike[0][0].subject.anchors) ** 2), 1)
        for start in range(0, len(alike), size):
            some = alike[start : start + size]
            # Divisions by zero are expected, in branches that are not taken. `Trials` lets none of them pass.
            with np.errstate(all="ignore"):
                results = outcomes(Batch([job for _, job in some]))
            for (work, _), outcome in zip(some, results, strict=True):
                work.outcome = outcome


def _unshared(work: _Work, partners: Sequence[_Work]) -> Iterator[Finding]:
    """Out of scope where fastenings in one body of concrete use more than all of it between them."""
    if work.job is None or not work.outcome.checks:
        return
    sums: dict[tuple[str, object], list[tuple[Conflict, float | None]]] = {}
    for conflict, partner in zip(work.sharing.conflicts, partners, strict=True):
        if conflict.edge is None:
            for mode in _CONE_MODES:
                sums.setdefault((mode, None), []).append((conflict, partner.utilisation(mode)))
        else:
            theirs = partner.utilisation("concrete-edge")
            if theirs and partner.job and conflict.their_edges:
                theirs = max(partner.job.at_edges.get(edge, theirs) for edge in conflict.their_edges)
            sums.setdefault(("concrete-edge", conflict.edge), []).append((conflict, theirs))
    for (mode, _), shares in sums.items():
        own, edge = work.utilisation(mode) or 0.0, shares[0][0].edge
        own = work.job.at_edges.get(edge, own) if edge else own
        total = own + sum(inf if share is None else share for _, share in shares)
        if own > 0 and total > 1 and total > own:
            unknown = any(share is None for _, share in shares)
            how = "cannot be added up, as theirs is unknown" if unknown else f"add up to {max(total, 1.01):.2f}"
            names = _names([conflict.rival for conflict, _ in shares])
            yield Finding("out-of-scope", f"It needs the same concrete as {names}. Their {mode} utilisations {how}.")


def _between_fastenings(work: _Work) -> Iterator[Finding]:
    subject, sharing = work.subject, work.sharing
    if subject.data:
        for rival, anchor, distance in sharing.spacings():
            s_min = required_spacing(subject.fastening, subject.selection, subject.c[anchor])
            if distance < s_min - TOLERANCE:
                message = f"An anchor of {_names([rival])} is {distance:.0f} mm away; s_min is {s_min:.0f} mm."
                yield Finding("spacing", message)
    if sharing.rivals and (work.job is None or work.job.data.method == "simplified"):
        views(subject, sharing, "cone")
    unshared = {conflict.rival: None for conflict in sharing.conflicts}
    if unshared:
        yield Finding("neighbour", f"Its cone or its edge breakout meets that of {_names(list(unshared))}.")
    if shared := [rival for rival in sharing.overlapping if rival not in unshared]:
        message = f"Its concrete overlaps that of {_names(shared)}; each keeps the part nearer to its own anchors."
        yield Finding("neighbour", message)
    if sharing.overlapping and subject.data and subject.data.method == "simplified":
        yield Finding("out-of-scope", "The simplified method has no factor for a neighbouring fastening.")


def _names(rivals: Sequence[Rival]) -> str:
    layouts = list({rival.subject.layout.id: rival.subject.layout for rival in rivals}.values())
    names = [f"{layout.name} ({layout.id})" if layout.name else layout.id for layout in layouts[:3]]
    return ", ".join(names) + (f" and {len(layouts) - 3} more" if len(layouts) > 3 else "")


def _verdict(work: _Work) -> Verdict:
    subject, outcome = work.subject, work.outcome
    fastening, selection = subject.fastening, subject.selection
    findings = [
        *subject.layout.findings,
        *fastening.findings,
        *selection.findings,
        *check_conditions(fastening, selection),
        *work.findings,
        *_between_fastenings(work),
    ]
    worst = max(outcome.checks, key=lambda check: check.utilisation, default=None)
    if worst and worst.utilisation > 1:
        used = "has no resistance left" if worst.utilisation == inf else f"is at {max(worst.utilisation, 1.01):.2f}"
        findings.append(Finding("overloaded", f"In case {worst.case}, {worst.mode} {used}."))
    on_anchors = iter(outcome.anchor_forces)
    forces = (next(on_anchors) if anchor.in_concrete else (0.0, 0.0, 0.0) for anchor in subject.layout.anchors)
    return Verdict(
        fastening,
        selection.settings,
        selection.sources,
        in_order(findings),
        tuple(outcome.checks),
        tuple(zip(fastening.loads.names, outcome.cases, strict=False)),
        tuple((N, V_x, V_y) for N, V_x, V_y in forces) if worst else (),
        outcome.tension_resistance,
        outcome.shear_resistance,
        _cone_area(work),
        displacements(fastening, selection, outcome.most_N, outcome.most_V) if worst else {},
        tuple(
            Neighbour(rival.subject.layout.id, rival.subject.layout.name, tuple(rival.anchors), rival.same_face)
            for rival in work.sharing.overlapping
        ),
    )


def _cone_area(work: _Work) -> Figure | None:
    subject = work.subject
    if not (subject.anchors and subject.layout.concrete and subject.h_ef > 0):
        return None
    view = (work.job.views("cone") if work.job else views(subject, work.sharing, "cone"))[0]
    return partial(view.region, range(len(subject.anchors)), subject.c_cr["cone"])
