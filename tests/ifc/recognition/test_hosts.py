"""Which concrete holds a fastening: materials, layers, parts and joints."""

import numpy as np
import pytest

from samples.builder import steelwork
from samples.builder.solids import Prism, Rectangle, at, box, turn
from tests.ifc.scenes import (
    BONDED,
    DEPTH,
    EDGES,
    FREE_TENSION,
    PLATE,
    SLAB,
    THICKNESS,
    WIDE_EDGES,
    WIDE_SLAB,
    D,
    Scene,
    assert_measured,
    assert_reference,
    bonded,
    by_name,
    codes,
    kN,
    messages,
    mm,
    only,
)

X, Y = (-250, 2000), (-270, 1800)
FLOOR = [("Screed", 60), ("Insulation", 30), ("Concrete C25/30", THICKNESS), ("Plaster", 15)]
TOPPED = box(X, Y, (-THICKNESS - 15, 90))


def strip(left, right, z=(-THICKNESS, 0)):
    return box((left, right), (-2500, 2500), z)


def shifted(solid, place):
    """The solid as seen from `place`, which only moves and turns."""
    return Prism(solid.profile, solid.bottom, solid.top, np.linalg.inv(place) @ solid.place)


@pytest.mark.parametrize(
    "entity",
    ["IfcWallStandardCase", "IfcBeam", "IfcColumn", "IfcStairFlight", "IfcRoof", "IfcPlate", "IfcBuildingElementProxy"],
)
def test_concrete_of_any_class(entity):
    scene = Scene()
    host = scene.concrete(entity=entity)
    scene.base()
    fastening = bonded(scene)
    assert fastening["hosts"] == [host.global_id]
    assert_reference(fastening)


@pytest.mark.parametrize("entity", ["IfcFooting", "IfcPile"])
def test_a_foundation_with_no_material_counts(entity):
    scene = Scene()
    scene.concrete(entity=entity, material=None)
    scene.base()
    fastening = bonded(scene)
    assert_reference(fastening)
    assert any(message.startswith("assumed") and "material" in message for message in messages(fastening))


@pytest.mark.parametrize("entity", ["IfcSlab", "IfcWall"])
def test_a_member_with_no_material_is_measured_but_not_trusted(entity):
    scene = Scene()
    scene.concrete(entity=entity, material=None)
    scene.base()
    fastening = bonded(scene, defaults={"concrete_class": "C25/30"})
    assert_measured(fastening)
    assert "host-material" in codes(fastening) and fastening["status"] == "incomplete"


@pytest.mark.parametrize(
    ("properties", "rule"),
    [
        ({}, {"role": "concrete"}),
        ({}, {"set": {"concrete_class": "C25/30"}}),
        ({"Pset_ConcreteElementGeneral": {"StrengthClass": "C25/30"}}, None),
        ({"AnchorDesign": {"ConcreteClass": "C25/30"}}, None),
    ],
    ids=["role", "class by rule", "standard property", "AnchorDesign"],
)
def test_until_a_rule_or_a_property_says_that_it_is_concrete(properties, rule):
    scene = Scene()
    scene.concrete(material=None, properties=properties)
    scene.base()
    assert_reference(bonded(scene, rules=[{"select": "IfcSlab", **rule}] if rule else []))


@pytest.mark.parametrize("entity", ["IfcWall", "IfcFooting"])
@pytest.mark.parametrize("material", ["Brick", "Timber GL24h", "S355", "Concrete block", "Aerated concrete", "Screed"])
def test_other_materials_are_no_host(entity, material):
    scene = Scene()
    scene.concrete(entity=entity, material=material)
    scene.base()
    fastening = bonded(scene)
    assert len(fastening["anchors"]) == 4
    assert codes(fastening) & {"no-host", "host-material"} and fastening["status"] == "incomplete"


def test_concrete_by_the_material_of_its_type():
    scene = Scene()
    kind = scene.model.kind("IfcSlabType", "Floor 300", material=scene.model.material("Beton C25/30"))
    scene.concrete(material=None, kind=kind)
    scene.base()
    assert_reference(bonded(scene))


def test_ignored_concrete_is_not_there():
    scene = Scene().whole()
    assert "no-host" in codes(bonded(scene, rules=[{"select": "IfcSlab", "role": "ignore"}]))


def test_a_space_or_a_site_is_no_host():
    scene = Scene()
    scene.add("IfcSpace", "Concrete store", [SLAB])
    scene.base()
    assert "no-host" in codes(bonded(scene))


