import pytest

from ifc_anchors.catalogue.concrete import class_for, parse_class, recognise_class


@pytest.mark.parametrize("text", ["C25/30", "c25/30", " C 25/30 ", "C25-30", "C25_30", "25/30", "C25 / 30"])
def test_a_stated_class(text):
    assert parse_class(text) == ("C25/30", 25, 30)


@pytest.mark.parametrize(
    ("text", "message"),
    [("C25/35", "did you mean C25/30"), ("C30", "not a concrete class"), ("LC25/28", "lightweight"), ("", "such as")],
)
def test_a_slip_is_not_read_as_a_strength(text, message):
    with pytest.raises(ValueError, match=message):
        parse_class(text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("CONCRETE/C45/55", "C45/55"),
        ("beton_C20/25", "C20/25"),
        ("concrete_prefab_C45_55", "C45/55"),
        ("C35-45", "C35/45"),
        ("BetonC30/37 XC4", "C30/37"),
        ("Beton 30/37", "C30/37"),
        ("Concrete C32/40", "C32/40"),
        ("C30/37 on C20/25", "C20/25"),
        ("C30/35", "C25/30"),  # the cube of C30/37 is not reached
        ("4000Psi", "C25/30"),  # 27.6 MPa on cylinders
        ("Concrete 5,000 psi", "C30/37"),  # 34.5 MPa
        ("Concrete 3 ksi", "C20/25"),  # 20.7 MPa
        ("Hormigón HA-25", "C25/30"),
        ("fck 35", "C35/45"),
        ("CONCRETE/C30", "C25/30"),  # may be a cube strength
        ("B35", "C25/30"),
        ("Concrete - 40 MPa", "C30/37"),
        ("02 Beton gewapend", None),
        ("Béton", None),
        ("Concrete XC4 XD1", None),
        ("Concrete LC30/33", None),
        ("Concrete 300 mm", None),
        ("Column C30x30", None),
        ("Concrete 5 MPa", None),
    ],
)
def test_a_class_inside_a_name(text, name):
    found = recognise_class(text)
    assert (found and found.name) == name


def test_strengths_are_rounded_down():
    assert class_for(f_ck=29.9).name == "C25/30"
    assert class_for(f_ck=29.9999999).name == "C30/37"
    assert class_for(f_ck=40, f_ck_cube=45).name == "C35/45"
    assert class_for(f_ck=7) is None
    assert class_for(f_ck=float("nan")) is None
    assert class_for() is None
