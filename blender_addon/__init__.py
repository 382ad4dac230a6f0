"""The Blender extension: the Anchors tab of the 3D viewport's sidebar, for the model that is open in Bonsai."""

from . import checking, design_dialog, live, loads_dialog, outputs, overlay, panels, properties, remedies, selection

_MODULES = (properties, checking, selection, design_dialog, loads_dialog, remedies, outputs, panels)


def register() -> None:
    for module in _MODULES:
        module.register()
    overlay.register()
    live.register()


def unregister() -> None:
    live.unregister()
    overlay.unregister()
    for module in reversed(_MODULES):
        module.unregister()
