"""Blender never draws without a window. This takes a panel's calls, holds them to Blender's API, and keeps the text."""

from functools import partial
from types import FunctionType, MethodType, SimpleNamespace

import bpy


class Layout:
    def __init__(self, shown, panels):
        vars(self).update(shown=shown, panels=panels)

    def __setattr__(self, name, value):
        assert not bpy.types.UILayout.bl_rna.properties[name].is_readonly

    def __getattr__(self, name):
        return partial(self._call, bpy.types.UILayout.bl_rna.functions[name])

    def _call(self, function, *positional, **named):
        given = dict(zip(function.parameters.keys(), positional, strict=False)) | named
        assert set(given) <= set(function.parameters.keys())
        if "icon" in given:
            assert given["icon"] in function.parameters["icon"].enum_items
        if "property" in given:
            getattr(given["data"], given["property"])
        if "text" in given:
            self.shown.append(given["text"])
        if function.identifier == "template_list":
            self._list(given["listtype_name"], given["dataptr"], given["propname"])
        if function.identifier == "operator":
            module, name = given["operator"].split(".")
            return Button(getattr(getattr(bpy.ops, module), name).get_rna_type())
        return self

    def _list(self, name, data, collection):
        rows = instance_of(getattr(self.panels, name), bitflag_filter_item=1)
        flags, _ = rows.filter_items(bpy.context, data, collection)
        for flag, item in zip(flags, getattr(data, collection), strict=True):
            if flag:
                rows.draw_item(bpy.context, self, data, item, 0, data, "")


class Button:
    def __init__(self, operator):
        vars(self)["operator"] = operator

    def __setattr__(self, name, value):
        assert name in self.operator.properties


def instance_of(registered, **attributes):
    """Only Blender can make an instance of a class that it has registered."""
    instance = SimpleNamespace(**attributes)
    for base in reversed(registered.__mro__):
        if base.__module__.startswith("bl_ext"):
            for name, value in vars(base).items():
                vars(instance)[name] = MethodType(value, instance) if isinstance(value, FunctionType) else value
    return instance


def sidebar(panels):
    """The text of all panels, each after its title in brackets."""
    context = SimpleNamespace(region=SimpleNamespace(width=400))
    vars(context).update({name: getattr(bpy.context, name) for name in ("scene", "window_manager", "preferences")})
    shown = []
    for panel in panels.PANELS:
        if not hasattr(panel, "poll") or panel.poll(context):
            shown.append(f"[{panel.bl_label}]")
            instance_of(panel, layout=Layout(shown, panels)).draw(context)
    return " ".join(" ".join(shown).split())