@pytest.mark.parametrize("unit", ["mm", "foot"])
@pytest.mark.parametrize(
    ("layers", "axis", "sense", "offset", "place"),
    [
        pytest.param(FLOOR[::-1], "AXIS3", "POSITIVE", 0, at(z=-315), id="upwards"),
        pytest.param(FLOOR, "AXIS3", "NEGATIVE", 0, at(z=90), id="downwards"),
        pytest.param(FLOOR, "AXIS3", "POSITIVE", 0, at(z=90, up=(0, 0, -1)), id="placed upside down"),
        pytest.param(FLOOR[::-1], "AXIS3", "POSITIVE", -315, at(), id="with an offset"),
        pytest.param(FLOOR, "AXIS2", "NEGATIVE", 90, at(up=(0, -1, 0)), id="wall"),
        pytest.param(FLOOR[::-1], "AXIS2", "POSITIVE", -202.5, at(z=-112.5, up=(0, -1, 0)), id="wall on its centre"),
    ],
)
def test_only_the_concrete_layer_counts(layers, axis, sense, offset, place, unit):
    scene = Scene(at(900, 0, 3000) @ turn(20), unit=unit)
    material = scene.model.layers(layers, axis, sense, offset)
    entity = "IfcSlab" if axis == "AXIS3" else "IfcWall"
    scene.concrete(shifted(TOPPED, place), place=place, entity=entity, material=material)
    scene.base()
    assert_reference(bonded(scene), scene.place)


def _on_the_screed(scene, embedded):
    scene.plate(gap=90)
    scene.anchors(*steelwork.anchor(D, embedded, 90 + PLATE))
    return bonded(scene)


def test_a_plate_on_top_of_the_screed_stands_off_the_concrete():
    scene = Scene()
    scene.concrete(TOPPED, material=scene.model.layers(FLOOR, "AXIS3", "NEGATIVE", 90))
    fastening = _on_the_screed(scene, DEPTH)
    assert_measured(fastening)
    assert fastening["gap"] == mm(90) and fastening["settings"]["grouted"] is False


@pytest.mark.parametrize(("entity", "material"), [("IfcSlab", "Zementestrich"), ("IfcCovering", "Concrete screed")])
def test_screed_as_its_own_element(entity, material):
    scene = Scene()
    slab = scene.concrete()
    scene.add(entity, "Finish", [box(X, Y, (0, 90))], material=material)
    fastening = _on_the_screed(scene, DEPTH)
    assert_measured(fastening)
    assert fastening["hosts"] == [slab.global_id]
    assert fastening["gap"] == mm(90) and fastening["settings"]["grouted"] is False


def test_a_rod_that_ends_in_the_screed_has_no_host():
    scene = Scene()
    scene.concrete(TOPPED, material=scene.model.layers(FLOOR, "AXIS3", "NEGATIVE", 90))
    assert "no-host" in codes(_on_the_screed(scene, -5))


def test_layers_that_do_not_say_where_they_lie_give_no_depth_away():
    scene = Scene()
    scene.concrete(TOPPED, material=scene.model.layers(FLOOR, axis=None))
    fastening = _on_the_screed(scene, DEPTH)
    if fastening["status"] == "pass":
        assert_measured(fastening)
    else:
        assert codes(fastening) & {"geometry", "host-material"}


def test_a_sandwich_panel_is_as_thick_as_the_leaf_that_is_entered():
    scene = Scene()
    layers = [("Concrete C25/30", THICKNESS), ("EPS", 120), ("Concrete C25/30", 70)]
    scene.concrete(box(X, Y, (-490, 0)), material=scene.model.layers(layers, "AXIS3", "NEGATIVE"))
    scene.base()
    assert_reference(bonded(scene))


def test_one_concrete_layer_needs_no_direction():
    scene = Scene()
    scene.concrete(material=scene.model.layers([("Concrete C25/30", THICKNESS)], axis=None))
    scene.base()
    assert_reference(bonded(scene))


@pytest.mark.parametrize("material_on", ["parent", "parts"])
def test_concrete_in_the_parts_of_a_shapeless_parent(material_on):
    scene = Scene()
    parent = scene.add("IfcSlab", "Floor", material="Concrete C25/30" if material_on == "parent" else None)
    material = "Concrete C25/30" if material_on == "parts" else None
    scene.add("IfcBuildingElementPart", "Structure", [SLAB], parent=parent, material=material)
    scene.add("IfcBuildingElementPart", "Finish", [box(X, Y, (0, 70))], parent=parent, material="Screed")
    scene.base()
    assert_reference(bonded(scene))


def test_an_opening_in_the_parent_cuts_its_parts():
    scene = Scene()
    parent = scene.add("IfcSlab", "Floor")
    scene.add("IfcBuildingElementPart", "Structure", [WIDE_SLAB], parent=parent, material="Concrete")
    scene.void(parent, box((260, 900), (-600, 600), (-400, 100)))
    scene.base()
    assert_measured(bonded(scene), [360, 160, 160, 360])


def _two_pours(joint=250, gap=0, material="Concrete C25/30", **options):
    scene = Scene(**options)
    scene.concrete(strip(-2100, joint))
    scene.concrete(strip(joint + gap, 2100), material=material)
    scene.base()
    return scene


