"""Private. Joins model, project, core and reports: all that the command line and the add-on call."""

from importlib import import_module
from typing import TYPE_CHECKING

from ifc_anchors.catalogue.concrete import CLASSES as CONCRETE_CLASSES
from ifc_anchors.catalogue.errors import InputError
from ifc_anchors.catalogue.library import Catalogue, load_catalogue
from ifc_anchors.catalogue.product import Product
from ifc_anchors.design.layout import Layout
from ifc_anchors.design.result import Check, Remedy, Results, Verdict
from ifc_anchors.design.settings import Settings
from ifc_anchors.project.project_file import load_project
from ifc_anchors.reports import display
from ifc_anchors.runs.design_file import DesignChecker
from ifc_anchors.runs.run import Options, Progress, Run

if TYPE_CHECKING:
    from ifc_anchors.ifc.editing import set_design, set_loads
    from ifc_anchors.ifc.site import Site
    from ifc_anchors.runs.model import ModelChecker
    from ifc_anchors.runs.starter import Starter

__all__ = [
    "CONCRETE_CLASSES",
    "Catalogue",
    "Check",
    "DesignChecker",
    "InputError",
    "Layout",
    "ModelChecker",
    "Options",
    "Product",
    "Progress",
    "Remedy",
    "Results",
    "Run",
    "Settings",
    "Site",
    "Starter",
    "Verdict",
    "display",
    "load_catalogue",
    "load_project",
    "set_design",
    "set_loads",
]

# These bring IfcOpenShell, which a design file does without.
_ON_DEMAND = {
    "ModelChecker": "ifc_anchors.runs.model",
    "Site": "ifc_anchors.ifc.site",
    "Starter": "ifc_anchors.runs.starter",
    "set_design": "ifc_anchors.ifc.editing",
    "set_loads": "ifc_anchors.ifc.editing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _ON_DEMAND:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_ON_DEMAND[name]), name)
