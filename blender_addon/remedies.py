"""Applying one of the active fastening's remedies."""

import bpy
from bpy.props import IntProperty
from mathutils import Matrix

from . import adapter, library
from .acting import ModelOperator, current, refresh
from .figure import in_scene
from .kinds import Context, Object
from .session import Session


class IFC_ANCHORS_OT_apply_remedy(ModelOperator):
    bl_idname = "ifc_anchors.apply_remedy"
    bl_label = "Apply Remedy"
    bl_description = "Store the remedy's settings on the anchors, and move the fastening if it says so"
    bl_options = {"UNDO", "INTERNAL"}

    index: IntProperty(min=0)

    def run(self, context: Context) -> None:
        session = current(context)
        verdict = session.verdicts.get(session.active)
        # A change that came after the click has taken the remedies away.
        if verdict is None or self.index >= len(verdict.remedies):
            raise ValueError("This remedy is no longer offered.")
        remedy, parts = verdict.remedies[self.index], session.parts[session.active]
        fasteners = session.entities(parts.fasteners)
        objects = _movable(session) if remedy.move else []
        start, end = in_scene(verdict.fastening.layout, [(0, 0), remedy.move or (0, 0)])
        others = len(session.fastenings_of(parts.steel if remedy.move else parts.fasteners)) - 1

        def change() -> None:
            if remedy.settings:
                library.set_design(session.file, fasteners, remedy.settings)
            for obj in objects:
                obj.matrix_world = Matrix.Translation(end - start) @ obj.matrix_world

        adapter.transact(context, self.bl_idname, change)
        refresh(context)
        notes = [left_to_do(remedy)]
        if others:
            notes.append(f"Its elements are also part of {library.display.counted(others, 'other fastening')}.")
        self.report({"WARNING" if any(notes) else "INFO"}, " ".join(filter(None, ("Applied.", *notes))))


def left_to_do(remedy: "library.Remedy") -> str:
    """What applying it does not change."""
    mm = library.display.mm
    rods = [f"Ø{mm(remedy.diameter)}"] if remedy.diameter else []
    rods += [f"{mm(remedy.embedded_length)} mm into the concrete"] if remedy.embedded_length else []
    notes = [f"The model must still be changed: make the rods {', '.join(rods)}."] if rods else []
    notes += ["What stands on the plate is not moved."] if remedy.move else []
    return " ".join(notes)


def _movable(session: Session) -> list[Object]:
    """The fastening's objects, but for those that a parent among them carries along."""
    objects = [adapter.object_of(entity) for entity in session.entities(session.parts[session.active].steel)]
    if any(obj is None for obj in objects):
        raise ValueError("A part of this fastening is not loaded in Blender, so it cannot be moved.")
    carried = {child for obj in objects if obj for child in obj.children_recursive}
    return [obj for obj in objects if obj not in carried]


register, unregister = bpy.utils.register_classes_factory((IFC_ANCHORS_OT_apply_remedy,))
