"""The JSON result: unrounded, in mm, kN and kNm, and the same byte for byte for the same input."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from math import isfinite
from operator import truediv

from pydantic_core import PydanticSerializationError, to_json

from ifc_anchors._cores import batched, shared
from ifc_anchors.design.approval.reliance import conditions
from ifc_anchors.design.calculation.worksheet import Lines, Terms
from ifc_anchors.design.types.results import Acceptance, LoadReading, Results
from ifc_anchors.design.types.verdict import Check, Remedy, Term, Verdict
from ifc_anchors.reports import json_inputs
from ifc_anchors.reports.json_format import (
    AcceptedResult,
    CheckResult,
    FasteningResult,
    LoadReadingResult,
    RemedyResult,
    Result,
    Summary,
)
from ifc_anchors.reports.json_inputs import kN, number

_PER_USER_UNIT = {"N": 1e3, "Nmm": 1e6}
_BATCH = 100


def render(results: Results) -> Iterator[bytes]:
    """A few fastenings at a time, since the whole text takes a quarter as much memory as the model."""
    head, _, tail = _dumped(_with(results, [])).partition(b'\n "fastenings": []')
    yield head + b'\n "fastenings": [\n'
    for index, some in enumerate(shared(partial(_listed, results), batched(results.verdicts, _BATCH))):
        yield from (b",\n", some) if index else (some,)
    yield b"\n ]" + tail + b"\n"


def _listed(results: Results, verdicts: Sequence[Verdict]) -> bytes:
    return b",\n".join(_dumped(_fastening(verdict, results)) for verdict in verdicts)


def _dumped(value: object) -> bytes:
    try:
        return to_json(value, indent=1)
    except PydanticSerializationError:
        # A file name that could not be decoded is no Unicode.
        return json.dumps(value, indent=1, ensure_ascii=False).encode(errors="replace")


def as_dict(results: Results) -> Result:
    return _with(results, [_fastening(verdict, results) for verdict in results.verdicts])


def _with(results: Results, fastenings: list[FasteningResult]) -> Result:
    result: Result = {
        "format": 1,
        "summary": summary(results),
        "warnings": list(results.warnings),
        "left_out": [{"element": each.element, "name": each.name, "reason": each.reason} for each in results.left_out],
        "load_reading": _reading(results.load_reading) if results.load_reading else None,
        "fastenings": fastenings,
    }
    if results.comparison:
        result["removed"] = [{"id": each.id, "name": each.name, "mark": each.mark or None} for each in results.removed]
    return result


def _reading(reading: LoadReading) -> LoadReadingResult:
    return {"facts": dict(reading.facts), "vertical_totals": {case: kN(N) for case, N in reading.vertical_totals}}


def summary(results: Results) -> Summary:
    counts = results.summary
    return {"pass": counts["pass"], "fail": counts["fail"], "incomplete": counts["incomplete"]}


def _fastening(verdict: Verdict, results: Results) -> FasteningResult:
    layout, loads = verdict.fastening.layout, verdict.fastening.loads
    situations = dict(zip(loads.names, loads.situations, strict=False))
    result: FasteningResult = {
        "id": layout.id,
        "name": layout.name,
        "mark": layout.mark,
        "status": verdict.status,
        "utilisation": number(verdict.utilisation),
        "storey": layout.storey,
        "plate": layout.plate_id,
        "fasteners": list(layout.fasteners),
        "hosts": list(layout.hosts),
        "settings": verdict.settings.model_dump(),
        "sources": dict(sorted(verdict.sources.items())),
        "gap": number(layout.plate.gap) if layout.plate else None,
        "anchors": json_inputs.anchors(layout),
        "resistance": {"tension": kN(verdict.tension_resistance), "shear": kN(verdict.shear_resistance)},
        "findings": [{"code": f.code, "severity": f.severity, "message": f.message} for f in verdict.findings],
        "checks": [_check(check) for check in verdict.checks],
        "cases": [
            {"name": name, "utilisation": number(utilisation), "situation": situations.get(name, "persistent")}
            for name, utilisation in verdict.cases
        ],
        "anchor_forces": [{"N": kN(N), "Vx": kN(Vx), "Vy": kN(Vy)} for N, Vx, Vy in verdict.anchor_forces],
        "displacements": {name: number(value) for name, value in verdict.displacements.items()},
        "remedies": [_remedy(remedy) for remedy in verdict.remedies],
        "advice": list(verdict.advice),
        "conditions": list(conditions(verdict)),
        "plate_thickness": number(layout.plate.thickness) if layout.plate else None,
        "required_plate_thickness": number(verdict.required_plate_thickness),
        "geometry": json_inputs.geometry(verdict),
        "loads": json_inputs.loads(loads),
        "neighbours": json_inputs.neighbour_ids(verdict),
        "accepted": _accepted(results.acceptance(verdict)),
    }
    if revision := results.revision(verdict):
        result["change"], result["differences"] = revision.change, list(revision.differences)
    return result


def _accepted(acceptance: Acceptance | None) -> AcceptedResult | None:
    return {"by": acceptance.by, "reason": acceptance.reason, "date": acceptance.date} if acceptance else None


def _check(check: Check) -> CheckResult:
    convert = number if check.mode.startswith("interaction") else kN
    return {
        "mode": check.mode,
        "case": check.case,
        "situation": check.situation,
        "action": convert(check.action),
        "resistance": convert(check.resistance),
        "utilisation": number(check.utilisation),
        "clause": check.clause,
        "terms": _terms(check.terms),
    }


def _terms(terms: Sequence[Term]) -> dict[str, float | None]:
    if not isinstance(terms, Terms):
        return {term.symbol: number(term.value / _PER_USER_UNIT.get(term.unit, 1.0)) for term in terms}
    symbols, divisors = _columns(terms.form)
    values = map(truediv, plain := terms.values, divisors)
    return dict(zip(symbols, values if isfinite(sum(plain)) else map(number, values), strict=True))


@lru_cache(maxsize=256)
def _columns(form: Lines) -> tuple[list[str], list[float]]:
    return [line.symbol for line in form.lines], [_PER_USER_UNIT.get(line.unit, 1.0) for line in form.lines]


def _remedy(remedy: Remedy) -> RemedyResult:
    result: RemedyResult = {
        "description": remedy.description + (" It is not checked for load." if remedy.utilisation is None else ""),
        "utilisation": number(remedy.utilisation),
        "needs_model_change": remedy.needs_model_change,
    }
    if remedy.settings:
        result["settings"] = dict(remedy.settings)
    if remedy.move is not None:
        result["move"] = list(remedy.move)
    if remedy.embedded_length is not None:
        result["embedded_length"] = remedy.embedded_length
    if remedy.diameter is not None:
        result["diameter"] = remedy.diameter
    if remedy.plate_thickness is not None:
        result["plate_thickness"] = remedy.plate_thickness
    return result
