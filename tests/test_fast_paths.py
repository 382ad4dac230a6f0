"""Each way of saving time gives what the plain way gives."""

from dataclasses import replace

import pytest

from ifc_anchors import _cores, check_model
from ifc_anchors.ifc import scene
from ifc_anchors.ifc.measuring import seating
from ifc_anchors.ifc.recognition.fastenings.repeats import Repeats
from ifc_anchors.ifc.shapes.items import Items
from ifc_anchors.reports import html_report, json_result
from ifc_anchors.runs import model, run
from tests.benchmark.generate import generate
from tests.test_cores import forking, meeting_at

BATCHED = [(module, "_BATCH") for module in (model, run, json_result)]


def outputs(path, folder):
    files = [folder / name for name in ("result.json", "report.html", "checked.ifc")]
    check_model(path, suggest=True).write(*files)
    return [file.read_bytes() for file in files]


@forking
@pytest.mark.parametrize("share", [0.2, 0.5, 1])
def test_two_cores_write_what_one_writes_wherever_they_meet(tmp_path, monkeypatch, share):
    path = generate(tmp_path, 60)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")  # the report shows the minute
    for module, name in ((scene, "_STEP"), (html_report, "_SHEETS_IN_PACK"), *BATCHED):
        monkeypatch.setattr(module, name, 6)
    monkeypatch.setattr(_cores, "_FEWEST_BATCHES", 2)  # few of the bases need a remedy
    alone = outputs(path, tmp_path)
    taken = meeting_at(share, monkeypatch)
    monkeypatch.setattr(_cores, "_may_fork", True)
    assert outputs(path, tmp_path) == alone
    assert len(taken) == 5 and all(taken)  # measuring, verifying, remedies, the report and the JSON


@pytest.mark.parametrize(
    "names", [["housing-balconies.ifc"], ["housing-steel.ifc", "housing-slabs.ifczip"], ["tekla-hall.ifc"]]
)
def test_a_measurement_does_not_depend_on_those_before_it(real_models, monkeypatch, names):
    paths = [real_models / name for name in names]
    forwards = check_model(paths).to_dict()
    measure = scene.Scene.measure_all
    monkeypatch.setattr(scene.Scene, "measure_all", lambda own, sites, m: measure(own, sites[::-1], m[::-1])[::-1])
    assert check_model(paths).to_dict() == forwards


def test_shapes_read_directly_are_those_of_the_kernel(samples, monkeypatch):
    direct = check_model(samples / "building.ifc").fastenings
    meshed = []

    def by_kernel(items, item):
        meshed.append(item.id())
        (piece,) = items._by_kernel(item)
        return piece

    monkeypatch.setattr(Items, "_extrusion", by_kernel)
    general = check_model(samples / "building.ifc").fastenings
    assert len(meshed) > 50
    for fast, plain in zip(direct, general, strict=True):
        assert (fast["id"], fast["status"]) == (plain["id"], plain["status"])
        resistances = [[value or 0 for value in each["resistance"].values()] for each in (fast, plain)]
        assert resistances[0] == pytest.approx(resistances[1], rel=0.01)
        for key in ("diameter", "embedded_length", "thickness", "edge_distance", "spacing"):
            lengths = [[anchor[key] for anchor in each["anchors"]] for each in (fast, plain)]
            assert lengths[0] == pytest.approx(lengths[1], abs=0.5)


@pytest.fixture(params=["sample", "generated"])
def building(request, samples, tmp_path):
    return samples / "building.ifc" if request.param == "sample" else generate(tmp_path, 60)


def figures(path):
    """Each key and value of the result in turn."""
    found, left = [], [check_model(path).fastenings]
    while left:
        value = left.pop()
        if isinstance(value, dict | list | tuple):
            left += value.items() if isinstance(value, dict) else value
        else:
            found.append(value)
    return found


def but_for_last_digits(values):
    return [pytest.approx(value, rel=1e-8, abs=1e-8) if isinstance(value, float) else value for value in values]


def test_a_repeated_anchor_is_what_it_is_when_worked_out(building, monkeypatch):
    rods, rod_of = [], Repeats.rod_of
    monkeypatch.setattr(Repeats, "rod_of", lambda *given: rods.append(rod_of(*given)) or rods[-1])
    fast = figures(building)
    assert sum(rod is not None for rod in rods) > 20
    monkeypatch.setattr(Repeats, "rod_of", lambda *_: None)
    assert fast == but_for_last_digits(figures(building))


def test_an_outline_known_to_be_far_away_changes_nothing(building, monkeypatch):
    clearances, concrete = [], seating.Concrete

    def forgetful(*given):
        known = concrete(*given)
        clearances.append(known.clearance)
        return replace(known, clearance=0.0)

    fast = figures(building)
    monkeypatch.setattr(seating, "Concrete", forgetful)
    assert fast == but_for_last_digits(figures(building))
    assert min(clearances) < 1000 and max(clearances) > 1500
