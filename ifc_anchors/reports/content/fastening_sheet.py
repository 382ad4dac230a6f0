"""What the HTML report and the PDF say of one fastening, as plain text in tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

from ifc_anchors.design.modes.failure_modes import TITLES
from ifc_anchors.design.types.results import Results
from ifc_anchors.design.types.verdict import Check, Verdict
from ifc_anchors.reports.content import changes, display, sheet_tables
from ifc_anchors.reports.content.placement import face, position
from ifc_anchors.reports.content.sheet_tables import Table
from ifc_anchors.reports.content.use_conditions import conditions_of_use
from ifc_anchors.reports.drawing.governing import drawn_shear
from ifc_anchors.reports.drawing.section import is_hooked

_LOADS = "N~{}, Vx~{}, Vy~{}~kN; Mx~{}, My~{}, T~{}~kNm.".replace("~", "\N{NO-BREAK SPACE}")


class CheckRow(NamedTuple):
    title: str
    mode: str
    case: str
    action: str
    resistance: str
    utilisation: str
    status: str
    clause: str
    governs: bool
    forces: str
    """Its own case's loads, and the anchors' forces that it was made with."""


@dataclass(frozen=True, slots=True)
class FasteningSheet:
    name: str
    id: str
    status: str
    utilisation: str
    description: str
    notices: list[str]
    """How it has changed, and who accepted it."""
    findings: list[tuple[str, str, str]]
    remedies: list[tuple[str, str]]
    advice: list[str]
    checks: list[CheckRow]
    tables: list[Table]


def sheet(verdict: Verdict, results: Results) -> FasteningSheet:
    loads = sheet_tables.loads(verdict)
    tables = (
        conditions_of_use(verdict),
        sheet_tables.facts(verdict),
        sheet_tables.settings(verdict),
        loads,
        sheet_tables.anchors(verdict),
        sheet_tables.displacements(verdict),
    )
    return FasteningSheet(
        name=display.title(verdict),
        id=display.plain(verdict.fastening.layout.id),
        status=verdict.status,
        utilisation=display.ratio(verdict.utilisation),
        description=" · ".join(
            filter(None, (description(verdict), display.plain(verdict.fastening.layout.storey or "")))
        ),
        notices=changes.lines(results, verdict),
        findings=[(finding.severity, finding.code, display.plain(finding.message)) for finding in verdict.findings],
        remedies=[(display.plain(remedy.description), display.outcome(remedy)) for remedy in verdict.remedies],
        advice=[display.plain(advice) for advice in verdict.advice],
        checks=list(_checks(verdict, loads)),
        tables=[table for table in tables if table.rows],
    )


def description(verdict: Verdict) -> str:
    product, depth = verdict.fastening.product, verdict.settings.embedment
    about = (
        f"{display.anchors(verdict)} {product.name if product else 'anchors'}",
        verdict.settings.steel,
        depth and f"{display.mm(depth)} mm deep",
        verdict.settings.concrete_class,
    )
    return display.plain(" · ".join(part for part in about if part))


def view_caption(verdict: Verdict) -> str:
    layout = verdict.fastening.layout
    seen = face(layout) if position(layout) else "soffit" if layout.overhead else "concrete face"
    return f"The {seen} seen from outside, in the fastening's axes; dimensions in mm."


def caption(verdict: Verdict) -> str:
    """Of the whole drawing."""
    text = view_caption(verdict)
    if any(check.draw_area for check in verdict.checks):
        text += " Each area is that of its own check's case."
    if shear := drawn_shear(verdict):
        text += f" V is the shear in case {display.plain(shear.case)}."
    if verdict.governing and verdict.compression and verdict.compression.force > 0:
        text += f" C is the compression in case {display.plain(verdict.governing.case)}."
        bearing = next((check for check in verdict.checks if check.mode == "plate-bearing"), None)
        if bearing is not None and bearing.case != verdict.governing.case:
            text += (
                f" The bearing area is that of case {display.plain(bearing.case)}, in which the compression differs."
            )
    return text + hook_caption(verdict)


def hook_caption(verdict: Verdict) -> str:
    hooked = any(is_hooked(anchor, verdict) for anchor in verdict.fastening.layout.anchors)
    return " The length and direction of hooks are schematic." if hooked else ""


def _checks(verdict: Verdict, loads: Table) -> Iterator[CheckRow]:
    forces, before = "", None
    for check in verdict.checks:
        if before is None or check.case != before.case or check.packed_forces != before.packed_forces:
            forces = _forces(verdict, check, loads)
        before, is_sum = check, check.mode.startswith("interaction")
        yield CheckRow(
            TITLES.get(check.mode, check.mode),
            check.mode,
            display.case(verdict, check),
            "" if is_sum else display.kN(check.action),
            "" if is_sum else display.kN(check.resistance),
            display.ratio(check.utilisation),
            "pass" if check.utilisation <= 1 else "fail" if check.utilisation > 1 else "incomplete",
            display.plain(check.clause),
            check is verdict.governing,
            forces,
        )


def _forces(verdict: Verdict, check: Check, loads: Table) -> str:
    names = verdict.fastening.loads.names
    text = _LOADS.format(*loads.rows[names.index(check.case)][1:7]) if check.case in names else ""
    if forces := check.anchor_forces:
        tension = ", ".join([f"{force[0] / 1e3:z.2f}" for force in forces])
        shear = ", ".join([f"{hypot(force[1], force[2]) / 1e3:.2f}" for force in forces])
        text += f" On the anchors: N\xa0{tension}\xa0kN; V\xa0{shear}\xa0kN."
    return text
