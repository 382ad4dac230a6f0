"""Writes the benchmark's model.ifc, loads.csv and anchors.yaml: `python tests/benchmark/generate.py FOLDER`."""

import argparse
import sys
from math import ceil, sqrt
from pathlib import Path
from random import Random

# Run as a script, Python knows this folder but not the checkout.
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from samples.builder import steelwork
from samples.builder.model import Model
from samples.builder.solids import Prism, Rectangle, at, box, corners
from samples.builder.steelwork import HEA_200, IPE_240

BASES_PER_FLOOR = 100
CASES = 20
BAY, STOREY, SLAB, PLATE = 6000, 4000, 350, 25
MARGIN = 650
"""From the outer grid lines to the slab's edge."""

PROJECT = """\
defaults: {sustained: 0.5}
rules:
  - select: IfcMechanicalFastener, Name=Anchor
    set: {product: hilti-hit-re-500-sd-rebar}
loads: {file: loads.csv}
"""


def generate(folder, bases=5000, *, one_slab=False, seed=1):
    """Returns the model's path."""
    building = _Building(Random(seed))
    per_floor = bases if one_slab else BASES_PER_FLOOR
    for level, first in enumerate(range(0, bases, per_floor)):
        building.floor(level, range(first + 1, min(first + per_floor, bases) + 1))
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "loads.csv").write_text("\n".join(building.rows) + "\n")
    (folder / "anchors.yaml").write_text(PROJECT)
    return building.model.save(folder / "model.ifc")


class _Building:
    def __init__(self, random):
        # Like many exporters it repeats points, directions and profiles, so that no reader gains by their identity.
        self.model = model = Model("Benchmark", compact=False)
        self.rows = ["fastening,case,N,Vx,Vy,Mx,My,T"]
        self._random = random
        self._concrete = model.material("Concrete C30/37")
        self._steel = model.material("S355")
        self._bolt = model.kind("IfcMechanicalFastenerType", "Bolt M16", steelwork.bolt(16, 16), predefined="BOLT")
        self._anchors = {
            (d, depth): model.kind("IfcMechanicalFastenerType", f"D{d} x {depth}", steelwork.anchor(d, depth, PLATE))
            for d in (16, 20)
            for depth in range(120, 265, 5)
        }

    def floor(self, level, numbers):
        model, uniform, z = self.model, self._random.uniform, level * STOREY
        columns = ceil(sqrt(len(numbers)))
        rows = ceil(len(numbers) / columns)
        model.storey(f"Level {level}", z)
        body = box((-MARGIN, (columns - 1) * BAY + MARGIN), (-MARGIN, (rows - 1) * BAY + MARGIN), (-SLAB, 0))
        slab = model.element("IfcSlab", f"Slab {level}", [body], at(z=z), material=self._concrete)
        inner = []
        for index, number in enumerate(numbers):
            row, column = divmod(index, columns)
            x, y = column * BAY + round(uniform(-200, 200), 1), row * BAY + round(uniform(-200, 200), 1)
            self._base(number, at(x, y, z))
            if column < columns - 1 and row < rows - 1:
                inner.append((x, y))
        for x, y in self._random.sample(inner, min(len(inner), len(numbers) // 5)):
            void = box((0, round(uniform(400, 1500))), (0, round(uniform(400, 1500))), (-SLAB - 50, 50))
            model.opening(slab, void, at(x + round(uniform(320, 1200)), y + round(uniform(-800, 600)), z))

    def _base(self, number, place):
        random, name = self._random, f"Base {number}"
        width, depth = random.randint(240, 340), random.randint(240, 340)
        self._steel_part("IfcPlate", name, Prism(Rectangle(width + 100, depth + 100), 0, PLATE), place)
        size = random.choice(list(self._anchors))
        for x, y in corners(width, depth):
            self._fastener("Anchor", "ANCHORBOLT", size[0], self._anchors[size], place @ at(x, y))
        self._steel_part("IfcColumn", f"Column {number}", Prism(HEA_200, PLATE, STOREY - SLAB), place)
        for direction, across in (((1, 0, 0), (0, 1, 0)), ((0, 1, 0), (-1, 0, 0))):
            # The beam's axis is this frame's Z, and its web lies against a fin plate.
            beam = place @ at(z=STOREY - SLAB - 130, up=direction, along=across)
            self._steel_part("IfcBeam", f"Beam {number}", Prism(IPE_240, 110, BAY - 510), beam)
            self._steel_part("IfcPlate", f"Fin plate {number}", box((3.1, 12.9), (-80, 80), (100, 220)), beam)
            for height in (-40, 40):
                bolt = beam @ at(-3.1, height, 170, up=(1, 0, 0), along=(0, 1, 0))
                self._fastener("Bolt", "BOLT", 16, self._bolt, bolt)
        level = random.uniform(0.4, 1.6)
        for case in range(1, CASES + 1):
            ranges = (-80, 25), (-12, 12), (-12, 12), (-6, 6), (-6, 6), (-0.3, 0.3)
            self.rows.append(f"{name},ULS{case}," + ",".join(f"{level * random.uniform(*r):.2f}" for r in ranges))

    def _fastener(self, name, predefined, d, kind, place):
        attributes = {
            "Description": f"{name} with nut and washer",
            "ObjectType": f"{name} D{d}",
            "Tag": f"F/{self.model.step.next}",
            "NominalDiameter": float(d),
            "PredefinedType": predefined,
        }
        self.model.element("IfcMechanicalFastener", name, (), place, kind=kind, attributes=attributes)

    def _steel_part(self, entity, name, solid, place):
        tag = {"Tag": f"P/{self.model.step.next}"}
        self.model.element(entity, name, [solid], place, material=self._steel, attributes=tag)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bases", type=int, default=5000)
    parser.add_argument("--one-slab", action="store_true", help="stand all bases on one slab")
    parser.add_argument("--seed", type=int, default=1)
    print(generate(**vars(parser.parse_args())))
