"""`python -m tests.project.test_schemas` writes the schemas anew."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from ifc_anchors.project.design_file import DescribedFastening
from ifc_anchors.project.project_file import ProjectFile

SCHEMAS = Path(__file__).resolve().parents[2] / "schemas"
DIALECT = "https://json-schema.org/draft/2020-12/schema"


def generated():
    fastening = DescribedFastening.model_json_schema()
    definitions = fastening.pop("$defs") | {"Fastening": fastening}
    one = {"$ref": "#/$defs/Fastening"}
    design = {"if": {"type": "array"}, "then": {"items": one}, "else": one, "$defs": definitions}
    schemas = {"project": ProjectFile.model_json_schema(), "design": design}
    return {name: {"$schema": DIALECT, **each, "title": f"ifc-anchors {name} file"} for name, each in schemas.items()}


def published(name):
    return json.loads((SCHEMAS / f"{name}.schema.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["project", "design"])
def test_the_published_schema_is_current(name):
    jsonschema.Draft202012Validator.check_schema(published(name))
    assert published(name) == generated()[name], __doc__


def test_the_samples_are_valid(samples):
    project, design = (yaml.safe_load((samples / name).read_text("utf-8")) for name in ("anchors.yaml", "design.yaml"))
    jsonschema.validate(project, published("project"))
    jsonschema.validate(design, published("design"))
    jsonschema.validate([design, design], published("design"))


def test_the_manuals_spellings_are_valid():
    text = """
        defaults: {size: Ø16, steel: 8.8, gamma_c: 1.45, partial_factors: {gamma_s_shear: 1.3}, concrete_class: }
        loads: {joints: {"12": 7}, columns: {PZ: Fz}, ignore: [Nr]}
    """
    jsonschema.validate(yaml.safe_load(text), published("project"))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("project", "defaults: {craked: true}"),
        ("project", "defaults: {sustained: 2}"),
        ("project", "defaults: {embedment: -2}"),
        ("project", "rules: [{select: IfcBeam, set: {hole: damp}}]"),
        ("project", "loads: {sign: up}"),
        ("design", "[{concrete: {thickness: 200}}]"),
        ("design", "{concrete: {thickness: -200}, anchors: [[0, 0]]}"),
        ("design", "{concrete: {thickness: 200}, anchors: [[0, 0]], loads: [{Fz: 1}]}"),
    ],
)
def test_an_editor_would_mark_a_mistake(name, text):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(text), published(name))


if __name__ == "__main__":
    for name, schema in generated().items():
        (SCHEMAS / f"{name}.schema.json").write_text(json.dumps(schema, indent=1, ensure_ascii=False) + "\n", "utf-8")
