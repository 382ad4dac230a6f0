"""The failure modes in tension, but for blow-out."""

from collections.abc import Iterator

import numpy as np

from ifc_anchors.design import cones
from ifc_anchors.design.batch import Batch, Calculation, Trials
from ifc_anchors.design.cones import GroupCalculation
from ifc_anchors.design.forces import Forces
from ifc_anchors.design.formulas import general
from ifc_anchors.design.formulas import tension as eq
from ifc_anchors.design.formulas.notation import Value
from ifc_anchors.design.groups import Groups, groups
from ifc_anchors.design.subject import Reach


def steel_resistance(sheet: Calculation) -> Value:
    sheet.product("N_Rk_s", "gamma_Ms_N")
    return sheet.design_value("N_Rk_s", "gamma_Ms_N")


def concrete_resistance(sheet: Calculation, N_Rk: str, *, dry_helps: bool = True) -> Value:
    sheet.product("gamma_c", "gamma_inst")
    sheet.let(general.gamma_Mc)
    return sheet.design_value(N_Rk, "gamma_Mc", dry_helps=dry_helps)


def steel(batch: Batch, forces: Forces) -> Iterator[Trials]:
    sheet = _most_loaded(batch, forces)
    clause = sheet.cite("7.2.1.3", "5.2.2.2")
    yield Trials("steel-tension", clause, sheet.rows, sheet["N_Ed"], steel_resistance(sheet), sheet)


def pull_out(batch: Batch, forces: Forces) -> Iterator[Trials]:
    sheet = _most_loaded(batch, forces)
    if _single_pull_out(sheet):
        resistance = concrete_resistance(sheet, "N_Rk_p", dry_helps=False)
        yield Trials("pull-out", sheet.cite("7.2.1.5", "5.2.2.3"), sheet.rows, sheet["N_Ed"], resistance, sheet)


def bond(batch: Batch, forces: Forces) -> Iterator[Trials]:
    if batch.data.tau_Rk is not None:
        sheet = _pulled(batch, forces, groups(batch, "bond", cones.bond_radius(batch), _in_tension(forces)))
        cones.bond(sheet)
        yield _trials("bond", sheet.cite("7.2.1.6", "5.2.2.3"), sheet, "N_Rk_p")


def cone(batch: Batch, forces: Forces) -> Iterator[Trials]:
    reaches: tuple[Reach, ...] = ("tabulated", "cone") if batch.data.tabulated_cone else ("cone",)
    for reach in reaches:
        everything = groups(batch, reach, cones.cone_radius(batch, reach), _in_tension(forces))
        for narrow, some in cones.by_narrowness(everything):
            for helped, part in some.parted(_moment_helps(batch, forces, some)):
                sheet = _pulled(batch, forces, part)
                cones.cone(sheet, narrow=narrow, tabulated=reach == "tabulated")
                if helped:
                    sheet.given("mm", "from the tension to the compression", z=_inner_lever_arm(batch, forces, part))
                    sheet.let(eq.psi_M_N)
                elif batch.en:
                    sheet.given("", "an edge is within 1.5 h_ef, or the compression is too small", psi_M_N=1.0)
                sheet.let(eq.N_Rk_c if batch.en else eq.N_Rk_c__no_moment)
                yield _trials("concrete-cone", sheet.cite("7.2.1.4", "5.2.2.4"), sheet, "N_Rk_c")


def splitting(batch: Batch, forces: Forces) -> Iterator[Trials]:
    applies = may_split(batch)
    if not applies.any():
        return
    split = groups(batch, "splitting", batch.column("c_cr_sp"), _in_tension(forces) & applies[:, None])
    sheet = _pulled(batch, forces, split)
    _single_splitting(sheet)
    sheet.product("c_cr_sp")
    sheet.use(c_cr_N="c_cr_sp", s_cr_N="s_cr_sp")
    sheet.let(eq.s_cr_N, symbol="s_cr_sp")
    sheet.area("A_c_N", sheet["c_cr_sp"])
    sheet.let(eq.A0_c_N, eq.psi_s_N, eq.psi_ec_N)
    if batch.data.uses_psi_h_sp:
        sheet.product("h_min")
        sheet.given("mm", "the member's thickness", h=batch.h[sheet.rows])
        by_etag = eq.psi_h_sp__bonded if batch.data.kind == "bonded" else eq.psi_h_sp__etag
        sheet.let(eq.psi_h_sp if batch.en else by_etag)
    else:
        sheet.given("", "the product's document allows no increase for thickness", psi_h_sp=1.0)
    sheet.let(eq.N_Rk_sp)
    yield _trials("splitting", sheet.cite("7.2.1.7", "5.2.2.6"), sheet, "N_Rk_sp")


