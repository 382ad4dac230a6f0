"""All that the add-on asks of Bonsai. No other module touches it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import bpy
import numpy as np

from .kinds import Context, Entity, IfcFile, Matrix, Object


def is_enabled() -> bool:
    return hasattr(bpy.types.Scene, "BIMProperties")


def file() -> IfcFile | None:
    return _tool().Ifc.get()


def path() -> Path | None:
    """None for a project that was never saved."""
    saved = Path(bpy.path.abspath(_tool().Ifc.get_path() or ""))
    return saved if saved.is_file() else None


def entity_of(obj: Object) -> Entity | None:
    return _tool().Ifc.get_entity(obj)


def object_of(entity: Entity) -> Object | None:
    return _tool().Ifc.get_object(entity)


def unsaved_placement(obj: Object) -> Matrix | None:
    """The placement, in metres, that saving will give a moved object's element. None if it was not moved."""
    tool = _tool()
    return np.array(tool.Surveyor.get_absolute_matrix(obj)) if tool.Ifc.is_moved(obj) else None


def has_unsaved_shape(obj: Object) -> bool:
    return bool(obj.mode == "EDIT" or obj == object_in_item_mode() or _tool().Ifc.is_edited(obj))


def object_in_item_mode() -> Object | None:
    """Bonsai hides it, and shows its representation's items as objects of their own."""
    return bpy.context.scene.BIMGeometryProperties.representation_obj


def to_scene() -> Matrix:
    """From the model's coordinates in metres to Blender's. They differ under a false origin."""
    from ifcopenshell.util.geolocation import global2local
    from ifcopenshell.util.unit import calculate_unit_scale

    origin = bpy.context.scene.BIMGeoreferenceProperties
    if not origin.has_blender_offset:
        return np.eye(4)
    metres = calculate_unit_scale(file())
    offset = (
        float(value) * metres for value in (origin.blender_offset_x, origin.blender_offset_y, origin.blender_offset_z)
    )
    north = float(origin.blender_x_axis_abscissa), float(origin.blender_x_axis_ordinate)
    return np.array(global2local(np.eye(4), *offset, *north))


def transact(context: Context, name: str, change: Callable[[], None]) -> None:
    """Make a change part of the running operator's undo step. An exception does not roll it back."""
    from bonsai.bim.ifc import IfcStore

    class Step:
        bl_idname = name
        transaction_key = ""
        transaction_data = None

        def _execute(self, _: Context) -> set[str]:
            change()
            return {"FINISHED"}

    IfcStore.execute_ifc_operator(Step(), context)


def _tool() -> Any:
    import bonsai.tool

    return bonsai.tool
