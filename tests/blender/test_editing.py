from types import SimpleNamespace

import pytest
from ifcopenshell.util.element import get_pset, get_psets

from tests.blender.yard import write_yard


def stored(blender, name, key):
    return {get_pset(blender.adapter.entity_of(obj), "AnchorDesign", key) for obj in blender.anchors(name)}


def menu(blender, key, **chosen):
    import bpy

    dialog = SimpleNamespace(**dict.fromkeys(("product", "size", "steel"), "KEEP") | chosen)
    return {value: label for value, label, *_ in blender.module("design_dialog")._menu(key)(dialog, bpy.context)}


def offered(blender, name):
    blender.click(name)
    assert "Looking for remedies" in blender.panel_text() or blender.verdict(name).remedies
    blender.rest()
    return blender.verdict(name).remedies


def test_settings_go_to_the_selected_fastening_alone_in_one_undo_step(yard):
    text = yard.ifc_text()
    yard.select(yard.object("IfcPlate", "Middle"), yard.object("IfcSlab", "Slab"))
    yard.run("set_design", steel="HIT-V 8.8", embedment="120", concrete_class="C30/37", clamped="true", sustained="0.5")
    settings = yard.verdict("Middle").settings
    assert (settings.steel, settings.embedment, settings.concrete_class) == ("HIT-V 8.8", 120, "C30/37")
    assert (settings.clamped, settings.sustained) == (True, 0.5)
    assert stored(yard, "Middle", "Product") == {"hilti-hit-re-500-rod"}
    assert stored(yard, "Edge", "Steel") == {"HIT-V 5.8"}, "it shared the set"
    assert "AnchorDesign" not in get_psets(yard.entity("IfcSlab", "Slab"))
    yard.undo()
    assert yard.ifc_text() == text
    assert yard.verdict("Middle").settings.steel == "HIT-V 5.8"


def test_a_setting_is_removed(yard):
    yard.click("Middle")
    yard.run("set_design", product="UNSET")
    assert stored(yard, "Middle", "Product") == {None}
    assert yard.verdict("Middle").status == "incomplete"


def test_concrete_is_set_on_the_slab_before_any_check(blender, tmp_path):
    blender.open(write_yard(tmp_path))
    with pytest.raises(RuntimeError, match="Select a plate"):
        blender.run("set_design", concrete_class="C40/50")
    blender.select(blender.object("IfcSlab", "Slab"))
    blender.run("set_design", concrete_class="C40/50")
    blender.run("check")
    assert {verdict.settings.concrete_class for verdict in blender.session.verdicts.values()} == {"C40/50"}


def test_the_menus_come_from_the_catalogue(yard):
    yard.click("Middle")
    assert {"hilti-hsa-f", "cast-in-headed", "bbtec-vd-ea"} < menu(yard, "product").keys()
    assert menu(yard, "size")["KEEP"] == "Keep: M16"
    assert {"HIT-V 8.8", "HIT-V-R"} < menu(yard, "steel").keys()
    assert "A4-70" in menu(yard, "steel", product="bbtec-vd-ea")
    assert list(menu(yard, "embedment", product="hilti-hsa-f", size="12"))[2:] == ["50", "65", "100"]
    assert list(menu(yard, "hole"))[2:] == ["dry", "wet", "flooded"]
    assert menu(yard, "cracked")["KEEP"] == "Keep: no"


def test_loads_go_to_the_selected_plate_alone(yard):
    text = yard.ifc_text()
    yard.click("Middle")
    yard.run("set_loads", N=0.1, My=2)
    loads = yard.verdict("Middle").fastening.loads
    assert loads.forces.tolist() == [pytest.approx([100, 0, 0, 0, 2e6, 0], rel=1e-12)]
    assert get_pset(yard.entity("IfcPlate", "Edge"), "AnchorLoads", "N") == 5, "it shared the set"
    yard.run("set_loads", case="Storm", N=900)
    assert yard.verdict("Middle").governing.case == "Storm"
    yard.select()
    yard.run("set_loads", case="Storm", remove=True, active=True)
    assert yard.verdict("Middle").status == "pass"
    for _ in range(3):
        yard.undo()
    assert yard.ifc_text() == text


@pytest.mark.parametrize(("sign", "sense"), [("actions", "Forces on the fastening"), ("reactions", "Reactions")])
def test_the_loads_dialog_shows_what_is_stored_and_how_it_is_read(yard, sign, sense):
    import bpy

    from tests.blender.layout import Layout, instance_of

    yard.inputs.load_sign = sign
    yard.run("check")
    yard.click("Middle")
    shown = []
    operator = yard.module("loads_dialog").IFC_ANCHORS_OT_set_loads
    dialog = instance_of(operator, case="", active=False, remove=False, layout=Layout(shown, None))
    dialog.prepare(bpy.context)
    dialog.draw(bpy.context)
    assert (dialog.N, dialog.Vx) == (5, 0)
    assert " ".join(shown).startswith(f"For Middle {sense}")


def test_loads_that_a_table_overrides_are_warned_of(blender, building, capfd):
    blender.open(building)
    blender.run("check")
    blender.click("Post 1")
    blender.run("set_loads", N=900)
    assert "The load table's rows replace the loads in the model" in capfd.readouterr().out


def test_a_move_is_applied_in_one_undo_step(yard):
    index, remedy = next((index, each) for index, each in enumerate(offered(yard, "Edge")) if each.move)
    assert remedy.description in yard.panel_text()
    yard.run("apply_remedy", index=index)
    assert yard.verdict("Edge").status == "pass"
    assert yard.edge_distance("Edge") == pytest.approx(50 + remedy.move[0], abs=0.01)
    assert yard.verdict("Edge").utilisation == pytest.approx(remedy.utilisation, rel=1e-4)
    yard.undo()
    assert yard.edge_distance("Edge") == pytest.approx(50, abs=0.01)


@pytest.mark.parametrize("name", ["Base C2", "Hanger 3", "Post 6"])
def test_each_remedy_passes_or_says_that_the_rods_must_still_be_changed(blender, building, name):
    blender.open(building)
    blender.run("check")
    text, remedies = blender.ifc_text(), offered(blender, name)
    assert remedies
    for index, remedy in enumerate(remedies):
        offered(blender, name)
        other_rods = bool(remedy.embedded_length or remedy.diameter)
        assert not other_rods or "The model must still be changed: make the rods" in blender.panel_text()
        blender.run("apply_remedy", index=index)
        verdict = blender.verdict(name)
        # A depth that the rods do not have yet is stored, but not believed.
        for key in remedy.settings.keys() - {"embedment"} if other_rods else remedy.settings:
            assert "AnchorDesign on the fastener" in verdict.sources[key]
        assert (verdict.status == "pass") != other_rods, remedy
        blender.undo()
        assert (blender.verdict(name).status, blender.ifc_text()) == ("fail", text)


def test_a_remedy_is_withdrawn_by_any_change(yard):
    assert offered(yard, "Edge")
    yard.move(yard.steel("Idle"), x=10)
    with pytest.raises(RuntimeError, match="no longer offered"):
        yard.run("apply_remedy", index=0)
