import json
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
from ifcopenshell.util.element import get_pset

from tests.blender.yard import write_yard


def statuses(blender):
    return [(verdict.fastening.layout.name, verdict.status) for verdict in blender.session.verdicts.values()]


def exported(blender, folder):
    blender.run("export", filepath=str(folder / "panel.json"), ending=".json", remedies=False)
    return (folder / "panel.json").read_text(encoding="utf-8")


def essentials(text):
    """By fastening: what must be equal, and the figures, which Blender's 32-bit floats may blur."""
    words, figures = {}, {}
    for each in json.loads(text)["fastenings"]:
        id = each["id"]
        words[id] = each["status"], sorted(finding["code"] for finding in each["findings"]), each["sources"]
        figures |= {(id, check["mode"]): check["utilisation"] for check in each["checks"]}
        figures[id, "edge"] = sum(anchor["edge_distance"] for anchor in each["anchors"])
    return words, figures


def assert_same(first, second):
    (words, figures), (other_words, other_figures) = essentials(first), essentials(second)
    assert words == other_words
    assert figures == pytest.approx(other_figures, rel=1e-4, abs=1e-4)


def test_load_check_move_undo_save_and_reopen_give_the_command_lines_results(blender, building, command_line, tmp_path):
    before = command_line(building)
    blender.open(building)
    blender.run("check")
    assert len(blender.session.verdicts) == 20
    assert_same(exported(blender, tmp_path), before)
    assert blender.verdict("Post 6").status == "fail"

    blender.move(blender.steel("Post 6"), x=-400)
    assert blender.verdict("Post 6").status == "pass"
    blender.undo()
    assert_same(exported(blender, tmp_path), before)
    blender.redo()
    moved = exported(blender, tmp_path)
    blender.run("check")
    assert_same(exported(blender, tmp_path), moved)

    blender.run("write")
    blender.bonsai.save(saved := building)
    assert_same(exported(blender, tmp_path), moved)
    assert_same(command_line(saved), moved)
    blender.open(saved)
    assert blender.session is None
    assert get_pset(blender.entity("IfcPlate", "Post 6"), "AnchorCheck", "Status") == "pass"
    blender.run("check")
    assert_same(exported(blender, tmp_path), moved)


def test_the_worst_comes_first(yard):
    assert statuses(yard) == [("Edge", "fail"), ("Idle", "incomplete"), ("Middle", "pass")]


def test_a_check_includes_unsaved_moves_and_changes_nothing(blender, tmp_path):
    blender.open(write_yard(tmp_path))
    text = blender.ifc_text()
    blender.move([blender.object("IfcSlab", "Slab")], x=-250)
    blender.run("check")
    assert blender.edge_distance("Edge") == pytest.approx(50 + 250, abs=0.01)
    assert blender.edge_distance("Middle") == pytest.approx(900 - 250, abs=0.01), "the pit goes with its slab"
    assert blender.ifc_text() == text


def test_checking_the_selection(yard):
    yard.select(yard.anchors("Idle")[0])
    yard.run("check", only_selected=True)
    assert statuses(yard) == [("Idle", "incomplete")]
    assert "Only the selection was checked." in yard.panel_text()
    yard.select()
    with pytest.raises(RuntimeError, match="Select a plate"):
        yard.run("check", only_selected=True)


def test_further_files_a_project_file_and_a_load_table(blender, tmp_path):
    blender.open(write_yard(tmp_path, concrete=False))
    blender.run("check")
    assert "no-host" in {finding.code for finding in blender.verdict("Middle").findings}
    blender.click("Middle")

    (tmp_path / "job.yaml").write_text("defaults: {hole: dry}")
    (tmp_path / "table.csv").write_text("fastening,case,N\nIdle,Wind,-7\n")
    blender.run("add_model")
    blender.inputs.models[0].path = str(write_yard(tmp_path, steel=False, name="concrete"))
    blender.inputs.config, blender.inputs.loads = str(tmp_path / "job.yaml"), str(tmp_path / "table.csv")
    blender.inputs.load_sign = "reactions"
    blender.wait()
    assert "Out of date. Other input files" in blender.panel_text()
    blender.run("check")
    idle = blender.verdict("Idle")
    assert (idle.status, idle.settings.hole, idle.fastening.loads.forces[0, 0]) == ("pass", "dry", 7000)
    blender.move(blender.steel("Edge"), x=100)
    assert blender.edge_distance("Edge") == pytest.approx(150, abs=0.01)
    blender.run("remove_model", index=0)
    assert blender.session.stale


