import io
import re
import unicodedata

from pypdf import PdfReader

from ifc_anchors.reports import pdf_notes
from tests.reports import made


def pages(results):
    reader = PdfReader(io.BytesIO(pdf_notes.render(results)))
    return [squeezed(page.extract_text()) for page in reader.pages]


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", unicodedata.normalize("NFKC", text))


def test_the_notes_can_be_traced_and_signed(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    first, *rest = found = pages(made.mixed())
    for told in ("Hall.ifc", made.DIGEST, "ifc-anchors 1.2.3", "1970-01-02", "1 of 5 fastenings fails"):
        assert squeezed(told) in first
    for told in ("Limits of the method", "Checked by", "Signature"):
        assert squeezed(told) in first
    for number, page in enumerate(found, 1):
        assert f"Page{number}of{len(found)}" in page
    text = "".join(rest)
    for told in ("Section A–A", "Embed 125 mm deep", "not checked for load", "concrete is uncracked", "0.31"):
        assert squeezed(told) in text
    for told in ("material of the slab", "EN 1992-4 (7.2)", "7.7", "= 38.5 kN", "= 1.001", "1.01"):
        assert squeezed(told) in text


def test_names_stay_text():
    text = "".join(pages(made.hostile()))
    for name in (*made.HOSTILE[:7], "Анкер", "Ωμέγα", "Fußplatte", "W" * 400):
        assert squeezed(name) in text


def test_what_is_unknown_or_absent_is_set_too():
    text = "".join(pages(made.odd()))
    assert "∞" in text
    assert "Noconcretewasmeasured" in text
    assert "Nofasteningwasfound" in pages(made.results())[0]


def test_a_large_model_lists_all_and_says_whose_calculations_follow(monkeypatch):
    monkeypatch.setattr(pdf_notes, "_MOST_SHEETS", 3)
    failing = [made.verdict(n, f"Bad{n}x", 2 + n) for n in range(4)]
    text = "".join(pages(made.results(*failing, made.verdict(9, "Good", 0.5))))
    assert "Thecalculationsof3follow" in text
    # Once in the summary, and again on its own sheet.
    assert [text.count(name) > 1 for name in ("Bad3x", "Bad2x", "Bad1x", "Bad0x", "Good")] == [1, 1, 0, 0, 1]
    assert "Bad0x" in text
