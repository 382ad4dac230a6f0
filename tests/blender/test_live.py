"""Whatever is done to the model, the results follow it or say that they are out of date."""

import pytest
from ifcopenshell.api import run
from ifcopenshell.util.element import get_material, get_pset

from tests.blender.yard import write_yard


def codes(verdict):
    return {finding.code for finding in verdict.findings}


@pytest.mark.parametrize("options", [{}, {"schema": "IFC2X3", "unit": "m"}], ids=["IFC4 mm", "IFC2X3 m"])
def test_a_base_dragged_from_the_edge_passes_and_no_other_is_measured_again(blender, tmp_path, options):
    blender.open(write_yard(tmp_path, **options))
    blender.run("check")
    middle, text = blender.verdict("Middle").fastening.layout, blender.ifc_text()
    for distance, status in ((70, "fail"), (90, "pass"), (110, "pass")):
        blender.move(blender.steel("Edge"), x=20)
        assert blender.edge_distance("Edge") == pytest.approx(distance, abs=0.01)
        assert blender.verdict("Edge").status == status
    assert blender.verdict("Middle").fastening.layout is middle
    assert blender.ifc_text() == text
    for _ in range(3):
        blender.undo()
    assert blender.edge_distance("Edge") == pytest.approx(50, abs=0.01)


def test_a_base_moved_beside_another_makes_that_one_fail_too(yard):
    yard.move(yard.steel("Idle"), y=1400 - 200 - 40)
    assert "spacing" in codes(yard.verdict("Middle"))
    yard.undo()
    assert yard.verdict("Middle").status == "pass"


def test_moving_the_concrete_away(yard):
    yard.move([yard.object("IfcSlab", "Slab")], y=9000)
    assert "no-host" in codes(yard.verdict("Middle"))
    yard.undo()
    assert yard.verdict("Middle").status == "pass"


def test_a_move_is_still_seen_after_saving_and_after_undoing_the_save(yard, tmp_path):
    yard.move(yard.steel("Edge"), x=100)
    yard.bonsai.save(tmp_path / "yard.ifc")
    yard.wait()
    assert (yard.session.watch.moves, yard.edge_distance("Edge")) == ({}, pytest.approx(150, abs=0.01))
    yard.undo()
    assert yard.edge_distance("Edge") == pytest.approx(150, abs=0.01)
    yard.undo()
    assert yard.edge_distance("Edge") == pytest.approx(50, abs=0.01)


def _load(yard):
    pset = yard.file.by_id(get_pset(yard.entity("IfcPlate", "Middle"), "AnchorLoads")["id"])
    run("pset.edit_pset", yard.file, pset=pset, properties={"N": 900.0})


def _no_loads(yard):
    plate = yard.entity("IfcPlate", "Middle")
    run("pset.remove_pset", yard.file, product=plate, pset=yard.file.by_id(get_pset(plate, "AnchorLoads")["id"]))


def _host_property(yard):
    pset = run("pset.add_pset", yard.file, product=yard.entity("IfcSlab", "Slab"), name="AnchorDesign")
    run("pset.edit_pset", yard.file, pset=pset, properties={"ConcreteClass": "C12/15"})


def _material_name(yard):
    get_material(yard.entity("IfcSlab", "Slab")).Name = "Concrete C12/15"


def _other_material(yard):
    material = run("material.add_material", yard.file, name="Concrete C12/15")
    run("material.assign_material", yard.file, products=[yard.entity("IfcSlab", "Slab")], material=material)


def _thin_slab(yard):
    (solid,) = yard.entity("IfcSlab", "Slab").Representation.Representations[0].Items
    solid.Depth = 140.0
    solid.Position = yard.file.createIfcAxis2Placement3D(yard.file.createIfcCartesianPoint((0.0, 0.0, -140.0)))


def _nearer_pit(yard):
    placement = yard.entity("IfcOpeningElement", "Pit").ObjectPlacement
    placement.RelativePlacement = yard.file.createIfcAxis2Placement3D(
        yard.file.createIfcCartesianPoint((-860.0, 0.0, 0.0))
    )


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (_load, "overloaded"),
        (_no_loads, "no-loads"),
        (_host_property, "concrete-class"),
        (_material_name, "concrete-class"),
        (_other_material, "concrete-class"),
        (_thin_slab, "thickness"),
        (_nearer_pit, "edge-distance"),
    ],
)
def test_an_edit_in_bonsai_is_checked_and_so_is_its_undoing(yard, change, code):
    yard.edit(lambda: change(yard))
    assert code in codes(yard.verdict("Middle"))
    yard.undo()
    assert yard.verdict("Middle").status == "pass"
    yard.redo()
    assert code in codes(yard.verdict("Middle"))
    assert not yard.session.stale


