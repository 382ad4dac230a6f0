"""The JSON result's keys and their types. The published schema is generated from these."""

from typing import Literal, NotRequired

# Pydantic reads typing's own TypedDict only from Python 3.12.
from typing_extensions import TypedDict

Summary = TypedDict("Summary", {"pass": int, "fail": int, "incomplete": int})


class AnchorResult(TypedDict):
    element: str | None
    position: list[float] | None
    direction: list[float] | None
    diameter: float | None
    embedded_length: float | None
    thickness: float | None
    edge_distance: float | None
    spacing: float | None


class Resistance(TypedDict):
    tension: float | None
    shear: float | None


class FindingResult(TypedDict):
    code: str
    severity: Literal["fail", "incomplete", "warning"]
    message: str


class CheckResult(TypedDict):
    mode: str
    case: str
    action: float | None
    resistance: float | None
    utilisation: float | None
    clause: str
    terms: dict[str, float | None]


class CaseResult(TypedDict):
    name: str
    utilisation: float | None


class AnchorForce(TypedDict):
    N: float | None
    Vx: float | None
    Vy: float | None


class RemedyResult(TypedDict):
    description: str
    settings: NotRequired[dict[str, str | float]]
    move: NotRequired[list[float]]
    embedded_length: NotRequired[float]
    diameter: NotRequired[float]
    utilisation: float | None
    needs_model_change: bool


class FasteningResult(TypedDict):
    id: str
    name: str
    status: Literal["pass", "fail", "incomplete"]
    utilisation: float | None
    storey: str | None
    plate: str | None
    fasteners: list[str]
    hosts: list[str]
    settings: dict[str, object]
    sources: dict[str, str]
    gap: float | None
    anchors: list[AnchorResult]
    resistance: Resistance
    findings: list[FindingResult]
    checks: list[CheckResult]
    cases: list[CaseResult]
    anchor_forces: list[AnchorForce]
    displacements: dict[str, float | None]
    remedies: list[RemedyResult]
    advice: list[str]


class Result(TypedDict):
    """The result of ifc-anchors, in mm, kN and kNm. What is unknown or infinite is null."""

    format: Literal[1]
    summary: Summary
    warnings: list[str]
    fastenings: list[FasteningResult]
