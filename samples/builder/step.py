"""Writes STEP text directly: the same bytes with every IfcOpenShell, and quick enough for a million entities."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import ifcopenshell.ifcopenshell_wrapper as wrapper

MM_PER_UNIT = {"mm": 1.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}


class Ref(int):
    """An entity's number."""


@dataclass(frozen=True)
class Typed:
    """A value that names its type, as a property's does."""

    type: str
    value: object


class Step:
    def __init__(self, schema: str, unit: str, *, compact: bool = True) -> None:
        self.schema = schema
        self._compact = compact
        self.mm_per_unit = MM_PER_UNIT[unit]
        self._entities: list[str] = []
        self._shared: dict[str, Ref] = {}

    @property
    def next(self) -> Ref:
        """The number that the next new entity will get."""
        return Ref(len(self._entities) + 1)

    def add(self, entity: str, **attributes: object) -> Ref:
        self._entities.append(self._spell(entity, attributes))
        return Ref(len(self._entities))

    def shared(self, entity: str, **attributes: object) -> Ref:
        """Like `add`, but a compact file holds equal entities once."""
        if not self._compact:
            return self.add(entity, **attributes)
        text = self._spell(entity, attributes)
        if text not in self._shared:
            self._shared[text] = self.next
            self._entities.append(text)
        return self._shared[text]

    def replace(self, ref: Ref, entity: str, **attributes: object) -> None:
        self._entities[ref - 1] = self._spell(entity, attributes)

    def has(self, entity: str, attribute: str) -> bool:
        return attribute in _signature(self.schema, entity)[0]

    def length(self, mm: float) -> float:
        return round(float(mm) / self.mm_per_unit, 9)

    def lengths(self, mm: Iterable[float]) -> list[float]:
        return [self.length(value) for value in mm]

    def point(self, mm: Iterable[float]) -> Ref:
        return self.shared("IfcCartesianPoint", Coordinates=self.lengths(mm))

    def direction(self, ratios: Iterable[float]) -> Ref:
        return self.shared("IfcDirection", DirectionRatios=[round(float(ratio), 14) for ratio in ratios])

    def text(self, name: str) -> str:
        view = "CoordinationView_V2.0" if self.schema == "IFC2X3" else "DesignTransferView"
        header = (
            f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');\n"
            f"FILE_NAME({_value(name)},'2025-01-01T00:00:00',(''),(''),'ifc-anchors','ifc-anchors','');\n"
            f"FILE_SCHEMA(('{self.schema}'));\nENDSEC;\nDATA;\n"
        )
        data = "".join(f"#{number}={entity};\n" for number, entity in enumerate(self._entities, 1))
        return f"{header}{data}ENDSEC;\nEND-ISO-10303-21;\n"

    def _spell(self, entity: str, attributes: dict[str, object]) -> str:
        places, blank = _signature(self.schema, entity)
        values = list(blank)
        for name, value in attributes.items():
            if value is not None:
                index, is_enumeration = places[name]
                values[index] = f".{value}." if is_enumeration else _value(value)
        return f"{entity.upper()}({','.join(values)})"


@cache
def _signature(schema: str, entity: str) -> tuple[dict[str, tuple[int, bool]], tuple[str, ...]]:
    """Each attribute's place and whether it is an enumeration; and the entity with nothing stated."""
    declaration = wrapper.schema_by_name(schema).declaration_by_name(entity).as_entity()
    places = {
        attribute.name(): (index, _is_enumeration(attribute.type_of_attribute()))
        for index, attribute in enumerate(declaration.all_attributes())
    }
    return places, tuple("*" if derived else "$" for derived in declaration.derived())


def _is_enumeration(kind: Any) -> bool:
    named = kind.as_named_type()
    return named is not None and named.declared_type().as_enumeration_type() is not None


def _value(value: object) -> str:
    match value:
        case Ref():
            return f"#{int(value)}"
        case float():
            mantissa, _, exponent = repr(float(value) + 0.0).partition("e")
            mantissa = mantissa.rstrip("0") if "." in mantissa else mantissa + "."
            return f"{mantissa}E{exponent}" if exponent else mantissa
        case list() | tuple():
            return f"({','.join(map(_value, value))})"
        case str():
            plain = value.replace("\\", "\\\\").replace("'", "''")
            return "'" + "".join(c if c.isascii() else f"\\X2\\{ord(c):04X}\\X0\\" for c in plain) + "'"
        case bool():
            return ".T." if value else ".F."
        case int():
            return str(value)
        case Typed():
            return f"{value.type.upper()}({_value(value.value)})"
    raise TypeError(f"cannot write {value!r}")
