"""Runs every failure mode on a batch, and picks what governs for each fastening."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ifc_anchors.design import shear, simplified, tension
from ifc_anchors.design.batch import PROBE, Batch, Trials
from ifc_anchors.design.blow_out import blow_out
from ifc_anchors.design.edge_failure import edge_failure
from ifc_anchors.design.forces import Forces, anchor_forces
from ifc_anchors.design.formulas.notation import Value
from ifc_anchors.design.interaction import SHEAR, TENSION, interaction, largest
from ifc_anchors.design.result import Check
from ifc_anchors.design.scope import check_scope
from ifc_anchors.design.sheet import Sheet

_MODES = (*TENSION, *SHEAR, "interaction-steel", "interaction-concrete")
_FULL_METHOD = (tension.pull_out, tension.bond, tension.cone, tension.splitting, blow_out, shear.pry_out, edge_failure)


@dataclass(slots=True)
class Outcome:
    tension_resistance: float | None = None
    shear_resistance: float | None = None
    checks: list[Check] = field(default_factory=list)
    cases: Sequence[float] = ()
    anchor_forces: Sequence[Sequence[float]] = ()
    most_N: float = 0.0
    """On one anchor, in any case."""
    most_V: float = 0.0


def outcomes(batch: Batch) -> list[Outcome]:
    forces = anchor_forces(batch)
    check_scope(batch, forces)
    by_mode: dict[str, list[Trials]] = {mode: [] for mode in _MODES}
    for trials in _single_modes(batch, forces):
        by_mode[trials.mode].append(trials)
    beta = {mode: _by_row(batch, found) for mode, found in by_mode.items() if found}
    for trials in interaction(batch, forces, beta):
        by_mode[trials.mode].append(trials)
        beta[trials.mode] = _by_row(batch, by_mode[trials.mode])

    N_Rd = (PROBE / largest(beta, TENSION)[batch.tension_probes]).tolist()
    V_Rd = (PROBE / largest(beta, SHEAR)[batch.shear_probes]).tolist()
    results = [Outcome(*pair) for pair in zip(N_Rd, V_Rd, strict=True)]
    for found in by_mode.values():
        for owner, check in _governing(batch, found):
            results[owner].checks.append(check)
    _add_cases(batch, forces, largest(beta, _MODES), results)
    return results


def _single_modes(batch: Batch, forces: Forces) -> Iterator[Trials]:
    if batch.data.method == "simplified":
        yield from simplified.trials(batch, forces)
        return
    for mode in (tension.steel, shear.steel, *_FULL_METHOD):
        yield from mode(batch, forces)


def _by_row(batch: Batch, found: Sequence[Trials]) -> Value:
    worst = np.zeros(len(batch.owner))
    for trials in found:
        np.maximum.at(worst, trials.rows, trials.utilisation)
    return worst


def _worst_of_each(owners: Value, badness: Value) -> Value:
    """The index of each owner's worst entry; of equals, the first."""
    worst = np.full(owners.max(initial=0) + 1, -np.inf)
    np.maximum.at(worst, owners, badness)
    candidates = np.flatnonzero((badness == worst[owners]) & (badness >= 0))
    return candidates[np.unique(owners[candidates], return_index=True)[1]]


def _badness(batch: Batch, trials: Trials) -> Value:
    # Where nothing acts, the least resistance is the one to show.
    idle = 1e-30 / np.fmax(trials.resistance, 1.0)
    badness = np.maximum(trials.utilisation, idle) * np.where(trials.yields, 1 - 1e-12, 1)
    return np.where(batch.is_case[trials.rows], badness, -1.0)


def _governing(batch: Batch, found: Sequence[Trials]) -> Iterator[tuple[int, Check]]:
    if not found:
        return
    owners = batch.owner[np.concatenate([trials.rows for trials in found])]
    worst = _worst_of_each(owners, np.concatenate([_badness(batch, trials) for trials in found]))
    start = 0
    for trials in found:
        chosen = worst[(worst >= start) & (worst < start + len(trials.rows))] - start
        start += len(trials.rows)
        if len(chosen):
            yield from _checks(batch, trials, chosen)


def _checks(batch: Batch, trials: Trials, chosen: Value) -> Iterator[tuple[int, Check]]:
    rows = trials.rows[chosen]
    owners, indices = batch.owner[rows].tolist(), chosen.tolist()
    jobs = [batch.jobs[owner] for owner in owners]
    if isinstance(trials.terms, Sheet):
        terms: Sequence[Value] = trials.terms.terms(chosen, [job.data.sources for job in jobs])
    else:
        terms = [trials.terms(index) for index in indices]
    cases = (rows - batch.starts[owners]).tolist()
    numbers = np.stack([trials.action[chosen], trials.resistance[chosen], trials.utilisation[chosen]], axis=1).tolist()
    for owner, job, index, case, (action, resistance, utilisation), own in zip(
        owners, jobs, indices, cases, numbers, terms, strict=True
    ):
        name = job.subject.fastening.loads.names[case]
        area, edge = trials.figures(index) if trials.figures else (None, None)
        yield owner, Check(trials.mode, name, action, resistance, utilisation, trials.clause, own, area, edge)


def _add_cases(batch: Batch, forces: Forces, utilisation: Value, results: Sequence[Outcome]) -> None:
    rows = _worst_of_each(batch.owner, np.where(batch.is_case, utilisation, -1.0))
    governing = np.stack([forces.N[rows], forces.V_x[rows], forces.V_y[rows]], axis=2).tolist()
    most_N, most_V = (
        np.maximum.reduceat(force.max(axis=1) * batch.is_case, batch.starts).tolist()
        for force in (forces.tension, forces.V)
    )
    utilisations, starts, ends = utilisation.tolist(), batch.starts.tolist(), batch.tension_probes.tolist()
    for owner, on_anchors in zip(batch.owner[rows].tolist(), governing, strict=True):
        result = results[owner]
        result.cases, result.anchor_forces = utilisations[starts[owner] : ends[owner]], on_anchors
        result.most_N, result.most_V = most_N[owner], most_V[owner]
