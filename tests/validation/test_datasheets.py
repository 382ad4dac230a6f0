"""Every table of the five documents, through the core. `python -m tests.validation.test_datasheets` gives the figures
of docs/validation.md.
"""

from functools import partial

import pytest

from tests.validation.factor_tables import hilti, wuerth
from tests.validation.tables import precalculated, resistances, terms

SD, ROD, HSA = "hilti-hit-re-500-sd-rebar", "hilti-hit-re-500-rod", "hilti-hsa-f"
WIT, VD = "wuerth-wit-pe-510-rebar", "bbtec-vd-ea"


def whole_and_by_mode(product, method):
    return [*resistances(product, "basic", method), *resistances(product, "modes", method)]


# The count guards against a table that quietly shrinks.
TABLES = {
    "HIT-RE 500-SD, precalculated, as printed": (601, partial(precalculated, as_printed=True)),
    "HIT-RE 500-SD, precalculated, recomputed": (47, partial(precalculated, as_printed=False)),
    "HIT-RE 500-SD, resistances, full method": (198, partial(whole_and_by_mode, SD, "approval")),
    "HIT-RE 500-SD, resistances, simplified": (162, partial(whole_and_by_mode, SD, "simplified")),
    "HIT-RE 500-SD, basic values, simplified": (18, partial(terms, SD, "simplified", "simplified")),
    "HIT-RE 500-SD, factor tables": (470, partial(hilti, SD)),
    "HIT-RE 500 rod, resistances, full method": (264, partial(whole_and_by_mode, ROD, "approval")),
    "HIT-RE 500 rod, resistances, simplified": (242, partial(whole_and_by_mode, ROD, "simplified")),
    "HIT-RE 500 rod, basic values, simplified": (11, partial(terms, ROD, "simplified", "simplified")),
    "HIT-RE 500 rod, factor tables": (470, partial(hilti, ROD)),
    "HSA-F, resistances, full method": (163, partial(whole_and_by_mode, HSA, "approval")),
    "HSA-F, resistances, simplified": (129, partial(whole_and_by_mode, HSA, "simplified")),
    "HSA-F, design parameters": (85, partial(terms, HSA, "terms", "approval")),
    "HSA-F, basic values, simplified": (51, partial(terms, HSA, "simplified", "simplified")),
    "HSA-F, factor tables": (449, partial(hilti, HSA)),
    "WIT-PE 510, resistances, full method": (240, partial(whole_and_by_mode, WIT, "approval")),
    "WIT-PE 510, resistances, simplified": (180, partial(whole_and_by_mode, WIT, "simplified")),
    "WIT-PE 510, design parameters": (180, partial(terms, WIT, "terms", "approval")),
    "WIT-PE 510, basic values, simplified": (100, partial(terms, WIT, "simplified", "simplified")),
    "WIT-PE 510, factor tables": (489, wuerth),
    "VD-EA, characteristic resistances": (84, partial(resistances, VD, "modes", "approval")),
    "VD-EA, design parameters": (120, partial(terms, VD, "terms", "approval")),
}


@pytest.mark.parametrize("name", TABLES)
def test_the_core_gives_the_published_figures(name):
    count, compare = TABLES[name]
    comparisons = list(compare())
    assert [comparison for comparison in comparisons if not comparison.holds] == []
    assert len(comparisons) == count


def summary(name):
    comparisons = list(TABLES[name][1]())
    worst = max(comparisons, key=lambda each: each.deviation / each.published)
    share = 100 * worst.deviation / worst.published
    return f"| {name} | {len(comparisons)} | {share:.1f} % | {worst.computed:.4g} for {worst.published:g} |"


if __name__ == "__main__":
    print("\n".join(map(summary, TABLES)))
