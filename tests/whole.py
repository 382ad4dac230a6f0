"""A model of two bases, and the command line that checks it."""

import json

from typer.testing import CliRunner

from ifc_anchors import cli
from samples.builder.model import Model
from samples.builder.solids import at, box, corners, cylinder

DESIGN = {"Product": "cast-in-headed", "Steel": "8.8", "HeadDiameter": 50.0, "HeadThickness": 10.0}
# Four anchors 200 apart and 110 - 10 = 100 deep: 8.9 x √25 x 100^1.5 x (500/300)² / 1.5 = 82.4 kN.
CONE = 8.9 * 5 * 1000 * (500 / 300) ** 2 / 1.5


def two_bases(schema="IFC4", unit="mm", *, second=None, second_loads=None, concrete="Concrete C25/30"):
    """Base 1 carries 40 kN and Base 2 100 kN. Their anchors are 900 from the edge of a slab 400 thick."""
    model = Model("Two bases", schema=schema, unit=unit)
    model.element("IfcSlab", "Slab", [box((0, 5000), (0, 3000), (-400, 0))], material=model.material(concrete))
    bases = ((1000, DESIGN, {"N": 40.0}), (3000, DESIGN | (second or {}), second_loads or {"N": 100.0}))
    for number, (x, design, loads) in enumerate(bases, 1):
        plate = [box((-150, 150), (-150, 150), (0, 20))]
        model.element("IfcPlate", f"Base {number}", plate, at(x, 1000), properties={"AnchorLoads": loads})
        for dx, dy in corners(200, 200):
            rod, place = [cylinder(16, -110, 50)], at(x + dx, 1000 + dy)
            model.element("IfcMechanicalFastener", "Anchor", rod, place, properties={"AnchorDesign": design})
    return model.text().encode()


def check(*arguments):
    return CliRunner().invoke(cli.app, ["check", *map(str, arguments)])


def fastenings(path):
    return json.loads(path.read_bytes())["fastenings"]
