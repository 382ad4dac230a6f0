"""A slab of 6 × 4 m with a pit, and three bases of four bonded M16 rods, 200 mm apart and 125 mm deep.

    Edge    its anchors are 50 mm from the west edge, where the product needs 80: it fails
    Middle  1,900 mm from any edge but the pit's, which is 900 mm to the east; lightly loaded: it passes
    Idle    has no loads: it is incomplete

All anchors share one AnchorDesign, and the two loaded plates one AnchorLoads.
"""

from samples.builder import steelwork
from samples.builder.model import Model
from samples.builder.solids import Prism, at, box, corners

BASES = {"Middle": (3000, 2000), "Idle": (3000, 600), "Edge": (150, 2000)}
DESIGN = {"AnchorDesign": {"Product": "hilti-hit-re-500-rod", "Steel": "HIT-V 5.8", "Cracked": False}}
LOADS = {"AnchorLoads": {"N": 5.0}}


def write_yard(folder, *, concrete=True, steel=True, name="yard", **options):
    model = Model(name, **options)
    model.storey("Ground", 0)
    if concrete:
        material = model.material("Concrete C25/30")
        slab = model.element("IfcSlab", "Slab", [box((0, 6000), (0, 4000), (-300, 0))], material=material)
        model.opening(slab, box((4000, 5000), (1500, 2500), (-400, 100)), name="Pit")
    for base, (x, y) in BASES.items() if steel else ():
        plate = Prism(steelwork.drilled(corners(280, 280), corners(200, 200), 18), 0, 20)
        model.element("IfcPlate", base, [plate], at(x, y), properties={} if base == "Idle" else LOADS)
        for dx, dy in corners(200, 200):
            rod = steelwork.anchor(16, 125, 20)
            model.element("IfcMechanicalFastener", "Anchor", rod, at(x + dx, y + dy), properties=DESIGN)
    return model.save(folder / f"{name}.ifc")
