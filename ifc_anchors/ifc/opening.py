"""Opening a model, or saying why it cannot be trusted."""

import hashlib
import os
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit

from ifc_anchors.catalogue.errors import InputError
from ifc_anchors.ifc.model import IfcFile, Model


def open_model(source: str | os.PathLike[str] | IfcFile) -> Model:
    if not isinstance(source, str | os.PathLike):
        return Model(source, "the open model", 1000 * ifcopenshell.util.unit.calculate_unit_scale(source))
    path = Path(source)
    try:
        with path.open("rb") as stream:
            sha256 = hashlib.file_digest(stream, "sha256").hexdigest()
        file = ifcopenshell.open(path)
    except (OSError, ifcopenshell.Error) as error:
        raise InputError(path, "", str(error)) from error
    return Model(file, str(path), 1000 * ifcopenshell.util.unit.calculate_unit_scale(file), path, sha256)
