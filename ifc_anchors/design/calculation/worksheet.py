"""A calculation sheet: it works equations out for many trials at once, and keeps every number for the reports."""

import re
from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, overload

import numpy as np

from ifc_anchors.design.formulas.notation import Equation, Value
from ifc_anchors.design.types.verdict import Term, Unit

EN = "EN 1992-4"


class Line(NamedTuple):
    symbol: str
    unit: Unit
    formula: str
    source: str
    field: str = ""
    """The field of AnchorData that it is, whose source is then the product's to name."""


@dataclass(frozen=True, slots=True, eq=False)
class Lines:
    lines: tuple[Line, ...]


class Terms(Sequence[Term]):
    """One trial's numbers. The form is shared, since a large model has a million terms."""

    __slots__ = ("_packed", "_sources", "form")

    def __init__(self, form: Lines, packed: bytes, sources: Mapping[str, str]) -> None:
        self.form = form
        self._packed = packed
        self._sources = sources

    @property
    def values(self) -> list[float]:
        return array("d", self._packed).tolist()

    def __iter__(self) -> Iterator[Term]:
        for line, value in zip(self.form.lines, self.values, strict=True):
            yield Term(line.symbol, value, line.unit, line.formula, self.source(line))

    def source(self, line: Line) -> str:
        return self._sources.get(line.field, line.source)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Terms, (self.form, self._packed, self._sources)

    def __len__(self) -> int:
        return len(self.form.lines)

    @overload
    def __getitem__(self, index: int) -> Term: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Term]: ...
    def __getitem__(self, index: int | slice) -> Term | Sequence[Term]:
        return tuple(self)[index]


class Worksheet:
    def __init__(self, standard: str) -> None:
        self.standard = standard
        self._lines: dict[str, Line] = {}
        self._values: dict[str, Value] = {}
        self._instead: dict[str, str] = {}

    def __getitem__(self, symbol: str) -> Value:
        return self._values[self._instead.get(symbol, symbol)]

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def given(self, unit: Unit, source: str, **values: Value) -> None:
        for symbol, value in values.items():
            self.add(Line(symbol, unit, "", source), value)

    def add(self, line: Line, value: Value) -> None:
        self._lines[line.symbol] = line
        self._values[line.symbol] = value

    def use(self, **instead: str) -> None:
        """From here on, equations take these symbols for their own: `h_ef="h_ef_prime"`."""
        self._instead.update(instead)

    def let(self, *equations: Equation, symbol: str = "", **instead: str) -> None:
        """Work each equation out from the lines above it."""
        for equation in equations:
            inputs = tuple(instead.get(name) or self._instead.get(name, name) for name in equation.inputs)
            line = _line(equation, symbol or equation.symbol, inputs, self.standard)
            self.add(line, equation(*(self._values[name] for name in inputs)))

    def terms(self, trials: Value, sources: Sequence[Mapping[str, str]]) -> list[Terms]:
        table = np.empty((len(self._values), len(trials)))
        for index, value in enumerate(self._values.values()):
            table[index] = value[trials] if np.ndim(value) else value
        form = Lines(tuple(self._lines.values()))
        return [Terms(form, packed, source) for packed, source in zip(packed_rows(table.T), sources, strict=True)]


def packed_rows(table: Value) -> list[bytes]:
    """As doubles: a quarter of the memory of floats, and nothing that a forked process has to copy to read it."""
    whole, size = np.asarray(table, dtype=float).tobytes(), 8 * table[0].size
    return [whole[start : start + size] for start in range(0, len(whole), size)]


def cite(standard: str, en: str, etag: str) -> str:
    """A rule that only one of the standards has is cited from that one."""
    return f"{standard}, {etag}" if etag and standard != EN else f"{EN}, {en}"


@cache
def _line(equation: Equation, symbol: str, inputs: tuple[str, ...], standard: str) -> Line:
    names = dict(zip(equation.inputs, inputs, strict=True))
    formula = re.sub(r"[A-Za-z]\w*", lambda word: names.get(word[0], word[0]), equation.text)
    return Line(symbol, equation.unit, formula, equation.source or cite(standard, equation.en, equation.etag))
