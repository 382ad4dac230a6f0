"""Every format from what the core really gives, and the manual's account of them."""

import os
import subprocess
import sys
from typing import get_type_hints

import pytest

from ifc_anchors.checker import DesignChecker, ModelChecker, Options
from ifc_anchors.design.types.findings import CODES
from ifc_anchors.reports import json_format, pdf_notes
from ifc_anchors.reports.content import formulas
from ifc_anchors.reports.formats import RENDERERS
from tests.reports import made
from tests.reports.drawing.test_drawing import CLASHES

REPEATABLE = ("json", "csv", "xml", "md", "html", "bcf")


@pytest.fixture(scope="module")
def building(samples):
    return ModelChecker([samples / "building.ifc"], Options()).run()


def test_the_same_input_gives_the_same_bytes_in_another_process(samples, tmp_path):
    for seed in "12":
        outputs = [part for ending in REPEATABLE for part in ("-o", tmp_path / f"{seed}.{ending}")]
        command = [sys.executable, "-m", "ifc_anchors", "check", samples / "building.ifc", "--exit-zero", *outputs]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": "0"}, check=True)
    for ending in REPEATABLE:
        assert (tmp_path / f"1.{ending}").read_bytes() == (tmp_path / f"2.{ending}").read_bytes(), ending


def rendered(ending, results):
    content = RENDERERS[ending](results)
    return content if isinstance(content, bytes) else b"".join(content)


@pytest.mark.parametrize("method", ["approval", "simplified"])
def test_a_design_is_written_in_every_format(samples, method):
    results = DesignChecker(samples / "design.yaml", Options(settings={"method": method})).run()
    written = {ending: rendered(ending, results) for ending in RENDERERS}
    assert written.pop(".pdf").startswith(b"%PDF")
    assert all(written.pop(ending).startswith(b"PK") for ending in (".bcf", ".xlsx"))
    assert all(b"Column base near a slab corner" in content for content in written.values())


@pytest.mark.parametrize("ending", [ending for ending in RENDERERS if ending not in (".pdf", ".html")])
def test_what_is_unknown_or_absent_stops_no_format(ending):
    assert len(rendered(ending, made.odd())) > len(rendered(ending, made.results()))


def test_each_calculation_ends_with_the_cores_own_action_over_its_resistance(building):
    checks = [check for verdict in building.verdicts for check in verdict.checks]
    assert len({check.mode for check in checks}) >= 9
    for check in checks:
        terms = formulas.terms_of(check)
        assert len(terms) - len(check.terms) <= 1
        assert terms[-1].value == check.utilisation
        assert formulas.steps(terms, [formulas.value(term) for term in terms], pdf_notes.NOTATION)[-1].numbers


def assert_legible(page):
    assert page.evaluate(CLASHES, ".plan svg") == []
    page.add_style_tag(content="#detail, .sheet { display: block !important }")
    assert page.evaluate(CLASHES, ".drawing svg") == []
    assert page.locator(".scroll").evaluate_all("all => all.every(box => box.scrollWidth <= box.clientWidth)")


def test_the_samples_page_is_legible(building, opened):
    page = opened(building)
    assert page.locator(".plan a").count() == page.locator(".drawing").count() == len(building.verdicts)
    assert_legible(page)


def test_a_real_models_page_is_legible(real_models, opened):
    settings = {"product": "cast-in-headed", "concrete_class": "C25/30"}
    page = opened(ModelChecker([real_models / "tekla-hall.ifc"], Options(settings=settings)).run())
    assert page.locator(".drawing").count() == 6
    assert_legible(page)


def test_the_manual_names_every_code_column_and_key(samples):
    manual = (samples.parent / "docs" / "outputs.md").read_text(encoding="utf-8")
    for severity, codes in CODES.items():
        assert [code for code in codes if f"| `{code}` | {severity} |" not in manual] == []
    records = [record for record in vars(json_format).values() if hasattr(record, "__required_keys__")]
    names = [*RENDERERS, *(key for record in records for key in get_type_hints(record))]
    assert [name for name in names if f"`{name}`" not in manual] == []