def head_area(sheet: Calculation) -> None:
    sheet.product("d", "d_h", "t_h")
    sheet.let(eq.A_h)


def may_split(batch: Batch) -> Value:
    c, c_cr_sp = batch.c.min(axis=1), batch.column("c_cr_sp")
    if batch.en:
        far = c >= (1.2 if batch.n > 1 else 1.0) * c_cr_sp
    else:
        far = (c >= 1.2 * c_cr_sp) & (batch.h >= 2 * batch.column("h_ef"))
    reinforced = batch.each(lambda job: job.subject.settings.splitting_reinforcement) > 0
    return ~far & ~(reinforced & batch.settings.cracked)


def _single_splitting(sheet: Calculation) -> None:
    data = sheet.batch.data
    if data.N0_Rk_sp is not None:
        sheet.product("N0_Rk_sp")
        return
    if data.tabulated_cone:
        cones.tabulated_cone(sheet, "N0_Rk_c")
    else:
        cones.single_cone(sheet)
    if sheet.batch.en and data.tau_Rk is not None:
        cones.single_bond(sheet)
        sheet.let(eq.N0_Rk_sp, N_Rk_p="N0_Rk_p")
    elif sheet.batch.en and _single_pull_out(sheet):
        sheet.let(eq.N0_Rk_sp)
    else:
        sheet.use(N0_Rk_sp="N0_Rk_c")


def _single_pull_out(sheet: Calculation) -> bool:
    """Enter N_Rk_p of a mechanical or headed anchor, if it has one."""
    data = sheet.batch.data
    if data.N_Rk_p is not None:
        sheet.product("psi_c", N0_Rk_p="N_Rk_p")
        sheet.let(eq.N_Rk_p__tested, symbol="N_Rk_p" if data.d_h is None else "N_Rk_p_tested")
    if data.d_h is not None:
        head_area(sheet)
        sheet.product("f_ck")
        sheet.by_cracking(sheet.cite("7.2.1.5 (2)"), k_2=(7.5, 10.5))
        sheet.let(eq.N_Rk_p__headed if data.N_Rk_p is None else eq.N_Rk_p__headed_and_tested, f_ck="f_ck")
    return "N_Rk_p" in sheet


def _most_loaded(batch: Batch, forces: Forces) -> Calculation:
    sheet = Calculation(batch, np.arange(len(batch.owner)))
    sheet.given("N", "on the most loaded anchor", N_Ed=forces.tension.max(axis=1))
    return sheet


def _in_tension(forces: Forces) -> Value:
    """In a case without tension: all anchors, so that the resistance is still shown."""
    loaded = forces.tension > 0
    return loaded | ~loaded.any(axis=1, keepdims=True)


def _pulled(batch: Batch, forces: Forces, some: Groups) -> GroupCalculation:
    N = forces.tension[some.rows]
    N_Ed = np.einsum("ga,ga->g", N, some.of(some.patterns.members))
    e_1, e_2 = np.abs(np.einsum("ga,gia->ig", N, some.of(some.patterns.arms))) / np.where(N_Ed > 0, N_Ed, 1)
    sheet = GroupCalculation(batch, some, e_1, e_2)
    sheet.given("N", "on the anchors in tension of one group", N_Ed=N_Ed)
    return sheet


def _trials(mode: str, clause: str, sheet: GroupCalculation, N_Rk: str) -> Trials:
    return Trials(mode, clause, sheet.rows, sheet["N_Ed"], concrete_resistance(sheet, N_Rk), sheet, sheet.figures)


def _moment_helps(batch: Batch, forces: Forces, some: Groups) -> Value:
    N, C = forces.tension[some.rows].sum(axis=1), forces.C[some.rows, 0]
    return batch.en & (N > 0) & (C >= 0.8 * N) & (some.of(some.patterns.c) >= 1.5 * batch.column("h_ef")[some.rows])


def _inner_lever_arm(batch: Batch, forces: Forces, some: Groups) -> Value:
    """That of the whole fastening, or of this group where it lies farther from the compression."""
    N, C = forces.tension[some.rows], forces.C[some.rows]
    points = np.stack([batch.x[some.rows], batch.y[some.rows]], axis=2) - (C[:, 1:] / C[:, :1])[:, None]
    whole, own = (
        np.einsum("ga,gai->gi", n / n.sum(axis=1, keepdims=True), points)
        for n in (N, N * some.of(some.patterns.members))
    )
    z = np.linalg.norm(whole, axis=1)
    return np.fmax(z, (own * whole).sum(axis=1) / z)
