"""What a user does in real Bonsai, by its own operators."""

import sys

import addon_utils
import bpy


class RealBonsai:
    def __init__(self, folder):
        sys.path.append(folder)
        if addon_utils.enable("bonsai", default_set=True) is None or not hasattr(bpy.types.Scene, "BIMProperties"):
            raise RuntimeError(f"IFC_ANCHORS_BONSAI: Bonsai could not be loaded from {folder}")

    def close(self):
        """Bonsai drops its project when Blender reads another file."""

    def open(self, path):
        bpy.ops.bim.load_project(filepath=str(path), should_start_fresh_session=False)

    def save(self, path):
        bpy.ops.bim.save_project("EXEC_DEFAULT", True, filepath=str(path), should_save_as=True)

    def delete(self, objects):
        self._select(objects)
        bpy.ops.bim.override_object_delete("EXEC_DEFAULT", True)

    def duplicate(self, objects):
        self._select(objects)
        bpy.ops.bim.override_object_duplicate_move("EXEC_DEFAULT", True)
        bpy.ops.ed.undo_push(message="duplicate")
        return list(bpy.context.selected_objects)

    def _select(self, objects):
        for obj in bpy.context.view_layer.objects:
            obj.select_set(obj in objects)
        bpy.context.view_layer.objects.active = objects[0]
