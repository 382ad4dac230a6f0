"""The elements that make up one fastening, found but not yet measured."""

from dataclasses import dataclass
from typing import Literal

from ifc_anchors.ifc.model import Element

Role = Literal["anchor", "plate", "concrete", "ignore"]


@dataclass(frozen=True, slots=True, eq=False)
class Site:
    id: str
    """Unique in a run."""
    plate: Element | None
    fasteners: tuple[Element, ...]
    """The elements that hold the anchors' shanks, each once."""
    hosts: tuple[Element, ...]
    assemblies: tuple[Element, ...] = ()
    """What the fasteners and the plate are parts of, nearest first."""
    accessories: tuple[Element, ...] = ()
    """Nuts, washers, sleeves, heads and grout that are elements of their own. They move with the fastening."""
