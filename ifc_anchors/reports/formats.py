"""The output formats, by file ending. A format's libraries are loaded only when it is written."""

import os
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from ifc_anchors.design.types.results import Results
from ifc_anchors.documents.errors import InputError

Content = bytes | Iterator[bytes]
"""An iterator's parts are made while the file is written."""
Renderer = Callable[[Results], Content]


def _from_module(name: str) -> Renderer:
    def render(results: Results) -> Content:
        renderer: Renderer = import_module(f"ifc_anchors.reports.{name}").render
        return renderer(results)

    return render


RENDERERS: dict[str, Renderer] = {
    ".json": _from_module("json_result"),
    ".html": _from_module("html_report"),
    ".pdf": _from_module("pdf_notes"),
    ".bcf": _from_module("bcf_topics"),
    ".xml": _from_module("junit"),
    ".csv": _from_module("csv_schedule"),
    ".xlsx": _from_module("workbook"),
    ".md": _from_module("markdown"),
}


def require(path: str | os.PathLike[str]) -> None:
    """Refuse, before any work is done, an output whose optional library is not installed."""
    if Path(path).suffix.lower() == ".pdf" and find_spec("typst") is None:
        raise InputError(path, "", "a PDF needs the typst package: install ifc-anchors with its extra [pdf]")
