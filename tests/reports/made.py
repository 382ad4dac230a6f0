"""Results made by hand, so that what a report must show is known by construction."""

from dataclasses import replace
from functools import cache, partial

import numpy as np
from shapely import LineString, MultiPoint, box, get_coordinates
from shapely.affinity import rotate

from ifc_anchors.catalogue.library import load_catalogue
from ifc_anchors.design.types.fastening import Fastening, Loads
from ifc_anchors.design.types.findings import Finding
from ifc_anchors.design.types.layout import Anchor, Frame, Layout, Plate
from ifc_anchors.design.types.plain_layout import layout_from
from ifc_anchors.design.types.results import (
    Acceptance,
    Comparison,
    InputFile,
    LeftOut,
    LoadReading,
    Removed,
    Results,
    Revision,
    TitleBlock,
)
from ifc_anchors.design.types.settings import Settings
from ifc_anchors.design.types.verdict import Check, Compression, Neighbour, Remedy, Term, Verdict

SQUARE = [(-80, -60), (80, -60), (80, 60), (-80, 60)]
SLAB = box(-230, -270, 3000, 3000)
PLATE = Plate(box(-120, -100, 120, 100), 20)
FLOOR = Frame()
WALL = Frame(x=(1.0, 0.0, 0.0), y=(0.0, 0.0, 1.0), z=(0.0, -1.0, 0.0))
SOFFIT = Frame(x=(1.0, 0.0, 0.0), y=(0.0, -1.0, 0.0), z=(0.0, 0.0, -1.0))
DIGEST = "0123456789abcdef" * 4

HOSTILE = [
    '</script><script>window.hit=1</script><img src=x onerror="window.hit=1">',
    '" onfocus="window.hit=1" autofocus \' <@0> {{ 7*7 }} &amp; ]]>',
    '#panic("markup") *bold* _it_ $x$ `raw` @ref <label> \\ // /* ]',
    "[link](https://example.invalid) ![i](x) | cell | www.example.invalid ~~gone~~ :smile: #1",
    "=1+1",
    "+SUM(A1);=2+2",
    "#N/A",
    "nul\x00 esc\x1b[31m line\nbreak\r \ud800 \uffff \u202ereversed",
    "Анкер 基礎 Ωμέγα עוגן Fußplatte",
    "W" * 400,
]

catalogue = cache(load_catalogue)


def guid(number):
    return f"{number:022d}"


def cone(utilisation, case="Wind"):
    """7.7 · √25 · 100^1.5 = 38 500 N, and 38 500 / 1.5 = 25 666.7 N."""
    resistance = 38500 / 1.5
    terms = (
        Term("N_Ed", utilisation * resistance, "N", source="anchor forces"),
        Term("k_1", 7.7, source="cracked concrete"),
        Term("f_ck", 25, "MPa", source="C25/30"),
        Term("h_ef", 100, "mm", source="measured"),
        Term("gamma_Mc", 1.5, source="table 4.1"),
        Term("N0_Rk_c", 38500, "N", "k_1 * sqrt(f_ck) * h_ef**1.5", "EN 1992-4 (7.2)"),
        Term("N_Rd_c", resistance, "N", "N0_Rk_c / gamma_Mc", "EN 1992-4 table 7.1"),
    )
    area = partial(box, -230, -210, 230, 210)
    return Check("concrete-cone", case, terms[0].value, resistance, utilisation, "EN 1992-4 7.2.1.4", terms, area)


