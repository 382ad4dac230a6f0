"""Trying changed fastenings among their neighbours, many at a time."""

from collections.abc import Sequence

from ifc_anchors.design.conditions import check_conditions
from ifc_anchors.design.fastening import Fastening
from ifc_anchors.design.neighbours import Neighbourhood, Variation
from ifc_anchors.design.result import Verdict
from ifc_anchors.design.subject import Subject
from ifc_anchors.design.verify import verify

_RANK = {"pass": 0, "incomplete": 1, "fail": 2}


class Trial:
    def __init__(self, verdict: Verdict, neighbourhood: Neighbourhood) -> None:
        self._neighbourhood = neighbourhood
        self._before: dict[Subject, int] = {}
        # Without loads only the conditions of use can be met, and the class may be unknown as well.
        codes = {finding.code for finding in verdict.findings}
        self._forgiven = set() if verdict.fastening.loads.names else codes & {"no-loads", "no-concrete-class"}

    def obstacles(self, verdict: Verdict) -> list[str]:
        """The codes that keep it from passing."""
        codes = (finding.code for finding in verdict.findings if finding.severity != "warning")
        return [code for code in dict.fromkeys(codes) if code not in self._forgiven]

    def run(self, fastenings: Sequence[Fastening]) -> list[tuple[Verdict | None, bool]]:
        """Each one's verdict, unless it plainly breaks a condition of use, and whether it is a remedy."""
        subjects = [Subject(fastening) for fastening in fastenings]
        placed = [(subject, Variation(self._neighbourhood, subject)) for subject in subjects if _usable(subject)]
        verdicts = dict(zip((subject for subject, _ in placed), verify(placed), strict=True))
        holding = [(subject, variation) for subject, variation in placed if self._holds(verdicts[subject])]

        affected = [
            (subject, other, variation) for subject, variation in holding for other in variation.around(subject)
        ]
        unknown = list({other: None for _, other, _ in affected if other not in self._before})
        results = verify([*((other, self._neighbourhood) for other in unknown), *((o, v) for _, o, v in affected)])
        self._before.update((other, _RANK[verdict.status]) for other, verdict in zip(unknown, results, strict=False))
        good = {subject for subject, _ in holding}
        for (subject, other, _), after in zip(affected, results[len(unknown) :], strict=True):
            if _RANK[after.status] > self._before[other]:
                good.discard(subject)
        return [(verdicts.get(subject), subject in good) for subject in subjects]

    def _holds(self, verdict: Verdict) -> bool:
        return verdict.status == "pass" or (bool(self._forgiven) and not self.obstacles(verdict))


def _usable(subject: Subject) -> bool:
    findings = (*subject.layout.findings, *subject.selection.findings)
    findings += tuple(check_conditions(subject.fastening, subject.selection))
    return all(finding.severity != "fail" for finding in findings)