@pytest.mark.parametrize("spelling", ["extrusion", "brep"])
def test_a_joint_is_a_free_edge(spelling):
    fastening = bonded(_two_pours(spelling=spelling))
    assert_measured(fastening, [350, 150, 150, 350])
    assert "joint" in codes(fastening) and len(fastening["hosts"]) == 1


@pytest.mark.parametrize("gap", [0, 0.05, -80], ids=["touching", "but for rounding", "overlapping"])
@pytest.mark.parametrize("place", [at(), at(3e8, 5e9, 0) @ turn(33, (1, 1, 4))], ids=["plain", "far and askew"])
def test_unless_the_concrete_is_monolithic(gap, place):
    fastening = bonded(_two_pours(gap=gap, place=place), monolithic=True)
    assert_measured(fastening, WIDE_EDGES, place=place)
    assert fastening["resistance"]["tension"] == kN(FREE_TENSION)


@pytest.mark.parametrize("other", [{"gap": 10}, {"material": "Brick"}, {"material": None}], ids=str)
def test_a_movement_joint_or_another_material_is_never_monolithic(other):
    assert_measured(bonded(_two_pours(**other), monolithic=True), [350, 150, 150, 350])


def test_monolithic_reaches_through_several_elements():
    scene = Scene()
    for left, right in ((-2100, 200), (200, 240), (240, 280), (280, 400)):
        scene.concrete(strip(left, right))
    scene.base()
    assert_measured(bonded(scene, monolithic=True), [500, 300, 300, 500])


def test_a_thinner_neighbour_leaves_an_edge_below_it():
    scene = Scene()
    scene.concrete(strip(-2100, 250))
    scene.concrete(strip(250, 2100, (-80, 0)))
    scene.base()
    assert_measured(bonded(scene, monolithic=True), [350, 150, 150, 350])


def test_a_plate_across_a_joint():
    fastening = bonded(_two_pours(joint=0))
    assert_measured(fastening, WIDE_EDGES)
    assert {"joint", "out-of-scope"} <= codes(fastening) and len(fastening["hosts"]) == 2
    assert bonded(_two_pours(joint=0), monolithic=True)["status"] == "pass"


def test_across_a_joint_the_weaker_concrete_holds():
    scene = _two_pours(joint=0, material="Concrete C20/25")
    fastening = only(scene, product="hilti-hit-re-500-sd-rebar", monolithic=True)
    assert fastening["settings"]["concrete_class"] == "C20/25"


def test_an_anchor_on_the_joint_itself():
    fastening = bonded(_two_pours(joint=100))
    assert len(fastening["anchors"]) == 4 and fastening["status"] != "pass"


def test_a_pedestal_as_an_element_of_its_own():
    scene = Scene()
    scene.concrete(box((-250, 250), (-270, 270), (-400, 0)), entity="IfcColumn")
    scene.concrete(box((-900, 900), (-900, 900), (-900, -400)), entity="IfcFooting")
    scene.base()
    assert_measured(bonded(scene), 150, thickness=400)
    assert_measured(bonded(scene, monolithic=True), 150, thickness=900)


def test_rods_through_a_topping_into_the_slab_below():
    scene = Scene()
    scene.concrete(box(X, Y, (-60, 0)))
    scene.concrete(box(X, Y, (-THICKNESS, -60)))
    scene.base()
    fastening = bonded(scene)
    assert_measured(fastening, EDGES)
    assert "joint" in codes(fastening) and len(fastening["hosts"]) == 2


def test_a_wall_that_stands_beside_the_base_is_no_edge():
    scene = Scene().whole()
    scene.concrete(box((170, 400), Y, (0, 3000)), entity="IfcWall")
    assert_reference(bonded(scene))


def test_a_slab_that_is_modelled_twice():
    scene = Scene().whole()
    scene.concrete()
    assert_measured(bonded(scene))


def test_the_slab_above_is_not_the_host():
    scene = Scene().whole()
    scene.concrete(box(X, Y, (2700, 3000)))
    scene.concrete(box(X, Y, (-700, -400)))
    scene.add("IfcColumn", "Column", [Prism(Rectangle(100, 100), PLATE, 2700)], material="S355")
    assert_reference(bonded(scene, monolithic=True))


@pytest.mark.parametrize("depths", [(80, DEPTH), (DEPTH, 80)])
def test_a_joint_low_in_the_edge_is_found_whichever_anchor_is_measured_first(depths):
    scene = Scene()
    scene.concrete(strip(-2100, 250))
    scene.concrete(strip(250, 2100, (-THICKNESS, -100)))
    for depth, y in zip(depths, (-900, 900), strict=True):
        scene.plate(place=at(y=y), name=str(depth))
        scene.anchors(*steelwork.anchor(D, depth, PLATE), place=at(y=y))
    found = by_name(scene, **BONDED)
    assert "joint" in codes(found[str(DEPTH)]) and "joint" not in codes(found["80"])
