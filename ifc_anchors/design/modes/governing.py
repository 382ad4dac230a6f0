"""Picks what governs: for each mode its worst check, and for each fastening its worst case."""

from collections.abc import Iterator, Sequence
from math import hypot

import numpy as np

from ifc_anchors.design.calculation.batch import PROBE, Batch, ModeChecks, worst
from ifc_anchors.design.calculation.load_cases import cases_in
from ifc_anchors.design.calculation.verification import Verification
from ifc_anchors.design.calculation.worksheet import Worksheet, packed_rows
from ifc_anchors.design.forces.anchors import Forces
from ifc_anchors.design.formulas.notation import Value
from ifc_anchors.design.modes.failure_modes import TITLES
from ifc_anchors.design.types.verdict import Check, Compression

_RANK = {mode: rank for rank, mode in enumerate(TITLES)}


def pick_governing(batch: Batch, sets: Sequence[Forces], found: Sequence[ModeChecks]) -> None:
    """Leaves the results with the batch's verifications."""
    N_Rd, V_Rd = (
        (PROBE / worst(batch, (checks for checks in found if checks.load == load))[probes]).tolist()
        for load, probes in (("tension", batch.tension_probes), ("shear", batch.shear_probes))
    )
    for one, tension, shear in zip(batch.verifications, N_Rd, V_Rd, strict=True):
        one.tension_resistance, one.shear_resistance = tension, shear
    for mode in TITLES:
        for owner, check in _governing(batch, [checks for checks in found if checks.mode == mode]):
            batch.verifications[owner].checks.append(check)
    _add_cases(batch, sets, worst(batch, found))


def merge(one: Verification, other: Verification) -> None:
    """Take in the verification of another situation's cases. The resistances stay those of the persistent one."""
    if other.checks and max(other.cases.values()) > max(one.cases.values(), default=-1):
        one.anchor_forces, one.compression = other.anchor_forces, other.compression
    checks = sorted([*other.checks, *one.checks], key=lambda check: check.utilisation)
    one.checks = sorted({check.mode: check for check in checks}.values(), key=lambda check: _RANK[check.mode])
    numbers = cases_in(one.placed.fastening.loads, other.placed.fastening.situation)
    one.cases |= {numbers[number]: utilisation for number, utilisation in other.cases.items()}
    one.findings += other.findings
    if other.plate and other.checks and other.placed.fastening.situation != "fire":
        needed = [each.required_plate_thickness for each in (one, other) if each.loads.names]
        one.required_plate_thickness = None if None in needed else max(filter(None, needed), default=None)


def _worst_of_each(owners: Value, badness: Value) -> Value:
    """The index of each owner's worst entry; of equals, the first."""
    most = np.full(owners.max(initial=0) + 1, -np.inf)
    np.maximum.at(most, owners, badness)
    candidates = np.flatnonzero((badness == most[owners]) & (badness >= 0))
    return candidates[np.unique(owners[candidates], return_index=True)[1]]


def _badness(batch: Batch, checks: ModeChecks) -> Value:
    # Where nothing acts, the least resistance is the one to show.
    idle = 1e-30 / np.fmax(checks.resistance, 1.0)
    badness = np.maximum(checks.utilisation, idle) * np.where(checks.yields, 1 - 1e-12, 1)
    return np.where(batch.is_case[checks.rows] & (checks.utilisation >= 0), badness, -1.0)


def _governing(batch: Batch, found: Sequence[ModeChecks]) -> Iterator[tuple[int, Check]]:
    if not found:
        return
    owners = batch.owner[np.concatenate([checks.rows for checks in found])]
    worst = _worst_of_each(owners, np.concatenate([_badness(batch, checks) for checks in found]))
    start = 0
    for checks in found:
        chosen = worst[(worst >= start) & (worst < start + len(checks.rows))] - start
        start += len(checks.rows)
        if len(chosen):
            yield from _checks(batch, checks, chosen)


def _checks(batch: Batch, checks: ModeChecks, chosen: Value) -> Iterator[tuple[int, Check]]:
    rows = checks.rows[chosen]
    owners, indices = batch.owner[rows].tolist(), chosen.tolist()
    verifications = [batch.verifications[owner] for owner in owners]
    if isinstance(checks.terms, Worksheet):
        terms: Sequence[Value] = checks.terms.terms(chosen, [one.data.sources for one in verifications])
    else:
        terms = [checks.terms(index) for index in indices]
    cases = (rows - batch.starts[owners]).tolist()
    numbers = np.stack([checks.action[chosen], checks.resistance[chosen], checks.utilisation[chosen]], axis=1).tolist()
    on_anchors = packed_rows(np.stack([force[rows] for force in checks.anchor_forces], axis=2))
    for owner, one, index, case, (action, resistance, utilisation), own, forces in zip(
        owners, verifications, indices, cases, numbers, terms, on_anchors, strict=True
    ):
        name, situation = one.loads.names[case], one.loads.situation(case)
        area, edge = checks.figures(index) if checks.figures else (None, None)
        check = Check(
            checks.mode, name, action, resistance, utilisation, checks.clause, own, area, edge, situation, forces
        )
        yield owner, check


def _add_cases(batch: Batch, sets: Sequence[Forces], utilisation: Value) -> None:
    """The forces that are shown are those of the governing case's set with the greatest tension."""
    rows = _worst_of_each(batch.owner, np.where(batch.is_case, utilisation, -1.0))
    tensions = np.array([forces.tension.max(axis=1) for forces in sets])
    greatest = (tensions[:, rows] >= (1 - 1e-9) * tensions[:, rows].max(axis=0)).argmax(axis=0), np.arange(len(rows))
    N, C = (
        np.array([forces.N[rows] for forces in sets])[greatest],
        np.array([forces.C[rows] for forces in sets])[greatest],
    )
    governing = np.stack([N, sets[0].V_x[rows], sets[0].V_y[rows]], axis=2).tolist()
    pulls = np.maximum(N, 0)
    T = np.stack([pulls.sum(axis=1), (pulls * batch.x[rows]).sum(axis=1), (pulls * batch.y[rows]).sum(axis=1)], axis=1)
    most_N, most_V, total_N = (
        np.maximum.reduceat(force * batch.is_case, batch.starts).tolist()
        for force in (
            tensions.max(axis=0),
            sets[0].V.max(axis=1),
            np.max([forces.tension.sum(axis=1) for forces in sets], axis=0),
        )
    )
    by_row, starts = utilisation.tolist(), batch.starts.tolist()
    for owner, on_anchors, pressed, pulled in zip(
        batch.owner[rows].tolist(), governing, C.tolist(), T.tolist(), strict=True
    ):
        one = batch.verifications[owner]
        own = zip(one.case_numbers, by_row[starts[owner] : starts[owner] + len(one.case_numbers)], strict=True)
        # A case that acts at two points has two rows, of which the worse is entered last.
        one.cases = dict(sorted(own, key=lambda pair: pair[1]))
        one.anchor_forces, one.compression = on_anchors, _compression(pressed, pulled)
        one.most_N, one.most_V, one.total_N = most_N[owner], most_V[owner], total_N[owner]


def _compression(C: Sequence[float], T: Sequence[float]) -> Compression | None:
    """Each is a resultant with its moments."""
    if C[0] <= 0:
        return None
    x, y = C[1] / C[0], C[2] / C[0]
    return Compression(C[0], x, y, hypot(T[1] / T[0] - x, T[2] / T[0] - y) if T[0] > 0 else None)
