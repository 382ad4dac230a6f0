import pytest

from ifc_anchors.catalogue.sizes import inch_size_in, inches


@pytest.mark.parametrize(
    ("in_inches", "spellings"),
    [
        (
            0.75,
            ["3/4", '3/4"', "3/4 in", "3/4in.", "3/4 inch", "3/4-inch", "¾″", "0.75 in", '.75"', "3/4-10 UNC", "3/4''"],
        ),
        (1.25, ["1-1/4", '1 1/4"', "1¼", "1-¼ in", "1.25 inches", '1-1/4"-7']),
        (1.0, ['1"', "1 in", '1" dia.']),
    ],
)
def test_inch_spellings(in_inches, spellings):
    assert [inches(text) for text in spellings] == pytest.approx([25.4 * in_inches] * len(spellings))


@pytest.mark.parametrize("text", ["1", "0.75", "16", "M16", "11/4", "3/5", "3/0", '12"', "3/4 mm", "", "20/25"])
def test_what_is_no_inch_size(text):
    assert inches(text) is None


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ('3/4" Anchor Rod', 0.75),
        ('Anchor Bolt 3/4"x18"', 0.75),
        ("ANCHOR_ROD_7/8in_x_2in", 0.875),
        ('1 1/4" DIA. x 2\'-0" F1554 GR 55', 1.25),
        ("1¼″ rod", 1.25),
        ("Rod 3/4-10 UNC x 12", 0.75),
        ('0.625" threaded rod, 2" projection', 0.625),
        ('1" hooked rod with 1/2" plate washer', 1),
        ('Ø2-1/2" rod in a 3" dia. hole', 2.5),
        ("Anchor 1/2", None),
        ("3/4in x 11in:205914", None),
        ("Product 3/4in x 11in", None),
        ("STUDIO 3/4in x 11in", None),
        ("ThreadedRodAssembly 3/4in x 11in", 0.75),
        ("Jbolt 3/4in x 11in", 0.75),
        ("Anchor 1 in wall", None),
        ('Anchor rod 12"', None),
        ('Anchor 4"', None),
        ("Anchor 1'-2\"", None),
        ("Anchor 1' 1 1/2\"", None),
        ('Anchor 10 1/2"', None),
        ('Anchor, embedment: 2"', None),
        ('Anchors 1/2" and 3/4"', None),
    ],
)
def test_an_inch_size_is_told_from_the_lengths_in_a_name(name, size):
    assert inch_size_in(name) == (size and pytest.approx(25.4 * size))
