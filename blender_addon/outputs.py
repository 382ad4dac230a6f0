"""Writing the verdicts into the model, and exporting them."""

from pathlib import Path

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

from . import adapter, library
from .acting import ModelOperator, current
from .kinds import Context, Event

FORMATS = (
    (".html", "Report", "The HTML report, with every calculation"),
    (".bcf", "BCF", "Topics for the fastenings that do not pass"),
    (".xlsx", "Schedule", "The anchor schedule, as a workbook"),
    (".json", "JSON", "The result, for scripts"),
)


class IFC_ANCHORS_OT_write(ModelOperator):
    bl_idname = "ifc_anchors.write"
    bl_label = "Write AnchorCheck"
    bl_description = "Put each verdict on its plate and anchors, as the property set AnchorCheck"
    bl_options = {"UNDO"}

    def run(self, context: Context) -> None:
        session = current(context)
        adapter.transact(context, self.bl_idname, session.checker.write_properties)
        session.watch.history.excuse_last()
        self.report({"INFO"}, f"Wrote AnchorCheck for {library.display.counted(len(session.verdicts))}.")


class IFC_ANCHORS_OT_export(ModelOperator):
    bl_idname = "ifc_anchors.export"
    bl_label = "Export"

    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})
    filter_glob: StringProperty(options={"HIDDEN"})
    ending: EnumProperty(items=FORMATS, options={"HIDDEN"})
    remedies: BoolProperty(name="Find Remedies", description="For every fastening that fails", default=True)

    @classmethod
    def description(cls, context: Context, chosen: "IFC_ANCHORS_OT_export") -> str:
        return next(text for ending, _, text in FORMATS if ending == chosen.ending)

    def invoke(self, context: Context, event: Event) -> set[str]:
        model = adapter.path() or Path.home() / "model"
        self.filepath = str(model.with_name(f"{model.stem}-anchors{self.ending}"))
        self.filter_glob = f"*{self.ending}"
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def check(self, context: Context) -> bool:
        """Blender's file browser calls this, and so warns of the file that will really be overwritten."""
        typed, self.filepath = self.filepath, bpy.path.ensure_ext(self.filepath, self.ending)
        return bool(typed != self.filepath)

    def run(self, context: Context) -> None:
        session = current(context)
        self.check(context)
        path = Path(bpy.path.abspath(self.filepath))
        plan = session.checker.plan([path])
        if self.remedies:
            session.suggest(session.verdicts)
        current(context).checker.write(plan)
        self.report({"INFO"}, f"Wrote {path}")


register, unregister = bpy.utils.register_classes_factory((IFC_ANCHORS_OT_write, IFC_ANCHORS_OT_export))
