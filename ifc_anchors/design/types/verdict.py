"""What the core gives back, and what every report is made from. Forces in N, lengths in mm."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from struct import iter_unpack
from typing import Literal, NamedTuple

from shapely.geometry.base import BaseGeometry

from ifc_anchors.design.types.fastening import Fastening, Situation
from ifc_anchors.design.types.findings import Finding
from ifc_anchors.design.types.layout import Layout
from ifc_anchors.design.types.settings import Settings

Status = Literal["pass", "fail", "incomplete"]
Unit = Literal["", "N", "Nmm", "mm", "mm2", "mm3", "MPa", "deg"]
Figure = Callable[[], BaseGeometry]
"""A shape in fastening axes. Only drawings need them, so they are made on demand."""


class Term(NamedTuple):
    """One number of a check."""

    symbol: str
    """An identifier spelled as in the standard: `h_ef`, `psi_s_N`, `N0_Rk_c`, `gamma_Mc`."""
    value: float
    unit: Unit = ""
    formula: str = ""
    """A Python expression that gives the value from the check's earlier terms. Empty for an input.

    It may use + - * / **, pi, sqrt, min, max, abs, and sin and cos of degrees.
    """
    source: str = ""
    """The formula's clause, or where an input comes from."""


@dataclass(frozen=True, slots=True)
class Check:
    """One failure mode in the case that governs it. For an interaction the action is its sum, against 1."""

    mode: str
    case: str
    action: float
    resistance: float
    utilisation: float
    clause: str
    terms: Sequence[Term]
    draw_area: Figure | None = None
    draw_edge: Figure | None = None
    situation: Situation = "persistent"
    packed_forces: bytes = b""
    """`anchor_forces` as doubles. As lists they would be a large model's most numerous objects."""

    @property
    def anchor_forces(self) -> list[tuple[float, ...]]:
        """N, Vx and Vy that this check was made with, for each anchor in concrete."""
        return list(iter_unpack("3d", self.packed_forces))

    @property
    def area(self) -> BaseGeometry | None:
        """In plan: the projected area, the edge breakout, or the area that the plate bears on."""
        return self.draw_area() if self.draw_area else None

    @property
    def edge(self) -> BaseGeometry | None:
        """The line of the edge that governs."""
        return self.draw_edge() if self.draw_edge else None


@dataclass(frozen=True, slots=True)
class Remedy:
    """A change that was run through the full check and passes."""

    description: str
    utilisation: float | None
    """None for a fastening without loads: the remedy is then not checked for load."""
    needs_model_change: bool
    settings: Mapping[str, str | float] = field(default_factory=dict)
    move: tuple[float, float] | None = None
    embedded_length: float | None = None
    """What the modelled rods must be changed to, if they must."""
    diameter: float | None = None
    plate_thickness: float | None = None


@dataclass(frozen=True, slots=True)
class Compression:
    """The concrete's resultant under the plate, in the governing case."""

    force: float
    x: float
    y: float
    lever_arm: float | None
    """To the resultant of the anchors' tension. None where they have none."""


@dataclass(frozen=True, slots=True)
class Neighbour:
    """Another fastening that shares this one's concrete, with its anchors in this one's axes."""

    id: str
    name: str
    anchors: tuple[tuple[float, float], ...]
    same_face: bool


@dataclass(frozen=True, eq=False)
class Verdict:
    fastening: Fastening
    settings: Settings
    """As used: size, steel, embedment, method and grouted are filled in where they are known."""
    sources: Mapping[str, str]
    """For every setting."""
    findings: tuple[Finding, ...]
    """All of them, the layout's and the fastening's included, the gravest first."""
    checks: tuple[Check, ...] = ()
    cases: tuple[tuple[str, float], ...] = ()
    """Each case's name and utilisation."""
    anchor_forces: tuple[tuple[float, float, float], ...] = ()
    """N, Vx and Vy in the governing case, for each of the layout's anchors."""
    tension_resistance: float | None = None
    shear_resistance: float | None = None
    draw_cone_area: Figure | None = None
    displacements: Mapping[str, float] = field(default_factory=dict)
    """In mm, where the product's document gives them."""
    neighbours: tuple[Neighbour, ...] = ()
    remedies: tuple[Remedy, ...] = ()
    advice: tuple[str, ...] = ()
    """Beside the remedies: a fact worth confirming, or why nothing passes."""
    compression: Compression | None = None
    plate_checked: bool = False
    """False where there is no plate, or it was taken as rigid."""
    required_plate_thickness: float | None = None
    """The least that passes bearing and bending. None where the plate is not checked, or none does."""
    doubted: Layout | None = None
    """Where the model leaves doubts: the layout with their worst reading, which `fastening` may not have."""

    @property
    def cone_area(self) -> BaseGeometry | None:
        """The projected cone area of all anchors, known even without loads."""
        return self.draw_cone_area() if self.draw_cone_area else None

    @cached_property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def utilisation(self) -> float | None:
        return None if (check := self.governing) is None else check.utilisation

    @cached_property
    def status(self) -> Status:
        severities = {finding.severity for finding in self.findings}
        if "fail" in severities or any(check.utilisation > 1 for check in self.checks):
            return "fail"
        # Asked this way round, a NaN or an empty list cannot pass.
        holds = bool(self.checks) and all(check.utilisation <= 1 for check in self.checks)
        return "pass" if holds and "incomplete" not in severities else "incomplete"

    @property
    def badness(self) -> tuple[int, float]:
        """A key that is largest for the worst."""
        return ("pass", "incomplete", "fail").index(self.status), self.utilisation or 0.0
