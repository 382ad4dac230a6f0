"""One change to a fastening: the fastening that it gives, and how it is told."""

from dataclasses import dataclass, replace
from functools import cache
from math import hypot
from typing import Protocol

from ifc_anchors.catalogue.product import Product
from ifc_anchors.catalogue.tolerance import TOLERANCE
from ifc_anchors.design.breakout.plane import Point
from ifc_anchors.design.remedies.kinds import consequences, is_another_kind
from ifc_anchors.design.types.fastening import Fastening
from ifc_anchors.design.types.layout import Layout
from ifc_anchors.design.types.verdict import Remedy, Verdict


class Remeasure(Protocol):
    def __call__(
        self, *, monolithic: bool, move: Point, embedded_length: float | None, diameter: float | None
    ) -> Layout:
        """The layout as if the model had been changed so."""


@dataclass(frozen=True, slots=True)
class Alternative:
    """What the anchors are, and how far the fastening is moved."""

    product: Product
    size: float
    steel: str
    depth: float
    move: Point = (0.0, 0.0)
    plate: float | None = None
    """A greater thickness."""


class Changes:
    """Of one failing fastening."""

    def __init__(self, verdict: Verdict, product: Product, remeasure: Remeasure) -> None:
        settings, anchors = verdict.settings, verdict.fastening.layout.anchors
        self.verdict = verdict
        self.failures = {finding.code for finding in verdict.findings if finding.severity == "fail"}
        self._remeasure = cache(remeasure)  # many products and steels need the same rods
        self._lengths = [anchor.embedded_length for anchor in anchors if anchor.embedded_length]
        self._diameters = [anchor.diameter for anchor in anchors if anchor.diameter]
        size = settings.size or min(self._diameters, default=product.sizes[0])
        depth = settings.embedment or min(self._lengths, default=0.0)
        self.now = Alternative(product, size, settings.steel or product.default_steel, depth)

    def apply(self, choice: Alternative) -> Fastening:
        fastening, settings = self.verdict.fastening, self.settings(choice)
        length, diameter = self._rods(choice)
        layout = fastening.layout
        if length or diameter or any(choice.move):
            monolithic = fastening.settings.monolithic
            layout = self._remeasure(monolithic=monolithic, move=choice.move, embedded_length=length, diameter=diameter)
        if choice.plate and layout.plate:
            layout = _with_plate(layout, choice.plate)
        return replace(
            fastening,
            layout=layout,
            product=choice.product,
            settings=fastening.settings.model_copy(update=settings),
            sources={**fastening.sources, **dict.fromkeys(settings, "remedy")},
            deepest_embedment=None if "embedment" in settings else fastening.deepest_embedment,
        )

    def settings(self, choice: Alternative) -> dict[str, str | float]:
        """All that must be stated for the change to take effect."""
        now = self.now
        other_product = choice.product is not now.product
        other_size = other_product or choice.size != now.size or "size" in self.failures
        # An unchanged choice is a remedy too, where the depth that is stated or modelled was the fault.
        other_depth = other_size or choice.depth != now.depth or bool(self.failures & {"embedment", "thickness"})
        wanted: dict[str, tuple[bool, str | float]] = {
            "product": (other_product, choice.product.id),
            "size": (other_size, choice.size),
            "steel": (other_product or choice.steel != now.steel, choice.steel),
            "embedment": (other_depth, choice.depth),
        }
        return {key: value for key, (changed, value) in wanted.items() if changed}

    def remedy(self, choice: Alternative, utilisation: float | None) -> Remedy:
        now, (length, diameter) = self.now, self._rods(choice)
        # A design file has no rods to compare with.
        larger = (not self._lengths and choice.depth > now.depth) or (not self._diameters and choice.size > now.size)
        other_shape = is_another_kind(now.product, choice.product)
        return Remedy(
            " ".join([self.describe(choice), *self._consequences(choice)]),
            utilisation,
            bool(length or diameter or any(choice.move) or larger or other_shape or choice.plate),
            self.settings(choice),
            choice.move if any(choice.move) else None,
            length,
            diameter,
            choice.plate,
        )

    def describe(self, choice: Alternative) -> str:
        now, product = self.now, choice.product
        stated, parts = self.settings(choice), []
        if product is not now.product:
            parts.append(f"use {product.name}, {product.label(choice.size)} in {choice.steel}")
        elif named := [product.label(choice.size)] * ("size" in stated) + [choice.steel] * ("steel" in stated):
            parts.append(f"use {'' if 'size' in stated else 'steel '}{' in '.join(named)}")
        if choice.depth != now.depth:
            parts.append(f"set h_ef to {choice.depth:g} mm instead of {now.depth:g} mm")
        elif not parts and not any(choice.move) and not choice.plate:
            parts.append(f"set h_ef to {choice.depth:g} mm for every anchor")
        if choice.plate and (plate := self.verdict.fastening.layout.plate):
            parts.append(f"make the plate {choice.plate:g} mm thick instead of {round(plate.thickness, 1):g} mm")
        if any(choice.move):
            steps = ", ".join(f"{value:+.1f} in {axis}" for axis, value in zip("xy", choice.move, strict=True) if value)
            parts.append(f"move it by {hypot(*choice.move):.0f} mm ({steps.replace('.0 ', ' ')}, its own axes)")
        text = " and ".join(parts)
        return f"{text[0].upper()}{text[1:]}."

    def _consequences(self, choice: Alternative) -> list[str]:
        now, product = self.now, choice.product
        notes = consequences(now.product, product)
        hole = product.installation(choice.size, choice.depth).plate_hole
        known = now.size in now.product.sizes and now.depth > 0
        before = now.product.installation(now.size, now.depth).plate_hole if known else None
        if self.verdict.fastening.layout.plate and (choice.size > now.size or (hole and before and hole > before)):
            notes.append(f"The plate needs larger holes{f' ({hole:g} mm)' if hole else ''}.")
        if (length := self._rods(choice)[0]) and length != choice.depth:
            notes.append(f"The rods' embedded length becomes {length:g} mm.")
        return notes

    def _rods(self, choice: Alternative) -> tuple[float | None, float | None]:
        """The embedded length and the diameter that the modelled rods must be given, where they do not serve."""
        length = diameter = None
        if self._lengths and "embedment" in self.settings(choice):
            needed = choice.product.embedded_length(choice.size, choice.depth) + self._below_head(choice.product)
            too_long = choice.depth < self.now.depth or self.failures & {"embedment", "thickness"}
            if min(self._lengths) < needed - TOLERANCE or (too_long and max(self._lengths) > needed + TOLERANCE):
                length = round(needed, 2)
        if self._diameters and choice.size > min(self._diameters) + TOLERANCE:
            diameter = choice.size
        return length, diameter

    def _below_head(self, product: Product) -> float:
        """How far a generic cast-in rod goes on past its effective depth."""
        anchors = self.verdict.fastening.layout.embedded
        if product.kind == "hooked":
            return max(
                (a.embedded_length - a.straight_length for a in anchors if a.embedded_length and a.straight_length),
                default=0.0,
            )
        if product.kind != "headed" or product.file.setting.head_thickness:
            return 0.0
        ends = [
            anchor.embedded_length - anchor.head.depth for anchor in anchors if anchor.head and anchor.embedded_length
        ]
        return max(ends, default=self.verdict.settings.head_thickness or 0.0)


def _with_plate(layout: Layout, thickness: float) -> Layout:
    undoubted = layout.undoubted and _with_plate(layout.undoubted, thickness)
    return replace(layout, plate=layout.plate and replace(layout.plate, thickness=thickness), undoubted=undoubted)
