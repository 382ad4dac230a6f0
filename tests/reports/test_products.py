from pathlib import Path

import pytest
from rich.console import Console

from ifc_anchors.catalogue.library import load_catalogue
from ifc_anchors.reports.products import list_products, show_product

CATALOGUE = load_catalogue((Path(__file__).resolve().parents[2] / "schemas").glob("product*.yaml"))


def printed(show, subject, width):
    console = Console(width=width, color_system=None)
    with console.capture() as capture:
        show(subject, console)
    return capture.get()


def test_the_list_names_each_product_and_its_document():
    text = printed(list_products, CATALOGUE, 80)
    for expected in (*CATALOGUE.products, "ETA-04/0027", "ETA-20/1038", "expired 2015-11-24", "no approval"):
        assert expected in text


@pytest.mark.parametrize("product", CATALOGUE.products.values(), ids=lambda product: product.id)
def test_a_narrow_terminal_cuts_nothing(product):
    text = printed(show_product, product, 80)
    assert "…" not in text
    assert all(word in text for word in (*product.file.sizes, *product.steels))


def test_a_table_reads_like_the_document():
    lines = [line.split() for line in printed(show_product, CATALOGUE.find("VD-EA"), 130).splitlines()]
    assert ["h_min", "[mm]", "110", "120", "140", "160", "220", "260"] in lines
    assert ["Overhead", "no"] in lines