@pytest.mark.parametrize("mistake", ["typo", "absent", "itself"])
def test_bad_input_is_one_message_and_the_old_results_do_not_look_current(yard, tmp_path, mistake):
    if mistake == "typo":
        (tmp_path / "anchors.yaml").write_text("defaults: {craked: false}")
    else:
        yard.inputs.models.add().path = str(tmp_path / ("yard.ifc" if mistake == "itself" else "absent.ifc"))
    cause = {"typo": "craked", "absent": "absent.ifc", "itself": "twice"}[mistake]
    with pytest.raises(RuntimeError, match=cause) as refusal:
        yard.run("check")
    assert "Traceback" not in str(refusal.value)
    assert cause in yard.module("state").error
    assert "Out of date." in yard.panel_text()


def test_a_check_shows_progress_and_can_be_cancelled(yard, monkeypatch):
    import bpy

    from tests.blender.layout import instance_of

    checking = yard.module("checking")
    monkeypatch.setattr(checking, "_SLICE", 0)
    yard.move(yard.steel("Edge"), x=500)
    earlier, text = yard.session, yard.ifc_text()
    operator = instance_of(checking.IFC_ANCHORS_OT_check, only_selected=False, report=lambda *_: None)
    operator._job = checking.Job(bpy.context, False)
    operator._timer = bpy.context.window_manager.event_timer_add(1)

    def press(key):
        return operator.modal(bpy.context, SimpleNamespace(type=key, ctrl=False))

    while "Measuring" not in yard.panel_text():
        assert press("TIMER") == {"RUNNING_MODAL"}
    assert "Measuring: 0 of 3 Esc cancels" in yard.panel_text()
    assert press("X") == {"RUNNING_MODAL"}, "nothing may edit the model meanwhile"
    assert press("MIDDLEMOUSE") == {"PASS_THROUGH"}
    assert press("ESC") == {"CANCELLED"}
    assert yard.session is earlier
    assert yard.ifc_text() == text
    assert "Check Model" in yard.panel_text()


def test_writing_anchorcheck_is_one_undo_step(yard):
    def written():
        return {plate.Name: get_pset(plate, "AnchorCheck", "Status") for plate in yard.file.by_type("IfcPlate")}

    text = yard.ifc_text()
    yard.run("write")
    assert written() == {"Edge": "fail", "Idle": "incomplete", "Middle": "pass"}
    yard.undo()
    assert yard.ifc_text() == text
    yard.redo()
    first = yard.ifc_text()
    yard.move(yard.steel("Edge"), x=500)
    yard.run("write")
    assert written()["Edge"] == "pass"
    assert len(yard.ifc_text()) <= len(first)
    yard.undo()
    assert written()["Edge"] == "fail"
    assert not yard.session.stale


def test_exports(yard, tmp_path):
    for ending in (".html", ".bcf", ".xlsx", ".json"):
        yard.run("export", filepath=str(tmp_path / "out"), ending=ending)
    assert "yard.ifc" in (tmp_path / "out.html").read_text(encoding="utf-8")
    with ZipFile(tmp_path / "out.bcf") as bcf:
        topics = [bcf.read(name).decode() for name in bcf.namelist() if name.endswith("markup.bcf")]
    assert any("Edge" in topic and "Remedy" in topic for topic in topics)
    assert len(topics) == 2, "the one that passes has none"
    assert "xl/workbook.xml" in ZipFile(tmp_path / "out.xlsx").namelist()
    with pytest.raises(RuntimeError, match="does not exist"):
        yard.run("export", filepath=str(tmp_path / "nowhere" / "out.html"))
