"""Layouts that the standards do not cover. They are computed all the same."""

from math import ceil, cos, sin, sqrt

from ifc_anchors.design.batch import Batch
from ifc_anchors.design.findings import Finding
from ifc_anchors.design.forces import Forces
from ifc_anchors.design.plane import IN_LINE, clusters
from ifc_anchors.design.shear import bends
from ifc_anchors.design.subject import Subject


def check_scope(batch: Batch, forces: Forces) -> None:
    sizes = {job: _size(job.subject) for job in batch.jobs}
    for job, size in sizes.items():
        if size > 3:
            job.findings.append(Finding("out-of-scope", "The standards cover groups of up to 3 × 3 anchors."))
    sheared_at_edge = forces.V.any(axis=1) & (batch.each(lambda job: bool(job.subject.front_rows)) > 0)
    loose = batch.each(lambda job: not job.subject.settings.filled_holes and sizes[job] > 2) > 0
    cause = "shear near an edge on more than 2 × 2 anchors is covered only without hole clearance (filled_holes)."
    batch.report(sheared_at_edge & loose, "out-of-scope", cause)
    if batch.en:
        cause = "EN 1992-4 does not cover shear with a lever arm within max(10 h_ef, 60 d) of an edge."
        batch.report(sheared_at_edge & bends(batch, forces), "out-of-scope", cause)


def _size(subject: Subject) -> int:
    """The least n for which there are at most n × n anchors, and at most n in a line."""
    count = len(subject.anchors)
    size = ceil(sqrt(count))
    for angle in subject.grid:
        for ux, uy in ((cos(angle), sin(angle)), (-sin(angle), cos(angle))):
            lines = clusters([x * ux + y * uy for x, y in subject.anchors], range(count), IN_LINE)
            size = max(size, *map(len, lines))
    return size