def in_model(layout, number, frame=FLOOR, origin=None, storey="Ground floor"):
    frame = replace(frame, origin=origin or (3000.0 * (number % 70), 2000.0 * (number // 70), 0.0))
    anchors = tuple(
        replace(anchor, position=frame.point(anchor.x, anchor.y), diameter=16.0, embedded_length=100.0)
        for anchor in layout.anchors
    )
    fasteners = tuple(guid(10**6 + 100 * number + index) for index in range(len(anchors)))
    ids = {"id": guid(number), "plate_id": guid(number), "fasteners": fasteners, "hosts": (guid(10**9),)}
    return replace(layout, frame=frame, anchors=anchors, storey=storey, **ids)


def verdict(number, name, utilisation, *, layout=None, findings=(), case="Wind", **place):
    """Four M16 rods, 100 deep, 150 and 210 from the edges of a slab 250 thick. None: no loads."""
    layout = in_model(replace(layout or layout_from("", SQUARE, 250, SLAB, plate=PLATE), name=name), number, **place)
    product = catalogue().products["hilti-hit-re-500-rod"]
    settings = Settings(product=product.id, size=16, steel="HIT-V 5.8", embedment=100, concrete_class="C25/30")
    sources = {"cracked": "default", "concrete_class": "material of the slab"}
    bare = Verdict(Fastening(layout, settings, product), settings, sources, tuple(findings))
    if utilisation is None:
        return replace(bare, findings=(*findings, Finding("no-loads", "No loads were given.")))
    check = cone(utilisation, case)
    loads = Loads((case,), np.array([[check.action, 4000.0, 0, 1.5e6, 0, 0]]), source="loads.csv")
    return replace(
        bare,
        fastening=replace(bare.fastening, loads=loads),
        findings=(*([Finding("overloaded", "The cone is overloaded.")] if utilisation > 1 else []), *findings),
        checks=(check,),
        cases=((case, utilisation),),
        anchor_forces=((check.action / 4, 1000.0, 0.0),) * len(layout.anchors),
        tension_resistance=check.resistance,
        draw_cone_area=check.draw_area,
    )


def with_edge(made):
    area, edge = partial(box, -230, -270, -80, 285), partial(LineString, [(-230, -270), (-230, 300)])
    check = replace(cone(0.3), mode="concrete-edge", draw_area=area, draw_edge=edge)
    return replace(made, checks=(*made.checks, check))


def unmeasured(number, name):
    """An anchor with no concrete, plate, product, size or place."""
    layout = Layout(guid(number), name, (Anchor(0, 0, in_concrete=False),), None, fasteners=(guid(number),))
    return Verdict(Fastening(layout, Settings(), None), Settings(), {}, (Finding("no-host", "It is in no concrete."),))


def results(*verdicts, project="Hall", allowed=(), warnings=()):
    inputs = (InputFile("model", f"{project}.ifc", DIGEST),)
    return Results(tuple(verdicts), project, inputs, tuple(warnings), frozenset(allowed), "1.2.3")


def mixed(**options):
    """Two pass, one fails by a hair and has remedies, and two are incomplete."""
    failing = replace(
        with_edge(verdict(2, "Base B", 1.0004)),
        remedies=(Remedy("Embed 125 mm deep", 0.87, True, {"embedment": 125}), Remedy("Use steel 8.8", None, False)),
        advice=("Confirm that the concrete is uncracked.",),
        neighbours=(Neighbour(guid(1), "Base A", ((300.0, 60.0), (300.0, -60.0)), True),),
        displacements={"delta_N0": 0.31},
    )
    return results(
        verdict(1, "Base A", 0.5),
        failing,
        verdict(3, "Bracket", None, frame=WALL, storey="First floor", origin=(0.0, 0.0, 4000.0)),
        verdict(4, "Hanger", 0.9, frame=SOFFIT, storey="First floor", origin=(2000.0, -900.0, 6000.0)),
        unmeasured(5, "Stray"),
        **options,
    )


def column_base(number=1, name="Column", turn=0, **options):
    """A plate of 240 × 200 × 20 on 30 mm of grout, under a tube of 80 × 80 × 8, which presses on it at x = -36."""
    tube = box(-40, -40, 40, 40).difference(box(-32, -32, 32, 32))
    plate = Plate(rotate(PLATE.outline, turn, (0, 0)), 20, 30, True, footprint=rotate(tube, turn, (0, 0)))
    points = get_coordinates(rotate(MultiPoint(SQUARE), turn, (0, 0))).tolist()
    made = verdict(number, name, 0.5, layout=layout_from("", points, 250, SLAB, plate=plate), **options)
    forces = ((0.0, 600.0, 800.0), (6000.0, 0.0, 0.0), (6500.0, 0.0, 0.0), (0.0, 0.0, 0.0))
    area = partial(box, -70, -70, -2, 70)
    bearing = replace(
        cone(0.2, "Fire"),
        mode="plate-bearing",
        draw_area=area,
        situation="fire",
        packed_forces=np.array(forces, float).tobytes(),
    )
    loads = made.fastening.loads
    both = np.vstack([loads.forces, [-7000.0, 600, 800, 0, 2.25e6, 0]])
    loads = replace(loads, names=("Wind", "Fire"), forces=both, situations=("persistent", "fire"))
    return replace(
        made,
        fastening=replace(made.fastening, loads=loads),
        settings=made.settings.model_copy(update={"fire": "R60"}),
        checks=(*made.checks, bearing),
        compression=Compression(21_500, -36, 0, 116),
        plate_checked=True,
        required_plate_thickness=17,
    )


def with_layout(made, **changes):
    return replace(made, fastening=replace(made.fastening, layout=replace(made.fastening.layout, **changes)))


def revised(text="site test"):
    """A later delivery: marks, a title block, a worse and a vanished fastening, an acceptance and one left out."""
    first = mixed()
    verdicts = tuple(with_layout(each, mark=f"B/{n}") for n, each in enumerate(first.verdicts, 1))
    revisions = {guid(n): Revision("same") for n in (1, 3, 4, 5)}
    revisions[guid(2)] = Revision("worse", ("edge distance 180 → 150 mm",))
    return replace(
        first,
        verdicts=verdicts,
        comparison=Comparison("old.json", revisions, (Removed(guid(8), text, "C/7", "pass"),)),
        accepted={guid(3): Acceptance("A. Checker", text, "2026-03-01")},
        left_out=(LeftOut(guid(9), "Dowel", text),),
        load_reading=LoadReading((("Up axis", "Y, as stated"), ("Program", text)), (("ULS 1", 1234500.0), (text, 0.0))),
        title_block=TitleBlock("2026-114", "Port of Vik", "A. Author", text, "C"),
    )


def hostile():
    """Each hostile text in every place where text from an input can stand."""
    verdicts = []
    for number, text in enumerate(HOSTILE):
        made = verdict(number, text, 1.2, case=text, storey=text, findings=[Finding("assumed", text)])
        check = made.checks[0]
        verdicts.append(
            replace(
                made,
                sources={"cracked": text},
                checks=(replace(check, terms=(check.terms[0]._replace(source=text), *check.terms[1:])),),
                remedies=(Remedy(text, 0.5, False),),
                advice=(text,),
                neighbours=(Neighbour(text, text, ((300.0, 0.0),), False),),
            )
        )
    return replace(
        results(*verdicts, project=HOSTILE[0] + HOSTILE[7], warnings=HOSTILE),
        comparison=Comparison(HOSTILE[0], {}, tuple(Removed(text, text, text, "pass") for text in HOSTILE)),
        accepted={guid(number): Acceptance(text, text, text) for number, text in enumerate(HOSTILE)},
        left_out=tuple(LeftOut(text, text, text) for text in HOSTILE),
        load_reading=LoadReading(tuple(zip(HOSTILE, HOSTILE, strict=True)), tuple((text, 0.0) for text in HOSTILE)),
        title_block=TitleBlock(*HOSTILE[:4], HOSTILE[9]),
    )


def odd():
    """What is unknown, infinite, absent or far away."""
    lone = layout_from("", [(0, 0)], 5000)
    astray = layout_from(
        "", [(0, 0), (400, 0)], 200, box(-100, -100, 200, 100), plate=Plate(box(-50, -50, 450, 50), 10, 30)
    )
    empty = unmeasured(7, "No anchors")
    return results(
        verdict(1, "Infinite", float("inf")),
        verdict(2, "Not a number", float("nan")),
        verdict(3, "Lone", 0.0, layout=lone),
        verdict(4, "Astray", None, layout=astray, findings=astray.findings),
        verdict(5, "", 0.2, storey=None, origin=(6.5e8, 5.9e9, 1e5)),
        unmeasured(6, "Stray"),
        replace(empty, fastening=replace(empty.fastening, layout=replace(empty.fastening.layout, anchors=()))),
    )
