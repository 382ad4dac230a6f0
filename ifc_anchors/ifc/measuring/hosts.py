"""What there is to say about the concrete that a fastening enters, or fails to."""

from collections.abc import Iterable, Sequence

from ifc_anchors.design.findings import Finding
from ifc_anchors.ifc.facts import facts
from ifc_anchors.ifc.finding.entries import Entry, Nature, Part
from ifc_anchors.ifc.finding.reading import Family
from ifc_anchors.ifc.finding.rods import Rod
from ifc_anchors.ifc.finding.stacks import TOUCH
from ifc_anchors.ifc.geometry import vectors as v

_MOST_NAMED = 3
IF_MONOLITHIC = "Set `monolithic` if they are cast as one."


def listed(entries: Iterable[Entry]) -> str:
    distinct = list(dict.fromkeys(entries))
    names = ", ".join(entry.label for entry in distinct[:_MOST_NAMED])
    return names + (f" and {len(distinct) - _MOST_NAMED} more" if len(distinct) > _MOST_NAMED else "")


def about_materials(parts: Sequence[Part]) -> list[Finding]:
    findings = []
    if unknown := [part.entry for part in parts if part.nature is Nature.MEMBER]:
        advice = "If it is concrete, give it `role: concrete` or a `concrete_class` in a rule."
        findings.append(Finding("host-material", f"The host {listed(unknown)} has no material. {advice}"))
    if assumed := [part.entry for part in parts if part.nature is Nature.FOUNDATION]:
        findings.append(
            Finding("assumed", f"The foundation {listed(assumed)} has no material and is taken for concrete.")
        )
    return findings


def no_host(rods: Sequence[Rod]) -> Finding:
    if passed := [rod.passes for rod in rods if rod.passes]:
        advice = "If they are cast into a member of another file, check both together."
        return Finding(
            "no-host", f"The anchors pass through {listed(passed)}, and their hooks lie in no concrete. {advice}"
        )
    members = (Family.SHEET, Family.FOUNDATION)
    near = [part.entry for rod in rods for part in rod.others if part.entry.kind.family in members]
    near = [entry for entry in near if not entry.may_be_concrete]
    if not near:
        return Finding("no-host", "The anchors enter no concrete. If that is in another file, check both together.")
    materials = ", ".join(facts(near[0].source.model).material_names(near[0].entity)) or "no material"
    advice = "If that is structural concrete, give it `role: concrete` in a rule."
    return Finding("no-host", f"The anchors enter no concrete. They are at {near[0].label}, of {materials}. {advice}")


def about_several(rods: Sequence[Rod], hosts: Sequence[Entry], monolithic: bool) -> list[Finding]:
    """For a fastening that enters several elements."""
    findings = [Finding("joint", f"The anchors enter {listed(hosts)}, which are measured as one member.")]
    if not monolithic and not any(all(_is_well_within(rod, host) for rod in rods) for host in hosts):
        findings.append(across(hosts))
    return findings


def across(entries: Iterable[Entry]) -> Finding:
    return Finding("out-of-scope", f"The fastening lies across a joint between {listed(entries)}. {IF_MONOLITHIC}")


def _is_well_within(rod: Rod, host: Entry) -> bool:
    """At the face, and not just with its axis."""
    parts = [part for part in rod.hosts if part.entry is host]
    axes, radius = v.upright(rod.direction, rod.point), rod.hole / 2
    around = (v.placed(axes, (x, y, 0.0)) for x, y in ((radius, 0), (0, radius), (-radius, 0), (0, -radius)))
    return all(
        any(span.start < 2 * TOUCH < span.end for part in parts for span in part.piece.spans(point, rod.direction))
        for point in around
    )
