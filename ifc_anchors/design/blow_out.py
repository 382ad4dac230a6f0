"""Blow-out of the side face beside the heads of cast-in anchors."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ifc_anchors.design.batch import Batch, Calculation, Job, Trials
from ifc_anchors.design.findings import Finding
from ifc_anchors.design.forces import Forces
from ifc_anchors.design.formulas import tension as eq
from ifc_anchors.design.plane import clusters
from ifc_anchors.design.result import Figure
from ifc_anchors.design.rows import Beside, Row, nearest_row
from ifc_anchors.design.tension import concrete_resistance, head_area

_SPREAD = 2.0


class _Heads(NamedTuple):
    case: int
    row: Row
    beside: list[Beside]
    N_Ed: float
    e_N: float


def blow_out(batch: Batch, forces: Forces) -> Iterator[Trials]:
    if batch.data.kind != "headed":
        return
    found: list[_Heads] = []
    for job, start, count in zip(batch.jobs, batch.starts.tolist(), batch.counts.tolist(), strict=True):
        if min(job.subject.c) > 0.5 * job.data.h_ef:
            continue
        if job.data.d_h is None:
            job.findings.append(Finding("out-of-scope", "Blow-out cannot be checked: the head's size is unknown."))
        else:
            found += _heads(job, start, forces.tension[start : start + count].tolist())
    if not found:
        return

    sheet = Calculation(batch, np.array([heads.case for heads in found]))
    N_Ed, e_N, c_1, c_2, s_2, n, b = np.array(
        [
            (N_Ed, e_N, row.c_1, row.c_2, row.s_2_max, len(row.members), row.width(row.c_1, _SPREAD, beside))
            for _, row, beside, N_Ed, e_N in found
        ]
    ).T
    sheet.given("N", "on the anchors in tension of one row", N_Ed=N_Ed)
    sheet.given("", "anchors in the row", n=n)
    sheet.given("mm", "measured", c_1=c_1, c_2=c_2, s_2=s_2, h=batch.h[sheet.rows])
    sheet.given("mm", "from the row's centre to its resultant", e_N=e_N)
    sheet.given("mm", "the width within 2 c_1 of the row, cut at side edges and by neighbours", b=b)
    sheet.product("h_ef", "f_ck")
    head_area(sheet)
    sheet.by_cracking(sheet.cite("7.2.1.8 (2)"), k_5=(8.7, 12.2))
    sheet.let(eq.N0_Rk_cb, eq.A0_c_Nb, eq.A_c_Nb, eq.psi_s_Nb, eq.psi_g_Nb, eq.psi_ec_Nb, eq.N_Rk_cb)
    resistance = concrete_resistance(sheet, "N_Rk_cb", dry_helps=False)

    def figures(index: int) -> tuple[None, Figure]:
        row = found[index].row
        return None, partial(row.line, row.c_1, _SPREAD, found[index].beside)

    yield Trials("blow-out", sheet.cite("7.2.1.8"), sheet.rows, N_Ed, resistance, sheet, figures)


def _heads(job: Job, start: int, tensions: list[list[float]]) -> Iterator[_Heads]:
    """Every row within 0.5 h_ef counts, since a moment can load the second and spare the first."""
    boundary = job.subject.boundary
    for edge in boundary.edges:
        close = [i for i, depth in enumerate(edge.depths) if 0 < depth <= 0.5 * job.data.h_ef]
        for case, N in enumerate(tensions, start):
            left = [i for i in close if N[i] > 0 or not any(N)]
            while edge.facing.intersection(left):
                level = nearest_row(edge, left)
                left = [i for i in left if i not in level]
                for members in clusters(edge.along, level, 2 * _SPREAD * min(edge.depths[i] for i in level)):
                    row = Row.of(boundary, edge, members)
                    N_Ed, centre = sum(N[i] for i in members), sum(row.along) / len(members)
                    e_N = abs(sum(N[i] * (edge.along[i] - centre) for i in members)) / (N_Ed or 1)
                    yield _Heads(case, row, job.sharing.beside.get(edge, []), N_Ed, e_N)
