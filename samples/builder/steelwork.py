"""Anchors and sections. An anchor stands on the Z axis, and enters the concrete at z = 0."""

from math import cos, pi

from samples.builder.solids import ISection, Outline, Prism, Ring, Solid, at, corners, cylinder, regular

CONCRETE_GREY = (0.72, 0.71, 0.68)
GROUT_GREY = (0.52, 0.52, 0.5)
PAINT_BLUE = (0.22, 0.36, 0.52)
ZINC = (0.8, 0.78, 0.6)

HEA_160 = ISection(160, 152, 6, 9)
HEA_200 = ISection(200, 190, 6.5, 10)
IPE_120 = ISection(64, 120, 4.4, 6.3)
IPE_240 = ISection(120, 240, 6.2, 9.8)


def hollow(width: float, wall: float) -> Outline:
    return Outline(corners(width, width), [corners(width - 2 * wall, width - 2 * wall)])


def drilled(outline: Ring, points: Ring, hole: float) -> Outline:
    return Outline(outline, [regular(hole, 16, x, y) for x, y in points])


def washer(d: float, bottom: float) -> Prism:
    return cylinder(1.9 * d, bottom, bottom + 3, bore=d + 1)


def nut(d: float, bottom: float, *, bored: bool = True) -> Prism:
    """1.5 d across the flats and 0.8 d high. Without its bore it is a bolt's head."""
    hexagon = Outline(regular(1.5 * d / cos(pi / 6), 6), [regular(d, 12)] if bored else [])
    return Prism(hexagon, bottom, bottom + 0.8 * d, at())


def rod(d: float, embedded: float, grip: float) -> Prism:
    """`grip` is the height of the plate's top above the concrete."""
    return cylinder(d, -embedded, grip + 3 + 1.3 * d)


def anchor(d: float, embedded: float, grip: float) -> list[Solid]:
    return [rod(d, embedded, grip), washer(d, grip), nut(d, grip + 3)]


def headed_anchor(d: float, h_ef: float, grip: float, head: float, thickness: float) -> list[Solid]:
    return [*anchor(d, h_ef, grip), cylinder(head, -h_ef - thickness, -h_ef)]


def bolt(d: float, grip: float) -> list[Solid]:
    """Its head and nut clamp what lies between z = 0 and `grip`."""
    return [nut(d, -0.8 * d, bored=False), *anchor(d, 0, grip)]