def test_filling_an_opening(yard):
    yard.edit(lambda: run("root.remove_product", yard.file, product=yard.entity("IfcOpeningElement", "Pit")))
    assert yard.edge_distance("Middle") == pytest.approx(1900, abs=0.01)
    yard.undo()
    assert yard.edge_distance("Middle") == pytest.approx(900, abs=0.01)


def test_deleting_an_anchor_a_base_and_the_concrete_and_undoing_it(yard):
    yard.bonsai.delete(yard.anchors("Middle")[:1])
    yard.wait()
    assert len(yard.verdict("Middle").fastening.layout.anchors) == 3
    yard.bonsai.delete(yard.steel("Edge"))
    yard.wait()
    assert len(yard.session.verdicts) == 2
    yard.bonsai.delete([yard.object("IfcSlab", "Slab")])
    yard.wait()
    assert "no-host" in codes(yard.verdict("Middle"))
    for _ in range(3):
        yard.undo()
    assert yard.session.results.summary == {"pass": 1, "fail": 1, "incomplete": 1}
    assert len(yard.verdict("Middle").fastening.layout.anchors) == 4
    assert not yard.session.stale


def test_an_element_that_was_deleted_and_restored_unseen_is_read_anew(yard):
    import bpy

    yard.bonsai.delete(yard.steel("Middle"))
    bpy.ops.ed.undo()
    yard.move(yard.steel("Idle"), y=100)
    yard.move(yard.steel("Middle"), x=100)
    assert yard.edge_distance("Middle") == pytest.approx(800, abs=0.01)


def test_a_duplicated_base_is_found(yard):
    yard.move(yard.bonsai.duplicate(yard.steel("Middle")), x=-1200)
    assert yard.session.results.summary == {"pass": 2, "fail": 1, "incomplete": 1}


def test_with_live_off_the_results_say_that_they_are_old_and_are_never_written_so(yard):
    yard.view.live = False
    yard.move(yard.steel("Middle"), x=860)
    assert yard.verdict("Middle").status == "pass"
    assert "Out of date. The model has changed." in yard.panel_text()
    yard.run("write")
    assert get_pset(yard.entity("IfcPlate", "Middle"), "AnchorCheck", "Status") == "fail"


def test_a_shape_that_only_blender_knows_makes_the_results_stale(yard, tmp_path):
    yard.object("IfcSlab", "Slab").scale.z = 0.3
    yard.wait()
    assert "Out of date. The new shape of Slab is not yet in the IFC model." in yard.panel_text()
    for operator, properties in (("write", {}), ("export", {"filepath": str(tmp_path / "report.html")})):
        with pytest.raises(RuntimeError, match="out of date"):
            yard.run(operator, **properties)
    yard.object("IfcSlab", "Slab").scale.z = 1
    yard.wait()
    assert not yard.session.stale


def test_a_changed_load_table_makes_the_results_stale(blender, building):
    blender.open(building)
    blender.run("check")
    with (building.parent / "loads.csv").open("a") as table:
        table.write("Post 1,Impact,500,0,0,0,0,0\n")
    blender.wait()
    assert "Out of date. loads.csv has changed." in blender.panel_text()


def test_changed_units_make_the_results_stale(yard):
    (length,) = (unit for unit in yard.file.by_type("IfcSIUnit") if unit.UnitType == "LENGTHUNIT")
    yard.edit(lambda: setattr(length, "Prefix", "CENTI"))
    assert "units have changed" in yard.session.stale


def test_a_failed_recheck_leaves_no_verdict_looking_current(yard, monkeypatch):
    def fail(global_ids):
        raise RuntimeError("the kernel gave up")

    text = yard.ifc_text()
    monkeypatch.setattr(yard.session.checker, "recheck", fail)
    yard.move(yard.steel("Middle"), x=860)
    assert "Out of date. Checking again failed: the kernel gave up" in yard.panel_text()
    assert yard.ifc_text() == text
    yard.run("check")
    assert (yard.session.stale, yard.verdict("Middle").status) == ("", "fail")
