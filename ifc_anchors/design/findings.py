"""What can be wrong with a fastening, and how much it weighs."""

from dataclasses import dataclass
from typing import Literal

Severity = Literal["fail", "incomplete", "warning"]

CODES: dict[Severity, tuple[str, ...]] = {
    "fail": (
        "overloaded",
        "edge-distance",
        "spacing",
        "thickness",
        "embedment",
        "size",
        "concrete-class",
        "cracked-concrete",
        "overhead",
        "hole",
        "exposure",
        "temperature",
        "fixture-thickness",
        "outside-concrete",
    ),
    "incomplete": (
        "no-product",
        "no-concrete-class",
        "no-loads",
        "no-host",
        "host-material",
        "geometry",
        "bad-property",
        "no-solution",
        "out-of-scope",
    ),
    "warning": ("assumed", "neighbour", "joint", "rebar-clash", "approval-expired", "manufacturer-data", "method"),
}
_SEVERITY = {code: severity for severity, codes in CODES.items() for code in codes}


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    message: str

    @property
    def severity(self) -> Severity:
        return _SEVERITY[self.code]
