# The project file of building.ifc. `ifc-anchors check` finds it because it lies beside the model.
# Concrete classes come from the model's materials, and most products from the anchors' names.

defaults:
  sustained: 0.5          # share of the tension that acts all the time
  exposure: dry
  temperature_range: I
  drilling: hammer
  hole: wet

rules:
  # The balustrade's anchors do not say what they are.
  - select: IfcMechanicalFastener, Name="Capsule anchor M12"
    set: {product: bbtec-vd-ea, steel: "5.8"}

  # Concrete counts as cracked unless it is shown not to be. This sample takes that as shown for
  # the ground slab and the top of the mezzanine, but not for the soffit.
  - select: IfcSlab, Name="Ground slab"
    set: {cracked: false}
  - select: IfcPlate, Name=/Post .*/
    set: {cracked: false}

  - select: IfcPlate, Name=/Hanger .*/
    set: {sustained: 1}

loads: {file: loads.csv}
