"""Steel failure and pry-out in shear."""

from collections.abc import Iterator

import numpy as np

from ifc_anchors.design import cones, tension
from ifc_anchors.design.batch import Batch, Calculation, Trials
from ifc_anchors.design.cones import GroupCalculation
from ifc_anchors.design.forces import Forces
from ifc_anchors.design.formulas import shear as eq
from ifc_anchors.design.formulas import tension as tension_eq
from ifc_anchors.design.formulas.notation import Value
from ifc_anchors.design.groups import Groups, groups
from ifc_anchors.design.subject import Reach


def bends(batch: Batch, forces: Forces) -> Value:
    """The rows in which shear has a lever arm. EN 1992-4, 6.2.2.3 lets a thin grout bed go without, on conditions."""
    bending = np.full(len(batch.owner), batch.subject.has_lever_arm)
    if not (batch.subject.has_lever_arm and batch.en) or batch.subject.stands_off or batch.settings.cracked:
        return bending
    d = batch.column("d")
    size = np.hypot(*forces.shear.T)
    along_load = np.ptp(batch.x * forces.shear[:, :1] + batch.y * forces.shear[:, 1:], axis=1) / np.maximum(size, 1e-30)
    turns = np.radians(np.arange(180))
    x, y = batch.x[batch.shear_probes, :, None], batch.y[batch.shear_probes, :, None]
    along_load[batch.shear_probes] = np.ptp(x * np.cos(turns) + y * np.sin(turns), axis=1).min(axis=1)
    shear_alone = (batch.loads[:, 0] <= 0) & ~batch.loads[:, 3:].any(axis=1) & ~forces.tension.any(axis=1)
    return ~(shear_alone & (along_load > 10 * d) & (_gap(batch) <= np.minimum(40, 5 * d)))


def steel(batch: Batch, forces: Forces) -> Iterator[Trials]:
    bending = bends(batch, forces)
    if not bending.all():
        sheet = _steel_sheet(batch, np.flatnonzero(~bending))
        sheet.given("N", "on the most loaded anchor", V_Ed=forces.V[sheet.rows].max(axis=1))
        if batch.subject.has_lever_arm:
            sheet.given("mm", "the grout's thickness", t_grout=_gap(batch)[sheet.rows])
        sheet.let(eq.V_Rk_s__grout if batch.subject.has_lever_arm else eq.V_Rk_s)
        resistance = sheet.design_value("V_Rk_s", "gamma_Ms_V")
        yield Trials("steel-shear", sheet.cite("7.2.2.3.1", "5.2.3.2 a"), sheet.rows, sheet["V_Ed"], resistance, sheet)
    if bending.any():
        # Tension weakens each anchor differently, so each is a trial.
        sheet = _steel_sheet(batch, np.repeat(np.flatnonzero(bending), batch.n))
        sheet.given("N", "on one anchor", V_Ed=forces.V[bending].ravel(), N_Ed=np.abs(forces.N[bending]).ravel())
        tension.steel_resistance(sheet)
        sheet.product("d", "M0_Rk_s")
        t_fix = batch.each(lambda job: job.subject.layout.plate and job.subject.layout.plate.thickness)
        sheet.given("mm", "measured", t_gap=_gap(batch)[sheet.rows], t_fix=t_fix[sheet.rows])
        alpha_M = batch.each(lambda job: 2 if job.subject.settings.clamped else 1)
        sheet.given("", "2 if the plate clamps the anchors, else 1", alpha_M=alpha_M[sheet.rows])
        sheet.let(eq.l_a, eq.M_Rk_s, eq.V_Rk_s, eq.V_Rk_s_M)
        resistance = sheet.design_value("V_Rk_s_M", "gamma_Ms_V")
        yield Trials("steel-shear", sheet.cite("7.2.2.3.2", "5.2.3.2 b"), sheet.rows, sheet["V_Ed"], resistance, sheet)


def pry_out(batch: Batch, forces: Forces) -> Iterator[Trials]:
    V_x, V_y = forces.V_x.T.copy(), forces.V_y.T.copy()
    agreement = V_x[:, None] * V_x + V_y[:, None] * V_y
    opposed = agreement.min(axis=(0, 1)) < -1e-9 * agreement.max(axis=(0, 1))
    reach: Reach = "tabulated" if batch.data.tabulated_cone else "cone"
    for alone in np.unique(opposed).tolist():
        loaded = np.broadcast_to((opposed == alone)[:, None], forces.V.shape)
        everything = groups(batch, reach, cones.cone_radius(batch, reach), loaded, alone=alone)
        for narrow, some in cones.by_narrowness(everything):
            sheet = _sheared(batch, forces, some)
            cones.cone(sheet, narrow=narrow, tabulated=reach == "tabulated")
            sheet.let(tension_eq.N_Rk_c__no_moment)
            yield _pry_out(sheet, "N_Rk_c")
        if batch.data.tau_Rk is not None:
            sheet = _sheared(batch, forces, groups(batch, "bond", cones.bond_radius(batch), loaded, alone=alone))
            cones.bond(sheet)
            yield _pry_out(sheet, "N_Rk_p")


def _gap(batch: Batch) -> Value:
    return batch.each(lambda job: job.subject.layout.plate and job.subject.layout.plate.gap)


def _steel_sheet(batch: Batch, rows: Value) -> Calculation:
    sheet = Calculation(batch, rows)
    sheet.product("V0_Rk_s", "gamma_Ms_V")
    if batch.n > 1:
        sheet.product("k_7")
    else:
        sheet.given("", "a single anchor", k_7=1.0)
    return sheet


def _sheared(batch: Batch, forces: Forces, some: Groups) -> GroupCalculation:
    patterns, V_x, V_y = some.patterns, forces.V_x[some.rows], forces.V_y[some.rows]
    cos, sin = some.of(patterns.cos)[:, None], some.of(patterns.sin)[:, None]
    V = np.stack([V_x * cos + V_y * sin, V_y * cos - V_x * sin])
    arms = some.of(patterns.arms)
    T = np.einsum("ga,ga->g", arms[:, 0], V[1]) - np.einsum("ga,ga->g", arms[:, 1], V[0])
    V_1, V_2 = np.einsum("iga,ga->ig", V, some.of(patterns.members))
    V_Ed = np.hypot(V_1, V_2)
    # The eccentricity T/V lies square to the shear.
    per_force = np.abs(T) / np.where(V_Ed > 0, V_Ed, 1) ** 2
    sheet = GroupCalculation(batch, some, per_force * np.abs(V_2), per_force * np.abs(V_1))
    sheet.given(
        "N", "on one anchor, as torsion makes the shears oppose" if patterns.alone else "on one group", V_Ed=V_Ed
    )
    return sheet


def _pry_out(sheet: GroupCalculation, N_Rk: str) -> Trials:
    sheet.product("k_8", gamma_Mc="gamma_c")
    sheet.let(eq.V_Rk_cp, N_Rk=N_Rk)
    resistance = sheet.design_value("V_Rk_cp", "gamma_Mc")
    clause = sheet.cite("7.2.2.4", "5.2.3.3")
    return Trials("pry-out", clause, sheet.rows, sheet["V_Ed"], resistance, sheet, sheet.figures)
